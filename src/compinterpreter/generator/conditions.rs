//! Code for comparisons and logic, which become jumps.

use super::Generator;
use super::emit::Label;
use super::selection;
use crate::compinterpreter::bytecode::{Branch, Op, Slot};
use crate::compinterpreter::checked::{Action, Expression, Form, Step};
use crate::compinterpreter::rules::outcomes::Outcomes;
use crate::compinterpreter::rules::types::Type;
use crate::compinterpreter::values::value::Value;
use crate::source::Span;

impl Generator {
    /// Jumps to `target` if the condition is `when`, and otherwise goes on.
    pub(super) fn jump_if(&mut self, condition: &Expression, when: bool, target: Label) {
        let mark = self.mark();
        match &condition.form {
            Form::Not(operand) => self.jump_if(operand, !when, target),
            Form::And(operands) => self.short_circuit(operands, false, when, target),
            Form::Or(operands) => self.short_circuit(operands, true, when, target),
            Form::Chain(first, steps)
                if let Some((last, earlier)) = steps.split_last()
                    && matches!(last.action, Action::Compare(..)) =>
            {
                self.branch_on_cell(first, steps, when, target);
                if !self.branch_on_remainder(first, steps, when, target) {
                    let (left, left_type) = self.left_side(first, earlier, last.may_call());
                    self.comparison(left, left_type, last, when, target);
                }
            }
            _ => {
                let slot = self.operand(condition);
                self.emit(Op::JumpIf { when, condition: slot, target: target.0 }, condition.span);
            }
        }
        self.release(mark);
    }

    /// `deciding` is the value with which one operand settles the answer: true for `||`, and false
    /// for `&&`.
    fn short_circuit(
        &mut self,
        operands: &[Expression],
        deciding: bool,
        when: bool,
        target: Label,
    ) {
        let (last, earlier) = operands.split_last().expect("two operands or more");
        let past = self.label();
        let decided = if deciding == when { target } else { past };
        for operand in earlier {
            self.jump_if(operand, deciding, decided);
        }
        self.jump_if(last, when, target);
        self.place(past);
    }

    /// Jumps to `target` if the comparison of `step` is `when`.
    pub(super) fn comparison(
        &mut self,
        left: Slot,
        left_type: Type,
        step: &Step,
        when: bool,
        target: Label,
    ) {
        let Action::Compare(comparison, right) = &step.action else {
            unreachable!("the caller has seen a comparison")
        };
        let when = Outcomes::of(*comparison, when);
        let branch = Branch { when, left, right: self.operand(right), target: target.0 };
        self.emit(selection::branch(left_type, right.known, branch), step.span);
    }

    /// Stores the answer of the test that was just emitted. That test goes on if its answer is true,
    /// and otherwise jumps to `is_false`.
    pub(super) fn truth_into(&mut self, to: Slot, is_false: Label) {
        let end = self.label();
        let from = self.constant(Value::Bool(true));
        self.emit(Op::Move { to, from }, Span::default());
        self.jump(end);
        self.place(is_false);
        let from = self.constant(Value::Bool(false));
        self.emit(Op::Move { to, from }, Span::default());
        self.place(end);
    }

    pub(super) fn ternary_into(
        &mut self,
        to: Slot,
        arms: &[(Expression, Expression)],
        otherwise: &Expression,
    ) {
        let end = self.label();
        for (condition, value) in arms {
            let next = self.label();
            self.jump_if(condition, false, next);
            self.value_into(to, value);
            self.jump(end);
            self.place(next);
        }
        self.value_into(to, otherwise);
        self.place(end);
    }
}
