//! Linux and macOS.

use std::ffi::c_int;
use std::fs::{self, File, OpenOptions};
use std::io::{self, Read, Write};
use std::mem::MaybeUninit;
pub(crate) use std::os::fd::AsFd as Stream;
use std::os::fd::{BorrowedFd, RawFd};
use std::os::unix::fs::OpenOptionsExt;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Once};

use nix::sys::signal::{SigSet, SigmaskHow, Signal};
use rustix::fs::{CWD, RenameFlags, renameat_with};
use signal_hook::flag;

use super::signals::Handlers;

/// The signals that ask a process to end.
const INTERRUPTS: [Signal; 4] = [Signal::SIGINT, Signal::SIGTERM, Signal::SIGHUP, Signal::SIGQUIT];

/// The folders that have an entry for each file descriptor that this process has open.
const DESCRIPTOR_FOLDERS: [&str; 3] = ["/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"];

/// A `File` that reads or writes the same stream, and shares its position.
pub(crate) fn duplicate(stream: impl Stream) -> io::Result<File> {
    Ok(stream.as_fd().try_clone_to_owned()?.into())
}

/// A special reader for a console. Only Windows needs one: here a terminal is a file like any other.
pub(crate) fn console_reader() -> Option<Box<dyn Read>> {
    None
}

pub(crate) fn console_writer(_stream: impl Write) -> Option<Box<dyn Write>> {
    None
}

/// If `path` is a name such as `/dev/fd/3`, a duplicate of that file descriptor. Opening the name
/// would not do, because the new file would have a position of its own.
pub(crate) fn descriptor(path: &Path) -> Option<io::Result<File>> {
    let number: RawFd = path.file_name()?.to_str()?.parse().ok()?;
    let folder = fs::canonicalize(path.parent()?).ok()?;
    let is_that_folder = |known: &str| fs::canonicalize(known).is_ok_and(|known| known == folder);
    if number < 0 || !DESCRIPTOR_FOLDERS.into_iter().any(is_that_folder) {
        return None;
    }
    if let Err(not_open) = fs::symlink_metadata(path) {
        return Some(Err(not_open));
    }
    // The library that would hide this line takes about three seconds to compile.
    #[allow(unsafe_code, reason = "Rust has no safe way to use a descriptor by its number")]
    // SAFETY: the descriptor is open, since its folder lists it. It stays open until it has been
    // duplicated, since microc has only one thread at this point.
    let inherited = unsafe { BorrowedFd::borrow_raw(number) };
    Some(duplicate(inherited))
}

/// Makes `options` create a file that can be run.
pub(crate) fn make_executable(options: &mut OpenOptions) {
    options.mode(0o777);
}

/// Closes a file and reports a failure, which dropping the file would hide. A quota or a network
/// disk may refuse the data only at this point.
pub(crate) fn close(file: File) -> io::Result<()> {
    Ok(nix::unistd::close(file)?)
}

/// Swaps the names of two files in one step, and tells whether it could.
pub(crate) fn exchange(first: &Path, second: &Path) -> bool {
    renameat_with(CWD, first, CWD, second, RenameFlags::EXCHANGE).is_ok()
}

/// Asks Linux to give `memory` pages of 2 MiB instead of 4 KiB. The first write to each page stops
/// the program for a page fault, so larger pages mean far fewer stops.
#[cfg(target_os = "linux")]
#[allow(unsafe_code, reason = "there is no safe way to ask")]
pub(crate) fn prefer_large_pages(memory: &mut [MaybeUninit<u8>]) {
    use rustix::mm::{Advice, madvise};
    const PAGE_SIZE: usize = 2 << 20;

    // The request must cover whole pages, so both ends of `memory` are left out.
    let first_page = memory.as_ptr().align_offset(PAGE_SIZE);
    let Some(pages) = memory.get_mut(first_page..) else { return };
    let length = pages.len() / PAGE_SIZE * PAGE_SIZE;
    if length > 0 {
        // SAFETY: the range lies inside `memory`, and this advice changes neither what it holds nor
        // who may use it.
        let _ = unsafe { madvise(pages.as_mut_ptr().cast(), length, Advice::LinuxHugepage) };
    }
}

#[cfg(not(target_os = "linux"))]
pub(crate) fn prefer_large_pages(_memory: &mut [MaybeUninit<u8>]) {}

/// Where programs keep files such as a history.
pub(crate) fn state_folder() -> Option<PathBuf> {
    // `std::env::home_dir` would crash a static glibc if the system does not know the user.
    folder_in("XDG_STATE_HOME").or_else(|| Some(folder_in("HOME")?.join(".local/state")))
}

fn folder_in(variable: &str) -> Option<PathBuf> {
    std::env::var_os(variable).filter(|value| !value.is_empty()).map(PathBuf::from)
}

/// Makes interrupts wait until `work` is done. The work must be short, and must start no process.
pub(crate) fn uninterrupted<T>(work: impl FnOnce() -> T) -> T {
    // This goes first, or restoring the mask of blocked signals would undo it.
    survive_full_files();
    let old_mask = SigSet::from_iter(INTERRUPTS).thread_swap_mask(SigmaskHow::SIG_BLOCK);
    let result = work();
    if let Ok(old_mask) = old_mask {
        let _ = old_mask.thread_set_mask();
    }
    result
}

/// Makes a write past the limit of `ulimit -f` fail, instead of killing the process.
pub(crate) fn survive_full_files() {
    static ONCE: Once = Once::new();
    ONCE.call_once(|| {
        let _ = SigSet::from(Signal::SIGXFSZ).thread_block();
    });
}

/// From now on, an interrupt is noted in `handlers`, and ends the process only if it is unguarded.
pub(crate) fn catch_interrupts(handlers: &Handlers) {
    for signal in interrupts() {
        // If these calls fail, the only harm is that an interrupt leaves temporary files.
        let _ = flag::register_conditional_default(signal, Arc::clone(&handlers.is_unguarded));
        let _ = flag::register_usize(signal, Arc::clone(&handlers.caught), signal as usize);
    }
}

/// From now on, Ctrl-C does not end the process. The line editor still reads it as a key.
pub(crate) fn ignore_ctrl_c() {
    let _ = flag::register(signal_hook::consts::SIGINT, Arc::default());
}

/// The signals that ask microc to end, without those that its parent told it to ignore, as `nohup` does.
fn interrupts() -> Vec<c_int> {
    let ignored = ignored_signals().unwrap_or(0);
    let mut numbers = Vec::new();
    for signal in INTERRUPTS {
        let number = signal as c_int;
        let bit = 1 << (number - 1);
        if ignored & bit == 0 {
            numbers.push(number);
        }
    }
    numbers
}

/// Ends the process as the signal would have, so that the shell knows that it was interrupted.
pub(crate) fn end_as_interrupted(signal: c_int) {
    let _ = signal_hook::low_level::emulate_default_handler(signal);
}

/// Linux lists them as a hexadecimal number, in which the lowest bit stands for signal 1.
fn ignored_signals() -> Option<u64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let digits = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    u64::from_str_radix(digits.trim(), 16).ok()
}

/// Whether a name that has no metadata still stands for a device. That happens only on Windows.
pub(crate) fn is_device(_path: &Path) -> bool {
    false
}

/// Whether a file could not be opened because another program has it open. Only Windows forbids that.
pub(crate) fn is_held_by_another(_error: &io::Error) -> bool {
    false
}

/// Like `is_held_by_another`, for an error from replacing the file, which may also be running.
pub(crate) fn is_in_use(_path: &Path, _error: &io::Error) -> bool {
    false
}

/// Whether microc has a window to itself, which will close when it ends. Only Windows opens one.
pub(crate) fn is_alone_in_console() -> bool {
    false
}

pub(crate) fn wait_for_key() {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn large_pages_change_nothing_in_memory() {
        for size in [0, 100, 2 << 20, (7 << 20) + 1] {
            let plain = b"0123456".repeat(size / 7);
            let (start, rest) = plain.split_at(plain.len() / 5);
            let mut advised = Vec::with_capacity(size);
            advised.extend_from_slice(start);
            prefer_large_pages(advised.spare_capacity_mut());
            advised.extend_from_slice(rest);
            assert!(advised == plain, "{size}");
        }
    }
}
