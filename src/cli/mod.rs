//! The command line: arguments, files, terminals and exit codes.
//!
//! `arguments` finds out which subcommand the user wants, and `commands` has a file or a folder for
//! each subcommand. The other modules serve the subcommands.

mod arguments;
mod bug;
mod commands;
mod files;
mod flags;
mod job;
mod output;
mod own_window;
mod platform;
mod terminal;
mod timer;

use std::ffi::OsString;

use anyhow::Result;

use crate::execution::Exit;
use crate::stack::with_deep_stack;
use arguments::Invocation;
use platform::signals;
use terminal::Terminal;

pub(crate) fn main() -> Exit {
    let words = arguments::typed_words();
    let terminal = Terminal::new(&words);
    bug::report_panics(terminal);
    let has_own_window = own_window::is_open(words.get(1..).unwrap_or_default());
    let exit = match run(words, terminal, has_own_window) {
        Ok(exit) => exit,
        Err(error) => terminal.report_failure(&error),
    };
    if has_own_window {
        own_window::explain_and_wait(terminal);
    }
    exit
}

fn run(words: Vec<OsString>, terminal: Terminal, has_own_window: bool) -> Result<Exit> {
    match arguments::parse(words, terminal)? {
        Invocation::Answered(exit) => Ok(exit),
        // Micro's parser needs little stack, and a build must start quickly.
        Invocation::Build(mut options) => {
            options.was_dropped = has_own_window;
            commands::build::build(&options, terminal)
        }
        Invocation::Other(subcommand, matches) => {
            // Running out of memory is no bug. It gets the exit code of a tool that cannot work.
            signals::exit_instead_of_aborting(Exit::Usage as i32);
            with_deep_stack(|| (subcommand.run)(&matches, terminal))
        }
    }
}
