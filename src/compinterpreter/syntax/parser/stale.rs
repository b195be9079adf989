//! Variables that have missed a value, because the statement that gives it was dropped.
//!
//! A condition on such a variable would take the wrong branch, or would never end its loop, as in
//! `while (i < 3) { i += 1; }`. So the statement of that condition is held back: it is still
//! checked, but it does not run. Names are followed in the order of the text, and not into calls.

use std::collections::HashMap;

use super::{Parser, Purpose};
use crate::compinterpreter::syntax::scanner::Scanner;
use crate::compinterpreter::syntax::token::Kind;
use crate::compinterpreter::syntax::tree::{Action, Change, Expression, Form, Statement};
use crate::diagnostic::text;
use crate::source::Span;

/// The names here are in lower case.
#[derive(Default)]
pub(super) struct Stale {
    /// For each stale name, the offset of the dropped statement that is to blame.
    causes: HashMap<String, u32>,
    /// The targets of the assignments so far, but for those that were dropped.
    pub assigned: Vec<Span>,
    /// For each name in a condition, the offset of the latest such condition.
    tested: HashMap<String, u32>,
    /// The latest condition with a name that became stale further down, and the cause. A loop
    /// around both would come back to that condition.
    earlier_test: Option<(u32, u32)>,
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
    /// Makes stale what the statement at `cause` would have assigned. Its assignments are the ones
    /// after the first `earlier`.
    pub(super) fn lose_assignments(&mut self, earlier: usize, cause: u32) {
        for name in self.stale.assigned.split_off(earlier) {
            self.make_stale(name, cause);
        }
    }

    /// Notes the `i` of `set i = 1;`, which recovery steps over without parsing it.
    pub(super) fn note_skipped_assignment(&mut self) {
        let assigns =
            matches!(self.after_next.kind, Kind::Assign | Kind::Increment | Kind::Decrement);
        let is_argument = matches!(self.previous.of(self.text), "(" | ",");
        if self.at(Kind::Name) && assigns && !is_argument {
            self.stale.assigned.push(self.next.span);
        }
    }

    pub(super) fn make_stale(&mut self, name: Span, cause: u32) {
        let name = name.of(self.text).to_lowercase();
        let test = self.stale.tested.get(&name).map(|&offset| (offset, cause));
        self.stale.earlier_test = self.stale.earlier_test.max(test);
        self.stale.causes.entry(name).or_insert(cause);
    }

    /// Notes that a new variable has this name, or that the old one surely has a right value.
    pub(super) fn make_fresh(&mut self, name: Span) {
        if !self.stale.causes.is_empty() {
            self.stale.causes.remove(&name.of(self.text).to_lowercase());
        }
    }

    /// Passes staleness on from a value to the variables that get it. `is_certain` tells that an
    /// assignment runs before all that follows it.
    pub(super) fn follow_values(&mut self, action: &Action, is_certain: bool) {
        if self.stale.causes.is_empty() {
            return;
        }
        let (names, value, replaces) = match action {
            Action::Declare(it) => (it.names.as_slice(), it.value.as_ref(), true),
            Action::Assign(target, Change::To(value)) => {
                let replaces = is_certain && target.indexes.is_empty();
                (std::slice::from_ref(&target.name), Some(value), replaces)
            }
            _ => return,
        };
        let used = value.map(|value| self.names_in(value)).unwrap_or_default();
        let cause = used.iter().find_map(|name| self.stale.causes.get(name)).copied();
        for &name in names {
            match cause {
                Some(cause) => self.make_stale(name, cause),
                None if replaces => self.make_fresh(name),
                None => {}
            }
        }
    }

    /// If the path through the statement depends on a stale variable, the cause of that.
    pub(super) fn stale_cause(&mut self, action: &Action, is_loop: bool) -> Option<u32> {
        let start = self.statement_start.start;
        let mut cause = None;
        for condition in conditions(action) {
            for name in self.names_in(condition) {
                let found = self.stale.causes.get(&name).copied();
                cause = cause.or(found.filter(|&dropped| dropped < start || is_loop));
                self.stale.tested.insert(name, condition.span.start);
            }
        }
        let inner_test = self.stale.earlier_test.take_if(|(test, _)| is_loop && *test > start);
        cause.or(inner_test.map(|(_, cause)| cause)).filter(|_| self.purpose != Purpose::Show)
    }

    /// Puts the statement inside an `if (false)`, and says so in the error that is its `cause`.
    pub(super) fn held_back(&mut self, statement: Statement, cause: u32) -> Statement {
        let span = statement.span;
        let label = text!(
            "this does not run, since it tests a variable that the faulty statement would set",
            "esto no se ejecuta, porque consulta una variable a la que daría valor la sentencia errónea"
        );
        let later_errors = self.scanner.errors.iter_mut().filter(|it| it.offset() >= cause);
        if let Some(error) = later_errors.min_by_key(|error| error.offset()) {
            error.related.get_or_insert((span, label));
        }
        let never = Expression { form: Form::Literal(Kind::Boolean(false)), span };
        Statement { action: Action::If(vec![(never, vec![statement])], None), span }
    }

    fn names_in(&self, expression: &Expression) -> Vec<String> {
        let text = expression.span.of(self.text);
        let names = Scanner::new(text).tokens().filter(|token| token.kind == Kind::Name);
        names.map(|name| name.span.of(text).to_lowercase()).collect()
    }
}
