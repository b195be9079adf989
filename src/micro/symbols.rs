//! The symbol table. In Micro a variable is declared by its first mention.

use crate::lexeme::{Entry, Name, NameTable};

/// A variable's place in the table, counted in order of first mention.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Variable(usize);

impl Variable {
    pub(crate) fn index(self) -> usize {
        self.0
    }
}

#[derive(Clone, Default)]
pub(crate) struct Symbols(NameTable);

impl Symbols {
    /// The book's `LookUp`.
    #[inline(always)]
    pub(super) fn look_up(&self, name: &Name) -> Option<Variable> {
        self.0.find(name).map(|number| Variable(number as usize))
    }

    /// The book's `Enter`, for a name that `look_up` did not find.
    pub(super) fn enter(&mut self, name: Name) -> Variable {
        Variable(self.0.add(name) as usize)
    }

    /// Adds a variable that has a value already, as those of the REPL's earlier lines do.
    pub(crate) fn inherit(&mut self, name: &str) -> Variable {
        let name = Name::of(name);
        self.look_up(&name).unwrap_or_else(|| self.enter(name))
    }

    pub(crate) fn count(&self) -> usize {
        self.0.count()
    }

    pub(crate) fn name_at(&self, index: usize) -> &str {
        self.0.get(index).as_str()
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        (0..self.count()).map(|index| self.name_at(index))
    }

    #[inline]
    pub(crate) fn name(&self, variable: Variable) -> Entry<'_> {
        self.0.get(variable.index())
    }
}
