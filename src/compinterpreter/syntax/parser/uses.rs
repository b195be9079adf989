//! Notes what each statement reads and assigns, so that `holding_back` can follow a stale value.
//!
//! The parser calls these functions as it goes. They do nothing in a program that has no errors.

use std::collections::{BTreeMap, HashSet};

use super::Parser;
use super::locals::Variable;
use crate::compinterpreter::rules::builtins::Builtin;
use crate::compinterpreter::rules::types::Type;
use crate::compinterpreter::syntax::token::Kind;
use crate::source::Span;

/// What the statements so far have read and assigned.
#[derive(Default)]
pub(super) struct Uses {
    /// What the statements have assigned, in source order. A dropped statement's entries are removed.
    pub assigned: Vec<Variable>,
    /// The offset of the latest stale variable that was read, and its cause.
    latest_stale: Option<(u32, u32)>,
    /// The cause, if the path through the statement being parsed depends on a stale variable.
    pub stale_test: Option<u32>,
    /// The name of the innermost call whose arguments are being parsed.
    pub callee: Option<Span>,
    /// The variables that are declared as vectors.
    pub vectors: HashSet<Variable>,
    /// Set if the function being read stops halfway. It holds the position in `assigned` from which
    /// the assignments do not run, and the offset of the statement at which the function stops.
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
        let builtin = callee.and_then(|name| self.builtin_named(name));
        if builtin != Some(Builtin::Len) {
            self.read_from(&variable.clone().cells(), name);
        }
        // A function may change the cells of a vector that it is given. Of the built-ins, only
        // `reverse` does.
        if callee.is_some() && matches!(builtin, None | Some(Builtin::Reverse)) {
            self.uses.assigned.push(variable.cells());
        }
        // The `++` of `echo i++;` is an error, but it was meant to change `i`.
        if self.at(Kind::Increment) {
            self.note_assigned(name, false);
        }
    }

    /// A program's own function hides the built-in of the same name.
    fn builtin_named(&self, name: Span) -> Option<Builtin> {
        Builtin::named(name.of(self.text)).filter(|_| !self.is_own_function(name))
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
        let function = self.key(name);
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
            self.note_changes_by(self.key(name));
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
