//! The Micro compiler's front end. Read `scanner`, `parser` and `actions`, in that order.

mod actions;
mod extension;
mod fault;
mod folding;
pub(crate) mod grammar;
mod input;
mod interpreter;
mod invalid;
mod mistakes;
mod observer;
mod operator;
mod parser;
mod pass;
mod places;
mod program_help;
mod records;
mod scanner;
mod strict;
mod symbols;
mod tac;
mod token;
mod unset;

use crate::diagnostic::{Diagnostics, attach_sure_fixes};
use crate::execution::Options;
use crate::source::Span;
use mistakes::{ErrorListener, Setting, Shape};
use pass::{Listener, Pass};
use scanner::Scanner;

pub(crate) use extension::{Extension, comments_in};
pub(crate) use fault::Fault;
pub(crate) use input::Input;
pub(crate) use interpreter::Interpreter;
#[cfg(feature = "workbench")]
pub(crate) use observer::Expected;
pub(crate) use observer::{Action, Nonterminal, Observer, Silent};
pub(crate) use operator::Operator;
pub(crate) use places::Places;
pub(crate) use program_help::ProgramHelp;
pub(crate) use records::{Choice, Record};
pub(crate) use symbols::{Symbols, Variable};
pub(crate) use tac::{Backend, Instruction, Label, Operand};
pub(crate) use token::{KEYWORDS, Keywords, Kind, Token};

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

    /// Statements with no `inicio` or `fin`, as in the REPL. If they have no keyword of either set,
    /// they get the set `usual`.
    pub(crate) fn statements(text: &'s str, usual: Keywords, options: Options) -> Self {
        let keywords = mistakes::likely_keywords(text, Shape::Statements).unwrap_or(usual);
        Self { text, keywords, options, shape: Shape::Statements }
    }

    pub(crate) fn scanner(&self) -> Scanner<'s> {
        Scanner::new(self.text, self.keywords)
    }

    /// Types the tokens again on one line, from `first` to the next one of kind `last`. Any white space
    /// or comment between two tokens becomes one space. Past `width` characters, `...` ends the line.
    #[cold]
    pub(crate) fn retyped(&self, first: Token, last: Kind, width: usize) -> String {
        let mut line = String::new();
        let mut previous_end = None;
        for token in self.scanner().back_at(first).tokens() {
            if previous_end.is_some_and(|end| end < token.span.start) {
                line.push(' ');
            }
            previous_end = Some(token.span.end);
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

    /// The place of the first token, if it is not `inicio` or `begin`.
    pub(crate) fn wrong_first_word(&self) -> Option<Span> {
        let first = self.scanner().scan();
        if first.kind == Kind::Begin { None } else { Some(first.span) }
    }

    /// Finds the errors and warnings, and throws the code away.
    pub(crate) fn check(&self) -> Diagnostics {
        self.translate(&mut Silent)
    }

    /// The single pass. The backend gets code as the parser goes, up to the first error, so
    /// whatever it made must be thrown away if there are errors.
    pub(crate) fn translate(&self, backend: &mut impl Listener) -> Diagnostics {
        self.translate_with(&mut Symbols::default(), backend)
    }

    /// Like `translate`, with the variables of earlier statements.
    pub(crate) fn translate_with(
        &self,
        symbols: &mut Symbols,
        backend: &mut impl Listener,
    ) -> Diagnostics {
        let mut found = self.translate_without_fixes(symbols, backend);
        let check = |copy: &str| {
            Program { text: copy, ..*self }
                .translate_without_fixes(&mut Symbols::default(), &mut Silent)
        };
        attach_sure_fixes(found.iter_mut(), self.text, &mistakes::VOCABULARY, check);
        if self.options.deny_warnings { found.deny_warnings() } else { found }
    }

    fn translate_without_fixes(
        &self,
        symbols: &mut Symbols,
        backend: &mut impl Listener,
    ) -> Diagnostics {
        let mut listener = ErrorListener::new(backend, symbols);
        let mut pass = Pass::new(self.scanner(), symbols, &mut listener);
        pass.folding.is_on = self.options.fold;
        // The result says only whether the parser stopped. Where and why has been noted on the way.
        let _ = match self.shape {
            Shape::Program => pass.system_goal(),
            Shape::Statements => mistakes::parse_rest(&mut pass, self.shape),
        };

        let setting = Setting { shape: self.shape, is_strict: self.options.strict };
        let mut found = listener.warnings(&self.scanner(), symbols, setting.is_strict);
        if let Some(failure) = listener.failure {
            found = found.merge(mistakes::errors(&self.scanner(), setting, failure));
        }
        if self.options.strict {
            found = found.merge(strict::errors(self.scanner()));
        }
        found
    }
}
