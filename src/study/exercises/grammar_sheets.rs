//! The numbered productions, and the sets and the table of LL(1).

use serde_json::json;

use super::bnf::{self, EMPTY, Rule};
use super::ll1::{Analysis, Set, TERMINALS};
use crate::diagnostic::{Text, text};
use crate::micro::Keywords;
use crate::micro::grammar::Item;
use crate::report::{Cell, Column, Fit, NUMBER, Part, Sheet, Table, joined_symbols};

const PRODUCTION: Column = Column::new("production", "producción");
const NONTERMINAL: Column = Column::new("nonterminal", "no terminal");

/// The course's grammar as the course writes it, with `{ … }`.
pub(crate) fn grammar_sheet(keywords: Keywords) -> Sheet<'static> {
    let mut productions = Vec::new();
    for production in bnf::course_productions() {
        let right = words_of(production.right, keywords);
        productions.push(production_cell(production.left.name(keywords), &right));
    }
    sheet_of_productions(productions)
}

fn words_of(items: &[Item], keywords: Keywords) -> Vec<&'static str> {
    let mut words = Vec::new();
    for item in items {
        match *item {
            Item::Call(symbol) => words.push(symbol.name(keywords)),
            Item::Match(kind) => words.push(kind.spelling(keywords)),
            Item::Act(action) => words.push(action.name(keywords)),
            Item::Repeated(inside) => {
                words.push("{");
                words.extend(words_of(inside, keywords));
                words.push("}");
            }
            // Only extensions are optional.
            Item::Optional(_) => {}
        }
    }
    words
}

pub(crate) fn bnf_sheet(keywords: Keywords) -> Sheet<'static> {
    sheet_of_productions(bnf::rules().iter().map(|rule| rule_cell(rule, keywords)).collect())
}

fn sheet_of_productions(productions: Vec<Cell>) -> Sheet<'static> {
    let rows = (1..).zip(productions).map(|(number, cell)| vec![Cell::Number(number), cell]);
    let table = Table::new(&[NUMBER, PRODUCTION], rows);
    Sheet::new(vec![Part { key: "productions", title: Text::default(), table, fit: Fit::Wrap(1) }])
}

fn rule_cell(rule: &Rule, keywords: Keywords) -> Cell {
    let right: Vec<&str> = rule.right.iter().map(|symbol| symbol.name(keywords)).collect();
    production_cell(rule.left.name(keywords), &right)
}

fn production_cell(left: &str, right: &[&str]) -> Cell {
    let mut words = vec![left, "->"];
    words.extend(right);
    if right.is_empty() {
        words.push(EMPTY);
    }
    Cell::Data { shown: joined_symbols(&words), json: json!({ "left": left, "right": right }) }
}

pub(crate) fn ll1_sheet(keywords: Keywords) -> Sheet<'static> {
    let analysis = Analysis::new();
    Sheet::new(vec![
        sets_part(&analysis, keywords),
        predict_part(&analysis, keywords),
        table_part(&analysis, keywords),
    ])
}

fn sets_part(analysis: &Analysis, keywords: Keywords) -> Part<'static> {
    let mut rows = Vec::new();
    for (index, head) in analysis.heads.iter().enumerate() {
        rows.push(vec![
            Cell::Text(head.name(keywords).to_owned()),
            set_cell(&analysis.first[index], keywords),
            set_cell(&analysis.follow[index], keywords),
        ]);
    }
    let columns =
        [NONTERMINAL, Column::new("first", "primero"), Column::new("follow", "siguiente")];
    Part {
        key: "sets",
        title: text!("First and Follow sets", "Conjuntos Primero y Siguiente"),
        table: Table::new(&columns, rows),
        fit: Fit::Wrap(2),
    }
}

fn predict_part(analysis: &Analysis, keywords: Keywords) -> Part<'static> {
    let mut rows = Vec::new();
    for (number, rule) in (1..).zip(&analysis.rules) {
        let predict = set_cell(&analysis.predict(rule), keywords);
        rows.push(vec![Cell::Number(number), rule_cell(rule, keywords), predict]);
    }
    Part {
        key: "predict",
        title: text!("Predict sets", "Conjuntos Predice"),
        table: Table::new(&[NUMBER, PRODUCTION, Column::new("predict", "predice")], rows),
        fit: Fit::Wrap(1),
    }
}

/// The members stand between braces with no commas, since the comma is itself a terminal.
fn set_cell(set: &Set, keywords: Keywords) -> Cell {
    let mut members: Vec<&str> =
        set.terminals.iter().map(|&index| TERMINALS[index].spelling(keywords)).collect();
    if set.has_empty {
        members.push(EMPTY);
    }
    let words = [&["{"], members.as_slice(), &["}"]].concat();
    Cell::Data { shown: joined_symbols(&words), json: members.into() }
}

fn table_part(analysis: &Analysis, keywords: Keywords) -> Part<'static> {
    let mut columns = vec![NONTERMINAL];
    for terminal in TERMINALS {
        let spelling = terminal.spelling(keywords);
        columns.push(Column::symbol(spelling, spelling));
    }
    let mut rows = Vec::new();
    for &head in &analysis.heads {
        let mut row = vec![Cell::Text(head.name(keywords).to_owned())];
        for terminal in TERMINALS {
            let rule = analysis.rule_for(head, terminal);
            row.push(rule.map_or(Cell::Empty, |index| Cell::Number(index as u32 + 1)));
        }
        rows.push(row);
    }
    let table = Table::new(&columns, rows);
    Part { key: "table", title: text!("LL(1) table", "Tabla LL(1)"), table, fit: Fit::Split }
}
