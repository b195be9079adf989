//! What to say when the parser stops, and where it goes on from.
//!
//! Nothing here runs for a correct program. The parser's state is not needed either: the faulty
//! statement is scanned again, and its tokens tell which mistake it is.

mod frame;
mod lexical;
mod recovery;
mod statement;
mod words;

use std::collections::HashSet;

use super::actions::Actions;
use super::observer::{Observer, Silent};
use super::parser::{Expected, Parsed, Parser};
use super::scanner::Scanner;
use super::symbols::Symbols;
use super::tac::Backend;
use super::token::{Kind, Token};
use crate::diagnostic::{Diagnostic, Diagnostics, Severity, Text, common, text};
use crate::source::Span;

pub(super) use lexical::invalid_token_length;
pub(super) use words::likely_keywords;

/// What the text is meant to be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    Program,
    /// A line typed at the REPL.
    Statements,
}

/// Where and why the parser stopped.
#[derive(Clone, Copy)]
pub(super) struct Failure {
    expected: Expected,
    found: Token,
    /// The first token of the latest statement.
    first: Token,
}

impl Failure {
    pub(super) fn of<B>(parser: &Parser<B>) -> Self {
        Self { expected: parser.expected, found: parser.next, first: parser.statement_start }
    }

    fn is_inside_statement(&self) -> bool {
        !matches!(self.expected, Expected::Token(Kind::Begin | Kind::End | Kind::Eof))
    }
}

/// Parses from the start of any statement to the end of the text.
pub(super) fn parse_rest<B: Backend + Observer>(parser: &mut Parser<B>, shape: Shape) -> Parsed {
    if shape == Shape::Program {
        return parser.rest_of_program();
    }
    parser.more_statements()?;
    parser.statement_start = parser.next;
    parser.expect(Kind::Eof).map(drop).or_else(|_| parser.stop(Expected::Statement))
}

/// Explains the first failure, then parses on in silence to find the others.
pub(super) fn errors(scanner: Scanner, shape: Shape, mut failure: Failure) -> Diagnostics {
    let mut found = Diagnostics::default();
    let mut history = History::default();
    let mut symbols = Symbols::default();
    loop {
        let verdict = Mistake::new(&scanner, shape, failure).explain(&mut history);
        if let Some(error) = verdict.error {
            found.push(error);
        }
        let Some(token) = verdict.resume.filter(|_| !found.is_full(Severity::Error)) else {
            return found;
        };
        let mut silent = Silent;
        let actions = Actions::new(&mut silent, &mut symbols, false);
        let mut parser = Parser::new(scanner.back_at(token), actions);
        match parse_rest(&mut parser, shape) {
            Ok(()) => return found,
            Err(_) => failure = Failure::of(&parser),
        }
    }
}

/// The warnings, but none that the faulty statement may have caused.
pub(super) fn warnings(
    text: &str,
    used_without_value: &[Span],
    end_marker: Option<Span>,
    failure: Option<Failure>,
) -> Diagnostics {
    let faulty_from = failure.filter(Failure::is_inside_statement).map(|at| at.first.span.start);
    let mut found = Diagnostics::default();
    for &span in used_without_value {
        if faulty_from.is_some_and(|start| span.start >= start) || found.is_full(Severity::Warning)
        {
            break;
        }
        let name = span.of(text);
        let message = text!(
            "`{name}` is used before it has a value",
            "`{name}` se usa antes de tener un valor"
        );
        found.push(Diagnostic::warning("M301", span, message).help(text!(
            "it counts as 0 here; read it or assign to it first",
            "aquí vale 0; léala o asígnele un valor antes"
        )));
    }
    if let (Some(span), None) = (end_marker, failure) {
        let marker = span.of(text);
        let message =
            text!("the end marker `{marker}` is ignored", "se ignora la marca de fin `{marker}`");
        found.push(Diagnostic::warning("M220", span, message).help(text!(
            "in the grammar it stands for the end of the file, and is not typed; remove it",
            "en la gramática representa el fin del archivo y no se escribe; elimínela"
        )));
    }
    found
}

/// What earlier mistakes mean for later ones.
#[derive(Default)]
struct History<'s> {
    /// A bad name is one mistake, however often it is used.
    bad_names: HashSet<&'s str>,
    /// After a control statement, its `else` and closing words are the same mistake.
    met_control_statement: bool,
}

struct Verdict {
    /// `None` when this is a mistake that was reported before.
    error: Option<Diagnostic>,
    /// The token to go on from, which lies past the start of the faulty statement; `None` to stop.
    resume: Option<Token>,
}

impl Verdict {
    fn new(error: Diagnostic, resume: impl Into<Option<Token>>) -> Self {
        Self { error: Some(error), resume: resume.into() }
    }
}

/// A failure with the tokens around it.
struct Mistake<'a, 's> {
    scanner: &'a Scanner<'s>,
    shape: Shape,
    expected: Expected,
    first: Token,
    /// The token before `found`, or `found` itself if the statement starts there.
    previous: Token,
    found: Token,
}

impl<'a, 's> Mistake<'a, 's> {
    fn new(scanner: &'a Scanner<'s>, shape: Shape, failure: Failure) -> Self {
        let Failure { expected, found, first } = failure;
        let mut mistake = Self { scanner, shape, expected, first, previous: found, found };
        mistake.previous = mistake.matched().last().unwrap_or(found);
        mistake
    }

    fn explain(&self, history: &mut History<'s>) -> Verdict {
        match self.expected {
            Expected::LessNesting => Verdict::new(common::nested_too_deeply(self.found.span), None),
            Expected::Token(Kind::Begin) => self.bad_opening(),
            Expected::Token(Kind::End) => self.missing_end(),
            Expected::Token(Kind::Eof) => self.text_after_end(history),
            _ => self.bad_statement(history),
        }
    }

    /// The tokens of the statement before the one that did not fit.
    fn matched(&self) -> impl Iterator<Item = Token> + use<'s> {
        let end = self.found.span.start;
        self.tokens_from(self.first).take_while(move |token| token.span.start < end)
    }

    fn tokens_from(&self, token: Token) -> impl Iterator<Item = Token> + Clone + use<'s> {
        self.scanner.back_at(token).tokens()
    }

    fn after(&self, token: Token) -> Token {
        let mut scanner = self.scanner.back_at(token);
        scanner.scan();
        scanner.scan()
    }

    fn lexeme(&self, token: Token) -> &'s str {
        token.span.of(self.scanner.text())
    }

    /// How this program spells a keyword.
    fn keyword(&self, kind: Kind) -> &'static str {
        kind.spelling(self.scanner.keywords())
    }

    /// Where to point for something missing: at `found`, or after the last token of the file.
    fn place(&self) -> Span {
        if self.found.kind != Kind::Eof {
            self.found.span
        } else if self.previous != self.found {
            self.previous.span.after()
        } else {
            let end = self.scanner.text().trim_end().len();
            Span::new(end, end)
        }
    }

    /// The plain syntax error, for a mistake with no message of its own.
    fn unexpected(&self, expected: Text, help: Text) -> Diagnostic {
        let found = (self.found.kind != Kind::Eof).then(|| self.lexeme(self.found));
        Diagnostic::error("M201", self.place(), common::expected_but_found(&expected, found))
            .help(help)
    }
}
