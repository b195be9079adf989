//! A file's name that has spaces, typed with no quotes, arrives as several words.

use std::ffi::OsString;
use std::path::Path;

use crate::cli::files::shown;
use crate::diagnostic::{Text, text};
use crate::language::has_source_extension;

/// A name is looked for in at most this many words in a row.
const MAX_WORDS_IN_A_NAME: usize = 10;

/// Refuses words that are not files, if together they are the name of a source.
pub(super) fn refuse_name_in_pieces(arguments: &[OsString]) -> Result<(), Text> {
    let exists = |word: &OsString| Path::new(word).exists();
    for (last, word) in arguments.iter().enumerate().skip(1) {
        // What follows `--` may be another program's command.
        if word == "--" {
            break;
        }
        if !has_source_extension(&word.to_string_lossy()) || exists(word) {
            continue;
        }
        for first in last.saturating_sub(MAX_WORDS_IN_A_NAME - 1)..last {
            let joined = arguments[first..=last].join(" ".as_ref());
            if !exists(&arguments[first]) && Path::new(&joined).is_file() {
                let name = shown(Path::new(&joined));
                return Err(text!(
                    "a name with spaces goes in quotes: `\"{name}\"`",
                    "un nombre con espacios va entre comillas: `\"{name}\"`"
                ));
            }
        }
    }
    Ok(())
}
