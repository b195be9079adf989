//! The programs that the generators make.

use num_bigint::BigInt;

use super::values::{Type, Value};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Operator {
    Or,
    And,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
    Root,
}

impl Operator {
    pub(super) const COMPARISONS: [Self; 6] = [
        Self::Equal,
        Self::NotEqual,
        Self::Less,
        Self::LessOrEqual,
        Self::Greater,
        Self::GreaterOrEqual,
    ];

    pub(super) const ALL: [Self; 15] = [
        Self::Or,
        Self::And,
        Self::Equal,
        Self::NotEqual,
        Self::Less,
        Self::LessOrEqual,
        Self::Greater,
        Self::GreaterOrEqual,
        Self::Add,
        Self::Subtract,
        Self::Multiply,
        Self::Divide,
        Self::Remainder,
        Self::Power,
        Self::Root,
    ];

    pub(super) fn symbol(self) -> &'static str {
        match self {
            Self::Or => "||",
            Self::And => "&&",
            Self::Equal => "==",
            Self::NotEqual => "!=",
            Self::Less => "<",
            Self::LessOrEqual => "<=",
            Self::Greater => ">",
            Self::GreaterOrEqual => ">=",
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Multiply => "*",
            Self::Divide => "/",
            Self::Remainder => "%",
            Self::Power => "^",
            Self::Root => "$",
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Builtin {
    Lower,
    Upper,
    Round,
    Truncate,
    Len,
    ToString,
    ToCharArray,
    Reverse,
    Max,
    Min,
    Sum,
    Average,
}

impl Builtin {
    pub(super) const ALL: [Self; 12] = [
        Self::Lower,
        Self::Upper,
        Self::Round,
        Self::Truncate,
        Self::Len,
        Self::ToString,
        Self::ToCharArray,
        Self::Reverse,
        Self::Max,
        Self::Min,
        Self::Sum,
        Self::Average,
    ];

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Lower => "lower",
            Self::Upper => "upper",
            Self::Round => "round",
            Self::Truncate => "truncate",
            Self::Len => "len",
            Self::ToString => "toString",
            Self::ToCharArray => "toCharArray",
            Self::Reverse => "reverse",
            Self::Max => "max",
            Self::Min => "min",
            Self::Sum => "sum",
            Self::Average => "average",
        }
    }
}

#[derive(Clone)]
pub(super) enum Expression {
    /// Never a vector or a negative number.
    Literal(Value),
    Variable(String),
    Negate(Box<Self>),
    Not(Box<Self>),
    Binary(Box<Self>, Operator, Box<Self>),
    Ternary {
        condition: Box<Self>,
        then: Box<Self>,
        otherwise: Box<Self>,
    },
    Cast(Box<Self>, Type),
    Is(Box<Self>, Type),
    Index {
        vector: Box<Self>,
        index: Box<Self>,
    },
    /// The checker fills in `cell_type`, unless only the items' values can tell it.
    List {
        items: Vec<Self>,
        cell_type: Option<Type>,
    },
    New {
        vector_type: Type,
        sizes: Vec<Self>,
    },
    Builtin(Builtin, Box<Self>),
    Call {
        function: String,
        arguments: Vec<Argument>,
    },
}

#[derive(Clone)]
pub(super) struct Argument {
    pub name: Option<String>,
    pub value: Expression,
}

/// What the checker found in a statement or a clause.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Verdict {
    #[default]
    Sound,
    Faulty,
    /// It uses an unknown name that an earlier line of its function is blamed for.
    FaultyAgain,
}

/// Something that runs or fails as a whole. The printer sets its line, and the checker its verdict.
#[derive(Clone)]
pub(super) struct Unit<T> {
    pub content: T,
    pub line: usize,
    pub verdict: Verdict,
}

impl<T> From<T> for Unit<T> {
    fn from(content: T) -> Self {
        Self { content, line: 0, verdict: Verdict::Sound }
    }
}

/// A condition, the subject of a `switch`, the value of a `case`, or a parameter's default.
pub(super) type Clause = Unit<Expression>;

pub(super) type Block = Vec<Statement>;

/// A variable, or a cell of one.
#[derive(Clone)]
pub(super) struct Target {
    pub name: String,
    pub indexes: Vec<Expression>,
}

/// A statement with no other statement inside.
#[derive(Clone)]
pub(super) enum Action {
    Declare {
        is_constant: bool,
        names: Vec<String>,
        of_type: Type,
        value: Option<Expression>,
    },
    Assign(Target, Expression),
    /// `++` with `Add`, and `--` with `Subtract`.
    Step(Target, Operator),
    Call(Expression),
    Echo(Expression),
    Break,
    Continue,
    Return(Option<Expression>),
}

#[derive(Clone)]
pub(super) struct Branch {
    pub condition: Clause,
    pub body: Block,
}

#[derive(Clone)]
pub(super) struct Case {
    /// `None` for `default`.
    pub value: Option<Clause>,
    pub body: Block,
}

#[derive(Clone)]
#[expect(clippy::large_enum_variant, reason = "the programs are small, and a box is less plain")]
pub(super) enum Statement {
    Simple(Unit<Action>),
    If { branches: Vec<Branch>, otherwise: Block },
    Switch { subject: Clause, cases: Vec<Case> },
    While { condition: Clause, body: Block },
    For { start: Unit<Action>, condition: Clause, update: Unit<Action>, body: Block },
    DoUntil { body: Block, condition: Clause },
    Loop(Block),
}

#[derive(Clone)]
pub(super) struct Parameter {
    pub name: String,
    pub of_type: Type,
    pub default: Option<Clause>,
}

#[derive(Clone)]
pub(super) struct Function {
    pub name: String,
    /// `None` for a method.
    pub result: Option<Type>,
    pub parameters: Vec<Parameter>,
    pub body: Block,
    pub line: usize,
}

#[derive(Clone)]
pub(super) struct Program {
    pub globals: Block,
    pub functions: Vec<Function>,
    /// The call of each `ejecutar`.
    pub entries: Vec<Unit<Action>>,
}

impl Statement {
    pub(super) fn has_return(&self) -> bool {
        let in_block = |block: &Block| block.iter().any(Self::has_return);
        match self {
            Self::Simple(action) => matches!(action.content, Action::Return(_)),
            Self::If { branches, otherwise } => {
                branches.iter().any(|branch| in_block(&branch.body)) || in_block(otherwise)
            }
            Self::Switch { cases, .. } => cases.iter().any(|case| in_block(&case.body)),
            Self::While { body, .. }
            | Self::For { body, .. }
            | Self::DoUntil { body, .. }
            | Self::Loop(body) => in_block(body),
        }
    }
}

impl Function {
    pub(super) fn main(body: Block) -> Self {
        Self { name: "main".into(), result: None, parameters: Vec::new(), body, line: 0 }
    }
}

impl From<Action> for Statement {
    fn from(action: Action) -> Self {
        Self::Simple(action.into())
    }
}

impl Target {
    pub(super) fn variable(name: &str) -> Self {
        Self { name: name.into(), indexes: Vec::new() }
    }

    /// The expression that reads this target.
    pub(super) fn read(&self) -> Expression {
        self.indexes.iter().cloned().fold(variable(&self.name), index)
    }
}

impl Argument {
    /// The number of the parameter that the argument written at `position` is for.
    pub(super) fn parameter(&self, position: usize, function: &Function) -> Option<usize> {
        match &self.name {
            Some(name) => function.parameters.iter().position(|parameter| parameter.name == *name),
            None => (position < function.parameters.len()).then_some(position),
        }
    }
}

pub(super) fn integer(number: impl Into<BigInt>) -> Expression {
    let number = number.into();
    if number < BigInt::ZERO {
        return Expression::Negate(Box::new(integer(-number)));
    }
    Expression::Literal(Value::Int(number))
}

pub(super) fn variable(name: &str) -> Expression {
    Expression::Variable(name.into())
}

pub(super) fn binary(left: Expression, operator: Operator, right: Expression) -> Expression {
    Expression::Binary(Box::new(left), operator, Box::new(right))
}

pub(super) fn ternary(
    condition: Expression,
    then: Expression,
    otherwise: Expression,
) -> Expression {
    Expression::Ternary {
        condition: Box::new(condition),
        then: Box::new(then),
        otherwise: Box::new(otherwise),
    }
}

pub(super) fn index(vector: Expression, index: Expression) -> Expression {
    Expression::Index { vector: Box::new(vector), index: Box::new(index) }
}

pub(super) fn cast(value: Expression, wanted: Type) -> Expression {
    Expression::Cast(Box::new(value), wanted)
}

pub(super) fn list(items: Vec<Expression>) -> Expression {
    Expression::List { items, cell_type: None }
}

pub(super) fn builtin(builtin: Builtin, argument: Expression) -> Expression {
    Expression::Builtin(builtin, Box::new(argument))
}

pub(super) fn call(function: &str, values: Vec<Expression>) -> Expression {
    let arguments = values.into_iter().map(|value| Argument { name: None, value }).collect();
    Expression::Call { function: function.into(), arguments }
}

pub(super) fn declare(name: &str, of_type: Type, value: Option<Expression>) -> Action {
    Action::Declare { is_constant: false, names: vec![name.into()], of_type, value }
}

pub(super) fn only_if(condition: Expression, action: Action) -> Statement {
    let branch = Branch { condition: condition.into(), body: vec![action.into()] };
    Statement::If { branches: vec![branch], otherwise: Vec::new() }
}
