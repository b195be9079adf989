//! `microc grade` and `microc compare`

mod calling;
mod class;
mod compare;
mod faults;
mod processes;
mod recipes;
mod styles;

use std::sync::LazyLock;

use serde_json::Value;

use crate::support::{Folder, project};

/// The stand-in for a student's compiler, which is built once.
static STUDENT: LazyLock<Vec<u8>> = LazyLock::new(|| {
    let folder = Folder::new();
    let source = project("tests/compilers/student.c");
    let arguments = ["-Wall", "-Wextra", "-Werror", source.to_str().unwrap(), "-o", "micro"];
    folder.exec("cc", &arguments, b"").ok();
    folder.read("micro")
});

/// A folder with the stand-in as `micro`.
fn with_student() -> Folder {
    let folder = Folder::with("built", &*STUDENT);
    // Another test's child may hold a file that this process wrote, and then it cannot be run.
    folder.sh("cp built micro; chmod +x micro").ok();
    folder
}

/// The report on a compiler that must get full marks, with its lines joined.
#[track_caller]
fn full_marks(folder: &Folder, style: &str, arguments: &str) -> String {
    let report = folder.sh(&format!("STYLE='{style}' microc grade --random 2 {arguments}")).ok();
    assert!(report.ends_with(" 80/80\n") || report.ends_with(" 84/84\n"), "{style}\n{report}");
    unwrapped(&report)
}

fn unwrapped(report: &str) -> String {
    report.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// The lines of JSON for the cases that did not pass.
#[track_caller]
fn not_passed(folder: &Folder, script: &str) -> Vec<Value> {
    let mut cases = folder.sh(script).fails(1, "").json_lines();
    cases.retain(|case| case["passed"] == false);
    cases
}
