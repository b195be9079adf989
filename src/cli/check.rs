//! `microc check`

use anyhow::Result;

use super::arguments::{Check, Folding, LineFormat, Running};
use super::files::Rejected;
use super::job::Job;
use super::streams;
use super::terminal::Terminal;
use crate::execution::Exit;
use crate::source::Source;

/// Goes on past a bad or missing file, and gives the highest exit code of them all.
pub(super) fn check(options: &Check, terminal: Terminal) -> Result<Exit> {
    let running =
        Running { folding: Folding::default(), reading: options.reading, until_as_while: false };
    let mut worst = Exit::Success;
    for path in &options.files {
        let (diagnostics, source) =
            match Job::new(path, running).map_err(anyhow::Error::downcast::<Rejected>) {
                Ok(job) => (job.language.check(&job.source, job.options), job.source),
                Err(Ok(rejected)) => (rejected.diagnostic.into(), Source::empty(&rejected.name)),
                Err(Err(error)) => {
                    worst = worst.max(super::explain(&error, terminal));
                    continue;
                }
            };
        worst = worst.max(match options.format {
            LineFormat::Text => terminal.report(&diagnostics, &source),
            LineFormat::Json => {
                let mut objects =
                    diagnostics.iter().map(|found| found.to_json(&source, terminal.locale));
                streams::print(|out| objects.try_for_each(|object| writeln!(out, "{object}")))?;
                terminal.conclude(&diagnostics)
            }
        });
    }
    Ok(worst)
}
