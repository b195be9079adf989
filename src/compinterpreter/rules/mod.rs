//! What the language allows. The checker applies these rules to declared types, and the machine to
//! values.

pub(super) mod builtins;
pub(super) mod fault;
pub(super) mod limits;
pub(super) mod outcomes;
pub(super) mod types;
