//! Takes the object file of `nasm -f win64` in place of the built-in assembler's work, so that
//! `--assembler nasm` needs no linker for Windows.

use object::read::coff::CoffFile;
use object::{Object, ObjectSection, ObjectSymbol, RelocationKind, RelocationTarget};

use super::add_to_field;
use crate::x86::assembler::Assembled;
use crate::x86::runtime::Target;

/// `None` if the object has anything that a listing of microc's would not give.
pub(crate) fn read_coff(bytes: &[u8]) -> Option<Assembled> {
    let object: CoffFile = CoffFile::parse(bytes).ok()?;
    let mut program = Assembled::new(Target::Windows).ok()?;
    let runtime = program.runtime;
    let text = object.section_by_name(".text")?;
    program.code.extend(text.data().ok()?);
    program.rodata.extend(object.section_by_name(".rdata")?.data().ok()?);
    program.bss_size += object.section_by_name(".bss").map_or(0, |bss| bss.size() as u32);
    program.entry = runtime.program_text() + object.symbol_by_name("_start")?.address() as u32;

    // A relocation is a distance that `nasm` has left for a linker to fill in.
    for (offset, relocation) in text.relocations() {
        let RelocationTarget::Symbol(index) = relocation.target() else { return None };
        if relocation.kind() != RelocationKind::Relative || offset + 4 > text.size() {
            return None;
        }
        let at = runtime.program_text() + offset as u32;
        let target = match object.symbol_by_index(index).ok()?.name().ok()? {
            ".rdata" => program.code.len() as u32,
            ".bss" => {
                program.data_references.push(at);
                runtime.program_bss()
            }
            name => runtime.function(name.as_bytes())?,
        };
        let distance = i64::from(target) + relocation.addend() - i64::from(at);
        add_to_field(&mut program.code, at, distance as u32);
    }
    Some(program)
}
