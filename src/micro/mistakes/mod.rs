//! What to say when the parser stops, and where it goes on from.
//!
//! The parser's state is not needed: the faulty statement is scanned again, and its tokens tell which
//! mistake it is. A repair is offered only after `repair` has tried it.

mod assignment;
mod frame;
mod lexical;
mod mistake;
mod parentheses;
mod recovery;
mod repair;
mod statement;
mod witness;
mod words;

use super::observer::{Expected, Silent};
use super::pass::{Listener, Parsed, Pass};
use super::scanner::Scanner;
use super::symbols::Symbols;
use super::token::Kind;
use crate::diagnostic::{Diagnostics, Severity, common};
use mistake::{History, Mistake, Verdict};
use witness::Failure;

pub(super) use mistake::{Setting, Shape};
pub(super) use witness::Witness;
pub(super) use words::likely_keywords;

/// Parses from the start of any statement to the end of the text.
pub(super) fn parse_rest<L: Listener>(pass: &mut Pass<L>, shape: Shape) -> Parsed {
    while pass.next().kind != Kind::Eof
        && (pass.next().kind != Kind::End || shape == Shape::Statements)
    {
        pass.statement()?;
    }
    if shape == Shape::Program {
        pass.expect(Kind::End)?;
    }
    pass.expect_end_of_file()
}

/// Explains the first failure, then parses on in silence to find the others.
pub(super) fn errors(scanner: Scanner, setting: Setting, mut failure: Failure) -> Diagnostics {
    let (mut found, mut history) = (Diagnostics::default(), History::default());
    let (mut symbols, mut silent) = (Symbols::default(), Silent);
    let mut witness = Witness::new(&mut silent, &symbols);
    loop {
        let mistake = Mistake::new(&scanner, setting, failure);
        let verdict = match failure.expected {
            Expected::LessNesting => {
                Verdict::new(common::nested_too_deeply(failure.found.span), None)
            }
            Expected::Token(Kind::Begin) => mistake.bad_opening(),
            Expected::Token(Kind::End) => mistake.missing_end(),
            Expected::Token(Kind::Eof) => mistake.text_after_end(&mut history),
            _ => mistake.tried(mistake.bad_statement(&mut history)),
        };
        verdict.errors.into_iter().for_each(|error| _ = found.push(error));
        let Some(token) = verdict.resume.filter(|_| !found.is_full(Severity::Error)) else {
            return found;
        };
        let mut pass = Pass::new(scanner.back_at(token), &mut symbols, &mut witness);
        _ = match (verdict.was_comment, failure.expected) {
            (true, Expected::Token(Kind::Begin)) => pass.system_goal(),
            (true, Expected::Token(Kind::Eof)) => pass.expect_end_of_file(),
            _ => parse_rest(&mut pass, setting.shape),
        };
        let Some(next) = witness.take_failure() else { return found };
        failure = next;
    }
}
