//! What can stop a Micro program at run time. Executables carry these same texts.

use crate::diagnostic::Locale;
use crate::execution::{Exit, UNWRITABLE_OUTPUT};

/// The variants are in the order of `enum text` in `runtime/runtime.c`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    Overflow,
    DivisionByZero,
    NotAnInteger,
    /// Like `NotAnInteger`, for input such as `3,4`. Its message tells how to separate numbers.
    Comma,
    OutOfRange,
    EndOfInput,
    UnreadableInput,
    UnreadArgument,
    UnwritableOutput,
}

impl Fault {
    pub(crate) const ALL: [Fault; 9] = [
        Self::Overflow,
        Self::DivisionByZero,
        Self::NotAnInteger,
        Self::Comma,
        Self::OutOfRange,
        Self::EndOfInput,
        Self::UnreadableInput,
        Self::UnreadArgument,
        Self::UnwritableOutput,
    ];

    /// `{name}` stands for the variable being read, and `{text}` for the offending input.
    pub(crate) fn template(self, locale: Locale) -> &'static str {
        let (english, spanish) = match self {
            Self::Overflow => (
                "overflow: the result does not fit in 64 bits",
                "desbordamiento: el resultado no cabe en 64 bits",
            ),
            Self::DivisionByZero => ("division by zero", "división por cero"),
            Self::NotAnInteger => (
                "cannot read `{name}`: `{text}` is not an integer",
                "no se puede leer `{name}`: `{text}` no es un entero",
            ),
            Self::Comma => (
                "cannot read `{name}`: `{text}` is not an integer; spaces separate numbers",
                "no se puede leer `{name}`: `{text}` no es un entero; los números se separan con espacios",
            ),
            Self::OutOfRange => (
                "cannot read `{name}`: `{text}` is out of the 64-bit range",
                "no se puede leer `{name}`: `{text}` no cabe en 64 bits",
            ),
            Self::EndOfInput => (
                "cannot read `{name}`: end of input",
                "no se puede leer `{name}`: fin de la entrada",
            ),
            Self::UnreadableInput => (
                "cannot read `{name}`: standard input failed",
                "no se puede leer `{name}`: falló la entrada estándar",
            ),
            Self::UnreadArgument => (
                "too many arguments: `{text}` was never read",
                "sobran argumentos: `{text}` no se leyó",
            ),
            Self::UnwritableOutput => UNWRITABLE_OUTPUT,
        };
        locale.pick(english, spanish)
    }

    /// Whether a line of the source is to blame.
    pub(crate) fn has_line(self) -> bool {
        !matches!(self, Self::UnreadArgument | Self::UnwritableOutput)
    }

    pub(super) fn exit(self) -> Exit {
        match self {
            Self::Overflow | Self::DivisionByZero => Exit::Arithmetic,
            Self::UnwritableOutput => Exit::Output,
            _ => Exit::Input,
        }
    }
}
