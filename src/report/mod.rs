//! Tables and trees, for any language, as text, JSON, DOT and SVG.

mod layout;
mod svg;
mod table;
mod tree;

pub(crate) use layout::Layout;
pub(crate) use table::{
    COLUMN, Cell, Column, KIND, LINE, NAME, SCOPE, Table, VALUE, pad, token_table,
};
pub(crate) use tree::{NodeKind, Tree};
