//! Numbers names in the order they come.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::name::Name;

#[derive(Clone, Default)]
pub(crate) struct NameTable {
    pub names: Vec<Name>,
    numbers: HashTable<u32>,
    hasher: RandomState,
}

impl NameTable {
    #[inline(always)]
    pub(crate) fn find(&self, name: &Name) -> Option<u32> {
        let is_it = |number: &u32| self.names[*number as usize].padded == name.padded;
        self.numbers.find(hash(&self.hasher, name), is_it).copied()
    }

    /// Adds a name that `find` did not find.
    #[inline(never)]
    pub(crate) fn add(&mut self, name: Name) -> u32 {
        let number = self.names.len() as u32;
        self.names.push(name);
        let hash = |number: &u32| hash(&self.hasher, &self.names[*number as usize]);
        self.numbers.insert_unique(hash(&number), number, hash);
        number
    }
}

#[inline(always)]
fn hash(hasher: &RandomState, name: &Name) -> u64 {
    let [first, second] = name.halves();
    hasher.hash_one((first, second))
}
