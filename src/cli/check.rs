//! `microc check`

use std::io::{self, IsTerminal};
use std::path::Path;

use anyhow::Result;

use super::arguments::{Check, LineFormat, Running};
use super::files::{Rejected, sources_in};
use super::job::Job;
use super::streams;
use super::terminal::Terminal;
use crate::diagnostic::text;
use crate::execution::Exit;
use crate::source::Source;

/// Goes on past a bad or missing file, and gives the highest exit code of them all.
pub(super) fn check(options: &Check, terminal: Terminal) -> Result<Exit> {
    let mut exits = Vec::new();
    for given in &options.files {
        for path in if given.is_dir() { sources_in(given) } else { vec![Ok(given.clone())] } {
            exits.push(match path {
                Ok(path) => check_file(&path, options, terminal)?,
                Err(message) => super::explain(&message.into(), terminal),
            });
        }
    }
    let is_batch = exits.len() > 1 || options.files[0].is_dir();
    if is_batch && io::stderr().is_terminal() {
        let passed = exits.iter().filter(|exit| **exit == Exit::Success).count();
        let failed = exits.len() - passed;
        let count = text!(
            "files: {passed} passed, {failed} failed",
            "archivos: {passed} bien, {failed} con errores"
        );
        terminal.print(&format!("{}\n", count.get(terminal.locale)));
    }
    Ok(exits.into_iter().max().unwrap_or(Exit::Success))
}

fn check_file(path: &Path, options: &Check, terminal: Terminal) -> Result<Exit> {
    let running = Running { reading: options.reading, ..Running::default() };
    let (diagnostics, source) =
        match Job::new(path, running).map_err(anyhow::Error::downcast::<Rejected>) {
            Ok(job) => (job.language.check(&job.source, job.options), job.source),
            Err(Ok(rejected)) => (rejected.diagnostic.into(), Source::empty(&rejected.name)),
            Err(Err(error)) => return Ok(super::explain(&error, terminal)),
        };
    if options.format == LineFormat::Text {
        return Ok(terminal.report(&diagnostics, &source));
    }
    let mut objects = diagnostics.iter().map(|found| found.to_json(&source, terminal.locale));
    streams::print(|out| objects.try_for_each(|object| writeln!(out, "{object}")))?;
    Ok(terminal.conclude(&diagnostics))
}
