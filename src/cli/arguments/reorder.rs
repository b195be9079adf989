//! Puts the user's words in the order that clap expects: the subcommand first, and the input of a
//! program last.

use std::ffi::{OsStr, OsString};
use std::path::Path;

use anyhow::{Result, bail};
use clap::Arg;

use crate::cli::commands::{self, Subcommand, build, help, run, show};
use crate::diagnostic::{Locale, text};
use crate::language::Language;
use crate::micro::ProgramHelp;
use crate::source::printable;

/// Options may come before the subcommand, and `build` may be left out. This moves the subcommand
/// to `words[1]`, and gives it. There is none if the words only ask about microc itself.
pub(super) fn put_subcommand_first(
    words: &mut Vec<OsString>,
) -> Result<Option<&'static Subcommand>> {
    let mut at = 1;
    while at < words.len() && is_option(&words[at]) {
        at += if takes_next_word(&words[at]) { 2 } else { 1 };
    }

    if let Some(word) = words.get(at) {
        if let Some(subcommand) = commands::find(word) {
            if subcommand.name == help::SUBCOMMAND.name {
                // `Terminal` has already read the only options that matter to the help.
                words.drain(1..at);
            } else {
                words[1..=at].rotate_right(1);
            }
            return Ok(Some(subcommand));
        }
        refuse_mistyped_subcommand(&word.to_string_lossy())?;
    } else if words.len() <= 1 || words.iter().any(|word| asks_about_microc(word)) {
        return Ok(None);
    }
    words.insert(1, build::SUBCOMMAND.name.into());
    Ok(Some(&build::SUBCOMMAND))
}

fn asks_about_microc(word: &OsStr) -> bool {
    matches!(word.to_str(), Some("-h" | "--help" | "-V" | "--version"))
}

fn refuse_mistyped_subcommand(word: &str) -> Result<()> {
    let is_path = word.contains(['.', '/', '\\']) || Path::new(word).exists();
    if is_path {
        return Ok(());
    }
    let Some(meant) = subcommand_meant_by(word) else { return Ok(()) };
    let word = printable(word);
    bail!(text!(
        "`{word}` is neither a subcommand nor a file; did you mean `microc {meant}`?",
        "`{word}` no es un subcomando ni un archivo; ¿quiso decir `microc {meant}`?"
    ))
}

fn subcommand_meant_by(word: &str) -> Option<String> {
    match word {
        "compile" | "compilar" => Some("build".to_owned()),
        "ejecutar" => Some("run".to_owned()),
        "ayuda" => Some("--help".to_owned()),
        _ if show::is_view(word) => Some(format!("show {word}")),
        _ => {
            let typos_from = |name: &str| strsim::osa_distance(&word.to_lowercase(), name);
            let names = commands::ALL.iter().map(|subcommand| subcommand.name);
            let closest = names.min_by_key(|name| typos_from(name))?;
            let typos_allowed = (closest.len() / 2).min(2);
            (typos_from(closest) <= typos_allowed).then(|| closest.to_owned())
        }
    }
}

/// Moves all the words that are not options behind a `--`, for a subcommand that runs a program.
/// Otherwise clap would take the program's input, such as `-3` or `-.5`, for an option.
pub(super) fn put_program_arguments_last(mut words: Vec<OsString>) -> Vec<OsString> {
    let is_run = words[1] == run::SUBCOMMAND.name;
    let mut rest = words.split_off(2).into_iter();
    let mut for_program = Vec::new();
    while let Some(word) = rest.next() {
        if word == "--" {
            break;
        }
        if !is_option(&word) || (is_run && asks_program_for_usage(&word, &for_program)) {
            for_program.push(word);
            continue;
        }
        let has_value = takes_next_word(&word);
        words.push(word);
        if has_value {
            words.extend(rest.next());
        }
    }
    words.push("--".into());
    words.extend(for_program);
    words.extend(rest);
    words
}

/// Right after a Micro source, `--help` asks what the program reads. So a source that starts with
/// `#!` behaves as its executable does.
fn asks_program_for_usage(word: &OsStr, earlier: &[OsString]) -> bool {
    let [file] = earlier else { return false };
    Language::of_file(&file.to_string_lossy()) == Language::Micro
        && ProgramHelp::is_asked_by(word.as_encoded_bytes())
}

/// An option has a letter after its dashes, so `-3` and `-.5` are not options.
pub(super) fn is_option(word: &OsStr) -> bool {
    let Some(word) = word.to_str() else { return false };
    let name = word.strip_prefix("--").or(word.strip_prefix('-'));
    name.is_some_and(|name| name.starts_with(char::is_alphabetic))
}

/// Whether the word after `option` is the option's value, as in `-o suma`.
pub(super) fn takes_next_word(option: &OsStr) -> bool {
    let option = option.to_string_lossy();
    let with_value = options_with_a_value();
    if let Some(name) = option.strip_prefix("--") {
        return with_value.iter().any(|known| known.get_long() == Some(name));
    }
    // Short options can be joined. In `-So suma` the value is the next word, and in `-osuma` it is
    // the rest of this one.
    let mut letters = option.chars().skip(1);
    while let Some(letter) = letters.next() {
        if with_value.iter().any(|known| known.get_short() == Some(letter)) {
            return letters.next().is_none();
        }
    }
    false
}

/// They come from all subcommands, since an option may stand before its subcommand is known.
fn options_with_a_value() -> Vec<Arg> {
    let mut options = Vec::new();
    for subcommand in commands::ALL {
        for option in subcommand.command(Locale::English).get_arguments() {
            if !option.is_positional() && option.get_action().takes_values() {
                options.push(option.clone());
            }
        }
    }
    options
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_option_takes_a_value_in_every_subcommand_or_in_none() {
        for subcommand in commands::ALL {
            for option in subcommand.command(Locale::English).get_arguments() {
                let long = option.get_long().map(|name| format!("--{name}"));
                let short = option.get_short().map(|letter| format!("-{letter}"));
                for word in long.into_iter().chain(short) {
                    let has_value = option.get_action().takes_values();
                    assert_eq!(takes_next_word(word.as_ref()), has_value, "{word}");
                }
            }
        }
    }
}
