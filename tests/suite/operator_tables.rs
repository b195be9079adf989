//! Each cell of CompInterpreter's tables, as the checker sees it and as the machine does.

use crate::support::Folder;

const TYPES: [&str; 5] = ["int", "double", "bool", "char", "string"];
/// One of each type, then null and a vector.
const LEFT: [&str; 7] = ["9", "2.25", "true", "'A'", "\"s\"", "null", "[1]"];
const RIGHT: [&str; 7] = ["2", "0.5", "true", "'B'", "\"t\"", "null", "[1]"];

/// Each expression prints its cell, or is an error where the cell is `.`.
fn assert_cells(cells: impl Iterator<Item = (String, &'static str)>) {
    let (mut lines, mut output, mut faulty) = (String::new(), String::new(), Vec::new());
    for (line, (expression, cell)) in (2..).zip(cells) {
        lines += &format!("echo {};\n", expression);
        if cell == "." { faulty.push(line) } else { output += &format!("{cell}\n") }
    }
    let declared = lines.replace(['«', '»'], "");
    // A ternary whose branches differ has no type until it runs.
    let undeclared = lines.replace('«', "(if (true) ").replace('»', " : [[0]])");
    for body in [&declared, &undeclared] {
        let folder =
            Folder::with("p.ci", format!("function void main() {{\n{body}}} ejecutar main();"));
        let ran = folder.microc(&["run", "p.ci"]);
        let places = ran
            .stderr
            .split("p.ci:")
            .skip(1)
            .map(|place| place.split(':').next().unwrap().parse().unwrap());
        assert_eq!((&ran.stdout, &places.collect::<Vec<u64>>()), (&output, &faulty), "{body}");
        let checked = folder.microc(&["check", "--format", "json", "p.ci"]).json_lines();
        if body == &declared {
            assert_eq!(
                checked.iter().map(|error| error["line"].as_u64().unwrap()).collect::<Vec<_>>(),
                faulty
            );
        }
    }
}

/// Rows are separated by `/`. What a table leaves out is an error.
fn cell(table: &'static str, row: usize, column: usize) -> &'static str {
    table.split('/').nth(row).and_then(|row| row.split_whitespace().nth(column)).unwrap_or(".")
}

fn assert_table(operator: &str, table: &'static str) {
    let places = (0..LEFT.len()).flat_map(|row| (0..RIGHT.len()).map(move |column| (row, column)));
    assert_cells(places.map(|(row, column)| {
        (format!("«{}» {operator} «{}»", LEFT[row], RIGHT[column]), cell(table, row, column))
    }));
}

#[test]
fn arithmetic() {
    assert_table(
        "+",
        "11 9.5 10 75 9t / 4.25 2.75 3.25 68.25 2.25t / 3 1.5 . . truet / 67 65.5 . AB At / s2 s0.5 strue sB st",
    );
    assert_table("-", "7 8.5 8 -57 / 0.25 1.75 1.25 -63.75 / -1 0.5 / 63 64.5");
    assert_table("*", "18 4.5 . 594 / 4.5 1.125 . 148.5 / / 130 32.5");
    assert_table(
        "/",
        "4.5 18.0 . 0.136363636363636 / 1.125 4.5 . 0.0340909090909091 / / 32.5 130.0",
    );
    assert_table("^", "81 3.0 / 5.0625 1.5");
    assert_table("$", "3.0 81.0 / 1.5 5.0625");
    assert_table("%", "1.0 0.0 / 0.25 0.25");
}

#[test]
fn comparisons() {
    // Greater, less, equal; one null, and two.
    let order = "> > . < . 1 / > > . < . 1 / . . = . . 1 / > > . < . 1 / . . . . < 1 / 1 1 1 1 1 2 1 / . . . . . 1";
    for (operator, holds) in
        [("==", "=2"), ("!=", "<>1"), ("<", "<"), ("<=", "<="), (">", ">"), (">=", ">=")]
    {
        let answer = |outcome| match outcome {
            "." => ".",
            _ if holds.contains(outcome) => "true",
            _ => "false",
        };
        let table: Vec<_> =
            order.split(' ').map(|word| if word == "/" { word } else { answer(word) }).collect();
        assert_table(operator, table.join(" ").leak());
    }
}

#[test]
fn logic_and_negation() {
    assert_table("&&", "/ / . . true");
    let each = |form: &'static str, row: &'static str| {
        (0..LEFT.len()).map(move |at| (form.replace('_', LEFT[at]), cell(row, 0, at)))
    };
    assert_cells(
        each("-«_»", "-9 -2.25")
            .chain(each("!«_»", ". . false"))
            .chain(each("false || «_»", ". . true")),
    );
}

#[test]
fn casts_and_is() {
    let casts = "9 9.0 . tab 9 / 2 2.25 . . 2.25 / . . true / 65 65.0 . A / . . . . s";
    let places =
        || (0..LEFT.len()).flat_map(|row| (0..TYPES.len()).map(move |column| (row, column)));
    assert_cells(places().map(|(row, column)| {
        let result = cell(casts, row, column);
        (
            format!("cast(«{}» as {})", LEFT[row], TYPES[column]),
            if result == "tab" { "\t" } else { result },
        )
    }));
    assert_cells(places().map(|(row, column)| {
        (
            format!("«{}» is {}", LEFT[row], TYPES[column]),
            if row == column { "true" } else { "false" },
        )
    }));
}

#[test]
fn each_built_in_on_each_type() {
    let arguments = [
        "7",
        "2.5",
        "true",
        "'a'",
        "\"Ñu\"",
        "null",
        "[3, 1, 2]",
        "[0.5, 2.0]",
        "[true, false]",
        "['a', 'B']",
        "[\"b\", \"ab\"]",
        "[[1]]",
    ];
    for (builtin, row) in [
        ("lower(_)", ". . . . ñu"),
        ("upper(_)", ". . . . ÑU"),
        ("round(_)", "7 3"),
        ("truncate(_)", "7 2"),
        ("len(_)", ". . . . 2 . 3 2 2 2 2 1"),
        ("toString(_)", "7 2.5 true"),
        ("toCharArray(_)[0]", ". . . . Ñ"),
        ("max(_)", ". . . . . . 3 2.0 true a b"),
        ("min(_)", ". . . . . . 1 0.5 false B ab"),
        ("sum(_)", ". . . . . . 6 2.5 1 163 bab"),
        ("average(_)", ". . . . . . 2.0 1.25 0.5 81.5"),
    ] {
        let call = |argument| builtin.replace('_', &format!("«{argument}»"));
        assert_cells(
            arguments.iter().enumerate().map(|(at, argument)| (call(argument), cell(row, 0, at))),
        );
    }
}
