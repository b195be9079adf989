//! Links the runtime's object file once and for all, so that linking a Micro program is little more
//! than appending it. Every reference is relative, so the result works at any address.

use std::collections::HashMap;

use anyhow::{Context, Result, bail, ensure};
use object::{
    Architecture, Object, ObjectSection, ObjectSymbol, RelocationKind, RelocationTarget,
    SectionKind,
};

/// `jmp [rip + …]`
const JUMP_THROUGH_MEMORY: [u8; 6] = [0xFF, 0x25, 0, 0, 0, 0];
/// Where both linkers put the image.
const ALIGNMENT: u64 = 256;

/// The fields of `Runtime`, in `src/x86/runtime.rs`.
#[derive(Default)]
pub(crate) struct Linked {
    pub image: Vec<u8>,
    pub bss_size: u64,
    pub data_references: Vec<u64>,
    pub functions: Vec<(String, u64)>,
    pub imports: Vec<(String, u64)>,
}

pub(crate) fn prelink(bytes: &[u8]) -> Result<Linked> {
    let object = object::File::parse(bytes)?;
    ensure!(object.architecture() == Architecture::X86_64, "it emits {:?}", object.architecture());
    let mut linked = Linked::default();
    // Each section's offset, and whether that is among the variables.
    let mut places = HashMap::new();
    for section in object.sections() {
        let alignment = section.align().clamp(1, ALIGNMENT);
        match section.kind() {
            _ if matches!(section.name()?, ".eh_frame" | ".pdata" | ".xdata") => {}
            SectionKind::Text | SectionKind::ReadOnlyData | SectionKind::ReadOnlyString => {
                let offset = (linked.image.len() as u64).next_multiple_of(alignment);
                linked.image.resize(offset as usize, 0);
                linked.image.extend(section.data()?);
                places.insert(section.index(), (offset, false));
            }
            SectionKind::UninitializedData => {
                let offset = linked.bss_size.next_multiple_of(alignment);
                linked.bss_size = offset + section.size();
                places.insert(section.index(), (offset, true));
            }
            SectionKind::Data => ensure!(section.size() == 0, "it has initialised variables"),
            _ => {}
        }
    }
    let place_of = |symbol: &object::Symbol| {
        let (offset, is_data) = places.get(&symbol.section_index()?)?;
        Some((offset + symbol.address(), *is_data))
    };

    for section in object.sections() {
        let Some((start, _)) = places.get(&section.index()) else { continue };
        for (offset, relocation) in section.relocations() {
            let (
                RelocationTarget::Symbol(index),
                RelocationKind::Relative | RelocationKind::PltRelative,
                32,
            ) = (relocation.target(), relocation.kind(), relocation.size())
            else {
                bail!("unsupported {relocation:?}")
            };
            let (symbol, at) = (object.symbol_by_index(index)?, start + offset);
            let (target, is_data) = match place_of(&symbol) {
                Some(place) => place,
                None => (linked.import(symbol.name()?)?, false),
            };
            let field = linked.image[at as usize..].first_chunk_mut().context("a short section")?;
            let implicit =
                if relocation.has_implicit_addend() { i32::from_le_bytes(*field) } else { 0 };
            *field =
                (implicit + (target as i64 + relocation.addend() - at as i64) as i32).to_le_bytes();
            linked.data_references.extend(is_data.then_some(at));
        }
    }
    for symbol in object.symbols().filter(ObjectSymbol::is_global) {
        if let Some((offset, _)) = place_of(&symbol) {
            linked.functions.push((symbol.name()?.to_owned(), offset));
        }
    }
    linked.imports.sort();
    Ok(linked)
}

impl Linked {
    /// The offset of a jump to a function of Windows, all of which start with a capital.
    fn import(&mut self, name: &str) -> Result<u64> {
        ensure!(name.starts_with(char::is_uppercase), "it needs `{name}` from a library");
        if let Some((_, field)) = self.imports.iter().find(|(known, _)| known == name) {
            return Ok(field - 2);
        }
        let jump = self.image.len() as u64;
        self.image.extend(JUMP_THROUGH_MEMORY);
        self.imports.push((name.to_owned(), jump + 2));
        Ok(jump)
    }
}
