//! The integers that `leer` takes. This follows `micro_read` in `runtime/runtime.c` step by
//! step, because the interpreter and the executable must agree.

use std::io::{BufRead, BufReader, ErrorKind, Read, Write};

use super::fault::Fault;
use crate::execution::Encoding;

/// How much of an offending word a message quotes, in bytes.
const MAX_QUOTED: usize = 40;

/// A byte, or a unit of UTF-16. `None` is the end of the input.
type Unit = Option<u16>;

pub(crate) struct Input<'a> {
    /// The arguments not read yet; `None` when integers come from the stream.
    arguments: Option<std::slice::Iter<'a, Vec<u8>>>,
    /// The rest of the argument being read.
    argument: &'a [u8],
    stream: &'a mut BufReader<dyn Read + 'a>,
    /// `None` until the first read has looked for a byte-order mark.
    encoding: Option<Encoding>,
    /// The start of the word being read.
    word: Vec<u8>,
}

fn ascii(unit: Unit) -> Option<u8> {
    unit?.try_into().ok()
}

fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

impl<'a> Input<'a> {
    /// The same size as the runtime's.
    pub(crate) const BUFFER_SIZE: usize = 65536;

    pub(crate) fn new(
        arguments: &'a [Vec<u8>],
        stream: &'a mut BufReader<dyn Read + 'a>,
        encoding: Option<Encoding>,
    ) -> Self {
        let arguments = (!arguments.is_empty()).then(|| arguments.iter());
        Self { arguments, argument: &[], stream, encoding, word: Vec::new() }
    }

    /// The next integer. `output` is flushed before any wait.
    pub(super) fn integer(&mut self, output: &mut dyn Write) -> Result<i64, Fault> {
        self.word.clear();
        let mut next = self.start_of_word(output)?;
        let negative = ascii(next) == Some(b'-');
        if let Some(b'-' | b'+') = ascii(next) {
            next = self.quote(next, output)?;
        }
        let mut value = None;
        while let Some(digit @ b'0'..=b'9') = ascii(next) {
            let units = i64::from(digit - b'0') * if negative { -1 } else { 1 };
            value = value.unwrap_or(0_i64).checked_mul(10).and_then(|tens| tens.checked_add(units));
            if value.is_none() {
                return self.reject(Fault::OutOfRange, next, output);
            }
            next = self.quote(next, output)?;
        }
        let Some(value) = value.filter(|_| self.ends_word(next)) else {
            return self.reject(Fault::NotAnInteger, next, output);
        };
        if ascii(next) == Some(b'\r') && self.stream.buffer().starts_with(b"\n") {
            self.next_unit(output)?;
        }
        Ok(value)
    }

    /// Fails if an argument was left unread.
    pub(super) fn finish(&mut self, output: &mut dyn Write) -> Result<(), Fault> {
        if !self.take_argument() {
            return Ok(());
        }
        self.word.clear();
        let next = self.next_unit(output)?;
        self.reject(Fault::UnreadArgument, next, output)
    }

    /// The offending word, clipped, and with no control character that a terminal would obey.
    pub(super) fn quoted(&self) -> Vec<u8> {
        let mut quoted = self.word.clone();
        if quoted.len() > MAX_QUOTED {
            let whole = quoted[..=MAX_QUOTED].iter().rposition(|byte| byte & 0xC0 != 0x80);
            quoted.truncate(whole.unwrap_or(0));
            quoted.extend(b"...");
        }
        for at in 0..quoted.len() {
            match quoted[at..] {
                [0xC2, 0x80..=0x9F, ..] => quoted[at..at + 2].fill(b'?'),
                [0..=0x1F | 0x7F, ..] => quoted[at] = b'?',
                _ => {}
            }
        }
        quoted
    }

    fn start_of_word(&mut self, output: &mut dyn Write) -> Result<Unit, Fault> {
        if self.arguments.is_some() {
            return if self.take_argument() {
                self.next_unit(output)
            } else {
                Err(Fault::EndOfInput)
            };
        }
        let mut next = match self.encoding {
            None => self.past_mark(output)?,
            Some(_) => self.next_unit(output)?,
        };
        while ascii(next).is_some_and(is_space) {
            next = self.next_unit(output)?;
        }
        next.map(Some).ok_or(Fault::EndOfInput)
    }

    /// The first unit after any byte-order mark. What only starts like a mark is no integer.
    fn past_mark(&mut self, output: &mut dyn Write) -> Result<Unit, Fault> {
        let first = self.next_unit(output)?;
        let (rest, encoding): (&[u8], _) = match first {
            Some(0xEF) => (b"\xBB\xBF", Encoding::Bytes),
            Some(0xFF) => (b"\xFE", Encoding::LittleEndian),
            Some(0xFE) => (b"\xFF", Encoding::BigEndian),
            _ => (b"", Encoding::Bytes),
        };
        let mut next = first;
        for &byte in rest {
            next = self.quote(next, output)?;
            if ascii(next) != Some(byte) {
                return self.reject(Fault::NotAnInteger, next, output);
            }
        }
        self.word.clear();
        self.encoding = Some(encoding);
        if rest.is_empty() { Ok(first) } else { self.next_unit(output) }
    }

    /// Makes the next argument, without the white space around it, the input.
    fn take_argument(&mut self) -> bool {
        let Some(argument) = self.arguments.as_mut().and_then(Iterator::next) else { return false };
        let end = argument.iter().rposition(|&byte| !is_space(byte)).map_or(0, |last| last + 1);
        let start = argument.iter().position(|&byte| !is_space(byte)).unwrap_or(0);
        self.argument = &argument[start..end];
        true
    }

    fn ends_word(&self, next: Unit) -> bool {
        next.is_none() || (ascii(next).is_some_and(is_space) && self.arguments.is_none())
    }

    fn is_utf16(&self) -> bool {
        matches!(self.encoding, Some(Encoding::LittleEndian | Encoding::BigEndian))
    }

    /// Keeps `unit` as part of the word, and gives the one after it.
    fn quote(&mut self, unit: Unit, output: &mut dyn Write) -> Result<Unit, Fault> {
        match unit.filter(|_| self.word.len() <= MAX_QUOTED) {
            Some(unit) if self.is_utf16() => {
                let character = char::from_u32(unit.into()).unwrap_or('?');
                self.word.extend(character.encode_utf8(&mut [0; 4]).bytes());
            }
            byte => self.word.extend(ascii(byte)),
        }
        self.next_unit(output)
    }

    /// Reads as much more of the word as the message quotes, then fails.
    fn reject<T>(
        &mut self,
        fault: Fault,
        mut next: Unit,
        output: &mut dyn Write,
    ) -> Result<T, Fault> {
        while !self.ends_word(next) && self.word.len() <= MAX_QUOTED {
            next = self.quote(next, output)?;
        }
        let has_comma = self.word.iter().any(|byte| matches!(byte, b',' | b';'));
        Err(if fault == Fault::NotAnInteger && has_comma { Fault::Comma } else { fault })
    }

    fn next_unit(&mut self, output: &mut dyn Write) -> Result<Unit, Fault> {
        let Some(first) = self.next_byte(output)? else { return Ok(None) };
        if !self.is_utf16() {
            return Ok(Some(first.into()));
        }
        Ok(Some(match (self.next_byte(output)?, self.encoding) {
            (None, _) => b'?'.into(),
            (Some(second), Some(Encoding::LittleEndian)) => u16::from_le_bytes([first, second]),
            (Some(second), _) => u16::from_be_bytes([first, second]),
        }))
    }

    fn next_byte(&mut self, output: &mut dyn Write) -> Result<Option<u8>, Fault> {
        if self.arguments.is_some() {
            return Ok(self.argument.split_off_first().copied());
        }
        if self.stream.buffer().is_empty() {
            output.flush().map_err(|_| Fault::UnwritableOutput)?;
        }
        loop {
            match self.stream.fill_buf() {
                Ok([]) => return Ok(None),
                Ok(&[byte, ..]) => {
                    self.stream.consume(1);
                    return Ok(Some(byte));
                }
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(_) => return Err(Fault::UnreadableInput),
            }
        }
    }
}
