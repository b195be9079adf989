//! `microc show errors`: the numbered table that the CompInterpreter course asks for.

use std::io::Write;

use super::run::TerminalConsole;
use crate::diagnostic::{Diagnostic, Locale, Phase, Severity, Text};
use crate::execution::{Console, Failure};
use crate::report::{COLUMN, Cell, Column, LINE, Table};
use crate::source::Span;

/// Keeps the errors, and lets warnings and notes through to the terminal.
pub(super) struct ErrorReport<'a> {
    console: TerminalConsole<'a>,
    errors: Vec<(Span, Phase, String)>,
}

impl<'a> ErrorReport<'a> {
    pub(super) fn new(console: TerminalConsole<'a>) -> Self {
        Self { console, errors: Vec::new() }
    }

    pub(super) fn into_table(mut self) -> Table<'a> {
        self.errors.sort_by_key(|(span, ..)| span.start);
        let source = self.console.source;
        let rows = (1..).zip(self.errors).map(|(number, (span, phase, description))| {
            let [line, column] = Cell::position(source, span);
            let phase = Cell::Term(phase.name(Locale::English), phase.name(Locale::Spanish));
            vec![Cell::Number(number), phase, Cell::Text(description), line, column]
        });
        let titled = [
            Column::new("number", "#"),
            Column::new("phase", "tipo"),
            Column::new("description", "descripción"),
        ];
        Table::new(&[&titled[..], &[LINE, COLUMN]].concat(), rows)
    }
}

impl Console for ErrorReport<'_> {
    fn output(&mut self) -> &mut dyn Write {
        self.console.output()
    }

    fn diagnostic(&mut self, diagnostic: &Diagnostic) {
        if diagnostic.severity == Severity::Warning {
            return self.console.diagnostic(diagnostic);
        }
        let description = diagnostic.message.get(self.console.terminal.locale).to_owned();
        self.errors.push((diagnostic.span.unwrap_or_default(), diagnostic.phase(), description));
    }

    fn note(&mut self, note: &Text) {
        self.console.note(note);
    }

    fn fault(&mut self, failure: &Failure) {
        let description = String::from_utf8_lossy(&failure.message).into_owned();
        self.errors.push((failure.span.unwrap_or_default(), Phase::Semantic, description));
    }
}
