//! What to say about a token that does not fit the grammar. The edits here, and in the other files
//! of the parser, are only proposals. `diagnostic` decides which are sure.

use super::{Failed, Parser};
use crate::compinterpreter::syntax::token::{Kind, Token};
use crate::diagnostic::fix::{Synonyms, foreign_sign, is_among, ours_for};
use crate::diagnostic::{Code, Diagnostic, Edit, Text, common, text};
use crate::source::Span;

const SIGNS: &Synonyms =
    &[("==", "==="), ("!=", "!== <> =!"), (">=", "=>"), ("<=", "=<"), ("=", ":= <-")];
const OPERATORS: &Synonyms = &[("&&", "and"), ("||", "or"), ("%", "mod")];

pub(super) fn body_form() -> Text {
    text!(
        "a body goes between `{{` and `}}`, even if it is one statement",
        "un cuerpo va entre `{{` y `}}`, aunque sea una sola sentencia"
    )
}

pub(super) fn conditional_form() -> Text {
    text!("the conditional is `if (c) a : b`", "el condicional es `if (c) a : b`")
}

pub(super) fn any_statement() -> Text {
    text!(
        "a statement is an assignment, a call, or starts with a keyword such as `echo` or `if`; comments start with `//`",
        "una sentencia es una asignación o una llamada, o empieza con una palabra reservada como `echo` o `if`; los comentarios empiezan con `//`"
    )
}

fn conversion_form(wanted: &str) -> Text {
    text!(
        "a conversion is `cast(value as {wanted})`",
        "una conversión es `cast(valor as {wanted})`"
    )
}

impl Parser<'_> {
    /// Makes the error "expected …, found …" for the next token, with no help yet. If that token
    /// starts another statement on a later line, the error points at the end of the line before.
    pub(super) fn error_expecting(&self, expected: Text) -> Diagnostic {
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
        let mut error = self.error_expecting(expected);
        error.help = help.into();
        let with_previous = self.previous.to(self.next.span);
        let number = self.previous.to(self.after_next.span).of(self.text);
        let has_only_digits = number.bytes().all(|byte| byte.is_ascii_digit() || byte == b',');
        let is_after_number = self.previous.end == self.next.span.start
            && with_previous.of(self.text).starts_with(|it: char| it.is_ascii_digit());
        if self.at(Kind::Comma) && self.after_next.kind == Kind::Integer && has_only_digits {
            error = error.help(common::no_comma_in_number());
        } else if self.at(Kind::Name) && is_after_number {
            error = error.help(common::no_letter_in_number());
        } else if with_previous.of(self.text) == "**" {
            error = error.at(with_previous).did_you_mean("^");
        } else if is_among(self.previous.of(self.text), "not") {
            let message = text!("CompInterpreter has no `not`", "CompInterpreter no tiene `not`");
            let span = Span { end: self.next.span.start, ..self.previous };
            error = Diagnostic::error(error.code, span, message).write("!");
        } else if let Some((span, ours)) = self.foreign_operator() {
            error = error.at(span).did_you_mean(ours).replace_with(ours);
        }
        self.report_if_new(error)
    }

    /// The place of an operator of another language, and our own sign for it.
    fn foreign_operator(&self) -> Option<(Span, &'static str)> {
        if let Some(ours) = ours_for(self.word(), OPERATORS) {
            return Some((self.next.span, ours));
        }
        foreign_sign(self.text, self.previous, self.next.span, SIGNS)
    }

    /// Reports an error at the next token, unless an earlier error already explains that token. An
    /// error with no help gets an example of its kind of statement.
    pub(super) fn report_if_new(&mut self, mut error: Diagnostic) -> Failed {
        let is_misused = |it: Span| self.misused_keywords.contains(&self.key(it));
        let is_explained = self.at(Kind::Invalid)
            || (self.next.follows_error && !self.is_at_start_of_line())
            || (self.at(Kind::Eof) && self.scanner.has_unclosed_comment)
            || is_misused(self.next.span)
            || is_misused(self.previous)
            || self.is_before_open_string();
        if is_explained {
            return Failed;
        }
        error.help.get_or_insert_with(|| self.statement_form());
        self.report(error)
    }

    /// In `""a";` the quote that is never closed is the whole mistake.
    fn is_before_open_string(&self) -> bool {
        let is_open_string =
            |it: Token| it.kind == Kind::Invalid && it.span.of(self.text).starts_with('"');
        let is_in_statement = |it: &Token| {
            it.kind != Kind::Semicolon && !self.previous.to(it.span).of(self.text).contains('\n')
        };
        self.tokens_from(self.next.span).take_while(is_in_statement).any(is_open_string)
    }

    /// An example of the kind of statement that is being parsed.
    pub(super) fn statement_form(&self) -> Text {
        let example = match self.statement_keyword() {
            // The error is then about the first word itself.
            _ if self.next.span == self.statement_start => return any_statement(),
            Kind::Let | Kind::Const => "let x: int = 1;",
            Kind::Function => "function int f(a: int, b: int) { … }",
            Kind::Execute => "ejecutar main();",
            Kind::Echo => "echo \"x = \" + x;",
            Kind::If => "if (x > 2) { … } else { … }",
            Kind::Switch => "switch (x) { case 1: … case 2: … default: … }",
            Kind::While => "while (x > 2) { … }",
            Kind::For => "for (let i: int = 0; i < 3; i++) { … }",
            Kind::Do => "do { … } until (x > 2);",
            Kind::Return => "return x + 1;",
            _ => return any_statement(),
        };
        text!("for example, `{example}`", "por ejemplo, `{example}`")
    }

    /// What the next token may have been meant as, if it comes after a whole value.
    pub(super) fn help_after_value(&self) -> Option<Text> {
        if self.expression_end != self.previous.end || self.statement_keyword() == Kind::For {
            return None;
        }
        Some(match self.next.kind {
            Kind::LeftParen => common::missing_operator(),
            Kind::RightParen => text!("this `)` closes nothing", "este `)` no cierra nada"),
            Kind::If => conditional_form(),
            Kind::As => conversion_form("int"),
            Kind::Assign | Kind::Increment => text!(
                "an assignment is a statement of its own, and gives no value; to compare, write `==`",
                "una asignación es una sentencia aparte y no da un valor; para comparar, escriba `==`"
            ),
            kind if kind == Kind::Name || kind.is_literal() => text!(
                "two values need an operator between them, and text goes between double quotes",
                "entre dos valores va un operador, y el texto va entre comillas dobles"
            ),
            _ => return None,
        })
    }

    /// Reports that the next token is not the `wanted` one.
    pub(super) fn missing(&mut self, wanted: Kind) -> Failed {
        if wanted == Kind::Name {
            return self.missing_name();
        }
        let spelling = wanted.spelling();
        let expected = text!("`{spelling}`", "`{spelling}`");
        let error = self.error_expecting(expected.clone());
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
            (Kind::RightParen, Kind::Colon) if self.expression_end == self.previous.end => error
                .help(text!(
                    "close the `(`; an argument with a name is written `f(n = 1)`",
                    "cierre el `(`; un argumento con nombre se escribe `f(n = 1)`"
                )),
            (Kind::RightParen | Kind::RightBracket, Kind::Semicolon)
                if self.statement_keyword() != Kind::Function =>
            {
                error.help(text!(
                    "a `{spelling}` is missing in this statement",
                    "falta un `{spelling}` en esta sentencia"
                ))
            }
            (Kind::As, _) => error.help(conversion_form("int")),
            (Kind::Colon, Kind::Semicolon) if self.statement_keyword() == Kind::Switch => {
                error.write(":")
            }
            (Kind::Colon, _) if self.statement_keyword() != Kind::Switch => {
                error.help(conditional_form())
            }
            (Kind::Colon, next) if next.is_statement_keyword() || self.is_at_start_of_line() => {
                error.propose([Edit::after(self.previous, ":")])
            }
            (Kind::LeftBrace, _)
                if is_among(self.previous.of(self.text), "else") && self.is_at_header() =>
            {
                error.help(text!(
                    "`else` takes no condition; to test one, write `else if (…)`",
                    "`else` no lleva condición; para comprobar una, escriba `else if (…)`"
                ))
            }
            (Kind::LeftBrace, _) => return self.unexpected(expected, body_form()),
            _ => return self.unexpected(expected, None),
        };
        self.report_if_new(error)
    }

    /// In `[[1, 2] [3, 4]]` the second row has been read as an index of the first.
    pub(super) fn rows_without_comma(&mut self) -> Failed {
        let error = self.error_expecting(text!("`]`", "`]`")).help(text!(
            "the rows of a matrix are separated by commas: `[[1, 2], [3, 4]]`",
            "las filas de una matriz se separan con comas: `[[1, 2], [3, 4]]`"
        ));
        self.report_if_new(error)
    }

    fn missing_name(&mut self) -> Failed {
        let found = self.word();
        let is_in_place_of_name = self.after_next.kind != Kind::Name && found != "void";
        let is_keyword = found.starts_with(char::is_alphabetic) && is_in_place_of_name;
        let help = is_keyword.then(|| {
            text!(
                "`{found}` is a keyword; choose another name",
                "`{found}` es una palabra reservada; elija otro nombre"
            )
        });
        let failed = self.unexpected(text!("a name", "un nombre"), help);
        if is_keyword && self.after_next.kind == Kind::Colon {
            self.misused_keywords.insert(found.to_lowercase());
        }
        failed
    }

    pub(super) fn extra_semicolon(&self, expected: Text) -> Diagnostic {
        self.error_expecting(expected).remove_extra(";")
    }

    pub(super) fn not_a_statement(&mut self) -> Failed {
        let expected = text!("a statement", "una sentencia");
        let help = match self.next.kind {
            Kind::Semicolon => return self.report_if_new(self.extra_semicolon(expected)),
            Kind::Increment | Kind::Decrement => return self.sign_before_name(),
            _ if self.next.span.to(self.after_next.span).of(self.text) == "*/" => text!(
                "no `/*` is open here; a comment ends at its first `*/`",
                "aquí no hay ningún `/*` abierto; un comentario termina en su primer `*/`"
            ),
            Kind::LeftBrace => text!(
                "braces go only after a header such as `if (…)`; a `case` needs none",
                "las llaves van solo tras un encabezado como `if (…)`; un `case` no las lleva"
            ),
            _ => return self.unexpected(expected, None),
        };
        self.unexpected(expected, help)
    }

    /// The next token starts no expression.
    pub(super) fn not_an_operand(&mut self) -> Failed {
        let is_c_cast = matches!(self.next.kind, Kind::Type(_))
            && matches!(self.after_next.kind, Kind::RightParen | Kind::LeftParen);
        let help = if is_c_cast {
            conversion_form(self.word())
        } else {
            text!(
                "an operand is a value, a name, a call or an expression in parentheses",
                "un operando es un valor, un nombre, una llamada o una expresión entre paréntesis"
            )
        };
        self.unexpected(text!("an expression", "una expresión"), help)
    }
}
