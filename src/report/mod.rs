//! Tables and trees, for any language, as text, JSON, DOT and SVG.

mod layout;
pub(crate) mod markdown;
mod svg;
mod table;
mod tree;

pub(crate) use layout::Layout;
pub(crate) use table::{
    COLUMN, Cell, Column, KIND, LINE, NAME, SCOPE, Table, VALUE, pad, token_table,
};
pub(crate) use tree::{MAX_NESTED_OPERATORS, MAX_NODES, NodeKind, Tree};
