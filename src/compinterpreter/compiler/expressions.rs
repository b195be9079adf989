//! Expressions. Each gives its value in a variable's own register or in the first free one.

use num_bigint::BigInt;

use super::{Compiler, Operand};
use crate::compinterpreter::bytecode::{Constant, Op, Register};
use crate::compinterpreter::rules::fault::Fault;
use crate::compinterpreter::rules::limits::MAX_INTEGER_BITS;
use crate::compinterpreter::rules::types::{
    ANY, BOOL, CHAR, DOUBLE, INT, MAX_DIMENSIONS, NULL, Operator, STRING, Type,
};
use crate::compinterpreter::syntax::scanner::unquoted;
use crate::compinterpreter::syntax::token::Kind;
use crate::compinterpreter::syntax::tree::{Expression, Form, Link};
use crate::compinterpreter::values::value::Absence;
use crate::diagnostic::{Diagnostic, text};
use crate::source::Span;

impl<'a> Compiler<'a> {
    pub(super) fn value(&mut self, expression: &'a Expression) -> Operand {
        self.value_for(expression, ANY)
    }

    /// The value, converted as on assignment.
    pub(super) fn value_as(&mut self, expression: &'a Expression, target: Type) -> Operand {
        let first = self.next_register;
        match self.value_for(expression, target) {
            value if value.declared == target || value.declared == NULL || target == ANY => value,
            Operand { register: from, declared } if declared.converts_to(target) => {
                self.reduce(first, target, expression.span, |to| Op::Convert { target, to, from })
            }
            value => {
                let broken = self.fault(Fault::Conversion(value.declared, target), expression.span);
                self.offer_other_quotes(expression, target);
                broken
            }
        }
    }

    pub(super) fn value_into(&mut self, to: Register, expression: &'a Expression, target: Type) {
        let first = self.next_register;
        let from = self.value_as(expression, target).register;
        self.move_to(to, from, expression.span);
        self.next_register = first;
    }

    /// What is `wanted` gives a list its type, and is not checked here.
    pub(super) fn value_for(&mut self, expression: &'a Expression, wanted: Type) -> Operand {
        let (first, span) = (self.next_register, expression.span);
        match &expression.form {
            Form::Literal(kind) => self.literal(*kind, span),
            Form::Variable => match self.variable(span) {
                Some(variable) => self.load(variable, span),
                None => self.broken(),
            },
            Form::Negation(operand) => match self.value(operand) {
                Operand { register: from, declared: declared @ (INT | DOUBLE | ANY) } => {
                    self.reduce(first, declared, span.first_byte(), |to| Op::Negate { to, from })
                }
                other => self.fault(Fault::Operand(other.declared), span.first_byte()),
            },
            Form::Chain(left, links) if !matches!(links[0].operator, Kind::And | Kind::Or) => {
                self.chain(left, links)
            }
            Form::Chain(..) | Form::Not(_) => self.truth(first, span, |compiler, is_false| {
                compiler.branch(expression, false, is_false)
            }),
            Form::Ternary(arms, otherwise) => self.ternary(arms, otherwise, wanted),
            &Form::Cast(ref operand, target) => match self.value(operand) {
                Operand { register: from, declared } if declared.casts_to(target) => {
                    self.reduce(first, target, span, |to| Op::Cast { target, to, from })
                }
                other => self.fault(Fault::Cast(other.declared, target), span),
            },
            Form::Index(vector, indexes) => self.read_cell(vector, indexes),
            Form::List(items) => self.list(items, wanted.element(), span),
            Form::NewVector(cell, sizes) => self.new_vector(*cell, sizes, span),
            Form::Call(call) => self.call_for_value(call),
            Form::Type(_) | Form::Broken => self.broken(),
        }
    }

    fn literal(&mut self, kind: Kind, span: Span) -> Operand {
        let written = span.of(self.text);
        match kind {
            Kind::Integer if let Ok(value) = written.parse() => {
                self.produce(INT, span, |to| Op::Int { to, value })
            }
            Kind::Integer => {
                // A digit is more than three bits. Parsing a longer number would take a long time.
                let digits = Some(written.trim_start_matches('0'))
                    .filter(|digits| digits.len() as u64 <= MAX_INTEGER_BITS / 3);
                match digits
                    .and_then(|digits| digits.parse::<BigInt>().ok())
                    .filter(|number| number.bits() <= MAX_INTEGER_BITS)
                {
                    Some(number) => self.constant(Constant::Integer(number), INT, span),
                    None => self.fault(Fault::IntegerTooLarge, span),
                }
            }
            Kind::Decimal => match written.parse::<f64>() {
                Ok(value) if value.is_finite() => {
                    self.produce(DOUBLE, span, |to| Op::Double { to, value })
                }
                _ => self.fault(Fault::NotFinite, span),
            },
            Kind::Character => {
                let value = unquoted(written, drop).chars().next().unwrap_or_default();
                self.produce(CHAR, span, |to| Op::Char { to, value })
            }
            Kind::String => self.constant(Constant::String(unquoted(written, drop)), STRING, span),
            Kind::Boolean(value) => self.produce(BOOL, span, |to| Op::Bool { to, value }),
            _ => self.produce(NULL, span, |to| Op::Null { to, why: Absence::Plain }),
        }
    }

    fn constant(&mut self, constant: Constant, declared: Type, span: Span) -> Operand {
        let index = self.program.constants.len() as u32;
        self.program.constants.push(constant);
        self.produce(declared, span, |to| Op::Constant { to, index })
    }

    /// An integer literal that fits in an instruction.
    pub(super) fn small_constant(&self, expression: &Expression) -> Option<i32> {
        matches!(expression.form, Form::Literal(Kind::Integer))
            .then(|| expression.span.of(self.text).parse().ok())?
    }

    pub(super) fn chain(&mut self, start: &'a Expression, links: &'a [Link]) -> Operand {
        let first = self.next_register;
        links.iter().fold(self.value(start), |left, link| {
            match (link.operator, &link.operand.form) {
                (Kind::Operator(operator), _) => self.arithmetic(first, left, operator, link),
                (Kind::Comparison(comparison), _) => {
                    self.truth(first, link.span, |compiler, is_false| {
                        compiler.comparison(left, comparison, link, false, is_false);
                    })
                }
                (_, &Form::Type(tested)) => self.reduce(first, BOOL, link.span, |to| Op::Is {
                    tested,
                    to,
                    from: left.register,
                }),
                _ => unreachable!("`&&` and `||` are conditions"),
            }
        })
    }

    fn arithmetic(
        &mut self,
        first: Register,
        left: Operand,
        operator: Operator,
        link: &'a Link,
    ) -> Operand {
        let (left_type, left, to) = (left.declared, left.register, first);
        let with_small =
            self.small_constant(&link.operand).filter(|_| left_type == INT).and_then(|right| {
                match operator {
                    Operator::Add => Some((INT, Op::AddSmall { to, left, right })),
                    Operator::Subtract => Some((INT, Op::AddSmall { to, left, right: -right })),
                    Operator::Multiply => Some((INT, Op::MultiplySmall { to, left, right })),
                    Operator::Remainder => Some((DOUBLE, Op::RemainderSmall { to, left, right })),
                    _ => None,
                }
            });
        if let Some((result, op)) = with_small {
            return self.reduce(first, result, link.span, |_| op);
        }
        let Operand { register: right, declared: right_type } = self.value(&link.operand);
        let Some(result) = operator.result(left_type, right_type) else {
            return self.fault(Fault::Operands(left_type, right_type), link.span);
        };
        self.reduce(first, result, link.span, |_| match (operator, result) {
            (Operator::Add, INT) => Op::AddInts { to, left, right },
            (Operator::Subtract, INT) => Op::SubtractInts { to, left, right },
            (Operator::Multiply, INT) => Op::MultiplyInts { to, left, right },
            (_, DOUBLE) => Op::OnNumbers { operator, to, left, right },
            _ => Op::Binary { operator, to, left, right },
        })
    }

    fn new_vector(&mut self, cell: Type, sizes: &'a [Expression], span: Span) -> Operand {
        let count = sizes.len() as u32;
        let first_size = self.reserve(count);
        for (to, size) in (first_size..).zip(sizes) {
            let from = self.index_or_size(size);
            self.move_to(to, from, size.span);
        }
        let declared = Type { dimensions: count as u8, ..cell };
        self.reduce(first_size, declared, span, |to| Op::NewVector { cell, to, first_size, count })
    }

    /// With no `element` type from its place, a list takes its first item's, or double among ints.
    fn list(&mut self, items: &'a [Expression], element: Option<Type>, span: Span) -> Operand {
        let count = items.len() as u32;
        let first = self.reserve(count);
        let mut types = Vec::new();
        for (to, item) in (first..).zip(items) {
            let value = self.value_for(item, element.unwrap_or(ANY));
            self.move_to(to, value.register, item.span);
            self.next_register = first + count;
            types.push(value.declared);
        }
        let element = element.unwrap_or_else(|| {
            match types.iter().find(|found| !matches!(**found, NULL | ANY)) {
                Some(&INT) if types.contains(&DOUBLE) => DOUBLE,
                found => found.copied().unwrap_or(NULL),
            }
        });
        if element.dimensions == MAX_DIMENSIONS {
            let message = text!(
                "this list has more than two dimensions",
                "esta lista tiene más de dos dimensiones"
            );
            return self.error(Diagnostic::error("C317", span, message));
        }
        if let Some((found, item)) =
            types.into_iter().zip(items).find(|(found, _)| !found.converts_to(element))
        {
            let broken = self.fault(Fault::Conversion(found, element), item.span);
            self.offer_other_quotes(item, element);
            return broken;
        }
        self.reduce(first, element.vector(), span, |to| Op::List { element, to, first, count })
    }
}
