//! The instructions on vectors.

use super::arithmetic::exact_int;
use super::{DONE, Done, Processor, short_string};
use crate::compinterpreter::bytecode::{Row, Slot, UnaryOperands};
use crate::compinterpreter::rules::outcomes::Outcomes;
use crate::compinterpreter::values::packed::Packed;
use crate::compinterpreter::values::value::Value;

impl Processor<'_> {
    /// An index as a position in a vector. A negative one comes out too large for any vector.
    #[inline(always)]
    fn position(&self, index: Slot) -> Option<usize> {
        usize::try_from(exact_int(self.get(index))? as u64).ok()
    }

    #[inline(always)]
    pub(super) fn cell(&self, vector: Packed, index: Slot) -> Option<Packed> {
        self.heap.cells(vector.vector()?).get(self.position(index)?).copied()
    }

    #[inline(always)]
    pub(super) fn get_cell(&mut self, to: Slot, vector: Slot, index: Slot) -> Done {
        self.give_packed(to, self.cell(self.get(vector), index)?)
    }

    #[inline(always)]
    pub(super) fn set_cell(&mut self, vector: Slot, index: Slot, from: Slot) -> Done {
        let id = self.get(vector).vector()?;
        let position = self.position(index)?;
        let value = self.usable(from)?;
        *self.heap.cells_mut(id).get_mut(position)? = value;
        DONE
    }

    #[inline(always)]
    pub(super) fn get_nearby_cell(
        &mut self,
        to: Slot,
        vector: Slot,
        index: Slot,
        offset: i32,
    ) -> Done {
        let cells = self.heap.cells(self.get(vector).vector()?);
        let position = self.get(index).int()?.checked_add(offset.into())?;
        let value = *cells.get(usize::try_from(position).ok()?)?;
        // The addition and the `GetCell` that follow have nothing left to do.
        self.counter += 2;
        self.give_packed(to, value)
    }

    #[inline(always)]
    pub(super) fn get_matrix_cell(
        &mut self,
        to: Slot,
        matrix: Slot,
        row: Slot,
        column: Slot,
    ) -> Done {
        let row = self.cell(self.get(matrix), row)?;
        let value = self.cell(row, column)?;
        // The two `GetCell`s that follow have nothing left to do.
        self.counter += 2;
        self.give_packed(to, value)
    }

    #[inline(always)]
    pub(super) fn extreme(&mut self, to: Slot, row: Row, wins_when: Outcomes) -> Done {
        let mut best = self.get(row.first);
        for slot in row.slots() {
            let item = self.get(slot);
            let wins = match item.int() {
                Some(number) => wins_when.hold_for(number, best.int()?),
                None => wins_when.hold_for(item.double()?, best.double()?),
            };
            if wins {
                best = item;
            }
        }
        // The `List` and the built-in that follow have nothing left to do.
        self.counter += 2;
        self.give_packed(to, best)
    }

    #[inline(always)]
    pub(super) fn length(&mut self, operands: &UnaryOperands) -> Done {
        let operand = self.get(operands.from);
        let length = match operand.vector() {
            Some(id) => self.heap.cells(id).len(),
            None => self.heap.characters_in(short_string(operand)?),
        };
        self.give(operands.to, Value::Int(length as i64))
    }
}
