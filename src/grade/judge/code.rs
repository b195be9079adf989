//! Judges the three-address code for a right program, by running it.

use fastrand::Rng;

use super::Judge;
use crate::grade::code::listing::Listing;
use crate::grade::code::machine;
use crate::grade::oracle::Oracle;
use crate::grade::trial::{Doubt, Failure, Outcome, Trial};

/// Three-address code is run on this many large inputs, besides the first and two small ones.
const MORE_INPUTS: usize = 3;

impl Judge<'_> {
    /// Runs the code on several inputs. The trial keeps the first on which it is wrong.
    /// With `needs_values`, the final values of the variables must be right too.
    pub(super) fn judge_code(
        &self,
        trial: &mut Trial,
        program: &str,
        needs_values: bool,
    ) -> Outcome {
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

    pub(super) fn shown_code(&self, listing: &Listing) -> Vec<String> {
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
    /// such a line could be what makes it right. So then a line needs to look less like code.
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
}
