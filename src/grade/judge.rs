//! Gives the compiler one program, and decides whether what came back is right.

use std::collections::HashSet;
use std::time::Duration;

use fastrand::Rng;

use super::Known;
use super::listing::{self, Behaviour, Line, spaced};
use super::oracle::Oracle;
use super::suite;
use crate::diagnostic::Text;
use crate::micro::Keywords;

/// Three-address code is run on this many inputs.
const INPUTS: usize = 4;
const COMPLAINTS: [&str; 9] =
    ["error", "invalid", "inválid", "expected", "espera", "illegal", "ilegal", "incorrect", "fail"];
/// What a runtime says when a bug, and not the program's own choice, has ended it.
const CRASHES: [&str; 11] = [
    "Segmentation fault",
    "stack smashing",
    "Sanitizer",
    "NullPointerException",
    "OutOfBoundsException",
    "StackOverflow",
    "IndexError",
    "AttributeError",
    "TypeError",
    "RecursionError",
    "index out of ",
];

/// The compiler under test.
pub(crate) trait Subject {
    /// An error means that it cannot be run at all.
    fn run(&mut self, source: &str, input: &str) -> Result<Response, Text>;

    fn takes_source_on_standard_input(&self) -> bool;

    /// How long it has been running in all.
    fn time_used(&self) -> Duration;

    fn progress(&mut self, done: usize, total: usize);
}

/// Its texts have no colour codes.
#[derive(Clone)]
pub(crate) struct Response {
    pub command: String,
    pub ending: Ending,
    pub stdout: String,
    pub stderr: String,
    /// What it wrote to `{out}`.
    pub file: String,
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Ending {
    Exited(i32),
    /// With the name of the signal or the exception.
    Crashed(String),
    TimedOut,
    Flooded,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mode {
    /// It prints three-address code.
    Code,
    /// It runs the program.
    Results,
}

#[derive(Clone, Copy)]
pub(super) struct Manner {
    pub keywords: Keywords,
    pub mode: Mode,
    /// The source takes up standard input, so programs assign what they would read.
    pub has_no_input: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Failure {
    Crash,
    Hang,
    Refused,
    Accepted,
    WrongResult,
}

#[derive(Clone)]
pub(super) struct Verdict {
    pub source: String,
    pub is_wrong_program: bool,
    pub failure: Option<Failure>,
    pub input: Vec<i64>,
    /// Whether the user gave that input, or no echo can have shown the results.
    pub is_telling: bool,
    pub expected: Behaviour,
    /// What its three-address code does.
    pub computed: Option<Behaviour>,
    pub response: Response,
}

pub(super) struct Judge<'a> {
    pub subject: &'a mut dyn Subject,
    pub manner: Manner,
    seed: u64,
    /// What a right program draws from it. `None` until the first one has passed.
    usual: Option<(Ending, HashSet<String>, bool)>,
}

impl<'a> Judge<'a> {
    /// Tries a tiny program in each manner until it passes, or gives the attempts.
    pub(super) fn meet(
        subject: &'a mut dyn Subject,
        known: Known,
    ) -> Result<Result<Self, Vec<Verdict>>, Text> {
        let ways = [(Mode::Code, false), (Mode::Results, false), (Mode::Results, true)];
        let ways = &ways[..2 + usize::from(subject.takes_source_on_standard_input())];
        let manner = Manner { keywords: Keywords::Spanish, mode: Mode::Code, has_no_input: false };
        let (mut judge, mut attempts) =
            (Self { subject, manner, seed: known.seed, usual: None }, Vec::new());
        for keywords in [Keywords::Spanish, Keywords::English]
            .into_iter()
            .filter(|set| known.keywords.is_none_or(|known| known == *set))
        {
            let mut first_attempt = None;
            for &(mode, has_no_input) in
                ways.iter().filter(|(mode, _)| known.mode.is_none_or(|known| known == *mode))
            {
                judge.manner = Manner { keywords, mode, has_no_input };
                let verdict = judge.try_program(&suite::first_program(keywords), None)?;
                if verdict.failure.is_none() {
                    let Response { ending, stderr, .. } = &verdict.response;
                    judge.usual = Some((
                        ending.clone(),
                        complaints(&verdict.response, "").collect(),
                        stderr.trim().is_empty(),
                    ));
                    return Ok(Ok(judge));
                }
                first_attempt.get_or_insert(verdict);
            }
            attempts.extend(first_attempt);
        }
        Ok(Err(attempts))
    }

    /// Whether a right program would tell as much as the suite's own do.
    pub(super) fn can_tell(&self, oracle: &Oracle) -> bool {
        self.manner.mode == Mode::Code
            || oracle.telling_input(&mut Rng::with_seed(self.seed)).is_some()
    }

    /// With no input `given`, it makes some up.
    pub(super) fn try_program(
        &mut self,
        source: &str,
        given: Option<&[i64]>,
    ) -> Result<Verdict, Text> {
        let (oracle, mut random) = (Oracle::new(source), Rng::with_seed(self.seed));
        let telling = given.map(Vec::from).or_else(|| oracle.as_ref()?.telling_input(&mut random));
        let is_telling = telling.is_some();
        // Should it run a wrong program, it is not kept waiting.
        let input = telling
            .or_else(|| oracle.as_ref()?.fair_input(&mut random))
            .unwrap_or_else(|| vec![7001, 7002, 7003]);
        let Manner { mode, has_no_input, .. } = self.manner;
        let inlined =
            oracle.as_ref().filter(|_| has_no_input).map(|oracle| oracle.without_reads(&input));
        let is_silent = self.subject.takes_source_on_standard_input()
            && (mode == Mode::Code || has_no_input || oracle.is_none());
        let typed: String =
            input.iter().filter(|_| !is_silent).map(|number| format!("{number}\n")).collect();
        let response = self.subject.run(inlined.as_deref().unwrap_or(source), &typed)?;

        let expected = oracle.as_ref().map(|oracle| oracle.behaviour(&input)).unwrap_or_default();
        let (source, is_wrong_program) = (source.to_owned(), oracle.is_none());
        let mut verdict = Verdict {
            source,
            is_wrong_program,
            failure: None,
            input,
            is_telling,
            expected,
            computed: None,
            response,
        };
        let is_right = match (&oracle, mode) {
            (None, _) => false,
            (Some(oracle), Mode::Code) => run_code(&mut verdict, oracle, &mut random),
            (Some(_), Mode::Results) => shows_results(&verdict),
        };
        let Response { ending, stderr, .. } = &verdict.response;
        verdict.failure = match ending {
            Ending::Crashed(_) => Some(Failure::Crash),
            Ending::TimedOut | Ending::Flooded => Some(Failure::Hang),
            _ if CRASHES.iter().any(|sign| stderr.contains(sign)) => Some(Failure::Crash),
            _ if is_wrong_program => (!self.refuses(&verdict)).then_some(Failure::Accepted),
            _ if is_right && !self.complains(&verdict) => None,
            _ if self.refuses(&verdict) => Some(Failure::Refused),
            _ => Some(Failure::WrongResult),
        };
        Ok(verdict)
    }

    /// Whether it said something that the first program did not draw.
    fn complains(&self, verdict: &Verdict) -> bool {
        self.usual.as_ref().is_some_and(|(_, usual, _)| {
            complaints(&verdict.response, &verdict.source).any(|line| !usual.contains(&line))
        })
    }

    fn refuses(&self, verdict: &Verdict) -> bool {
        let Some((usual_ending, _, is_usually_quiet)) = &self.usual else { return false };
        let Response { ending, stderr, .. } = &verdict.response;
        let has_bad_status = ending != usual_ending && *ending != Ending::Exited(0);
        has_bad_status
            || self.complains(verdict)
            || (verdict.is_wrong_program && *is_usually_quiet && !stderr.trim().is_empty())
    }
}

/// The lines that speak of an error, with each number cut down to whether it is zero.
fn complaints<'r>(response: &'r Response, source: &str) -> impl Iterator<Item = String> + use<'r> {
    let source = source.to_lowercase();
    let lines = [&response.stdout, &response.stderr, &response.file]
        .into_iter()
        .flat_map(|text| text.lines());
    let lines = lines.filter(|line| Line::read(0, line).is_none()).map(str::to_lowercase);
    let is_complaint = move |line: &String| {
        let mut words = line.split(|c: char| !c.is_alphanumeric() && c != '_');
        words
            .any(|word| COMPLAINTS.iter().any(|sign| word.contains(sign)) && !source.contains(word))
    };
    lines.filter(is_complaint).map(|line| {
        let pieces = line.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
        pieces
            .map(|piece| {
                if matches!(piece, [b'1'..=b'9', ..]) {
                    "#".into()
                } else {
                    String::from_utf8_lossy(piece)
                }
            })
            .collect()
    })
}

fn product(response: &Response) -> &str {
    if response.file.trim().is_empty() { &response.stdout } else { &response.file }
}

/// Tells whether the code is right, and leaves in the verdict an input on which it is not.
fn run_code(verdict: &mut Verdict, oracle: &Oracle, random: &mut Rng) -> bool {
    let (lines, variables) =
        (listing::instructions_in(product(&verdict.response)), oracle.variables());
    let small = [0..2, -9..10].map(|size| oracle.input(random, size));
    let others = (1..INPUTS)
        .filter_map(|_| oracle.fair_input(random))
        .chain(small.into_iter().filter(|input| oracle.is_fair(input)));
    for input in [verdict.input.clone()].into_iter().chain(others) {
        let (computed, expected) =
            (listing::run(&lines, &variables, &input, |_, _| {}), oracle.behaviour(&input));
        if computed != expected {
            (verdict.computed, verdict.expected, verdict.input) =
                (Some(computed).filter(|_| !lines.is_empty()), expected, input);
            return false;
        }
    }
    true
}

/// Whether the results come in order, among whatever else is printed but an echo of the source.
fn shows_results(verdict: &Verdict) -> bool {
    let echoes: Vec<_> =
        verdict.source.lines().map(str::trim).filter(|line| line.contains(['(', ':'])).collect();
    let lines = product(&verdict.response)
        .lines()
        .filter(|line| !echoes.iter().any(|echo| line.ends_with(echo)));
    let words =
        lines.flat_map(|line| line.split(|c: char| !c.is_ascii_digit() && c != '-' && c != '.'));
    let mut numbers = words.filter_map(|word| {
        let number = &word[word.trim_end_matches('-').rfind('-').unwrap_or(0)..];
        number.trim_matches('.').trim_end_matches('-').parse::<f64>().ok()
    });
    verdict
        .expected
        .written
        .iter()
        .flatten()
        .all(|value| numbers.any(|number| number == *value as f64))
}

impl Verdict {
    pub(super) fn shown_input(&self) -> String {
        if self.is_wrong_program { String::new() } else { spaced(&self.input) }
    }
}
