//! Fixes are tested by applying them.

use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::sample::Index;
use serde_json::Value;

use crate::case::Case;
use crate::support::{Folder, seeded};

fn diagnostics(folder: &Folder, name: &str, flags: &str) -> Vec<Value> {
    let arguments: Vec<_> =
        ["check", "--format", "json", name].into_iter().chain(flags.split_whitespace()).collect();
    folder.microc(&arguments).json_lines()
}

/// Applies fixes to the file until none is left, and tells whether there was any.
fn repair(folder: &Folder, name: &str, flags: &str) -> bool {
    for round in 0..10 {
        let found = diagnostics(folder, name, flags);
        let mut text: Vec<char> = String::from_utf8(folder.read(name)).unwrap().chars().collect();
        let offset = |line: &Value, column: &Value| {
            let lines =
                text.split_inclusive(|c| *c == '\n').take(line.as_u64().unwrap() as usize - 1);
            lines.map(<[char]>::len).sum::<usize>() + column.as_u64().unwrap() as usize - 1
        };
        let edits = found.iter().filter_map(|one| one["fix"].as_array()).flatten();
        let mut edits: Vec<_> = edits
            .map(|edit| {
                (
                    offset(&edit["line"], &edit["column"]),
                    offset(&edit["end_line"], &edit["end_column"]),
                    edit["text"].as_str().unwrap(),
                )
            })
            .collect();
        if edits.is_empty() {
            return round > 0;
        }
        edits.sort();
        assert!(
            edits.windows(2).all(|pair| pair[0].1 <= pair[1].0 && pair[0].0 < pair[1].0),
            "{edits:?}"
        );
        edits.iter().rev().for_each(|(start, end, new)| drop(text.splice(start..end, new.chars())));
        folder.write(name, String::from_iter(text));
    }
    panic!("the fixes of {name} never end");
}

#[test]
fn each_program_with_a_fix_says_what_it_then_prints() {
    let mut failures = String::new();
    for case in ["micro", "ci", "micro-ruby"].into_iter().flat_map(Case::all_of) {
        let (folder, name, flags) =
            (Folder::with(&case.name, &case.source), &case.name, case.flags());
        let ran = repair(&folder, name, &flags)
            .then(|| case.exec(&folder, &format!("microc run {flags} {name}")));
        if ran.as_ref().map(|ran| &ran.stdout)
            != Some(&case.output_once_fixed).filter(|output| !output.is_empty())
        {
            failures += &format!("--- {name}: {:?}\n", ran.map(|ran| ran.stdout));
        }
    }
    assert!(failures.is_empty(), "{failures}");
}

/// What is right, and what a beginner writes in its place. `$` is the end of a line.
type Slips = [(&'static str, &'static str)];

const MICRO_SLIPS: &Slips = &[
    (";$", "$"),
    (";$", ":$"),
    (";$", ",$"),
    (";$", ";;$"),
    (";$", "; – nota$"),
    (";$", "; { nota }$"),
    (":=", "="),
    (":=", ":"),
    (":=", "<-"),
    (":=", ": ="),
    (":=", "<="),
    (" - ", " – "),
    (" * ", " × "),
    ("escribir", "Escribir"),
    ("escribir", "imprimir"),
    ("escribir", "write"),
    ("escribir", "escrbir"),
    ("(", "["),
    ("-- ", "- "),
    ("-- ", "# "),
    ("fin$", "Fin$"),
    ("fin$", "final$"),
    ("inicio", "programa p"),
];

const CI_SLIPS: &Slips = &[
    (";$", "$"),
    (" = ", " := "),
    ("let ", "var "),
    ("echo ", "ehco "),
    (" - ", " − "),
    (" && ", " and "),
    (" && ", " & "),
    (" >= ", " => "),
    (" == ", " = "),
    ("else if", "elif"),
    ("true", "verdadero"),
    ("// ", "# "),
    ("function", "funcion"),
    ("0.5", ".5"),
    ("\";$", ";$"),
];

const RUBY_SLIPS: &Slips = &[
    ("$", ";$"),
    (" = ", " := "),
    (" - ", " – "),
    ("0.5", ".5"),
    ("# ", "// "),
    ("return", "Return"),
    ("(", "["),
];

fn expression() -> impl Strategy<Value = String> {
    let leaf = prop_oneof![
        (1..9_u8).prop_map(|n| n.to_string()),
        Just("alto".to_owned()),
        Just("base".to_owned())
    ];
    leaf.prop_recursive(3, 6, 2, |inner| {
        (inner.clone(), 0..4_usize, inner).prop_map(|(left, form, right)| match form {
            0 => format!("({left} - {right})"),
            _ => format!("{left} {} {right}", ["+", "-", "*"][form - 1]),
        })
    })
}

/// `forms` are statements in which `@` is an expression.
fn lines(
    before: &'static str,
    forms: &'static [&'static str],
    after: &'static str,
) -> impl Strategy<Value = Vec<String>> {
    proptest::collection::vec((proptest::sample::select(forms), expression()), 2..6).prop_map(
        move |statements| {
            let body = statements.iter().map(|(form, value)| form.replace('@', value) + "\n");
            [before, &body.collect::<String>(), after]
                .concat()
                .lines()
                .map(|line| format!("{line}$"))
                .collect()
        },
    )
}

fn hold_to_the_original(name: &str, programs: impl Strategy<Value = Vec<String>>, slips: &Slips) {
    let choices = proptest::collection::vec((any::<Index>(), any::<Index>()), 1..=3);
    proptest!(seeded(5, 250), |(mut lines in programs, choices in choices)| {
        let text = |lines: &[String]| lines.concat().replace('$', "\n");
        let folder = Folder::with(name, text(&lines));
        let (original, mut faulty) = (folder.microc(&["run", name]), BTreeSet::new());
        for (line, slip) in choices {
            let number = line.index(lines.len());
            let is_comment = lines[number].trim_start().starts_with(['#', '/', '-']);
            let fits = |(right, _): &&(&str, &str)| lines[number].contains(right) && is_comment == right.starts_with(['#', '/', '-']);
            let fitting: Vec<_> = slips.iter().filter(fits).collect();
            if !fitting.is_empty() && faulty.insert(number as u64 + 1) {
                let (right, wrong) = slip.get(&fitting);
                lines[number] = lines[number].replacen(right, wrong, 1);
            }
        }
        folder.write(name, text(&lines));
        let blamed: BTreeSet<_> = diagnostics(&folder, name, "").iter().map(|found| found["line"].as_u64().unwrap()).collect();
        prop_assert_eq!(blamed, faulty, "{}", text(&lines));
        repair(&folder, name, "");
        let repaired = folder.microc(&["run", name]);
        prop_assert_eq!((repaired.stdout, repaired.code), (original.stdout, original.code), "{}", text(&lines));
    });
}

#[test]
fn usual_mistakes_in_micro_are_found_and_undone() {
    let forms = &["alto := @;", "base := @;", "escribir(@);", "escribir(alto, @);", "-- una nota"];
    hold_to_the_original(
        "p.mic",
        lines("inicio\nalto := 2;\nbase := 3;\n", forms, "escribir(base);\nfin"),
        MICRO_SLIPS,
    );
}

#[test]
fn usual_mistakes_in_compinterpreter_are_found_and_undone() {
    let forms = &[
        "  alto = @;",
        "  echo 1 + @;",
        "  echo true;",
        "  echo \"texto\";",
        "  echo 0.5 * (@);",
        "  // una nota",
        "  if (alto >= 2 && 1 < 2) {\n    echo 1 + @;\n  } else if (base == 3) {\n    base = 1;\n  }",
    ];
    let before = "function void main() {\n  let alto: int = 2;\n  let base: int = 3;\n";
    // A name is reported once in a function, so only one line may get that slip.
    let once = |lines: Vec<String>| {
        let first = lines.iter().position(|line| line.contains("true"));
        (0..)
            .zip(lines)
            .map(|(at, line)| if Some(at) == first { line } else { line.replace("true", "1 < 2") })
            .collect()
    };
    hold_to_the_original(
        "p.ci",
        lines(before, forms, "}\nejecutar main();").prop_map(once),
        CI_SLIPS,
    );
}

#[test]
fn usual_mistakes_in_micro_ruby_are_found_and_undone() {
    let forms = &["alto = @", "base = 0.5 * (@)", "# una nota"];
    hold_to_the_original(
        "p.mrb",
        lines("main() {\nalto = 2\nbase = 3\n", forms, "return alto + base\n}"),
        RUBY_SLIPS,
    );
}
