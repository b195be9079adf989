//! What to say about a token that does not fit the grammar. The edits here, and in the other files
//! of the parser, are only proposals. `diagnostic` decides which are sure.

use super::{Failed, Parser};
use crate::compinterpreter::syntax::token::{Kind, Token};
use crate::diagnostic::fix::{Synonyms, foreign_sign, is_among, ours_for};
use crate::diagnostic::{Code, Diagnostic, Edit, Text, common, text};
use crate::source::Span;

const SIGNS: &Synonyms =
    &[("==", "==="), ("!=", "!== <> =!"), (">=", "=>"), ("<=", "=<"), ("=", ":=")];
const OPERATORS: &Synonyms = &[("&&", "and"), ("||", "or"), ("%", "mod")];

pub(super) fn body_form() -> Text {
    text!(
        "a body goes between `{{` and `}}`, even if it is one statement",
        "un cuerpo va entre `{{` y `}}`, aunque sea una sola sentencia"
    )
}

pub(super) fn condition_form() -> Text {
    text!(
        "the whole condition goes in parentheses, as in `if (x > 2) {{`",
        "toda la condición va entre paréntesis, como en `if (x > 2) {{`"
    )
}

impl Parser<'_> {
    /// The error for a token that does not fit, with no help yet. What is missing at the end of a
    /// line is blamed there.
    pub(super) fn misfit(&self, expected: Text) -> Diagnostic {
        let is_over =
            self.at(Kind::Eof) || (self.is_at_start_of_line() && self.is_at_next_statement());
        let has_begun = self.next.span != self.statement_start;
        let place = if is_over && has_begun { self.previous.after() } else { self.next.span };
        let found = match self.word() {
            _ if self.at(Kind::Eof) => None,
            "" => Some(self.next.kind.spelling()),
            word => Some(word),
        };
        let message = common::expected_but_found(&expected, found);
        Diagnostic::error(Code::CiUnexpectedToken, place, message)
    }

    /// Reports a token that does not fit. A foreign sign there gets its own help.
    pub(super) fn unexpected(&mut self, expected: Text, help: impl Into<Option<Text>>) -> Failed {
        let mut error = self.misfit(expected);
        error.help = help.into();
        let with_previous = self.previous.to(self.next.span);
        let number = self.previous.to(self.after_next.span).of(self.text);
        let has_only_digits = number.bytes().all(|byte| byte.is_ascii_digit() || byte == b',');
        if self.at(Kind::Comma) && self.after_next.kind == Kind::Integer && has_only_digits {
            error = error.help(text!(
                "a number has no comma: write `1500`, or `1.5` with a point",
                "un número no lleva coma: escriba `1500`, o `1.5` con punto"
            ));
        } else if with_previous.of(self.text) == "**" {
            error = error.at(with_previous).did_you_mean("^");
        } else if let Some((span, ours)) = self.foreign_operator() {
            error = error.at(span).did_you_mean(ours).replace_with(ours);
        }
        self.complain(error)
    }

    /// The place of an operator of another language, and our own sign for it.
    fn foreign_operator(&self) -> Option<(Span, &'static str)> {
        if is_among(self.previous.of(self.text), "not") {
            return Some((Span { end: self.next.span.start, ..self.previous }, "!"));
        }
        if let Some(ours) = ours_for(self.word(), OPERATORS) {
            return Some((self.next.span, ours));
        }
        foreign_sign(self.text, self.previous, self.next.span, SIGNS)
    }

    /// Reports an error at the next token, unless the scanner has already explained it.
    pub(super) fn complain(&mut self, error: Diagnostic) -> Failed {
        // In `""a";` the quote that is never closed is the whole mistake.
        let is_open_string =
            |it: &Token| it.kind == Kind::Invalid && it.span.of(self.text).starts_with('"');
        let line = if self.is_at_start_of_line() { Vec::new() } else { self.rest_of_line() };
        let is_explained = self.at(Kind::Invalid)
            || (self.next.follows_error && !self.is_at_start_of_line())
            || (self.at(Kind::Eof) && self.scanner.has_lost_the_end)
            || line.iter().take_while(|it| it.kind != Kind::Semicolon).any(is_open_string);
        if is_explained { Failed } else { self.report(error) }
    }

    /// Reports that the next token is not the `wanted` one.
    pub(super) fn missing(&mut self, wanted: Kind) -> Failed {
        if wanted == Kind::Name {
            return self.missing_name();
        }
        let spelling = wanted.spelling();
        let expected = text!("`{spelling}`", "`{spelling}`");
        let error = self.misfit(expected.clone());
        let error = match (wanted, self.next.kind) {
            (Kind::RightParen, Kind::Assign) if self.foreign_operator().is_none() => error
                .help(text!("to compare, write `==`", "para comparar, escriba `==`"))
                .replace_with("=="),
            (Kind::RightBracket, Kind::Comma) => {
                let help = text!(
                    "each index has its own brackets: `m[0][1]`",
                    "cada índice lleva sus corchetes: `m[0][1]`"
                );
                // The comma of `v[1,000]` or `v[0,5]` may be part of a number, but the trial then
                // finds that `v` has no second dimension.
                let comma = Span { end: self.after_next.span.start, ..self.next.span };
                error.help(help).propose([Edit::replace(comma, "][")])
            }
            (Kind::RightParen, Kind::LeftBrace) => {
                error.did_you_mean(") {").propose([Edit::after(self.previous, ")")])
            }
            (Kind::Colon, Kind::Semicolon) => error.write(":"),
            (Kind::LeftBrace, Kind::LeftParen) if is_among(self.previous.of(self.text), "else") => {
                error.help(text!(
                    "`else` takes no condition; to test one, write `else if (…)`",
                    "`else` no lleva condición; para comprobar una, escriba `else if (…)`"
                ))
            }
            (Kind::LeftBrace, _) => return self.unexpected(expected, body_form()),
            _ => return self.unexpected(expected, None),
        };
        self.complain(error)
    }

    fn missing_name(&mut self) -> Failed {
        let found = self.word();
        let help = if found.starts_with(char::is_alphabetic) {
            text!(
                "`{found}` is a keyword; choose another name",
                "`{found}` es una palabra reservada; elija otro nombre"
            )
        } else {
            text!("a name starts with a letter or `_`", "un nombre empieza con una letra o con `_`")
        };
        self.unexpected(text!("a name", "un nombre"), help)
    }

    pub(super) fn extra_semicolon(&self, expected: Text) -> Diagnostic {
        let help = text!("remove this extra `;`", "elimine este `;` de más");
        self.misfit(expected).help(help).replace_with("")
    }

    pub(super) fn not_a_statement(&mut self) -> Failed {
        let expected = text!("a statement", "una sentencia");
        let help = match self.next.kind {
            Kind::Semicolon => return self.complain(self.extra_semicolon(expected)),
            Kind::Increment | Kind::Decrement => return self.sign_before_name(),
            Kind::LeftBrace => text!(
                "braces go only after a header such as `if (…)`; a `case` needs none",
                "las llaves van solo tras un encabezado como `if (…)`; un `case` no las lleva"
            ),
            _ => text!(
                "a statement starts with a name or a keyword such as `let`, `echo` or `if`",
                "una sentencia empieza con un nombre o con una palabra reservada como `let`, `echo` o `if`"
            ),
        };
        self.unexpected(expected, help)
    }

    /// The next token starts no expression.
    pub(super) fn not_an_operand(&mut self) -> Failed {
        let is_c_cast = matches!(self.next.kind, Kind::Type(_))
            && matches!(self.after_next.kind, Kind::RightParen | Kind::LeftParen);
        let help = if is_c_cast {
            let wanted = self.word();
            text!(
                "a conversion is `cast(value as {wanted})`",
                "una conversión es `cast(valor as {wanted})`"
            )
        } else {
            text!(
                "an operand is a value, a name, a call or an expression in parentheses",
                "un operando es un valor, un nombre, una llamada o una expresión entre paréntesis"
            )
        };
        self.unexpected(text!("an expression", "una expresión"), help)
    }
}
