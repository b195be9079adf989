//! Standard error: the language and colour of messages.

use std::ffi::OsString;
use std::io::{self, Write};

use anstream::adapter::strip_str;
use anstream::{AutoStream, ColorChoice};

use super::platform;
use super::streams::{self, Patient};
use crate::diagnostic::{Diagnostic, Diagnostics, Locale, Severity, Text, render, render_headline};
use crate::execution::Exit;
use crate::source::Source;

#[derive(Clone, Copy)]
pub(super) struct Terminal {
    pub locale: Locale,
    colour: ColorChoice,
}

impl Terminal {
    /// The arguments are read here before they are parsed, so that help and usage errors obey them.
    pub(super) fn new(arguments: &[OsString]) -> Self {
        let locale = match value_of("--messages", arguments) {
            Some("es") => Locale::Spanish,
            Some("en") => Locale::English,
            _ => users_locale(),
        };
        let colour = match value_of("--color", arguments) {
            Some("always") => ColorChoice::Always,
            Some("never") => ColorChoice::Never,
            _ => ColorChoice::Auto,
        };
        Self { locale, colour }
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

    pub(super) fn print(self, styled: &str) {
        match AutoStream::new(io::stderr(), self.colour).current_choice() {
            ColorChoice::Never => streams::complain(strip_str(styled).to_string().as_bytes()),
            ColorChoice::AlwaysAnsi => streams::complain(styled.as_bytes()),
            // An old Windows console takes calls in place of colour codes.
            choice => {
                _ = Patient(AutoStream::new(io::stderr(), choice)).write_all(styled.as_bytes())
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
        diagnostics.iter().for_each(|diagnostic| self.diagnostic(diagnostic, source));
        self.conclude(diagnostics)
    }

    /// Like `report`, for diagnostics that were printed another way.
    pub(super) fn conclude(self, diagnostics: &Diagnostics) -> Exit {
        diagnostics.limit_notes().for_each(|note| self.note(&note));
        if diagnostics.has_errors() { Exit::SourceErrors } else { Exit::Success }
    }
}

/// The last value given to `option`, as `option value` or `option=value`.
fn value_of<'a>(option: &str, arguments: &'a [OsString]) -> Option<&'a str> {
    let words: Vec<_> = arguments
        .iter()
        .filter_map(|word| word.to_str())
        .take_while(|word| *word != "--")
        .collect();
    words.iter().enumerate().rev().find_map(|(at, word)| match word.strip_prefix(option)? {
        "" => words.get(at + 1).copied(),
        rest => rest.strip_prefix('='),
    })
}

/// Windows and macOS set none of these variables, and are asked instead.
fn users_locale() -> Locale {
    let mut settings = ["LC_ALL", "LC_MESSAGES", "LANG"].into_iter().filter_map(std::env::var_os);
    let setting = settings.find(|value| !value.is_empty());
    let setting = setting.or_else(|| sys_locale::get_locale().map(OsString::from));
    let is_spanish = setting.is_some_and(|name| name.as_encoded_bytes().starts_with(b"es"));
    if is_spanish { Locale::Spanish } else { Locale::English }
}

/// The columns of a terminal; for anything else, those that `COLUMNS` asks for.
pub(super) fn width_of(stream: impl platform::Stream) -> Option<usize> {
    let measured = terminal_size::terminal_size_of(stream).map(|(width, _)| usize::from(width.0));
    measured.or_else(|| std::env::var("COLUMNS").ok()?.parse().ok()).filter(|width| *width > 0)
}
