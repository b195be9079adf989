//! Cuts a failing program down to the least that still fails in the same way.

use std::time::Duration;

use fastrand::Rng;

use super::judge::Judge;
use super::oracle::{Oracle, tokens_of};
use super::suite::{Case, Group};
use super::trial::Outcome;
use super::{Graded, Mode};
use crate::diagnostic::fix::Edited;
use crate::diagnostic::{Code, Edit, Text};
use crate::execution::Options;
use crate::micro::{Kind, Program, Token};
use crate::source::Span;

/// The limits for shrinking one failure. A limit on the runs keeps the report the same every time.
/// The limit on the time matters only for a compiler that hangs or is very slow.
const MAX_RUNS: usize = 150;
const MAX_TIME: Duration = Duration::from_secs(5);
/// Most cuts spoil the program and are never run, but checking them takes time too.
const MAX_CUTS_CHECKED: usize = 20_000;
/// A longer program only loses whole statements, which keeps the search small.
const MAX_TOKENS_CUT_FINELY: usize = 150;
const MAX_TOKENS_IN_A_CUT: usize = 23;

/// Shrinking stops once the compiler has been running for `deadline` in all.
pub(super) fn smallest(
    judge: &mut Judge,
    failure: &Graded,
    deadline: Duration,
) -> Result<Graded, Text> {
    let mut smallest = failure.clone();
    // The wrong cases are tiny already, and the size of a case for a limit is its point.
    let is_worth_it = matches!(failure.trial.outcome, Outcome::Failed(_))
        && failure.case.group != Group::Limits
        && (failure.trial.mistake.is_none() || failure.case.group == Group::Own);
    if !is_worth_it {
        return Ok(smallest);
    }
    let deadline = deadline.min(judge.runner.time_used() + MAX_TIME);
    let mut shrinker = Shrinker { judge, deadline, runs: 0, cuts_checked: 0 };
    while let Some(smaller) = shrinker.smaller(&smallest)? {
        smallest = smaller;
    }
    Ok(smallest)
}

struct Shrinker<'j, 'r> {
    judge: &'j mut Judge<'r>,
    deadline: Duration,
    runs: usize,
    cuts_checked: usize,
}

impl Shrinker<'_, '_> {
    fn smaller(&mut self, failure: &Graded) -> Result<Option<Graded>, Text> {
        let source = &failure.case.source;
        let diagnostics = diagnostics_of(source);
        for cut in cuts(source, failure.trial.mistake.is_some()) {
            let is_late = self.judge.runner.time_used() > self.deadline;
            if is_late || self.runs == MAX_RUNS || self.cuts_checked == MAX_CUTS_CHECKED {
                break;
            }
            self.cuts_checked += 1;
            let shorter = Edited::new(source, &cut).text;
            if diagnostics_of(&shorter) != diagnostics || !self.can_be_judged(&shorter) {
                continue;
            }
            self.runs += 1;
            let case = Case { source: shorter, input: None, ..failure.case.clone() };
            let trial = self.judge.try_case(&case)?;
            if trial.outcome == failure.trial.outcome && trial.crash == failure.trial.crash {
                return Ok(Some(Graded { case, trial, habit: None }));
            }
        }
        Ok(None)
    }

    /// Results can be judged only if they could not come from an echo.
    fn can_be_judged(&self, source: &str) -> bool {
        let Some(oracle) = Oracle::new(source) else { return true };
        let mut random = Rng::with_seed(self.judge.seed);
        if self.judge.profile.mode == Mode::Results {
            return oracle.telling_input(&mut random).is_some();
        }
        oracle.fair_input(&mut random).is_some()
    }
}

/// What microc says of a program. A cut must add no mistake, no variable without a value, and no
/// unary minus, which is the one extension that a cut can make.
fn diagnostics_of(source: &str) -> Vec<(Code, String)> {
    let mut said = Vec::new();
    for diagnostic in Program::new(source, Options::default()).check().into_vec() {
        said.push((diagnostic.code, diagnostic.message.english));
    }
    let strictly = Program::new(source, Options { strict: true, ..Options::default() }).check();
    if strictly.iter().any(|diagnostic| diagnostic.code == Code::StrictUnaryMinus) {
        said.push((Code::StrictUnaryMinus, String::new()));
    }
    said
}

/// The ways to make a program simpler. Those that leave out most come first.
fn cuts(source: &str, only_statements: bool) -> Vec<Vec<Edit>> {
    let tokens = tokens_of(source);
    let mut cuts = cuts_of_statements(&tokens);
    if !only_statements && tokens.len() <= MAX_TOKENS_CUT_FINELY {
        cuts.extend(cuts_of_tokens(&tokens));
        // If a sum fails too, the program must not suggest that subtraction is to blame.
        let minus_signs = tokens.iter().filter(|token| token.kind == Kind::MINUS);
        cuts.extend(minus_signs.map(|token| vec![Edit::replace(token.span, "+")]));
    }
    cuts
}

/// Half of the statements, then a quarter, and so on down to one.
fn cuts_of_statements(tokens: &[Token]) -> Vec<Vec<Edit>> {
    let borders = tokens.iter().filter(|token| matches!(token.kind, Kind::Begin | Kind::Semicolon));
    let borders: Vec<_> = borders.map(|token| token.span.end).collect();
    let mut cuts = Vec::new();
    let mut length = borders.len() / 2 + 1;
    while length > 0 {
        for run in borders.windows(length + 1).step_by(length).rev() {
            cuts.push(vec![without(Span { start: run[0], end: run[length] })]);
        }
        length /= 2;
    }
    cuts
}

/// A run of tokens, or just the parentheses around one.
fn cuts_of_tokens(tokens: &[Token]) -> Vec<Vec<Edit>> {
    let mut cuts = Vec::new();
    for length in (2..=MAX_TOKENS_IN_A_CUT).rev() {
        for window in tokens.windows(length + 2) {
            let [before, run @ .., after] = window else { continue };
            if run.iter().filter(|token| token.kind == Kind::Semicolon).count() > 1 {
                continue;
            }
            let first = run[0];
            let last = run[length - 1];
            // The space goes with the cut: the one before it, or after a `(` the one after it.
            let end = if before.kind == Kind::LeftParen { after.span.start } else { last.span.end };
            cuts.push(vec![without(Span { start: before.span.end, end })]);
            if first.kind == Kind::LeftParen && last.kind == Kind::RightParen {
                cuts.push(vec![without(first.span), without(last.span)]);
            }
        }
    }
    cuts
}

fn without(span: Span) -> Edit {
    Edit::replace(span, "")
}
