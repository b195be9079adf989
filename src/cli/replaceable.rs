//! Which existing files a build may replace.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::language;
use crate::x86;

/// Enough to reach a PE file's signature.
const EXAMINED_BYTES: u64 = 1024;

/// What a build writes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Product {
    Executable,
    Listing,
}

/// A file that `-o` names is replaced, unless it is named like a source and is no executable.
pub(super) fn is_source(path: &Path) -> bool {
    language::has_source_extension(&path.to_string_lossy())
        && !start_of(path).is_some_and(|start| is_executable(&start))
}

/// A name that microc chose replaces only what nobody can have typed.
pub(super) fn is_disposable(path: &Path, product: Product) -> bool {
    start_of(path).is_some_and(|start| {
        start.is_empty()
            || is_executable(&start)
            || (product == Product::Listing && x86::is_listing(&start))
    })
}

fn start_of(path: &Path) -> Option<Vec<u8>> {
    let mut start = Vec::with_capacity(EXAMINED_BYTES as usize);
    File::open(path).ok()?.take(EXAMINED_BYTES).read_to_end(&mut start).ok()?;
    Some(start)
}

/// By its content: a shell script has the same permissions.
fn is_executable(start: &[u8]) -> bool {
    match start {
        [0x7F, b'E', b'L', b'F', ..] => matches!(start.get(16..18), Some([2 | 3, 0])),
        [b'M', b'Z', ..] if let Some(&[low, high]) = start.get(60..62) => {
            let signature = usize::from(u16::from_le_bytes([low, high]));
            start.get(signature..signature + 4) == Some(b"PE\0\0")
        }
        _ => false,
    }
}
