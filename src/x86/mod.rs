//! The back end: from three-address code to NASM text, and from that text to an executable.

mod assembler;
mod debug_info;
mod generator;
mod linker;
mod nasm_writer;
mod quote;
mod register;
pub(crate) mod runtime;
pub(crate) mod toolchain;

use std::io::{self, Write};

use crate::diagnostic::Diagnostics;
use crate::micro::Program;
use assembler::{Assembled, Assembler};

pub(crate) use generator::{Generator, Origin};
pub(crate) use linker::link;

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

/// Streams the same text to the built-in assembler. If there are errors, ignore the result.
pub(crate) fn assemble(program: Program, origin: Origin) -> (Diagnostics, io::Result<Assembled>) {
    let mut assembler = Assembler::default();
    let (diagnostics, written) = write_listing(program, origin, &mut assembler);
    (diagnostics, written.and_then(|()| assembler.finish()))
}
