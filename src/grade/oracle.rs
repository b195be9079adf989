//! The right answer for a program, from microc's own interpreter, and inputs to try it on.

use std::io::BufReader;
use std::ops::Range;

use fastrand::Rng;

use super::code::machine::Value;
use crate::diagnostic::{Diagnostic, Locale, Severity};
use crate::execution::Options;
use crate::micro::{Input, Interpreter, Kind, Program, ProgramHelp, Token};

/// A smaller result proves nothing, because small numbers also turn up in banners, as line numbers
/// and as counts.
const LEAST_TELLING_RESULT: i64 = 1000;
/// How many random inputs are tried in search of a suitable one.
const ATTEMPTS: usize = 50;

/// What a program does with an input.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Behaviour {
    pub written: Vec<Value>,
    pub reads: usize,
    /// In the order of `Oracle::variables`.
    pub final_values: Vec<Value>,
    pub has_failed: bool,
}

impl Behaviour {
    /// Whether someone who sees only the input and the output could take one for the other.
    pub(super) fn acts_like(&self, other: &Self) -> bool {
        self.written == other.written
            && self.reads == other.reads
            && self.has_failed == other.has_failed
    }

    /// The index of the first variable whose final values differ. They do not count if this run failed.
    pub(super) fn first_different_variable(&self, other: &Self) -> Option<usize> {
        if self.has_failed {
            return None;
        }
        self.final_values.iter().zip(&other.final_values).position(|(ours, theirs)| ours != theirs)
    }

    pub(super) fn shown(&self) -> String {
        let mut words: Vec<_> = self.written.iter().copied().map(shown_value).collect();
        if self.has_failed {
            words.push("(error)".to_owned());
        }
        words.join(" ")
    }
}

pub(super) fn shown_value(value: Value) -> String {
    value.map_or("?".to_owned(), |value| value.to_string())
}

pub(super) fn spaced(numbers: &[i64]) -> String {
    numbers.iter().map(i64::to_string).collect::<Vec<_>>().join(" ")
}

pub(super) fn tokens_of(source: &str) -> Vec<Token> {
    Program::new(source, Options::default()).scanner().tokens().collect()
}

/// The first error that microc finds in a program.
pub(super) struct Mistake {
    pub diagnostic: Diagnostic,
    /// From 1.
    pub line: usize,
}

pub(super) fn first_mistake(source: &str) -> Option<Mistake> {
    let found = Program::new(source, Options::default()).check().into_vec();
    let diagnostic = found.into_iter().find(|found| found.severity == Severity::Error)?;
    let offset = diagnostic.span.map_or(0, |span| span.start as usize);
    let line = 1 + source.bytes().take(offset).filter(|byte| *byte == b'\n').count();
    Some(Mistake { diagnostic, line })
}

/// A program with no errors.
pub(super) struct Oracle<'s> {
    program: Program<'s>,
    pub reads: usize,
    /// In the order of their first mention, which is also the interpreter's.
    pub variables: Vec<String>,
}

impl<'s> Oracle<'s> {
    /// `None` if the program has an error.
    pub(super) fn new(source: &'s str) -> Option<Self> {
        let program = Program::new(source, Options::default());
        let mut usage = ProgramHelp::default();
        if program.translate(&mut usage).has_errors() {
            return None;
        }
        let mut seen = std::collections::HashSet::new();
        let mut variables = Vec::new();
        for token in program.scanner().tokens().take_while(|token| token.kind != Kind::End) {
            let name = token.span.of(source);
            if token.kind == Kind::Id && seen.insert(name) {
                variables.push(name.to_owned());
            }
        }
        Some(Self { program, reads: usage.reads(), variables })
    }

    pub(super) fn behaviour(&self, input: &[i64]) -> Behaviour {
        let typed = spaced(input);
        let mut stream = BufReader::new(typed.as_bytes());
        let mut output = Vec::new();
        let mut interpreter =
            Interpreter::new(Input::new(&[], &mut stream, None), &mut output, None);
        self.program.translate(&mut interpreter);
        let has_failed = interpreter.finish(Locale::English).is_err();
        let reads = interpreter.reads;
        let final_values = interpreter.variables.iter().copied().map(Some).collect();
        let output = String::from_utf8_lossy(&output);
        let written = output.lines().map(|line| line.parse().ok()).collect();
        Behaviour { written, reads, final_values, has_failed }
    }

    pub(super) fn random_input(&self, random: &mut Rng, size: Range<i64>) -> Vec<i64> {
        (0..self.reads).map(|_| random.i64(size.clone())).collect()
    }

    /// An input is fair if the program does not fail on it, and all its values fit in 32 bits.
    pub(super) fn is_fair(&self, input: &[i64]) -> bool {
        let behaviour = self.behaviour(input);
        let mut values = behaviour.written.iter().chain(&behaviour.final_values).flatten();
        !behaviour.has_failed && values.all(|value| i32::try_from(*value).is_ok())
    }

    pub(super) fn fair_input(&self, random: &mut Rng) -> Option<Vec<i64>> {
        for size in [10_000..100_000, 100..1000, 1..10] {
            for _ in 0..self.attempts() {
                let input = self.random_input(random, size.clone());
                if self.is_fair(&input) {
                    return Some(input);
                }
            }
        }
        None
    }

    /// A fair input whose results are large, and occur neither in the source nor in the input. So a
    /// compiler cannot seem right merely by repeating what it was given.
    pub(super) fn telling_input(&self, random: &mut Rng) -> Option<Vec<i64>> {
        for _ in 0..self.attempts() {
            let input = self.fair_input(random)?;
            let echo = format!("{} {}", self.program.text, spaced(&input));
            let is_telling = |value: &i64| {
                value.abs() >= LEAST_TELLING_RESULT && !echo.contains(&value.abs().to_string())
            };
            if self.behaviour(&input).written.iter().flatten().all(is_telling) {
                return Some(input);
            }
        }
        None
    }

    /// A program that reads nothing has only one input.
    fn attempts(&self) -> usize {
        if self.reads == 0 { 1 } else { ATTEMPTS }
    }
}
