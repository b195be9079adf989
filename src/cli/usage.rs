//! Parses the arguments: supplies the default subcommand, and says what applies when they are wrong.

use std::ffi::OsString;
use std::path::Path;

use anyhow::{Result, bail};
use clap::Parser;
use clap::error::{ContextKind, ContextValue, ErrorKind};

use super::arguments::{Build, Cli, Command};
use super::help;
use super::terminal::Terminal;
use crate::diagnostic::text;
use crate::language::Language;
use crate::micro::Usage;
use crate::source::printable;

/// Listed here so that the usual run builds clap's description of the command only once.
const SUBCOMMANDS: [&str; 13] = [
    "build",
    "run",
    "check",
    "trace",
    "show",
    "grade",
    "compare",
    "repl",
    "serve",
    "runtime",
    "completions",
    "man",
    "help",
];
const OPTIONS_WITH_A_VALUE: &[&str] = &[
    "--output",
    "--assembler",
    "--target",
    "--messages",
    "--color",
    "--language",
    "--format",
    "--port",
    "--timeout",
    "--keywords",
    "--mode",
    "--programs",
    "--random",
    "--seed",
];

/// Exits the process after printing help, the version or clap's own errors.
pub(super) fn parse(mut arguments: Vec<OsString>, terminal: Terminal) -> Result<Command> {
    put_subcommand_first(&mut arguments)?;
    if let Some(build) = plain_build(&arguments) {
        return Ok(Command::Build(build));
    }
    let arguments = with_program_arguments_last(arguments);
    let error = match Cli::try_parse_from(&arguments) {
        Ok(cli) => return Ok(cli.command),
        Err(error) => error,
    };
    if error.kind() == ErrorKind::UnknownArgument {
        refuse_input_to_build(&arguments, &error)?;
    }
    std::process::exit(help::answer(&error, &arguments, terminal)?)
}

/// `build FILE [-o OUT]`. Clap would take a tenth of a small build's time to read it.
fn plain_build(arguments: &[OsString]) -> Option<Build> {
    let (file, output) = match arguments.get(1..)? {
        [build, file] if build == "build" => (file, None),
        [build, file, flag, output] | [build, flag, output, file]
            if build == "build" && flag == "-o" =>
        {
            (file, Some(output))
        }
        _ => return None,
    };
    let is_plain =
        |word: &OsString| word.as_encoded_bytes().first().is_some_and(|first| *first != b'-');
    let build = Build { file: file.into(), output: output.map(Into::into), ..Build::default() };
    (is_plain(file) && output.is_none_or(is_plain)).then_some(build)
}

/// Whether a word is an option, and if so how many words it takes up. No option looks like a
/// number, even a bad one.
fn option_length(word: &OsString) -> Option<usize> {
    let letters = word.to_str()?.strip_prefix('-')?;
    letters.strip_prefix('-').unwrap_or(letters).starts_with(char::is_alphabetic).then(|| {
        let ends_in_o = !letters.starts_with('-') && letters.find('o') == Some(letters.len() - 1);
        1 + usize::from(ends_in_o || OPTIONS_WITH_A_VALUE.iter().any(|option| word == option))
    })
}

/// Moves `run`'s file and the program's own arguments behind a `--`, so that clap leaves them alone.
fn with_program_arguments_last(arguments: Vec<OsString>) -> Vec<OsString> {
    if arguments.get(1).is_none_or(|subcommand| subcommand != "run") {
        return arguments;
    }
    let mut words = arguments.into_iter();
    let (mut ours, mut theirs): (Vec<_>, Vec<OsString>) =
        (words.by_ref().take(2).collect(), Vec::new());
    while let Some(word) = words.next().filter(|word| word != "--") {
        // As for an executable, which is what a source with `#!` stands in for.
        let asks_program = matches!(&theirs[..], [file] if Language::of_file(&file.to_string_lossy()) == Language::Micro)
            && Usage::is_asked_by(word.as_encoded_bytes());
        match option_length(&word).filter(|_| !asks_program) {
            Some(length) => ours.extend([word].into_iter().chain(words.by_ref().take(length - 1))),
            None => theirs.push(word),
        }
    }
    ours.into_iter().chain(["--".into()]).chain(theirs).chain(words).collect()
}

/// `microc suma.mic 3 4`
fn refuse_input_to_build(arguments: &[OsString], error: &clap::Error) -> Result<()> {
    let Some(ContextValue::String(word)) = error.get(ContextKind::InvalidArg) else {
        return Ok(());
    };
    if arguments[1] != "build" || option_length(&word.into()).is_some() {
        return Ok(());
    }
    let words: Vec<_> =
        arguments[2..].iter().map(|word| printable(&word.to_string_lossy())).collect();
    let words = words.join(" ");
    if word.trim_start_matches(['-', '+']).starts_with(|first: char| first.is_ascii_digit())
        && !Path::new(word).exists()
    {
        bail!(text!(
            "compiling takes no numbers; to run the program with them, use `microc run {words}`",
            "al compilar no se dan números; para ejecutar el programa con ellos, use `microc run {words}`"
        ));
    }
    bail!(text!(
        "microc compiles one source at a time; `microc check` takes several, and `-o` names the output",
        "microc compila un archivo a la vez; `microc check` admite varios, y `-o` indica la salida"
    ))
}

/// Options may come before the subcommand, and `build` may be left out.
fn put_subcommand_first(arguments: &mut Vec<OsString>) -> Result<()> {
    let mut at = 1;
    while let Some(length) = arguments.get(at).and_then(option_length) {
        at += length;
    }
    let is_about_microc =
        |word: &OsString| ["-h", "--help", "-V", "--version"].iter().any(|flag| word == flag);
    match arguments.get(at) {
        // It takes no options, and `Terminal` has read them.
        Some(word) if word == "help" => drop(arguments.drain(1..at)),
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
    if word.contains(['.', '/', '\\']) || Path::new(word).exists() {
        return Ok(());
    }
    let distance = |name: &&str| strsim::osa_distance(&word.to_lowercase(), name);
    let meant = match word {
        "compile" | "compilar" => Some("build".to_owned()),
        "ejecutar" => Some("run".to_owned()),
        "ayuda" => Some("--help".to_owned()),
        "tokens" | "tree" | "symbols" | "tac" | "ast" | "errors" => Some(format!("show {word}")),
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

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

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
