//! Finding the next statement after a faulty one.

use super::{Mistake, words};
use crate::micro::token::{Kind, Token};

impl Mistake<'_, '_> {
    pub(super) fn starts_statement(&self, token: Token) -> bool {
        matches!(
            (token.kind, self.after(token).kind),
            (Kind::Id, Kind::Assign) | (Kind::Read | Kind::Write, Kind::LeftParen)
        )
    }

    /// Like `starts_statement`, but also for a statement with a mistake of its own.
    pub(super) fn may_start_statement(&self, token: Token) -> bool {
        let next = self.after(token);
        match token.kind {
            Kind::Read | Kind::Write => true,
            Kind::Id => {
                matches!(next.kind, Kind::Assign | Kind::LeftParen | Kind::Id)
                    || matches!(self.lexeme(next), "=" | ":")
            }
            _ => false,
        }
    }

    /// The first token after the statement that holds `from`: past its `;`, or else a line that
    /// starts a statement, or the program's last word. `None` if the text ends first.
    pub(super) fn next_statement(&self, from: Token) -> Option<Token> {
        let mut previous = if from == self.found { self.previous } else { from };
        for token in self.tokens_from(from) {
            let is_boundary = token.span.start > self.first.span.start
                && match token.kind {
                    Kind::End => {
                        self.closes_program(token) && self.after(token).kind != Kind::Semicolon
                    }
                    _ => token.line > previous.line && self.starts_statement(token),
                };
            if is_boundary {
                return Some(token);
            }
            if token.kind == Kind::Semicolon && !self.is_semicolon_in_list(token) {
                return self
                    .tokens_from(token)
                    .find(|token| token.kind != Kind::Semicolon)
                    .or_else(|| (previous.kind != Kind::End).then(|| self.end_of_text(token)));
            }
            previous = token;
        }
        None
    }

    /// As in `leer(a; b);`, where the statement goes on.
    pub(super) fn is_semicolon_in_list(&self, semicolon: Token) -> bool {
        let next = self.after(semicolon);
        let continues = match next.kind {
            Kind::RightParen => true,
            Kind::Id | Kind::Constant => {
                matches!(self.after(next).kind, Kind::RightParen | Kind::Comma | Kind::Semicolon)
            }
            _ => false,
        };
        continues
            && next.line == semicolon.line
            && matches!(self.first.kind, Kind::Read | Kind::Write)
    }

    fn end_of_text(&self, from: Token) -> Token {
        self.after(self.tokens_from(from).last().unwrap_or(from))
    }

    /// Steps over the head of a control statement to the first statement of its body.
    pub(super) fn body_of_control_statement(&self) -> Option<Token> {
        let (mut depth, mut previous) = (0_u32, self.first);
        for token in self.tokens_from(self.first).skip(1) {
            // A `;` or `:=` between the parentheses of a `for` belongs to the head.
            let in_head = depth > 0 && token.line == previous.line;
            let opens_block = words::is_among(self.lexeme(previous), "{ ) entonces hacer then do");
            match token.kind {
                Kind::LeftParen => depth += 1,
                Kind::RightParen => depth = depth.saturating_sub(1),
                Kind::End => return Some(token),
                Kind::Semicolon if !in_head => return Some(self.after(token)),
                _ if !in_head
                    && (opens_block || token.line > previous.line)
                    && self.starts_statement(token) =>
                {
                    return Some(token);
                }
                _ => {}
            }
            previous = token;
        }
        None
    }

    /// The first token on a later line than `token`.
    pub(super) fn next_line(&self, token: Token) -> Option<Token> {
        self.tokens_from(token).find(|later| later.line > token.line)
    }
}
