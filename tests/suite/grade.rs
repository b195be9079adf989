//! `microc grade` and `microc compare`

use serde_json::Value;

use crate::support::{Folder, project};

fn with_student() -> Folder {
    let folder = Folder::new();
    let source = project("tests/compilers/student.c");
    folder
        .exec("cc", &["-Wall", "-Wextra", "-Werror", source.to_str().unwrap(), "-o", "micro"], b"")
        .ok();
    folder
}

fn failures(folder: &Folder, script: &str) -> Vec<Value> {
    folder
        .sh(script)
        .fails(1, "")
        .json_lines()
        .into_iter()
        .filter(|case| case["passed"] == false)
        .collect()
}

#[test]
fn sound_compilers_of_every_style_get_full_marks() {
    let folder = with_student();
    for (style, command, found) in [
        ("", "./micro {}", "`inicio`, and prints three-address code"),
        ("english spaces fold", "./micro {}", "`begin`, and prints"),
        ("noisy zero", "./micro", "prints"),
        ("english noisy seven", "./micro {} {out}.txt", "prints"),
        ("run noisy zero", "./micro {}", "`inicio`, and runs them."),
        ("run english", "env ./micro {}", "`begin`, and runs them."),
        ("", "microc show tac {}", "prints"),
        ("", "microc show tac -O -", "prints"),
        ("", "microc run {}", "runs them."),
        ("", "microc run -", "given as assignments"),
        ("", "sh -c 'microc {} -o p && ./p'", "runs them."),
    ] {
        let report = folder.sh(&format!("STYLE='{style}' microc grade -- {command}")).ok();
        assert!(
            report.contains(found) && report.ends_with(" 94/94\n"),
            "{style} {command}\n{report}"
        );
    }
    assert!(
        folder
            .sh("microc grade --keywords en --mode run -- microc run {}")
            .ok()
            .contains("`begin`, and runs")
    );
}

#[test]
fn each_fault_is_caught_and_shrunk() {
    let folder = with_student();
    for (fault, group, failure) in [
        ("association", "association", "wrong result"),
        ("swap", "association", "wrong result"),
        ("operand", "syntax errors", "accepted"),
        ("buffer", "long names", "crash"),
        ("short", "long names", "wrong result"),
        ("loop", "syntax errors", "hang"),
        ("after", "syntax errors", "accepted"),
    ] {
        for style in ["zero", "run english"] {
            let found = failures(
                &folder,
                &format!(
                    "FAULT={fault} STYLE='{style}' microc grade --timeout 1 --format json -- ./micro {{}}"
                ),
            );
            assert_eq!([&found[0]["group"], &found[0]["failure"]], [group, failure], "{fault}");
            assert!(
                found[0]["smallest"]["source"].as_str().unwrap().lines().count() <= 4,
                "{}",
                found[0]
            );
        }
    }
}

#[test]
fn the_report_teaches_and_is_the_same_for_a_seed() {
    let folder = with_student();
    let report = |options| {
        folder
            .sh(&format!("FAULT=association microc grade {options} -- ./micro {{}}"))
            .fails(1, "")
            .stdout
    };
    let spanish = report("--messages es");
    for part in [
        "asociatividad: el resultado es incorrecto\n  programa     inicio\n",
        "  se esperaba  ",
        "con este código:",
        "asociatividad          3/7  ✗",
    ] {
        assert!(spanish.contains(part), "{spanish}");
    }
    assert!(spanish == report("--messages es") && spanish != report("--messages es --seed 2"));
    folder.converse("microc grade -- ./micro {}").sees(" 0/94").sees("total");
}

#[test]
fn a_teachers_programs_come_with_their_input() {
    let folder = with_student();
    let script = "mkdir t; echo 'inicio leer(a, b); c := a + 1; escribir(c - b - 1, c); fin' > t/resta.mic; echo 9 4 > t/resta.in
        echo 'inicio a := ; fin' > t/mal.m; microc grade --programs t -- ./micro {}";
    assert!(folder.sh(script).ok().ends_with("2/2\n"));
    let found = failures(
        &folder,
        "FAULT=association STYLE=run microc grade --format json --programs t -- ./micro {}",
    );
    assert_eq!(
        [&found[0]["case"], &found[0]["input"], &found[0]["expected"]],
        ["t/resta.mic", "9 4", "5 10"]
    );
    folder
        .sh("echo 9 > t/resta.in; microc grade --programs t -- ./micro {}")
        .fails(2, "`t/resta.mic` cannot be judged");
}

#[test]
fn what_fails_the_first_program_is_shown_as_plain_text() {
    let folder = Folder::new();
    folder.sh("microc grade -- ./none {}").fails(2, "cannot run");
    let echo = folder
        .sh("microc grade -- sh -c 'cat {} -; printf \"\\033]0;x\\007\\233!\"'")
        .fails(1, "")
        .stdout;
    assert!(
        echo.contains("command      sh -c cat p.m")
            && !echo.contains(|c: char| c.is_control() && c != '\n'),
        "{echo}"
    );
    assert!(folder.sh("microc grade -- yes").fails(1, "").stdout.contains("output without end"));
}

#[test]
fn nothing_outlives_a_timeout_or_ctrl_c() {
    let folder = Folder::with("hang", "sleep 600 & echo $! >> ~/children; touch litter; wait");
    let left = "for child in $(cat children); do while grep -qs 'S (sleeping)' /proc/$child/status; do :; done; done; ls -A t";
    let script = format!(
        "mkdir t; TMPDIR=t microc grade --timeout 0.1 -- sh hang > report; grep -c 'time limit' report; {left}"
    );
    assert_eq!(folder.sh(&script).ok(), "2\n");
    let script = format!(
        "set -m; rm children; TMPDIR=t microc grade --timeout 600 -- sh hang & until [ -s children ]; do :; done; kill -INT $!; wait $!; echo $?; {left}"
    );
    assert_eq!(folder.sh(&script).stdout, "130\n");
}

#[test]
fn a_listing_is_judged_by_what_it_computes() {
    let folder = Folder::with("p.mic", "inicio leer(x); y := 5 - (x + 1); escribir(y); fin");
    let compared = |edit: &str| {
        folder.sh(&format!("microc show tac p.mic | sed '{edit}' > a; microc compare p.mic a"))
    };
    assert_eq!(compared("").ok(), "a is the textbook's listing\n");
    let departures = compared("s/x,1/1,x/; /Declara y/d").ok();
    assert!(
        departures.contains(
            "a:3: the textbook also has `Declara y,Entera,`\na:4: for `Sumar 1,x,Temp&1`"
        ),
        "{departures}"
    );
    for (edit, said) in [
        (
            "s/5,Temp&1/Temp\\&1,5/",
            "a:7: `Restar Temp&1,5,Temp&2` is the first line that differs\nwith the input ",
        ),
        ("s/Write y/Write x/", "a:9: `Write x,Entera,` is the first"),
        ("s/Almacena/Almacna/", "a:8: `Almacna Temp&2,y,` is no instruction"),
        ("s/x,1,/x,/", "a:5: `Sumar x,Temp&1` is no instruction"),
        ("/Write/d", "ends too soon"),
    ] {
        assert!(compared(edit).fails(1, "").stdout.contains(said), "{edit}");
    }
    folder.write("p.mic", "begin read(a, b); write(b | a / b | -a); end");
    compared("").ok();
    compared("s/^Neg/Store/").fails(1, "");
}
