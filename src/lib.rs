//! microc compiles Micro, from chapter 2 of *Crafting a Compiler*, to x86-64 in one pass.
//!
//! The product is the command line. This library exists so that tests and fuzzers can reach the
//! code, and promises only [`main`]. `docs/architecture.md` is the guide to the modules.

// The native builds compile all the modules but `wasm`, and warn of dead code in each. The page's
// build lacks the command line, so it would also warn of everything that only the command line uses.
#![cfg_attr(target_family = "wasm", allow(dead_code, unused_imports))]

// The core.
mod compinterpreter;
mod diagnostic;
mod execution;
#[cfg(not(target_family = "wasm"))]
mod grade;
mod language;
mod lexeme;
mod micro;
mod micro_ruby;
mod report;
mod source;
mod study;
#[cfg(feature = "workbench")]
mod workbench;
mod x86;

// The shells.
#[cfg(not(target_family = "wasm"))]
mod cli;
#[cfg(all(not(target_family = "wasm"), feature = "workbench"))]
mod server;
#[cfg(not(target_family = "wasm"))]
mod stack;
#[cfg(all(target_family = "wasm", feature = "workbench"))]
#[warn(dead_code, unused_imports)]
mod wasm;

#[cfg(test)]
#[path = "../tests/reference/mod.rs"]
mod reference;
#[cfg(any(test, fuzzing))]
#[path = "../fuzz/robustness.rs"]
mod robustness;
#[cfg(fuzzing)]
pub use robustness::{exercise_assembler, exercise_language};

/// Runs the command line with this process's arguments.
#[cfg(not(target_family = "wasm"))]
pub fn main() -> std::process::ExitCode {
    std::process::ExitCode::from(cli::main() as u8)
}
