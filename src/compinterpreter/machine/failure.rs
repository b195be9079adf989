//! How a run goes on after an error.

use std::ops::Range;

use super::slots::SlotArray;
use super::{Ending, MAX_MEMORY_BYTES, Machine, Stop};
use crate::compinterpreter::rules::fault::Fault;
use crate::compinterpreter::values::value::{Absence, Value};
use crate::diagnostic::{Code, Diagnostic, text};

const MAX_FAILED_STATEMENTS: u32 = 1000;

impl Machine<'_> {
    /// Reports the fault of the current instruction, and leaves its statement.
    pub(super) fn recover(&mut self, fault: Fault) -> Result<(), Ending> {
        let fault = if self.has_read_failed_variable() { Fault::Consequence } else { fault };
        self.count_failure(fault)?;
        self.leave_statement();
        Ok(())
    }

    fn has_read_failed_variable(&self) -> bool {
        let mut next = self.bytecode.sites[self.counter].last_read;
        while let Some(position) = next {
            let read = self.bytecode.reads[position as usize];
            if self.get(read.variable).has_failed() {
                return true;
            }
            next = read.previous;
        }
        false
    }

    /// Reports these of the checker's errors, which are why the statement fails.
    pub(super) fn fail_with(&mut self, errors: Range<u32>) -> Result<(), Stop> {
        for position in errors {
            self.report(self.errors[position as usize].clone());
        }
        Err(Fault::Consequence.into())
    }

    /// Ending with no value is a new error, unless an earlier failure may have skipped the function's
    /// `return`.
    pub(super) fn end_without_return(&mut self) -> Result<(), Stop> {
        if !self.calls.current().is_some_and(|frame| frame.may_have_skipped_return) {
            self.count_failure(Fault::NoReturn)?;
        }
        self.abandon_call()
    }

    /// The call has no value, so the calling statement fails too, with no message of its own.
    pub(super) fn abandon_call(&mut self) -> Result<(), Stop> {
        let call = self.calls.leave(self.bytecode, &mut self.slots);
        self.counter = call.address as usize;
        self.leave_statement();
        Ok(())
    }

    /// Reports the fault, and ends the run if it cannot go on.
    fn count_failure(&mut self, fault: Fault) -> Result<(), Ending> {
        if matches!(fault, Fault::OutOfMemory) {
            let mebibytes = self.bounds.memory_bytes.unwrap_or(MAX_MEMORY_BYTES) >> 20;
            let message = text!(
                "the run needs more memory than the limit of {mebibytes} MiB, or than the system gives",
                "la ejecución necesita más memoria que el límite de {mebibytes} MiB, o que la que da el sistema"
            );
            return Err(Ending::Cut(Code::OutOfMemory, message));
        }
        if let Some(error) = fault.at(self.bytecode.sites[self.counter].span, self.text) {
            self.report(error);
        }
        self.failed_statements += 1;
        if self.failed_statements >= MAX_FAILED_STATEMENTS {
            let message = text!(
                "the run stopped after {MAX_FAILED_STATEMENTS} failed statements",
                "la ejecución se detuvo después de {MAX_FAILED_STATEMENTS} sentencias fallidas"
            );
            return Err(Ending::Cut(Code::TooManyFailures, message));
        }
        // The failed instruction may have worked for a long time, and paid no fuel for it.
        match self.bounds.interruption() {
            Some(why) => Err(Ending::Cut(Code::RunInterrupted, why)),
            None => Ok(()),
        }
    }

    fn leave_statement(&mut self) {
        let site = self.bytecode.sites[self.counter];
        let recovery = &self.bytecode.recoveries[site.recovery as usize];
        self.slots.fill(recovery.failed_variables, Value::Null(Absence::Failed));
        if let Some(frame) = self.calls.current() {
            frame.may_have_skipped_return |= recovery.may_skip_return;
        }
        self.counter = recovery.resume as usize;
    }

    /// Each faulty place is reported once.
    pub(super) fn report(&mut self, error: Diagnostic) {
        let is_new = self.places_reported.insert((error.span, error.code));
        if is_new && let Some(error) = self.reported.push(error) {
            // If this fails, so will the next write or the last flush, which is reported.
            let _ = self.console.output().flush();
            self.console.diagnostic(error);
        }
    }
}
