//! Mistakes inside a statement. The first explanation that fits is the one given, and its fix is a
//! guess that `repair` then tries.

use super::mistake::{History, Mistake, Shape, Verdict};
use super::{lexical, words};
use crate::diagnostic::fix::is_among;
use crate::diagnostic::{Diagnostic, Edit, common, text};
use crate::micro::observer::Expected;
use crate::micro::token::{KEYWORDS, Kind, Token};
use crate::source::Span;

impl<'s> Mistake<'_, 's> {
    pub(super) fn bad_statement(&self, history: &mut History<'s>) -> Verdict {
        // In `a := 1 +⏎b := 2;` the parser took the next line's first word for an operand.
        let word = Self { found: self.previous, expected: Expected::Primary, ..*self };
        if let Some(previous) = word.matched().last().filter(|_| self.previous.kind == Kind::Id)
            && (Self { previous, ..word }).is_at_next_line()
        {
            return Self { previous, ..word }.bad_statement(history);
        }
        // And in `a := 1⏎- a remark`, the dash for a minus sign.
        let mut pairs = self.matched().zip(self.matched().skip(1));
        if let Some((previous, found)) =
            pairs.find(|(before, dash)| dash.line > before.line && self.opens_remark(*dash))
            && matches!(previous.kind, Kind::Id | Kind::Constant | Kind::RightParen)
        {
            return Self { previous, found, expected: Expected::Token(Kind::Semicolon), ..*self }
                .bad_statement(history);
        }
        let at_start = matches!(self.expected, Expected::Statement | Expected::Token(Kind::Assign));
        let sure = at_start.then(|| self.no_statement(history)).flatten();
        if let Some(verdict) = sure.or_else(|| self.accidental_comment()) {
            return verdict;
        }
        if let Some(keyword) = self.keyword_used_as_name() {
            return self.keyword_as_name(keyword, history);
        }
        if let Some(error) = self.missing_semicolon() {
            return Verdict { is_guess: true, ..Verdict::new(error, self.found) };
        }
        let lexeme = self.lexeme(self.found);
        let is_repeated = self.found.kind == Kind::Invalid
            && lexical::is_bad_name(lexeme)
            && !history.bad_names.insert(lexeme);
        let mut rivals = Vec::new();
        let error = (self.wrong_assignment())
            .or_else(|| at_start.then(|| self.foreign_statement()).flatten())
            .or_else(|| self.wrong_sign())
            .or_else(|| self.unbalanced(&mut rivals))
            .or_else(|| self.invalid_token().filter(|_| !self.is_at_next_line()))
            .or_else(|| self.bad_list())
            .unwrap_or_else(|| self.plain_error());
        let error = (!is_repeated || self.is_at_next_line()).then_some(error);
        Verdict { is_guess: true, rivals, ..Verdict::new(error, self.next_statement(self.found)) }
    }

    /// What stands here is not meant as one of Micro's statements.
    fn no_statement(&self, history: &mut History) -> Option<Verdict> {
        let (first, word) = (self.first, self.lexeme(self.first));
        if self.closes_program(first)
            && let Some(error) = words::miswritten_keyword(self.scanner, first, &[Kind::End])
        {
            return Some(Verdict::new(error, None));
        }
        if self.wrong_assignment().is_some() {
            return None;
        }
        let is_leftover = is_among(word, words::CONTROL_LEFTOVERS)
            || words::spells(word, Kind::Begin)
            || words::spells(word, Kind::End)
            || matches!(word, "{" | ";");
        if history.met_control_statement && is_leftover {
            let resume = if first.kind == Kind::Id {
                self.body_of_control_statement()
            } else {
                Some(self.after(first))
            };
            return Some(Verdict::new(None, resume));
        }
        let is_opener = is_among(word, words::CONTROL_OPENERS);
        if is_opener || is_among(word, words::JUMPS) {
            history.met_control_statement |= is_opener;
            let message = text!(
                "Micro has no control statements such as `{word}`",
                "Micro no tiene sentencias de control como `{word}`"
            );
            let help = match is_opener && !self.setting.is_strict {
                true => text!(
                    "statements run once, in order; to choose between two values, write `condition | a | b`",
                    "las sentencias se ejecutan una vez y en orden; para elegir entre dos valores, use `condición | a | b`"
                ),
                false => text!(
                    "statements run once, in order, up to the last",
                    "las sentencias se ejecutan una vez y en orden, hasta la última"
                ),
            };
            return Some(Verdict::new(
                Diagnostic::error("M211", first.span, message).help(help),
                self.body_of_control_statement(),
            ));
        }
        let is_program = self.setting.shape == Shape::Program;
        match first.kind {
            Kind::Eof if is_program => Some(self.missing_end()),
            Kind::End if is_program && self.after(first).kind != Kind::Assign => {
                Some(self.no_statements())
            }
            Kind::Semicolon => {
                let error = self.unexpected("M201", text!("a statement", "una sentencia"));
                let error = error.help(text!("remove this extra `;`", "elimine este `;` de más"));
                Some(Verdict::new(
                    error.fix([Edit::replace(first.span, "")]),
                    self.next_statement(first),
                ))
            }
            _ if self.expected != Expected::Statement => None,
            _ => self.foreign_comment().or_else(|| {
                history.met_control_statement |= word == "{";
                let error = self.invalid_token().filter(|_| word == "{")?;
                Some(Verdict::new(Diagnostic { fix: Vec::new(), ..error }, self.after(first)))
            }),
        }
    }

    /// A declaration, or a statement whose keyword is miswritten.
    fn foreign_statement(&self) -> Option<Diagnostic> {
        let wanted = [Kind::Read, Kind::Write, Kind::End];
        self.declaration().or_else(|| words::miswritten_keyword(self.scanner, self.first, &wanted))
    }

    /// `entero x;` or `x : entero;`. Only one with a value is a statement without its first word.
    pub(super) fn declaration(&self) -> Option<Diagnostic> {
        let second = self.after(self.first);
        let declares = |token| is_among(self.lexeme(token), words::DECLARERS);
        let fix = match declares(self.first) {
            true => Some(Edit::replace(Span { end: second.span.start, ..self.first.span }, "")),
            false => {
                (self.lexeme(second) == ":" && declares(self.after(second))).then_some(None)?
            }
        };
        let help = text!(
            "every variable is an integer, declared by its first mention",
            "toda variable es entera y queda declarada al nombrarla por primera vez"
        );
        let message = text!("Micro has no declarations", "Micro no tiene declaraciones");
        let assigns =
            matches!(self.lexeme(self.after(second)), "=" | ":=") && second.line == self.first.line;
        Some(
            Diagnostic::error("M210", self.first.span, message)
                .help(help)
                .fix(fix.filter(|_| assigns)),
        )
    }

    pub(super) fn is_statement_over(&self) -> bool {
        match self.found.kind {
            Kind::Semicolon => !self.is_semicolon_in_list(self.found),
            Kind::End | Kind::Eof => true,
            _ => self.starts_statement(self.found) || self.is_at_next_line(),
        }
    }

    fn missing_semicolon(&self) -> Option<Diagnostic> {
        let is_last_word =
            self.found.kind == Kind::Id && words::spells(self.lexeme(self.found), Kind::End);
        (self.expected == Expected::Token(Kind::Semicolon)
            && (self.is_statement_over() || is_last_word))
            .then(|| common::missing_semicolon("M202", self.previous.span))
    }

    /// A sign or a word that has another meaning elsewhere.
    fn wrong_sign(&self) -> Option<Diagnostic> {
        let (previous, found, next) = (self.previous, self.found, self.after(self.found));
        let (word, number) = (self.lexeme(found), previous.span.to(next.span));
        let is_after_operand = matches!(
            self.expected,
            Expected::Token(Kind::Semicolon | Kind::RightParen | Kind::Bar)
        );
        let ends_line = Self { previous: found, found: next, ..*self }.is_statement_over()
            || next.line > found.line;
        Some(match (previous.kind, word, next.kind) {
            _ if self.is_at_next_line() => return None,
            (Kind::Constant, ",", Kind::Constant)
                if !number.of(self.scanner.text).contains(char::is_whitespace) =>
            {
                lexical::not_an_integer(number.of(self.scanner.text), number)
            }
            (_, ":" | "," | ".", _)
                if self.expected == Expected::Token(Kind::Semicolon)
                    && ends_line
                    && next.kind != Kind::Semicolon =>
            {
                self.unexpected("M201", text!("`;`", "`;`")).write(found.span, ";")
            }
            (Kind::Id, "(", _) if self.first.kind != Kind::Read => {
                let name = self.lexeme(previous);
                let message = text!(
                    "Micro has no functions such as `{name}`",
                    "Micro no tiene funciones como `{name}`"
                );
                Diagnostic::error("M217", previous.span, message).help(self.operators())
            }
            _ if is_after_operand
                && self.first.kind != Kind::Read
                && is_among(word, words::OPERATORS) =>
            {
                self.no_such_operator()
                    .fix(is_among(word, "div").then(|| Edit::replace(found.span, "/")))
            }
            _ => return None,
        })
    }

    fn keyword_used_as_name(&self) -> Option<Token> {
        let (found, next) = (self.found, self.after(self.found));
        match self.expected {
            Expected::Token(Kind::LeftParen) if found.kind == Kind::Assign => Some(self.first),
            _ if !KEYWORDS.contains(&found.kind) => None,
            Expected::Statement => (next.kind == Kind::Assign).then_some(found),
            // A keyword that opens a statement or closes the program is not meant as a name.
            Expected::Primary | Expected::Token(Kind::Id) => {
                (!matches!(next.kind, Kind::LeftParen | Kind::Eof) && !self.is_at_next_line())
                    .then_some(found)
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
        Verdict::new(
            history.bad_names.insert(word).then_some(error),
            self.next_statement(self.after(keyword)),
        )
    }

    fn plain_error(&self) -> Diagnostic {
        let (read, write) = (self.keyword(Kind::Read), self.keyword(Kind::Write));
        let statements = text!(
            "a statement is `name := expression;`, `{read}(names);` or `{write}(expressions);`",
            "una sentencia es `nombre := expresión;`, `{read}(nombres);` o `{write}(expresiones);`"
        );
        let (expected, help) = match (self.expected, self.found.kind) {
            (Expected::Statement, _) => (text!("a statement", "una sentencia"), statements),
            (Expected::Token(Kind::Assign), _) => (text!("`:=`", "`:=`"), statements),
            (Expected::Primary, _) => (
                text!("an expression", "una expresión"),
                text!(
                    "an operand belongs here: a name, a constant or an expression in parentheses",
                    "aquí va un operando: un nombre, una constante o una expresión entre paréntesis"
                ),
            ),
            (Expected::Token(Kind::Bar), _) | (_, Kind::Bar) if self.setting.is_strict => {
                (text!("an operator", "un operador"), self.operators())
            }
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
            (Expected::Token(Kind::Semicolon), _) if self.first.kind != Kind::Id => {
                (text!("`;`", "`;`"), statements)
            }
            (Expected::Token(Kind::Semicolon), _) => {
                (text!("an operator or `;`", "un operador o `;`"), self.operators())
            }
            _ if self.first.kind == Kind::Write && self.open_parentheses().len() == 1 => (
                text!("an operator, `,` or `)`", "un operador, `,` o `)`"),
                text!("separate the expressions with commas", "separe las expresiones con comas"),
            ),
            _ => (text!("an operator or `)`", "un operador o `)`"), self.operators()),
        };
        self.unexpected("M201", expected).help(help)
    }
}
