//! The stack on which the native shells run the recursive parsers.

/// Holds the deepest nesting allowed several times over, and leaves room under a small `ulimit -v`.
const SIZE: usize = if cfg!(debug_assertions) { 40 << 20 } else { 16 << 20 };

pub(crate) fn with_deep_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(SIZE - (1 << 20), SIZE, work)
}
