//! Talking to the user: the language, colour and width of messages, which go to standard error.

pub(super) mod page;

use std::ffi::OsString;
use std::io::{self, ErrorKind, Write};

use anstream::adapter::strip_str;
use anstream::{AutoStream, ColorChoice};

use super::files::streams::{self, RetryOnWouldBlock};
use super::files::{self, UndecodableFile};
use super::flags::shared::{COLOURS, LOCALES};
use super::platform;
use crate::diagnostic::{
    Diagnostic, Diagnostics, Locale, Severity, Text, render, render_headline, text,
};
use crate::execution::{Console, Exit, Failure};
use crate::source::Source;

#[derive(Clone, Copy)]
pub(super) struct Terminal {
    pub locale: Locale,
    colour: ColorChoice,
}

impl Terminal {
    /// Looks for `--messages` and `--color` before clap parses the words, so that the help and the
    /// errors in the words obey them too.
    pub(super) fn new(words: &[OsString]) -> Self {
        let locale = LOCALES.meaning_of(last_value_of("--messages", words));
        let colour = COLOURS.meaning_of(last_value_of("--color", words));
        Self {
            locale: locale.unwrap_or_else(users_locale),
            colour: colour.unwrap_or(ColorChoice::Auto),
        }
    }

    /// Prints to standard output, with its colour codes only if they are wanted.
    pub(super) fn show(self, styled: &str) -> io::Result<()> {
        let text =
            if self.colours_stdout() { styled.to_owned() } else { strip_str(styled).to_string() };
        streams::print(|out| out.write_all(text.as_bytes()))
    }

    pub(super) fn colours_stdout(self) -> bool {
        AutoStream::new(io::stdout(), self.colour).current_choice() != ColorChoice::Never
    }

    /// Whether the user wants colour even in a file.
    pub(super) fn always_colours(self) -> bool {
        self.colour == ColorChoice::Always
    }

    /// Prints to standard error, with its colour codes only if they are wanted.
    pub(super) fn print(self, styled: &str) {
        match AutoStream::new(io::stderr(), self.colour).current_choice() {
            ColorChoice::Never => {
                streams::write_to_stderr(strip_str(styled).to_string().as_bytes())
            }
            ColorChoice::AlwaysAnsi => streams::write_to_stderr(styled.as_bytes()),
            // An old Windows console has no colour codes. `AutoStream` turns them into system calls.
            choice => {
                let mut console = RetryOnWouldBlock(AutoStream::new(io::stderr(), choice));
                let _ = console.write_all(styled.as_bytes());
            }
        }
    }

    pub(super) fn error(self, message: &Text) {
        self.print(&render_headline(Some(Severity::Error), message.get(self.locale), self.locale));
    }

    pub(super) fn note(self, message: &Text) {
        self.print(&render_headline(None, message.get(self.locale), self.locale));
    }

    pub(super) fn diagnostic(self, diagnostic: &Diagnostic, source: &Source) {
        self.print(&render(diagnostic, source, self.locale, width_of(io::stderr())));
    }

    /// Prints the diagnostics, and gives the exit code that they call for.
    pub(super) fn report(self, diagnostics: &Diagnostics, source: &Source) -> Exit {
        for diagnostic in diagnostics.iter() {
            self.diagnostic(diagnostic, source);
        }
        self.conclude(diagnostics)
    }

    /// Like `report`, for diagnostics that were printed another way.
    pub(super) fn conclude(self, diagnostics: &Diagnostics) -> Exit {
        for note in diagnostics.limit_notes() {
            self.note(&note);
        }
        if diagnostics.has_errors() { Exit::SourceErrors } else { Exit::Success }
    }

    /// Prints why a subcommand could not do its work, and gives the exit code.
    pub(super) fn report_failure(self, error: &anyhow::Error) -> Exit {
        if let Some(UndecodableFile { name, diagnostic }) = error.downcast_ref() {
            self.diagnostic(diagnostic, &Source::empty(name));
            return Exit::SourceErrors;
        }
        if let Some(message) = error.downcast_ref::<Text>() {
            self.error(message);
        } else if let Some(error) = error.downcast_ref::<io::Error>() {
            // An error about a file has become a `Text` by now, so this one is about standard output.
            self.report_unwritable_stdout(error);
        } else {
            self.error(&text!("{error}", "{error}"));
        }
        Exit::Usage
    }

    fn report_unwritable_stdout(self, error: &io::Error) {
        // A reader such as `head` closes the pipe when it has seen enough. That needs no message.
        if error.kind() != ErrorKind::BrokenPipe {
            self.error(&text!(
                "cannot write to standard output: {cause}",
                "no se puede escribir en la salida estándar: {cause}";
                cause = files::cause(error)
            ));
        }
    }
}

/// Where a running program's output and errors go.
pub(super) struct TerminalConsole<'a> {
    pub output: Box<dyn Write>,
    pub source: &'a Source,
    pub terminal: Terminal,
}

impl Console for TerminalConsole<'_> {
    fn output(&mut self) -> &mut dyn Write {
        &mut self.output
    }

    fn diagnostic(&mut self, diagnostic: &Diagnostic) {
        self.terminal.diagnostic(diagnostic, self.source);
    }

    fn note(&mut self, note: &Text) {
        self.terminal.note(note);
    }

    fn fault(&mut self, failure: &Failure) {
        streams::write_to_stderr(&failure.line(self.source));
    }
}

/// The last value given as `option value` or `option=value`. It is empty if there is none.
fn last_value_of<'a>(option: &str, words: &'a [OsString]) -> &'a str {
    let mut value = "";
    let mut previous = "";
    for word in words {
        let Some(word) = word.to_str() else { continue };
        if word == "--" {
            break;
        }
        if previous == option {
            value = word;
        }
        if let Some((name, joined_value)) = word.split_once('=')
            && name == option
        {
            value = joined_value;
        }
        previous = word;
    }
    value
}

fn users_locale() -> Locale {
    let is_spanish = locale_name().is_some_and(|name| name.starts_with("es"));
    if is_spanish { Locale::Spanish } else { Locale::English }
}

/// Such as `es_GT.UTF-8`.
fn locale_name() -> Option<String> {
    for variable in ["LC_ALL", "LC_MESSAGES", "LANG"] {
        if let Some(name) = std::env::var_os(variable)
            && !name.is_empty()
        {
            return Some(name.to_string_lossy().into_owned());
        }
    }
    // Windows and macOS may set none of those variables.
    sys_locale::get_locale()
}

/// The number of columns of a terminal. For a file or a pipe, it is the value of `COLUMNS`.
pub(super) fn width_of(stream: impl platform::Stream) -> Option<usize> {
    let Some((width, _)) = terminal_size::terminal_size_of(stream) else {
        return width_asked_for();
    };
    (width.0 > 0).then_some(usize::from(width.0))
}

pub(super) fn width_asked_for() -> Option<usize> {
    let columns: usize = std::env::var("COLUMNS").ok()?.parse().ok()?;
    (columns > 0).then_some(columns)
}
