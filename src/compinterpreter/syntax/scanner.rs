//! Turns text into tokens. A bad character is reported, and skipped unless it may have meant something.

use super::token::{Kind, SIGNS, Token};
use crate::diagnostic::{Code, Diagnostic, Diagnostics, text};
use crate::source::{Span, first_line, first_word, is_white_space};

pub(crate) use super::literals::unquoted;

/// A program with more errors than this is not read any further, nor run.
pub(crate) const MAX_ERRORS: usize = 1000;

pub(crate) struct Scanner<'s> {
    pub(super) text: &'s str,
    pub(super) offset: usize,
    pub(super) previous: Token,
    /// Between a `for` and its `{`, where a `;` does not end a statement.
    pub(super) is_in_for_header: bool,
    /// From a `case` or a `default` through its `:`, after which a statement starts.
    pub(super) is_in_label: bool,
    /// The latest bad character that made its statement be dropped.
    pub(super) bad_character: Span,
    /// Whether a comment that is never closed has taken the rest of the text.
    pub has_unclosed_comment: bool,
    /// The lexical errors. The parser adds its syntax errors to the same list.
    pub errors: Diagnostics,
}

/// What the text starts with, and its length in bytes.
pub(super) enum Scanned {
    Token(Kind, usize),
    /// Text with an error, after which the statement may still run.
    Skipped(usize),
}

impl<'s> Scanner<'s> {
    pub(crate) fn new(text: &'s str) -> Self {
        Self::starting_at(text, if text.starts_with("#!") { first_line(text).len() } else { 0 })
    }

    pub(crate) fn starting_at(text: &'s str, offset: usize) -> Self {
        let span = Span::new(offset, offset);
        Self {
            text,
            offset,
            previous: Token { kind: Kind::Eof, span, follows_error: false },
            is_in_for_header: false,
            is_in_label: false,
            bad_character: Span::default(),
            has_unclosed_comment: false,
            errors: Diagnostics::default(),
        }
    }

    pub(crate) fn tokens(mut self) -> impl Iterator<Item = Token> {
        std::iter::from_fn(move || Some(self.scan()).filter(|token| token.kind != Kind::Eof))
    }

    pub(crate) fn scan(&mut self) -> Token {
        let mut follows_error = false;
        loop {
            self.skip_white_space_and_comments();
            match self.recognise_next() {
                Scanned::Skipped(length) => {
                    self.offset += length;
                    follows_error = true;
                }
                Scanned::Token(kind, length) => {
                    self.note_context(kind);
                    self.previous = Token { kind, span: self.span(0, length), follows_error };
                    self.offset += length;
                    return self.previous;
                }
            }
        }
    }

    /// Notes where a token of this kind leaves us, to tell later whether a statement starts there.
    fn note_context(&mut self, kind: Kind) {
        if self.previous.kind == Kind::Colon {
            self.is_in_label = false;
        }
        match kind {
            Kind::For => self.is_in_for_header = true,
            Kind::LeftBrace => self.is_in_for_header = false,
            Kind::Case | Kind::Default => self.is_in_label = true,
            // The next `:` is that of the conditional `if (c) a : b`.
            Kind::If => self.is_in_label = false,
            _ => {}
        }
    }

    pub(super) fn is_between_statements(&self) -> bool {
        match self.previous.kind {
            Kind::Semicolon => !self.is_in_for_header,
            Kind::Colon => self.is_in_label,
            Kind::Eof | Kind::LeftBrace | Kind::RightBrace => true,
            _ => false,
        }
    }

    fn recognise_next(&mut self) -> Scanned {
        let rest = self.rest();
        let Some(first) = rest.chars().next() else { return Scanned::Token(Kind::Eof, 0) };
        match first {
            _ if self.errors.error_count() > MAX_ERRORS => Scanned::Token(Kind::Eof, 0),
            '0'..='9' => number(rest),
            '(' | '"' | '\'' | '<' | '=' | '/' | '\\' | '#'
                if let Some(scanned) = self.foreign_block_comment() =>
            {
                scanned
            }
            '"' => self.string(),
            '\'' => self.character(),
            '“' | '”' | '‘' | '’' | '«' => self.curly_quoted(first),
            '`' | '´' if self.is_at_backquoted(first) => self.curly_quoted(first),
            '-' if self.is_at_dashes_comment() => self.foreign_comment("--"),
            _ if first.is_alphabetic() || first == '_' => {
                let word = first_word(rest);
                Scanned::Token(Kind::of_word(word), word.len())
            }
            _ => match SIGNS.iter().find(|(sign, _)| rest.starts_with(sign)) {
                Some((sign, kind)) => Scanned::Token(*kind, sign.len()),
                None => self.bad_character(first),
            },
        }
    }

    fn skip_white_space_and_comments(&mut self) {
        loop {
            let rest = self.rest().trim_start_matches(is_white_space);
            self.offset = self.text.len() - rest.len();
            if rest.starts_with("//") {
                self.offset += first_line(rest).len();
            } else if let Some(inside) = rest.strip_prefix("/*") {
                self.skip_block_comment(inside);
            } else {
                return;
            }
        }
    }

    fn skip_block_comment(&mut self, inside: &str) {
        if let Some(length) = inside.find("*/") {
            self.offset += length + "/**/".len();
            return;
        }
        let message = text!("this comment is never closed", "este comentario no se cierra");
        let error = Diagnostic::error(Code::UnclosedComment, self.span(0, 2), message);
        self.errors.push(error.help(text!("end it with `*/`", "termínelo con `*/`")));
        self.has_unclosed_comment = true;
        self.offset = self.text.len();
    }

    /// Reports `error`, and makes `length` bytes a token that drops its statement.
    pub(super) fn invalid(&mut self, error: Diagnostic, length: usize) -> Scanned {
        self.errors.push(error);
        Scanned::Token(Kind::Invalid, length)
    }

    pub(super) fn rest(&self) -> &'s str {
        &self.text[self.offset..]
    }

    /// The rest of the line after the `first` character. The limit keeps a huge line quick.
    pub(super) fn line_after(&self, first: char) -> &str {
        let rest = self.rest();
        first_line(&rest[first.len_utf8()..rest.floor_char_boundary(1000)])
    }

    /// The `length` bytes that start `ahead` bytes into the rest of the text.
    pub(super) fn span(&self, ahead: usize, length: usize) -> Span {
        Span::new(self.offset + ahead, self.offset + ahead + length)
    }
}

fn number(rest: &str) -> Scanned {
    let whole = leading_digits(rest);
    match rest[whole..].strip_prefix('.').map(leading_digits) {
        Some(fraction) if fraction > 0 => Scanned::Token(Kind::Decimal, whole + 1 + fraction),
        _ => Scanned::Token(Kind::Integer, whole),
    }
}

pub(super) fn leading_digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}
