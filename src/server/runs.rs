//! Admits runs, streams their consoles, and stops them.

use std::collections::HashMap;
use std::convert::Infallible;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use axum::Json;
use axum::body::{Body, Bytes};
use axum::extract::rejection::PathRejection;
use axum::extract::{Path, Request, State};
use axum::http::header::{ACCEPT, CONTENT_TYPE};
use axum::response::{IntoResponse, Response};
use serde_json::Value;
use tokio::sync::mpsc::{self, UnboundedSender};

use super::{answer, json_body_of};
use crate::diagnostic::text;
use crate::workbench::{Answer, Host, Refusal};

const MAX_RUNS: usize = 16;
const JSON_LINES: &str = "application/x-ndjson";

/// The server's side of one request, while the workbench answers it.
pub(super) struct RequestHost {
    started: Instant,
    stop: Arc<AtomicBool>,
    /// Where each piece of the console goes, if the page wants them as they come. The channel needs
    /// no bound, because a run's output has one.
    lines: Option<UnboundedSender<Vec<u8>>>,
}

impl RequestHost {
    pub(super) fn new(lines: Option<UnboundedSender<Vec<u8>>>) -> Self {
        Self { started: Instant::now(), stop: Arc::default(), lines }
    }
}

impl Host for RequestHost {
    fn elapsed(&self) -> Duration {
        self.started.elapsed()
    }

    fn is_stopped(&self) -> bool {
        self.stop.load(Ordering::Relaxed)
    }

    fn printed(&self, entry: &Value) {
        if let Some(lines) = &self.lines {
            send_line(lines, entry.to_string().into_bytes());
        }
    }
}

fn send_line(lines: &UnboundedSender<Vec<u8>>, mut line: Vec<u8>) {
    line.push(b'\n');
    // Sending fails only if the page has gone away, and then nobody wants the line.
    let _ = lines.send(line);
}

/// The stop flag of each run in progress, by the name that the page gave it.
#[derive(Clone, Default)]
pub(super) struct Runs(Arc<Mutex<HashMap<String, Arc<AtomicBool>>>>);

/// A run's place among those in progress. Dropping it stops the run and frees the place. axum drops
/// it when the response has been sent, or when the page goes away.
struct RunGuard {
    runs: Runs,
    id: String,
}

impl Runs {
    fn flags(&self) -> MutexGuard<'_, HashMap<String, Arc<AtomicBool>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn admit(&self, id: String, host: &RequestHost) -> Answer<RunGuard> {
        let mut flags = self.flags();
        if flags.len() == MAX_RUNS || flags.contains_key(&id) {
            let message = text!(
                "at most {MAX_RUNS} different runs can go on at once",
                "puede haber como máximo {MAX_RUNS} ejecuciones distintas a la vez"
            );
            return Err(Refusal { status: 429, message });
        }
        flags.insert(id.clone(), Arc::clone(&host.stop));
        Ok(RunGuard { runs: self.clone(), id })
    }
}

impl Drop for RunGuard {
    fn drop(&mut self) {
        if let Some(stop) = self.runs.flags().remove(&self.id) {
            stop.store(true, Ordering::Relaxed);
        }
    }
}

/// The `{id}` of a route, or why axum could not read it.
type IdInPath = Result<Path<String>, PathRejection>;

fn id_of(id: IdInPath) -> Answer<String> {
    match id {
        Ok(Path(id)) => Ok(id),
        Err(error) => Err(Refusal::bad_request(400, error)),
    }
}

/// Stops a run, and tells whether it was in progress.
pub(super) async fn stop(State(runs): State<Runs>, id: IdInPath) -> Answer<Json<bool>> {
    let id = id_of(id)?;
    let flags = runs.flags();
    let Some(stop) = flags.get(&id) else { return Ok(Json(false)) };
    stop.store(true, Ordering::Relaxed);
    Ok(Json(true))
}

pub(super) async fn run(
    State(runs): State<Runs>,
    id: IdInPath,
    request: Request,
) -> Answer<Response> {
    let wants_lines = request.headers().get(ACCEPT).is_some_and(|kind| kind == JSON_LINES);
    let id = id_of(id)?;
    let job = json_body_of(request).await?;
    if wants_lines {
        return run_line_by_line(&runs, id, job);
    }
    let host = RequestHost::new(None);
    let _guard = runs.admit(id, &host)?;
    let reply = answer("run", job, host).await?;
    Ok(reply.into_response())
}

/// The response has a line for each piece of the console as it comes, and a last one for the reply.
fn run_line_by_line(runs: &Runs, id: String, job: Bytes) -> Answer<Response> {
    let (sender, mut receiver) = mpsc::unbounded_channel();
    let host = RequestHost::new(Some(sender.clone()));
    let guard = runs.admit(id, &host)?;
    tokio::spawn(async move {
        let last_line = match answer("run", job, host).await {
            Ok(reply) => reply.body,
            Err(refusal) => refusal.to_json().to_string().into_bytes(),
        };
        send_line(&sender, last_line);
    });
    let lines = futures_util::stream::poll_fn(move |context| {
        // Naming the guard moves it into the stream, so the run lasts only while the page listens.
        let _guard = &guard;
        // axum wants each line as a `Result`, although none of these is ever an error.
        receiver.poll_recv(context).map(|line| line.map(Ok::<_, Infallible>))
    });
    Ok(([(CONTENT_TYPE, JSON_LINES)], Body::from_stream(lines)).into_response())
}
