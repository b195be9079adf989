//! The tokens around the place where the parser stopped, and the errors that came before it.

use std::collections::HashSet;

use super::listener::Failure;
use crate::diagnostic::{Code, Diagnostic, Diagnostics, Text, common};
use crate::micro::observer::Expected;
use crate::micro::scanner::Scanner;
use crate::micro::token::{Keywords, Kind, Token};
use crate::source::Span;

/// What the text is meant to be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::micro) enum Shape {
    Program,
    /// A line typed at the REPL.
    Statements,
}

#[derive(Clone, Copy)]
pub(in crate::micro) struct Setting {
    pub shape: Shape,
    /// Whether `--strict` was given. If so, no help may offer an extension.
    pub is_strict: bool,
}

/// Where the parser goes on. It is always past the start of the faulty statement.
#[derive(Clone, Copy)]
pub(super) enum Resume {
    Statement(Token),
    /// After a comment or a header, the parser looks again for what it expected.
    SameSymbol(Token),
    Nowhere,
}

impl From<Option<Token>> for Resume {
    fn from(statement: Option<Token>) -> Self {
        statement.map_or(Self::Nowhere, Self::Statement)
    }
}

/// The errors so far, and what they mean for later ones.
#[derive(Default)]
pub(super) struct History<'s> {
    pub errors: Diagnostics,
    /// The bad names that have been reported. Each is one mistake, however often it is used.
    pub bad_names: HashSet<&'s str>,
    /// Whether a control statement or a `{` has been reported. A later `else`, `}` or closing word is
    /// part of that same mistake, and gets no error.
    pub has_block: bool,
    /// Whether a missing `inicio` has been reported. That error also covers a missing `fin`.
    pub lacks_opener: bool,
}

impl History<'_> {
    /// Adds an error, and gives `resume` back.
    pub(super) fn report(&mut self, error: Diagnostic, resume: impl Into<Resume>) -> Resume {
        self.errors.push(error);
        resume.into()
    }
}

/// A place where the parser stopped. The other files of this folder each explain some kinds of it.
#[derive(Clone, Copy)]
pub(super) struct Mistake<'a, 's> {
    scanner: &'a Scanner<'s>,
    pub text: &'s str,
    pub keywords: Keywords,
    pub setting: Setting,
    pub expected: Expected,
    /// The first token of the statement.
    pub first: Token,
    /// The token before `found`, or `found` itself if the statement starts there.
    pub previous: Token,
    /// The token that did not fit.
    pub found: Token,
}

impl<'a, 's> Mistake<'a, 's> {
    pub(super) fn new(scanner: &'a Scanner<'s>, setting: Setting, failure: Failure) -> Self {
        let Failure { expected, found, first } = failure;
        let Scanner { text, keywords, .. } = *scanner;
        Self { scanner, text, keywords, setting, expected, first, previous: found, found }
            .stopped_at(found, expected)
    }

    /// The same statement, as if the parser had stopped at `found`.
    pub(super) fn stopped_at(&self, found: Token, expected: Expected) -> Self {
        let mistake = Self { found, expected, ..*self };
        Self { previous: mistake.matched().last().unwrap_or(found), ..mistake }
    }

    /// The tokens of the statement before the one that did not fit.
    pub(super) fn matched(&self) -> impl Iterator<Item = Token> + use<'s> {
        let end = self.found.span.start;
        self.tokens_from(self.first).take_while(move |token| token.span.start < end)
    }

    pub(super) fn tokens_from(&self, token: Token) -> impl Iterator<Item = Token> + use<'s> {
        self.scanner.back_at(token).tokens()
    }

    /// The token after `token`. To step over a longer text, such as a foreign comment, give `token` the
    /// span of that text.
    pub(super) fn after(&self, token: Token) -> Token {
        let line = token.line + self.lexeme(token).matches('\n').count() as u32;
        self.scanner.back_at(Token { span: token.span.after(), line, ..token }).scan()
    }

    pub(super) fn lexeme(&self, token: Token) -> &'s str {
        token.span.of(self.text)
    }

    pub(super) fn text_from(&self, token: Token) -> &'s str {
        &self.text[token.span.start as usize..]
    }

    /// Whether only the book's Micro is allowed, which has no `*`, no `/` and no comments.
    pub(super) fn is_textbook(&self) -> bool {
        self.setting.is_strict && self.keywords == Keywords::Spanish
    }

    /// An error that underlines `found`.
    pub(super) fn error(&self, code: Code, message: Text) -> Diagnostic {
        Diagnostic::error(code, self.found.span, message)
    }

    /// The plain syntax error: "expected …, found …".
    pub(super) fn unexpected(&self, expected: Text) -> Diagnostic {
        let found = (self.found.kind != Kind::Eof).then(|| self.lexeme(self.found));
        let message = common::expected_but_found(&expected, found);
        Diagnostic::error(Code::MicroUnexpectedToken, self.place(), message)
    }

    /// Where to point for something missing: at `found`, or after the last token of its statement.
    pub(super) fn place(&self) -> Span {
        let is_at_end = self.found.kind == Kind::Eof;
        if self.previous != self.found && (is_at_end || self.is_at_next_line()) {
            self.previous.span.after()
        } else if is_at_end {
            Span::new(0, self.text.trim_end().len()).after()
        } else {
            self.found.span
        }
    }
}
