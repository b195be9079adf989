//! Limits the time that the search spends on a compiler that hangs on whatever it does not take.

use std::time::Duration;

use crate::grade::runner::{Ending, Reply};

/// The runs that do not end may take this many times the user's time limit, in all.
const MAX_TIME_LIMITS: u32 = 12;
/// After this many runs that did not end, the others get less time.
const FULL_WAITS: usize = 2;
/// They then get this many times as long as the slowest run that did end, but at least `LEAST_WAIT`.
const MARGIN: u32 = 4;
const LEAST_WAIT: Duration = Duration::from_millis(250);

#[derive(Default)]
pub(super) struct TimeoutBudget {
    /// How long each run that did not end has taken.
    waits: Vec<Duration>,
    slowest_end: Option<Duration>,
}

impl TimeoutBudget {
    pub(super) fn note(&mut self, reply: &Reply) {
        if reply.ending == Ending::TimedOut {
            self.waits.push(reply.time);
        } else {
            self.slowest_end = self.slowest_end.max(Some(reply.time));
        }
    }

    /// The time for the next run.
    pub(super) fn limit(&self) -> Duration {
        match self.slowest_end {
            Some(time) if self.waits.len() >= FULL_WAITS => LEAST_WAIT.max(time * MARGIN),
            _ => Duration::MAX,
        }
    }

    /// Forgets the runs that got less time. They are cheap, so the last part of the search may have
    /// as many of them again.
    pub(super) fn renew(&mut self) {
        if self.slowest_end.is_some() {
            self.waits.truncate(FULL_WAITS);
        }
    }

    pub(super) fn is_spent(&self) -> bool {
        let Some(first) = self.waits.first() else { return false };
        self.waits.iter().sum::<Duration>() >= *first * MAX_TIME_LIMITS
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn note(budget: &mut TimeoutBudget, ending: Ending, milliseconds: u64) {
        budget.note(&Reply { time: Duration::from_millis(milliseconds), ..Reply::silent(ending) });
    }

    #[test]
    fn a_quick_compiler_that_often_hangs_gets_many_short_tries() {
        let mut budget = TimeoutBudget::default();
        note(&mut budget, Ending::TimedOut, 3000);
        note(&mut budget, Ending::Exited(0), 100);
        assert_eq!(budget.limit(), Duration::MAX);
        note(&mut budget, Ending::TimedOut, 3000);
        assert_eq!(budget.limit(), Duration::from_millis(400));

        let mut tries = 0;
        while !budget.is_spent() {
            note(&mut budget, Ending::TimedOut, 400);
            tries += 1;
        }
        assert_eq!(tries, 75);
        budget.renew();
        assert!(!budget.is_spent());
    }
}
