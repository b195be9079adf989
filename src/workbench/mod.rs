//! The workbench's answers: plain functions from a request to a reply, for any transport.

mod execution;
mod job;
mod runs;
mod steps;
mod views;

use std::rc::Rc;
use std::time::Duration;

use serde_json::{Value, json};

use crate::diagnostic::{Text, text};
use job::Job;

const MAX_SOURCE_BYTES: usize = 256 << 10;
/// Room for the largest source, however JSON has to spell it, and for the program's input.
pub(crate) const MAX_REQUEST_BYTES: usize = 2 << 20;

const SAMPLES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/samples.rs"));

type View = fn(&Job) -> Answer;

/// The routes that take a job and run nothing for long.
pub(crate) const VIEWS: &[(&str, View)] = &[
    ("check", views::check),
    ("tree", views::tree),
    ("svg", views::svg),
    ("listing", views::listing),
    ("executable", views::executable),
    ("markdown", views::markdown),
    ("steps", steps::steps),
    ("execution", execution::execution),
];

/// What a run needs from the shell around it.
pub(crate) trait Host {
    /// Since the request came.
    fn elapsed(&self) -> Duration;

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
    /// As in HTTP.
    pub status: u16,
    pub message: Text,
}

pub(crate) type Answer<T = Reply> = Result<T, Refusal>;

pub(crate) fn answer(route: &str, body: &[u8], host: Rc<dyn Host>) -> Answer {
    match (route, VIEWS.iter().find(|(name, _)| *name == route)) {
        _ if body.len() > MAX_REQUEST_BYTES => Err(Refusal::too_large()),
        ("samples", _) => Ok(json!(SAMPLES).into()),
        ("decode", _) => Ok(Value::from(job::decoded("", body.to_vec())?.text()).into()),
        ("run", _) => Ok(runs::run(&Job::read(body)?, host).into()),
        (_, Some((_, view))) => view(&Job::read(body)?),
        (_, None) => Err(Refusal::no_such_route()),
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
        let (source, request) = (MAX_SOURCE_BYTES >> 10, MAX_REQUEST_BYTES >> 20);
        let message = text!(
            "the workbench takes programs of up to {source} KiB, and {request} MiB with their input; the command line takes larger ones",
            "el entorno web admite programas de hasta {source} KiB, y {request} MiB con su entrada; la línea de comandos admite más"
        );
        Self { status: 413, message }
    }

    fn unusable(message: Text) -> Self {
        Self { status: 422, message }
    }

    fn faulty() -> Self {
        Self::unusable(text!(
            "correct the program's errors first",
            "corrija primero los errores del programa"
        ))
    }
}
