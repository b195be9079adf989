//! `show tokens`, `show symbols` and `show tac` for Micro.

use std::io::{self, Write};

use crate::micro::{
    Action, Backend, Instruction, Keywords, Kind, Observer, Operand, Places, Program, Record,
    Symbols, Token,
};
use crate::report::{COLUMN, Cell, KIND, LINE, NAME, Table, VALUE, token_table};
use crate::source::{Source, Span};

pub(crate) fn tokens<'s>(program: Program<'s>, source: &'s Source) -> Table<'s> {
    let end = Span::new(program.text.len(), program.text.len());
    let tokens =
        program.scanner().tokens().map(|token| (token.kind, token.span)).chain([(Kind::Eof, end)]);
    token_table(
        source,
        tokens.map(move |(kind, span)| (Cell::Text(kind.name(program.keywords).into()), span)),
    )
}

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
    #[derive(Default)]
    struct Declarations {
        places: Places,
        /// Where each is declared, and whether it is a variable. There can be forty million.
        found: Vec<(u32, bool)>,
    }
    impl Observer for Declarations {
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
    impl Backend for Declarations {
        fn emit(&mut self, instruction: Instruction, _: u32, _: &Symbols) {
            if let Instruction::Declare(operand) = instruction {
                self.found.push((
                    self.places.of(instruction).start,
                    matches!(operand, Operand::Variable(_)),
                ));
            }
        }
    }

    let (mut symbols, mut declarations) = (Symbols::default(), Declarations::default());
    program.translate_with(&mut symbols, &mut declarations);
    let mut columns = vec![NAME, KIND, LINE, COLUMN];
    columns.extend(values.is_some().then_some(VALUE));
    let (mut variables, mut temporaries) = (0.., 1..);
    let rows = declarations.found.into_iter().map(move |(start, is_variable)| {
        let index = if is_variable { variables.next() } else { None };
        let (name, kind) = match index {
            Some(index) => (symbols.name_at(index).to_owned(), Cell::Term("variable", "variable")),
            None => {
                let temporary = Operand::Temporary(temporaries.next().unwrap_or_default());
                (temporary.show(&symbols), Cell::Term("temporary", "temporal"))
            }
        };
        let [line, column] = Cell::position(source, Span { start, end: start });
        let value =
            |values: &Vec<i64>| index.map_or(Cell::Empty, |at| Cell::Text(values[at].to_string()));
        let mut row = vec![Cell::Text(name), kind, line, column];
        row.extend(values.as_ref().map(value));
        row
    });
    Table::new(&columns, rows)
}

/// The textbook's listing.
pub(crate) fn write_tac(program: Program, out: &mut dyn Write) -> io::Result<()> {
    struct Listing<'a> {
        keywords: Keywords,
        out: &'a mut dyn Write,
        written: io::Result<()>,
    }
    impl Observer for Listing<'_> {}
    impl Backend for Listing<'_> {
        fn emit(&mut self, instruction: Instruction, _: u32, symbols: &Symbols) {
            if self.written.is_ok()
                && let Some(line) = instruction.show(symbols, self.keywords)
            {
                self.written = writeln!(self.out, "{line}");
            }
        }
    }

    let mut listing = Listing { keywords: program.keywords, out, written: Ok(()) };
    program.translate(&mut listing);
    listing.written
}
