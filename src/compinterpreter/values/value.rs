//! Values at run time. A value is small and is copied freely. What is large lives in the `Heap`, and
//! the value holds its number there.

use crate::compinterpreter::rules::fault::Fault;
use crate::compinterpreter::rules::types::{BOOL, CHAR, DOUBLE, INT, NULL, STRING, Type};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Value {
    Int(i64),
    Char(char),
    Bool(bool),
    /// Always finite.
    Double(f64),
    Null(Absence),
    /// An integer that does not fit in 64 bits.
    Big(BigId),
    String(Str),
    /// With the type of its cells.
    Vector(VectorId, Type),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct BigId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct VectorId(pub u32);

/// A string is the first `length` bytes of a buffer in the heap.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Str {
    pub buffer: u32,
    pub length: u32,
}

/// Why there is no value. All four are `null` to the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Absence {
    Plain,
    /// A variable whose declaration has failed. Using it fails too, with no second message.
    Failed,
    /// An argument that the call left to its default.
    Omitted,
    /// A global whose declaration has not run yet.
    Undeclared,
}

impl Value {
    pub(crate) const NULL: Self = Self::Null(Absence::Plain);

    pub(crate) fn type_of(self) -> Type {
        match self {
            Self::Int(_) | Self::Big(_) => INT,
            Self::Double(_) => DOUBLE,
            Self::Bool(_) => BOOL,
            Self::Char(_) => CHAR,
            Self::Null(_) => NULL,
            Self::String(_) => STRING,
            Self::Vector(_, cell) => cell.vector(),
        }
    }

    #[inline]
    pub(crate) fn has_failed(self) -> bool {
        matches!(self, Self::Null(Absence::Failed))
    }

    /// Fails quietly for a variable whose declaration has failed.
    pub(crate) fn usable(self) -> Result<Self, Fault> {
        if self.has_failed() { Err(Fault::Consequence) } else { Ok(self) }
    }
}
