//! The symbol table. In Micro a variable is declared by its first mention.

use std::hash::{BuildHasher, Hasher};

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::token::MAX_NAME_LENGTH;

/// A variable's place in the table, counted in order of first mention.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Variable(usize);

impl Variable {
    pub(crate) fn index(self) -> usize {
        self.0
    }
}

/// A name kept in place, padded with zeros, so that a new variable allocates nothing.
#[derive(Clone, Copy)]
pub(crate) struct Name {
    pub padded: [u8; MAX_NAME_LENGTH],
    pub length: u8,
}

impl Name {
    pub(crate) fn as_bytes(&self) -> &[u8] {
        &self.padded[..usize::from(self.length)]
    }

    /// Names are too short to repay the call to `memcmp` that `==` makes.
    fn is(&self, name: &[u8]) -> bool {
        usize::from(self.length) == name.len() && self.padded.iter().zip(name).all(|(a, b)| a == b)
    }

    pub(crate) fn as_str(&self) -> &str {
        std::str::from_utf8(self.as_bytes()).expect("names are ASCII")
    }
}

#[derive(Clone, Default)]
pub(crate) struct Symbols {
    entries: Vec<Name>,
    by_name: HashTable<Variable>,
    hasher: RandomState,
}

impl Symbols {
    #[inline]
    pub(super) fn look_up(&self, name: &[u8]) -> Option<Variable> {
        let is_it = |variable: &Variable| self.name(*variable).is(name);
        self.by_name.find(hash(&self.hasher, name), is_it).copied()
    }

    /// Adds a name that `look_up` did not find.
    pub(super) fn enter(&mut self, name: &[u8]) -> Variable {
        let variable = Variable(self.entries.len());
        let mut padded = [0; MAX_NAME_LENGTH];
        padded[..name.len()].copy_from_slice(name);
        self.entries.push(Name { padded, length: name.len() as u8 });
        let hash = |v: &Variable| hash(&self.hasher, self.entries[v.index()].as_bytes());
        self.by_name.insert_unique(hash(&variable), variable, hash);
        variable
    }

    /// Adds a variable that has a value already, as those of the REPL's earlier lines do.
    pub(crate) fn inherit(&mut self, name: &str) -> Variable {
        self.look_up(name.as_bytes()).unwrap_or_else(|| self.enter(name.as_bytes()))
    }

    pub(crate) fn count(&self) -> usize {
        self.entries.len()
    }

    pub(crate) fn name_at(&self, index: usize) -> &str {
        self.entries[index].as_str()
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.entries.iter().map(Name::as_str)
    }

    #[inline]
    pub(crate) fn name(&self, variable: Variable) -> &Name {
        &self.entries[variable.index()]
    }
}

#[inline]
fn hash(state: &RandomState, name: &[u8]) -> u64 {
    let mut hasher = state.build_hasher();
    hasher.write(name);
    hasher.finish()
}
