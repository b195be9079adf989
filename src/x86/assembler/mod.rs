//! The built-in assembler. It streams the subset of NASM that the generator emits, gives the same
//! bytes as `nasm` does, and refuses anything else.
//!
//! The runtime's size is known, so code and variables get their final offsets at once. A reference
//! to a later label or to `.rodata` waits for the end, and one to a variable for the linker.

mod code;
mod encode;
mod labels;
mod syntax;
#[cfg(test)]
mod tests;

use std::io::{self, Write};
use std::mem::MaybeUninit;

use super::runtime::{Runtime, Target};
use crate::diagnostic::Text;
use crate::source::clipped;
use code::{Code, Fixup};
use labels::{Label, Labels, Place};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Section {
    Text,
    Rodata,
    Bss,
}

/// A program and its runtime, ready for the linker.
pub(crate) struct Assembled {
    pub(super) target: Target,
    pub(super) runtime: &'static Runtime,
    /// The runtime's image, then the program's code. `rodata` goes just after it.
    pub(super) code: Vec<u8>,
    pub(super) rodata: Vec<u8>,
    pub(super) bss_size: u32,
    /// As the runtime's.
    pub(super) data_references: Vec<u32>,
    pub(super) entry: u32,
}

impl Assembled {
    pub(super) fn new(target: Target) -> Result<Self, Text> {
        let runtime = target.runtime()?;
        let mut code = runtime.image.to_vec();
        code.resize(runtime.program_text() as usize, 0);
        let (rodata, data_references) = Default::default();
        Ok(Self {
            target,
            runtime,
            code,
            rodata,
            bss_size: runtime.program_bss(),
            data_references,
            entry: 0,
        })
    }
}

/// Write whole lines of NASM to it, then call `finish`.
pub(crate) struct Assembler {
    /// Its code is in `code` until the end.
    program: Assembled,
    code: Code,
    overflow: Label,
    section: Section,
    /// Whether `default rel` has been seen. Without it NASM addresses memory another way.
    relative: bool,
}

impl Write for Assembler {
    fn write(&mut self, lines: &[u8]) -> io::Result<usize> {
        let mut rest = lines;
        while !rest.is_empty() {
            let after = match rest {
                [b'\t', text @ ..] if self.section == Section::Text && self.relative => {
                    self.code.instruction(text, self.overflow)
                }
                _ => self.other_line(rest),
            };
            rest = after
                .and_then(|after| after.strip_prefix(b"\n"))
                .ok_or_else(|| refusal("unsupported line", rest))?;
        }
        Ok(lines.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Assembler {
    pub(crate) fn new(target: Target) -> Result<Self, Text> {
        let mut program = Assembled::new(target)?;
        let mut code = Code { bytes: std::mem::take(&mut program.code), ..Code::default() };
        let (overflow, _) = code.labels.read(b"overflow").expect("a valid label");
        Ok(Self { program, code, overflow, section: Section::Text, relative: false })
    }

    /// Makes room for a large source's code, and gives that room. Growing it later would also stall
    /// the other core.
    pub(crate) fn prepare_for(&mut self, source_size: usize) -> &mut [MaybeUninit<u8>] {
        _ = self.code.bytes.try_reserve(3 * source_size);
        _ = self.code.data_references.try_reserve(source_size / 8);
        self.code.bytes.spare_capacity_mut()
    }

    pub(crate) fn finish(self) -> io::Result<Assembled> {
        let rodata_address = self.code.address();
        let Code { bytes: mut code, mut labels, fixups, mut data_references } = self.code;
        let address_of = |labels: &Labels, label| match labels.place(label) {
            Place::Code(offset) | Place::Variable(offset) => Ok(offset),
            Place::Constant(offset) => Ok(rodata_address + offset),
            Place::Undefined => Err(refusal("undefined label", labels.name(label).as_bytes())),
        };
        for Fixup { at, from, label } in fixups {
            if let Place::Variable(_) = labels.place(label) {
                data_references.push(at);
            }
            let distance = address_of(&labels, label)?.wrapping_sub(from);
            code[at as usize..][..4].copy_from_slice(&distance.to_le_bytes());
        }
        let (start, _) = labels.read(b"_start").expect("a valid label");
        Ok(Assembled { code, data_references, entry: address_of(&labels, start)?, ..self.program })
    }

    /// Takes a line that is no instruction, and gives the text from its end on.
    fn other_line<'t>(&mut self, text: &'t [u8]) -> Option<&'t [u8]> {
        let (line, rest) =
            text.split_at(if text[0] == b'\n' { 0 } else { memchr::memchr(b'\n', text)? });
        self.line(line).map(|()| rest)
    }

    /// `None` refuses the line.
    fn line(&mut self, line: &[u8]) -> Option<()> {
        match line {
            [b'\t', data @ ..] => self.data(data)?,
            // NASM would join the next line to this one.
            [.., b'\\'] => return None,
            [] | [b';', ..] => {}
            b"section .text" => self.section = Section::Text,
            b"section .bss" => self.section = Section::Bss,
            b"section .rodata" | b"section .rdata" => self.section = Section::Rodata,
            b"default rel" => self.relative = true,
            // The linker always starts at `_start` and never makes the stack executable.
            b"global _start" | b"section .note.GNU-stack noalloc noexec nowrite progbits" => {}
            _ => match line.strip_prefix(b"extern ") {
                Some(names) => self.import(names)?,
                None => self.labelled(line)?,
            },
        }
        Some(())
    }

    /// `label:`, perhaps with data after it.
    fn labelled(&mut self, line: &[u8]) -> Option<()> {
        let (label, rest) = self.code.labels.read(line)?;
        let rest = rest.strip_prefix(b":")?;
        let place = match self.section {
            Section::Text => Place::Code(self.code.address()),
            Section::Bss => Place::Variable(self.program.bss_size),
            Section::Rodata => Place::Constant(self.program.rodata.len() as u32),
        };
        self.code.labels.define(label, place)?;
        if rest.is_empty() { Some(()) } else { self.data(rest.strip_prefix(b" ")?) }
    }

    fn data(&mut self, text: &[u8]) -> Option<()> {
        match self.section {
            Section::Bss if text == b"resq 1" => self.program.bss_size += 8,
            Section::Rodata => syntax::bytes(text.strip_prefix(b"db ")?, &mut self.program.rodata)?,
            _ => return None,
        }
        Some(())
    }

    fn import(&mut self, names: &[u8]) -> Option<()> {
        names.split(|&byte| byte == b',').map(<[u8]>::trim_ascii).try_for_each(|name| {
            let (_, address) = self
                .program
                .runtime
                .functions
                .iter()
                .find(|(known, _)| known.as_bytes() == name)?;
            let (label, _) = self.code.labels.read(name)?;
            self.code.labels.define(label, Place::Code(*address))
        })
    }
}

/// Only a bug in the generator leads here, so the message is not translated.
#[cold]
fn refusal(reason: &str, text: &[u8]) -> io::Error {
    let text = clipped(String::from_utf8_lossy(text).lines().next().unwrap_or_default(), 80);
    io::Error::other(format!("built-in assembler: {reason}: `{text}`"))
}
