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
mod second_core;

use std::io::{self, Write};

use crate::diagnostic::Diagnostics;
use crate::micro::Program;
use assembler::Assembled;

pub(crate) use assembler::Assembler;
pub(crate) use frame::{Origin, is_listing};
pub(crate) use generator::Generator;
pub(crate) use linker::{link, read_coff};
pub(crate) use runtime::Target;

/// From this size of source on, a second thread and the assembler's memo repay their set-up.
const LARGE_SOURCE: usize = 16 << 10;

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
    let write = |output: &mut dyn Write| write_listing(program, origin, output);
    let mut assembler = match Assembler::new(origin.target) {
        Ok(assembler) => assembler,
        Err(no_runtime) => return (program.check(), Err(io::Error::other(no_runtime))),
    };
    let ((diagnostics, written), read) = if program.text.len() < LARGE_SOURCE {
        (write(&mut assembler), Ok(()))
    } else {
        assembler.prepare_for(program.text.len());
        second_core::pipe(&mut assembler, write)
    };
    (diagnostics, read.and(written).and_then(|()| assembler.finish()))
}
