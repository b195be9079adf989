//! Finding the end of a faulty statement, and the next one.

use super::mistake::Mistake;
use crate::diagnostic::fix::is_among;
use crate::micro::token::{Kind, Token, is_end_marker};

impl<'s> Mistake<'_, 's> {
    /// The tokens from `from` to the end of its statement: before its `;`, or else before a line
    /// that starts a statement, or the program's last word.
    pub(super) fn rest_of_statement(&self, from: Token) -> impl Iterator<Item = Token> {
        let mut previous = if from == self.found { self.previous } else { from };
        self.tokens_from(from).take_while(move |&token| {
            let is_on_new_line = token.line > std::mem::replace(&mut previous, token).line;
            match token.kind {
                Kind::Semicolon => self.is_semicolon_in_list(token),
                _ if token.span.start <= self.first.span.start => true,
                Kind::End => {
                    !self.closes_program(token)
                        || (!is_on_new_line && self.after(token).kind == Kind::Semicolon)
                }
                _ => !(is_on_new_line && self.may_start_statement(token)),
            }
        })
    }

    /// The first token after the statement that holds `from`; `None` if the text ends inside it.
    pub(super) fn next_statement(&self, from: Token) -> Option<Token> {
        let last = self.rest_of_statement(from).last();
        let mut next = last.map_or(from, |last| self.after(last));
        let is_closed =
            next.kind == Kind::Semicolon && last.is_none_or(|last| last.kind != Kind::End);
        while next.kind == Kind::Semicolon {
            next = self.after(next);
        }
        (next.kind != Kind::Eof || is_closed).then_some(next)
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

    /// Whether the text is over after `token`, but for a `;`, a `.` or an end marker.
    pub(super) fn closes_program(&self, token: Token) -> bool {
        let is_trailer = |word| is_among(word, "; . - programa") || is_end_marker(word);
        let mut rest = self.tokens_from(token).skip(1).enumerate();
        rest.all(|(count, token)| count < 2 && is_trailer(self.lexeme(token)))
    }

    /// Steps over the head of a control statement to the first statement of its body.
    pub(super) fn body_of_control_statement(&self) -> Option<Token> {
        let (mut depth, mut previous) = (0_u32, self.first);
        for token in self.tokens_from(self.first).skip(1) {
            // A `;` or `:=` between the parentheses of a `for` belongs to the head.
            let in_head = depth > 0 && token.line == previous.line;
            let opens_block = is_among(self.lexeme(previous), "{ ) entonces hacer then do");
            match token.kind {
                Kind::LeftParen => depth += 1,
                Kind::RightParen => depth = depth.saturating_sub(1),
                Kind::End => return Some(token),
                Kind::Semicolon if !in_head => return Some(self.after(token)),
                _ if token.line > previous.line && self.may_start_statement(token) => {
                    return Some(token);
                }
                _ if !in_head && opens_block && self.starts_statement(token) => return Some(token),
                _ => {}
            }
            previous = token;
        }
        None
    }
}
