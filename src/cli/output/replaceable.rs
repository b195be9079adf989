//! Which existing files an output may replace.

use std::fs::{File, Metadata};
use std::io::{self, Read};
use std::path::Path;

use anyhow::{Result, bail};
use same_file::Handle;

use crate::cli::files::{cannot_write, is_standard_stream, retry_while, shown};
use crate::cli::platform;
use crate::diagnostic::text;
use crate::language;
use crate::x86;

/// Enough to reach a PE file's signature.
const EXAMINED_BYTES: u64 = 1024;
/// microc is larger than this, so a small build need not spend time on finding microc's own file.
const SMALLER_THAN_MICROC: u64 = 256 << 10;

/// What a subcommand writes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Product {
    Executable,
    Listing,
    Document,
}

/// Refuses an existing file that is one of the `sources`, or that is microc's own.
pub(super) fn refuse_what_is_being_read(
    path: &Path,
    file: &Metadata,
    product: Product,
    sources: &[&Path],
) -> Result<()> {
    let name = shown(path);
    if sources.iter().any(|source| is_same_file(path, file, source)) {
        if product == Product::Document {
            bail!(text!(
                "the output `{name}` is a file that this command uses; choose another name with `-o`",
                "la salida `{name}` es un archivo que este comando usa; elija otro nombre con `-o`"
            ));
        }
        bail!(text!(
            "the output `{name}` is the source itself; choose another name with `-o`",
            "la salida `{name}` es el propio código fuente; elija otro nombre con `-o`"
        ));
    }
    if file.len() > SMALLER_THAN_MICROC
        && let Ok(microc) = std::env::current_exe()
        && is_same_file(path, file, &microc)
    {
        bail!(text!(
            "the output `{name}` is microc itself; choose another name with `-o`",
            "la salida `{name}` es el propio microc; elija otro nombre con `-o`"
        ));
    }
    Ok(())
}

/// When microc chose the output's name, it replaces only what an earlier build left.
pub(super) fn refuse_unless_old_output(path: &Path, is_file: bool, product: Product) -> Result<()> {
    if is_file {
        match is_output_of_a_build(path, product) {
            Ok(true) => return Ok(()),
            Ok(false) => {}
            Err(error) => bail!(cannot_write(path, &error)),
        }
    }
    let name = shown(path);
    bail!(text!(
        "`{name}` exists and is not the result of a build, so it was left as it is; name the output with `-o`",
        "`{name}` ya existe y no es el resultado de una compilación, así que no se tocó; indique la salida con `-o`"
    ))
}

fn is_same_file(output: &Path, found: &Metadata, source: &Path) -> bool {
    let source = if is_standard_stream(source) {
        Handle::stdin()
    } else if source.metadata().is_ok_and(|it| it.is_file() && it.len() == found.len()) {
        Handle::from_path(source)
    } else {
        // A file of another size is another file, and opening a pipe a second time could block.
        return false;
    };
    match (source, Handle::from_path(output)) {
        (Ok(source), Ok(output)) => source == output,
        _ => false,
    }
}

/// Whether the file is named like a source, and is not an executable. A build of `suma.mic.txt`
/// makes an executable with such a name.
pub(crate) fn is_source(path: &Path) -> bool {
    language::has_source_extension(&path.to_string_lossy())
        && !start_of(path).is_ok_and(|start| is_executable(&start))
}

/// Whether the file holds nothing that a person can have typed.
fn is_output_of_a_build(path: &Path, product: Product) -> io::Result<bool> {
    let start = start_of(path)?;
    let is_old_listing = product == Product::Listing && x86::is_listing(&start);
    Ok(start.is_empty() || is_executable(&start) || is_old_listing)
}

fn start_of(path: &Path) -> io::Result<Vec<u8>> {
    let mut start = Vec::with_capacity(EXAMINED_BYTES as usize);
    let file = retry_while(platform::is_held_by_another, || File::open(path))?;
    file.take(EXAMINED_BYTES).read_to_end(&mut start)?;
    Ok(start)
}

/// The file's permissions cannot tell, because a shell script has the same ones.
fn is_executable(start: &[u8]) -> bool {
    is_linux_executable(start) || is_windows_executable(start)
}

/// The header of an ELF file has the file's type at byte 16.
fn is_linux_executable(start: &[u8]) -> bool {
    const FIXED_ADDRESS: u16 = 2;
    const ANY_ADDRESS: u16 = 3;
    start.starts_with(b"\x7FELF") && matches!(u16_at(start, 16), Some(FIXED_ADDRESS | ANY_ADDRESS))
}

/// At byte 60, the header of a PE file says where the file's signature is.
fn is_windows_executable(start: &[u8]) -> bool {
    let Some(offset) = u16_at(start, 60) else { return false };
    let signature = start.get(usize::from(offset)..).unwrap_or_default();
    start.starts_with(b"MZ") && signature.starts_with(b"PE\0\0")
}

fn u16_at(bytes: &[u8], offset: usize) -> Option<u16> {
    Some(u16::from_le_bytes(*bytes.get(offset..)?.first_chunk()?))
}
