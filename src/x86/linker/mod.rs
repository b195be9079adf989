//! The built-in linker: joins an assembled program to the runtime, in the target's kind of file.

mod coff;
mod elf;
mod pe;

use std::io::{self, BufWriter, Write};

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
    /// Completes each reference to a variable. The assembler worked them out as if the variables
    /// started at the same address as the code. They really start `distance` bytes after it.
    pub(super) fn place_variables(&mut self, distance: u32) {
        for &at in self.runtime.data_references.iter().chain(&self.data_references) {
            add_to_field(&mut self.code, at, distance);
        }
    }
}

/// Adds `amount` to the 32-bit number that starts at `code[at]`.
fn add_to_field(code: &mut [u8], at: u32, amount: u32) {
    let field = code[at as usize..].first_chunk_mut().expect("a field inside the code");
    *field = u32::from_le_bytes(*field).wrapping_add(amount).to_le_bytes();
}

fn write_parts(parts: [&[u8]; 3], output: &mut dyn Write) -> io::Result<()> {
    // A small executable then takes one call to the system, not three.
    let mut output = BufWriter::new(output);
    for part in parts {
        output.write_all(part)?;
    }
    output.flush()
}
