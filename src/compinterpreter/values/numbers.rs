//! Arithmetic on integers of any size and on finite doubles. Here a `char` is its code, and a
//! `bool` is 1 or 0.

use std::borrow::Cow;
use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::{FromPrimitive, Signed, ToPrimitive, Zero};

use super::heap::Heap;
use super::roots::{root, root_of_large_integer};
use super::value::Value;
use crate::compinterpreter::rules::fault::Fault;
use crate::compinterpreter::rules::limits::MAX_INTEGER_BITS;
use crate::compinterpreter::rules::types::Operator;

/// Every integer below this is also a double.
const FIRST_INEXACT: i64 = 1 << 53;
/// An integer of up to this many bits is within a double's range.
pub(super) const DOUBLE_RANGE_BITS: u64 = 1000;

/// An int that fits in 64 bits, a char or a bool.
pub(super) fn small(value: Value) -> Option<i64> {
    match value {
        Value::Int(number) => Some(number),
        Value::Bool(truth) => Some(i64::from(truth)),
        Value::Char(character) => Some(u32::from(character).into()),
        _ => None,
    }
}

/// Whether the integer surely keeps all its digits as a double.
#[inline]
pub(crate) fn is_exact(number: i64) -> bool {
    -FIRST_INEXACT < number && number < FIRST_INEXACT
}

#[inline]
pub(crate) fn character(code: i64) -> Option<char> {
    char::from_u32(code.try_into().ok()?)
}

#[inline]
pub(crate) fn checked_power(base: i64, exponent: i64) -> Option<i64> {
    // Series alternate their sign with `(-1) ^ k`. Without this, `leibniz.ci` takes four times as long.
    if base == -1 {
        return Some(if exponent % 2 == 0 { 1 } else { -1 });
    }
    base.checked_pow(exponent.try_into().ok()?)
}

#[inline]
pub(crate) fn power(base: f64, exponent: f64) -> f64 {
    if exponent == 2.0 { base * base } else { base.powf(exponent) }
}

pub(crate) fn round_half_up(number: f64) -> f64 {
    let below = number.floor();
    if number - below >= 0.5 { below + 1.0 } else { below }
}

pub(crate) fn finite(number: f64) -> Result<Value, Fault> {
    if number.is_finite() { Ok(Value::Double(number)) } else { Err(Fault::NotFinite) }
}

impl Heap {
    /// `None` for a double.
    fn whole(&self, value: Value) -> Option<Cow<'_, BigInt>> {
        match value {
            Value::Big(id) => Some(Cow::Borrowed(self.big(id))),
            _ => Some(Cow::Owned(small(value)?.into())),
        }
    }

    /// The nearest double, which is infinite for an integer beyond a double's range.
    pub(super) fn real(&self, value: Value) -> f64 {
        match value {
            Value::Double(number) => number,
            Value::Big(id) => self.big(id).to_f64().unwrap_or(f64::INFINITY),
            _ => small(value).expect("a number") as f64,
        }
    }

    pub(super) fn truncate(&mut self, number: f64) -> Result<Value, Fault> {
        match number.to_i64() {
            Some(small) => Ok(Value::Int(small)),
            None => self.new_integer(BigInt::from_f64(number).ok_or(Fault::NotFinite)?),
        }
    }

    /// `+`, `-`, `*` or `^` on two integers.
    pub(super) fn on_integers(
        &mut self,
        operator: Operator,
        left: Value,
        right: Value,
    ) -> Result<Value, Fault> {
        if let (Some(left), Some(right)) = (small(left), small(right))
            && let Some(result) = on_small_integers(operator, left, right)
        {
            return Ok(Value::Int(result));
        }
        let left = self.whole(left).expect("an integer");
        let right = self.whole(right).expect("an integer");
        let result = on_big_integers(operator, &left, &right)?;
        self.new_integer(result)
    }

    /// Any operator whose result is a double.
    pub(crate) fn on_doubles(
        &self,
        operator: Operator,
        left: Value,
        right: Value,
    ) -> Result<Value, Fault> {
        let a = self.real(left);
        let b = self.real(right);
        if b == 0.0 && matches!(operator, Operator::Divide | Operator::Remainder) {
            return Err(Fault::DivisionByZero);
        }
        if (may_be_rounded(a) || may_be_rounded(b))
            && let (Some(left), Some(right)) = (self.whole(left), self.whole(right))
            && let Some(result) = double_from_large_integers(operator, &left, &right)
        {
            return finite(result);
        }
        if a.is_infinite() || b.is_infinite() {
            return Err(Fault::NotFinite);
        }
        finite(match operator {
            Operator::Add => a + b,
            Operator::Subtract => a - b,
            Operator::Multiply => a * b,
            Operator::Divide => a / b,
            Operator::Remainder => a % b,
            Operator::Power => power(a, b),
            Operator::Root => root(a, b),
        })
    }

    /// Exact, even between a huge integer and a double.
    pub(super) fn order_of_numbers(&self, left: Value, right: Value) -> Ordering {
        let a = self.real(left);
        let b = self.real(right);
        if a != b || !may_be_rounded(a) {
            return a.partial_cmp(&b).expect("no value is NaN");
        }
        // Two numbers that round to the same large double are both whole.
        let exactly = |value, real| self.whole(value).or(BigInt::from_f64(real).map(Cow::Owned));
        exactly(left, a).cmp(&exactly(right, b))
    }
}

fn may_be_rounded(real: f64) -> bool {
    real.abs() >= FIRST_INEXACT as f64
}

/// `+`, `-`, `*` or `^`. It gives `None` for a result that needs more care, or more than 64 bits.
pub(crate) fn on_small_integers(operator: Operator, left: i64, right: i64) -> Option<i64> {
    match operator {
        Operator::Add => left.checked_add(right),
        Operator::Subtract => left.checked_sub(right),
        Operator::Multiply => left.checked_mul(right),
        _ => checked_power(left, right),
    }
}

/// A result that is sure to be too large is refused before it is worked out.
fn on_big_integers(operator: Operator, left: &BigInt, right: &BigInt) -> Result<BigInt, Fault> {
    match operator {
        Operator::Add => Ok(left + right),
        Operator::Subtract => Ok(left - right),
        Operator::Multiply if left.bits() + right.bits() > MAX_INTEGER_BITS + 1 => {
            Err(Fault::IntegerTooLarge)
        }
        Operator::Multiply => Ok(left * right),
        _ => integer_power(left, right),
    }
}

/// A negative exponent gives a fraction, which is truncated toward zero.
fn integer_power(base: &BigInt, exponent: &BigInt) -> Result<BigInt, Fault> {
    let is_even = !exponent.bit(0);
    match base.to_i64() {
        _ if exponent.is_zero() => Ok(1.into()),
        Some(0) if exponent.is_negative() => Err(Fault::DivisionByZero),
        Some(-1) if is_even => Ok(1.into()),
        Some(-1..=1) => Ok(base.clone()),
        _ if exponent.is_negative() => Ok(0.into()),
        _ => {
            let exponent = exponent.to_u32().ok_or(Fault::IntegerTooLarge)?;
            if log2(base) * f64::from(exponent) >= MAX_INTEGER_BITS as f64 {
                return Err(Fault::IntegerTooLarge);
            }
            Ok(base.pow(exponent))
        }
    }
}

/// The low bits of a huge number are dropped first, so that the rest fits in a double.
fn log2(number: &BigInt) -> f64 {
    let dropped = number.bits().saturating_sub(DOUBLE_RANGE_BITS);
    let rest = (number.magnitude() >> dropped).to_f64().expect("within a double's range");
    rest.log2() + dropped as f64
}

/// For integers that would lose digits, or not fit, if they were made doubles first.
fn double_from_large_integers(operator: Operator, left: &BigInt, right: &BigInt) -> Option<f64> {
    match operator {
        Operator::Remainder => (left % right).to_f64(),
        Operator::Divide => nearest_quotient(left, right),
        Operator::Root => root_of_large_integer(left, right.to_u32()?),
        _ => None,
    }
}

/// The double that is nearest to the true quotient.
fn nearest_quotient(dividend: &BigInt, divisor: &BigInt) -> Option<f64> {
    if dividend.is_zero() {
        return Some(0.0);
    }
    // One side is scaled by a power of two, so that the whole quotient has about 64 bits.
    let scale = 64 + divisor.bits() as i32 - dividend.bits() as i32;
    let top = dividend.magnitude() << scale.max(0);
    let bottom = divisor.magnitude() << (-scale).max(0);
    let mut quotient = (&top / &bottom).to_u128()?;
    // A double keeps 53 of those bits. Setting the last one for a remainder makes it round rightly.
    if !(top % bottom).is_zero() {
        quotient |= 1;
    }
    // The scale is undone in two halves, since the whole factor may be beyond a double's range.
    let half = scale / 2;
    let size = quotient as f64 * 2_f64.powi(-half) * 2_f64.powi(half - scale);
    if dividend.is_negative() == divisor.is_negative() { Some(size) } else { Some(-size) }
}
