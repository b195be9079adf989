//! The operator `$`. A root is exact where an exact one exists, although `1 / degree` is not.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::numbers::DOUBLE_RANGE_BITS;
use super::printing::scientific;

/// Rounding errors are far smaller than this part of a number.
const NEAR: f64 = 1e-9;

/// The result is not finite if there is no such root.
#[inline]
pub(crate) fn root(radicand: f64, degree: f64) -> f64 {
    if degree == 2.0 { radicand.sqrt() } else { other_root(radicand, degree) }
}

fn other_root(radicand: f64, degree: f64) -> f64 {
    if degree == 0.0 {
        return f64::NAN;
    }
    let is_odd = degree.abs() % 2.0 == 1.0;
    if radicand < 0.0 && is_odd {
        return -other_root(-radicand, degree);
    }
    // One step of Newton's method mends the last bits of the power.
    let rough = radicand.powf(degree.recip());
    let correction = rough * (radicand / rough.powf(degree) - 1.0) / degree;
    let refined = if correction.abs() < rough * NEAR { rough + correction } else { rough };

    // An exact root has few digits. So the root as it prints wins, if it is as good an answer.
    let as_printed: f64 = scientific(refined).parse().unwrap_or(refined);
    let miss = |root: f64| (root.powf(degree) - radicand).abs();
    if miss(as_printed) <= miss(refined).max(radicand * f64::EPSILON) {
        as_printed
    } else {
        refined
    }
}

/// `None` if there is no such root.
pub(super) fn root_of_large_integer(radicand: &BigInt, degree: u32) -> Option<f64> {
    if degree == 0 || degree.is_multiple_of(2) && !radicand.is_positive() {
        return None;
    }
    // The radicand is taken as a double times a power of two, and each factor has its own root.
    let dropped = radicand.bits().saturating_sub(DOUBLE_RANGE_BITS);
    let root_of_rest = root((radicand >> dropped).to_f64()?, degree.into());
    let estimate = root_of_rest * (dropped as f64 / f64::from(degree)).exp2();

    // Finding an exact root is slow, and only one that is near an integer can be exact.
    if (estimate - estimate.round()).abs() <= estimate.abs() * NEAR {
        let whole = radicand.nth_root(degree);
        if whole.pow(degree) == *radicand {
            return whole.to_f64();
        }
    }
    Some(estimate)
}
