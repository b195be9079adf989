//! Source text, and the way from a byte offset to a line and a column.

mod decode;

use std::ops::Range;
use std::sync::OnceLock;

pub(crate) use decode::{Undecodable, decode_leniently};

/// The largest source file, in bytes. It also keeps every offset within `u32`.
pub(crate) const MAX_SOURCE_BYTES: usize = 64 << 20;

/// A range of bytes in a source's text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub(crate) fn new(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    /// From the start of `self` to the end of `last`.
    pub(crate) fn to(self, last: Span) -> Self {
        Self { start: self.start, end: last.end }
    }

    /// The empty span just after this one.
    pub(crate) fn after(self) -> Self {
        Self { start: self.end, end: self.end }
    }

    /// The span of its first byte, which must be a whole character.
    pub(crate) fn first_byte(self) -> Self {
        Self { end: self.start + 1, ..self }
    }

    /// The `length` bytes from its start.
    pub(crate) fn with_length(self, length: usize) -> Self {
        Self { end: self.start + length as u32, ..self }
    }

    pub(crate) fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    pub(crate) fn of(self, text: &str) -> &str {
        &text[self.range()]
    }
}

/// A place as people count it: from 1, and columns in characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Position {
    pub line: u32,
    pub column: u32,
}

impl Position {
    const FIRST: Self = Self { line: 1, column: 1 };

    /// The position that is reached by reading `bytes` from this one.
    fn past(mut self, bytes: &[u8]) -> Self {
        for &byte in bytes {
            match byte {
                b'\n' => self = Self { line: self.line + 1, column: 1 },
                0x80..=0xBF => {} // the rest of a UTF-8 character
                _ => self.column += 1,
            }
        }
        self
    }
}

const BYTES_PER_CHECKPOINT: usize = 128;

/// A decoded file: UTF-8, with `\n` as its only line end.
pub(crate) struct Source {
    name: String,
    text: String,
    line_end: &'static str,
    /// The position at every `BYTES_PER_CHECKPOINT` bytes, worked out when first needed. A list of the
    /// lines' starts would be simpler, but finding a column would then be slow on a huge line.
    checkpoints: OnceLock<Vec<Position>>,
}

impl Source {
    pub(crate) fn decode(name: &str, bytes: Vec<u8>) -> Result<Self, Undecodable> {
        let decode::Decoded { text, line_end } = decode::decode(bytes)?;
        Ok(Self { name: printable(name), text, line_end, checkpoints: OnceLock::new() })
    }

    /// Stands in for a file that could not be decoded.
    pub(crate) fn empty(name: &str) -> Self {
        Self {
            name: printable(name),
            text: String::new(),
            line_end: "\n",
            checkpoints: OnceLock::new(),
        }
    }

    /// The file's name, safe to print.
    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    /// How lines end in the file itself, for text that is to be put into it.
    pub(crate) fn line_end(&self) -> &'static str {
        self.line_end
    }

    pub(crate) fn position(&self, offset: u32) -> Position {
        let bytes = self.text.as_bytes();
        let checkpoints = self.checkpoints.get_or_init(|| {
            let mut position = Position::FIRST;
            let mut checkpoints = vec![position];
            for block in bytes.chunks(BYTES_PER_CHECKPOINT) {
                position = position.past(block);
                checkpoints.push(position);
            }
            checkpoints
        });
        let block = offset as usize / BYTES_PER_CHECKPOINT;
        checkpoints[block].past(&bytes[block * BYTES_PER_CHECKPOINT..offset as usize])
    }
}

/// The line that `rest` starts with, without its end.
pub(crate) fn first_line(rest: &str) -> &str {
    &rest[..memchr::memchr(b'\n', rest.as_bytes()).unwrap_or(rest.len())]
}

/// The word that `text` starts with, which may be empty.
pub(crate) fn first_word(text: &str) -> &str {
    &text[..text.find(|character| !is_word_character(character)).unwrap_or(text.len())]
}

/// White space in all three languages. The no-break spaces come from word processors.
pub(crate) fn is_white_space(character: char) -> bool {
    matches!(character, ' ' | '\t' | '\n' | '\x0B' | '\x0C' | '\u{A0}' | '\u{2007}' | '\u{202F}')
}

/// What a student might take for part of a name: any letter, and an accent stored apart from it.
pub(crate) fn is_word_character(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '\u{300}'..='\u{36F}')
}

/// Whether a character would act on a terminal, or reorder the text around it, instead of showing.
pub(crate) fn is_unprintable(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{200B}'..='\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2060}'..='\u{2069}')
        || matches!(character, '\u{FEFF}' | '\u{FFFE}' | '\u{FFFF}')
}

/// `text` with its unprintable characters spelled as escapes.
pub(crate) fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        if is_unprintable(character) {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown
}

/// The first `limit` characters of `text`, printable, with `…` if there were more.
pub(crate) fn clipped(text: &str, limit: usize) -> String {
    match text.char_indices().nth(limit) {
        Some((end, _)) => printable(&text[..end]) + "…",
        None => printable(text),
    }
}

/// As much of the user's `text` as a message should quote.
pub(crate) fn excerpt(text: &str) -> String {
    clipped(text, 40)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn positions_count_characters_across_checkpoints() {
        let text = format!("a\n{}x\n", "ñ".repeat(300));
        let source = Source::decode("t", text.clone().into_bytes()).unwrap();
        assert_eq!(source.position(0), Position { line: 1, column: 1 });
        assert_eq!(source.position(text.len() as u32 - 2), Position { line: 2, column: 301 });
        assert_eq!(source.position(text.len() as u32), Position { line: 3, column: 1 });
    }

    #[test]
    fn control_characters_are_escaped() {
        assert_eq!(printable("a\x1b[2J\nñ\u{202e}"), "a\\u{1b}[2J\\nñ\\u{202e}");
    }
}
