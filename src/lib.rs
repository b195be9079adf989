//! microc compiles Micro, from chapter 2 of *Crafting a Compiler*, to x86-64 in one pass.
//!
//! The product is the command line. This library exists so that tests and fuzzers can reach the
//! code, and promises only [`main`]. `docs/architecture.md` is the guide to the modules.

mod cli;
mod compinterpreter;
mod diagnostic;
mod execution;
mod language;
mod micro;
mod micro_ruby;
mod report;
#[cfg(any(test, fuzzing))]
mod robustness;
mod source;
mod stack;
mod study;
#[cfg(feature = "workbench")]
mod workbench;
mod x86;

#[cfg(fuzzing)]
pub use robustness::{exercise_assembler, exercise_language};

/// Runs the command line with this process's arguments.
pub fn main() -> std::process::ExitCode {
    std::process::ExitCode::from(cli::main() as u8)
}
