//! What every listing has around its statements: the prologue, and the texts at the end.

use std::path::Path;

use super::quote;
use super::runtime::Target;
use crate::diagnostic::Locale;
use crate::micro::{Fault, Usage};

const DECLARATIONS: &str = "\
default rel
global _start
extern micro_start, micro_read, micro_write, micro_divide, micro_overflow, micro_halt
";
const ENTRY: &str = "section .text\noverflow:\n\tcall micro_overflow\n_start:\n";

pub(super) const START_RUNTIME: &str = "\tmov rdi, rsp\n\tlea rsi, [texts]\n\tcall micro_start\n";

/// What an executable knows of its source, and where it is to run.
#[derive(Clone, Copy)]
pub(crate) struct Origin<'a> {
    /// The file's name and the language, for run-time messages.
    pub name: &'a str,
    pub locale: Locale,
    pub target: Target,
    /// The path at which a debugger finds the source, if line information is wanted.
    pub debug_path: Option<&'a Path>,
}

impl<'a> Origin<'a> {
    pub(crate) fn new(name: &'a str, locale: Locale) -> Self {
        Self { name, locale, target: Target::default(), debug_path: None }
    }

    pub(super) fn prologue(&self) -> [&'static str; 3] {
        match self.target {
            Target::Linux => {
                [DECLARATIONS, "section .note.GNU-stack noalloc noexec nowrite progbits\n", ENTRY]
            }
            // Windows calls the entry point, so a return address has misaligned the stack.
            Target::Windows => [DECLARATIONS, ENTRY, "\tsub rsp, 8\n"],
        }
    }

    pub(super) fn constants_section(&self) -> &'static str {
        if self.target == Target::Windows { ".rdata" } else { ".rodata" }
    }

    /// In the order of `enum text` in `runtime/runtime.c`.
    pub(super) fn texts(&self, usage: &Usage) -> String {
        let mut lines = String::with_capacity(2048) + "texts:\n";
        let mut add = |text: &str| lines.extend(["\tdb ", &quote::string(text), "\n"]);
        add(self.name);
        for fault in Fault::ALL {
            let line = if fault.has_line() { ":{line}" } else { "" };
            add(&[line, ": error: ", fault.template(self.locale)].concat());
        }
        add(&usage.text(self.name, self.locale));
        lines
    }
}

/// Whether a file that starts so is a listing of microc's, perhaps with CRLF.
pub(crate) fn is_listing(start: &[u8]) -> bool {
    let start = String::from_utf8_lossy(start);
    start.lines().take(3).eq(DECLARATIONS.lines())
}
