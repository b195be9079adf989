//! Compares the interpreters with plain evaluators, on seeded random programs.
//!
//! The evaluators share no code with the product. Only `product.rs` calls it, in this process, so
//! that a million programs take minutes. That needs the crate's private parts, so `src/lib.rs`
//! takes this folder in as a module of its tests.
//!
//! `REFERENCE_PROGRAMS` sets how many programs all the tests run together, and `REFERENCE_SEED`
//! sets the first seed of each.

mod compinterpreter;
mod micro_ruby;
mod product;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};
use std::{env, thread};

use fastrand::Rng;

const USUAL_PROGRAMS: u64 = 10_000;
/// A test stops when it has found this many differences.
const MOST_DIFFERENCES: usize = 5;
/// A share is checked only if the programs are so many that chance cannot explain a low one.
const FEWEST_PROGRAMS_FOR_SHARES: u64 = 500;
const STACK_BYTES: usize = 64 << 20;

/// What a user sees of a run.
#[derive(Debug, PartialEq)]
struct Transcript {
    /// The output, with `error_mark` where the first error of each line was reported.
    text: String,
    exit_code: u8,
}

fn error_mark(line: usize) -> String {
    format!("<error on line {line}>\n")
}

fn describe_difference(source: &str, expected: &Transcript, found: &Transcript) -> String {
    let mut description = String::new();
    for (index, line) in source.lines().enumerate() {
        description += &format!("/* {:2} */ {line}\n", index + 1);
    }
    description += &format!("--- expected, exit code {}:\n{}", expected.exit_code, expected.text);
    description += &format!("--- found, exit code {}:\n{}", found.exit_code, found.text);
    description
}

/// The names of the things that one program did when the evaluator ran it.
type Features = BTreeSet<&'static str>;

/// How many programs had each feature.
#[derive(Default)]
struct Tally {
    programs: u64,
    with_feature: BTreeMap<&'static str, u64>,
}

impl Tally {
    fn add(&mut self, features: Features) {
        self.programs += 1;
        for feature in features {
            *self.with_feature.entry(feature).or_default() += 1;
        }
    }

    /// Fails if a generator no longer reaches one of the `features` often enough.
    fn assert_share(&self, least_percent: f64, features: &[&str]) {
        if self.programs < FEWEST_PROGRAMS_FOR_SHARES {
            return;
        }
        for feature in features {
            let count = self.with_feature.get(feature).copied().unwrap_or(0);
            let percent = 100.0 * count as f64 / self.programs as f64;
            assert!(percent >= least_percent, "only {percent:.2}% of the programs have: {feature}");
        }
    }
}

fn number_from_environment(name: &str, default: u64) -> u64 {
    match env::var(name) {
        Ok(text) => text.parse().unwrap_or_else(|_| panic!("{name} must be a whole number")),
        Err(_) => default,
    }
}

/// Runs `compare` on `percent` of all the programs, on every core. Each call of `compare` makes one
/// program, and gives the features of that program or the description of a difference.
fn compare_many(percent: u64, compare: impl Fn(Rng) -> Result<Features, String> + Sync) -> Tally {
    let all_programs = number_from_environment("REFERENCE_PROGRAMS", USUAL_PROGRAMS);
    let first_seed = number_from_environment("REFERENCE_SEED", 0);
    let end_seed = first_seed + (all_programs * percent).div_ceil(100);

    let next_seed = AtomicU64::new(first_seed);
    let tally = Mutex::new(Tally::default());
    let differences = Mutex::new(BTreeMap::new());
    let work = || {
        while differences.lock().unwrap().len() < MOST_DIFFERENCES {
            let seed = next_seed.fetch_add(1, Ordering::Relaxed);
            if seed >= end_seed {
                return;
            }
            match compare(Rng::with_seed(seed)) {
                Ok(features) => tally.lock().unwrap().add(features),
                Err(difference) => {
                    differences.lock().unwrap().insert(seed, difference);
                }
            }
        }
    };
    thread::scope(|scope| {
        for _ in 0..thread::available_parallelism().map_or(1, usize::from) {
            thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work).unwrap();
        }
    });

    let mut report = String::new();
    for (seed, difference) in differences.into_inner().unwrap() {
        report += &format!("\n=== REFERENCE_SEED={seed}\n{difference}");
    }
    assert!(report.is_empty(), "microc and the reference evaluator differ:\n{report}");
    let tally = tally.into_inner().unwrap();
    println!("{} programs agree. Their features: {:?}", tally.programs, tally.with_feature);
    tally
}

/// The generators' random choices. They are the same on 32-bit and 64-bit machines.
trait Choices {
    fn percent(&mut self, chance: u32) -> bool;

    fn pick<T: Clone>(&mut self, options: &[T]) -> T;
}

impl Choices for Rng {
    fn percent(&mut self, chance: u32) -> bool {
        self.u32(0..100) < chance
    }

    fn pick<T: Clone>(&mut self, options: &[T]) -> T {
        options[self.u32(0..options.len() as u32) as usize].clone()
    }
}
