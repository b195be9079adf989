//! The scanner: turns text into tokens, one each time the parser asks.

use super::invalid::invalid_token_length;
use super::token::{Keywords, Kind, MAX_NAME_LENGTH, Token};
use crate::source::{Span, is_white_space, is_word_character};

/// Constants shorter than this always fit in 64 bits.
const DIGITS_OF_LARGEST_CONSTANT: usize = 19;

/// Copying a scanner is the way to look ahead.
#[derive(Clone)]
pub(crate) struct Scanner<'s> {
    text: &'s str,
    keywords: Keywords,
    offset: usize,
    line: u32,
}

impl<'s> Scanner<'s> {
    pub(crate) fn new(text: &'s str, keywords: Keywords) -> Self {
        let mut scanner = Self { text, keywords, offset: 0, line: 1 };
        if text.starts_with("#!") {
            scanner.skip_rest_of_line();
        }
        scanner
    }

    /// A scanner that goes back to `token`, which was scanned from the same text.
    pub(super) fn back_at(&self, token: Token) -> Self {
        Self { offset: token.span.start as usize, line: token.line, ..*self }
    }

    pub(super) fn text(&self) -> &'s str {
        self.text
    }

    pub(super) fn keywords(&self) -> Keywords {
        self.keywords
    }

    /// The next token; `Eof` for ever once the text is over.
    pub(crate) fn scan(&mut self) -> Token {
        let mut token = Token { kind: Kind::Eof, span: Span::default(), line: 0 };
        self.scan_into(&mut token);
        token
    }

    /// The parser's `scan`: copying a token just after writing its fields stalls the processor.
    #[inline(never)]
    pub(super) fn scan_into(&mut self, token: &mut Token) {
        loop {
            // One space between tokens is so usual that it pays to skip it without a branch.
            self.offset += usize::from(self.peek(0) == b' ');
            let (start, line) = (self.offset, self.line);
            let kind = match self.peek(0) {
                b'a'..=b'z' | b'A'..=b'Z' => self.word(),
                b'0'..=b'9' => self.constant(),
                b'(' => self.take(1, Kind::LeftParen),
                b')' => self.take(1, Kind::RightParen),
                b';' => self.take(1, Kind::Semicolon),
                b',' => self.take(1, Kind::Comma),
                b'+' => self.take(1, Kind::Plus),
                b'*' => self.take(1, Kind::Times),
                b'|' => self.take(1, Kind::Bar),
                b'-' if self.peek(1) != b'-' => self.take(1, Kind::Minus),
                b'/' if !matches!(self.peek(1), b'/' | b'*') => self.take(1, Kind::Slash),
                b':' if self.peek(1) == b'=' => self.take(2, Kind::Assign),
                0 => Kind::Eof,
                _ if self.skip_white_space_or_comment() => continue,
                _ => self.invalid(start),
            };
            *token = Token { kind, span: Span::new(start, self.offset), line };
            return;
        }
    }

    /// The tokens before `Eof`.
    pub(crate) fn tokens(mut self) -> impl Iterator<Item = Token> + Clone {
        std::iter::from_fn(move || Some(self.scan()).filter(|token| token.kind != Kind::Eof))
    }

    /// `<identificador> -> <letra> {<letra> | <dígito> | _}`, unless that spells a keyword.
    #[inline(never)]
    fn word(&mut self) -> Kind {
        let start = self.offset;
        let word = self.take_while(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
        if word.len() > MAX_NAME_LENGTH || self.at_foreign_letter() {
            return self.invalid(start);
        }
        Kind::of_keyword(word, self.keywords).unwrap_or(Kind::Id)
    }

    /// `<constante> -> <dígito> {<dígito>}`
    #[inline(never)]
    fn constant(&mut self) -> Kind {
        let start = self.offset;
        let digits = self.take_while(|byte| byte.is_ascii_digit());
        let too_large = digits.len() >= DIGITS_OF_LARGEST_CONSTANT
            && self.text[start..self.offset].parse::<i64>().is_err();
        let runs_on = matches!(self.peek(0), b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'.');
        if too_large || runs_on || self.at_foreign_letter() {
            return self.invalid(start);
        }
        Kind::Constant
    }

    /// Takes the whole of a bad word, number or string, so that it makes one error.
    #[cold]
    fn invalid(&mut self, start: usize) -> Kind {
        self.offset = start + invalid_token_length(&self.text[start..]);
        self.line += self.text[start..self.offset].matches('\n').count() as u32;
        Kind::Invalid
    }

    /// Tells whether there was any.
    #[inline(never)]
    fn skip_white_space_or_comment(&mut self) -> bool {
        match self.peek(0) {
            b' ' | b'\t' | b'\n' => {
                self.line += u32::from(self.peek(0) == b'\n');
                self.offset += 1;
                self.take_while(|byte| matches!(byte, b' ' | b'\t'));
            }
            first @ (b'-' | b'/') if self.peek(1) == first => self.skip_rest_of_line(),
            _ if is_white_space(self.character()) => self.offset += self.character().len_utf8(),
            _ => return false,
        }
        true
    }

    fn skip_rest_of_line(&mut self) {
        let rest = &self.text.as_bytes()[self.offset..];
        self.offset += memchr::memchr(b'\n', rest).unwrap_or(rest.len());
    }

    /// Zero past the end. Decoding has refused any text with a zero byte of its own.
    fn peek(&self, ahead: usize) -> u8 {
        self.text.as_bytes().get(self.offset + ahead).copied().unwrap_or(0)
    }

    #[cold]
    fn character(&self) -> char {
        self.text[self.offset..].chars().next().unwrap_or_default()
    }

    fn at_foreign_letter(&self) -> bool {
        !self.peek(0).is_ascii() && is_word_character(self.character())
    }

    fn take(&mut self, length: usize, kind: Kind) -> Kind {
        self.offset += length;
        kind
    }

    fn take_while(&mut self, wanted: impl Fn(u8) -> bool) -> &'s [u8] {
        let rest = &self.text.as_bytes()[self.offset..];
        let length = rest.iter().take_while(|&&byte| wanted(byte)).count();
        self.offset += length;
        &rest[..length]
    }
}
