//! Parentheses with no partner, and the lists that go in them.

use super::mistake::Mistake;
use crate::diagnostic::{Diagnostic, Edit, text};
use crate::micro::observer::Expected;
use crate::micro::token::{Kind, Token};
use crate::source::Span;

/// In a longer statement nobody can be sure where a parenthesis belongs.
const MAX_RIVALS: usize = 100;

impl Mistake<'_, '_> {
    /// The list of a `leer` or an `escribir`.
    pub(super) fn bad_list(&self) -> Option<Diagnostic> {
        let (keyword, previous, found) = (self.keyword(self.first.kind), self.previous, self.found);
        let is_item_missing = matches!(previous.kind, Kind::Comma | Kind::LeftParen)
            && matches!(found.kind, Kind::Comma | Kind::RightParen)
            && self.open_parentheses().len() == 1;
        let comma = match found.kind {
            Kind::Semicolon => Some(Edit::replace(found.span, ",")),
            Kind::Id if self.first.kind == Kind::Read => Some(Edit::after(previous.span, ",")),
            _ => None,
        };
        let (code, message, example, fix) = match (self.first.kind, self.expected) {
            (Kind::Read | Kind::Write, Expected::Token(Kind::LeftParen)) => {
                let gap = Span { start: previous.span.end, end: found.span.start };
                let is_closed = self
                    .rest_of_statement(found)
                    .map(|token| depth_change(token.kind))
                    .sum::<i32>()
                    < 0;
                let closer = self
                    .rest_of_statement(found)
                    .last()
                    .filter(|_| !is_closed)
                    .map(|last| Edit::after(last.span, ")"));
                let message = text!(
                    "the list of `{keyword}` goes in parentheses",
                    "la lista de `{keyword}` va entre paréntesis"
                );
                let fix = [Edit::replace(gap, "(")]
                    .into_iter()
                    .chain(closer)
                    .filter(|_| found.line == previous.line);
                ("M207", message, "a, b", Vec::from_iter(fix))
            }
            (Kind::Read, Expected::Token(Kind::Id | Kind::RightParen)) => {
                let message = text!(
                    "`{keyword}` takes one or more variable names, separated by commas",
                    "`{keyword}` lleva uno o más nombres de variable, separados por comas"
                );
                ("M208", message, "a, b", Vec::from_iter(comma))
            }
            (Kind::Write, Expected::Primary | Expected::Token(Kind::RightParen))
                if is_item_missing || (comma.is_some() && self.expected != Expected::Primary) =>
            {
                let message = text!(
                    "`{keyword}` takes one or more expressions, separated by commas",
                    "`{keyword}` lleva una o más expresiones, separadas por comas"
                );
                ("M208", message, "a, b + 1", Vec::from_iter(comma))
            }
            _ => return None,
        };
        let help =
            text!("for example, `{keyword}({example});`", "por ejemplo, `{keyword}({example});`");
        Some(Diagnostic::error(code, self.place(), message).help(help).fix(fix))
    }

    pub(super) fn open_parentheses(&self) -> Vec<Token> {
        let mut open = Vec::new();
        for token in self.matched() {
            match token.kind {
                Kind::LeftParen => open.push(token),
                Kind::RightParen => drop(open.pop()),
                _ => {}
            }
        }
        open
    }

    /// A parenthesis with no partner. The `rivals` are all the other places where that could go.
    pub(super) fn unbalanced(&self, rivals: &mut Vec<Edit>) -> Option<Diagnostic> {
        let (error, partner) = match (self.expected, self.found.kind) {
            (Expected::Token(Kind::Semicolon), Kind::RightParen) => {
                let error = self
                    .unexpected("M201", text!("`;`", "`;`"))
                    .help(text!("this `)` closes nothing", "este `)` no cierra nada"));
                (error.fix([Edit::replace(self.found.span, "")]), "(")
            }
            (Expected::Token(Kind::RightParen), _) if self.is_statement_over() => {
                let Token { span: opener, line, .. } = self.open_parentheses().pop()?;
                let error = Diagnostic::error(
                    "M213",
                    self.previous.span.after(),
                    text!("missing `)`", "falta `)`"),
                )
                .related(opener, text!("this `(` is never closed", "este `(` no se cierra"))
                .help(text!(
                    "close the `(` that opens on line {line}",
                    "cierre el `(` que se abre en la línea {line}"
                ));
                (error.fix([Edit::after(self.previous.span, ")")]), ")")
            }
            _ => return None,
        };
        rivals
            .extend(self.matched().take(MAX_RIVALS).map(|token| Edit::after(token.span, partner)));
        Some(if rivals.len() < MAX_RIVALS {
            error
        } else {
            Diagnostic { fix: Vec::new(), ..error }
        })
    }
}

pub(super) fn depth_change(kind: Kind) -> i32 {
    i32::from(kind == Kind::LeftParen) - i32::from(kind == Kind::RightParen)
}
