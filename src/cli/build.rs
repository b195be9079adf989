//! `microc build`

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};

use super::arguments::{Assembler, Build};
use super::destination::{Destination, Naming};
use super::files::{is_standard_stream, scratch_failure};
use super::job::Job;
use super::replaceable::Product;
use super::terminal::Terminal;
use super::toolchain::Toolchain;
use super::{platform, second_core};
use crate::diagnostic::{Diagnostics, text};
use crate::execution::Exit;
use crate::x86::{self, Origin, Target};

const LISTING_BUFFER_SIZE: usize = 128 << 10;
/// From this size of source on, a second thread repays its set-up.
const LARGE_SOURCE: usize = 16 << 10;
/// Windows on ARM runs x86-64 programs too.
const HOST_IS_A_TARGET: bool = cfg!(any(windows, all(target_os = "linux", target_arch = "x86_64")));

pub(super) fn build(options: &Build, terminal: Terminal) -> Result<Exit> {
    let target = options.system.target();
    refuse_contradictions(options, target)?;
    let job = Job::micro_only("build", &options.file, options.reading, options.folding)?;
    let product = if options.listing { Product::Listing } else { Product::Executable };
    let (output, naming) = match &options.output {
        Some(output) => (output.clone(), Naming::User),
        None => (default_output(&options.file, product, target), Naming::Microc),
    };
    let destination = Destination::new(&output, naming, product, &options.file)?;
    let debug_path = options.debug.then(|| std::path::absolute(&options.file)).transpose()?;
    let debug_path = debug_path.as_deref();
    let origin = Origin { name: job.source.name(), locale: terminal.locale, target, debug_path };
    if !options.listing && options.system.target.is_none() && !HOST_IS_A_TARGET {
        terminal.note(&text!(
            "the executable is for x86-64 Linux, and this machine cannot run it; `microc run` works here",
            "el ejecutable es para Linux en x86-64, y este equipo no puede ejecutarlo; `microc run` sí funciona aquí"
        ));
    }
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

fn refuse_contradictions(options: &Build, target: Target) -> Result<()> {
    let to_terminal =
        options.output.as_deref().is_some_and(is_standard_stream) && io::stdout().is_terminal();
    bail!(match options.assembler {
        Some(_) if options.listing => text!(
            "`-S` stops before assembling, so `--assembler` does not apply; `-O` and `-g` do",
            "`-S` se detiene antes de ensamblar, así que `--assembler` no se aplica; `-O` y `-g` sí"
        ),
        _ if options.debug && target == Target::Windows => text!(
            "`-g` is only for `--target linux`: it writes line information for gdb there",
            "`-g` es solo para `--target linux`: escribe información de líneas para el gdb de allí"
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
        _ => return Ok(target.runtime().map(drop)?),
    })
}

fn default_output(source: &Path, product: Product, target: Target) -> PathBuf {
    let stem = source.file_stem().filter(|_| !is_standard_stream(source));
    let mut name = stem.unwrap_or("a".as_ref()).to_owned();
    if product == Product::Listing {
        name.push(".asm");
    } else if target == Target::Windows {
        name.push(".exe");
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
        let mut diagnostics = Diagnostics::default();
        let written = self.destination.write(|out| {
            let out = &mut BufWriter::with_capacity(LISTING_BUFFER_SIZE, out);
            let (found, written) = x86::write_listing(self.job.program(), self.origin, out);
            diagnostics = found;
            if diagnostics.has_errors() { Ok(false) } else { written.map(|()| true) }
        });
        let exit = self.report(diagnostics);
        written.map(|()| exit)
    }

    fn executable(&self) -> Result<Exit> {
        let program = self.job.program();
        let write = |output: &mut dyn Write| x86::write_listing(program, self.origin, output);
        let mut assembler = x86::Assembler::new(self.origin.target)?;
        let ((diagnostics, written), read) = if program.text.len() < LARGE_SOURCE {
            (write(&mut assembler), Ok(()))
        } else {
            platform::prefer_large_pages(assembler.prepare_for(program.text.len()));
            second_core::pipe(&mut assembler, write)
        };
        if let failure @ Exit::SourceErrors = self.report(diagnostics) {
            return Ok(failure);
        }
        let assembled = read
            .and(written)
            .and_then(|()| assembler.finish())
            .map_err(|bug| text!("{bug}", "{bug}"))?;
        self.destination.write(|out| x86::link(assembled, out).map(|()| true))?;
        Ok(Exit::Success)
    }

    fn executable_through_nasm(&self, verbose: bool) -> Result<Exit> {
        let toolchain = Toolchain::new(self.terminal, verbose)?;
        let (diagnostics, written) =
            x86::write_listing(self.job.program(), self.origin, &mut toolchain.listing()?);
        if let failure @ Exit::SourceErrors = self.report(diagnostics) {
            return Ok(failure);
        }
        written.map_err(scratch_failure)?;
        let built = toolchain.build(self.origin.target)?;
        self.destination.write(|out| out.write_all(&built).map(|()| true))?;
        Ok(Exit::Success)
    }

    fn report(&self, diagnostics: Diagnostics) -> Exit {
        self.job.report(diagnostics, self.terminal)
    }
}
