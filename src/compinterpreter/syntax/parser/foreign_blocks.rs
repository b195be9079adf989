//! The ways in which other languages mark a body: `then`, `begin … end` and `[ … ]`. The header has
//! the error, and the whole body is dropped with it.

use super::Parser;
use crate::compinterpreter::syntax::token::{BODY_CLOSERS, Kind};
use crate::diagnostic::fix::is_among;
use crate::source::Span;

/// The words that end a header in Pascal and PSeInt.
pub(super) const BODY_OPENERS: &str = "then do entonces hacer";
/// The words that those languages write for `{`.
pub(super) const BLOCK_OPENERS: &str = "begin inicio";

impl Parser<'_> {
    /// Whether the body that should come next starts as in another language.
    pub(super) fn is_at_foreign_body(&self) -> bool {
        self.is_at_body_opener() || self.closers_of_foreign_block().is_some()
    }

    /// Whether a word such as `then` comes next. A `do` with a `{` is our own loop, unless it ends
    /// the header of another loop.
    pub(super) fn is_at_body_opener(&self) -> bool {
        let ends_loop_header = || {
            matches!(self.statement_keyword(), Kind::While | Kind::For)
                && !self.is_at_start_of_line()
        };
        is_among(self.word(), BODY_OPENERS)
            && (self.after_next.kind != Kind::LeftBrace || ends_loop_header())
            && !self.is_used_as_name()
    }

    pub(super) fn is_at_closing_word(&self) -> bool {
        is_among(self.word(), BODY_CLOSERS)
            && (matches!(self.after_next.kind, Kind::Semicolon | Kind::Eof)
                || self.next_ends_line())
    }

    /// Whether a closing word comes further down, before any brace.
    pub(super) fn closing_word_follows(&self) -> bool {
        let mut tokens = (self.tokens_from(self.next.span))
            .take_while(|token| !matches!(token.kind, Kind::LeftBrace | Kind::RightBrace));
        // A variable may be called `fin` too, but it does not have a line to itself.
        let has_own_line = |word: Span| {
            let before = self.text[..word.start as usize].trim_end_matches([' ', '\t']);
            let mut after = self.line_from(word).into_iter().skip(1);
            before.ends_with(['\n', ';']) && after.all(|token| token.kind == Kind::Semicolon)
        };
        tokens.any(|it| is_among(it.span.of(self.text), BODY_CLOSERS) && has_own_line(it.span))
    }

    /// If a block with no braces opens at the next token, the words or the sign that may close it.
    pub(super) fn closers_of_foreign_block(&self) -> Option<&'static str> {
        let previous = self.previous.of(self.text);
        let follows_header = self.is_at_start_of_line()
            || is_among(previous, ") : else loop")
            || is_among(previous, BODY_OPENERS);
        if !follows_header {
            return None;
        }
        match self.next.kind {
            Kind::LeftBracket if self.encloses_statement(Kind::RightBracket) => Some("]"),
            Kind::LeftParen if self.encloses_statement(Kind::RightParen) => Some(")"),
            _ if is_among(self.word(), BLOCK_OPENERS) && !self.is_used_as_name() => Some("end fin"),
            _ => None,
        }
    }

    /// Steps over a block that one of the `closers` ends. Its statements are still parsed, for their own errors.
    pub(super) fn skip_foreign_block(&mut self, closers: &str) {
        self.advance();
        while !is_among(self.word(), closers) || (self.at(Kind::Name) && self.is_used_as_name()) {
            match self.next.kind {
                Kind::RightBrace | Kind::Function | Kind::Execute | Kind::Eof => return,
                Kind::Case | Kind::Default => {
                    // A faulty label reports its own error.
                    let _ = self.label(&mut false);
                }
                _ => self.skip_inner_statement(),
            }
        }
        self.advance();
        self.accept(Kind::Semicolon);
    }

    /// Whether the next word is used as a variable or a function, as in `inicio = 1;`.
    fn is_used_as_name(&self) -> bool {
        use Kind::*;
        match self.after_next.kind {
            Assign | Increment | Decrement | Operator(_) | Comparison(_) => true,
            LeftParen | LeftBracket => !self.next_ends_line(),
            _ => false,
        }
    }

    /// Whether a `;` comes before the `closer` of the bracket that is next. No expression has one.
    fn encloses_statement(&self, closer: Kind) -> bool {
        let mut depth = 0;
        for token in self.tokens_from(self.next.span) {
            match token.kind {
                Kind::Semicolon => return true,
                // Before a `{`, an open `(` is more likely a condition that lacks its `)`.
                Kind::LeftBrace => return closer == Kind::RightBracket,
                Kind::RightBrace => return false,
                kind if kind == self.next.kind => depth += 1,
                kind if kind == closer && depth == 1 => return false,
                kind if kind == closer => depth -= 1,
                _ => {}
            }
        }
        false
    }
}
