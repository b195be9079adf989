//! Checks the expressions that make a value: literals, lists and `new vector`.

use num_bigint::BigInt;

use super::Checker;
use crate::compinterpreter::checked::{Expression, Form};
use crate::compinterpreter::rules::fault::Fault;
use crate::compinterpreter::rules::limits::MAX_INTEGER_BITS;
use crate::compinterpreter::rules::types::{
    ANY, CHAR, DOUBLE, INT, MAX_DIMENSIONS, NULL, STRING, Type,
};
use crate::compinterpreter::syntax::scanner::{MAX_ERRORS, unquoted};
use crate::compinterpreter::syntax::token::Kind;
use crate::compinterpreter::syntax::tree as syntax;
use crate::compinterpreter::values::heap::Heap;
use crate::compinterpreter::values::numbers;
use crate::compinterpreter::values::value::Value;
use crate::source::Span;

impl<'a> Checker<'a> {
    pub(super) fn literal(&mut self, kind: Kind, span: Span) -> Expression {
        match literal_value(kind, span.of(self.text), &mut self.heap) {
            Ok(value) => Expression::constant(value, span),
            Err(fault) => self.fault(fault, span),
        }
    }

    pub(super) fn new_vector(
        &mut self,
        cell: Type,
        sizes: &'a [syntax::Expression],
        span: Span,
    ) -> Expression {
        let known = Type { dimensions: sizes.len() as u8, ..cell };
        let sizes = sizes.iter().map(|size| self.index_or_size(size)).collect();
        Expression::new(Form::NewVector(cell, sizes), known, span)
    }

    /// `wanted_cell` is the cells' type, if the list is written for a vector whose type is declared.
    /// Otherwise the items decide that type.
    pub(super) fn list(
        &mut self,
        written: &'a [syntax::Expression],
        wanted_cell: Option<Type>,
        span: Span,
    ) -> Expression {
        let mut items = Vec::with_capacity(written.len());
        for item in written {
            items.push(self.value_for(item, wanted_cell.unwrap_or(ANY)));
        }
        if wanted_cell.is_none() {
            give_rows_one_type(&mut items);
        }
        let cell =
            wanted_cell.unwrap_or_else(|| Type::of_items(items.iter().map(|item| item.known)));
        if cell.dimensions == MAX_DIMENSIONS {
            return self.fault(Fault::TooManyDimensions, span);
        }
        if let Some(at) = items.iter().position(|item| !item.known.converts_to(cell)) {
            return self.wrong_type(&written[at], items[at].known, cell);
        }
        if wanted_cell.is_none() && items.iter().any(|item| item.known == ANY) {
            return Expression::new(Form::List(ANY, items), ANY, span);
        }
        Expression::new(Form::List(cell, items), cell.vector(), span)
    }

    /// Adds a fix to the error that was just reported about the value's type: `'a'` for `"a"`, or
    /// the reverse.
    pub(super) fn offer_other_quotes(&mut self, value: &syntax::Expression, wanted: Type) {
        if !matches!(value.form, syntax::Form::Literal(_)) || self.errors.len() > MAX_ERRORS {
            return;
        }
        let written = value.span.of(self.text);
        let quote = if wanted == STRING && written.starts_with('\'') {
            "\""
        } else if wanted == CHAR && written.starts_with('"') {
            "'"
        } else {
            return;
        };
        if unquoted(written).chars().count() != 1 {
            return;
        }
        let inside = &written[1..written.len() - 1];
        let escape = if inside == quote { "\\" } else { "" };
        if let Some(error) = self.errors.pop() {
            let requoted = format!("{quote}{escape}{inside}{quote}");
            self.errors.push(error.at(value.span).write(&requoted));
        }
    }
}

/// Makes `[[1, 2], [2.5], []]` a matrix of doubles. Only a row that is written as a list can change its
/// type, since any other vector may be shared.
fn give_rows_one_type(rows: &mut [Expression]) {
    let common = Type::of_items(rows.iter().filter_map(|row| row.known.element()));
    for row in rows {
        let Form::List(cell, items) = &mut row.form else { continue };
        let can_widen = *cell == NULL || (*cell == INT && common == DOUBLE);
        if can_widen && items.iter().all(|item| item.known.converts_to(common)) {
            *cell = common;
            row.known = common.vector();
        }
    }
}

fn literal_value(kind: Kind, written: &str, heap: &mut Heap) -> Result<Value, Fault> {
    // The scanner has already reported any unknown escape.
    let text = || unquoted(written);
    match kind {
        Kind::Integer => integer(written, heap),
        Kind::Decimal => numbers::finite(written.parse().unwrap_or(f64::NAN)),
        Kind::Character => Ok(Value::Char(text().chars().next().unwrap_or_default())),
        Kind::String => heap.new_string(text()),
        Kind::Boolean(truth) => Ok(Value::Bool(truth)),
        _ => Ok(Value::NULL),
    }
}

fn integer(digits: &str, heap: &mut Heap) -> Result<Value, Fault> {
    if let Ok(small) = digits.parse() {
        return Ok(Value::Int(small));
    }
    // A digit is more than three bits. Refusing here spares the long time that parsing would take.
    let digits = digits.trim_start_matches('0');
    if digits.len() as u64 > MAX_INTEGER_BITS / 3 {
        return Err(Fault::IntegerTooLarge);
    }
    heap.new_integer(digits.parse::<BigInt>().expect("the scanner has seen only digits"))
}
