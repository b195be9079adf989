//! Linux and macOS.

use std::ffi::{OsStr, OsString};
use std::fs;
use std::io;
use std::os::unix::fs::MetadataExt;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus};
use std::sync::atomic::{AtomicU64, Ordering};

use nix::sys::signal::{Signal, kill, killpg};
use nix::unistd::Pid;

use crate::grade::Ending;

/// Each run gets its own value of this variable. A process that leaves its group keeps the variable,
/// so it can still be found and ended.
const MARK_VARIABLE: &str = "MICROC_RUN";
/// A process may start another just before it is ended, so the search is repeated.
const MAX_SEARCHES: usize = 20;

/// A process with all that it starts.
pub(crate) struct ProcessGroup {
    pub leader: Child,
    mark: String,
}

impl ProcessGroup {
    pub(crate) fn start(command: &mut Command) -> io::Result<Self> {
        static RUNS: AtomicU64 = AtomicU64::new(0);
        let mark = format!("{}-{}", std::process::id(), RUNS.fetch_add(1, Ordering::Relaxed));
        let leader = command.env(MARK_VARIABLE, &mark).process_group(0).spawn()?;
        Ok(Self { leader, mark })
    }

    /// Ends them all, and waits for none.
    pub(crate) fn end(&mut self) {
        // These fail if the processes have ended already, or belong to another user.
        let _ = killpg(Pid::from_raw(self.leader.id() as i32), Signal::SIGKILL);
        let _ = self.leader.kill();
        for _ in 0..MAX_SEARCHES {
            let marked = self.marked_processes();
            if marked.is_empty() {
                break;
            }
            for process in marked {
                let _ = kill(process, Signal::SIGKILL);
            }
        }
    }

    /// Only Linux has `/proc`. Processes that are older than the leader are not looked at.
    fn marked_processes(&self) -> Vec<Pid> {
        let leader = self.leader.id() as i32;
        let newest = newest_process().unwrap_or(leader);
        let numbers_have_wrapped = newest < leader;
        let wanted = format!("{MARK_VARIABLE}={}", self.mark);
        let mut marked = Vec::new();
        for entry in fs::read_dir("/proc").into_iter().flatten().flatten() {
            let Ok(number) = entry.file_name().to_string_lossy().parse::<i32>() else { continue };
            if number <= leader && !numbers_have_wrapped {
                continue;
            }
            let variables = fs::read(entry.path().join("environ")).unwrap_or_default();
            if variables.split(|byte| *byte == 0).any(|variable| variable == wanted.as_bytes()) {
                marked.push(Pid::from_raw(number));
            }
        }
        marked
    }
}

fn newest_process() -> Option<i32> {
    fs::read_to_string("/proc/loadavg").ok()?.split_whitespace().last()?.parse().ok()
}

/// A shell reports the signal that ended its last command as 128 plus the signal's number.
pub(crate) fn ending_of(status: ExitStatus) -> Ending {
    use Signal::{SIGABRT, SIGBUS, SIGFPE, SIGILL, SIGSEGV};
    if let Some(number) = status.signal() {
        let name = Signal::try_from(number).map_or(number.to_string(), |it| it.to_string());
        return Ending::Crashed(name);
    }
    let code = status.code().unwrap_or(1);
    match Signal::try_from(code - 128) {
        Ok(signal @ (SIGABRT | SIGBUS | SIGFPE | SIGILL | SIGSEGV)) => {
            Ending::Crashed(signal.to_string())
        }
        _ => Ending::Exited(code),
    }
}

/// The program that `path` names, if there is one.
pub(crate) fn program_at(path: &Path) -> Option<PathBuf> {
    let file = path.metadata().ok()?;
    (file.is_file() && file.mode() & 0o111 != 0).then(|| path.to_owned())
}

/// A command that gives `line` to the system's shell.
pub(crate) fn shell_command(line: &OsStr) -> Command {
    let mut command = Command::new("/bin/sh");
    command.args([OsString::from("-c"), line.to_owned()]);
    command
}
