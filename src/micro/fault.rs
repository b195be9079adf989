//! What can stop a Micro program at run time. Executables carry these same texts.

use crate::diagnostic::Locale;
use crate::execution::{Exit, UNWRITABLE_OUTPUT};

/// In the order of `enum text` in `runtime/runtime.c`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    Overflow,
    DivisionByZero,
    NotAnInteger,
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

    /// What follows the file's name in the message.
    pub(crate) fn template(self, locale: Locale) -> &'static str {
        let (english, spanish) = match self {
            Self::Overflow => (
                ":{line}: error: overflow: the result does not fit in 64 bits",
                ":{line}: error: desbordamiento: el resultado no cabe en 64 bits",
            ),
            Self::DivisionByZero => {
                (":{line}: error: division by zero", ":{line}: error: división por cero")
            }
            Self::NotAnInteger => (
                ":{line}: error: cannot read `{name}`: `{text}` is not an integer",
                ":{line}: error: no se puede leer `{name}`: `{text}` no es un entero",
            ),
            Self::Comma => (
                ":{line}: error: cannot read `{name}`: `{text}` is not an integer; spaces separate numbers",
                ":{line}: error: no se puede leer `{name}`: `{text}` no es un entero; los números se separan con espacios",
            ),
            Self::OutOfRange => (
                ":{line}: error: cannot read `{name}`: `{text}` is out of the 64-bit range",
                ":{line}: error: no se puede leer `{name}`: `{text}` no cabe en 64 bits",
            ),
            Self::EndOfInput => (
                ":{line}: error: cannot read `{name}`: end of input",
                ":{line}: error: no se puede leer `{name}`: fin de la entrada",
            ),
            Self::UnreadableInput => (
                ":{line}: error: cannot read `{name}`: standard input failed",
                ":{line}: error: no se puede leer `{name}`: falló la entrada estándar",
            ),
            Self::UnreadArgument => (
                ": error: too many arguments: `{text}` was never read",
                ": error: sobran argumentos: `{text}` no se leyó",
            ),
            Self::UnwritableOutput => UNWRITABLE_OUTPUT,
        };
        locale.pick(english, spanish)
    }

    pub(super) fn exit(self) -> Exit {
        match self {
            Self::Overflow | Self::DivisionByZero => Exit::Arithmetic,
            Self::UnwritableOutput => Exit::Output,
            _ => Exit::Input,
        }
    }
}
