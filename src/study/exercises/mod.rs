//! What the courses ask about Micro's scanner and grammar, worked out for the course's own Micro.
//!
//! The compiler uses nothing here. Its scanner has no table, and its parser is recursive descent.
//! `tests.rs` checks that the automaton agrees with that scanner, and the LL(1) table with that parser.

pub(crate) mod automaton;
mod bnf;
mod derivation;
mod diagram;
mod extensions;
mod grammar_sheets;
mod lexical_sheets;
#[cfg(feature = "workbench")]
mod links;
mod ll1;
mod reads;
mod scanning;
#[cfg(test)]
mod tests;

pub(crate) use derivation::{Derivation, Order};
#[cfg(feature = "workbench")]
pub(crate) use diagram::write_automaton_svg_for;
pub(crate) use diagram::{write_automaton_dot, write_automaton_svg};
pub(crate) use grammar_sheets::{bnf_sheet, grammar_sheet, ll1_sheet};
pub(crate) use lexical_sheets::{automaton_sheet, categories_sheet, reserved_sheet};
#[cfg(feature = "workbench")]
pub(crate) use links::{LinkedSheet, links};
pub(crate) use scanning::Scanning;
