//! The built-in linker: joins an assembled program to the runtime, in the target's kind of file.

mod coff;
mod elf;
mod pe;

use std::io::{self, IoSlice, Write};

use super::assembler::Assembled;
use super::runtime::Target;

pub(crate) use coff::read_coff;

const PAGE: u32 = 0x1000;

pub(crate) fn link(program: Assembled, output: &mut dyn Write) -> io::Result<()> {
    match program.target {
        Target::Linux => elf::write(program, output),
        Target::Windows => pe::write(program, output),
    }
}

impl Assembled {
    /// Completes each reference to a variable, once it is known how far past the code they lie.
    pub(super) fn place_variables(&mut self, distance: u32) {
        for &at in self.runtime.data_references.iter().chain(&self.data_references) {
            add_to_field(&mut self.code, at, distance);
        }
    }
}

fn add_to_field(code: &mut [u8], at: u32, amount: u32) {
    let field = code[at as usize..].first_chunk_mut().expect("a field inside the code");
    *field = u32::from_le_bytes(*field).wrapping_add(amount).to_le_bytes();
}

/// In one system call where it can.
fn write_together(parts: [&[u8]; 3], output: &mut dyn Write) -> io::Result<()> {
    let mut parts = &mut parts.map(IoSlice::new)[..];
    while !parts.is_empty() {
        match output.write_vectored(parts) {
            Ok(0) => return Err(io::ErrorKind::WriteZero.into()),
            Ok(written) => IoSlice::advance_slices(&mut parts, written),
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
    }
    Ok(())
}
