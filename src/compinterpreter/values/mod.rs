//! Values at run time, and every operation on them.

mod buffer;
mod builtins;
pub(super) mod heap;
pub(super) mod memory;
pub(super) mod numbers;
pub(super) mod operations;
pub(super) mod value;
