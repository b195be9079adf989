//! Assignments written as in other languages.

use super::mistake::{Mistake, Verdict};
use super::parentheses::depth_change;
use super::words;
use crate::diagnostic::fix::is_among;
use crate::diagnostic::{Diagnostic, Edit, text};
use crate::micro::observer::Expected;
use crate::micro::operator::Operator;
use crate::micro::strict::comments;
use crate::micro::token::{Kind, Token};
use crate::source::Span;

impl Mistake<'_, '_> {
    /// `a = 1;`, `a : = 1;`, `a += 1;` and the like.
    pub(super) fn wrong_assignment(&self) -> Option<Diagnostic> {
        let (found, next, name) = (self.found, self.after(self.found), self.lexeme(self.first));
        let (rest, both) = (self.text_from(found), found.span.to(next.span));
        let error = |span| {
            Diagnostic::error(
                "M203",
                span,
                text!("assignment is `:=`", "la asignación se escribe `:=`"),
            )
        };
        let assigning = |span: Span, value: &str| {
            let space = if span.start == self.first.span.end { " " } else { "" };
            error(span)
                .help(text!(
                    "write `{name} := {name} {value}`",
                    "escriba `{name} := {name} {value}`"
                ))
                .fix([Edit::replace(
                    span,
                    format!("{space}:= {name} {}", value.trim_end_matches([' ', '…'])),
                )])
        };
        match (found.kind.operator(), self.lexeme(found), self.lexeme(next)) {
            _ if self.expected != Expected::Token(Kind::Assign) => None,
            (_, ":", word) if is_among(word, words::DECLARERS) => None,
            (_, ":", "=") => Some(error(both).fix([Edit::replace(both, ":=")]).help(text!(
                "write `{name} := …`, with no space between `:` and `=`",
                "escriba `{name} := …`, sin espacio entre `:` y `=`"
            ))),
            (_, "+", "+") => Some(assigning(both, "+ 1")),
            (Some(operator), ..) if operator.is_multiplicative() && self.is_textbook() => None,
            (Some(operator), sign, "=") => {
                let value: Vec<_> = self.rest_of_statement(next).skip(1).collect();
                let error = assigning(both, &format!("{sign} …"));
                let [first, .., last] = value[..] else { return Some(error) };
                let parentheses = [Edit::before(first.span, "("), Edit::after(last.span, ")")];
                Some(if needs_parentheses(operator, &value) {
                    error.fix(parentheses)
                } else {
                    error
                })
            }
            _ => {
                let span = found.span.with_length(
                    words::ASSIGNMENTS.iter().find(|sign| rest.starts_with(**sign))?.len(),
                );
                let help = text!("write `{name} := …`", "escriba `{name} := …`");
                // `a :-3` may have lost its `=`, or have a `-` in its place.
                Some(
                    error(span)
                        .help(help)
                        .fix((!rest.starts_with(":-")).then(|| Edit::replace(span, ":="))),
                )
            }
        }
    }

    /// `x := a--3;`, where a comment has swallowed the rest of the statement.
    pub(super) fn accidental_comment(&self) -> Option<Verdict> {
        let text = self.scanner.text;
        self.matched().find_map(|token| {
            let next = self.after(token);
            let gap = Span { start: token.span.end, end: next.span.start };
            let (span, opener) =
                comments(text, gap.with_length(gap.of(text).lines().next()?.len())).next()?;
            let body = &span.of(text)[2..];
            let is_code =
                body.trim_end().ends_with(';') || (!body.starts_with(' ') && body.contains(';'));
            let message = text!(
                "`--` began a comment, which hides the rest of this statement",
                "`--` inició un comentario, que oculta el resto de esta sentencia"
            );
            let (signs, name) = (span.with_length(2), self.lexeme(self.first));
            let error = Diagnostic::error("M212", signs, message);
            let error = match token == self.first {
                true => error.write(signs, &format!(" := {name} - 1")),
                false if self.setting.is_strict => error.write(signs, "+"),
                false => error.fix([Edit::replace(signs, "- -")]).help(text!(
                    "for two minus signs, put a space between them: `a - -3`",
                    "para escribir dos signos menos, sepárelos con un espacio: `a - -3`"
                )),
            };
            (opener == "--" && is_code).then(|| Verdict {
                is_guess: true,
                ..Verdict::new(error, (next.kind != Kind::Eof).then_some(next))
            })
        })
    }
}

/// Whether `a operator value` would not take all of `value` for its right operand.
fn needs_parentheses(operator: Operator, value: &[Token]) -> bool {
    let mut depth = 0;
    value.iter().enumerate().any(|(index, token)| {
        depth += depth_change(token.kind);
        let binds_as_loosely = |other: Operator| {
            operator.is_multiplicative() || (operator != Operator::Add && other.is_additive())
        };
        depth == 0
            && index > 0
            && (token.kind == Kind::Bar || token.kind.operator().is_some_and(binds_as_loosely))
    })
}
