//! Finding and reading source files, and the standard streams.

mod errors;
mod in_use;
mod near_name;
pub(super) mod streams;

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use walkdir::{DirEntry, WalkDir};

use super::output::is_source;
use super::platform;
use crate::diagnostic::{Diagnostic, Text, common, text};
use crate::source::{MAX_SOURCE_BYTES, Source};
pub(super) use errors::{
    cannot_read, cannot_use_temporary_folder, cannot_write, cause, shown, shown_list,
};
pub(super) use in_use::retry_while;

/// A file that could be read, but that is too large or is not text.
#[derive(Debug)]
pub(super) struct UndecodableFile {
    pub name: String,
    pub diagnostic: Diagnostic,
}

impl std::error::Error for UndecodableFile {}

impl std::fmt::Display for UndecodableFile {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(formatter, "{}: {}", self.name, self.diagnostic.message)
    }
}

pub(super) fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// No file on Windows can have these signs in its name.
pub(super) fn has_wildcard(word: &OsStr) -> bool {
    word.to_string_lossy().contains(['*', '?'])
}

pub(super) fn read_source(path: &Path) -> Result<Source> {
    let name = if is_standard_stream(path) { "<stdin>".into() } else { path.to_string_lossy() };
    let bytes = read_up_to_limit(path).map_err(|error| unreadable(Path::new(&*name), &error))?;
    match Source::decode(&name, bytes) {
        Ok(source) => Ok(source),
        Err(cause) => bail!(UndecodableFile {
            name: name.into_owned(),
            diagnostic: common::undecodable(cause)
        }),
    }
}

fn unreadable(path: &Path, error: &io::Error) -> Text {
    // Windows says only that access to a folder is denied.
    if path.is_dir() {
        return cannot_read(path, &ErrorKind::IsADirectory.into());
    }
    if has_wildcard(path.as_os_str()) && !path.exists() {
        let name = shown(path);
        return text!(
            "cannot read `{name}`: no file matches",
            "no se puede leer `{name}`: ningún archivo coincide"
        );
    }
    let message = cannot_read(path, error);
    if error.kind() == ErrorKind::NotFound
        && let Some(meant) = near_name::source_meant_by(path)
    {
        let meant = shown(&meant);
        return text!(
            "{message}; did you mean `{meant}`?",
            "{message}; ¿quiso decir `{meant}`?";
            message = message
        );
    }
    message
}

/// Stops one byte after the limit. That byte shows that the source is too large, even if it is endless.
fn read_up_to_limit(path: &Path) -> io::Result<Vec<u8>> {
    let limit = MAX_SOURCE_BYTES as u64 + 1;
    let mut bytes = Vec::new();
    if is_standard_stream(path) {
        streams::stdin()?.take(limit).read_to_end(&mut bytes)?;
    } else {
        let file = retry_while(platform::is_held_by_another, || File::open(path))?;
        bytes.try_reserve_exact(file.metadata()?.len().min(limit) as usize)?;
        platform::prefer_large_pages(bytes.spare_capacity_mut());
        file.take(limit).read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}

/// What a folder holds at any depth, in order of name. Hidden files and folders are left out.
#[derive(Default)]
pub(super) struct Contents {
    /// An error stands for a folder that could not be searched, or says that there is no source.
    pub sources: Vec<Result<PathBuf, Text>>,
    /// The files that are not named like sources, and the links to folders.
    pub skipped: Vec<PathBuf>,
}

pub(super) fn contents_of(folder: &Path) -> Contents {
    let is_visible = |entry: &DirEntry| {
        entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
    };
    let mut contents = Contents::default();
    for entry in WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(is_visible) {
        match entry {
            Ok(entry) => {
                let path = entry.path();
                if path.is_file() && is_source(path) {
                    contents.sources.push(Ok(entry.into_path()));
                } else if entry.depth() > 0 && !entry.file_type().is_dir() {
                    contents.skipped.push(entry.into_path());
                }
            }
            Err(error) => {
                if let Some(cause) = error.io_error() {
                    contents.sources.push(Err(cannot_read(error.path().unwrap_or(folder), cause)));
                }
            }
        }
    }
    if contents.sources.is_empty() {
        let name = shown(folder);
        contents.sources.push(Err(text!(
            "`{name}` has no sources: their names end in `.mic`, `.m`, `.micro`, `.ci` or `.mrb`",
            "`{name}` no contiene archivos fuente: sus nombres terminan en `.mic`, `.m`, `.micro`, `.ci` o `.mrb`"
        )));
    }
    contents
}
