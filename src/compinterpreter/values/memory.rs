//! Counts the memory of a run.

use std::cell::Cell;

use crate::compinterpreter::rules::fault::Fault;

/// Roughly what the allocator, the counts and the header add to each object.
const OVERHEAD: usize = 96;

thread_local! {
    /// What the run on this thread may still allocate. Values never leave their thread.
    static BYTES_LEFT: Cell<usize> = const { Cell::new(0) };
}

/// Call it before a run, when no values exist.
pub(crate) fn allow(bytes: usize) {
    BYTES_LEFT.set(bytes);
}

/// Memory in use, which is given back when this is dropped.
#[derive(Default)]
pub(crate) struct Charge(Cell<usize>);

impl Charge {
    pub(crate) fn of(bytes: usize) -> Result<Self, Fault> {
        let charge = Self::default();
        charge.add(bytes + OVERHEAD).map(|()| charge)
    }

    pub(crate) fn add(&self, bytes: usize) -> Result<(), Fault> {
        BYTES_LEFT.set(BYTES_LEFT.get().checked_sub(bytes).ok_or(Fault::OutOfMemory)?);
        self.0.set(self.0.get() + bytes);
        Ok(())
    }
}

impl Drop for Charge {
    fn drop(&mut self) {
        BYTES_LEFT.set(BYTES_LEFT.get() + self.0.get());
    }
}
