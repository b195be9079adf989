//! The program as the checker leaves it: each name is resolved, each expression has its type, and
//! each automatic conversion is written out.
//!
//! As in the syntax tree, a run of operators or of `else if` is a list, so that only nesting makes
//! the tree deep.

use std::ops::Range;

use super::rules::builtins::Builtin;
use super::rules::types::{Comparison, Operator, Type};
use super::values::heap::Heap;
use super::values::value::Value;
use crate::diagnostic::Diagnostic;
use crate::source::Span;

pub(crate) struct Program {
    /// The global statements, then each `ejecutar`.
    pub start: Block,
    pub functions: Vec<Function>,
    pub symbols: Vec<Symbol>,
    /// Holds the literals that are strings or big integers.
    pub heap: Heap,
    /// The errors that the declared types reveal.
    pub errors: Vec<Diagnostic>,
}

/// A position in the program's `symbols`.
pub(crate) type SymbolId = u32;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum SymbolKind {
    Variable,
    Constant,
    Parameter,
    Function,
}

/// One declaration.
pub(crate) struct Symbol {
    pub name: Span,
    pub kind: SymbolKind,
    /// `None` for a method.
    pub declared: Option<Type>,
    /// The name of the function that it is in.
    pub owner: Option<Span>,
}

/// What stands in the place of a statement or a condition with an error. It fails when the run
/// gets there, and only then are its errors reported.
pub(crate) struct Rejected {
    /// Positions in the program's `errors`. There are none if the cause was reported elsewhere.
    pub errors: Range<u32>,
}

pub(crate) type Checked<T> = Result<T, Rejected>;

pub(crate) struct Function {
    pub name: Span,
    pub is_method: bool,
    pub parameters: Vec<Parameter>,
    pub body: Block,
    /// The functions that it calls, as positions in the program's `functions`.
    pub callees: Vec<u32>,
}

pub(crate) struct Parameter {
    /// `None` if it repeats the name of an earlier one.
    pub symbol: Option<SymbolId>,
    pub default: Option<Checked<Expression>>,
}

pub(crate) type Block = Vec<Statement>;

pub(crate) enum Statement {
    Declare(Declaration),
    Simple(Checked<Simple>),
    /// `return`, or a statement that could not be read and so may have held one.
    Return(Checked<Expression>),
    If(Vec<(Checked<Expression>, Block)>, Block),
    Switch(Checked<Expression>, Vec<Case>),
    /// `for`, or `while`, which has no start and no update.
    For(Box<For>),
    /// `do … until`, or with no condition `loop`.
    Repeat(Block, Option<Checked<Expression>>),
}

pub(crate) struct Declaration {
    pub is_global: bool,
    /// These variables exist even if the value fails.
    pub symbols: Vec<SymbolId>,
    pub value: Checked<Expression>,
    /// The errors for those names that the scope already has.
    pub repeated_names: Option<Rejected>,
}

/// A statement that holds no other, and declares nothing.
pub(crate) enum Simple {
    Assign(Variable, Expression),
    SetCell(Box<CellChange>),
    /// A call whose value, if it has one, is not used.
    Evaluate(Expression),
    Echo(Expression, Span),
    Break,
    Continue,
}

/// `vector[index] = …` or `vector[index]++`.
pub(crate) struct CellChange {
    pub vector: Expression,
    pub index: Expression,
    pub change: Change,
}

pub(crate) enum Change {
    To(Expression),
    /// The step is applied to the cell's old value.
    By(Step),
}

pub(crate) struct Case {
    /// `None` for `default`.
    pub value: Option<Checked<Expression>>,
    pub span: Span,
    pub body: Block,
}

pub(crate) struct For {
    pub start: Option<Statement>,
    pub condition: Checked<Expression>,
    pub update: Option<Checked<Simple>>,
    pub body: Block,
}

/// One use of a variable.
#[derive(Clone, Copy)]
pub(crate) struct Variable {
    pub symbol: SymbolId,
    pub span: Span,
    /// Whether this is a global whose declaration may not have run yet.
    pub may_be_early: bool,
}

pub(crate) struct Expression {
    pub form: Form,
    /// The value has this type or is null. `ANY` means that only the run can tell.
    pub known: Type,
    /// Where a fault of the outermost operation is shown.
    pub span: Span,
    /// Whether it calls a function or `reverse`. Nothing else in an expression has an effect.
    pub may_call: bool,
}

pub(crate) enum Form {
    Constant(Value),
    Variable(Variable),
    Unary(Unary, Box<Expression>),
    /// A value, and the steps that are applied to it from the left. There is at least one.
    Chain(Box<Expression>, Vec<Step>),
    Not(Box<Expression>),
    And(Vec<Expression>),
    Or(Vec<Expression>),
    /// Conditions with their values, then the value if none holds.
    Ternary(Vec<(Expression, Expression)>, Box<Expression>),
    /// With the cells' type, which is `ANY` if the items' values must decide it.
    List(Type, Vec<Expression>),
    /// The cells' type and the size of each dimension.
    NewVector(Type, Vec<Expression>),
    Call(Call),
}

/// An operation on one value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Unary {
    Negate,
    /// The automatic conversion of an assignment, an argument or a `return`.
    Convert(Type),
    Cast(Type),
    Is(Type),
    Builtin(Builtin),
}

/// One operator of a chain, with its right side.
pub(crate) struct Step {
    pub action: Action,
    /// The type of the chain up to and with this step.
    pub known: Type,
    pub span: Span,
}

pub(crate) enum Action {
    Arithmetic(Operator, Expression),
    Compare(Comparison, Expression),
    Index(Expression),
    Is(Type),
}

pub(crate) struct Call {
    /// A position in the program's `functions`.
    pub function: u32,
    pub parameter_count: u32,
    /// Each with its parameter's position, in the order in which they are written.
    pub arguments: Vec<(u32, Expression)>,
}

impl Expression {
    pub(crate) fn new(form: Form, known: Type, span: Span) -> Self {
        let may_call = match &form {
            Form::Constant(_) | Form::Variable(_) => false,
            Form::Unary(Unary::Builtin(Builtin::Reverse), _) => true,
            Form::Unary(_, operand) | Form::Not(operand) => operand.may_call,
            Form::Chain(first, steps) => first.may_call || steps.iter().any(Step::may_call),
            Form::And(parts)
            | Form::Or(parts)
            | Form::List(_, parts)
            | Form::NewVector(_, parts) => parts.iter().any(|part| part.may_call),
            Form::Ternary(arms, otherwise) => {
                otherwise.may_call
                    || arms.iter().any(|(condition, value)| condition.may_call || value.may_call)
            }
            Form::Call(_) => true,
        };
        Self { form, known, span, may_call }
    }

    pub(crate) fn constant(value: Value, span: Span) -> Self {
        let known = value.type_of();
        Self::new(Form::Constant(value), known, span)
    }

    pub(crate) fn unary(operation: Unary, operand: Self, known: Type, span: Span) -> Self {
        Self::new(Form::Unary(operation, Box::new(operand)), known, span)
    }

    /// With no steps, this is `first` itself.
    pub(crate) fn chain(first: Self, steps: Vec<Step>, span: Span) -> Self {
        let Some(last) = steps.last() else { return first };
        let known = last.known;
        Self::new(Form::Chain(Box::new(first), steps), known, span)
    }
}

impl Step {
    pub(crate) fn may_call(&self) -> bool {
        match &self.action {
            Action::Arithmetic(_, right) | Action::Compare(_, right) | Action::Index(right) => {
                right.may_call
            }
            Action::Is(_) => false,
        }
    }
}
