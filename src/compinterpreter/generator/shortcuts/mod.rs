//! The places where one instruction does the work of several.
//!
//! Each says when it is sound, and how much longer a program of `benches/programs` takes without it.
//! Most stand before the ordinary code, and skip it only when they meet the usual values.

mod cells;
mod counting;
mod division;
mod extremes;
mod switch;

use super::Generator;
use crate::compinterpreter::bytecode::Slot;
use crate::compinterpreter::checked::{Expression, Form};

/// Whether the value can be read with no instruction at all.
fn is_in_a_slot(expression: &Expression) -> bool {
    match &expression.form {
        Form::Constant(_) => true,
        Form::Variable(variable) => !variable.may_be_early,
        _ => false,
    }
}

impl Generator {
    /// For an expression that `is_in_a_slot`. Unlike `operand`, this does not count as reading it.
    fn slot_of(&mut self, expression: &Expression) -> Slot {
        match expression.form {
            Form::Constant(value) => self.constant(value),
            Form::Variable(variable) => self.slots[variable.symbol as usize],
            _ => unreachable!("the caller has checked the form"),
        }
    }
}
