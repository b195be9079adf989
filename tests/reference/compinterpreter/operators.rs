//! The operators' tables.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::tree::Operator;
use super::values::{BOOL, CHAR, DOUBLE, INT, Outcome, STRING, Stop, Type, Value, truncate};

pub(super) fn negate(value: &Value) -> Outcome {
    match value {
        Value::Int(number) => Ok(Value::Int(-number)),
        Value::Double(number) => Ok(Value::Double(-number)),
        _ => Err(Stop::Error),
    }
}

/// `++` or `--`.
pub(super) fn step(value: &Value, operator: Operator) -> Outcome {
    if !is_number(value.of_type()) {
        return Err(Stop::Error);
    }
    apply(value, operator, &Value::Int(BigInt::one()))
}

pub(super) fn apply(left: &Value, operator: Operator, right: &Value) -> Outcome {
    let holds = |test: fn(Ordering) -> bool| Ok(Value::Bool(order(left, right)?.is_some_and(test)));
    match operator {
        Operator::Or => Ok(Value::Bool(left.truth()? | right.truth()?)),
        Operator::And => Ok(Value::Bool(left.truth()? & right.truth()?)),
        Operator::Equal => Ok(Value::Bool(are_equal(left, right)?)),
        Operator::NotEqual => Ok(Value::Bool(!are_equal(left, right)?)),
        Operator::Less => holds(Ordering::is_lt),
        Operator::LessOrEqual => holds(Ordering::is_le),
        Operator::Greater => holds(Ordering::is_gt),
        Operator::GreaterOrEqual => holds(Ordering::is_ge),
        Operator::Add if are_joined(left.of_type(), right.of_type()) => {
            Value::string(format!("{left}{right}"))
        }
        _ => arithmetic(left, operator, right),
    }
}

fn is_number(of_type: Type) -> bool {
    of_type == INT || of_type == DOUBLE
}

fn are_joined(left: Type, right: Type) -> bool {
    let is_plain = |of_type| [INT, DOUBLE, BOOL, CHAR, STRING].contains(&of_type);
    if left == STRING || right == STRING {
        return is_plain(left) && is_plain(right);
    }
    left == CHAR && right == CHAR
}

pub(super) fn are_equal(left: &Value, right: &Value) -> Outcome<bool> {
    if let (Value::Null, Value::Null) = (left, right) {
        return Ok(true);
    }
    Ok(order(left, right)? == Some(Ordering::Equal))
}

/// `None` if either value is `null`.
pub(super) fn order(left: &Value, right: &Value) -> Outcome<Option<Ordering>> {
    match (left, right) {
        (Value::Null, _) | (_, Value::Null) => Ok(None),
        (Value::Bool(left), Value::Bool(right)) => Ok(left.partial_cmp(right)),
        (Value::String(left), Value::String(right)) => Ok(left.chars().partial_cmp(right.chars())),
        _ => Ok(whole_and_fraction(left)?.partial_cmp(&whole_and_fraction(right)?)),
    }
}

/// Numbers of any type compare exactly in this form.
fn whole_and_fraction(value: &Value) -> Outcome<(BigInt, f64)> {
    match value {
        Value::Double(number) => Ok((truncate(*number), number.fract())),
        Value::Int(_) | Value::Char(_) => Ok((value.whole_number().unwrap(), 0.0)),
        _ => Err(Stop::Error),
    }
}

fn arithmetic(left: &Value, operator: Operator, right: &Value) -> Outcome {
    let partners: &[Type] = match operator {
        Operator::Add | Operator::Subtract => &[INT, DOUBLE, CHAR, BOOL],
        Operator::Multiply | Operator::Divide => &[INT, DOUBLE, CHAR],
        _ => &[INT, DOUBLE],
    };
    let fits = |number: &Value, partner: &Value| {
        is_number(number.of_type()) && partners.contains(&partner.of_type())
    };
    if !fits(left, right) && !fits(right, left) {
        return Err(Stop::Error);
    }
    if operator == Operator::Root {
        return root(left, right);
    }
    if let (Some(left), Some(right)) = (left.whole_number(), right.whole_number()) {
        return whole_arithmetic(left, operator, right);
    }
    let (Ok(left), Ok(right)) = (left.real_number(), right.real_number()) else {
        // An integer is too large for a double, though the result might not be.
        return Err(Stop::CannotJudge);
    };
    Value::double(match operator {
        Operator::Add => left + right,
        Operator::Subtract => left - right,
        Operator::Multiply => left * right,
        Operator::Divide => left / right,
        Operator::Remainder => left % right,
        _ => left.powf(right),
    })
}

fn whole_arithmetic(left: BigInt, operator: Operator, right: BigInt) -> Outcome {
    match operator {
        Operator::Add => Value::int(left + right),
        Operator::Subtract => Value::int(left - right),
        Operator::Multiply => Value::int(left * right),
        Operator::Power => whole_power(left, right),
        _ if right.is_zero() => Err(Stop::Error),
        Operator::Remainder => Value::Int(left % right).cast(DOUBLE),
        _ => Value::double(nearest_quotient(&left, &right)),
    }
}

/// Writes the quotient with more decimals than can matter, and lets Rust round that text.
fn nearest_quotient(dividend: &BigInt, divisor: &BigInt) -> f64 {
    let decimals = divisor.bits() as u32 + 60;
    let scaled = dividend * BigInt::from(10).pow(decimals);
    let last_digit = if (&scaled % divisor).is_zero() { 0 } else { 1 };
    format!("{}.{last_digit}e-{decimals}", scaled / divisor).parse().unwrap()
}

fn whole_power(base: BigInt, exponent: BigInt) -> Outcome {
    if exponent.is_zero() {
        return Value::int(BigInt::one());
    }
    if base.is_zero() && exponent.is_negative() {
        return Err(Stop::Error);
    }
    if base.abs() <= BigInt::one() {
        let is_odd = exponent.bit(0);
        return Value::int(if is_odd { base } else { base.abs() });
    }
    if exponent.is_negative() {
        return Value::int(BigInt::ZERO);
    }
    match exponent.to_u32() {
        Some(exponent) if exponent <= 1100 => Value::int(base.pow(exponent)),
        _ => Err(Stop::CannotJudge),
    }
}

/// Only square roots and exact roots have one right answer to the last bit.
fn root(radicand: &Value, degree: &Value) -> Outcome {
    let (Ok(number), Ok(degree)) = (radicand.real_number(), degree.real_number()) else {
        return Err(Stop::CannotJudge);
    };
    if degree == 0.0 || (number < 0.0 && degree % 2.0 == 0.0) {
        return Err(Stop::Error);
    }
    if degree.fract() != 0.0 || !(1.0..100.0).contains(&degree) {
        return Err(Stop::CannotJudge);
    }
    let (whole, fraction) = whole_and_fraction(radicand)?;
    let whole_root = whole.nth_root(degree as u32);
    if fraction == 0.0 && whole_root.pow(degree as u32) == whole {
        return Value::Int(whole_root).cast(DOUBLE);
    }
    if degree == 2.0 && truncate(number) == whole {
        return Value::double(number.sqrt());
    }
    Err(Stop::CannotJudge)
}
