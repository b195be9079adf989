//! Assignments written as in other languages.

use super::mistake::Mistake;
use super::words;
use crate::diagnostic::fix::is_among;
use crate::diagnostic::{Code, Diagnostic, common, text};
use crate::micro::observer::Expected;
use crate::micro::token::Kind;
use crate::source::Span;

/// What beginners write for `:=`. Longer signs come first.
const SIGNS: [&str; 14] =
    [": =", "::=", "<--", "：＝", ":＝", "=:", "==", "<-", "<=", "<<", ";=", "=", ":", "←"];

impl Mistake<'_, '_> {
    /// `a = 1;`, `a += 1;`, `a + b := c;` and the like.
    pub(super) fn wrong_assignment(&self) -> Option<Diagnostic> {
        if self.expected != Expected::Token(Kind::Assign) {
            return None;
        }
        let name = self.lexeme(self.first);
        let rest = self.text_from(self.found);
        let message = text!("assignment is `:=`", "la asignación se escribe `:=`");
        let error = self.error(Code::NotAssignmentSign, message);
        if self.found.kind.operator().is_some() && !rest.starts_with("**") {
            return self.operator_after_target(error);
        }

        let sign = SIGNS.into_iter().find(|sign| rest.starts_with(sign))?;
        // `x: entero` is a declaration, and `imprimir: x` and `cout << x` are output.
        let has_other_uses = matches!(sign, ":" | "<<");
        let next = self.lexeme(self.after(self.found));
        let is_output = words::is_input_or_output(common::dotted_name(self.text_from(self.first)));
        if has_other_uses && (words::declares(next) || is_output) {
            return None;
        }
        let help = if sign == ": =" {
            text!("write `:=` with no space inside", "escriba `:=` sin espacio en el medio")
        } else {
            text!("write `{name} := …`", "escriba `{name} := …`")
        };
        let error = error.at(self.found.span.with_length(sign.len())).help(help);
        // `nota: a` may be a label, and the `-` of `a :-3` or `a <--3` may be a minus sign.
        let is_spaced =
            self.found.span.start > self.first.span.end && rest[sign.len()..].starts_with(' ');
        let may_be_shorthand = rest.starts_with("=- ");
        let is_sure =
            sign != "<<" && !may_be_shorthand && (is_spaced || !matches!(sign, ":" | "<--"));
        Some(if is_sure { error.replace_with(":=") } else { error })
    }

    /// `a++;`, `a += 1;` or `a + b := c;`. The `error` says that assignment is `:=`.
    fn operator_after_target(&self, error: Diagnostic) -> Option<Diagnostic> {
        let next = self.after(self.found);
        let error = error.at(self.found.span.to(next.span));
        let operator = self.lexeme(self.found);
        let last = self.last_token(self.found)?;
        let is_increment = operator == "+" && self.lexeme(next) == "+" && last == next;
        let is_known = matches!(operator, "+" | "-") || !self.is_textbook();
        if is_increment || (is_among(self.lexeme(next), "= :=") && is_known && last != next) {
            let value = (!is_increment).then(|| self.after(next).span.to(last.span));
            return Some(self.long_form(error, operator, value));
        }
        let mut statement =
            self.tokens_from(next).take_while(|it| it.span.start <= last.span.start);
        let is_hyphen =
            operator == "-" && !self.first.span.to(next.span).of(self.text).contains(' ');
        let help = if is_hyphen {
            text!(
                "only one name goes on the left, and a name has no `-`",
                "a la izquierda va un solo nombre, y un nombre no lleva `-`"
            )
        } else {
            text!(
                "only the variable that gets the value goes on the left: `c := a + b;`",
                "a la izquierda va solo la variable que recibe el valor: `c := a + b;`"
            )
        };
        let assigns = statement.any(|token| matches!(self.lexeme(token), ":=" | "="));
        assigns.then(|| self.unexpected(text!("`:=`", "`:=`")).help(help))
    }

    /// Adds the help and the repair for `a += value`, or for `a++` if there is no value.
    pub(super) fn long_form(
        &self,
        error: Diagnostic,
        operator: &str,
        value: Option<Span>,
    ) -> Diagnostic {
        let head = format!(":= {} {operator}", self.lexeme(self.first));
        error.expand_shorthand(self.first.span, &head, value, self.text)
    }
}
