//! What the command line needs from the operating system. `unix.rs` and `windows.rs` have the same
//! functions, and `unix.rs` says what each one is for.

pub(super) mod signals;
#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(windows, path = "windows.rs")]
mod system;

pub(super) use system::*;
