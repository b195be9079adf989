//! Every operation on values of any type, as the tables in `types` allow.

use std::cmp::Ordering;

use super::heap;
use super::numbers;
use super::value::{Value, Vector};
use crate::compinterpreter::rules::fault::Fault;
use crate::compinterpreter::rules::limits::MAX_CELLS;
use crate::compinterpreter::rules::outcomes::Outcomes;
use crate::compinterpreter::rules::types::{CHAR, DOUBLE, INT, Operator, STRING, Type};
use crate::source::excerpt;

pub(crate) fn binary(operator: Operator, left: &Value, right: &Value) -> Result<Value, Fault> {
    match (operator.result(left.type_of(), right.type_of()), left) {
        (Some(STRING), Value::String(length, buffer)) => {
            right.with_text(|piece| heap::append(*length, buffer, piece))
        }
        (Some(STRING), _) => {
            left.with_text(|left| right.with_text(|right| heap::string(&[left, right])))
        }
        (Some(INT), _) => numbers::on_integers(operator, left, right),
        (Some(_), _) => numbers::on_doubles(operator, left, right),
        (None, _) => Err(left.misfit(|left| right.misfit(|right| Fault::Operands(left, right)))),
    }
}

pub(crate) fn negate(value: &Value) -> Result<Value, Fault> {
    match value {
        Value::Double(number) => Ok(Value::Double(-number)),
        Value::Int(_) | Value::Big(_) => {
            numbers::on_integers(Operator::Subtract, &Value::Int(0), value)
        }
        _ => Err(value.misfit(Fault::Operand)),
    }
}

/// For two values that are not null, and whose types compare.
pub(crate) fn order(left: &Value, right: &Value) -> Ordering {
    match left {
        Value::String(..) => left.with_text(|left| right.with_text(|right| left.cmp(right))),
        _ => numbers::compare(left, right),
    }
}

pub(crate) fn compare(left: &Value, right: &Value) -> Result<Outcomes, Fault> {
    match (left.usable()?, right.usable()?) {
        (Value::Null(_), Value::Null(_)) => Ok(Outcomes::BOTH_NULL),
        (Value::Null(_), _) | (_, Value::Null(_)) => Ok(Outcomes::ONE_NULL),
        _ if left.type_of().compares_with(right.type_of()) => Ok(order(left, right).into()),
        _ => Err(Fault::Operands(left.type_of(), right.type_of())),
    }
}

/// On assignment, argument and return.
pub(crate) fn convert(value: &Value, target: Type) -> Result<Value, Fault> {
    match value.type_of() {
        _ if matches!(value, Value::Null(_)) => value.usable().cloned(),
        source if source.converts_to(target) => changed(value, target),
        source => Err(Fault::Conversion(source, target)),
    }
}

pub(crate) fn cast(value: &Value, target: Type) -> Result<Value, Fault> {
    match value.type_of().casts_to(target) {
        true => changed(value, target),
        false => Err(value.misfit(|source| Fault::Cast(source, target))),
    }
}

fn changed(value: &Value, target: Type) -> Result<Value, Fault> {
    match (value, target) {
        _ if value.type_of() == target => Ok(value.clone()),
        (Value::Double(number), INT) => numbers::truncate(*number),
        (_, INT) => Ok(Value::Int(numbers::small(value).unwrap_or_default())),
        (_, DOUBLE) => numbers::finite(numbers::real(value)),
        (_, CHAR) => numbers::small(value)
            .and_then(|code| char::from_u32(code.try_into().ok()?))
            .map(Value::Char)
            .ok_or_else(|| Fault::NotACharacter(value.with_text(excerpt))),
        _ => value.with_text(|text| heap::string(&[text])),
    }
}

/// The vector and the position in it that `vector[index + offset]` means.
pub(crate) fn cell<'v>(
    vector: &'v Value,
    index: &Value,
    offset: i16,
) -> Result<(&'v Vector, usize), Fault> {
    let Value::Vector(vector) = vector else { return Err(vector.misfit(Fault::NotAVector)) };
    let length = vector.cells.borrow().len();
    if index.type_of() != INT {
        return Err(index.misfit(Fault::NotAnIndex));
    }
    match numbers::on_integers(Operator::Add, index, &Value::Int(offset.into()))? {
        Value::Int(at) if (0..length as i64).contains(&at) => Ok((vector, at as usize)),
        index => Err(Fault::OutOfRange { index: index.with_text(excerpt), length }),
    }
}

/// A vector with one size for each dimension, and null in each cell.
pub(crate) fn new_vector(cell: Type, sizes: &[Value]) -> Result<Value, Fault> {
    let length = |size: &Value| match (size.type_of(), numbers::real(size)) {
        (INT, ..0.0) => Err(Fault::NegativeSize),
        (INT, length) => Ok(length as usize),
        _ => Err(size.misfit(Fault::NotAnIndex)),
    };
    let row = |length| heap::vector(cell, length, |_| Ok(Value::NULL));
    match (length(&sizes[0])?, sizes.get(1).map(length).transpose()?) {
        (length, None) => row(length),
        (rows, Some(columns)) if rows.saturating_mul(columns) > MAX_CELLS => {
            Err(Fault::VectorTooLong)
        }
        (rows, Some(columns)) => heap::vector(cell.vector(), rows, |_| row(columns)),
    }
}
