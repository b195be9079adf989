//! `microc trace`

use std::path::PathBuf;

use anyhow::Result;
use clap::{ArgMatches, Command};

use super::Subcommand;
use super::show::exercises::{conclude, sheet_width};
use crate::cli::flags::shared::{self, SourceFlags};
use crate::cli::flags::{Choices, is_set, switch, value};
use crate::cli::job::Job;
use crate::cli::output::{Document, chosen_format};
use crate::cli::terminal::Terminal;
use crate::diagnostic::Locale;
use crate::execution::Exit;
use crate::micro::Symbols;
use crate::report::json;
use crate::study::exercises::Scanning;
use crate::study::{self, Event, Step, TraceTable};
use crate::x86::Origin;

pub(super) const SUBCOMMAND: Subcommand = Subcommand {
    name: "trace",
    examples: &[
        "microc trace suma.mic",
        "microc trace --actions -O suma.mic",
        "microc trace --scanner suma.mic",
        "microc trace suma.mic -o suma.md",
    ],
    describe,
    run,
};

#[derive(Clone, Copy, PartialEq)]
enum Format {
    Text,
    Json,
    Markdown,
}

const FORMATS: Choices<Format> =
    Choices(&[("text", Format::Text), ("json", Format::Json), ("markdown", Format::Markdown)]);

fn describe(command: Command, locale: Locale) -> Command {
    command
        .about(locale.pick(
            "Show each step of the Micro parser and its action symbols",
            "Muestra cada paso del analizador de Micro y sus símbolos de acción",
        ))
        .arg(shared::file(locale))
        .arg(switch("actions").help(locale.pick(
            "Keep only the action symbols, with the NASM that each one emits",
            "Deja solo los símbolos de acción, con el NASM que emite cada uno",
        )))
        .arg(switch("scanner").conflicts_with_all(["actions", "fold"]).help(locale.pick(
            "Trace the course's scanner instead, one character at a time",
            "Sigue en cambio el scanner del curso, carácter por carácter",
        )))
        .arg(
            shared::format(&FORMATS, locale)
                .help(locale.pick("With json, one object a line", "Con json, un objeto por línea")),
        )
        .arg(Document::flag_with_formats(locale))
        .arg(shared::fold(locale))
        .args(shared::reading(locale))
}

fn run(matches: &ArgMatches, terminal: Terminal) -> Result<Exit> {
    let file: PathBuf = value(matches, "file");
    let actions_only = is_set(matches, "actions");
    let format = chosen_format(&FORMATS, matches)?;
    let document = Document::new(matches, &[&file])?;
    let job = Job::micro_only(SUBCOMMAND.name, &file, SourceFlags::read(matches))?;
    if is_set(matches, "scanner") {
        return trace_scanner(&job, format, &document, terminal);
    }
    let program = job.program();
    let origin = Origin {
        target: shared::DEFAULT_TARGET,
        ..Origin::new(job.source.name(), terminal.locale)
    };
    let mut table = if format == Format::Markdown {
        TraceTable { is_markdown: true, ..TraceTable::new(program, actions_only) }
    } else {
        TraceTable {
            width: document.width(),
            colour: document.has_colour(terminal),
            ..TraceTable::new(program, actions_only)
        }
    };

    let diagnostics = document.write(|out| {
        if format != Format::Json {
            table.write_header(out)?;
        }
        let mut write_step = |step: Step| {
            if format != Format::Json {
                return table.write_step(step, out);
            }
            if actions_only && !matches!(step.event, Event::Action(_)) {
                return Ok(());
            }
            writeln!(out, "{}", json::to_text(&step.to_json(&job.source, program.keywords)))
        };
        let (diagnostics, written) =
            study::trace(program, &mut Symbols::default(), origin, &mut write_step);
        written?;
        Ok(diagnostics)
    })?;
    Ok(job.report(diagnostics, terminal))
}

fn trace_scanner(
    job: &Job,
    format: Format,
    document: &Document,
    terminal: Terminal,
) -> Result<Exit> {
    let program = job.program();
    let sheet = Scanning::new(program, &job.source).sheet();
    let notes = sheet.notes.clone();
    let is_complete = sheet.is_complete;
    document.write(|out| match format {
        Format::Text => sheet.write_text(program.keywords, sheet_width(document), out),
        Format::Json => sheet.write_json_lines(out),
        Format::Markdown => sheet.write_markdown(program.keywords, out),
    })?;
    let exit = job.report(program.check(), terminal);
    Ok(conclude(&notes, is_complete, exit, terminal))
}
