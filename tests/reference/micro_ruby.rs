//! Micro-Ruby, as `docs/micro-ruby.md` describes it: a generator, a printer and an evaluator.

use std::collections::HashMap;

use fastrand::Rng;

use super::{Choices, Features, Transcript};
use super::{compare_many, describe_difference, error_mark, product};

/// Case matters, and a variable may have the name of a function.
const VARIABLES: [&str; 5] = ["a", "b", "A", "f", "return_1"];
const HELPERS: [&str; 3] = ["f", "F", "g_2"];
const NUMBERS: [&str; 10] =
    ["0", "1", "2", "3", "7", "010", "0.1", "1.5", "2.50", "9007199254740993"];

/// More than any generated program takes, though its calls nest.
const MOST_STEPS: usize = 1_000_000;

enum Expression {
    Number(String),
    Variable(&'static str),
    Negate(Box<Self>),
    Binary(Box<Self>, char, Box<Self>),
    Call(&'static str, Vec<Self>),
}

struct Statement {
    /// `None` for the `return`.
    target: Option<&'static str>,
    value: Expression,
    /// The printer sets it.
    line: usize,
    /// Whether the generator planted an error here that is found before running.
    is_faulty: bool,
}

struct Function {
    name: &'static str,
    parameters: Vec<&'static str>,
    body: Vec<Statement>,
}

struct Generator<'r> {
    random: &'r mut Rng,
    /// The finished functions. Calling only these keeps a program free of recursion.
    functions: Vec<Function>,
    variables: Vec<&'static str>,
    /// A program has at most one error of the kind that is found before running.
    wants_error: bool,
}

impl Generator<'_> {
    fn program(mut self) -> Vec<Function> {
        for name in &HELPERS[..self.random.pick(&[0, 1, 2, 3])] {
            self.function(name);
        }
        self.random.shuffle(&mut self.functions);
        self.function("main");
        self.functions
    }

    fn function(&mut self, name: &'static str) {
        let mut parameters = VARIABLES.to_vec();
        self.random.shuffle(&mut parameters);
        parameters.truncate(self.random.pick(&[0, 1, 2, 3]));
        self.variables = parameters.clone();
        let mut body = Vec::new();
        for _ in 0..self.random.u32(0..5) {
            let target = self.random.pick(&VARIABLES);
            body.push(self.statement(Some(target)));
            self.variables.push(target);
        }
        body.push(self.statement(None));
        self.functions.push(Function { name, parameters, body });
    }

    fn statement(&mut self, target: Option<&'static str>) -> Statement {
        let wanted_error = self.wants_error;
        let value = self.expression(3);
        Statement { target, value, line: 0, is_faulty: wanted_error && !self.wants_error }
    }

    fn number(&mut self) -> String {
        if self.random.percent(2) {
            return format!("1{}", "0".repeat(200));
        }
        self.random.pick(&NUMBERS).into()
    }

    fn expression(&mut self, depth: u32) -> Expression {
        if self.wants_error && self.random.percent(5) {
            self.wants_error = false;
            return self.mistake();
        }
        match self.random.u32(0..100) {
            0..45 if depth > 0 => {
                let left = Box::new(self.expression(depth - 1));
                let operator = self.random.pick(&['+', '-', '*', '/']);
                Expression::Binary(left, operator, Box::new(self.expression(depth - 1)))
            }
            45..52 if depth > 0 => Expression::Negate(Box::new(self.expression(depth - 1))),
            52..65 if depth > 0 && !self.functions.is_empty() => self.call(0, depth - 1),
            _ if !self.variables.is_empty() && self.random.percent(60) => {
                Expression::Variable(self.random.pick(&self.variables))
            }
            _ => Expression::Number(self.number()),
        }
    }

    fn call(&mut self, surplus_arguments: usize, depth: u32) -> Expression {
        let callee = self.random.pick(&self.functions.iter().collect::<Vec<_>>());
        let name = callee.name;
        let count = callee.parameters.len() + surplus_arguments;
        Expression::Call(name, (0..count).map(|_| self.expression(depth)).collect())
    }

    fn mistake(&mut self) -> Expression {
        let unassigned = VARIABLES.into_iter().find(|name| !self.variables.contains(name));
        match self.random.u32(0..3) {
            0 => Expression::Variable(unassigned.unwrap_or("unknown")),
            1 if !self.functions.is_empty() => self.call(1, 0),
            _ => Expression::Call("unknown", Vec::new()),
        }
    }
}

/// Writes the functions in a random layout, and gives each statement the number of its line.
fn print(functions: &mut [Function], random: &mut Rng) -> String {
    let mut source = String::new();
    for function in functions {
        source += &format!("{}({})", function.name, function.parameters.join(", "));
        source += random.pick(&["{", " {\n", "\n{\n"]);
        for statement in &mut function.body {
            statement.line = source.matches('\n').count() + 1;
            let value = print_expression(&statement.value, 0);
            match statement.target {
                Some(target) => {
                    source += &format!("  {target} = {value}");
                    source += random.pick(&["\n", "\n\n", " # A comment.\n"]);
                }
                None => source += &format!("  return {value}"),
            }
        }
        source += random.pick(&["}\n", "\n}\n"]);
    }
    source
}

/// An operation gets parentheses only if its precedence is below `least_precedence`.
fn print_expression(expression: &Expression, least_precedence: u8) -> String {
    match expression {
        Expression::Number(digits) => digits.clone(),
        Expression::Variable(name) => name.to_string(),
        Expression::Negate(operand) => format!("-{}", print_expression(operand, 3)),
        Expression::Binary(left, operator, right) => {
            let precedence = if matches!(operator, '+' | '-') { 1 } else { 2 };
            let left = print_expression(left, precedence);
            let right = print_expression(right, precedence + 1);
            if precedence < least_precedence {
                return format!("({left} {operator} {right})");
            }
            format!("{left} {operator} {right}")
        }
        Expression::Call(name, arguments) => {
            let arguments: Vec<_> = arguments.iter().map(|it| print_expression(it, 0)).collect();
            format!("{name}({})", arguments.join(", "))
        }
    }
}

/// The line on which a result was not finite, for example after a division by zero.
struct FaultyLine(usize);

struct Frame<'p> {
    functions: &'p [Function],
    variables: HashMap<&'p str, f64>,
    line: usize,
}

fn call(functions: &[Function], name: &str, arguments: Vec<f64>) -> Result<f64, FaultyLine> {
    let function = functions.iter().find(|function| function.name == name).unwrap();
    let variables = function.parameters.iter().copied().zip(arguments).collect();
    let mut frame = Frame { functions, variables, line: 0 };
    for statement in &function.body {
        frame.line = statement.line;
        let value = evaluate(&statement.value, &frame)?;
        let Some(target) = statement.target else { return Ok(value) };
        frame.variables.insert(target, value);
    }
    unreachable!("every function ends with a `return`")
}

fn evaluate(expression: &Expression, frame: &Frame) -> Result<f64, FaultyLine> {
    let value = match expression {
        Expression::Number(digits) => digits.parse().unwrap(),
        Expression::Variable(name) => frame.variables[name],
        Expression::Negate(operand) => -evaluate(operand, frame)?,
        Expression::Binary(left, operator, right) => {
            let left = evaluate(left, frame)?;
            let right = evaluate(right, frame)?;
            match operator {
                '+' => left + right,
                '-' => left - right,
                '*' => left * right,
                _ => left / right,
            }
        }
        Expression::Call(name, arguments) => {
            let values: Result<_, _> = arguments.iter().map(|it| evaluate(it, frame)).collect();
            call(frame.functions, name, values?)?
        }
    };
    if !value.is_finite() {
        return Err(FaultyLine(frame.line));
    }
    Ok(value)
}

fn expected_run(functions: &[Function], arguments: &[String]) -> Transcript {
    let mut statements = functions.iter().flat_map(|function| &function.body);
    if let Some(faulty) = statements.find(|statement| statement.is_faulty) {
        return Transcript { text: error_mark(faulty.line), exit_code: 1 };
    }
    match call(functions, "main", arguments.iter().map(|word| word.parse().unwrap()).collect()) {
        // Adding zero turns -0 into 0. Rust prints the fewest digits that identify a number.
        Ok(value) => Transcript { text: format!("{}\n", value + 0.0), exit_code: 0 },
        Err(FaultyLine(line)) => Transcript { text: error_mark(line), exit_code: 3 },
    }
}

fn compare(mut random: Rng) -> Result<Features, String> {
    let mut functions = Generator {
        wants_error: random.percent(10),
        random: &mut random,
        functions: Vec::new(),
        variables: Vec::new(),
    }
    .program();
    let source = print(&mut functions, &mut random);
    let mut arguments = Vec::new();
    for _ in &functions.last().unwrap().parameters {
        arguments.push(format!("{}{}", random.pick(&["", "", "-", "+"]), random.pick(&NUMBERS)));
    }

    let expected = expected_run(&functions, &arguments);
    let words: Vec<_> = arguments.iter().map(|word| word.clone().into_bytes()).collect();
    let found = product::run(product::Job {
        file_name: "random.mrb",
        text: &source,
        arguments: &words,
        steps: MOST_STEPS,
        wants_symbols: random.percent(20),
    });
    if expected != found {
        let difference = describe_difference(&source, &expected, &found);
        return Err(format!("with the arguments {arguments:?}\n{difference}"));
    }
    Ok(Features::from([match expected.exit_code {
        0 => "result",
        1 => "error before running",
        _ => "run-time error",
    }]))
}

#[test]
fn micro_ruby_programs_agree_with_the_reference() {
    let tally = compare_many(5, compare);
    tally.assert_share(50.0, &["result"]);
    tally.assert_share(3.0, &["error before running", "run-time error"]);
}
