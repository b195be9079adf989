//! Comments written as in other languages, and comments that nobody meant to open.

use super::mistake::{History, Mistake, Resume};
use super::words;
use crate::diagnostic::fix::is_among;
use crate::diagnostic::{Code, Diagnostic, Edit, common, hides_operand, text};
use crate::micro::observer::Expected;
use crate::micro::token::{Kind, Token};
use crate::source::{Span, first_line};

/// The comments that have a closing sign. The others run to the end of the line.
const CLOSED_COMMENTS: [(&str, &str); 3] = [("/*", "*/"), ("(*", "*)"), ("{", "}")];
/// A `{` or a `(*` may be no comment at all, so its closing sign is looked for only this far.
const MAX_COMMENT_BYTES: usize = 2000;

impl Mistake<'_, '_> {
    /// `x := a--3;`, where a comment has swallowed the rest of the statement.
    pub(super) fn accidental_comment(&self) -> Option<Diagnostic> {
        let is_list_over =
            self.expected == Expected::Token(Kind::Semicolon) && self.first.kind != Kind::Id;
        if self.previous == self.found || is_list_over {
            return None;
        }
        let end = self.previous.span.end as usize;
        let rest_of_statement = first_line(&self.text[end..]).split(';').next().unwrap_or_default();
        let is_decrement = self.previous == self.first && rest_of_statement.trim_end() == "--";
        let signs = hides_operand(self.text, end as u32, &words::VOCABULARY)
            .or(is_decrement.then(|| Span::new(end, end + 2)))?;
        let opener = signs.of(self.text);
        let message = text!(
            "`{opener}` began a comment, which hides the rest of this statement",
            "`{opener}` inició un comentario, que oculta el resto de esta sentencia"
        );
        let error = Diagnostic::error(Code::AccidentalComment, signs, message);
        if is_decrement {
            return Some(self.long_form(error, "-", None));
        }
        let help = if opener == "//" && !self.is_textbook() {
            text!("to divide, write one `/`", "para dividir, escriba una sola `/`")
        } else if opener == "--" && !self.setting.is_strict {
            text!(
                "for two minus signs, put a space between them: `a - -3`",
                "para escribir dos signos menos, sepárelos con un espacio: `a - -3`"
            )
        } else {
            self.operators_help()
        };
        Some(error.help(help))
    }

    /// A comment that stands where a statement may start, or around the program.
    pub(super) fn foreign_comment(&self, history: &mut History) -> Option<Resume> {
        let rest = self.text_from(self.found);
        let sign = self.lexeme(self.found);
        let (opener, closer) = match CLOSED_COMMENTS.iter().find(|pair| rest.starts_with(pair.0)) {
            Some(&pair) => pair,
            None if is_among(sign, words::DASHES) || is_among(sign, "# % /") => (sign, ""),
            None => return None,
        };
        let line = first_line(rest).trim_end();
        let body = &rest[opener.len()..];
        let remark = match opener {
            _ if closer.is_empty() => &line[opener.len()..],
            "/*" if !body.contains(closer) => {
                return Some(history.report(self.no_such_comment(opener), None));
            }
            "/*" => &body[..body.find(closer)?],
            _ => {
                let searched = &body[..body.floor_char_boundary(MAX_COMMENT_BYTES)];
                &body[..searched.find(closer)?]
            }
        };
        // Braces around statements are a block.
        if opener == "{" && remark.contains([';', '=', '(']) {
            return None;
        }
        let comment = self.found.span.with_length(opener.len() + remark.len() + closer.len());
        let next = self.after(Token { span: comment, ..self.found });
        if let Some(error) = common::directive(Code::DeclarationOrHeader, rest, self.found.span) {
            return Some(history.report(error, Resume::SameSymbol(next)));
        }
        let mut error = self.no_such_comment(opener);
        if comment.of(self.text) == line {
            let remark = remark.trim_start_matches(opener).trim_end();
            error = error.propose([Edit::replace(comment, format!("--{remark}"))]);
        }
        Some(history.report(error, Resume::SameSymbol(next)))
    }

    pub(super) fn no_such_comment(&self, opener: &str) -> Diagnostic {
        let message =
            text!("Micro has no `{opener}` comments", "Micro no tiene comentarios con `{opener}`");
        let help = if self.is_textbook() {
            text!(
                "the course's own Micro has no comments at all",
                "el Micro del curso no tiene comentarios"
            )
        } else {
            text!(
                "comments start with `--`, two hyphens, and run to the end of the line",
                "los comentarios empiezan con `--`, dos guiones, y llegan hasta el final de la línea"
            )
        };
        let signs = self.found.span.with_length(opener.len());
        self.error(Code::ForeignComment, message).at(signs).help(help)
    }
}
