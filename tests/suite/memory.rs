//! Under a cap on memory there is a result or a refusal, and never a signal.

use crate::support::{Folder, project};

/// `line`, repeated between `before` and `after` until the text has almost that many mebibytes.
fn filled(before: &str, line: &str, mebibytes: usize, after: &str) -> String {
    let lines = ((mebibytes << 20) - before.len() - after.len()) / line.len();
    [before, &line.repeat(lines), after].concat()
}

#[test]
fn small_programs_run_in_128_mebibytes() {
    for (name, input) in [("suma.mic", "3 4"), ("primes.ci", ""), ("circulo.mrb", "2")] {
        let file = project("samples").join(name).display().to_string();
        let script =
            format!("ulimit -v 131072; microc run {file} {input} && microc show tree {file}");
        assert!(Folder::new().sh(&script).ok().contains("└─"));
    }
}

#[test]
fn a_vector_that_the_system_refuses_is_an_error() {
    let folder = Folder::with("p.ci", "let v: int[] = new vector int[20000000];");
    folder.sh("ulimit -v 131072; microc run p.ci").fails(1, "E302");
}

#[test]
fn the_largest_sources_meet_a_stated_limit() {
    let micro = ("inicio leer(a, b);\n", "c := (a + b - 7) * 3;\n", "fin");
    let ruby = ("main(a, b) {\n", "c = (a + b - 7) * 3\n", "return c\n}\n");
    let ci = (
        "let a, b, c: int = 1;\n",
        "c = (a + b - 7) * 3;\n",
        "function void m() { echo c; } ejecutar m();",
    );
    for (name, (before, line, after), mebibytes, commands, limit) in [
        ("p.mic", micro, 16, &["show tree", "show tree --format svg"][..], "1000000 nodes"),
        ("p.mrb", ruby, 48, &["check", "run"], "8000000 tokens"),
        ("p.ci", ci, 64, &["check", "run", "show symbols"], "8000000 tokens"),
    ] {
        // Its size must be the only thing that is wrong with the program.
        Folder::with(name, [before, line, line, after].concat()).microc(&["check", name]).ok();

        let folder = Folder::with(name, filled(before, line, mebibytes, after));
        for command in commands {
            let ran = folder.sh(&format!("ulimit -v 2000000; microc {command} {name}"));
            ran.fails(1, &format!("limit of {limit}"));
        }
    }
}

/// The parsers get a stack of their own, whatever the system's limit is.
#[test]
fn deep_nesting_needs_no_large_stack_from_the_system() {
    let sum = format!("{}1{}", "1 + (".repeat(990), ")".repeat(990));
    let source = format!("function void m() {{ echo {sum}; }} ejecutar m();");
    assert_eq!(Folder::with("p.ci", source).sh("ulimit -s 256; microc run p.ci").ok(), "991\n");
}

#[test]
fn a_program_just_within_the_token_limit_runs() {
    let source = format!(
        "let a: int = 0; function void m() {{ {} echo a; }} ejecutar m();",
        "a++;".repeat(2_666_000)
    );
    assert_eq!(
        Folder::with("p.ci", source).sh("ulimit -v 2000000; microc run p.ci").ok(),
        "2666000\n"
    );
}
