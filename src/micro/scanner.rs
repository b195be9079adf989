//! The scanner: turns text into tokens, one each time the parser asks.

use super::invalid::invalid_token_length;
use super::operator::Operator;
use super::token::{Keywords, Kind, Token};
use crate::lexeme::{MAX_NAME_LENGTH, digits_length, word_length};
use crate::source::{Span, first_line, is_white_space, is_word_character};

/// What `peek` gives past the end. Decoding has refused any text with a zero byte of its own.
const END_OF_TEXT: u8 = 0;
/// Any constant with this many digits, or fewer, fits in 64 bits.
const DIGITS_THAT_ALWAYS_FIT: usize = 18;

/// Copying a scanner is the way to look ahead.
#[derive(Clone)]
pub(crate) struct Scanner<'s> {
    /// The latest token.
    pub(super) token: Token,
    pub(super) text: &'s str,
    pub(super) keywords: Keywords,
    /// How many bytes of the text have been read.
    offset: usize,
    line: u32,
}

impl<'s> Scanner<'s> {
    pub(crate) fn new(text: &'s str, keywords: Keywords) -> Self {
        let token = Token { kind: Kind::Eof, span: Span::default(), line: 1 };
        let mut scanner = Self { token, text, keywords, offset: 0, line: 1 };
        if text.starts_with("#!") {
            scanner.skip_rest_of_line();
        }
        scanner
    }

    /// Moves on to the next token, which is `Eof` for ever once the text is over.
    pub(super) fn advance(&mut self) {
        self.skip_white_space_and_comments();
        let start = self.offset;
        let line = self.line;
        let kind = match self.peek(0) {
            b'a'..=b'z' | b'A'..=b'Z' => self.word(),
            b'0'..=b'9' => self.constant(),
            b'(' => self.take(1, Kind::LeftParen),
            b')' => self.take(1, Kind::RightParen),
            b';' => self.take(1, Kind::Semicolon),
            b',' => self.take(1, Kind::Comma),
            b'|' => self.take(1, Kind::Bar),
            b':' if self.peek(1) == b'=' => self.take(2, Kind::Assign),
            // This opens a comment in C, which Micro does not have.
            b'/' if self.peek(1) == b'*' => self.invalid(),
            END_OF_TEXT => Kind::Eof,
            sign => match Operator::with_sign(sign) {
                Some(operator) => self.take(1, Kind::Operator(operator)),
                None => self.invalid(),
            },
        };
        self.token = Token { kind, span: Span::new(start, self.offset), line };
    }

    /// `<identificador> -> <letra> {<letra> | <dígito> | _}`, unless that spells a keyword.
    fn word(&mut self) -> Kind {
        let length = word_length(self.rest());
        if length > MAX_NAME_LENGTH || self.is_foreign_letter(length) {
            return self.invalid();
        }
        let kind = Kind::of_word(&self.rest()[..length], self.keywords);
        self.take(length, kind)
    }

    /// `<constante> -> <dígito> {<dígito>}`
    fn constant(&mut self) -> Kind {
        let length = digits_length(self.rest());
        let is_too_large = length > DIGITS_THAT_ALWAYS_FIT
            && self.text[self.offset..][..length].parse::<i64>().is_err();
        // In `2x` and `3.14`, the digits are only the start of something that is no token.
        let runs_on = matches!(self.peek(length), b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'.');
        if is_too_large || runs_on || self.is_foreign_letter(length) {
            return self.invalid();
        }
        self.take(length, Kind::Constant)
    }

    /// Takes the whole of a bad word, number or string, so that it makes one error.
    #[cold]
    fn invalid(&mut self) -> Kind {
        let rest = &self.text[self.offset..];
        let length = invalid_token_length(rest);
        self.line += rest[..length].matches('\n').count() as u32;
        self.take(length, Kind::Invalid)
    }

    fn skip_white_space_and_comments(&mut self) {
        loop {
            match self.peek(0) {
                b' ' | b'\t' => self.offset += 1,
                b'\n' => {
                    self.offset += 1;
                    self.line += 1;
                }
                b'-' if self.peek(1) == b'-' => self.skip_rest_of_line(),
                b'/' if self.peek(1) == b'/' => self.skip_rest_of_line(),
                b'!'..=b'~' => return,
                // There are rarer kinds of white space, and some take more than one byte.
                _ => {
                    let character = self.character(0);
                    if !is_white_space(character) {
                        return;
                    }
                    self.offset += character.len_utf8();
                }
            }
        }
    }

    // ---- For those who look at tokens without parsing them ----

    /// Moves on to the next token, and gives it.
    pub(crate) fn scan(&mut self) -> Token {
        self.advance();
        self.token
    }

    /// The tokens before `Eof`.
    pub(crate) fn tokens(mut self) -> impl Iterator<Item = Token> + Clone {
        std::iter::from_fn(move || {
            let token = self.scan();
            if token.kind == Kind::Eof { None } else { Some(token) }
        })
    }

    /// A scanner whose next token is `token`, which was scanned from the same text.
    pub(super) fn back_at(&self, token: Token) -> Self {
        Self { offset: token.span.start as usize, line: token.line, ..*self }
    }

    // ---- Moving through the text ----

    /// Moves past a token of `length` bytes, and gives back its kind.
    fn take(&mut self, length: usize, kind: Kind) -> Kind {
        self.offset += length;
        kind
    }

    #[cold]
    fn skip_rest_of_line(&mut self) {
        self.offset += first_line(&self.text[self.offset..]).len();
    }

    /// The bytes that have not been read yet.
    fn rest(&self) -> &'s [u8] {
        &self.text.as_bytes()[self.offset..]
    }

    /// The next byte if `ahead` is 0, the one after it if `ahead` is 1, and so on.
    fn peek(&self, ahead: usize) -> u8 {
        self.text.as_bytes().get(self.offset + ahead).copied().unwrap_or(END_OF_TEXT)
    }

    /// Like `peek`, for a whole character.
    #[cold]
    fn character(&self, ahead: usize) -> char {
        self.text[self.offset + ahead..].chars().next().unwrap_or(END_OF_TEXT.into())
    }

    /// Whether a letter that is not ASCII, such as `ñ`, stands `ahead` bytes from here.
    fn is_foreign_letter(&self, ahead: usize) -> bool {
        !self.peek(ahead).is_ascii() && is_word_character(self.character(ahead))
    }
}
