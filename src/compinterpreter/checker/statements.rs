//! Checks the statements that hold no others.

use super::Checker;
use crate::compinterpreter::checked::{
    Action, CellChange, Change, Declaration, Expression, Form, Simple, Statement, Step, SymbolKind,
};
use crate::compinterpreter::rules::fault::Fault;
use crate::compinterpreter::rules::types::{ANY, Operator, Type};
use crate::compinterpreter::syntax::tree as syntax;
use crate::compinterpreter::values::value::Value;
use crate::diagnostic::{Code, Diagnostic, text};
use crate::source::Span;

impl<'a> Checker<'a> {
    pub(super) fn statement(&mut self, statement: &'a syntax::Statement) -> Statement {
        match &statement.action {
            syntax::Action::Declare(declaration) => self.declaration(declaration),
            syntax::Action::If(arms, otherwise) => self.if_chain(arms, otherwise.as_ref()),
            syntax::Action::Switch(subject, cases) => self.switch(subject, cases),
            syntax::Action::While(condition, body) => self.while_loop(condition, body),
            syntax::Action::For(header) => self.for_loop(header),
            syntax::Action::DoUntil(body, condition) => self.repeat(body, Some(condition)),
            syntax::Action::Loop(body) => self.repeat(body, None),
            syntax::Action::Return(value) => {
                self.has_return = true;
                Statement::Return(
                    self.all_or_nothing(|checker| checker.result(value.as_ref(), statement.span)),
                )
            }
            syntax::Action::Broken => {
                // What could not be read may have held the function's `return`.
                self.has_return = true;
                Statement::Return(self.all_or_nothing(Self::broken))
            }
            _ => Statement::Simple(self.all_or_nothing(|checker| checker.simple(statement))),
        }
    }

    pub(super) fn simple(&mut self, statement: &'a syntax::Statement) -> Simple {
        match &statement.action {
            syntax::Action::Assign(target, change) => self.assignment(target, change),
            syntax::Action::Call(call) => Simple::Evaluate(self.call(call)),
            syntax::Action::Execute(call) => Simple::Evaluate(self.execute(call)),
            syntax::Action::Echo(value) => Simple::Echo(self.value(value), statement.span),
            syntax::Action::Break => self.break_statement(statement.span),
            syntax::Action::Continue => self.continue_statement(statement.span),
            _ => Simple::Evaluate(self.broken()),
        }
    }

    /// The names exist from the next statement on, so the value cannot use them.
    fn declaration(&mut self, declaration: &'a syntax::Declaration) -> Statement {
        let syntax::Declaration { is_constant, names, declared, value } = declaration;
        let value = self.all_or_nothing(|checker| match value {
            Some(value) => checker.value_as(value, *declared),
            None => Expression::constant(Value::NULL, names[0]),
        });
        let kind = if *is_constant { SymbolKind::Constant } else { SymbolKind::Variable };
        let mut symbols = Vec::new();
        let declared_all = self.all_or_nothing(|checker| {
            for &name in names {
                symbols.extend(checker.declare(name, kind, *declared));
            }
        });
        Statement::Declare(Declaration {
            is_global: self.scopes.is_global(),
            symbols,
            value,
            repeated_names: declared_all.err(),
        })
    }

    fn assignment(&mut self, target: &'a syntax::Target, change: &'a syntax::Change) -> Simple {
        self.refuse_constant(target.name);
        let whole = self.variable(target.name);
        if let Some((last, rows)) = target.indexes.split_last() {
            let vector = self.indexed(whole, rows, target.name);
            let cell_type = self.cell_type(vector.known, last.span);
            let index = self.index_or_size(last);
            let change = self.change(change, cell_type);
            return Simple::SetCell(Box::new(CellChange { vector, index, change }));
        }
        let change = self.change(change, whole.known);
        let Form::Variable(variable) = whole.form else {
            return Simple::Evaluate(self.broken());
        };
        match change {
            Change::To(value) => Simple::Assign(variable, value),
            Change::By(step) => {
                Simple::Assign(variable, Expression::chain(whole, vec![step], target.name))
            }
        }
    }

    /// `= value`, `++` or `--`, for a variable or cell of the `target` type.
    fn change(&mut self, change: &'a syntax::Change, target: Type) -> Change {
        match *change {
            syntax::Change::To(ref value) => Change::To(self.value_as(value, target)),
            syntax::Change::By(amount, span) => {
                if !target.is_number() && target != ANY {
                    self.fault(Fault::Operand(target), span);
                }
                let amount = Expression::constant(Value::Int(amount.into()), span);
                let action = Action::Arithmetic(Operator::Add, amount);
                Change::By(Step { action, known: target, span })
            }
        }
    }

    /// The value of a `return`, which for a method is null.
    fn result(&mut self, value: Option<&'a syntax::Expression>, span: Span) -> Expression {
        let Some(function) = self.function else {
            let message =
                text!("`return` is outside any function", "`return` está fuera de toda función");
            let help = text!(
                "the global statements end with the last one",
                "las sentencias globales terminan con la última"
            );
            return self.error(Diagnostic::error(Code::BadReturn, span, message).help(help));
        };
        match (value, function.returns) {
            (None, None) => Expression::constant(Value::NULL, span),
            (Some(value), Some(returns)) => self.value_as(value, returns),
            (None, Some(returns)) => {
                let message = text!(
                    "this function must return a value of type {returns}",
                    "esta función debe devolver un valor de tipo {returns}"
                );
                let help =
                    text!("write the value after `return`", "escriba el valor después de `return`");
                self.error(Diagnostic::error(Code::BadReturn, span, message).help(help))
            }
            (Some(_), None) => {
                let message =
                    text!("a method returns no value", "un método no devuelve ningún valor");
                let help = text!(
                    "write `return;`, or give it a type in place of `void`",
                    "escriba `return;`, o póngale un tipo en lugar de `void`"
                );
                self.error(Diagnostic::error(Code::BadReturn, span, message).help(help))
            }
        }
    }
}
