//! One program that was given to the compiler, with all that came of it.

use std::rc::Rc;

use super::oracle::{Behaviour, Mistake};
use super::runner::Reply;
use crate::diagnostic::{Text, text};
use crate::source::clipped;

#[derive(Clone)]
pub(super) struct Trial {
    /// The program as the compiler got it.
    pub source: String,
    pub input: Vec<i64>,
    pub reply: Reply,
    pub outcome: Outcome,
    /// What is wrong with the program, if anything is.
    pub mistake: Option<Rc<Mistake>>,
    /// Whether the program is wrong only for microc, so that the compiler need not refuse it.
    pub may_be_accepted: bool,
    pub expected: Behaviour,
    /// What the compiler's three-address code does, if that is wrong.
    pub computed: Option<Behaviour>,
    /// The lines of that code which the report shows.
    pub code: Vec<String>,
    /// The index and the name of a variable that the code leaves with the wrong value.
    pub wrong_variable: Option<(usize, String)>,
    /// The lines with which the compiler refused the program.
    pub messages: Vec<String>,
    /// The name of the signal or the exception, if the compiler crashed.
    pub crash: Option<String>,
    /// Whether it wrote several results with nothing between them.
    pub has_joined_results: bool,
}

impl Trial {
    pub(super) fn new(source: String, reply: Reply) -> Self {
        Self {
            source,
            input: Vec::new(),
            reply,
            outcome: Outcome::Passed,
            mistake: None,
            may_be_accepted: false,
            expected: Behaviour::default(),
            computed: None,
            code: Vec::new(),
            wrong_variable: None,
            messages: Vec::new(),
            crash: None,
            has_joined_results: false,
        }
    }

    pub(super) fn has_passed(&self) -> bool {
        self.outcome == Outcome::Passed
    }
}

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Outcome {
    Passed,
    Failed(Failure),
    NotJudged(Doubt),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Failure {
    Crash,
    Hang,
    Refused,
    Accepted,
    WrongResult,
}

/// Why a case could not be judged.
#[derive(Clone, PartialEq, Eq)]
pub(super) enum Doubt {
    UnreadableLine(String),
    MayBeAnError(String),
    /// This holds the message of an assembler or a linker, which may lack something on this machine.
    ToolComplains(String),
    RenamedVariables,
    BuriedResults,
    TooMuchOutput,
    TooSlow,
    StopsSilently,
    SameReplyAsAlways,
    NoCodeOrResults,
    UnreadableCode,
}

impl Outcome {
    pub(super) fn title(&self) -> Text {
        match self {
            Self::Passed => text!("it passes", "pasa"),
            Self::Failed(failure) => failure.title(),
            Self::NotJudged(doubt) => {
                text!("not judged: {why}", "sin evaluar: {why}"; why = doubt.reason())
            }
        }
    }
}

impl Failure {
    /// Its name in JSON.
    pub(super) fn key(self) -> &'static str {
        match self {
            Self::Crash => "crash",
            Self::Hang => "hang",
            Self::Refused => "refused",
            Self::Accepted => "accepted",
            Self::WrongResult => "wrong result",
        }
    }

    fn title(self) -> Text {
        match self {
            Self::Crash => text!("it crashes", "termina de forma anormal"),
            Self::Hang => text!("it does not end", "no termina"),
            Self::Refused => text!("it refuses a right program", "rechaza un programa correcto"),
            Self::Accepted => text!("it accepts a wrong program", "acepta un programa incorrecto"),
            Self::WrongResult => text!("the result is wrong", "el resultado es incorrecto"),
        }
    }
}

impl Doubt {
    fn reason(&self) -> Text {
        match self {
            Self::UnreadableLine(line) => {
                let line = clipped(line, 60);
                text!("the line `{line}` cannot be read", "no se puede leer la línea `{line}`")
            }
            Self::MayBeAnError(line) => {
                let line = clipped(line, 60);
                text!(
                    "it says `{line}` of right programs, which may be an error message",
                    "dice `{line}` de los programas correctos, lo que quizá sea un mensaje de error"
                )
            }
            Self::ToolComplains(line) => {
                let line = clipped(line, 60);
                text!(
                    "another tool fails on its code, and says `{line}`",
                    "otra herramienta falla con su código, y dice `{line}`"
                )
            }
            Self::UnreadableCode => text!(
                "its output looks like three-address code, but cannot be read as code for this program",
                "su salida parece código de tres direcciones, pero no se puede leer como el código de este programa"
            ),
            Self::RenamedVariables => text!(
                "the program writes nothing, and the code has other names for its variables",
                "el programa no escribe nada, y el código da otros nombres a sus variables"
            ),
            Self::BuriedResults => text!(
                "the right digits are there, but inside longer numbers",
                "los dígitos correctos están, pero dentro de números más largos"
            ),
            Self::TooMuchOutput => text!(
                "it prints too much for a long program",
                "escribe demasiado con un programa largo"
            ),
            Self::TooSlow => text!(
                "it may only be slow on a long program; try a longer `--timeout`",
                "quizá solo sea lento con un programa largo; pruebe un `--timeout` mayor"
            ),
            Self::StopsSilently => text!(
                "it reports neither success nor an error",
                "no informa ni el éxito ni un error"
            ),
            Self::SameReplyAsAlways => text!(
                "it replies to a wrong program just as it does to right ones",
                "responde a un programa incorrecto igual que a los correctos"
            ),
            Self::NoCodeOrResults => text!(
                "no three-address code and no results were found",
                "no se encontraron ni código de tres direcciones ni resultados"
            ),
        }
    }
}
