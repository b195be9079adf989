//! How large a value may be.

pub(crate) const MAX_INTEGER_BITS: u64 = 1 << 20;
pub(crate) const MAX_STRING_BYTES: usize = 64 << 20;
pub(crate) const MAX_CELLS: usize = 20_000_000;
