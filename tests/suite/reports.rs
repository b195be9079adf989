//! `check` and `show` for CompInterpreter and Micro-Ruby.

use serde_json::Value;

use crate::support::Folder;
use crate::tools::have;

const PROGRAM: &str = "let total: int = 1;
function int twice(n: int) { return n * 2; }
function void main() {
  const v: int[] = [1, 2];
  for (let i: int = 0; i < 3; i++) { total = twice(total); }
  if (false) { let never: char; }
  echo \"<b>\\\"&\\\\\";
}
ejecutar main();";

fn rows(name: &str, source: &str, view: &str) -> Vec<String> {
    let shown = Folder::with(name, source).microc(&["show", view, "--format", "json", name]).ok();
    let words = |row: &Value| {
        let cells = row.as_object().unwrap().values();
        cells
            .map(|cell| cell.as_str().map_or(cell.to_string(), str::to_owned))
            .collect::<Vec<_>>()
            .join(" ")
    };
    serde_json::from_str::<Vec<Value>>(&shown).unwrap().iter().map(words).collect()
}

fn tree(name: &str, source: &str) -> String {
    tree_as("tree", name, source)
}

/// In the manner of Lisp.
fn tree_as(view: &str, name: &str, source: &str) -> String {
    fn spell(node: &Value) -> String {
        let children: String = node["children"]
            .as_array()
            .unwrap()
            .iter()
            .map(|child| format!(" {}", spell(child)))
            .collect();
        let label = node["label"].as_str().unwrap();
        if children.is_empty() { label.to_owned() } else { format!("({label}{children})") }
    }
    spell(
        &Folder::with(name, source).microc(&["show", view, "--format", "json", name]).json_lines()
            [0],
    )
}

#[test]
fn symbols_have_their_last_values_and_no_output() {
    let expected = [
        "total variable int global 8 1 5",
        "twice function int global null 2 14",
        "n parameter int twice 4 2 20",
        "main method void global null 3 15",
        "v constant int[] main [1, 2] 4 9",
        "i variable int main 3 5 12",
        "never variable char main null 6 20",
    ];
    assert_eq!(rows("p.ci", PROGRAM, "symbols"), expected);
    assert!(
        Folder::with("p.ci", PROGRAM)
            .sh("microc show symbols --messages es p.ci")
            .ok()
            .contains("Ámbito")
    );
}

#[test]
fn tokens_have_a_class_and_a_place() {
    assert_eq!(
        rows("p.ci", PROGRAM, "tokens")[..3],
        ["1 1 keyword let", "1 5 name total", "1 10 punctuation :"]
    );
}

#[test]
fn trees_follow_precedence() {
    assert_eq!(
        tree("p.ci", "let a: bool = !1 - 2 - 3 * -4 < 5;"),
        "(program (let a bool (! (< (- (- 1 2) (* 3 (- 4))) 5))))"
    );
    assert_eq!(
        tree("p.mrb", "main(x) { a = x - 1 - f(2) * 3\nreturn a }"),
        "(program (function main (parameters x) (= a (- (- x 1) (* (call f 2) 3))) (return a)))"
    );
}

#[test]
fn a_string_stays_text_in_drawings() {
    let folder = Folder::with("p.ci", PROGRAM);
    assert!(
        folder
            .sh("microc show tree --format svg p.ci")
            .ok()
            .contains(r#">"&lt;b&gt;\"&amp;\\"</text>"#)
    );
    if have(&["dot"]) {
        let drawn = folder.sh("microc show tree --format dot p.ci | dot -Tsvg").ok();
        assert!(drawn.contains(r">&quot;&lt;b&gt;\&quot;&amp;\\&quot;</text>"), "{drawn}");
    }
}

#[test]
fn check_does_not_run_and_sees_dead_code() {
    let source = "function void unused() { echo 1 - \"a\"; }\nfunction void main() { echo 1 / 0; loop {} }\nejecutar main();";
    let found = Folder::with("p.ci", source)
        .sh("microc check --format json p.ci")
        .fails(1, "")
        .json_lines();
    let [only] = &found[..] else { panic!("{found:?}") };
    assert_eq!(
        [&only["phase"], &only["message"]],
        ["semantic", "`-` cannot be applied to int and string"]
    );
}

#[test]
fn output_and_errors_come_in_order() {
    let source =
        "function void main() { echo \"one\"; echo -true; echo \"two\"; } ejecutar main();";
    let merged = Folder::with("p.ci", source).sh("microc run p.ci 2>&1").stdout;
    assert!(merged.starts_with("one\nerror[C310]") && merged.ends_with("two\n"), "{merged}");
}

#[test]
fn micro_ruby_symbols_have_values_when_main_needs_no_numbers() {
    let expected = [
        "f function global null 1 1",
        "x parameter f 7 1 3",
        "main function global null 2 1",
        "a variable main 3.5 2 10",
    ];
    assert_eq!(
        rows("p.mrb", "f(x) { return x / 2 }\nmain() { a = f(7)\nreturn a }", "symbols"),
        expected
    );
    assert_eq!(rows("p.mrb", "main(n) { return n }", "symbols")[1], "n parameter main null 1 6");
}

#[test]
fn the_error_report_is_numbered_and_has_run_time_errors() {
    let report = |name, source, rest: &str| {
        Folder::with(name, source).sh(&format!("microc show errors {name} {rest}"))
    };
    let source = "function void m() {\necho 1 / 0;\necho @ 2;\necho 1 +;\n}\nejecutar m();";
    let expected = "\
#  Tipo        Descripción                               Línea  Columna
1  semántico   división entre cero                       2      8
2  léxico      el carácter `@` no pertenece al lenguaje  3      6
";
    let ran = report("p.ci", source, "--messages es").fails(1, "");
    assert!(
        ran.stdout.starts_with(expected) && ran.stdout.contains("\n3  sintáctico"),
        "{}",
        ran.stdout
    );
    let micro = "inicio leer(a);\nescribir(5 / a); fin";
    assert_eq!(report("p.mic", micro, "--format json").ok(), "[\n]\n");
    let row =
        r#"{"number":1,"phase":"semantic","description":"division by zero","line":2,"column":12}"#;
    assert_eq!(
        report("p.mic", micro, "0 --format json").fails(3, "").stdout,
        format!("[\n{row}\n]\n")
    );
}

#[test]
fn a_timeout_bounds_whatever_runs() {
    let folder = Folder::with("p.ci", "function void m() { echo 1; loop {} } ejecutar m();");
    assert_eq!(
        folder.sh("microc run --timeout 0.1 p.ci").fails(1, "limit of 0.1 seconds").stdout,
        "1\n"
    );
    assert!(
        folder
            .sh("microc show symbols --timeout 0.1 p.ci")
            .fails(1, "E301")
            .stdout
            .contains("method")
    );
    assert!(
        folder
            .sh("microc show errors --timeout 0.1 p.ci")
            .fails(1, "")
            .stdout
            .contains("0.1 seconds")
    );
    folder.write("p.mic", "inicio escribir(2); leer(a); fin");
    assert_eq!(
        folder.sh("mkfifo f; microc run --timeout 0.1 p.mic <> f").fails(1, "0.1 seconds").stdout,
        "2\n"
    );
    assert_eq!(folder.sh("microc run --timeout 100 p.mic 1").ok(), "2\n");
}

#[test]
fn micros_abstract_tree_has_statements_operators_and_operands() {
    let shown = |source| tree_as("ast", "p.mic", source);
    let source = "inicio leer(a, b); c := a - (b - 1) * -2 - 3; escribir(a | b + 1 | (c), 7); fin";
    assert_eq!(
        shown(source),
        "(programa (leer a b) (:= c (- (- a (* (- b 1) (- 2))) 3)) (escribir (| a (+ b 1) c) 7))"
    );
    let long = format!("begin write(1{}); end", " + 2".repeat(34));
    assert!(tree_as("ast", "p.mic", &long).ends_with(" 2) + 2 + 2)))"));
}

#[test]
fn markdown_keeps_its_signs_as_text() {
    let folder = Folder::with("p.mic", "begin a_b := 1 | 2 * 3 | 4; end");
    let tokens = folder.sh("microc show tokens --format markdown p.mic").ok();
    assert!(
        tokens.starts_with("| Line | Column | Token | Lexeme |\n|---|---|---|---|\n"),
        "{tokens}"
    );
    assert!(
        [r"| a\_b |", r"| \| |", r"| \* |"].iter().all(|cell| tokens.contains(cell)),
        "{tokens}"
    );
    let trace = folder.sh("microc trace --format markdown p.mic").ok();
    assert!(
        trace.contains("| call &lt;program&gt; |") && trace.contains("Temp&amp;1, Integer<br>Mul"),
        "{trace}"
    );
    assert!(trace.lines().all(|row| row.replace(r"\|", "").matches('|').count() == 5), "{trace}");
}
