//! CompInterpreter: text -> `syntax` -> `compiler` -> `bytecode` -> `machine`, over the language's
//! `rules` and its `values`.

mod bytecode;
mod compiler;
mod machine;
mod reports;
mod rules;
mod syntax;
mod values;

use crate::diagnostic::{Diagnostic, Diagnostics, Locale, text};
use crate::execution::{Console, Exit, Options, Outcome, Request};
use crate::report::{Cell, Table, Tree, token_table};
use crate::source::{Source, Span};
use bytecode::Program;
use compiler::Settings;
use machine::Machine;
use reports::{symbols, tree};
use rules::builtins;
use syntax::parser;
use syntax::scanner::{MAX_ERRORS, Scanner};
use syntax::token::{self, Kind};
use syntax::tree::{Action, Statement};

/// The program, unless it is past a limit, and what was found before checking its types.
fn translate(text: &str, settings: Settings) -> (Option<Program>, Diagnostics) {
    let (statements, mut found) = parser::parse(text, settings.is_strict);
    let Some(statements) = statements else { return (None, found) };
    let only_declares = |statement: &Statement| {
        matches!(statement.action, Action::Declare(_) | Action::Assign(..) | Action::Function(_))
    };
    if !found.has_errors() && statements.iter().all(only_declares) {
        let end = text.trim_end().len();
        let message = text!(
            "there is no `ejecutar`, so no method runs",
            "no hay ningún `ejecutar`, así que no se ejecuta ningún método"
        );
        let help = text!(
            "start the program with `ejecutar main();`",
            "inicie el programa con `ejecutar main();`"
        );
        found.push(Diagnostic::warning("C300", Span::new(end, end), message).help(help));
    }
    let mut program = compiler::compile(&statements, text, settings);
    if program.errors.len() > MAX_ERRORS {
        return (None, found.merge(program.take_errors()));
    }
    (Some(program), found)
}

impl Program {
    fn take_errors(&mut self) -> Diagnostics {
        self.errors.sort_by_key(Diagnostic::offset);
        self.errors.drain(..).collect()
    }
}

pub(crate) fn check(source: &Source, options: Options) -> Diagnostics {
    let (program, found) =
        translate(source.text(), Settings { is_strict: options.strict, ..Settings::default() });
    let found = if options.deny_warnings { found.deny_warnings() } else { found };
    found.merge(program.map(|mut program| program.take_errors()).unwrap_or_default())
}

pub(crate) fn run<'s>(
    source: &'s Source,
    options: Options,
    request: &Request,
    console: &mut dyn Console,
) -> Outcome<'s> {
    let settings = Settings {
        is_strict: options.strict,
        until_as_while: options.until_as_while,
        records_symbols: request.wants_symbols,
    };
    let (program, found) = translate(source.text(), settings);
    let found = if options.deny_warnings { found.deny_warnings() } else { found };
    let Some(program) = program else {
        console.report(&found);
        return Outcome::REFUSED;
    };
    found.iter().for_each(|diagnostic| console.diagnostic(diagnostic));

    let mut machine = Machine::new(&program, source.text(), &request.bounds, console);
    machine.reported = found;
    let is_written = machine.run();
    let Machine { reported, recorded, .. } = machine;
    let symbols = request.wants_symbols.then(|| symbols::table(program.symbols, recorded, source));
    reported.limit_notes().for_each(|note| console.note(&note));
    let exit = match is_written {
        false => console.unwritable_output(request.locale),
        true if reported.has_errors() => Exit::SourceErrors,
        true => Exit::Success,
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

pub(crate) fn words() -> impl Iterator<Item = &'static str> {
    token::KEYWORDS.iter().map(|(word, _)| *word).chain(builtins::Builtin::names())
}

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
    Some(tree::tree(&parser::parse(source.text(), false).0?, source.text(), locale))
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
