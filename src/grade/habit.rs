//! A habit is a trait of a compiler that would spoil almost every case. It is reported once, and
//! then the programs are rewritten to avoid it, so that the rest can be judged.

use crate::diagnostic::{Text, text};
use crate::micro::{Keywords, Kind};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Habit {
    FailsOnFinalLineEnd,
    FailsOnLineEnds,
    FailsOnSpaces,
    /// It takes neither a space nor a tab.
    FailsOnBlanks,
    /// It cuts the text at the blanks, or loses the character after a word.
    FailsOnJoinedTokens,
    FailsOnShortNames,
    WantsCapitalNames,
    WantsCapitals,
    /// It wants `Inicio` for `inicio`.
    WantsCapitalFirst,
    /// This holds the sign that it wants in place of `:=`.
    WantsOtherAssignment(&'static str),
    /// This holds the marker that it wants after the last keyword.
    WantsEndMarker(&'static str),
    AlwaysComplains,
    /// It crashes or prints without end, but only after its work is done.
    AlwaysEndsBadly,
    LeavesOutComma,
    FailsOnReadOfNewName,
    CannotRead,
    FailsOnReadLists,
    CannotWrite,
    WritesOnlyNames,
    FailsOnWriteLists,
    /// This is no fault. The source, or its name, comes on standard input, so the numbers cannot.
    InputIsTaken,
    /// This is no fault. Its first `leer` takes all the input at once, which does no harm when a
    /// person types one number at a time.
    SwallowsInput,
}

/// What a case is about. Rewriting such a case to avoid a habit would leave nothing to test.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Topic {
    PlainProgram,
    Reading,
    Writing,
    ReadLists,
    WriteLists,
    Layout,
    JoinedTokens,
    EqualsSign,
}

impl Habit {
    /// The topics of the cases that the habit spoils. A habit that is no fault has none.
    pub(super) fn topics(self) -> &'static [Topic] {
        match self {
            Self::FailsOnLineEnds => &[Topic::PlainProgram, Topic::Layout],
            Self::FailsOnJoinedTokens => &[Topic::PlainProgram, Topic::JoinedTokens],
            Self::WantsOtherAssignment(_) => &[Topic::PlainProgram, Topic::EqualsSign],
            Self::FailsOnFinalLineEnd
            | Self::FailsOnSpaces
            | Self::FailsOnBlanks
            | Self::FailsOnShortNames
            | Self::WantsCapitalNames
            | Self::WantsCapitals
            | Self::WantsCapitalFirst
            | Self::WantsEndMarker(_)
            | Self::AlwaysComplains
            | Self::AlwaysEndsBadly
            | Self::LeavesOutComma => &[Topic::PlainProgram],
            Self::FailsOnReadOfNewName => &[Topic::Reading],
            Self::CannotRead => &[Topic::Reading, Topic::ReadLists],
            Self::FailsOnReadLists => &[Topic::ReadLists],
            Self::CannotWrite => &[Topic::Writing, Topic::WriteLists],
            Self::WritesOnlyNames => &[Topic::Writing],
            Self::FailsOnWriteLists => &[Topic::WriteLists],
            Self::InputIsTaken | Self::SwallowsInput => &[],
        }
    }

    pub(super) fn replaces_reads(self) -> bool {
        matches!(self, Self::CannotRead | Self::InputIsTaken | Self::SwallowsInput)
    }

    pub(super) fn title(self, keywords: Keywords) -> Text {
        let end = Kind::End.spelling(keywords);
        let read = Kind::Read.spelling(keywords);
        let write = Kind::Write.spelling(keywords);
        match self {
            Self::FailsOnFinalLineEnd => text!(
                "it fails on a line end after `{end}`",
                "falla con un fin de línea después de `{end}`"
            ),
            Self::FailsOnLineEnds => text!(
                "it fails on a program of several lines",
                "falla con un programa de varias líneas"
            ),
            Self::FailsOnSpaces => text!("it fails on a space", "falla con un espacio"),
            Self::FailsOnBlanks => text!(
                "it fails on a space, and on a tab",
                "falla con un espacio, y con una tabulación"
            ),
            Self::FailsOnJoinedTokens => text!(
                "it fails on two tokens with no space between them",
                "falla con dos tokens sin un espacio entre ellos"
            ),
            Self::FailsOnShortNames => {
                text!("it fails on a name of one letter", "falla con un nombre de una letra")
            }
            Self::WantsCapitalNames => {
                text!("it takes names only in capitals", "solo acepta nombres en mayúsculas")
            }
            Self::WantsCapitals => text!(
                "it takes the keywords only in capitals",
                "solo acepta las palabras reservadas en mayúsculas"
            ),
            Self::WantsCapitalFirst => text!(
                "it takes the keywords only with a capital first letter",
                "solo acepta las palabras reservadas con mayúscula inicial"
            ),
            Self::WantsOtherAssignment(sign) => {
                text!("it wants `{sign}` in place of `:=`", "exige `{sign}` en lugar de `:=`")
            }
            Self::WantsEndMarker(marker) => {
                let marker = marker.trim();
                text!(
                    "it fails on right programs, unless `{marker}` follows `{end}`",
                    "falla con programas correctos, salvo que `{marker}` siga a `{end}`"
                )
            }
            Self::AlwaysComplains => text!(
                "it reports an error on right programs",
                "informa un error en programas correctos"
            ),
            Self::AlwaysEndsBadly => text!(
                "it does its work, but then does not end normally",
                "hace su trabajo, pero después no termina con normalidad"
            ),
            Self::LeavesOutComma => text!(
                "its code has no comma before a temporary",
                "a su código le falta la coma antes de un temporal"
            ),
            Self::FailsOnReadOfNewName => text!(
                "it fails on `{read}` of a name that has had no assignment",
                "falla con `{read}` de un nombre al que no se asignó nada"
            ),
            Self::CannotRead => text!("`{read}` does not work", "`{read}` no funciona"),
            Self::FailsOnReadLists => text!(
                "it fails on `{read}` of several names",
                "falla con `{read}` de varios nombres"
            ),
            Self::CannotWrite => text!("`{write}` does not work", "`{write}` no funciona"),
            Self::WritesOnlyNames => text!(
                "it fails on `{write}` of an expression",
                "falla con `{write}` de una expresión"
            ),
            Self::FailsOnWriteLists => text!(
                "it fails on `{write}` of several values",
                "falla con `{write}` de varios valores"
            ),
            Self::InputIsTaken => {
                text!("its standard input is taken", "su entrada estándar está ocupada")
            }
            Self::SwallowsInput => text!(
                "only its first `{read}` gets a number when the input is a file",
                "solo su primer `{read}` recibe un número cuando la entrada es un archivo"
            ),
        }
    }

    /// What was done about it in the other cases.
    pub(super) fn remedy(self, keywords: Keywords) -> Text {
        let read = Kind::Read.spelling(keywords);
        let write = Kind::Write.spelling(keywords);
        match self {
            Self::FailsOnFinalLineEnd => {
                text!("the last line end was left out", "se quitó el último fin de línea")
            }
            Self::FailsOnLineEnds => {
                text!("each program was given on one line", "cada programa se dio en una línea")
            }
            Self::FailsOnSpaces => {
                text!("each space was given as a tab", "cada espacio se dio como una tabulación")
            }
            Self::FailsOnBlanks => text!(
                "they were left out, or given as a line end",
                "se quitaron, o se dieron como un fin de línea"
            ),
            Self::FailsOnJoinedTokens => {
                text!("a space was put between them", "se puso un espacio entre ellos")
            }
            Self::FailsOnShortNames => {
                text!("that letter was written twice", "esa letra se escribió dos veces")
            }
            Self::WantsCapitalNames | Self::WantsCapitals => {
                text!("they were given in capitals", "se dieron en mayúsculas")
            }
            Self::WantsCapitalFirst | Self::WantsOtherAssignment(_) => {
                text!("the programs were written so", "los programas se escribieron así")
            }
            Self::WantsEndMarker(_) => text!("that mark was added", "se agregó esa marca"),
            Self::AlwaysComplains => text!("that error was ignored", "se ignoró ese error"),
            Self::AlwaysEndsBadly => text!("that ending was ignored", "se ignoró ese final"),
            Self::LeavesOutComma => {
                text!("the code was read as if it had one", "el código se leyó como si la tuviera")
            }
            Self::FailsOnReadOfNewName => {
                text!("each name was assigned first", "primero se asignó cada nombre")
            }
            Self::CannotRead | Self::InputIsTaken | Self::SwallowsInput => text!(
                "each `{read}` was given as assignments",
                "cada `{read}` se dio como asignaciones"
            ),
            Self::CannotWrite => text!(
                "each `{write}` was given as assignments",
                "cada `{write}` se dio como asignaciones"
            ),
            Self::WritesOnlyNames => text!(
                "each value was first assigned to a name",
                "cada valor se asignó antes a un nombre"
            ),
            Self::FailsOnReadLists | Self::FailsOnWriteLists => {
                text!("each list was split into statements", "cada lista se dividió en sentencias")
            }
        }
    }
}
