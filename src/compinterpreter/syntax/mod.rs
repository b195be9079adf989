//! From text to a syntax tree.

pub(super) mod parser;
pub(super) mod scanner;
mod strays;
pub(super) mod token;
pub(super) mod tree;
