//! microc compiles Micro, from chapter 2 of *Crafting a Compiler*, to x86-64 in one pass.
//!
//! The product is the command line. This library exists so that tests and fuzzers can reach the
//! code, and promises only [`main`]. `docs/architecture.md` is the guide to the modules.

mod cli;
mod diagnostic;
mod execution;
mod language;
mod micro;
mod report;
mod source;
mod study;
mod x86;

/// Runs the command line with this process's arguments.
pub fn main() -> std::process::ExitCode {
    std::process::ExitCode::from(cli::main() as u8)
}
