//! One test for each stated limit, from both sides.

use crate::support::{Folder, Ran};

const MILLION: usize = 1_000_000;

/// Under a memory cap of 2 GB.
fn capped(name: &str, source: &str, script: &str) -> Ran {
    Folder::with(name, source).sh(&format!("ulimit -v 2000000; {script}"))
}

fn assert_refused(name: &str, source: &str, message: &str) {
    let ran = capped(name, source, &format!("microc run {name}")).fails(1, message);
    assert!(ran.stdout.is_empty() && ran.stderr.len() < 60_000, "{} bytes", ran.stderr.len());
}

fn assert_micro_prints(statements: &str, output: &str) {
    let ran = capped(
        "p.mic",
        &format!("inicio {statements} fin"),
        "microc p.mic && ./p && microc run p.mic",
    );
    assert_eq!(ran.ok(), output.repeat(2));
}

fn nested(opener: &str, inside: &str, closer: &str, levels: usize) -> String {
    format!("{}{inside}{}", opener.repeat(levels), closer.repeat(levels))
}

#[test]
fn micro_nests_a_thousand_levels() {
    assert_micro_prints(
        &format!("a := 1; escribir({});", nested("a * a + (", "0", ")", 1000)),
        "1000\n",
    );
    assert_micro_prints(&format!("escribir({}7);", "- ".repeat(1000)), "7\n");
}

#[test]
fn micro_refuses_deeper_nesting() {
    for deep in [nested("(", "1", ")", 1001), "(".repeat(MILLION), "- ".repeat(MILLION)] {
        assert_refused("p.mic", &format!("inicio a := {deep}; fin"), "limit of 1000 levels");
    }
}

#[test]
fn micro_has_no_limit_on_length() {
    assert_micro_prints(&format!("a := 1; escribir(a{});", " + a".repeat(199_999)), "200000\n");
    assert_micro_prints(&format!("escribir(1{});", ", 1".repeat(49_999)), &"1\n".repeat(50_000));
    let chain: String = (1..=50_000).map(|n| format!("v{n} := v{} + 1;\n", n - 1)).collect();
    assert_micro_prints(&format!("v0 := 0; {chain} escribir(v50000);"), "50000\n");
}

#[test]
fn junk_is_refused_briefly() {
    for junk in ["@", "@ ;", "\"", "ñ ", "/*", "; a", "si ("] {
        assert_refused("p.mic", &format!("inicio {}", junk.repeat(MILLION / junk.len())), "error[");
    }
}

#[test]
fn reporting_stops_after_a_hundred() {
    let count = |statement: &dyn Fn(usize) -> String, times| {
        let source = format!("inicio\n{}fin", (0..times).map(statement).collect::<String>());
        let ran = capped("p.mic", &source, "microc check --format json p.mic");
        (ran.json_lines().len(), ran.stderr.contains("stopped after 100"))
    };
    assert_eq!(count(&|_| "a = 1;\n".into(), 100), (100, false));
    assert_eq!(count(&|_| "a = 1;\n".into(), 101), (100, true));
    assert_eq!(count(&|n| format!("escribir(v{n});\n"), 500), (100, true));
}

#[test]
fn a_source_has_at_most_64_mebibytes() {
    let program = "inicio escribir(1); fin --";
    let largest = program.to_owned() + &"x".repeat((64 << 20) - program.len());
    assert_eq!(capped("p.mic", &largest, "microc run p.mic").ok(), "1\n");
    assert_refused("p.mic", &(largest + "x"), "limit of 64 MiB");
    capped("p.mic", "", "yes 2>&- | microc -").fails(1, "limit of 64 MiB");
}

#[test]
fn an_executable_is_not_a_text_file() {
    let ran = capped("p.mic", "inicio a := 1; fin", "microc p.mic && microc p");
    assert_eq!(ran.fails(1, "").stderr, "error[E102]: p: not a text file\n");
}
