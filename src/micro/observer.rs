//! The way to watch the parser and its routines at work.

use super::actions::Choice;
use super::symbols::Symbols;
use super::tac::{Backend, Instruction, Operand, Operator};
use super::token::Token;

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

/// A semantic record that a routine takes or gives.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Record {
    Operand(Operand),
    Operator(Operator),
    Choice(Choice),
}

/// Every method does nothing unless overridden, so an unwatched parser pays nothing for them.
/// The events stop at the first error, with no `leave` for the calls still open.
pub(crate) trait Observer {
    /// The parser calls a nonterminal's function, with `next` as its look-ahead.
    fn enter(&mut self, _symbol: Nonterminal, _next: Token) {}

    fn leave(&mut self) {}

    fn matched(&mut self, _token: Token) {}

    /// A routine has finished, and the backend already has the code that it emitted.
    fn acted(&mut self, _action: Action, _takes: &[Record], _gives: Option<Record>, _: &Symbols) {}
}

/// Watches nothing and drops the code, for when only the diagnostics matter.
pub(crate) struct Silent;

impl Observer for Silent {}

impl Backend for Silent {
    fn emit(&mut self, _: Instruction, _: u32, _: &Symbols) {}
}
