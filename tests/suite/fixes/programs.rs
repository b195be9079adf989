//! Short random programs with no errors, laid out as a student would lay them out.

use fastrand::Rng;

fn pick<'a>(random: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[random.usize(..choices.len())]
}

fn expression(random: &mut Rng, depth: u32) -> String {
    if depth == 0 || random.u8(..4) == 0 {
        return pick(random, &["alto", "base", "1", "2", "3", "7"]).to_owned();
    }
    let left = expression(random, depth - 1);
    let right = expression(random, depth - 1);
    match pick(random, &["+", "-", "*", "()"]) {
        "()" => format!("({left} - {right})"),
        operator => format!("{left} {operator} {right}"),
    }
}

/// Some of the `forms`, one to a line, with an expression in the place of each `@`.
fn statements(random: &mut Rng, forms: &[&str]) -> String {
    let mut lines = String::new();
    for _ in 0..random.u8(2..6) {
        let form = pick(random, forms);
        lines += &form.replace('@', &expression(random, 2));
        lines += "\n";
    }
    lines
}

/// A Micro program that reads two numbers.
pub(super) fn micro(random: &mut Rng) -> String {
    let forms = [
        "alto := @;",
        "base := @;",
        "alto := alto - (@);",
        "base := base * (@);",
        "base := alto / 2;",
        "base := 1500;",
        "escribir(@);",
        "escribir(alto, @);",
        "escribir(alto, alto_b);",
        "-- una nota",
    ];
    let body = statements(random, &forms);
    format!("inicio\nleer(alto, base);\n{body}escribir(alto, base);\nfin\n")
}

pub(super) fn compinterpreter(random: &mut Rng) -> String {
    let forms = [
        "  alto = @;",
        "  alto = alto - (@);",
        "  alto = 1500;",
        "  medio = base / 2;",
        "  echo 1 + @;",
        "  echo doble(@);",
        "  echo true;",
        "  echo \"texto\";",
        "  echo 0.5 * (@);",
        "  // una nota",
        "  if (alto >= 2 && 1 < 2) {\n    echo 1 + @;\n  } else if (base == 3) {\n    base = 1;\n  }",
        "  if (base < 0) {\n    echo 1;\n    echo 2;\n  }",
        "  for (let d: double = 0; d < 1; d = d + 0.5) {\n    echo 1 + d;\n  }",
    ];
    let body = statements(random, &forms);
    format!(
        "function int doble(n: int) {{\n  return 2 * n;\n}}\nfunction void main() {{\n  \
         let alto: int = 2;\n  let base: int = 3;\n  let medio: double = 0;\n  let medios: int = 9;\n\
         {body}  echo 0 + alto + medio + medios;\n}}\nejecutar main();\n"
    )
}

pub(super) fn micro_ruby(random: &mut Rng) -> String {
    let forms = [
        "alto = @",
        "alto = alto - (@)",
        "alto = 1500",
        "base = alto / 2",
        "base = 0.5 * (@)",
        "base = doble(@)",
        "# una nota",
    ];
    let body = statements(random, &forms);
    format!(
        "doble(n) {{\nreturn 2 * n\n}}\nmain() {{\nalto = 2\nbase = 3\naltos = 9\n{body}\
         return alto + base + altos\n}}\n"
    )
}

/// CompInterpreter with many branches. Each `echo` prints a label of its own, so
/// the output tells which statements were reached.
pub(super) fn branching(random: &mut Rng) -> String {
    let indentation = pick(random, &["  ", "    ", "\t"]);
    let mut writer = Writer { random, indentation, text: String::new(), depth: 0, labels: 0 };
    writer.block("function int aux() {", &["return 1;"]);
    writer.line(&format!("{indentation}return 2;"));
    writer.line("}");
    writer.block("function void main() {", &["return;", "echo aux();"]);
    writer.line("}");
    writer.line("ejecutar main();");
    writer.text
}

struct Writer<'a> {
    random: &'a mut Rng,
    indentation: &'a str,
    text: String,
    depth: usize,
    labels: u32,
}

impl Writer<'_> {
    fn line(&mut self, line: &str) {
        self.text += &format!("{}{line}\n", self.indentation.repeat(self.depth));
    }

    /// A header and the statements under it. The `extras` are other statements that may stand there.
    fn block(&mut self, header: &str, extras: &[&str]) {
        self.line(header);
        self.depth += 1;
        for _ in 0..self.random.u8(1..=3) {
            self.statement(extras);
        }
        self.depth -= 1;
    }

    fn statement(&mut self, extras: &[&str]) {
        self.labels += 1;
        let label = self.labels;
        let condition = pick(self.random, &["true", "false", "false", "!true", "1 > 2"]);
        let extra = pick(self.random, extras);
        let in_loop = [extras, &["break;", "continue;"]].concat();
        let kinds = if self.depth < 3 { 13 } else { 6 };
        match self.random.u8(..kinds) {
            0..=2 => self.line(&format!("echo \"e{label}\";")),
            3 => self.line(extra),
            4 => self.line(&format!("if ({condition}) {{ echo \"e{label}\"; {extra} }}")),
            5 => self.line(&format!("// echo \"c{label}\"; echo \"d{label}\";")),
            6 | 7 => {
                self.block(&format!("if ({condition}) {{"), extras);
                if self.random.bool() {
                    self.block("} else {", extras);
                }
                self.line("}");
            }
            8 => {
                self.block("while (false) {", &in_loop);
                self.line("}");
            }
            9 => {
                self.block("for (let i: int = 0; i < 2; i++) {", &in_loop);
                self.line("}");
            }
            10 => {
                self.block("do {", &in_loop);
                self.line("} until (true);");
            }
            11 => {
                self.line(&format!("let done{label}: bool = false;"));
                self.line(&format!("done{label} = true;"));
                self.block(&format!("if (!done{label}) {{"), extras);
                self.line("}");
            }
            _ => self.switch(extras),
        }
    }

    fn switch(&mut self, extras: &[&str]) {
        let header = pick(self.random, &["switch (1) {", "switch (2) {"]);
        self.line(header);
        self.depth += 1;
        for label in ["case 1:", "case 2:", "default:"] {
            self.block(label, extras);
            self.line(&format!("{}break;", self.indentation));
        }
        self.depth -= 1;
        self.line("}");
    }
}
