//! What a run is given, what it writes to, how its caller bounds it, and how it ends.

use std::io::{BufReader, Read, Write};
use std::time::Duration;

use crate::diagnostic::{Diagnostic, Diagnostics, Locale, Text, text};
use crate::report::Table;
use crate::source::{Source, Span};

/// The message for output that cannot be written, in English and in Spanish.
pub(crate) const UNWRITABLE_OUTPUT: (&str, &str) =
    ("cannot write the output", "no se puede escribir la salida");

/// The exit codes of microc and of the programs that it compiles.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Exit {
    Success = 0,
    SourceErrors = 1,
    /// Also an unreadable source, an unwritable output file, or a failing external tool.
    Usage = 2,
    Arithmetic = 3,
    Input = 4,
    Output = 5,
}

/// Each language looks only at the options that apply to it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Options {
    /// Fold constants.
    pub fold: bool,
    /// Allow only the course's own Micro.
    pub strict: bool,
    pub deny_warnings: bool,
    /// Make CompInterpreter's `do … until` repeat while its condition is true.
    pub until_as_while: bool,
}

/// How a program's input spells its characters.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Encoding {
    Bytes,
    LittleEndian,
    BigEndian,
}

impl Encoding {
    /// The kind of UTF-16 whose byte-order mark is `mark`, if it is one.
    pub(crate) fn marked_by(mark: [u8; 2]) -> Option<Self> {
        match mark {
            [0xFF, 0xFE] => Some(Self::LittleEndian),
            [0xFE, 0xFF] => Some(Self::BigEndian),
            _ => None,
        }
    }
}

/// What a run gets besides its source.
pub(crate) struct Request<'a> {
    pub arguments: &'a [Vec<u8>],
    pub input: &'a mut BufReader<dyn Read + 'a>,
    /// The input's encoding, if the caller knows it. Several programs may read one file in turn, and
    /// only the first one sees its byte-order mark. With `None`, the run looks for a mark.
    pub encoding: Option<Encoding>,
    /// Where Micro asks for each variable, when a person is typing the input.
    pub prompts: Option<&'a mut dyn Write>,
    pub bounds: Bounds,
    pub locale: Locale,
    /// Whether to record the symbols' values, which can slow the run.
    pub wants_symbols: bool,
    /// Whether the run succeeds even if its input runs out. `show` runs a program only to list
    /// its values or its errors, and may be given no numbers.
    pub may_lack_input: bool,
}

impl<'a> Request<'a> {
    pub(crate) fn new(input: &'a mut BufReader<dyn Read + 'a>, locale: Locale) -> Self {
        let bounds = Bounds::default();
        Self {
            arguments: &[],
            input,
            encoding: None,
            prompts: None,
            bounds,
            locale,
            wants_symbols: false,
            may_lack_input: false,
        }
    }
}

pub(crate) struct Outcome<'s> {
    pub exit: Exit,
    pub symbols: Option<Table<'s>>,
}

impl Outcome<'_> {
    /// For a source whose errors keep it from running.
    pub(crate) const REFUSED: Self = Self { exit: Exit::SourceErrors, symbols: None };
}

/// What ends a run of Micro or Micro-Ruby, or of any language whose output fails.
pub(crate) struct Failure {
    pub exit: Exit,
    pub span: Option<Span>,
    /// The message is not a `String`, because it may quote input that is not UTF-8.
    pub message: Vec<u8>,
    /// If the input ran out, the name of the variable that was being read.
    pub wants: Option<String>,
}

impl Failure {
    pub(crate) fn new(exit: Exit, span: Option<Span>, message: &str) -> Self {
        Self { exit, span, message: message.into(), wants: None }
    }

    /// The whole line of the message, just as an executable prints it.
    pub(crate) fn line(&self, source: &Source) -> Vec<u8> {
        let line = self.span.map(|span| format!(":{}", source.position(span.start).line));
        let start = format!("{}{}: error: ", source.name(), line.unwrap_or_default());
        [start.as_bytes(), &self.message, b"\n"].concat()
    }
}

/// Where a run sends its output and its messages. Flush the output before sending a message, so that
/// they appear in order.
pub(crate) trait Console {
    fn output(&mut self) -> &mut dyn Write;

    fn diagnostic(&mut self, diagnostic: &Diagnostic);

    fn note(&mut self, note: &Text);

    /// Shows the message of a failure.
    fn fault(&mut self, failure: &Failure);

    /// Reports the failure, and gives its exit code.
    fn fail(&mut self, failure: Failure) -> Exit {
        self.fault(&failure);
        failure.exit
    }

    fn unwritable_output(&mut self, locale: Locale) -> Exit {
        let (english, spanish) = UNWRITABLE_OUTPUT;
        self.fail(Failure::new(Exit::Output, None, locale.pick(english, spanish)))
    }

    /// Prints a run's whole output.
    fn print(&mut self, text: &str, locale: Locale) -> Exit {
        match self.output().write_all(text.as_bytes()).and_then(|()| self.output().flush()) {
            Ok(()) => Exit::Success,
            Err(_) => self.unwritable_output(locale),
        }
    }

    /// Shows the diagnostics, and tells whether the program may run, which it may if none is an error.
    fn report(&mut self, diagnostics: &Diagnostics) -> bool {
        for diagnostic in diagnostics.iter() {
            self.diagnostic(diagnostic);
        }
        for note in diagnostics.limit_notes() {
            self.note(&note);
        }
        !diagnostics.has_errors()
    }
}

/// Why a shell ends a run.
#[derive(Clone, Copy)]
pub(crate) enum Interruption {
    #[cfg(any(test, feature = "workbench"))]
    Stopped,
    TimedOut(Duration),
}

impl Interruption {
    pub(crate) fn message(self) -> Text {
        match self {
            #[cfg(any(test, feature = "workbench"))]
            Self::Stopped => text!("the run was stopped", "se detuvo la ejecución"),
            Self::TimedOut(allowed) => {
                let seconds = allowed.as_secs_f64();
                text!(
                    "the run took longer than the limit of {seconds} s",
                    "la ejecución superó el límite de {seconds} s"
                )
            }
        }
    }
}

/// Bounds on one run. The default has none.
#[derive(Default)]
pub(crate) struct Bounds {
    /// The run calls this often, to ask whether it must stop. The shell provides it, because the core
    /// reads no clock.
    pub watch: Option<Box<dyn Fn() -> Option<Interruption>>>,
    pub memory_bytes: Option<usize>,
    pub output_bytes: Option<usize>,
}

impl Bounds {
    pub(crate) fn too_much_output(&self) -> Text {
        let kibibytes = self.output_bytes.unwrap_or(usize::MAX) >> 10;
        text!(
            "the output is longer than the limit of {kibibytes} KiB",
            "la salida supera el límite de {kibibytes} KiB"
        )
    }

    /// Why the run must end now, if it must.
    pub(crate) fn interruption(&self) -> Option<Text> {
        self.watch.as_ref()?().map(Interruption::message)
    }
}
