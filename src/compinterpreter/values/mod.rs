//! Values at run time, and every operation on them.

mod builtins;
pub(super) mod heap;
pub(super) mod numbers;
mod operations;
pub(super) mod packed;
mod pool;
mod printing;
pub(super) mod roots;
mod strings;
pub(super) mod value;
mod vectors;
