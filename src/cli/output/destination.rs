//! Writes an output so that nothing is lost. A file appears whole or not at all, and
//! never replaces something that a person wrote.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};

use super::replaceable::{self, Product};
use crate::cli::files::streams::{self, RetryOnWouldBlock};
use crate::cli::files::{cannot_write, is_standard_stream, retry_while, shown};
use crate::cli::platform::{self, signals::InterruptGuard};
use crate::diagnostic::text;

/// As many symbolic links in a row as Linux follows.
const MAX_LINKS: usize = 40;

pub(crate) struct Destination {
    path: PathBuf,
    product: Product,
    kind: Kind,
}

enum Kind {
    StandardOutput,
    /// A file that the parent process opened, named as in `/dev/fd/3`.
    Descriptor(File),
    /// A device or a pipe, which is written to and never replaced.
    Stream,
    /// A regular file. The output goes to a draft, which then takes the file's name. That also
    /// works while the old executable is running.
    File,
}

/// Who chose the output's name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum NamedBy {
    User,
    Microc,
}

/// What to do with the output once it has been written.
#[derive(PartialEq, Eq)]
pub(crate) enum Draft {
    Keep,
    Discard,
}

impl Destination {
    /// Finds out what `path` is, and refuses it if writing there would destroy someone's work.
    pub(crate) fn new(
        path: &Path,
        named_by: NamedBy,
        product: Product,
        sources: &[&Path],
    ) -> Result<Self> {
        let of_kind = |kind| Self { path: path.to_owned(), product, kind };
        if is_standard_stream(path) {
            return Ok(of_kind(Kind::StandardOutput));
        }
        if path.to_string_lossy().ends_with(std::path::is_separator) && !path.is_dir() {
            let name = shown(path);
            bail!(text!(
                "`{name}` is written like a folder; `-o` takes the name of a file",
                "`{name}` está escrito como una carpeta; `-o` lleva el nombre de un archivo"
            ));
        }
        let existing = match fs::metadata(path) {
            Ok(found) if found.is_dir() => {
                bail!(cannot_write(path, &ErrorKind::IsADirectory.into()))
            }
            Ok(found) => Some(found),
            Err(_) if platform::is_device(path) => return Ok(of_kind(Kind::Stream)),
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            Err(error) => bail!(cannot_write(path, &error)),
        };
        let exists = existing.is_some();
        let is_file = existing.as_ref().is_some_and(Metadata::is_file);

        if let Some(file) = &existing
            && is_file
        {
            replaceable::refuse_what_is_being_read(path, file, product, sources)?;
        }
        if named_by == NamedBy::Microc && exists {
            replaceable::refuse_unless_old_output(path, is_file, product)?;
        }

        let chain = chain_of_links(path);
        if let Some(descriptor) = chain.iter().find_map(|link| platform::descriptor(link)) {
            let file = descriptor.map_err(|error| cannot_write(path, &error))?;
            return Ok(of_kind(Kind::Descriptor(file)));
        }
        if exists && !is_file {
            return Ok(of_kind(Kind::Stream));
        }
        if named_by == NamedBy::User
            && is_file
            && chain.iter().any(|link| replaceable::is_source(link))
        {
            let name = shown(path);
            bail!(text!(
                "`{name}` is a source file, so it was left as it is; `-o` takes the name of the output",
                "`{name}` es un archivo fuente, así que no se tocó; `-o` lleva el nombre de la salida"
            ));
        }
        // The file at the end of the chain is replaced, so that the links keep pointing at the output.
        Ok(Self { path: chain[chain.len() - 1].clone(), product, kind: Kind::File })
    }

    /// Lets long work fail before it starts, instead of when its result is written.
    pub(super) fn refuse_missing_folder(&self) -> Result<()> {
        if let Some(folder) = self.path.parent()
            && !self.is_direct()
            && !folder.as_os_str().is_empty()
            && let Err(error) = fs::metadata(folder)
        {
            bail!(cannot_write(&self.path, &error));
        }
        Ok(())
    }

    pub(crate) fn path(&self) -> &Path {
        &self.path
    }

    /// Whether there is no draft, so that what is written cannot be taken back.
    pub(crate) fn is_direct(&self) -> bool {
        !matches!(self.kind, Kind::File)
    }

    /// Calls `fill` to write the output.
    pub(crate) fn write(
        &self,
        fill: impl FnOnce(&mut dyn Write) -> io::Result<Draft>,
    ) -> Result<()> {
        platform::survive_full_files();
        let written = match &self.kind {
            Kind::StandardOutput => {
                streams::print(fill)?;
                return Ok(());
            }
            Kind::Descriptor(file) => fill(&mut RetryOnWouldBlock(file)).map(drop),
            Kind::Stream => self.write_to_stream(fill),
            // An interrupt must not leave the draft behind. The other kinds have no draft, and may
            // wait for their reader for ever, so they stay open to interrupts.
            Kind::File if self.product == Product::Document => {
                // A trace may take minutes to write, which is too long for Ctrl-C to wait.
                let interrupts = InterruptGuard::start();
                self.replace_file(|file| {
                    fill(&mut UntilInterrupted { file, interrupts: &interrupts })
                })
            }
            Kind::File => platform::uninterrupted(|| self.replace_file(fill)),
        };
        written.map_err(|error| cannot_write(&self.path, &error).into())
    }

    fn write_to_stream(
        &self,
        fill: impl FnOnce(&mut dyn Write) -> io::Result<Draft>,
    ) -> io::Result<()> {
        let mut stream = File::options().write(true).open(&self.path)?;
        fill(&mut stream)?;
        platform::close(stream)
    }

    fn replace_file(
        &self,
        fill: impl FnOnce(&mut dyn Write) -> io::Result<Draft>,
    ) -> io::Result<()> {
        let mut options = File::options();
        options.write(true).create_new(true);
        if self.product == Product::Executable {
            platform::make_executable(&mut options);
        }
        let folder = self.path.parent().unwrap_or(Path::new("."));
        let draft = tempfile::Builder::new()
            .prefix(".microc")
            .make_in(folder, |path| options.open(path))?;
        // Dropping `draft_path` removes the file that has that name.
        let (mut file, mut draft_path) = draft.into_parts();
        if fill(&mut file)? == Draft::Discard {
            return Ok(());
        }
        platform::close(file)?;
        // Renaming over a file makes ext4 write the new one to disk at once, which can take longer
        // than compiling it. Swapping the two names is also a single step, and does not have that cost.
        if self.path.is_file() && platform::exchange(&draft_path, &self.path) {
            return Ok(());
        }
        let is_in_use = |error: &io::Error| platform::is_in_use(&self.path, error);
        retry_while(is_in_use, || fs::rename(&draft_path, &self.path))?;
        draft_path.disable_cleanup(true);
        Ok(())
    }
}

/// A file whose writes fail once an interrupt has come.
struct UntilInterrupted<'a> {
    file: &'a mut dyn Write,
    interrupts: &'a InterruptGuard,
}

impl Write for UntilInterrupted<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.interrupts.is_interrupted() {
            return Err(io::Error::other("interrupted"));
        }
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

/// `path`, then the path that it links to, and so on. The last one may not exist yet.
fn chain_of_links(path: &Path) -> Vec<PathBuf> {
    let mut chain = vec![path.to_owned()];
    for _ in 0..MAX_LINKS {
        let link = &chain[chain.len() - 1];
        let Some(folder) = link.parent() else { break };
        let Ok(target) = fs::read_link(link) else { break };
        chain.push(folder.join(target));
    }
    chain
}
