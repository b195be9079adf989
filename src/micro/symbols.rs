//! The symbol table. In Micro a variable is declared by its first mention.

use crate::lexeme::NameTable;

/// A variable's place in the table, counted in order of first mention.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Variable(usize);

impl Variable {
    pub(crate) fn index(self) -> usize {
        self.0
    }
}

#[derive(Clone, Default)]
pub(crate) struct Symbols {
    names: NameTable,
}

impl Symbols {
    /// The book's `LookUp`.
    #[inline(always)]
    pub(super) fn look_up(&self, name: &str) -> Option<Variable> {
        let number = self.names.find(name.as_bytes())?;
        Some(Variable(number as usize))
    }

    /// The book's `Enter`, for a name that `look_up` did not find.
    pub(super) fn enter(&mut self, name: &str) -> Variable {
        Variable(self.names.add(name) as usize)
    }

    /// Adds a variable that has a value already, as those of the REPL's earlier lines do.
    pub(crate) fn inherit(&mut self, name: &str) -> Variable {
        match self.look_up(name) {
            Some(variable) => variable,
            None => self.enter(name),
        }
    }

    pub(crate) fn count(&self) -> usize {
        self.names.count()
    }

    pub(crate) fn name(&self, variable: Variable) -> &str {
        self.name_at(variable.index())
    }

    /// The name of the variable that has this `Variable::index`.
    pub(crate) fn name_at(&self, index: usize) -> &str {
        self.names.name(index as u32)
    }

    /// All the names, in order of first mention.
    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        (0..self.count()).map(|index| self.name_at(index))
    }
}
