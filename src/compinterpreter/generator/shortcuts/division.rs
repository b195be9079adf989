//! Short cuts for `/` and `%`, which give a double that is nearly always wanted as an int.

use super::is_in_a_slot;
use crate::compinterpreter::bytecode::{Op, Operands, Slot, UnaryOperands};
use crate::compinterpreter::checked::{Action, Expression, Form, Step, Unary};
use crate::compinterpreter::generator::emit::Label;
use crate::compinterpreter::generator::{Generator, selection};
use crate::compinterpreter::rules::outcomes::Outcomes;
use crate::compinterpreter::rules::types::{DOUBLE, INT, Operator};
use crate::source::Span;

/// An expression whose last step is a `%`. The dividend is `first`, followed by the `earlier` steps.
struct Remainder<'e> {
    first: &'e Expression,
    earlier: &'e [Step],
    percent: Span,
    divisor: &'e Expression,
}

impl<'e> Remainder<'e> {
    fn of(expression: &'e Expression) -> Option<Self> {
        let Form::Chain(first, steps) = &expression.form else { return None };
        let (last, earlier) = steps.split_last()?;
        let Action::Arithmetic(Operator::Remainder, divisor) = &last.action else { return None };
        Some(Self { first, earlier, percent: last.span, divisor })
    }
}

impl Generator {
    /// Makes one instruction of a `/` or `%` and the conversion of its double to an int, and tells
    /// whether it did. That is sound because such a result is finite and never null, so its conversion
    /// cannot fail. Without this, `collatz.ci` takes 1.3 times as long.
    pub(crate) fn whole_result_into(
        &mut self,
        to: Slot,
        conversion: Unary,
        real: &Expression,
    ) -> bool {
        let Form::Chain(first, steps) = &real.form else { return false };
        let (last, earlier) = steps.split_last().expect("a step or more");
        let (instruction, right): (fn(Operands) -> Op, _) = match &last.action {
            Action::Arithmetic(Operator::Divide, right) => (Op::WholeQuotient, right),
            Action::Arithmetic(Operator::Remainder, right) => (Op::WholeRemainder, right),
            _ => return false,
        };
        if !selection::truncates(conversion) || real.known != DOUBLE {
            return false;
        }
        let (left, _) = self.left_side(first, earlier, right.may_call);
        let operands = Operands { to, left, right: self.operand(right) };
        self.emit(instruction(operands), last.span);
        true
    }

    /// For `dividend % divisor + addend` made an int, with the addend on either side. This emits the
    /// ordinary code too, and tells whether it did. The divisor and the addend are in slots and
    /// nothing is called, so they can all be read after the dividend is worked out.
    /// Without this, `caesar.ci` takes 1.2 times as long.
    pub(crate) fn add_remainder_into(
        &mut self,
        to: Slot,
        conversion: Unary,
        sum: &Expression,
    ) -> bool {
        let Form::Chain(left, steps) = &sum.form else { return false };
        let [plus @ Step { action: Action::Arithmetic(Operator::Add, right), .. }] = &steps[..]
        else {
            return false;
        };
        let left: &Expression = left;
        let is_addend_first = is_in_a_slot(left);
        let (addend, remainder) = if is_addend_first { (left, right) } else { (right, left) };
        let Some(Remainder { first, earlier, percent, divisor }) = Remainder::of(remainder) else {
            return false;
        };
        let are_in_slots = is_in_a_slot(addend) && is_in_a_slot(divisor);
        if !selection::truncates(conversion) || sum.known != DOUBLE || sum.may_call || !are_in_slots
        {
            return false;
        }

        if is_addend_first {
            // This emits nothing, but counts as reading the addend, which the source has first.
            self.operand(addend);
        }
        let (dividend, _) = self.left_side(first, earlier, false);
        let operands = Operands { to, left: dividend, right: self.operand(divisor) };
        let partial = self.temporary();
        let shortcut = Op::AddRemainder { operands, addend: self.slot_of(addend) };
        self.emit(shortcut, percent);
        self.emit(Op::Remainder(Operands { to: partial, ..operands }), percent);
        let addend = self.operand(addend);
        let (left, right) = if is_addend_first { (addend, partial) } else { (partial, addend) };
        self.emit(Op::AddDoubles(Operands { to: partial, left, right }), plus.span);
        let unary = UnaryOperands { operation: conversion, to, from: partial };
        self.emit(Op::NumberToInt(unary), sum.span);
        true
    }

    /// For a condition like `dividend % divisor == 0`. This emits the ordinary code too, and tells
    /// whether it did. The right side is in a slot, so that code is just a `%` and a `Branch`. A
    /// remainder with no fraction compares as its int does. Without this, `loop.ci` takes 1.4 times as long.
    pub(crate) fn branch_on_remainder(
        &mut self,
        remainder: &Expression,
        steps: &[Step],
        when: bool,
        target: Label,
    ) -> bool {
        let [test @ Step { action: Action::Compare(comparison, right), .. }] = steps else {
            return false;
        };
        let Some(Remainder { first, earlier, percent, divisor }) = Remainder::of(remainder) else {
            return false;
        };
        if remainder.known != DOUBLE || right.known != INT || !is_in_a_slot(right) {
            return false;
        }

        let (dividend, _) = self.left_side(first, earlier, divisor.may_call);
        let divisor = self.operand(divisor);
        let shortcut = Op::BranchOnRemainder {
            dividend,
            divisor,
            when: Outcomes::of(*comparison, when),
            right: self.slot_of(right),
            target: target.0,
        };
        self.emit(shortcut, percent);
        let to = self.temporary();
        self.emit(Op::Remainder(Operands { to, left: dividend, right: divisor }), percent);
        self.comparison(to, DOUBLE, test, when, target);
        true
    }
}
