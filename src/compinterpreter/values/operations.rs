//! The operators and conversions on values of any type, as the tables in `rules` allow.

use std::cmp::Ordering;

use super::heap::Heap;
use super::numbers;
use super::value::Value;
use crate::compinterpreter::rules::fault::Fault;
use crate::compinterpreter::rules::outcomes::Outcomes;
use crate::compinterpreter::rules::types::{CHAR, DOUBLE, INT, Operator, STRING, Type};
use crate::source::excerpt;

impl Heap {
    pub(crate) fn binary(
        &mut self,
        operator: Operator,
        left: Value,
        right: Value,
    ) -> Result<Value, Fault> {
        match operator.result(left.type_of(), right.type_of()) {
            Some(STRING) => self.join(left, right),
            Some(INT) => self.on_integers(operator, left, right),
            Some(_) => self.on_doubles(operator, left, right),
            None => Err(Fault::Operands(left.type_of(), right.type_of())),
        }
    }

    pub(crate) fn negate(&mut self, value: Value) -> Result<Value, Fault> {
        match value {
            Value::Double(number) => Ok(Value::Double(-number)),
            Value::Int(_) | Value::Big(_) => {
                self.on_integers(Operator::Subtract, Value::Int(0), value)
            }
            _ => Err(Fault::Operand(value.type_of())),
        }
    }

    /// For two values that are not null, and whose types can be compared.
    pub(super) fn order(&self, left: Value, right: Value) -> Ordering {
        match (left, right) {
            (Value::Int(left), Value::Int(right)) => left.cmp(&right),
            (Value::String(left), Value::String(right)) => self.order_of_strings(left, right),
            _ => self.order_of_numbers(left, right),
        }
    }

    pub(crate) fn compare(&self, left: Value, right: Value) -> Result<Outcomes, Fault> {
        match (left.usable()?, right.usable()?) {
            (Value::Null(_), Value::Null(_)) => Ok(Outcomes::BOTH_NULL),
            (Value::Null(_), _) | (_, Value::Null(_)) => Ok(Outcomes::ONE_NULL),
            _ if left.type_of().compares_with(right.type_of()) => {
                Ok(self.order(left, right).into())
            }
            _ => Err(Fault::Operands(left.type_of(), right.type_of())),
        }
    }

    /// On assignment, argument and return. Null fits every type.
    pub(crate) fn convert(&mut self, value: Value, target: Type) -> Result<Value, Fault> {
        if let Value::Null(_) = value {
            return value.usable();
        }
        if !value.type_of().converts_to(target) {
            return Err(Fault::Conversion(value.type_of(), target));
        }
        self.change_type(value, target)
    }

    pub(crate) fn cast(&mut self, value: Value, target: Type) -> Result<Value, Fault> {
        if !value.usable()?.type_of().casts_to(target) {
            return Err(Fault::Cast(value.type_of(), target));
        }
        self.change_type(value, target)
    }

    /// The caller has checked that the language allows this change.
    fn change_type(&mut self, value: Value, target: Type) -> Result<Value, Fault> {
        if value.type_of() == target {
            return Ok(value);
        }
        match (value, target) {
            (Value::Double(number), INT) => self.truncate(number),
            (_, INT) => Ok(Value::Int(numbers::small(value).expect("a char or a bool"))),
            (_, DOUBLE) => numbers::finite(self.real(value)),
            (_, CHAR) => match numbers::small(value).and_then(numbers::character) {
                Some(character) => Ok(Value::Char(character)),
                None => Err(Fault::NotACharacter(self.with_text(value, excerpt))),
            },
            _ => self.new_string(self.with_text(value, str::to_owned)),
        }
    }
}
