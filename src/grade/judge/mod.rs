//! Gives the compiler one program, and decides whether what came back is right.

mod code;
mod wrong_program;

use fastrand::Rng;

use super::code::dialect::Dialect;
use super::crash::cause_of_crash;
use super::habit::Habit;
use super::oracle::Oracle;
use super::refusal::{RefusalSigns, sounds_alarming};
use super::results::{self, Sighting};
use super::runner::{self, Call, Channel, Delivery, Ending, Reply, Runner};
use super::suite::{Case, Group};
use super::target::tool_complaint;
use super::trial::{Doubt, Failure, Outcome, Trial};
use super::{Mode, rewrite};
use crate::diagnostic::Text;
use crate::micro::Keywords;

/// A compiler that runs a wrong program must not be kept waiting for its numbers.
const SPARE_INPUT: [i64; 3] = [7001, 7002, 7003];
/// A long program has about this many times the statements of the first program, so a sound
/// compiler may need this many times as long for it.
const LONG_PROGRAM_FACTOR: u32 = 100;

/// All that was learnt about a compiler.
pub(super) struct Profile {
    pub call: Call,
    pub keywords: Keywords,
    pub mode: Mode,
    /// Where its code or its results are.
    pub channel: Channel,
    pub dialect: Dialect,
    pub habits: Vec<Habit>,
    pub signs: RefusalSigns,
    /// Its reply to the first program that worked.
    pub first_reply: Reply,
}

pub(super) struct Judge<'r> {
    pub runner: &'r mut dyn Runner,
    pub profile: Profile,
    pub seed: u64,
}

impl Judge<'_> {
    /// Tries a case with all the compiler's habits avoided.
    pub(super) fn try_case(&mut self, case: &Case) -> Result<Trial, Text> {
        let habits = self.profile.habits.clone();
        self.try_avoiding(case, &habits)
    }

    pub(super) fn try_avoiding(&mut self, case: &Case, habits: &[Habit]) -> Result<Trial, Text> {
        let oracle = Oracle::new(&case.source);
        let input = self.input_for(case, oracle.as_ref());
        let rewritten = rewrite::statements(&case.source, habits, &input);
        let source = rewrite::layout(&rewritten, habits);
        let reads_nothing = habits.iter().any(|habit| habit.replaces_reads()) && oracle.is_some();
        let typed = if reads_nothing { &[][..] } else { &input };
        let reply = self.run(&source, typed, oracle.is_some())?;

        let mut trial = Trial::new(source, reply);
        match &oracle {
            Some(oracle) => {
                trial.input = typed.to_vec();
                trial.expected = oracle.behaviour(&input);
                trial.outcome = self.judge_right_program(&mut trial, case, &rewritten, habits);
            }
            None => {
                trial.mistake = super::oracle::first_mistake(&rewritten).map(Into::into);
                trial.outcome = self.judge_wrong_program(&mut trial, case, habits)?;
            }
        }
        Ok(trial)
    }

    fn input_for(&self, case: &Case, oracle: Option<&Oracle>) -> Vec<i64> {
        if let Some(input) = &case.input {
            return input.clone();
        }
        let Some(oracle) = oracle else { return SPARE_INPUT.to_vec() };
        let mut random = Rng::with_seed(self.seed);
        let telling = oracle.telling_input(&mut random);
        telling.or_else(|| oracle.fair_input(&mut random)).unwrap_or_default()
    }

    /// A compiler that reads its source from standard input could take the numbers for a part of the
    /// source. So it gets them only if it runs programs, and this program is right.
    fn run(&mut self, source: &str, input: &[i64], is_right: bool) -> Result<Reply, Text> {
        let call = &self.profile.call;
        let would_join_source = call.delivery == Delivery::StandardInput
            && call.executable.is_none()
            && !(is_right && self.profile.mode == Mode::Results);
        let typed = if would_join_source { String::new() } else { typed_lines(input) };
        self.runner.run(call, source, &typed)
    }

    /// The outcome of a run that crashed or did not end, unless the compiler always ends in that way.
    /// It also notes the cause of a crash in the trial.
    fn bad_ending(&self, trial: &mut Trial, habits: &[Habit]) -> Option<Outcome> {
        let reply = &trial.reply;
        trial.crash = cause_of_crash(reply);
        // Such an exit code is taken for `abort()` only if the compiler printed no message.
        if trial.crash.is_none()
            && let Ending::ExitedOrAborted(_) = reply.ending
            && self.profile.signs.has_unusual_exit_code(reply)
            && self.profile.signs.unusual_lines(reply, &trial.source).is_empty()
        {
            trial.crash = Some("abort()".to_owned());
        }
        let first = &self.profile.first_reply;
        if habits.contains(&Habit::AlwaysEndsBadly)
            && reply.ending == first.ending
            && trial.crash == cause_of_crash(first)
        {
            return None;
        }
        let is_long = runner::is_long(&trial.source);
        let may_be_just_slow = reply.time < first.time * LONG_PROGRAM_FACTOR;
        match reply.ending {
            Ending::Flooded if is_long => Some(Outcome::NotJudged(Doubt::TooMuchOutput)),
            Ending::TimedOut if is_long && may_be_just_slow => {
                Some(Outcome::NotJudged(Doubt::TooSlow))
            }
            Ending::TimedOut | Ending::Flooded => Some(Outcome::Failed(Failure::Hang)),
            _ if trial.crash.is_some() => Some(Outcome::Failed(Failure::Crash)),
            _ => None,
        }
    }

    fn judge_right_program(
        &self,
        trial: &mut Trial,
        case: &Case,
        rewritten: &str,
        habits: &[Habit],
    ) -> Outcome {
        if let Some(outcome) = self.bad_ending(trial, habits) {
            return outcome;
        }
        let outcome = match self.profile.mode {
            Mode::Code => {
                let needs_values = case.group == Group::Own || habits.contains(&Habit::CannotWrite);
                self.judge_code(trial, rewritten, needs_values)
            }
            Mode::Results => self.judge_results(trial, habits),
            Mode::Verdict => Outcome::Passed,
        };

        if let Some(messages) = self.refusal_of_right_program(trial, &outcome) {
            trial.messages = messages;
            return Outcome::Failed(Failure::Refused);
        }
        if trial.crash.is_some() && outcome != Outcome::Passed {
            return Outcome::Failed(Failure::Crash);
        }
        outcome
    }

    /// The messages with which a right program was refused, if it was. `outcome` is that of its code
    /// or its results. If those are right, only a message that surely is a refusal counts.
    fn refusal_of_right_program(&self, trial: &Trial, outcome: &Outcome) -> Option<Vec<String>> {
        let signs = &self.profile.signs;
        let reply = &trial.reply;
        let mut messages = signs.complaints(reply, &trial.source);
        if messages.is_empty() && *outcome == Outcome::Failed(Failure::WrongResult) {
            // Code on which another tool fails was not refused. It is wrong.
            if tool_complaint(reply).is_some() {
                return None;
            }
            messages = signs.unusual_lines(reply, &trial.source);
            messages.retain(|line| sounds_alarming(line));
        }
        let exits_as_in_refusal =
            reply.ending.exit_code().is_some_and(|code| signs.refusal_codes.contains(&code));
        let stops_as_in_refusal = signs.refuses_silently && signs.stops_early(reply, &trial.source);
        let has_proved_itself = *outcome == Outcome::Passed && self.profile.mode != Mode::Verdict;
        let is_refused = !messages.is_empty()
            || (!has_proved_itself && (exits_as_in_refusal || stops_as_in_refusal));
        is_refused.then(|| messages.into_iter().map(str::to_owned).collect())
    }

    fn judge_results(&self, trial: &mut Trial, habits: &[Habit]) -> Outcome {
        let expected: Vec<_> = trial.expected.written.iter().flatten().copied().collect();
        let output = trial.reply.text_in(&self.profile.channel);
        let look_for = |results: &[i64]| results::look_for(results, output, &trial.source);
        let mut sighting = look_for(&expected);
        // With no `escribir`, the values may come from a table of variables, which has its own order.
        if habits.contains(&Habit::CannotWrite)
            && expected.iter().all(|result| look_for(&[*result]) == Sighting::Clear)
        {
            sighting = Sighting::Clear;
        }
        trial.has_joined_results = sighting == Sighting::Joined;
        match sighting {
            Sighting::Clear | Sighting::Joined => Outcome::Passed,
            Sighting::Buried => Outcome::NotJudged(Doubt::BuriedResults),
            Sighting::Missing => Outcome::Failed(Failure::WrongResult),
        }
    }
}

/// The numbers as a person would type them, one on each line.
pub(super) fn typed_lines(input: &[i64]) -> String {
    input.iter().map(|number| format!("{number}\n")).collect()
}
