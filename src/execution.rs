//! What a run is given, what it writes to, how its caller bounds it, and how it ends.

use std::io::{BufReader, Read, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::diagnostic::{Diagnostic, Diagnostics, Locale, Text, text};
use crate::report::Table;
use crate::source::Source;

/// What follows the file's name, in English and in Spanish.
pub(crate) const UNWRITABLE_OUTPUT: (&str, &str) =
    (": error: cannot write the output", ": error: no se puede escribir la salida");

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
    /// The kind of UTF-16 that starts with these bytes.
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
    /// Known already if the input is the rest of a file whose mark an earlier program consumed.
    pub encoding: Option<Encoding>,
    /// Where Micro asks for each variable, when a person is typing the input.
    pub prompts: Option<&'a mut dyn Write>,
    pub bounds: Bounds,
    pub locale: Locale,
    /// Whether to record the symbols' values, which can slow the run.
    pub wants_symbols: bool,
    /// Whether the lack of input is no error, because only the symbols are of interest.
    pub is_only_for_symbols: bool,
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
            is_only_for_symbols: false,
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

/// Takes all that a run says, in order. Flush the output before using the other methods.
pub(crate) trait Console {
    fn output(&mut self) -> &mut dyn Write;

    fn diagnostic(&mut self, diagnostic: &Diagnostic);

    fn note(&mut self, note: &Text);

    /// A run-time message in the form that executables print, with its line end.
    fn fault(&mut self, message: &[u8]);

    fn unwritable_output(&mut self, source: &Source, locale: Locale) -> Exit {
        let (english, spanish) = UNWRITABLE_OUTPUT;
        self.fault(format!("{}{}\n", source.name(), locale.pick(english, spanish)).as_bytes());
        Exit::Output
    }

    /// Tells whether the diagnostics let the program run.
    fn report(&mut self, diagnostics: &Diagnostics) -> bool {
        diagnostics.iter().for_each(|diagnostic| self.diagnostic(diagnostic));
        diagnostics.limit_notes().for_each(|note| self.note(&note));
        !diagnostics.has_errors()
    }
}

/// Bounds on one run. The default has none.
#[derive(Clone, Default)]
pub(crate) struct Bounds {
    /// Set it, from any thread, to end the run.
    pub stop: Arc<AtomicBool>,
    /// When the run started, and how long it may take.
    pub time: Option<(Instant, Duration)>,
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
        if self.stop.load(Ordering::Relaxed) {
            return Some(text!("the run was stopped", "se detuvo la ejecución"));
        }
        let (started, allowed) = self.time?;
        let seconds = allowed.as_secs_f64();
        (started.elapsed() > allowed).then(|| {
            text!(
                "the run took longer than the limit of {seconds} seconds",
                "la ejecución superó el límite de {seconds} segundos"
            )
        })
    }
}
