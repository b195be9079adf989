//! How often a text is parsed. Each time is a *reading*.
//!
//! A right program is read once, and pays nothing for the guesses that only errors call for. If that
//! reading finds an error, the braces are reviewed, and the text is read again with recovery.

use std::collections::HashSet;

use super::faulty_declarations::unreadable_function;
use super::labels::{self, Label};
use super::stale::Findings;
use super::{Parser, Purpose, unparsed};
use crate::compinterpreter::syntax::braces::{self, Review};
use crate::compinterpreter::syntax::scanner::{MAX_ERRORS, Scanner};
use crate::compinterpreter::syntax::tree::{Action, Block, Statement};
use crate::diagnostic::Diagnostics;
use crate::diagnostic::common::{self, MAX_TOKENS};

/// The result of parsing the whole text once.
struct Reading {
    /// `None` if the text is past a limit.
    program: Option<Block>,
    found: Diagnostics,
    labels: Vec<Label>,
    findings: Findings,
}

/// The program's statements, unless it is past a limit, and its lexical and syntax errors. A faulty
/// program is read with recovery up to `most_readings` times. The first of those finds all the
/// errors, and the others only decide what must not run.
pub(crate) fn parse(
    text: &str,
    purpose: Purpose,
    most_readings: usize,
) -> (Option<Block>, Diagnostics) {
    if text.len() > MAX_TOKENS && Scanner::new(text).tokens().nth(MAX_TOKENS).is_some() {
        return (None, common::too_many_tokens().into());
    }
    let Reading { program, found, .. } = Parser::new(text, purpose).read();
    if program.is_none() || !found.has_errors() {
        return (program, found);
    }
    let own_functions = function_names(program.unwrap_or_default(), text);

    let review = braces::review(text);
    let Reading { mut program, found, labels, .. } =
        read_faulty_program(text, purpose, &review, &own_functions, most_readings);
    if let Some(program) = &mut program {
        for name in review.lost_functions {
            let action = Action::Function(unreadable_function(name));
            program.push(Statement { action, span: name });
        }
        program.sort_by_key(|statement| statement.span.start);
    }
    let mut found = found.merge(review.errors.into_iter().collect());
    labels::attach(labels, &mut found);
    (program.filter(|_| found.error_count() <= MAX_ERRORS), found)
}

/// Reads the text with recovery, until a reading finds no more stale variables than the one before.
fn read_faulty_program(
    text: &str,
    purpose: Purpose,
    review: &Review,
    own_functions: &HashSet<String>,
    most_readings: usize,
) -> Reading {
    let mut findings = unparsed::findings_in_left_out_parts(review, text);
    let mut readings = 0;
    loop {
        let mut parser = Parser::new(text, purpose);
        parser.is_recovering = true;
        parser.repairs = review.repairs.clone();
        parser.own_functions = own_functions.clone();
        parser.stale.findings = findings;
        let mut reading = parser.read();
        readings += 1;
        if !reading.findings.needs_another_reading() || readings == most_readings {
            return reading;
        }
        findings = reading.findings;
    }
}

/// The names of the program's functions, in lower case. Taking the tree by value frees it before
/// the second reading.
fn function_names(program: Block, text: &str) -> HashSet<String> {
    let mut names = HashSet::new();
    for statement in program {
        // In a faulty header, such as `si (x) {` outside a function, the word may be no name.
        if let Action::Function(function) = statement.action
            && function.body.is_some()
        {
            names.insert(function.name.of(text).to_lowercase());
        }
    }
    names
}

impl Parser<'_> {
    fn read(mut self) -> Reading {
        self.next = self.scan();
        self.after_next = self.scan();
        let program = self.program();
        self.scanner.errors.sort();
        self.say_what_is_held_back();
        let program = (!self.is_refused).then_some(program);
        Reading {
            program,
            found: self.scanner.errors,
            labels: self.labels,
            findings: self.stale.finish(),
        }
    }
}
