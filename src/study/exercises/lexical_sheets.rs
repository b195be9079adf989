//! The automaton's table, the lexemes with their categories, and the symbol table after scanning.

use std::collections::HashSet;

use super::automaton::{self, CLASSES, ERROR, START, STATES, State};
use super::extensions::{Extensions, place_of};
use crate::diagnostic::{Locale, Text, text};
use crate::micro::{KEYWORDS, Keywords, Kind, Program, Token};
use crate::report::{Cell, Column, Fit, NAME, Part, Sheet, Table};
use crate::source::Source;

const STATE: Column = Column::new("state", "estado");

pub(crate) fn automaton_sheet(keywords: Keywords) -> Sheet<'static> {
    Sheet::new(vec![transitions_part(), states_part(keywords)])
}

fn transitions_part() -> Part<'static> {
    let mut columns = vec![STATE];
    for class in CLASSES {
        columns.push(Column::symbol(class.name(Locale::English), class.name(Locale::Spanish)));
    }
    let mut rows = Vec::new();
    for state in STATES {
        let mut row = vec![state_cell(state)];
        for class in CLASSES {
            row.push(automaton::next_state(state, class).map_or(Cell::Empty, Cell::Number));
        }
        rows.push(row);
    }
    Part {
        key: "transitions",
        title: text!("Transition table", "Tabla de transiciones"),
        table: Table::new(&columns, rows),
        fit: Fit::Split,
    }
}

/// The course marks the first state with `-`, and each state that accepts with `+`.
fn state_cell(state: State) -> Cell {
    let mut shown = state.to_string();
    if state == START {
        shown.push('-');
    } else if automaton::is_accepting(state) {
        shown.push('+');
    }
    Cell::Data { shown, json: state.into() }
}

fn states_part(keywords: Keywords) -> Part<'static> {
    let mut rows = Vec::new();
    for state in STATES {
        let token = automaton::token_of(state).map(|kind| kind.name(keywords).to_owned());
        rows.push(vec![
            state_cell(state),
            token.map_or(Cell::Empty, Cell::Text),
            meaning_of(state),
        ]);
    }
    let columns = [STATE, Column::new("token", "token"), Column::new("meaning", "significado")];
    let table = Table::new(&columns, rows);
    Part { key: "states", title: text!("States", "Estados"), table, fit: Fit::Wrap(2) }
}

fn meaning_of(state: State) -> Cell {
    match state {
        START => Cell::Term("start", "inicial"),
        1 => Cell::Term("inside a name", "dentro de un nombre"),
        3 => Cell::Term("inside a constant", "dentro de una constante"),
        11 => Cell::Term("after the colon", "después de los dos puntos"),
        ERROR => Cell::Term("lexical error", "error léxico"),
        _ if automaton::follows_sentinel(state) => Cell::Term(
            "accepts; pushes the sentinel back unless it is sp",
            "acepta; devuelve el centinela si no es sp",
        ),
        _ => Cell::Term("accepts", "acepta"),
    }
}

/// Each lexeme with one of the course's six categories.
pub(crate) fn categories_sheet<'s>(program: Program<'s>, source: &'s Source) -> Sheet<'s> {
    let extensions = Extensions::of(program);
    let rows = valid_tokens(program, &extensions)
        .map(|token| vec![Cell::quoting(source, token.span), category_of(token.kind)]);
    let columns = [Column::new("lexeme", "lexema"), Column::new("category", "categoría")];
    sheet_of_tokens(Table::new(&columns, rows), program, source, &extensions)
}

fn category_of(kind: Kind) -> Cell {
    match kind {
        Kind::Begin | Kind::End | Kind::Read | Kind::Write => {
            Cell::Term("reservedWord", "palabraReservada")
        }
        Kind::Id => Cell::Term("identifier", "identificador"),
        Kind::Constant => Cell::Term("constant", "constante"),
        Kind::Operator(_) | Kind::Bar => Cell::Term("operator", "operador"),
        Kind::Assign => Cell::Term("assignment", "asignación"),
        Kind::LeftParen | Kind::RightParen | Kind::Comma | Kind::Semicolon => {
            Cell::Term("punctuation", "carácterPuntuación")
        }
        Kind::Eof | Kind::Invalid => Cell::Empty,
    }
}

/// The symbol table as the course's scanner leaves it: the keywords, and then each name once.
pub(crate) fn reserved_sheet<'s>(program: Program<'s>, source: &'s Source) -> Sheet<'s> {
    let extensions = Extensions::of(program);
    let keywords = KEYWORDS.map(|keyword| {
        let spelling = keyword.spelling(program.keywords).to_owned();
        vec![Cell::Text(spelling), Cell::Term("reserved", "reservada")]
    });
    let mut seen = HashSet::new();
    let names = valid_tokens(program, &extensions)
        .filter(move |token| token.kind == Kind::Id && seen.insert(token.span.of(program.text)))
        .map(|token| vec![Cell::quoting(source, token.span), Cell::Term("id", "id")]);
    let columns = [NAME, Column::new("attribute", "atributo")];
    let table = Table::new(&columns, keywords.into_iter().chain(names));
    sheet_of_tokens(table, program, source, &extensions)
}

/// The tokens before the first lexical error.
fn valid_tokens<'s>(
    program: Program<'s>,
    extensions: &Extensions,
) -> impl Iterator<Item = Token> + use<'s> {
    extensions.tokens(program).take_while(|token| token.kind != Kind::Invalid)
}

/// The sheet for a table that was made from `valid_tokens`.
fn sheet_of_tokens<'s>(
    table: Table<'s>,
    program: Program,
    source: &Source,
    extensions: &Extensions,
) -> Sheet<'s> {
    let part = Part { key: "rows", title: Text::default(), table, fit: Fit::Wrap(0) };
    let mut sheet = Sheet::new(vec![part]);
    sheet.notes = extensions.notes(source);
    if let Some(invalid) = extensions.tokens(program).find(|token| token.kind == Kind::Invalid) {
        sheet.is_complete = false;
        sheet.notes.push(text!(
            "{place}: the table stops at this text, which is no token of Micro",
            "{place}: la tabla termina en este texto, que no es un token de Micro";
            place = place_of(invalid.span, source)
        ));
    }
    sheet
}
