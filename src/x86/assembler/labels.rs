//! The assembler's labels: from a name to a number, and from the number to a place.

use std::hash::BuildHasher;
use std::ops::Range;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

#[derive(Clone, Copy)]
pub(super) struct LabelId(u32);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    Undefined,
    /// An offset from the start of the runtime's code.
    Code(u32),
    /// An offset from the start of the runtime's variables.
    Variable(u32),
    /// An offset in `.rodata`, which has no address until the size of the code is known.
    Constant(u32),
}

#[derive(Default)]
pub(super) struct Labels {
    /// All the names, one after another.
    names: Vec<u8>,
    by_name: HashTable<(Range<u32>, LabelId)>,
    places: Vec<Place>,
    hasher: RandomState,
}

impl Labels {
    /// `None` if `name` cannot be a label.
    pub(super) fn id(&mut self, name: &[u8]) -> Option<LabelId> {
        let hash = self.hasher.hash_one(name);
        if let Some((_, id)) =
            self.by_name.find(hash, |(range, _)| slice(&self.names, range) == name)
        {
            return Some(*id);
        }
        if !is_label(name) {
            return None;
        }
        let (id, start) = (LabelId(self.places.len() as u32), self.names.len() as u32);
        self.places.push(Place::Undefined);
        self.names.extend_from_slice(name);
        let rehash = |(range, _): &(Range<u32>, _)| self.hasher.hash_one(slice(&self.names, range));
        self.by_name.insert_unique(hash, (start..self.names.len() as u32, id), rehash);
        Some(id)
    }

    /// `None` if `name` cannot be a label, or is defined already.
    pub(super) fn define(&mut self, name: &[u8], place: Place) -> Option<()> {
        let id = self.id(name)?;
        (std::mem::replace(&mut self.places[id.0 as usize], place) == Place::Undefined)
            .then_some(())
    }

    #[inline]
    pub(super) fn place(&self, id: LabelId) -> Place {
        self.places[id.0 as usize]
    }

    /// For messages only: it searches the whole table.
    pub(super) fn name(&self, id: LabelId) -> &[u8] {
        let entry = self.by_name.iter().find(|(_, known)| known.0 == id.0);
        entry.map_or(&[], |(range, _)| slice(&self.names, range))
    }
}

fn slice<'a>(names: &'a [u8], range: &Range<u32>) -> &'a [u8] {
    &names[range.start as usize..range.end as usize]
}

/// Only the generator's kinds of name. NASM reads many others, like `eax` or `rel`, its own way.
fn is_label(name: &[u8]) -> bool {
    const PREFIXES: [&[u8]; 5] = [b"v_", b"label_", b"name_", b"spill_", b"micro_"];
    matches!(name, b"_start" | b"overflow" | b"texts")
        || PREFIXES.iter().any(|prefix| name.starts_with(prefix))
            && name.iter().all(|&byte| byte.is_ascii_alphanumeric() || byte == b'_')
}
