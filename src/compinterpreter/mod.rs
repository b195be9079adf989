//! CompInterpreter, in four stages over the language's `rules` and its `values`:
//!
//! text -> `syntax` -> tree -> `checker` -> `checked` -> `generator` -> `bytecode` -> `machine`

mod bytecode;
mod checked;
mod checker;
mod generator;
mod machine;
mod reports;
mod rules;
mod syntax;
mod values;

use crate::diagnostic::{Code, Diagnostic, Diagnostics, Locale, attach_sure_fixes, text};
use crate::execution::{Console, Exit, Options, Outcome, Request};
use crate::report::{Cell, Table, Tree, token_table};
use crate::source::{Source, Span};
use checked::Program;
use generator::Settings;
use machine::Machine;
use reports::{symbols, tree};
#[cfg(feature = "workbench")]
use rules::builtins;
use syntax::parser::{self, Purpose};
use syntax::scanner::{MAX_ERRORS, Scanner};
#[cfg(feature = "workbench")]
use syntax::token;
use syntax::token::Kind;
use syntax::tree::{Action, Statement};

/// How often a faulty program is parsed, at most. Each time, the parser follows the value that a
/// dropped statement has missed through one more loop or call. See `syntax/parser/stale.rs`.
const READINGS_BEFORE_A_RUN: usize = 10;

/// Gives the checked program, unless it is past a limit, and the lexical and syntax errors. The type
/// errors stay in the program, since a run reports each of those when it gets there.
fn translate(text: &str, is_strict: bool) -> (Option<Program>, Diagnostics) {
    let (mut program, mut found) = translate_without_fixes(text, is_strict, READINGS_BEFORE_A_RUN);
    let type_errors = program.iter_mut().flat_map(|program| &mut program.errors);
    let check = |copy: &str| {
        let (program, found) = translate_without_fixes(copy, is_strict, 1);
        with_type_errors(found, program)
    };
    attach_sure_fixes(found.iter_mut().chain(type_errors), text, &syntax::VOCABULARY, check);
    (program, found)
}

fn translate_without_fixes(
    text: &str,
    is_strict: bool,
    most_readings: usize,
) -> (Option<Program>, Diagnostics) {
    let purpose = if is_strict { Purpose::RunStrictly } else { Purpose::Run };
    let (statements, mut found) = parser::parse(text, purpose, most_readings);
    let Some(statements) = statements else { return (None, found) };
    let only_declares = |statement: &Statement| {
        matches!(statement.action, Action::Declare(_) | Action::Assign(..) | Action::Function(_))
    };
    if !found.has_errors() && statements.iter().all(only_declares) {
        found.push(nothing_to_run(text));
    }
    let program = checker::check(&statements, text);
    if program.errors.len() > MAX_ERRORS {
        return (None, with_type_errors(found, Some(program)));
    }
    (Some(program), found)
}

fn nothing_to_run(text: &str) -> Diagnostic {
    let end = text.trim_end().len();
    let message = text!(
        "there is no `ejecutar`, so no method runs",
        "no hay ningún `ejecutar`, así que no se ejecuta ningún método"
    );
    Diagnostic::warning(Code::NothingToRun, Span::new(end, end), message).help(text!(
        "start the program with `ejecutar main();`",
        "inicie el programa con `ejecutar main();`"
    ))
}

fn with_type_errors(found: Diagnostics, program: Option<Program>) -> Diagnostics {
    let Some(Program { mut errors, .. }) = program else { return found };
    errors.sort_by_key(Diagnostic::offset);
    found.merge(errors.into_iter().collect())
}

pub(crate) fn check(source: &Source, options: Options) -> Diagnostics {
    let (program, found) = translate(source.text(), options.strict);
    let found = if options.deny_warnings { found.deny_warnings() } else { found };
    with_type_errors(found, program)
}

pub(crate) fn run<'s>(
    source: &'s Source,
    options: Options,
    request: &Request,
    console: &mut dyn Console,
) -> Outcome<'s> {
    let (program, found) = translate(source.text(), options.strict);
    let found = if options.deny_warnings { found.deny_warnings() } else { found };
    let Some(program) = program else {
        console.report(&found);
        // A program with errors usually runs all the same, so this case must be told apart.
        console.note(&text!(
            "the program is past a limit, so no part of it was run",
            "el programa supera un límite, así que no se ejecutó ninguna parte"
        ));
        return Outcome::REFUSED;
    };
    for diagnostic in found.iter() {
        console.diagnostic(diagnostic);
    }

    let settings =
        Settings { until_as_while: options.until_as_while, records_symbols: request.wants_symbols };
    let bytecode = generator::generate(&program, settings);
    let Program { symbols, heap, errors, .. } = program;
    let mut machine =
        Machine::new(&bytecode, heap, &errors, source.text(), &request.bounds, console);
    machine.reported = found;
    let is_written = machine.run();

    let last_values = machine.last_values();
    let Machine { reported, heap, .. } = machine;
    let symbols = request.wants_symbols.then(|| symbols::table(symbols, last_values, heap, source));
    for note in reported.limit_notes() {
        console.note(&note);
    }
    let exit = if !is_written {
        console.unwritable_output(request.locale)
    } else if reported.has_errors() {
        Exit::SourceErrors
    } else {
        Exit::Success
    };
    Outcome { exit, symbols }
}

pub(crate) fn tokens(source: &Source) -> Table<'_> {
    let tokens = Scanner::new(source.text()).tokens().map(|token| {
        let (english, spanish) = token.kind.class();
        (Cell::Term(english, spanish), token.span)
    });
    token_table(source, tokens)
}

#[cfg(feature = "workbench")]
pub(crate) fn words() -> impl Iterator<Item = &'static str> {
    token::KEYWORDS.iter().map(|(word, _)| *word).chain(builtins::Builtin::names())
}

#[cfg(feature = "workbench")]
pub(crate) fn token_classes(text: &str) -> Vec<(Span, &'static str)> {
    let class = |token: token::Token| match token.kind {
        Kind::Integer | Kind::Decimal | Kind::Boolean(_) => "number",
        Kind::Character | Kind::String => "string",
        Kind::Type(_) | Kind::Void => "type",
        Kind::Name if builtins::Builtin::named(token.span.of(text)).is_some() => "type",
        kind if token::KEYWORDS.iter().any(|(_, keyword)| *keyword == kind) => "keyword",
        _ => "",
    };
    Scanner::new(text).tokens().map(|token| (token.span, class(token))).collect()
}

/// A statement with a syntax error is a node called `error`.
pub(crate) fn tree(source: &Source, locale: Locale) -> Option<Tree> {
    let (statements, _) = parser::parse(source.text(), Purpose::Show, 1);
    Some(tree::tree(&statements?, source.text(), locale))
}

/// Whether text that is not the language it was taken for is probably this one.
pub(crate) fn resembles(text: &str) -> bool {
    let mut recent = [Kind::Eof; 3];
    Scanner::new(text).tokens().any(|token| {
        recent = [recent[1], recent[2], token.kind];
        matches!(
            recent,
            [Kind::Execute, Kind::Name, Kind::LeftParen]
                | [Kind::Let | Kind::Const, Kind::Name, Kind::Colon]
                | [Kind::Function, Kind::Void | Kind::Type(_), Kind::Name]
        )
    })
}
