//! Judges a student's own Micro compiler, or a listing written by hand. It runs nothing itself:
//! its caller gives it a `Subject`.

mod compare;
mod judge;
mod listing;
mod oracle;
mod report;
mod shrink;
mod suite;

use crate::diagnostic::Text;
use crate::micro::Keywords;
use judge::{Judge, Verdict};

pub(crate) use compare::compare;
pub(crate) use judge::{Ending, Mode, Response, Subject};
pub(crate) use report::Report;
pub(crate) use suite::{Case, own_case, standard_suite};

/// What the user has said of the compiler. The first program finds out the rest.
#[derive(Clone, Copy)]
pub(crate) struct Known {
    pub keywords: Option<Keywords>,
    pub mode: Option<Mode>,
    pub seed: u64,
}

/// One case, and how it went.
struct Graded {
    case: Case,
    verdict: Verdict,
    /// For the first failure of each kind: the smallest program that fails in that way.
    smallest: Option<Verdict>,
}

/// `cases` gets the compiler's keyword set. An error means that the command could not be run.
pub(crate) fn grade(
    subject: &mut dyn Subject,
    known: Known,
    cases: impl FnOnce(Keywords) -> Vec<Case>,
) -> Result<Report, Text> {
    let mut judge = match Judge::meet(subject, known)? {
        Ok(judge) => judge,
        Err(attempts) => return Ok(Report::of_first_program(attempts)),
    };
    let (cases, mut graded) = (cases(judge.manner.keywords), Vec::<Graded>::new());
    let total = cases.len();
    for case in cases {
        judge.subject.progress(graded.len(), total);
        let verdict = judge.try_program(&case.source, case.input.as_deref())?;
        let is_same_kind = |earlier: &Graded| {
            // Each wrong program that is accepted shows a fault of its own.
            let is_related = (earlier.case.group == case.group && !verdict.is_wrong_program)
                || case.group == suite::RANDOM;
            is_related && earlier.verdict.failure == verdict.failure
        };
        let is_news = verdict.failure.is_some() && !graded.iter().any(is_same_kind);
        let smallest = is_news.then(|| shrink::shrunk(&mut judge, verdict.clone())).transpose()?;
        graded.push(Graded { case, verdict, smallest });
    }
    Ok(Report::new(judge.manner, graded))
}
