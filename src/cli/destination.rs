//! Writing a build's output so that nothing is lost: whole or not at all, and never on a person's work.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use same_file::Handle;

use super::files::{cannot_write, is_standard_stream, shown};
use super::platform;
use super::replaceable::{self, Product};
use super::streams::{self, Patient};
use crate::diagnostic::text;

/// As many symbolic links in a row as Linux follows.
const MAX_LINKS: usize = 40;

pub(super) struct Destination {
    path: PathBuf,
    product: Product,
    kind: Kind,
}

enum Kind {
    StandardOutput,
    Descriptor(File),
    /// A device or a pipe, which is written to and never replaced.
    Stream,
    /// Replaced by a rename, which also works while the old executable is running.
    File,
}

/// Who chose the output's name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Naming {
    User,
    Microc,
}

impl Destination {
    pub(super) fn new(
        path: &Path,
        naming: Naming,
        product: Product,
        source: &Path,
    ) -> Result<Self> {
        let at = |path: &Path, kind| Ok(Self { path: path.to_owned(), product, kind });
        if is_standard_stream(path) {
            return at(path, Kind::StandardOutput);
        }
        let (name, refuse) = (shown(path), |error: io::Error| cannot_write(path, &error));
        let found = match fs::metadata(path) {
            Ok(found) if found.is_dir() => bail!(refuse(ErrorKind::IsADirectory.into())),
            Ok(found) => Some(found),
            Err(_) if platform::is_device(path) => return at(path, Kind::Stream),
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            Err(error) => bail!(refuse(error)),
        };
        let is_file = found.as_ref().is_some_and(fs::Metadata::is_file);
        if is_file && is_same_file(path, source) {
            bail!(text!(
                "the output `{name}` is the source itself; choose another name with `-o`",
                "la salida `{name}` es el propio código fuente; elija otro nombre con `-o`"
            ));
        }
        if naming == Naming::Microc
            && found.is_some()
            && !(is_file && replaceable::is_disposable(path, product))
        {
            bail!(text!(
                "`{name}` exists and is not the result of a build, so it was left as it is; name the output with `-o`",
                "`{name}` ya existe y no es el resultado de una compilación, así que no se tocó; indique la salida con `-o`"
            ));
        }
        let names = names_behind(path);
        if let Some(descriptor) = names.iter().find_map(|name| platform::descriptor(name)) {
            return at(path, Kind::Descriptor(descriptor.map_err(refuse)?));
        }
        if found.is_some() && !is_file {
            return at(path, Kind::Stream);
        }
        if naming == Naming::User
            && is_file
            && names.iter().any(|name| replaceable::is_source(name))
        {
            bail!(text!(
                "`{name}` is a source file, so it was left as it is; `-o` takes the name of the output",
                "`{name}` es un archivo fuente, así que no se tocó; `-o` lleva el nombre de la salida"
            ));
        }
        at(&names[names.len() - 1], Kind::File)
    }

    /// Whether what is written cannot be taken back.
    pub(super) fn is_direct(&self) -> bool {
        !matches!(self.kind, Kind::File)
    }

    /// `fill` tells whether what it wrote is worth keeping.
    pub(super) fn write(
        &self,
        fill: impl FnOnce(&mut dyn Write) -> io::Result<bool>,
    ) -> Result<()> {
        platform::survive_full_files();
        let written = match &self.kind {
            Kind::StandardOutput => return Ok(streams::print(fill).map(drop)?),
            Kind::Descriptor(file) => fill(&mut Patient(file)).map(drop),
            Kind::Stream => File::options()
                .write(true)
                .open(&self.path)
                .and_then(|mut stream| fill(&mut stream).and_then(|_| platform::close(stream))),
            // A pipe may block for ever and leaves no temporary file, so only this defers interrupts.
            Kind::File => platform::uninterrupted(|| self.replace(fill)),
        };
        Ok(written.map_err(|error| cannot_write(&self.path, &error))?)
    }

    fn replace(&self, fill: impl FnOnce(&mut dyn Write) -> io::Result<bool>) -> io::Result<()> {
        let mut options = File::options();
        if self.product == Product::Executable {
            platform::make_executable(&mut options);
        }
        options.write(true).create_new(true);
        let folder = self.path.parent().unwrap_or(Path::new("."));
        let draft =
            tempfile::Builder::new().prefix(".microc").make_in(folder, |at| options.open(at))?;
        let (mut file, draft) = draft.into_parts();
        if !fill(&mut file)? {
            return Ok(());
        }
        platform::close(file)?;
        // Renaming over a file makes ext4 write the new one to disk at once, which can take longer
        // than compiling it. A swap is as atomic, and dropping `draft` then removes the old file.
        if self.path.is_file() && platform::exchange(&draft, &self.path) {
            return Ok(());
        }
        draft.persist(&self.path).map_err(|failure| failure.error)
    }
}

fn is_same_file(output: &Path, source: &Path) -> bool {
    // Opening anything but a regular file again could block.
    let source = match is_standard_stream(source) {
        true => Handle::stdin().ok(),
        false => source.is_file().then(|| Handle::from_path(source).ok()).flatten(),
    };
    source.is_some() && source == Handle::from_path(output).ok()
}

/// `path`, then each name that its links lead to. A link keeps pointing at the output, even one
/// that does not exist yet.
fn names_behind(path: &Path) -> Vec<PathBuf> {
    let follow = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    std::iter::successors(Some(path.to_owned()), follow).take(MAX_LINKS + 1).collect()
}
