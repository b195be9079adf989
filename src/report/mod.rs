//! Tables and trees, for any language, as text, JSON, Markdown, DOT and SVG.

mod fitted;
pub(crate) mod json;
mod layout;
pub(crate) mod markdown;
mod sheet;
mod svg;
mod table;
mod tree;

#[cfg(feature = "workbench")]
pub(crate) use layout::Layout;
pub(crate) use sheet::{Fit, Part, Sheet, joined_symbols};
pub(crate) use table::{
    COLUMN, Cell, Column, KIND, LINE, NAME, NUMBER, SCOPE, Table, VALUE, pad, token_table,
};
pub(crate) use tree::{MAX_NESTED_OPERATORS, MAX_NODES, NodeKind, Tree};
