//! Writes lines of NASM into a buffer, and hands the buffer on to the output when it fills.
//!
//! A large program has millions of lines, and `writeln!` would take most of the time of its build. So
//! a line is given as a list of pieces, each of which knows how to add itself to the buffer.

use std::io::{self, Write};

use super::register::Register;
use crate::micro::Label;

/// The buffer is handed on once it holds this many bytes.
const BUFFER_SIZE: usize = 16 << 10;

/// `nasm!(writer, "\tmov ", target, ", ", value)` writes those pieces and a line end.
macro_rules! nasm {
    ($writer:expr, $($piece:expr),+) => {{
        $($writer.add($piece);)+
        $writer.end_line();
    }};
}
pub(super) use nasm;

/// The output only ever gets whole lines.
pub(super) struct NasmWriter<W> {
    buffer: Vec<u8>,
    /// How many bytes the output has been given since the last `flush`.
    handed_on: usize,
    pub output: W,
    /// The first error of the output. It waits here for `flush`, so that the semantic routines need
    /// not handle errors.
    error: Option<io::Error>,
}

impl<W: Write> NasmWriter<W> {
    pub(super) fn new(output: W) -> Self {
        Self { buffer: Vec::new(), handed_on: 0, output, error: None }
    }

    /// How many bytes have been written since the last `flush`.
    pub(super) fn offset(&self) -> usize {
        self.handed_on + self.buffer.len()
    }

    pub(super) fn add(&mut self, piece: impl Piece) {
        piece.add_to(&mut self.buffer);
    }

    pub(super) fn end_line(&mut self) {
        self.buffer.push(b'\n');
        if self.buffer.len() >= BUFFER_SIZE {
            self.hand_on();
        }
    }

    /// Writes whole lines, each with its line end.
    pub(super) fn lines(&mut self, text: &str) {
        for line in text.split_terminator('\n') {
            nasm!(self, line);
        }
    }

    /// Hands on all that has been written, and tells whether the output took it.
    pub(super) fn flush(&mut self) -> io::Result<()> {
        self.hand_on();
        self.handed_on = 0;
        match self.error.take() {
            Some(error) => Err(error),
            None => self.output.flush(),
        }
    }

    #[cold]
    fn hand_on(&mut self) {
        if self.error.is_none() {
            self.error = self.output.write_all(&self.buffer).err();
        }
        self.handed_on += self.buffer.len();
        self.buffer.clear();
    }
}

/// Where a value is: an operand of a machine instruction.
#[derive(Clone, Copy)]
pub(super) enum Place<'a> {
    Register(Register),
    /// A constant, which is written in the instruction itself.
    Immediate(i64),
    /// The memory of the variable with this name.
    Variable(&'a str),
    /// The memory of a temporary for which no register was left.
    Spill(u32),
}

impl Place<'_> {
    pub(super) fn register(self) -> Option<Register> {
        match self {
            Self::Register(register) => Some(register),
            _ => None,
        }
    }
}

/// A part of a line.
pub(super) trait Piece {
    fn add_to(self, buffer: &mut Vec<u8>);
}

impl Piece for &str {
    #[inline(always)]
    fn add_to(self, buffer: &mut Vec<u8>) {
        buffer.extend_from_slice(self.as_bytes());
    }
}

impl Piece for Register {
    fn add_to(self, buffer: &mut Vec<u8>) {
        self.name().add_to(buffer);
    }
}

impl Piece for i64 {
    fn add_to(self, buffer: &mut Vec<u8>) {
        itoa::Buffer::new().format(self).add_to(buffer);
    }
}

impl Piece for u32 {
    fn add_to(self, buffer: &mut Vec<u8>) {
        itoa::Buffer::new().format(self).add_to(buffer);
    }
}

impl Piece for Label {
    fn add_to(self, buffer: &mut Vec<u8>) {
        "label_".add_to(buffer);
        self.0.add_to(buffer);
    }
}

impl Piece for Place<'_> {
    #[inline(always)]
    fn add_to(self, buffer: &mut Vec<u8>) {
        match self {
            Place::Register(register) => register.add_to(buffer),
            Place::Immediate(value) => value.add_to(buffer),
            // The prefix keeps a variable called `rax` or `section` from meaning anything to NASM.
            Place::Variable(name) => {
                "[v_".add_to(buffer);
                name.add_to(buffer);
                "]".add_to(buffer);
            }
            Place::Spill(number) => {
                "[spill_".add_to(buffer);
                number.add_to(buffer);
                "]".add_to(buffer);
            }
        }
    }
}
