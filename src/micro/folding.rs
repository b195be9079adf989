//! Constant folding, `-O`. Each function here does a routine's whole work when no code is needed
//! for it, and otherwise gives `None`.

use super::observer::Action;
use super::operator::Operator;
use super::pass::{Listener, Pass};
use super::records::{Choice, OperatorAt};
use super::tac::Operand;

impl<L: Listener> Pass<'_, L> {
    #[inline(always)]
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
        let takes_first = self.value_of(condition)? != 0;
        self.folding.dead_branches += u32::from(!takes_first);
        let choice = Choice { known: Some(takes_first), ..Choice::default() };
        Some(self.give(Action::GenIf, &[condition.into()], choice))
    }

    pub(super) fn folded_else(&mut self, choice: Choice, first: Operand) -> Option<Operand> {
        match choice.known? {
            true => self.folding.dead_branches += 1,
            false => self.folding.dead_branches -= 1,
        }
        Some(self.give(Action::GenElse, &[choice.into(), first.into()], first))
    }

    pub(super) fn folded_end_if(
        &mut self,
        choice: Choice,
        first: Operand,
        second: Operand,
    ) -> Option<Operand> {
        let takes_first = choice.known?;
        self.folding.dead_branches -= u32::from(takes_first);
        let chosen = if takes_first { first } else { second };
        Some(self.give(Action::GenEndIf, &[choice.into(), first.into(), second.into()], chosen))
    }

    /// In a branch that never runs any value will do.
    #[inline(always)]
    fn value_of(&self, operand: Operand) -> Option<i64> {
        match operand {
            _ if !self.folding.is_on => None,
            _ if self.folding.dead_branches > 0 => Some(1),
            Operand::Constant(value) => Some(value),
            _ => None,
        }
    }

    /// A fault is left for run time.
    #[inline(always)]
    fn result_of(&self, left: Operand, operator: Operator, right: Operand) -> Option<Operand> {
        operator.apply(self.value_of(left)?, self.value_of(right)?).ok().map(Operand::Constant)
    }
}
