//! `microc runtime`

use anyhow::Result;
use clap::{ArgMatches, Command};

use super::Subcommand;
use crate::cli::flags::shared;
use crate::cli::output::Document;
use crate::cli::terminal::Terminal;
use crate::diagnostic::Locale;
use crate::execution::Exit;

pub(super) const SUBCOMMAND: Subcommand =
    Subcommand { name: "runtime", examples: &["microc runtime -o runtime.c"], describe, run };

fn describe(command: Command, locale: Locale) -> Command {
    command
        .about(locale.pick(
            "Print the C source of the runtime",
            "Muestra el código C de la biblioteca de ejecución",
        ))
        .arg(Document::flag(locale))
        .arg(shared::target(locale))
}

fn run(matches: &ArgMatches, _: Terminal) -> Result<Exit> {
    let target = shared::chosen_target(matches).unwrap_or(shared::DEFAULT_TARGET);
    Document::of_text(matches, &[])?
        .write(|out| out.write_all(target.runtime_source().as_bytes()))?;
    Ok(Exit::Success)
}
