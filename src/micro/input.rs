//! The integers that `leer` takes. This follows `micro_read` in `runtime/runtime.c` byte for
//! byte, because the interpreter and the executable must agree.

use std::io::{BufRead, BufReader, ErrorKind, Read, Write};

use super::fault::Fault;

/// How much of an offending word a message quotes, in bytes.
const MAX_QUOTED: usize = 40;

pub(crate) struct Input<'a> {
    /// The arguments not read yet; `None` when integers come from the stream.
    arguments: Option<std::slice::Iter<'a, Vec<u8>>>,
    /// The rest of the argument being read.
    argument: &'a [u8],
    stream: &'a mut BufReader<dyn Read + 'a>,
    at_start: bool,
    /// The start of the word being read.
    word: Vec<u8>,
}

fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

impl<'a> Input<'a> {
    /// The same size as the runtime's.
    pub(crate) const BUFFER_SIZE: usize = 65536;

    pub(crate) fn new(arguments: &'a [Vec<u8>], stream: &'a mut BufReader<dyn Read + 'a>) -> Self {
        let arguments = (!arguments.is_empty()).then(|| arguments.iter());
        Self { arguments, argument: &[], stream, at_start: true, word: Vec::new() }
    }

    /// The next integer. `output` is flushed before any wait.
    pub(super) fn integer(&mut self, output: &mut dyn Write) -> Result<i64, Fault> {
        self.word.clear();
        let mut next = self.start_of_word(output)?;
        let negative = next == Some(b'-');
        if let Some(sign @ (b'-' | b'+')) = next {
            next = self.quote(sign, output)?;
        }
        let mut value = None;
        while let Some(digit @ b'0'..=b'9') = next {
            let units = i64::from(digit - b'0') * if negative { -1 } else { 1 };
            value = value.unwrap_or(0_i64).checked_mul(10).and_then(|tens| tens.checked_add(units));
            if value.is_none() {
                return self.reject(Fault::OutOfRange, next, output);
            }
            next = self.quote(digit, output)?;
        }
        let Some(value) = value.filter(|_| self.ends_word(next)) else {
            return self.reject(Fault::NotAnInteger, next, output);
        };
        if next == Some(b'\r') && self.stream.buffer().starts_with(b"\n") {
            self.stream.consume(1);
        }
        Ok(value)
    }

    /// Fails if an argument was left unread.
    pub(super) fn finish(&mut self, output: &mut dyn Write) -> Result<(), Fault> {
        if !self.take_argument() {
            return Ok(());
        }
        self.word.clear();
        let next = self.next_byte(output)?;
        self.reject(Fault::UnreadArgument, next, output)
    }

    /// The offending word, clipped, and with no control character that a terminal would obey.
    pub(super) fn quoted(&self) -> Vec<u8> {
        let mut quoted = self.word.clone();
        if quoted.len() > MAX_QUOTED {
            quoted.truncate(quoted.iter().rposition(|byte| byte & 0xC0 != 0x80).unwrap_or(0));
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

    fn start_of_word(&mut self, output: &mut dyn Write) -> Result<Option<u8>, Fault> {
        if self.arguments.is_some() {
            return if self.take_argument() {
                self.next_byte(output)
            } else {
                Err(Fault::EndOfInput)
            };
        }
        let mut next = self.next_byte(output)?;
        if std::mem::take(&mut self.at_start) && next == Some(0xEF) {
            for byte in "\u{FEFF}".bytes() {
                if next != Some(byte) {
                    return self.reject(Fault::NotAnInteger, next, output);
                }
                next = self.quote(byte, output)?;
            }
            self.word.clear();
        }
        while next.is_some_and(is_space) {
            next = self.next_byte(output)?;
        }
        next.map(Some).ok_or(Fault::EndOfInput)
    }

    /// Makes the next argument, without the white space around it, the input.
    fn take_argument(&mut self) -> bool {
        let Some(argument) = self.arguments.as_mut().and_then(Iterator::next) else { return false };
        let end = argument.iter().rposition(|&byte| !is_space(byte)).map_or(0, |last| last + 1);
        let start = argument.iter().position(|&byte| !is_space(byte)).unwrap_or(0);
        self.argument = &argument[start..end];
        true
    }

    fn ends_word(&self, next: Option<u8>) -> bool {
        next.is_none_or(|byte| is_space(byte) && self.arguments.is_none())
    }

    /// Keeps `byte` as part of the word, and gives the one after it.
    fn quote(&mut self, byte: u8, output: &mut dyn Write) -> Result<Option<u8>, Fault> {
        if self.word.len() <= MAX_QUOTED {
            self.word.push(byte);
        }
        self.next_byte(output)
    }

    /// Reads as much more of the word as the message quotes, then fails.
    fn reject<T>(
        &mut self,
        fault: Fault,
        mut next: Option<u8>,
        output: &mut dyn Write,
    ) -> Result<T, Fault> {
        while let Some(byte) =
            next.filter(|_| !self.ends_word(next) && self.word.len() <= MAX_QUOTED)
        {
            next = self.quote(byte, output)?;
        }
        Err(fault)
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
