//! Mistakes in a program's frame: its first word, its last word and what follows.

use super::mistake::{History, Mistake, Verdict};
use super::words;
use crate::diagnostic::fix::is_among;
use crate::diagnostic::{Diagnostic, Edit, text};
use crate::micro::token::{Kind, Token};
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

        if let Some(verdict) = self.foreign_comment() {
            return verdict;
        }
        let opener =
            self.tokens_from(found).find(|&token| words::spells(self.lexeme(token), Kind::Begin));
        let body = opener.map(|opener| self.after(opener));
        if self.after(found).kind != Kind::Assign
            && let Some(error) = words::miswritten_keyword(self.scanner, found, &[Kind::Begin])
        {
            return Verdict::new(error, body.unwrap_or(self.after(found)));
        }
        if is_among(word, words::HEADERS) && self.after(found).kind != Kind::Assign {
            return self.header(opener);
        }
        let has_end = self.tokens_from(found).any(|token| token.kind == Kind::End);
        if let Some(error) = self.declaration().or_else(|| self.invalid_token()) {
            return Verdict::new(Diagnostic { fix: Vec::new(), ..error }, body);
        }
        let message = text!(
            "the program does not start with `{begin}`",
            "el programa no empieza con `{begin}`"
        );
        let help = match has_end {
            true => text!(
                "the statements go between `{begin}` and `{end}`",
                "las sentencias van entre `{begin}` y `{end}`"
            ),
            false => frame,
        };
        // Text with neither keyword is probably not Micro at all, so one error is enough.
        let lacks_only_opener = body.is_none() && has_end && self.may_start_statement(found);
        let fix = lacks_only_opener.then(|| Edit::before(found.span, format!("{begin} ")));
        let error = Diagnostic::error("M214", found.span, message).help(help).fix(fix);
        Verdict::new(error, body.or(lacks_only_opener.then_some(found)))
    }

    /// `programa p`, before the `opener` or in its place.
    fn header(&self, opener: Option<Token>) -> Verdict {
        let (found, begin) = (self.found, self.keyword(Kind::Begin));
        let mut last = found;
        for kind in [Kind::Id, Kind::Semicolon] {
            let next = self.after(last);
            let is_name = next.kind == Kind::Invalid && kind == Kind::Id;
            if (next.kind == kind || is_name)
                && next.line == found.line
                && !self.starts_statement(next)
            {
                last = next;
            }
        }
        let (header, next) = (found.span.to(last.span), self.after(last));
        let error = Diagnostic::error(
            "M210",
            found.span,
            text!("Micro has no program header", "Micro no tiene encabezado de programa"),
        )
        .help(text!("a program starts with `{begin}`", "un programa empieza con `{begin}`"));
        match opener {
            None => Verdict::new(error.fix([Edit::replace(header, begin)]), next),
            Some(opener) if opener == next => Verdict {
                was_comment: true,
                ..Verdict::new(error.fix([Edit::replace(header, "")]), next)
            },
            Some(opener) => Verdict::new(error, self.after(opener)),
        }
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
        let last_line = Span::new(0, self.scanner.text.trim_end().len());
        let fix = Edit::after(last_line, format!("\n{end}"));
        Verdict::new(Diagnostic::error("M214", self.place(), message).help(help).fix([fix]), None)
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
            return Verdict::new(None, self.next_statement(closer));
        }
        if let Some(verdict) = self.foreign_comment().filter(|_| !self.closes_program(closer)) {
            return verdict;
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
                "`{end}` is the program's last word, with no `;` or `.`",
                "`{end}` es la última palabra del programa, sin `;` ni `.`"
            )
        };
        let is_trailer = closer.kind == Kind::End && self.closes_program(closer);
        let trailer = is_trailer.then(|| self.tokens_from(found).last()).flatten();
        let fix = trailer.map(|last| Edit::replace(found.span.to(last.span), ""));
        Verdict::new(Diagnostic::error("M215", found.span, message).help(help).fix(fix), None)
    }
}
