//! Where statements start and end, in text that the parser could not read.
//!
//! A *remark* is a line that was meant as a comment but lacks the right opener, such as `- una nota`.

use super::mistake::Mistake;
use super::words;
use crate::diagnostic::fix::is_among;
use crate::micro::token::{Kind, Token, is_end_marker};

/// How many tokens of a line a guess may look at. The limit keeps a huge line quick.
const MAX_AHEAD: usize = 50;

impl Mistake<'_, '_> {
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
