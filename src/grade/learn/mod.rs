//! Learns a compiler before it is judged: how to call it, what it gives, how it refuses, and which
//! habits must be avoided.

mod calls;
mod habits;
mod output;
mod probes;
mod search;
mod timeout_budget;
mod variants;

use super::code::learning;
use super::crash::cause_of_crash;
use super::habit::Habit;
use super::judge::{Judge, Profile, typed_lines};
use super::oracle::Oracle;
use super::refusal::RefusalSigns;
use super::results::{Sighting, look_for};
use super::runner::{Call, Channel, Delivery, Ending, Runner};
use super::trial::{Failure, Outcome, Trial};
use super::{Mode, Settings, rewrite, target, why_no_code};
use crate::diagnostic::Text;
use search::{Attempt, Search};

pub(crate) use calls::file_names_in;
pub(super) use habits::Finding;

pub(super) enum Learnt {
    Compiler(Box<Profile>, Vec<Finding>),
    Nothing(FailedSearch),
}

/// What is known of a compiler that never took the first program, however it was written or called.
pub(super) struct FailedSearch {
    /// Whether its reply depended on the program, which shows that it was called rightly.
    pub reads_the_program: bool,
    pub call: Call,
    /// The first program in each keyword set.
    pub trials: Vec<Trial>,
}

pub(super) fn learn(runner: &mut dyn Runner, settings: &Settings) -> Result<Learnt, Text> {
    let mut search = Search::new(runner, settings);
    let Some(mut success) = search.find()? else {
        return Ok(Learnt::Nothing(failed_search(&mut search)?));
    };
    search.drop_old_outputs(&mut success)?;
    let mut signs = RefusalSigns::default();
    signs.learn_acceptance(&success.reply, &success.source);
    if success.code_or_results.is_some() && settings.mode != Some(Mode::Verdict) {
        learn_reading(runner, settings, &mut success)?;
    }

    let (mode, channel, dialect) = match success.code_or_results {
        Some(it) if settings.mode != Some(Mode::Verdict) => (it.mode, it.channel, it.dialect),
        _ => (Mode::Verdict, Channel::Stdout, Default::default()),
    };
    let profile = Profile {
        call: success.call,
        keywords: success.keywords,
        mode,
        channel,
        dialect,
        habits: success.habits,
        signs,
        first_reply: success.reply,
    };
    let mut judge = Judge { runner, profile, seed: settings.seed };
    if mode == Mode::Code {
        learn_rest_of_code(&mut judge)?;
    }
    habits::probe(&mut judge, &success.program)?;
    let findings = habits::findings(&mut judge)?;
    Ok(Learnt::Compiler(Box::new(judge.profile), findings))
}

/// A program that reads shows for certain whether the compiler runs it or translates it. The first
/// program does not, since a compiler may work out a sum of constants by itself.
fn learn_reading(
    runner: &mut dyn Runner,
    settings: &Settings,
    success: &mut Attempt,
) -> Result<(), Text> {
    let mut inputs = vec![typed_lines(&[probes::INPUT])];
    if success.call.delivery == Delivery::StandardInput {
        // A compiler that translates would take the number for a part of the source.
        inputs.insert(0, String::new());
    }
    for extra in [None, Some(Habit::FailsOnReadOfNewName)] {
        let mut habits = success.habits.clone();
        habits.extend(extra);
        let probe = probes::source(probes::READING, success.keywords);
        let probe = rewrite::statements(&probe, &habits, &[]);
        let source = rewrite::layout(&probe, &habits);
        for input in &inputs {
            let reply = runner.run(&success.call, &source, input)?;
            let code_or_results = output::code_or_results_in(&reply, &source, &probe, settings);
            let is_as_clean = search::trouble_in(&reply) == search::trouble_in(&success.reply);
            if code_or_results.is_some() && is_as_clean {
                success.code_or_results = code_or_results;
                success.habits = habits;
                return Ok(());
            }
        }
    }

    // No program that reads has worked. What is left is to say why.
    let Some(found) = &mut success.code_or_results else { return Ok(()) };
    // An interpreter may print its result as `Write 6055`, which only looks like code.
    let output = success.reply.text_in(&found.channel);
    let has_result = look_for(&[probes::RESULT], output, &success.source) == Sighting::Clear;
    if has_result && settings.mode != Some(Mode::Code) {
        found.mode = Mode::Results;
        found.dialect = Default::default();
    }
    if target::named_in(&success.reply).is_some() && found.mode == Mode::Results {
        // The result was only a folded constant in its assembly, so it does not run programs.
        success.code_or_results = None;
    } else if success.call.shares_standard_input() && found.mode == Mode::Results {
        success.habits.push(Habit::InputIsTaken);
    } else if found.are_right {
        // Reading is to blame only if the same program works without it.
        success.habits.push(Habit::CannotRead);
    }
    Ok(())
}

/// The probes so far have only added, so the form of a subtraction is still unknown.
fn learn_rest_of_code(judge: &mut Judge) -> Result<(), Text> {
    let trial = judge.try_case(&probes::case(probes::SUBTRACTING, judge.profile.keywords))?;
    let profile = &mut judge.profile;
    let output = trial.reply.text_in(&profile.channel);
    learning::learn_subtraction(&mut profile.dialect, output, &trial.source);
    if profile.dialect.joined_temporary.is_some() {
        profile.habits.push(Habit::LeavesOutComma);
    }
    profile.signs.code = Some((profile.channel.clone(), profile.dialect.clone()));
    Ok(())
}

fn failed_search(search: &mut Search) -> Result<FailedSearch, Text> {
    let reads_the_program = !search.calls_that_read.is_empty();
    let call = search.best_call();
    let mut trials = Vec::new();
    for keywords in search.keyword_sets() {
        let source = probes::source(probes::PLAIN, keywords);
        let reply = search.run(&call, &source)?;
        let mut trial = Trial::new(source.clone(), reply);
        trial.expected = Oracle::new(&source).expect("a probe is right").behaviour(&[]);
        trial.crash = cause_of_crash(&trial.reply);
        let is_refused = !target::error_reports(&trial.reply).is_empty();
        trial.outcome = match trial.reply.ending {
            Ending::TimedOut | Ending::Flooded => Outcome::Failed(Failure::Hang),
            _ if trial.crash.is_some() => Outcome::Failed(Failure::Crash),
            _ if reads_the_program && is_refused => Outcome::Failed(Failure::Refused),
            _ => Outcome::NotJudged(why_no_code(&trial.reply)),
        };
        trials.push(trial);
    }
    Ok(FailedSearch { reads_the_program, call, trials })
}
