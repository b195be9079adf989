//! Views of the Micro compiler at work. Each is an observer of the one real parser.

mod abstract_tree;
mod listings;
mod names;
mod parse_tree;
mod productions;
mod replay;
mod trace;
mod trace_table;

pub(crate) use abstract_tree::abstract_tree;
pub(crate) use listings::{symbols, token_classes, tokens, write_tac};
pub(crate) use names::symbol_names;
pub(crate) use parse_tree::parse_tree;
pub(crate) use productions::Follower;
pub(crate) use replay::{Executed, replay};
pub(crate) use trace::{Event, Step, trace};
pub(crate) use trace_table::TraceTable;
