//! Random Micro programs, held to an evaluator that shares nothing with the compiler.

use std::cell::Cell;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::{Folder, Ran, seeded};
use crate::tools::have;

/// Two differ only in case, and two are words of NASM.
const NAMES: [&str; 4] = ["a", "A", "rax", "section"];
const EXTREMES: [i64; 10] = [
    127,
    128,
    (1 << 31) - 1,
    1 << 31,
    (1 << 32) - 1,
    1 << 32,
    3037000499,
    3037000500,
    1 << 62,
    i64::MAX,
];
const PROGRAMS: u32 = 150;
/// The statements start here, after the `read`.
const FIRST_LINE: usize = 2;

/// A variable is its position in `NAMES`.
#[derive(Clone, Debug)]
enum Expression {
    Constant(i64),
    Variable(usize),
    Negation(Box<Self>),
    Operation(Box<Self>, char, Box<Self>),
    Conditional { condition: Box<Self>, then: Box<Self>, otherwise: Box<Self> },
}

/// The program writes each target after it assigns to it.
#[derive(Clone, Debug)]
struct Assignment {
    target: usize,
    value: Expression,
}

fn magnitude() -> impl Strategy<Value = i64> {
    prop_oneof![30 => 1..20_i64, 1 => Just(0), 3 => select(&EXTREMES[..])]
}

fn input() -> impl Strategy<Value = i64> {
    prop_oneof![8 => magnitude(), 8 => magnitude().prop_map(|n| -n), 1 => Just(i64::MIN)]
}

fn expression() -> impl Strategy<Value = Expression> {
    let constant = magnitude().prop_map(Expression::Constant);
    let variable = (0..NAMES.len()).prop_map(Expression::Variable);
    prop_oneof![constant, variable].prop_recursive(8, 24, 2, |inner| {
        let operand = || inner.clone().prop_map(Box::new);
        let operator = select(&['+', '-', '+', '-', '*', '/'][..]);
        let operation = (operand(), operator, operand())
            .prop_map(|(left, operator, right)| Expression::Operation(left, operator, right));
        let negation = operand().prop_map(Expression::Negation);
        let conditional =
            [operand(), operand(), operand()].prop_map(|[condition, then, otherwise]| {
                Expression::Conditional { condition, then, otherwise }
            });
        prop_oneof![6 => operation, 1 => negation, 1 => conditional]
    })
}

fn assignment() -> impl Strategy<Value = Assignment> {
    (0..NAMES.len(), expression()).prop_map(|(target, value)| Assignment { target, value })
}

fn precedence(expression: &Expression) -> u8 {
    match expression {
        Expression::Conditional { .. } => 0,
        Expression::Operation(_, '+' | '-', _) => 1,
        Expression::Operation(..) => 2,
        _ => 3,
    }
}

/// An expression gets parentheses only if its precedence is below `least_precedence`.
fn spell(expression: &Expression, least_precedence: u8) -> String {
    let level = precedence(expression);
    let text = match expression {
        Expression::Constant(value) => value.to_string(),
        Expression::Variable(index) => NAMES[*index].to_owned(),
        Expression::Negation(value) => format!("- {}", spell(value, level)),
        Expression::Operation(left, operator, right) => {
            format!("{} {operator} {}", spell(left, level), spell(right, level + 1))
        }
        Expression::Conditional { condition, then, otherwise } => {
            [condition, then, otherwise].map(|part| spell(part, level + 1)).join(" | ")
        }
    };
    if level < least_precedence { format!("({text})") } else { text }
}

fn source(assignments: &[Assignment]) -> String {
    let mut source = format!("begin read({});\n", NAMES.join(", "));
    for Assignment { target, value } in assignments {
        let name = NAMES[*target];
        source += &format!("{name} := {}; write({name});\n", spell(value, 0));
    }
    source + "end\n"
}

/// Works with 128 bits, in which no operation on two 64-bit numbers overflows.
fn evaluate(expression: &Expression, variables: &[i64]) -> Result<i64, &'static str> {
    let wide = |inner| evaluate(inner, variables).map(i128::from);
    let value = match expression {
        Expression::Constant(value) => i128::from(*value),
        Expression::Variable(index) => i128::from(variables[*index]),
        Expression::Negation(value) => -wide(value)?,
        Expression::Conditional { condition, then, otherwise } => {
            if wide(condition)? != 0 {
                wide(then)?
            } else {
                wide(otherwise)?
            }
        }
        Expression::Operation(left, operator, right) => {
            let left = wide(left)?;
            let right = wide(right)?;
            match operator {
                '+' => left + right,
                '-' => left - right,
                '*' => left * right,
                '/' => left.checked_div(right).ok_or("division by zero")?,
                _ => unreachable!("no arithmetic for `{operator}`"),
            }
        }
    };
    value.try_into().map_err(|_| "overflow: the result does not fit in 64 bits")
}

fn expected_run(assignments: &[Assignment], inputs: &[i64]) -> Ran {
    let mut variables = inputs.to_vec();
    let mut stdout = String::new();
    for (line, Assignment { target, value }) in (FIRST_LINE..).zip(assignments) {
        match evaluate(value, &variables) {
            Ok(value) => variables[*target] = value,
            Err(fault) => {
                return Ran { stdout, stderr: format!("p.mic:{line}: error: {fault}\n"), code: 3 };
            }
        }
        stdout += &format!("{}\n", variables[*target]);
    }
    Ran { stdout, stderr: String::new(), code: 0 }
}

/// Each of the `ways` is a script that runs `p.mic`, with the arguments that are added to it.
pub(crate) fn hold_to_the_evaluator(seed: u64, ways: &[&str]) {
    let programs = (vec(assignment(), 1..8), vec(input(), NAMES.len()));
    let faults = Cell::new(0);
    proptest!(seeded(seed, PROGRAMS), |((assignments, inputs) in programs)| {
        let source = source(&assignments);
        let expected = expected_run(&assignments, &inputs);
        faults.set(faults.get() + u32::from(expected.code != 0));
        let folder = Folder::with("p.mic", &source);
        let arguments: Vec<_> = inputs.iter().map(i64::to_string).collect();
        for way in ways {
            let ran = folder.sh(&format!("{way} {}", arguments.join(" ")));
            prop_assert_eq!(&ran, &expected, "{}\n{}", way, source);
        }
    });
    let percent = 100 * faults.get() / PROGRAMS;
    assert!((10..=75).contains(&percent), "{percent}% of the programs end with a fault");
}

#[test]
fn executables_the_interpreter_and_folding_agree() {
    let ways = [
        "microc p.mic && ./p",
        "microc -O p.mic && ./p",
        "microc run p.mic",
        "microc run -O p.mic",
    ];
    hold_to_the_evaluator(1, &ways);
}

#[test]
fn executables_from_nasm_agree() {
    if have(&["nasm", "ld"]) {
        hold_to_the_evaluator(2, &["microc --assembler nasm p.mic && ./p"]);
    }
}
