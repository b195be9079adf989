//! Lays out a page of help: headings, paragraphs and tables of two columns, at the terminal's width.

use std::io;

use anstyle::Style;
use textwrap::core::display_width;

use super::width_of;
use crate::diagnostic::wrapped;

/// With less room than this beside its term, an explanation goes under the term.
const MIN_EXPLANATION_WIDTH: usize = 28;
/// Where an explanation starts when it is under its term.
const INDENT_UNDER_TERM: usize = 8;

/// A line of a table: a term, such as an option, and its explanation.
pub(crate) struct Row {
    pub term: String,
    pub explanation: String,
}

impl Row {
    pub(crate) fn new(term: &str, explanation: &str) -> Self {
        Self { term: term.to_owned(), explanation: explanation.to_owned() }
    }
}

pub(crate) fn bold(text: &str) -> String {
    let style = Style::new().bold();
    format!("{style}{text}{style:#}")
}

pub(crate) fn heading(text: &str) -> String {
    let style = Style::new().bold().underline();
    format!("{style}{text}{style:#}")
}

/// A line that is too long is wrapped, and the rest of its `text` hangs under the first part.
struct Line {
    start: String,
    text: String,
}

#[derive(Default)]
pub(crate) struct Page {
    lines: Vec<Line>,
}

impl Page {
    pub(crate) fn add_line(&mut self, start: &str, text: &str) {
        self.lines.push(Line { start: start.to_owned(), text: text.to_owned() });
    }

    /// Leaves an empty line before the paragraph, unless it is the first.
    pub(crate) fn start_paragraph(&mut self, text: &str) {
        if !self.lines.is_empty() {
            self.add_line("", "");
        }
        self.add_line("", text);
    }

    /// A table with no rows is left out, with its title.
    pub(crate) fn add_table(&mut self, title: &str, rows: &[Row]) {
        let Some(widest) = rows.iter().map(|row| display_width(&row.term)).max() else { return };
        self.start_paragraph(title);
        for row in rows {
            let padding = " ".repeat(widest - display_width(&row.term));
            self.add_line(&format!("  {}{padding}  ", row.term), &row.explanation);
        }
    }

    pub(crate) fn for_stdout(&self) -> String {
        self.laid_out(width_of(io::stdout()))
    }

    pub(crate) fn for_stderr(&self) -> String {
        self.laid_out(width_of(io::stderr()))
    }

    /// With no `width`, nothing is wrapped.
    pub(crate) fn laid_out(&self, width: Option<usize>) -> String {
        self.lines.iter().map(|line| line.laid_out(width) + "\n").collect()
    }
}

impl Line {
    fn laid_out(&self, width: Option<usize>) -> String {
        let whole = format!("{}{}", self.start, self.text);
        let Some(width) = width else { return whole };
        if display_width(&whole) <= width {
            return whole;
        }

        let mut start = self.start.clone();
        let mut margin = display_width(&start);
        if margin + MIN_EXPLANATION_WIDTH > width && margin > INDENT_UNDER_TERM {
            margin = INDENT_UNDER_TERM;
            start = wrapped(start.trim_end(), Some(width)) + "\n" + &" ".repeat(margin);
        }
        let text = wrapped(&self.text, Some(width.saturating_sub(margin)));
        let new_line = format!("\n{}", " ".repeat(margin));
        start + &text.replace('\n', &new_line)
    }
}
