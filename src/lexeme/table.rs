//! Numbers names in the order they come.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::name::{MAX_NAME_LENGTH, Name};

/// A name in a table, at the start of bytes that can be copied whole.
#[derive(Clone, Copy)]
pub(crate) struct Entry<'t> {
    pub window: &'t [u8; MAX_NAME_LENGTH],
    pub length: u8,
}

impl<'t> Entry<'t> {
    pub(crate) fn as_str(self) -> &'t str {
        std::str::from_utf8(&self.window[..self.length.into()]).expect("names are ASCII")
    }

    #[inline(always)]
    fn name(self) -> Name {
        Name::new(*self.window, self.length.into())
    }
}

/// The names lie one after another, since a source can have thirteen million.
#[derive(Clone)]
struct Names {
    /// There is a whole window from each name's start on.
    text: Vec<u8>,
    /// Where each starts, and then where the last one ends.
    starts: Vec<u32>,
}

impl Default for Names {
    fn default() -> Self {
        Self { text: Vec::new(), starts: vec![0] }
    }
}

impl Names {
    #[inline(always)]
    fn get(&self, number: u32) -> Entry<'_> {
        let (end, start) = (self.starts[number as usize + 1], self.starts[number as usize]);
        let length = (end - start) as u8;
        Entry { window: self.text[start as usize..].first_chunk().expect("a whole window"), length }
    }
}

#[derive(Clone, Default)]
pub(crate) struct NameTable {
    names: Names,
    numbers: HashTable<u32>,
    hasher: RandomState,
}

impl NameTable {
    pub(crate) fn count(&self) -> usize {
        self.numbers.len()
    }

    #[inline(always)]
    pub(crate) fn get(&self, number: usize) -> Entry<'_> {
        self.names.get(number as u32)
    }

    #[inline(always)]
    pub(crate) fn find(&self, name: &Name) -> Option<u32> {
        let is_it = |number: &u32| self.names.get(*number).name().padded == name.padded;
        self.numbers.find(hash(&self.hasher, name), is_it).copied()
    }

    /// Adds a name that `find` did not find.
    #[inline(never)]
    pub(crate) fn add(&mut self, name: Name) -> u32 {
        let (Names { text, starts }, number) = (&mut self.names, self.numbers.len() as u32);
        let start = starts[number as usize];
        text.truncate(start as usize);
        text.extend_from_slice(&name.padded);
        starts.push(start + name.length() as u32);
        let hash = |number: &u32| hash(&self.hasher, &self.names.get(*number).name());
        // Growing the table would visit the names in no order, with a cache miss for each.
        if self.numbers.len() == self.numbers.capacity() {
            self.numbers = HashTable::with_capacity((2 * number as usize).max(14));
            (0..number)
                .for_each(|earlier| _ = self.numbers.insert_unique(hash(&earlier), earlier, hash));
        }
        self.numbers.insert_unique(hash(&number), number, hash);
        number
    }
}

#[inline(always)]
fn hash(hasher: &RandomState, name: &Name) -> u64 {
    let [first, second] = name.halves();
    hasher.hash_one((first, second))
}
