//! The symbol table as a report: one row for each declaration, with its last value.

use crate::compinterpreter::bytecode::{Symbol, SymbolKind};
use crate::compinterpreter::values::value::Value;
use crate::report::{COLUMN, Cell, Column, KIND, LINE, NAME, SCOPE, Table, VALUE};
use crate::source::Source;

/// A longer value is cut here.
const MAX_VALUE_BYTES: usize = 10_000;

pub(crate) fn table<'s>(
    symbols: Vec<Symbol>,
    values: Vec<Option<Value>>,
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
        vec![
            Cell::quoting(source, symbol.name),
            kind,
            Cell::Text(symbol.declared.map_or("void".into(), |declared| declared.to_string())),
            symbol
                .owner
                .map_or(Cell::Term("global", "global"), |owner| Cell::quoting(source, owner)),
            value.as_ref().map_or(Cell::Empty, |value| Cell::Text(shown(value))),
            line,
            column,
        ]
    };
    let columns = [NAME, KIND, Column::new("type", "tipo"), SCOPE, VALUE, LINE, COLUMN];
    Table::new(&columns, declarations.into_iter().map(row))
}

fn shown(value: &Value) -> String {
    let mut bytes = [0; MAX_VALUE_BYTES];
    let mut room = &mut bytes[..];
    let ellipsis = if value.write(&mut room).is_ok() { "" } else { "…" };
    let length = MAX_VALUE_BYTES - room.len();
    bytes[..length].utf8_chunks().map(|chunk| chunk.valid()).chain([ellipsis]).collect()
}
