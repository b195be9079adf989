//! Reading source files, and saying why a file could not be read or written.

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::Path;

use anyhow::Result;

use super::streams;
use crate::diagnostic::{Diagnostic, Text, common, text};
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
    let bytes = read_up_to_limit(path).map_err(|error| {
        let name = printable(&name);
        text!("cannot read `{name}`: {cause}", "no se puede leer `{name}`: {cause}"; cause = cause(&error))
    })?;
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
        bytes.reserve_exact(file.metadata()?.len().min(limit) as usize);
        file.take(limit).read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}

pub(super) fn cannot_write(path: &Path, error: &io::Error) -> Text {
    let name = shown(path);
    text!("cannot write `{name}`: {cause}", "no se puede escribir `{name}`: {cause}"; cause = cause(error))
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
        ErrorKind::InvalidFilename => text!("the name is too long", "el nombre es demasiado largo"),
        ErrorKind::BrokenPipe => text!("the pipe is closed", "la tubería está cerrada"),
        _ => text!("{error}", "error del sistema: {error}"),
    }
}
