//! Writes lines of NASM into a buffer, and hands the buffer on when it fills.
//!
//! A large program has millions of lines, so this avoids `fmt`, and copies each piece at a fixed
//! size, which needs no call to `memcpy`, before stepping over only the part that counts.

use std::io::{self, Write};

use super::register::Register;
use crate::lexeme::Entry;
use crate::micro::Label;

const CHUNK_SIZE: usize = 8 << 10;
/// A line built from pieces is shorter than 256 bytes, and so is a piece. With this much room the
/// compiler can see that none reaches past the end.
const LINE_ROOM: usize = 512;

/// Something that an instruction can name.
#[derive(Clone, Copy)]
pub(super) enum Place<'a> {
    Register(Register),
    Immediate(i64),
    /// The prefix keeps a variable called `rax` or `section` from meaning anything to NASM.
    Variable(Entry<'a>),
    /// Memory for a temporary that got no register.
    Spill(u32),
}

/// `nasm!(writer, "\tmov ", target, ", ", value)` writes those pieces and a line end.
macro_rules! nasm {
    ($writer:expr, $($piece:expr),+) => {{
        let mut line = $writer.start_line();
        $($crate::x86::nasm_writer::Piece::write($piece, &mut line);)+
        let length = line.finish();
        $writer.advance(length);
    }};
}
pub(super) use nasm;

/// The output only ever gets whole lines.
pub(super) struct NasmWriter<W> {
    buffer: [u8; CHUNK_SIZE + LINE_ROOM],
    /// Always less than `CHUNK_SIZE` between lines.
    length: usize,
    pub output: W,
    /// Kept for `flush`, so that the routines need not handle errors.
    error: Option<io::Error>,
}

impl<W: Write> NasmWriter<W> {
    pub(super) fn new(output: W) -> Self {
        Self { buffer: [0; _], length: 0, output, error: None }
    }

    #[inline(always)]
    pub(super) fn start_line(&mut self) -> Line<'_> {
        let room =
            self.buffer[self.length % CHUNK_SIZE..].first_chunk_mut().expect("room for a line");
        Line { room, length: 0 }
    }

    #[inline(always)]
    pub(super) fn advance(&mut self, length: u8) {
        self.length += usize::from(length);
        if self.length >= CHUNK_SIZE {
            self.hand_on();
        }
    }

    /// Whole lines of any length.
    pub(super) fn lines(&mut self, text: &str) {
        if let Ok(length) = u8::try_from(text.len()) {
            text.write(&mut self.start_line());
            return self.advance(length);
        }
        self.hand_on();
        self.error = self.error.take().or_else(|| self.output.write_all(text.as_bytes()).err());
    }

    pub(super) fn flush(&mut self) -> io::Result<()> {
        self.hand_on();
        self.error.take().map_or_else(|| self.output.flush(), Err)
    }

    #[cold]
    fn hand_on(&mut self) {
        let chunk = &self.buffer[..std::mem::take(&mut self.length)];
        self.error = self.error.take().or_else(|| self.output.write_all(chunk).err());
    }
}

pub(super) struct Line<'a> {
    room: &'a mut [u8; LINE_ROOM],
    length: u8,
}

impl Line<'_> {
    #[inline(always)]
    fn push(&mut self, padded: &[u8], length: usize) {
        self.room[self.length.into()..][..padded.len()].copy_from_slice(padded);
        self.length += length as u8;
    }

    #[inline(always)]
    pub(super) fn finish(mut self) -> u8 {
        self.push(b"\n", 1);
        self.length
    }
}

pub(super) trait Piece {
    fn write(self, line: &mut Line);
}

impl Piece for &str {
    #[inline(always)]
    fn write(self, line: &mut Line) {
        line.push(self.as_bytes(), self.len());
    }
}

impl Piece for Entry<'_> {
    #[inline(always)]
    fn write(self, line: &mut Line) {
        line.push(self.window, self.length.into());
    }
}

impl Piece for Register {
    #[inline(always)]
    fn write(self, line: &mut Line) {
        let (padded, length) = self.padded_name();
        line.push(padded, length);
    }
}

impl Piece for i64 {
    #[inline(always)]
    fn write(self, line: &mut Line) {
        match u32::try_from(self) {
            Ok(small) => small.write(line),
            Err(_) => itoa::Buffer::new().format(self).write(line),
        }
    }
}

impl Piece for u32 {
    #[inline(always)]
    fn write(self, line: &mut Line) {
        if self >= 100_000_000 {
            return itoa::Buffer::new().format(self).write(line);
        }
        // Splits it into two numbers of four digits, then four of two, then eight of one.
        let fours = u64::from(self / 10_000) | u64::from(self % 10_000) << 32;
        let hundreds = (fours * 10_486) >> 20 & 0x0000_007F_0000_007F;
        let pairs = hundreds | (fours - hundreds * 100) << 16;
        let tens = (pairs * 103) >> 10 & 0x000F_000F_000F_000F;
        let digits = tens | (pairs - tens * 10) << 8;
        let zeros = (digits | 1 << 56).trailing_zeros() / 8;
        line.push(
            &((digits | 0x3030_3030_3030_3030) >> (8 * zeros)).to_le_bytes(),
            8 - zeros as usize,
        );
    }
}

/// A short word that is picked from a table, with no branch.
#[derive(Clone, Copy)]
pub(super) struct Word(u64);

impl Word {
    pub(super) const fn new(text: &str) -> Self {
        let mut padded = [0; 8];
        padded.split_at_mut(text.len()).0.copy_from_slice(text.as_bytes());
        Self(u64::from_le_bytes(padded))
    }
}

impl Piece for Word {
    #[inline(always)]
    fn write(self, line: &mut Line) {
        line.push(&self.0.to_le_bytes(), 8 - self.0.leading_zeros() as usize / 8);
    }
}

impl Piece for Label {
    fn write(self, line: &mut Line) {
        "label_".write(line);
        self.0.write(line);
    }
}

impl Piece for Place<'_> {
    #[inline(always)]
    fn write(self, line: &mut Line) {
        match self {
            Place::Register(register) => register.write(line),
            Place::Immediate(value) => value.write(line),
            Place::Variable(name) => {
                "[v_".write(line);
                name.write(line);
                "]".write(line);
            }
            Place::Spill(number) => {
                "[spill_".write(line);
                number.write(line);
                "]".write(line);
            }
        }
    }
}
