//! Mistakes in a program's frame: its first word, its last word and what follows.

use super::{History, Mistake, Verdict, lexical, words};
use crate::diagnostic::{Diagnostic, text};
use crate::micro::token::{Kind, Token, is_end_marker};
use crate::source::Span;

impl<'s> Mistake<'_, 's> {
    /// The first token is not `inicio`.
    pub(super) fn bad_opening(&self) -> Verdict {
        let (found, word) = (self.found, self.lexeme(self.found));
        let (begin, end) = (self.keyword(Kind::Begin), self.keyword(Kind::End));
        let frame = text!(
            "a program is `inicio`, statements and `fin`, or `begin`, statements and `end`",
            "un programa es `inicio`, sentencias y `fin`, o bien `begin`, sentencias y `end`"
        );
        if found.kind == Kind::Eof {
            let message =
                text!("the file has no program", "el archivo no contiene ningún programa");
            return Verdict::new(
                Diagnostic::error("M214", Span::default(), message).help(frame),
                None,
            );
        }
        if self.is_the_other_micro() {
            let message = text!(
                "this is another course's language that is also called Micro",
                "este es el lenguaje de otro curso, que también se llama Micro"
            );
            let help = text!(
                "microc compiles the Micro of Fischer's chapter 2, which has no `PROGRAM` or `FUNCTION`",
                "microc compila el Micro del capítulo 2 de Fischer, que no tiene `PROGRAM` ni `FUNCTION`"
            );
            return Verdict::new(Diagnostic::error("M216", found.span, message).help(help), None);
        }

        let opener =
            self.tokens_from(found).find(|&token| words::spells(self.lexeme(token), Kind::Begin));
        let body = opener.map(|opener| self.after(opener));
        if self.after(found).kind != Kind::Assign
            && let Some(error) = words::miswritten_keyword(self.scanner, found, &[Kind::Begin])
        {
            return Verdict::new(error, body.unwrap_or(self.after(found)));
        }
        if found.kind == Kind::Invalid {
            return Verdict::new(lexical::explain(word, found.span), body);
        }
        if let Some(error) = self.declaration() {
            return Verdict::new(error, body);
        }
        let message = text!(
            "the program does not start with `{begin}`",
            "el programa no empieza con `{begin}`"
        );
        let has_end = self.tokens_from(found).any(|token| token.kind == Kind::End);
        let help = match has_end {
            true => text!(
                "the statements go between `{begin}` and `{end}`",
                "las sentencias van entre `{begin}` y `{end}`"
            ),
            false => frame,
        };
        // Text with neither keyword is probably not Micro at all, so one error is enough.
        let resume = body.or((has_end && self.starts_statement(found)).then_some(found));
        Verdict::new(Diagnostic::error("M214", found.span, message).help(help), resume)
    }

    fn is_the_other_micro(&self) -> bool {
        self.lexeme(self.found).eq_ignore_ascii_case("program")
            && self
                .tokens_from(self.found)
                .any(|token| self.lexeme(token).eq_ignore_ascii_case("function"))
    }

    pub(super) fn missing_end(&self) -> Verdict {
        let end = self.keyword(Kind::End);
        let message = text!("the file ends without `{end}`", "el archivo termina sin `{end}`");
        let help = text!(
            "add `{end}` after the last statement",
            "agregue `{end}` después de la última sentencia"
        );
        Verdict::new(Diagnostic::error("M214", self.place(), message).help(help), None)
    }

    /// `inicio` is followed at once by `fin`.
    pub(super) fn no_statements(&self) -> Verdict {
        let write = self.keyword(Kind::Write);
        let message = text!("the program has no statements", "el programa no tiene sentencias");
        let help = text!(
            "it needs at least one, such as `{write}(1);`",
            "necesita al menos una, como `{write}(1);`"
        );
        Verdict::new(Diagnostic::error("M214", self.found.span, message).help(help), None)
    }

    /// The parser matched a `fin`, and the text goes on.
    pub(super) fn text_after_end(&self, history: &mut History<'s>) -> Verdict {
        let (closer, found) = (self.previous, self.found);
        if closer.kind == Kind::End && found.kind == Kind::Assign {
            return self.keyword_as_name(closer, history);
        }
        if history.met_control_statement && !self.closes_program(closer) {
            return Verdict { error: None, resume: self.next_statement(closer) };
        }
        if self.lexeme(found).starts_with("/*") {
            return Verdict::new(lexical::explain(self.lexeme(found), found.span), None);
        }
        let end = self.keyword(Kind::End);
        let message = text!("nothing may follow `{end}`", "no puede haber nada después de `{end}`");
        let help = if self.starts_statement(found) {
            text!(
                "`{end}` is the program's last word; move it after the last statement",
                "`{end}` es la última palabra del programa; muévala después de la última sentencia"
            )
        } else {
            text!(
                "`{end}` is the program's last word, with no `;` or `.`; remove what follows it",
                "`{end}` es la última palabra del programa, sin `;` ni `.`; elimine lo que le sigue"
            )
        };
        Verdict::new(Diagnostic::error("M215", found.span, message).help(help), None)
    }

    /// Whether the text is over after `token`, but for a `;`, a `.` or an end marker.
    pub(super) fn closes_program(&self, token: Token) -> bool {
        let is_trailer = |word| matches!(word, ";" | ".") || is_end_marker(word);
        let rest = self.tokens_from(token).skip(1).enumerate();
        rest.into_iter().all(|(count, token)| count < 2 && is_trailer(self.lexeme(token)))
    }
}
