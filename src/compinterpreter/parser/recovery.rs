//! Finding the next statement after a faulty one.

use super::{Parsed, Parser};
use crate::compinterpreter::scanner::Scanner;
use crate::compinterpreter::token::Kind;
use crate::diagnostic::{Diagnostic, common, text};
use crate::source::Span;

impl Parser<'_> {
    /// The `;` of a statement. Where it is merely missing, the next statement is kept.
    pub(super) fn semicolon(&mut self) -> Parsed<()> {
        if self.accept(Kind::Semicolon) {
            Ok(())
        } else if self.is_at_next_statement() {
            Err(self.report(common::missing_semicolon("C202", self.previous)))
        } else {
            let help = text!("end every statement with `;`", "termine cada sentencia con `;`");
            Err(self.unexpected(text!("`;`", "`;`"), help))
        }
    }

    fn is_at_next_statement(&self) -> bool {
        use Kind::*;
        match (self.next.kind, self.after_next.kind) {
            (RightBrace | Eof, _) => true,
            (If, _)
            | (Name, Assign | Increment | Decrement | LeftParen | LeftBracket)
            | (Type(_) | Void, Name) => self.is_at_start_of_line(),
            // A keyword that is used as a name starts nothing.
            (Let | Const | Function | Execute | Echo | Case, Colon | Assign | Comma)
            | (Default | Loop | Do, Assign | Comma) => false,
            (keyword @ (Default | Loop | Do), Colon) => {
                keyword == Default && !self.follows_declaration_keyword()
            }
            (keyword, _) => keyword.is_statement_keyword(),
        }
    }

    fn follows_declaration_keyword(&self) -> bool {
        ["let", "const"]
            .iter()
            .any(|keyword| keyword.eq_ignore_ascii_case(self.previous.of(self.text)))
    }

    /// Steps over the rest of the statement that began with a token of kind `first` at `start`.
    /// Its blocks are still parsed, for their own errors.
    pub(super) fn skip_statement(&mut self, first: Kind, start: Span) {
        let has_header = matches!(first, Kind::For | Kind::Function);
        loop {
            let has_moved = self.next.span != start;
            match self.next.kind {
                Kind::Eof => return,
                Kind::RightBrace if self.open_blocks > 0 => return,
                Kind::LeftBrace => {
                    let _ = if first == Kind::Switch {
                        self.cases().map(drop)
                    } else {
                        self.block().map(drop)
                    };
                    if !matches!(self.next.kind, Kind::Else | Kind::Until) {
                        return;
                    }
                }
                Kind::Semicolon if !has_header => {
                    self.advance();
                    return;
                }
                _ if has_moved
                    && self.is_at_next_statement()
                    && (!has_header || self.is_at_start_of_line()) =>
                {
                    return;
                }
                _ => _ = self.advance(),
            }
        }
    }

    /// Whether the statements of a block end here. A `function` or `ejecutar` ends them only if a
    /// `}` is missing; otherwise it is itself out of place.
    pub(super) fn is_at_end_of_block(&mut self) -> bool {
        let count = |text| {
            let weight =
                |kind| isize::from(kind == Kind::LeftBrace) - isize::from(kind == Kind::RightBrace);
            Scanner::new(text).tokens().map(|token| weight(token.kind)).sum()
        };
        match self.next.kind {
            Kind::Function | Kind::Execute => {
                *self.unclosed_braces.get_or_insert_with(|| count(self.text)) > 0
            }
            kind => matches!(kind, Kind::RightBrace | Kind::Eof),
        }
    }

    /// The `}` of a block. Without it the block is still kept.
    pub(super) fn close_block(&mut self, opener: Span) {
        if !self.accept(Kind::RightBrace)
            && self.missing_brace_at.replace(self.next.span) != Some(self.next.span)
        {
            let error = Diagnostic::error(
                "C205",
                self.previous.after(),
                text!("missing `}}`", "falta `}}`"),
            )
            .related(opener, text!("this `{{` is never closed", "esta `{{` no se cierra"))
            .help(text!("close every block with `}}`", "cierre cada bloque con `}}`"));
            self.report(error);
        }
    }
}
