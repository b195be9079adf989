//! `-o FILE`, for the subcommands that print a document. A shell's `>` is not enough, because
//! PowerShell changes the encoding of the text that it redirects.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use clap::parser::ValueSource;
use clap::{Arg, ArgMatches};

use super::{Destination, Draft, NamedBy, Product};
use crate::cli::files::{is_standard_stream, shown};
use crate::cli::flags::{Choices, given, shared};
use crate::cli::terminal::{Terminal, width_asked_for, width_of};
use crate::diagnostic::{Locale, Text, text};
use crate::language::has_source_extension;

/// The endings of a file's name, each with the format that it asks for.
const ENDINGS: Choices<&str> = Choices(&[
    ("json", "json"),
    ("jsonl", "json"),
    ("md", "markdown"),
    ("markdown", "markdown"),
    ("dot", "dot"),
    ("gv", "dot"),
    ("svg", "svg"),
    ("csv", "csv"),
    // microc writes none of these. They are listed so that `-o tree.png` does not get plain text.
    ("png", "png"),
    ("jpg", "jpeg"),
    ("jpeg", "jpeg"),
    ("gif", "gif"),
    ("bmp", "bmp"),
    ("webp", "webp"),
    ("pdf", "pdf"),
    ("html", "html"),
    ("htm", "html"),
    ("doc", "doc"),
    ("docx", "docx"),
    ("odt", "odt"),
    ("xls", "xls"),
    ("xlsx", "xlsx"),
    ("ods", "ods"),
]);

pub(crate) struct Document {
    destination: Destination,
    is_standard_output: bool,
}

impl Document {
    pub(crate) fn flag(locale: Locale) -> Arg {
        shared::output(locale).help(locale.pick(
            "Write to this file instead of standard output",
            "Escribe en este archivo, en vez de en la salida estándar",
        ))
    }

    /// Like `flag`, for a subcommand that also has `--format`.
    pub(crate) fn flag_with_formats(locale: Locale) -> Arg {
        shared::output(locale).help(locale.pick(
            "Write to this file; without --format, its ending picks the format",
            "Escribe en este archivo; sin --format, su extensión elige el formato",
        ))
    }

    /// Call this before the work starts, so that a wrong `-o` is refused at once. The document
    /// never replaces one of the `sources` that it is made from.
    pub(crate) fn new(matches: &ArgMatches, sources: &[&Path]) -> Result<Self> {
        let path: PathBuf = given(matches, "output").unwrap_or_else(|| "-".into());
        let destination = Destination::new(&path, NamedBy::User, Product::Document, sources)?;
        destination.refuse_missing_folder()?;
        // No document is a program. `check` would take it for one, and `-o` would never replace it.
        let name = shown(destination.path());
        if !destination.is_direct() && has_source_extension(&name) {
            bail!(text!(
                "`{name}` is named like a source, and this subcommand writes no source; change the ending",
                "`{name}` tiene nombre de archivo fuente, y este subcomando no escribe ninguno; cambie la extensión"
            ));
        }
        Ok(Self { destination, is_standard_output: is_standard_stream(&path) })
    }

    /// Like `new`, for a subcommand that has no `--format` and writes only text.
    pub(crate) fn of_text(matches: &ArgMatches, sources: &[&Path]) -> Result<Self> {
        let path: PathBuf = given(matches, "output").unwrap_or_default();
        if let Some(wanted) = format_asked_by(&path) {
            bail!(cannot_write_format(&path, wanted, |_| false));
        }
        Self::new(matches, sources)
    }

    /// The number of columns to keep to. A file does not take the terminal's.
    pub(crate) fn width(&self) -> Option<usize> {
        if self.is_standard_output { width_of(io::stdout()) } else { width_asked_for() }
    }

    pub(crate) fn has_colour(&self, terminal: Terminal) -> bool {
        if self.is_standard_output { terminal.colours_stdout() } else { terminal.always_colours() }
    }

    /// Calls `fill` to write the whole document, and gives what `fill` gave.
    pub(crate) fn write<T>(&self, fill: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> Result<T> {
        let mut value = None;
        self.destination.write(|out| {
            let mut out = BufWriter::with_capacity(64 << 10, out);
            value = Some(fill(&mut out)?);
            out.flush()?;
            Ok(Draft::Keep)
        })?;
        Ok(value.expect("a write that succeeds has called `fill`"))
    }
}

/// The format that `--format` names. Without that flag, the ending of the file of `-o` decides.
pub(crate) fn chosen_format<T: Copy + PartialEq>(
    formats: &Choices<T>,
    matches: &ArgMatches,
) -> Result<T> {
    let format = formats.value(matches, "format");
    if matches.value_source("format") == Some(ValueSource::CommandLine) {
        return Ok(format);
    }
    let path: PathBuf = given(matches, "output").unwrap_or_default();
    let Some(wanted) = format_asked_by(&path) else { return Ok(format) };
    match formats.meaning_of(wanted) {
        Some(format) => Ok(format),
        None => bail!(cannot_write_format(&path, wanted, |it| formats.meaning_of(it).is_some())),
    }
}

pub(crate) fn format_asked_by(path: &Path) -> Option<&'static str> {
    ENDINGS.meaning_of(&path.extension()?.to_string_lossy().to_lowercase())
}

fn cannot_write_format(path: &Path, format: &str, can_write: impl Fn(&str) -> bool) -> Text {
    let name = shown(path);
    let mut endings = String::from("`.txt`");
    for (ending, other_format) in ENDINGS.0 {
        if can_write(other_format) {
            endings += &format!(", `.{ending}`");
        }
    }
    text!(
        "the name `{name}` asks for the format `{format}`, which this subcommand does not write; its endings are {endings}",
        "el nombre `{name}` pide el formato `{format}`, que este subcomando no escribe; sus extensiones son {endings}"
    )
}
