//! Runs the small programs in `tests/programs`, in every way that there is.

use crate::case::Case;
use crate::support::Folder;
use crate::tools::have;

fn run_all(language: &str) {
    Case::hold_all(language, |case, folder| {
        case.exec(folder, &format!("microc run {} {}", case.flags(), case.name))
    });
}

fn build_all(options: &str) {
    Case::hold_all("micro", |case, folder| {
        let script = format!("microc {options} {} {} -o built && ./built", case.flags(), case.name);
        let ran = case.exec(folder, &script);
        if ran.code == 1 {
            assert_eq!(folder.names(), [case.name.as_str()], "a failed build writes nothing");
        }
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

/// The machine's inner loop cannot reach this many variables, so the general step does everything.
#[test]
fn compinterpreter_without_its_inner_loop() {
    let names: Vec<String> = (0..70_000).map(|number| format!("v{number}")).collect();
    let ballast = format!("\nfunction void ballast() {{ let {}: int; }}\n", names.join(", "));
    for case in Case::all_of("ci").iter().filter(|case| !case.has_syntax_errors()) {
        let folder = Folder::with(&case.name, format!("{}{ballast}", case.source));
        let ran = case.exec(&folder, &format!("microc run {} {}", case.flags(), case.name));
        assert_eq!(ran.stdout, case.output, "{}", case.name);
    }
}

#[test]
fn the_txt_that_notepad_adds_does_not_hide_the_language() {
    let folder = Folder::with("p.CI.txt", "function void m() { echo 7 / 2; } ejecutar m();");
    folder.write("q.mrb.txt", "main() { return 7 / 2 }");
    folder.microc(&["check", "."]).ok();
    assert_eq!(folder.microc(&["run", "p.CI.txt"]).ok(), "3.5\n");
    assert_eq!(folder.microc(&["run", "q.mrb.txt"]).ok(), "3.5\n");
}
