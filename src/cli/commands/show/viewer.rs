//! The views of `microc show` that are about one source file.

use std::io::{self, BufReader};

use anyhow::Result;

use super::error_table::ErrorTable;
use super::views::{Format, Variant, View};
use super::{Options, exercises};
use crate::cli::job::Job;
use crate::cli::terminal::{Terminal, TerminalConsole};
use crate::cli::timer::Timer;
use crate::diagnostic::{Code, Diagnostics};
use crate::execution::{Console, Exit, Outcome, Request};
use crate::language::Language;
use crate::report::{Table, Tree};
use crate::study;

/// Each view is a method, which prints the view and then the source's diagnostics.
pub(super) struct Viewer {
    pub job: Job,
    pub options: Options,
    pub terminal: Terminal,
}

impl Viewer {
    pub(super) fn show(&self) -> Result<Exit> {
        let language = self.job.language;
        let variant = self.options.variant;
        match self.options.view {
            View::Tokens if variant == Some(Variant::Categories) => self.categories(),
            View::Symbols if variant == Some(Variant::Reserved) => self.reserved(),
            View::Tokens => self.tokens(),
            View::Tree | View::Ast => self.tree(),
            View::Symbols if language == Language::Micro => self.symbols_of_micro(),
            View::Symbols => self.symbols_after_run(),
            View::Tac => self.three_address_code(),
            View::Errors => self.errors(),
            View::Derivation => self.derivation(),
            View::Automaton | View::Grammar | View::Ll1 => unreachable!("these take no file"),
        }
    }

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

    pub(super) fn check(&self) -> Diagnostics {
        self.job.language.check(&self.job.source, self.job.options)
    }

    pub(super) fn report(&self, diagnostics: &Diagnostics) -> Exit {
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
