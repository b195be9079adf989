//! Notes what each statement reads and assigns, so that `holding_back` can follow a stale value.
//!
//! The parser calls these functions as it goes. They do nothing in a program that has no errors.

use std::collections::{BTreeMap, HashSet};

use super::Parser;
use super::locals::Variable;
use crate::compinterpreter::rules::builtins::Builtin;
use crate::compinterpreter::rules::types::Type;
use crate::compinterpreter::syntax::token::Kind;
use crate::diagnostic::common;
use crate::diagnostic::fix::is_among;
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
    /// The name of the innermost call whose arguments are being parsed.
    pub callee: Option<Span>,
    /// The variables that are declared as vectors.
    vectors: HashSet<Variable>,
    /// Set if the function being read stops halfway: how many of `assigned` do run, and the cause.
    pub early_end: Option<(usize, u32)>,
    /// For each cause, the first statement that it holds back.
    pub held: BTreeMap<u32, Span>,
}

impl Parser<'_> {
    pub(super) fn note_parameter(&mut self, name: Span, declared: Type) {
        if self.is_recovering {
            self.locals.declare(name, self.text);
            self.note_type(name, declared);
        }
    }

    pub(super) fn note_type(&mut self, name: Span, declared: Type) {
        if declared.dimensions > 0 {
            self.uses.vectors.insert(self.variable(name));
        }
    }

    /// `has_index` tells that only a cell of the variable is assigned.
    pub(super) fn note_assigned(&mut self, name: Span, has_index: bool) {
        if self.is_recovering {
            let variable = self.variable(name);
            self.uses.assigned.push(if has_index { variable.cells() } else { variable });
        }
    }

    /// Notes the variable that has just been parsed as an operand.
    pub(super) fn note_read(&mut self, name: Span) {
        if !self.is_recovering {
            return;
        }
        let variable = self.variable(name);
        self.read_from(&variable, name);
        let is_whole_vector = self.uses.vectors.contains(&variable) && !self.at(Kind::LeftBracket);
        let callee = self.uses.callee.filter(|_| is_whole_vector);
        let callee = callee.map(|name| name.of(self.text).to_lowercase()).unwrap_or_default();
        if callee != "len" {
            self.read_from(&variable.clone().cells(), name);
        }
        // A function may change the cells of a vector that it is given.
        let is_own_function = !callee.is_empty() && Builtin::named(&callee).is_none();
        if is_own_function || callee == "reverse" {
            self.uses.assigned.push(variable.cells());
        }
        // The `++` of `echo i++;` is an error, but it was meant to change `i`.
        if self.at(Kind::Increment) {
            self.note_assigned(name, false);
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
        if !self.is_recovering {
            return;
        }
        let function = name.of(self.text).to_lowercase();
        // The function may test its arguments.
        if self.stale.may_branch(&function) {
            self.uses.stale_test = self.uses.stale_test.or(self.cause_since(name));
        }
        self.read_from(&Variable::ResultOf(function.clone()), name);
        self.note_changes_by(function);
    }

    /// Notes a word that may be a call which lacks its `(`, as in `sort v;`.
    pub(super) fn note_possible_call(&mut self, name: Span) {
        if self.is_recovering {
            self.note_changes_by(name.of(self.text).to_lowercase());
        }
    }

    fn note_changes_by(&mut self, function: String) {
        if !self.own_functions.contains(&function) {
            return;
        }
        if self.statement_keyword() != Kind::Execute {
            self.stale.note_call(&function);
        }
        self.uses.assigned.push(Variable::ChangesBy(function));
    }

    /// Notes what the next token would have changed, when recovery steps over it without parsing
    /// it: the `i` of `set i = 1;` or of `leer i;`, or whatever the `f` of `f(1)` assigns.
    pub(super) fn note_skipped_token(&mut self) {
        if !self.is_recovering || !self.at(Kind::Name) {
            return;
        }
        self.note_possible_call(self.next.span);
        let first_word = self.statement_start.of(self.text).to_lowercase();
        if self.own_functions.contains(&first_word)
            && self.uses.vectors.contains(&self.variable(self.next.span))
        {
            self.note_assigned(self.next.span, true);
        }
        let is_argument = matches!(self.previous.of(self.text), "(" | ",");
        let assigns = match self.after_next.kind {
            Kind::Assign => !is_argument,
            Kind::Increment | Kind::Decrement => true,
            _ => is_among(self.statement_start.of(self.text), common::INPUT_WORDS),
        };
        if assigns {
            self.note_assigned(self.next.span, false);
        }
    }

    fn read_from(&mut self, variable: &Variable, place: Span) {
        if let Some(cause) = self.stale.cause_of(variable) {
            self.uses.latest_stale = Some((place.start, cause));
        }
    }

    /// If a stale variable has been read from `start` on, its cause.
    pub(super) fn cause_since(&self, start: Span) -> Option<u32> {
        let (offset, cause) = self.uses.latest_stale?;
        (offset >= start.start).then_some(cause)
    }

    pub(super) fn variable(&self, name: Span) -> Variable {
        self.locals.variable(name.of(self.text))
    }
}
