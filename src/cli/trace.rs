//! `microc trace`

use anyhow::Result;

use super::arguments::{LineFormat, Trace};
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
    let origin = Origin::new(job.source.name(), terminal.locale);
    let mut table = table_for(program, options.actions, terminal);
    let diagnostics = streams::print(|out| {
        if options.format == LineFormat::Text {
            table.write_header(out)?;
        }
        let mut write = |step: Step| match options.format {
            LineFormat::Text => table.write_step(step, out),
            LineFormat::Json if options.actions && !matches!(step.event, Event::Action(_)) => {
                Ok(())
            }
            LineFormat::Json => writeln!(out, "{}", step.to_json(&job.source, program.keywords)),
        };
        let (diagnostics, written) =
            study::trace(program, &mut Symbols::default(), origin, &mut write);
        written.map(|()| diagnostics)
    })?;
    Ok(job.report(diagnostics, terminal))
}

pub(super) fn table_for(program: Program, actions_only: bool, terminal: Terminal) -> TraceTable {
    let width =
        terminal_size::terminal_size_of(std::io::stdout()).map(|(width, _)| usize::from(width.0));
    TraceTable { program, actions_only, width, colour: terminal.colours_stdout(), rows: 0 }
}
