//! `microc show`

mod error_table;
pub(super) mod exercises;
mod viewer;
mod views;

use std::ffi::OsString;
use std::path::PathBuf;

use anyhow::{Result, bail};
use clap::{Arg, ArgMatches, Command};

use super::Subcommand;
use crate::cli::flags::shared::{self, SourceFlags};
use crate::cli::flags::{given, switch, values, word_list};
use crate::cli::job::{Job, language_of};
use crate::cli::output::{Document, chosen_format};
use crate::cli::terminal::Terminal;
use crate::diagnostic::{Locale, text};
use crate::execution::Exit;
use crate::language::Language;
use viewer::Viewer;
use views::{FORMATS, Format, VIEWS, Variant, View};

pub(crate) const SUBCOMMAND: Subcommand = Subcommand {
    name: "show",
    examples: &[
        "microc show tac suma.mic",
        "microc show ll1",
        "microc show tree suma.mic -o suma.svg",
    ],
    describe,
    run,
};

pub(crate) fn is_view(word: &str) -> bool {
    VIEWS.meaning_of(word).is_some()
}

fn describe(command: Command, locale: Locale) -> Command {
    let view = Arg::new("view").value_name(locale.pick("VIEW", "VISTA")).required(true);
    let views_of_a_file = VIEWS.0.iter().filter(|(_, view)| view.takes_file());
    let needs_file = views_of_a_file.map(|(word, _)| ("view", *word));
    let file = shared::file(locale).required(false).required_if_eq_any(needs_file);
    let numbers = word_list("numbers", locale.pick("NUMBER", "NÚMERO"));
    command
        .about(locale.pick(
            "Show a program's tokens, trees, symbols, errors or code, or Micro's grammar",
            "Muestra los tokens, árboles, símbolos, errores o código de un programa, o la gramática de Micro",
        ))
        .arg(view.value_parser(VIEWS.parser()).help(locale.pick("What to show", "Qué mostrar")))
        .arg(file.help(locale.pick(
            "The source, or - for standard input; automaton, grammar and ll1 take none",
            "El archivo fuente, o - para la entrada estándar; automaton, grammar y ll1 no llevan",
        )))
        .arg(numbers.allow_negative_numbers(true).help(locale.pick(
            "The program's input, for the views that run it",
            "La entrada del programa, para las vistas que lo ejecutan",
        )))
        .arg(shared::format(&FORMATS, locale).help(locale.pick(
            "Tables take text, json and markdown; trees text, json, dot and svg; automaton all five; tac only text",
            "Las tablas admiten text, json y markdown; los árboles, text, json, dot y svg; automaton, los cinco; tac, solo text",
        )))
        .arg(Document::flag_with_formats(locale))
        .arg(switch("categories").help(locale.pick(
            "With tokens: each lexeme's category in the course (Micro)",
            "Con tokens: la categoría de cada lexema en el curso (Micro)",
        )))
        .arg(switch("reserved").help(locale.pick(
            "With symbols: the scanner's table, with the keywords first (Micro)",
            "Con symbols: la tabla del scanner, con las palabras reservadas primero (Micro)",
        )))
        .arg(switch("warnings").help(locale.pick(
            "With errors: list the warnings too",
            "Con errors: incluye las advertencias",
        )))
        .arg(switch("bnf").help(locale.pick(
            "With grammar: rewrite each repetition as a tail rule",
            "Con grammar: reescribe cada repetición como una regla recursiva",
        )))
        .arg(switch("rightmost").help(locale.pick(
            "With derivation: the rightmost one, not the leftmost",
            "Con derivation: a derecha, en vez de a izquierda",
        )))
        .arg(shared::fold(locale))
        .args(shared::reading(locale))
        .args(shared::running(locale))
}

struct Options {
    view: View,
    variant: Option<Variant>,
    numbers: Vec<OsString>,
    format: Format,
    document: Document,
    flags: SourceFlags,
}

fn run(matches: &ArgMatches, terminal: Terminal) -> Result<Exit> {
    let view = VIEWS.value(matches, "view");
    let file: Option<PathBuf> = given(matches, "file");
    let options = Options {
        view,
        variant: views::chosen_variant(matches, view)?,
        numbers: values(matches, "numbers"),
        format: chosen_format(&FORMATS, matches)?,
        document: Document::new(matches, file.as_deref().as_slice())?,
        flags: SourceFlags::read(matches),
    };
    let language = match &file {
        Some(file) => language_of(file, options.flags),
        None => options.flags.language.unwrap_or(Language::Micro),
    };
    views::refuse_view_or_format(&options, language)?;
    views::refuse_flags_without_effect(&options, language)?;

    match file {
        Some(file) if view.takes_file() => {
            let job = Job::new(&file, options.flags)?;
            Viewer { job, options, terminal }.show()
        }
        Some(_) => {
            let view = VIEWS.word_for(view);
            bail!(text!(
                "`{view}` is the same for every program, so it takes no file; to save it, use `-o`",
                "`{view}` es igual para todos los programas, así que no lleva archivo; para guardarlo, use `-o`"
            ))
        }
        None => {
            options
                .document
                .write(|out| exercises::write_view_of_micro(&options, terminal.locale, out))?;
            Ok(Exit::Success)
        }
    }
}
