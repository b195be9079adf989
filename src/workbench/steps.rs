//! The trace of a Micro program, with what the stepper needs to draw each step.

use std::collections::BTreeSet;
use std::io;

use serde_json::{Value, json};

use super::help::is_about_extension;
use super::job::Job;
use super::stop::{Stop, stopping_error};
use super::{Answer, Reply};
use crate::diagnostic::{Diagnostics, text};
use crate::micro::grammar::Production;
use crate::micro::{Action, Expected, Keywords, Kind, Program, Symbols};
use crate::source::{Span, excerpt};
use crate::study::{self, Event, ProductionTracker, Step};

pub(super) fn steps(job: &Job) -> Answer {
    let (program, origin) = job.as_micro()?;
    let limit = job.max_steps;
    let mut describer =
        Describer { job, program, tracker: ProductionTracker::new(program), line: 1 };
    // Each step is kept as JSON text, which takes a tenth of the memory that a `Value` takes.
    let mut steps: Vec<String> = Vec::new();
    let mut matches = Vec::new();
    let mut watch = |step: Step| {
        if steps.len() == limit {
            return Err(io::ErrorKind::QuotaExceeded.into());
        }
        if let Event::Match(_) = step.event {
            matches.push(Match { step: steps.len(), token: step.token.span });
        }
        steps.push(describer.describe_step(&step).to_string());
        Ok(())
    };
    let (diagnostics, watched) = study::trace(program, &mut Symbols::default(), origin, &mut watch);

    let mut note = Value::Null;
    let mut error = Value::Null;
    if watched.is_err() {
        let message = text!(
            "only the first {limit} steps are shown; `microc trace` has no such limit",
            "solo se muestran los primeros {limit} pasos; `microc trace` no tiene ese límite"
        );
        note = message.get(job.locale).into();
    } else if diagnostics.has_errors() {
        let message = text!(
            "the program has errors; the view Errors lists them",
            "el programa tiene errores; la vista Errores los enumera"
        );
        note = message.get(job.locale).into();
        error = describer.describe_stop().into();
    }
    let refusals = strict_errors(job, &diagnostics, &matches);
    let steps = steps.join(",");
    let symbols = spanish_names(program.keywords);
    let grammar = grammar_facts(program.keywords);
    let body = format!(
        r#"{{"note":{note},"steps":[{steps}],"symbols":{symbols},"grammar":{grammar},"refusals":{refusals},"error":{error}}}"#
    );
    Ok(Reply { body: body.into(), is_json: true })
}

/// A step that matches a token.
struct Match {
    step: usize,
    token: Span,
}

/// Each error of the option Strict, with the step that reads its token. For a comment, that is the
/// token after it.
fn strict_errors(job: &Job, found: &Diagnostics, matches: &[Match]) -> Value {
    let mut described = Vec::new();
    for error in found.iter().filter(|error| is_about_extension(error.code)) {
        let first_after = matches.partition_point(|it| it.token.start < error.offset());
        if let Some(Match { step, .. }) = matches.get(first_after) {
            described.push(json!({ "step": step, "diagnostic": job.describe(error) }));
        }
    }
    described.into()
}

/// The page keeps what it says of each nonterminal and action symbol under the Spanish name.
fn spanish_names(keywords: Keywords) -> Value {
    let mut names = json!({});
    for event in study::calls_and_actions() {
        names[event.name(keywords)] = event.name(Keywords::Spanish).into();
    }
    names
}

/// What the page must know of the grammar's symbols, so that it need not guess it from their names.
fn grammar_facts(keywords: Keywords) -> Value {
    let mut actions = BTreeSet::new();
    let mut choices = BTreeSet::new();
    for event in study::calls_and_actions() {
        match event {
            Event::Action(action) => {
                actions.insert(action.name(keywords));
            }
            Event::Call(symbol) if Production::all_of(symbol).count() > 1 => {
                choices.insert(symbol.name(keywords));
            }
            Event::Call(_) | Event::Match(_) => {}
        }
    }
    json!({ "actions": actions, "choices": choices, "endOfFile": Kind::Eof.spelling(keywords) })
}

/// Turns the steps of one trace, in order, into the objects that the page takes.
struct Describer<'a> {
    job: &'a Job,
    program: Program<'a>,
    tracker: ProductionTracker,
    /// The source line of the latest step.
    line: u32,
}

impl Describer<'_> {
    fn describe_step(&mut self, step: &Step) -> Value {
        // The closing code belongs to `fin`, not to the empty line after it.
        if step.token.kind != Kind::Eof {
            self.line = step.token.line;
        }
        let position = self.tracker.advance(step.event, step.depth);
        let production = match step.event {
            Event::Call(symbol) => self.tracker.open(symbol, step.token.kind),
            Event::Match(_) | Event::Action(_) => Vec::new(),
        };
        let mut records_used_up = step.takes.len();
        // `#gen_sino` looks at the conditional's record, but leaves it for `#gen_finsi`.
        if step.event == Event::Action(Action::GenElse) {
            records_used_up -= 1;
        }

        let mut object = step.to_json(&self.job.source, self.program.keywords);
        object["line"] = self.line.into();
        object["range"] = json!(self.job.range(step.token.span));
        object["position"] = position.into();
        object["uses"] = records_used_up.into();
        object["isInDeadBranch"] = step.is_in_dead_branch.into();
        object["production"] = production.into();
        object["fixedFrom"] = step.nasm.fixed_from.into();
        object["nasmKinds"] = json!(step.nasm.line_kinds());
        object
    }

    /// The token at which the parser stops, those that could have come, and the error. Call it after
    /// the last step. It gives `None` if the program's errors do not stop the parser.
    fn describe_stop(&mut self) -> Option<Value> {
        let stop = Stop::of(self.program)?;
        let keywords = self.program.keywords;
        let expected = stop.expected_tokens(keywords, self.job.options.strict);
        let spellings: Vec<_> = expected.iter().map(|kind| kind.spelling(keywords)).collect();
        let position = match stop.wanted {
            Expected::Token(kind) => self.tracker.advance(Event::Match(kind), stop.depth),
            _ => None,
        };
        Some(json!({
            "expected": spellings,
            "lexeme": excerpt(stop.found.span.of(self.program.text)),
            "isToken": stop.found.kind != Kind::Invalid,
            "line": stop.found.line,
            "range": self.job.range(stop.found.span),
            "depth": stop.depth,
            "position": position,
            "diagnostic": stopping_error(self.job).map(|error| self.job.describe(&error)),
        }))
    }
}
