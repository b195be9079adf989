//! Probes one feature of Micro at a time, to find the compiler's habits and its way of refusing.

use super::probes;
use crate::diagnostic::Text;
use crate::grade::Mode;
use crate::grade::habit::Habit;
use crate::grade::judge::Judge;
use crate::grade::suite::Case;
use crate::grade::target::{error_reports, tool_complaint};
use crate::grade::trial::{Doubt, Failure, Outcome, Trial};

/// A habit that is a fault, with a program that shows it.
pub(in crate::grade) struct Finding {
    pub habit: Habit,
    pub trial: Trial,
}

/// Each probe, with the habits that would explain its failure.
const FEATURES: [(&str, &[Habit]); 8] = [
    (probes::OTHER_NAMES, &[Habit::FailsOnShortNames]),
    (probes::READING, &[Habit::FailsOnReadOfNewName, Habit::CannotRead]),
    (probes::READING_TWICE, &[Habit::SwallowsInput]),
    (probes::READING_A_LIST, &[Habit::FailsOnReadLists]),
    (probes::WRITING_A_SUM, &[Habit::WritesOnlyNames, Habit::CannotWrite]),
    (probes::WRITING_A_LIST, &[Habit::FailsOnWriteLists]),
    // These two only add to what is known of its replies to right programs.
    (probes::SUBTRACTING, &[]),
    (probes::WRITING_NOTHING, &[]),
];

/// `first_program` is the one that the compiler is known to take.
pub(super) fn probe(judge: &mut Judge, first_program: &str) -> Result<(), Text> {
    let mut sources = probes::with_syntax_errors(first_program).to_vec();
    sources.push(probes::with_lexical_error(first_program));
    let mut mistakes = Vec::new();
    for source in sources {
        let case = Case { source, ..probes::case("", judge.profile.keywords) };
        mistakes.push(judge.try_case(&case)?);
    }
    // The probes below must be judged by the signs of refusal, and also add to what is usual.
    // So the signs are learnt once before them, and once more after them.
    learn_refusals(judge, &mistakes);
    for (probe, habits) in FEATURES {
        probe_feature(judge, probe, habits)?;
    }
    learn_refusals(judge, &mistakes);
    Ok(())
}

fn learn_refusals(judge: &mut Judge, mistakes: &[Trial]) {
    judge.profile.signs.forget_refusals();
    for trial in mistakes.iter().filter(|trial| trial.crash.is_none()) {
        judge.profile.signs.learn_refusal(&trial.reply, &trial.source);
    }
}

/// If the probe fails, keeps the first of `habits` whose avoidance makes it pass.
fn probe_feature(judge: &mut Judge, probe: &str, habits: &[Habit]) -> Result<(), Text> {
    let case = probes::case(probe, judge.profile.keywords);
    let mut trial = judge.try_case(&case)?;
    for habit in habits {
        if trial.has_passed() || judge.profile.habits.contains(habit) {
            continue;
        }
        if *habit == Habit::SwallowsInput && !may_lack_input(judge, &trial)? {
            continue;
        }
        let mut more = judge.profile.habits.clone();
        more.push(*habit);
        trial = judge.try_avoiding(&case, &more)?;
        if !trial.has_passed() {
            continue;
        }
        if *habit == Habit::WritesOnlyNames && is_only_traced(judge, &case, &trial)? {
            more.pop();
            more.push(Habit::CannotWrite);
        }
        judge.profile.habits = more;
    }
    if trial.has_passed() {
        judge.profile.signs.learn_acceptance(&trial.reply, &trial.source);
    }
    Ok(())
}

/// Whether the second `leer` may have found no input. To tell, this runs a program with no input at
/// all, and sees whether that fails in the same way.
fn may_lack_input(judge: &mut Judge, reading_twice: &Trial) -> Result<bool, Text> {
    if judge.profile.mode != Mode::Results {
        return Ok(false);
    }
    let case = probes::case(probes::READING, judge.profile.keywords);
    let starved = judge.try_case(&Case { input: Some(Vec::new()), ..case })?;
    let says_the_same = starved.messages.is_empty() == reading_twice.messages.is_empty();
    Ok(says_the_same && starved.reply.ending == reading_twice.reply.ending)
}

/// Whether the result is printed as often without `escribir`. Then it comes from a trace of the
/// assignments, and `escribir` itself writes nothing.
fn is_only_traced(judge: &mut Judge, case: &Case, with_write: &Trial) -> Result<bool, Text> {
    let Some(Some(result)) = with_write.expected.written.first() else { return Ok(false) };
    if judge.profile.mode != Mode::Results {
        return Ok(false);
    }
    let mut habits = judge.profile.habits.clone();
    habits.push(Habit::CannotWrite);
    let without_write = judge.try_avoiding(case, &habits)?;
    let times_printed = |trial: &Trial| {
        trial.reply.text_in(&judge.profile.channel).matches(&result.to_string()).count()
    };
    Ok(without_write.has_passed() && times_printed(&without_write) == times_printed(with_write))
}

/// Tries each habit again, with all the others avoided. A habit that does not show this time was
/// seen by chance, and is dropped.
pub(super) fn findings(judge: &mut Judge) -> Result<Vec<Finding>, Text> {
    let mut findings = Vec::new();
    for habit in judge.profile.habits.clone() {
        if habit.topics().is_empty() {
            continue;
        }
        let mut others = judge.profile.habits.clone();
        others.retain(|other| *other != habit);
        let trial = trial_that_shows(judge, habit, &others)?;
        if trial.has_passed() {
            judge.profile.habits = others;
        } else {
            findings.push(Finding { habit, trial });
        }
    }
    Ok(findings)
}

fn trial_that_shows(judge: &mut Judge, habit: Habit, others: &[Habit]) -> Result<Trial, Text> {
    let probe = match habit {
        Habit::FailsOnReadOfNewName | Habit::CannotRead => probes::READING,
        Habit::FailsOnReadLists => probes::READING_A_LIST,
        Habit::WritesOnlyNames | Habit::CannotWrite => probes::WRITING_A_SUM,
        Habit::FailsOnWriteLists => probes::WRITING_A_LIST,
        Habit::FailsOnShortNames => probes::OTHER_NAMES,
        _ => probes::PLAIN,
    };
    // Avoiding a swallowed input takes every `leer` away, and a single `leer` does not need that.
    let mut avoided = others.to_vec();
    avoided.retain(|other| probe != probes::READING || *other != Habit::SwallowsInput);
    let mut trial = judge.try_avoiding(&probes::case(probe, judge.profile.keywords), &avoided)?;
    // The judge has learnt to overlook these two habits, so they are pointed out here.
    if habit == Habit::AlwaysComplains {
        trial.messages = error_reports(&trial.reply).into_iter().map(str::to_owned).collect();
        // A trace may say `expected` of every token, so only the word `error` leaves no doubt.
        if let Some(line) = tool_complaint(&trial.reply) {
            trial.outcome = Outcome::NotJudged(Doubt::ToolComplains(line.to_owned()));
        } else if trial.messages.iter().any(|line| line.to_lowercase().contains("error")) {
            trial.outcome = Outcome::Failed(Failure::Refused);
        } else if let Some(line) = trial.messages.first() {
            trial.outcome = Outcome::NotJudged(Doubt::MayBeAnError(line.trim().to_owned()));
        }
    }
    if habit == Habit::LeavesOutComma {
        let output = trial.reply.text_in(&judge.profile.channel);
        trial.code = judge.profile.dialect.read(output, &trial.source).shown();
        trial.outcome = Outcome::Failed(Failure::WrongResult);
    }
    Ok(trial)
}
