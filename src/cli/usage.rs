//! Parses the arguments: supplies the default subcommand, and says what applies when they are wrong.

use std::ffi::OsString;
use std::path::Path;

use anyhow::{Result, bail};
use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{CommandFactory, Parser};

use super::arguments::Cli;
use crate::diagnostic::text;
use crate::source::printable;

/// Listed here so that the usual run builds clap's description of the command only once.
const SUBCOMMANDS: [&str; 11] = [
    "build",
    "run",
    "check",
    "trace",
    "show",
    "repl",
    "serve",
    "runtime",
    "completions",
    "man",
    "help",
];
const OPTIONS_WITH_A_VALUE: [&str; 7] =
    ["--output", "--assembler", "--messages", "--color", "--language", "--format", "--port"];

/// Exits the process after printing help, the version or clap's own errors.
pub(super) fn parse(mut arguments: Vec<OsString>) -> Result<Cli> {
    put_subcommand_first(&mut arguments)?;
    Ok(Cli::try_parse_from(&arguments).unwrap_or_else(|mut error| {
        if error.kind() == ErrorKind::UnknownArgument
            && let Some(tip) = options_of(&arguments[1])
        {
            error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
        }
        error.exit()
    }))
}

/// Options may come before the subcommand, and `build` may be left out.
fn put_subcommand_first(arguments: &mut Vec<OsString>) -> Result<()> {
    let mut at = 1;
    while let Some(option) = arguments.get(at).and_then(|word| word.to_str()) {
        match option.strip_prefix('-') {
            None | Some("" | "-") => break,
            Some(letters) => {
                let ends_in_o =
                    !letters.starts_with('-') && letters.find('o') == Some(letters.len() - 1);
                at += if ends_in_o || OPTIONS_WITH_A_VALUE.contains(&option) { 2 } else { 1 };
            }
        }
    }
    let is_about_microc =
        |word: &OsString| ["-h", "--help", "-V", "--version"].iter().any(|flag| word == flag);
    match arguments.get(at) {
        Some(word) if SUBCOMMANDS.iter().any(|name| word == name) => {
            arguments[1..=at].rotate_right(1)
        }
        None if arguments.len() <= 1 || arguments.iter().any(is_about_microc) => {}
        word => {
            word.and_then(|word| word.to_str()).map_or(Ok(()), refuse_mistyped_subcommand)?;
            arguments.insert(1, "build".into());
        }
    }
    Ok(())
}

fn refuse_mistyped_subcommand(word: &str) -> Result<()> {
    if word.contains(['.', '/']) || Path::new(word).exists() {
        return Ok(());
    }
    let distance = |name: &&str| strsim::osa_distance(&word.to_lowercase(), name);
    let meant = match word {
        "compile" | "compilar" => Some("build".to_owned()),
        "ejecutar" => Some("run".to_owned()),
        "tokens" | "tree" | "symbols" | "tac" => Some(format!("show {word}")),
        _ => {
            let closest = SUBCOMMANDS.into_iter().min_by_key(distance);
            closest.filter(|name| distance(name) <= (name.len() / 2).min(2)).map(str::to_owned)
        }
    };
    let (Some(meant), word) = (meant, printable(word)) else { return Ok(()) };
    bail!(text!(
        "`{word}` is neither a subcommand nor a file; did you mean `microc {meant}`?",
        "`{word}` no es un subcomando ni un archivo; ¿quiso decir `microc {meant}`?"
    ))
}

fn options_of(subcommand: &OsString) -> Option<String> {
    let mut command = Cli::command();
    command.build();
    let subcommand = command.find_subcommand(subcommand)?;
    let spelled = |option: &clap::Arg| match (option.get_short(), option.get_long()) {
        (Some(letter), _) => Some(format!("-{letter}")),
        (_, name) => name.map(|name| format!("--{name}")),
    };
    let options: Vec<_> = subcommand.get_arguments().filter_map(spelled).collect();
    Some(format!("the options of '{}' are {}", subcommand.get_name(), options.join(", ")))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_lists_match_the_command() {
        let mut command = Cli::command();
        command.build();
        assert!(command.get_subcommands().map(clap::Command::get_name).eq(SUBCOMMANDS));
        for option in command.get_subcommands().flat_map(clap::Command::get_arguments) {
            let Some(name) = option.get_long() else { continue };
            let is_listed = OPTIONS_WITH_A_VALUE.contains(&format!("--{name}").as_str());
            assert_eq!(is_listed, option.get_action().takes_values(), "{name}");
        }
    }
}
