//! The way to watch the parser and its routines at work.

use super::records::Record;
use super::symbols::Symbols;
use super::tac::{Backend, Instruction};
use super::token::{Kind, Token};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Nonterminal {
    SystemGoal,
    Program,
    StatementList,
    Statement,
    IdList,
    ExpressionList,
    Expression,
    Primary,
    AddOperator,
    Identifier,
    Products,
    MultiplyOperator,
    Conditional,
    Branch,
}

/// An action symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Action {
    Start,
    Finish,
    ProcessId,
    ProcessLiteral,
    ProcessOperator,
    GenInfix,
    Assign,
    ReadId,
    WriteExpression,
    GenNegate,
    GenIf,
    GenElse,
    GenEndIf,
}

/// What should have come where the parser stops.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Expected {
    Token(Kind),
    Statement,
    Primary,
    LessNesting,
}

/// Every method does nothing unless overridden, so an unwatched parser pays nothing for them.
/// The events stop at the first error, with no `leave` for the calls still open.
pub(crate) trait Observer {
    /// The parser calls a nonterminal's function, with `next` as its look-ahead.
    fn enter(&mut self, _symbol: Nonterminal, _next: Token) {}

    fn leave(&mut self) {}

    fn matched(&mut self, _token: Token) {}

    /// The parser has met an error.
    fn stopped(&mut self, _expected: Expected, _found: Token) {}

    /// A routine has finished, and the backend already has the code that it emitted.
    fn acted(&mut self, _action: Action, _takes: &[Record], _gives: Option<Record>, _: &Symbols) {}
}

/// Watches nothing and drops the code, for when only the diagnostics matter.
pub(crate) struct Silent;

impl Observer for Silent {}

impl Backend for Silent {
    fn emit(&mut self, _: Instruction, _: u32, _: &Symbols) {}
}
