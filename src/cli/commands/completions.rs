//! `microc completions`. The scripts come from the `clap_complete` library, which does not know
//! that `build` may be left out. It has no setting for that, so its scripts are edited here.

use anyhow::Result;
use clap::{Arg, ArgMatches, Command, value_parser};
use clap_complete::Shell;

use super::{Subcommand, build, help, overview};
use crate::cli::flags::value;
use crate::cli::output::Document;
use crate::cli::terminal::Terminal;
use crate::diagnostic::Locale;
use crate::execution::Exit;

pub(super) const SUBCOMMAND: Subcommand = Subcommand {
    name: "completions",
    examples: &["microc completions fish -o microc.fish"],
    describe,
    run,
};

fn describe(command: Command, locale: Locale) -> Command {
    command
        .about(locale.pick(
            "Print a shell's completion script",
            "Muestra el guion de autocompletado para un intérprete de comandos",
        ))
        .arg(
            Arg::new("shell")
                .value_name("SHELL")
                .required(true)
                .value_parser(value_parser!(Shell))
                .help(locale.pick("The shell to complete for", "El intérprete de comandos")),
        )
        .arg(Document::flag(locale))
}

fn run(matches: &ArgMatches, _: Terminal) -> Result<Exit> {
    let shell = value(matches, "shell");
    let script = match shell {
        Shell::Zsh => edited_for_zsh(&generated(shell)),
        Shell::Fish => edited_for_fish(&generated(shell)),
        _ => generated(shell),
    };
    Document::of_text(matches, &[])?.write(|out| out.write_all(script.as_bytes()))?;
    Ok(Exit::Success)
}

/// The library's script, where the options of `build` are also offered with no subcommand.
fn generated(shell: Shell) -> String {
    let mut command = overview::command_with_subcommands();
    let build = (build::SUBCOMMAND.describe)(Command::new("build"), Locale::English);
    for argument in build.get_arguments() {
        if !argument.is_positional() {
            command = command.arg(argument);
        }
    }
    // The library panics when a write fails, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "microc", &mut script);
    String::from_utf8_lossy(&script).into_owned()
}

fn edited_for_zsh(script: &str) -> String {
    // The first word may be a file, as well as a subcommand.
    let subcommands = r#"":: :_microc_commands""#;
    let subcommands_or_files =
        "':: :{_alternative commands:command:_microc_commands files:file:_files}'";
    let script = script.replacen(subcommands, subcommands_or_files, 1);

    // A first word with a dot or a slash is a file, so the options of `build` follow it.
    let dispatch = r#"words=($line[1] "${words[@]}")"#;
    let assume_build =
        format!("[[ $line[1] != *[./]* ]] || {{ {dispatch}; (( CURRENT += 1 )); line[1]=build; }}");
    script.replacen(dispatch, &format!("{assume_build}\n        {dispatch}"), 1)
}

fn edited_for_fish(script: &str) -> String {
    // `-f` means that no files are offered, but the first word may be a file.
    let mut script = script.replace("needs_command\" -f -a", "needs_command\" -a");

    // The library leaves out the values of positional arguments, such as the views of `show`.
    for subcommand in super::ALL {
        for argument in subcommand.command(Locale::English).get_positionals() {
            let values = help::possible_values(argument).join(" ");
            if values.is_empty() {
                continue;
            }
            let name = subcommand.name;
            // `help` is a value of itself, and has always been typed by then.
            let others: Vec<&str> = values.split(' ').filter(|value| *value != name).collect();
            let others = others.join(" ");
            let condition = format!(
                "__fish_microc_using_subcommand {name}; and not __fish_seen_subcommand_from {others}"
            );
            script += &format!("complete -c microc -n \"{condition}\" -f -a \"{values}\"\n");
        }
    }
    script
}
