//! `microc build`

mod builder;
mod installing;
mod second_core;
mod toolchain;

use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use clap::{ArgMatches, Command};

use super::Subcommand;
use crate::cli::files::{is_standard_stream, shown};
use crate::cli::flags::shared::{self, SourceFlags};
use crate::cli::flags::{Choices, given, is_set, option, short_switch, switch, value};
use crate::cli::job::Job;
use crate::cli::output::{Destination, NamedBy, Product, format_asked_by};
use crate::cli::terminal::Terminal;
use crate::diagnostic::{Locale, text};
use crate::execution::Exit;
use crate::x86::{Origin, Target};
use builder::Builder;

pub(crate) const SUBCOMMAND: Subcommand = Subcommand {
    name: "build",
    examples: &["microc suma.mic", "microc -S -o - suma.mic", "microc --target windows suma.mic"],
    describe,
    run: |matches, terminal| build(&Options::read(matches), terminal),
};

/// Whether this machine can run what microc builds. Windows on ARM runs x86-64 programs too.
const HOST_IS_A_TARGET: bool = cfg!(any(windows, all(target_os = "linux", target_arch = "x86_64")));

#[derive(Clone, Copy, Debug, PartialEq)]
enum Assembler {
    Builtin,
    Nasm,
}

const ASSEMBLERS: Choices<Assembler> =
    Choices(&[("builtin", Assembler::Builtin), ("nasm", Assembler::Nasm)]);

fn describe(command: Command, locale: Locale) -> Command {
    let output = shared::output(locale)
        .help(locale.pick(
            "Where to write, or - for standard output [default: the source's stem]",
            "Dónde escribir, o - para la salida estándar [por omisión: el nombre del fuente sin extensión]",
        ));
    let listing = short_switch("listing", 'S')
        .help(locale.pick("Write the NASM listing and stop", "Escribe el listado NASM y termina"));
    let debug = short_switch("debug", 'g').help(locale.pick(
        "Add line information for gdb (implies --assembler nasm)",
        "Agrega información de líneas para gdb (implica --assembler nasm)",
    ));
    let assembler = option("assembler", locale.pick("ASSEMBLER", "ENSAMBLADOR"))
        .value_parser(ASSEMBLERS.parser())
        .help(locale.pick(
            "What turns the listing into an executable [default: builtin]",
            "Qué convierte el listado en un ejecutable [por omisión: builtin]",
        ));
    let verbose = switch("verbose").short('v').help(locale.pick(
        "Show the external commands that run",
        "Muestra los comandos externos que se ejecutan",
    ));
    command
        .about(locale.pick(
            "Compile a Micro program to an executable (the default)",
            "Compila un programa Micro a un ejecutable (si no se indica otra cosa)",
        ))
        .arg(shared::file(locale))
        .args([output, listing, shared::fold(locale), shared::target(locale)])
        .args([debug, assembler, verbose])
        .args(shared::reading(locale))
}

#[derive(Debug, Default)]
pub(crate) struct Options {
    file: PathBuf,
    output: Option<PathBuf>,
    listing: bool,
    target: Option<Target>,
    debug: bool,
    assembler: Option<Assembler>,
    verbose: bool,
    flags: SourceFlags,
    /// Whether the file was dropped on microc. Then nobody chose the current folder, so the executable
    /// goes beside its source, and microc says where it is.
    pub was_dropped: bool,
}

impl Options {
    pub(crate) fn read(matches: &ArgMatches) -> Self {
        Self {
            file: value(matches, "file"),
            output: given(matches, "output"),
            listing: is_set(matches, "listing"),
            target: shared::chosen_target(matches),
            debug: is_set(matches, "debug"),
            assembler: ASSEMBLERS.chosen(matches, "assembler"),
            verbose: is_set(matches, "verbose"),
            flags: SourceFlags::read(matches),
            was_dropped: false,
        }
    }

    /// Reads the two usual forms, `FILE` and `FILE -o OUT`, and leaves any other to clap. Starting
    /// clap takes a large part of the time of a small build.
    pub(crate) fn without_clap(arguments: &[OsString]) -> Option<Self> {
        let is_path = |word: &OsString| !word.is_empty() && word.as_encoded_bytes()[0] != b'-';
        match arguments {
            [file] if is_path(file) => Some(Self { file: file.into(), ..Self::default() }),
            [file, flag, output] if is_path(file) && flag == "-o" && is_path(output) => {
                Some(Self { file: file.into(), output: Some(output.into()), ..Self::default() })
            }
            _ => None,
        }
    }
}

pub(crate) fn build(options: &Options, terminal: Terminal) -> Result<Exit> {
    let target = options.target.unwrap_or(shared::DEFAULT_TARGET);
    refuse_contradictions(options, target)?;
    if !options.listing && target.runtime().is_err() {
        bail!(text!(
            "this microc was built with no C compiler for x86-64, so it makes no executables, though `microc run` and `-S` work. It needs clang: {advice}, and build microc again",
            "este microc se compiló sin un compilador de C para x86-64, así que no crea ejecutables, aunque `microc run` y `-S` sí funcionan. Necesita clang: {advice}, y vuelva a compilar microc";
            advice = installing::advice("clang")
        ));
    }
    let job = Job::micro_only(SUBCOMMAND.name, &options.file, options.flags)?;
    let destination = destination(options, target)?;
    let debug_path = if options.debug { Some(std::path::absolute(&options.file)?) } else { None };
    let origin = Origin {
        name: job.source.name(),
        locale: terminal.locale,
        target,
        debug_path: debug_path.as_deref(),
    };
    if !options.listing && options.target.is_none() && !HOST_IS_A_TARGET {
        terminal.note(&text!(
            "the executable is for x86-64 Linux, and this machine cannot run it; `microc run` works here",
            "el ejecutable es para Linux en x86-64, y este equipo no puede ejecutarlo; `microc run` sí funciona aquí"
        ));
    }
    let builder = Builder { job: &job, origin, destination, terminal };
    let exit = write_output(&builder, options)?;
    if exit == Exit::Success && !builder.destination.is_direct() {
        remark_on_output(&builder, options);
    }
    Ok(exit)
}

fn write_output(builder: &Builder, options: &Options) -> Result<Exit> {
    if !options.listing && (options.debug || options.assembler == Some(Assembler::Nasm)) {
        return builder.executable_through_nasm(options.verbose);
    }
    if options.verbose {
        builder
            .terminal
            .note(&text!("no external command is needed", "no hace falta ningún comando externo"));
    }
    if options.listing { builder.listing() } else { builder.executable() }
}

fn remark_on_output(builder: &Builder, options: &Options) {
    let path = builder.destination.path();
    if options.was_dropped {
        let name = shown(&std::path::absolute(path).unwrap_or_else(|_| path.to_owned()));
        builder.terminal.note(&text!(
            "the program is now `{name}`; to run it, drag that file into a `cmd` window and press Enter",
            "el programa quedó en `{name}`; para ejecutarlo, arrastre ese archivo a una ventana de `cmd` y pulse Enter"
        ));
    }
    if options.output.is_some() && format_asked_by(path).is_some() {
        let name = shown(path);
        builder.terminal.note(&text!(
            "`{name}` now holds the compiled program, not a document; for one, use `microc trace` or `microc show`",
            "`{name}` contiene ahora el programa compilado, no un documento; para eso, use `microc trace` o `microc show`"
        ));
        return;
    }
    let is_for_windows = builder.origin.target == Target::Windows && !options.listing;
    if is_for_windows && !path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("exe"))
    {
        let name = shown(path);
        builder.terminal.note(&text!(
            "`{name}` was written, but Windows needs its name to end in `.exe` to start it",
            "se escribió `{name}`, pero Windows necesita que su nombre termine en `.exe` para ejecutarlo"
        ));
    }
}

fn refuse_contradictions(options: &Options, target: Target) -> Result<()> {
    if options.listing && options.assembler.is_some() {
        bail!(text!(
            "`-S` stops before assembling, so `--assembler` does not apply; `-O` and `-g` do",
            "`-S` se detiene antes de ensamblar, así que `--assembler` no se aplica; `-O` y `-g` sí"
        ));
    }
    if options.debug && target == Target::Windows {
        bail!(text!(
            "`-g` is only for `--target linux`: it writes line information for gdb there",
            "`-g` es solo para `--target linux`: escribe información de líneas para el gdb de allí"
        ));
    }
    if options.debug && options.assembler == Some(Assembler::Builtin) {
        bail!(text!(
            "`-g` needs `--assembler nasm`: the built-in assembler writes no line information",
            "`-g` necesita `--assembler nasm`: el ensamblador integrado no escribe información de líneas"
        ));
    }
    if options.debug && is_standard_stream(&options.file) {
        bail!(text!(
            "`-g` needs a source file that the debugger can open, not standard input",
            "`-g` necesita un archivo fuente que el depurador pueda abrir, no la entrada estándar"
        ));
    }
    let writes_to_stdout = options.output.as_deref().is_some_and(is_standard_stream);
    if !options.listing && writes_to_stdout && io::stdout().is_terminal() {
        bail!(text!(
            "an executable is not text for a terminal; `-S -o -` prints the assembly",
            "un ejecutable no es texto para una terminal; `-S -o -` muestra el ensamblador"
        ));
    }
    Ok(())
}

fn destination(options: &Options, target: Target) -> Result<Destination> {
    let product = if options.listing { Product::Listing } else { Product::Executable };
    if let Some(output) = &options.output {
        return Destination::new(output, NamedBy::User, product, &[&options.file]);
    }
    let mut output = default_output(&options.file, product, target);
    if options.was_dropped {
        output = options.file.with_file_name(output);
    }
    Destination::new(&output, NamedBy::Microc, product, &[&options.file])
}

fn default_output(source: &Path, product: Product, target: Target) -> PathBuf {
    let mut name = match source.file_stem() {
        Some(stem) if !is_standard_stream(source) => stem.to_owned(),
        _ => OsString::from("a"),
    };
    if product == Product::Listing {
        name.push(".asm");
    } else if target == Target::Windows {
        name.push(".exe");
    } else if source.extension().is_none() || name == "-" {
        // Without an extension, the name would be the source's own, or would mean standard output.
        name.push(".out");
    }
    name.into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_is_read_without_clap_is_what_clap_reads() {
        let words = ["p.mic", "out", "-o", "-S", "-", "--", ""].map(OsString::from);
        let mut lines = Vec::new();
        for first in &words {
            lines.push(vec![first.clone()]);
            for second in &words {
                for third in &words {
                    lines.push(vec![first.clone(), second.clone(), third.clone()]);
                }
            }
        }
        let mut compared = 0;
        for line in lines {
            let Some(quick) = Options::without_clap(&line) else { continue };
            let command = SUBCOMMAND.command(Locale::English).no_binary_name(true);
            let plain = Options::read(&command.try_get_matches_from(line).unwrap());
            assert_eq!(format!("{quick:?}"), format!("{plain:?}"));
            compared += 1;
        }
        assert_eq!(compared, 6);
    }
}
