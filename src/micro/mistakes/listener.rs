//! Passes on all that the parser says to the real listener, and notes what errors and warnings need.
//!
//! The parser calls it for every token. Forcing its methods inline saves 7% of the instructions of a
//! whole build, as counted by callgrind on 30,000 statements.

use crate::diagnostic::{Code, Diagnostic, Diagnostics, text};
use crate::micro::observer::{Action, Expected, Nonterminal, Observer};
use crate::micro::records::Record;
use crate::micro::scanner::Scanner;
use crate::micro::symbols::Symbols;
use crate::micro::tac::{Backend, Instruction, Operand};
use crate::micro::token::{Kind, Token};
use crate::micro::unset::UnsetVariables;
use crate::source::Span;

/// Where and why the parser stopped.
#[derive(Clone, Copy)]
pub(in crate::micro) struct Failure {
    pub expected: Expected,
    pub found: Token,
    /// The first token of the latest statement.
    pub first: Token,
}

pub(in crate::micro) struct ErrorListener<'a, L> {
    listener: &'a mut L,
    pub failure: Option<Failure>,
    /// The first token of the latest statement.
    statement: Option<Token>,
    /// The place of the first token of that statement's latest operand.
    operand: Option<Span>,
    end_keyword: Option<Token>,
    unset: UnsetVariables,
}

impl<'a, L> ErrorListener<'a, L> {
    pub(in crate::micro) fn new(listener: &'a mut L, symbols: &Symbols) -> Self {
        Self {
            listener,
            failure: None,
            statement: None,
            operand: None,
            end_keyword: None,
            unset: UnsetVariables::new(symbols),
        }
    }

    /// Gives the failure and forgets it, so that this listener can serve a parser that starts again.
    pub(super) fn take_failure(&mut self) -> Option<Failure> {
        self.statement = None;
        self.failure.take()
    }

    /// The warnings about the text before the faulty statement. Any later one may be that statement's
    /// doing.
    pub(in crate::micro) fn warnings(
        &self,
        scanner: &Scanner,
        symbols: &Symbols,
        is_strict: bool,
    ) -> Diagnostics {
        let faulty_from = match self.failure {
            None | Some(Failure { expected: Expected::Token(Kind::End | Kind::Eof), .. }) => {
                u32::MAX
            }
            Some(failure) => failure.first.span.start,
        };
        let mut found = self.unset.warnings_before(faulty_from, symbols);
        // With `--strict` an end marker is an error, which `strict` reports.
        if self.failure.is_none()
            && !is_strict
            && let Some(end) = self.end_keyword
            && let Some(marker) = scanner.back_at(end).tokens().nth(1)
        {
            let word = marker.span.of(scanner.text);
            let message =
                text!("the end marker `{word}` is ignored", "se ignora la marca de fin `{word}`");
            found.push(Diagnostic::warning(Code::EndMarker, marker.span, message).help(text!(
                "in the grammar it stands for the end of the file, and is not typed",
                "en la gramática representa el fin del archivo y no se escribe"
            )));
        }
        found
    }
}

impl<L: Observer> Observer for ErrorListener<'_, L> {
    #[inline(always)]
    fn enter(&mut self, symbol: Nonterminal, next: Token) {
        if symbol == Nonterminal::Statement {
            self.statement = Some(next);
            self.operand = None;
        } else if symbol == Nonterminal::Primary {
            self.operand = Some(next.span);
        }
        self.listener.enter(symbol, next);
    }

    #[inline(always)]
    fn leave(&mut self) {
        self.listener.leave();
    }

    #[inline(always)]
    fn matched(&mut self, token: Token) {
        if token.kind == Kind::End {
            self.end_keyword = Some(token);
        }
        self.listener.matched(token);
    }

    fn stopped(&mut self, expected: Expected, found: Token) {
        let first = self.statement.or(self.end_keyword).unwrap_or(found);
        self.failure = Some(Failure { expected, found, first });
        self.listener.stopped(expected, found);
    }

    #[inline(always)]
    fn acted(
        &mut self,
        action: Action,
        takes: &[Record],
        gives: Option<Record>,
        symbols: &Symbols,
    ) {
        if matches!(action, Action::Assign | Action::ReadId)
            && let Some(Record::Operand(Operand::Variable(target))) = takes.first()
        {
            self.unset.note_value(target.index());
        }
        // `#procesar_id` also runs for the target of a statement, where there is no operand yet.
        if action == Action::ProcessId
            && let Some(Record::Operand(Operand::Variable(used))) = gives
            && let Some(place) = self.operand
        {
            self.unset.note_use(used.index(), place);
        }
        self.listener.acted(action, takes, gives, symbols);
    }
}

impl<L: Backend> Backend for ErrorListener<'_, L> {
    #[inline(always)]
    fn emit(&mut self, instruction: Instruction, line: u32, symbols: &Symbols) {
        if let Instruction::Declare(Operand::Variable(_)) = instruction {
            self.unset.note_new_variable();
        }
        self.listener.emit(instruction, line, symbols);
    }
}
