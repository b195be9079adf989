//! The other way to an executable: the real `nasm` and `ld`, in a temporary folder.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::PathBuf;
use std::process::{Command, Stdio};

use tempfile::TempDir;

use super::runtime;
use crate::diagnostic::{Text, text};

const LISTING: &str = "program.asm";
const EXECUTABLE: &str = "program";

/// The folder goes when this is dropped. The tools run inside it, on fixed names, so neither its
/// random name nor the user's file names reach their arguments.
pub(crate) struct Toolchain {
    folder: TempDir,
}

pub(crate) enum ToolchainError {
    /// The temporary folder could not be used.
    Scratch(io::Error),
    Tool(Text),
}

impl From<io::Error> for ToolchainError {
    fn from(error: io::Error) -> Self {
        Self::Scratch(error)
    }
}

impl Toolchain {
    pub(crate) fn new() -> io::Result<Self> {
        Ok(Self { folder: tempfile::Builder::new().prefix("microc").tempdir()? })
    }

    /// Where the NASM text goes.
    pub(crate) fn listing(&self) -> io::Result<File> {
        File::create(self.path(LISTING))
    }

    /// Assembles and links the listing. `report` gets each command, and what the tool printed.
    pub(crate) fn build(
        &self,
        debug: bool,
        report: &mut dyn FnMut(Report),
    ) -> Result<Vec<u8>, ToolchainError> {
        fs::write(self.path("runtime.o"), runtime::OBJECT)?;
        let debug_flags = if debug { " -g -F dwarf" } else { "" };
        self.run(&format!("nasm -f elf64{debug_flags} {LISTING} -o program.o"), "nasm", report)?;
        self.run(
            &format!("ld -static -z noexecstack program.o runtime.o -o {EXECUTABLE}"),
            "binutils",
            report,
        )?;
        Ok(self.without_folder_name(fs::read(self.path(EXECUTABLE))?))
    }

    /// With `-g`, NASM records the folder it ran in, and no two builds would be the same.
    fn without_folder_name(&self, mut executable: Vec<u8>) -> Vec<u8> {
        let name = self.folder.path().file_name().unwrap_or_default().as_encoded_bytes();
        while let Some(at) = memchr::memmem::find(&executable, name) {
            executable[at..at + name.len()].fill(b'_');
        }
        executable
    }

    fn run(
        &self,
        command: &str,
        package: &str,
        report: &mut dyn FnMut(Report),
    ) -> Result<(), ToolchainError> {
        report(Report::Command(command));
        let (tool, arguments) = command.split_once(' ').unwrap_or((command, ""));
        let mut process = Command::new(tool);
        process.args(arguments.split(' ')).current_dir(self.folder.path()).stdin(Stdio::null());
        let output = process.output().map_err(|error| {
            ToolchainError::Tool(match error.kind() {
                ErrorKind::NotFound => text!(
                    "`{tool}` was not found; on Debian or Ubuntu, install it with `sudo apt install {package}`",
                    "no se encontró `{tool}`; en Debian o Ubuntu se instala con `sudo apt install {package}`"
                ),
                _ => text!("cannot run `{tool}`: {error}", "no se puede ejecutar `{tool}`: {error}"),
            })
        })?;
        report(Report::Printed(&[output.stdout, output.stderr].concat()));
        let status = output.status;
        if !status.success() {
            return Err(ToolchainError::Tool(text!(
                "`{tool}` failed ({status})",
                "`{tool}` falló ({status})"
            )));
        }
        Ok(())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }
}

pub(crate) enum Report<'a> {
    Command(&'a str),
    Printed(&'a [u8]),
}
