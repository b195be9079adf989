//! Tells apart variables of the same name while a program with errors is parsed. The checker does
//! that too, but it never sees the statements that the parser drops.

use std::collections::HashMap;

use crate::source::Span;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Variable {
    /// The offset of its name in its declaration.
    Local(u32),
    /// Its name in lower case. A function may use a global that is declared further down.
    Global(String),
    /// The cells of the vector that a variable holds. They may be stale while its length is not.
    CellsOf(Box<Variable>),
    /// What the function of this name gives its caller: a value, and the cells of its arguments.
    ResultOf(String),
    /// All the globals that a call of the function of this name assigns.
    ChangesBy(String),
}

impl Variable {
    pub(super) fn cells(self) -> Self {
        Self::CellsOf(Box::new(self))
    }

    /// The offset of its declaration, if it is a local variable or the cells of one.
    pub(super) fn local_offset(&self) -> Option<u32> {
        match self {
            Self::Local(offset) => Some(*offset),
            Self::CellsOf(vector) => vector.local_offset(),
            _ => None,
        }
    }
}

/// The local variables that are in sight.
#[derive(Default)]
pub(super) struct Locals {
    /// Their names in lower case, in the order of their declarations.
    names: Vec<String>,
    /// For each name, the offsets of its declarations, the innermost last.
    offsets: HashMap<String, Vec<u32>>,
}

impl Locals {
    pub(super) fn count(&self) -> usize {
        self.names.len()
    }

    pub(super) fn declare(&mut self, name: Span, text: &str) {
        let key = name.of(text).to_lowercase();
        self.offsets.entry(key.clone()).or_default().push(name.start);
        self.names.push(key);
    }

    /// Ends a scope, at whose start there were `count` variables.
    pub(super) fn keep_first(&mut self, count: usize) {
        for name in self.names.split_off(count) {
            if let Some(offsets) = self.offsets.get_mut(&name) {
                offsets.pop();
            }
        }
    }

    pub(super) fn variable(&self, name: &str) -> Variable {
        let key = name.to_lowercase();
        match self.offsets.get(&key).and_then(|offsets| offsets.last()) {
            Some(&offset) => Variable::Local(offset),
            None => Variable::Global(key),
        }
    }
}
