//! Arithmetic on integers of any size and on finite doubles. Here a `char` is its code, and a
//! `bool` is 1 or 0.

use std::borrow::Cow;
use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::{FromPrimitive, Signed, ToPrimitive, Zero};

use super::heap;
use super::value::{Value, scientific};
use crate::compinterpreter::rules::fault::Fault;
use crate::compinterpreter::rules::limits::MAX_INTEGER_BITS;
use crate::compinterpreter::rules::types::Operator;

/// An integer of up to this many bits is within a double's range.
const DOUBLE_RANGE_BITS: u64 = 1000;

pub(crate) fn small(value: &Value) -> Option<i64> {
    match value {
        Value::Int(number) => Some(*number),
        Value::Bool(truth) => Some(i64::from(*truth)),
        Value::Char(character) => Some(u32::from(*character).into()),
        _ => None,
    }
}

fn whole(value: &Value) -> Option<Cow<'_, BigInt>> {
    match value {
        Value::Big(big) => Some(Cow::Borrowed(&big.number)),
        _ => small(value).map(|number| Cow::Owned(number.into())),
    }
}

/// Infinite for an integer beyond a double's range.
pub(crate) fn real(value: &Value) -> f64 {
    match value {
        Value::Double(number) => *number,
        Value::Big(big) => big.number.to_f64().unwrap_or(f64::INFINITY),
        _ => small(value).unwrap_or_default() as f64,
    }
}

pub(crate) fn finite(number: f64) -> Result<Value, Fault> {
    if number.is_finite() { Ok(Value::Double(number)) } else { Err(Fault::NotFinite) }
}

pub(crate) fn truncate(number: f64) -> Result<Value, Fault> {
    match number.to_i64() {
        Some(small) => Ok(Value::Int(small)),
        None => heap::integer(BigInt::from_f64(number).ok_or(Fault::NotFinite)?),
    }
}

/// `+`, `-`, `*` or `^` on two integers.
pub(crate) fn on_integers(operator: Operator, left: &Value, right: &Value) -> Result<Value, Fault> {
    let quick = small(left).zip(small(right)).and_then(|(left, right)| match operator {
        Operator::Add => left.checked_add(right),
        Operator::Subtract => left.checked_sub(right),
        Operator::Multiply => left.checked_mul(right),
        _ => left.checked_pow(right.try_into().ok()?),
    });
    if let Some(result) = quick {
        return Ok(Value::Int(result));
    }
    let (left, right) = (&*whole(left).unwrap_or_default(), &*whole(right).unwrap_or_default());
    heap::integer(match operator {
        Operator::Add => left + right,
        Operator::Subtract => left - right,
        Operator::Multiply if left.bits() + right.bits() > MAX_INTEGER_BITS + 1 => {
            return Err(Fault::IntegerTooLarge);
        }
        Operator::Multiply => left * right,
        _ => integer_power(left, right)?,
    })
}

#[inline]
pub(crate) fn power(base: f64, exponent: f64) -> f64 {
    if exponent == 2.0 { base * base } else { base.powf(exponent) }
}

fn integer_power(base: &BigInt, exponent: &BigInt) -> Result<BigInt, Fault> {
    match base.to_i64() {
        Some(0) if exponent.is_negative() => Err(Fault::DivisionByZero),
        Some(-1) if !exponent.bit(0) => Ok(1.into()),
        Some(-1..=1) => Ok(base.clone()),
        _ if exponent.is_negative() => Ok(0.into()),
        _ => {
            let dropped = base.bits().saturating_sub(DOUBLE_RANGE_BITS);
            let bits_each =
                (base.magnitude() >> dropped).to_f64().unwrap_or_default().log2() + dropped as f64;
            let fits = |times: &u32| bits_each * f64::from(*times) < MAX_INTEGER_BITS as f64;
            Ok(base.pow(exponent.to_u32().filter(fits).ok_or(Fault::IntegerTooLarge)?))
        }
    }
}

/// Any operator whose result is a double.
pub(crate) fn on_doubles(operator: Operator, left: &Value, right: &Value) -> Result<Value, Fault> {
    let (a, b) = (real(left), real(right));
    if b == 0.0 && matches!(operator, Operator::Divide | Operator::Remainder) {
        return Err(Fault::DivisionByZero);
    }
    if (a.abs() >= EXACT || b.abs() >= EXACT)
        && let Some(result) = on_large_integers(operator, left, right)
    {
        return finite(result);
    }
    finite(match operator {
        _ if a.is_infinite() || b.is_infinite() => f64::NAN,
        Operator::Add => a + b,
        Operator::Subtract => a - b,
        Operator::Multiply => a * b,
        Operator::Divide => a / b,
        Operator::Remainder => a % b,
        Operator::Power => power(a, b),
        Operator::Root => root(a, b),
    })
}

/// Below this, every integer is a double.
pub(crate) const EXACT: f64 = (1_u64 << 53) as f64;

/// For integers that would lose digits, or not fit, if they were made doubles first.
fn on_large_integers(operator: Operator, left: &Value, right: &Value) -> Option<f64> {
    let (left, right) = (&*whole(left)?, &*whole(right)?);
    match operator {
        Operator::Remainder => (left % right).to_f64(),
        Operator::Divide if (left % right).is_zero() => (left / right).to_f64(),
        Operator::Divide => {
            let dropped = left.bits().max(right.bits()).saturating_sub(DOUBLE_RANGE_BITS);
            Some((left >> dropped).to_f64()? / (right >> dropped).to_f64()?)
        }
        Operator::Root => {
            let degree = right
                .to_u32()
                .filter(|degree| *degree > 0 && (degree % 2 == 1 || left.is_positive()))?;
            let dropped = left.bits().saturating_sub(DOUBLE_RANGE_BITS);
            let estimate = root((left >> dropped).to_f64()?, degree.into())
                * (dropped as f64 / f64::from(degree)).exp2();
            // Only a root that is near an integer can be an exact one.
            let is_near = (estimate - estimate.round()).abs() <= estimate.abs() * 1e-9;
            let exact =
                is_near.then(|| left.nth_root(degree)).filter(|root| root.pow(degree) == *left);
            exact.map_or(Some(estimate), |root| root.to_f64())
        }
        _ => None,
    }
}

/// Exact where an exact root exists, although `1 / degree` is not.
fn root(radicand: f64, degree: f64) -> f64 {
    if degree == 0.0 {
        return f64::NAN;
    }
    if radicand < 0.0 && degree.abs() % 2.0 == 1.0 {
        return -root(-radicand, degree);
    }
    if degree == 2.0 {
        return radicand.sqrt();
    }
    let rough = radicand.powf(degree.recip());
    let correction = rough * (radicand / rough.powf(degree) - 1.0) / degree;
    let refined = if correction.abs() < rough * 1e-9 { rough + correction } else { rough };
    let tidy: f64 = scientific(refined).parse().unwrap_or(refined);
    let miss = |root: f64| (root.powf(degree) - radicand).abs();
    if miss(tidy) <= miss(refined).max(radicand * f64::EPSILON) { tidy } else { refined }
}

/// Exact, even between a huge integer and a double.
pub(crate) fn compare(left: &Value, right: &Value) -> Ordering {
    let (a, b) = (real(left), real(right));
    if a != b || a.abs() < EXACT {
        return a.partial_cmp(&b).unwrap_or(Ordering::Equal);
    }
    let exact = |value, number| whole(value).or_else(|| BigInt::from_f64(number).map(Cow::Owned));
    exact(left, a).cmp(&exact(right, b))
}
