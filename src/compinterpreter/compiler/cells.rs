//! Reading and writing the cells of vectors.

use super::scopes::Variable;
use super::{Compiler, Operand};
use crate::compinterpreter::bytecode::{Home, Op, Register};
use crate::compinterpreter::rules::fault::Fault;
use crate::compinterpreter::rules::types::{ANY, INT, Type};
use crate::compinterpreter::syntax::tree::{Change, Expression, Form};
use crate::source::Span;

/// Where a vector is, and its declared type.
type Indexed = (Home, Type);

fn in_register(operand: Operand) -> Indexed {
    (Home::Register(operand.register), operand.declared)
}

impl<'a> Compiler<'a> {
    /// `vector[…][…]`
    pub(super) fn read_cell(
        &mut self,
        vector: &'a Expression,
        indexes: &'a [Expression],
    ) -> Operand {
        let first = self.next_register;
        let variable = self.find(vector.span).filter(|_| matches!(vector.form, Form::Variable));
        let whole = match variable {
            Some(variable) => self.indexed(variable, vector.span, indexes[0].may_call()),
            None => in_register(self.value(vector)),
        };
        let (last, rows) = indexes.split_last().expect("an index");
        let row = self.row(first, whole, rows);
        self.cell(first, row, last)
    }

    /// `name[…][…] = …`. With no `variable`, only the errors in the rest are wanted.
    pub(super) fn write_cell(
        &mut self,
        variable: Option<Variable>,
        name: Span,
        indexes: &'a [Expression],
        change: &'a Change,
    ) -> Option<()> {
        let may_call =
            indexes[0].may_call() || matches!(change, Change::To(value) if value.may_call());
        let whole = match variable {
            Some(variable) => self.indexed(variable, name, may_call),
            None => in_register(self.broken()),
        };
        let (last, rows) = indexes.split_last()?;
        let (vector, declared) = self.row(self.next_register, whole, rows);
        let (index, offset, element) = self.subscript(declared, last);
        let old = |compiler: &mut Self| {
            Some(compiler.produce(element, last.span, |to| Op::GetCell {
                to,
                vector,
                index,
                offset,
            }))
        };
        let from = self.new_value(change, element, old)?.register;
        self.emit(Op::SetCell { vector, index, offset, from }, last.span);
        Some(())
    }

    /// A global is used where it is, unless a call could change it meanwhile.
    fn indexed(&mut self, variable: Variable, name: Span, may_call: bool) -> Indexed {
        if may_call {
            in_register(self.load(variable, name))
        } else {
            (variable.home, variable.declared)
        }
    }

    fn row(&mut self, first: Register, whole: Indexed, indexes: &'a [Expression]) -> Indexed {
        indexes.iter().fold(whole, |vector, index| in_register(self.cell(first, vector, index)))
    }

    /// In place of the temporaries from `first` on.
    fn cell(
        &mut self,
        first: Register,
        (vector, declared): Indexed,
        at: &'a Expression,
    ) -> Operand {
        let (index, offset, element) = self.subscript(declared, at);
        self.reduce(first, element, at.span, |to| Op::GetCell { to, vector, index, offset })
    }

    /// The index as a register and an offset, and the cell's type.
    fn subscript(&mut self, vector: Type, index: &'a Expression) -> (Register, i16, Type) {
        let element = match vector.element() {
            Some(element) => element,
            None if vector == ANY => ANY,
            None => self.fault(Fault::NotAVector(vector), index.span).declared,
        };
        let (start, register) = (self.program.code.len(), self.index_or_size(index));
        // `v[i + 1]` needs no instruction for its sum.
        if let [Op::AddSmall { to, left, right }] = self.program.code[start..]
            && let Ok(offset) = right.try_into()
            && to == register
        {
            self.program.code.pop();
            self.program.sites.pop();
            return (left, offset, element);
        }
        (register, 0, element)
    }

    pub(super) fn index_or_size(&mut self, expression: &'a Expression) -> Register {
        match self.value(expression) {
            Operand { register, declared: INT | ANY } => register,
            other => self.fault(Fault::NotAnIndex(other.declared), expression.span).register,
        }
    }
}
