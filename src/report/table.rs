//! Tables whose rows are made as they are printed, so a huge one needs little memory.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::markdown;
use crate::diagnostic::Locale;
use crate::source::{Source, Span, printable};

/// Column widths come from this many rows. A later, wider cell pushes its own row out of line.
const MEASURED_ROWS: usize = 2000;
const MAX_ALIGNED_WIDTH: usize = 40;

/// The English title, in lower case, is also the column's key in JSON.
#[derive(Clone, Copy)]
pub(crate) struct Column {
    pub key: &'static str,
    spanish: &'static str,
}

pub(crate) const NAME: Column = Column::new("name", "nombre");
pub(crate) const KIND: Column = Column::new("kind", "clase");
pub(crate) const SCOPE: Column = Column::new("scope", "ámbito");
pub(crate) const VALUE: Column = Column::new("value", "valor");
pub(crate) const LINE: Column = Column::new("line", "línea");
pub(crate) const COLUMN: Column = Column::new("column", "columna");

impl Column {
    pub(crate) const fn new(key: &'static str, spanish: &'static str) -> Self {
        Self { key, spanish }
    }

    pub(crate) fn title(self, locale: Locale) -> String {
        let title = if self.spanish == "#" { "#" } else { locale.pick(self.key, self.spanish) };
        let (initial, rest) = title.split_at(title.ceil_char_boundary(1));
        initial.to_uppercase() + rest
    }
}

pub(crate) enum Cell {
    Number(u32),
    Text(String),
    /// A word in English and in Spanish. JSON always has the English one.
    Term(&'static str, &'static str),
    Empty,
}

impl Cell {
    pub(crate) fn show(&self, locale: Locale) -> String {
        match self {
            Self::Number(number) => number.to_string(),
            Self::Text(text) => printable(text),
            Self::Term(english, spanish) => locale.pick(*english, *spanish).to_owned(),
            Self::Empty => String::new(),
        }
    }

    fn into_json(self) -> serde_json::Value {
        match self {
            Self::Number(number) => number.into(),
            Self::Text(text) => text.into(),
            Self::Term(english, _) => english.into(),
            Self::Empty => serde_json::Value::Null,
        }
    }

    pub(crate) fn quoting(source: &Source, span: Span) -> Self {
        Self::Text(span.of(source.text()).to_owned())
    }

    /// The cells for `LINE` and `COLUMN`.
    pub(crate) fn position(source: &Source, span: Span) -> [Self; 2] {
        let position = source.position(span.start);
        [Self::Number(position.line), Self::Number(position.column)]
    }
}

pub(crate) struct Table<'a> {
    pub columns: Vec<Column>,
    pub rows: Box<dyn Iterator<Item = Vec<Cell>> + 'a>,
}

impl<'a> Table<'a> {
    pub(crate) fn new(
        columns: &[Column],
        rows: impl IntoIterator<Item = Vec<Cell>, IntoIter: 'a>,
    ) -> Self {
        Self { columns: columns.to_vec(), rows: Box::new(rows.into_iter()) }
    }

    pub(crate) fn write_text(self, locale: Locale, out: &mut dyn Write) -> io::Result<()> {
        let titles = self.columns.iter().map(|column| column.title(locale)).collect();
        let rows = self.rows.map(|row| row.iter().map(|cell| cell.show(locale)).collect());
        let mut rows = std::iter::once(titles).chain(rows);
        let measured: Vec<Vec<String>> = rows.by_ref().take(MEASURED_ROWS).collect();
        let width_of =
            |column: usize| measured.iter().map(|row| row[column].width()).max().unwrap_or(0);
        let widths: Vec<_> =
            (0..self.columns.len()).map(|at| width_of(at).min(MAX_ALIGNED_WIDTH)).collect();
        for row in measured.into_iter().chain(rows) {
            let cells: Vec<_> =
                row.iter().zip(&widths).map(|(cell, &width)| pad(cell, width)).collect();
            writeln!(out, "{}", cells.join("  ").trim_end())?;
        }
        Ok(())
    }

    pub(crate) fn write_markdown(mut self, locale: Locale, out: &mut dyn Write) -> io::Result<()> {
        markdown::write_header(
            &self.columns.iter().map(|column| column.title(locale)).collect::<Vec<_>>(),
            out,
        )?;
        self.rows.try_for_each(|row| {
            markdown::write_row(&row.iter().map(|cell| cell.show(locale)).collect::<Vec<_>>(), out)
        })
    }

    /// An array with one object a line.
    pub(crate) fn write_json(self, out: &mut dyn Write) -> io::Result<()> {
        write!(out, "[")?;
        for (index, row) in self.rows.enumerate() {
            let keys = self.columns.iter().map(|column| column.key.to_owned());
            let object =
                serde_json::Value::Object(keys.zip(row.into_iter().map(Cell::into_json)).collect());
            write!(out, "{}\n{object}", if index == 0 { "" } else { "," })?;
        }
        writeln!(out, "\n]")
    }
}

/// The table of `show tokens`, from each token's name and place.
pub(crate) fn token_table<'a>(
    source: &'a Source,
    tokens: impl Iterator<Item = (Cell, Span)> + 'a,
) -> Table<'a> {
    let rows = tokens.map(|(name, span)| {
        let [line, column] = Cell::position(source, span);
        vec![line, column, name, Cell::quoting(source, span)]
    });
    Table::new(
        &[LINE, COLUMN, Column::new("token", "token"), Column::new("lexeme", "lexema")],
        rows,
    )
}

/// `text`, with spaces after it up to `width` terminal columns.
pub(crate) fn pad(text: &str, width: usize) -> String {
    text.to_owned() + &" ".repeat(width.saturating_sub(text.width()))
}
