//! Runs programs, always in an interpreter, within bounds, and stops them.

use std::collections::HashMap;
use std::io::{BufReader, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use axum::Json;
use axum::extract::{Path, State};
use axum::http::StatusCode;
use serde_json::{Value, json};

use super::job::{Answer, Job, Refusal};
use crate::diagnostic::{Diagnostic, Text, text};
use crate::execution::{Bounds, Console, Request};
use crate::language::Language;
use crate::report::Table;

const MAX_TIME: Duration = Duration::from_secs(10);
const MAX_MEMORY_BYTES: usize = 128 << 20;
const MAX_OUTPUT_BYTES: usize = 256 << 10;
const MAX_RUNS: usize = 16;
const MAX_SYMBOLS: usize = 2000;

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

    fn admit(self, id: String) -> Answer<(Ticket, Arc<AtomicBool>)> {
        let (mut flags, stop) = (self.flags(), Arc::default());
        if flags.len() == MAX_RUNS || flags.contains_key(&id) {
            let message = text!(
                "at most {MAX_RUNS} different runs can go on at once",
                "puede haber como máximo {MAX_RUNS} ejecuciones distintas a la vez"
            );
            return Err(Refusal(StatusCode::TOO_MANY_REQUESTS, message));
        }
        flags.insert(id.clone(), Arc::clone(&stop));
        Ok((Ticket { runs: self.clone(), id }, stop))
    }
}

impl Drop for Ticket {
    fn drop(&mut self) {
        self.runs.flags().remove(&self.id).inspect(|stop| stop.store(true, Ordering::Relaxed));
    }
}

/// Tells whether the run was in progress.
pub(super) async fn stop(State(runs): State<Runs>, Path(id): Path<String>) -> Json<bool> {
    Json(runs.flags().get(&id).inspect(|stop| stop.store(true, Ordering::Relaxed)).is_some())
}

pub(super) async fn run(State(runs): State<Runs>, Path(id): Path<String>, job: Job) -> Answer {
    let (_ticket, stop) = runs.admit(id)?;
    let time = Some((Instant::now(), MAX_TIME));
    let bounds = Bounds {
        stop,
        time,
        memory_bytes: Some(MAX_MEMORY_BYTES),
        output_bytes: Some(MAX_OUTPUT_BYTES),
    };
    Ok(Json(job.perform(|job| perform(job, bounds)).await))
}

fn perform(job: &Job, bounds: Bounds) -> Value {
    // Micro reads the field as its standard input; for Micro-Ruby it holds `main`'s arguments.
    let words = job.input.split_whitespace().filter(|_| job.language == Language::MicroRuby);
    let arguments: Vec<_> = words.map(Vec::from).collect();
    let mut input = BufReader::new(job.input.as_bytes());
    let request = Request {
        arguments: &arguments,
        bounds,
        wants_symbols: true,
        ..Request::new(&mut input, job.locale)
    };
    let mut transcript = Transcript { job, output: Vec::new(), entries: Vec::new() };
    let outcome = job.language.run(&job.source, job.options, request, &mut transcript);
    transcript.end_output();
    let symbols = outcome.symbols.map(|table| symbols(table, job));
    json!({ "console": transcript.entries, "exit": outcome.exit as u8, "symbols": symbols })
}

fn symbols(mut table: Table, job: &Job) -> Value {
    let titles: Vec<_> = table.columns.iter().map(|column| column.title(job.locale)).collect();
    let rows = table.rows.by_ref().take(MAX_SYMBOLS);
    let rows: Vec<Vec<_>> =
        rows.map(|row| row.iter().map(|cell| cell.show(job.locale)).collect()).collect();
    let note = table.rows.next().map(|_| {
        text!(
            "only the first {MAX_SYMBOLS} symbols are shown",
            "solo se muestran los primeros {MAX_SYMBOLS} símbolos"
        )
        .get(job.locale)
        .to_owned()
    });
    json!({ "titles": titles, "rows": rows, "note": note })
}

/// Output and errors, in order.
struct Transcript<'a> {
    job: &'a Job,
    /// What has been written since the last entry.
    output: Vec<u8>,
    entries: Vec<Value>,
}

impl Transcript<'_> {
    fn end_output(&mut self) {
        if !self.output.is_empty() {
            self.entries
                .push(json!({ "kind": "output", "text": String::from_utf8_lossy(&self.output) }));
            self.output.clear();
        }
    }

    fn add(&mut self, entry: Value) {
        self.end_output();
        self.entries.push(entry);
    }
}

impl Console for Transcript<'_> {
    fn output(&mut self) -> &mut dyn Write {
        &mut self.output
    }

    fn diagnostic(&mut self, diagnostic: &Diagnostic) {
        self.add(json!({ "kind": "diagnostic", "diagnostic": self.job.describe(diagnostic) }));
    }

    fn note(&mut self, note: &Text) {
        self.add(json!({ "kind": "note", "text": note.get(self.job.locale) }));
    }

    fn fault(&mut self, message: &[u8]) {
        self.add(json!({ "kind": "fault", "text": String::from_utf8_lossy(message).trim_end() }));
    }
}
