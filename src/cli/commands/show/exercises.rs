//! The views of `microc show` that answer the courses' exercises on Micro.

use std::io::{self, Write};

use anyhow::Result;

use super::{Format, Options, Variant, View, Viewer};
use crate::cli::output::Document;
use crate::cli::terminal::Terminal;
use crate::diagnostic::{Locale, Text};
use crate::execution::Exit;
use crate::report::Sheet;
use crate::study::exercises::{self, Derivation, Order};

/// The width of a sheet that goes to a file or a pipe.
const USUAL_WIDTH: usize = 80;

pub(in crate::cli) fn sheet_width(document: &Document) -> usize {
    document.width().unwrap_or(USUAL_WIDTH)
}

/// Prints the sheet's notes. A sheet that stops early is no answer for the whole program, so the
/// exit code says so even if the program itself is correct.
pub(in crate::cli) fn conclude(
    notes: &[Text],
    is_complete: bool,
    exit: Exit,
    terminal: Terminal,
) -> Exit {
    for note in notes {
        terminal.note(note);
    }
    if is_complete { exit } else { Exit::SourceErrors }
}

pub(super) fn write_sheet(
    sheet: Sheet,
    options: &Options,
    locale: Locale,
    out: &mut dyn Write,
) -> io::Result<()> {
    match options.format {
        Format::Json => sheet.write_json(out),
        Format::Markdown => sheet.write_markdown(locale, out),
        _ => sheet.write_text(locale, sheet_width(&options.document), out),
    }
}

/// Writes a view that is about the course's Micro itself, and so has no file.
pub(super) fn write_view_of_micro(
    options: &Options,
    locale: Locale,
    out: &mut dyn Write,
) -> io::Result<()> {
    let sheet = match options.view {
        View::Automaton if options.format == Format::Svg => {
            return exercises::write_automaton_svg(locale, out);
        }
        View::Automaton if options.format == Format::Dot => {
            return exercises::write_automaton_dot(locale, out);
        }
        View::Automaton => exercises::automaton_sheet(locale),
        View::Grammar if options.variant == Some(Variant::Bnf) => exercises::bnf_sheet(locale),
        View::Grammar => exercises::grammar_sheet(locale),
        _ => exercises::ll1_sheet(locale),
    };
    write_sheet(sheet, options, locale, out)
}

impl Viewer {
    pub(super) fn categories(&self) -> Result<Exit> {
        self.show_sheet(exercises::categories_sheet(self.job.program(), &self.job.source))
    }

    pub(super) fn reserved(&self) -> Result<Exit> {
        self.show_sheet(exercises::reserved_sheet(self.job.program(), &self.job.source))
    }

    pub(super) fn derivation(&self) -> Result<Exit> {
        let is_rightmost = self.options.variant == Some(Variant::Rightmost);
        let order = if is_rightmost { Order::Rightmost } else { Order::Leftmost };
        match Derivation::new(self.job.program()) {
            Ok(derivation) => self.show_sheet(derivation.sheet(order, &self.job.source)),
            Err(too_long) => Ok(self.report(&(*too_long).into())),
        }
    }

    fn show_sheet(&self, sheet: Sheet) -> Result<Exit> {
        let notes = sheet.notes.clone();
        let is_complete = sheet.is_complete;
        let keywords = self.job.program().keywords;
        self.options.document.write(|out| write_sheet(sheet, &self.options, keywords, out))?;
        let exit = self.report(&self.check());
        Ok(conclude(&notes, is_complete, exit, self.terminal))
    }
}
