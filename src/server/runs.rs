//! Admits runs, streams their consoles, and stops them.

use std::collections::HashMap;
use std::convert::Infallible;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use axum::Json;
use axum::body::Body;
use axum::extract::rejection::PathRejection;
use axum::extract::{Path, Request, State};
use axum::http::header::{ACCEPT, CONTENT_TYPE};
use axum::response::{IntoResponse, Response};
use serde_json::Value;
use tokio::sync::mpsc::{self, UnboundedSender};

use super::{answer, job_of};
use crate::diagnostic::text;
use crate::workbench::{Answer, Host, Refusal};

const MAX_RUNS: usize = 16;
const JSON_LINES: &str = "application/x-ndjson";

/// What the server keeps of one request while it is answered.
pub(super) struct Supervisor {
    started: Instant,
    stop: Arc<AtomicBool>,
    /// The console's limit bounds what can wait here.
    lines: Option<UnboundedSender<Vec<u8>>>,
}

impl Supervisor {
    pub(super) fn new(lines: Option<UnboundedSender<Vec<u8>>>) -> Self {
        Self { started: Instant::now(), stop: Arc::default(), lines }
    }
}

impl Host for Supervisor {
    fn elapsed(&self) -> Duration {
        self.started.elapsed()
    }

    fn is_stopped(&self) -> bool {
        self.stop.load(Ordering::Relaxed)
    }

    fn printed(&self, entry: &Value) {
        self.lines.iter().for_each(|lines| _ = lines.send(format!("{entry}\n").into()));
    }
}

/// The stop flag of each run in progress, by the name that the page gave it.
#[derive(Clone, Default)]
pub(super) struct Runs(Arc<Mutex<HashMap<String, Arc<AtomicBool>>>>);

/// Stops its run when dropped, as it is if the page goes away.
struct Ticket {
    runs: Runs,
    id: String,
}

impl Runs {
    fn flags(&self) -> MutexGuard<'_, HashMap<String, Arc<AtomicBool>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn admit(&self, id: String, supervisor: &Supervisor) -> Answer<Ticket> {
        let mut flags = self.flags();
        if flags.len() == MAX_RUNS || flags.contains_key(&id) {
            let message = text!(
                "at most {MAX_RUNS} different runs can go on at once",
                "puede haber como máximo {MAX_RUNS} ejecuciones distintas a la vez"
            );
            return Err(Refusal { status: 429, message });
        }
        flags.insert(id.clone(), Arc::clone(&supervisor.stop));
        Ok(Ticket { runs: self.clone(), id })
    }
}

impl Drop for Ticket {
    fn drop(&mut self) {
        self.runs.flags().remove(&self.id).inspect(|stop| stop.store(true, Ordering::Relaxed));
    }
}

type Id = Result<Path<String>, PathRejection>;

fn id_of(id: Id) -> Answer<String> {
    id.map(|Path(id)| id).map_err(|error| Refusal::bad_request(400, error))
}

/// Tells whether the run was in progress.
pub(super) async fn stop(State(runs): State<Runs>, id: Id) -> Answer<Json<bool>> {
    Ok(Json(
        runs.flags().get(&id_of(id)?).inspect(|stop| stop.store(true, Ordering::Relaxed)).is_some(),
    ))
}

pub(super) async fn run(State(runs): State<Runs>, id: Id, request: Request) -> Answer<Response> {
    let wants_lines = request.headers().get(ACCEPT).is_some_and(|kind| kind == JSON_LINES);
    let (id, job) = (id_of(id)?, job_of(request).await?);
    let (lines, mut received) = mpsc::unbounded_channel();
    let supervisor = Supervisor::new(wants_lines.then(|| lines.clone()));
    let ticket = runs.admit(id, &supervisor)?;
    if !wants_lines {
        return Ok(answer("run", job, supervisor).await?.into_response());
    }
    tokio::spawn(async move {
        let last = answer("run", job, supervisor).await;
        let last =
            last.map_or_else(|refusal| refusal.to_json().to_string().into(), |reply| reply.body);
        _ = lines.send([last, b"\n".into()].concat());
    });
    let stream = futures_util::stream::poll_fn(move |context| {
        let _held_while_the_page_listens = &ticket;
        received.poll_recv(context).map(|line| line.map(Ok::<_, Infallible>))
    });
    Ok(([(CONTENT_TYPE, JSON_LINES)], Body::from_stream(stream)).into_response())
}
