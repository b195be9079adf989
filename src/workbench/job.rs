//! A program as the page sends it, and places in it as the page counts them.

use serde::Deserialize;
use serde_json::{Value, json};

use super::exercises::Exercise;
use super::help::help_in_page;
use super::{Answer, MAX_SOURCE_BYTES, Refusal};
use crate::diagnostic::{Diagnostic, Locale, common, text};
use crate::execution::{Failure, Options};
use crate::language::Language;
use crate::micro::Program;
use crate::source::{Source, Span, clipped};
use crate::x86::{Origin, Target};

/// How many steps a trace may have if the job does not say, and the most that a job can ask for.
const DEFAULT_STEPS: usize = 20_000;
const MAX_STEPS: usize = 50_000;
const MAX_NAME_CHARACTERS: usize = 255;

pub(super) fn decode_source(name: &str, bytes: Vec<u8>) -> Answer<Source> {
    let source = Source::decode(name, bytes)
        .map_err(|cause| Refusal::unusable(common::undecodable(cause).message))?;
    if source.text().len() > MAX_SOURCE_BYTES {
        return Err(Refusal::too_large());
    }
    Ok(source)
}

/// The JSON object that the page sends. Any key may be left out.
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
    exercise: Exercise,
}

pub(crate) struct Job {
    pub source: Source,
    pub language: Language,
    pub options: Options,
    pub locale: Locale,
    pub input: String,
    pub max_steps: usize,
    pub wants_abstract_tree: bool,
    /// Whether a trace in Markdown keeps only the action symbols.
    pub wants_actions_only: bool,
    /// Rows to write in Markdown instead of a trace. The first one has the titles.
    pub table: Vec<Vec<String>>,
    pub(super) exercise: Exercise,
    target: Target,
    /// For each byte of the source, and for its end, the offset that the page's editor gives it.
    editor_offsets: Vec<u32>,
}

impl Job {
    pub(super) fn read(body: &[u8]) -> Answer<Self> {
        let sent: Sent = serde_json::from_slice(body).map_err(|error| {
            // 422 is for JSON of the wrong shape, and 400 for what is not JSON at all.
            let status = if error.is_data() { 422 } else { 400 };
            Refusal::bad_request(status, error)
        })?;
        let has_byte_order_mark = sent.text.starts_with('\u{FEFF}');
        let name = clipped(&sent.name, MAX_NAME_CHARACTERS);
        let source = decode_source(&name, sent.text.into_bytes())?;
        Ok(Self {
            editor_offsets: editor_offsets(source.text(), has_byte_order_mark),
            source,
            language: Language::of_file(&sent.name),
            options: Options {
                fold: sent.fold,
                strict: sent.strict,
                until_as_while: sent.until_as_while,
                deny_warnings: false,
            },
            locale: if sent.locale == "es" { Locale::Spanish } else { Locale::English },
            input: sent.input,
            max_steps: sent.max_steps.unwrap_or(DEFAULT_STEPS).min(MAX_STEPS),
            wants_abstract_tree: sent.r#abstract,
            wants_actions_only: sent.actions,
            table: sent.table,
            exercise: sent.exercise,
            target: if sent.target == "windows" { Target::Windows } else { Target::Linux },
        })
    }

    /// The start and the end of `span`, as the page's editor counts.
    pub(super) fn range(&self, span: Span) -> [u32; 2] {
        [self.editor_offsets[span.start as usize], self.editor_offsets[span.end as usize]]
    }

    /// The diagnostic's usual JSON, with the editor's ranges added.
    pub(super) fn describe(&self, diagnostic: &Diagnostic) -> Value {
        let mut object = diagnostic.to_json(&self.source, self.locale);
        object["range"] = json!(self.range(diagnostic.span.unwrap_or_default()));
        if let Some(help) = help_in_page(diagnostic.code) {
            object["help"] = help.get(self.locale).into();
        }
        for (index, edit) in diagnostic.fix.iter().enumerate() {
            object["fix"][index]["range"] = json!(self.range(edit.span));
        }
        object
    }

    /// The console's entry for what ended a run.
    pub(super) fn describe_failure(&self, failure: &Failure) -> Value {
        let span = failure.span.unwrap_or_default();
        let position = self.source.position(span.start);
        json!({
            "kind": "fault",
            "text": String::from_utf8_lossy(&failure.line(&self.source)).trim_end(),
            "message": String::from_utf8_lossy(&failure.message),
            "exit": failure.exit as u8,
            "line": position.line,
            "column": position.column,
            "range": self.range(span),
            "wants": failure.wants,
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

/// microc counts in bytes of UTF-8, but the editor counts as JavaScript does, in units of UTF-16.
fn editor_offsets(text: &str, had_byte_order_mark: bool) -> Vec<u32> {
    // Decoding has dropped the byte-order mark, which the editor still counts.
    let mut offset = if had_byte_order_mark { 1 } else { 0 };
    let mut offsets = Vec::with_capacity(text.len() + 1);
    for character in text.chars() {
        for _ in 0..character.len_utf8() {
            offsets.push(offset);
        }
        offset += character.len_utf16() as u32;
    }
    offsets.push(offset);
    offsets
}
