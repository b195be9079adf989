//! The workbench's answers: plain functions from a request to a reply, for any transport.

mod execution;
mod exercises;
mod help;
mod job;
mod runs;
mod steps;
mod stop;
mod views;

use std::rc::Rc;
use std::time::Duration;

use serde_json::{Value, json};

use crate::diagnostic::{Text, text};
use job::Job;

const KIB: usize = 1024;
const MIB: usize = 1024 * KIB;

const MAX_SOURCE_BYTES: usize = 256 * KIB;
/// Room for the largest source, however JSON has to spell it, and for the program's input.
pub(crate) const MAX_REQUEST_BYTES: usize = 2 * MIB;

/// The name and the text of each file in `samples/`.
const SAMPLES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/samples.rs"));

type View = fn(&Job) -> Answer;

/// The routes that take a job and answer at once, so that there is no need to stop them.
pub(crate) const VIEWS: &[(&str, View)] = &[
    ("check", views::check),
    ("tree", views::tree),
    ("svg", views::svg),
    ("listing", views::listing),
    ("executable", views::executable),
    ("markdown", views::markdown),
    ("steps", steps::steps),
    ("execution", execution::execution),
    ("scanning", exercises::scanning),
    ("diagram", exercises::diagram),
    ("sheet", exercises::sheet),
    ("sheet-markdown", exercises::sheet_in_markdown),
];

/// What a run needs from the server or the worker in which it takes place.
pub(crate) trait Host {
    /// The time since the request came.
    fn elapsed(&self) -> Duration;

    /// Whether the user has asked to stop the run.
    fn is_stopped(&self) -> bool;

    /// Takes each piece of the console as it comes. The reply has them all again.
    fn printed(&self, entry: &Value);
}

pub(crate) struct Reply {
    pub body: Vec<u8>,
    pub is_json: bool,
}

/// An answer that the page shows as a message, in whichever language it is in.
pub(crate) struct Refusal {
    /// The status code, as in HTTP.
    pub status: u16,
    pub message: Text,
}

pub(crate) type Answer<T = Reply> = Result<T, Refusal>;

pub(crate) fn answer(route: &str, body: &[u8], host: Rc<dyn Host>) -> Answer {
    if body.len() > MAX_REQUEST_BYTES {
        return Err(Refusal::too_large());
    }
    match route {
        "samples" => Ok(json!(SAMPLES).into()),
        "decode" => {
            let source = job::decode_source("", body.to_vec())?;
            Ok(json!(source.text()).into())
        }
        "run" => {
            let job = Job::read(body)?;
            Ok(runs::run(&job, host).into())
        }
        _ => {
            let Some((_, view)) = VIEWS.iter().find(|(name, _)| *name == route) else {
                return Err(Refusal::no_such_route());
            };
            view(&Job::read(body)?)
        }
    }
}

impl Reply {
    /// A file for the user to download.
    fn file(body: Vec<u8>) -> Self {
        Self { body, is_json: false }
    }
}

impl From<Value> for Reply {
    fn from(value: Value) -> Self {
        Self { body: value.to_string().into_bytes(), is_json: true }
    }
}

impl Refusal {
    pub(crate) fn to_json(&self) -> Value {
        json!({ "en": self.message.english, "es": self.message.spanish })
    }

    pub(crate) fn no_such_route() -> Self {
        Self { status: 404, message: text!("there is no such route", "no existe esa ruta") }
    }

    pub(crate) fn bad_request(status: u16, cause: impl std::fmt::Display) -> Self {
        Self { status, message: text!("bad request: {cause}", "solicitud incorrecta: {cause}") }
    }

    pub(crate) fn too_large() -> Self {
        let source = MAX_SOURCE_BYTES / KIB;
        let request = MAX_REQUEST_BYTES / MIB;
        let message = text!(
            "the workbench takes programs of up to {source} KiB, and {request} MiB with their input; the command line takes larger ones",
            "el entorno web admite programas de hasta {source} KiB, y {request} MiB con su entrada; la línea de comandos admite más"
        );
        Self { status: 413, message }
    }

    /// The request is well formed, but what it asks for cannot be done.
    fn unusable(message: Text) -> Self {
        Self { status: 422, message }
    }

    fn program_has_errors() -> Self {
        Self::unusable(text!(
            "correct the program's errors first",
            "corrija primero los errores del programa"
        ))
    }
}
