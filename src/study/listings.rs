//! `show tokens`, `show symbols` and `show tac` for Micro.

use std::io::{self, Write};

use crate::micro::{
    Action, Backend, Instruction, Keywords, Kind, Observer, Operand, Places, Program, Record,
    Symbols, Token,
};
use crate::report::{COLUMN, Cell, KIND, LINE, NAME, Table, VALUE, token_table};
use crate::source::{Source, Span};

/// The program's tokens, and the end of the file after them.
pub(crate) fn tokens<'s>(program: Program<'s>, source: &'s Source) -> Table<'s> {
    let name_of = move |kind: Kind| Cell::Text(kind.name(program.keywords).to_owned());
    let tokens = program.scanner().tokens().map(move |token| (name_of(token.kind), token.span));
    let end_of_file = Span::new(program.text.len(), program.text.len());
    token_table(source, tokens.chain([(name_of(Kind::Eof), end_of_file)]))
}

/// Each token with the class by which an editor colours it. An empty class is no colour.
#[cfg(feature = "workbench")]
pub(crate) fn token_classes(program: Program) -> Vec<(Span, &'static str)> {
    let class = |kind| match kind {
        Kind::Begin | Kind::End | Kind::Read | Kind::Write => "keyword",
        Kind::Constant => "number",
        _ => "",
    };
    program.scanner().tokens().map(|token| (token.span, class(token.kind))).collect()
}

/// Variables and temporaries, in the order they are declared. `values` are the variables' values
/// after a run, if there was one.
pub(crate) fn symbols<'s>(
    program: Program,
    source: &'s Source,
    values: Option<Vec<i64>>,
) -> Table<'s> {
    let mut symbols = Symbols::default();
    let mut recorder = DeclarationRecorder::default();
    program.translate_with(&mut symbols, &mut recorder);

    let mut columns = vec![NAME, KIND, LINE, COLUMN];
    if values.is_some() {
        columns.push(VALUE);
    }
    // Variables and temporaries are each numbered in the order of their declarations.
    let mut variables_seen = 0;
    let mut temporaries_seen = 0;
    let row_for = move |declaration: Declaration| {
        let mut row = Vec::new();
        let mut value = None;
        if declaration.is_variable {
            row.push(Cell::Text(symbols.name_at(variables_seen).to_owned()));
            row.push(Cell::Term("variable", "variable"));
            value = values.as_ref().map(|values| values[variables_seen]);
            variables_seen += 1;
        } else {
            temporaries_seen += 1;
            row.push(Cell::Text(Operand::Temporary(temporaries_seen).show(&symbols)));
            row.push(Cell::Term("temporary", "temporal"));
        }
        let place = Span { start: declaration.offset, end: declaration.offset };
        row.extend(Cell::position(source, place));
        if values.is_some() {
            row.push(value.map_or(Cell::Empty, |value| Cell::Text(value.to_string())));
        }
        row
    };
    Table::new(&columns, recorder.declarations.into_iter().map(row_for))
}

/// A program can have forty million declarations, so this keeps as little of one as it can.
struct Declaration {
    /// Where it is in the source, in bytes.
    offset: u32,
    is_variable: bool,
}

#[derive(Default)]
struct DeclarationRecorder {
    places: Places,
    declarations: Vec<Declaration>,
}

impl Observer for DeclarationRecorder {
    fn matched(&mut self, token: Token) {
        self.places.matched(token);
    }

    fn acted(
        &mut self,
        action: Action,
        takes: &[Record],
        gives: Option<Record>,
        symbols: &Symbols,
    ) {
        self.places.acted(action, takes, gives, symbols);
    }
}

impl Backend for DeclarationRecorder {
    fn emit(&mut self, instruction: Instruction, _: u32, _: &Symbols) {
        if let Instruction::Declare(operand) = instruction {
            self.declarations.push(Declaration {
                offset: self.places.of(instruction).start,
                is_variable: matches!(operand, Operand::Variable(_)),
            });
        }
    }
}

/// Writes the program's three-address code, as the textbook lists it.
pub(crate) fn write_tac(program: Program, out: &mut dyn Write) -> io::Result<()> {
    let mut writer = TacWriter { keywords: program.keywords, out, written: Ok(()) };
    program.translate(&mut writer);
    writer.written
}

struct TacWriter<'a> {
    keywords: Keywords,
    out: &'a mut dyn Write,
    /// Once this is an error, nothing more is written.
    written: io::Result<()>,
}

impl Observer for TacWriter<'_> {}

impl Backend for TacWriter<'_> {
    fn emit(&mut self, instruction: Instruction, _: u32, symbols: &Symbols) {
        if self.written.is_ok()
            && let Some(line) = instruction.show(symbols, self.keywords)
        {
            self.written = writeln!(self.out, "{line}");
        }
    }
}
