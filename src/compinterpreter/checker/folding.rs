//! Works out arithmetic on constants, such as `4 / 3 * 3.14` or `2 ^ 31`, before the run.
//!
//! That is sound because it is the arithmetic of the run itself, and a constant has no effect. An
//! operation that fails, or that needs a big integer, is left to the run.
//! Without this, `volumes.ci` takes twice as long.

use super::Checker;
use crate::compinterpreter::checked::{Action, Expression, Form, Step};
use crate::compinterpreter::rules::types::DOUBLE;
use crate::compinterpreter::values::numbers;
use crate::compinterpreter::values::value::Value;

impl Checker<'_> {
    /// The constant that results from applying `step` to `left`, if it can be known now.
    pub(super) fn folded(&self, left: &Expression, step: &Step) -> Option<Expression> {
        let Action::Arithmetic(operator, right) = &step.action else { return None };
        let result = match (number_in(left)?, number_in(right)?) {
            (a, b) if step.known == DOUBLE => self.heap.on_doubles(*operator, a, b).ok()?,
            (Value::Int(a), Value::Int(b)) => {
                Value::Int(numbers::on_small_integers(*operator, a, b)?)
            }
            _ => return None,
        };
        Some(Expression::constant(result, left.span.to(right.span)))
    }
}

fn number_in(expression: &Expression) -> Option<Value> {
    match expression.form {
        Form::Constant(number @ (Value::Int(_) | Value::Double(_))) => Some(number),
        _ => None,
    }
}
