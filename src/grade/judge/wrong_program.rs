//! Judges whether a wrong program was refused.

use super::{Judge, SPARE_INPUT};
use crate::diagnostic::Text;
use crate::grade::habit::Habit;
use crate::grade::suite::Case;
use crate::grade::trial::{Doubt, Failure, Outcome, Trial};
use crate::grade::{Mode, results, rewrite};
use crate::micro::Kind;

impl Judge<'_> {
    pub(super) fn judge_wrong_program(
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
