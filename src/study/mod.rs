//! Views of the Micro compiler at work, each an observer of the one real parser, and the courses'
//! `exercises` on its scanner and its grammar.

mod abstract_tree;
pub(crate) mod exercises;
#[cfg(feature = "workbench")]
mod expected;
mod listings;
mod parse_tree;
#[cfg(feature = "workbench")]
mod productions;
#[cfg(feature = "workbench")]
mod replay;
mod trace;
mod trace_table;

pub(crate) use abstract_tree::abstract_tree;
#[cfg(feature = "workbench")]
pub(crate) use expected::expected_after;
#[cfg(feature = "workbench")]
pub(crate) use listings::token_classes;
pub(crate) use listings::{symbols, tokens, write_tac};
pub(crate) use parse_tree::parse_tree;
#[cfg(feature = "workbench")]
pub(crate) use productions::{ProductionTracker, calls_and_actions};
#[cfg(feature = "workbench")]
pub(crate) use replay::{Executed, replay};
pub(crate) use trace::{Event, Step, trace};
pub(crate) use trace_table::TraceTable;
