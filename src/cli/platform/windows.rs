//! Windows.

use std::ffi::{c_int, c_void};
use std::fs::{File, OpenOptions};
use std::io::{self, IsTerminal, Read, Write};
pub(crate) use std::os::windows::io::AsHandle as Stream;
use std::path::{Path, PathBuf};
use std::sync::atomic::Ordering;

use super::signals::{HANDLERS, Handlers, InterruptGuard};

const ERROR_ACCESS_DENIED: i32 = 5;
const ERROR_SHARING_VIOLATION: i32 = 32;
const CTRL_C_EVENT: u32 = 0;
const CTRL_BREAK_EVENT: u32 = 1;

/// It gives 1 if it has dealt with the event, and 0 to let Windows end the process.
type EventHandler = extern "system" fn(event: u32) -> i32;

// SAFETY: these are the functions' declarations in Windows' documentation. Those marked `safe` take
// no pointer to data.
#[allow(unsafe_code, reason = "Rust's own library does not reach these functions")]
#[link(name = "kernel32")]
unsafe extern "system" {
    safe fn GetConsoleWindow() -> *mut c_void;
    safe fn SetConsoleCtrlHandler(handler: Option<EventHandler>, add: i32) -> i32;
    fn GetConsoleProcessList(list: *mut u32, room: u32) -> u32;
}

pub(crate) fn duplicate(stream: impl Stream) -> io::Result<File> {
    Ok(stream.as_handle().try_clone_to_owned()?.into())
}

/// Rust's own streams speak UTF-16 with a console, so its code page does not matter.
pub(crate) fn console_reader() -> Option<Box<dyn Read>> {
    if io::stdin().is_terminal() { Some(Box::new(io::stdin())) } else { None }
}

pub(crate) fn console_writer(stream: impl Write + IsTerminal + 'static) -> Option<Box<dyn Write>> {
    if stream.is_terminal() { Some(Box::new(stream)) } else { None }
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
    let _guard = InterruptGuard::start();
    work()
}

pub(crate) fn survive_full_files() {}

/// This asks the console itself. The handlers of the `signal_hook` library crash under Wine.
pub(crate) fn catch_interrupts(_handlers: &Handlers) {
    extern "system" fn note_interrupt(event: u32) -> i32 {
        if event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT {
            return 0;
        }
        HANDLERS.caught.store(signal_hook::consts::SIGINT as usize, Ordering::SeqCst);
        if HANDLERS.is_unguarded.load(Ordering::SeqCst) { 0 } else { 1 }
    }
    SetConsoleCtrlHandler(Some(note_interrupt), 1);
}

pub(crate) fn ignore_ctrl_c() {
    SetConsoleCtrlHandler(None, 1);
}

/// The C library's own way to end after a signal is exit code 3, which here means an overflow.
pub(crate) fn end_as_interrupted(_signal: c_int) {
    const STATUS_CONTROL_C_EXIT: u32 = 0xC000_013A;
    std::process::exit(STATUS_CONTROL_C_EXIT as i32);
}

/// The full path of a device such as `NUL` is `\\.\NUL`.
pub(crate) fn is_device(path: &Path) -> bool {
    std::path::absolute(path).is_ok_and(|path| path.to_string_lossy().starts_with(r"\\.\"))
}

/// Windows gives large pages only to a privileged user.
pub(crate) fn prefer_large_pages(_room: &mut [std::mem::MaybeUninit<u8>]) {}

pub(crate) fn is_held_by_another(error: &io::Error) -> bool {
    error.raw_os_error() == Some(ERROR_SHARING_VIOLATION)
}

/// Windows gives the same error for a file that is running and for one that is read-only.
pub(crate) fn is_in_use(path: &Path, error: &io::Error) -> bool {
    let is_writable = || path.metadata().is_ok_and(|file| !file.permissions().readonly());
    is_held_by_another(error)
        || (error.raw_os_error() == Some(ERROR_ACCESS_DENIED) && is_writable())
}

#[allow(unsafe_code, reason = "Rust has no safe way to ask who shares the console")]
pub(crate) fn is_alone_in_console() -> bool {
    // An editor that runs microc takes its output, or gives it a console with no window.
    if !io::stdin().is_terminal() || !io::stderr().is_terminal() || GetConsoleWindow().is_null() {
        return false;
    }
    let mut process = 0;
    // SAFETY: the function writes at most `room` numbers, and `process` has room for one.
    let count = unsafe { GetConsoleProcessList(&mut process, 1) };
    count == 1
}

pub(crate) fn wait_for_key() {
    // If the console cannot be read, there is nobody to wait for.
    let _ = console::Term::stderr().read_key();
}
