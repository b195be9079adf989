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

/// What `microc show VIEW --format json` prints for a program, which must have no errors.
fn shown(view: &str, name: &str, source: &str) -> Value {
    let json = Folder::with(name, source).microc(&["show", view, "--format", "json", name]).ok();
    serde_json::from_str(&json).unwrap()
}

/// Each row of a table, with spaces between its cells.
fn rows(name: &str, source: &str, view: &str) -> Vec<String> {
    let mut rows = Vec::new();
    for row in shown(view, name, source).as_array().unwrap() {
        let mut cells = Vec::new();
        for cell in row.as_object().unwrap().values() {
            match cell {
                Value::String(text) => cells.push(text.clone()),
                other => cells.push(other.to_string()),
            }
        }
        rows.push(cells.join(" "));
    }
    rows
}

fn tree(name: &str, source: &str) -> String {
    in_parentheses(&shown("tree", name, source))
}

/// A tree on one line, in which a node with children is `(label child child …)`.
fn in_parentheses(node: &Value) -> String {
    let label = node["label"].as_str().unwrap();
    let children: Vec<String> =
        node["children"].as_array().unwrap().iter().map(in_parentheses).collect();
    if children.is_empty() {
        return label.to_owned();
    }
    format!("({label} {})", children.join(" "))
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
    let spanish = Folder::with("p.ci", PROGRAM).sh("microc show symbols --messages es p.ci").ok();
    assert!(spanish.contains("Ámbito"), "{spanish}");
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
    let shown =
        tree("p.ci", "let a: bool = !1 - 2 - 3 * -4 < 5; function void m() {} ejecutar m();");
    assert!(
        shown.starts_with("(program (let a bool (! (< (- (- 1 2) (* 3 (- 4))) 5))) ("),
        "{shown}"
    );
    assert_eq!(
        tree("p.mrb", "f(n) { return n }\nmain(x) { a = x - 1 - f(2) * 3\nreturn a }"),
        "(program (function f (parameters n) (return n)) \
        (function main (parameters x) (= a (- (- x 1) (* (call f 2) 3))) (return a)))"
    );
}

#[test]
fn a_string_stays_text_in_drawings() {
    let folder = Folder::with("p.ci", PROGRAM);
    let svg = folder.sh("microc show tree --format svg p.ci").ok();
    assert!(svg.contains(r#">"&lt;b&gt;\"&amp;\\"</text>"#), "{svg}");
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

/// These programs never end by themselves, so the limit is reached on any machine.
#[test]
fn a_timeout_bounds_whatever_runs() {
    let folder = Folder::with("p.ci", "function void m() { echo 1; loop {} } ejecutar m();");
    assert_eq!(folder.sh("microc check p.ci").code, 0);
    let run = folder.sh("microc run --timeout 0.1 p.ci").fails(1, "limit of 0.1 s");
    assert_eq!(run.stdout, "1\n");
    let symbols = folder.sh("microc show symbols --timeout 0.1 p.ci").fails(1, "E301");
    assert!(symbols.stdout.contains("method"), "{symbols:?}");
    let errors = folder.sh("microc show errors --timeout 0.1 p.ci").fails(1, "");
    assert!(errors.stdout.contains("0.1 s"), "{errors:?}");

    // Nothing is ever written to the pipe `f`, so `leer` waits for ever.
    folder.write("p.mic", "inicio escribir(2); leer(a); fin");
    let run = folder.sh("mkfifo f; microc run --timeout 0.1 p.mic <> f").fails(1, "0.1 s");
    assert_eq!(run.stdout, "2\n");
}

#[test]
fn a_run_that_ends_does_not_wait_for_its_timeout() {
    let folder = Folder::with("p.mic", "inicio leer(a); escribir(a); fin");
    assert_eq!(folder.sh("microc run --timeout 3600 p.mic 2").ok(), "2\n");
}

#[test]
fn micros_abstract_tree_has_statements_operators_and_operands() {
    let ast = |source: &str| in_parentheses(&shown("ast", "p.mic", source));
    let source = "inicio leer(a, b); c := a - (b - 1) * -2 - 3; escribir(a | b + 1 | (c), 7); fin";
    assert_eq!(
        ast(source),
        "(programa (leer a b) (:= c (- (- a (* (- b 1) (- 2))) 3)) (escribir (| a (+ b 1) c) 7))"
    );
    let long = format!("begin write(1{}); end", " + 2".repeat(34));
    assert!(ast(&long).ends_with(" 2) + 2 + 2)))"));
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

#[test]
fn json_escapes_what_would_act_on_a_terminal() {
    let folder = Folder::with("p.ci", "let s: string = \"a\u{9B}\u{202E}\u{7F}b\";");
    for view in ["tokens", "tree", "symbols"] {
        let printed = folder.sh(&format!("microc show {view} --format json p.ci")).stdout;
        assert!(printed.is_ascii() && printed.contains(r"a\u009b\u202e\u007fb"), "{printed}");
    }
}

#[test]
fn tokens_past_the_limit_are_refused_before_any_is_printed() {
    let folder = Folder::with("p.ci", ";".repeat(8_000_001));
    let ran = folder.sh("microc show tokens p.ci").fails(1, "limit of 8000000 tokens");
    assert_eq!(ran.stdout, "");
}
