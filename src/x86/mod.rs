//! The back end: from three-address code to NASM text, and from that text to an executable.
//!
//! Read `generator`, `assembler` and `linker`, in that order. A *listing* is a program's NASM text.

mod assembler;
mod debug_info;
mod fragment;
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
pub(crate) use fragment::Fragment;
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
    generate(program, Generator::new(program, origin, output))
}

/// Like `write_listing`, for text that no person will read. It leaves out the comments, which
/// take time to write and to skip.
pub(crate) fn write_for_assembler(
    program: Program,
    origin: Origin,
    output: &mut dyn Write,
) -> (Diagnostics, io::Result<()>) {
    generate(program, Generator::new(program, origin, output).without_comments())
}

fn generate(
    program: Program,
    mut generator: Generator<&mut dyn Write>,
) -> (Diagnostics, io::Result<()>) {
    let diagnostics = program.translate(&mut generator);
    let written = generator.flush().map(drop);
    (diagnostics, written)
}
