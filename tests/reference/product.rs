//! Runs a program with microc's own interpreters.

use std::cell::Cell;
use std::collections::HashSet;
use std::io::{self, BufReader, Write};
use std::panic;
use std::rc::Rc;

use super::{Transcript, error_mark};
use crate::diagnostic::{Diagnostic, Locale, Phase, Severity, Text};
use crate::execution::{Bounds, Console, Failure, Interruption, Options, Request};
use crate::language::Language;
use crate::source::Source;

const PANIC_EXIT_CODE: u8 = 101;

struct Recorder<'s> {
    source: &'s Source,
    text: Vec<u8>,
    lines_with_errors: HashSet<usize>,
    diagnostics: Vec<Diagnostic>,
}

impl Recorder<'_> {
    fn error_at(&mut self, offset: u32) {
        let line = self.source.position(offset).line as usize;
        if self.lines_with_errors.insert(line) {
            self.text.extend(error_mark(line).bytes());
        }
    }

    /// No evaluator writes such a line, so it is always a difference.
    fn never_expected(&mut self, what: &str) {
        self.text.extend(format!("<{what}>\n").bytes());
    }
}

impl Console for Recorder<'_> {
    fn output(&mut self) -> &mut dyn Write {
        &mut self.text
    }

    fn diagnostic(&mut self, diagnostic: &Diagnostic) {
        let message = diagnostic.message.get(Locale::English);
        if diagnostic.severity == Severity::Warning {
            return;
        }
        if diagnostic.phase() != Phase::Semantic {
            self.never_expected(&format!("a syntax error: {message}"));
        }
        if self.diagnostics.contains(diagnostic) {
            self.never_expected(&format!("reported twice: {message}"));
        }
        self.diagnostics.push(diagnostic.clone());
        self.error_at(diagnostic.offset());
    }

    fn note(&mut self, note: &Text) {
        self.never_expected(note.get(Locale::English));
    }

    fn fault(&mut self, failure: &Failure) {
        self.error_at(failure.span.unwrap_or_default().start);
    }
}

/// A run asks now and then whether it must stop. Counting those questions turns a wrong endless loop
/// into a difference, without the help of a clock.
fn bounds(questions_left: Rc<Cell<usize>>) -> Bounds {
    let watch = move || {
        questions_left.set(questions_left.get().saturating_sub(1));
        (questions_left.get() == 0).then_some(Interruption::Stopped)
    };
    Bounds {
        watch: Some(Box::new(watch)),
        memory_bytes: Some(64 << 20),
        output_bytes: Some(1 << 20),
    }
}

#[derive(Clone, Copy)]
pub(super) struct Job<'a> {
    /// Its extension picks the language.
    pub file_name: &'a str,
    pub text: &'a str,
    pub arguments: &'a [Vec<u8>],
    /// How many steps the evaluator needed.
    pub steps: usize,
    /// Recording the symbols' values must not change what a program does.
    pub wants_symbols: bool,
}

pub(super) fn run(job: Job) -> Transcript {
    let Job { file_name, text, arguments, steps, wants_symbols } = job;
    let finished = panic::catch_unwind(|| {
        let Ok(source) = Source::decode(file_name, text.into()) else {
            panic!("the program is not text");
        };
        let mut recorder = Recorder {
            source: &source,
            text: Vec::new(),
            lines_with_errors: HashSet::new(),
            diagnostics: Vec::new(),
        };
        let mut input = BufReader::new(io::empty());
        let questions_left = Rc::new(Cell::new(100 + 4 * steps));
        let bounds = bounds(questions_left.clone());
        let request = Request {
            arguments,
            bounds,
            wants_symbols,
            ..Request::new(&mut input, Locale::English)
        };
        let language = Language::of_file(file_name);
        let exit = language.run(&source, Options::default(), request, &mut recorder).exit;
        if questions_left.get() == 0 {
            recorder.never_expected("stopped, because the run did not end");
        }
        Transcript { text: String::from_utf8(recorder.text).unwrap(), exit_code: exit as u8 }
    });
    finished.unwrap_or(Transcript { text: "<a panic>\n".into(), exit_code: PANIC_EXIT_CODE })
}
