//! A table as text that fits a terminal.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::sheet::{Fit, without_glue};
use super::table::{GAP, MEASURED_ROWS, Table, aligned, show_row, widen};
use crate::diagnostic::Locale;

/// A column that wraps is never made narrower than this, however narrow the terminal is.
const MIN_WRAPPED_WIDTH: usize = 8;

pub(super) fn write(
    table: Table,
    fit: Fit,
    locale: Locale,
    width: usize,
    out: &mut dyn Write,
) -> io::Result<()> {
    let titles = table.titles(locale);
    let mut rows = std::iter::once(titles).chain(table.rows.map(|row| show_row(&row, locale)));
    match fit {
        Fit::Split => write_split(&rows.collect::<Vec<_>>(), width, out),
        Fit::Wrap(column) => write_wrapped(&mut rows, column, width, out),
    }
}

/// The rows are measured a batch at a time, so a huge table needs little memory. A column can grow
/// from one batch to the next, as the one that numbers the rows does.
fn write_wrapped(
    rows: &mut dyn Iterator<Item = Vec<String>>,
    wrapped_column: usize,
    width: usize,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut widths = Vec::new();
    loop {
        let batch: Vec<Vec<String>> = rows.take(MEASURED_ROWS).collect();
        if batch.is_empty() {
            return Ok(());
        }
        widen(&mut widths, &batch);
        let others = total_width(&widths) - widths[wrapped_column];
        let room = width.saturating_sub(others).max(MIN_WRAPPED_WIDTH);
        widths[wrapped_column] = widths[wrapped_column].min(room);

        for mut row in batch {
            let cell = std::mem::take(&mut row[wrapped_column]);
            for line in lines_of(cell, widths[wrapped_column]) {
                row[wrapped_column] = line;
                write_line(&row, &widths, out)?;
                // The other cells stand only on the row's first line.
                row.fill(String::new());
            }
        }
    }
}

fn lines_of(cell: String, width: usize) -> Vec<String> {
    if cell.width() <= width {
        return vec![cell];
    }
    let options = textwrap::Options::new(width)
        .subsequent_indent("  ")
        .word_splitter(textwrap::WordSplitter::NoHyphenation);
    textwrap::wrap(&cell, options).into_iter().map(String::from).collect()
}

fn write_split(rows: &[Vec<String>], width: usize, out: &mut dyn Write) -> io::Result<()> {
    let mut widths = Vec::new();
    widen(&mut widths, rows);
    let mut start = 1;
    while start < widths.len() {
        if start > 1 {
            writeln!(out)?;
        }
        // This piece has the first column, and as many as fit from `start` on: one at least.
        let mut end = start + 1;
        while end < widths.len()
            && widths[0] + GAP.len() + total_width(&widths[start..=end]) <= width
        {
            end += 1;
        }
        let piece_widths = [&widths[..1], &widths[start..end]].concat();
        for row in rows {
            write_line(&[&row[..1], &row[start..end]].concat(), &piece_widths, out)?;
        }
        start = end;
    }
    Ok(())
}

fn total_width(widths: &[usize]) -> usize {
    widths.iter().sum::<usize>() + GAP.len() * (widths.len() - 1)
}

fn write_line(cells: &[String], widths: &[usize], out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{}", without_glue(&aligned(cells, widths)))
}
