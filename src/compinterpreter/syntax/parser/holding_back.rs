//! A condition on a stale variable would take the wrong branch, or would never end its loop, as in
//! `while (i < 3) { i += 1; }`. So the statement of that condition is *held back*: it is still
//! checked, but it does not run.

use std::collections::HashSet;

use super::Parser;
use super::locals::Variable;
use super::stale::Outside;
use crate::compinterpreter::syntax::scanner::Scanner;
use crate::compinterpreter::syntax::token::Kind;
use crate::compinterpreter::syntax::tree::{
    Action, Change, Declaration, Expression, Form, Parameter, Statement,
};
use crate::diagnostic::text;
use crate::source::Span;

impl Parser<'_> {
    /// Notes that the part of a loop that repeats starts at the next token.
    pub(super) fn enter_loop(&mut self) {
        if self.is_recovering {
            self.stale.enter_loop(self.next.span.start);
        }
    }

    pub(super) fn enter_function(&mut self, name: Span) -> Outside {
        self.stale.enter_function(name.of(self.text).to_lowercase())
    }

    /// Notes that the function being read returns after the statement at `cause`.
    pub(super) fn note_early_end(&mut self, cause: u32) {
        // In a loop, the statements above lose their later turns too.
        let still_run = if self.open_loops > 0 { 0 } else { self.uses.assigned.len() };
        self.uses.early_end.get_or_insert((still_run, cause));
    }

    /// The function's assignments are the ones after the first `earlier`.
    pub(super) fn leave_function(
        &mut self,
        name: Span,
        parameters: &[Parameter],
        outside: Outside,
        earlier: usize,
    ) {
        if let Some((still_run, cause)) = self.uses.early_end.take() {
            self.lose_assignments(still_run.clamp(earlier, self.uses.assigned.len()), cause);
        }
        let name = name.of(self.text).to_lowercase();
        for parameter in parameters {
            if let Some(cause) = self.stale.cause_of(&Variable::Local(parameter.name.start).cells())
            {
                self.stale.make_stale_anywhere(Variable::ResultOf(name.clone()), cause);
            }
        }
        // If a call of the function was dropped, its assignments were missed too.
        if let Some(cause) = self.stale.cause_of(&Variable::ChangesBy(name)) {
            self.lose_assignments(earlier, cause);
        }
        self.stale.leave_function(outside);
    }

    /// Makes stale what the statement at `cause` would have assigned. Its assignments are the ones
    /// after the first `earlier`.
    pub(super) fn lose_assignments(&mut self, earlier: usize, cause: u32) {
        for variable in self.uses.assigned.split_off(earlier) {
            self.stale.make_stale(variable, cause);
        }
    }

    /// A function that does not run gives no result, so what its callers do with it is missed.
    pub(super) fn lose_result(&mut self, function: Span) {
        let result = Variable::ResultOf(function.of(self.text).to_lowercase());
        self.stale.make_stale_anywhere(result, function.start);
    }

    /// Makes stale the globals that are assigned in a `part` which the parser never sees, because
    /// its braces are in doubt.
    pub(super) fn lose_assignments_in(&mut self, part: Span) {
        let text = part.of(self.text);
        let mut declared = HashSet::new();
        let mut tokens = Scanner::new(text).tokens().peekable();
        while let Some(token) = tokens.next() {
            let name = token.span.of(text).to_lowercase();
            match (token.kind, tokens.peek().map_or(Kind::Eof, |next| next.kind)) {
                (Kind::Name, Kind::Colon) => {
                    declared.insert(name);
                }
                (Kind::Name, Kind::Assign | Kind::Increment | Kind::Decrement)
                    if !declared.contains(&name) =>
                {
                    self.stale.make_stale_anywhere(Variable::Global(name), part.start);
                }
                _ => {}
            }
        }
    }

    /// Declares the `names`. They are stale if there is a `cause`. One that has no block or `for`
    /// around it `is_global`.
    pub(super) fn declare(&mut self, names: &[Span], is_global: bool, cause: Option<u32>) {
        for &name in names {
            if !is_global {
                self.locals.declare(name, self.text);
            }
            match cause {
                Some(cause) => self.stale.make_stale(self.variable(name), cause),
                None => self.stale.make_fresh(self.variable(name)),
            }
        }
    }

    /// Passes staleness on to what the statement just parsed gives a value. Its assignments are the
    /// ones after the first `earlier`. `is_certain` tells that it runs before all that follows it.
    pub(super) fn follow_values(
        &mut self,
        statement: &Statement,
        earlier: usize,
        is_certain: bool,
    ) {
        let cause = self.cause_since(statement.span);
        match &statement.action {
            Action::Declare(declaration) => {
                // The counter of a `for` is local, even outside functions.
                let is_global = self.open_blocks == 0 && self.open_loops == 0;
                self.declare(&declaration.names, is_global, cause);
                for &name in &declaration.names {
                    self.note_type(name, declaration.declared);
                }
            }
            Action::Assign(target, Change::To(_))
                if cause.is_none() && is_certain && target.indexes.is_empty() =>
            {
                self.stale.make_fresh(self.variable(target.name));
            }
            Action::Return(_) if let Some(cause) = cause => {
                let function = self.stale.function().unwrap_or_default().to_owned();
                self.stale.make_stale_anywhere(Variable::ResultOf(function), cause);
            }
            Action::Assign(..) | Action::Call(_) => {}
            Action::Echo(_) if self.has_call_after(earlier) => {}
            // The statements inside any other have been followed one by one.
            _ => return,
        }
        // The statement may also fail on a stale value, and then it makes none of its calls.
        if let Some(cause) = cause {
            self.lose_assignments(earlier, cause);
        }
    }

    fn has_call_after(&self, earlier: usize) -> bool {
        self.uses.assigned[earlier..].iter().any(|it| matches!(it, Variable::ChangesBy(_)))
    }

    /// The statement in a form that does not run.
    pub(super) fn held_back(&mut self, statement: Statement, cause: u32) -> Statement {
        let span = statement.span;
        self.uses.held.entry(cause).or_insert(span);
        let action = match statement.action {
            Action::Declare(declaration) => {
                self.declare(&declaration.names, self.open_blocks == 0, Some(cause));
                let value = Some(Expression { form: Form::Broken, span });
                Action::Declare(Declaration { value, ..declaration })
            }
            Action::Execute(_) => Action::Broken,
            _ => {
                let never = Expression { form: Form::Literal(Kind::Boolean(false)), span };
                Action::If(vec![(never, vec![statement])], None)
            }
        };
        Statement { action, span }
    }

    /// Makes the error of each cause point at the statement that it holds back. The errors must be
    /// in source order.
    pub(super) fn say_what_is_held_back(&mut self) {
        for (&cause, &span) in &self.uses.held {
            let label = text!(
                "this does not run, since it tests a value that may depend on the faulty statement",
                "esto no se ejecuta, porque consulta un valor que puede depender de la sentencia errónea"
            );
            if let Some(error) = self.scanner.errors.iter_mut().find(|it| it.offset() >= cause) {
                error.related.get_or_insert((span, label));
            }
        }
    }
}
