//! The typed instructions that compute, for ints of 64 bits and for doubles.

use super::{Done, Processor};
use crate::compinterpreter::bytecode::{Operands, Slot, UnaryOperands};
use crate::compinterpreter::rules::types::Operator;
use crate::compinterpreter::values::numbers::{character, is_exact, round_half_up};
use crate::compinterpreter::values::packed::Packed;
use crate::compinterpreter::values::value::Value;

impl Processor<'_> {
    /// For a `+` on strings, and for operands whose types only the run can tell, as after
    /// `if (c) n / 2 : 1`. Two numbers get the typed form that their types would have picked.
    /// Without this, `mixed.ci` takes three times as long.
    #[inline(always)]
    pub(super) fn on_any_types(&mut self, operator: Operator, operands: &Operands) -> Done {
        let left = self.get(operands.left);
        let right = self.get(operands.right);
        if !left.is_number() || !right.is_number() {
            if operator != Operator::Add {
                return None;
            }
            let joined = self.heap.join_usual(left, right)?;
            return self.give_packed(operands.to, joined);
        }
        let are_ints = left.int().is_some() && right.int().is_some();
        match operator {
            Operator::Add if are_ints => self.on_ints(operands, i64::checked_add),
            Operator::Subtract if are_ints => self.on_ints(operands, i64::checked_sub),
            Operator::Multiply if are_ints => self.on_ints(operands, i64::checked_mul),
            Operator::Add => self.on_doubles(operands, |a, b| a + b),
            Operator::Subtract => self.on_doubles(operands, |a, b| a - b),
            Operator::Multiply => self.on_doubles(operands, |a, b| a * b),
            Operator::Divide => self.on_doubles(operands, |a, b| a / b),
            Operator::Remainder => self.remainder(operands),
            Operator::Power | Operator::Root => None,
        }
    }

    /// `compute` gives `None` when the result does not fit in 64 bits.
    #[inline(always)]
    pub(super) fn on_ints(
        &mut self,
        operands: &Operands,
        compute: impl Fn(i64, i64) -> Option<i64>,
    ) -> Done {
        let left = self.get(operands.left).small()?;
        let right = self.get(operands.right).small()?;
        self.give(operands.to, Value::Int(compute(left, right)?))
    }

    /// Every fault of these operators, also a division by zero, shows as a result that is not finite.
    #[inline(always)]
    pub(super) fn on_doubles(
        &mut self,
        operands: &Operands,
        compute: impl Fn(f64, f64) -> f64,
    ) -> Done {
        // Two doubles are by far the most usual, so they get a way of their own.
        if let Some(left) = self.get(operands.left).double()
            && let Some(right) = self.get(operands.right).double()
        {
            return self.give_if_finite(operands.to, compute(left, right));
        }
        let left = exact_double(self.get(operands.left))?;
        let right = exact_double(self.get(operands.right))?;
        self.give_if_finite(operands.to, compute(left, right))
    }

    #[inline(always)]
    fn give_if_finite(&mut self, to: Slot, result: f64) -> Done {
        // Zero times a finite number is zero, and times any other is NaN.
        if (result * 0.0).is_nan() { None } else { self.give(to, Value::Double(result)) }
    }

    /// The remainder of two whole numbers, which is far quicker to find than that of two doubles.
    /// The divisor is below 2^53, and so the remainder is the same as an int and as a double.
    #[inline(always)]
    pub(super) fn remainder_of_ints(&self, left: Slot, right: Slot) -> Option<i64> {
        let right = self.get(right);
        let dividend = exact_int(self.get(left))?;
        let divisor = exact_int(right)?;
        // Beside a double, an int first becomes a double too, and may lose digits.
        let keeps_its_digits = right.int().is_some() || is_exact(dividend);
        (keeps_its_digits && divisor > 0 && is_exact(divisor)).then(|| dividend % divisor)
    }

    #[inline(always)]
    pub(super) fn remainder(&mut self, operands: &Operands) -> Done {
        match self.remainder_of_ints(operands.left, operands.right) {
            Some(remainder) => self.give(operands.to, Value::Double(remainder as f64)),
            None => self.on_doubles(operands, |a, b| a % b),
        }
    }

    #[inline(always)]
    pub(super) fn whole_remainder(&mut self, operands: &Operands) -> Done {
        let remainder = self.remainder_of_ints(operands.left, operands.right)?;
        self.give(operands.to, Value::Int(remainder))
    }

    #[inline(always)]
    pub(super) fn whole_quotient(&mut self, operands: &Operands) -> Done {
        let left = self.get(operands.left);
        let right = self.get(operands.right);
        // Below 2^53, a quotient of doubles never rounds up to the next whole number.
        if let (Some(dividend), Some(divisor)) = (left.int(), right.int())
            && divisor > 0
            && is_exact(dividend)
        {
            return self.give(operands.to, Value::Int(dividend / divisor));
        }
        let quotient = exact_double(left)? / exact_double(right)?;
        self.give(operands.to, Value::Int(whole_part(quotient)?))
    }

    #[inline(always)]
    pub(super) fn add_remainder(&mut self, operands: &Operands, addend: Slot) -> Done {
        let remainder = self.remainder_of_ints(operands.left, operands.right)?;
        let addend = self.get(addend).int_or_char()?;
        // Doubles add exactly while the numbers and their sum are below 2^53.
        if !is_exact(addend) || !is_exact(remainder + addend) {
            return None;
        }
        // The `%`, the `+` and the conversion that follow have nothing left to do.
        self.counter += 3;
        self.give(operands.to, Value::Int(remainder + addend))
    }

    #[inline(always)]
    pub(super) fn negate(&mut self, operands: &UnaryOperands) -> Done {
        let operand = self.get(operands.from);
        match operand.unpack() {
            Value::Int(number) => self.give(operands.to, Value::Int(number.checked_neg()?)),
            Value::Double(number) => self.give(operands.to, Value::Double(-number)),
            _ => None,
        }
    }

    #[inline(always)]
    pub(super) fn number_to_int(&mut self, operands: &UnaryOperands) -> Done {
        let operand = self.get(operands.from);
        match operand.double() {
            Some(number) => self.give(operands.to, Value::Int(whole_part(number)?)),
            None => self.give(operands.to, Value::Int(operand.int()?)),
        }
    }

    #[inline(always)]
    pub(super) fn number_to_double(&mut self, operands: &UnaryOperands) -> Done {
        let operand = self.get(operands.from);
        match operand.int() {
            Some(number) => self.give(operands.to, Value::Double(number as f64)),
            None => self.give(operands.to, Value::Double(operand.double()?)),
        }
    }

    #[inline(always)]
    pub(super) fn round(&mut self, operands: &UnaryOperands) -> Done {
        match self.get(operands.from).double() {
            Some(number) => self.give(operands.to, Value::Int(whole_part(round_half_up(number))?)),
            None => self.number_to_int(operands),
        }
    }

    #[inline(always)]
    pub(super) fn code_to_int(&mut self, operands: &UnaryOperands) -> Done {
        let code = self.get(operands.from).small()?;
        self.give(operands.to, Value::Int(code))
    }

    #[inline(always)]
    pub(super) fn char_to_double(&mut self, operands: &UnaryOperands) -> Done {
        let code = self.get(operands.from).small()?;
        self.give(operands.to, Value::Double(code as f64))
    }

    #[inline(always)]
    pub(super) fn int_to_char(&mut self, operands: &UnaryOperands) -> Done {
        let code = self.get(operands.from).int()?;
        self.give(operands.to, Value::Char(character(code)?))
    }
}

/// A number, a char or a bool as a double, if that loses nothing.
#[inline(always)]
pub(super) fn exact_double(value: Packed) -> Option<f64> {
    if let Some(number) = value.double() {
        return Some(number);
    }
    let number = value.small()?;
    is_exact(number).then_some(number as f64)
}

/// An int or a double as a 64-bit integer, if that loses nothing.
#[inline(always)]
pub(super) fn exact_int(value: Packed) -> Option<i64> {
    if let Some(number) = value.int() {
        return Some(number);
    }
    let number = value.double()?;
    let whole = number as i64;
    (is_exact(whole) && whole as f64 == number).then_some(whole)
}

/// `None` for a number that is not finite, or whose whole part may not fit in 64 bits.
#[inline(always)]
fn whole_part(number: f64) -> Option<i64> {
    if number.abs() < i64::MAX as f64 { Some(number as i64) } else { None }
}
