//! `echo`, within the bounds of the run.

use std::io::{self, Write};

use super::{Ending, Machine};
use crate::compinterpreter::values::value::Value;
use crate::diagnostic::Code;
use crate::execution::Bounds;

impl Machine<'_> {
    pub(super) fn echo(&mut self, value: Value) -> Result<(), Ending> {
        let mut out = BoundedWriter {
            out: self.console.output(),
            bytes_left: &mut self.output_bytes_left,
            bounds: self.bounds,
            ending: None,
        };
        match self.heap.write(value, &mut out).and_then(|()| out.write_all(b"\n")) {
            Ok(()) => Ok(()),
            Err(_) => Err(out.ending.unwrap_or(Ending::UnwritableOutput)),
        }
    }
}

/// Looks at the bounds before each write, so that even one huge `echo` can be cut short.
struct BoundedWriter<'a> {
    out: &'a mut dyn Write,
    bytes_left: &'a mut usize,
    bounds: &'a Bounds,
    /// Why it refused to write, if it did.
    ending: Option<Ending>,
}

impl BoundedWriter<'_> {
    fn refuse(&mut self, ending: Ending) -> io::Result<usize> {
        self.ending = Some(ending);
        Err(io::ErrorKind::QuotaExceeded.into())
    }
}

impl Write for BoundedWriter<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if let Some(why) = self.bounds.interruption() {
            return self.refuse(Ending::Cut(Code::RunInterrupted, why));
        }
        if *self.bytes_left == 0 {
            return self.refuse(Ending::Cut(Code::TooMuchOutput, self.bounds.too_much_output()));
        }
        let allowed = bytes.len().min(*self.bytes_left);
        let written = self.out.write(&bytes[..allowed])?;
        *self.bytes_left -= written;
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
