//! A failure with the tokens around it, and what is made of it.

use std::collections::HashSet;

use super::witness::Failure;
use crate::diagnostic::{Diagnostic, Edit, Locale, Text, common};
use crate::micro::observer::Expected;
use crate::micro::scanner::Scanner;
use crate::micro::token::{Kind, Token};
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
    /// No help may then offer an extension.
    pub is_strict: bool,
}

/// What earlier mistakes mean for later ones.
#[derive(Default)]
pub(super) struct History<'s> {
    /// A bad name is one mistake, however often it is used.
    pub bad_names: HashSet<&'s str>,
    /// After a control statement, its `else` and closing words are the same mistake.
    pub met_control_statement: bool,
}

#[derive(Default)]
pub(super) struct Verdict {
    /// None when this is a mistake that was reported before.
    pub errors: Vec<Diagnostic>,
    /// The token to go on from, which lies past the start of the faulty statement; `None` to stop.
    pub resume: Option<Token>,
    /// Whether the error's fix is only a guess so far, to be tried on the statement.
    pub is_guess: bool,
    /// Other edits that could have been meant. The fix stands only if they give the same code.
    pub rivals: Vec<Edit>,
    pub was_comment: bool,
}

impl Verdict {
    pub(super) fn new(
        error: impl Into<Option<Diagnostic>>,
        resume: impl Into<Option<Token>>,
    ) -> Self {
        Self { errors: Vec::from_iter(error.into()), resume: resume.into(), ..Self::default() }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Mistake<'a, 's> {
    pub scanner: &'a Scanner<'s>,
    pub setting: Setting,
    pub expected: Expected,
    pub first: Token,
    /// The token before `found`, or `found` itself if the statement starts there.
    pub previous: Token,
    pub found: Token,
}

impl<'a, 's> Mistake<'a, 's> {
    pub(super) fn new(scanner: &'a Scanner<'s>, setting: Setting, failure: Failure) -> Self {
        let Failure { expected, found, first } = failure;
        let mut mistake = Self { scanner, setting, expected, first, previous: found, found };
        mistake.previous = mistake.matched().last().unwrap_or(found);
        mistake
    }

    /// The tokens of the statement before the one that did not fit.
    pub(super) fn matched(&self) -> impl Iterator<Item = Token> + use<'s> {
        let end = self.found.span.start;
        self.tokens_from(self.first).take_while(move |token| token.span.start < end)
    }

    pub(super) fn tokens_from(
        &self,
        token: Token,
    ) -> impl Iterator<Item = Token> + Clone + use<'s> {
        self.scanner.back_at(token).tokens()
    }

    pub(super) fn after(&self, token: Token) -> Token {
        let mut scanner = self.scanner.back_at(token);
        scanner.scan();
        scanner.scan()
    }

    pub(super) fn lexeme(&self, token: Token) -> &'s str {
        token.span.of(self.scanner.text)
    }

    pub(super) fn text_from(&self, token: Token) -> &'s str {
        &self.scanner.text[token.span.start as usize..]
    }

    /// How this program spells a keyword.
    pub(super) fn keyword(&self, kind: Kind) -> &'static str {
        kind.spelling(self.scanner.keywords)
    }

    /// Whether there are only `+` and `-`, and no comments.
    pub(super) fn is_textbook(&self) -> bool {
        self.setting.is_strict && self.scanner.keywords == Locale::Spanish
    }

    /// The plain syntax error. What is missing at the end of a line is blamed there.
    pub(super) fn unexpected(&self, code: &'static str, expected: Text) -> Diagnostic {
        let found = (self.found.kind != Kind::Eof).then(|| self.lexeme(self.found));
        Diagnostic::error(code, self.place(), common::expected_but_found(&expected, found))
    }

    /// Where to point for something missing: at `found`, or after the last token of its statement.
    pub(super) fn place(&self) -> Span {
        if self.previous != self.found && (self.found.kind == Kind::Eof || self.is_at_next_line()) {
            self.previous.span.after()
        } else if self.found.kind != Kind::Eof {
            self.found.span
        } else {
            let end = self.scanner.text.trim_end().len();
            Span::new(end, end)
        }
    }

    /// Whether `found` opens a line that does not carry the statement on.
    pub(super) fn is_at_next_line(&self) -> bool {
        self.found.line > self.previous.line && self.may_start_statement(self.found)
    }

    pub(super) fn starts_statement(&self, token: Token) -> bool {
        matches!(
            (token.kind, self.after(token).kind),
            (Kind::Id, Kind::Assign) | (Kind::Read | Kind::Write, Kind::LeftParen)
        )
    }

    /// A dash and two words, which no expression has.
    pub(super) fn opens_remark(&self, dash: Token) -> bool {
        let is_word = |token: Token| {
            token.line == dash.line && self.lexeme(token).starts_with(char::is_alphabetic)
        };
        matches!(self.lexeme(dash), "-" | "–" | "—" | "−")
            && self.tokens_from(dash).skip(1).take(2).filter(|token| is_word(*token)).count() == 2
    }

    /// For the first token of a line: also a statement with a mistake of its own, or the last word.
    pub(super) fn may_start_statement(&self, token: Token) -> bool {
        let next = self.after(token);
        let assigns = || {
            self.tokens_from(next)
                .take(2)
                .any(|sign| matches!(self.lexeme(sign), "=" | ":" | ":=" | "<" | "←"))
        };
        match (token.kind, next.kind) {
            _ if self.opens_remark(token) => true,
            (Kind::Read | Kind::Write | Kind::End, _) | (Kind::Id, Kind::Eof) => true,
            (Kind::Id, Kind::Id | Kind::Constant | Kind::LeftParen | Kind::Invalid) => {
                next.line == token.line
            }
            (Kind::Id, Kind::Operator(_)) if self.text_from(next).starts_with("++") => true,
            (Kind::Id | Kind::Constant, Kind::Semicolon | Kind::RightParen | Kind::Comma) => false,
            (Kind::Invalid, _) if self.lexeme(token).starts_with(['#', '{', '}', '/']) => true,
            (Kind::Id | Kind::Constant | Kind::Invalid, _) => assigns(),
            _ => false,
        }
    }
}
