//! The subcommands. The file of each one holds its flags, its help and what it does.
//!
//! To add a subcommand, copy `runtime.rs`, which is the shortest, and list the copy in [`ALL`].

pub(super) mod build;
mod check;
mod compare;
mod completions;
mod grade;
pub(super) mod help;
mod man;
pub(super) mod overview;
mod repl;
pub(super) mod run;
mod runtime;
mod serve;
pub(super) mod show;
mod trace;

use std::ffi::OsStr;

use anyhow::Result;
use clap::{ArgMatches, Command};

use super::flags::shared;
use super::terminal::Terminal;
use crate::diagnostic::Locale;
use crate::execution::Exit;

/// The help, the manual page and the completion scripts list them in this order.
pub(super) const ALL: &[Subcommand] = &[
    build::SUBCOMMAND,
    run::SUBCOMMAND,
    check::SUBCOMMAND,
    trace::SUBCOMMAND,
    show::SUBCOMMAND,
    grade::SUBCOMMAND,
    compare::SUBCOMMAND,
    repl::SUBCOMMAND,
    serve::SUBCOMMAND,
    runtime::SUBCOMMAND,
    completions::SUBCOMMAND,
    man::SUBCOMMAND,
    help::SUBCOMMAND,
];

pub(crate) struct Subcommand {
    pub name: &'static str,
    /// Command lines, with which its help starts.
    pub examples: &'static [&'static str],
    /// Adds its summary and its arguments to an empty command, in the user's language.
    pub describe: fn(Command, Locale) -> Command,
    pub run: fn(&ArgMatches, Terminal) -> Result<Exit>,
}

impl Subcommand {
    /// The whole description that clap needs.
    pub(crate) fn command(&self, locale: Locale) -> Command {
        let empty = Command::new(self.name).disable_help_flag(true);
        (self.describe)(empty, locale).args(shared::everywhere(locale))
    }
}

pub(super) fn find(name: &OsStr) -> Option<&'static Subcommand> {
    ALL.iter().find(|subcommand| name == subcommand.name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_description_is_valid_and_translated() {
        for subcommand in ALL {
            let english = subcommand.command(Locale::English);
            let spanish = subcommand.command(Locale::Spanish);
            assert_ne!(english.get_about(), spanish.get_about(), "{}", subcommand.name);
            for (english, spanish) in english.get_arguments().zip(spanish.get_arguments()) {
                assert_ne!(english.get_help(), spanish.get_help(), "{}", english.get_id());
            }
            english.debug_assert();
        }
    }
}
