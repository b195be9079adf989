//! The courses' exercises: the automaton, the lexical tables, the grammar and the derivations.

use serde_json::{Value, json};

use super::{column, shown};
use crate::support::Folder;
use crate::tools::have;

const PROGRAM: &str = "inicio leer(a); b:=a+12; fin";

fn of_micro(view: &str) -> Value {
    let printed = Folder::new().sh(&format!("microc show {view} --messages es --format json")).ok();
    serde_json::from_str(&printed).unwrap()
}

/// The values of one key in a table's rows, with spaces between them.
fn joined(rows: &[Value], key: &str) -> String {
    let values = rows.iter().filter(|row| !row[key].is_null()).map(|row| match &row[key] {
        Value::String(text) => text.clone(),
        other => other.to_string(),
    });
    values.collect::<Vec<_>>().join(" ")
}

#[test]
fn the_automaton_has_the_courses_numbers() {
    let automaton = of_micro("automaton");
    let columns = ["L", "D", "+", "-", "(", ")", ",", ";", ":", "=", "eof", "sp", "other"];
    let row = |state: usize| json!(columns.map(|key| &automaton["transitions"][state][key]));
    assert_eq!(row(0), json!([1, 3, 5, 6, 7, 8, 9, 10, 11, 14, 13, 0, 14]));
    assert_eq!(row(1), json!([1, 1, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2]));
    assert_eq!(row(3), json!([4, 3, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4]));
    assert_eq!(row(11), json!([14, 14, 14, 14, 14, 14, 14, 14, 14, 12, 14, 14, 14]));
    assert_eq!(automaton["states"][12]["token"], "ASIGNACION");
    if have(&["dot"]) {
        let plain = Folder::new().sh("microc show automaton --format dot | dot -Tplain").ok();
        assert!(plain.contains("edge 11 12 "), "{plain}");
    }
}

#[test]
fn the_scanners_trace_counts_reads_and_pushbacks() {
    let ran = Folder::with("p.mic", "a1:=7 +b").sh("microc trace --scanner --format json p.mic");
    let lines = ran.json_lines();
    assert_eq!(joined(&lines, "to"), "1 1 2 11 12 3 4 5 1 2 13");
    assert_eq!(joined(&lines, "lexeme"), "a a1 a1 : := 7 7 + b b ");
    assert_eq!(joined(&lines, "token"), "ID ASIGNACION CONSTANTE SUMA ID FDT");
    let totals = json!({ "extent": "whole text", "reads": 11, "pushbacks": 2, "kind": "totals" });
    assert_eq!(lines.last(), Some(&totals));
}

#[test]
fn the_scanners_trace_says_where_it_leaves_the_file() {
    let cases = [
        (
            "inicio a := @ 1; fin",
            "INICIO ID ASIGNACION ERRORLEXICO",
            "13 23",
            "stop at this lexical",
        ),
        ("begin a := 2 * 3; end", "BEGIN ID ASSIGNOP INTLITERAL", "13", "the operator `*`"),
        ("inicio a_b := 1; fin", "INICIO", "7", "`_` in a name"),
        ("inicio 2x", "INICIO CONSTANTE ID FDT", "12", "finds no error in `2x`"),
    ];
    for (source, tokens, reads, note) in cases {
        let ran = Folder::with("p.mic", source).sh("microc trace --scanner --format json p.mic");
        let lines = ran.fails(1, note).json_lines();
        assert_eq!(joined(&lines, "token"), tokens);
        assert_eq!(joined(&lines, "reads"), reads);
    }
}

#[test]
fn comments_and_an_end_marker_are_named_and_left_out() {
    let extended = Folder::with("p.mic", "inicio leer(a);-- nota\nfin fdt");
    let plain = Folder::with("p.mic", "inicio leer(a);\nfin ");
    for view in ["show derivation", "show tokens --categories", "show symbols --reserved"] {
        let command = format!("microc {view} p.mic");
        let ran =
            extended.sh(&command).fails(0, "a comment is").fails(0, "the end marker `fdt` is");
        assert_eq!(ran.stdout, plain.sh(&command).ok());
    }
    let totals = "microc trace --scanner p.mic | tail -n 1";
    let expected = plain.sh(totals).ok();
    assert!(expected.starts_with("todo el texto"), "{expected}");
    assert_eq!(extended.sh(totals).stdout, expected);
}

#[test]
fn the_lexical_tables_are_the_courses() {
    let categories = column("inicio a := 1 + 2; fin", "tokens --categories", "category");
    let expected =
        "reservedWord identifier assignment constant operator constant punctuation reservedWord";
    assert_eq!(categories, json!(expected.split(' ').collect::<Vec<_>>()));
    let names = column(PROGRAM, "symbols --reserved", "name");
    assert_eq!(names, json!(["inicio", "fin", "leer", "escribir", "a", "b"]));
    assert!(
        shown(PROGRAM, "show symbols --reserved").contains("escribir  reservada\na         id\n")
    );
}

#[test]
fn warnings_join_the_errors_only_when_asked_for() {
    let source = "inicio escribir(a); fin";
    assert_eq!(column(source, "errors --warnings", "severity"), json!(["warning"]));
    let ran = Folder::with("p.mic", source).sh("microc show errors --format json p.mic");
    assert_eq!(ran.stdout, "[\n]\n");
}

#[test]
fn the_sets_are_those_worked_out_on_paper() {
    let ll1 = of_micro("ll1");
    let sets_of = |name: &str| {
        let row = ll1["sets"].as_array().unwrap().iter().find(|row| row["nonterminal"] == name);
        json!([row.unwrap()["first"], row.unwrap()["follow"]])
    };
    assert_eq!(sets_of("<objetivo>"), json!([["inicio"], []]));
    assert_eq!(sets_of("<restoPrimarias>"), json!([["+", "-", "ε"], [")", ";", ","]]));
    assert_eq!(sets_of("<identificador>"), json!([["ID"], [")", ";", ",", ":=", "+", "-"]]));
    assert_eq!(ll1["predict"][16]["predict"], json!(["fin"]));
    assert_eq!(ll1["table"][3]["escribir"], 6);
    assert_eq!(of_micro("grammar").as_array().unwrap().len(), 15);
    let tail =
        json!({ "left": "<restoSentencias>", "right": ["<sentencia>", "<restoSentencias>"] });
    assert_eq!(of_micro("grammar --bnf")[15]["production"], tail);
}

#[test]
fn a_derivation_has_the_numbers_of_its_productions() {
    let numbers = |source: &str, flag: &str| {
        let command = format!("microc show derivation {flag} --format json p.mic");
        let printed = Folder::with("p.mic", source).sh(&command).stdout;
        joined(&serde_json::from_str::<Vec<Value>>(&printed).unwrap(), "production")
    };
    assert_eq!(numbers("inicio a := 1; fin", ""), "1 2 3 4 15 9 11 23 17");
    assert_eq!(numbers("inicio a := 1; fin", "--rightmost"), "1 2 3 17 4 9 23 11 15");
    assert_eq!(numbers("inicio a := ; fin", ""), "1 2 3 4 15");
    let folder = Folder::with("p.mic", "inicio a := -1; fin");
    folder.sh("microc show derivation p.mic").fails(1, "unary minus is an extension");
}

#[test]
fn a_derivation_says_whether_the_scanner_or_the_grammar_stops_it() {
    let cases = [
        (
            "a := 99999999999999999999;",
            "column 13: the derivation stops at this text, which is no token",
        ),
        ("a := ;", "column 13: the derivation stops here, where the course's grammar cannot"),
    ];
    for (statement, note) in cases {
        let folder = Folder::with("p.mic", format!("inicio {statement} fin"));
        folder.sh("microc show derivation p.mic").fails(1, note);
    }
}

#[test]
fn a_table_in_markdown_says_why_it_stops() {
    let folder = Folder::with("p.mic", "inicio a := 2 * 3; fin");
    for command in ["show derivation", "trace --scanner"] {
        let ran = folder.sh(&format!("microc {command} --format markdown p.mic"));
        let table = ran.fails(1, "is an extension").stdout;
        assert!(table.contains("\n> línea 1, columna 15: el operador"), "{table}");
    }
}

#[test]
fn a_derivation_has_a_limit() {
    let program = |first: &str| format!("inicio {first} {} fin", "a := 1;".repeat(123));
    assert!(shown(&program("a := 1 + 2;"), "show derivation").ends_with("FDT\n"));
    let ran = Folder::with("p.mic", program("leer(a, b);")).sh("microc show derivation p.mic");
    assert_eq!(ran.fails(1, "up to 500 tokens").stdout, "");
}

#[test]
fn every_sheet_fits_eighty_columns() {
    let name = "n".repeat(32);
    let long = format!("inicio leer({name}); escribir((x - 1), {name}{}); fin", " + 1".repeat(20));
    let folder = Folder::with("p.mic", long);
    let commands = [
        "show automaton",
        "show grammar",
        "show grammar --bnf",
        "show ll1",
        "show derivation p.mic",
        "show derivation --rightmost p.mic",
        "show errors --warnings p.mic 1",
        "trace --scanner p.mic",
    ];
    for command in commands {
        for language in ["es", "en"] {
            let printed = folder.sh(&format!("microc {command} --messages {language}")).stdout;
            let widest = printed.lines().map(|line| line.chars().count()).max().unwrap();
            assert!(widest <= 80, "{printed}");
        }
    }
}

#[test]
fn a_wrapped_cell_leaves_no_brace_alone() {
    let folder = Folder::new();
    for view in ["ll1", "grammar"] {
        for width in (50..=80).step_by(2) {
            let printed = folder.sh(&format!("COLUMNS={width} microc show {view}")).ok();
            for line in printed.lines() {
                assert!(!line.trim_start().starts_with('}') && !line.ends_with('{'), "{printed}");
            }
        }
    }
}

#[test]
fn what_a_view_does_not_take_is_refused() {
    let folder = Folder::with("p.mic", PROGRAM);
    folder.write("p.ci", "");
    let cases = [
        ("show grammar p.mic", "takes no file"),
        ("show derivation", "this is required"),
        ("show ll1 --bnf", "it applies to `grammar`"),
        ("show ll1 --format svg", "cannot be shown as"),
        ("show tokens --categories p.ci", "only for Micro"),
        ("show derivation p.ci", "has no `derivation`"),
        ("trace --scanner --actions p.mic", "cannot go with"),
    ];
    for (command, message) in cases {
        folder.sh(&format!("microc {command}")).fails(2, message);
    }
}
