//! The other way to an executable: the real `nasm` and `ld`, in a temporary folder.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::PathBuf;
use std::process::{Command, ExitStatus, Stdio};
use std::time::Duration;

use anyhow::{Result, bail};
use tempfile::TempDir;

use super::installing;
use crate::cli::files::{cannot_use_temporary_folder, cause};
use crate::cli::platform::{self, signals::InterruptGuard};
use crate::cli::terminal::Terminal;
use crate::diagnostic::text;
use crate::source::printable;
use crate::x86::{self, Target};

/// The tools run inside the folder, on files with fixed names. So neither the folder's random name
/// nor the user's file names reach their arguments.
pub(super) struct Toolchain {
    folder: TempDir,
    /// Fields are dropped in order, so an interrupt is obeyed after the folder has been removed.
    interrupts: InterruptGuard,
    terminal: Terminal,
    is_verbose: bool,
}

impl Toolchain {
    pub(super) fn new(terminal: Terminal, is_verbose: bool) -> Result<Self> {
        platform::survive_full_files();
        let interrupts = InterruptGuard::start();
        let folder = TempDir::with_prefix("microc").map_err(cannot_use_temporary_folder)?;
        Ok(Self { folder, interrupts, terminal, is_verbose })
    }

    /// Where the NASM text goes.
    pub(super) fn listing(&self) -> Result<File> {
        Ok(File::create(self.path("program.asm")).map_err(cannot_use_temporary_folder)?)
    }

    /// Assembles and links the listing.
    pub(super) fn build(self, target: Target) -> Result<Vec<u8>> {
        let read = |name| fs::read(self.path(name)).map_err(cannot_use_temporary_folder);
        if target == Target::Linux {
            fs::write(self.path("runtime.o"), target.runtime()?.object)
                .map_err(cannot_use_temporary_folder)?;
            self.run("nasm -f elf64 program.asm -o program.o", "nasm")?;
            self.run("ld -static -z noexecstack program.o runtime.o -o program", "binutils")?;
            return Ok(read("program")?);
        }
        self.run("nasm -f win64 program.asm -o program.obj", "nasm")?;
        let Some(program) = x86::read_coff(&read("program.obj")?) else {
            bail!(text!(
                "`nasm` wrote an object file that microc cannot link",
                "`nasm` escribió un archivo objeto que microc no puede enlazar"
            ))
        };
        let mut executable = Vec::new();
        x86::link(program, &mut executable)?;
        Ok(executable)
    }

    /// `package` is the package that has the tool.
    fn run(&self, command: &str, package: &str) -> Result<()> {
        if self.is_verbose {
            self.terminal.print(&format!("{command}\n"));
        }
        let (tool, arguments) = command.split_once(' ').unwrap_or((command, ""));
        let log = File::create(self.path("log")).map_err(cannot_use_temporary_folder)?;
        let mut process = Command::new(tool);
        process.args(arguments.split(' ')).current_dir(self.folder.path()).stdin(Stdio::null());
        process.stdout(log.try_clone().map_err(cannot_use_temporary_folder)?).stderr(log);
        let status = self.run_until_interrupted(&mut process).map_err(|error| match error.kind() {
            ErrorKind::NotFound => text!(
                "`{tool}` was not found on the PATH; {advice}",
                "no se encontró `{tool}` en el PATH; {advice}";
                advice = installing::advice(package)
            ),
            _ => text!("cannot run `{tool}`: {cause}", "no se puede ejecutar `{tool}`: {cause}"; cause = cause(&error)),
        })?;
        let printed = fs::read(self.path("log")).map_err(cannot_use_temporary_folder)?;
        for line in String::from_utf8_lossy(&printed).lines() {
            self.terminal.print(&(printable(line) + "\n"));
        }
        if !status.success() {
            bail!(text!("`{tool}` failed ({status})", "`{tool}` falló ({status})"));
        }
        Ok(())
    }

    fn run_until_interrupted(&self, command: &mut Command) -> io::Result<ExitStatus> {
        let mut child = command.spawn()?;
        loop {
            if self.interrupts.is_interrupted() {
                child.kill()?;
            }
            if let Some(status) = child.try_wait()? {
                return Ok(status);
            }
            std::thread::sleep(Duration::from_micros(200));
        }
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }
}
