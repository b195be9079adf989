//! Stands between the parser and its listener, and notes what the errors and warnings need.

use crate::diagnostic::{Diagnostic, Diagnostics, Edit, fix, text};
use crate::micro::observer::{Action, Expected, Nonterminal, Observer};
use crate::micro::records::Record;
use crate::micro::scanner::Scanner;
use crate::micro::symbols::Symbols;
use crate::micro::tac::{Backend, Instruction, Operand};
use crate::micro::token::{Kind, Token};
use crate::source::Span;

/// One more than is reported, so that the report says that it stopped.
const MAX_WARNINGS: usize = 101;

/// Where and why the parser stopped.
#[derive(Clone, Copy)]
pub(in crate::micro) struct Failure {
    pub expected: Expected,
    pub found: Token,
    /// The first token of the latest statement.
    pub first: Token,
}

pub(in crate::micro) struct Witness<'a, L> {
    listener: &'a mut L,
    pub failure: Option<Failure>,
    statement: Option<Token>,
    /// The name being read as an operand, if one is.
    operand: Option<Span>,
    /// By `Variable::index`: whether it has a value, or has been warned about.
    is_settled: Vec<bool>,
    used_without_value: Vec<(Span, usize)>,
    closer: Option<Token>,
}

impl<'a, L> Witness<'a, L> {
    /// The variables that `symbols` has already, such as the REPL's, have values.
    pub(in crate::micro) fn new(listener: &'a mut L, symbols: &Symbols) -> Self {
        let (failure, statement, operand, used_without_value, closer) = Default::default();
        let is_settled = vec![true; symbols.count()];
        Self { listener, failure, statement, operand, is_settled, used_without_value, closer }
    }

    /// For a parser that starts again further on.
    pub(super) fn take_failure(&mut self) -> Option<Failure> {
        self.statement = None;
        self.failure.take()
    }

    /// The warnings, but none that the faulty statement may have caused.
    pub(in crate::micro) fn warnings(
        &self,
        scanner: &Scanner,
        symbols: &Symbols,
        is_strict: bool,
    ) -> Diagnostics {
        let is_inside =
            |at: &Failure| !matches!(at.expected, Expected::Token(Kind::End | Kind::Eof));
        let faulty_from = self.failure.filter(is_inside).map_or(u32::MAX, |at| at.first.span.start);
        let uses = self.used_without_value.iter().take_while(|(span, _)| span.start < faulty_from);
        let mut found: Diagnostics =
            uses.map(|&(span, index)| self.no_value(span, index, symbols)).collect();
        let marker =
            self.closer.and_then(|closer| Some((closer, scanner.back_at(closer).tokens().nth(1)?)));
        if let Some((closer, marker)) = marker.filter(|_| self.failure.is_none() && !is_strict) {
            let word = marker.span.of(scanner.text);
            let message =
                text!("the end marker `{word}` is ignored", "se ignora la marca de fin `{word}`");
            let gap = Span { start: closer.span.end, end: marker.span.start };
            let removed = if gap.of(scanner.text).trim().is_empty() {
                gap.to(marker.span)
            } else {
                marker.span
            };
            let help = text!(
                "in the grammar it stands for the end of the file, and is not typed",
                "en la gramática representa el fin del archivo y no se escribe"
            );
            found.push(
                Diagnostic::warning("M220", marker.span, message)
                    .help(help)
                    .fix([Edit::replace(removed, "")]),
            );
        }
        found
    }

    fn no_value(&self, span: Span, index: usize, symbols: &Symbols) -> Diagnostic {
        let name = symbols.name_at(index);
        let message = text!(
            "`{name}` is used before it has a value",
            "`{name}` se usa antes de tener un valor"
        );
        let warning = Diagnostic::warning("M301", span, message);
        let has_value =
            |earlier: &usize| self.used_without_value.iter().all(|(_, unset)| unset != earlier);
        match fix::nearest(
            name,
            (0..index).filter(has_value).map(|earlier| symbols.name_at(earlier)),
        ) {
            Some(meant) => warning.did_you_mean(span, meant),
            None => warning.help(text!(
                "it counts as 0 here; read it or assign to it first",
                "aquí vale 0; léala o asígnele un valor antes"
            )),
        }
    }
}

impl<L: Observer> Observer for Witness<'_, L> {
    #[inline(always)]
    fn enter(&mut self, symbol: Nonterminal, next: Token) {
        match symbol {
            Nonterminal::Statement => (self.statement, self.operand) = (Some(next), None),
            Nonterminal::Primary => self.operand = Some(next.span),
            _ => {}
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
            self.closer = Some(token);
        }
        self.listener.matched(token);
    }

    fn stopped(&mut self, expected: Expected, found: Token) {
        let first = self.statement.or(self.closer).unwrap_or(found);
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
        match (action, takes.first().copied().or(gives), self.operand) {
            (
                Action::Assign | Action::ReadId,
                Some(Record::Operand(Operand::Variable(variable))),
                _,
            ) => self.is_settled[variable.index()] = true,
            (Action::ProcessId, Some(Record::Operand(Operand::Variable(variable))), Some(span))
                if !self.is_settled[variable.index()]
                    && self.used_without_value.len() < MAX_WARNINGS =>
            {
                self.is_settled[variable.index()] = true;
                self.used_without_value.push((span, variable.index()));
            }
            _ => {}
        }
        self.listener.acted(action, takes, gives, symbols);
    }
}

impl<L: Backend> Backend for Witness<'_, L> {
    #[inline(always)]
    fn emit(&mut self, instruction: Instruction, line: u32, symbols: &Symbols) {
        if let Instruction::Declare(Operand::Variable(_)) = instruction {
            self.is_settled.push(false);
        }
        self.listener.emit(instruction, line, symbols);
    }
}
