//! The Micro compiler's front end. Read `scanner`, `parser` and `actions`, in that order.

mod actions;
mod fault;
mod input;
mod interpreter;
mod mistakes;
mod observer;
mod parser;
mod places;
mod scanner;
mod strict;
mod symbols;
mod tac;
mod token;
mod usage;

use crate::diagnostic::Diagnostics;
use crate::execution::Options;
use crate::source::Span;
use actions::Actions;
use mistakes::{Failure, Shape};
use parser::Parser;
use scanner::Scanner;

pub(crate) use actions::Choice;
pub(crate) use fault::Fault;
pub(crate) use input::Input;
pub(crate) use interpreter::Interpreter;
pub(crate) use observer::{Action, Nonterminal, Observer, Record, Silent};
pub(crate) use places::Places;
pub(crate) use symbols::{Name, Symbols, Variable};
pub(crate) use tac::{Backend, Instruction, Label, Operand, Operator};
pub(crate) use token::{Keywords, Kind, Token};
pub(crate) use usage::Usage;

/// Micro text, ready to be translated.
#[derive(Clone, Copy)]
pub(crate) struct Program<'s> {
    pub text: &'s str,
    pub keywords: Keywords,
    options: Options,
    shape: Shape,
}

impl<'s> Program<'s> {
    /// The first word picks the keyword set.
    pub(crate) fn new(text: &'s str, options: Options) -> Self {
        let keywords = mistakes::likely_keywords(text, Shape::Program).unwrap_or(Keywords::Spanish);
        Self { text, keywords, options, shape: Shape::Program }
    }

    /// Statements with no `inicio` or `fin`. `usual` serves when they have no keyword.
    pub(crate) fn statements(text: &'s str, usual: Keywords, options: Options) -> Self {
        let keywords = mistakes::likely_keywords(text, Shape::Statements).unwrap_or(usual);
        Self { text, keywords, options, shape: Shape::Statements }
    }

    pub(crate) fn scanner(&self) -> Scanner<'s> {
        Scanner::new(self.text, self.keywords)
    }

    /// The tokens from `first` through the next one of kind `last`, on one line of about `width`
    /// characters at most, with a space wherever the text has anything between them.
    #[cold]
    pub(crate) fn retyped(&self, first: Token, last: Kind, width: usize) -> String {
        let mut line = String::new();
        let mut previous_end = None;
        for token in self.scanner().back_at(first).tokens() {
            if previous_end.replace(token.span.end).is_some_and(|end| end < token.span.start) {
                line.push(' ');
            }
            if token.kind == Kind::Invalid || line.len() + token.span.range().len() > width {
                return line + "...";
            }
            line.push_str(token.span.of(self.text));
            if token.kind == last {
                break;
            }
        }
        line
    }

    /// The place of the first token, unless it is `inicio` or `begin`.
    pub(crate) fn unless_opened(&self) -> Option<Span> {
        Some(self.scanner().scan())
            .filter(|first| first.kind != Kind::Begin)
            .map(|first| first.span)
    }

    pub(crate) fn check(&self) -> Diagnostics {
        self.translate(&mut Silent)
    }

    /// The single pass. The backend gets code as the parser goes, up to the first error, so
    /// whatever it made must be thrown away if there are errors.
    pub(crate) fn translate<B: Backend + Observer>(&self, backend: &mut B) -> Diagnostics {
        self.translate_with(&mut Symbols::default(), backend)
    }

    /// Like `translate`, with the variables of earlier statements.
    pub(crate) fn translate_with<B: Backend + Observer>(
        &self,
        symbols: &mut Symbols,
        backend: &mut B,
    ) -> Diagnostics {
        let actions = Actions::new(backend, symbols, self.options.fold);
        let mut parser = Parser::new(self.scanner(), actions);
        let outcome = match self.shape {
            Shape::Program => parser.system_goal(),
            Shape::Statements => mistakes::parse_rest(&mut parser, self.shape),
        };
        let failure = outcome.err().map(|_| Failure::of(&parser));

        let end_marker = parser.end_marker.filter(|_| !self.options.strict);
        let mut found =
            mistakes::warnings(self.text, &parser.used_without_value, end_marker, failure);
        if let Some(failure) = failure {
            found = found.merge(mistakes::errors(self.scanner(), self.shape, failure));
        }
        if self.options.strict {
            found = found.merge(strict::extensions(self.scanner()));
        }
        if self.options.deny_warnings { found.deny_warnings() } else { found }
    }
}
