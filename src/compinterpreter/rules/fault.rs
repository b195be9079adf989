//! The semantic errors that depend on types or values, which both the checker and the machine find.

use super::builtins::Builtin;
use super::limits::{MAX_CELLS, MAX_INTEGER_BITS, MAX_STRING_BYTES};
use super::types::{Base, NULL, STRING, Type};
use crate::diagnostic::{Diagnostic, text};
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
    Argument(Builtin, Type),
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
    /// `None` for a fault that gets no message of this kind.
    pub(crate) fn at(self, span: Span, text: &str) -> Option<Diagnostic> {
        let written = excerpt(span.of(text));
        // The machine takes `x++` for `x + 1`.
        if let (Self::Operands(only, _), "++" | "--") = (&self, &*written) {
            return Self::Operand(*only).at(span, text);
        }
        let and = match &self {
            Self::Operands(_, second) | Self::Case(_, second) if second.base == Base::Int => "e",
            _ => "y",
        };
        let (code, message) = match &self {
            Self::Operands(left, right) => (
                "C310",
                text!(
                    "`{written}` cannot be applied to {left} and {right}",
                    "no se puede aplicar `{written}` a {left} {and} {right}"
                ),
            ),
            Self::Operand(only) => (
                "C310",
                text!(
                    "`{written}` cannot be applied to {only}",
                    "no se puede aplicar `{written}` a {only}"
                ),
            ),
            Self::Case(subject, case) => (
                "C310",
                text!(
                    "`switch` cannot compare {subject} and {case} with `==`",
                    "`switch` no puede comparar {subject} {and} {case} con `==`"
                ),
            ),
            Self::Conversion(from, to) => (
                "C311",
                text!(
                    "expected a value of type {to}, found {from}",
                    "se esperaba un valor de tipo {to}, pero es {from}"
                ),
            ),
            Self::Cast(from, to) => (
                "C312",
                text!(
                    "there is no cast from {from} to {to}",
                    "no existe el casteo de {from} a {to}"
                ),
            ),
            Self::Condition(found) => (
                "C313",
                text!(
                    "a condition must be bool, and this one is {found}",
                    "una condición debe ser bool, y esta es {found}"
                ),
            ),
            Self::NotAVector(found) => (
                "C314",
                text!(
                    "only a vector has cells, and this is {found}",
                    "solo un vector tiene posiciones, y esto es {found}"
                ),
            ),
            Self::NotAnIndex(found) => (
                "C315",
                text!(
                    "an index or a size must be int, and this one is {found}",
                    "un índice o un tamaño debe ser int, y este es {found}"
                ),
            ),
            Self::Argument(builtin, found) => {
                let name = builtin.name();
                (
                    "C316",
                    text!("`{name}` takes {wanted}, not {found}", "`{name}` recibe {wanted}, no {found}"; wanted = builtin.wants()),
                )
            }
            Self::OutOfRange { index, length } => (
                "C320",
                text!(
                    "index {index} is out of range for a vector of length {length}",
                    "el índice {index} está fuera de rango para un vector de longitud {length}"
                ),
            ),
            Self::NegativeSize => (
                "C320",
                text!(
                    "a vector's size cannot be negative",
                    "el tamaño de un vector no puede ser negativo"
                ),
            ),
            Self::DivisionByZero => ("C321", text!("division by zero", "división entre cero")),
            Self::NotFinite => (
                "C322",
                text!("the result is not a finite double", "el resultado no es un double finito"),
            ),
            Self::NotACharacter(code) => (
                "C323",
                text!("no character has the code {code}", "ningún carácter tiene el código {code}"),
            ),
            Self::NullCell => (
                "C324",
                text!(
                    "the vector has a cell that is null",
                    "el vector tiene una posición que es null"
                ),
            ),
            Self::EmptyVector => ("C324", text!("the vector is empty", "el vector está vacío")),
            Self::IntegerTooLarge => (
                "C325",
                text!(
                    "the integer is larger than the limit of {MAX_INTEGER_BITS} bits",
                    "el entero supera el límite de {MAX_INTEGER_BITS} bits"
                ),
            ),
            Self::StringTooLong => {
                let mebibytes = MAX_STRING_BYTES >> 20;
                (
                    "C325",
                    text!(
                        "the string is longer than the limit of {mebibytes} MiB",
                        "la cadena supera el límite de {mebibytes} MiB"
                    ),
                )
            }
            Self::VectorTooLong => (
                "C325",
                text!(
                    "the vector is larger than the limit of {MAX_CELLS} cells",
                    "el vector supera el límite de {MAX_CELLS} posiciones"
                ),
            ),
            Self::NoReturn => (
                "C326",
                text!(
                    "the function `{written}` ends without returning a value",
                    "la función `{written}` termina sin devolver un valor"
                ),
            ),
            Self::OutOfMemory | Self::Consequence => return None,
        };
        let help = match self {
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
            Self::NotAnIndex(found) if found.is_number() => Some(text!(
                "`/` and `%` give double; use `truncate(…)`",
                "`/` y `%` dan double; use `truncate(…)`"
            )),
            Self::NoReturn => Some(text!(
                "every way through it needs a `return`",
                "cada camino de la función necesita un `return`"
            )),
            _ => None,
        };
        Some(Diagnostic { help, ..Diagnostic::error(code, span, message) })
    }
}
