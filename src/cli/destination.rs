//! Writing a build's output so that nothing is lost: whole or not at all, and never on the source.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use same_file::Handle;
use tempfile::{NamedTempFile, TempPath};

use super::files::{cannot_write, is_standard_stream, shown};
use super::streams;
use crate::diagnostic::text;

/// As many symbolic links in a row as Linux follows.
const MAX_LINKS: usize = 40;

pub(super) enum Destination {
    StandardOutput,
    /// A device or a pipe, which is written to and never replaced.
    Stream(PathBuf),
    /// Replaced by a rename, which also works while the old executable is running.
    File(PathBuf),
}

/// Output in progress. Dropping it leaves a `Destination::File` as it was.
pub(super) enum Draft {
    Direct(Box<dyn Write>),
    Staged(NamedTempFile, PathBuf),
}

impl Destination {
    pub(super) fn new(path: &Path, source: &Path) -> Result<Self> {
        if is_standard_stream(path) {
            return Ok(Self::StandardOutput);
        }
        let refuse = |error: io::Error| cannot_write(path, &error);
        match fs::metadata(path) {
            Ok(found) if found.is_dir() => bail!(refuse(ErrorKind::IsADirectory.into())),
            Ok(found) if !found.is_file() => return Ok(Self::Stream(path.to_owned())),
            Ok(_) => {
                let existing = Handle::from_path(path).ok();
                if existing.is_some() && existing == handle_of_source(source) {
                    let name = shown(path);
                    bail!(text!(
                        "the output `{name}` is the source itself; choose another name with `-o`",
                        "la salida `{name}` es el propio código fuente; elija otro nombre con `-o`"
                    ));
                }
                // `/dev/stdout`, when the shell has pointed it at a file.
                if path.is_symlink() && existing.is_some() && existing == Handle::stdout().ok() {
                    return Ok(Self::StandardOutput);
                }
            }
            Err(error) if error.kind() == ErrorKind::NotFound => {}
            Err(error) => bail!(refuse(error)),
        }
        Ok(Self::File(behind_links(path)))
    }

    /// Whether what is written cannot be taken back.
    pub(super) fn is_direct(&self) -> bool {
        !matches!(self, Self::File(_))
    }

    pub(super) fn open(&self, executable: bool) -> io::Result<Draft> {
        Ok(match self {
            Self::StandardOutput => Draft::Direct(Box::new(streams::stdout()?)),
            Self::Stream(path) => Draft::Direct(Box::new(File::options().write(true).open(path)?)),
            Self::File(path) => {
                let create = |temporary: &Path| {
                    let mut options = File::options();
                    #[cfg(unix)]
                    std::os::unix::fs::OpenOptionsExt::mode(
                        &mut options,
                        if executable { 0o777 } else { 0o666 },
                    );
                    options.write(true).create_new(true).open(temporary)
                };
                let folder = path.parent().unwrap_or(Path::new("."));
                Draft::Staged(
                    tempfile::Builder::new().prefix(".microc").make_in(folder, create)?,
                    path.clone(),
                )
            }
        })
    }

    /// The error to give for a failed write.
    pub(super) fn failure(&self, error: io::Error) -> anyhow::Error {
        match self {
            Self::StandardOutput => error.into(),
            Self::Stream(path) | Self::File(path) => cannot_write(path, &error).into(),
        }
    }
}

impl Draft {
    pub(super) fn writer(&mut self) -> &mut dyn Write {
        match self {
            Self::Direct(stream) => stream,
            Self::Staged(file, _) => file.as_file_mut(),
        }
    }

    pub(super) fn publish(self) -> io::Result<()> {
        match self {
            Self::Direct(mut stream) => stream.flush(),
            // Closed first: a file that is open for writing cannot be run.
            Self::Staged(file, path) => replace(&path, file.into_temp_path()),
        }
    }
}

/// Renaming over a file makes ext4 write the new one to disk at once, which can take longer than
/// compiling it. Swapping the two names is as atomic, and dropping `new` then removes the old file.
fn replace(path: &Path, new: TempPath) -> io::Result<()> {
    #[cfg(target_os = "linux")]
    {
        use rustix::fs::{CWD, RenameFlags, renameat_with};
        if path.is_file() && renameat_with(CWD, &*new, CWD, path, RenameFlags::EXCHANGE).is_ok() {
            return Ok(());
        }
    }
    new.persist(path).map_err(|failure| failure.error)
}

/// Opening anything but a regular file again could block.
fn handle_of_source(source: &Path) -> Option<Handle> {
    if is_standard_stream(source) {
        Handle::stdin().ok()
    } else {
        source.is_file().then(|| Handle::from_path(source).ok())?
    }
}

/// A link keeps pointing at the output, even one that does not exist yet.
fn behind_links(path: &Path) -> PathBuf {
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        let Ok(target) = fs::read_link(&path) else { break };
        path = path.parent().unwrap_or(Path::new("")).join(target);
    }
    path
}
