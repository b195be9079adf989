//! Generated programs, each in Micro and in C.

use std::{fs, io};

use crate::measure::INPUT_FILE;

/// One program in Micro and in C, with the input that both read.
pub(crate) struct Twins {
    pub micro: String,
    c_body: String,
    names: Vec<String>,
    input: String,
    random_state: u64,
}

impl Twins {
    fn new(variables: usize) -> Self {
        let names = (0..variables).map(|number| format!("v{number}")).collect();
        Self {
            micro: "inicio\n".into(),
            c_body: String::new(),
            names,
            input: String::new(),
            random_state: 1,
        }
    }

    pub(crate) fn save(&self) -> io::Result<()> {
        let globals: String = self.names.iter().map(|name| format!("long {name};\n")).collect();
        let library = "int scanf(const char *, ...);\nint printf(const char *, ...);\n";
        fs::write(
            "p.c",
            format!("{library}{globals}int main(void) {{\n{}return 0;\n}}\n", self.c_body),
        )?;
        fs::write("p.mic", &self.micro)?;
        fs::write(INPUT_FILE, &self.input)
    }

    /// A random number below `limit`. The generator is a linear congruential one with a fixed seed,
    /// so that every run has the same programs.
    fn below(&mut self, limit: usize) -> usize {
        self.random_state = self.random_state.wrapping_mul(6364136223846793005).wrapping_add(1);
        (self.random_state >> 33) as usize % limit
    }

    fn read(&mut self, variable: usize) {
        let value = self.below(2_000_000) as i64 - 1_000_000;
        let name = &self.names[variable];
        self.micro += &format!("leer({name});\n");
        self.c_body += &format!("scanf(\"%ld\", &{name});\n");
        self.input += &format!("{value}\n");
    }

    fn read_first(&mut self, variables: usize) {
        for variable in 0..variables {
            self.read(variable);
        }
    }

    fn assign(&mut self, variable: usize, value: &str) {
        let name = &self.names[variable];
        self.micro += &format!("{name} := {value};\n");
        self.c_body += &format!("{name} = {value};\n");
    }

    fn write(&mut self, value: &str) {
        self.micro += &format!("escribir({value});\n");
        self.c_body += &format!("printf(\"%ld\\n\", {value});\n");
    }

    /// Statement `number` of the usual mix, on the first `known` variables. Values stay small.
    fn usual_statement(&mut self, number: usize, target: usize, known: usize) {
        let b = self.below(known);
        let c = self.below(known);
        let d = self.below(known);
        if is_a_write(number) {
            return self.write(&format!("v{b} + v{c}"));
        }
        let constant = self.below(1000);
        self.assign(target, &format!("(v{b} + v{c} - v{d} * 3) / 7 + {constant}"));
    }

    /// A random expression's text and value, or `None` if the value overflows. No operator gets two
    /// constants, because C would work those out in 32 bits.
    fn expression(
        &mut self,
        depth: u32,
        may_be_constant: bool,
        values: &[i64],
    ) -> Option<(String, i64)> {
        if depth == 0 || self.below(5) == 0 {
            let variable = self.below(values.len());
            let constant = self.below(100_000) as i64;
            let is_constant = may_be_constant && self.below(2) == 0;
            return Some(if is_constant {
                (constant.to_string(), constant)
            } else {
                (self.names[variable].clone(), values[variable])
            });
        }
        let constant_side = self.below(2);
        let left = self.expression(depth - 1, constant_side == 0, values);
        let right = self.expression(depth - 1, constant_side == 1, values);
        let (left, a) = left?;
        let (right, b) = right?;
        let (sign, value) = match self.below(3) {
            0 => ('+', a.checked_add(b)?),
            1 => ('-', a.checked_sub(b)?),
            _ => ('*', a.checked_mul(b)?),
        };
        Some((format!("{} {sign} {}", as_operand(left), as_operand(right)), value))
    }

    fn indent(&mut self) {
        let indentation = "    ".repeat(1 + self.below(2));
        self.micro += &indentation;
        self.c_body += &indentation;
    }

    fn finished(mut self) -> Self {
        self.micro += "fin\n";
        self
    }
}

/// Every tenth statement writes a value, and the others assign one.
fn is_a_write(statement_number: usize) -> bool {
    statement_number % 10 == 9
}

/// Puts an operation in parentheses. A name or a number has no space, and needs none.
fn as_operand(expression: String) -> String {
    if expression.contains(' ') { format!("({expression})") } else { expression }
}

/// Like a program that people wrote: 2,000 names of 5 to 20 characters, indented lines, and
/// expressions three levels deep that seldom repeat.
pub(crate) fn varied(statements: usize) -> Twins {
    const NAMES: usize = 2000;
    let mut twins = Twins::new(NAMES);
    for number in 0..NAMES {
        let letters: String = (0..1 + twins.below(16))
            .map(|_| char::from(b"abcdefghijlmnoprstuvAEMT"[twins.below(24)]))
            .collect();
        twins.names[number] = format!("{letters}_{number:03x}");
    }
    let mut values: Vec<i64> = (0..NAMES).map(|_| twins.below(100) as i64).collect();
    for (variable, value) in values.iter().enumerate() {
        twins.assign(variable, &value.to_string());
    }
    let mut number = 0;
    while number < statements {
        number += 1;
        let target = twins.below(NAMES);
        let (text, value) = loop {
            if let Some(expression) = twins.expression(3, false, &values) {
                break expression;
            }
        };
        twins.indent();
        if is_a_write(number) {
            twins.write(&text);
        } else {
            twins.assign(target, &text);
            values[target] = value;
            // A large value would leave room for no product.
            if value.abs() > 1 << 40 {
                values[target] = twins.below(100) as i64;
                twins.indent();
                twins.assign(target, &values[target].to_string());
                number += 1;
            }
        }
    }
    twins.finished()
}

/// Reads up to 50 variables; then nine of ten `statements` compute and the tenth writes.
pub(crate) fn mixed(statements: usize) -> Twins {
    let variables = (statements / 4).min(50);
    let mut twins = Twins::new(variables);
    twins.read_first(variables);
    for number in 0..statements {
        let target = twins.below(variables);
        twins.usual_statement(number, target, variables);
    }
    twins.finished()
}

/// The same mix, in which every assignment is to a new variable.
pub(crate) fn distinct_variables(variables: usize) -> Twins {
    let mut twins = Twins::new(variables);
    let mut known = 50;
    let mut number = 0;
    twins.read_first(known);
    while known < variables {
        twins.usual_statement(number, known, known);
        if !is_a_write(number) {
            known += 1;
        }
        number += 1;
    }
    twins.finished()
}

/// Each statement keeps `levels` partial results alive at once.
pub(crate) fn deep(statements: usize, levels: usize) -> Twins {
    let mut twins = Twins::new(50);
    twins.read_first(50);
    for _ in 0..statements {
        let opening: String =
            (0..levels).map(|_| format!("v{} * 3 - (", twins.below(50))).collect();
        twins.write(&format!("{opening}1{}", ")".repeat(levels)));
    }
    twins.finished()
}

/// Reads each number and writes it back.
pub(crate) fn echo(numbers: usize) -> Twins {
    let mut twins = Twins::new(1);
    for _ in 0..numbers {
        twins.read(0);
        twins.write("v0");
    }
    twins.finished()
}
