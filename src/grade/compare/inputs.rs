//! Chooses the inputs on which two listings are compared.

use std::collections::HashSet;
use std::ops::Range;

use fastrand::Rng;

use crate::grade::code::machine::{self, Test};
use crate::grade::code::{Instruction, Opcode};
use crate::grade::oracle::Oracle;

/// Small numbers make the clearest example, and zeros reach both branches of most conditionals.
const INPUT_SIZES: [Range<i64>; 5] = [2..20, 0..2, -3..4, -1000..1000, 10_000..100_000];
const MAX_INPUTS_OF_A_SIZE: usize = 60;
/// About how many lines are run, over all the random inputs, and again in each search.
const MAX_LINES_RUN: usize = 2_000_000;
/// The most times that one number of an input is corrected.
const MAX_CORRECTIONS: usize = 20;

pub(super) type Input = Vec<i64>;

/// `lines` is the length of the two listings together.
pub(super) fn random_inputs(oracle: &Oracle, lines: usize) -> Vec<Input> {
    let rounds = (MAX_LINES_RUN / INPUT_SIZES.len() / lines).clamp(1, MAX_INPUTS_OF_A_SIZE);
    let mut random = Rng::with_seed(1);
    let mut inputs = Vec::new();
    for size in INPUT_SIZES {
        for _ in 0..rounds {
            inputs.push(oracle.random_input(&mut random, size.clone()));
        }
    }
    inputs
}

/// Random numbers seldom make a condition such as `a - 50` zero, so this adds inputs that do. If a
/// conditional jump is reached but still goes the same way on every input, it returns that jump.
pub(super) fn reach_both_branches<'c>(
    code: &'c [Instruction],
    variables: &[String],
    inputs: &mut Vec<Input>,
) -> Option<&'c Instruction> {
    let is_test = |instruction: &&Instruction| instruction.opcode == Opcode::JumpIfZero;
    if !code.iter().any(|instruction| is_test(&instruction)) {
        return None;
    }
    let runs_left = MAX_LINES_RUN / code.len();
    let mut search = Search { code, variables, runs_left, outcomes: HashSet::new() };
    for input in inputs.iter() {
        search.note_outcomes(input);
    }
    // A new input is looked at next, since it may reach conditions inside its new branch.
    let mut starts: Vec<Input> = inputs.iter().rev().cloned().collect();
    while let Some(start) = starts.pop()
        && search.has_a_condition_to_zero()
    {
        for test in search.tests_on(&start) {
            if !search.outcomes.contains(&(test.line, true))
                && let Some(found) = search.input_that_zeroes(test, &start)
            {
                search.note_outcomes(&found);
                starts.push(found.clone());
                inputs.push(found);
            }
        }
    }
    let has_gone = |line, is_zero| search.outcomes.contains(&(line, is_zero));
    code.iter().filter(is_test).find(|test| has_gone(test.line, true) != has_gone(test.line, false))
}

struct Search<'a> {
    code: &'a [Instruction],
    variables: &'a [String],
    runs_left: usize,
    /// The line of each condition that an input has reached, and whether it was zero.
    outcomes: HashSet<(usize, bool)>,
}

impl Search<'_> {
    fn note_outcomes(&mut self, input: &[i64]) {
        for test in machine::run(self.code, self.variables, input).tests {
            self.outcomes.insert((test.line, test.value == 0));
        }
    }

    fn has_a_condition_to_zero(&self) -> bool {
        self.outcomes.iter().any(|(line, _)| !self.outcomes.contains(&(*line, true)))
    }

    /// The conditions that a run on `input` looks at. Gives none once the search has no runs left.
    fn tests_on(&mut self, input: &[i64]) -> Vec<Test> {
        if self.runs_left == 0 {
            return Vec::new();
        }
        self.runs_left -= 1;
        machine::run(self.code, self.variables, input).tests
    }

    fn value_at(&mut self, line: usize, input: &[i64]) -> Option<i64> {
        Some(self.tests_on(input).iter().find(|test| test.line == line)?.value)
    }

    fn input_that_zeroes(&mut self, test: Test, start: &[i64]) -> Option<Input> {
        for position in 0..start.len() {
            if self.runs_left == 0 {
                break;
            }
            if let Some(found) = self.corrected(test, start.to_vec(), position) {
                return Some(found);
            }
        }
        None
    }

    /// Newton's method on one number of the input. It sees how much the condition changes when that
    /// number goes up by one, and moves the number by as much as would then give zero.
    fn corrected(&mut self, test: Test, mut input: Input, position: usize) -> Option<Input> {
        let mut value = test.value;
        for _ in 0..MAX_CORRECTIONS {
            let number = input[position];
            input[position] = number.checked_add(1)?;
            let slope = self.value_at(test.line, &input)?.checked_sub(value)?;
            let mut correction = value.checked_div(slope)?;
            if correction == 0 {
                correction = value.signum() * slope.signum();
            }
            input[position] = number.checked_sub(correction)?;
            value = self.value_at(test.line, &input)?;
            if value == 0 {
                return Some(input);
            }
        }
        None
    }
}
