//! From the words that the user typed to the subcommand that must run. The `clap` library does the
//! parsing, from the descriptions in `commands`.

mod errors;
mod question_mark;
mod reorder;
mod unquoted;

use std::ffi::OsString;

use anyhow::Result;
use clap::ArgMatches;
use clap::error::ErrorKind;

use super::commands::{Subcommand, build, help, overview, run, show};
use super::files::has_wildcard;
use super::terminal::Terminal;
use crate::execution::Exit;

/// What the words ask for.
pub(super) enum Invocation {
    /// They asked for help or for the version, or they were wrong. The answer has been printed.
    Answered(Exit),
    Build(build::Options),
    Other(&'static Subcommand, ArgMatches),
}

/// The program's own name and its arguments.
pub(super) fn typed_words() -> Vec<OsString> {
    let words: Vec<OsString> = std::env::args_os().collect();
    if words.iter().any(|word| question_mark::asks_for_help(word)) {
        return question_mark::spelled_as_help(words);
    }
    // The shells of Windows do not expand `*.mic`, so `wild` does it there. It would also take
    // `tarea[1].mic` for a pattern that means `tarea1.mic`, so it is used only when it is needed.
    if cfg!(windows) && words.iter().any(|word| has_wildcard(word)) {
        return wild::args_os().collect();
    }
    words
}

/// The first of the `words` is the program's own name.
pub(super) fn parse(mut words: Vec<OsString>, terminal: Terminal) -> Result<Invocation> {
    unquoted::refuse_name_in_pieces(words.get(1..).unwrap_or_default())?;
    let Some(subcommand) = reorder::put_subcommand_first(&mut words)? else {
        return Ok(Invocation::Answered(answer_without_subcommand(&words, terminal)?));
    };
    let is_build = subcommand.name == build::SUBCOMMAND.name;
    if is_build && let Some(options) = build::Options::without_clap(&words[2..]) {
        return Ok(Invocation::Build(options));
    }
    if subcommand.name == run::SUBCOMMAND.name || subcommand.name == show::SUBCOMMAND.name {
        words = reorder::put_program_arguments_last(words);
    }

    let command = subcommand.command(terminal.locale);
    match command.try_get_matches_from(&words[1..]) {
        Ok(matches) if is_build => Ok(Invocation::Build(build::Options::read(&matches))),
        Ok(matches) => Ok(Invocation::Other(subcommand, matches)),
        Err(error) if error.kind() == ErrorKind::DisplayHelp => {
            terminal.show(&help::of_subcommand(subcommand, terminal.locale).for_stdout())?;
            Ok(Invocation::Answered(Exit::Success))
        }
        Err(error) => {
            if is_build {
                errors::refuse_extra_argument_to_build(&error, &words[2..])?;
            }
            errors::report(&error, Some(subcommand), terminal);
            Ok(Invocation::Answered(Exit::Usage))
        }
    }
}

/// Answers `microc`, `microc --help` and `microc --version`.
fn answer_without_subcommand(words: &[OsString], terminal: Terminal) -> Result<Exit> {
    let page = help::of_microc(terminal.locale);
    match overview::command(terminal.locale).try_get_matches_from(words) {
        Ok(_) => {
            terminal.print(&page.for_stderr());
            Ok(Exit::Usage)
        }
        Err(error) if error.kind() == ErrorKind::DisplayHelp => {
            terminal.show(&page.for_stdout())?;
            Ok(Exit::Success)
        }
        Err(error) if error.kind() == ErrorKind::DisplayVersion => {
            terminal.show(&error.to_string())?;
            Ok(Exit::Success)
        }
        Err(error) => {
            errors::report(&error, None, terminal);
            Ok(Exit::Usage)
        }
    }
}
