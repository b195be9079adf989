//! Random right programs: a `leer`, a few assignments and an `escribir`.

use fastrand::Rng;

use super::{Case, Group};
use crate::grade::oracle::Oracle;
use crate::micro::Keywords;

const NAMES: [&str; 6] = ["a", "b", "total", "x1", "resto", "n"];

pub(super) fn cases(keywords: Keywords, seed: u64, count: usize) -> Vec<Case> {
    let mut random = Rng::with_seed(seed);
    let mut cases = Vec::new();
    while cases.len() < count {
        let name = (cases.len() + 1).to_string();
        let case = Case::new(Group::Random, &name, &statements(&mut random), keywords);
        let oracle = Oracle::new(&case.source).expect("a random program is right");
        if oracle.telling_input(&mut Rng::with_seed(seed)).is_some() {
            cases.push(case);
        }
    }
    cases
}

fn statements(random: &mut Rng) -> String {
    // Only the first `known` names have a value.
    let mut known = random.usize(1..4);
    let mut statements = format!("leer({});", NAMES[..known].join(", "));
    for _ in 0..random.usize(1..4) {
        let value = expression(random, &NAMES[..known], 2);
        let target = random.usize(..=known);
        statements += &format!(" {} := {value};", NAMES[target]);
        known = known.max(target + 1);
    }
    let mut results = Vec::new();
    for _ in 0..random.usize(1..3) {
        results.push(expression(random, &NAMES[..known], 1));
    }
    format!("{statements} escribir({});", results.join(", "))
}

fn expression(random: &mut Rng, names: &[&str], depth: u32) -> String {
    let mut text = String::new();
    for index in 0..random.usize(2..4) {
        if index > 0 {
            text += [" + ", " - "][random.usize(..2)];
        }
        text += &match random.usize(..5) {
            0 if depth > 0 => format!("({})", expression(random, names, depth - 1)),
            1 => random.u32(..1000).to_string(),
            _ => names[random.usize(..names.len())].to_owned(),
        };
    }
    text
}
