//! The C runtime, as `build.rs` compiled it.

use crate::diagnostic::{Text, text};

pub(crate) const SOURCE: &str = include_str!("../../runtime/runtime.c");

/// For `ld`.
pub(super) const OBJECT: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/runtime.o"));

/// For the built-in linker: already linked to sit just after an executable's headers.
pub(super) const IMAGE: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/runtime.bin"));

include!(concat!(env!("OUT_DIR"), "/runtime_layout.rs"));

/// Where the program's own code and variables go: just after the runtime's.
pub(super) const PROGRAM_TEXT: u32 =
    (FILE_ADDRESS + HEADER_SIZE + IMAGE.len() as u32).next_multiple_of(16);
pub(super) const PROGRAM_BSS: u32 = (BSS_ADDRESS + BSS_SIZE).next_multiple_of(16);

/// Fails on a host that is not x86-64 Linux, where the runtime is not built.
pub(crate) fn require() -> Result<(), Text> {
    if !IMAGE.is_empty() {
        return Ok(());
    }
    let host = format!("{} {}", std::env::consts::ARCH, std::env::consts::OS);
    Err(text!(
        "executables are for x86-64 Linux, and this is {host}; `microc run` and `-S` work here",
        "los ejecutables son para x86-64 Linux, y este equipo es {host}; `microc run` y `-S` sí funcionan aquí"
    ))
}
