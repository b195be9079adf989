//! The built-in functions. The thirteenth, `is`, is an operator.

use std::cmp::Ordering;

use super::fault::Fault;
use super::heap::{self, Vector};
use super::types::{ANY, BOOL, Base, CHAR, DOUBLE, INT, Operator, STRING, Type};
use super::value::Value;
use super::{numbers, operations};
use crate::diagnostic::{Text, text};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Builtin {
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
    pub(super) fn named(word: &str) -> Option<Self> {
        NAMES.iter().find(|(name, _)| name.eq_ignore_ascii_case(word)).map(|(_, builtin)| *builtin)
    }

    pub(super) fn names<'a>() -> impl Iterator<Item = &'a str> {
        NAMES.iter().map(|(name, _)| *name)
    }

    pub(super) fn name(self) -> &'static str {
        NAMES[self as usize].0
    }

    pub(super) fn wants(self) -> Text {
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
    pub(super) fn result(self, argument: Type) -> Option<Type> {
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

    pub(super) fn call(self, argument: &Value) -> Result<Value, Fault> {
        if self.result(argument.type_of()).is_none() {
            return Err(argument.misfit(|found| Fault::Argument(self, found)));
        }
        match (self, argument) {
            (Reverse, Value::Vector(vector)) => {
                vector.cells.borrow_mut().reverse();
                Ok(argument.clone())
            }
            (_, Value::Vector(vector)) => self.on_vector(vector),
            (Len, Value::String(length, buffer)) => {
                Ok(Value::Int(buffer.characters_in(*length) as i64))
            }
            (Round, Value::Double(number)) => {
                numbers::truncate(number.floor() + f64::from(number - number.floor() >= 0.5))
            }
            (Round | Truncate, _) => operations::convert(argument, INT),
            _ => argument.with_text(|text| match self {
                Lower => heap::string(&[&text.to_lowercase()]),
                Upper => heap::string(&[&text.to_uppercase()]),
                ToCharArray => {
                    let mut characters = text.chars().map(Value::Char);
                    heap::vector(CHAR, text.chars().count(), |_| {
                        Ok(characters.next().unwrap_or(Value::NULL))
                    })
                }
                _ => heap::string(&[text]),
            }),
        }
    }

    fn on_vector(self, vector: &Vector) -> Result<Value, Fault> {
        let cells = vector.cells.borrow();
        let length = Value::Int(cells.len() as i64);
        let sum = |cells: &[Value]| {
            let zero = match vector.element {
                STRING => heap::string(&[])?,
                DOUBLE => Value::Double(0.0),
                _ => Value::Int(0),
            };
            cells
                .iter()
                .try_fold(zero, |total, cell| operations::binary(Operator::Add, &total, cell))
        };
        let extreme = |cells: &[Value], beats: Ordering| {
            let best = cells.iter().reduce(|best, cell| {
                if operations::order(cell, best) == beats { cell } else { best }
            });
            best.cloned().ok_or(Fault::EmptyVector)
        };
        match self {
            Len => Ok(length),
            _ if let Some(null) = cells.iter().find(|cell| matches!(cell, Value::Null(_))) => {
                Err(null.misfit(|_| Fault::NullCell))
            }
            Max => extreme(&cells, Ordering::Greater),
            Min => extreme(&cells, Ordering::Less),
            Average if cells.is_empty() => Err(Fault::EmptyVector),
            Average => operations::binary(Operator::Divide, &sum(&cells)?, &length),
            _ => sum(&cells),
        }
    }
}
