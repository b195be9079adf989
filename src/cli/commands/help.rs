//! `microc help`, and the pages that `--help` prints. Clap's own pages would be only in English.

use anyhow::Result;
use clap::{Arg, ArgAction, ArgMatches, Command};

use super::{Subcommand, overview};
use crate::cli::flags::given;
use crate::cli::terminal::Terminal;
use crate::cli::terminal::page::{Page, Row, bold, heading};
use crate::diagnostic::Locale;
use crate::execution::Exit;

pub(crate) const SUBCOMMAND: Subcommand = Subcommand { name: "help", examples: &[], describe, run };

fn describe(command: Command, locale: Locale) -> Command {
    let names: Vec<&str> = super::ALL.iter().map(|subcommand| subcommand.name).collect();
    command
        .about(locale.pick(
            "Print this message or the help of a subcommand",
            "Muestra esta ayuda o la de un subcomando",
        ))
        .arg(
            Arg::new("subcommand")
                .value_name(locale.pick("COMMAND", "SUBCOMANDO"))
                .value_parser(names)
                .help(locale.pick("The subcommand to explain", "El subcomando que se explica")),
        )
}

fn run(matches: &ArgMatches, terminal: Terminal) -> Result<Exit> {
    let name: String = given(matches, "subcommand").unwrap_or_default();
    let page = match super::find(name.as_ref()) {
        Some(subcommand) => of_subcommand(subcommand, terminal.locale),
        None => of_microc(terminal.locale),
    };
    terminal.show(&page.for_stdout())?;
    Ok(Exit::Success)
}

pub(crate) fn of_microc(locale: Locale) -> Page {
    let command = overview::command(locale);
    let mut page = Page::default();
    page.add_table(locale.pick("Examples:", "Ejemplos:"), &overview::examples(locale));
    page.start_paragraph(&summary(&command));

    let title = locale.pick("Usage:", "Uso:");
    let [first, second] = overview::usage_lines(locale);
    page.start_paragraph(&format!("{} {first}", heading(title)));
    page.add_line(&" ".repeat(title.len() + 1), second);

    let mut subcommands = Vec::new();
    for subcommand in super::ALL {
        subcommands.push(Row::new(&bold(subcommand.name), &summary(&subcommand.command(locale))));
    }
    page.add_table(&heading(locale.pick("Commands:", "Subcomandos:")), &subcommands);
    add_options(&mut page, &command, locale);
    page.add_table(locale.pick("Exit codes:", "Códigos de salida:"), &overview::exit_codes(locale));
    page
}

pub(crate) fn of_subcommand(subcommand: &Subcommand, locale: Locale) -> Page {
    let command = subcommand.command(locale);
    let mut page = Page::default();
    if !subcommand.examples.is_empty() {
        page.start_paragraph(locale.pick("Examples:", "Ejemplos:"));
    }
    for example in subcommand.examples {
        page.add_line("  ", example);
    }
    page.start_paragraph(&summary(&command));

    let mut usage = vec![
        heading(locale.pick("Usage:", "Uso:")),
        bold(&format!("microc {}", subcommand.name)),
        locale.pick("[OPTIONS]", "[OPCIONES]").to_owned(),
    ];
    let mut positionals = Vec::new();
    for argument in command.get_positionals() {
        let term = positional_term(argument);
        positionals.push(Row::new(&term, &explanation(argument, locale)));
        usage.push(term);
    }
    page.start_paragraph(&usage.join(" "));
    page.add_table(&heading(locale.pick("Arguments:", "Argumentos:")), &positionals);
    add_options(&mut page, &command, locale);
    page
}

fn summary(command: &Command) -> String {
    command.get_about().unwrap_or_default().to_string()
}

fn add_options(page: &mut Page, command: &Command, locale: Locale) {
    let mut rows = Vec::new();
    for argument in command.get_arguments() {
        if !argument.is_positional() {
            rows.push(Row::new(&option_term(argument), &explanation(argument, locale)));
        }
    }
    page.add_table(&heading(locale.pick("Options:", "Opciones:")), &rows);
}

/// Such as `<FILE>`, which is required, or `[NUMBER]...`, which is not and may be repeated.
fn positional_term(argument: &Arg) -> String {
    let name = argument.get_value_names().unwrap_or_default().join(" ");
    let dots = if matches!(argument.get_action(), ArgAction::Append) { "..." } else { "" };
    if argument.is_required_set() { format!("<{name}>{dots}") } else { format!("[{name}]{dots}") }
}

/// Such as `-o, --output <OUT>`. The long names of all options start in the same column.
fn option_term(argument: &Arg) -> String {
    let short = argument.get_short().map(|letter| bold(&format!("-{letter}")));
    let long = argument.get_long().map(|name| bold(&format!("--{name}")));
    let mut term = match (short, long) {
        (Some(short), Some(long)) => format!("{short}, {long}"),
        (Some(short), None) => short,
        (None, long) => format!("    {}", long.unwrap_or_default()),
    };
    for name in argument.get_value_names().unwrap_or_default() {
        term += &format!(" <{name}>");
    }
    term
}

/// The argument's help, followed by its default and the values that it takes.
fn explanation(argument: &Arg, locale: Locale) -> String {
    let mut text = argument.get_help().unwrap_or_default().to_string();
    if let [default] = argument.get_default_values() {
        text += &format!(" [{}: {}]", locale.pick("default", "por omisión"), default.display());
    }
    let values = possible_values(argument);
    if !values.is_empty() {
        let label = locale.pick("possible values", "valores posibles");
        text += &format!(" [{label}: {}]", values.join(", "));
    }
    text
}

pub(super) fn possible_values(argument: &Arg) -> Vec<String> {
    if !argument.get_action().takes_values() {
        return Vec::new();
    }
    let values = argument.get_value_parser().possible_values();
    values.into_iter().flatten().map(|value| value.get_name().to_owned()).collect()
}
