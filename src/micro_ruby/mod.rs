//! Micro-Ruby: a `grammar`, a `checker` and an `evaluator`.

mod checker;
mod evaluator;
mod grammar;
mod mistakes;
mod reader;
mod reports;
mod syntax;

use crate::diagnostic::{Diagnostics, Locale, Text, text};
use crate::execution::{Console, Exit, Failure, Outcome, Request};
use crate::report::Tree;
use crate::source::{Source, Span, excerpt};
use evaluator::{Routine, Stop};
use syntax::Function;

fn translate(text: &str) -> (Vec<Function>, Vec<Routine>, Diagnostics) {
    let (functions, errors) = reader::read(text);
    let Some(functions) = functions else { return (Vec::new(), Vec::new(), errors) };
    let (routines, more_errors) = checker::check(&functions, text, errors.has_errors());
    (functions, routines, errors.merge(more_errors))
}

pub(crate) fn check(source: &Source) -> Diagnostics {
    translate(source.text()).2
}

pub(crate) fn tree(source: &Source, locale: Locale) -> Option<Tree> {
    let (functions, errors) = reader::read(source.text());
    functions
        .filter(|_| !errors.has_errors())
        .map(|functions| reports::tree(&functions, source.text(), locale))
}

pub(crate) fn run<'s>(
    source: &'s Source,
    request: &Request,
    console: &mut dyn Console,
) -> Outcome<'s> {
    let (functions, routines, errors) = translate(source.text());
    let Some(main) = functions.last().filter(|_| !errors.has_errors()) else {
        console.report(&errors);
        return Outcome::REFUSED;
    };
    let mut values: Vec<_> =
        routines.iter().map(|routine| vec![None; routine.variables.len()]).collect();
    let result = numbers_for(main, request.arguments, source.text())
        .map_err(|message| Stop { exit: Exit::Input, span: main.name, message })
        .and_then(|arguments| {
            evaluator::evaluate(&routines, arguments, &mut values, &request.bounds)
        });
    let exit = match result.map(evaluator::show) {
        Ok(value) => console.print(&format!("{value}\n"), request.locale),
        // The symbols of a program that takes numbers can be listed without them.
        Err(Stop { exit: Exit::Input, .. }) if request.may_lack_input => Exit::Success,
        Err(Stop { exit, span, message }) => {
            console.fail(Failure::new(exit, Some(span), message.get(request.locale)))
        }
    };
    Outcome {
        exit,
        symbols: request
            .wants_symbols
            .then(|| reports::symbols(&functions, &routines, &values, source)),
    }
}

/// Numbers are written as in a program, with an optional sign.
fn numbers_for(main: &Function, arguments: &[Vec<u8>], text: &str) -> Result<Vec<f64>, Text> {
    let (wanted, given) = (main.parameters.len(), arguments.len());
    if wanted != given {
        return Err(text!(
            "wrong number of arguments: `main` takes {wanted} and gets {given}",
            "cantidad de argumentos incorrecta: `main` lleva {wanted} y recibe {given}"
        ));
    }
    let number = |(argument, parameter): (&Vec<u8>, &Span)| {
        let word = String::from_utf8_lossy(argument.trim_ascii());
        let is_digits =
            |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
        let is_decimal =
            word.strip_prefix(['+', '-']).unwrap_or(&word).splitn(2, '.').all(is_digits);
        word.parse().ok().filter(|value: &f64| is_decimal && value.is_finite()).ok_or_else(|| {
            let (name, word) = (excerpt(parameter.of(text)), excerpt(&word));
            text!(
                "cannot read `{name}`: `{word}` is not a number",
                "no se puede leer `{name}`: `{word}` no es un número"
            )
        })
    };
    arguments.iter().zip(&main.parameters).map(number).collect()
}

pub(crate) fn token_classes(text: &str) -> Vec<(Span, &'static str)> {
    grammar::micro_ruby::token_classes(text).unwrap_or_default()
}

/// Whether text that is not the language it was taken for is probably this one.
pub(crate) fn resembles(text: &str) -> bool {
    let is_whole = |function: &Function| !function.is_damaged && !function.statements.is_empty();
    reader::read(text).0.is_some_and(|functions| functions.iter().any(is_whole))
}
