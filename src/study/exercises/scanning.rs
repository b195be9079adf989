//! The scanner's trace: which of the automaton's reads are shown, their table and their totals.

use serde_json::json;

use super::automaton::{ERROR, START};
use super::extensions::{Extensions, place_of};
use super::reads::{Read, Reads};
use crate::diagnostic::{Text, text};
use crate::micro::{Extension, Keywords, Kind, Program};
use crate::report::{Cell, Column, Fit, NUMBER, Part, Sheet, Table};
use crate::source::{Source, Span, excerpt};

#[derive(Clone, Copy, Default)]
struct Totals {
    reads: u32,
    pushbacks: u32,
}

/// Why the reads that are shown end before the text does.
#[derive(Clone, Copy)]
enum Stop {
    LexicalError(Span),
    Extension(Span),
}

/// The trace of the automaton, up to its first lexical error or the first token that it lacks.
pub(crate) struct Scanning<'s> {
    program: Program<'s>,
    source: &'s Source,
    extensions: Extensions,
    all_reads: Reads<'s>,
    shown: Totals,
    stop: Option<Stop>,
}

impl<'s> Scanning<'s> {
    pub(crate) fn new(program: Program<'s>, source: &'s Source) -> Self {
        let extensions = Extensions::of(program);
        let all_reads = Reads::new(program, extensions.first_use_of(Extension::EndMarker));
        let unknown_token = extensions.first_unknown_token();

        let mut shown = Totals::default();
        let mut stop = None;
        for read in all_reads.clone() {
            if let Some(unknown) = unknown_token
                && read.from == START
                && read.span.start >= unknown.start
            {
                stop = Some(Stop::Extension(unknown));
                break;
            }
            shown.add(read);
            if read.to == ERROR {
                stop = Some(Stop::LexicalError(read.lexeme));
                break;
            }
        }
        Self { program, source, extensions, all_reads, shown, stop }
    }

    pub(crate) fn reads(&self) -> impl Iterator<Item = Read> + use<'s> {
        self.all_reads.clone().take(self.shown.reads as usize)
    }

    pub(crate) fn notes(&self) -> Vec<Text> {
        let mut notes = self.extensions.notes(self.source);
        notes.extend(self.note_on_difference());
        match self.stop {
            Some(Stop::LexicalError(span)) => notes.push(text!(
                "{place}: the steps stop at this lexical error",
                "{place}: los pasos terminan en este error léxico";
                place = place_of(span, self.source)
            )),
            Some(Stop::Extension(span)) => notes.push(text!(
                "{place}: the steps stop before this extension",
                "{place}: los pasos terminan antes de esta extensión";
                place = place_of(span, self.source)
            )),
            None => {}
        }
        notes
    }

    /// Names the first text, such as `2x`, that the automaton takes and microc does not.
    fn note_on_difference(&self) -> Option<Text> {
        let mut tokens = self.extensions.tokens(self.program);
        let invalid = tokens.find(|token| token.kind == Kind::Invalid)?.span;
        if let Some(Stop::LexicalError(stop) | Stop::Extension(stop)) = self.stop
            && stop.start < invalid.end
        {
            return None;
        }
        let lexeme = excerpt(invalid.of(self.program.text));
        Some(text!(
            "{place}: the course's automaton finds no error in `{lexeme}`, but microc does",
            "{place}: el autómata del curso no encuentra un error en `{lexeme}`, pero microc sí";
            place = place_of(invalid, self.source)
        ))
    }

    pub(crate) fn sheet(&self) -> Sheet<'s> {
        let parts = vec![self.reads_part(), self.totals_part()];
        Sheet { parts, notes: self.notes(), is_complete: self.stop.is_none() }
    }

    fn reads_part(&self) -> Part<'s> {
        const LEXEME_COLUMN: usize = 6;
        let columns = [
            NUMBER,
            Column::new("place", "lugar"),
            Column::new("char", "car."),
            Column::new("column", "columna"),
            Column::new("from", "de"),
            Column::new("to", "a"),
            Column::new("lexeme", "lexema"),
            Column::new("pushback", "ungetc"),
            Column::new("token", "token"),
        ];
        let source = self.source;
        let keywords = self.program.keywords;
        let numbered = (1..).zip(self.reads());
        let rows = numbered.map(move |(number, read)| row_of(number, read, source, keywords));
        Part {
            key: "read",
            title: text!("Characters read", "Caracteres leídos"),
            table: Table::new(&columns, rows),
            fit: Fit::Wrap(LEXEME_COLUMN),
        }
    }

    fn totals_part(&self) -> Part<'s> {
        let extent = match self.stop {
            None => Cell::Term("whole text", "todo el texto"),
            Some(Stop::LexicalError(_)) => Cell::Term("up to the error", "hasta el error"),
            Some(Stop::Extension(_)) => Cell::Term("up to the extension", "hasta la extensión"),
        };
        let mut rows = vec![self.shown.row(extent)];
        // The course's scanner goes on after a lexical error, so the whole text has totals too.
        // They would mean nothing if the text had a token that the automaton cannot make.
        if self.stop.is_some() && self.extensions.first_unknown_token().is_none() {
            let mut whole = Totals::default();
            for read in self.all_reads.clone() {
                whole.add(read);
            }
            let extent =
                Cell::Term("whole text, skipping errors", "todo el texto, saltando los errores");
            rows.push(whole.row(extent));
        }
        let columns = [
            Column::new("extent", "alcance"),
            Column::new("reads", "lecturas"),
            Column::new("pushbacks", "devoluciones (ungetc)"),
        ];
        let table = Table::new(&columns, rows);
        Part { key: "totals", title: text!("Totals", "Totales"), table, fit: Fit::Wrap(0) }
    }
}

impl Totals {
    fn add(&mut self, read: Read) {
        self.reads += 1;
        if read.is_pushed_back {
            self.pushbacks += 1;
        }
    }

    fn row(self, extent: Cell) -> Vec<Cell> {
        vec![extent, Cell::Number(self.reads), Cell::Number(self.pushbacks)]
    }
}

fn row_of(number: u32, read: Read, source: &Source, keywords: Keywords) -> Vec<Cell> {
    let position = source.position(read.span.start);
    let place = Cell::Data {
        shown: format!("{}:{}", position.line, position.column),
        json: json!({ "line": position.line, "column": position.column }),
    };
    let pushback = if read.is_pushed_back { keywords.pick("yes", "sí") } else { "" };
    let token = match read.token.map(|kind| kind.name(keywords)) {
        Some(name) if read.ends_keyword() => {
            Cell::Data { shown: format!("ID -> {name}"), json: name.into() }
        }
        Some(name) => Cell::Text(name.to_owned()),
        None => Cell::Empty,
    };
    vec![
        Cell::Number(number),
        place,
        Cell::Data { shown: read.shown_character(keywords), json: json!(read.character) },
        Cell::Term(read.class.name(Keywords::English), read.class.name(Keywords::Spanish)),
        Cell::Number(read.from),
        Cell::Number(read.to),
        // A lexeme is cut short, or the rows of a long one would grow with its square.
        Cell::Text(excerpt(read.lexeme.of(source.text()))),
        Cell::Data { shown: pushback.to_owned(), json: read.is_pushed_back.into() },
        token,
    ]
}
