//! Text that is no token.

use super::mistake::Mistake;
use crate::diagnostic::{Code, Diagnostic, Text, common, text};
use crate::lexeme::MAX_NAME_LENGTH;
use crate::micro::observer::Expected;
use crate::micro::operator::Operator;
use crate::micro::token::Kind;
use crate::source::{Span, excerpt, is_word_character};

/// Whether an invalid token was meant as a name, and not as a number.
pub(super) fn is_word(lexeme: &str) -> bool {
    lexeme.starts_with(is_word_character) && !is_number(lexeme)
}

/// Whether an invalid token was meant as a number, as `1.5`, `1_000`, `1e3` and `0x1F` are.
fn is_number(lexeme: &str) -> bool {
    let lexeme = lexeme.to_ascii_lowercase();
    let has_base = lexeme.starts_with("0x") || lexeme.starts_with("0b");
    let has_digit_at_ends =
        lexeme.trim_start_matches('.').starts_with(|c: char| c.is_ascii_digit())
            && !lexeme.ends_with('e');
    has_base || (has_digit_at_ends && is_digits(&lexeme, "._e"))
}

/// Whether `text` has only digits and these `others`.
pub(super) fn is_digits(text: &str, others: &str) -> bool {
    text.chars().all(|character| character.is_ascii_digit() || others.contains(character))
}

pub(super) fn is_foreign_operator(lexeme: &str) -> bool {
    lexeme.starts_with(['%', '^', '<', '>', '=', '!', '&', '?', ':'])
}

pub(super) fn operands_help() -> Text {
    text!(
        "an operand belongs here: a name, a constant or an expression in parentheses",
        "aquí va un operando: un nombre, una constante o una expresión entre paréntesis"
    )
}

fn only_integers() -> Text {
    text!("integers are the only values in Micro", "los enteros son los únicos valores de Micro")
}

pub(super) fn not_an_integer(number: &str, span: Span) -> Diagnostic {
    let shown = excerpt(number);
    let message = text!("`{shown}` is not an integer", "`{shown}` no es un entero");
    Diagnostic::error(Code::Fraction, span, message).help(only_integers())
}

impl Mistake<'_, '_> {
    pub(super) fn operators_help(&self) -> Text {
        let is_allowed =
            |it: &&Operator| !self.setting.is_strict || it.is_in_the_course(self.keywords);
        let known = Operator::ALL.iter().filter(is_allowed);
        let mut signs: Vec<_> = known.map(|operator| format!("`{}`", operator.sign())).collect();
        let last = signs.pop().unwrap_or_default();
        let others = signs.join(", ");
        text!("the operators are {others} and {last}", "los operadores son {others} y {last}")
    }

    pub(super) fn no_such_operator(&self) -> Diagnostic {
        let shown = excerpt(self.lexeme(self.found));
        let message =
            text!("`{shown}` is not an operator of Micro", "`{shown}` no es un operador de Micro");
        self.error(Code::UnknownOperator, message).help(self.operators_help())
    }

    /// The error for text that is no token. `None` if the token that was found is
    /// a valid one, or belongs to the next statement.
    pub(super) fn invalid_token(&self) -> Option<Diagnostic> {
        if self.found.kind != Kind::Invalid || self.is_at_next_line() {
            return None;
        }
        let lexeme = self.lexeme(self.found);
        Some(if is_number(lexeme) {
            self.bad_constant()
        } else if is_word(lexeme) {
            self.bad_name()
        } else {
            self.bad_sign(lexeme.chars().next()?)
        })
    }

    fn bad_sign(&self, sign: char) -> Diagnostic {
        let stray = common::stray_character(sign, self.found.span);
        let twin = common::look_alike(sign).map(|(_, twin)| twin);
        let wants_operand = self.expected == Expected::Primary;
        let is_shorthand = self.lexeme(self.after(self.found)) == "=";
        let parentheses = text!("Micro has only `( )`", "Micro solo tiene `( )`");
        match twin.unwrap_or(sign) {
            '"' | '\'' if twin.is_some() => stray.help(only_integers()),
            '"' | '\'' => {
                let message = text!(
                    "Micro has no strings or characters",
                    "Micro no tiene cadenas ni caracteres"
                );
                self.error(Code::QuotedText, message).help(only_integers())
            }
            '/' if twin.is_none() => self.no_such_comment("/*"),
            '*' | '/' if self.is_textbook() => self.no_such_operator(),
            '-' if wants_operand && self.setting.is_strict => stray.help(text!(
                "the course's own Micro has no unary minus; subtract from zero, as in `(0 - 3)`",
                "el Micro del curso no tiene menos unario; reste de cero, como en `(0 - 3)`"
            )),
            '[' if self.previous.kind == Kind::Id => stray.help(text!(
                "Micro has no arrays: a variable holds one integer",
                "Micro no tiene arreglos: una variable guarda un solo entero"
            )),
            '[' | '{' => stray.help(parentheses).replace_with("("),
            ']' | '}' => stray.help(parentheses).replace_with(")"),
            _ if stray.help.is_some() => stray,
            _ if wants_operand => stray.help(operands_help()),
            _ if self.previous == self.first && !is_shorthand => stray.help(self.statements_help()),
            _ if is_foreign_operator(self.lexeme(self.found)) => self.no_such_operator(),
            _ => stray.help(self.operators_help()),
        }
    }

    fn bad_constant(&self) -> Diagnostic {
        let lexeme = self.lexeme(self.found);
        let shown = excerpt(lexeme);
        if lexeme.matches('.').count() == 1 {
            return not_an_integer(lexeme, self.found.span);
        }
        if !is_digits(lexeme, "") {
            let message = text!("`{shown}` is not a constant", "`{shown}` no es una constante");
            return self.error(Code::NotDecimal, message).help(text!(
                "constants are decimal digits and nothing else, as in `1000`",
                "las constantes llevan solo dígitos decimales, como en `1000`"
            ));
        }
        let largest = i64::MAX;
        let message = text!(
            "the constant `{shown}` is too large",
            "la constante `{shown}` es demasiado grande"
        );
        let help = text!("the largest is {largest}", "la mayor es {largest}");
        self.error(Code::ConstantTooLarge, message).help(help)
    }

    fn bad_name(&self) -> Diagnostic {
        let lexeme = self.lexeme(self.found);
        let shown = excerpt(lexeme);
        let length = lexeme.len();
        let message = match lexeme.chars().find(|character| !character.is_ascii()) {
            Some(foreign) => text!(
                "the name `{shown}` has the character `{foreign}`, which Micro does not allow",
                "el nombre `{shown}` tiene el carácter `{foreign}`, que Micro no admite"
            ),
            None if lexeme.starts_with(char::is_alphabetic) => text!(
                "the name `{shown}` is too long: it has {length} characters",
                "el nombre `{shown}` es demasiado largo: tiene {length} caracteres"
            ),
            None => text!(
                "the name `{shown}` does not start with a letter",
                "el nombre `{shown}` no empieza con una letra"
            ),
        };
        let rest = if self.is_textbook() {
            text!("letters and digits", "letras y dígitos")
        } else {
            text!("letters, digits and `_`", "letras, dígitos y `_`")
        };
        self.error(Code::InvalidName, message).help(text!(
            "a name is a letter, then {rest}, with no accents or ñ, and at most {MAX_NAME_LENGTH} characters in all",
            "un nombre es una letra seguida de {rest}, sin tildes ni ñ, con {MAX_NAME_LENGTH} caracteres como máximo";
            rest = rest
        ))
    }
}
