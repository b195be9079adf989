//! `microc show errors`: the numbered table that the CompInterpreter course asks for.

use std::io::Write;

use crate::cli::terminal::TerminalConsole;
use crate::diagnostic::{Diagnostic, Locale, Phase, Severity, Text};
use crate::execution::{Console, Failure};
use crate::report::{COLUMN, Cell, Column, Fit, LINE, NUMBER, Part, Sheet, Table};
use crate::source::Span;

/// Counted from 0.
const DESCRIPTION_COLUMN: usize = 2;

struct Error {
    span: Span,
    phase: Phase,
    severity: Severity,
    description: String,
}

/// A console that collects the errors, and lets the rest through to the terminal.
pub(super) struct ErrorTable<'a> {
    console: TerminalConsole<'a>,
    errors: Vec<Error>,
    /// Whether warnings are collected too. The table then has a column that tells them apart.
    has_warnings: bool,
}

impl<'a> ErrorTable<'a> {
    pub(super) fn new(console: TerminalConsole<'a>, has_warnings: bool) -> Self {
        Self { console, errors: Vec::new(), has_warnings }
    }

    pub(super) fn into_table(mut self) -> Table<'a> {
        self.errors.sort_by_key(|error| error.span.start);
        let mut rows = Vec::new();
        for (number, Error { span, phase, severity, description }) in (1..).zip(self.errors) {
            let [line, column] = Cell::position(self.console.source, span);
            let phase = Cell::Term(phase.name(Locale::English), phase.name(Locale::Spanish));
            let mut row = vec![Cell::Number(number), phase, Cell::Text(description), line, column];
            if self.has_warnings {
                row.push(Cell::Term(
                    severity.name(Locale::English),
                    severity.name(Locale::Spanish),
                ));
            }
            rows.push(row);
        }
        let mut columns = vec![
            NUMBER,
            Column::new("phase", "tipo"),
            Column::new("description", "descripción"),
            LINE,
            COLUMN,
        ];
        if self.has_warnings {
            columns.push(Column::new("severity", "gravedad"));
        }
        Table::new(&columns, rows)
    }

    /// The same table, with descriptions that wrap to fit a terminal.
    pub(super) fn into_sheet(self) -> Sheet<'a> {
        let table = self.into_table();
        Sheet::new(vec![Part {
            key: "errors",
            title: Text::default(),
            table,
            fit: Fit::Wrap(DESCRIPTION_COLUMN),
        }])
    }
}

impl Console for ErrorTable<'_> {
    fn output(&mut self) -> &mut dyn Write {
        self.console.output()
    }

    fn diagnostic(&mut self, diagnostic: &Diagnostic) {
        if diagnostic.severity == Severity::Warning && !self.has_warnings {
            return self.console.diagnostic(diagnostic);
        }
        self.errors.push(Error {
            span: diagnostic.span.unwrap_or_default(),
            phase: diagnostic.phase(),
            severity: diagnostic.severity,
            description: diagnostic.message.get(self.console.terminal.locale).to_owned(),
        });
    }

    fn note(&mut self, note: &Text) {
        self.console.note(note);
    }

    fn fault(&mut self, failure: &Failure) {
        self.errors.push(Error {
            span: failure.span.unwrap_or_default(),
            phase: Phase::Semantic,
            severity: Severity::Error,
            description: String::from_utf8_lossy(&failure.message).into_owned(),
        });
    }
}
