//! Sorts the cases that did not pass by their cause, so that each cause is reported once.

use std::collections::BTreeSet;
use std::mem::discriminant;
use std::time::Duration;

use super::features::{self, Feature};
use super::habit::Habit;
use super::judge::Judge;
use super::learn::Finding;
use super::suite::Group;
use super::trial::{Failure, Outcome, Trial};
use super::{Graded, shrink};
use crate::diagnostic::Text;

/// The time for shrinking all the examples, which only a very slow compiler uses up.
const MAX_SHRINKING_TIME: Duration = Duration::from_secs(20);

pub(super) struct Cause {
    /// The smallest program that shows the cause.
    pub example: Trial,
    pub habit: Option<Habit>,
    /// Indexes of its cases. The example comes from the first. A habit may have no case.
    pub cases: Vec<usize>,
    /// The features of the example.
    features: BTreeSet<Feature>,
}

impl Cause {
    pub(super) fn new(example: Trial, cases: Vec<usize>) -> Self {
        Self { example, habit: None, cases, features: BTreeSet::new() }
    }
}

pub(super) fn find(
    judge: &mut Judge,
    findings: Vec<Finding>,
    graded: &[Graded],
) -> Result<Vec<Cause>, Text> {
    let mut causes = Vec::new();
    for Finding { habit, trial } in findings {
        let cases = (0..graded.len()).filter(|index| graded[*index].habit == Some(habit));
        causes.push(Cause { habit: Some(habit), ..Cause::new(trial, cases.collect()) });
    }

    let mut failures = Vec::new();
    for (index, graded) in graded.iter().enumerate() {
        if !graded.trial.has_passed() && graded.habit.is_none() {
            failures.push((index, features::of(&graded.case.source)));
        }
    }
    // Simple cases go first, so that they can explain the others.
    failures.sort_by_key(|(index, features)| {
        (graded[*index].case.group == Group::Random, features.len())
    });

    let deadline = judge.runner.time_used() + MAX_SHRINKING_TIME;
    for (index, mut features) in failures {
        let failure = &graded[index];
        let mut example = failure.trial.clone();
        if known_cause(&mut causes, graded, failure, &features).is_none() {
            let smallest = shrink::smallest(judge, failure, deadline)?;
            features = features::of(&smallest.case.source);
            example = smallest.trial;
        }
        match known_cause(&mut causes, graded, failure, &features) {
            Some(cause) => cause.cases.push(index),
            None => add(&mut causes, Cause { features, ..Cause::new(example, vec![index]) }),
        }
    }
    causes.sort_by_key(|cause| (cause.habit.is_none(), cause.cases.first().copied()));
    Ok(causes)
}

/// A new cause takes in the earlier ones that it explains. If `a + b + c` is refused, then the
/// subtraction in `a - b + c` was not to blame.
fn add(causes: &mut Vec<Cause>, mut new: Cause) {
    let is_explained = |old: &mut Cause| {
        old.habit.is_none()
            && new.example.mistake.is_none()
            && have_same_message(&old.example, &new.example)
            && (!new.features.is_empty() || !new.example.messages.is_empty())
            && explains(&new, &old.example, &old.features)
    };
    let explained: Vec<_> = causes.extract_if(.., is_explained).collect();
    new.cases.extend(explained.into_iter().flat_map(|old| old.cases));
    causes.push(new);
}

fn explains(cause: &Cause, trial: &Trial, features: &BTreeSet<Feature>) -> bool {
    let example = &cause.example;
    example.outcome == trial.outcome
        && example.mistake.is_some() == trial.mistake.is_some()
        && example.crash == trial.crash
        && cause.features.is_subset(features)
}

/// Compares the ends of the first messages, since a prompt may stand before a message. Digits are
/// left out, since they may be the number of a line.
fn have_same_message(one: &Trial, other: &Trial) -> bool {
    let [one, other] = [one, other].map(|trial| {
        let message = trial.messages.first().map_or("", String::as_str);
        message.replace(|c: char| c.is_ascii_digit(), "")
    });
    one.ends_with(&other) || other.ends_with(&one)
}

fn known_cause<'c>(
    causes: &'c mut [Cause],
    graded: &[Graded],
    failure: &Graded,
    features: &BTreeSet<Feature>,
) -> Option<&'c mut Cause> {
    causes.iter_mut().filter(|cause| cause.habit.is_none()).find(|cause| {
        let example = &cause.example;
        let trial = &failure.trial;
        match (&example.outcome, &trial.outcome) {
            (Outcome::NotJudged(known), Outcome::NotJudged(doubt)) => {
                discriminant(known) == discriminant(doubt)
            }
            (Outcome::Failed(Failure::Accepted), Outcome::Failed(Failure::Accepted)) => {
                graded[cause.cases[0]].case.group == failure.case.group
            }
            _ => explains(cause, trial, features),
        }
    })
}
