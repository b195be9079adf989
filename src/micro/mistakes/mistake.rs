//! The tokens around the place where the parser stopped, and how far their statement reaches.

use std::collections::HashSet;

use super::listener::Failure;
use super::words;
use crate::diagnostic::fix::is_among;
use crate::diagnostic::{Code, Diagnostic, Diagnostics, Text, common};
use crate::micro::observer::Expected;
use crate::micro::scanner::Scanner;
use crate::micro::token::{Keywords, Kind, Token, is_end_marker};
use crate::source::Span;

/// How many tokens of a line a guess may look at. The limit keeps a huge line quick.
const MAX_AHEAD: usize = 50;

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
    /// A bad name is one mistake, however often it is used.
    pub bad_names: HashSet<&'s str>,
    /// After a control statement or a `{`, its `else` and its closing word are the same mistake.
    pub has_block: bool,
    /// The error about a missing `inicio` also covers a missing `fin`.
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

    /// The token after `token`, whose span may also be that of a comment.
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

    // ---- Where statements start and end ----

    /// Whether `found` opens a line that does not carry the statement on.
    pub(super) fn is_at_next_line(&self) -> bool {
        self.found.line > self.previous.line && self.may_start_statement(self.found)
    }

    pub(super) fn is_statement_over(&self) -> bool {
        match self.found.kind {
            Kind::Semicolon => !self.is_inner_semicolon(self.found),
            Kind::End | Kind::Eof => true,
            _ => self.starts_statement(self.found) || self.is_at_next_line(),
        }
    }

    /// Whether `found` is a `:`, a `,` or a `.` after which the statement does not go on.
    pub(super) fn is_mistyped_ending(&self) -> bool {
        let next = self.after(self.found);
        let is_last = next.line > self.found.line
            || self.starts_statement(next)
            || matches!(next.kind, Kind::End | Kind::Eof);
        is_last && is_among(self.lexeme(self.found), ": , .")
    }

    pub(super) fn starts_statement(&self, token: Token) -> bool {
        matches!(
            (token.kind, self.after(token).kind),
            (Kind::Id, Kind::Assign) | (Kind::Read | Kind::Write, Kind::LeftParen)
        )
    }

    /// Like `starts_statement`, for the first token of a line. It also allows a statement that has
    /// a mistake of its own, a remark, and the program's last word.
    pub(super) fn may_start_statement(&self, token: Token) -> bool {
        let next = self.after(token);
        let is_assignment_sign = |sign| is_among(self.lexeme(sign), "= : := < ←");
        match (token.kind, next.kind) {
            _ if self.opens_remark(token) => true,
            // `leer a`, `fin`, or a last word such as `Fin`.
            (Kind::Read | Kind::Write | Kind::End, _) | (Kind::Id, Kind::Eof) => true,
            // A stray word on the line before a statement.
            (Kind::Id, _) if next.line > token.line && self.starts_statement(next) => true,
            // `entero x`, `mostrar 3`, `imprimir(a)` or `a = 1`.
            (Kind::Id, Kind::Id | Kind::Constant | Kind::LeftParen | Kind::Invalid) => {
                next.line == token.line
            }
            // `a++`.
            (Kind::Id, Kind::Operator(_)) if self.text_from(next).starts_with("++") => true,
            // `b;` or `2)`, which end the statement of the line before.
            (Kind::Id | Kind::Constant, Kind::Semicolon | Kind::RightParen | Kind::Comma) => false,
            // A comment or a block of another language.
            (Kind::Invalid, _) if self.lexeme(token).starts_with(['#', '{', '}', '/']) => true,
            // `a += 1` or `2x := 1`.
            (Kind::Id | Kind::Constant | Kind::Invalid, _) => {
                self.tokens_from(next).take(2).any(is_assignment_sign)
            }
            _ => false,
        }
    }

    /// Whether `dash` is a dash with two words after it, as in `- una nota`. No expression has that.
    pub(super) fn opens_remark(&self, dash: Token) -> bool {
        let is_word = |token: &Token| {
            token.line == dash.line && self.lexeme(*token).starts_with(char::is_alphabetic)
        };
        is_among(self.lexeme(dash), words::DASHES)
            && self.tokens_from(dash).skip(1).take(2).filter(is_word).count() == 2
    }

    /// The last token of the statement, if it goes on at `from`. A statement ends before its `;`,
    /// before a line that starts another, or before the program's last word.
    pub(super) fn last_token(&self, from: Token) -> Option<Token> {
        let mut last = None;
        let mut line = if from == self.found { self.previous.line } else { from.line };
        for token in self.tokens_from(from) {
            let starts_line = token.line > line;
            let is_past_the_end = match token.kind {
                Kind::Semicolon => !self.is_inner_semicolon(token),
                _ if token == self.first => false,
                // The `fin` of `a := fin;` is meant as a name.
                Kind::End if !starts_line && self.after(token).kind == Kind::Semicolon => false,
                Kind::End => self.closes_program(token),
                _ => starts_line && self.may_start_statement(token),
            };
            if is_past_the_end {
                break;
            }
            last = Some(token);
            line = token.line;
        }
        last
    }

    pub(super) fn has_semicolon(&self) -> bool {
        let last = self.last_token(self.found).unwrap_or(self.previous);
        self.after(last).kind == Kind::Semicolon
    }

    /// The first token after the statement that holds `from`; `None` if the text ends inside it.
    pub(super) fn next_statement(&self, from: Token) -> Option<Token> {
        let last = self.last_token(from);
        let mut next = last.map_or(from, |last| self.after(last));
        let is_closed =
            next.kind == Kind::Semicolon && last.is_none_or(|last| last.kind != Kind::End);
        while next.kind == Kind::Semicolon {
            next = self.after(next);
        }
        (next.kind != Kind::Eof || is_closed).then_some(next)
    }

    /// Whether the statement goes on after this `;`, as in `leer(a; b);` or `a ;= 1;`.
    fn is_inner_semicolon(&self, semicolon: Token) -> bool {
        let next = self.after(semicolon);
        let is_end = matches!(next.kind, Kind::Semicolon | Kind::Eof) || next.line > semicolon.line;
        // A remark that follows a statement has no `;` of its own.
        let mut line = self.tokens_from(next).take(MAX_AHEAD).take_while(|it| it.line == next.line);
        !is_end && !self.may_start_statement(next) && line.any(|it| it.kind == Kind::Semicolon)
    }

    /// Whether the text is over after `token`, but for an ending such as `;`, `.` or `-programa`.
    pub(super) fn closes_program(&self, token: Token) -> bool {
        let rest: Vec<_> = self.tokens_from(token).skip(1).take(3).collect();
        let is_ending =
            |word| is_among(word, "; . -") || is_among(word, words::HEADERS) || is_end_marker(word);
        rest.len() <= 2 && rest.iter().all(|token| is_ending(self.lexeme(*token)))
    }
}
