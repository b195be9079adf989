//! Constant folding, `-O`. When a routine's result is known without running the program, one of these
//! functions does the routine's work and emits no code. Otherwise it gives `None`, and the routine
//! goes on as usual.
//!
//! A branch that a constant condition rules out is *dead*. It is still parsed, but it gets no code,
//! and its operations have no value.

use super::observer::Action;
use super::operator::Operator;
use super::pass::{Listener, Pass};
use super::records::{Choice, OperatorAt, Record};
use super::tac::Operand;

impl<L: Listener> Pass<'_, L> {
    pub(super) fn folded_infix(
        &mut self,
        left: Operand,
        at: OperatorAt,
        right: Operand,
    ) -> Option<Operand> {
        let result = self.result_of(left, at.operator, right)?;
        Some(self.give(Action::GenInfix, &[left.into(), at.into(), right.into()], result))
    }

    pub(super) fn folded_negation(&mut self, value: Operand) -> Option<Operand> {
        let result = self.result_of(Operand::Constant(0), Operator::Subtract, value)?;
        Some(self.give(Action::GenNegate, &[value.into()], result))
    }

    pub(super) fn folded_if(&mut self, condition: Operand) -> Option<Choice> {
        // Inside a dead branch both branches are dead, so it does not matter which is taken.
        let takes_first = self.is_dead() || self.value_of(condition)? != 0;
        let choice = Choice { known: Some(takes_first), ..Choice::default() };
        self.give(Action::GenIf, &[condition.into()], self.record_of(choice));
        if !takes_first {
            self.folding.dead_branches += 1;
        }
        Some(choice)
    }

    pub(super) fn folded_else(&mut self, choice: Choice, first: Operand) -> Option<Operand> {
        let takes_first = choice.known?;
        if !takes_first {
            // The first branch was dead, and ends here.
            self.folding.dead_branches -= 1;
        }
        self.give(Action::GenElse, &[self.record_of(choice), first.into()], first);
        if takes_first {
            // The second branch starts here, and is dead.
            self.folding.dead_branches += 1;
        }
        Some(first)
    }

    pub(super) fn folded_end_if(
        &mut self,
        choice: Choice,
        first: Operand,
        second: Operand,
    ) -> Option<Operand> {
        let takes_first = choice.known?;
        if takes_first {
            self.folding.dead_branches -= 1;
        }
        let chosen = if takes_first { first } else { second };
        let result = if self.is_dead() { Operand::NEVER_COMPUTED } else { chosen };
        let takes = [self.record_of(choice), first.into(), second.into()];
        Some(self.give(Action::GenEndIf, &takes, result))
    }

    fn is_dead(&self) -> bool {
        self.folding.dead_branches > 0
    }

    /// What an observer is shown of a choice. One inside a dead branch is never made.
    fn record_of(&self, choice: Choice) -> Record {
        if self.is_dead() { Operand::NEVER_COMPUTED.into() } else { choice.into() }
    }

    /// The operand's value, if folding is on and the value is known.
    fn value_of(&self, operand: Operand) -> Option<i64> {
        match operand {
            Operand::Constant(value) if self.folding.is_on => Some(value),
            _ => None,
        }
    }

    /// An operation that fails is not folded, so that it fails when the program runs.
    fn result_of(&self, left: Operand, operator: Operator, right: Operand) -> Option<Operand> {
        if !self.folding.is_on {
            return None;
        }
        if self.is_dead() {
            return Some(Operand::NEVER_COMPUTED);
        }
        let result = operator.apply(self.value_of(left)?, self.value_of(right)?).ok()?;
        Some(Operand::Constant(result))
    }
}
