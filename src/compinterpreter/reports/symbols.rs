//! The symbol table as a report: one row for each declaration, with its last value.

use crate::compinterpreter::checked::{Symbol, SymbolKind};
use crate::compinterpreter::values::heap::Heap;
use crate::compinterpreter::values::value::Value;
use crate::report::{COLUMN, Cell, Column, KIND, LINE, NAME, SCOPE, Table, VALUE};
use crate::source::Source;

/// A longer value is cut here.
const MAX_VALUE_BYTES: usize = 10_000;

pub(crate) fn table<'s>(
    symbols: Vec<Symbol>,
    values: Vec<Option<Value>>,
    heap: Heap,
    source: &'s Source,
) -> Table<'s> {
    let mut declarations: Vec<_> = symbols.into_iter().zip(values).collect();
    declarations.sort_by_key(|(symbol, _)| symbol.name.start);
    let row = move |(symbol, value): (Symbol, Option<Value>)| {
        let kind = match (symbol.kind, symbol.declared) {
            (SymbolKind::Variable, Some(declared)) if declared.dimensions > 0 => {
                Cell::Term("vector", "vector")
            }
            (SymbolKind::Variable, _) => Cell::Term("variable", "variable"),
            (SymbolKind::Constant, _) => Cell::Term("constant", "constante"),
            (SymbolKind::Parameter, _) => Cell::Term("parameter", "parámetro"),
            (SymbolKind::Function, Some(_)) => Cell::Term("function", "función"),
            (SymbolKind::Function, None) => Cell::Term("method", "método"),
        };
        let [line, column] = Cell::position(source, symbol.name);
        let declared = match symbol.declared {
            Some(declared) => declared.to_string(),
            None => "void".to_owned(),
        };
        let scope = match symbol.owner {
            Some(function) => Cell::quoting(source, function),
            None => Cell::Term("global", "global"),
        };
        let value = match value {
            Some(value) => Cell::Text(shown(value, &heap)),
            None => Cell::Empty,
        };
        let name = Cell::quoting(source, symbol.name);
        vec![name, kind, Cell::Text(declared), scope, value, line, column]
    };
    let columns = [NAME, KIND, Column::new("type", "tipo"), SCOPE, VALUE, LINE, COLUMN];
    Table::new(&columns, declarations.into_iter().map(row))
}

fn shown(value: Value, heap: &Heap) -> String {
    let mut bytes = [0; MAX_VALUE_BYTES];
    let mut room = &mut bytes[..];
    let fits = heap.write(value, &mut room).is_ok();
    let length = MAX_VALUE_BYTES - room.len();
    // The cut may fall inside a character, which is then left out.
    let mut text: String = bytes[..length].utf8_chunks().map(|chunk| chunk.valid()).collect();
    if !fits {
        text.push('…');
    }
    text
}
