//! Reading source files, and saying why a file could not be read or written.

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};

use anyhow::Result;
use walkdir::{DirEntry, WalkDir};

use super::{platform, streams};
use crate::diagnostic::{Diagnostic, Text, common, text};
use crate::language::has_source_extension;
use crate::source::{MAX_SOURCE_BYTES, Source, printable};

/// A file that was read but is no text that microc takes.
#[derive(Debug)]
pub(super) struct Rejected {
    pub name: String,
    pub diagnostic: Diagnostic,
}

impl std::error::Error for Rejected {}

impl std::fmt::Display for Rejected {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(formatter, "{}: {}", self.name, self.diagnostic.message)
    }
}

pub(super) fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub(super) fn shown(path: &Path) -> String {
    printable(&path.to_string_lossy())
}

pub(super) fn read_source(path: &Path) -> Result<Source> {
    let name = if is_standard_stream(path) { "<stdin>".into() } else { path.to_string_lossy() };
    let bytes = read_up_to_limit(path).map_err(|error| cannot_read(Path::new(&*name), &error))?;
    let rejected =
        |cause| Rejected { name: name.to_string(), diagnostic: common::undecodable(cause) };
    Ok(Source::decode(&name, bytes).map_err(rejected)?)
}

/// Reads one byte past the limit at most, so that endless input is refused too.
fn read_up_to_limit(path: &Path) -> io::Result<Vec<u8>> {
    let limit = MAX_SOURCE_BYTES as u64 + 1;
    let mut bytes = Vec::new();
    if is_standard_stream(path) {
        streams::stdin()?.take(limit).read_to_end(&mut bytes)?;
    } else {
        let file = File::open(path)?;
        bytes.try_reserve_exact(file.metadata()?.len().min(limit) as usize)?;
        platform::prefer_large_pages(bytes.spare_capacity_mut());
        file.take(limit).read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}

/// The sources at any depth under `folder`, in order of name, and what could not be searched.
/// Hidden files and folders are passed over.
pub(super) fn sources_in(folder: &Path) -> Vec<Result<PathBuf, Text>> {
    let is_shown = |entry: &DirEntry| {
        entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
    };
    let entries = WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(is_shown);
    let mut found: Vec<_> = entries
        .filter_map(|entry| match entry.map(DirEntry::into_path) {
            Ok(path) => (has_source_extension(&path.to_string_lossy()) && path.is_file())
                .then_some(Ok(path)),
            Err(error) => Some(Err(cannot_read(error.path().unwrap_or(folder), error.io_error()?))),
        })
        .collect();
    if found.is_empty() {
        let name = shown(folder);
        found.push(Err(text!(
            "`{name}` has no sources: their names end in `.mic`, `.m`, `.micro`, `.ci` or `.mrb`",
            "`{name}` no contiene archivos fuente: sus nombres terminan en `.mic`, `.m`, `.micro`, `.ci` o `.mrb`"
        )));
    }
    found
}

pub(super) fn cannot_read(path: &Path, error: &io::Error) -> Text {
    let name = shown(path);
    text!("cannot read `{name}`: {cause}", "no se puede leer `{name}`: {cause}"; cause = cause(error))
}

pub(super) fn cannot_write(path: &Path, error: &io::Error) -> Text {
    let name = shown(path);
    text!("cannot write `{name}`: {cause}", "no se puede escribir `{name}`: {cause}"; cause = cause(error))
}

pub(super) fn scratch_failure(error: io::Error) -> Text {
    text!(
        "cannot use a temporary folder (see TMPDIR): {cause}",
        "no se puede usar una carpeta temporal (vea TMPDIR): {cause}";
        cause = cause(&error)
    )
}

/// The system's own messages are always in English.
pub(super) fn cause(error: &io::Error) -> Text {
    match error.kind() {
        ErrorKind::NotFound => text!("no such file or folder", "no existe el archivo o la carpeta"),
        ErrorKind::PermissionDenied => text!("permission denied", "permiso denegado"),
        ErrorKind::IsADirectory => text!("it is a folder", "es una carpeta"),
        ErrorKind::NotADirectory => {
            text!("part of the path is not a folder", "parte de la ruta no es una carpeta")
        }
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded => {
            text!("no space left", "no queda espacio")
        }
        ErrorKind::FileTooLarge => text!("the file is too large", "el archivo es demasiado grande"),
        ErrorKind::ReadOnlyFilesystem => {
            text!("the file system is read-only", "el sistema de archivos es de solo lectura")
        }
        ErrorKind::InvalidFilename => text!(
            "the name is too long or not allowed",
            "el nombre es demasiado largo o no es válido"
        ),
        ErrorKind::OutOfMemory => text!("not enough memory", "no hay memoria suficiente"),
        ErrorKind::BrokenPipe => text!("the pipe is closed", "la tubería está cerrada"),
        _ => text!("{error}", "error del sistema: {error}"),
    }
}
