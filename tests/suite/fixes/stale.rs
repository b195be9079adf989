//! CompInterpreter drops a statement that has a syntax error, so a variable may keep an old, *stale*
//! value. No condition may go the wrong way because of that, wherever it stands. These programs pass a
//! few values round loops, calls and globals.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::recovery::{Versions, assert_no_new_labels};
use crate::support::Folder;

/// In a form, `$` is a variable, `#` a small number, `@` a function that may be called, and `?` a new
/// label. A `~` marks a place where a stray `:` makes the statement faulty.
const SIMPLE: &[&str] = &[
    "$ = ~$ + #;",
    "$ = ~#;",
    "$++~;",
    "$ = ~@($);",
    "@(~$);",
    "echo \"?\";",
    "if ($ > #) { return $; }",
];
const COMPOUND: &[&str] = &[
    "if (~$ == #) {",
    "if ($ < #) {",
    "if (@(#) > $) {",
    "for (let i: int = 0; i < 3; i++) {",
    "for (let i: int = $; i < 2; i++) {",
];
const FUNCTIONS: usize = 3;

struct Writer {
    random: Rng,
    labels: usize,
}

impl Writer {
    /// One of the `forms`, filled in as a line of the function with this number. A function calls only
    /// those with lower numbers, so every run ends.
    fn filled(&mut self, forms: &[&str], function: usize) -> String {
        let usable: Vec<_> = forms.iter().filter(|it| function > 0 || !it.contains('@')).collect();
        let mut line = String::new();
        for character in usable[self.random.usize(..usable.len())].chars() {
            match character {
                '$' => line.push(['a', 'b', 'p', 'x'][self.random.usize(..4)]),
                '#' => line += &self.random.u8(..3).to_string(),
                '@' => line += &format!("f{}", self.random.usize(..function)),
                '?' => {
                    self.labels += 1;
                    line += &self.labels.to_string();
                }
                _ => line.push(character),
            }
        }
        line + "\n"
    }

    fn block(&mut self, function: usize, depth: usize) -> String {
        let mut block = String::new();
        for _ in 0..self.random.usize(1..4) {
            if depth < 2 && self.random.bool() {
                block += &self.filled(COMPOUND, function);
                block += &self.filled(&["echo \"?\";"], function);
                block += &self.block(function, depth + 1);
                block += "}\n";
            } else {
                block += &self.filled(SIMPLE, function);
            }
        }
        block
    }

    fn program(&mut self) -> String {
        let mut functions = Vec::new();
        for number in 0..FUNCTIONS {
            let body = self.block(number, 0) + &self.block(number, 0);
            functions.push(format!(
                "function int f{number}(p: int) {{\nlet x: int = 1;\n{body}return x;\n}}\n"
            ));
        }
        self.random.shuffle(&mut functions);
        let start = "function void main() { f2(0); f1(1); }\nejecutar main();\n";
        format!("let a, b: int = 0;\n{}{start}", functions.concat())
    }
}

fn labels_printed(folder: &Folder) -> BTreeSet<String> {
    folder.microc(&["run", "p.ci"]).stdout.lines().map(str::to_owned).collect()
}

#[test]
fn no_condition_is_tested_on_a_stale_value() {
    let versions_for = |seed| {
        let mut writer = Writer { random: Rng::with_seed(seed), labels: 0 };
        let mut marked = writer.program();
        let right = marked.replace('~', "");
        let places: Vec<_> = marked.match_indices('~').map(|(place, _)| place).collect();
        let place = writer.random.choice(places)?;
        marked.replace_range(place..=place, " : ");
        Some(Versions { right, faulty: marked.replace('~', "") })
    };
    assert_no_new_labels(versions_for, labels_printed);
}
