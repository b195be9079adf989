//! The state of the single pass, and the small verbs in which `parser` and `actions` are written.

use super::observer::{Action, Expected, Nonterminal, Observer};
use super::records::Record;
use super::scanner::Scanner;
use super::symbols::Symbols;
use super::tac::{Backend, Instruction, Label, Operand};
use super::token::{Kind, Token, is_end_marker};
use crate::diagnostic::common::MAX_NESTING;
use crate::lexeme::Lexeme;
use crate::source::Span;

/// The parser has met an error, and told its listener. It is empty so that a `Parsed` value fits in
/// registers.
pub(super) struct Stopped;

pub(super) type Parsed<T = ()> = Result<T, Stopped>;

/// Takes the code, and watches how it comes about.
pub(crate) trait Listener: Backend + Observer {}

impl<L: Backend + Observer> Listener for L {}

/// Constant folding, `-O`.
#[derive(Default)]
pub(super) struct Folding {
    pub is_on: bool,
    /// How many of the enclosing branches are known never to run.
    pub dead_branches: u32,
}

pub(super) struct Pass<'a, L> {
    scanner: Scanner<'a>,
    pub symbols: &'a mut Symbols,
    pub folding: Folding,
    listener: &'a mut L,
    nesting: u32,
    temporaries: usize,
    labels: u32,
}

impl<'a, L: Listener> Pass<'a, L> {
    pub(super) fn new(
        mut scanner: Scanner<'a>,
        symbols: &'a mut Symbols,
        listener: &'a mut L,
    ) -> Self {
        scanner.advance();
        let folding = Folding::default();
        Self { scanner, symbols, folding, listener, nesting: 0, temporaries: 0, labels: 0 }
    }

    // ---- For the parser ----

    /// The book's `NextToken`: the one token of look-ahead.
    #[inline(always)]
    pub(super) fn next(&self) -> Token {
        self.scanner.token
    }

    /// The book's `Match`.
    #[inline(always)]
    pub(super) fn expect(&mut self, kind: Kind) -> Parsed<Token> {
        if self.next().kind == kind { Ok(self.advance()) } else { self.stop(Expected::Token(kind)) }
    }

    /// Matches the next token if it is of this kind, and tells whether it was.
    #[inline(always)]
    pub(super) fn accept(&mut self, kind: Kind) -> bool {
        (self.next().kind == kind).then(|| self.advance()).is_some()
    }

    #[inline(always)]
    pub(super) fn advance(&mut self) -> Token {
        let token = self.next();
        self.scanner.advance();
        self.listener.matched(token);
        token
    }

    /// Matches `FDT`, perhaps after its own name typed out.
    pub(super) fn expect_end_of_file(&mut self) -> Parsed {
        if is_end_marker(self.next().span.of(self.scanner.text)) {
            self.scanner.advance();
        }
        self.expect(Kind::Eof).map(drop)
    }

    /// Matches the `(` or `-` that opens a level of nesting, then parses what is inside.
    #[inline(always)]
    pub(super) fn nested(
        &mut self,
        inside: impl FnOnce(&mut Self) -> Parsed<Operand>,
    ) -> Parsed<Operand> {
        if self.nesting == MAX_NESTING {
            return self.stop(Expected::LessNesting);
        }
        self.advance();
        self.nesting += 1;
        let value = inside(self)?;
        self.nesting -= 1;
        Ok(value)
    }

    #[cold]
    pub(super) fn stop<T>(&mut self, expected: Expected) -> Parsed<T> {
        self.listener.stopped(expected, self.next());
        Err(Stopped)
    }

    pub(super) fn lexeme(&self, token: Token) -> Lexeme<'a> {
        let Span { start, end } = token.span;
        Lexeme::new(&self.scanner.text.as_bytes()[start as usize..], (end - start) as usize)
    }

    #[inline(always)]
    pub(super) fn enter(&mut self, symbol: Nonterminal) {
        self.listener.enter(symbol, self.next());
    }

    #[inline(always)]
    pub(super) fn leave<T>(&mut self, value: T) -> Parsed<T> {
        self.listener.leave();
        Ok(value)
    }

    // ---- For the routines ----

    /// The book's `Generate`.
    #[inline(always)]
    pub(super) fn emit(&mut self, instruction: Instruction) {
        self.emit_at(0, instruction);
    }

    /// For an instruction that can fail at run time, and is then blamed on `line`.
    #[inline(always)]
    pub(super) fn emit_at(&mut self, line: u32, instruction: Instruction) {
        self.listener.emit(instruction, line, self.symbols);
    }

    /// The book's `GetTemp`.
    #[inline(always)]
    pub(super) fn new_temporary(&mut self) -> Operand {
        self.temporaries += 1;
        let temporary = Operand::Temporary(self.temporaries);
        self.emit(Instruction::Declare(temporary));
        temporary
    }

    pub(super) fn new_label(&mut self) -> Label {
        self.labels += 1;
        Label(self.labels)
    }

    /// Ends a routine that took these records and gives none.
    #[inline(always)]
    pub(super) fn done(&mut self, action: Action, takes: &[Record]) {
        self.listener.acted(action, takes, None, self.symbols);
    }

    /// Ends a routine that took these records and gives `result`.
    #[inline(always)]
    pub(super) fn give<R: Copy + Into<Record>>(
        &mut self,
        action: Action,
        takes: &[Record],
        result: R,
    ) -> R {
        self.listener.acted(action, takes, Some(result.into()), self.symbols);
        result
    }
}
