//! How a run goes on after an error.

use super::{Ending, MAX_MEMORY_BYTES, Machine};
use crate::compinterpreter::bytecode::Op;
use crate::compinterpreter::rules::fault::Fault;
use crate::compinterpreter::values::value::Value;
use crate::diagnostic::{Diagnostic, text};

const MAX_FAILED_STATEMENTS: u32 = 1000;

impl Machine<'_> {
    /// Reports the fault of the instruction at `address`, and leaves its statement.
    pub(super) fn recover(&mut self, fault: Fault, address: usize) -> Result<(), Ending> {
        self.report_fault(fault, address)?;
        self.resume_after(address);
        Ok(())
    }

    /// The instructions that always fail.
    pub(super) fn fail(&mut self, op: Op) -> Result<(), Ending> {
        let address = self.counter - 1;
        match op {
            Op::Fail { first_error, count } => {
                let errors = &self.program.errors[first_error as usize..][..count as usize];
                errors.iter().for_each(|error| self.report(error.clone()));
                return self.recover(Fault::Consequence, address);
            }
            Op::NoReturn if !self.frame().may_have_skipped_return => {
                self.report_fault(Fault::NoReturn, address)?
            }
            _ => {}
        }
        // The call has no value, so the calling statement fails too, with no message of its own.
        let frame = self.frames.pop().expect("a call in progress");
        self.stack[frame.base as usize..][..frame.registers as usize].fill(Value::NULL);
        self.resume_after(frame.return_to as usize - 1);
        Ok(())
    }

    fn report_fault(&mut self, fault: Fault, address: usize) -> Result<(), Ending> {
        if matches!(fault, Fault::OutOfMemory) {
            let mebibytes = self.bounds.memory_bytes.unwrap_or(MAX_MEMORY_BYTES) >> 20;
            let message = text!(
                "the run needs more memory than the limit of {mebibytes} MiB, or than the system gives",
                "la ejecución necesita más memoria que el límite de {mebibytes} MiB, o que la que da el sistema"
            );
            return Err(Ending::Cut("E302", message));
        }
        fault
            .at(self.program.sites[address].span, self.text)
            .into_iter()
            .for_each(|error| self.report(error));
        self.failed_statements += 1;
        if self.failed_statements < MAX_FAILED_STATEMENTS {
            return Ok(());
        }
        let message = text!(
            "the run stopped after {MAX_FAILED_STATEMENTS} failed statements",
            "la ejecución se detuvo después de {MAX_FAILED_STATEMENTS} sentencias fallidas"
        );
        Err(Ending::Cut("C331", message))
    }

    fn resume_after(&mut self, address: usize) {
        let recovery = self.program.sites[address].recovery;
        self.frames.last_mut().expect("a call in progress").may_have_skipped_return |=
            recovery.may_skip_return;
        self.counter = recovery.resume as usize;
    }

    /// Each faulty place is reported once.
    pub(super) fn report(&mut self, error: Diagnostic) {
        if self.places_reported.insert((error.span, error.code))
            && let Some(error) = self.reported.push(error)
        {
            // If this fails, so will the next write or the last flush.
            let _ = self.console.output().flush();
            self.console.diagnostic(error);
        }
    }
}
