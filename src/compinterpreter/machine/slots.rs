//! The array that holds every constant, variable and temporary of a run.
//!
//! It is really two arrays, one for the values' kinds and one for their bits. That leaves no gaps, so a
//! block is quick to copy. With one array, `hanoi.ci` takes 1.15 times as long.

use crate::compinterpreter::bytecode::{Bytecode, Row, Slot};
use crate::compinterpreter::values::packed::{Kind, Packed};
use crate::compinterpreter::values::value::{Absence, Value};

const WINDOW_SLOTS: usize = 1 << 16;
pub(super) const BLOCK_SLOTS: u32 = 8;
const BLOCK: usize = BLOCK_SLOTS as usize;

pub(super) struct Slots {
    kinds: Vec<Kind>,
    bits: Vec<u64>,
}

/// All the slots of a program that has no more than `WINDOW_SLOTS`. A position of 16 bits cannot fall
/// outside these arrays, so Rust checks no bounds. With those checks, `sort.ci` takes 1.1 times as long.
pub(super) struct Window<'s> {
    kinds: &'s mut [Kind; WINDOW_SLOTS],
    bits: &'s mut [u64; WINDOW_SLOTS],
}

/// A copy of a few slots that follow each other. If calls save their slots one at a time instead,
/// `hanoi.ci` takes 1.25 times as long.
#[derive(Clone, Default)]
pub(super) struct Block {
    kinds: [Kind; BLOCK],
    bits: [u64; BLOCK],
}

impl Block {
    pub(super) fn values(&self) -> impl Iterator<Item = Packed> {
        (0..BLOCK).map(|at| Packed::from_parts(self.kinds[at], self.bits[at]))
    }
}

/// What `Slots` and its `Window` have in common.
pub(super) trait SlotArray {
    /// Where the slot is in both arrays.
    fn position(&self, slot: Slot) -> usize;

    fn arrays(&self) -> (&[Kind], &[u64]);

    fn arrays_mut(&mut self) -> (&mut [Kind], &mut [u64]);

    #[inline(always)]
    fn get(&self, slot: Slot) -> Packed {
        let position = self.position(slot);
        let (kinds, bits) = self.arrays();
        Packed::from_parts(kinds[position], bits[position])
    }

    #[inline(always)]
    fn set(&mut self, slot: Slot, value: Packed) {
        let position = self.position(slot);
        let (kinds, bits) = self.arrays_mut();
        (kinds[position], bits[position]) = value.into_parts();
    }

    #[inline(always)]
    fn fill(&mut self, row: Row, value: Value) {
        for slot in row.slots() {
            self.set(slot, value.pack());
        }
    }

    #[inline(always)]
    fn save(&self, first: Slot, block: &mut Block) {
        let start = self.position(first);
        let (kinds, bits) = self.arrays();
        block.kinds.copy_from_slice(&kinds[start..start + BLOCK]);
        block.bits.copy_from_slice(&bits[start..start + BLOCK]);
    }

    #[inline(always)]
    fn restore(&mut self, first: Slot, block: &Block) {
        let start = self.position(first);
        let (kinds, bits) = self.arrays_mut();
        kinds[start..start + BLOCK].copy_from_slice(&block.kinds);
        bits[start..start + BLOCK].copy_from_slice(&block.bits);
    }
}

impl Slots {
    /// The slots as a run finds them: the constants have their values, and no global is declared.
    pub(super) fn new(bytecode: &Bytecode) -> Self {
        // The last function's last block may reach past its slots.
        let needed = bytecode.slot_count as usize + BLOCK + bytecode.constants.len();
        let count = needed.max(WINDOW_SLOTS);
        let mut slots = Self { kinds: vec![Kind::default(); count], bits: vec![0; count] };
        slots.fill(bytecode.globals, Value::Null(Absence::Undeclared));
        for (number, value) in bytecode.constants.iter().enumerate() {
            slots.set(Slot::of_constant(number), *value);
        }
        slots
    }

    pub(super) fn values(&self, row: Row) -> impl ExactSizeIterator<Item = Packed> + Clone {
        row.slots().map(|slot| self.get(slot))
    }

    /// `None` if the program has too many slots.
    #[inline]
    pub(super) fn window(&mut self) -> Option<Window<'_>> {
        Some(Window { kinds: self.kinds.as_mut_array()?, bits: self.bits.as_mut_array()? })
    }
}

impl SlotArray for Slots {
    fn position(&self, slot: Slot) -> usize {
        let distance = slot.0.unsigned_abs() as usize;
        if slot.0 < 0 { self.bits.len() - distance } else { distance }
    }

    fn arrays(&self) -> (&[Kind], &[u64]) {
        (&self.kinds, &self.bits)
    }

    fn arrays_mut(&mut self) -> (&mut [Kind], &mut [u64]) {
        (&mut self.kinds, &mut self.bits)
    }
}

impl SlotArray for Window<'_> {
    /// Keeping the low 16 bits of a negative number counts back from the end, as a constant needs.
    #[inline(always)]
    fn position(&self, slot: Slot) -> usize {
        usize::from(slot.0 as u16)
    }

    #[inline(always)]
    fn arrays(&self) -> (&[Kind], &[u64]) {
        (self.kinds, self.bits)
    }

    #[inline(always)]
    fn arrays_mut(&mut self) -> (&mut [Kind], &mut [u64]) {
        (self.kinds, self.bits)
    }
}
