//! Runs programs, always in an interpreter and within bounds.

use std::io::{self, BufReader, Write};
use std::rc::Rc;
use std::time::Duration;

use serde_json::{Value, json};

use super::job::Job;
use super::{Host, KIB, MIB};
use crate::diagnostic::{Diagnostic, Text, text};
use crate::execution::{Bounds, Console, Failure, Interruption, Request};
use crate::language::Language;
use crate::report::Table;

const MAX_TIME: Duration = Duration::from_secs(10);
const MAX_MEMORY_BYTES: usize = 128 * MIB;
const MAX_OUTPUT_BYTES: usize = 256 * KIB;
const MAX_SYMBOLS: usize = 2000;
/// Output goes to the page line by line. So that a fast loop does not flood the page, a run may send
/// this many pieces, and one more for each millisecond that it has lasted. Other lines wait.
const FREE_PIECES: u128 = 200;

pub(super) fn run(job: &Job, host: Rc<dyn Host>) -> Value {
    let watched_host = Rc::clone(&host);
    let bounds = Bounds {
        watch: Some(Box::new(move || interruption(&*watched_host))),
        memory_bytes: Some(MAX_MEMORY_BYTES),
        output_bytes: Some(MAX_OUTPUT_BYTES),
    };
    // Micro reads the job's input as its standard input. For Micro-Ruby it holds `main`'s arguments.
    let mut arguments = Vec::new();
    if job.language == Language::MicroRuby {
        arguments = job.input.split_whitespace().map(Vec::from).collect();
    }
    let mut input = BufReader::new(job.input.as_bytes());
    let request = Request {
        arguments: &arguments,
        bounds,
        wants_symbols: true,
        ..Request::new(&mut input, job.locale)
    };
    let mut transcript = Transcript {
        job,
        host: &*host,
        output: Vec::new(),
        bytes_sent: 0,
        pieces_sent: 0,
        entries: Vec::new(),
    };
    let outcome = job.language.run(&job.source, job.options, request, &mut transcript);
    transcript.end_output();
    let symbols = outcome.symbols.map(|table| describe_symbols(table, job));
    json!({ "console": transcript.entries, "exit": outcome.exit as u8, "symbols": symbols })
}

/// Why the run has to end now, if it has to.
fn interruption(host: &dyn Host) -> Option<Interruption> {
    if host.is_stopped() {
        Some(Interruption::Stopped)
    } else if host.elapsed() > MAX_TIME {
        Some(Interruption::TimedOut(MAX_TIME))
    } else {
        None
    }
}

fn describe_symbols(table: Table, job: &Job) -> Value {
    let titles = table.titles(job.locale);
    let mut rows: Vec<Vec<String>> = Vec::new();
    let mut note = Value::Null;
    for row in table.rows {
        if rows.len() == MAX_SYMBOLS {
            let message = text!(
                "only the first {MAX_SYMBOLS} symbols are shown",
                "solo se muestran los primeros {MAX_SYMBOLS} símbolos"
            );
            note = message.get(job.locale).into();
            break;
        }
        rows.push(row.iter().map(|cell| cell.show(job.locale)).collect());
    }
    let keys: Vec<_> = table.columns.iter().map(|column| column.key).collect();
    json!({ "titles": titles, "keys": keys, "rows": rows, "note": note })
}

/// The console of a run: its output and its errors, in order. The host gets each piece as it comes,
/// and `entries` keeps them all for the reply.
struct Transcript<'a> {
    job: &'a Job,
    host: &'a dyn Host,
    /// What the program has written since the last entry.
    output: Vec<u8>,
    /// How much of `output` the host has been given.
    bytes_sent: usize,
    /// How many times the host has been given output in the whole run.
    pieces_sent: u128,
    entries: Vec<Value>,
}

fn output_entry(bytes: &[u8]) -> Value {
    json!({ "kind": "output", "text": String::from_utf8_lossy(bytes) })
}

impl Transcript<'_> {
    fn may_send(&self) -> bool {
        self.pieces_sent < FREE_PIECES + self.host.elapsed().as_millis()
    }

    /// Gives the host the output that it has not had yet.
    fn send_output(&mut self) {
        if self.bytes_sent < self.output.len() {
            self.host.printed(&output_entry(&self.output[self.bytes_sent..]));
            self.bytes_sent = self.output.len();
            self.pieces_sent += 1;
        }
    }

    /// Makes one entry of all the output since the last entry.
    fn end_output(&mut self) {
        self.send_output();
        if !self.output.is_empty() {
            self.entries.push(output_entry(&self.output));
            self.output.clear();
            self.bytes_sent = 0;
        }
    }

    fn add(&mut self, entry: Value) {
        self.end_output();
        self.host.printed(&entry);
        self.entries.push(entry);
    }
}

impl Write for Transcript<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.output.extend(bytes);
        if bytes.ends_with(b"\n") && self.may_send() {
            self.send_output();
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.send_output();
        Ok(())
    }
}

impl Console for Transcript<'_> {
    fn output(&mut self) -> &mut dyn Write {
        self
    }

    fn diagnostic(&mut self, diagnostic: &Diagnostic) {
        self.add(json!({ "kind": "diagnostic", "diagnostic": self.job.describe(diagnostic) }));
    }

    fn note(&mut self, note: &Text) {
        self.add(json!({ "kind": "note", "text": note.get(self.job.locale) }));
    }

    fn fault(&mut self, failure: &Failure) {
        self.add(self.job.describe_failure(failure));
    }
}
