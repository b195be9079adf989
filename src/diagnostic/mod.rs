//! Errors and warnings about a source, for all three languages.

mod code;
pub(crate) mod common;
pub(crate) mod fix;
mod list;
mod meaning;
mod remark;
mod render;
mod text;
mod trial;

use serde_json::json;

use crate::source::{Source, Span, excerpt, printable};
use fix::Proposal;

pub(crate) use code::Code;
pub(crate) use fix::Edit;
pub(crate) use list::{Diagnostics, MAX_REPORTED};
pub(crate) use remark::{Vocabulary, hides_operand, is_name_in_use};
pub(crate) use render::{render, render_headline, wrapped};
pub(crate) use text::{Locale, Text, text};
pub(crate) use trial::attach_sure_fixes;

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
    pub code: Code,
    pub severity: Severity,
    /// `None` when the file as a whole is at fault.
    pub span: Option<Span>,
    pub message: Text,
    pub help: Option<Text>,
    /// A second place that explains the first.
    pub related: Option<(Span, Text)>,
    /// The repair that the language has guessed. Users never see it.
    pub proposal: Proposal,
    /// The repair that users are offered. Only `attach_sure_fixes` fills it in. The edits are in
    /// order, and do not overlap.
    pub fix: Vec<Edit>,
}

impl Diagnostic {
    pub(crate) fn error(code: Code, span: impl Into<Option<Span>>, message: Text) -> Self {
        Self {
            code,
            severity: Severity::Error,
            span: span.into(),
            message,
            help: None,
            related: None,
            proposal: Proposal::default(),
            fix: Vec::new(),
        }
    }

    pub(crate) fn warning(code: Code, span: Span, message: Text) -> Self {
        Self { severity: Severity::Warning, ..Self::error(code, span, message) }
    }

    pub(crate) fn at(self, span: Span) -> Self {
        Self { span: Some(span), ..self }
    }

    pub(crate) fn help(self, help: Text) -> Self {
        Self { help: Some(help), ..self }
    }

    pub(crate) fn related(self, span: Span, label: Text) -> Self {
        Self { related: Some((span, label)), ..self }
    }

    /// Names what was probably meant, in words only.
    pub(crate) fn did_you_mean(self, meant: &str) -> Self {
        let shown = excerpt(meant);
        self.help(text!("did you mean `{shown}`?", "¿quiso decir `{shown}`?"))
    }

    /// Adds edits to the guessed repair.
    pub(crate) fn propose(mut self, edits: impl IntoIterator<Item = Edit>) -> Self {
        self.proposal.edits.extend(edits);
        self.proposal.edits.sort_by_key(|edit| edit.span.start);
        self
    }

    /// Takes the guessed repair back, and leaves the help in words.
    pub(crate) fn without_proposal(self) -> Self {
        Self { proposal: Proposal::default(), ..self }
    }

    /// Proposes to write `text` in the place that the error underlines.
    pub(crate) fn replace_with(self, text: &str) -> Self {
        let edit = self.span.map(|span| Edit::replace(span, text));
        self.propose(edit)
    }

    /// Proposes the same replacement for another use of the word that the error underlines.
    pub(crate) fn replace_also(&mut self, span: Span) {
        let edits = &mut self.proposal.edits;
        if let Some(first) = edits.first()
            && edits.len() < meaning::MAX_EDITS
        {
            edits.push(Edit::replace(span, &first.text));
            edits.sort_by_key(|edit| edit.span.start);
        }
    }

    /// Like `replace_with`, and the help says so.
    pub(crate) fn write(self, text: &str) -> Self {
        let shown = excerpt(text);
        self.help(text!("write `{shown}`", "escriba `{shown}`")).replace_with(text)
    }

    /// Proposes to remove the sign that the error underlines, and the help says so.
    pub(crate) fn remove_extra(self, sign: &str) -> Self {
        self.help(text!("remove this extra `{sign}`", "elimine este `{sign}` de más"))
            .replace_with("")
    }

    /// Proposes the long form of `a -= b + 1`, which is `a = a - (b + 1)`, and the help shows it.
    /// The `head`, here `= a -`, replaces the signs that the error underlines. With no `value` the
    /// shorthand is `a--`, and the operand is 1. `target` and `value` are spans of `text`.
    pub(crate) fn expand_shorthand(
        mut self,
        target: Span,
        head: &str,
        value: Option<Span>,
        text: &str,
    ) -> Self {
        self.proposal.expands_shorthand = true;
        let name = excerpt(target.of(text));
        let form = format!("{name} {} {}", excerpt(head), if value.is_some() { "…" } else { "1" });
        let space = if self.offset() == target.end { " " } else { "" };
        let one = if value.is_some() { "" } else { " 1" };
        let error = self
            .help(text!("write `{form}`", "escriba `{form}`"))
            .replace_with(&format!("{space}{head}{one}"));
        match value {
            Some(value) => error.propose(fix::as_operand(value, text)),
            None => error,
        }
    }

    pub(crate) fn phase(&self) -> Phase {
        self.code.phase()
    }

    pub(crate) fn offset(&self) -> u32 {
        self.span.unwrap_or_default().start
    }

    /// The object that `check --format json` prints.
    pub(crate) fn to_json(&self, source: &Source, locale: Locale) -> serde_json::Value {
        let position = source.position(self.offset());
        let mut object = json!({
            "file": source.name(),
            "line": position.line,
            "column": position.column,
            "severity": self.severity.name(Locale::English),
            "phase": self.phase().name(Locale::English),
            "code": self.code.to_string(),
            "message": printable(self.message.get(locale)),
        });
        if let Some(help) = &self.help {
            object["help"] = printable(help.get(locale)).into();
        }
        if !self.fix.is_empty() {
            object["fix"] = self.fix.iter().map(|edit| edit_to_json(edit, source)).collect();
        }
        object
    }
}

fn edit_to_json(edit: &Edit, source: &Source) -> serde_json::Value {
    let start = source.position(edit.span.start);
    let end = source.position(edit.span.end);
    json!({
        "line": start.line,
        "column": start.column,
        "end_line": end.line,
        "end_column": end.column,
        "text": edit.text.replace('\n', source.line_end()),
    })
}
