//! The syntax tree. A name is the `Span` that spells it.

use crate::source::Span;

pub(super) struct Function {
    pub name: Span,
    pub parameters: Vec<Span>,
    pub statements: Vec<Statement>,
    /// Whether a line of it had a syntax error, which may explain what else is wrong.
    pub is_damaged: bool,
}

impl Function {
    pub(super) fn new(name: Span, parameters: Vec<Span>) -> Self {
        Self { name, parameters, statements: Vec::new(), is_damaged: false }
    }
}

pub(super) enum Statement {
    Assign(Span, Expression),
    /// With the place of the keyword.
    Return(Span, Expression),
}

impl Statement {
    /// The place of its first word.
    pub(super) fn start(&self) -> Span {
        match self {
            Self::Assign(start, _) | Self::Return(start, _) => *start,
        }
    }
}

pub(super) enum Expression {
    Number(Span),
    Variable(Span),
    Call(Span, Vec<Expression>),
    Negation(Span, Box<Expression>),
    /// Operators of one precedence, each with its right operand. They are a list, so that a long
    /// sum does not make a deep tree.
    Chain(Box<Expression>, Vec<(Span, Expression)>),
}

/// One piece of the text, as the grammar reads it.
pub(super) enum Line {
    Header(Span, Vec<Span>),
    Statement(Statement),
    Close,
}
