//! Where a statement ends, when its `;` may be missing.

use super::{Failed, Parsed, Parser};
use crate::compinterpreter::syntax::VOCABULARY;
use crate::compinterpreter::syntax::indentation::indentation;
use crate::compinterpreter::syntax::token::Kind;
use crate::diagnostic::fix::is_among;
use crate::diagnostic::{Code, common, hides_operand, text};
use crate::source::Span;

impl Parser<'_> {
    /// The `;` of a statement. One that lacks only this, before a line end or `}`, is kept.
    pub(super) fn semicolon(&mut self) -> Parsed<()> {
        if self.accept(Kind::Semicolon) {
            return Ok(());
        }
        if !self.is_at_next_statement() {
            if matches!(self.next.kind, Kind::Colon | Kind::Comma) && self.next_ends_line() {
                return Err(
                    self.report_if_new(self.error_expecting(text!("`;`", "`;`")).write(";"))
                );
            }
            let help = self.help_after_value();
            return Err(self.unexpected(text!("an operator or `;`", "un operador o `;`"), help));
        }
        let error =
            common::missing_semicolon(Code::CiMissingSemicolon, self.previous).replace_with(";");
        if self.expression_end == self.previous.end
            && let Some(slashes) = hides_operand(self.text, self.previous.end, &VOCABULARY)
        {
            let label = text!("this began a comment", "esto inició un comentario");
            let help = text!(
                "to divide, write one `/`; a comment goes after the `;`",
                "para dividir, escriba una sola `/`; un comentario va después del `;`"
            );
            return Err(self.report(error.related(slashes, label).help(help)));
        }
        self.report(error);
        let is_whole =
            matches!(self.next.kind, Kind::RightBrace | Kind::Eof) || self.is_at_start_of_line();
        if is_whole { Ok(()) } else { Err(Failed) }
    }

    /// Whether the statement ends before the next token, with its `;` or without.
    pub(super) fn may_end_statement(&self) -> bool {
        let is_mistyped = self.at(Kind::Colon) && self.next_ends_line();
        self.at(Kind::Semicolon) || is_mistyped || self.is_at_next_statement()
    }

    /// Whether the next token seems to start a statement, or to end the block.
    pub(super) fn is_at_next_statement(&self) -> bool {
        use Kind::*;
        match (self.next.kind, self.after_next.kind) {
            (RightBrace | Eof, _) => true,
            // `++x` and the label `2:` are statements of other languages.
            (Increment, Name) | (Integer, Colon) => self.is_at_start_of_line(),
            // These carry an expression on from the line before.
            (Name, _) if is_among(self.word(), "and or mod") => false,
            (Name, Semicolon | RightParen | RightBracket | Comma | Comparison(_) | And | Or) => {
                false
            }
            // `x += 1` is a statement, and `x + 1` is not.
            (Name, Operator(_)) => self.is_at_start_of_line() && self.kind_ahead(2) == Assign,
            (If | Else | Name, _) | (Type(_) | Void, Name | LeftBracket) => {
                self.is_at_start_of_line()
            }
            // A keyword that is used as a name starts nothing.
            (Default, Colon) => !is_among(self.previous.of(self.text), "let const"),
            (_, Colon | Assign | Comma) => matches!(self.next.kind, Break | Continue | Return),
            (keyword, _) => keyword.is_statement_keyword(),
        }
    }

    /// Whether the next token starts a line that is indented under the statement being parsed.
    pub(super) fn is_at_indented_line(&self) -> bool {
        self.is_at_start_of_line()
            && indentation(self.text, self.next.span) > indentation(self.text, self.statement_start)
    }

    /// The `;` of a call. Without one, the call may be a header such as `unless (x)`.
    pub(super) fn end_of_call(&mut self, name: Span) -> Parsed<()> {
        if !self.is_recovering || self.at(Kind::Semicolon) {
            return self.semicolon();
        }
        let has_indented_lines = self.is_at_indented_line();
        let has_body =
            self.at(Kind::LeftBrace) || has_indented_lines || self.closing_word_follows();
        if has_body && !self.is_known_function(name) {
            let error = common::stray_word(Code::CiUnexpectedToken, name, self.text);
            return Err(self.report_if_new(error.help(text!(
                "the statements with a body are `if`, `switch`, `while`, `for`, `do` and `loop`",
                "las sentencias con cuerpo son `if`, `switch`, `while`, `for`, `do` y `loop`"
            ))));
        }
        self.semicolon()?;
        if has_indented_lines { Err(Failed) } else { Ok(()) }
    }

    /// Whether `name` is a function of the program, a built-in, or a word that prints or reads.
    pub(super) fn is_known_function(&self, name: Span) -> bool {
        let word = self.key(name);
        self.own_functions.contains(&word)
            || (VOCABULARY.is_keyword)(&word)
            || is_among(&word, common::OUTPUT_WORDS)
            || is_among(&word, common::INPUT_WORDS)
    }
}
