//! Standard error: the language and colour of messages.

use std::io::{self, Write};

use anstream::{AutoStream, ColorChoice};

use super::arguments::{Cli, Messages};
use crate::diagnostic::{Diagnostic, Diagnostics, Locale, Severity, Text, render, render_headline};
use crate::execution::Exit;
use crate::source::Source;

#[derive(Clone, Copy)]
pub(super) struct Terminal {
    pub locale: Locale,
    colour: ColorChoice,
}

impl Terminal {
    pub(super) fn from_environment() -> Self {
        let mut settings =
            ["LC_ALL", "LC_MESSAGES", "LANG"].into_iter().filter_map(std::env::var_os);
        let setting = settings.find(|value| !value.is_empty()).unwrap_or_default();
        let is_spanish = setting.as_encoded_bytes().starts_with(b"es");
        Self {
            locale: if is_spanish { Locale::Spanish } else { Locale::English },
            colour: ColorChoice::Auto,
        }
    }

    pub(super) fn with_options(self, cli: &Cli) -> Self {
        let locale = match cli.messages {
            Some(Messages::Es) => Locale::Spanish,
            Some(Messages::En) => Locale::English,
            None => self.locale,
        };
        let colour = match cli.color {
            clap::ColorChoice::Auto => ColorChoice::Auto,
            clap::ColorChoice::Always => ColorChoice::Always,
            clap::ColorChoice::Never => ColorChoice::Never,
        };
        Self { locale, colour }
    }

    pub(super) fn colours_stdout(self) -> bool {
        AutoStream::new(io::stdout(), self.colour).current_choice() != ColorChoice::Never
    }

    /// If standard error cannot be written, there is nowhere left to say so.
    pub(super) fn print(self, styled: &str) {
        let _ = AutoStream::new(io::stderr(), self.colour).write_all(styled.as_bytes());
    }

    pub(super) fn error(self, message: &Text) {
        self.print(&render_headline(Some(Severity::Error), message.get(self.locale), self.locale));
    }

    pub(super) fn note(self, message: &Text) {
        self.print(&render_headline(None, message.get(self.locale), self.locale));
    }

    pub(super) fn diagnostic(self, diagnostic: &Diagnostic, source: &Source) {
        self.print(&render(diagnostic, source, self.locale));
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
