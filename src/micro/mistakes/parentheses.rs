//! Parentheses with no partner, and the lists that go in them.

use super::lexical;
use super::mistake::Mistake;
use crate::diagnostic::{Code, Diagnostic, Edit, text};
use crate::micro::observer::Expected;
use crate::micro::token::{Kind, Token};
use crate::source::Span;

impl Mistake<'_, '_> {
    /// The list of a `leer` or an `escribir`.
    pub(super) fn bad_list(&self) -> Option<Diagnostic> {
        let has_own_error = self.found.kind == Kind::Invalid
            && !self.is_at_next_line()
            && !lexical::is_foreign_operator(self.lexeme(self.found));
        if has_own_error || !matches!(self.first.kind, Kind::Read | Kind::Write) {
            return None;
        }
        let keyword = self.first.kind.spelling(self.keywords);
        let example = if self.first.kind == Kind::Read { "a, b" } else { "a, b + 1" };
        let help =
            text!("for example, `{keyword}({example});`", "por ejemplo, `{keyword}({example});`");
        let error = self.list_without_parentheses(keyword).or_else(|| self.bad_item(keyword))?;
        Some(error.at(self.place()).help(help))
    }

    /// `escribir a;` or `escribir (a + 1) * 2;`.
    fn list_without_parentheses(&self, keyword: &str) -> Option<Diagnostic> {
        let has_operator = self.found.kind.operator().is_some() && self.first.kind == Kind::Write;
        let goes_on = has_operator || self.found.kind == Kind::Comma;
        if self.expected == Expected::Token(Kind::Semicolon) && goes_on {
            let message = text!(
                "the outer parentheses are missing: the whole list of `{keyword}` goes in one pair",
                "faltan los paréntesis exteriores: toda la lista de `{keyword}` va en un solo par"
            );
            return Some(self.error(Code::ListWithoutParentheses, message));
        }
        if self.expected != Expected::Token(Kind::LeftParen) {
            return None;
        }
        let message = text!(
            "the list of `{keyword}` goes in parentheses",
            "la lista de `{keyword}` va entre paréntesis"
        );
        let error = self.error(Code::ListWithoutParentheses, message);
        let Some(last) = self.last_token(self.found) else { return Some(error) };
        let gap = Span { start: self.first.span.end, end: self.found.span.start };
        Some(error.propose([Edit::replace(gap, "("), Edit::after(last.span, ")")]))
    }

    /// `leer(3);`, `escribir(a,);` or `leer(a; b);`.
    fn bad_item(&self, keyword: &str) -> Option<Diagnostic> {
        let is_semicolon = self.found.kind == Kind::Semicolon
            && self.expected == Expected::Token(Kind::RightParen);
        let is_item_missing = matches!(self.previous.kind, Kind::Comma | Kind::LeftParen)
            && matches!(self.found.kind, Kind::Comma | Kind::RightParen)
            && self.open_parentheses().len() == 1;
        let message = match self.first.kind {
            Kind::Read if self.expected != Expected::Token(Kind::Semicolon) => text!(
                "`{keyword}` takes one or more variable names, separated by commas",
                "`{keyword}` lleva uno o más nombres de variable, separados por comas"
            ),
            Kind::Write if is_semicolon || is_item_missing => text!(
                "`{keyword}` takes one or more expressions, separated by commas",
                "`{keyword}` lleva una o más expresiones, separadas por comas"
            ),
            _ => return None,
        };
        let error = self.error(Code::BadListItem, message);
        // The `-` of `escribir(a; - b)` may go on with the same expression.
        let is_sure = is_semicolon && self.after(self.found).kind.operator().is_none();
        Some(if is_sure { error.replace_with(",") } else { error })
    }

    pub(super) fn open_parentheses(&self) -> Vec<Token> {
        let mut open = Vec::new();
        for token in self.matched() {
            if token.kind == Kind::LeftParen {
                open.push(token);
            } else if token.kind == Kind::RightParen {
                open.pop();
            }
        }
        open
    }

    pub(super) fn unbalanced_parenthesis(&self) -> Option<Diagnostic> {
        if self.expected == Expected::Token(Kind::Semicolon) && self.found.kind == Kind::RightParen
        {
            let help = text!("this `)` closes nothing", "este `)` no cierra nada");
            return Some(self.unexpected(text!("`;`", "`;`")).help(help).replace_with(""));
        }
        if self.expected != Expected::Token(Kind::RightParen) || !self.is_statement_over() {
            return None;
        }
        let Token { span: opener, line, .. } = self.open_parentheses().pop()?;
        let help = text!(
            "close the `(` that opens on line {line}",
            "cierre el `(` que se abre en la línea {line}"
        );
        let error = self
            .error(Code::UnclosedParenthesis, text!("missing `)`", "falta `)`"))
            .at(self.previous.span.after())
            .related(opener, text!("this `(` is never closed", "este `(` no se cierra"));
        Some(error.help(help).replace_with(")"))
    }
}
