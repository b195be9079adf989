//! The binary operators: how each is written, how tightly it binds, and what it computes.

use super::fault::Fault;
use crate::diagnostic::Locale;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
}

impl Operator {
    pub(crate) const ALL: [Self; 4] = [Self::Add, Self::Subtract, Self::Multiply, Self::Divide];

    /// Its sign, then the name of its token and its opcode, each in English and in Spanish.
    const fn words(self) -> [&'static str; 5] {
        match self {
            Self::Add => ["+", "PLUSOP", "SUMA", "Add", "Sumar"],
            Self::Subtract => ["-", "MINUSOP", "RESTA", "Sub", "Restar"],
            Self::Multiply => ["*", "MULTOP", "MULTIPLICACION", "Mul", "Multiplicar"],
            Self::Divide => ["/", "DIVOP", "DIVISION", "Div", "Dividir"],
        }
    }

    /// Micro's arithmetic, for the interpreter and for constant folding.
    pub(crate) fn apply(self, left: i64, right: i64) -> Result<i64, Fault> {
        match self {
            Self::Add => left.checked_add(right),
            Self::Subtract => left.checked_sub(right),
            Self::Multiply => left.checked_mul(right),
            Self::Divide if right == 0 => return Err(Fault::DivisionByZero),
            Self::Divide => left.checked_div(right),
        }
        .ok_or(Fault::Overflow)
    }

    /// These are the book's own. The others bind more tightly.
    pub(super) fn is_additive(&self) -> bool {
        matches!(self, Self::Add | Self::Subtract)
    }

    pub(crate) fn is_multiplicative(&self) -> bool {
        !self.is_additive()
    }

    pub(crate) const fn sign(self) -> &'static str {
        self.words()[0]
    }

    pub(super) fn token_name(self, keywords: Locale) -> &'static str {
        keywords.pick(self.words()[1], self.words()[2])
    }

    pub(crate) fn opcode(self, keywords: Locale) -> &'static str {
        keywords.pick(self.words()[3], self.words()[4])
    }
}
