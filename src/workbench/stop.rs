//! Where and why the parser stops, for the last step of a program with an error.

use super::help::is_about_extension;
use super::job::Job;
use crate::diagnostic::{Diagnostic, Severity};
use crate::micro::{
    Backend, Expected, Extension, Instruction, Keywords, Kind, Nonterminal, Observer, Program,
    Symbols, Token,
};
use crate::study;

pub(super) struct Stop {
    /// What the parser's function was asking for.
    pub wanted: Expected,
    pub found: Token,
    /// How many calls were open.
    pub depth: usize,
    /// The tokens that were matched before it.
    matched: Vec<Kind>,
}

impl Stop {
    /// `None` if the parser reaches the end of the program.
    pub(super) fn of(program: Program) -> Option<Self> {
        let mut finder = StopFinder::default();
        program.translate(&mut finder);
        finder.stop
    }

    /// Every token that could have come in place of `found`.
    pub(super) fn expected_tokens(&self, keywords: Keywords, is_strict: bool) -> Vec<Kind> {
        // At the limit on nesting, only an operand that nests no further can come.
        if self.wanted == Expected::LessNesting {
            return vec![Kind::Id, Kind::Constant];
        }
        // With English keywords, Strict still allows `*` and `/`.
        let is_allowed = |extension| {
            !is_strict || (extension == Extension::Products && keywords == Keywords::English)
        };
        study::expected_after(&self.matched, &is_allowed)
    }
}

/// The error, among those that the view Errors lists, at which the parser stops.
pub(super) fn stopping_error(job: &Job) -> Option<Diagnostic> {
    let found = job.language.check(&job.source, job.options);
    let stops_parser = |diagnostic: &&Diagnostic| {
        diagnostic.severity == Severity::Error && !is_about_extension(diagnostic.code)
    };
    found.iter().find(stops_parser).cloned()
}

#[derive(Default)]
struct StopFinder {
    depth: usize,
    matched: Vec<Kind>,
    stop: Option<Stop>,
}

impl Observer for StopFinder {
    fn enter(&mut self, _: Nonterminal, _: Token) {
        self.depth += 1;
    }

    fn leave(&mut self) {
        self.depth -= 1;
    }

    fn matched(&mut self, token: Token) {
        self.matched.push(token.kind);
    }

    fn stopped(&mut self, wanted: Expected, found: Token) {
        let matched = std::mem::take(&mut self.matched);
        self.stop = Some(Stop { wanted, found, depth: self.depth, matched });
    }
}

impl Backend for StopFinder {
    fn emit(&mut self, _: Instruction, _: u32, _: &Symbols) {}
}
