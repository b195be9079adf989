//! Code for the statements that hold no others.

use super::Generator;
use super::emit::Label;
use super::selection;
use crate::compinterpreter::bytecode::{Op, Operands, Recovery, Row};
use crate::compinterpreter::checked::{
    Action, Block, CellChange, Change, Checked, Declaration, Expression, Form, Simple, Statement,
    SymbolId, Variable,
};
use crate::source::Span;

impl Generator {
    /// The block's variables give their slots back at its end.
    pub(super) fn block(&mut self, block: &Block) {
        let mark = self.mark();
        for statement in block {
            let end = self.label();
            self.statement(statement, end);
            self.place(end);
        }
        self.release(mark);
    }

    /// If the statement fails, the run goes on at `end`.
    fn statement(&mut self, statement: &Statement, end: Label) {
        match statement {
            Statement::Declare(declaration) => self.declaration(declaration, end, false),
            Statement::Simple(simple) => self.simple(simple, end, false),
            Statement::Return(value) => self.return_statement(value, end),
            Statement::If(arms, otherwise) => self.if_chain(arms, otherwise, end),
            Statement::Switch(subject, cases) => self.switch(subject, cases, end),
            Statement::For(for_loop) => self.for_loop(for_loop, end),
            Statement::Repeat(body, until) => self.repeat(body, until.as_ref(), end),
        }
    }

    pub(super) fn declaration(
        &mut self,
        declaration: &Declaration,
        end: Label,
        may_skip_return: bool,
    ) {
        let Declaration { is_global, symbols, value, repeated_names } = declaration;
        let variables = self.give_slots(symbols, *is_global);
        let first = variables.first;
        self.on_failure(Recovery { resume: end.0, may_skip_return, failed_variables: variables });
        let cannot_fail = matches!(value, Ok(Expression { form: Form::Constant(_), .. }));
        for &symbol in symbols {
            self.may_have_failed[symbol as usize] = !cannot_fail;
        }

        // A declaration that only repeats names has no effect, so its value is not worked out.
        if let Some(value) = self.unless_rejected(value)
            && !symbols.is_empty()
        {
            self.value_into(first, value);
            for &symbol in symbols {
                let to = self.slots[symbol as usize];
                if to != first {
                    self.emit(Op::Move { to, from: first }, value.span);
                }
                self.record(symbol);
            }
        }
        if let Some(rejected) = repeated_names {
            self.on_failure_go_to(end, may_skip_return);
            self.fail(rejected);
        }
    }

    fn give_slots(&mut self, symbols: &[SymbolId], are_global: bool) -> Row {
        let count = symbols.len() as u32;
        let row = if are_global { self.reserve_globals(count) } else { self.reserve(count) };
        for (slot, &symbol) in row.slots().zip(symbols) {
            self.slots[symbol as usize] = slot;
        }
        row
    }

    fn reserve_globals(&mut self, count: u32) -> Row {
        let row = Row { first: self.next_global, count };
        self.next_global = row.end();
        row
    }

    pub(super) fn simple(&mut self, simple: &Checked<Simple>, end: Label, may_skip_return: bool) {
        self.on_failure_go_to(end, may_skip_return);
        let Some(simple) = self.unless_rejected(simple) else { return };
        let mark = self.mark();
        match simple {
            Simple::Assign(variable, value) => self.assignment(*variable, value),
            Simple::SetCell(change) => self.set_cell(change),
            Simple::Evaluate(call) => {
                self.operand(call);
            }
            Simple::Echo(value, keyword) => {
                let from = self.operand(value);
                self.emit(Op::Echo { from }, *keyword);
            }
            Simple::Break => self.jump(self.exits.on_break.expect("a loop or a switch")),
            Simple::Continue => self.jump(self.exits.on_continue.expect("a loop")),
        }
        self.release(mark);
    }

    /// This is the only code that changes a variable after its declaration.
    fn assignment(&mut self, variable: Variable, value: &Expression) {
        self.last_assignments[variable.symbol as usize] = Some(self.address());
        if variable.may_be_early {
            let from = self.operand(value);
            let to = self.declared_slot(variable);
            self.emit(Op::Move { to, from }, value.span);
        } else {
            self.value_into(self.slots[variable.symbol as usize], value);
        }
        self.record(variable.symbol);
    }

    fn set_cell(&mut self, CellChange { vector, index, change }: &CellChange) {
        let span = index.span;
        let value_may_call = matches!(change, Change::To(value) if value.may_call);
        let vector = self.waiting_operand(vector, index.may_call || value_may_call);
        let index = self.waiting_operand(index, value_may_call);
        let from = match change {
            Change::To(value) => self.operand(value),
            Change::By(step) => {
                let Action::Arithmetic(operator, amount) = &step.action else {
                    unreachable!("`++` and `--` add")
                };
                let cell = self.temporary();
                self.emit(Op::GetCell { to: cell, vector, index }, span);
                let operands = Operands { to: cell, left: cell, right: self.operand(amount) };
                self.emit(selection::arithmetic(*operator, step.known, operands), step.span);
                cell
            }
        };
        self.emit(Op::SetCell { vector, index, from }, span);
    }

    fn return_statement(&mut self, value: &Checked<Expression>, end: Label) {
        self.on_failure_go_to(end, true);
        let Some(value) = self.unless_rejected(value) else { return };
        let mark = self.mark();
        let from = self.operand(value);
        self.emit(Op::Return { from }, value.span);
        self.release(mark);
    }

    /// Copies the variable's new value to its slot in `last_values`, if the symbol table is wanted.
    pub(super) fn record(&mut self, symbol: SymbolId) {
        if self.settings.records_symbols {
            let from = self.slots[symbol as usize];
            let to = self.bytecode.last_values.first.plus(symbol);
            self.emit(Op::Move { to, from }, Span::default());
        }
    }
}
