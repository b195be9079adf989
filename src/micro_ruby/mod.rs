//! Micro-Ruby: a `grammar`, a `checker` and an `evaluator`.

mod checker;
mod evaluator;
mod grammar;
mod mistakes;
mod reader;
mod reports;
mod syntax;

use crate::diagnostic::{Diagnostics, Locale, Text, attach_sure_fixes, text};
use crate::execution::{Console, Exit, Failure, Outcome, Request};
use crate::report::Tree;
#[cfg(feature = "workbench")]
use crate::source::Span;
use crate::source::{Source, excerpt};
use evaluator::{Routine, Stop};
use syntax::Function;

/// A checked program. Each function has its routine at the same index.
#[derive(Default)]
struct Program {
    functions: Vec<Function>,
    routines: Vec<Routine>,
    errors: Diagnostics,
}

fn translate(text: &str) -> Program {
    let mut program = translate_without_fixes(text);
    let check = |copy: &str| translate_without_fixes(copy).errors;
    attach_sure_fixes(program.errors.iter_mut(), text, &mistakes::VOCABULARY, check);
    program
}

fn translate_without_fixes(text: &str) -> Program {
    let (functions, errors) = reader::read(text);
    let Some(functions) = functions else { return Program { errors, ..Program::default() } };
    let (routines, more_errors) = checker::check(&functions, text, errors.has_errors());
    Program { functions, routines, errors: errors.merge(more_errors) }
}

pub(crate) fn check(source: &Source) -> Diagnostics {
    translate(source.text()).errors
}

pub(crate) fn tree(source: &Source, locale: Locale) -> Option<Tree> {
    let (functions, errors) = reader::read(source.text());
    if errors.has_errors() {
        return None;
    }
    Some(reports::tree(&functions?, source.text(), locale))
}

pub(crate) fn run<'s>(
    source: &'s Source,
    request: &Request,
    console: &mut dyn Console,
) -> Outcome<'s> {
    let Program { functions, routines, errors } = translate(source.text());
    if errors.has_errors() {
        console.report(&errors);
        return Outcome::REFUSED;
    }
    let main = functions.last().expect("a program with no errors ends with `main`");
    let mut values: Vec<_> =
        routines.iter().map(|routine| vec![None; routine.variables.len()]).collect();
    let result = match numbers_for(main, request.arguments, source.text()) {
        Ok(numbers) => evaluator::evaluate(&routines, numbers, &mut values, &request.bounds),
        Err(message) => Err(Stop { exit: Exit::Input, span: main.name, message }),
    };
    let exit = match result {
        Ok(value) => console.print(&(evaluator::show(value) + "\n"), request.locale),
        // The symbols of a program that takes numbers can be listed without them.
        Err(Stop { exit: Exit::Input, .. }) if request.may_lack_input => Exit::Success,
        Err(Stop { exit, span, message }) => {
            console.fail(Failure::new(exit, Some(span), message.get(request.locale)))
        }
    };
    let symbols =
        request.wants_symbols.then(|| reports::symbols(&functions, &routines, &values, source));
    Outcome { exit, symbols }
}

/// The command line's `arguments`, as one number for each parameter of `main`.
fn numbers_for(main: &Function, arguments: &[Vec<u8>], text: &str) -> Result<Vec<f64>, Text> {
    let wanted = main.parameters.len();
    let given = arguments.len();
    if wanted != given {
        return Err(text!(
            "wrong number of arguments: `main` takes {wanted} and gets {given}",
            "cantidad de argumentos incorrecta: `main` lleva {wanted} y recibe {given}"
        ));
    }
    let mut numbers = Vec::new();
    for (argument, parameter) in arguments.iter().zip(&main.parameters) {
        let word = String::from_utf8_lossy(argument.trim_ascii());
        let Some(number) = number_in(&word) else {
            let name = excerpt(parameter.of(text));
            let word = excerpt(&word);
            return Err(text!(
                "cannot read `{name}`: `{word}` is not a number",
                "no se puede leer `{name}`: `{word}` no es un número"
            ));
        };
        numbers.push(number);
    }
    Ok(numbers)
}

/// A number is written as in a program, with an optional sign.
fn number_in(word: &str) -> Option<f64> {
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let unsigned = word.strip_prefix(['+', '-']).unwrap_or(word);
    if !unsigned.splitn(2, '.').all(is_digits) {
        return None;
    }
    word.parse().ok().filter(|value: &f64| value.is_finite())
}

#[cfg(feature = "workbench")]
pub(crate) fn token_classes(text: &str) -> Vec<(Span, &'static str)> {
    grammar::micro_ruby::token_classes(text).unwrap_or_default()
}

/// Whether `text`, which has failed as another language, is probably Micro-Ruby. It is if one of its
/// functions has statements and no syntax error.
pub(crate) fn resembles(text: &str) -> bool {
    let is_whole = |function: &Function| !function.is_damaged && !function.statements.is_empty();
    let (functions, _errors) = reader::read(text);
    functions.is_some_and(|functions| functions.iter().any(is_whole))
}
