//! Helps a subcommand to describe its flags to clap, and to read what the user gave for them.

pub(super) mod shared;

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::PossibleValuesParser;
use clap::{Arg, ArgAction, ArgMatches, value_parser};

/// `--name`, which takes no value.
pub(crate) fn switch(name: &'static str) -> Arg {
    Arg::new(name).long(name).action(ArgAction::SetTrue)
}

/// `-x`, which takes no value and has no long spelling.
pub(crate) fn short_switch(name: &'static str, letter: char) -> Arg {
    Arg::new(name).short(letter).action(ArgAction::SetTrue)
}

/// `--name VALUE`
pub(crate) fn option(name: &'static str, value_name: &'static str) -> Arg {
    Arg::new(name).long(name).value_name(value_name)
}

/// A path that must be given, and that is known by its position.
pub(crate) fn required_path(name: &'static str, value_name: &'static str) -> Arg {
    Arg::new(name).value_name(value_name).required(true).value_parser(value_parser!(PathBuf))
}

/// Any number of words, which are known by their position.
pub(crate) fn word_list(name: &'static str, value_name: &'static str) -> Arg {
    let list = Arg::new(name).value_name(value_name).num_args(1..).action(ArgAction::Append);
    list.value_parser(value_parser!(OsString))
}

/// The words that an argument accepts, each with what it means.
pub(crate) struct Choices<T: 'static>(pub &'static [(&'static str, T)]);

impl<T: Copy + PartialEq> Choices<T> {
    /// Give this to [`Arg::value_parser`].
    pub(crate) fn parser(&self) -> PossibleValuesParser {
        PossibleValuesParser::new(self.0.iter().map(|(word, _)| *word))
    }

    /// What the user chose for the argument called `name`, if anything.
    pub(crate) fn chosen(&self, matches: &ArgMatches, name: &str) -> Option<T> {
        self.meaning_of(&given::<String>(matches, name)?)
    }

    /// Like `chosen`, for an argument that is required or has a default.
    pub(crate) fn value(&self, matches: &ArgMatches, name: &str) -> T {
        self.chosen(matches, name).expect("the argument is required or has a default")
    }

    pub(crate) fn meaning_of(&self, word: &str) -> Option<T> {
        self.0.iter().find(|(known, _)| *known == word).map(|(_, meaning)| *meaning)
    }

    pub(crate) fn word_for(&self, meaning: T) -> &'static str {
        let choice = self.0.iter().find(|(_, known)| *known == meaning);
        let (word, _) = choice.expect("every meaning has a word");
        word
    }

    /// A list for a message, with the words whose meaning `is_wanted`.
    pub(crate) fn quoted_words(&self, is_wanted: impl Fn(T) -> bool) -> String {
        let mut words = Vec::new();
        for (word, meaning) in self.0 {
            if is_wanted(*meaning) {
                words.push(format!("`{word}`"));
            }
        }
        words.join(", ")
    }
}

/// A value parser for a time such as `2.5`.
pub(crate) fn seconds(text: &str) -> Result<Duration, &'static str> {
    let number: f64 = text.parse().map_err(|_| "not a number")?;
    match Duration::try_from_secs_f64(number) {
        Ok(time) if !time.is_zero() => Ok(time),
        _ => Err("not a positive number"),
    }
}

/// The value of the argument called `name`. There is none if the user left it out, or if the
/// subcommand has no such argument.
pub(crate) fn given<T: Clone + Send + Sync + 'static>(
    matches: &ArgMatches,
    name: &str,
) -> Option<T> {
    if !matches.ids().any(|id| id == name) {
        return None;
    }
    matches.get_one(name).cloned()
}

/// Like `given`, for an argument that is required or has a default.
pub(crate) fn value<T: Clone + Send + Sync + 'static>(matches: &ArgMatches, name: &str) -> T {
    given(matches, name).expect("the argument is required or has a default")
}

pub(crate) fn values<T: Clone + Send + Sync + 'static>(matches: &ArgMatches, name: &str) -> Vec<T> {
    matches.get_many(name).unwrap_or_default().cloned().collect()
}

pub(crate) fn is_set(matches: &ArgMatches, name: &str) -> bool {
    given(matches, name) == Some(true)
}
