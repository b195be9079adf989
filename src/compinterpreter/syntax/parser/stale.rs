//! Variables that have missed a value, because the statement that gives it was dropped.
//!
//! A condition on such a variable would take the wrong branch, or would never end its loop, as in
//! `while (i < 3) { i += 1; }`. So the statement of that condition is held back: it is still
//! checked, but it does not run. Values are followed in the order of the text, and not into calls.

use std::collections::HashMap;

use super::locals::Variable;
use super::{Parser, Purpose};
use crate::compinterpreter::syntax::scanner::Scanner;
use crate::compinterpreter::syntax::token::Kind;
use crate::compinterpreter::syntax::tree::{Action, Change, Expression, Form, Statement};
use crate::diagnostic::text;
use crate::source::Span;

#[derive(Default)]
pub(super) struct Stale {
    /// For each stale variable, the offset of the dropped statement that is to blame.
    causes: HashMap<Variable, u32>,
    /// The targets of the assignments so far, but for those that were dropped.
    pub assigned: Vec<Variable>,
    /// For each variable in a condition, the offset of the latest such condition.
    tested: HashMap<Variable, u32>,
    /// The latest condition with a variable that became stale further down, and the cause. A loop
    /// around both would come back to that condition.
    earlier_test: Option<(u32, u32)>,
}

impl Stale {
    /// With no `cause`, the variable surely has a right value again.
    fn set(&mut self, variable: Variable, cause: Option<u32>) {
        let Some(cause) = cause else {
            self.causes.remove(&variable);
            return;
        };
        let test = self.tested.get(&variable).map(|&offset| (offset, cause));
        self.earlier_test = self.earlier_test.max(test);
        self.causes.entry(variable).or_insert(cause);
    }
}

/// The expressions that choose which parts of a statement run.
fn conditions(action: &Action) -> Vec<&Expression> {
    match action {
        Action::If(arms, _) => arms.iter().map(|(condition, _)| condition).collect(),
        Action::Switch(value, _) | Action::While(value, _) | Action::DoUntil(_, value) => {
            vec![value]
        }
        Action::For(header) => vec![&header.condition],
        _ => Vec::new(),
    }
}

impl Parser<'_> {
    /// Notes a declaration or a parameter.
    pub(super) fn note_declared(&mut self, name: Span) {
        if self.is_recovering {
            self.locals.declare(name, self.text);
        }
    }

    pub(super) fn note_assigned(&mut self, name: Span) {
        if self.is_recovering {
            self.stale.assigned.push(self.variable(name));
        }
    }

    /// Notes the `i` of `set i = 1;`, which recovery steps over without parsing it.
    pub(super) fn note_skipped_assignment(&mut self) {
        let assigns =
            matches!(self.after_next.kind, Kind::Assign | Kind::Increment | Kind::Decrement);
        let is_argument = matches!(self.previous.of(self.text), "(" | ",");
        if self.at(Kind::Name) && assigns && !is_argument {
            self.note_assigned(self.next.span);
        }
    }

    /// Makes stale what the statement at `cause` would have assigned. Its assignments are the ones
    /// after the first `earlier`.
    pub(super) fn lose_assignments(&mut self, earlier: usize, cause: u32) {
        for variable in self.stale.assigned.split_off(earlier) {
            self.stale.set(variable, Some(cause));
        }
    }

    /// Declares the `names`. They are stale if there is a `cause`. One that has no block or `for`
    /// around it `is_global`.
    pub(super) fn declare(&mut self, names: &[Span], is_global: bool, cause: Option<u32>) {
        for &name in names {
            if !is_global {
                self.note_declared(name);
            }
            self.stale.set(self.variable(name), cause);
        }
    }

    /// Passes staleness on from a value to the variables that get it. `is_certain` tells that an
    /// assignment runs before all that follows it.
    pub(super) fn follow_values(&mut self, action: &Action, is_global: bool, is_certain: bool) {
        match action {
            Action::Declare(declaration) => {
                let cause = declaration.value.as_ref().and_then(|value| self.cause_in(value));
                self.declare(&declaration.names, is_global, cause);
            }
            Action::Assign(target, Change::To(value)) => {
                let cause = self.cause_in(value);
                let replaces_the_value = is_certain && target.indexes.is_empty();
                if cause.is_some() || replaces_the_value {
                    self.stale.set(self.variable(target.name), cause);
                }
            }
            _ => {}
        }
    }

    /// If the path through the statement depends on a stale variable, the cause of that.
    pub(super) fn stale_cause(&mut self, action: &Action, is_loop: bool) -> Option<u32> {
        let start = self.statement_start.start;
        let mut cause = None;
        for condition in conditions(action) {
            for variable in self.variables_in(condition) {
                let found = self.stale.causes.get(&variable).copied();
                cause = cause.or(found.filter(|&dropped| dropped < start || is_loop));
                self.stale.tested.insert(variable, condition.span.start);
            }
        }
        let inner_test = self.stale.earlier_test.take_if(|(test, _)| is_loop && *test > start);
        cause.or(inner_test.map(|(_, cause)| cause)).filter(|_| self.purpose != Purpose::Show)
    }

    /// Puts the statement inside an `if (false)`, and says so in the error that is its `cause`.
    pub(super) fn held_back(&mut self, statement: Statement, cause: u32) -> Statement {
        let span = statement.span;
        let label = text!(
            "this does not run, since it tests a value that depends on the faulty statement",
            "esto no se ejecuta, porque consulta un valor que depende de la sentencia errónea"
        );
        let later_errors = self.scanner.errors.iter_mut().filter(|it| it.offset() >= cause);
        if let Some(error) = later_errors.min_by_key(|error| error.offset()) {
            error.related.get_or_insert((span, label));
        }
        let never = Expression { form: Form::Literal(Kind::Boolean(false)), span };
        Statement { action: Action::If(vec![(never, vec![statement])], None), span }
    }

    fn cause_in(&self, value: &Expression) -> Option<u32> {
        if self.stale.causes.is_empty() {
            return None;
        }
        let used = self.variables_in(value);
        used.iter().find_map(|variable| self.stale.causes.get(variable)).copied()
    }

    /// The name of a function or of an argument, as in `f(n = 1)`, is no variable.
    fn variables_in(&self, expression: &Expression) -> Vec<Variable> {
        let text = expression.span.of(self.text);
        let mut variables = Vec::new();
        let mut tokens = Scanner::new(text).tokens().peekable();
        while let Some(token) = tokens.next() {
            let next = tokens.peek().map(|next| next.kind);
            if token.kind == Kind::Name && !matches!(next, Some(Kind::LeftParen | Kind::Assign)) {
                variables.push(self.locals.variable(token.span.of(text)));
            }
        }
        variables
    }

    fn variable(&self, name: Span) -> Variable {
        self.locals.variable(name.of(self.text))
    }
}
