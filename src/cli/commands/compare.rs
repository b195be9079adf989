//! `microc compare`

use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use clap::{ArgMatches, Command};

use super::Subcommand;
use super::grade::exit_for;
use crate::cli::files::{read_source, shown};
use crate::cli::flags::shared::{self, SourceFlags};
use crate::cli::flags::{required_path, value};
use crate::cli::job::Job;
use crate::cli::output::Document;
use crate::cli::terminal::Terminal;
use crate::diagnostic::{Locale, text};
use crate::execution::Exit;
use crate::grade::{self, MAX_ANSWER_BYTES, MAX_EXERCISE_BYTES};
use crate::language::has_source_extension;

pub(super) const SUBCOMMAND: Subcommand = Subcommand {
    name: "compare",
    examples: &["microc compare suma.mic answer.txt"],
    describe,
    run,
};

fn describe(command: Command, locale: Locale) -> Command {
    command
        .about(locale.pick(
            "Check a three-address listing written by hand",
            "Revisa un listado de tres direcciones escrito a mano",
        ))
        .arg(shared::file(locale))
        .arg(
            required_path("answer", locale.pick("ANSWER", "RESPUESTA"))
                .help(locale.pick("The listing to check", "El listado que se revisa")),
        )
        .arg(Document::flag(locale))
}

fn run(matches: &ArgMatches, terminal: Terminal) -> Result<Exit> {
    let file: PathBuf = value(matches, "file");
    let path: PathBuf = value(matches, "answer");
    let document = Document::of_text(matches, &[&file, &path])?;
    let job = Job::micro_only(SUBCOMMAND.name, &file, SourceFlags::default())?;
    refuse_if_over(MAX_EXERCISE_BYTES, job.source.text().len() as u64, &file)?;
    // The size of a pipe is known only after it has been read.
    refuse_if_over(MAX_ANSWER_BYTES, path.metadata().map_or(0, |file| file.len()), &path)?;
    let answer = read_source(&path)?;
    refuse_if_over(MAX_ANSWER_BYTES, answer.text().len() as u64, &path)?;
    if job.report(job.program().check(), terminal) == Exit::SourceErrors {
        if has_source_extension(answer.name()) && !has_source_extension(job.source.name()) {
            terminal.note(&text!(
                "the program goes first, and the answer second",
                "primero va el programa, y después la respuesta"
            ));
        }
        return Ok(Exit::SourceErrors);
    }
    let comparison = grade::compare(job.program(), &answer);
    document.write(|out| {
        for note in &comparison.notes {
            writeln!(out, "{}", note.get(terminal.locale))?;
        }
        Ok(())
    })?;
    Ok(exit_for(comparison.computes_the_same))
}

fn refuse_if_over(limit: usize, bytes: u64, path: &Path) -> Result<()> {
    if bytes > limit as u64 {
        let name = shown(path);
        let kibibytes = limit >> 10;
        bail!(text!(
            "`{name}` is too large for `compare`, whose limit for it is {kibibytes} KiB",
            "`{name}` es demasiado grande para `compare`, cuyo límite para él es de {kibibytes} KiB"
        ));
    }
    Ok(())
}
