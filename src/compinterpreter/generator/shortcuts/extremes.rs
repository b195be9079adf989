//! The short cut for `max([a, b])` and `min([a, b])`, which is how the language picks one of two.

use crate::compinterpreter::bytecode::{Op, Slot, UnaryOperands};
use crate::compinterpreter::checked::{Expression, Form, Unary};
use crate::compinterpreter::generator::Generator;
use crate::compinterpreter::rules::builtins::Builtin;
use crate::compinterpreter::rules::outcomes::Outcomes;
use crate::compinterpreter::rules::types::Comparison;
use crate::source::Span;

impl Generator {
    /// This emits the ordinary code too, and tells whether it did. Nothing else can see the list, and
    /// items that are all ints or all doubles go into it unchanged, so it need not be made.
    /// Without this, `edits.ci` takes three times as long.
    pub(crate) fn extreme_into(
        &mut self,
        to: Slot,
        operation: Unary,
        list: &Expression,
        span: Span,
    ) -> bool {
        let Form::List(cell, items) = &list.form else { return false };
        let comparison = match operation {
            Unary::Builtin(Builtin::Max) => Comparison::Greater,
            Unary::Builtin(Builtin::Min) => Comparison::Less,
            _ => return false,
        };
        if items.is_empty() {
            return false;
        }
        let row = self.values_in_a_row(items);
        let wins_when = Outcomes::of(comparison, true);
        self.emit(Op::Extreme { to, row, wins_when }, span);
        self.emit(Op::List { cell: *cell, to: row.first, row }, list.span);
        self.emit(Op::Unary(UnaryOperands { operation, to, from: row.first }), span);
        true
    }
}
