//! Says what is wrong with the arguments. Clap finds the mistakes, but speaks only English.

use std::ffi::OsString;
use std::io;
use std::path::Path;

use anyhow::{Result, bail};
use clap::error::{ContextKind, ContextValue, ErrorKind};

use super::reorder::is_option;
use crate::cli::commands::{self, Subcommand};
use crate::cli::terminal::{Terminal, width_of};
use crate::diagnostic::{Locale, Text, text, wrapped};
use crate::source::printable;

/// Prints the mistake, and where to learn more.
pub(super) fn report(error: &clap::Error, subcommand: Option<&Subcommand>, terminal: Terminal) {
    terminal.error(&message_with_hints(error));
    let advice = advice(error, subcommand);
    terminal.print(&(wrapped(advice.get(terminal.locale), width_of(io::stderr())) + "\n"));
}

/// Explains the usual mistakes: `microc suma.mic 3 4`, `microc suma.mic trace` and `microc a.mic b.mic`.
pub(super) fn refuse_extra_argument_to_build(
    error: &clap::Error,
    arguments: &[OsString],
) -> Result<()> {
    let Some(ContextValue::String(extra)) = error.get(ContextKind::InvalidArg) else {
        return Ok(());
    };
    if error.kind() != ErrorKind::UnknownArgument || is_option(extra.as_ref()) {
        return Ok(());
    }
    let unsigned = extra.trim_start_matches(['-', '+']);
    if unsigned.starts_with(|first: char| first.is_ascii_digit()) && !Path::new(extra).exists() {
        let words = printable(&arguments.join(" ".as_ref()).to_string_lossy());
        bail!(text!(
            "compiling takes no numbers; to run the program with them, use `microc run {words}`",
            "al compilar no se dan números; para ejecutar el programa con ellos, use `microc run {words}`"
        ));
    }
    if commands::find(extra.as_ref()).is_some() {
        bail!(text!(
            "the subcommand goes before the file: `microc {extra} …`",
            "el subcomando va antes del archivo: `microc {extra} …`"
        ));
    }
    let extra = printable(extra);
    bail!(text!(
        "`{extra}` is one word too many: microc compiles one source at a time, `-o` names the output, and a name with spaces goes in double quotes",
        "sobra `{extra}`: microc compila un archivo a la vez, `-o` indica la salida, y un nombre con espacios va entre comillas dobles"
    ))
}

/// One of the facts that clap keeps about the error. It is empty if clap does not have it.
fn detail(error: &clap::Error, kind: ContextKind) -> String {
    match error.get(kind) {
        Some(value) => printable(&value.to_string()),
        None => String::new(),
    }
}

fn message_with_hints(error: &clap::Error) -> Text {
    let mut message = message(error);
    let valid = detail(error, ContextKind::ValidValue);
    if !valid.is_empty() {
        message = text!(
            "{message}; possible values: {valid}",
            "{message}; valores posibles: {valid}";
            message = message
        );
    }
    for suggestion in [ContextKind::SuggestedArg, ContextKind::SuggestedValue] {
        let meant = detail(error, suggestion);
        if !meant.is_empty() {
            message = text!(
                "{message}; did you mean `{meant}`?",
                "{message}; ¿quiso decir `{meant}`?";
                message = message
            );
        }
    }
    message
}

fn message(error: &clap::Error) -> Text {
    let argument = detail(error, ContextKind::InvalidArg);
    let value = detail(error, ContextKind::InvalidValue);
    let earlier = detail(error, ContextKind::PriorArg);
    match error.kind() {
        ErrorKind::UnknownArgument => {
            text!("unexpected argument `{argument}`", "no se esperaba el argumento `{argument}`")
        }
        ErrorKind::MissingRequiredArgument => {
            text!("this is required: {argument}", "falta indicar {argument}")
        }
        ErrorKind::InvalidValue if value.is_empty() => {
            text!("`{argument}` needs a value", "`{argument}` necesita un valor")
        }
        ErrorKind::ValueValidation => text!(
            "`{value}` is not a number that `{argument}` takes",
            "`{value}` no es un número que `{argument}` admita"
        ),
        ErrorKind::ArgumentConflict if earlier == argument => {
            text!("`{argument}` is given twice", "`{argument}` aparece dos veces")
        }
        ErrorKind::ArgumentConflict => text!(
            "`{argument}` cannot go with `{earlier}`",
            "`{argument}` no se puede usar con `{earlier}`"
        ),
        ErrorKind::InvalidUtf8 => {
            text!("an argument is not valid UTF-8", "un argumento no es UTF-8 válido")
        }
        _ => text!(
            "`{argument}` does not take the value `{value}`",
            "`{argument}` no admite el valor `{value}`"
        ),
    }
}

fn advice(error: &clap::Error, subcommand: Option<&Subcommand>) -> Text {
    let Some(subcommand) = subcommand else {
        return text!("`microc --help` tells more", "`microc --help` da más detalles");
    };
    let name = subcommand.name;
    if error.kind() != ErrorKind::UnknownArgument {
        return text!(
            "`microc {name} --help` tells more",
            "`microc {name} --help` da más detalles"
        );
    }
    let options = options_of(subcommand).join(", ");
    text!(
        "the options of `{name}` are {options}; `microc {name} --help` explains them",
        "las opciones de `{name}` son {options}; `microc {name} --help` las explica"
    )
}

/// Each option in its shortest spelling.
fn options_of(subcommand: &Subcommand) -> Vec<String> {
    let mut options = Vec::new();
    for argument in subcommand.command(Locale::English).get_arguments() {
        if let Some(letter) = argument.get_short() {
            options.push(format!("-{letter}"));
        } else if let Some(name) = argument.get_long() {
            options.push(format!("--{name}"));
        }
    }
    options
}
