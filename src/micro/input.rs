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
    /// The first bytes of the word being read, which a message may have to quote.
    word: Vec<u8>,
}

/// The unit as one byte, if there is a unit and it fits in one.
fn as_byte(unit: Unit) -> Option<u8> {
    unit?.try_into().ok()
}

fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\n' | b'\x0B' | b'\x0C' | b'\r')
}

/// `value` with one more digit at its right, if that fits. A negative number grows downward, because
/// the lowest integer has no positive twin.
fn with_digit(value: i64, digit: u8, negative: bool) -> Option<i64> {
    let tens = value.checked_mul(10)?;
    let units = i64::from(digit - b'0');
    if negative { tens.checked_sub(units) } else { tens.checked_add(units) }
}

impl<'a> Input<'a> {
    /// The size that the stream's buffer should have, to be the same as the runtime's.
    pub(crate) const BUFFER_SIZE: usize = 65536;

    pub(crate) fn new(
        arguments: &'a [Vec<u8>],
        stream: &'a mut BufReader<dyn Read + 'a>,
        encoding: Option<Encoding>,
    ) -> Self {
        let arguments = if arguments.is_empty() { None } else { Some(arguments.iter()) };
        Self { arguments, argument: &[], stream, encoding, word: Vec::new() }
    }

    /// The next integer. `output` is flushed before any wait.
    pub(super) fn integer(&mut self, output: &mut dyn Write) -> Result<i64, Fault> {
        self.word.clear();
        let mut next = self.start_of_word(output)?;
        let negative = as_byte(next) == Some(b'-');
        if let Some(b'-' | b'+') = as_byte(next) {
            next = self.keep_and_advance(next, output)?;
        }
        let mut value: i64 = 0;
        let mut has_digits = false;
        while let Some(digit @ b'0'..=b'9') = as_byte(next) {
            let Some(longer) = with_digit(value, digit, negative) else {
                return self.reject(Fault::OutOfRange, next, output);
            };
            value = longer;
            has_digits = true;
            next = self.keep_and_advance(next, output)?;
        }
        if !has_digits || !self.ends_word(next) {
            return self.reject(Fault::NotAnInteger, next, output);
        }
        // Both halves of a CRLF are consumed, so that the next program starts on a new line.
        if as_byte(next) == Some(b'\r') && self.stream.buffer().starts_with(b"\n") {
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
            // In UTF-8, the bytes that continue a character start with the bits 10.
            let whole = quoted[..=MAX_QUOTED].iter().rposition(|byte| byte & 0xC0 != 0x80);
            quoted.truncate(whole.unwrap_or(0));
            quoted.extend(b"...");
        }
        for at in 0..quoted.len() {
            match quoted[at..] {
                // These are U+0080 to U+009F, in UTF-8.
                [0xC2, 0x80..=0x9F, ..] => quoted[at..at + 2].fill(b'?'),
                [0..=0x1F | 0x7F, ..] => quoted[at] = b'?',
                _ => {}
            }
        }
        quoted
    }

    fn start_of_word(&mut self, output: &mut dyn Write) -> Result<Unit, Fault> {
        if self.arguments.is_some() {
            if !self.take_argument() {
                return Err(Fault::EndOfInput);
            }
            return self.next_unit(output);
        }
        let mut next = match self.encoding {
            None => self.past_mark(output)?,
            Some(_) => self.next_unit(output)?,
        };
        while as_byte(next).is_some_and(is_space) {
            next = self.next_unit(output)?;
        }
        if next.is_none() { Err(Fault::EndOfInput) } else { Ok(next) }
    }

    /// Reads the byte-order mark, if there is one, and gives the first unit after it. Input that starts
    /// like a mark and goes on differently is refused as not an integer.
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
            next = self.keep_and_advance(next, output)?;
            if as_byte(next) != Some(byte) {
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
        next.is_none() || (as_byte(next).is_some_and(is_space) && self.arguments.is_none())
    }

    fn is_utf16(&self) -> bool {
        matches!(self.encoding, Some(Encoding::LittleEndian | Encoding::BigEndian))
    }

    /// Keeps `unit` as part of the word, and gives the one after it.
    fn keep_and_advance(&mut self, unit: Unit, output: &mut dyn Write) -> Result<Unit, Fault> {
        if let Some(unit) = unit
            && self.word.len() <= MAX_QUOTED
        {
            if self.is_utf16() {
                let character = char::from_u32(unit.into()).unwrap_or('?');
                self.word.extend(character.encode_utf8(&mut [0; 4]).bytes());
            } else {
                self.word.push(unit as u8);
            }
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
            next = self.keep_and_advance(next, output)?;
        }
        let has_comma = self.word.iter().any(|byte| matches!(byte, b',' | b';'));
        Err(if fault == Fault::NotAnInteger && has_comma { Fault::Comma } else { fault })
    }

    fn next_unit(&mut self, output: &mut dyn Write) -> Result<Unit, Fault> {
        let Some(first) = self.next_byte(output)? else { return Ok(None) };
        if !self.is_utf16() {
            return Ok(Some(first.into()));
        }
        let Some(second) = self.next_byte(output)? else { return Ok(Some(b'?'.into())) };
        if matches!(self.encoding, Some(Encoding::LittleEndian)) {
            Ok(Some(u16::from_le_bytes([first, second])))
        } else {
            Ok(Some(u16::from_be_bytes([first, second])))
        }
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
