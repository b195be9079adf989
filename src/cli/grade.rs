//! `microc grade` and `microc compare`

use std::path::Path;

use anyhow::Result;

use super::arguments::{Compare, Grade, GradingMode, LineFormat, Messages, Reading};
use super::files::{read_source, sources_in};
use super::job::Job;
use super::streams;
use super::subject::Compiler;
use super::terminal::Terminal;
use crate::diagnostic::{Locale, text};
use crate::execution::Exit;
use crate::grade::{self, Case, Known, Mode};
use crate::language::Language;

/// What the file beside a program that holds its input may end in.
const INPUT_EXTENSIONS: [&str; 3] = ["in", "input", "txt"];

fn exit_for(is_right: bool) -> Exit {
    if is_right { Exit::Success } else { Exit::SourceErrors }
}

pub(super) fn grade(options: &Grade, terminal: Terminal) -> Result<Exit> {
    let own = options.programs.as_deref().map(own_cases).transpose()?;
    let known = Known {
        keywords: options
            .keywords
            .map(|set| if set == Messages::Es { Locale::Spanish } else { Locale::English }),
        mode: options
            .mode
            .map(|mode| if mode == GradingMode::Tac { Mode::Code } else { Mode::Results }),
        seed: options.seed,
    };
    let cases = |keywords| {
        own.unwrap_or_else(|| grade::standard_suite(keywords, options.seed, options.random.into()))
    };
    let report = grade::grade(&mut Compiler::new(&options.command, options.timeout), known, cases)?;
    streams::print(|out| match options.format {
        LineFormat::Text => report.write_text(terminal.locale, out),
        LineFormat::Json => report.write_json(terminal.locale, out),
    })?;
    Ok(exit_for(report.is_flawless()))
}

fn own_cases(folder: &Path) -> Result<Vec<Case>> {
    let read = |path: &Path| {
        read_source(path)
            .map_err(|error| error.downcast().unwrap_or_else(|error| text!("{error}", "{error}")))
    };
    let mut cases = Vec::new();
    for path in sources_in(folder) {
        let path = path?;
        if Language::of_file(&path.to_string_lossy()) == Language::Micro {
            let beside = INPUT_EXTENSIONS.iter().map(|extension| path.with_extension(extension));
            let input = beside
                .chain([path.with_added_extension("in")])
                .find(|input| *input != path && input.is_file());
            let (source, input) = (read(&path)?, input.as_deref().map(read).transpose()?);
            cases.push(grade::own_case(
                source.name(),
                source.text(),
                input.as_ref().map(|input| input.text()),
            )?);
        }
    }
    let name = super::files::shown(folder);
    anyhow::ensure!(
        !cases.is_empty(),
        text!("`{name}` has no Micro programs", "`{name}` no contiene programas de Micro")
    );
    Ok(cases)
}

pub(super) fn compare(options: &Compare, terminal: Terminal) -> Result<Exit> {
    let job = Job::micro_only("compare", &options.file, Reading::default(), Default::default())?;
    let answer = read_source(&options.answer)?;
    if let failure @ Exit::SourceErrors = job.report(job.program().check(), terminal) {
        return Ok(failure);
    }
    let (is_right, notes) = grade::compare(job.program(), &answer);
    streams::print(|out| {
        notes.iter().try_for_each(|note| writeln!(out, "{}", note.get(terminal.locale)))
    })?;
    Ok(exit_for(is_right))
}
