//! The report on one compiler: what was learnt, each cause of failure once, notes and marks.

pub(super) mod class;
mod evidence;
mod heading;
mod json;
mod text;

use super::causes::Cause;
use super::judge::Profile;
use super::learn::FailedSearch;
use super::suite::{Case, Group};
use super::trial::Outcome;
use super::{Graded, notes};
use crate::diagnostic::Text;
use crate::micro::Keywords;
use heading::Heading;

/// It keeps only what will be written, and not the compiler's whole replies, because the reports
/// of a whole class are in memory at once.
pub(crate) struct Report {
    heading: Heading,
    cases: Vec<CaseReport>,
    causes: Vec<CauseReport>,
    notes: Vec<Text>,
}

struct CaseReport {
    group: Group,
    name: Text,
    outcome: Outcome,
    /// For a case that did not pass.
    evidence: Option<evidence::Evidence>,
}

struct CauseReport {
    title: Text,
    outcome: Outcome,
    example: evidence::Evidence,
    /// For a habit, what was done about it in the other cases.
    remedy: Option<Text>,
    /// Indexes of its cases. The example comes from the first.
    cases: Vec<usize>,
}

/// How many cases went each way.
#[derive(Clone, Copy, Default)]
struct Marks {
    passed: usize,
    failed: usize,
    not_judged: usize,
}

impl Marks {
    fn of(cases: &[CaseReport]) -> Self {
        let mut marks = Self::default();
        for case in cases {
            match case.outcome {
                Outcome::Passed => marks.passed += 1,
                Outcome::Failed(_) => marks.failed += 1,
                Outcome::NotJudged(_) => marks.not_judged += 1,
            }
        }
        marks
    }

    fn total(self) -> usize {
        self.passed + self.failed + self.not_judged
    }
}

impl Report {
    pub(super) fn new(profile: Profile, graded: Vec<Graded>, causes: Vec<Cause>) -> Self {
        Self {
            heading: Heading::of_compiler(&profile),
            cases: graded.iter().map(CaseReport::new).collect(),
            causes: causes.iter().map(|cause| CauseReport::new(cause, profile.keywords)).collect(),
            notes: notes::about(&profile, &graded),
        }
    }

    pub(super) fn of_failed_search(search: FailedSearch) -> Self {
        let heading = Heading::of_failed_search(&search);
        let mut report = Self { heading, cases: Vec::new(), causes: Vec::new(), notes: Vec::new() };
        for (index, trial) in search.trials.iter().enumerate() {
            let first_word = trial.source.lines().next().unwrap_or_default();
            let case = Case::new(Group::FirstProgram, first_word, "", Keywords::Spanish);
            report.cases.push(CaseReport::new(&Graded { case, trial: trial.clone(), habit: None }));
            if index > 0 && trial.reply.says_the_same_as(&search.trials[0].reply) {
                report.causes[0].cases.push(index);
            } else {
                let cause = Cause::new(trial.clone(), vec![index]);
                report.causes.push(CauseReport::new(&cause, Keywords::Spanish));
            }
        }
        report
    }

    /// Whether every case was judged and passed.
    pub(crate) fn is_flawless(&self) -> bool {
        self.causes.is_empty()
    }
}

impl CaseReport {
    fn new(graded: &Graded) -> Self {
        let trial = &graded.trial;
        Self {
            group: graded.case.group,
            name: graded.case.name.clone(),
            outcome: trial.outcome.clone(),
            evidence: (!trial.has_passed()).then(|| evidence::Evidence::of(trial)),
        }
    }
}

impl CauseReport {
    fn new(cause: &Cause, keywords: Keywords) -> Self {
        let outcome = cause.example.outcome.clone();
        // A habit is named only if its example surely fails.
        let title = match (cause.habit, &outcome) {
            (Some(habit), Outcome::Failed(_)) => habit.title(keywords),
            _ => outcome.title(),
        };
        Self {
            title,
            outcome,
            example: evidence::Evidence::of(&cause.example),
            remedy: cause.habit.map(|habit| habit.remedy(keywords)),
            cases: cause.cases.clone(),
        }
    }
}

/// Text that is the same in both languages, such as a line of a program.
fn verbatim(text: impl Into<String>) -> Text {
    let text = text.into();
    Text { english: text.clone(), spanish: text }
}
