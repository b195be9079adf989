//! Linux and macOS.

use std::ffi::c_int;
use std::fs::{self, File, OpenOptions};
use std::io::{self, Read, Write};
use std::mem::MaybeUninit;
pub(crate) use std::os::fd::AsFd as Stream;
use std::os::unix::fs::{MetadataExt, OpenOptionsExt};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus};
use std::sync::Once;

use nix::sys::signal::{SigSet, SigmaskHow, Signal, killpg};
use nix::unistd::Pid;

const INTERRUPTS: [Signal; 4] = [Signal::SIGINT, Signal::SIGTERM, Signal::SIGHUP, Signal::SIGQUIT];

pub(crate) fn duplicate(stream: impl Stream) -> io::Result<File> {
    Ok(stream.as_fd().try_clone_to_owned()?.into())
}

/// A terminal here is a file like any other.
pub(crate) fn console_reader() -> Option<Box<dyn Read>> {
    None
}

pub(crate) fn console_writer(_stream: impl Write) -> Option<Box<dyn Write>> {
    None
}

/// The open descriptor that a name such as `/dev/fd/3` stands for.
pub(crate) fn descriptor(path: &Path) -> Option<io::Result<File>> {
    let number: c_int = path.file_name()?.to_str()?.parse().ok().filter(|number| *number >= 0)?;
    let folder = fs::canonicalize(path.parent()?).ok()?;
    let lists = ["/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"];
    lists.iter().any(|list| fs::canonicalize(list).is_ok_and(|list| list == folder)).then(|| {
        fs::symlink_metadata(path)?;
        let copy = filedescriptor::FileDescriptor::dup(&number);
        copy.and_then(|copy| copy.as_file()).map_err(io::Error::other)
    })
}

pub(crate) fn make_executable(options: &mut OpenOptions) {
    options.mode(0o777);
}

/// Dropping a file hides a failure, and a quota or a network disk may report one only now.
pub(crate) fn close(file: File) -> io::Result<()> {
    Ok(nix::unistd::close(file)?)
}

/// Swaps two files' names at once, and tells whether it could.
pub(crate) fn exchange(first: &Path, second: &Path) -> bool {
    use rustix::fs::{CWD, RenameFlags, renameat_with};
    renameat_with(CWD, first, CWD, second, RenameFlags::EXCHANGE).is_ok()
}

/// Asks for pages of 2 MiB. The page faults that this spares are a seventh of a large build's time.
#[cfg(target_os = "linux")]
#[allow(unsafe_code, reason = "there is no safe way to ask")]
pub(crate) fn prefer_large_pages(room: &mut [MaybeUninit<u8>]) {
    use rustix::mm::{Advice, madvise};
    const SIZE: usize = 2 << 20;
    let aligned = room.get_mut(room.as_ptr().align_offset(SIZE)..).unwrap_or_default();
    if let length @ 1.. = aligned.len() / SIZE * SIZE {
        // SAFETY: the range lies inside `room`, and this advice changes neither what it holds nor
        // who may use it.
        _ = unsafe { madvise(aligned.as_mut_ptr().cast(), length, Advice::LinuxHugepage) };
    }
}

#[cfg(not(target_os = "linux"))]
pub(crate) fn prefer_large_pages(_room: &mut [MaybeUninit<u8>]) {}

/// Asking the system for the user's home would crash a static glibc on an unknown user.
pub(crate) fn state_folder() -> Option<PathBuf> {
    let folder = |key| std::env::var_os(key).filter(|value| !value.is_empty()).map(PathBuf::from);
    folder("XDG_STATE_HOME").or_else(|| Some(folder("HOME")?.join(".local/state")))
}

/// Interrupts wait until `work` is done. It must be short, and start no process.
pub(crate) fn uninterrupted<T>(work: impl FnOnce() -> T) -> T {
    survive_full_files();
    let before = SigSet::from_iter(INTERRUPTS).thread_swap_mask(SigmaskHow::SIG_BLOCK);
    let result = work();
    let _ = before.and_then(|before| before.thread_set_mask());
    result
}

/// Makes a write past `ulimit -f` fail instead of killing the process.
pub(crate) fn survive_full_files() {
    static BLOCKED: Once = Once::new();
    BLOCKED.call_once(|| _ = SigSet::from(Signal::SIGXFSZ).thread_block());
}

/// The signals that ask microc to end, less those that its parent had it ignore.
pub(crate) fn interrupts() -> Vec<c_int> {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    let ignored = mask.and_then(|mask| u64::from_str_radix(mask.trim(), 16).ok()).unwrap_or(0);
    let numbers = INTERRUPTS.into_iter().map(|signal| signal as c_int);
    numbers.filter(|number| ignored >> (number - 1) & 1 == 0).collect()
}

/// Whether a name that has no metadata still stands for a device.
pub(crate) fn is_device(_path: &Path) -> bool {
    false
}

/// A process with all that it starts, which end when this is dropped.
pub(crate) struct Family {
    pub leader: Child,
}

impl Family {
    pub(crate) fn start(command: &mut Command) -> io::Result<Self> {
        Ok(Self { leader: command.process_group(0).spawn()? })
    }
}

impl Drop for Family {
    fn drop(&mut self) {
        _ = killpg(Pid::from_raw(self.leader.id() as i32), Signal::SIGKILL);
        _ = self.leader.wait();
    }
}

/// The signal that ended a process, or the last command of a script.
pub(crate) fn crash_in(status: ExitStatus) -> Option<String> {
    use Signal::{SIGABRT, SIGBUS, SIGFPE, SIGILL, SIGSEGV};
    let reported = status.code().and_then(|code| Signal::try_from(code - 128).ok());
    let reported =
        reported.filter(|signal| matches!(signal, SIGABRT | SIGBUS | SIGFPE | SIGILL | SIGSEGV));
    let own = status.signal().map(|number| {
        Signal::try_from(number).map_or(number.to_string(), |signal| signal.to_string())
    });
    own.or(reported.map(|signal| signal.to_string()))
}

/// Where a shell would find a command. `PATH` may name folders from this one.
pub(crate) fn find_program(name: &Path) -> Option<PathBuf> {
    let is_executable = |path: &PathBuf| {
        path.metadata().is_ok_and(|file| file.is_file() && file.mode() & 0o111 != 0)
    };
    std::env::split_paths(&std::env::var_os("PATH")?)
        .map(|folder| folder.join(name))
        .find(is_executable)
}
