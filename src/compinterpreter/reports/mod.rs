//! The symbol table and the tree, as the course asks for them.

pub(super) mod symbols;
pub(super) mod tree;
