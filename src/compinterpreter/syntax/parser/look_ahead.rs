//! Looks further ahead than the grammar needs, to tell what a faulty statement was meant to be.

use super::Parser;
use crate::compinterpreter::syntax::scanner::Scanner;
use crate::compinterpreter::syntax::token::{Kind, Token};
use crate::source::Span;

/// How many tokens a guess may look at. The limit keeps a file full of mistakes linear.
const MAX_AHEAD: usize = 500;

impl<'s> Parser<'s> {
    pub(super) fn tokens_from(&self, start: Span) -> impl Iterator<Item = Token> + use<'s> {
        Scanner::starting_at(self.text, start.start as usize).tokens().take(MAX_AHEAD)
    }

    /// The kind of the token that comes `count` tokens after the next one.
    pub(super) fn kind_ahead(&self, count: usize) -> Kind {
        self.tokens_from(self.next.span).nth(count).map_or(Kind::Eof, |token| token.kind)
    }

    /// The tokens from the next one to the end of its line.
    pub(super) fn rest_of_line(&self) -> Vec<Token> {
        self.line_from(self.next.span)
    }

    /// The tokens from the one at `start` to the end of its line.
    pub(super) fn line_from(&self, start: Span) -> Vec<Token> {
        let mut line = Vec::new();
        let mut end = start.start as usize;
        for token in self.tokens_from(start) {
            if self.text[end..token.span.start as usize].contains('\n') {
                break;
            }
            end = token.span.end as usize;
            line.push(token);
        }
        line
    }

    /// Whether the rest of the line has a `;`.
    pub(super) fn line_has_semicolon(&self) -> bool {
        self.rest_of_line().iter().any(|token| token.kind == Kind::Semicolon)
    }

    /// Whether the rest of the line has a `=`, a `++` or a `--`.
    pub(super) fn line_assigns(&self) -> bool {
        self.rest_of_line().iter().any(|token| token.kind.assigns())
    }

    /// Whether the line ends in `:`, as a header does in Python.
    pub(super) fn line_ends_in_colon(&self) -> bool {
        self.rest_of_line().last().is_some_and(|token| token.kind == Kind::Colon)
    }

    /// Whether the next token is the last one on its line.
    pub(super) fn next_ends_line(&self) -> bool {
        self.text[self.next.span.end as usize..self.after_next.span.start as usize].contains('\n')
    }

    /// Whether a `{` comes before anything that would start or end another statement.
    pub(super) fn is_at_header(&self) -> bool {
        let is_boundary = |kind: Kind| {
            matches!(kind, Kind::LeftBrace | Kind::RightBrace | Kind::Semicolon | Kind::If)
                || kind.is_statement_keyword()
        };
        let boundary = self.tokens_from(self.next.span).find(|token| is_boundary(token.kind));
        boundary.is_some_and(|token| token.kind == Kind::LeftBrace)
    }
}
