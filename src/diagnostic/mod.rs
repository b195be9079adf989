//! Errors and warnings about a source, for all three languages.

pub(crate) mod common;
pub(crate) mod fix;
mod render;
mod text;

use crate::source::{Source, Span};

pub(crate) use fix::Edit;
pub(crate) use render::{render, render_headline, wrapped};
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
    /// The repair, where one is clearly meant. The edits are in order, and do not overlap.
    pub fix: Vec<Edit>,
}

impl Diagnostic {
    pub(crate) fn error(code: &'static str, span: impl Into<Option<Span>>, message: Text) -> Self {
        let span = span.into();
        Self {
            code,
            severity: Severity::Error,
            span,
            message,
            help: None,
            related: None,
            fix: Vec::new(),
        }
    }

    pub(crate) fn warning(code: &'static str, span: Span, message: Text) -> Self {
        Self { severity: Severity::Warning, ..Self::error(code, span, message) }
    }

    pub(crate) fn help(self, help: Text) -> Self {
        Self { help: Some(help), ..self }
    }

    pub(crate) fn fix(mut self, edits: impl IntoIterator<Item = Edit>) -> Self {
        self.fix.extend(edits);
        self.fix.sort_by_key(|edit| edit.span.start);
        self
    }

    /// Offers to write `text` in the place of `span`, and says so.
    pub(crate) fn write(self, span: Span, text: &str) -> Self {
        let shown = crate::source::excerpt(text.trim());
        self.help(text!("write `{shown}`", "escriba `{shown}`")).fix([Edit::replace(span, text)])
    }

    pub(crate) fn did_you_mean(self, span: Span, word: &str) -> Self {
        self.help(text!("did you mean `{word}`?", "¿quiso decir `{word}`?"))
            .fix([Edit::replace(span, word)])
    }

    /// The same, with each place moved.
    pub(crate) fn moved(mut self, to: impl Fn(Span) -> Span) -> Self {
        let edits = self.fix.iter_mut().map(|edit| &mut edit.span);
        let related = self.related.iter_mut().map(|(span, _)| span);
        self.span.iter_mut().chain(related).chain(edits).for_each(|span| *span = to(*span));
        self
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
        let edit_to_json = |edit: &Edit| {
            let (start, end) = (source.position(edit.span.start), source.position(edit.span.end));
            serde_json::json!({
                "line": start.line, "column": start.column, "end_line": end.line, "end_column": end.column,
                "text": edit.text,
            })
        };
        if !self.fix.is_empty() {
            object["fix"] = self.fix.iter().map(edit_to_json).collect();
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
    /// Adds a diagnostic, and gives it back if it was within the limit. Its fix is dropped if it
    /// overlaps an earlier one.
    pub(crate) fn push(&mut self, mut diagnostic: Diagnostic) -> Option<&Diagnostic> {
        let count = match diagnostic.severity {
            Severity::Error => &mut self.errors,
            Severity::Warning => &mut self.warnings,
        };
        *count += 1;
        if *count > MAX_REPORTED {
            return None;
        }
        let mut earlier = self.kept.iter().flat_map(|kept| &kept.fix);
        if earlier.any(|earlier| diagnostic.fix.iter().any(|edit| edit.clashes_with(earlier))) {
            diagnostic.fix.clear();
        }
        self.kept.push(diagnostic);
        self.kept.last()
    }

    /// Applies all the fixes and has `check` read the result. A fix is dropped if its line is left
    /// with an error that no further fix repairs.
    pub(crate) fn with_confirmed_fixes(
        mut self,
        text: &str,
        check: impl FnOnce(&str) -> Self,
    ) -> Self {
        if self.kept.iter().all(|found| found.fix.is_empty()) {
            return self;
        }
        let edited = fix::Edited::new(text, self.kept.iter().flat_map(|found| &found.fix));
        let left = check(&edited.text).kept.into_iter();
        let left = left.filter(|left| left.fix.is_empty() && left.severity == Severity::Error);
        for place in left.map(|left| edited.origin(left.offset())) {
            // It is put down to the nearest error on its line.
            let on_its_line = |found: &Diagnostic| {
                let between =
                    Span { start: found.offset().min(place), end: found.offset().max(place) };
                !between.of(text).contains('\n')
            };
            if let Some(found) = self
                .kept
                .iter_mut()
                .filter(|found| on_its_line(found))
                .min_by_key(|found| found.offset().abs_diff(place))
            {
                found.fix.clear();
            }
        }
        self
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

    /// The diagnostic at that place, for a stage that knows more than the one that reported it.
    pub(crate) fn amend(&mut self, offset: u32, change: impl FnOnce(Diagnostic) -> Diagnostic) {
        if let Some(found) = self.kept.iter_mut().rfind(|found| found.offset() == offset) {
            *found = change(found.clone());
        }
    }

    pub(crate) fn into_vec(self) -> Vec<Diagnostic> {
        self.kept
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
