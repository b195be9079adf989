//! What to say when the parser stops, and where it goes on from.
//!
//! The parser's state is not needed: the faulty statement is scanned again, and its tokens tell
//! which mistake it is. The edits here are only proposals. `diagnostic` decides which are sure.

mod assignment;
mod boundaries;
mod comments;
mod foreign;
mod frame;
mod keywords;
mod lexical;
mod listener;
mod mistake;
mod parentheses;
mod statement;
mod words;

use super::observer::{Expected, Silent};
use super::pass::{Listener, Parsed, Pass};
use super::scanner::Scanner;
use super::symbols::Symbols;
use super::token::Kind;
use crate::diagnostic::{Diagnostics, Severity, common};
use listener::Failure;
use mistake::{History, Mistake, Resume};

pub(super) use keywords::likely_keywords;
pub(super) use listener::ErrorListener;
pub(super) use mistake::{Setting, Shape};
pub(super) use words::VOCABULARY;

/// Parses from the start of any statement to the end of the text.
pub(super) fn parse_rest<L: Listener>(pass: &mut Pass<L>, shape: Shape) -> Parsed {
    let last = if shape == Shape::Program { Kind::End } else { Kind::Eof };
    while pass.next().kind != last && pass.next().kind != Kind::Eof {
        pass.statement()?;
    }
    if shape == Shape::Program {
        pass.expect(Kind::End)?;
    }
    pass.expect_end_of_file()
}

/// Explains the first failure, then parses on in silence to find the others.
pub(super) fn errors(scanner: &Scanner, setting: Setting, mut failure: Failure) -> Diagnostics {
    let mut history = History::default();
    let mut symbols = Symbols::default();
    let mut silent = Silent;
    let mut listener = ErrorListener::new(&mut silent, &symbols);
    while !history.errors.is_full(Severity::Error) {
        let mistake = Mistake::new(scanner, setting, failure);
        let resume = match failure.expected {
            Expected::LessNesting => {
                history.report(common::nested_too_deeply(failure.found.span), None)
            }
            Expected::Token(Kind::Begin) => mistake.bad_opening(&mut history),
            Expected::Token(Kind::End) => mistake.missing_end(&mut history),
            Expected::Token(Kind::Eof) => mistake.text_after_end(&mut history),
            _ => mistake.bad_statement(&mut history),
        };
        let (Resume::Statement(token) | Resume::SameSymbol(token)) = resume else { break };
        let mut pass = Pass::new(scanner.back_at(token), &mut symbols, &mut listener);
        let parsed = match (resume, failure.expected) {
            (Resume::SameSymbol(_), Expected::Token(Kind::Begin)) => pass.system_goal(),
            (Resume::SameSymbol(_), Expected::Token(Kind::Eof)) => pass.expect_end_of_file(),
            _ => parse_rest(&mut pass, setting.shape),
        };
        match listener.take_failure() {
            Some(next) if parsed.is_err() => failure = next,
            _ => break,
        }
    }
    history.errors
}
