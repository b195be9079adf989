//! What a Micro program says to `--help`.

use super::observer::Observer;
use super::symbols::Symbols;
use super::tac::{Backend, Instruction};
use crate::diagnostic::Locale;

/// More names than these would help nobody.
const MAX_NAMES: usize = 26;

/// The variables that a program reads, in order.
#[derive(Default)]
pub(crate) struct Usage {
    names: String,
    count: usize,
}

impl Usage {
    /// As `asks_for_help` in `runtime/runtime.c`.
    pub(crate) fn is_asked_by(argument: &[u8]) -> bool {
        matches!(argument, b"--help" | b"-h" | b"/?")
    }

    pub(crate) fn note_read(&mut self, name: &str) {
        self.count += 1;
        if self.count <= MAX_NAMES {
            self.names.extend([" ", name]);
        }
    }

    pub(crate) fn reads(&self) -> usize {
        self.count
    }

    /// The program goes by the stem of its source's name.
    pub(crate) fn text(&self, source_name: &str, locale: Locale) -> String {
        let file = source_name.rsplit(['/', '\\']).next().unwrap_or_default();
        let stem = file.rsplit_once('.').map_or(file, |(stem, _)| stem);
        let Self { names, count } = self;
        let more = if *count > MAX_NAMES { format!(" ... ({count})") } else { String::new() };
        let (usage, input) = match count {
            0 => locale.pick(("Usage", "It reads no input."), ("Uso", "No lee ninguna entrada.")),
            _ => locale.pick(
                ("Usage", "Each is an integer. With no arguments, it reads standard input."),
                ("Uso", "Cada valor es un entero. Sin argumentos, lee la entrada estándar."),
            ),
        };
        format!("{usage}: {stem}{names}{more}\n{input}\n")
    }
}

impl Observer for Usage {}

impl Backend for Usage {
    fn emit(&mut self, instruction: Instruction, _: u32, symbols: &Symbols) {
        if let Instruction::Read(variable) = instruction {
            self.note_read(symbols.name(variable).as_str());
        }
    }
}
