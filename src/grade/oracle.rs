//! The right answer for a program, from microc's own interpreter, and inputs that tell answers apart.

use std::io::BufReader;

use fastrand::Rng;

use super::listing::{Behaviour, spaced};
use crate::diagnostic::Locale;
use crate::execution::Options;
use crate::micro::{Input, Interpreter, Kind, Program, Usage};

/// Smaller numbers turn up in banners, as line numbers and as counts.
const LEAST_TELLING: i64 = 1000;
const ATTEMPTS: usize = 50;

/// A program with no errors.
pub(super) struct Oracle<'s> {
    program: Program<'s>,
    pub reads: usize,
}

impl<'s> Oracle<'s> {
    pub(super) fn new(source: &'s str) -> Option<Self> {
        let (program, mut usage) = (Program::new(source, Options::default()), Usage::default());
        (!program.translate(&mut usage).has_errors())
            .then(|| Self { program, reads: usage.reads() })
    }

    pub(super) fn variables(&self) -> Vec<&'s str> {
        let names = self.program.scanner().tokens().filter(|token| token.kind == Kind::Id);
        names.map(|token| token.span.of(self.program.text)).collect()
    }

    pub(super) fn behaviour(&self, input: &[i64]) -> Behaviour {
        let (text, mut output) = (spaced(input), Vec::new());
        let mut stream = BufReader::new(text.as_bytes());
        let mut interpreter =
            Interpreter::new(Input::new(&[], &mut stream, None), &mut output, None);
        self.program.translate(&mut interpreter);
        let (has_failed, reads) = (interpreter.finish(Locale::English).is_err(), interpreter.reads);
        Behaviour {
            written: String::from_utf8_lossy(&output)
                .lines()
                .map(|line| line.parse().ok())
                .collect(),
            reads,
            has_failed,
        }
    }

    /// An input on which every result fits in 32 bits, if one can be found.
    pub(super) fn fair_input(&self, random: &mut Rng) -> Option<Vec<i64>> {
        let sizes = [10_000..100_000, 100..1000, 1..10];
        let mut inputs = sizes
            .iter()
            .flat_map(|size| [size; ATTEMPTS])
            .map(|size| self.input(random, size.clone()));
        inputs.find(|input| self.is_fair(input))
    }

    /// Like `fair_input`, and no echo of the source or of the input would show any of the results.
    pub(super) fn telling_input(&self, random: &mut Rng) -> Option<Vec<i64>> {
        let is_telling = |input: &Vec<i64>| {
            let seen = format!("{} {}", self.program.text, spaced(input));
            let written = self.behaviour(input).written;
            written.into_iter().flatten().all(|value| {
                value.abs() >= LEAST_TELLING && !seen.contains(&value.abs().to_string())
            })
        };
        (0..ATTEMPTS).map_while(|_| self.fair_input(random)).find(is_telling)
    }

    pub(super) fn is_fair(&self, input: &[i64]) -> bool {
        let Behaviour { written, has_failed, .. } = self.behaviour(input);
        !has_failed && written.into_iter().flatten().all(|value| i32::try_from(value).is_ok())
    }

    pub(super) fn input(&self, random: &mut Rng, size: std::ops::Range<i64>) -> Vec<i64> {
        (0..self.reads).map(|_| random.i64(size.clone())).collect()
    }

    /// The program with each `leer` turned into assignments of `input`.
    pub(super) fn without_reads(&self, input: &[i64]) -> String {
        let (text, mut input) = (self.program.text, input.iter());
        let (mut rewritten, mut copied, mut is_in_read) = (String::new(), 0, false);
        for token in self.program.scanner().tokens() {
            is_in_read |= token.kind == Kind::Read;
            match token.kind {
                Kind::Read => rewritten += &text[copied..token.span.start as usize],
                Kind::Id if is_in_read => {
                    let value = input.next().copied().unwrap_or_default();
                    rewritten += &format!(
                        "{} := {}{value};",
                        token.span.of(text),
                        if value < 0 { "0 " } else { "" }
                    );
                }
                Kind::Semicolon if is_in_read => {
                    (copied, is_in_read) = (token.span.end as usize, false)
                }
                _ => {}
            }
        }
        rewritten + &text[copied..]
    }
}
