//! The calls in progress, and the slots that the recursive ones have saved.
//!
//! A call saves whole blocks, so its last block may reach past the slots that it needs. Putting those
//! extra slots back does no harm. None of them is a global. If one is in use by another function,
//! that function is waiting for this call, and expects to find the slot unchanged.

use super::slots::{BLOCK_SLOTS, Block, SlotArray, Slots};
use crate::compinterpreter::bytecode::{Address, Bytecode, Call};
use crate::compinterpreter::rules::fault::Fault;
use crate::compinterpreter::values::heap::Heap;
use crate::compinterpreter::values::packed::Packed;
use crate::compinterpreter::values::value::{Absence, Value};

pub(super) const MAX_CALL_DEPTH: usize = 250_000;

/// A call in progress.
#[derive(Clone, Copy, Default)]
pub(super) struct Frame {
    /// A position in the program's `calls`.
    call: u32,
    /// The position of its first saved block.
    first_block: u32,
    /// Whether a failure has skipped code that may hold the function's `return`.
    pub may_have_skipped_return: bool,
}

/// Two stacks. Each has room to spare, so that `enter` never has to ask for memory.
#[derive(Default)]
pub(super) struct Calls {
    frames: Vec<Frame>,
    depth: usize,
    blocks: Vec<Block>,
    blocks_in_use: usize,
}

impl Calls {
    pub(super) fn is_at_the_limit(&self) -> bool {
        self.depth == MAX_CALL_DEPTH
    }

    /// `None` outside all functions.
    pub(super) fn current(&mut self) -> Option<&mut Frame> {
        self.frames[..self.depth].last_mut()
    }

    pub(super) fn make_room_for(&mut self, call: &Call, heap: &mut Heap) -> Result<(), Fault> {
        if self.depth == self.frames.len() {
            grow(&mut self.frames, with_spare_room(self.depth + 1).min(MAX_CALL_DEPTH), heap)?;
        }
        let needed = self.blocks_in_use + call.to_save.count.div_ceil(BLOCK_SLOTS) as usize;
        if needed > self.blocks.len() {
            grow(&mut self.blocks, with_spare_room(needed), heap)?;
        }
        Ok(())
    }

    /// Starts one of the program's `calls`, and tells where its function's code is. If there is no room
    /// for the call, or an argument has failed, this leaves the caller as it was and gives `None`.
    #[inline(always)]
    pub(super) fn enter(
        &mut self,
        number: u32,
        bytecode: &Bytecode,
        slots: &mut impl SlotArray,
    ) -> Option<Address> {
        let call = &bytecode.calls[number as usize];
        *self.frames.get_mut(self.depth)? = Frame {
            call: number,
            first_block: self.blocks_in_use as u32,
            may_have_skipped_return: false,
        };
        let mut next_block = self.blocks_in_use;
        let mut distance = 0;
        while distance < call.to_save.count {
            slots.save(call.to_save.first.plus(distance), self.blocks.get_mut(next_block)?);
            next_block += 1;
            distance += BLOCK_SLOTS;
        }
        self.blocks_in_use = next_block;
        self.depth += 1;

        let function = &bytecode.functions[call.function as usize];
        if call.omits_some {
            slots.fill(function.parameters, Value::Null(Absence::Omitted));
        }
        for argument in &call.arguments {
            let value = slots.get(argument.from);
            if value.is_absent(Absence::Failed) {
                // This undoes the arguments before it, which may have replaced the caller's values.
                self.leave(bytecode, slots);
                return None;
            }
            slots.set(function.parameters.first.plus(argument.position), value);
        }
        Some(function.entry)
    }

    /// Ends the current call and puts the caller's slots back. Tells which call it was.
    #[inline(always)]
    pub(super) fn leave<'b>(
        &mut self,
        bytecode: &'b Bytecode,
        slots: &mut impl SlotArray,
    ) -> &'b Call {
        self.depth -= 1;
        let frame = self.frames[self.depth];
        let call = &bytecode.calls[frame.call as usize];
        self.blocks_in_use = frame.first_block as usize;
        let mut next_block = self.blocks_in_use;
        let mut distance = 0;
        while distance < call.to_save.count {
            slots.restore(call.to_save.first.plus(distance), &self.blocks[next_block]);
            next_block += 1;
            distance += BLOCK_SLOTS;
        }
        call
    }

    /// Shows `visit` each value that a caller will need when its call ends.
    pub(super) fn visit_values(
        &self,
        bytecode: &Bytecode,
        slots: &Slots,
        mut visit: impl FnMut(Packed),
    ) {
        for frame in &self.frames[..self.depth] {
            let call = &bytecode.calls[frame.call as usize];
            let saved_count = call.to_save.count as usize;
            if saved_count == 0 {
                let in_use = bytecode.sites[call.address as usize].slots_in_use;
                slots.values(in_use).for_each(&mut visit);
            } else {
                let blocks = &self.blocks[frame.first_block as usize..];
                blocks.iter().flat_map(Block::values).take(saved_count).for_each(&mut visit);
            }
        }
    }
}

/// A quarter more, so that a deep recursion seldom has to wait for a stack to grow.
fn with_spare_room(needed: usize) -> usize {
    needed + needed / 4
}

/// The stacks count toward the run's limit on memory.
fn grow<T: Clone + Default>(
    stack: &mut Vec<T>,
    length: usize,
    heap: &mut Heap,
) -> Result<(), Fault> {
    let extra = length - stack.len();
    stack.try_reserve_exact(extra).map_err(|_| Fault::OutOfMemory)?;
    heap.set_aside(extra * size_of::<T>())?;
    stack.resize(length, T::default());
    Ok(())
}
