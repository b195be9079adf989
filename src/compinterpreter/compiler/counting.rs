//! Gives the usual `for (…; i < limit; i++)` one instruction for each turn.

use super::Compiler;
use crate::compinterpreter::builtins::Builtin;
use crate::compinterpreter::bytecode::{Op, Outcomes, Register};
use crate::compinterpreter::types::Comparison;

impl Compiler<'_> {
    /// The short cut for the update and the test that start at `bottom`, in a loop whose body starts
    /// at `top`. A limit that the loop cannot change is left in `spare` by the first test.
    pub(super) fn counting(&mut self, top: usize, bottom: usize, spare: Register) -> Option<Op> {
        let skipped = u8::try_from(self.program.code.len() - bottom).ok()?;
        let is_steady = |register: Register| {
            register >= self.variables
                || self.latest_writes.get(&register).is_none_or(|&address| address < top)
        };
        let [Op::AddSmall { to: counter, left: stepped, right: 1 }, limit_code @ .., test] =
            &mut self.program.code[bottom..]
        else {
            return None;
        };
        let counter = *counter;
        let is_below = |when, left| {
            (when, left, *stepped) == (Outcomes::of(Comparison::Less, true), counter, counter)
        };
        match (test, limit_code) {
            (&mut Op::BranchSmall { when, left, right: limit, target }, [])
                if is_below(when, left) =>
            {
                Some(Op::CountSmall { counter, limit, target })
            }
            (Op::Branch { when, left, right: limit, target }, code)
                if is_below(*when, *left) && *limit != counter =>
            {
                if !code
                    .iter()
                    .all(|op| inputs(op).is_some_and(|inputs| inputs.into_iter().all(is_steady)))
                {
                    return None;
                }
                if let Some(last) = code.last_mut() {
                    (*last.result()?, *limit) = (spare, spare);
                }
                Some(Op::Count { counter, limit: *limit, target: *target, skipped })
            }
            _ => None,
        }
    }
}

/// The registers that alone decide the instruction's result, if that is so.
fn inputs(op: &Op) -> Option<[Register; 2]> {
    match *op {
        Op::AddInts { left, right, .. }
        | Op::SubtractInts { left, right, .. }
        | Op::MultiplyInts { left, right, .. } => Some([left, right]),
        Op::AddSmall { left, .. } | Op::MultiplySmall { left, .. } => Some([left; 2]),
        Op::Builtin { builtin: Builtin::Len, from, .. } => Some([from; 2]),
        _ => None,
    }
}
