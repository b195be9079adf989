//! The back end: from three-address code to NASM text, and from that text to an executable.

mod assembler;
mod debug_info;
mod frame;
mod generator;
mod linker;
mod nasm_writer;
mod quote;
mod register;
mod runtime;

use std::io::{self, Write};

use crate::diagnostic::Diagnostics;
use crate::micro::Program;

pub(crate) use assembler::Assembler;
pub(crate) use frame::{Origin, is_listing};
pub(crate) use generator::Generator;
pub(crate) use linker::{link, read_coff};
pub(crate) use runtime::Target;

/// Streams the program's NASM text to `output`. If there are errors, throw that text away.
pub(crate) fn write_listing(
    program: Program,
    origin: Origin,
    output: &mut dyn Write,
) -> (Diagnostics, io::Result<()>) {
    let mut generator = Generator::new(program, origin, output);
    let diagnostics = program.translate(&mut generator);
    (diagnostics, generator.flush().map(drop))
}
