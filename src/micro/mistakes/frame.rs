//! Mistakes in a program's frame: its first word, its last word and what follows.

use super::mistake::{History, Mistake, Resume};
use super::words;
use crate::diagnostic::fix::is_among;
use crate::diagnostic::{Code, Diagnostic, Edit, Text, text};
use crate::micro::token::{Kind, Token};
use crate::source::Span;

impl<'s> Mistake<'_, 's> {
    /// The first token is not `inicio`.
    pub(super) fn bad_opening(&self, history: &mut History) -> Resume {
        if let Some(error) = self.not_a_program() {
            return history.report(error, None);
        }
        if let Some(resume) = self.foreign_comment(history) {
            return resume;
        }
        let is_opener = |token: &Token| words::spells(self.lexeme(*token), Kind::Begin);
        let opener = self.tokens_from(self.found).find(is_opener);
        let body = opener.map(|opener| self.after(opener));
        let second = self.after(self.found);
        if !is_among(self.lexeme(second), ":= =") {
            if let Some(error) = self.miswritten_keyword(self.found, Kind::Begin) {
                return history.report(error, body.or(Some(second)));
            }
            if is_among(self.lexeme(self.found), words::HEADERS) {
                return self.header(opener, history);
            }
        }
        let error =
            self.main_function().or_else(|| self.declaration()).or_else(|| self.invalid_token());
        if let Some(error) = error {
            return history.report(error, body);
        }

        let begin = Kind::Begin.spelling(self.keywords);
        let message = text!(
            "the program does not start with `{begin}`",
            "el programa no empieza con `{begin}`"
        );
        let error = self.error(Code::IncompleteProgram, message).help(self.frame_help());
        // Text with no keyword and no `:=` is probably not Micro at all, so one error is enough.
        let is_micro = |token: Token| matches!(token.kind, Kind::Assign | Kind::Write | Kind::End);
        if body.is_some() || !self.tokens_from(self.found).any(is_micro) {
            return history.report(error, body);
        }
        history.lacks_opener = true;
        // A word with a line of its own stands in the place of `inicio`.
        if second.line > self.found.line && self.may_start_statement(second) {
            return history.report(error, Some(second));
        }
        let error = error.propose([Edit::before(self.found.span, format!("{begin}\n"))]);
        history.report(error, Some(self.found))
    }

    fn frame_help(&self) -> Text {
        let begin = Kind::Begin.spelling(self.keywords);
        let end = Kind::End.spelling(self.keywords);
        text!(
            "the statements go between `{begin}` and `{end}`",
            "las sentencias van entre `{begin}` y `{end}`"
        )
    }

    /// A program that starts as in other languages: `main():`, `def main():` or `int main() {`.
    fn main_function(&self) -> Option<Diagnostic> {
        let is_main = |token: &Token| {
            is_among(self.lexeme(*token), "main") && self.after(*token).kind == Kind::LeftParen
        };
        let main = self.tokens_from(self.found).take(2).find(is_main)?;
        let message = text!("Micro has no `main` function", "Micro no tiene función `main`");
        Some(
            Diagnostic::error(Code::DeclarationOrHeader, main.span, message)
                .help(self.frame_help()),
        )
    }

    /// An empty file, or one in another language called Micro.
    fn not_a_program(&self) -> Option<Diagnostic> {
        if self.found.kind == Kind::Eof {
            let message =
                text!("the file has no program", "el archivo no contiene ningún programa");
            let help = text!(
                "a program is `inicio`, statements and `fin`, or `begin`, statements and `end`",
                "un programa es `inicio`, sentencias y `fin`, o bien `begin`, sentencias y `end`"
            );
            return Some(
                Diagnostic::error(Code::IncompleteProgram, Span::default(), message).help(help),
            );
        }
        let is_other_micro = is_among(self.lexeme(self.found), "program")
            && self.tokens_from(self.found).any(|token| is_among(self.lexeme(token), "function"));
        let message = text!(
            "this is another course's language that is also called Micro",
            "este es el lenguaje de otro curso, que también se llama Micro"
        );
        let help = text!(
            "microc compiles the Micro of Fischer's chapter 2, which has no `PROGRAM` or `FUNCTION`",
            "microc compila el Micro del capítulo 2 de Fischer, que no tiene `PROGRAM` ni `FUNCTION`"
        );
        is_other_micro.then(|| self.error(Code::OtherMicro, message).help(help))
    }

    /// `programa p;`, before the `opener` or in its place.
    fn header(&self, opener: Option<Token>, history: &mut History) -> Resume {
        let mut header = self.found.span;
        let mut next = self.after(self.found);
        let is_name = matches!(next.kind, Kind::Id | Kind::Invalid) && !self.starts_statement(next);
        if is_name && next.line == self.found.line {
            header = header.to(next.span);
            next = self.after(next);
        }
        if next.kind == Kind::Semicolon && next.line == self.found.line {
            header = header.to(next.span);
            next = self.after(next);
        }
        let begin = Kind::Begin.spelling(self.keywords);
        let message = text!("Micro has no program header", "Micro no tiene encabezado de programa");
        let help = text!("a program starts with `{begin}`", "un programa empieza con `{begin}`");
        let error = Diagnostic::error(Code::DeclarationOrHeader, header, message).help(help);
        match opener {
            None => history.report(error.replace_with(begin), Some(next)),
            Some(opener) if opener == next => {
                history.report(error.replace_with(""), Resume::SameSymbol(next))
            }
            Some(opener) => history.report(error, Some(self.after(opener))),
        }
    }

    pub(super) fn missing_end(&self, history: &mut History) -> Resume {
        if history.lacks_opener {
            return Resume::Nowhere;
        }
        let end = Kind::End.spelling(self.keywords);
        let message = text!("the file ends without `{end}`", "el archivo termina sin `{end}`");
        let help = text!(
            "add `{end}` after the last statement",
            "agregue `{end}` después de la última sentencia"
        );
        let whole_text = Span::new(0, self.text.trim_end().len());
        let error = Diagnostic::error(Code::IncompleteProgram, self.place(), message).help(help);
        history.report(error.propose([Edit::after(whole_text, format!("\n{end}"))]), None)
    }

    /// `inicio` is followed at once by `fin`.
    pub(super) fn no_statements(&self) -> Diagnostic {
        let write = Kind::Write.spelling(self.keywords);
        let message = text!("the program has no statements", "el programa no tiene sentencias");
        self.error(Code::IncompleteProgram, message).help(text!(
            "it needs at least one, such as `{write}(1);`",
            "necesita al menos una, como `{write}(1);`"
        ))
    }

    /// The parser matched a `fin`, and the text goes on.
    pub(super) fn text_after_end(&self, history: &mut History<'s>) -> Resume {
        let follows_end = self.previous.kind == Kind::End;
        if follows_end && self.found.kind == Kind::Assign {
            return self.keyword_as_name(self.previous, history);
        }
        let is_only_ending = self.closes_program(self.previous);
        if history.has_block && !is_only_ending {
            return self.next_statement(self.previous).into();
        }
        // The dash of `fin-algoritmo` opens no comment.
        let is_attached = follows_end && self.previous.span.end == self.found.span.start;
        if !is_only_ending
            && !is_attached
            && let Some(resume) = self.foreign_comment(history)
        {
            return resume;
        }
        let end = Kind::End.spelling(self.keywords);
        let message = text!("nothing may follow `{end}`", "no puede haber nada después de `{end}`");
        let help = if self.starts_statement(self.found) {
            text!(
                "`{end}` is the program's last word; move it after the last statement",
                "`{end}` es la última palabra del programa; muévala después de la última sentencia"
            )
        } else {
            text!(
                "a program ends with only `{end}`, with no `;`, `.` or other word",
                "un programa termina solo con `{end}`, sin `;`, `.` ni otra palabra"
            )
        };
        let mut error = self.error(Code::TextAfterEnd, message).help(help);
        if follows_end
            && is_only_ending
            && let Some(last) = self.tokens_from(self.found).last()
        {
            error = error.at(self.found.span.to(last.span)).replace_with("");
        }
        history.report(error, None)
    }
}
