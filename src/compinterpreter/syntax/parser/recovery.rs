//! Finding the end of a faulty statement.

use super::{Parsed, Parser};
use crate::compinterpreter::syntax::scanner::Scanner;
use crate::compinterpreter::syntax::token::Kind;
use crate::diagnostic::fix::is_among;
use crate::diagnostic::{common, text};
use crate::source::Span;

impl Parser<'_> {
    /// The `;` of a statement. One that lacks only this, before a line end or `}`, is kept.
    pub(super) fn semicolon(&mut self) -> Parsed<()> {
        if self.accept(Kind::Semicolon) {
            return Ok(());
        }
        if !self.is_at_next_statement() {
            let ends_line = self.text[self.next.span.end as usize..]
                .trim_start_matches([' ', '\t'])
                .starts_with('\n');
            if matches!(self.next.kind, Kind::Colon | Kind::Comma) && ends_line {
                let error = self.misfit(text!("`;`", "`;`")).write(self.next.span, ";");
                return Err(self.complain(error));
            }
            return Err(self.unexpected(text!("an operator or `;`", "un operador o `;`"), None));
        }
        let failed = self.report(common::missing_semicolon("C202", self.previous));
        let is_whole =
            matches!(self.next.kind, Kind::RightBrace | Kind::Eof) || self.is_at_start_of_line();
        if is_whole { Ok(()) } else { Err(failed) }
    }

    pub(super) fn is_at_next_statement(&self) -> bool {
        use Kind::*;
        match (self.next.kind, self.after_next.kind) {
            (RightBrace | Eof, _) => true,
            // These carry an expression on from the line before.
            (Name, _) if is_among(self.word(), "and or mod") => false,
            (Name, Operator(_)) => {
                self.is_at_start_of_line()
                    && self.ahead().nth(2).is_some_and(|third| third.kind == Assign)
            }
            (Name, Semicolon | RightParen | RightBracket | Comma | Comparison(_) | And | Or) => {
                false
            }
            (If | Else | Name, _) | (Type(_) | Void, Name | LeftBracket) => {
                self.is_at_start_of_line()
            }
            // A keyword that is used as a name starts nothing.
            (Let | Const | Function | Execute | Echo | Case, Colon | Assign | Comma)
            | (Default | Loop | Do, Assign | Comma) => false,
            (keyword @ (Default | Loop | Do), Colon) => {
                keyword == Default && !is_among(self.previous.of(self.text), "let const")
            }
            (keyword, _) => keyword.is_statement_keyword(),
        }
    }

    /// Steps over the rest of the statement that began with a token of kind `first` at `start`, with
    /// its body and its `else`. Those are still parsed, for their own errors.
    pub(super) fn skip_statement(&mut self, first: Kind, start: Span) {
        let mut has_body = matches!(
            first,
            Kind::If | Kind::Else | Kind::While | Kind::For | Kind::Switch | Kind::Loop
        );
        let so_far = Scanner::starting_at(
            &self.text[..self.next.span.start.max(start.start) as usize],
            start.start as usize,
        )
        .tokens();
        let mut semicolons_in_header = match first {
            Kind::For => {
                2_usize.saturating_sub(so_far.filter(|token| token.kind == Kind::Semicolon).count())
            }
            _ => 0,
        };
        loop {
            let is_at_statement = self.next.span != start
                && self.is_at_next_statement()
                && (self.is_at_start_of_line()
                    || !matches!(first, Kind::For | Kind::Function)
                    || self.previous.of(self.text) == ")");
            match self.next.kind {
                Kind::Eof => return,
                Kind::RightBrace if self.open_blocks > 0 || self.next.span != start => return,
                Kind::LeftBrace if first == Kind::Switch => drop(self.cases()),
                Kind::LeftBrace => drop(self.block()),
                Kind::Semicolon if semicolons_in_header == 0 && first != Kind::Function => {
                    _ = self.advance()
                }
                Kind::Else | Kind::Until => {
                    has_body = self.at(Kind::Else);
                    self.advance();
                    continue;
                }
                kind if is_at_statement && (!has_body || kind == Kind::Function) => return,
                _ if is_at_statement
                    && self.previous.of(self.text) != ";"
                    && !self.continues_condition() =>
                {
                    drop(
                        self.nested(
                            |parser| &mut parser.open_blocks,
                            |parser| Ok(parser.statement()),
                        ),
                    )
                }
                kind => {
                    semicolons_in_header =
                        semicolons_in_header.saturating_sub(usize::from(kind == Kind::Semicolon));
                    self.advance();
                    continue;
                }
            }
            if !matches!(self.next.kind, Kind::Else | Kind::Until)
                && !is_among(self.word(), "elif elsif elseif")
            {
                return;
            }
            has_body = !self.at(Kind::Until);
            self.advance();
        }
    }

    /// Whether the line before ends where an operand must follow.
    fn continues_condition(&self) -> bool {
        self.previous
            .of(self.text)
            .ends_with(['&', '|', '=', '<', '>', '+', '-', '*', '/', '%', '(', ','])
    }
}
