//! `microc show`

mod error_table;
pub(super) mod exercises;
mod views;

use std::ffi::OsString;
use std::io::{self, BufReader};
use std::path::PathBuf;

use anyhow::{Result, bail};
use clap::{Arg, ArgMatches, Command};

use super::Subcommand;
use crate::cli::flags::shared::{self, SourceFlags};
use crate::cli::flags::{given, switch, values, word_list};
use crate::cli::job::{Job, language_of};
use crate::cli::output::{Document, chosen_format};
use crate::cli::terminal::{Terminal, TerminalConsole};
use crate::cli::timer::Timer;
use crate::diagnostic::{Code, Diagnostics, Locale, text};
use crate::execution::{Console, Exit, Outcome, Request};
use crate::language::Language;
use crate::report::{Table, Tree};
use crate::study;
use error_table::ErrorTable;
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
            show_file(&Viewer { job, options, terminal })
        }
        Some(_) => {
            let view = VIEWS.word_for(view);
            bail!(text!(
                "`{view}` is the same for every program, so it takes no file",
                "`{view}` es igual para todos los programas, así que no lleva archivo"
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

fn show_file(viewer: &Viewer) -> Result<Exit> {
    let language = viewer.job.language;
    let variant = viewer.options.variant;
    match viewer.options.view {
        View::Tokens if variant == Some(Variant::Categories) => viewer.categories(),
        View::Symbols if variant == Some(Variant::Reserved) => viewer.reserved(),
        View::Tokens => viewer.tokens(),
        View::Tree | View::Ast => viewer.tree(),
        View::Symbols if language == Language::Micro => viewer.symbols_of_micro(),
        View::Symbols => viewer.symbols_after_run(),
        View::Tac => viewer.three_address_code(),
        View::Errors => viewer.errors(),
        View::Derivation => viewer.derivation(),
        View::Automaton | View::Grammar | View::Ll1 => unreachable!("these take no file"),
    }
}

/// Each view is a method, which prints the view and then the source's diagnostics.
struct Viewer {
    job: Job,
    options: Options,
    terminal: Terminal,
}

impl Viewer {
    fn tokens(&self) -> Result<Exit> {
        let diagnostics = self.check();
        let is_too_long = diagnostics.iter().any(|found| found.code == Code::TooManyTokens);
        if !is_too_long && let Some(table) = self.job.language.tokens(&self.job.source) {
            self.print_table(table)?;
        }
        Ok(self.report(&diagnostics))
    }

    fn tree(&self) -> Result<Exit> {
        let Job { language, source, .. } = &self.job;
        let mut diagnostics = self.check();
        let tree = if self.options.view == View::Ast {
            language.abstract_tree(source, self.terminal.locale)
        } else {
            language.tree(source, self.terminal.locale)
        };
        if let Some(tree) = tree {
            match tree.within_limit() {
                Ok(tree) => self.print_tree(tree)?,
                Err(too_large) => {
                    diagnostics.push(*too_large);
                }
            }
        }
        Ok(self.report(&diagnostics))
    }

    fn three_address_code(&self) -> Result<Exit> {
        let diagnostics = self.check();
        if !diagnostics.has_errors() {
            self.options.document.write(|out| study::write_tac(self.job.program(), out))?;
        }
        Ok(self.report(&diagnostics))
    }

    fn symbols_of_micro(&self) -> Result<Exit> {
        let diagnostics = self.check();
        if !diagnostics.has_errors() {
            self.print_table(study::symbols(self.job.program(), &self.job.source, None))?;
        }
        Ok(self.report(&diagnostics))
    }

    fn symbols_after_run(&self) -> Result<Exit> {
        let outcome = self.run_program(&mut self.silent_console())?;
        if let Some(table) = outcome.symbols {
            self.print_table(table)?;
        }
        Ok(outcome.exit)
    }

    fn errors(&self) -> Result<Exit> {
        let has_warnings = self.options.variant == Some(Variant::Warnings);
        let mut errors = ErrorTable::new(self.silent_console(), has_warnings);
        let exit = self.run_program(&mut errors)?.exit;
        if has_warnings {
            let sheet = errors.into_sheet();
            let locale = self.terminal.locale;
            self.options
                .document
                .write(|out| exercises::write_sheet(sheet, &self.options, locale, out))?;
        } else {
            self.print_table(errors.into_table())?;
        }
        Ok(exit)
    }

    fn check(&self) -> Diagnostics {
        self.job.language.check(&self.job.source, self.job.options)
    }

    fn report(&self, diagnostics: &Diagnostics) -> Exit {
        self.terminal.report(diagnostics, &self.job.source)
    }

    /// A console that throws the program's output away.
    fn silent_console(&self) -> TerminalConsole<'_> {
        let output = Box::new(io::sink());
        TerminalConsole { output, source: &self.job.source, terminal: self.terminal }
    }

    fn run_program(&self, console: &mut dyn Console) -> Result<Outcome<'_>> {
        let arguments = self.job.program_arguments(&self.options.numbers)?;
        let mut no_input = BufReader::new(io::empty());
        let timer = Timer::start(self.options.flags.timeout, self.terminal)?;
        let request = Request {
            arguments: &arguments,
            bounds: timer.bounds(),
            wants_symbols: self.options.view == View::Symbols,
            may_lack_input: arguments.is_empty(),
            ..Request::new(&mut no_input, self.terminal.locale)
        };
        Ok(self.job.language.run(&self.job.source, self.job.options, request, console))
    }

    fn print_table(&self, table: Table) -> Result<()> {
        // Micro's tokens and symbols are listed in the language of the program's keywords.
        let locale = if self.job.language == Language::Micro && self.options.view != View::Errors {
            self.job.program().keywords
        } else {
            self.terminal.locale
        };
        self.options.document.write(|out| match self.options.format {
            Format::Json => table.write_json(out),
            Format::Markdown => table.write_markdown(locale, out),
            _ => table.write_text(locale, out),
        })
    }

    fn print_tree(&self, tree: Tree) -> Result<()> {
        self.options.document.write(|out| match self.options.format {
            Format::Json => tree.write_json(&self.job.source, out),
            Format::Dot => tree.write_dot(out),
            Format::Svg => tree.write_svg(out),
            _ => tree.write_text(out),
        })
    }
}
