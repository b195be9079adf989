//! Passes on all that the parser says to the real listener, and notes what errors and warnings need.
//!
//! The parser calls it for every token. Forcing its methods inline saves 7% of the instructions of a
//! whole build, as counted by callgrind on 30,000 statements.

use crate::diagnostic::{Code, Diagnostic, Diagnostics, fix, text};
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

pub(in crate::micro) struct ErrorListener<'a, L> {
    listener: &'a mut L,
    pub failure: Option<Failure>,
    /// The first token of the latest statement, and of that statement's latest operand.
    statement: Option<Token>,
    operand: Option<Span>,
    end_keyword: Option<Token>,
    /// By `Variable::index`: whether the variable has a value, or has had its warning.
    needs_no_warning: Vec<bool>,
    /// The place of each use of a variable with no value, and that variable's index.
    early_uses: Vec<(Span, usize)>,
}

impl<'a, L> ErrorListener<'a, L> {
    /// The variables that `symbols` has already, such as the REPL's, have values.
    pub(in crate::micro) fn new(listener: &'a mut L, symbols: &Symbols) -> Self {
        Self {
            listener,
            failure: None,
            statement: None,
            operand: None,
            end_keyword: None,
            needs_no_warning: vec![true; symbols.count()],
            early_uses: Vec::new(),
        }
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
        let faulty_from = match self.failure {
            None | Some(Failure { expected: Expected::Token(Kind::End | Kind::Eof), .. }) => {
                u32::MAX
            }
            Some(failure) => failure.first.span.start,
        };
        let mut found = Diagnostics::default();
        for &(span, index) in self.early_uses.iter().filter(|(span, _)| span.start < faulty_from) {
            found.push(self.used_without_value(span, index, symbols));
        }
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

    fn used_without_value(&self, span: Span, index: usize, symbols: &Symbols) -> Diagnostic {
        let name = symbols.name_at(index);
        let message = text!(
            "`{name}` is used before it has a value",
            "`{name}` se usa antes de tener un valor"
        );
        let warning = Diagnostic::warning(Code::UnsetVariable, span, message);
        let has_value = |other: &usize| self.early_uses.iter().all(|(_, unset)| unset != other);
        let earlier_names = (0..index).filter(has_value).map(|other| symbols.name_at(other));
        match fix::nearest(name, earlier_names) {
            Some(meant) => warning.did_you_mean(meant),
            None => warning.help(text!(
                "it counts as 0 here; read it or assign to it first",
                "aquí vale 0; léala o asígnele un valor antes"
            )),
        }
    }

    #[inline(always)]
    fn note_use(&mut self, index: usize) {
        if let Some(span) = self.operand
            && !self.needs_no_warning[index]
            && self.early_uses.len() < MAX_WARNINGS
        {
            self.needs_no_warning[index] = true;
            self.early_uses.push((span, index));
        }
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
        // `#asignar` and `#leer_id` take their variable, and `#procesar_id` gives it.
        if let Some(Record::Operand(Operand::Variable(variable))) = takes.first().copied().or(gives)
        {
            match action {
                Action::Assign | Action::ReadId => self.needs_no_warning[variable.index()] = true,
                Action::ProcessId => self.note_use(variable.index()),
                _ => {}
            }
        }
        self.listener.acted(action, takes, gives, symbols);
    }
}

impl<L: Backend> Backend for ErrorListener<'_, L> {
    #[inline(always)]
    fn emit(&mut self, instruction: Instruction, line: u32, symbols: &Symbols) {
        if let Instruction::Declare(Operand::Variable(_)) = instruction {
            self.needs_no_warning.push(false);
        }
        self.listener.emit(instruction, line, symbols);
    }
}
