//! Random Micro programs, held to an evaluator that shares nothing with the compiler.

use proptest::prelude::*;

use crate::support::{Folder, seeded};
use crate::tools::have;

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

#[derive(Clone, Debug)]
enum Expression {
    Constant(i64),
    Variable(usize),
    Negation(Box<Expression>),
    Operation(Box<Expression>, char, Box<Expression>),
    Conditional(Box<[Expression; 3]>),
}
use Expression::*;

/// Each value is assigned to the variable with it, which is then written.
type Statements = Vec<(usize, Expression)>;

fn magnitude() -> impl Strategy<Value = i64> {
    prop_oneof![30 => 1..20_i64, 1 => Just(0), 3 => proptest::sample::select(&EXTREMES[..])]
}

fn expression() -> impl Strategy<Value = Expression> {
    let leaf = prop_oneof![magnitude().prop_map(Constant), (0..NAMES.len()).prop_map(Variable)];
    leaf.prop_recursive(8, 24, 2, |inner| {
        let operator = proptest::sample::select(&['+', '-', '+', '-', '*', '/'][..]);
        prop_oneof![
            6 => (inner.clone(), operator, inner.clone())
                .prop_map(|(left, operator, right)| Operation(left.into(), operator, right.into())),
            1 => inner.clone().prop_map(|value| Negation(value.into())),
            1 => [inner.clone(), inner.clone(), inner].prop_map(|parts| Conditional(parts.into())),
        ]
    })
}

/// With only the parentheses that precedence calls for.
fn spell(expression: &Expression, least: u8) -> String {
    let (level, text) = match expression {
        Constant(value) => (3, value.to_string()),
        Variable(index) => (3, NAMES[*index].to_owned()),
        Negation(value) => (3, format!("- {}", spell(value, 3))),
        Operation(left, operator, right) => {
            let level = if "+-".contains(*operator) { 1 } else { 2 };
            (level, format!("{} {operator} {}", spell(left, level), spell(right, level + 1)))
        }
        Conditional(parts) => (0, parts.each_ref().map(|part| spell(part, 1)).join(" | ")),
    };
    if level < least { format!("({text})") } else { text }
}

fn evaluate(expression: &Expression, variables: &[i64]) -> Result<i64, &'static str> {
    let wide = |inner| evaluate(inner, variables).map(i128::from);
    let value = match expression {
        Constant(value) => i128::from(*value),
        Variable(index) => i128::from(variables[*index]),
        Negation(value) => -wide(value)?,
        Conditional(parts) => wide(&parts[if wide(&parts[0])? != 0 { 1 } else { 2 }])?,
        Operation(left, operator, right) => match (wide(left)?, operator, wide(right)?) {
            (left, '+', right) => left + right,
            (left, '-', right) => left - right,
            (left, '*', right) => left * right,
            (_, _, 0) => return Err("division by zero"),
            (left, _, right) => left / right,
        },
    };
    value.try_into().map_err(|_| "overflow: the result does not fit in 64 bits")
}

fn expected(statements: &Statements, mut variables: Vec<i64>) -> (String, String, i32) {
    let mut output = String::new();
    for (line, (target, value)) in (2..).zip(statements) {
        match evaluate(value, &variables) {
            Ok(value) => variables[*target] = value,
            Err(fault) => return (output, format!("p.mic:{line}: error: {fault}\n"), 3),
        }
        output += &format!("{}\n", variables[*target]);
    }
    (output, String::new(), 0)
}

pub(crate) fn hold_to_the_evaluator(seed: u64, ways: &[&str]) {
    let input =
        prop_oneof![8 => magnitude(), 8 => magnitude().prop_map(|n| -n), 1 => Just(i64::MIN)];
    let programs = (
        proptest::collection::vec((0..NAMES.len(), expression()), 1..8),
        proptest::collection::vec(input, NAMES.len()),
    );
    proptest!(seeded(seed, 150), |((statements, inputs) in programs)| {
        let line = |(target, value): &(usize, _)| format!("{0} := {1}; write({0});\n", NAMES[*target], spell(value, 0));
        let body: String = statements.iter().map(line).collect();
        let folder = Folder::with("p.mic", format!("begin read({});\n{body}end\n", NAMES.join(", ")));
        let arguments: Vec<_> = inputs.iter().map(i64::to_string).collect();
        for way in ways {
            let ran = folder.sh(&format!("{way} {}", arguments.join(" ")));
            prop_assert_eq!((ran.stdout, ran.stderr, ran.code), expected(&statements, inputs.clone()), "{}\n{}", way, body);
        }
    });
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
