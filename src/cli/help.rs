//! What clap has to say, in the user's language and at the terminal's width.

use std::ffi::OsString;
use std::io;

use clap::CommandFactory;
use clap::error::{ContextKind, ContextValue, ErrorKind};

use super::arguments::Cli;
use super::spanish;
use super::terminal::{Terminal, width_of};
use crate::diagnostic::{Locale, Text, text, wrapped};
use crate::source::printable;

/// Below this, an explanation goes under its option rather than beside it.
const MIN_EXPLANATION_WIDTH: usize = 28;

/// Prints the help or the version that was asked for, or the error, and gives the exit code.
pub(super) fn answer(
    error: &clap::Error,
    arguments: &[OsString],
    terminal: Terminal,
) -> io::Result<i32> {
    let styled = error.render().ansi().to_string();
    match error.kind() {
        ErrorKind::DisplayVersion => terminal.show(&styled)?,
        ErrorKind::DisplayHelp => {
            terminal.show(&laid_out(&styled, terminal.locale, width_of(io::stdout())))?
        }
        ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand => {
            terminal.print(&laid_out(&styled, terminal.locale, width_of(io::stderr())))
        }
        _ => {
            let subcommand =
                arguments.get(1).map(|word| word.to_string_lossy()).unwrap_or_default();
            let (options, width) = (options_of(&subcommand), width_of(io::stderr()));
            terminal.error(&explanation(error));
            let command = if options.is_some() {
                format!("microc {subcommand}")
            } else {
                "microc".to_owned()
            };
            let more = match options.filter(|_| error.kind() == ErrorKind::UnknownArgument) {
                Some(options) => text!(
                    "the options of `{subcommand}` are {options}; `{command} --help` explains them",
                    "las opciones de `{subcommand}` son {options}; `{command} --help` las explica"
                ),
                None => {
                    text!("`{command} --help` tells more", "`{command} --help` da más detalles")
                }
            };
            terminal.print(&(wrapped(more.get(terminal.locale), width) + "\n"));
        }
    }
    Ok(error.exit_code())
}

fn laid_out(help: &str, locale: Locale, width: Option<usize>) -> String {
    let help = locale.pick(help.to_owned(), spanish::translated(help));
    let fitted = |line: &str| {
        let Some(width) = width.filter(|width| textwrap::core::display_width(line) > *width) else {
            return line.to_owned();
        };
        // What follows the last run of spaces hangs under itself.
        let (head, explanation) = line.split_at(line.rfind("  ").map_or(0, |at| at + 2));
        let (mut head, mut margin) = (head.to_owned(), textwrap::core::display_width(head));
        if margin + MIN_EXPLANATION_WIDTH > width && margin > 8 {
            (head, margin) = (format!("{}\n{:8}", wrapped(head.trim_end(), Some(width)), ""), 8);
        }
        head + &wrapped(explanation, Some(width.saturating_sub(margin)))
            .replace('\n', &format!("\n{:margin$}", ""))
    };
    help.lines().map(|line| fitted(line) + "\n").collect()
}

fn explanation(error: &clap::Error) -> Text {
    let part = |kind| match error.get(kind) {
        Some(ContextValue::Strings(words)) => printable(&words.join(", ")),
        other => other.map(|value| printable(&value.to_string())).unwrap_or_default(),
    };
    let (argument, value, valid) = (
        part(ContextKind::InvalidArg),
        part(ContextKind::InvalidValue),
        part(ContextKind::ValidValue),
    );
    let mut message = match error.kind() {
        ErrorKind::UnknownArgument => {
            text!("unexpected argument `{argument}`", "no se esperaba el argumento `{argument}`")
        }
        ErrorKind::InvalidSubcommand => {
            let word = part(ContextKind::InvalidSubcommand);
            text!("there is no subcommand `{word}`", "no existe el subcomando `{word}`")
        }
        ErrorKind::MissingSubcommand => {
            text!("a source or a subcommand is needed", "falta un archivo fuente o un subcomando")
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
        ErrorKind::ArgumentConflict => match part(ContextKind::PriorArg) {
            prior if prior == argument => {
                text!("`{argument}` is given twice", "`{argument}` aparece dos veces")
            }
            prior => text!(
                "`{argument}` cannot go with `{prior}`",
                "`{argument}` no se puede usar con `{prior}`"
            ),
        },
        ErrorKind::InvalidUtf8 => {
            text!("an argument is not valid UTF-8", "un argumento no es UTF-8 válido")
        }
        _ => text!(
            "`{argument}` does not take the value `{value}`",
            "`{argument}` no admite el valor `{value}`"
        ),
    };
    if !valid.is_empty() {
        message = text!("{message}; possible values: {valid}", "{message}; valores posibles: {valid}"; message = message);
    }
    let suggestions =
        [ContextKind::SuggestedArg, ContextKind::SuggestedValue, ContextKind::SuggestedSubcommand];
    match suggestions.map(part).concat() {
        meant if meant.is_empty() => message,
        meant => {
            text!("{message}; did you mean `{meant}`?", "{message}; ¿quiso decir `{meant}`?"; message = message)
        }
    }
}

fn options_of(subcommand: &str) -> Option<String> {
    let mut command = Cli::command();
    command.build();
    let spelled = |option: &clap::Arg| match (option.get_short(), option.get_long()) {
        (Some(letter), _) => Some(format!("-{letter}")),
        (_, name) => name.map(|name| format!("--{name}")),
    };
    let options: Vec<_> =
        command.find_subcommand(subcommand)?.get_arguments().filter_map(spelled).collect();
    Some(options.join(", "))
}
