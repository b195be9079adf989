//! Which existing files an output may replace.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::cli::files::retry_while;
use crate::cli::platform;
use crate::language;
use crate::x86;

/// Enough to reach a PE file's signature.
const EXAMINED_BYTES: u64 = 1024;

/// What a subcommand writes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Product {
    Executable,
    Listing,
    Document,
}

/// Whether the file is named like a source, and is not an executable. `-o` refuses such a file.
pub(super) fn is_source(path: &Path) -> bool {
    language::has_source_extension(&path.to_string_lossy())
        && !start_of(path).is_ok_and(|start| is_executable(&start))
}

/// Whether the file holds nothing that a person can have typed. Without `-o`, a build replaces only
/// such a file.
pub(super) fn is_output_of_a_build(path: &Path, product: Product) -> io::Result<bool> {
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
