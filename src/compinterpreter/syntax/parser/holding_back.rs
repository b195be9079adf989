//! A condition on a stale variable would take the wrong branch, or would never end its loop, as in
//! `while (i < 3) { i += 1; }`. So the statement of that condition is *held back*: it is still
//! checked, but it does not run. `stale.rs` says what a stale variable and its cause are.
//!
//! Several functions here take a `first_assignment`. That is the length that `Uses::assigned` had
//! when a statement began, so the entries from there on are the ones of that statement.

use super::Parser;
use super::locals::Variable;
use super::stale::OuterState;
use crate::compinterpreter::syntax::token::Kind;
use crate::compinterpreter::syntax::tree::{
    Action, Change, Declaration, Expression, Form, Parameter, Statement,
};
use crate::source::Span;

impl Parser<'_> {
    /// Notes that the part of a loop that repeats starts at the next token.
    pub(super) fn enter_loop(&mut self) {
        if self.is_recovering {
            self.stale.enter_loop(self.next.span.start);
        }
    }

    pub(super) fn enter_function(&mut self, name: Span) -> OuterState {
        self.stale.enter_function(self.key(name))
    }

    /// Notes that the function being read returns after the statement at `cause`.
    pub(super) fn note_early_end(&mut self, cause: u32) {
        // In a loop, the statements above lose their later turns too.
        let still_run = if self.open_loops > 0 { 0 } else { self.uses.assigned.len() };
        self.uses.early_end.get_or_insert((still_run, cause));
    }

    /// Passes on to the rest of the program what the function that was just read leaves stale.
    pub(super) fn leave_function(
        &mut self,
        name: Span,
        parameters: &[Parameter],
        outside: OuterState,
        first_assignment: usize,
    ) {
        if let Some((still_run, cause)) = self.uses.early_end.take() {
            self.lose_assignments(
                still_run.clamp(first_assignment, self.uses.assigned.len()),
                cause,
            );
        }
        // The cells of a parameter are also those of the caller's vector.
        for parameter in parameters {
            let cells = Variable::Local(parameter.name.start).cells();
            if let Some(cause) = self.stale.cause_of(&cells) {
                self.stale.make_result_stale(cause);
            }
        }
        // If a call of the function was dropped, its assignments were missed too.
        if let Some(cause) = self.stale.cause_of(&Variable::ChangesBy(self.key(name))) {
            self.lose_assignments(first_assignment, cause);
        }
        self.stale.leave_function(outside);
    }

    /// Makes stale all that was assigned from `first_assignment` on, since those assignments do
    /// not run.
    pub(super) fn lose_assignments(&mut self, first_assignment: usize, cause: u32) {
        for variable in self.uses.assigned.split_off(first_assignment) {
            self.stale.make_stale(variable, cause);
        }
    }

    /// Declares the `names`. They are stale if there is a `cause`.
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

    /// If the statement that was just parsed has read a stale variable, what it assigns becomes
    /// stale too. If it has not, its variable is right again, provided that the statement
    /// `is_certain` to run before the code below it.
    pub(super) fn follow_values(
        &mut self,
        statement: &Statement,
        first_assignment: usize,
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
            Action::Return(_) if let Some(cause) = cause => self.stale.make_result_stale(cause),
            Action::Assign(..) | Action::Call(_) => {}
            Action::Echo(_) if self.has_call_from(first_assignment) => {}
            // The statements inside any other have been followed one by one.
            _ => return,
        }
        // The statement may also fail on a stale value, and then it makes none of its calls.
        if let Some(cause) = cause {
            self.lose_assignments(first_assignment, cause);
        }
    }

    fn has_call_from(&self, first_assignment: usize) -> bool {
        self.uses.assigned[first_assignment..].iter().any(|it| matches!(it, Variable::ChangesBy(_)))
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
}
