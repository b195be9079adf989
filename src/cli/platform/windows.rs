//! Windows.

use std::ffi::c_int;
use std::fs::{File, OpenOptions};
use std::io::{self, IsTerminal, Read, Write};
pub(crate) use std::os::windows::io::AsHandle as Stream;
use std::path::{Path, PathBuf};

use signal_hook::consts::{SIGBREAK, SIGINT};

use crate::cli::signals::Watch;

pub(crate) fn duplicate(stream: impl Stream) -> io::Result<File> {
    Ok(stream.as_handle().try_clone_to_owned()?.into())
}

/// Rust's own streams speak UTF-16 with a console, so its code page does not matter.
pub(crate) fn console_reader() -> Option<Box<dyn Read>> {
    io::stdin().is_terminal().then(|| Box::new(io::stdin()) as _)
}

pub(crate) fn console_writer(stream: impl Write + IsTerminal + 'static) -> Option<Box<dyn Write>> {
    stream.is_terminal().then(|| Box::new(stream) as _)
}

pub(crate) fn descriptor(_path: &Path) -> Option<io::Result<File>> {
    None
}

pub(crate) fn make_executable(_options: &mut OpenOptions) {}

pub(crate) fn close(file: File) -> io::Result<()> {
    drop(file);
    Ok(())
}

pub(crate) fn exchange(_first: &Path, _second: &Path) -> bool {
    false
}

pub(crate) fn state_folder() -> Option<PathBuf> {
    ["XDG_STATE_HOME", "LOCALAPPDATA"].into_iter().find_map(std::env::var_os).map(PathBuf::from)
}

pub(crate) fn uninterrupted<T>(work: impl FnOnce() -> T) -> T {
    let _watch = Watch::start();
    work()
}

pub(crate) fn survive_full_files() {}

pub(crate) fn interrupts() -> Vec<c_int> {
    vec![SIGINT, SIGBREAK]
}

/// Such as `NUL`, which has no metadata.
pub(crate) fn is_device(path: &Path) -> bool {
    std::path::absolute(path).is_ok_and(|path| path.to_string_lossy().starts_with(r"\\.\"))
}
