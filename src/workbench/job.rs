//! A program as the page sends it, and places in it as the page counts them.

use serde::Deserialize;
use serde_json::{Value, json};

use super::{Answer, MAX_SOURCE_BYTES, Refusal};
use crate::diagnostic::{Diagnostic, Locale, common, text};
use crate::execution::{Failure, Options};
use crate::language::Language;
use crate::micro::Program;
use crate::source::{Source, Span};
use crate::x86::{Origin, Target};

const USUAL_STEPS: usize = 20_000;
const MAX_STEPS: usize = 50_000;

pub(super) fn decoded(name: &str, bytes: Vec<u8>) -> Answer<Source> {
    let source = Source::decode(name, bytes)
        .map_err(|cause| Refusal::unusable(common::undecodable(cause).message))?;
    if source.text().len() > MAX_SOURCE_BYTES { Err(Refusal::too_large()) } else { Ok(source) }
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct Sent {
    name: String,
    text: String,
    input: String,
    locale: String,
    fold: bool,
    strict: bool,
    until_as_while: bool,
    target: String,
    max_steps: Option<usize>,
    r#abstract: bool,
    actions: bool,
    table: Vec<Vec<String>>,
}

pub(crate) struct Job {
    pub source: Source,
    pub language: Language,
    pub options: Options,
    pub locale: Locale,
    pub input: String,
    pub max_steps: usize,
    pub wants_abstract_tree: bool,
    /// For Markdown: whether a trace keeps only the actions, and a table to write instead of one.
    pub wants_actions_only: bool,
    pub table: Vec<Vec<String>>,
    target: Target,
    /// For each byte of the source, its offset in UTF-16 units.
    offsets: Vec<u32>,
}

impl Job {
    pub(super) fn read(body: &[u8]) -> Answer<Self> {
        let sent: Sent = serde_json::from_slice(body).map_err(|error| {
            Refusal::bad_request(if error.is_data() { 422 } else { 400 }, error)
        })?;
        let Sent { name, text, input, locale, fold, strict, until_as_while, target, table, .. } =
            sent;
        // Decoding drops a byte-order mark, which the editor still counts.
        let mut offset = u32::from(text.starts_with('\u{FEFF}'));
        let source = decoded(&crate::source::clipped(&name, 255), text.into_bytes())?;
        let mut offsets = Vec::with_capacity(source.text().len() + 1);
        for character in source.text().chars().chain(['\n']) {
            offsets.extend(std::iter::repeat_n(offset, character.len_utf8()));
            offset += character.len_utf16() as u32;
        }
        Ok(Self {
            source,
            language: Language::of_file(&name),
            options: Options { fold, strict, until_as_while, deny_warnings: false },
            locale: if locale == "es" { Locale::Spanish } else { Locale::English },
            input,
            max_steps: sent.max_steps.map_or(USUAL_STEPS, |wanted| wanted.min(MAX_STEPS)),
            wants_abstract_tree: sent.r#abstract,
            wants_actions_only: sent.actions,
            table,
            target: if target == "windows" { Target::Windows } else { Target::Linux },
            offsets,
        })
    }

    pub(super) fn range(&self, span: Span) -> [u32; 2] {
        [span.start, span.end].map(|byte| self.offsets[byte as usize])
    }

    pub(super) fn describe(&self, diagnostic: &Diagnostic) -> Value {
        let mut object = diagnostic.to_json(&self.source, self.locale);
        object["range"] = json!(self.range(diagnostic.span.unwrap_or_default()));
        for (index, edit) in diagnostic.fix.iter().enumerate() {
            object["fix"][index]["range"] = json!(self.range(edit.span));
        }
        object
    }

    /// An entry of the console.
    pub(super) fn describe_failure(&self, failure: &Failure) -> Value {
        let span = failure.span.unwrap_or_default();
        let position = self.source.position(span.start);
        json!({
            "kind": "fault", "text": String::from_utf8_lossy(&failure.line(&self.source)).trim_end(),
            "message": String::from_utf8_lossy(&failure.message), "exit": failure.exit as u8,
            "line": position.line, "column": position.column, "range": self.range(span), "wants": failure.wants,
        })
    }

    pub(super) fn as_micro(&self) -> Answer<(Program<'_>, Origin<'_>)> {
        if self.language != Language::Micro {
            return Err(Refusal::unusable(text!(
                "this is only for Micro",
                "esto es solo para Micro"
            )));
        }
        let origin = Origin { target: self.target, ..Origin::new(self.source.name(), self.locale) };
        Ok((Program::new(self.source.text(), self.options), origin))
    }
}
