//! Each cell of CompInterpreter's tables, as the checker sees it and as the machine does.

use crate::support::Folder;

const TYPES: [&str; 5] = ["int", "double", "bool", "char", "string"];
/// A value of each of the `TYPES`, then null and a vector. They head the rows of every table.
const LEFT: [&str; 7] = ["9", "2.25", "true", "'A'", "\"s\"", "null", "[1]"];
/// The same for the columns.
const RIGHT: [&str; 7] = ["2", "0.5", "true", "'B'", "\"t\"", "null", "[1]"];
/// The `echo`s start here, after the heading of `main`.
const FIRST_LINE: u64 = 2;

struct Cell {
    /// Its operands stand between `«` and `»`.
    expression: String,
    /// `None` if the expression is a semantic error.
    result: Option<&'static str>,
}

/// A row holds results between spaces. A `.` is an error, and so is all that a table leaves out.
fn result_in(table: &[&'static str], row: usize, column: usize) -> Option<&'static str> {
    let result = table.get(row)?.split(' ').filter(|word| !word.is_empty()).nth(column)?;
    (result != ".").then_some(result)
}

/// The line of each error in `stderr`. A syntax error would be a mistake in the test itself.
fn lines_of_semantic_errors(stderr: &str) -> Vec<u64> {
    let mut lines = Vec::new();
    for error in stderr.split("error[").skip(1) {
        assert!(error.starts_with("C3"), "not a semantic error: {error}");
        let (_, place) = error.split_once("p.ci:").unwrap();
        let (line, _) = place.split_once(':').unwrap();
        lines.push(line.parse().unwrap());
    }
    lines
}

fn assert_cells(cells: &[Cell]) {
    let mut program = String::from("function void main() {\n");
    let mut output = String::new();
    let mut faulty_lines = Vec::new();
    for (line, cell) in (FIRST_LINE..).zip(cells) {
        program += &format!("echo {};\n", cell.expression);
        match cell.result {
            Some(result) => output += &format!("{result}\n"),
            None => faulty_lines.push(line),
        }
    }
    program += "} ejecutar main();";

    let typed = program.replace(['«', '»'], "");
    let checked = Folder::with("p.ci", &typed).microc(&["check", "p.ci"]);
    assert_eq!(lines_of_semantic_errors(&checked.stderr), faulty_lines, "{typed}");

    // A ternary whose branches differ has no type until it runs.
    let untyped = program.replace('«', "(if (true) ").replace('»', " : [[0]])");
    for source in [typed, untyped] {
        let ran = Folder::with("p.ci", &source).microc(&["run", "p.ci"]);
        assert_eq!(ran.stdout, output, "{source}");
        assert_eq!(lines_of_semantic_errors(&ran.stderr), faulty_lines, "{source}");
    }
}

/// Tries `operator` on each pair. `result` gives the cell of a row and a column.
fn assert_pairs(operator: &str, result: impl Fn(usize, usize) -> Option<&'static str>) {
    let mut cells = Vec::new();
    for (row, left) in LEFT.iter().enumerate() {
        for (column, right) in RIGHT.iter().enumerate() {
            let expression = format!("«{left}» {operator} «{right}»");
            cells.push(Cell { expression, result: result(row, column) });
        }
    }
    assert_cells(&cells);
}

fn assert_table(operator: &str, table: &[&'static str]) {
    assert_pairs(operator, |row, column| result_in(table, row, column));
}

/// Tries `form` with each of the `operands` in the place of its `_`.
fn assert_row(form: &str, operands: &[&str], results: &'static str) {
    let mut cells = Vec::new();
    for (column, operand) in operands.iter().enumerate() {
        let expression = form.replace('_', &format!("«{operand}»"));
        cells.push(Cell { expression, result: result_in(&[results], 0, column) });
    }
    assert_cells(&cells);
}

#[test]
fn arithmetic() {
    let sums = [
        "11    9.5   10     75     9t",
        "4.25  2.75  3.25   68.25  2.25t",
        "3     1.5   .      .      truet",
        "67    65.5  .      AB     At",
        "s2    s0.5  strue  sB     st",
    ];
    assert_table("+", &sums);
    assert_table("-", &["7 8.5 8 -57", "0.25 1.75 1.25 -63.75", "-1 0.5", "63 64.5"]);
    assert_table("*", &["18 4.5 . 594", "4.5 1.125 . 148.5", ".", "130 32.5"]);
    assert_table(
        "/",
        &["4.5 18.0 . 0.136363636363636", "1.125 4.5 . 0.0340909090909091", ".", "32.5 130.0"],
    );
    assert_table("^", &["81 3.0", "5.0625 1.5"]);
    assert_table("$", &["3.0 81.0", "1.5 5.0625"]);
    assert_table("%", &["1.0 0.0", "0.25 0.25"]);
}

#[test]
fn comparisons() {
    let relations = [
        "more  more  .     less  .     null",
        "more  more  .     less  .     null",
        ".     .     same  .     .     null",
        "more  more  .     less  .     null",
        ".     .     .     .     less  null",
        "null  null  null  null  null  nulls  null",
        ".     .     .     .     .     null",
    ];
    let assert_true_for = |operator: &str, true_relations: &[&str]| {
        assert_pairs(operator, |row, column| {
            let relation = result_in(&relations, row, column)?;
            Some(if true_relations.contains(&relation) { "true" } else { "false" })
        });
    };
    assert_true_for("==", &["same", "nulls"]);
    assert_true_for("!=", &["less", "more", "null"]);
    assert_true_for("<", &["less"]);
    assert_true_for("<=", &["less", "same"]);
    assert_true_for(">", &["more"]);
    assert_true_for(">=", &["more", "same"]);
}

#[test]
fn logic_and_negation() {
    assert_table("&&", &[".", ".", ". . true"]);
    assert_row("false || _", &LEFT, ". . true");
    assert_row("!_", &LEFT, ". . false");
    assert_row("-_", &LEFT, "-9 -2.25");
}

#[test]
fn casts() {
    assert_row("cast(_ as int)", &LEFT, "9 2 . 65");
    assert_row("cast(_ as double)", &LEFT, "9.0 2.25 . 65.0");
    assert_row("cast(_ as bool)", &LEFT, ". . true");
    assert_row("cast(_ as char)", &LEFT, "\t . . A");
    assert_row("cast(_ as string)", &LEFT, "9 2.25 . . s");
}

#[test]
fn is() {
    let mut cells = Vec::new();
    for (row, value) in LEFT.iter().enumerate() {
        for (column, name) in TYPES.iter().enumerate() {
            let result = Some(if row == column { "true" } else { "false" });
            cells.push(Cell { expression: format!("«{value}» is {name}"), result });
        }
    }
    assert_cells(&cells);
}

#[test]
fn each_built_in_on_each_type() {
    let plain = ["7", "2.5", "true", "'a'", "\"Ñu\"", "null"];
    let vectors =
        ["[3, 1, 2]", "[0.5, 2.0]", "[true, false]", "['a', 'B']", "[\"b\", \"ab\"]", "[[1]]"];
    let arguments = [plain, vectors].concat();
    assert_row("lower(_)", &arguments, ". . . . ñu");
    assert_row("upper(_)", &arguments, ". . . . ÑU");
    assert_row("round(_)", &arguments, "7 3");
    assert_row("truncate(_)", &arguments, "7 2");
    assert_row("len(_)", &arguments, ". . . . 2 . 3 2 2 2 2 1");
    assert_row("toString(_)", &arguments, "7 2.5 true");
    assert_row("toCharArray(_)[0]", &arguments, ". . . . Ñ");
    assert_row("max(_)", &arguments, ". . . . . . 3 2.0 true a b");
    assert_row("min(_)", &arguments, ". . . . . . 1 0.5 false B ab");
    assert_row("sum(_)", &arguments, ". . . . . . 6 2.5 1 163 bab");
    assert_row("average(_)", &arguments, ". . . . . . 2.0 1.25 0.5 81.5");
}
