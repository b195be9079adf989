//! Errors and warnings about a source, for all three languages.

pub(crate) mod common;
mod render;
mod text;

use crate::source::{Source, Span};

pub(crate) use render::{render, render_headline};
pub(crate) use text::{Locale, Text, text};

/// Reporting stops after this many errors, and after this many warnings.
const MAX_REPORTED: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Severity {
    Error,
    Warning,
}

impl Severity {
    pub(crate) fn name(self, locale: Locale) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => locale.pick("warning", "advertencia"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Phase {
    Lexical,
    Syntax,
    Semantic,
}

impl Phase {
    pub(crate) fn name(self, locale: Locale) -> &'static str {
        match self {
            Self::Lexical => locale.pick("lexical", "léxico"),
            Self::Syntax => locale.pick("syntax", "sintáctico"),
            Self::Semantic => locale.pick("semantic", "semántico"),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Diagnostic {
    /// A letter for the language and three digits, listed in `docs/errors.md`. Never reused.
    pub code: &'static str,
    pub severity: Severity,
    /// `None` when the file as a whole is at fault.
    pub span: Option<Span>,
    pub message: Text,
    pub help: Option<Text>,
    /// A second place that explains the first.
    pub related: Option<(Span, Text)>,
}

impl Diagnostic {
    pub(crate) fn error(code: &'static str, span: impl Into<Option<Span>>, message: Text) -> Self {
        let span = span.into();
        Self { code, severity: Severity::Error, span, message, help: None, related: None }
    }

    pub(crate) fn warning(code: &'static str, span: Span, message: Text) -> Self {
        Self { severity: Severity::Warning, ..Self::error(code, span, message) }
    }

    pub(crate) fn help(self, help: Text) -> Self {
        Self { help: Some(help), ..self }
    }

    pub(crate) fn related(self, span: Span, label: Text) -> Self {
        Self { related: Some((span, label)), ..self }
    }

    /// A code's first digit is its phase.
    pub(crate) fn phase(&self) -> Phase {
        match self.code.as_bytes()[1] {
            b'1' => Phase::Lexical,
            b'2' => Phase::Syntax,
            _ => Phase::Semantic,
        }
    }

    pub(crate) fn offset(&self) -> u32 {
        self.span.unwrap_or_default().start
    }

    /// The object that `check --format json` prints.
    pub(crate) fn to_json(&self, source: &Source, locale: Locale) -> serde_json::Value {
        let position = source.position(self.offset());
        let mut object = serde_json::json!({
            "file": source.name(),
            "line": position.line,
            "column": position.column,
            "severity": self.severity.name(Locale::English),
            "phase": self.phase().name(Locale::English),
            "code": self.code,
            "message": self.message.get(locale),
        });
        if let Some(help) = &self.help {
            object["help"] = help.get(locale).into();
        }
        object
    }
}

/// The diagnostics of one source, up to the reporting limit.
#[derive(Clone, Debug, Default)]
pub(crate) struct Diagnostics {
    kept: Vec<Diagnostic>,
    /// These two also count what the limit left out.
    errors: usize,
    warnings: usize,
}

impl Diagnostics {
    /// Adds a diagnostic, and tells whether it was within the limit.
    pub(crate) fn push(&mut self, diagnostic: Diagnostic) -> bool {
        let count = match diagnostic.severity {
            Severity::Error => &mut self.errors,
            Severity::Warning => &mut self.warnings,
        };
        *count += 1;
        let within_limit = *count <= MAX_REPORTED;
        if within_limit {
            self.kept.push(diagnostic);
        }
        within_limit
    }

    pub(crate) fn has_errors(&self) -> bool {
        self.errors > 0
    }

    pub(crate) fn error_count(&self) -> usize {
        self.errors
    }

    /// Whether further diagnostics of this severity would go unseen.
    pub(crate) fn is_full(&self, severity: Severity) -> bool {
        match severity {
            Severity::Error => self.errors > MAX_REPORTED,
            Severity::Warning => self.warnings > MAX_REPORTED,
        }
    }

    pub(crate) fn iter(&self) -> std::slice::Iter<'_, Diagnostic> {
        self.kept.iter()
    }

    /// Joins the findings of two passes over one source, in source order.
    pub(crate) fn merge(mut self, other: Self) -> Self {
        self.kept.extend(other.kept);
        self.kept.sort_by_key(Diagnostic::offset);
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

    /// Says so if the limit left something out.
    pub(crate) fn limit_notes(&self) -> impl Iterator<Item = Text> {
        let errors = self.is_full(Severity::Error).then(|| {
            text!(
                "too many errors: reporting stopped after {MAX_REPORTED}",
                "demasiados errores: se muestran solo los primeros {MAX_REPORTED}"
            )
        });
        let warnings = self.is_full(Severity::Warning).then(|| {
            text!(
                "too many warnings: reporting stopped after {MAX_REPORTED}",
                "demasiadas advertencias: se muestran solo las primeras {MAX_REPORTED}"
            )
        });
        errors.into_iter().chain(warnings)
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
