//! A program as the page sends it, and places in it as the page counts them.

use axum::Json;
use axum::extract::{FromRequest, Request};
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use serde::Deserialize;
use serde_json::{Value, json};

use super::{MAX_REQUEST_BYTES, MAX_SOURCE_BYTES};
use crate::diagnostic::{Diagnostic, Locale, Text, common, text};
use crate::execution::Options;
use crate::language::Language;
use crate::micro::Program;
use crate::source::{Source, Span};
use crate::stack::with_deep_stack;
use crate::x86::Origin;

/// An answer that the page shows as a message, in whichever language it is in.
pub(super) struct Refusal(pub StatusCode, pub Text);

pub(super) type Answer<T = Json<Value>> = Result<T, Refusal>;

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        (self.0, Json(json!({ "en": self.1.english, "es": self.1.spanish }))).into_response()
    }
}

impl Refusal {
    pub(super) fn unusable(message: Text) -> Self {
        Self(StatusCode::UNPROCESSABLE_ENTITY, message)
    }

    pub(super) fn too_large() -> Self {
        let (source, request) = (MAX_SOURCE_BYTES >> 10, MAX_REQUEST_BYTES >> 20);
        let message = text!(
            "the workbench takes programs of up to {source} KiB, and {request} MiB with their input; the command line takes larger ones",
            "el entorno web admite programas de hasta {source} KiB, y {request} MiB con su entrada; la línea de comandos admite más"
        );
        Self(StatusCode::PAYLOAD_TOO_LARGE, message)
    }
}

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
}

pub(super) struct Job {
    pub source: Source,
    pub language: Language,
    pub options: Options,
    pub locale: Locale,
    pub input: String,
    /// For each byte of the source, its offset in UTF-16 units.
    offsets: Vec<u32>,
}

impl<S: Send + Sync> FromRequest<S> for Job {
    type Rejection = Refusal;

    async fn from_request(request: Request, state: &S) -> Answer<Self> {
        let Json(sent) = Json::<Sent>::from_request(request, state).await.map_err(|error| {
            match error.status() {
                StatusCode::PAYLOAD_TOO_LARGE => Refusal::too_large(),
                status => {
                    Refusal(status, text!("bad request: {error}", "solicitud incorrecta: {error}"))
                }
            }
        })?;
        let Sent { name, text, input, locale, fold, strict, until_as_while } = sent;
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
            offsets,
        })
    }
}

impl Job {
    /// Off the server's own thread, so that one long job delays no other.
    pub(super) async fn perform<T: Send + 'static>(
        self,
        work: impl FnOnce(&Self) -> T + Send + 'static,
    ) -> T {
        tokio::task::spawn_blocking(move || with_deep_stack(|| work(&self)))
            .await
            .expect("a job does not panic")
    }

    pub(super) fn range(&self, span: Span) -> [u32; 2] {
        [span.start, span.end].map(|byte| self.offsets[byte as usize])
    }

    pub(super) fn describe(&self, diagnostic: &Diagnostic) -> Value {
        let mut object = diagnostic.to_json(&self.source, self.locale);
        object["range"] = json!(self.range(diagnostic.span.unwrap_or_default()));
        object
    }

    pub(super) fn as_micro(&self) -> Answer<(Program<'_>, Origin<'_>)> {
        if self.language != Language::Micro {
            return Err(Refusal::unusable(text!(
                "this is only for Micro",
                "esto es solo para Micro"
            )));
        }
        let origin = Origin::new(self.source.name(), self.locale);
        Ok((Program::new(self.source.text(), self.options), origin))
    }
}
