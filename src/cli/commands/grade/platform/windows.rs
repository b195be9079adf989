//! Windows.

use std::ffi::{OsStr, OsString};
use std::io;
use std::os::windows::io::AsRawHandle;
use std::os::windows::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus};

use win32job::{ExtendedLimitInfo, Job};

use crate::grade::Ending;

/// Ctrl-C does not reach such a group. It reaches only microc, which then ends the group itself.
const CREATE_NEW_PROCESS_GROUP: u32 = 0x200;
/// The exit code of `abort()` in the older C libraries.
const ABORT: u32 = 3;
const DOT_NET_EXCEPTION: u32 = 0xE043_4352;
const CPP_EXCEPTION: u32 = 0xE06D_7363;
const BREAKPOINT: u32 = 0x8000_0003;
const FATAL_EXIT: u32 = 0x4000_0015;

/// A process with all that it starts.
pub(crate) struct ProcessGroup {
    pub leader: Child,
    job: Option<Job>,
}

impl ProcessGroup {
    pub(crate) fn start(command: &mut Command) -> io::Result<Self> {
        let job =
            Job::create_with_limit_info(ExtendedLimitInfo::new().limit_kill_on_job_close()).ok();
        let leader = command.creation_flags(CREATE_NEW_PROCESS_GROUP).spawn()?;
        let job = job.filter(|job| job.assign_process(leader.as_raw_handle() as isize).is_ok());
        Ok(Self { leader, job })
    }

    /// Ends them all, and waits for none. Closing the job ends every process in it.
    pub(crate) fn end(&mut self) {
        self.job = None;
        // This fails if the leader has ended already.
        let _ = self.leader.kill();
    }
}

/// The system's own exceptions have codes that start with C, unlike a `return -1`.
pub(crate) fn ending_of(status: ExitStatus) -> Ending {
    let code = status.code().unwrap_or(1);
    match code as u32 {
        0xC000_0000..=0xCFFF_FFFF | DOT_NET_EXCEPTION | CPP_EXCEPTION | BREAKPOINT | FATAL_EXIT => {
            Ending::Crashed(format!("{code:#X}"))
        }
        ABORT => Ending::ExitedOrAborted(code),
        _ => Ending::Exited(code),
    }
}

/// The program that `path` names, if there is one. As in `cmd`, its ending may be left out.
pub(crate) fn program_at(path: &Path) -> Option<PathBuf> {
    let files = ["exe", "bat", "cmd", ""].map(|ending| path.with_added_extension(ending));
    files.into_iter().find(|file| file.extension().is_some() && file.is_file())
}

/// A command that gives `line` to `cmd`. With `/S`, it takes all between the outer quotes as typed.
pub(crate) fn shell_command(line: &OsStr) -> Command {
    let mut quoted = OsString::from("\"");
    quoted.push(line);
    quoted.push("\"");
    let mut command = Command::new(std::env::var_os("COMSPEC").unwrap_or("cmd.exe".into()));
    command.args(["/D", "/S", "/C"]).raw_arg(quoted);
    command
}
