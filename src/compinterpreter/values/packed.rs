//! A value as slots and cells store it: its kind, and 64 bits whose meaning the kind decides.
//!
//! Rust copies a `Value` as one block of 16 bytes, and the CPU stalls on that when the block was just
//! written in smaller parts. A `Packed` is always written and read as the same two parts.
//! With `Value` in the slots, `hanoi.ci` takes three times as long.

use super::value::{Absence, BigId, Str, Value, VectorId};
use crate::compinterpreter::rules::types::{Base, Type};

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) enum Kind {
    #[default]
    Bool,
    Char,
    Int,
    Double,
    Big,
    String,
    Vector,
    Null,
    Failed,
    Omitted,
    Undeclared,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Packed {
    kind: Kind,
    bits: u64,
}

/// A vector's bits give its cells' base type as a position in this list.
const BASES: [Base; 6] =
    [Base::Int, Base::Double, Base::Bool, Base::Char, Base::String, Base::Null];

impl Value {
    #[inline(always)]
    pub(crate) fn pack(self) -> Packed {
        let (kind, bits) = match self {
            Self::Int(number) => (Kind::Int, number as u64),
            Self::Char(character) => (Kind::Char, u64::from(character)),
            Self::Bool(truth) => (Kind::Bool, u64::from(truth)),
            Self::Double(number) => (Kind::Double, number.to_bits()),
            Self::Big(id) => (Kind::Big, u64::from(id.0)),
            Self::String(string) => (Kind::String, from_halves(string.buffer, string.length)),
            Self::Vector(id, cell) => (Kind::Vector, from_halves(id.0, number_of_type(cell))),
            Self::Null(Absence::Plain) => (Kind::Null, 0),
            Self::Null(Absence::Failed) => (Kind::Failed, 0),
            Self::Null(Absence::Omitted) => (Kind::Omitted, 0),
            Self::Null(Absence::Undeclared) => (Kind::Undeclared, 0),
        };
        Packed { kind, bits }
    }
}

impl Packed {
    pub(crate) const NULL: Self = Self { kind: Kind::Null, bits: 0 };

    #[inline]
    pub(crate) fn into_parts(self) -> (Kind, u64) {
        (self.kind, self.bits)
    }

    /// Puts together what `into_parts` took apart.
    #[inline]
    pub(crate) fn from_parts(kind: Kind, bits: u64) -> Self {
        Self { kind, bits }
    }

    #[inline]
    pub(crate) fn unpack(self) -> Value {
        match self.kind {
            Kind::Int => Value::Int(self.bits as i64),
            Kind::Char => Value::Char(char::from_u32(self.low_half()).expect("a character")),
            Kind::Bool => Value::Bool(self.bits != 0),
            Kind::Double => Value::Double(f64::from_bits(self.bits)),
            Kind::Big => Value::Big(BigId(self.low_half())),
            Kind::String => {
                Value::String(Str { buffer: self.low_half(), length: self.high_half() })
            }
            Kind::Vector => {
                Value::Vector(VectorId(self.low_half()), type_of_number(self.high_half()))
            }
            Kind::Null => Value::Null(Absence::Plain),
            Kind::Failed => Value::Null(Absence::Failed),
            Kind::Omitted => Value::Null(Absence::Omitted),
            Kind::Undeclared => Value::Null(Absence::Undeclared),
        }
    }

    // Each of the next methods looks for some cases of `unpack`, and gives `None` for the others.

    #[inline]
    pub(crate) fn int(self) -> Option<i64> {
        (self.kind == Kind::Int).then_some(self.bits as i64)
    }

    /// The number of an int, or the code of a char.
    #[inline]
    pub(crate) fn int_or_char(self) -> Option<i64> {
        matches!(self.kind, Kind::Int | Kind::Char).then_some(self.bits as i64)
    }

    /// An int, a char or a bool, as a number.
    #[inline]
    pub(crate) fn small(self) -> Option<i64> {
        matches!(self.kind, Kind::Int | Kind::Char | Kind::Bool).then_some(self.bits as i64)
    }

    #[inline]
    pub(crate) fn bool(self) -> Option<bool> {
        (self.kind == Kind::Bool).then_some(self.bits != 0)
    }

    #[inline]
    pub(crate) fn double(self) -> Option<f64> {
        (self.kind == Kind::Double).then_some(f64::from_bits(self.bits))
    }

    #[inline]
    pub(crate) fn string(self) -> Option<Str> {
        let string = Str { buffer: self.low_half(), length: self.high_half() };
        (self.kind == Kind::String).then_some(string)
    }

    #[inline]
    pub(crate) fn vector(self) -> Option<VectorId> {
        (self.kind == Kind::Vector).then_some(VectorId(self.low_half()))
    }

    /// Whether it is a double, or an int that fits in 64 bits.
    #[inline]
    pub(crate) fn is_number(self) -> bool {
        matches!(self.kind, Kind::Int | Kind::Double)
    }

    #[inline]
    pub(crate) fn is_null(self) -> bool {
        matches!(self.kind, Kind::Null | Kind::Failed | Kind::Omitted | Kind::Undeclared)
    }

    #[inline]
    pub(crate) fn is_absent(self, why: Absence) -> bool {
        self.kind == Value::Null(why).pack().kind
    }

    fn low_half(self) -> u32 {
        self.bits as u32
    }

    fn high_half(self) -> u32 {
        (self.bits >> 32) as u32
    }
}

fn from_halves(low: u32, high: u32) -> u64 {
    u64::from(low) + (u64::from(high) << 32)
}

fn number_of_type(cell: Type) -> u32 {
    let base = BASES.iter().position(|base| *base == cell.base).expect("a type that values have");
    (usize::from(cell.dimensions) * BASES.len() + base) as u32
}

fn type_of_number(number: u32) -> Type {
    let number = number as usize;
    Type { base: BASES[number % BASES.len()], dimensions: (number / BASES.len()) as u8 }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compinterpreter::rules::types::{NULL, STRING};

    #[test]
    fn a_value_comes_back_as_it_was() {
        let values = [
            Value::Int(i64::MIN),
            Value::Char(char::MAX),
            Value::Bool(true),
            Value::Double(-0.5),
            Value::Big(BigId(u32::MAX)),
            Value::String(Str { buffer: u32::MAX, length: 7 }),
            Value::Vector(VectorId(u32::MAX), NULL),
            Value::Vector(VectorId(3), STRING.vector()),
            Value::NULL,
            Value::Null(Absence::Failed),
            Value::Null(Absence::Omitted),
            Value::Null(Absence::Undeclared),
        ];
        for value in values {
            assert_eq!(value.pack().unpack(), value);
        }
    }
}
