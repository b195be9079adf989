//! The command line: arguments, files, terminals and exit codes. One file for each subcommand.

mod arguments;
mod build;
mod check;
mod completions;
mod destination;
mod error_report;
mod files;
mod grade;
mod help;
mod job;
mod keyboard;
mod manual;
mod platform;
mod repl;
mod replaceable;
mod run;
mod second_core;
mod serve;
mod show;
mod signals;
mod spanish;
mod streams;
mod subject;
mod terminal;
mod toolchain;
mod trace;
mod usage;

use std::io::{self, ErrorKind};

use anyhow::Result;

use crate::diagnostic::{Text, text};
use crate::execution::Exit;
use crate::source::Source;
use crate::stack::with_deep_stack;
use arguments::Command;
use files::Rejected;
use terminal::Terminal;

pub(crate) fn main() -> Exit {
    // The shells of Windows leave `*.mic` to the program.
    let arguments: Vec<_> = wild::args_os().collect();
    let terminal = Terminal::new(&arguments);
    let outcome = usage::parse(arguments, terminal).and_then(|command| match &command {
        // Micro's parser needs little stack, and the usual build must start quickly.
        Command::Build(_) => dispatch(&command, terminal),
        _ => {
            signals::exit_instead_of_aborting(Exit::Usage as i32);
            with_deep_stack(|| dispatch(&command, terminal))
        }
    });
    outcome.unwrap_or_else(|error| explain(&error, terminal))
}

fn dispatch(command: &Command, terminal: Terminal) -> Result<Exit> {
    match command {
        Command::Build(options) => return build::build(options, terminal),
        Command::Run(options) => return run::run(options, terminal),
        Command::Check(options) => return check::check(options, terminal),
        Command::Trace(options) => return trace::trace(options, terminal),
        Command::Show(options) => return show::show(options, terminal),
        Command::Grade(options) => return grade::grade(options, terminal),
        Command::Compare(options) => return grade::compare(options, terminal),
        Command::Repl(options) => return repl::repl(options, terminal),
        Command::Serve { port } => serve::serve(*port, terminal)?,
        Command::Runtime(system) => {
            streams::print(|out| out.write_all(system.target().runtime_source().as_bytes()))?
        }
        Command::Completions { shell } => streams::print(|out| completions::write(*shell, out))?,
        Command::Man => streams::print(manual::write_man_page)?,
    }
    Ok(Exit::Success)
}

/// Errors about files are `Text` by now, so a bare `io::Error` is about standard output.
fn explain(error: &anyhow::Error, terminal: Terminal) -> Exit {
    if let Some(Rejected { name, diagnostic }) = error.downcast_ref() {
        terminal.diagnostic(diagnostic, &Source::empty(name));
        return Exit::SourceErrors;
    }
    match (error.downcast_ref::<Text>(), error.downcast_ref::<io::Error>()) {
        (Some(message), _) => terminal.error(message),
        // The reader has seen enough, as with `| head`.
        (_, Some(error)) if error.kind() == ErrorKind::BrokenPipe => {}
        (_, Some(error)) => terminal.error(&text!(
            "cannot write to standard output: {cause}",
            "no se puede escribir en la salida estándar: {cause}";
            cause = files::cause(error)
        )),
        _ => terminal.error(&text!("{error}", "{error}")),
    }
    Exit::Usage
}
