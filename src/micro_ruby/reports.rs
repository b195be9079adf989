//! The syntax tree and the symbol table as reports.

use super::evaluator::{Routine, show};
use super::syntax::{Expression, Function, Statement};
use crate::diagnostic::Locale;
use crate::report::{COLUMN, Cell, KIND, LINE, NAME, NodeKind, SCOPE, Table, Tree, VALUE};
use crate::source::{Source, Span};

pub(super) fn tree(functions: &[Function], text: &str, locale: Locale) -> Tree {
    let mut tree = Tree::default();
    tree.open(locale.pick("program", "programa"), Span::default());
    for function in functions {
        tree.open(locale.pick("function", "función"), function.name);
        token(&mut tree, function.name, text);
        if let Some(&first) = function.parameters.first() {
            tree.open(locale.pick("parameters", "parámetros"), first);
            for &name in &function.parameters {
                token(&mut tree, name, text);
            }
            tree.close();
        }
        for statement in &function.statements {
            match statement {
                Statement::Assign(name, value) => {
                    tree.open("=", *name);
                    token(&mut tree, *name, text);
                    expression(&mut tree, value, text, locale);
                }
                Statement::Return(keyword, value) => {
                    tree.open("return", *keyword);
                    expression(&mut tree, value, text, locale);
                }
            }
            tree.close();
        }
        tree.close();
    }
    tree
}

fn token(tree: &mut Tree, span: Span, text: &str) {
    tree.leaf(NodeKind::Token, span.of(text).to_owned(), span);
}

fn expression(tree: &mut Tree, value: &Expression, text: &str, locale: Locale) {
    match value {
        Expression::Number(span) | Expression::Variable(span) => token(tree, *span, text),
        Expression::Negation(sign, operand) => {
            tree.open("-", *sign);
            expression(tree, operand, text, locale);
            tree.close();
        }
        Expression::Call(name, arguments) => {
            tree.open(locale.pick("call", "llamada"), *name);
            token(tree, *name, text);
            for argument in arguments {
                expression(tree, argument, text, locale);
            }
            tree.close();
        }
        Expression::Chain(first, rest) => {
            let operators: Vec<_> = rest.iter().map(|(sign, _)| *sign).collect();
            tree.chain(&operators, text, |tree, index| {
                let operand = if index == 0 { first } else { &rest[index - 1].1 };
                expression(tree, operand, text, locale);
            });
        }
    }
}

/// `values` has each variable's last value, by function and slot.
pub(super) fn symbols<'s>(
    functions: &[Function],
    routines: &[Routine],
    values: &[Vec<Option<f64>>],
    source: &'s Source,
) -> Table<'s> {
    let row = |name: Span, kind, scope, value: Option<f64>| {
        let [line, column] = Cell::position(source, name);
        let value = value.map_or(Cell::Empty, |value| Cell::Text(show(value)));
        vec![Cell::quoting(source, name), kind, scope, value, line, column]
    };
    let mut rows = Vec::new();
    for ((function, routine), values) in functions.iter().zip(routines).zip(values) {
        let global = Cell::Term("global", "global");
        rows.push(row(function.name, Cell::Term("function", "función"), global, None));
        for (slot, (&name, &value)) in routine.variables.iter().zip(values).enumerate() {
            let kind = if slot < routine.parameters {
                Cell::Term("parameter", "parámetro")
            } else {
                Cell::Term("variable", "variable")
            };
            rows.push(row(name, kind, Cell::quoting(source, function.name), value));
        }
    }
    Table::new(&[NAME, KIND, SCOPE, VALUE, LINE, COLUMN], rows)
}
