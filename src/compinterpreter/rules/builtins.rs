//! The built-in functions, and the types that they take and give.

use super::types::{ANY, BOOL, CHAR, DOUBLE, INT, STRING, Type};
use crate::diagnostic::{Text, text};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Builtin {
    Lower,
    Upper,
    Round,
    Truncate,
    Len,
    ToString,
    ToCharArray,
    /// Works in place, and gives that same vector.
    Reverse,
    Max,
    Min,
    Sum,
    Average,
}
use Builtin::*;

const ALL: [Builtin; 12] =
    [Lower, Upper, Round, Truncate, Len, ToString, ToCharArray, Reverse, Max, Min, Sum, Average];

impl Builtin {
    pub(crate) fn named(word: &str) -> Option<Self> {
        ALL.into_iter().find(|builtin| builtin.name().eq_ignore_ascii_case(word))
    }

    pub(crate) fn names<'a>() -> impl Iterator<Item = &'a str> {
        ALL.into_iter().map(|builtin| builtin.name())
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Lower => "lower",
            Upper => "upper",
            Round => "round",
            Truncate => "truncate",
            Len => "len",
            ToString => "toString",
            ToCharArray => "toCharArray",
            Reverse => "reverse",
            Max => "max",
            Min => "min",
            Sum => "sum",
            Average => "average",
        }
    }

    /// What it takes, in the words of a message.
    pub(crate) fn wants(self) -> Text {
        match self {
            Lower | Upper | ToCharArray => text!("a string", "una cadena"),
            Round | Truncate => text!("a number", "un número"),
            Len => text!("a vector or a string", "un vector o una cadena"),
            ToString => text!("a number or a bool", "un número o un bool"),
            Reverse => text!("a vector", "un vector"),
            Max | Min | Sum => text!("a vector of one dimension", "un vector de una dimensión"),
            Average => text!(
                "a vector of int, double, char or bool",
                "un vector de int, double, char o bool"
            ),
        }
    }

    /// `None` if it does not take an `argument` of that type.
    pub(crate) fn result(self, argument: Type) -> Option<Type> {
        if argument == ANY {
            return Some(ANY);
        }
        let is_vector = argument.dimensions > 0;
        match (self, argument) {
            (Lower | Upper, STRING) => Some(STRING),
            (Round | Truncate, INT | DOUBLE) => Some(INT),
            (ToString, INT | DOUBLE | BOOL) => Some(STRING),
            (ToCharArray, STRING) => Some(CHAR.vector()),
            (Len, _) if is_vector || argument == STRING => Some(INT),
            (Reverse, _) if is_vector => Some(argument),
            (Max | Min | Sum | Average, _) => self.result_for_cells(argument.element()?),
            _ => None,
        }
    }

    /// The result of `max`, `min`, `sum` or `average`, for a vector with cells of this type.
    fn result_for_cells(self, cell: Type) -> Option<Type> {
        match (self, cell) {
            (Max | Min, INT | DOUBLE | CHAR | BOOL | STRING) => Some(cell),
            (Sum, INT | CHAR | BOOL) => Some(INT),
            (Sum, DOUBLE | STRING) => Some(cell),
            (Average, INT | DOUBLE | CHAR | BOOL) => Some(DOUBLE),
            _ => None,
        }
    }
}
