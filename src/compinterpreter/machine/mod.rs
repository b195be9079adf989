//! The machine that runs the bytecode.
//!
//! `processor` runs the usual cases quickly. Any other case goes to `general`, one instruction at a
//! time, and what fails there goes to `failure`.

mod calls;
mod failure;
mod general;
mod output;
mod processor;
mod slots;

use std::collections::HashSet;

use crate::compinterpreter::bytecode::{Bytecode, Slot};
use crate::compinterpreter::rules::fault::Fault;
use crate::compinterpreter::values::heap::Heap;
use crate::compinterpreter::values::packed::Packed;
use crate::compinterpreter::values::value::{Absence, Value};
use crate::diagnostic::{Code, Diagnostic, Diagnostics, Text};
use crate::execution::{Bounds, Console};
use crate::source::Span;
use calls::Calls;
use slots::Slots;

const MAX_MEMORY_BYTES: usize = 1 << 30;

/// The machine looks at the run's bounds whenever it has used this much fuel. A jump, a call or a
/// general step uses one unit, and an operation on a large value uses more.
const FULL_TANK: usize = 100_000;

/// Why a run ends.
enum Ending {
    Finished,
    /// A limit or the caller cut it short.
    Cut(Code, Text),
    UnwritableOutput,
}

/// Why an instruction was not done.
enum Stop {
    Fault(Fault),
    End(Ending),
}

impl From<Fault> for Stop {
    fn from(fault: Fault) -> Self {
        Self::Fault(fault)
    }
}

impl From<Ending> for Stop {
    fn from(ending: Ending) -> Self {
        Self::End(ending)
    }
}

pub(super) struct Machine<'a> {
    bytecode: &'a Bytecode,
    /// The errors that the checker found.
    errors: &'a [Diagnostic],
    text: &'a str,
    bounds: &'a Bounds,
    console: &'a mut dyn Console,

    slots: Slots,
    pub heap: Heap,
    calls: Calls,
    /// The address of the next instruction.
    counter: usize,
    fuel: usize,

    output_bytes_left: usize,
    failed_statements: u32,
    places_reported: HashSet<(Option<Span>, Code)>,
    pub reported: Diagnostics,
}

impl<'a> Machine<'a> {
    pub(super) fn new(
        bytecode: &'a Bytecode,
        mut heap: Heap,
        errors: &'a [Diagnostic],
        text: &'a str,
        bounds: &'a Bounds,
        console: &'a mut dyn Console,
    ) -> Self {
        heap.allow(bounds.memory_bytes.unwrap_or(MAX_MEMORY_BYTES));
        Self {
            bytecode,
            errors,
            text,
            bounds,
            console,
            slots: Slots::new(bytecode),
            heap,
            calls: Calls::default(),
            counter: 0,
            fuel: FULL_TANK,
            output_bytes_left: bounds.output_bytes.unwrap_or(usize::MAX),
            failed_statements: 0,
            places_reported: HashSet::new(),
            reported: Diagnostics::default(),
        }
    }

    /// Runs to the end, and tells whether all the output was written.
    pub(super) fn run(&mut self) -> bool {
        let ending = loop {
            if let Err(ending) = self.advance() {
                break ending;
            }
        };
        let is_written =
            !matches!(ending, Ending::UnwritableOutput) && self.console.output().flush().is_ok();
        // Errors in code that never ran are errors too.
        for error in self.errors {
            self.report(error.clone());
        }
        if let Ending::Cut(code, message) = ending {
            let span = self.bytecode.sites[self.counter].span;
            let place = if span.range().is_empty() { None } else { Some(span) };
            let error = Diagnostic::error(code, place, message);
            self.console.diagnostic(&error);
            self.reported.push(error);
        }
        is_written
    }

    /// Each symbol's last value, if it had one and the code records them.
    pub(super) fn last_values(&self) -> Vec<Option<Value>> {
        let last_value = |slot: Slot| match self.get(slot) {
            Value::Null(Absence::Undeclared) => None,
            value => Some(value),
        };
        self.bytecode.last_values.slots().map(last_value).collect()
    }

    /// Runs the processor until its fuel is gone or it declines an instruction. The general step then
    /// does that one instruction.
    fn advance(&mut self) -> Result<(), Ending> {
        if self.fuel == 0 {
            self.refuel()?;
        }
        self.run_processor();
        if self.fuel == 0 {
            return Ok(());
        }
        self.fuel -= 1;
        if self.heap.wants_collection() {
            self.collect_garbage();
        }
        let mut result = self.general_step();
        // The instruction has had no effect, so it can be tried again with the garbage gone.
        if let Err(Stop::Fault(Fault::OutOfMemory)) = result {
            self.collect_garbage();
            result = self.general_step();
        }
        match result {
            Ok(()) => Ok(()),
            Err(Stop::Fault(fault)) => self.recover(fault),
            Err(Stop::End(ending)) => Err(ending),
        }
    }

    fn collect_garbage(&mut self) {
        // Filling the heap has taken time, and so will going through it.
        self.use_fuel(self.heap.bytes_in_use() / size_of::<Packed>());

        let in_use = self.bytecode.sites[self.counter].slots_in_use;
        for value in self.slots.values(in_use).chain(self.slots.values(self.bytecode.globals)) {
            self.heap.keep(value);
        }
        for constant in &self.bytecode.constants {
            self.heap.keep(*constant);
        }
        self.calls.visit_values(self.bytecode, &self.slots, |value| self.heap.keep(value));
        self.heap.free_the_rest();
    }

    fn use_fuel(&mut self, amount: usize) {
        self.fuel = self.fuel.saturating_sub(amount);
    }

    fn refuel(&mut self) -> Result<(), Ending> {
        if let Some(why) = self.bounds.interruption() {
            return Err(Ending::Cut(Code::RunInterrupted, why));
        }
        self.fuel = FULL_TANK;
        // A long computation must not hold back what it has already printed.
        self.console.output().flush().map_err(|_| Ending::UnwritableOutput)
    }
}
