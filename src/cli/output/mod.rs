//! Where the result of a subcommand goes: to standard output, or to the file that `-o` names.

mod destination;
mod document;
mod replaceable;

pub(super) use destination::{Destination, Draft, NamedBy};
pub(super) use document::{Document, chosen_format, format_asked_by};
pub(super) use replaceable::{Product, is_source};
