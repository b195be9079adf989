//! The scanner: turns text into tokens, one each time the parser asks.

use super::invalid::invalid_token_length;
use super::token::{Keywords, Kind, Token};
use crate::lexeme::{Lexeme, MAX_NAME_LENGTH};
use crate::source::{Span, is_white_space, is_word_character};

/// Copying a scanner is the way to look ahead.
#[derive(Clone)]
pub(crate) struct Scanner<'s> {
    /// The latest token.
    pub(super) token: Token,
    pub(super) text: &'s str,
    pub(super) keywords: Keywords,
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
        loop {
            self.skip(b' ');
            let (start, line) = (self.offset, self.line);
            let kind = match [self.peek(0), self.peek(1)] {
                [letter, _] if letter.is_ascii_alphabetic() => self.word(),
                pair if is_comment(pair) => {
                    self.skip_rest_of_line();
                    continue;
                }
                pair @ [sign, _]
                    if let Some(kind) = Kind::of_sign(sign)
                        && pair != *b"/*" =>
                {
                    self.take(1, kind)
                }
                [digit, _] if digit.is_ascii_digit() => self.constant(),
                pair if pair == *b":=" => self.take(2, Kind::Assign),
                [0, _] => Kind::Eof,
                _ if self.skip_white_space() => continue,
                _ => self.invalid(),
            };
            self.token = Token { kind, span: Span::new(start, self.offset), line };
            return;
        }
    }

    /// `<identificador> -> <letra> {<letra> | <dígito> | _}`, unless that spells a keyword.
    fn word(&mut self) -> Kind {
        let word = Lexeme::word(self.rest());
        if word.length > MAX_NAME_LENGTH || self.has_foreign_letter(word.length) {
            return self.invalid();
        }
        self.take(word.length, Kind::of_keyword(word.name(), self.keywords).unwrap_or(Kind::Id))
    }

    /// `<constante> -> <dígito> {<dígito>}`
    fn constant(&mut self) -> Kind {
        let digits = Lexeme::digits(self.rest());
        let fits = digits.number().is_some_and(|value| i64::try_from(value).is_ok());
        let runs_on = matches!(self.peek(digits.length), b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'.');
        if !fits || runs_on || self.has_foreign_letter(digits.length) {
            return self.invalid();
        }
        self.take(digits.length, Kind::Constant)
    }

    /// Takes the whole of a bad word, number or string, so that it makes one error.
    #[cold]
    fn invalid(&mut self) -> Kind {
        let rest = &self.text[self.offset..];
        let length = invalid_token_length(rest);
        self.line += rest[..length].matches('\n').count() as u32;
        self.take(length, Kind::Invalid)
    }

    // ---- Moving through the text ----

    pub(crate) fn scan(&mut self) -> Token {
        self.advance();
        self.token
    }

    /// The tokens before `Eof`.
    pub(crate) fn tokens(mut self) -> impl Iterator<Item = Token> + Clone {
        std::iter::from_fn(move || Some(self.scan()).filter(|token| token.kind != Kind::Eof))
    }

    /// A scanner that goes back to `token`, which was scanned from the same text.
    pub(super) fn back_at(&self, token: Token) -> Self {
        Self { offset: token.span.start as usize, line: token.line, ..*self }
    }

    /// Tells whether there was any.
    fn skip_white_space(&mut self) -> bool {
        let start = self.offset;
        self.line += u32::from(self.skip(b'\n'));
        self.offset += Lexeme::blanks(self.rest()).length;
        if self.offset == start && is_white_space(self.character(0)) {
            self.offset += self.character(0).len_utf8();
        }
        self.offset > start
    }

    #[cold]
    fn skip_rest_of_line(&mut self) {
        self.offset += memchr::memchr(b'\n', self.rest()).unwrap_or(self.rest().len());
    }

    /// Tells whether `byte` came next.
    fn skip(&mut self, byte: u8) -> bool {
        let is_next = self.peek(0) == byte;
        self.offset += usize::from(is_next);
        is_next
    }

    fn take(&mut self, length: usize, kind: Kind) -> Kind {
        self.offset += length;
        kind
    }

    fn rest(&self) -> &'s [u8] {
        &self.text.as_bytes()[self.offset..]
    }

    /// Zero past the end. Decoding has refused any text with a zero byte of its own.
    fn peek(&self, ahead: usize) -> u8 {
        self.text.as_bytes().get(self.offset + ahead).copied().unwrap_or(0)
    }

    #[cold]
    fn character(&self, ahead: usize) -> char {
        self.text[self.offset + ahead..].chars().next().unwrap_or_default()
    }

    fn has_foreign_letter(&self, ahead: usize) -> bool {
        !self.peek(ahead).is_ascii() && is_word_character(self.character(ahead))
    }
}

fn is_comment(start: [u8; 2]) -> bool {
    start == *b"--" || start == *b"//"
}
