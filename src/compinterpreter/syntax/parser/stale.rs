//! Keeps track of *stale* variables: those that have missed a value, because the statement that
//! gives it was dropped. The *cause* of a stale variable is the offset of that statement.
//!
//! The parser follows values down the text. But a loop goes back up, and a function may be called
//! from anywhere. So what one reading finds about those is kept for another reading.

use std::collections::{HashMap, HashSet};

use super::locals::Variable;
use crate::source::Span;

/// What the readings so far have found. Functions' names are in lower case.
#[derive(Default)]
pub(super) struct Findings {
    /// For the offset of each loop, the variables that one turn leaves stale for the next.
    in_loops: HashMap<u32, HashMap<Variable, u32>>,
    /// The globals that become stale in a function that is called, which may be at any time.
    anywhere: HashMap<Variable, u32>,
    /// The globals that become stale in code that runs once, each with its owners and their causes.
    /// An owner is a function that only `ejecutar` starts, or `None` for the global statements. Such
    /// a global is stale in every other function.
    elsewhere: HashMap<Variable, Vec<(Option<String>, u32)>>,
    /// The functions that have a call other than an `ejecutar`.
    called: HashSet<String>,
    /// The functions that have a condition, or that call another function.
    branching: HashSet<String>,
    has_stale_variable: bool,
    has_grown: bool,
}

#[derive(Default)]
pub(super) struct Stale {
    pub findings: Findings,
    /// The cause of each variable that is stale at this point of the function being read. `None`
    /// marks a variable that surely has a right value again.
    causes: HashMap<Variable, Option<u32>>,
    /// The name of the function being read.
    function: Option<String>,
    /// The offsets of the loops around the statement being read, the outermost first.
    pub loops: Vec<u32>,
}

/// What was known outside a function, while that function is being read.
pub(super) struct OuterState {
    causes: HashMap<Variable, Option<u32>>,
    function: Option<String>,
}

impl Findings {
    /// Whether the latest reading has found something that may change the next one. Asking resets
    /// the answer for that next reading.
    pub(super) fn needs_another_reading(&mut self) -> bool {
        std::mem::take(&mut self.has_grown) && self.has_stale_variable
    }

    /// A function that does not run gives no result, so what its callers do with it is missed.
    pub(super) fn lose_result(&mut self, function: Span, text: &str) {
        self.add_anywhere(Variable::ResultOf(function.of(text).to_lowercase()), function.start);
    }

    /// Makes a global stale in the whole program. It does nothing to a local variable.
    pub(super) fn add_anywhere(&mut self, variable: Variable, cause: u32) {
        if variable.local_offset().is_none() {
            self.has_stale_variable = true;
            self.has_grown |= self.anywhere.insert(variable, cause).is_none();
        }
    }

    /// Makes a global stale in every function but its `owner`, whose own code has left it so.
    fn add_elsewhere(&mut self, variable: Variable, owner: Option<String>, cause: u32) {
        if variable.local_offset().is_some() {
            return;
        }
        let owners = self.elsewhere.entry(variable).or_default();
        // Two owners are enough, since any function differs from at least one of them.
        if owners.len() < 2 && owners.iter().all(|(known, _)| *known != owner) {
            owners.push((owner, cause));
            self.has_grown = true;
        }
    }
}

impl Stale {
    pub(super) fn cause_of(&self, variable: &Variable) -> Option<u32> {
        if let Some(&cause) = self.findings.anywhere.get(variable) {
            return Some(cause);
        }
        if let Some(&known) = self.causes.get(variable) {
            return known;
        }
        // The statements outside functions run before any `ejecutar`.
        self.function.as_ref()?;
        let owners = self.findings.elsewhere.get(variable)?;
        owners.iter().find(|(owner, _)| *owner != self.function).map(|&(_, cause)| cause)
    }

    pub(super) fn make_fresh(&mut self, variable: Variable) {
        self.causes.insert(variable, None);
    }

    pub(super) fn make_stale(&mut self, variable: Variable, cause: u32) {
        let cause = *self.causes.entry(variable.clone()).or_default().get_or_insert(cause);
        let findings = &mut self.findings;
        findings.has_stale_variable = true;

        // A variable that is declared inside a loop is a new one on each turn.
        let declared = variable.local_offset().unwrap_or(0);
        if let Some(&outermost) = self.loops.iter().find(|&&start| start >= declared) {
            let in_loop = findings.in_loops.entry(outermost).or_default();
            findings.has_grown |= in_loop.insert(variable.clone(), cause).is_none();
        }

        let Some(function) = &self.function else { return };
        if findings.called.contains(function) {
            findings.add_anywhere(variable, cause);
        } else {
            findings.add_elsewhere(variable, Some(function.clone()), cause);
        }
    }

    /// Makes stale what the function being read gives its callers.
    pub(super) fn make_result_stale(&mut self, cause: u32) {
        if let Some(function) = &self.function {
            self.findings.add_anywhere(Variable::ResultOf(function.clone()), cause);
        }
    }

    pub(super) fn enter_loop(&mut self, offset: u32) {
        self.loops.push(offset);
        for (variable, &cause) in self.findings.in_loops.get(&offset).into_iter().flatten() {
            self.causes.insert(variable.clone(), Some(cause));
        }
    }

    pub(super) fn enter_function(&mut self, name: String) -> OuterState {
        OuterState {
            causes: std::mem::take(&mut self.causes),
            function: self.function.replace(name),
        }
    }

    pub(super) fn leave_function(&mut self, outside: OuterState) {
        self.causes = outside.causes;
        self.function = outside.function;
    }

    pub(super) fn is_in_function(&self) -> bool {
        self.function.is_some()
    }

    pub(super) fn note_call(&mut self, callee: &str) {
        self.findings.has_grown |= self.findings.called.insert(callee.to_owned());
        self.note_branch();
    }

    /// Notes that the function being read may take another path for another argument.
    pub(super) fn note_branch(&mut self) {
        if let Some(function) = &self.function {
            self.findings.has_grown |= self.findings.branching.insert(function.clone());
        }
    }

    pub(super) fn may_branch(&self, function: &str) -> bool {
        self.findings.branching.contains(function)
    }

    /// Ends a reading. What the statements outside functions have left stale is so in every function.
    pub(super) fn finish(mut self) -> Findings {
        for (variable, cause) in self.causes {
            if let Some(cause) = cause {
                self.findings.add_elsewhere(variable, None, cause);
            }
        }
        self.findings
    }
}
