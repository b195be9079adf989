//! The semantic errors that depend on types or values, which both the checker and the machine find.

use super::builtins::Builtin;
use super::limits::{MAX_CELLS, MAX_INTEGER_BITS, MAX_STRING_BYTES};
use super::types::{Base, NULL, STRING, Type};
use crate::diagnostic::{Code, Diagnostic, Text, text};
use crate::source::{Span, excerpt};

#[derive(Debug)]
pub(crate) enum Fault {
    /// The operator is the text at the fault's place.
    Operands(Type, Type),
    Operand(Type),
    Case(Type, Type),
    Conversion(Type, Type),
    Cast(Type, Type),
    Condition(Type),
    NotAVector(Type),
    NotAnIndex(Type),
    /// An index or a size with a fraction.
    Fraction(String),
    Argument(Builtin, Type),
    TooManyDimensions,
    /// The global is the text at the fault's place.
    EarlyGlobal,
    OutOfRange {
        index: String,
        length: usize,
    },
    NegativeSize,
    DivisionByZero,
    NotFinite,
    NotACharacter(String),
    NullCell,
    EmptyVector,
    IntegerTooLarge,
    StringTooLong,
    VectorTooLong,
    /// The function is the text at the fault's place.
    NoReturn,
    OutOfMemory,
    /// Caused by an error that has been reported already.
    Consequence,
}

impl Fault {
    /// The error for this fault at `span`. `None` for a `Consequence`, which gets no message, and
    /// for `OutOfMemory`, which the machine reports as it ends the run.
    pub(crate) fn at(mut self, span: Span, text: &str) -> Option<Diagnostic> {
        let written = excerpt(span.of(text));
        // The machine runs `x++` as `x + 1`, but the program shows only one operand.
        if let Self::Operands(only, _) = self
            && matches!(written.as_str(), "++" | "--")
        {
            self = Self::Operand(only);
        }
        let (code, message) = self.code_and_message(&written)?;
        Some(Diagnostic { help: self.help(), ..Diagnostic::error(code, span, message) })
    }

    /// `written` is the source text at the fault's place.
    fn code_and_message(&self, written: &str) -> Option<(Code, Text)> {
        // Spanish writes `e` for `y` before the sound of `i`.
        let and = match self {
            Self::Operands(_, second) | Self::Case(_, second) if second.base == Base::Int => "e",
            _ => "y",
        };
        let code_and_message = match self {
            Self::Operands(left, right) => (
                Code::BadOperands,
                text!(
                    "`{written}` cannot be applied to {left} and {right}",
                    "no se puede aplicar `{written}` a {left} {and} {right}"
                ),
            ),
            Self::Operand(only) => (
                Code::BadOperands,
                text!(
                    "`{written}` cannot be applied to {only}",
                    "no se puede aplicar `{written}` a {only}"
                ),
            ),
            Self::Case(subject, case) => (
                Code::BadOperands,
                text!(
                    "`switch` cannot compare {subject} and {case} with `==`",
                    "`switch` no puede comparar {subject} {and} {case} con `==`"
                ),
            ),
            Self::Conversion(from, to) => (
                Code::WrongType,
                text!(
                    "expected a value of type {to}, found {from}",
                    "se esperaba un valor de tipo {to}, pero es {from}"
                ),
            ),
            Self::Cast(from, to) => (
                Code::BadCast,
                text!(
                    "there is no cast from {from} to {to}",
                    "no existe el casteo de {from} a {to}"
                ),
            ),
            Self::Condition(found) => (
                Code::BadCondition,
                text!(
                    "a condition must be bool, and this one is {found}",
                    "una condición debe ser bool, y esta es {found}"
                ),
            ),
            Self::NotAVector(found) => (
                Code::NotAVector,
                text!(
                    "only a vector has cells, and this is {found}",
                    "solo un vector tiene posiciones, y esto es {found}"
                ),
            ),
            Self::NotAnIndex(found) => (Code::NotAnIndex, not_a_whole_number(&found.to_string())),
            Self::Fraction(found) => (Code::NotAnIndex, not_a_whole_number(found)),
            Self::TooManyDimensions => (
                Code::BadListDimensions,
                text!(
                    "this list has more than two dimensions",
                    "esta lista tiene más de dos dimensiones"
                ),
            ),
            Self::EarlyGlobal => (
                Code::GlobalUsedTooEarly,
                text!(
                    "the variable `{written}` is used before its declaration has run",
                    "la variable `{written}` se usa antes de que se ejecute su declaración"
                ),
            ),
            Self::Argument(builtin, found) => {
                let name = builtin.name();
                (
                    Code::BadBuiltinArgument,
                    text!(
                        "`{name}` takes {wanted}, not {found}",
                        "`{name}` recibe {wanted}, no {found}";
                        wanted = builtin.wants()
                    ),
                )
            }
            Self::OutOfRange { index, length } => (
                Code::OutOfRange,
                text!(
                    "index {index} is out of range for a vector of length {length}",
                    "el índice {index} está fuera de rango para un vector de longitud {length}"
                ),
            ),
            Self::NegativeSize => (
                Code::OutOfRange,
                text!(
                    "a vector's size cannot be negative",
                    "el tamaño de un vector no puede ser negativo"
                ),
            ),
            Self::DivisionByZero => {
                (Code::DivisionByZero, text!("division by zero", "división entre cero"))
            }
            Self::NotFinite => (
                Code::NotFinite,
                text!("the result is not a finite double", "el resultado no es un double finito"),
            ),
            Self::NotACharacter(code) => (
                Code::NotACharacter,
                text!("no character has the code {code}", "ningún carácter tiene el código {code}"),
            ),
            Self::NullCell => (
                Code::NullCellOrEmptyVector,
                text!(
                    "the vector has a cell that is null",
                    "el vector tiene una posición que es null"
                ),
            ),
            Self::EmptyVector => {
                (Code::NullCellOrEmptyVector, text!("the vector is empty", "el vector está vacío"))
            }
            Self::IntegerTooLarge => (
                Code::ValueTooLarge,
                text!(
                    "the integer is larger than the limit of {MAX_INTEGER_BITS} bits",
                    "el entero supera el límite de {MAX_INTEGER_BITS} bits"
                ),
            ),
            Self::StringTooLong => {
                let mebibytes = MAX_STRING_BYTES >> 20;
                (
                    Code::ValueTooLarge,
                    text!(
                        "the string is longer than the limit of {mebibytes} MiB",
                        "la cadena supera el límite de {mebibytes} MiB"
                    ),
                )
            }
            Self::VectorTooLong => (
                Code::ValueTooLarge,
                text!(
                    "the vector is larger than the limit of {MAX_CELLS} cells",
                    "el vector supera el límite de {MAX_CELLS} posiciones"
                ),
            ),
            Self::NoReturn => (
                Code::EndedWithoutReturn,
                text!(
                    "the function `{written}` ends without returning a value",
                    "la función `{written}` termina sin devolver un valor"
                ),
            ),
            Self::OutOfMemory | Self::Consequence => return None,
        };
        Some(code_and_message)
    }

    fn help(&self) -> Option<Text> {
        match *self {
            Self::Operands(NULL, _)
            | Self::Operands(_, NULL)
            | Self::Operand(NULL)
            | Self::Condition(NULL)
            | Self::NullCell => Some(text!(
                "a variable or cell is null until it is given a value",
                "una variable o una posición vale null hasta que recibe un valor"
            )),
            Self::Conversion(from, to) if from.casts_to(to) => Some(text!(
                "convert it with `cast(… as {to})`",
                "conviértalo con `cast(… as {to})`"
            )),
            Self::Cast(from, STRING) if from.dimensions == 0 && from != NULL => Some(text!(
                "join it to a string: `\"\" + …`",
                "concaténelo con una cadena: `\"\" + …`"
            )),
            Self::Fraction(_) => Some(text!(
                "`/` and `%` give double; use `truncate(…)`",
                "`/` y `%` dan double; use `truncate(…)`"
            )),
            Self::EarlyGlobal => Some(text!(
                "global statements run from the top; move its declaration up",
                "las sentencias globales se ejecutan en orden; suba su declaración"
            )),
            Self::NoReturn => Some(text!(
                "every way through it needs a `return`",
                "cada camino de la función necesita un `return`"
            )),
            _ => None,
        }
    }
}

fn not_a_whole_number(found: &str) -> Text {
    text!(
        "an index or a size must be a whole number, and this one is {found}",
        "un índice o un tamaño debe ser un número entero, y este es {found}"
    )
}
