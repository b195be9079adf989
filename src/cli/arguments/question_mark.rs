//! On Windows, people ask a program for help with `/?` or `-?`.

use std::ffi::{OsStr, OsString};

use super::reorder::{is_option, takes_next_word};
use crate::cli::commands::run;

pub(super) fn asks_for_help(word: &OsStr) -> bool {
    word == "/?" || word == "-?"
}

/// Puts `--help` in place of each such word that is meant for microc. An option's value is not, and
/// neither is what follows `--` or the file of `microc run`.
pub(super) fn spelled_as_help(mut words: Vec<OsString>) -> Vec<OsString> {
    let mut is_run = false;
    let mut at = 1;
    while at < words.len() && words[at] != "--" {
        if asks_for_help(&words[at]) {
            words[at] = "--help".into();
        } else if is_option(&words[at]) {
            if takes_next_word(&words[at]) {
                at += 1;
            }
        } else if is_run {
            break;
        } else {
            is_run = words[at] == run::SUBCOMMAND.name;
        }
        at += 1;
    }
    words
}
