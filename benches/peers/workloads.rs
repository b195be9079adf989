//! Generated programs, each in Micro and in C.

use std::{fs, io};

use crate::measure::INPUT_FILE;

pub(crate) struct Twins {
    pub micro: String,
    c_body: String,
    names: Vec<String>,
    input: String,
    random_state: u64,
}

impl Twins {
    fn new(variables: usize) -> Self {
        let (c_body, input) = Default::default();
        let names = (0..variables).map(|number| format!("v{number}")).collect();
        Self { micro: "inicio\n".into(), c_body, names, input, random_state: 1 }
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

    /// Knuth's linear congruential generator, so that every run has the same programs.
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
        let [b, c, d] = [(); 3].map(|()| self.below(known));
        if number % 10 == 9 {
            return self.write(&format!("v{b} + v{c}"));
        }
        let constant = self.below(1000);
        self.assign(target, &format!("(v{b} + v{c} - v{d} * 3) / 7 + {constant}"));
    }

    /// Its text and its value, unless that overflows. C would work out two constants in 32 bits, so no
    /// operator has two.
    fn expression(
        &mut self,
        depth: u32,
        may_be_constant: bool,
        values: &[i64],
    ) -> Option<(String, i64)> {
        if depth == 0 || self.below(5) == 0 {
            let (variable, constant) = (self.below(values.len()), self.below(100_000) as i64);
            let is_constant = may_be_constant && self.below(2) == 0;
            return Some(if is_constant {
                (constant.to_string(), constant)
            } else {
                (self.names[variable].clone(), values[variable])
            });
        }
        let constant_side = self.below(2);
        let [left, right] =
            [0, 1].map(|side| self.expression(depth - 1, side == constant_side, values));
        let [(left, a), (right, b)] = [left?, right?].map(|(text, value)| {
            (if text.contains(' ') { format!("({text})") } else { text }, value)
        });
        let (sign, value) =
            [("+", a.checked_add(b)), ("-", a.checked_sub(b)), ("*", a.checked_mul(b))]
                [self.below(3)];
        Some((format!("{left} {sign} {right}"), value?))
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
    values
        .iter()
        .enumerate()
        .for_each(|(variable, value)| twins.assign(variable, &value.to_string()));
    let mut number = 0;
    while number < statements {
        number += 1;
        let target = twins.below(NAMES);
        let (text, value) = std::iter::repeat_with(|| twins.expression(3, false, &values))
            .flatten()
            .next()
            .expect("one that fits");
        twins.indent();
        if number % 10 == 9 {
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
    (0..variables).for_each(|variable| twins.read(variable));
    for number in 0..statements {
        let target = twins.below(variables);
        twins.usual_statement(number, target, variables);
    }
    twins.finished()
}

/// The same mix, in which every assignment is to a new variable.
pub(crate) fn distinct_variables(variables: usize) -> Twins {
    let mut twins = Twins::new(variables);
    let (mut known, mut number) = (50, 0);
    (0..known).for_each(|variable| twins.read(variable));
    while known < variables {
        twins.usual_statement(number, known, known);
        known += usize::from(number % 10 != 9);
        number += 1;
    }
    twins.finished()
}

/// Each statement keeps `levels` partial results alive at once.
pub(crate) fn deep(statements: usize, levels: usize) -> Twins {
    let mut twins = Twins::new(50);
    (0..50).for_each(|variable| twins.read(variable));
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
