//! Judges a student's own Micro compiler, or a listing written by hand.
//!
//! `learn` finds out how the compiler behaves. Then `judge` gives it each case of the `suite`,
//! `causes` sorts the failures, and `report` writes them down. Nothing here starts a process or
//! opens a file: the caller provides a `Runner`.

mod causes;
mod code;
mod compare;
mod crash;
mod features;
mod habit;
mod judge;
mod learn;
mod notes;
mod oracle;
mod refusal;
mod report;
mod results;
mod rewrite;
mod runner;
mod shrink;
mod suite;
mod target;
mod trial;

use crate::diagnostic::Text;
use crate::micro::Keywords;
use habit::Topic;
use judge::Judge;
use learn::{Finding, Learnt};
use oracle::Oracle;
use trial::{Doubt, Outcome, Trial};

pub(crate) use code::form::Form;
pub(crate) use compare::{MAX_ANSWER_BYTES, MAX_EXERCISE_BYTES, compare};
pub(crate) use learn::file_names_in;
pub(crate) use report::Report;
pub(crate) use report::class::{Class, Student, Work};
pub(crate) use runner::{
    Call, Channel, Delivery, Ending, Reply, Runner, WrittenFile, output_limit,
};
pub(crate) use suite::{Case, Group};

/// What a compiler is judged on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mode {
    /// It prints three-address code.
    Code,
    /// It runs the program.
    Results,
    /// It only accepts or refuses.
    Verdict,
}

/// What the user has said. Whatever is `None` is learnt from the compiler.
#[derive(Default)]
pub(crate) struct Settings {
    pub keywords: Option<Keywords>,
    pub mode: Option<Mode>,
    pub delivery: Option<Delivery>,
    pub source_name: Option<String>,
    pub channel: Option<Channel>,
    pub forms: Vec<Form>,
    /// These take the place of microc's cases.
    pub own_cases: Option<Vec<Case>>,
    pub skipped: Vec<Group>,
    pub random_programs: usize,
    pub seed: u64,
}

/// One case, and how it went.
#[derive(Clone)]
struct Graded {
    case: Case,
    trial: Trial,
    /// The habit that explains why the case did not pass, if one does.
    habit: Option<habit::Habit>,
}

/// An error means that the command could not be run.
pub(crate) fn grade(runner: &mut dyn Runner, settings: &Settings) -> Result<Report, Text> {
    let (profile, findings) = match learn::learn(runner, settings)? {
        Learnt::Compiler(profile, findings) => (*profile, findings),
        Learnt::Nothing(failed_search) => return Ok(Report::of_failed_search(failed_search)),
    };
    let cases = suite::cases(settings, profile.keywords, profile.mode);
    let mut judge = Judge { runner, profile, seed: settings.seed };
    let mut graded = try_all(&mut judge, &findings, cases)?;

    let mut causes = causes::find(&mut judge, findings, &graded)?;
    // A compiler that should give code must not get full marks for giving none.
    if judge.profile.mode == Mode::Verdict && settings.mode != Some(Mode::Verdict) {
        let is_right_and_passed = |it: &Graded| it.trial.has_passed() && it.trial.mistake.is_none();
        if let Some(index) = graded.iter().position(is_right_and_passed) {
            graded[index].trial.outcome =
                Outcome::NotJudged(why_no_code(&graded[index].trial.reply));
            causes.insert(0, causes::Cause::new(graded[index].trial.clone(), vec![index]));
        }
    }
    Ok(Report::new(judge.profile, graded, causes))
}

/// Why a reply to a right program shows nothing that can be judged.
fn why_no_code(reply: &Reply) -> Doubt {
    if let Some(line) = target::tool_complaint(reply) {
        Doubt::ToolComplains(line.to_owned())
    } else if target::named_in(reply).is_none() && code::listing::looks_like_code(reply.lines()) {
        Doubt::UnreadableCode
    } else {
        Doubt::NoCodeOrResults
    }
}

/// The right programs go first. Their replies show all that the compiler says when it accepts.
fn try_all(judge: &mut Judge, findings: &[Finding], cases: Vec<Case>) -> Result<Vec<Graded>, Text> {
    let total = cases.len();
    let mut numbered: Vec<_> = cases.into_iter().enumerate().collect();
    numbered.sort_by_cached_key(|(_, case)| Oracle::new(&case.source).is_none());
    let mut graded = Vec::new();
    for (number, case) in numbered {
        judge.runner.show_progress(graded.len(), total);
        let result = try_one(judge, findings, case)?;
        let trial = &result.trial;
        if trial.has_passed() && trial.mistake.is_none() {
            judge.profile.signs.learn_acceptance(&trial.reply, &trial.source);
        }
        graded.push((number, result));
    }
    graded.sort_by_key(|(number, _)| *number);
    Ok(graded.into_iter().map(|(_, result)| result).collect())
}

/// A case that is about a habit is given without the rewriting that avoids that habit.
fn try_one(judge: &mut Judge, findings: &[Finding], case: Case) -> Result<Graded, Text> {
    let is_about = |habit: habit::Habit| case.topic.is_some_and(|it| habit.topics().contains(&it));
    let Some(finding) = findings.iter().find(|finding| is_about(finding.habit)) else {
        return Ok(Graded { trial: judge.try_case(&case)?, case, habit: None });
    };
    // The probe that showed the habit stands for the basic cases, which are as small as it is.
    let mut trial = finding.trial.clone();
    if !matches!(case.topic, Some(Topic::PlainProgram | Topic::Reading | Topic::Writing)) {
        let mut avoided = judge.profile.habits.clone();
        avoided.retain(|habit| !is_about(*habit));
        trial = judge.try_avoiding(&case, &avoided)?;
    }
    let habit = if trial.has_passed() { None } else { Some(finding.habit) };
    Ok(Graded { case, trial, habit })
}
