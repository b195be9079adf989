//! The built-in assembler. It streams the subset of NASM that the generator emits, gives the same
//! bytes as `nasm` does, and refuses anything else.
//!
//! The runtime's size is known, so code and variables get their final offsets at once. A reference
//! to a later label or to `.rodata` waits for the end, and one to a variable for the linker.

mod encode;
mod labels;
mod memo;
mod syntax;
#[cfg(test)]
mod tests;

use std::io::{self, Write};

use super::runtime::{Runtime, Target};
use crate::diagnostic::Text;
use crate::source::clipped;
use encode::Encoded;
use labels::{LabelId, Labels, Place};
use memo::{Key, Memo};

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

/// Four bytes of `.text` that wait for a label's address.
struct Fixup {
    at: u32,
    /// The address of the next instruction, from which the distance counts.
    from: u32,
    label: LabelId,
}

/// Write whole lines of NASM to it, then call `finish`.
pub(crate) struct Assembler {
    program: Assembled,
    section: Section,
    /// Whether `default rel` has been seen. Without it NASM addresses memory another way.
    relative: bool,
    labels: Labels,
    fixups: Vec<Fixup>,
    memo: Option<Memo>,
}

impl Write for Assembler {
    fn write(&mut self, lines: &[u8]) -> io::Result<usize> {
        let mut rest = lines;
        while let Some(end) = memchr::memchr(b'\n', rest) {
            let line = &rest[..end];
            self.line(line).ok_or_else(|| refusal("unsupported line", line))?;
            rest = self.recall_lines(&rest[end + 1..]);
        }
        if !rest.is_empty() {
            return Err(refusal("unfinished line", rest));
        }
        Ok(lines.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Assembler {
    pub(crate) fn new(target: Target) -> Result<Self, Text> {
        let (labels, fixups) = Default::default();
        let program = Assembled::new(target)?;
        Ok(Self { program, section: Section::Text, relative: false, labels, fixups, memo: None })
    }

    /// For a large source. Growing the code's buffer later would also stall the other core.
    pub(crate) fn prepare_for(&mut self, source_size: usize) {
        self.program.code.reserve(3 * source_size);
        self.memo = Some(Memo::new());
    }

    pub(crate) fn finish(mut self) -> io::Result<Assembled> {
        let rodata_address = self.address();
        let address_of = |labels: &Labels, label| match labels.place(label) {
            Place::Code(offset) | Place::Variable(offset) => Ok(offset),
            Place::Constant(offset) => Ok(rodata_address + offset),
            Place::Undefined => Err(refusal("undefined label", labels.name(label))),
        };
        for Fixup { at, from, label } in self.fixups {
            if let Place::Variable(_) = self.labels.place(label) {
                self.program.data_references.push(at);
            }
            let distance = address_of(&self.labels, label)?.wrapping_sub(from);
            self.program.code[at as usize..][..4].copy_from_slice(&distance.to_le_bytes());
        }
        let start = self.labels.id(b"_start").expect("a valid label");
        self.program.entry = address_of(&self.labels, start)?;
        Ok(self.program)
    }

    /// Assembles the run of short instructions that `text` starts with, and gives what is left.
    fn recall_lines<'t>(&mut self, mut text: &'t [u8]) -> &'t [u8] {
        let Some(mut memo) = self.memo.take_if(|_| self.section == Section::Text && self.relative)
        else {
            return text;
        };
        while text.starts_with(b"\t")
            && let Some((key, length)) = Key::of_first_line(text)
            && let Some(encoded) =
                memo.recall(key, || syntax::instruction(&text[1..length], &mut self.labels))
        {
            self.append(encoded);
            text = &text[length + 1..];
        }
        self.memo = Some(memo);
        text
    }

    /// `None` refuses the line.
    fn line(&mut self, line: &[u8]) -> Option<()> {
        match line {
            [b'\t', instruction @ ..] if self.section == Section::Text && self.relative => {
                let encoded = syntax::instruction(instruction, &mut self.labels)?;
                self.append(&encoded);
            }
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

    #[inline(always)]
    fn append(&mut self, encoded: &Encoded) {
        let start = self.program.code.len();
        let from = self.address() + u32::from(encoded.length);
        // Copying all sixteen bytes is quicker than copying some.
        self.program.code.extend_from_slice(&encoded.bytes);
        if let Some((label, offset)) = encoded.reference {
            let at = start + usize::from(offset);
            match self.labels.place(label) {
                place @ (Place::Code(address) | Place::Variable(address)) => {
                    if let Place::Variable(_) = place {
                        self.program.data_references.push(at as u32);
                    }
                    self.program.code[at..at + 4]
                        .copy_from_slice(&address.wrapping_sub(from).to_le_bytes());
                }
                _ => self.fixups.push(Fixup { at: at as u32, from, label }),
            }
        }
        self.program.code.truncate(start + usize::from(encoded.length));
    }

    /// `label:`, perhaps with data after it.
    fn labelled(&mut self, line: &[u8]) -> Option<()> {
        let (name, rest) = syntax::split(line, b':')?;
        let place = match self.section {
            Section::Text => Place::Code(self.address()),
            Section::Bss => Place::Variable(self.program.bss_size),
            Section::Rodata => Place::Constant(self.program.rodata.len() as u32),
        };
        self.labels.define(name, place)?;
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
            self.labels.define(name, Place::Code(*address))
        })
    }

    /// Where the next instruction goes.
    #[inline]
    fn address(&self) -> u32 {
        self.program.code.len() as u32
    }
}

/// Only a bug in the generator leads here, so the message is not translated.
#[cold]
fn refusal(reason: &str, text: &[u8]) -> io::Error {
    let text = clipped(&String::from_utf8_lossy(text), 80);
    io::Error::other(format!("built-in assembler: {reason}: `{text}`"))
}
