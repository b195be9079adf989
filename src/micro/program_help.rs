//! The text that a Micro program prints when it is run with `--help`.

use super::observer::Observer;
use super::symbols::Symbols;
use super::tac::{Backend, Instruction};
use crate::diagnostic::Locale;

/// The help lists at most this many names.
const MAX_NAMES: usize = 26;

/// The help names the variables that the program reads, in order.
#[derive(Default)]
pub(crate) struct ProgramHelp {
    /// The first names, each with a space before it.
    names: String,
    count: usize,
}

impl ProgramHelp {
    /// An executable decides this in `asks_for_help`, in `runtime/runtime.c`.
    pub(crate) fn is_asked_by(argument: &[u8]) -> bool {
        matches!(argument, b"--help" | b"-h" | b"/?")
    }

    pub(crate) fn note_read(&mut self, name: &str) {
        self.count += 1;
        if self.count <= MAX_NAMES {
            self.names.push(' ');
            self.names.push_str(name);
        }
    }

    pub(crate) fn reads(&self) -> usize {
        self.count
    }

    /// The help calls the program by the name of its source, with no folder or extension.
    pub(crate) fn text(&self, source_name: &str, locale: Locale) -> String {
        let file = source_name.rsplit(['/', '\\']).next().unwrap_or_default();
        let stem = file.rsplit_once('.').map_or(file, |(stem, _)| stem);
        let Self { names, count } = self;
        let more = if *count > MAX_NAMES { format!(" ... ({count})") } else { String::new() };
        let usage = locale.pick("Usage", "Uso");
        let input = if *count == 0 {
            locale.pick("It reads no input.", "No lee ninguna entrada.")
        } else {
            locale.pick(
                "Each is an integer. With no arguments, it reads standard input.",
                "Cada valor es un entero. Sin argumentos, lee la entrada estándar.",
            )
        };
        format!("{usage}: {stem}{names}{more}\n{input}\n")
    }
}

impl Observer for ProgramHelp {}

impl Backend for ProgramHelp {
    fn emit(&mut self, instruction: Instruction, _: u32, symbols: &Symbols) {
        if let Instruction::Read(variable) = instruction {
            self.note_read(symbols.name(variable));
        }
    }
}
