//! Under a cap on memory there is a result or a refusal, and never a signal.

use crate::support::{Folder, project};

const LINE: &str = "c = (a + b - 7) * 3;\n";

fn filled(before: &str, line: &str, mebibytes: usize, after: &str) -> String {
    [before, &line.repeat(((mebibytes << 20) - 100) / line.len()), after].concat()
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
    let ruby = filled("main() {\n", &LINE.replace(';', ""), 48, "return 1\n}\n");
    let micro = filled("inicio leer(a, b);\n", &LINE.replace('=', ":="), 16, "fin");
    let ci = filled("let a, b, c: int = 1;\n", LINE, 64, "");
    for (name, source, commands, limit) in [
        ("p.mic", micro, &["show tree", "show tree --format svg"][..], "limit of 1000000 nodes"),
        ("p.mrb", ruby, &["check", "run"], "limit of 8000000 tokens"),
        ("p.ci", ci, &["check", "run", "show symbols"], "limit of 8000000 tokens"),
    ] {
        let folder = Folder::with(name, source);
        for command in commands {
            folder.sh(&format!("ulimit -v 2000000; microc {command} {name}")).fails(1, limit);
        }
    }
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
