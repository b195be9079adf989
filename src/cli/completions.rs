//! `microc completions`: clap's scripts, taught that `build` may be left out.

use std::io::{self, Write};

use clap::{Args, CommandFactory, ValueEnum};
use clap_complete::Shell;

use super::arguments::{Build, Cli, View};

pub(super) fn write(shell: Shell, out: &mut dyn Write) -> io::Result<()> {
    let building = Build::augment_args(clap::Command::new("build"));
    let options = building.get_arguments().filter(|argument| !argument.is_positional()).cloned();
    // Through memory, because the generator panics when a write fails.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command().args(options), "microc", &mut script);
    let script = String::from_utf8_lossy(&script);
    let script = match shell {
        Shell::Zsh => for_zsh(&script),
        Shell::Fish => for_fish(&script),
        _ => script.into_owned(),
    };
    out.write_all(script.as_bytes())
}

/// The first word may be a source, and then the options of `build` follow.
fn for_zsh(script: &str) -> String {
    let first_word = "_alternative commands:command:_microc_commands files:file:_files";
    script
        .replacen("\":: :_microc_commands\"", &format!("':: :{{{first_word}}}'"), 1)
        .replacen(
            "words=($line[1] \"${words[@]}\")",
            "[[ $line[1] != *[./]* ]] || { words=($line[1] \"${words[@]}\"); (( CURRENT += 1 )); line[1]=build; }\n        \
             words=($line[1] \"${words[@]}\")",
            1,
        )
}

/// The generator leaves out the values of positional arguments.
fn for_fish(script: &str) -> String {
    fn offer<Value: ValueEnum>(subcommand: &str) -> String {
        let values = Value::value_variants().iter().filter_map(Value::to_possible_value);
        let names = values.map(|value| value.get_name().to_owned()).collect::<Vec<_>>().join(" ");
        format!(
            "complete -c microc -n \"__fish_microc_using_subcommand {subcommand}; and not __fish_seen_subcommand_from {names}\" -f -a \"{names}\"\n"
        )
    }
    // Any subcommand offered with `-f` would hide the sources.
    script.replace("needs_command\" -f -a", "needs_command\" -a")
        + &offer::<View>("show")
        + &offer::<Shell>("completions")
}
