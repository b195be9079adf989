//! `microc run`

use std::ffi::OsString;
use std::io::{self, IsTerminal, LineWriter, Write};
use std::path::PathBuf;

use anyhow::Result;
use clap::{ArgMatches, Command};

use super::Subcommand;
use crate::cli::files::streams;
use crate::cli::flags::shared::{self, SourceFlags};
use crate::cli::flags::{value, values, word_list};
use crate::cli::job::Job;
use crate::cli::terminal::{Terminal, TerminalConsole};
use crate::cli::timer::Timer;
use crate::diagnostic::Locale;
use crate::execution::{Exit, Request};

pub(crate) const SUBCOMMAND: Subcommand = Subcommand {
    name: "run",
    examples: &["microc run suma.mic 3 4", "microc run primes.ci"],
    describe,
    run,
};

fn describe(command: Command, locale: Locale) -> Command {
    command
        .about(locale.pick(
            "Run a program in any of the three languages, with no executable",
            "Ejecuta un programa de cualquiera de los tres lenguajes, sin crear un ejecutable",
        ))
        .arg(shared::file(locale))
        .arg(word_list("numbers", locale.pick("NUMBER", "NÚMERO")).help(locale.pick(
            "The program's input [default for Micro: standard input]",
            "La entrada del programa [por omisión, en Micro: la entrada estándar]",
        )))
        .arg(shared::fold(locale))
        .args(shared::reading(locale))
        .args(shared::running(locale))
}

fn run(matches: &ArgMatches, terminal: Terminal) -> Result<Exit> {
    let file: PathBuf = value(matches, "file");
    let numbers: Vec<OsString> = values(matches, "numbers");
    let flags = SourceFlags::read(matches);
    let timer = Timer::start(flags.timeout, terminal)?;
    let job = Job::new(&file, flags)?;
    let arguments = job.program_arguments(&numbers)?;

    let mut stdin = streams::stdin()?;
    let mut stderr = io::stderr();
    let mut request = Request::new(&mut stdin, terminal.locale);
    request.arguments = &arguments;
    request.bounds = timer.bounds();
    // With no arguments, the program's input is standard input.
    if arguments.is_empty() {
        request.encoding = streams::encoding_of_partly_read_stdin();
        if io::stdin().is_terminal() {
            request.prompts = Some(&mut stderr);
        }
    }

    let mut console = TerminalConsole { output: output()?, source: &job.source, terminal };
    let exit = job.language.run(&job.source, job.options, request, &mut console).exit;
    streams::give_back_unread_input(&stdin);
    Ok(exit)
}

/// A person who watches a long run sees each line as soon as it is written.
fn output() -> io::Result<Box<dyn Write>> {
    if io::stdout().is_terminal() {
        Ok(Box::new(LineWriter::new(streams::unbuffered_stdout()?)))
    } else {
        Ok(Box::new(streams::stdout()?))
    }
}
