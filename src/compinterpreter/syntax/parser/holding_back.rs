//! A condition on a stale variable would take the wrong branch, or would never end its loop, as in
//! `while (i < 3) { i += 1; }`. So the statement of that condition is *held back*: it is still
//! checked, but it does not run.
//!
//! The parser calls these functions as it goes. They do nothing in a program that has no errors.

use std::collections::{BTreeMap, HashSet};

use super::Parser;
use super::locals::Variable;
use super::stale::Outside;
use crate::compinterpreter::syntax::scanner::Scanner;
use crate::compinterpreter::syntax::token::Kind;
use crate::compinterpreter::syntax::tree::{
    Action, Change, Declaration, Expression, Form, Statement,
};
use crate::diagnostic::fix::is_among;
use crate::diagnostic::{common, text};
use crate::source::Span;

/// What the statements so far have read and assigned.
#[derive(Default)]
pub(super) struct Uses {
    /// The targets of the assignments, but for those that were dropped.
    pub assigned: Vec<Variable>,
    /// The offset of the latest stale variable that was read, and its cause.
    latest_stale: Option<(u32, u32)>,
    /// The cause, if the path through the statement being parsed depends on a stale variable.
    pub stale_test: Option<u32>,
    /// For each cause, the first statement that it holds back.
    held: BTreeMap<u32, Span>,
}

impl Parser<'_> {
    pub(super) fn note_parameter(&mut self, name: Span) {
        if self.is_recovering {
            self.locals.declare(name, self.text);
        }
    }

    pub(super) fn note_assigned(&mut self, name: Span) {
        if self.is_recovering {
            self.uses.assigned.push(self.variable(name));
        }
    }

    pub(super) fn note_read(&mut self, name: Span) {
        if self.is_recovering {
            self.read_from(&self.variable(name), name);
        }
    }

    /// Notes the condition that has just been parsed, which began at `start`.
    pub(super) fn note_test(&mut self, start: Span) {
        if self.is_recovering {
            self.stale.note_branch();
            self.uses.stale_test = self.uses.stale_test.or(self.cause_since(start));
        }
    }

    /// Notes the call that has just been parsed.
    pub(super) fn note_call(&mut self, name: Span) {
        if self.is_recovering {
            self.read_from(&Variable::ResultOf(name.of(self.text).to_lowercase()), name);
        }
        let Some(function) = self.own_function(name) else { return };
        // The function may test its arguments.
        if self.stale.may_branch(&function) {
            self.uses.stale_test = self.uses.stale_test.or(self.cause_since(name));
        }
        if self.statement_keyword() != Kind::Execute {
            self.stale.note_call(&function);
        }
        self.uses.assigned.push(Variable::ChangesBy(function));
    }

    /// Notes what the next token would have changed, when recovery steps over it without parsing
    /// it: the `i` of `set i = 1;` or of `leer i;`, or whatever the `f` of `f(1)` assigns.
    pub(super) fn note_skipped_token(&mut self) {
        if !self.at(Kind::Name) {
            return;
        }
        let assigns =
            matches!(self.after_next.kind, Kind::Assign | Kind::Increment | Kind::Decrement);
        let is_argument = matches!(self.previous.of(self.text), "(" | ",");
        let is_input = is_among(self.statement_start.of(self.text), common::INPUT_WORDS);
        if let Some(function) = self.own_function(self.next.span) {
            self.uses.assigned.push(Variable::ChangesBy(function));
        }
        if (assigns && !is_argument) || is_input {
            self.note_assigned(self.next.span);
        }
    }

    /// Notes that the part of a loop that repeats starts at the next token.
    pub(super) fn enter_loop(&mut self) {
        if self.is_recovering {
            self.stale.enter_loop(self.next.span.start);
        }
    }

    pub(super) fn enter_function(&mut self, name: Span) -> Outside {
        self.stale.enter_function(name.of(self.text).to_lowercase())
    }

    /// The function's assignments are the ones after the first `earlier`. If a call of the function
    /// was dropped, they were missed too.
    pub(super) fn leave_function(&mut self, outside: Outside, earlier: usize) {
        let changes = Variable::ChangesBy(self.stale.function().unwrap_or_default().to_owned());
        let cause = self.stale.cause_of(&changes);
        self.stale.leave_function(outside);
        let Some(cause) = cause else { return };
        for variable in self.uses.assigned.split_off(earlier) {
            self.stale.make_stale_anywhere(variable, cause);
        }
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

    /// Passes staleness on to what the statement just parsed gives a value. `is_certain` tells that
    /// the statement runs before all that follows it.
    pub(super) fn follow_values(
        &mut self,
        statement: &Statement,
        is_global: bool,
        is_certain: bool,
    ) {
        let cause = self.cause_since(statement.span);
        match (&statement.action, cause) {
            (Action::Declare(declaration), _) => self.declare(&declaration.names, is_global, cause),
            (Action::Assign(target, _), Some(cause)) => {
                self.stale.make_stale(self.variable(target.name), cause);
            }
            (Action::Assign(target, Change::To(_)), None)
                if is_certain && target.indexes.is_empty() =>
            {
                self.stale.make_fresh(self.variable(target.name));
            }
            (Action::Return(_), Some(cause)) => {
                let function = self.stale.function().unwrap_or_default().to_owned();
                self.stale.make_stale_anywhere(Variable::ResultOf(function), cause);
            }
            _ => {}
        }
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
                "this does not run, since it tests a value that depends on the faulty statement",
                "esto no se ejecuta, porque consulta un valor que depende de la sentencia errónea"
            );
            if let Some(error) = self.scanner.errors.iter_mut().find(|it| it.offset() >= cause) {
                error.related.get_or_insert((span, label));
            }
        }
    }

    fn read_from(&mut self, variable: &Variable, place: Span) {
        if let Some(cause) = self.stale.cause_of(variable) {
            self.uses.latest_stale = Some((place.start, cause));
        }
    }

    /// If a stale variable has been read from `start` on, its cause.
    fn cause_since(&self, start: Span) -> Option<u32> {
        let (offset, cause) = self.uses.latest_stale?;
        (offset >= start.start).then_some(cause)
    }

    /// The `name` in lower case, if the program defines a function of that name.
    fn own_function(&self, name: Span) -> Option<String> {
        if !self.is_recovering {
            return None;
        }
        let name = name.of(self.text).to_lowercase();
        self.own_functions.contains(&name).then_some(name)
    }

    fn variable(&self, name: Span) -> Variable {
        self.locals.variable(name.of(self.text))
    }
}
