//! Tests of the `microc` binary, as its users see it.

mod case;
mod command_line;
mod debugger;
mod diagnostics;
mod docs;
mod downloads;
mod encodings;
mod executables;
mod fixes;
mod grade;
mod interrupts;
mod limits;
mod memory;
mod operator_tables;
mod output_files;
mod programs;
mod random_programs;
mod repl;
mod reports;
mod run_time;
mod samples;
mod study;
mod support;
mod tools;
mod windows_image;
