//! The instructions that compare and jump.

use super::arithmetic::exact_double;
use super::{DONE, Done, Processor, short_string};
use crate::compinterpreter::bytecode::{Address, Branch, Slot};
use crate::compinterpreter::rules::outcomes::Outcomes;
use crate::compinterpreter::values::numbers::is_exact;
use crate::compinterpreter::values::packed::Packed;
use crate::compinterpreter::values::value::Value;

impl Processor<'_> {
    /// Every loop and every recursion passes here, so this is where the fuel is used.
    #[inline(always)]
    pub(super) fn jump(&mut self, target: Address) -> Done {
        self.counter = target as usize;
        self.fuel -= 1;
        if self.fuel == 0 { None } else { DONE }
    }

    #[inline(always)]
    pub(super) fn jump_if(&mut self, is_taken: bool, target: Address) -> Done {
        if is_taken { self.jump(target) } else { DONE }
    }

    #[inline(always)]
    pub(super) fn return_from_call(&mut self, from: Slot) -> Done {
        let result = self.usable(from)?;
        let call = self.calls.leave(self.bytecode, &mut self.window);
        self.counter = call.address as usize + 1;
        self.give_packed(call.to, result)
    }

    #[inline(always)]
    pub(super) fn branch_ints(&mut self, branch: &Branch) -> Done {
        let is_taken = compare_ints(branch.when, self.get(branch.left), self.get(branch.right))?;
        self.jump_if(is_taken, branch.target)
    }

    #[inline(always)]
    pub(super) fn branch_doubles(&mut self, branch: &Branch) -> Done {
        let is_taken = compare_doubles(branch.when, self.get(branch.left), self.get(branch.right))?;
        self.jump_if(is_taken, branch.target)
    }

    /// For operands whose types only the run can tell. Any two numbers may be compared.
    #[inline(always)]
    pub(super) fn branch_numbers(&mut self, branch: &Branch) -> Done {
        let are_numbers = self.get(branch.left).is_number() && self.get(branch.right).is_number();
        if are_numbers { self.branch_doubles(branch) } else { None }
    }

    #[inline(always)]
    pub(super) fn branch_strings(&mut self, branch: &Branch) -> Done {
        let is_taken =
            self.compare_strings(branch.when, self.get(branch.left), self.get(branch.right))?;
        self.jump_if(is_taken, branch.target)
    }

    #[inline(always)]
    fn compare_strings(&self, when: Outcomes, left: Packed, right: Packed) -> Option<bool> {
        let order = match self.heap.order_by_heads(left.string()?, right.string()?) {
            Some(order) => order,
            None => self.heap.order_of_strings(short_string(left)?, right.string()?),
        };
        Some(when.include(order.into()))
    }

    /// One side is known to be null.
    #[inline(always)]
    pub(super) fn branch_on_null(&mut self, branch: &Branch) -> Done {
        let left = self.usable(branch.left)?;
        let right = self.usable(branch.right)?;
        let are_both = left.is_null() && right.is_null();
        let outcome = if are_both { Outcomes::BOTH_NULL } else { Outcomes::ONE_NULL };
        self.jump_if(branch.when.include(outcome), branch.target)
    }

    #[inline(always)]
    pub(super) fn branch_on_cell(
        &mut self,
        vector: Slot,
        index: Slot,
        when: Outcomes,
        right: Slot,
        target: Address,
    ) -> Done {
        let left = self.cell(self.get(vector), index)?;
        let right = self.get(right);
        let is_taken = if let Some(is_taken) = compare_ints(when, left, right) {
            is_taken
        } else if let Some(is_taken) = self.compare_strings(when, left, right) {
            is_taken
        } else {
            compare_doubles(when, left, right)?
        };
        // The `GetCell` and the `Branch` that follow have nothing left to do.
        self.counter += 2;
        self.jump_if(is_taken, target)
    }

    #[inline(always)]
    pub(super) fn branch_on_remainder(
        &mut self,
        dividend: Slot,
        divisor: Slot,
        when: Outcomes,
        right: Slot,
        target: Address,
    ) -> Done {
        let remainder = self.remainder_of_ints(dividend, divisor)?;
        let is_taken = when.hold_for(remainder, self.get(right).int()?);
        // The `%` and the `Branch` that follow have nothing left to do.
        self.counter += 2;
        self.jump_if(is_taken, target)
    }

    /// After the last turn this changes nothing, and the ordinary update and test end the loop.
    #[inline(always)]
    pub(super) fn next_turn(
        &mut self,
        counter: Slot,
        step: Slot,
        when: Outcomes,
        limit: Slot,
        body: Address,
    ) -> Done {
        let now = self.get(counter);
        let step = self.get(step);
        let limit = self.get(limit);
        if let Some(now) = now.int() {
            let next = now.checked_add(step.int()?)?;
            let has_next_turn = match limit.int() {
                Some(limit) => when.hold_for(next, limit),
                None => is_exact(next) && when.hold_for(next as f64, limit.double()?),
            };
            if has_next_turn {
                self.set(counter, Value::Int(next).pack());
                return self.jump(body);
            }
        } else {
            let next = now.double()? + exact_double(step)?;
            if next.is_finite() && when.hold_for(next, exact_double(limit)?) {
                self.set(counter, Value::Double(next).pack());
                return self.jump(body);
            }
        }
        DONE
    }

    #[inline(always)]
    pub(super) fn jump_by_table(&mut self, subject: Slot, table: u32) -> Done {
        let number = self.get(subject).int_or_char()?;
        let table = &self.bytecode.jump_tables[table as usize];
        let entry = number.checked_sub(table.least).and_then(|entry| usize::try_from(entry).ok());
        let target = entry.and_then(|entry| table.targets.get(entry));
        self.jump(*target.unwrap_or(&table.otherwise))
    }
}

/// Chars and bools count as ints here. The checker has made sure that the two types compare.
#[inline(always)]
fn compare_ints(when: Outcomes, left: Packed, right: Packed) -> Option<bool> {
    Some(when.hold_for(left.small()?, right.small()?))
}

#[inline(always)]
fn compare_doubles(when: Outcomes, left: Packed, right: Packed) -> Option<bool> {
    Some(when.hold_for(exact_double(left)?, exact_double(right)?))
}
