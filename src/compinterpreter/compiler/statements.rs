//! Statements that hold no others.

use super::{Compiler, Operand};
use crate::compinterpreter::bytecode::{Address, Home, Op, SymbolKind};
use crate::compinterpreter::rules::fault::Fault;
use crate::compinterpreter::rules::types::{ANY, Type};
use crate::compinterpreter::syntax::tree::{
    Action, Change, Declaration, Expression, Statement, Target,
};
use crate::compinterpreter::values::value::Absence;
use crate::diagnostic::{Diagnostic, text};
use crate::source::Span;

impl<'a> Compiler<'a> {
    pub(super) fn statement(&mut self, statement: &'a Statement) {
        let end = self.label();
        match &statement.action {
            Action::Declare(declaration) => self.declaration(declaration, end),
            Action::If(arms, otherwise) => self.if_chain(arms, otherwise.as_ref(), end),
            Action::Switch(subject, cases) => self.switch(subject, cases, end),
            Action::While(condition, body) => self.while_loop(condition, None, body, end),
            Action::For(header) => self.for_loop(header, end),
            Action::DoUntil(body, condition) => self.bottom_tested_loop(body, Some(condition), end),
            Action::Loop(body) => self.bottom_tested_loop(body, None, end),
            Action::Function(_) => {}
            action => {
                let may_return = matches!(action, Action::Return(_) | Action::Broken);
                self.has_return |= may_return;
                self.guarded(end, may_return, |compiler| compiler.simple_statement(statement));
            }
        }
        self.place(end);
    }

    pub(super) fn simple_statement(&mut self, Statement { action, span }: &'a Statement) {
        match action {
            Action::Assign(target, change) => drop(self.assignment(target, change)),
            Action::Call(call) => drop(self.call(call)),
            Action::Execute(call) => self.execute(call),
            Action::Echo(value) => {
                let from = self.value(value).register;
                self.emit(Op::Echo { from }, *span);
            }
            Action::Break => self.leave_for(self.exits.on_break, *span),
            Action::Continue => self.leave_for(self.exits.on_continue, *span),
            Action::Return(value) => self.return_statement(value.as_ref(), *span),
            _ => drop(self.broken()),
        }
    }

    /// The names exist even if the value fails, and only from the next statement on.
    fn declaration(&mut self, declaration: &'a Declaration, end: Address) {
        let Declaration { is_constant, names, declared, value } = declaration;
        let (failed, evaluated, span) = (self.label(), self.label(), names[0]);
        let register = self.reserve(1);
        self.guarded(failed, false, |compiler| {
            match value {
                Some(value) => compiler.value_into(register, value, *declared),
                None => compiler.emit(Op::Null { to: register, why: Absence::Plain }, span),
            }
            if names.iter().all(|name| compiler.is_declared_here(*name)) {
                compiler.is_broken = true;
            }
        });

        let kind = if *is_constant { SymbolKind::Constant } else { SymbolKind::Variable };
        let first_error = self.program.errors.len();
        for &name in names {
            let home = if !self.is_global_scope() {
                self.variables = self.reserve(1) + 1;
                Home::Register(self.variables - 1)
            } else {
                self.next_register = register + 1;
                self.program.globals += 1;
                Home::Global(self.program.globals - 1)
            };
            self.stubs.push((failed, home, evaluated));
            self.store(home, register, name);
            self.declare(name, kind, *declared, home);
            self.next_register = self.variables;
        }
        self.place(evaluated);
        if let count @ 1.. = (self.program.errors.len() - first_error) as u32 {
            self.guarded(end, false, |compiler| {
                compiler.emit(Op::Fail { first_error: first_error as u32, count }, span)
            });
        }
    }

    fn assignment(
        &mut self,
        Target { name, indexes }: &'a Target,
        change: &'a Change,
    ) -> Option<()> {
        self.refuse_constant(*name);
        let variable = self.variable(*name);
        if !indexes.is_empty() {
            return self.write_cell(variable, *name, indexes, change);
        }
        let declared = variable.map_or(ANY, |variable| variable.declared);
        let value =
            self.new_value(change, declared, |compiler| Some(compiler.load(variable?, *name)))?;
        self.store(variable?.home, value.register, *name);
        self.record(variable?, *name);
        Some(())
    }

    pub(super) fn new_value(
        &mut self,
        change: &'a Change,
        declared: Type,
        old: impl FnOnce(&mut Self) -> Option<Operand>,
    ) -> Option<Operand> {
        Some(match *change {
            Change::To(ref value) => self.value_as(value, declared),
            Change::By(_, span) if !declared.is_number() && declared != ANY => {
                self.fault(Fault::Operand(declared), span)
            }
            Change::By(right, span) => {
                let left = old(self)?.register;
                self.produce(declared, span, |to| Op::AddSmall { to, left, right })
            }
        })
    }

    fn return_statement(&mut self, value: Option<&'a Expression>, span: Span) {
        let (message, help) = match (value, self.function.and_then(|function| function.returns)) {
            _ if self.function.is_none() => (
                text!("`return` is outside any function", "`return` está fuera de toda función"),
                text!(
                    "the global statements end with the last one",
                    "las sentencias globales terminan con la última"
                ),
            ),
            (None, None) => return self.return_nothing(span),
            (Some(value), Some(returns)) => {
                let from = self.value_as(value, returns).register;
                return self.emit(Op::Return { from }, span);
            }
            (None, Some(returns)) => (
                text!(
                    "this function must return a value of type {returns}",
                    "esta función debe devolver un valor de tipo {returns}"
                ),
                text!("write the value after `return`", "escriba el valor después de `return`"),
            ),
            (Some(_), None) => (
                text!("a method returns no value", "un método no devuelve ningún valor"),
                text!(
                    "write `return;`, or give it a type in place of `void`",
                    "escriba `return;`, o póngale un tipo en lugar de `void`"
                ),
            ),
        };
        self.error(Diagnostic::error("C308", span, message).help(help));
    }

    /// Out of the way of the usual path: what each declaration does when its value fails.
    pub(super) fn emit_stubs(&mut self) {
        for names in std::mem::take(&mut self.stubs).chunk_by(|a, b| a.0 == b.0) {
            let (failed, _, resume) = names[0];
            self.place(failed);
            for (_, home, _) in names {
                let op = match *home {
                    Home::Register(to) => Op::Null { to, why: Absence::Failed },
                    Home::Global(global) => Op::FailGlobal { global },
                };
                self.emit(op, Span::default());
            }
            self.jump(resume);
        }
    }
}
