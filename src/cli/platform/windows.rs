//! Windows.

use std::ffi::c_int;
use std::fs::{File, OpenOptions};
use std::io::{self, IsTerminal, Read, Write};
pub(crate) use std::os::windows::io::AsHandle as Stream;
use std::os::windows::io::AsRawHandle;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus};

use signal_hook::consts::{SIGBREAK, SIGINT};
use win32job::{ExtendedLimitInfo, Job};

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

pub(crate) struct Family {
    pub leader: Child,
    job: Option<Job>,
}

impl Family {
    pub(crate) fn start(command: &mut Command) -> io::Result<Self> {
        let job =
            Job::create_with_limit_info(ExtendedLimitInfo::new().limit_kill_on_job_close()).ok();
        let leader = command.spawn()?;
        let job = job.filter(|job| job.assign_process(leader.as_raw_handle() as isize).is_ok());
        Ok(Self { leader, job })
    }
}

impl Drop for Family {
    fn drop(&mut self) {
        drop(self.job.take());
        _ = self.leader.kill();
        _ = self.leader.wait();
    }
}

/// An exception's code starts with C, unlike a `return -1`.
pub(crate) fn crash_in(status: ExitStatus) -> Option<String> {
    status.code().filter(|code| *code as u32 >> 28 == 0xC).map(|code| format!("{code:#X}"))
}

/// As `cmd` does: this folder first, and a script as well as a program.
pub(crate) fn find_program(name: &Path) -> Option<PathBuf> {
    let path = std::env::var_os("PATH").unwrap_or_default();
    let places = [PathBuf::from(".")]
        .into_iter()
        .chain(std::env::split_paths(&path))
        .map(|folder| folder.join(name));
    let mut files = places.flat_map(|place| {
        ["exe", "bat", "cmd", ""].map(|ending| place.with_added_extension(ending))
    });
    files.find(|file| file.extension().is_some() && file.is_file())
}

/// Windows gives them only to a privileged user.
pub(crate) fn prefer_large_pages(_room: &mut [std::mem::MaybeUninit<u8>]) {}
