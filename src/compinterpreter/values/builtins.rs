//! What the built-in functions do.

use std::cmp::Ordering;

use super::value::{Value, Vector};
use super::{heap, numbers, operations};
use crate::compinterpreter::rules::builtins::Builtin::{self, *};
use crate::compinterpreter::rules::fault::Fault;
use crate::compinterpreter::rules::types::{CHAR, DOUBLE, INT, Operator, STRING};

impl Builtin {
    pub(crate) fn call(self, argument: &Value) -> Result<Value, Fault> {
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
