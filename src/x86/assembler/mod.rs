//! The built-in assembler. It knows only the part of NASM that the generator writes, gives the same
//! bytes as `nasm` does, and refuses anything else.
//!
//! It reads each line once. `instruction` parses the line, `labels` looks up the names in it, and
//! `encode` adds its bytes to the `code`. A reference to a later label, or to a constant, is completed
//! by `finish`. A reference to a variable is completed by the linker.
//!
//! The functions that run for every instruction are marked `inline(always)`, for speed alone.

mod code;
mod encode;
mod instruction;
mod labels;
mod reader;
#[cfg(test)]
mod tests;

use std::io::{self, Write};
use std::mem::MaybeUninit;

use super::runtime::{Runtime, Target};
use crate::diagnostic::Text;
use crate::source::clipped;
use code::{Code, Fixup};
use labels::{Address, Label, Labels};
use reader::Reader;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Section {
    /// The code.
    Text,
    /// The constants, which are read-only data.
    Rodata,
    /// The variables. They start as zeros, so they take no room in the file.
    Bss,
}

/// A program and its runtime, ready for the linker.
pub(crate) struct Assembled {
    pub(super) target: Target,
    pub(super) runtime: &'static Runtime,
    /// The runtime's image, then the program's code. `rodata` goes just after it.
    pub(super) code: Vec<u8>,
    pub(super) rodata: Vec<u8>,
    /// The size of the runtime's variables and the program's, together.
    pub(super) bss_size: u32,
    /// Where the program's code holds a distance to a variable. The linker's `place_variables`
    /// corrects each one.
    pub(super) data_references: Vec<u32>,
    /// Where `_start` is in `code`.
    pub(super) entry: u32,
}

impl Assembled {
    /// The runtime alone, with no program yet.
    pub(super) fn new(target: Target) -> Result<Self, Text> {
        let runtime = target.runtime()?;
        let mut code = runtime.image.to_vec();
        code.resize(runtime.program_text() as usize, 0);
        Ok(Self {
            target,
            runtime,
            code,
            rodata: Vec::new(),
            bss_size: runtime.program_bss(),
            data_references: Vec::new(),
            entry: 0,
        })
    }
}

/// Write whole lines of NASM to it, then call `finish`.
pub(crate) struct Assembler {
    /// The result so far, except for the code, which `finish` moves into it.
    program: Assembled,
    code: Code,
    section: Section,
    /// Whether `default rel` has been seen. Without it NASM addresses memory another way.
    is_relative: bool,
}

impl Write for Assembler {
    fn write(&mut self, lines: &[u8]) -> io::Result<usize> {
        let mut reader = Reader { rest: lines };
        while !reader.rest.is_empty() {
            let from_line_start = reader.rest;
            if self.line(&mut reader).is_none() {
                return Err(refusal("unsupported line", from_line_start));
            }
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
        let code = Code { bytes: std::mem::take(&mut program.code), ..Code::default() };
        Ok(Self { program, code, section: Section::Text, is_relative: false })
    }

    /// Reserves about as much memory as the code of a source of this size needs, so that the code is
    /// not moved as it grows. Gives that memory, for which the caller may ask for large pages.
    pub(crate) fn prepare_for(&mut self, source_size: usize) -> &mut [MaybeUninit<u8>] {
        // If that much cannot be had, the lists grow in the usual way.
        let _ = self.code.bytes.try_reserve(3 * source_size);
        let _ = self.code.data_references.try_reserve(source_size / 8);
        self.code.bytes.spare_capacity_mut()
    }

    /// Fills in the distances that were waiting for the address of their label.
    pub(crate) fn finish(self) -> io::Result<Assembled> {
        let code_size = self.code.address();
        let Code { bytes: mut code, mut labels, fixups, mut data_references } = self.code;
        for Fixup { at, from, label } in fixups {
            if let Address::Variable(_) = labels.address(label) {
                data_references.push(at);
            }
            let distance = final_offset(label, &labels, code_size)?.wrapping_sub(from);
            code[at as usize..][..4].copy_from_slice(&distance.to_le_bytes());
        }
        let start = labels.other(b"_start").expect("`_start` is a valid name");
        let entry = final_offset(start, &labels, code_size)?;
        Ok(Assembled { code, data_references, entry, ..self.program })
    }

    // ---- The kinds of line. Each function gives `None` to refuse its line. ----

    /// One line, with its line end.
    #[inline(always)]
    fn line(&mut self, reader: &mut Reader) -> Option<()> {
        if self.section == Section::Text && self.is_relative && reader.accept("\t") {
            let instruction = instruction::read(reader, &mut self.code.labels)?;
            self.code.encode(instruction)?;
        } else {
            self.other_line(reader)?;
        }
        reader.expect("\n")
    }

    fn other_line(&mut self, reader: &mut Reader) -> Option<()> {
        if reader.rest.starts_with(b"\n") {
            // The line is empty.
        } else if reader.accept(";") {
            // After a backslash, NASM would take the next line as part of the comment.
            if reader.until(b'\n')?.ends_with(b"\\") {
                return None;
            }
        } else if reader.accept("\t") {
            self.data(reader)?;
        } else if reader.accept("section ") {
            self.open_section(reader.until(b'\n')?)?;
        } else if reader.accept("default rel") {
            self.is_relative = true;
        } else if reader.accept("global _start") {
            // The linker always starts the program there.
        } else if reader.accept("extern ") {
            self.import(reader.word())?;
            while reader.accept(", ") {
                self.import(reader.word())?;
            }
        } else {
            self.labelled(reader)?;
        }
        Some(())
    }

    fn open_section(&mut self, name: &[u8]) -> Option<()> {
        match name {
            b".text" => self.section = Section::Text,
            b".bss" => self.section = Section::Bss,
            b".rodata" | b".rdata" => self.section = Section::Rodata,
            // The linker never makes the stack executable, so it needs no note about that.
            b".note.GNU-stack noalloc noexec nowrite progbits" => {}
            _ => return None,
        }
        Some(())
    }

    /// Defines the label of one of the runtime's functions.
    fn import(&mut self, name: &[u8]) -> Option<()> {
        let offset = self.program.runtime.function(name)?;
        let label = self.code.labels.other(name)?;
        self.code.labels.define(label, Address::Code(offset))
    }

    /// `label:`, perhaps with data after it.
    fn labelled(&mut self, reader: &mut Reader) -> Option<()> {
        let label = self.code.labels.read(reader)?;
        reader.expect(":")?;
        let address = match self.section {
            Section::Text => Address::Code(self.code.address()),
            Section::Bss => Address::Variable(self.program.bss_size),
            Section::Rodata => Address::Constant(self.program.rodata.len() as u32),
        };
        self.code.labels.define(label, address)?;
        if reader.accept(" ") {
            self.data(reader)?;
        }
        Some(())
    }

    /// `resq 1` reserves a variable, and `db "text", 10, 0` adds bytes to the constants.
    fn data(&mut self, reader: &mut Reader) -> Option<()> {
        match self.section {
            Section::Text => return None,
            Section::Bss => {
                reader.expect("resq 1")?;
                self.program.bss_size += 8;
            }
            Section::Rodata => {
                reader.expect("db ")?;
                let mut operands = Reader { rest: reader.until(b'\n')? };
                self.string_or_byte(&mut operands)?;
                while !operands.rest.is_empty() {
                    operands.expect(", ")?;
                    self.string_or_byte(&mut operands)?;
                }
            }
        }
        Some(())
    }

    fn string_or_byte(&mut self, reader: &mut Reader) -> Option<()> {
        if reader.accept("\"") {
            self.program.rodata.extend_from_slice(reader.until(b'"')?);
            return reader.expect("\"");
        }
        let byte = u8::try_from(reader.integer()?).ok()?;
        self.program.rodata.push(byte);
        Some(())
    }
}

/// Where a label is, once the code is complete and the constants can be put after it.
fn final_offset(label: Label, labels: &Labels, code_size: u32) -> io::Result<u32> {
    match labels.address(label) {
        Address::Code(offset) | Address::Variable(offset) => Ok(offset),
        Address::Constant(offset) => Ok(code_size + offset),
        Address::Undefined => Err(refusal("undefined label", labels.name(label).as_bytes())),
    }
}

/// Only a bug in the generator leads here, so the message is not translated.
#[cold]
fn refusal(reason: &str, text: &[u8]) -> io::Error {
    let text = clipped(String::from_utf8_lossy(text).lines().next().unwrap_or_default(), 80);
    io::Error::other(format!("built-in assembler: {reason}: `{text}`"))
}
