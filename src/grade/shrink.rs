//! Cuts a failing program down to the least that still fails in the same way.

use std::time::Duration;

use super::judge::{Judge, Verdict};
use super::oracle::Oracle;
use crate::diagnostic::fix::Edited;
use crate::diagnostic::{Edit, Text};
use crate::execution::Options;
use crate::micro::{Kind, Program, Token};
use crate::source::Span;

/// For each failure. The count keeps the report the same from run to run; the time is for a compiler
/// that hangs or is very slow.
const MAX_RUNS: usize = 150;
const MAX_TIME: Duration = Duration::from_secs(5);
/// A longer program only loses statements, which keeps the search small.
const MAX_TOKENS_CUT_FINELY: usize = 150;
const MAX_CANDIDATES: usize = 20_000;

pub(super) fn shrunk(judge: &mut Judge, mut smallest: Verdict) -> Result<Verdict, Text> {
    let (findings, deadline) =
        (findings_in(&smallest.source), judge.subject.time_used() + MAX_TIME);
    let must_tell = smallest.is_telling;
    let (mut runs, mut candidates) = (0..MAX_RUNS, 0..MAX_CANDIDATES);
    'smaller: loop {
        for cut in cuts(&smallest.source, smallest.is_wrong_program) {
            if candidates.next().is_none() {
                break;
            }
            let source = Edited::new(&smallest.source, &cut).text;
            let is_useful = |oracle: Oracle| !must_tell || judge.can_tell(&oracle);
            if findings_in(&source) != findings || !Oracle::new(&source).is_none_or(is_useful) {
                continue;
            }
            if runs.next().is_none() || judge.subject.time_used() > deadline {
                break;
            }
            let verdict = judge.try_program(&source, None)?;
            if verdict.failure == smallest.failure && !verdict.expected.has_failed {
                smallest = verdict;
                continue 'smaller;
            }
        }
        return Ok(smallest);
    }
}

/// What microc says of a program. A cut must add no mistake, extension or variable with no value.
fn findings_in(source: &str) -> Vec<(&'static str, String)> {
    let found = Program::new(source, Options::default()).check().into_vec();
    let strictly = Program::new(source, Options { strict: true, ..Options::default() }).check();
    let unary_minus =
        strictly.iter().find(|found| found.code == "M230").map(|found| (found.code, String::new()));
    found.into_iter().map(|found| (found.code, found.message.english)).chain(unary_minus).collect()
}

/// The ways to leave something out, those that leave out most first.
fn cuts(source: &str, only_statements: bool) -> Vec<Vec<Edit>> {
    let tokens: Vec<Token> = Program::new(source, Options::default()).scanner().tokens().collect();
    let without = |span| Edit::replace(span, "");
    let ends: Vec<_> = tokens
        .iter()
        .filter(|token| matches!(token.kind, Kind::Begin | Kind::Semicolon))
        .map(|token| token.span.end)
        .collect();
    let mut cuts = Vec::new();
    for length in std::iter::successors(Some(ends.len() / 2 + 1), |length| {
        (*length > 1).then_some(length / 2)
    }) {
        let runs = ends.windows(length + 1).step_by(length).rev();
        cuts.extend(runs.map(|run| vec![without(Span { start: run[0], end: run[length] })]));
    }
    if only_statements || tokens.len() > MAX_TOKENS_CUT_FINELY {
        return cuts;
    }
    for length in (2..24).rev() {
        for run in tokens.windows(length + 2).filter(|run| {
            run[1..=length].iter().filter(|token| token.kind == Kind::Semicolon).count() < 2
        }) {
            let (first, last) = (run[1], run[length]);
            cuts.push(vec![without(Span { start: run[0].span.end, end: last.span.end })]);
            if (first.kind, last.kind) == (Kind::LeftParen, Kind::RightParen) {
                cuts.push(vec![without(first.span), without(last.span)]);
            }
        }
    }
    cuts
}
