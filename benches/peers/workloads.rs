//! Generated programs, each in Micro and in C.

use std::{fs, io};

use crate::measure::INPUT_FILE;

pub(crate) struct Twins {
    pub micro: String,
    c_body: String,
    variables: usize,
    input: String,
    random_state: u64,
}

impl Twins {
    fn new(variables: usize) -> Self {
        let (c_body, input) = Default::default();
        Self { micro: "inicio\n".into(), c_body, variables, input, random_state: 1 }
    }

    pub(crate) fn save(&self) -> io::Result<()> {
        let globals: String = (0..self.variables).map(|n| format!("long v{n};\n")).collect();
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
        self.micro += &format!("leer(v{variable});\n");
        self.c_body += &format!("scanf(\"%ld\", &v{variable});\n");
        self.input += &format!("{value}\n");
    }

    fn assign(&mut self, variable: usize, value: &str) {
        self.micro += &format!("v{variable} := {value};\n");
        self.c_body += &format!("v{variable} = {value};\n");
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

    fn finished(mut self) -> Self {
        self.micro += "fin\n";
        self
    }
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
