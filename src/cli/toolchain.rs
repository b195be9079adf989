//! The other way to an executable: the real `nasm` and `ld`, in a temporary folder.

use std::fs::{self, File};
use std::io::ErrorKind;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::Duration;

use anyhow::{Result, bail};
use tempfile::TempDir;

use super::files::{cause, scratch_failure};
use super::signals::Watch;
use super::terminal::Terminal;
use crate::diagnostic::text;
use crate::source::printable;
use crate::x86::{self, Target};

/// The folder goes when this is dropped, and only then is an interrupt obeyed. The tools run inside
/// it, on fixed names, so neither its random name nor the user's file names reach their arguments.
pub(super) struct Toolchain {
    folder: TempDir,
    watch: Watch,
    terminal: Terminal,
    is_verbose: bool,
}

impl Toolchain {
    pub(super) fn new(terminal: Terminal, is_verbose: bool) -> Result<Self> {
        super::platform::survive_full_files();
        let watch = Watch::start();
        let folder =
            tempfile::Builder::new().prefix("microc").tempdir().map_err(scratch_failure)?;
        Ok(Self { folder, watch, terminal, is_verbose })
    }

    /// Where the NASM text goes.
    pub(super) fn listing(&self) -> Result<File> {
        Ok(File::create(self.path("program.asm")).map_err(scratch_failure)?)
    }

    /// Assembles and links the listing.
    pub(super) fn build(self, target: Target) -> Result<Vec<u8>> {
        let read = |name| fs::read(self.path(name)).map_err(scratch_failure);
        if target == Target::Linux {
            fs::write(self.path("runtime.o"), target.runtime()?.object).map_err(scratch_failure)?;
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

    fn run(&self, command: &str, package: &str) -> Result<()> {
        if self.is_verbose {
            self.terminal.print(&format!("{command}\n"));
        }
        let (tool, arguments) = command.split_once(' ').unwrap_or((command, ""));
        let log = File::create(self.path("log")).map_err(scratch_failure)?;
        let mut process = Command::new(tool);
        process.args(arguments.split(' ')).current_dir(self.folder.path()).stdin(Stdio::null());
        process.stdout(log.try_clone().map_err(scratch_failure)?).stderr(log);
        let status = process.spawn().and_then(|mut child| {
            loop {
                if self.watch.is_interrupted() {
                    child.kill()?;
                }
                match child.try_wait()? {
                    Some(status) => break Ok(status),
                    None => std::thread::sleep(Duration::from_micros(200)),
                }
            }
        });
        let status = status.map_err(|error| match error.kind() {
            ErrorKind::NotFound => text!(
                "`{tool}` was not found on the PATH; on Debian or Ubuntu, install it with `sudo apt install {package}`",
                "no se encontró `{tool}` en el PATH; en Debian o Ubuntu se instala con `sudo apt install {package}`"
            ),
            _ => text!("cannot run `{tool}`: {cause}", "no se puede ejecutar `{tool}`: {cause}"; cause = cause(&error)),
        })?;
        let printed = fs::read(self.path("log")).map_err(scratch_failure)?;
        for line in String::from_utf8_lossy(&printed).lines() {
            self.terminal.print(&(printable(line) + "\n"));
        }
        if !status.success() {
            bail!(text!("`{tool}` failed ({status})", "`{tool}` falló ({status})"));
        }
        Ok(())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }
}
