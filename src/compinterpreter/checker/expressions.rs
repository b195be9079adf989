//! Checks operators, conversions and indexes.

use super::Checker;
use crate::compinterpreter::checked::{Action, Expression, Form, Step, Unary};
use crate::compinterpreter::rules::fault::Fault;
use crate::compinterpreter::rules::types::{ANY, BOOL, DOUBLE, INT, NULL, Type};
use crate::compinterpreter::syntax::token::Kind;
use crate::compinterpreter::syntax::tree as syntax;
use crate::compinterpreter::values::value::Value;
use crate::source::Span;

impl<'a> Checker<'a> {
    pub(super) fn value(&mut self, written: &'a syntax::Expression) -> Expression {
        self.value_for(written, ANY)
    }

    /// The value, converted as on assignment.
    pub(super) fn value_as(&mut self, written: &'a syntax::Expression, target: Type) -> Expression {
        let value = self.value_for(written, target);
        if value.known == target || value.known == NULL || target == ANY {
            return value;
        }
        if !value.known.converts_to(target) {
            return self.wrong_type(written, value.known, target);
        }
        Expression::unary(Unary::Convert(target), value, target, written.span)
    }

    pub(super) fn wrong_type(
        &mut self,
        written: &syntax::Expression,
        found: Type,
        wanted: Type,
    ) -> Expression {
        let broken = self.fault(Fault::Conversion(found, wanted), written.span);
        self.offer_other_quotes(written, wanted);
        broken
    }

    /// The `wanted` type gives a list its type. The caller checks that the value has it.
    pub(super) fn value_for(
        &mut self,
        written: &'a syntax::Expression,
        wanted: Type,
    ) -> Expression {
        let span = written.span;
        match &written.form {
            syntax::Form::Literal(kind) => self.literal(*kind, span),
            syntax::Form::Variable => self.variable(span),
            syntax::Form::Negation(operand) => self.negation(operand, span),
            syntax::Form::Not(operand) => self.not(operand, span),
            syntax::Form::Chain(first, links) => match links[0].operator {
                Kind::And | Kind::Or => self.logic(first, links, span),
                _ => self.chain(first, links, span),
            },
            syntax::Form::Ternary(arms, otherwise) => self.ternary(arms, otherwise, wanted, span),
            syntax::Form::Cast(operand, target) => self.cast(operand, *target, span),
            syntax::Form::Index(vector, indexes) => {
                let vector = self.value(vector);
                self.indexed(vector, indexes, span)
            }
            syntax::Form::List(items) => self.list(items, wanted.element(), span),
            syntax::Form::NewVector(cell, sizes) => self.new_vector(*cell, sizes, span),
            syntax::Form::Call(call) => self.call_for_value(call),
            syntax::Form::Type(_) | syntax::Form::Broken => self.broken(),
        }
    }

    pub(super) fn condition(&mut self, written: &'a syntax::Expression) -> Expression {
        let condition = self.value(written);
        if !may_be_bool(condition.known) {
            return self.fault(Fault::Condition(condition.known), written.span);
        }
        condition
    }

    fn negation(&mut self, operand: &'a syntax::Expression, span: Span) -> Expression {
        let operand = self.value(operand);
        match (&operand.form, operand.known) {
            // The language has no other way to write a negative constant.
            (Form::Constant(Value::Int(number)), _) if *number != i64::MIN => {
                Expression::constant(Value::Int(-number), span)
            }
            (Form::Constant(Value::Double(number)), _) => {
                Expression::constant(Value::Double(-number), span)
            }
            (_, known @ (INT | DOUBLE | ANY)) => {
                Expression::unary(Unary::Negate, operand, known, span.first_byte())
            }
            (_, known) => self.fault(Fault::Operand(known), span.first_byte()),
        }
    }

    fn not(&mut self, operand: &'a syntax::Expression, span: Span) -> Expression {
        let operand = self.value(operand);
        if !may_be_bool(operand.known) {
            self.fault(Fault::Operand(operand.known), span.first_byte());
        }
        Expression::new(Form::Not(Box::new(operand)), BOOL, span)
    }

    fn cast(&mut self, operand: &'a syntax::Expression, target: Type, span: Span) -> Expression {
        let operand = self.value(operand);
        if !operand.known.casts_to(target) {
            return self.fault(Fault::Cast(operand.known, target), span);
        }
        Expression::unary(Unary::Cast(target), operand, target, span)
    }

    /// A run of `&&`, or a run of `||`.
    fn logic(
        &mut self,
        first: &'a syntax::Expression,
        links: &'a [syntax::Link],
        span: Span,
    ) -> Expression {
        let mut operands = vec![self.value(first)];
        let mut left = operands[0].known;
        for link in links {
            let right = self.value(&link.operand);
            if !may_be_bool(left) || !may_be_bool(right.known) {
                self.fault(Fault::Operands(left, right.known), link.span);
            }
            operands.push(right);
            left = BOOL;
        }
        let is_or = links[0].operator == Kind::Or;
        let form = if is_or { Form::Or(operands) } else { Form::And(operands) };
        Expression::new(form, BOOL, span)
    }

    fn chain(
        &mut self,
        first: &'a syntax::Expression,
        links: &'a [syntax::Link],
        span: Span,
    ) -> Expression {
        let mut first = self.value(first);
        let mut left = first.known;
        let mut steps = Vec::with_capacity(links.len());
        for link in links {
            let step = self.step(left, link);
            left = step.known;
            if steps.is_empty()
                && let Some(constant) = self.folded(&first, &step)
            {
                first = constant;
            } else {
                steps.push(step);
            }
        }
        Expression::chain(first, steps, span)
    }

    /// One operator with its right side, after a value of the type `left`.
    fn step(&mut self, left: Type, link: &'a syntax::Link) -> Step {
        let span = link.span;
        if let syntax::Form::Type(tested) = link.operand.form {
            return Step { action: Action::Is(tested), known: BOOL, span };
        }
        let right = self.value(&link.operand);
        match link.operator {
            Kind::Operator(operator) => {
                let known = match operator.result(left, right.known) {
                    Some(result) => result,
                    None => self.fault(Fault::Operands(left, right.known), span).known,
                };
                Step { action: Action::Arithmetic(operator, right), known, span }
            }
            Kind::Comparison(comparison) => {
                if !left.compares_with(right.known) {
                    self.fault(Fault::Operands(left, right.known), span);
                    self.offer_other_quotes(&link.operand, left);
                }
                Step { action: Action::Compare(comparison, right), known: BOOL, span }
            }
            _ => unreachable!("a chain's other operators are `is`, `&&` and `||`"),
        }
    }

    fn ternary(
        &mut self,
        arms: &'a [[syntax::Expression; 2]],
        otherwise: &'a syntax::Expression,
        wanted: Type,
        span: Span,
    ) -> Expression {
        let mut checked_arms = Vec::with_capacity(arms.len());
        let mut types = Vec::new();
        for [condition, value] in arms {
            let condition = self.condition(condition);
            let value = self.value_for(value, wanted);
            types.push(value.known);
            checked_arms.push((condition, value));
        }
        let otherwise = self.value_for(otherwise, wanted);
        types.push(otherwise.known);

        let all_agree = types.iter().all(|branch| *branch == types[0]);
        // If no branch can be what is wanted, the first one's type lets the caller report that.
        let none_fits = !types.iter().any(|branch| branch.converts_to(wanted));
        let known = if all_agree || none_fits { types[0] } else { ANY };
        Expression::new(Form::Ternary(checked_arms, Box::new(otherwise)), known, span)
    }

    /// `vector[…][…]`
    pub(super) fn indexed(
        &mut self,
        vector: Expression,
        indexes: &'a [syntax::Expression],
        span: Span,
    ) -> Expression {
        let mut known = vector.known;
        let mut steps = Vec::with_capacity(indexes.len());
        for index in indexes {
            known = self.cell_type(known, index.span);
            let action = Action::Index(self.index_or_size(index));
            steps.push(Step { action, known, span: index.span });
        }
        Expression::chain(vector, steps, span)
    }

    pub(super) fn cell_type(&mut self, vector: Type, index: Span) -> Type {
        match vector.element() {
            Some(element) => element,
            None if vector == ANY => ANY,
            None => self.fault(Fault::NotAVector(vector), index).known,
        }
    }

    /// A double is allowed, since `/` and `%` give one. The run checks that it has no fraction.
    pub(super) fn index_or_size(&mut self, written: &'a syntax::Expression) -> Expression {
        let value = self.value(written);
        if !value.known.is_number() && value.known != ANY {
            return self.fault(Fault::NotAnIndex(value.known), written.span);
        }
        value
    }
}

fn may_be_bool(known: Type) -> bool {
    matches!(known, BOOL | ANY)
}
