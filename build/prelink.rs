//! Does a linker's work on the runtime's object file, once, while microc is built. Linking a Micro
//! program is then little more than appending the result, which is called the image.
//!
//! Every reference in the runtime is a distance and not an address, so the image works at any address.

use std::collections::HashMap;

use anyhow::{Context, Result, bail, ensure};
use object::{
    Architecture, Object, ObjectSection, ObjectSymbol, Relocation, RelocationKind,
    RelocationTarget, SectionIndex, SectionKind,
};

/// The opcode of `jmp [rip + distance]`. The four bytes of the distance follow it.
const JUMP_THROUGH_MEMORY: [u8; 2] = [0xFF, 0x25];
/// Both of microc's linkers put the image at a multiple of this.
const IMAGE_ALIGNMENT: u64 = 256;
/// Only a debugger reads the sections whose names start like this, so the image leaves them out.
const UNWIND_TABLES: [&str; 3] = [".eh_frame", ".pdata", ".xdata"];

/// The fields of `Runtime`, which `src/x86/runtime.rs` explains.
#[derive(Default)]
pub(crate) struct Linked {
    pub image: Vec<u8>,
    pub bss_size: u64,
    pub data_references: Vec<u64>,
    pub functions: Vec<(String, u64)>,
    pub imports: Vec<(String, u64)>,
}

/// Where a section or a symbol ends up.
#[derive(Clone, Copy)]
struct Place {
    offset: u64,
    /// If so, the offset counts from the start of the variables, and not of the image.
    is_variable: bool,
}

pub(crate) fn prelink(bytes: &[u8]) -> Result<Linked> {
    let object = object::File::parse(bytes)?;
    ensure!(object.architecture() == Architecture::X86_64, "it emits {:?}", object.architecture());
    let mut linker = Linker { object: &object, places: HashMap::new(), linked: Linked::default() };
    linker.place_sections()?;
    linker.fill_in_references()?;
    linker.list_functions()?;
    linker.linked.imports.sort();
    Ok(linker.linked)
}

struct Linker<'a> {
    object: &'a object::File<'a>,
    places: HashMap<SectionIndex, Place>,
    linked: Linked,
}

impl Linker<'_> {
    /// Copies the code and the constants into the image, and reserves room for the variables.
    fn place_sections(&mut self) -> Result<()> {
        let Linked { image, bss_size, .. } = &mut self.linked;
        for section in self.object.sections() {
            let name = section.name()?;
            if UNWIND_TABLES.iter().any(|table| name.starts_with(table)) {
                continue;
            }
            let alignment = section.align().clamp(1, IMAGE_ALIGNMENT);
            match section.kind() {
                SectionKind::Text | SectionKind::ReadOnlyData | SectionKind::ReadOnlyString => {
                    let offset = (image.len() as u64).next_multiple_of(alignment);
                    image.resize(offset as usize, 0);
                    image.extend(section.data()?);
                    self.places.insert(section.index(), Place { offset, is_variable: false });
                }
                SectionKind::UninitializedData => {
                    let offset = bss_size.next_multiple_of(alignment);
                    *bss_size = offset + section.size();
                    self.places.insert(section.index(), Place { offset, is_variable: true });
                }
                SectionKind::Data => ensure!(section.size() == 0, "it has initialised variables"),
                _ => {}
            }
        }
        Ok(())
    }

    /// A symbol that the runtime uses but does not define has no place.
    fn place_of(&self, symbol: &object::Symbol) -> Option<Place> {
        let section = self.places.get(&symbol.section_index()?)?;
        Some(Place { offset: section.offset + symbol.address(), ..*section })
    }

    fn fill_in_references(&mut self) -> Result<()> {
        for section in self.object.sections() {
            let Some(&place) = self.places.get(&section.index()) else { continue };
            for (offset, relocation) in section.relocations() {
                self.fill_in(place.offset + offset, &relocation)?;
            }
        }
        Ok(())
    }

    /// A relocation asks for the distance from the four bytes at `field_offset` to a symbol.
    fn fill_in(&mut self, field_offset: u64, relocation: &Relocation) -> Result<()> {
        let is_distance =
            matches!(relocation.kind(), RelocationKind::Relative | RelocationKind::PltRelative);
        ensure!(is_distance && relocation.size() == 32, "unsupported {relocation:?}");
        let RelocationTarget::Symbol(index) = relocation.target() else {
            bail!("unsupported {relocation:?}")
        };
        let symbol = self.object.symbol_by_index(index)?;
        let target = match self.place_of(&symbol) {
            Some(place) => place,
            None => Place { offset: self.jump_to_windows(symbol.name()?)?, is_variable: false },
        };

        let rest = &mut self.linked.image[field_offset as usize..];
        let field = rest.first_chunk_mut().context("a short section")?;
        let mut distance = target.offset as i64 + relocation.addend() - field_offset as i64;
        // An object file for Windows keeps a part of the sum in the field itself.
        if relocation.has_implicit_addend() {
            distance += i64::from(i32::from_le_bytes(*field));
        }
        *field = (distance as i32).to_le_bytes();
        // Where the variables start is known only when a program is linked.
        if target.is_variable {
            self.linked.data_references.push(field_offset);
        }
        Ok(())
    }

    /// The offset of an instruction that jumps to a function of Windows. The first call adds it.
    fn jump_to_windows(&mut self, name: &str) -> Result<u64> {
        // All functions of Windows start with a capital letter, and those of the C library do not.
        ensure!(name.starts_with(char::is_uppercase), "it needs `{name}` from a library");
        let Linked { image, imports, .. } = &mut self.linked;
        if let Some((_, field_offset)) = imports.iter().find(|(known, _)| known == name) {
            return Ok(field_offset - JUMP_THROUGH_MEMORY.len() as u64);
        }
        let jump = image.len() as u64;
        image.extend(JUMP_THROUGH_MEMORY);
        imports.push((name.to_owned(), image.len() as u64));
        image.extend([0; 4]);
        Ok(jump)
    }

    fn list_functions(&mut self) -> Result<()> {
        for symbol in self.object.symbols().filter(ObjectSymbol::is_global) {
            if let Some(place) = self.place_of(&symbol) {
                self.linked.functions.push((symbol.name()?.to_owned(), place.offset));
            }
        }
        Ok(())
    }
}
