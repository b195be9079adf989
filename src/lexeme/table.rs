//! A table that numbers names from 0, in the order in which they are added.

use std::hash::{BuildHasher, Hasher};

use foldhash::fast::RandomState;
use hashbrown::HashTable;

/// It does the work of a `HashMap<String, u32>` and a `Vec<String>`. A source can have thirteen
/// million names, though, and two `String`s for each would not fit in memory. So all the names share
/// one string, and the hash table holds only their numbers.
#[derive(Clone, Default)]
pub(crate) struct NameTable {
    /// All the names, one after another.
    text: String,
    /// Where each name lies in `text`.
    ranges: Vec<Range>,
    /// The number of each name, under the hash of that name.
    numbers: HashTable<u32>,
    hasher: RandomState,
}

#[derive(Clone, Copy)]
struct Range {
    start: u32,
    end: u32,
}

impl NameTable {
    pub(crate) fn count(&self) -> usize {
        self.ranges.len()
    }

    pub(crate) fn name(&self, number: u32) -> &str {
        let Range { start, end } = self.ranges[number as usize];
        &self.text[start as usize..end as usize]
    }

    fn bytes(&self, number: u32) -> &[u8] {
        let Range { start, end } = self.ranges[number as usize];
        &self.text.as_bytes()[start as usize..end as usize]
    }

    /// The number of `name`, if it has been added.
    #[inline(always)]
    pub(crate) fn find(&self, name: &[u8]) -> Option<u32> {
        self.numbers.find(self.hash(name), |&number| self.bytes(number) == name).copied()
    }

    /// Adds a name that `find` did not find, and gives its number.
    pub(crate) fn add(&mut self, name: &str) -> u32 {
        let number = self.count() as u32;
        let start = self.text.len() as u32;
        self.text.push_str(name);
        self.ranges.push(Range { start, end: self.text.len() as u32 });

        // When the hash table grows, it asks again for the hash of each name that it holds.
        let mut numbers = std::mem::take(&mut self.numbers);
        let hash_of = |number: &u32| self.hash(self.bytes(*number));
        numbers.insert_unique(hash_of(&number), number, hash_of);
        self.numbers = numbers;
        number
    }

    fn hash(&self, name: &[u8]) -> u64 {
        let mut hasher = self.hasher.build_hasher();
        hasher.write(name);
        hasher.finish()
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::*;

    #[test]
    fn it_numbers_names_as_a_hash_map_does() {
        let mut table = NameTable::default();
        let mut map = HashMap::new();
        for step in 0..20_000_usize {
            // Names repeat, have every length, and are prefixes of one another.
            let name = format!("{}{}", "a".repeat(step % 29), step * step % 997);
            assert_eq!(table.find(name.as_bytes()), map.get(&name).copied());
            if !map.contains_key(&name) {
                assert_eq!(table.add(&name) as usize, map.len());
                map.insert(name, map.len() as u32);
            }
        }
        for (name, number) in map {
            assert_eq!(table.name(number), name);
        }
    }
}
