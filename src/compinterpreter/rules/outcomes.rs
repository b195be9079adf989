//! What a comparison asks for.

use std::cmp::Ordering;

use super::types::Comparison;

/// A set of the ways in which comparing two values can come out, with one bit for each.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Outcomes(u8);

impl Outcomes {
    const LESS: u8 = 1;
    const EQUAL: u8 = 2;
    const GREATER: u8 = 4;
    pub(crate) const ONE_NULL: Self = Self(8);
    pub(crate) const BOTH_NULL: Self = Self(16);

    /// The outcomes for which `comparison` gives `truth`.
    pub(crate) fn of(comparison: Comparison, truth: bool) -> Self {
        let equal = Self::EQUAL | Self::BOTH_NULL.0;
        let holds = match comparison {
            Comparison::Equal => equal,
            Comparison::NotEqual => !equal,
            Comparison::Less => Self::LESS,
            Comparison::LessOrEqual => Self::LESS | Self::EQUAL,
            Comparison::Greater => Self::GREATER,
            Comparison::GreaterOrEqual => Self::GREATER | Self::EQUAL,
        };
        Self(if truth { holds } else { !holds })
    }

    #[inline]
    pub(crate) fn include(self, outcome: Self) -> bool {
        self.0 & outcome.0 != 0
    }

    /// Whether comparing these two numbers has one of the outcomes.
    #[inline]
    pub(crate) fn hold_for<T: PartialOrd>(self, left: T, right: T) -> bool {
        if left < right {
            self.0 & Self::LESS != 0
        } else if left > right {
            self.0 & Self::GREATER != 0
        } else {
            self.0 & Self::EQUAL != 0
        }
    }
}

impl From<Ordering> for Outcomes {
    fn from(ordering: Ordering) -> Self {
        match ordering {
            Ordering::Less => Self(Self::LESS),
            Ordering::Equal => Self(Self::EQUAL),
            Ordering::Greater => Self(Self::GREATER),
        }
    }
}
