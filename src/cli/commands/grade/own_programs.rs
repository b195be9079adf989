//! Reads the folder of `--programs`.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail};

use crate::cli::files::{contents_of, read_source, shown};
use crate::diagnostic::{Text, text};
use crate::grade::Case;
use crate::language::Language;
use crate::source::Source;

/// The input of a program is in a file beside it, which has one of these extensions.
const INPUT_EXTENSIONS: [&str; 3] = ["in", "input", "txt"];

pub(super) fn cases_in(folder: &Path) -> Result<Vec<Case>> {
    let mut cases = Vec::new();
    for path in contents_of(folder).sources {
        let path = path?;
        if Language::of_file(&path.to_string_lossy()) != Language::Micro {
            continue;
        }
        let source = read(&path)?;
        let input = input_file_of(&path).as_deref().map(read).transpose()?;
        cases.push(Case::own(source.name(), source.text(), input.as_ref().map(Source::text))?);
    }
    if cases.is_empty() {
        let name = shown(folder);
        bail!(text!("`{name}` has no Micro programs", "`{name}` no contiene programas de Micro"));
    }
    Ok(cases)
}

pub(super) fn input_files_in(folder: &Path) -> Vec<PathBuf> {
    let programs = contents_of(folder).sources.into_iter().flatten();
    programs.filter_map(|program| input_file_of(&program)).collect()
}

fn input_file_of(program: &Path) -> Option<PathBuf> {
    let mut paths = INPUT_EXTENSIONS.map(|extension| program.with_extension(extension)).to_vec();
    paths.push(program.with_added_extension("in"));
    paths.into_iter().find(|path| path != program && path.is_file())
}

/// A file that is not text is a mistake in the command here, and not a compiler's failure.
fn read(path: &Path) -> Result<Source, Text> {
    read_source(path)
        .map_err(|error| error.downcast().unwrap_or_else(|error| text!("{error}", "{error}")))
}
