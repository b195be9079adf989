//! The built-in functions.

use std::cmp::Ordering;

use num_bigint::BigInt;

use super::operators;
use super::tree::{Builtin, Operator};
use super::values::{BOOL, CHAR, DOUBLE, INT, Outcome, STRING, Stop, Value, Vector, truncate};

pub(super) fn apply(builtin: Builtin, argument: &Value) -> Outcome {
    match (builtin, argument) {
        (Builtin::Lower, Value::String(text)) => Value::string(text.to_lowercase()),
        (Builtin::Upper, Value::String(text)) => Value::string(text.to_uppercase()),
        (Builtin::Round | Builtin::Truncate, Value::Int(_)) => Ok(argument.clone()),
        (Builtin::Round, Value::Double(number)) => Value::int(round(*number)),
        (Builtin::Truncate, Value::Double(number)) => Value::int(truncate(*number)),
        (Builtin::Len, Value::String(text)) => Value::int(text.chars().count().into()),
        (Builtin::Len, Value::Vector(vector)) => Value::int(vector.cells.borrow().len().into()),
        (Builtin::ToString, Value::Int(_) | Value::Double(_) | Value::Bool(_)) => {
            Value::string(argument.to_string())
        }
        (Builtin::ToCharArray, Value::String(text)) => {
            Ok(Value::vector(CHAR, text.chars().map(Value::Char).collect()))
        }
        (Builtin::Reverse, Value::Vector(vector)) => {
            vector.cells.borrow_mut().reverse();
            Ok(argument.clone())
        }
        (Builtin::Max, Value::Vector(vector)) => extreme(vector, Ordering::Greater),
        (Builtin::Min, Value::Vector(vector)) => extreme(vector, Ordering::Less),
        (Builtin::Sum, Value::Vector(vector)) => sum(vector),
        (Builtin::Average, Value::Vector(vector)) => {
            let length = Value::Int(vector.cells.borrow().len().into());
            operators::apply(&sum(vector)?, Operator::Divide, &length)
        }
        _ => Err(Stop::Error),
    }
}

/// Halves go up, also below zero.
fn round(number: f64) -> BigInt {
    if number.fract() >= 0.5 {
        truncate(number) + 1
    } else if number.fract() < -0.5 {
        truncate(number) - 1
    } else {
        truncate(number)
    }
}

/// The cells of a vector of one dimension, none of which may be `null`.
fn plain_cells(vector: &Vector) -> Outcome<Vec<Value>> {
    let cells = vector.cells.borrow();
    let is_plain = [INT, DOUBLE, BOOL, CHAR, STRING].contains(&vector.cell_type);
    if !is_plain || cells.iter().any(|cell| matches!(cell, Value::Null)) {
        return Err(Stop::Error);
    }
    Ok(cells.clone())
}

fn extreme(vector: &Vector, wanted: Ordering) -> Outcome {
    let cells = plain_cells(vector)?;
    let mut best = cells.first().ok_or(Stop::Error)?;
    for cell in &cells {
        if operators::order(cell, best)? == Some(wanted) {
            best = cell;
        }
    }
    Ok(best.clone())
}

fn sum(vector: &Vector) -> Outcome {
    let mut total = match vector.cell_type {
        DOUBLE => Value::Double(0.0),
        STRING => Value::String(String::new()),
        _ => Value::Int(BigInt::ZERO),
    };
    for cell in plain_cells(vector)? {
        total = operators::apply(&total, Operator::Add, &cell)?;
    }
    Ok(total)
}
