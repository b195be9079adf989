//! A sheet is the answer to one exercise: one table or several, and notes about them.

use std::io::{self, Write};

use super::table::{Table, row_to_json, show_row};
use super::{fitted, json, markdown};
use crate::diagnostic::{Locale, Text};

/// A space at which a line must not break, such as the one inside `<add op>`.
const GLUE: &str = "\u{A0}";

/// The symbols with spaces between them, for a cell that may be wrapped. A brace is glued to the
/// symbol that it encloses, so that it is never left alone on a line.
pub(crate) fn joined_symbols(symbols: &[&str]) -> String {
    let mut joined = String::new();
    for (index, &symbol) in symbols.iter().enumerate() {
        if index > 0 {
            let is_inside_brace = symbols[index - 1] == "{" || symbol == "}";
            joined += if is_inside_brace { GLUE } else { " " };
        }
        joined += &symbol.replace(' ', GLUE);
    }
    joined
}

pub(super) fn without_glue(text: &str) -> String {
    text.replace(GLUE, " ")
}

/// What is done with a table that is wider than the terminal.
#[derive(Clone, Copy)]
pub(crate) enum Fit {
    /// The cells of the column with this index take several lines.
    Wrap(usize),
    /// The table is cut into narrower ones, each of which repeats the first column.
    Split,
}

/// One table of a sheet.
pub(crate) struct Part<'a> {
    /// The table's name in JSON.
    pub key: &'static str,
    /// The title is shown only if the sheet has several parts.
    pub title: Text,
    pub table: Table<'a>,
    pub fit: Fit,
}

impl Part<'_> {
    /// The cells as people read them. They keep their glue, which a browser also obeys.
    pub(crate) fn into_rows(self, locale: Locale) -> impl Iterator<Item = Vec<String>> {
        self.table.rows.map(move |row| show_row(&row, locale))
    }
}

pub(crate) struct Sheet<'a> {
    pub parts: Vec<Part<'a>>,
    /// What the tables leave out, and why. Only Markdown includes these, since it is read apart from
    /// the terminal's messages.
    pub notes: Vec<Text>,
    /// False if the tables stop before the end of the program.
    pub is_complete: bool,
}

impl<'a> Sheet<'a> {
    pub(crate) fn new(parts: Vec<Part<'a>>) -> Self {
        Self { parts, notes: Vec::new(), is_complete: true }
    }

    pub(crate) fn write_text(
        self,
        locale: Locale,
        width: usize,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let has_titles = self.parts.len() > 1;
        for (index, part) in self.parts.into_iter().enumerate() {
            if index > 0 {
                writeln!(out)?;
            }
            if has_titles {
                writeln!(out, "{}\n", part.title.get(locale))?;
            }
            fitted::write(part.table, part.fit, locale, width, out)?;
        }
        Ok(())
    }

    pub(crate) fn write_markdown(self, locale: Locale, out: &mut dyn Write) -> io::Result<()> {
        let has_titles = self.parts.len() > 1;
        for (index, part) in self.parts.into_iter().enumerate() {
            if index > 0 {
                writeln!(out)?;
            }
            if has_titles {
                writeln!(out, "### {}\n", part.title.get(locale))?;
            }
            markdown::write_header(&part.table.titles(locale), out)?;
            for row in part.into_rows(locale) {
                let cells: Vec<String> = row.iter().map(|cell| without_glue(cell)).collect();
                markdown::write_row(&cells, out)?;
            }
        }
        for note in self.notes {
            markdown::write_note(note.get(locale), out)?;
        }
        Ok(())
    }

    /// One table is an array of rows. Several are an object, with such an array under each key.
    pub(crate) fn write_json(mut self, out: &mut dyn Write) -> io::Result<()> {
        if self.parts.len() == 1 {
            return self.parts.remove(0).table.write_json(out);
        }
        for (index, part) in self.parts.into_iter().enumerate() {
            let opener = if index == 0 { '{' } else { ',' };
            write!(out, "{opener}\"{}\":", part.key)?;
            part.table.write_json(out)?;
        }
        writeln!(out, "}}")
    }

    /// Writes an object on a line for each row. Its `kind` is the key of the row's part.
    pub(crate) fn write_json_lines(self, out: &mut dyn Write) -> io::Result<()> {
        for part in self.parts {
            for row in part.table.rows {
                let mut object = row_to_json(&part.table.columns, row);
                object["kind"] = part.key.into();
                writeln!(out, "{}", json::to_text(&object))?;
            }
        }
        Ok(())
    }
}
