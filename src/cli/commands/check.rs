//! `microc check`

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::{ArgAction, ArgMatches, Command};

use super::Subcommand;
use crate::cli::files::{UndecodableFile, contents_of, shown_list, streams};
use crate::cli::flags::shared::{self, SourceFlags};
use crate::cli::flags::{Choices, required_path, values};
use crate::cli::job::Job;
use crate::cli::terminal::Terminal;
use crate::diagnostic::{Diagnostics, Locale, text};
use crate::execution::Exit;
use crate::report::json;
use crate::source::Source;

pub(super) const SUBCOMMAND: Subcommand = Subcommand {
    name: "check",
    examples: &["microc check --strict *.mic", "microc check --format json suma.mic"],
    describe,
    run,
};

#[derive(Clone, Copy, PartialEq)]
enum Format {
    Text,
    Json,
}

const FORMATS: Choices<Format> = Choices(&[("text", Format::Text), ("json", Format::Json)]);

fn describe(command: Command, locale: Locale) -> Command {
    let files = required_path("files", locale.pick("FILE", "ARCHIVO"));
    command
        .about(locale.pick(
            "Report the errors and warnings of one or more files",
            "Informa los errores y las advertencias de uno o más archivos",
        ))
        .arg(files.num_args(1..).action(ArgAction::Append).help(locale.pick(
            "The sources, folders to search for them, or - for standard input",
            "Los archivos fuente, carpetas donde buscarlos, o - para la entrada estándar",
        )))
        .arg(shared::format(&FORMATS, locale).help(locale.pick(
            "With json, one object a line on standard output",
            "Con json, un objeto por línea en la salida estándar",
        )))
        .args(shared::reading(locale))
}

/// Goes on after a bad or missing file, and gives the highest exit code of them all.
fn run(matches: &ArgMatches, terminal: Terminal) -> Result<Exit> {
    let paths: Vec<PathBuf> = values(matches, "files");
    let checker = Checker {
        flags: SourceFlags::read(matches),
        format: FORMATS.value(matches, "format"),
        terminal,
    };

    let mut exits = Vec::new();
    let mut skipped = Vec::new();
    for path in &paths {
        if !path.is_dir() {
            exits.push(checker.check(path)?);
            continue;
        }
        let contents = contents_of(path);
        skipped.extend(contents.skipped);
        for found in contents.sources {
            match found {
                Ok(source) => exits.push(checker.check(&source)?),
                Err(message) => exits.push(terminal.report_failure(&message.into())),
            }
        }
    }

    let is_batch = exits.len() > 1 || paths[0].is_dir();
    if is_batch && io::stderr().is_terminal() {
        // A file that was also named by itself has been checked.
        skipped.retain(|file| !paths.contains(file));
        note_skipped(&skipped, terminal);
        print_count(&exits, terminal);
    }
    Ok(exits.into_iter().max().unwrap_or(Exit::Success))
}

/// Without this note, a program that was handed in as `tarea.txt` would seem to have passed.
fn note_skipped(skipped: &[PathBuf], terminal: Terminal) {
    if skipped.is_empty() {
        return;
    }
    terminal.note(&text!(
        "in a folder, only files that are named like sources are checked; to check another, name it. Skipped: {names}",
        "en una carpeta solo se revisan los archivos con nombre de fuente; para revisar otro, nómbrelo. Se omitió: {names}";
        names = shown_list(skipped)
    ));
}

fn print_count(exits: &[Exit], terminal: Terminal) {
    let passed = exits.iter().filter(|exit| **exit == Exit::Success).count();
    let failed = exits.len() - passed;
    let count = text!(
        "files: {passed} passed, {failed} failed",
        "archivos: {passed} bien, {failed} con errores"
    );
    terminal.print(&format!("{}\n", count.get(terminal.locale)));
}

struct Checker {
    flags: SourceFlags,
    format: Format,
    terminal: Terminal,
}

impl Checker {
    /// It fails only if standard output cannot be written.
    fn check(&self, path: &Path) -> io::Result<Exit> {
        let error = match Job::new(path, self.flags) {
            Ok(job) => {
                return self.report(&job.language.check(&job.source, job.options), &job.source);
            }
            Err(error) => error,
        };
        // A file that is not text has a diagnostic, which belongs in the JSON like any other.
        match error.downcast::<UndecodableFile>() {
            Ok(file) => self.report(&file.diagnostic.into(), &Source::empty(&file.name)),
            Err(error) => Ok(self.terminal.report_failure(&error)),
        }
    }

    fn report(&self, diagnostics: &Diagnostics, source: &Source) -> io::Result<Exit> {
        if self.format == Format::Text {
            return Ok(self.terminal.report(diagnostics, source));
        }
        streams::print(|out| {
            for diagnostic in diagnostics.iter() {
                let object = diagnostic.to_json(source, self.terminal.locale);
                writeln!(out, "{}", json::to_text(&object))?;
            }
            Ok(())
        })?;
        Ok(self.terminal.conclude(diagnostics))
    }
}
