//! Code for expressions, which are worked out from left to right.

use super::Generator;
use super::selection;
use crate::compinterpreter::bytecode::{Op, Operands, Read, Row, Slot, UnaryOperands};
use crate::compinterpreter::checked::{Action, Expression, Form, Step, Unary, Variable};
use crate::compinterpreter::rules::types::Type;
use crate::source::Span;

impl Generator {
    /// The slot that holds the value. A constant or a variable is used where it is. Anything else
    /// gets a temporary, which stays reserved for the caller.
    pub(super) fn operand(&mut self, expression: &Expression) -> Slot {
        match &expression.form {
            Form::Constant(value) => self.constant(*value),
            Form::Variable(variable) => self.read(*variable),
            // The result's slot is reserved only afterwards, so that the call need not save it.
            Form::Call(call) => {
                self.call_into(self.in_use.end(), call, expression.span);
                self.temporary()
            }
            _ => {
                let temporary = self.temporary();
                self.value_into(temporary, expression);
                temporary
            }
        }
    }

    /// An operand that waits while the code to its right runs. A variable can wait in its own slot,
    /// unless that code makes a call. A call could change a global, and must not be made at all after
    /// a variable whose declaration has failed. Moving the value first takes care of both.
    pub(super) fn waiting_operand(&mut self, expression: &Expression, call_follows: bool) -> Slot {
        let from = self.operand(expression);
        if let Form::Variable(variable) = expression.form
            && call_follows
            && (self.is_global(from) || self.may_have_failed[variable.symbol as usize])
        {
            return self.moved_to_a_temporary(from, expression.span);
        }
        from
    }

    pub(super) fn moved_to_a_temporary(&mut self, from: Slot, span: Span) -> Slot {
        let to = self.temporary();
        self.emit(Op::Move { to, from }, span);
        to
    }

    pub(super) fn read(&mut self, variable: Variable) -> Slot {
        let slot = self.declared_slot(variable);
        if self.may_have_failed[variable.symbol as usize] {
            self.bytecode.reads.push(Read { variable: slot, previous: self.last_read });
            self.last_read = Some(self.bytecode.reads.len() as u32 - 1);
        }
        slot
    }

    /// The variable's slot, after a check that its declaration has run if that is in doubt.
    pub(super) fn declared_slot(&mut self, variable: Variable) -> Slot {
        let slot = self.slots[variable.symbol as usize];
        if variable.may_be_early {
            self.emit(Op::RequireDeclared { global: slot }, variable.span);
        }
        slot
    }

    /// Only the last instruction that runs writes to `to`. So `to` may be a variable that the
    /// expression reads, and a failure leaves it as it was.
    pub(super) fn value_into(&mut self, to: Slot, expression: &Expression) {
        let mark = self.mark();
        let span = expression.span;
        match &expression.form {
            Form::Constant(_) | Form::Variable(_) => {
                let from = self.operand(expression);
                self.emit(Op::Move { to, from }, span);
            }
            Form::Call(call) => self.call_into(to, call, span),
            Form::Unary(operation, operand) => self.unary_into(to, *operation, operand, span),
            Form::Chain(first, steps) => self.chain_into(to, first, steps),
            Form::Not(_) | Form::And(_) | Form::Or(_) => {
                let is_false = self.label();
                self.jump_if(expression, false, is_false);
                self.truth_into(to, is_false);
            }
            Form::Ternary(arms, otherwise) => self.ternary_into(to, arms, otherwise),
            Form::List(cell, items) => {
                let row = self.values_in_a_row(items);
                self.emit(Op::List { cell: *cell, to, row }, span);
            }
            Form::NewVector(cell, sizes) => {
                let row = self.values_in_a_row(sizes);
                self.emit(Op::NewVector { cell: *cell, to, row }, span);
            }
        }
        self.release(mark);
    }

    pub(super) fn values_in_a_row(&mut self, values: &[Expression]) -> Row {
        let row = self.reserve(values.len() as u32);
        for (slot, value) in row.slots().zip(values) {
            self.value_into(slot, value);
        }
        row
    }

    fn unary_into(&mut self, to: Slot, operation: Unary, operand: &Expression, span: Span) {
        if self.whole_result_into(to, operation, operand)
            || self.add_remainder_into(to, operation, operand)
            || self.extreme_into(to, operation, operand, span)
        {
            return;
        }
        let operands = UnaryOperands { operation, to, from: self.operand(operand) };
        self.emit(selection::unary(operand.known, operands), span);
    }

    fn chain_into(&mut self, to: Slot, first: &Expression, steps: &[Step]) {
        self.get_matrix_cell(to, first, steps);
        let (last, earlier) = steps.split_last().expect("a step or more");
        let (left, left_type) = self.left_side(first, earlier, last.may_call());
        self.step_into(to, left, left_type, last);
    }

    /// Works out the start of a chain, which is the left side of its next step. Gives its slot and
    /// its type.
    pub(super) fn left_side(
        &mut self,
        first: &Expression,
        steps: &[Step],
        next_step_may_call: bool,
    ) -> (Slot, Type) {
        let Some(first_step) = steps.first() else {
            return (self.waiting_operand(first, next_step_may_call), first.known);
        };
        let mut left = self.waiting_operand(first, first_step.may_call());
        let mut left_type = first.known;
        let so_far = self.temporary();
        for step in steps {
            self.step_into(so_far, left, left_type, step);
            left = so_far;
            left_type = step.known;
        }
        (left, left_type)
    }

    fn step_into(&mut self, to: Slot, left: Slot, left_type: Type, step: &Step) {
        let mark = self.mark();
        match &step.action {
            Action::Arithmetic(operator, right) => {
                let operands = Operands { to, left, right: self.operand(right) };
                self.emit(selection::arithmetic(*operator, step.known, operands), step.span);
            }
            Action::Compare(..) => {
                let is_false = self.label();
                self.comparison(left, left_type, step, false, is_false);
                self.truth_into(to, is_false);
            }
            Action::Index(index) => {
                self.get_nearby_cell(to, left, index);
                let index = self.operand(index);
                self.emit(Op::GetCell { to, vector: left, index }, step.span);
            }
            Action::Is(tested) => {
                let operands = UnaryOperands { operation: Unary::Is(*tested), to, from: left };
                self.emit(Op::Unary(operands), step.span);
            }
        }
        self.release(mark);
    }
}
