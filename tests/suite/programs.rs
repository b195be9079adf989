//! Runs the small programs in `tests/programs`, in every way that there is.

use crate::case::Case;
use crate::tools::have;

fn run_all(language: &str) {
    Case::hold_all(language, |case, folder| {
        case.exec(folder, &format!("microc run {} {}", case.flags(), case.name))
    });
}

fn build_all(how: &str) {
    Case::hold_all("micro", |case, folder| {
        let ran = case.exec(
            folder,
            &format!("microc {how} {} {} -o built && ./built", case.flags(), case.name),
        );
        assert!(ran.code != 1 || folder.names() == [&*case.name], "a failed build writes nothing");
        ran
    });
}

#[test]
fn micro_through_the_built_in_assembler() {
    build_all("");
}

#[test]
fn micro_through_nasm() {
    if have(&["nasm", "ld"]) {
        build_all("--assembler nasm");
    }
}

#[test]
fn micro_folded() {
    build_all("-O");
}

#[test]
fn micro_interpreted() {
    run_all("micro");
}

#[test]
fn compinterpreter() {
    run_all("ci");
}

#[test]
fn micro_ruby() {
    run_all("micro-ruby");
}
