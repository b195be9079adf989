//! Tables whose rows are made as they are printed, so a huge one needs little memory.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::{json, markdown};
use crate::diagnostic::Locale;
use crate::source::{Source, Span, printable};

/// Column widths come from this many rows. A later, wider cell pushes its own row out of line.
pub(super) const MEASURED_ROWS: usize = 2000;
/// No column is made wider than this, so one long cell does not spread out the whole table.
const MAX_ALIGNED_WIDTH: usize = 40;
/// What stands between two columns.
pub(super) const GAP: &str = "  ";

/// The English title, in lower case, is also the column's key in JSON.
#[derive(Clone, Copy)]
pub(crate) struct Column {
    pub key: &'static str,
    title: Title,
}

#[derive(Clone, Copy)]
enum Title {
    /// The key or this Spanish word, with a capital letter.
    Word { spanish: &'static str },
    /// The key or this Spanish form, as it is, because it is a symbol of a grammar or an automaton.
    Symbol { spanish: &'static str },
    /// `#` in both languages, for the column that numbers the rows.
    NumberSign,
}

pub(crate) const NUMBER: Column = Column { key: "number", title: Title::NumberSign };
pub(crate) const NAME: Column = Column::new("name", "nombre");
pub(crate) const KIND: Column = Column::new("kind", "clase");
pub(crate) const SCOPE: Column = Column::new("scope", "ámbito");
pub(crate) const VALUE: Column = Column::new("value", "valor");
pub(crate) const LINE: Column = Column::new("line", "línea");
pub(crate) const COLUMN: Column = Column::new("column", "columna");

impl Column {
    pub(crate) const fn new(key: &'static str, spanish: &'static str) -> Self {
        Self { key, title: Title::Word { spanish } }
    }

    pub(crate) const fn symbol(key: &'static str, spanish: &'static str) -> Self {
        Self { key, title: Title::Symbol { spanish } }
    }

    pub(crate) fn title(self, locale: Locale) -> String {
        match self.title {
            Title::Word { spanish } => {
                let word = locale.pick(self.key, spanish);
                let (initial, rest) = word.split_at(word.ceil_char_boundary(1));
                initial.to_uppercase() + rest
            }
            Title::Symbol { spanish } => locale.pick(self.key, spanish).to_owned(),
            Title::NumberSign => "#".to_owned(),
        }
    }
}

pub(crate) enum Cell {
    Number(u32),
    Text(String),
    /// A word in English and in Spanish. JSON always has the English one.
    Term(&'static str, &'static str),
    /// Something that people read as `shown`, and that JSON gives as data, such as a list.
    Data {
        shown: String,
        json: serde_json::Value,
    },
    Empty,
}

impl Cell {
    pub(crate) fn show(&self, locale: Locale) -> String {
        match self {
            Self::Number(number) => number.to_string(),
            Self::Text(text) => printable(text),
            Self::Term(english, spanish) => locale.pick(*english, *spanish).to_owned(),
            Self::Data { shown, .. } => shown.clone(),
            Self::Empty => String::new(),
        }
    }

    fn into_json(self) -> serde_json::Value {
        match self {
            Self::Number(number) => number.into(),
            Self::Text(text) => text.into(),
            Self::Term(english, _) => english.into(),
            Self::Data { json, .. } => json,
            Self::Empty => serde_json::Value::Null,
        }
    }

    /// A cell with the source's text at `span`.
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
        Self { columns: columns.to_vec(), rows: Box::new(rows.into_iter().fuse()) }
    }

    pub(crate) fn titles(&self, locale: Locale) -> Vec<String> {
        self.columns.iter().map(|column| column.title(locale)).collect()
    }

    pub(crate) fn write_text(mut self, locale: Locale, out: &mut dyn Write) -> io::Result<()> {
        let mut first_rows = vec![self.titles(locale)];
        while first_rows.len() < MEASURED_ROWS
            && let Some(row) = self.rows.next()
        {
            first_rows.push(show_row(&row, locale));
        }
        let mut widths = Vec::new();
        widen(&mut widths, &first_rows);
        for width in &mut widths {
            *width = MAX_ALIGNED_WIDTH.min(*width);
        }

        for row in &first_rows {
            writeln!(out, "{}", aligned(row, &widths))?;
        }
        for row in self.rows {
            writeln!(out, "{}", aligned(&show_row(&row, locale), &widths))?;
        }
        Ok(())
    }

    pub(crate) fn write_markdown(self, locale: Locale, out: &mut dyn Write) -> io::Result<()> {
        markdown::write_header(&self.titles(locale), out)?;
        for row in self.rows {
            markdown::write_row(&show_row(&row, locale), out)?;
        }
        Ok(())
    }

    /// Writes an array of objects, each on a line of its own.
    pub(crate) fn write_json(self, out: &mut dyn Write) -> io::Result<()> {
        write!(out, "[")?;
        for (index, row) in self.rows.enumerate() {
            let object = row_to_json(&self.columns, row);
            let separator = if index == 0 { "" } else { "," };
            write!(out, "{separator}\n{}", json::to_text(&object))?;
        }
        writeln!(out, "\n]")
    }
}

pub(super) fn row_to_json(columns: &[Column], row: Vec<Cell>) -> serde_json::Value {
    let mut object = serde_json::Map::new();
    for (column, cell) in columns.iter().zip(row) {
        object.insert(column.key.to_owned(), cell.into_json());
    }
    serde_json::Value::Object(object)
}

pub(super) fn show_row(row: &[Cell], locale: Locale) -> Vec<String> {
    row.iter().map(|cell| cell.show(locale)).collect()
}

/// Makes each column wide enough for its cells in `rows`.
pub(super) fn widen(widths: &mut Vec<usize>, rows: &[Vec<String>]) {
    for row in rows {
        widths.resize(widths.len().max(row.len()), 0);
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = cell.width().max(*width);
        }
    }
}

/// The row as one line, with each cell padded to the width of its column.
pub(super) fn aligned(row: &[String], widths: &[usize]) -> String {
    let cells: Vec<String> =
        row.iter().zip(widths).map(|(cell, &width)| pad(cell, width)).collect();
    cells.join(GAP).trim_end().to_owned()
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
    let columns = [LINE, COLUMN, Column::new("token", "token"), Column::new("lexeme", "lexema")];
    Table::new(&columns, rows)
}

/// `text`, with spaces after it up to `width` terminal columns.
pub(crate) fn pad(text: &str, width: usize) -> String {
    text.to_owned() + &" ".repeat(width.saturating_sub(text.width()))
}
