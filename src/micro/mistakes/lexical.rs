//! Text that is no token, and comments in other styles.

use super::mistake::{Mistake, Verdict};
use crate::diagnostic::{Diagnostic, Edit, Text, common, text};
use crate::lexeme::MAX_NAME_LENGTH;
use crate::micro::observer::Expected;
use crate::micro::operator::Operator;
use crate::micro::token::Kind;
use crate::source::{Span, excerpt, first_line, is_word_character};

/// What opens and closes a comment elsewhere. One handout prints `--` as a dash.
const COMMENTS: [(&str, &str); 8] =
    [("/*", "*/"), ("(*", "*)"), ("{", "}"), ("#", ""), ("–", ""), ("—", ""), ("−", ""), ("-", "")];

pub(super) fn is_bad_name(lexeme: &str) -> bool {
    lexeme.starts_with(is_word_character) && !is_number(lexeme)
}

fn is_number(lexeme: &str) -> bool {
    lexeme.starts_with(|c: char| c.is_ascii_digit() || c == '.')
        && lexeme != "."
        && (lexeme.contains('.') || lexeme.bytes().all(|byte| byte.is_ascii_digit()))
}

fn only_integers() -> Text {
    text!("integers are the only values in Micro", "los enteros son los únicos valores de Micro")
}

pub(super) fn not_an_integer(number: &str, span: Span) -> Diagnostic {
    let shown = excerpt(number);
    Diagnostic::error(
        "M103",
        span,
        text!("`{shown}` is not an integer", "`{shown}` no es un entero"),
    )
    .help(only_integers())
}

impl Mistake<'_, '_> {
    /// A comment that stands where a statement may start, or around the program.
    pub(super) fn foreign_comment(&self) -> Option<Verdict> {
        let (found, rest) = (self.found, self.text_from(self.found));
        let &(opener, closer) = COMMENTS.iter().find(|(opener, _)| rest.starts_with(opener))?;
        let line = first_line(rest).trim_end();
        let length = match closer {
            "" => line.len(),
            "*/" => found.span.range().len(),
            _ => {
                rest[opener.len()..rest.floor_char_boundary(2000)].find(closer)?
                    + opener.len()
                    + closer.len()
            }
        };
        // Braces around statements are a block, and a dash before one is a stray.
        let is_code = rest[..length].contains(":=")
            || rest[..length].trim_end_matches(['}', ' ', '\n']).ends_with(';');
        if is_code && !matches!(opener, "/*" | "(*" | "#") {
            return None;
        }
        let comment = found.span.with_length(length);
        let mut error = self.no_such_comment(opener, closer);
        if length == line.len()
            && line.ends_with(closer)
            && !self.is_textbook()
            && (!is_code || !closer.is_empty())
        {
            let words = line.get(opener.len()..length - closer.len()).unwrap_or_default();
            let words =
                words.trim_start_matches(|c| closer.is_empty() && opener.contains(c)).trim_end();
            error = error.fix([Edit::replace(comment, format!("--{words}"))]);
        }
        // From the comment's end, since a quote or a `/*` inside it would take more along.
        let line = found.line + comment.of(self.scanner.text).matches('\n').count() as u32;
        let next = self
            .scanner
            .back_at(crate::micro::Token { span: comment.after(), line, ..found })
            .scan();
        let is_unclosed = closer == "*/" && !rest[..length].ends_with(closer);
        Some(Verdict { was_comment: true, ..Verdict::new(error, (!is_unclosed).then_some(next)) })
    }

    fn no_such_comment(&self, opener: &str, closer: &str) -> Diagnostic {
        let style = format!("{opener} {closer}");
        let style = style.trim_end();
        let message =
            text!("Micro has no `{style}` comments", "Micro no tiene comentarios con `{style}`");
        Diagnostic::error("M106", self.found.span.with_length(opener.len()), message).help(match self.is_textbook() {
            true => text!("the course's own Micro has no comments at all", "el Micro de la cátedra no tiene comentarios"),
            false => text!(
                "comments start with `--`, two hyphens, and run to the end of the line",
                "los comentarios empiezan con `--`, dos guiones, y llegan hasta el final de la línea"
            ),
        })
    }

    pub(super) fn operators(&self) -> Text {
        let known =
            Operator::ALL.iter().filter(|operator| operator.is_additive() || !self.is_textbook());
        let mut signs: Vec<_> = known.map(|operator| format!("`{}`", operator.sign())).collect();
        let (last, others) = (signs.pop().unwrap_or_default(), signs.join(", "));
        text!("the operators are {others} and {last}", "los operadores son {others} y {last}")
    }

    pub(super) fn no_such_operator(&self) -> Diagnostic {
        let shown = excerpt(self.lexeme(self.found));
        let message =
            text!("`{shown}` is not an operator of Micro", "`{shown}` no es un operador de Micro");
        Diagnostic::error("M105", self.found.span, message).help(self.operators())
    }

    /// `None` if the token that was found is a valid one.
    pub(super) fn invalid_token(&self) -> Option<Diagnostic> {
        let (span, lexeme) = (self.found.span, self.lexeme(self.found));
        let first = lexeme.chars().next().filter(|_| self.found.kind == Kind::Invalid)?;
        let (shown, largest) = (excerpt(lexeme), i64::MAX);
        let error = |code, message| Diagnostic::error(code, span, message);
        let stray = || common::stray_character(first, span);
        let parentheses = text!("Micro has only `( )`", "Micro solo tiene `( )`");
        Some(match first {
            _ if is_bad_name(lexeme) => self.bad_name(),
            _ if is_number(lexeme) && lexeme.contains('.') => not_an_integer(lexeme, span),
            '0'..='9' => error(
                "M102",
                text!(
                    "the constant `{shown}` is too large",
                    "la constante `{shown}` es demasiado grande"
                ),
            )
            .help(text!("the largest is {largest}", "la mayor es {largest}")),
            '"' | '\'' => error(
                "M104",
                text!("Micro has no strings or characters", "Micro no tiene cadenas ni caracteres"),
            )
            .help(only_integers()),
            '“' | '”' | '‘' | '’' => {
                Diagnostic { fix: Vec::new(), ..stray() }.help(only_integers())
            }
            '/' => self.no_such_comment("/*", "*/"),
            '[' | '{' => stray().help(parentheses).fix([Edit::replace(span, "(")]),
            ']' | '}' => stray().help(parentheses).fix([Edit::replace(span, ")")]),
            '×' | '∗' | '÷' | '∕' if self.is_textbook() => self.no_such_operator(),
            '%' | '^' | '<' | '>' | '=' | '!' | '&' | '?' if self.expected != Expected::Primary => {
                self.no_such_operator()
            }
            _ if self.expected == Expected::Primary && stray().help.is_none() => {
                stray().help(text!(
                    "an operand belongs here: a name, a constant or an expression in parentheses",
                    "aquí va un operando: un nombre, una constante o una expresión entre paréntesis"
                ))
            }
            _ => stray(),
        })
    }

    fn bad_name(&self) -> Diagnostic {
        let lexeme = self.lexeme(self.found);
        let (shown, length) = (excerpt(lexeme), lexeme.len());
        let message = match lexeme.chars().find(|c| !c.is_ascii()) {
            Some(foreign) => text!(
                "the name `{shown}` has the character `{foreign}`, which is not ASCII",
                "el nombre `{shown}` tiene el carácter `{foreign}`, que no es ASCII"
            ),
            None if lexeme.starts_with(|c: char| c.is_ascii_alphabetic()) => text!(
                "the name `{shown}` is too long: it has {length} characters",
                "el nombre `{shown}` es demasiado largo: tiene {length} caracteres"
            ),
            None => text!(
                "the name `{shown}` does not start with a letter",
                "el nombre `{shown}` no empieza con una letra"
            ),
        };
        let rest = match self.is_textbook() {
            true => text!("letters and digits", "letras y dígitos"),
            false => text!("letters, digits and `_`", "letras, dígitos y `_`"),
        };
        Diagnostic::error("M101", self.found.span, message).help(text!(
            "a name is an ASCII letter, then {rest}, at most {MAX_NAME_LENGTH} characters in all",
            "un nombre es una letra ASCII seguida de {rest}, con {MAX_NAME_LENGTH} caracteres como máximo";
            rest = rest
        ))
    }
}
