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
fn a_mistake_that_is_reported_once_may_be_repeated_without_limit() {
    let source = format!("inicio {} fin", "año := 1;".repeat(200_000));
    assert_eq!(capped("p.mic", &source, "microc check --format json p.mic").json_lines().len(), 1);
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

fn in_main(statements: &str) -> String {
    format!("function void main() {{ let a: int = 1; {statements} }} ejecutar main();")
}

/// Every report must take the program too.
fn assert_prints(name: &str, source: &str, output: &str) {
    let script = format!("microc run {name} && microc show tree --format svg {name} > /dev/null");
    assert_eq!(capped(name, source, &script).ok(), output);
}

#[test]
fn compinterpreter_nests_a_thousand_levels() {
    let sum = nested("a + (", "0", ")", 1000);
    assert_prints(
        "p.ci",
        &in_main(&nested("if (true) {", &format!("echo {sum};"), "}", 999)),
        "1000\n",
    );
}

#[test]
fn compinterpreter_refuses_deeper_nesting() {
    for opener in ["(", "- ", "!", "[", "f(", "a[", "cast(", "if (true) "] {
        assert_refused(
            "p.ci",
            &in_main(&format!("echo 1; echo {}", opener.repeat(100_000))),
            "limit of 1000 levels",
        );
    }
    for opener in ["loop {", "switch (1) { default:"] {
        assert_refused("p.ci", &in_main(&opener.repeat(100_000)), "limit of 1000 levels");
    }
}

#[test]
fn compinterpreter_says_when_too_many_errors_keep_it_from_running() {
    for mistake in ["echo true * 2;\n", "echo 1 +;\n", "echo 1 @;\n"] {
        let source = in_main(&format!("echo 77;\n{}", mistake.repeat(1001)));
        assert_refused("p.ci", &source, "no part of it was run");
    }
}

#[test]
fn compinterpreter_has_no_limit_on_length() {
    assert_prints("p.ci", &in_main(&format!("echo a{};", " + a".repeat(199_999))), "200000\n");
    assert_prints(
        "p.ci",
        &in_main(&format!("echo true{};", " && a == 1".repeat(50_000))),
        "true\n",
    );
    let arms = |arm: fn(u32) -> String| (2..5002).map(arm).collect::<String>();
    assert_prints(
        "p.ci",
        &in_main(&(arms(|n| format!("if (a == {n}) {{ echo {n}; }} else ")) + "{ echo 0; }")),
        "0\n",
    );
    assert_prints(
        "p.ci",
        &in_main(&format!("echo {}0;", arms(|n| format!("if (a == {n}) {n} : ")))),
        "0\n",
    );
}

#[test]
fn a_call_costs_no_memory_for_the_arguments_that_it_omits() {
    let parameters: String = (0..20_000).map(|n| format!(", p{n}: int = {n}")).collect();
    let function = format!("function int f(x: int{parameters}) {{ return x + p6 + p7 + p8; }}");
    let calls = format!("if (false) {{ {} }} echo f(1, p7 = 100);", "f(0);".repeat(20_000));
    assert_prints("p.ci", &(function + &in_main(&calls)), "115\n");
}

/// These have more slots than the inner loop can reach, so they take the general step throughout.
#[test]
fn a_recursion_may_pass_through_thirty_thousand_functions() {
    let mut source = String::new();
    for n in 0..30_000 {
        let next = (n + 1) % 30_000;
        source += &format!(
            "function int f{n}(left: int) {{ return if (left == 0) {n} : f{next}(left - 1) + left; }}\n"
        );
    }
    let expected = (1..=70_000_u64).sum::<u64>() + 70_000 % 30_000;
    assert_prints("p.ci", &(source + &in_main("echo f0(70000);")), &format!("{expected}\n"));
}

#[test]
fn compinterpreter_bounds_its_memory() {
    let hoard = "let rows: int[][] = new vector int[1000][0]; for (a = 0; true; a++) { rows[a] = new vector int[1000000]; }";
    assert_refused("p.ci", &in_main(hoard), "more memory than the limit of 1024 MiB");
}

#[test]
fn an_endless_program_ends_with_its_reader() {
    let script = "microc run p.ci | head -n 1; exit ${PIPESTATUS[0]}";
    capped("p.ci", &in_main("loop { echo a; }"), script).fails(5, "cannot write the output");
}

#[test]
fn micro_ruby_nests_a_thousand_levels_and_no_more() {
    let program = |value: String| format!("f(x) {{ return x }}\nmain() {{ return {value} }}");
    for opener in ["(", "f(", "0 + 1 * ("] {
        assert_prints("p.mrb", &program(nested(opener, "7", ")", 1000)), "7\n");
        assert_refused("p.mrb", &program(nested(opener, "7", "", 1000)), "R201");
        assert_refused("p.mrb", &program(nested(opener, "7", ")", 1001)), "limit of 1000 levels");
    }
    assert_refused("p.mrb", &program("-".repeat(MILLION)), "limit of 1000 levels");
}

#[test]
fn micro_ruby_has_no_limit_on_length() {
    assert_prints("p.mrb", &format!("main() {{ return 1{} }}", " + 1".repeat(199_999)), "200000\n");
    let chain: String =
        (0..50_000).map(|n| format!("f{n}(x) {{ return f{}(x + 1) }}\n", n + 1)).collect();
    assert_prints("p.mrb", &(chain + "f50000(x) { return x }\nmain() { return f0(0) }"), "50000\n");
}

#[test]
fn the_other_languages_refuse_junk_briefly() {
    for name in ["p.ci", "p.mrb"] {
        for junk in ["@", "@#\n", "\"\\", "a\n", "}", "let;", "x=y;"] {
            assert_refused(name, &junk.repeat(MILLION / junk.len()), "error[");
        }
    }
    assert_refused("p.mrb", &format!("main() {}", "{\n".repeat(MILLION)), "stopped after 100");
}
