//! The diagnostics of one source, up to the reporting limit.

use super::{Diagnostic, Severity, Text, text};

/// Reporting stops after this many errors, and after this many warnings.
pub(crate) const MAX_REPORTED: usize = 100;

#[derive(Clone, Debug, Default)]
pub(crate) struct Diagnostics {
    kept: Vec<Diagnostic>,
    /// How many errors and warnings were found, including those that the limit left out of `kept`.
    errors: usize,
    warnings: usize,
}

impl Diagnostics {
    /// Adds a diagnostic, and gives it back if it was within the limit.
    pub(crate) fn push(&mut self, diagnostic: Diagnostic) -> Option<&Diagnostic> {
        match diagnostic.severity {
            Severity::Error => self.errors += 1,
            Severity::Warning => self.warnings += 1,
        }
        if self.is_full(diagnostic.severity) {
            return None;
        }
        self.kept.push(diagnostic);
        self.kept.last()
    }

    pub(crate) fn has_errors(&self) -> bool {
        self.errors > 0
    }

    pub(crate) fn error_count(&self) -> usize {
        self.errors
    }

    /// Whether the limit has left out a diagnostic of this severity. Looking for more is then useless.
    pub(crate) fn is_full(&self, severity: Severity) -> bool {
        match severity {
            Severity::Error => self.errors > MAX_REPORTED,
            Severity::Warning => self.warnings > MAX_REPORTED,
        }
    }

    pub(crate) fn iter(&self) -> std::slice::Iter<'_, Diagnostic> {
        self.kept.iter()
    }

    pub(crate) fn iter_mut(&mut self) -> std::slice::IterMut<'_, Diagnostic> {
        self.kept.iter_mut()
    }

    /// Changes the diagnostic at `offset`, for a stage that knows more than the one that reported it.
    pub(crate) fn amend(&mut self, offset: u32, change: impl FnOnce(Diagnostic) -> Diagnostic) {
        if let Some(found) = self.kept.iter_mut().rfind(|found| found.offset() == offset) {
            *found = change(found.clone());
        }
    }

    pub(crate) fn into_vec(self) -> Vec<Diagnostic> {
        self.kept
    }

    /// Puts the diagnostics in source order.
    pub(crate) fn sort(&mut self) {
        self.kept.sort_by_key(Diagnostic::offset);
    }

    /// Joins the findings of two passes over one source, in source order.
    pub(crate) fn merge(mut self, other: Self) -> Self {
        self.kept.extend(other.kept);
        self.sort();
        let mut merged = Self::from_iter(self.kept);
        merged.errors = self.errors + other.errors;
        merged.warnings = self.warnings + other.warnings;
        merged
    }

    /// Turns every warning into an error.
    pub(crate) fn deny_warnings(self) -> Self {
        let as_error = |diagnostic| Diagnostic { severity: Severity::Error, ..diagnostic };
        let mut denied = Self::from_iter(self.kept.into_iter().map(as_error));
        denied.errors = self.errors + self.warnings;
        denied
    }

    /// A note for the errors, and one for the warnings, if the limit has left some out.
    pub(crate) fn limit_notes(&self) -> impl Iterator<Item = Text> {
        let mut notes = Vec::new();
        if self.is_full(Severity::Error) {
            notes.push(text!(
                "too many errors: reporting stopped after {MAX_REPORTED}",
                "demasiados errores: se muestran solo los primeros {MAX_REPORTED}"
            ));
        }
        if self.is_full(Severity::Warning) {
            notes.push(text!(
                "too many warnings: reporting stopped after {MAX_REPORTED}",
                "demasiadas advertencias: se muestran solo las primeras {MAX_REPORTED}"
            ));
        }
        notes.into_iter()
    }
}

impl FromIterator<Diagnostic> for Diagnostics {
    fn from_iter<I: IntoIterator<Item = Diagnostic>>(found: I) -> Self {
        let mut diagnostics = Self::default();
        for diagnostic in found {
            diagnostics.push(diagnostic);
        }
        diagnostics
    }
}

impl From<Diagnostic> for Diagnostics {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::from_iter([diagnostic])
    }
}
