//! The syntax tree. Runs of operators, indexes and `else if` are lists, so only nesting, which is
//! limited, makes it deep. A name is the `Span` that spells it.

use super::token::Kind;
use crate::compinterpreter::rules::types::Type;
use crate::source::Span;

pub(crate) struct Expression {
    pub form: Form,
    pub span: Span,
}

pub(crate) enum Form {
    /// Its text is in its span.
    Literal(Kind),
    Variable,
    /// The right side of `is`.
    Type(Type),
    Negation(Box<Expression>),
    Not(Box<Expression>),
    /// Operators of one precedence, applied from the left.
    Chain(Box<Expression>, Vec<Link>),
    /// Conditions with their values, then the value if none holds.
    Ternary(Vec<[Expression; 2]>, Box<Expression>),
    Cast(Box<Expression>, Type),
    Index(Box<Expression>, Vec<Expression>),
    List(Vec<Expression>),
    /// The cells' type and the size of each dimension.
    NewVector(Type, Vec<Expression>),
    Call(Call),
    /// What a syntax error has left.
    Broken,
}

pub(crate) struct Link {
    pub operator: Kind,
    pub span: Span,
    pub operand: Expression,
}

pub(crate) struct Call {
    pub name: Span,
    pub arguments: Vec<Argument>,
}

pub(crate) struct Argument {
    pub name: Option<Span>,
    pub value: Expression,
}

pub(crate) type Block = Vec<Statement>;

pub(crate) struct Statement {
    pub action: Action,
    /// Its first token.
    pub span: Span,
}

pub(crate) enum Action {
    Declare(Declaration),
    Assign(Target, Change),
    Call(Call),
    Echo(Expression),
    If(Vec<(Expression, Block)>, Option<Block>),
    Switch(Expression, Vec<Case>),
    While(Expression, Block),
    For(Box<For>),
    DoUntil(Block, Expression),
    Loop(Block),
    Break,
    Continue,
    Return(Option<Expression>),
    /// Only outside functions.
    Function(Function),
    /// Only outside functions.
    Execute(Call),
    /// Dropped for a syntax error.
    Broken,
}

pub(crate) struct Declaration {
    pub is_constant: bool,
    pub names: Vec<Span>,
    pub declared: Type,
    pub value: Option<Expression>,
}

/// A variable, or a cell of one.
pub(crate) struct Target {
    pub name: Span,
    pub indexes: Vec<Expression>,
}

pub(crate) enum Change {
    To(Expression),
    /// `++` is 1 and `--` is -1.
    By(i32, Span),
}

pub(crate) struct Case {
    /// `None` for `default`.
    pub value: Option<Expression>,
    pub span: Span,
    pub body: Block,
}

pub(crate) struct For {
    pub start: Statement,
    pub condition: Expression,
    pub update: Statement,
    pub body: Block,
}

pub(crate) struct Function {
    pub name: Span,
    /// `None` for a method.
    pub returns: Option<Type>,
    pub parameters: Vec<Parameter>,
    /// `None` if the header could not be read.
    pub body: Option<Block>,
    /// The header has an error. Any body is still checked, and calls fail with no message of their own.
    pub is_spoiled: bool,
}

pub(crate) struct Parameter {
    pub name: Span,
    pub declared: Type,
    pub default: Option<Expression>,
}
