//! The state of the single pass, and the small functions that `parser` and `actions` call: the book's
//! `Match`, `NextToken`, `Generate` and `GetTemp`, among others.

use super::observer::{Action, Expected, Nonterminal, Observer};
use super::records::Record;
use super::scanner::Scanner;
use super::symbols::Symbols;
use super::tac::{Backend, Instruction, Label, Operand};
use super::token::{Kind, Token, is_end_marker};
use crate::diagnostic::common::MAX_NESTING;

/// The parser has met an error. It has already told its listener which one.
pub(super) struct Stopped;

/// What each function of the parser gives.
pub(super) type Parsed<T = ()> = Result<T, Stopped>;

/// What the pass reports to. As a `Backend` it takes each instruction, and as an `Observer` it is
/// told of each step of the parser.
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
    /// How many parentheses and negations enclose the next token.
    nesting: u32,
    /// How many temporaries and labels have been made so far.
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
    pub(super) fn next(&self) -> Token {
        self.scanner.token
    }

    /// The book's `Match`.
    pub(super) fn expect(&mut self, kind: Kind) -> Parsed<Token> {
        if self.next().kind != kind {
            return self.stop(Expected::Token(kind));
        }
        Ok(self.advance())
    }

    /// Matches the next token if it is of this kind, and tells whether it was.
    pub(super) fn accept(&mut self, kind: Kind) -> bool {
        if self.next().kind != kind {
            return false;
        }
        self.advance();
        true
    }

    /// Matches the next token, whatever it is.
    pub(super) fn advance(&mut self) -> Token {
        let token = self.next();
        self.listener.matched(token);
        self.scanner.advance();
        token
    }

    /// Matches the end of the file. A word that names it, such as `fdt`, may come first.
    pub(super) fn expect_end_of_file(&mut self) -> Parsed {
        if is_end_marker(self.lexeme(self.next())) {
            self.scanner.advance();
        }
        self.expect(Kind::Eof)?;
        Ok(())
    }

    /// Matches the `(` or `-` that opens a level of nesting, then parses what is inside.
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

    /// Reports a syntax error at the next token.
    #[cold]
    pub(super) fn stop<T>(&mut self, expected: Expected) -> Parsed<T> {
        self.listener.stopped(expected, self.next());
        Err(Stopped)
    }

    /// The text of a token.
    pub(super) fn lexeme(&self, token: Token) -> &'a str {
        token.span.of(self.scanner.text)
    }

    /// Tells the observer that the function of a nonterminal starts.
    pub(super) fn enter(&mut self, symbol: Nonterminal) {
        self.listener.enter(symbol, self.next());
    }

    /// Tells the observer that the function of a nonterminal ends, and gives `value` back.
    pub(super) fn leave<T>(&mut self, value: T) -> Parsed<T> {
        self.listener.leave();
        Ok(value)
    }

    // ---- For the routines ----

    /// The book's `Generate`.
    pub(super) fn emit(&mut self, instruction: Instruction) {
        self.emit_at(0, instruction);
    }

    /// Like `emit`, for an instruction that can fail at run time. The message will name `line`.
    pub(super) fn emit_at(&mut self, line: u32, instruction: Instruction) {
        self.listener.emit(instruction, line, self.symbols);
    }

    /// The book's `GetTemp`.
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

    /// Tells the observer that a routine has ended, and which records it took.
    pub(super) fn done(&mut self, action: Action, takes: &[Record]) {
        self.listener.acted(action, takes, None, self.symbols);
    }

    /// Like `done`, for a routine that gives the record `result`.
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
