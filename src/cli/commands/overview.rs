//! What the help says about microc as a whole.

use clap::{ArgAction, Command};

use crate::cli::bug;
use crate::cli::flags::{shared, switch};
use crate::cli::terminal::page::Row;
use crate::diagnostic::Locale;
use crate::execution::Exit;

/// microc's own summary and flags, with no subcommands.
pub(crate) fn command(locale: Locale) -> Command {
    Command::new("microc")
        .version(env!("CARGO_PKG_VERSION"))
        .about(locale.pick(
            "A one-pass compiler from Fischer's Micro to x86-64. Also runs CompInterpreter and Micro-Ruby",
            "Un compilador de una pasada del Micro de Fischer a x86-64. También ejecuta CompInterpreter y Micro-Ruby",
        ))
        .disable_help_flag(true)
        .disable_help_subcommand(true)
        .disable_version_flag(true)
        .args(shared::everywhere(locale))
        .arg(
            switch("version")
                .short('V')
                .action(ArgAction::Version)
                .help(locale.pick("Print version", "Muestra la versión")),
        )
}

/// The manual page and the completion scripts are made from this, and are always in English.
pub(super) fn command_with_subcommands() -> Command {
    let subcommands = super::ALL.iter().map(|subcommand| subcommand.command(Locale::English));
    command(Locale::English).subcommands(subcommands).subcommand_required(true)
}

pub(super) fn usage_lines(locale: Locale) -> [&'static str; 2] {
    [
        locale.pick("microc [build] [OPTIONS] <FILE>", "microc [build] [OPCIONES] <ARCHIVO>"),
        locale.pick("microc <COMMAND> [OPTIONS] ...", "microc <SUBCOMANDO> [OPCIONES] ..."),
    ]
}

pub(super) fn examples(locale: Locale) -> Vec<Row> {
    let row = |command, english, spanish| Row::new(command, locale.pick(english, spanish));
    vec![
        row("microc suma.mic", "compile a Micro program", "compila un programa Micro"),
        row(
            "./suma 3 4",
            "run it; in Windows' cmd, type .\\suma 3 4",
            "lo ejecuta; en el cmd de Windows, escriba .\\suma 3 4",
        ),
        row(
            "microc run suma.mic 3 4",
            "run it with no executable",
            "lo ejecuta sin crear un ejecutable",
        ),
        row(
            "microc trace suma.mic",
            "watch the parser and its action symbols",
            "muestra el analizador y sus símbolos de acción",
        ),
        row(
            "microc show tac suma.mic",
            "print the textbook's three-address code",
            "muestra el código de tres direcciones del libro",
        ),
        row("microc -S -o - suma.mic", "print the NASM", "muestra el NASM"),
        row(
            "microc check *.mic",
            "check a whole class's files",
            "revisa los archivos de todo un curso",
        ),
        row(
            "microc grade -- ./micro \"{}\"",
            "test a compiler of your own",
            "prueba un compilador propio",
        ),
        row(
            "microc build --help",
            "see the options for compiling",
            "muestra las opciones para compilar",
        ),
    ]
}

pub(super) fn exit_codes(locale: Locale) -> Vec<Row> {
    let row =
        |code: i32, english, spanish| Row::new(&code.to_string(), locale.pick(english, spanish));
    vec![
        row(
            Exit::Success as i32,
            "success, with or without warnings",
            "todo bien, con o sin advertencias",
        ),
        row(
            Exit::SourceErrors as i32,
            "the source has errors, or a compiler or an answer fails",
            "el código fuente tiene errores, o falla un compilador o una respuesta",
        ),
        row(
            Exit::Usage as i32,
            "wrong usage, a file that cannot be read or written, or a failing tool",
            "uso incorrecto, un archivo que no se puede leer o escribir, o una herramienta que falla",
        ),
        row(
            Exit::Arithmetic as i32,
            "overflow or division by zero at run time",
            "desbordamiento o división por cero al ejecutar",
        ),
        row(
            Exit::Input as i32,
            "the program's input is missing or is not a number",
            "la entrada del programa falta o no es un número",
        ),
        row(
            Exit::Output as i32,
            "the program's output could not be written",
            "no se pudo escribir la salida del programa",
        ),
        row(bug::EXIT_CODE, "a bug in microc", "un defecto de microc"),
    ]
}
