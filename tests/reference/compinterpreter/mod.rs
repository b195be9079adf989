//! CompInterpreter, as `docs/compinterpreter.md` describes it.
//!
//! A generator (`short_programs`, `long_programs` or `recursive_programs`) makes a `tree`. The
//! `printer` writes it as source for microc, while the `checker` and the `evaluator` work out
//! what it must do.

mod builtins;
mod checker;
mod evaluator;
mod long_programs;
mod operators;
mod printer;
mod recursive_programs;
mod short_programs;
mod shrinker;
mod tree;
mod values;

use fastrand::Rng;

use super::{Choices, Features, Transcript, compare_many, describe_difference, product};
use evaluator::Expectation;
use tree::Program;

/// One program, as both sides ran it.
struct Comparison {
    source: String,
    type_errors: usize,
    features: Features,
    expected: Transcript,
    found: Transcript,
}

impl Comparison {
    /// `None` if the program takes over `most_steps`, or if the manual does not settle its result.
    fn of(program: &mut Program, most_steps: u32, wants_symbols: bool) -> Option<Self> {
        let source = printer::print(program);
        let faulty_lines = checker::check(program)?;
        let Expectation { transcript: expected, features, steps } =
            evaluator::run(program, &faulty_lines, most_steps)?;
        let found = product::run(product::Job {
            file_name: "random.ci",
            text: &source,
            arguments: &[],
            steps,
            wants_symbols,
        });
        Some(Self { source, type_errors: faulty_lines.len(), features, expected, found })
    }

    fn differs(&self) -> bool {
        self.expected != self.found
    }
}

/// Generates programs until one can be judged, and compares that one.
fn compare(
    mut random: Rng,
    generate: fn(&mut Rng) -> Program,
    most_steps: u32,
) -> Result<Features, String> {
    let wants_symbols = random.percent(10);
    for attempt in 0..1000 {
        let mut program = generate(&mut random);
        let Some(mut comparison) = Comparison::of(&mut program, most_steps, wants_symbols) else {
            continue;
        };
        if !comparison.differs() {
            if attempt == 0 {
                comparison.features.insert("judged at the first attempt");
            }
            return Ok(comparison.features);
        }
        // A smaller program with new type errors would show some other difference.
        shrinker::shrink(program, |candidate| {
            match Comparison::of(candidate, most_steps, wants_symbols) {
                Some(smaller)
                    if smaller.differs() && smaller.type_errors <= comparison.type_errors =>
                {
                    comparison = smaller;
                    true
                }
                _ => false,
            }
        });
        let Comparison { source, expected, found, .. } = comparison;
        let mode = if wants_symbols { "while recording the symbols\n" } else { "" };
        return Err(mode.to_owned() + &describe_difference(&source, &expected, &found));
    }
    Err("the generator makes no program that can be judged".into())
}

#[test]
fn short_programs_agree_with_the_reference() {
    let tally = compare_many(70, |random| compare(random, short_programs::generate, 600));
    tally.assert_share(90.0, &["output"]);
    tally.assert_share(40.0, &["no error", "judged at the first attempt"]);
    tally.assert_share(10.0, &["run-time error", "call", "cell changed"]);
    tally.assert_share(5.0, &["second turn of a loop"]);
}

#[test]
fn recursive_programs_agree_with_the_reference() {
    let tally = compare_many(10, |random| compare(random, recursive_programs::generate, 5000));
    tally.assert_share(50.0, &["recursion", "judged at the first attempt"]);
    tally.assert_share(10.0, &["no error", "failed variable used", "default argument"]);
}

#[test]
fn long_programs_agree_with_the_reference() {
    let tally = compare_many(15, |random| compare(random, long_programs::generate, 5000));
    tally.assert_share(90.0, &["output"]);
    tally.assert_share(30.0, &["run-time error", "judged at the first attempt", "call"]);
    tally.assert_share(
        5.0,
        &["no error", "type error", "failed variable used", "integer past 64 bits", "recursion"],
    );
    tally.assert_share(5.0, &["named argument", "default argument", "cell changed"]);
    tally.assert_share(5.0, &["second turn of a loop", "fall through", "cast", "is", "ternary"]);
    tally.assert_share(5.0, &tree::Operator::ALL.map(tree::Operator::symbol));
    tally.assert_share(2.0, &tree::Builtin::ALL.map(tree::Builtin::name));
    tally.assert_share(0.5, &["300 variables", "list typed by its values", "global used too soon"]);
}
