//! Micro's only semantic check: the warning for a variable that is used before it has a value.

use super::symbols::Symbols;
use crate::diagnostic::{Code, Diagnostic, Diagnostics, MAX_REPORTED, fix, text};
use crate::source::Span;

/// One more than is reported, so that the report says that it stopped.
const MAX_WARNINGS: usize = MAX_REPORTED + 1;

/// A variable is known here by its `Variable::index`.
pub(super) struct UnsetVariables {
    /// For each variable, whether it has a value or has had its warning.
    needs_no_warning: Vec<bool>,
    /// The place of each use of a variable with no value, and that variable.
    early_uses: Vec<(Span, usize)>,
}

impl UnsetVariables {
    /// The variables that `symbols` has already, such as the REPL's, have values.
    pub(super) fn new(symbols: &Symbols) -> Self {
        Self { needs_no_warning: vec![true; symbols.count()], early_uses: Vec::new() }
    }

    #[inline]
    pub(super) fn note_new_variable(&mut self) {
        self.needs_no_warning.push(false);
    }

    #[inline]
    pub(super) fn note_value(&mut self, variable: usize) {
        self.needs_no_warning[variable] = true;
    }

    #[inline]
    pub(super) fn note_use(&mut self, variable: usize, place: Span) {
        if !self.needs_no_warning[variable] && self.early_uses.len() < MAX_WARNINGS {
            self.needs_no_warning[variable] = true;
            self.early_uses.push((place, variable));
        }
    }

    /// The warnings for the uses that come before `offset`.
    pub(super) fn warnings_before(&self, offset: u32, symbols: &Symbols) -> Diagnostics {
        let uses = self.early_uses.iter().filter(|(place, _)| place.start < offset);
        uses.map(|&(place, variable)| self.warning(place, variable, symbols)).collect()
    }

    fn warning(&self, place: Span, variable: usize, symbols: &Symbols) -> Diagnostic {
        let name = symbols.name_at(variable);
        let message = text!(
            "`{name}` is used before it has a value",
            "`{name}` se usa antes de tener un valor"
        );
        let warning = Diagnostic::warning(Code::UnsetVariable, place, message);
        let has_value = |other: &usize| self.early_uses.iter().all(|(_, unset)| unset != other);
        let earlier_names = (0..variable).filter(has_value).map(|other| symbols.name_at(other));
        match fix::nearest(name, earlier_names) {
            Some(meant) => warning.did_you_mean(meant),
            None => warning.help(text!(
                "it counts as 0 here; read it or assign to it first",
                "aquí vale 0; léala o asígnele un valor antes"
            )),
        }
    }
}
