//! Keeps `for (…; i < n - 1; i++)` from working out its limit on each turn.

use super::Compiler;
use crate::compinterpreter::bytecode::{Home, Op, Register};
use crate::compinterpreter::rules::builtins::Builtin;

impl Compiler<'_> {
    /// The mark for the update and the test that start at `bottom`, in a loop whose body starts
    /// at `top`. A limit that the loop cannot change is left in `spare` by the first test.
    pub(super) fn counting(&mut self, top: usize, bottom: usize, spare: Register) -> Option<Op> {
        let instructions = u8::try_from(self.program.code.len() - bottom).ok()?;
        let [
            Op::AddSmall { .. } | Op::AddInts { .. },
            limit_code @ ..,
            Op::Branch { right: limit, .. },
        ] = &mut self.program.code[bottom..]
        else {
            return None;
        };
        let is_unchanged =
            |home| self.latest_writes.get(&home).is_none_or(|&address| address < top);
        let is_steady =
            |register| register >= self.variables || is_unchanged(Home::Register(register));
        let has_steady_result = |op: &Op| match *op {
            Op::AddInts { left, right, .. }
            | Op::SubtractInts { left, right, .. }
            | Op::MultiplyInts { left, right, .. } => is_steady(left) && is_steady(right),
            Op::AddSmall { left, .. }
            | Op::MultiplySmall { left, .. }
            | Op::Builtin { builtin: Builtin::Len, from: left, .. } => is_steady(left),
            Op::GetGlobal { global, .. } => {
                is_unchanged(Home::Global(global)) && self.latest_call < top
            }
            _ => false,
        };
        if !limit_code.iter().all(has_steady_result) {
            return None;
        }
        let result = limit_code.last_mut()?.result().filter(|result| *result == limit)?;
        (*result, *limit) = (spare, spare);
        Some(Op::Count { instructions })
    }
}
