//! Runs programs, always in an interpreter and within bounds.

use std::io::{self, BufReader, Write};
use std::rc::Rc;
use std::time::Duration;

use serde_json::{Value, json};

use super::Host;
use super::job::Job;
use crate::diagnostic::{Diagnostic, Text, text};
use crate::execution::{Bounds, Console, Failure, Interruption, Request};
use crate::language::Language;
use crate::report::Table;

const MAX_TIME: Duration = Duration::from_secs(10);
const MAX_MEMORY_BYTES: usize = 128 << 20;
const MAX_OUTPUT_BYTES: usize = 256 << 10;
const MAX_SYMBOLS: usize = 2000;
/// Lines go to the page one by one, up to this many at once and then one a millisecond.
const BURST: u128 = 200;

pub(super) fn run(job: &Job, host: Rc<dyn Host>) -> Value {
    let watcher = Rc::clone(&host);
    let interruption = move || match watcher.is_stopped() {
        true => Some(Interruption::Stopped),
        false => (watcher.elapsed() > MAX_TIME).then_some(Interruption::TimedOut(MAX_TIME)),
    };
    let bounds = Bounds {
        watch: Some(Box::new(interruption)),
        memory_bytes: Some(MAX_MEMORY_BYTES),
        output_bytes: Some(MAX_OUTPUT_BYTES),
    };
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
    let mut transcript = Transcript {
        job,
        host: &*host,
        output: Vec::new(),
        bytes_sent: 0,
        sendings: 0,
        entries: Vec::new(),
    };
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
    let keys: Vec<_> = table.columns.iter().map(|column| column.key).collect();
    json!({ "titles": titles, "keys": keys, "rows": rows, "note": note })
}

/// Output and errors, in order.
struct Transcript<'a> {
    job: &'a Job,
    host: &'a dyn Host,
    /// What has been written since the last entry, and how much of that the host has had.
    output: Vec<u8>,
    bytes_sent: usize,
    sendings: u128,
    entries: Vec<Value>,
}

fn output_entry(bytes: &[u8]) -> Value {
    json!({ "kind": "output", "text": String::from_utf8_lossy(bytes) })
}

impl Transcript<'_> {
    fn send_output(&mut self) {
        if self.bytes_sent < self.output.len() {
            self.host.printed(&output_entry(&self.output[self.bytes_sent..]));
            (self.bytes_sent, self.sendings) = (self.output.len(), self.sendings + 1);
        }
    }

    fn end_output(&mut self) {
        self.send_output();
        if !self.output.is_empty() {
            self.entries.push(output_entry(&std::mem::take(&mut self.output)));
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
        if bytes.ends_with(b"\n") && self.sendings < BURST + self.host.elapsed().as_millis() {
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
