//! The built-in functions. The thirteenth, `is`, is an operator.

use super::types::{ANY, BOOL, Base, CHAR, DOUBLE, INT, STRING, Type};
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

const NAMES: [(&str, Builtin); 12] = [
    ("lower", Lower),
    ("upper", Upper),
    ("round", Round),
    ("truncate", Truncate),
    ("len", Len),
    ("toString", ToString),
    ("toCharArray", ToCharArray),
    ("reverse", Reverse),
    ("max", Max),
    ("min", Min),
    ("sum", Sum),
    ("average", Average),
];

impl Builtin {
    pub(crate) fn named(word: &str) -> Option<Self> {
        NAMES.iter().find(|(name, _)| name.eq_ignore_ascii_case(word)).map(|(_, builtin)| *builtin)
    }

    pub(crate) fn names<'a>() -> impl Iterator<Item = &'a str> {
        NAMES.iter().map(|(name, _)| *name)
    }

    pub(crate) fn name(self) -> &'static str {
        NAMES[self as usize].0
    }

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
        let element = argument
            .element()
            .filter(|element| element.dimensions == 0 && element.base != Base::Null);
        match (self, argument, element) {
            (_, ANY, _) => Some(ANY),
            (Lower | Upper, STRING, _) | (ToString, INT | DOUBLE | BOOL, _) => Some(STRING),
            (Round | Truncate, INT | DOUBLE, _) | (Len, STRING, _) => Some(INT),
            (ToCharArray, STRING, _) => Some(CHAR.vector()),
            (Len, ..) => argument.element().and(Some(INT)),
            (Reverse, ..) => argument.element().and(Some(argument)),
            (Sum, _, Some(CHAR | BOOL)) => Some(INT),
            (Max | Min | Sum, ..) => element,
            (Average, _, Some(INT | DOUBLE | CHAR | BOOL)) => Some(DOUBLE),
            _ => None,
        }
    }
}
