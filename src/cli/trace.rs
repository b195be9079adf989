//! `microc trace`

use anyhow::Result;

use super::arguments::{System, Trace, TraceFormat};
use super::job::Job;
use super::streams;
use super::terminal::Terminal;
use crate::execution::Exit;
use crate::micro::{Program, Symbols};
use crate::study::{self, Event, Step, TraceTable};
use crate::x86::Origin;

pub(super) fn trace(options: &Trace, terminal: Terminal) -> Result<Exit> {
    let job = Job::micro_only("trace", &options.file, options.reading, options.folding)?;
    let program = job.program();
    let target = System::default().target();
    let origin = Origin { target, ..Origin::new(job.source.name(), terminal.locale) };
    let mut table = match options.format {
        TraceFormat::Markdown => {
            TraceTable { is_markdown: true, ..TraceTable::new(program, options.actions) }
        }
        _ => table_for(program, options.actions, terminal),
    };
    let diagnostics = streams::print(|out| {
        if options.format != TraceFormat::Json {
            table.write_header(out)?;
        }
        let mut write = |step: Step| match options.format {
            TraceFormat::Text | TraceFormat::Markdown => table.write_step(step, out),
            TraceFormat::Json if options.actions && !matches!(step.event, Event::Action(_)) => {
                Ok(())
            }
            TraceFormat::Json => writeln!(out, "{}", step.to_json(&job.source, program.keywords)),
        };
        let (diagnostics, written) =
            study::trace(program, &mut Symbols::default(), origin, &mut write);
        written.map(|()| diagnostics)
    })?;
    Ok(job.report(diagnostics, terminal))
}

pub(super) fn table_for(program: Program, actions_only: bool, terminal: Terminal) -> TraceTable {
    let width = super::terminal::width_of(std::io::stdout());
    TraceTable {
        width,
        colour: terminal.colours_stdout(),
        ..TraceTable::new(program, actions_only)
    }
}
