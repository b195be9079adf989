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
    /// The scanner knows the operators of this list.
    pub(crate) const ALL: [Self; 4] = [Self::Add, Self::Subtract, Self::Multiply, Self::Divide];

    /// How it is written in a program: one ASCII character.
    pub(crate) const fn sign(self) -> &'static str {
        match self {
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Multiply => "*",
            Self::Divide => "/",
        }
    }

    pub(super) fn with_sign(sign: u8) -> Option<Self> {
        Self::ALL.into_iter().find(|operator| operator.sign().as_bytes() == [sign])
    }

    /// The name of its token: the course's, or for an extension one in the same style.
    pub(super) fn token_name(self, keywords: Locale) -> &'static str {
        match self {
            Self::Add => keywords.pick("PLUSOP", "SUMA"),
            Self::Subtract => keywords.pick("MINUSOP", "RESTA"),
            Self::Multiply => keywords.pick("MULTOP", "MULTIPLICACION"),
            Self::Divide => keywords.pick("DIVOP", "DIVISION"),
        }
    }

    /// Its name in three-address code.
    pub(crate) fn opcode(self, keywords: Locale) -> &'static str {
        match self {
            Self::Add => keywords.pick("Add", "Sumar"),
            Self::Subtract => keywords.pick("Sub", "Restar"),
            Self::Multiply => keywords.pick("Mul", "Multiplicar"),
            Self::Divide => keywords.pick("Div", "Dividir"),
        }
    }

    /// The additive operators are the book's own. The multiplicative ones bind more tightly.
    pub(super) fn is_additive(&self) -> bool {
        match self {
            Self::Add | Self::Subtract => true,
            Self::Multiply | Self::Divide => false,
        }
    }

    pub(crate) fn is_multiplicative(&self) -> bool {
        !self.is_additive()
    }

    /// Whether the course's own Micro has it, with these keywords. `--strict` refuses the others.
    pub(super) fn is_in_the_course(self, keywords: Locale) -> bool {
        match self {
            Self::Add | Self::Subtract => true,
            Self::Multiply | Self::Divide => keywords == Locale::English,
        }
    }

    /// Micro's arithmetic, for the interpreter and for constant folding.
    pub(crate) fn apply(self, left: i64, right: i64) -> Result<i64, Fault> {
        let result = match self {
            Self::Add => left.checked_add(right),
            Self::Subtract => left.checked_sub(right),
            Self::Multiply => left.checked_mul(right),
            Self::Divide if right == 0 => return Err(Fault::DivisionByZero),
            Self::Divide => left.checked_div(right),
        };
        result.ok_or(Fault::Overflow)
    }
}
