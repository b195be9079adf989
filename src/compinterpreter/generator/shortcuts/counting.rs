//! The short cut for a `for` that counts.

use super::is_in_a_slot;
use crate::compinterpreter::bytecode::{Branch, Op, Slot};
use crate::compinterpreter::checked::{
    Action, Expression, For, Form, Simple, Step, SymbolId, Unary, Variable,
};
use crate::compinterpreter::generator::emit::Label;
use crate::compinterpreter::generator::{Generator, selection};
use crate::compinterpreter::rules::builtins::Builtin;
use crate::compinterpreter::rules::outcomes::Outcomes;
use crate::compinterpreter::rules::types::{Comparison, Operator, Type};
use crate::compinterpreter::values::value::Value;
use crate::source::Span;

/// A `for` of the form `(…; counter < limit; counter = counter + step)`, with any comparison.
pub(crate) struct Counting<'c> {
    counter: Variable,
    counter_type: Type,
    step: Slot,
    comparison: Comparison,
    comparison_span: Span,
    limit: &'c Expression,
    /// The limit's own slot, or else the one where the first test leaves its value.
    limit_slot: Slot,
}

impl Generator {
    /// Recognises a loop that counts. Without `NextTurn`, `sort.ci` takes 1.4 times as long, and
    /// `area.ci`, whose counter is a double, 1.15 times.
    pub(crate) fn counting<'c>(&mut self, for_loop: &'c For) -> Option<Counting<'c>> {
        // `NextTurn` would skip the instruction that records the counter's value.
        if self.settings.records_symbols {
            return None;
        }
        let Some(Ok(Simple::Assign(counter, next))) = &for_loop.update else { return None };
        let counter = *counter;
        let addition =
            only_step_after(counter.symbol, next).filter(|step| step.known.is_number())?;
        let test = only_step_after(counter.symbol, for_loop.condition.as_ref().ok()?)?;
        let Action::Compare(comparison, limit) = &test.action else { return None };
        if limit.may_call || !limit.known.is_number() {
            return None;
        }
        let step = match &addition.action {
            Action::Arithmetic(Operator::Add, step) if is_in_a_slot(step) => self.slot_of(step),
            Action::Arithmetic(Operator::Subtract, step)
                if let Form::Constant(Value::Int(amount)) = step.form =>
            {
                self.constant(Value::Int(amount.checked_neg()?))
            }
            _ => return None,
        };
        let limit_slot = if is_in_a_slot(limit) { self.slot_of(limit) } else { self.temporary() };
        let comparison = *comparison;
        Some(Counting {
            counter,
            counter_type: addition.known,
            step,
            comparison,
            comparison_span: test.span,
            limit,
            limit_slot,
        })
    }

    /// The test above the body, which leaves the limit in its slot.
    pub(crate) fn first_test(&mut self, counting: &Counting, end: Label) {
        self.on_failure_go_to(end, true);
        let left = self.read(counting.counter);
        if !is_in_a_slot(counting.limit) {
            self.value_into(counting.limit_slot, counting.limit);
        }
        let branch = Branch {
            when: Outcomes::of(counting.comparison, false),
            left,
            right: counting.limit_slot,
            target: end.0,
        };
        self.emit(
            selection::branch(counting.counter_type, counting.limit.known, branch),
            counting.comparison_span,
        );
    }

    /// `NextTurn` reads the counter, the step and the limit's slot anew on each turn. That is sound
    /// if the slot still holds the limit after the counter has changed: either it is another
    /// variable or a constant, or nothing in the loop can change what the limit was made from.
    pub(crate) fn next_turn(&mut self, counting: &Counting, body: Label) {
        let counter = self.slots[counting.counter.symbol as usize];
        let holds_the_limit = if is_in_a_slot(counting.limit) {
            counting.limit_slot != counter
        } else {
            self.is_steady(counting.limit, counting.counter.symbol, body)
        };
        if holds_the_limit {
            let Counting { step, limit_slot: limit, .. } = *counting;
            let when = Outcomes::of(counting.comparison, true);
            let next_turn = Op::NextTurn { counter, step, when, limit, body: body.0 };
            self.emit(next_turn, counting.comparison_span);
        }
    }

    /// Whether the expression has the same value on each turn of the loop whose body was just
    /// generated. Without this, `search.ci` takes 1.3 times as long.
    fn is_steady(&self, expression: &Expression, counter: SymbolId, body: Label) -> bool {
        let is_in_body = |address| address >= self.labels[body.0 as usize];
        match &expression.form {
            Form::Constant(_) => true,
            Form::Variable(variable) => {
                let symbol = variable.symbol as usize;
                let is_assigned = self.last_assignments[symbol].is_some_and(is_in_body);
                let is_global = self.is_global(self.slots[symbol]);
                let call_may_assign = is_global && self.last_call.is_some_and(is_in_body);
                variable.symbol != counter && !is_assigned && !call_may_assign
            }
            // Cells can change, but no vector or string ever changes its length.
            Form::Unary(Unary::Builtin(Builtin::Len), operand) => {
                self.is_steady(operand, counter, body)
            }
            Form::Chain(first, steps) => {
                let is_steady_step = |step: &Step| match &step.action {
                    Action::Arithmetic(_, right) => self.is_steady(right, counter, body),
                    _ => false,
                };
                self.is_steady(first, counter, body) && steps.iter().all(is_steady_step)
            }
            _ => false,
        }
    }
}

/// The step of an expression like `variable + 1` or `variable < 10`.
fn only_step_after(variable: SymbolId, expression: &Expression) -> Option<&Step> {
    let Form::Chain(first, steps) = &expression.form else { return None };
    let Form::Variable(used) = &first.form else { return None };
    let [step] = &steps[..] else { return None };
    (used.symbol == variable && is_in_a_slot(first)).then_some(step)
}
