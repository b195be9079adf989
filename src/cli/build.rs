//! `microc build`

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};

use super::arguments::{Assembler, Build};
use super::destination::Destination;
use super::files::{cause, is_standard_stream};
use super::job::Job;
use super::signals::deferring_interrupts;
use super::terminal::Terminal;
use crate::diagnostic::{Diagnostics, text};
use crate::execution::Exit;
use crate::source::printable;
use crate::x86::toolchain::{Report, Toolchain, ToolchainError};
use crate::x86::{self, Origin};

const LISTING_BUFFER_SIZE: usize = 128 << 10;

pub(super) fn build(options: &Build, terminal: Terminal) -> Result<Exit> {
    refuse_contradictions(options)?;
    let job = Job::micro_only("build", &options.file, options.reading, options.folding)?;
    let output =
        options.output.clone().unwrap_or_else(|| default_output(&options.file, options.listing));
    let destination = Destination::new(&output, &options.file)?;
    let debug_path = options.debug.then(|| std::path::absolute(&options.file)).transpose()?;
    let debug_path = debug_path.as_ref().map(|path| path.as_os_str().as_encoded_bytes());
    let origin = Origin { name: job.source.name(), locale: terminal.locale, debug_path };
    let builder = Builder { job: &job, origin, destination, terminal };

    if !options.listing && (options.debug || options.assembler == Some(Assembler::Nasm)) {
        return builder.executable_through_nasm(options.verbose);
    }
    if options.verbose {
        terminal
            .note(&text!("no external command is needed", "no hace falta ningún comando externo"));
    }
    if options.listing { builder.listing() } else { builder.executable() }
}

fn refuse_contradictions(options: &Build) -> Result<()> {
    let to_terminal =
        options.output.as_deref().is_some_and(is_standard_stream) && io::stdout().is_terminal();
    bail!(match options.assembler {
        Some(_) if options.listing => text!(
            "`-S` stops before assembling, so `--assembler` does not apply; `-O` and `-g` do",
            "`-S` se detiene antes de ensamblar, así que `--assembler` no se aplica; `-O` y `-g` sí"
        ),
        Some(Assembler::Builtin) if options.debug => text!(
            "`-g` needs `--assembler nasm`: the built-in assembler writes no line information",
            "`-g` necesita `--assembler nasm`: el ensamblador integrado no escribe información de líneas"
        ),
        _ if options.debug && is_standard_stream(&options.file) => text!(
            "`-g` needs a source file that the debugger can open, not standard input",
            "`-g` necesita un archivo fuente que el depurador pueda abrir, no la entrada estándar"
        ),
        _ if options.listing => return Ok(()),
        _ if to_terminal => text!(
            "an executable is not text for a terminal; `-S -o -` prints the assembly",
            "un ejecutable no es texto para una terminal; `-S -o -` muestra el ensamblador"
        ),
        _ => return Ok(x86::runtime::require()?),
    })
}

fn default_output(source: &Path, listing: bool) -> PathBuf {
    let stem = source.file_stem().filter(|_| !is_standard_stream(source));
    let mut name = stem.unwrap_or("a".as_ref()).to_owned();
    if listing {
        name.push(".asm");
    } else if source.extension().is_none() || name == "-" {
        name.push(".out");
    }
    name.into()
}

struct Builder<'a> {
    job: &'a Job,
    origin: Origin<'a>,
    destination: Destination,
    terminal: Terminal,
}

impl Builder<'_> {
    fn listing(&self) -> Result<Exit> {
        // A pipe must get nothing from a faulty source. A check costs less than holding the text.
        if self.destination.is_direct() {
            let diagnostics = self.job.program().check();
            if diagnostics.has_errors() {
                return Ok(self.report(diagnostics));
            }
        }
        self.tidily(|interrupted| {
            self.write(false, interrupted, |out| {
                let out = &mut BufWriter::with_capacity(LISTING_BUFFER_SIZE, out);
                let (diagnostics, written) =
                    x86::write_listing(self.job.program(), self.origin, out);
                match self.report(diagnostics) {
                    Exit::Success => written.map(|()| Exit::Success),
                    failure => Ok(failure),
                }
            })
        })
    }

    fn executable(&self) -> Result<Exit> {
        let (diagnostics, assembled) = x86::assemble(self.job.program(), self.origin);
        if let failure @ Exit::SourceErrors = self.report(diagnostics) {
            return Ok(failure);
        }
        let assembled = assembled.map_err(|bug| text!("{bug}", "{bug}"))?;
        self.tidily(|interrupted| {
            self.write(true, interrupted, |out| x86::link(&assembled, out).map(|()| Exit::Success))
        })
    }

    fn executable_through_nasm(&self, verbose: bool) -> Result<Exit> {
        let mut show = |report: Report| match report {
            Report::Command(command) if verbose => self.terminal.print(&format!("{command}\n")),
            Report::Command(_) => {}
            Report::Printed(bytes) => {
                String::from_utf8_lossy(bytes)
                    .lines()
                    .for_each(|line| self.terminal.print(&(printable(line) + "\n")));
            }
        };
        deferring_interrupts(|interrupted| {
            let mut build = || {
                let toolchain = Toolchain::new()?;
                let (diagnostics, written) =
                    x86::write_listing(self.job.program(), self.origin, &mut toolchain.listing()?);
                if self.report(diagnostics) != Exit::Success {
                    return Ok(None);
                }
                written?;
                toolchain.build(self.origin.debug_path.is_some(), &mut show).map(Some)
            };
            match build() {
                Ok(Some(built)) => self
                    .write(true, interrupted, |out| out.write_all(&built).map(|()| Exit::Success)),
                Ok(None) => Ok(Exit::SourceErrors),
                Err(ToolchainError::Tool(message)) => bail!(message),
                Err(ToolchainError::Scratch(error)) => bail!(text!(
                    "cannot use a temporary folder (see TMPDIR): {cause}",
                    "no se puede usar una carpeta temporal (vea TMPDIR): {cause}";
                    cause = cause(&error)
                )),
            }
        })
    }

    /// A pipe may block for ever and leaves no temporary file, so only a file defers interrupts.
    fn tidily(&self, work: impl FnOnce(&dyn Fn() -> bool) -> Result<Exit>) -> Result<Exit> {
        if self.destination.is_direct() { work(&|| false) } else { deferring_interrupts(work) }
    }

    /// Publishes what `fill` writes, if it succeeds.
    fn write(
        &self,
        executable: bool,
        interrupted: &dyn Fn() -> bool,
        fill: impl FnOnce(&mut dyn Write) -> io::Result<Exit>,
    ) -> Result<Exit> {
        let written = self.destination.open(executable).and_then(|mut draft| {
            let exit = fill(draft.writer())?;
            if exit == Exit::Success && !interrupted() {
                draft.publish()?;
            }
            Ok(exit)
        });
        written.map_err(|error| self.destination.failure(error))
    }

    fn report(&self, diagnostics: Diagnostics) -> Exit {
        self.job.report(diagnostics, self.terminal)
    }
}
