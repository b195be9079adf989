//! Mistakes inside a statement. The first explanation that fits is the one given.

use super::{History, Mistake, Shape, Verdict, lexical, words};
use crate::diagnostic::{Diagnostic, common, text};
use crate::micro::parser::Expected;
use crate::micro::strict::comments;
use crate::micro::token::{KEYWORDS, Kind, Token};
use crate::source::Span;

impl<'s> Mistake<'_, 's> {
    pub(super) fn bad_statement(&self, history: &mut History<'s>) -> Verdict {
        let at_start = matches!(self.expected, Expected::Statement | Expected::Token(Kind::Assign));
        if at_start && let Some(verdict) = self.foreign_statement(history) {
            return verdict;
        }
        if let Some(verdict) = self.accidental_comment().or_else(|| self.missing_semicolon()) {
            return verdict;
        }
        if self.expected == Expected::Statement && self.shape == Shape::Program {
            match self.found.kind {
                Kind::Eof => return self.missing_end(),
                Kind::End if self.after(self.found).kind != Kind::Assign => {
                    return self.no_statements();
                }
                _ => {}
            }
        }
        if let Some(keyword) = self.keyword_used_as_name() {
            return self.keyword_as_name(keyword, history);
        }
        let error = match self.wrong_assignment() {
            Some(error) => error,
            None if self.found.kind == Kind::Invalid => return self.invalid_token(history),
            None => {
                self.bad_list().or_else(|| self.unclosed()).unwrap_or_else(|| self.plain_error())
            }
        };
        Verdict::new(error, self.next_statement(self.found))
    }

    /// A statement from some other language, or one whose keyword is miswritten.
    fn foreign_statement(&self, history: &mut History) -> Option<Verdict> {
        let (first, word) = (self.first, self.lexeme(self.first));
        if self.closes_program(first)
            && let Some(error) = words::miswritten_keyword(self.scanner, first, &[Kind::End])
        {
            return Some(Verdict::new(error, None));
        }
        if self.wrong_assignment().is_some() {
            return None;
        }
        let is_leftover = words::is_among(word, words::CONTROL_LEFTOVERS)
            || words::spells(word, Kind::Begin)
            || words::spells(word, Kind::End)
            || matches!(word, "{" | ";");
        if history.met_control_statement && is_leftover {
            let resume = if first.kind == Kind::Id {
                self.body_of_control_statement()
            } else {
                Some(self.after(first))
            };
            return Some(Verdict { error: None, resume });
        }
        if words::is_among(word, words::CONTROL_OPENERS) {
            history.met_control_statement = true;
            let message = text!(
                "Micro has no control statements such as `{word}`",
                "Micro no tiene sentencias de control como `{word}`"
            );
            let error = Diagnostic::error("M211", first.span, message).help(text!(
                "statements run once, in order; to choose between two values, write `condition | a | b`",
                "las sentencias se ejecutan una vez y en orden; para elegir entre dos valores, use `condición | a | b`"
            ));
            return Some(Verdict::new(error, self.body_of_control_statement()));
        }
        let error = self.declaration().or_else(|| {
            words::miswritten_keyword(self.scanner, first, &[Kind::Read, Kind::Write, Kind::End])
        })?;
        Some(Verdict::new(error, self.next_statement(self.found)))
    }

    /// `entero x;`, `x : entero;` or `programa p`.
    pub(super) fn declaration(&self) -> Option<Diagnostic> {
        let (word, second) = (self.lexeme(self.first), self.after(self.first));
        let is_type = |token| words::is_among(self.lexeme(token), words::TYPES);
        let (message, help) = if words::is_among(word, words::HEADERS) {
            let begin = self.keyword(Kind::Begin);
            (
                text!("Micro has no program header", "Micro no tiene encabezado de programa"),
                text!(
                    "remove it: a program starts with `{begin}`",
                    "elimínelo: un programa empieza con `{begin}`"
                ),
            )
        } else if is_type(self.first) || (self.lexeme(second) == ":" && is_type(self.after(second)))
        {
            (
                text!("Micro has no declarations", "Micro no tiene declaraciones"),
                text!(
                    "every variable is an integer, declared by its first mention",
                    "toda variable es entera y queda declarada al nombrarla por primera vez"
                ),
            )
        } else {
            return None;
        };
        Some(Diagnostic::error("M210", self.first.span, message).help(help))
    }

    /// `a = 1;`, `a : = 1;` and the like.
    fn wrong_assignment(&self) -> Option<Diagnostic> {
        let (found, next) = (self.found, self.after(self.found));
        let span = match (self.lexeme(found), self.lexeme(next)) {
            _ if self.expected != Expected::Token(Kind::Assign) => return None,
            (":", word) if words::is_among(word, words::TYPES) => return None,
            (":" | "=" | "+" | "-" | "*", "=") | ("=", ":") | ("<", "-") => {
                found.span.to(next.span)
            }
            ("=" | ":" | "←", _) => found.span,
            _ => return None,
        };
        let name = self.lexeme(self.first);
        let help = if span != found.span && self.lexeme(found) == ":" {
            text!(
                "write `{name} := …`, with no space between `:` and `=`",
                "escriba `{name} := …`, sin espacio entre `:` y `=`"
            )
        } else {
            text!("write `{name} := …`", "escriba `{name} := …`")
        };
        let message = text!("assignment is `:=`", "la asignación se escribe `:=`");
        Some(Diagnostic::error("M203", span, message).help(help))
    }

    /// `x := a--3;`, where a comment has swallowed the rest of the statement.
    fn accidental_comment(&self) -> Option<Verdict> {
        let text = self.scanner.text();
        self.matched().find_map(|token| {
            let next = self.after(token);
            let rest_of_line = Span::new(token.span.end as usize, next.span.start as usize)
                .of(text)
                .lines()
                .next()?;
            let gap =
                Span::new(token.span.end as usize, token.span.end as usize + rest_of_line.len());
            let (span, opener) = comments(text, gap).next()?;
            let body = &span.of(text)[2..];
            let is_code =
                body.trim_end().ends_with(';') || (!body.starts_with(' ') && body.contains(';'));
            (opener == "--" && is_code).then(|| {
                let message = text!(
                    "`--` began a comment, which hides the rest of this statement",
                    "`--` inició un comentario, que oculta el resto de esta sentencia"
                );
                let error =
                    Diagnostic::error("M212", Span { end: span.start + 2, ..span }, message).help(
                        text!(
                            "for two minus signs, put a space between them: `a - -3`",
                            "para escribir dos signos menos, sepárelos con un espacio: `a - -3`"
                        ),
                    );
                Verdict::new(error, (next.kind != Kind::Eof).then_some(next))
            })
        })
    }

    fn missing_semicolon(&self) -> Option<Verdict> {
        let found = self.found;
        let on_later_line = found.line > self.previous.line;
        let is_over = matches!(found.kind, Kind::End | Kind::Eof)
            || self.starts_statement(found)
            || (found.kind == Kind::Id && words::spells(self.lexeme(found), Kind::End))
            || (on_later_line && self.may_start_statement(found));
        (self.expected == Expected::Token(Kind::Semicolon) && is_over)
            .then(|| Verdict::new(common::missing_semicolon("M202", self.previous.span), found))
    }

    fn keyword_used_as_name(&self) -> Option<Token> {
        let (found, next) = (self.found, self.after(self.found));
        match self.expected {
            Expected::Token(Kind::LeftParen) if found.kind == Kind::Assign => Some(self.first),
            _ if !KEYWORDS.contains(&found.kind) => None,
            Expected::Statement => (next.kind == Kind::Assign).then_some(found),
            // A keyword that opens a statement or closes the program is not meant as a name.
            Expected::Primary | Expected::Token(Kind::Id) => {
                (!matches!(next.kind, Kind::LeftParen | Kind::Eof)).then_some(found)
            }
            _ => None,
        }
    }

    pub(super) fn keyword_as_name(&self, keyword: Token, history: &mut History<'s>) -> Verdict {
        let word = self.lexeme(keyword);
        let message = text!(
            "`{word}` is a keyword, not a name",
            "`{word}` es una palabra reservada, no un nombre"
        );
        let error = Diagnostic::error("M209", keyword.span, message)
            .help(text!("give the variable another name", "use otro nombre para la variable"));
        let resume = self.next_statement(self.after(keyword));
        Verdict { error: history.bad_names.insert(word).then_some(error), resume }
    }

    fn invalid_token(&self, history: &mut History<'s>) -> Verdict {
        let (found, lexeme) = (self.found, self.lexeme(self.found));
        let is_new = !lexical::is_bad_name(lexeme) || history.bad_names.insert(lexeme);
        let resume = match self.expected {
            Expected::Statement if lexeme.starts_with("/*") => {
                Some(self.after(found)).filter(|next| next.kind != Kind::Eof)
            }
            Expected::Statement if lexeme == "#" => self.next_line(found),
            _ => self.next_statement(found),
        };
        Verdict { error: is_new.then(|| lexical::explain(lexeme, found.span)), resume }
    }

    /// The list of a `leer` or an `escribir`.
    fn bad_list(&self) -> Option<Diagnostic> {
        let keyword = self.keyword(self.first.kind);
        let is_item_missing = matches!(self.previous.kind, Kind::Comma | Kind::LeftParen)
            && matches!(self.found.kind, Kind::Comma | Kind::RightParen)
            && self.open_parentheses().len() == 1;
        let (code, message, example) = match (self.first.kind, self.expected) {
            (Kind::Read | Kind::Write, Expected::Token(Kind::LeftParen)) => (
                "M207",
                text!(
                    "the list of `{keyword}` goes in parentheses",
                    "la lista de `{keyword}` va entre paréntesis"
                ),
                "a, b",
            ),
            (Kind::Read, Expected::Token(Kind::RightParen)) if self.is_statement_over() => {
                return None;
            }
            (Kind::Read, Expected::Token(Kind::Id | Kind::RightParen)) => (
                "M208",
                text!(
                    "`{keyword}` takes one or more variable names, separated by commas",
                    "`{keyword}` lleva uno o más nombres de variable, separados por comas"
                ),
                "a, b",
            ),
            (Kind::Write, Expected::Primary) if is_item_missing => (
                "M208",
                text!(
                    "`{keyword}` takes one or more expressions, separated by commas",
                    "`{keyword}` lleva una o más expresiones, separadas por comas"
                ),
                "a, b + 1",
            ),
            _ => return None,
        };
        let help =
            text!("for example, `{keyword}({example});`", "por ejemplo, `{keyword}({example});`");
        Some(Diagnostic::error(code, self.place(), message).help(help))
    }

    fn is_statement_over(&self) -> bool {
        match self.found.kind {
            Kind::Semicolon => !self.is_semicolon_in_list(self.found),
            Kind::End | Kind::Eof => true,
            _ => self.starts_statement(self.found),
        }
    }

    fn open_parentheses(&self) -> Vec<Token> {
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

    fn unclosed(&self) -> Option<Diagnostic> {
        if self.expected != Expected::Token(Kind::RightParen) || !self.is_statement_over() {
            return None;
        }
        let Token { span: opener, line, .. } = self.open_parentheses().pop()?;
        let error = Diagnostic::error(
            "M213",
            self.previous.span.after(),
            text!("missing `)`", "falta `)`"),
        );
        Some(
            error.related(opener, text!("this `(` is never closed", "este `(` no se cierra")).help(
                text!(
                    "close the `(` that opens on line {line}",
                    "cierre el `(` que se abre en la línea {line}"
                ),
            ),
        )
    }

    fn plain_error(&self) -> Diagnostic {
        let (read, write) = (self.keyword(Kind::Read), self.keyword(Kind::Write));
        let statements = text!(
            "a statement is `name := expression;`, `{read}(names);` or `{write}(expressions);`",
            "una sentencia es `nombre := expresión;`, `{read}(nombres);` o `{write}(expresiones);`"
        );
        let join = text!(
            "join the operands with `+`, `-`, `*` or `/`",
            "una los operandos con `+`, `-`, `*` o `/`"
        );
        let (expected, help) = match (self.expected, self.found.kind) {
            (Expected::Statement, Kind::Semicolon) => (
                text!("a statement", "una sentencia"),
                text!("remove this extra `;`", "elimine este `;` de más"),
            ),
            (Expected::Statement, _) => (text!("a statement", "una sentencia"), statements),
            (Expected::Token(Kind::Assign), _) => (text!("`:=`", "`:=`"), statements),
            (Expected::Primary, _) => (
                text!("an expression", "una expresión"),
                text!(
                    "an operand is a name, a constant or an expression in parentheses",
                    "un operando es un nombre, una constante o una expresión entre paréntesis"
                ),
            ),
            (Expected::Token(Kind::Bar), _) => (
                text!("the conditional's second `|`", "el segundo `|` del condicional"),
                text!(
                    "a conditional has three parts: `condition | if not zero | if zero`",
                    "un condicional tiene tres partes: `condición | si no es cero | si es cero`"
                ),
            ),
            (_, Kind::Bar) => (
                text!("the end of the conditional", "el final del condicional"),
                text!(
                    "a conditional inside another needs parentheses: `a | b | (c | d | e)`",
                    "un condicional dentro de otro necesita paréntesis: `a | b | (c | d | e)`"
                ),
            ),
            (Expected::Token(Kind::Semicolon), Kind::RightParen) => (
                text!("`;`", "`;`"),
                text!("this `)` closes nothing; remove it", "este `)` no cierra nada; elimínelo"),
            ),
            (Expected::Token(Kind::Semicolon), _) if self.first.kind != Kind::Id => {
                (text!("`;`", "`;`"), statements)
            }
            (Expected::Token(Kind::Semicolon), _) => {
                (text!("an operator or `;`", "un operador o `;`"), join)
            }
            _ if self.first.kind == Kind::Write && self.open_parentheses().len() == 1 => (
                text!("an operator, `,` or `)`", "un operador, `,` o `)`"),
                text!("separate the expressions with commas", "separe las expresiones con comas"),
            ),
            _ => (text!("an operator or `)`", "un operador o `)`"), join),
        };
        self.unexpected(expected, help)
    }
}
