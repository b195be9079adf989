//! Starting and ending a student's compiler, which differs on Windows. Both files have the same items.

#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(windows, path = "windows.rs")]
mod system;

pub(super) use system::*;
