//! The operator `$`. A root is exact where an exact one exists, although `1 / degree` is not.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::numbers::DOUBLE_RANGE_BITS;
use super::printing::scientific;

/// Rounding errors are far smaller than this part of a number.
const NEAR: f64 = 1e-9;
/// Up to this degree, a root below a million has a power that is well within a double's range.
const MAX_QUICK_DEGREE: i32 = 50;

/// The result is not finite if there is no such root.
#[inline]
pub(crate) fn root(radicand: f64, degree: f64) -> f64 {
    if degree == 2.0 {
        return radicand.sqrt();
    }
    inexact_root(radicand, degree).unwrap_or_else(|| other_root(radicand, degree))
}

/// The root of a small whole degree, unless it may be an exact one. Nearly no root is, and ruling
/// that out is far quicker than `other_root`. Without this, `roots.ci` takes eight times as long.
fn inexact_root(radicand: f64, degree: f64) -> Option<f64> {
    let whole_degree = degree as i32;
    if f64::from(whole_degree) != degree || !(3..=MAX_QUICK_DEGREE).contains(&whole_degree) {
        return None;
    }
    let rough = radicand.powf(degree.recip());
    if !(0.001..1e6).contains(&rough) {
        return None;
    }
    let root = rough + rough * (radicand / rough.powi(whole_degree) - 1.0) / degree;

    // A double has 17 digits, so an exact root of degree 3 or more has at most 6. From 0.001 up, those
    // end within 8 decimals, and the root is then a whole number of hundred-millionths.
    let scaled = root * 1e8;
    let nearest_whole = (scaled + 0.5) as i64 as f64;
    let may_be_exact = (scaled - nearest_whole).abs() <= scaled * 8.0 * f64::EPSILON;
    (!may_be_exact).then_some(root)
}

fn other_root(radicand: f64, degree: f64) -> f64 {
    if degree == 0.0 {
        return f64::NAN;
    }
    if radicand < 0.0 && degree.abs() % 2.0 == 1.0 {
        return -other_root(-radicand, degree);
    }
    // One step of Newton's method mends the last bits of the power.
    let rough = radicand.powf(degree.recip());
    let correction = rough * (radicand / rough.powf(degree) - 1.0) / degree;
    let refined = if correction.abs() < rough * NEAR { rough + correction } else { rough };

    // An exact root has few digits. So the root as it prints wins, if it is as good an answer.
    let as_printed: f64 = scientific(refined).parse().unwrap_or(refined);
    let miss = |root: f64| (root.powf(degree) - radicand).abs();
    // A power multiplies the rounding error of its base by the degree.
    let rounding = radicand * f64::EPSILON * degree.abs().max(1.0);
    if miss(as_printed) <= miss(refined).max(rounding) { as_printed } else { refined }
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_quick_root_is_the_careful_one() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..20_000 {
            let degree = f64::from(random.i32(3..=MAX_QUICK_DEGREE));
            let radicand = random.f64() * 10_f64.powi(random.i32(-8..16));
            let quick = root(radicand, degree);
            let careful = other_root(radicand, degree);
            assert!((quick / careful - 1.0).abs() < 4.0 * f64::EPSILON, "{radicand} $ {degree}");
        }
    }

    #[test]
    fn an_exact_root_is_exact() {
        for degree in 3..=5 {
            for digits in 1..1000_u64 {
                for decimals in 0..6 {
                    let exact: f64 = format!("{digits}e-{decimals}").parse().unwrap();
                    let power = format!("{}e-{}", digits.pow(degree), decimals * degree);
                    assert_eq!(root(power.parse().unwrap(), degree.into()), exact, "{power}");
                }
            }
        }
    }
}
