//! Short cuts that read a cell.

use super::is_in_a_slot;
use crate::compinterpreter::bytecode::{Op, Slot};
use crate::compinterpreter::checked::{Action, Expression, Form, Step};
use crate::compinterpreter::generator::Generator;
use crate::compinterpreter::generator::emit::Label;
use crate::compinterpreter::rules::outcomes::Outcomes;
use crate::compinterpreter::rules::types::{INT, NULL, Operator};
use crate::compinterpreter::values::value::Value;

impl Generator {
    /// For `vector[index + 1]` and the like, before its ordinary code. That code is just an addition
    /// and a `GetCell`, and nothing else needs the sum. Without this, `sort.ci` takes 1.2 times as long.
    pub(crate) fn get_nearby_cell(&mut self, to: Slot, vector: Slot, sum: &Expression) {
        let Form::Chain(index, steps) = &sum.form else { return };
        let [Step { action: Action::Arithmetic(operator, amount), .. }] = &steps[..] else {
            return;
        };
        let Form::Constant(Value::Int(amount)) = amount.form else { return };
        let offset = match operator {
            Operator::Add => amount,
            Operator::Subtract => amount.saturating_neg(),
            _ => return,
        };
        if let Ok(offset) = i32::try_from(offset)
            && index.known == INT
            && is_in_a_slot(index)
        {
            let index = self.slot_of(index);
            self.emit(Op::GetNearbyCell { to, vector, index, offset }, sum.span);
        }
    }

    /// For `matrix[row][column]`, before its ordinary code. When all three are in slots, that code
    /// is just two `GetCell`s, and nothing else needs the row that the first one fetches. Without
    /// this, `matrix.ci` takes 1.2 times as long.
    pub(crate) fn get_matrix_cell(&mut self, to: Slot, matrix: &Expression, steps: &[Step]) {
        if let [first, second] = steps
            && let (Action::Index(row), Action::Index(column)) = (&first.action, &second.action)
            && [matrix, row, column].into_iter().all(is_in_a_slot)
        {
            let [matrix, row, column] = [matrix, row, column].map(|part| self.slot_of(part));
            self.emit(Op::GetMatrixCell { to, matrix, row, column }, second.span);
        }
    }

    /// For a condition like `vector[index] < right`, before its ordinary code. When all three are in
    /// slots, that code is just a `GetCell` and a `Branch`, and nothing else needs the cell's value.
    /// Without this, `caesar.ci` takes 1.1 times as long.
    pub(crate) fn branch_on_cell(
        &mut self,
        cell: &Expression,
        steps: &[Step],
        when: bool,
        target: Label,
    ) {
        if let Form::Chain(vector, indexes) = &cell.form
            && let [Step { action: Action::Index(index), .. }] = &indexes[..]
            && let [Step { action: Action::Compare(comparison, right), span, .. }] = steps
            && [vector, index, right].into_iter().all(is_in_a_slot)
            && right.known != NULL
        {
            let [vector, index, right] = [vector, index, right].map(|part| self.slot_of(part));
            let when = Outcomes::of(*comparison, when);
            self.emit(Op::BranchOnCell { vector, index, when, right, target: target.0 }, *span);
        }
    }
}
