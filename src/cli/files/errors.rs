//! Says why a file could not be read or written.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use crate::diagnostic::{Text, text};
use crate::source::printable;

/// A path as it may stand in a message.
pub(crate) fn shown(path: &Path) -> String {
    printable(&path.to_string_lossy())
}

/// The first few paths in quotes, and how many others there are.
pub(crate) fn shown_list(paths: &[PathBuf]) -> Text {
    const MAX_NAMED: usize = 5;
    let mut names = Vec::new();
    for path in paths.iter().take(MAX_NAMED) {
        names.push(format!("`{}`", shown(path)));
    }
    let others = paths.len() - names.len();
    let names = names.join(", ");
    if others == 0 {
        return text!("{names}", "{names}");
    }
    text!("{names} and {others} more", "{names} y {others} más")
}

pub(crate) fn cannot_read(path: &Path, error: &io::Error) -> Text {
    let name = shown(path);
    text!("cannot read `{name}`: {cause}", "no se puede leer `{name}`: {cause}"; cause = cause(error))
}

pub(crate) fn cannot_write(path: &Path, error: &io::Error) -> Text {
    let name = shown(path);
    text!("cannot write `{name}`: {cause}", "no se puede escribir `{name}`: {cause}"; cause = cause(error))
}

pub(crate) fn cannot_use_temporary_folder(error: io::Error) -> Text {
    let variable = if cfg!(windows) { "TMP" } else { "TMPDIR" };
    text!(
        "cannot use a temporary folder (see {variable}): {cause}",
        "no se puede usar una carpeta temporal (vea {variable}): {cause}";
        cause = cause(&error)
    )
}

/// The usual causes are written here, because the system gives its own messages only in English.
pub(crate) fn cause(error: &io::Error) -> Text {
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
        ErrorKind::ResourceBusy => text!(
            "it is in use; if it is running, or open in another program, close that program and try again",
            "está en uso; si se está ejecutando, o está abierto en otro programa, cierre ese programa y vuelva a intentarlo"
        ),
        ErrorKind::OutOfMemory => text!("not enough memory", "no hay memoria suficiente"),
        ErrorKind::BrokenPipe => text!("the pipe is closed", "la tubería está cerrada"),
        _ => text!("{error}", "error del sistema: {error}"),
    }
}
