//! The types, and the tables that say which operations they allow. The checker applies the tables
//! to declared types and the machine to values, so the two cannot disagree.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Base {
    Int,
    Double,
    Bool,
    Char,
    String,
    Null,
    /// Not known before the run: after an error, or for a ternary whose branches differ.
    Any,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Type {
    pub base: Base,
    /// 0, or for a vector 1 or 2.
    pub dimensions: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
    Root,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

pub(crate) const INT: Type = Type::scalar(Base::Int);
pub(crate) const DOUBLE: Type = Type::scalar(Base::Double);
pub(crate) const BOOL: Type = Type::scalar(Base::Bool);
pub(crate) const CHAR: Type = Type::scalar(Base::Char);
pub(crate) const STRING: Type = Type::scalar(Base::String);
pub(crate) const NULL: Type = Type::scalar(Base::Null);
pub(crate) const ANY: Type = Type::scalar(Base::Any);

pub(crate) const MAX_DIMENSIONS: u8 = 2;

impl Type {
    pub(crate) const fn scalar(base: Base) -> Self {
        Self { base, dimensions: 0 }
    }

    pub(crate) fn vector(self) -> Self {
        Self { dimensions: self.dimensions + 1, ..self }
    }

    pub(crate) fn element(self) -> Option<Self> {
        Some(Self { dimensions: self.dimensions.checked_sub(1)?, ..self })
    }

    /// The cells' type of a list whose place does not give it one: that of the first item that has
    /// a type, or double among ints and doubles.
    pub(crate) fn of_items(items: impl Iterator<Item = Self>) -> Self {
        let mut cell = NULL;
        for item in items {
            let is_first_with_a_type = cell == NULL && item != ANY;
            if is_first_with_a_type || (cell == INT && item == DOUBLE) {
                cell = item;
            }
        }
        cell
    }

    pub(crate) fn is_number(self) -> bool {
        matches!(self, INT | DOUBLE)
    }

    pub(crate) fn compares_with(self, other: Self) -> bool {
        matches!(
            (self, other),
            (INT | DOUBLE | CHAR, INT | DOUBLE | CHAR)
                | (BOOL, BOOL)
                | (STRING, STRING)
                | (NULL | ANY, _)
                | (_, NULL | ANY)
        )
    }

    /// Whether the conversion is automatic, as on assignment, argument and return.
    pub(crate) fn converts_to(self, target: Self) -> bool {
        self == target
            || matches!(
                (self, target),
                (NULL | ANY, _) | (_, ANY) | (INT, DOUBLE) | (DOUBLE | BOOL, INT)
            )
    }

    pub(crate) fn casts_to(self, target: Self) -> bool {
        self == target
            || matches!(
                (self, target),
                (ANY, _)
                    | (INT, DOUBLE | STRING | CHAR)
                    | (DOUBLE, INT | STRING)
                    | (CHAR, INT | DOUBLE)
            )
    }
}

impl Operator {
    /// The type of the result by the course's tables, or `None` if they do not allow these types.
    pub(crate) fn result(self, left: Type, right: Type) -> Option<Type> {
        if left == ANY || right == ANY {
            return Some(ANY);
        }
        if self == Self::Add && joins_as_text(left, right) {
            return Some(STRING);
        }
        let is_allowed = left.is_number() && self.takes_beside_a_number(right)
            || right.is_number() && self.takes_beside_a_number(left);
        if !is_allowed {
            return None;
        }
        let always_gives_double = matches!(self, Self::Divide | Self::Remainder | Self::Root);
        if always_gives_double || left == DOUBLE || right == DOUBLE {
            Some(DOUBLE)
        } else {
            Some(INT)
        }
    }

    fn takes_beside_a_number(self, other: Type) -> bool {
        match self {
            Self::Add | Self::Subtract => matches!(other, INT | DOUBLE | CHAR | BOOL),
            Self::Multiply | Self::Divide => matches!(other, INT | DOUBLE | CHAR),
            Self::Remainder | Self::Power | Self::Root => other.is_number(),
        }
    }
}

fn joins_as_text(left: Type, right: Type) -> bool {
    match (left, right) {
        (CHAR, CHAR) => true,
        (STRING, other) | (other, STRING) => matches!(other, INT | DOUBLE | BOOL | CHAR | STRING),
        _ => false,
    }
}

impl fmt::Display for Type {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let base = match self.base {
            Base::Int => "int",
            Base::Double => "double",
            Base::Bool => "bool",
            Base::Char => "char",
            Base::String => "string",
            Base::Null => "null",
            Base::Any => "?",
        };
        write!(formatter, "{base}{}", "[]".repeat(self.dimensions.into()))
    }
}
