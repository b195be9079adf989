//! Gives the compiler one program, and decides whether what came back is right.

use fastrand::Rng;

use super::code::dialect::{Dialect, Listing};
use super::code::machine;
use super::crash::cause_of_crash;
use super::habit::Habit;
use super::oracle::Oracle;
use super::refusal::{Signs, sounds_alarming};
use super::results::{self, Sighting};
use super::runner::{self, Call, Channel, Delivery, Ending, Reply, Runner};
use super::suite::{Case, Group};
use super::target::tool_complaint;
use super::trial::{Doubt, Failure, Outcome, Trial};
use super::{Mode, rewrite};
use crate::diagnostic::Text;
use crate::micro::{Keywords, Kind};

/// Three-address code is run on this many large inputs, besides the first and two small ones.
const MORE_INPUTS: usize = 3;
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
    pub signs: Signs,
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

    /// A run that takes too long gets a second chance, since the machine may have been busy.
    fn run(&mut self, source: &str, input: &[i64], is_right: bool) -> Result<Reply, Text> {
        let call = &self.profile.call;
        let would_join_source = call.delivery == Delivery::StandardInput
            && call.executable.is_none()
            && !(is_right && self.profile.mode == Mode::Results);
        let typed = if would_join_source { String::new() } else { typed_lines(input) };
        let reply = self.runner.run(call, source, &typed)?;
        if reply.ending == Ending::TimedOut {
            return self.runner.run(call, source, &typed);
        }
        Ok(reply)
    }

    /// The outcome of a run that crashed or did not end, unless it always ends in that way.
    fn bad_ending(&self, trial: &mut Trial, habits: &[Habit]) -> Option<Outcome> {
        let reply = &trial.reply;
        trial.crash = cause_of_crash(reply);
        if let Ending::ExitedOrAborted(_) = reply.ending
            && self.profile.signs.has_unusual_exit_code(reply)
            && self.profile.signs.unusual_lines(reply, &trial.source).is_empty()
        {
            trial.crash.get_or_insert("abort()".to_owned());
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
    /// or its results. If those are right, only a sure message counts.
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

    /// Runs the code on several inputs. The trial keeps the first on which it is wrong.
    fn judge_code(&self, trial: &mut Trial, program: &str, needs_values: bool) -> Outcome {
        // Renaming can make a name too long, in a teacher's program.
        let Some(oracle) = Oracle::new(program) else {
            return Outcome::NotJudged(Doubt::RenamedVariables);
        };
        let dialect = &self.profile.dialect;
        let listing = dialect.read(trial.reply.text_in(&self.profile.channel), &trial.source);
        let compares_values = needs_values && !dialect.renames_variables;

        let mut outcome = Outcome::Passed;
        for input in self.inputs_for_code(&oracle, &trial.input) {
            let expected = oracle.behaviour(&input);
            let computed = machine::run(&listing.instructions, &oracle.variables, &input).behaviour;
            if computed.acts_like(&expected) {
                if !compares_values {
                    continue;
                }
                let Some(index) = expected.first_different_variable(&computed) else { continue };
                trial.wrong_variable = Some((index, oracle.variables[index].clone()));
            }
            trial.input = input;
            trial.expected = expected;
            trial.code = self.shown_code(&listing);
            if trial.code.is_empty() {
                trial.code = listing.lines.clone();
            }
            trial.computed = Some(computed);
            outcome = Outcome::Failed(Failure::WrongResult);
            break;
        }
        if let Some(line) = self.unreadable_line(&listing, &oracle, &outcome) {
            return Outcome::NotJudged(Doubt::UnreadableLine(line));
        }
        if needs_values && !compares_values && trial.expected.written.is_empty() {
            return Outcome::NotJudged(Doubt::RenamedVariables);
        }
        outcome
    }

    fn shown_code(&self, listing: &Listing) -> Vec<String> {
        listing.shown_with_unread(self.profile.first_reply.text_in(&self.profile.channel))
    }

    fn inputs_for_code(&self, oracle: &Oracle, first: &[i64]) -> Vec<Vec<i64>> {
        let mut inputs = vec![first.to_vec()];
        // The first input came from the seed itself, so these need another.
        let mut random = Rng::with_seed(self.seed ^ 1);
        for _ in 0..MORE_INPUTS {
            inputs.extend(oracle.fair_input(&mut random));
        }
        for size in [0..2, -9..10] {
            let input = oracle.random_input(&mut random, size);
            if oracle.is_fair(&input) {
                inputs.push(input);
            }
        }
        inputs.dedup();
        inputs
    }

    /// A line that was not read, but that may be an instruction. If the rest of the code is wrong,
    /// such a line could be what makes it right, so less evidence is asked for.
    fn unreadable_line(
        &self,
        code: &Listing,
        oracle: &Oracle,
        outcome: &Outcome,
    ) -> Option<String> {
        for line in code.unread_lines(&oracle.variables) {
            let is_new = self.profile.signs.is_new_word(line.first_word);
            let may_be_code = if *outcome == Outcome::Passed {
                is_new && line.has_only_operands
            } else {
                is_new || line.is_an_assignment || self.profile.dialect.is_opcode(line.first_word)
            };
            if may_be_code {
                return Some(line.text.to_owned());
            }
        }
        None
    }

    fn judge_wrong_program(
        &mut self,
        trial: &mut Trial,
        case: &Case,
        habits: &[Habit],
    ) -> Result<Outcome, Text> {
        trial.may_be_accepted = case.may_be_accepted;
        if let Some(outcome) = self.bad_ending(trial, habits) {
            return Ok(outcome);
        }
        let signs = &self.profile.signs;
        let messages = signs.unusual_lines(&trial.reply, &trial.source);
        trial.messages = messages.into_iter().map(str::to_owned).collect();
        let stops_early = signs.stops_early(&trial.reply, &trial.source);
        if signs.shows_refusal(&trial.reply, &trial.source)
            || (stops_early && signs.refuses_silently)
            || case.may_be_accepted
        {
            return Ok(Outcome::Passed);
        }
        if habits.contains(&Habit::AlwaysComplains) || habits.contains(&Habit::AlwaysEndsBadly) {
            if habits.contains(&Habit::AlwaysComplains) && self.stops_at_mistake(case, habits)? {
                return Ok(Outcome::Passed);
            }
            return Ok(Outcome::NotJudged(Doubt::SameReplyAsAlways));
        }
        if stops_early && signs.announces_success() {
            return Ok(Outcome::NotJudged(Doubt::StopsSilently));
        }
        if self.profile.mode == Mode::Code {
            let output = trial.reply.text_in(&self.profile.channel);
            trial.code = self.shown_code(&self.profile.dialect.read(output, &trial.source));
        }
        Ok(Outcome::Failed(Failure::Accepted))
    }

    /// For a compiler that reports an error after every program, so that its messages prove nothing.
    /// A statement is added after the mistake. If the output has no trace of that statement, the
    /// compiler must have stopped before it.
    fn stops_at_mistake(&mut self, case: &Case, habits: &[Habit]) -> Result<bool, Text> {
        const MARK: &str = "86420";
        let write = Kind::Write.spelling(self.profile.keywords);
        let statement = format!("z := {MARK}; {write}(z);");
        let Some(marked) = rewrite::with_last_statement(&case.source, &statement) else {
            return Ok(false);
        };
        let source = rewrite::layout(&rewrite::statements(&marked, habits, &[]), habits);
        let reply = self.run(&source, &SPARE_INPUT, false)?;
        let output = results::without_echo(reply.text_in(&self.profile.channel), &source);
        Ok(!output.iter().any(|line| line.contains(MARK)))
    }
}

/// The numbers as a person would type them, one on each line.
pub(super) fn typed_lines(input: &[i64]) -> String {
    input.iter().map(|number| format!("{number}\n")).collect()
}
