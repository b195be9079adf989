//! What the built-in functions do.

use std::cmp::Ordering;

use num_bigint::BigInt;

use super::heap::Heap;
use super::packed::Packed;
use super::value::{Str, Value, VectorId};
use super::{numbers, strings};
use crate::compinterpreter::rules::builtins::Builtin;
use crate::compinterpreter::rules::fault::Fault;
use crate::compinterpreter::rules::types::{CHAR, DOUBLE, INT, Operator, STRING, Type};

impl Heap {
    pub(crate) fn call(&mut self, builtin: Builtin, argument: Value) -> Result<Value, Fault> {
        if builtin.result(argument.type_of()).is_none() {
            return Err(Fault::Argument(builtin, argument.type_of()));
        }
        match (builtin, argument) {
            (Builtin::Lower, Value::String(string)) => {
                self.new_string(self.text(string).to_lowercase())
            }
            (Builtin::Upper, Value::String(string)) => {
                self.new_string(self.text(string).to_uppercase())
            }
            (Builtin::ToCharArray, Value::String(string)) => self.characters(string),
            (Builtin::Len, Value::String(string)) => {
                Ok(Value::Int(self.characters_in(string) as i64))
            }
            (Builtin::Len, Value::Vector(id, _)) => Ok(Value::Int(self.cells(id).len() as i64)),
            (Builtin::Reverse, Value::Vector(id, _)) => {
                self.cells_mut(id).reverse();
                Ok(argument)
            }
            (Builtin::Max, Value::Vector(id, _)) => self.extreme(id, Ordering::Greater),
            (Builtin::Min, Value::Vector(id, _)) => self.extreme(id, Ordering::Less),
            (Builtin::Sum, Value::Vector(id, cell)) => self.sum(id, cell),
            (Builtin::Average, Value::Vector(id, cell)) => self.average(id, cell),
            (Builtin::Round, Value::Double(number)) => {
                self.truncate(numbers::round_half_up(number))
            }
            (Builtin::Round | Builtin::Truncate, _) => self.convert(argument, INT),
            (Builtin::ToString, _) => self.new_string(self.with_text(argument, str::to_owned)),
            _ => unreachable!("the rules allow no other argument"),
        }
    }

    fn characters(&mut self, string: Str) -> Result<Value, Fault> {
        let id = self.new_cells(self.characters_in(string))?;
        let text = self.text(string).to_owned();
        for (cell, character) in self.cells_mut(id).iter_mut().zip(text.chars()) {
            *cell = Value::Char(character).pack();
        }
        Ok(Value::Vector(id, CHAR))
    }

    fn cells_with_no_null(
        &self,
        id: VectorId,
    ) -> Result<impl Iterator<Item = Value> + use<'_>, Fault> {
        let cells = self.cells(id);
        if cells.iter().any(|cell| cell.is_null()) {
            return Err(Fault::NullCell);
        }
        Ok(cells.iter().map(|cell| cell.unpack()))
    }

    /// The first of the greatest cells, or of the least.
    fn extreme(&self, id: VectorId, wanted: Ordering) -> Result<Value, Fault> {
        let packed = self.cells(id);
        if let Some(best) = extreme_number(packed, Packed::int, wanted) {
            return Ok(Value::Int(best));
        }
        if let Some(best) = extreme_number(packed, Packed::double, wanted) {
            return Ok(Value::Double(best));
        }
        let mut cells = self.cells_with_no_null(id)?;
        let mut best = cells.next().ok_or(Fault::EmptyVector)?;
        for cell in cells {
            if self.order(cell, best) == wanted {
                best = cell;
            }
        }
        Ok(best)
    }

    /// The running total stays out of the heap, which could not free it before the sum ends.
    fn sum(&mut self, id: VectorId, cell_type: Type) -> Result<Value, Fault> {
        let cells = self.cells_with_no_null(id)?;
        match cell_type {
            STRING => {
                let mut total = String::new();
                for cell in cells {
                    self.push_text(cell, &mut total);
                    strings::check_length(total.len())?;
                }
                self.new_string(total)
            }
            DOUBLE => numbers::finite(self.cells(id).iter().filter_map(|cell| cell.double()).sum()),
            _ => {
                // Even the longest vector of 64-bit integers has a sum that fits in 128 bits.
                let mut small_ones: i128 = 0;
                let mut big_ones = BigInt::ZERO;
                for cell in cells {
                    match cell {
                        Value::Big(id) => big_ones += self.big(id),
                        _ => small_ones += i128::from(numbers::small(cell).expect("not null")),
                    }
                }
                self.new_integer(big_ones + small_ones)
            }
        }
    }

    fn average(&mut self, id: VectorId, cell_type: Type) -> Result<Value, Fault> {
        let count = self.cells(id).len();
        if count == 0 {
            return Err(Fault::EmptyVector);
        }
        let sum = self.sum(id, cell_type)?;
        self.binary(Operator::Divide, sum, Value::Int(count as i64))
    }
}

/// Like `Heap::extreme`, if each cell holds a `number` of one kind. Comparing those needs no look at
/// their types. Without this and the similar loop in `sum`, `marks.ci` takes nine times as long.
fn extreme_number<T: PartialOrd>(
    cells: &[Packed],
    number: impl Fn(Packed) -> Option<T>,
    wanted: Ordering,
) -> Option<T> {
    let mut best = number(*cells.first()?)?;
    for &cell in cells {
        let cell = number(cell)?;
        let wins = if wanted == Ordering::Greater { cell > best } else { cell < best };
        if wins {
            best = cell;
        }
    }
    Some(best)
}
