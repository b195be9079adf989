//! What every listing has around its statements: the prologue, and the texts at the end.

use std::path::Path;

use super::quote;
use super::runtime::Target;
use crate::diagnostic::Locale;
use crate::micro::{Fault, ProgramHelp};

const DECLARATIONS: &str = "\
default rel
global _start
extern micro_start, micro_read, micro_write, micro_divide, micro_overflow, micro_halt
";
/// Tells `ld` that the program runs no code from its stack.
const STACK_NOTE: &str = "section .note.GNU-stack noalloc noexec nowrite progbits\n";
const ENTRY: &str = "section .text\noverflow:\n\tcall micro_overflow\n_start:\n";

pub(super) const START_RUNTIME: &str = "\tmov rdi, rsp\n\tlea rsi, [texts]\n\tcall micro_start\n";

/// What an executable knows of its source, and where it is to run.
#[derive(Clone, Copy)]
pub(crate) struct Origin<'a> {
    /// The source's name, which run-time messages quote.
    pub name: &'a str,
    /// The language of those messages.
    pub locale: Locale,
    pub target: Target,
    /// The path at which a debugger finds the source, if line information is wanted.
    pub debug_path: Option<&'a Path>,
}

impl<'a> Origin<'a> {
    pub(crate) fn new(name: &'a str, locale: Locale) -> Self {
        Self { name, locale, target: Target::default(), debug_path: None }
    }

    /// The lines before the program's first instruction.
    pub(super) fn prologue(&self) -> String {
        match self.target {
            Target::Linux => [DECLARATIONS, STACK_NOTE, ENTRY].concat(),
            // Windows calls the entry point, so a return address has misaligned the stack.
            Target::Windows => [DECLARATIONS, ENTRY, "\tsub rsp, 8\n"].concat(),
        }
    }

    pub(super) fn constants_section(&self) -> &'static str {
        if self.target == Target::Windows { ".rdata" } else { ".rodata" }
    }

    /// The texts that the runtime prints, in the order of `enum text` in `runtime/runtime.c`.
    pub(super) fn texts(&self, help: &ProgramHelp) -> String {
        let mut texts = vec![self.name.to_owned()];
        for fault in Fault::ALL {
            let line = if fault.has_line() { ":{line}" } else { "" };
            texts.push([line, ": error: ", fault.template(self.locale)].concat());
        }
        texts.push(help.text(self.name, self.locale));

        let mut lines = "texts:\n".to_owned();
        for text in texts {
            lines += &format!("\tdb {}\n", quote::string(&text));
        }
        lines
    }
}

/// The first line of a listing.
pub(super) fn notice(locale: Locale) -> &'static str {
    locale.pick(
        "; `microc -S` replaces this file. To keep your changes, edit a copy.\n",
        "; `microc -S` reemplaza este archivo. Para conservar sus cambios, edite una copia.\n",
    )
}

/// Whether `start`, the first bytes of a file, open a listing of microc's. Its lines may end in CRLF.
pub(crate) fn is_listing(start: &[u8]) -> bool {
    let start = String::from_utf8_lossy(start);
    let notices = [Locale::English, Locale::Spanish].map(|locale| notice(locale).trim_end());
    // A listing from an earlier release has no notice.
    let lines = start.lines().skip_while(|line| notices.contains(line));
    lines.take(3).eq(DECLARATIONS.lines())
}
