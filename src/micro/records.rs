//! The semantic records that the routines pass one another. An expression's record is an `Operand`.

use super::operator::Operator;
use super::symbols::Variable;
use super::tac::{Label, Operand};

/// An operator and its line, which the message will name if the operation fails at run time.
#[derive(Clone, Copy)]
pub(super) struct OperatorAt {
    pub operator: Operator,
    pub line: u32,
}

/// The labels of a conditional.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Choice {
    pub otherwise: Label,
    pub end: Label,
    /// Whether the first branch is the one taken, if folding knows. There are no labels then.
    pub known: Option<bool>,
}

/// A record of any kind, as an observer is shown it.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Record {
    Operand(Operand),
    Operator(Operator),
    Choice(Choice),
}

impl From<Operand> for Record {
    fn from(operand: Operand) -> Self {
        Self::Operand(operand)
    }
}

impl From<Variable> for Record {
    fn from(variable: Variable) -> Self {
        Self::Operand(Operand::Variable(variable))
    }
}

impl From<OperatorAt> for Record {
    fn from(at: OperatorAt) -> Self {
        Self::Operator(at.operator)
    }
}

impl From<Choice> for Record {
    fn from(choice: Choice) -> Self {
        Self::Choice(choice)
    }
}
