//! Instructions, labels and slots.

use super::Generator;
use crate::compinterpreter::bytecode::{Address, Bytecode, Op, Recovery, Row, Site, Slot};
use crate::compinterpreter::checked::{Checked, Rejected};
use crate::compinterpreter::values::value::Value;
use crate::source::Span;

/// A place in the code that may not be known yet. Instructions hold its number until `finish`.
#[derive(Clone, Copy)]
pub(crate) struct Label(pub Address);

/// What was in use at some point: the slots, and the variables that had been read.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    in_use: Row,
    last_read: Option<u32>,
}

impl Generator {
    /// Where the next instruction will be.
    pub(super) fn address(&self) -> Address {
        self.bytecode.code.len() as Address
    }

    /// A fault of this instruction is shown at `span`.
    pub(super) fn emit(&mut self, op: Op, span: Span) {
        let recovery = self.bytecode.recoveries.len() as u32 - 1;
        self.bytecode.code.push(op);
        self.bytecode.sites.push(Site {
            span,
            recovery,
            last_read: self.last_read,
            slots_in_use: self.in_use,
        });
    }

    /// Says where the run goes on if one of the next instructions fails.
    pub(super) fn on_failure_go_to(&mut self, resume: Label, may_skip_return: bool) {
        let recovery =
            Recovery { resume: resume.0, may_skip_return, failed_variables: Row::default() };
        self.on_failure(recovery);
    }

    /// Starts a statement or a condition, which has read no variable yet.
    pub(super) fn on_failure(&mut self, recovery: Recovery) {
        self.bytecode.recoveries.push(recovery);
        self.last_read = None;
    }

    /// Gives what the checker has accepted. For what it has rejected, this emits the failure.
    pub(super) fn unless_rejected<'c, T>(&mut self, checked: &'c Checked<T>) -> Option<&'c T> {
        if let Err(rejected) = checked {
            self.fail(rejected);
        }
        checked.as_ref().ok()
    }

    pub(super) fn fail(&mut self, rejected: &Rejected) {
        let errors = &rejected.errors;
        self.emit(Op::Fail { first_error: errors.start, end_error: errors.end }, Span::default());
    }

    /// Starts a function, whose slots come after all those of the code before it.
    pub(super) fn take_fresh_slots(&mut self) {
        self.in_use = Row { first: Slot(self.bytecode.slot_count as i32), count: 0 };
    }

    pub(super) fn reserve(&mut self, count: u32) -> Row {
        let first = self.in_use.end();
        self.in_use.count += count;
        self.bytecode.slot_count = self.bytecode.slot_count.max(self.in_use.end().0 as u32);
        Row { first, count }
    }

    pub(super) fn temporary(&mut self) -> Slot {
        self.reserve(1).first
    }

    pub(super) fn mark(&self) -> Mark {
        Mark { in_use: self.in_use, last_read: self.last_read }
    }

    /// Gives back all that was taken since the mark.
    pub(super) fn release(&mut self, mark: Mark) {
        self.in_use = mark.in_use;
        self.last_read = mark.last_read;
    }

    /// Equal constants share one slot.
    pub(super) fn constant(&mut self, value: Value) -> Slot {
        let constants = &mut self.bytecode.constants;
        *self.constants.entry(value.pack()).or_insert_with(|| {
            constants.push(value.pack());
            Slot::of_constant(constants.len() - 1)
        })
    }

    pub(super) fn is_global(&self, slot: Slot) -> bool {
        self.bytecode.globals.contains(slot)
    }

    pub(super) fn label(&mut self) -> Label {
        self.labels.push(0);
        Label(self.labels.len() as Address - 1)
    }

    pub(super) fn place(&mut self, label: Label) {
        self.labels[label.0 as usize] = self.address();
    }

    pub(super) fn jump(&mut self, target: Label) {
        self.emit(Op::Jump { target: target.0 }, Span::default());
    }

    /// Turns each label into its address, and fills the code up to its final length.
    pub(super) fn finish(mut self) -> Bytecode {
        let resolve = |label: &mut Address| *label = self.labels[*label as usize];
        for op in &mut self.bytecode.code {
            if let Some(target) = op.target() {
                resolve(target);
            }
        }
        for recovery in &mut self.bytecode.recoveries {
            resolve(&mut recovery.resume);
        }
        for table in &mut self.bytecode.jump_tables {
            for target in &mut table.targets {
                resolve(target);
            }
            resolve(&mut table.otherwise);
        }
        let length = self.bytecode.code.len().next_power_of_two();
        self.bytecode.code.resize(length, Op::Halt);
        self.bytecode
    }
}
