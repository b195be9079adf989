//! Help, wrong usage, the man page and completions.

use crate::support::{Folder, SUM, files_under, project};
use crate::tools::have;

#[test]
fn help_leads_with_examples() {
    for command in ["--help", "build --help", "run --help", "trace -h"] {
        assert!(
            Folder::new().sh(&format!("microc {command}")).ok().starts_with("Examples:"),
            "{command}"
        );
    }
}

#[test]
fn what_does_not_apply_is_refused_with_what_does() {
    let folder = Folder::with("p.mic", SUM);
    for (command, message) in [
        ("chek p.mic", "did you mean `microc check`?"),
        ("tac p.mic", "did you mean `microc show tac`?"),
        ("run -S p.mic", "-O, --strict, --deny-warnings"),
        ("check --format svg p.mic", "possible values: text, json"),
        ("show tac --format svg p.mic", "its formats are `text`"),
        ("show tokens -O p.mic", "it applies to `tac`, `symbols`"),
        ("-g --assembler builtin p.mic", "`-g` needs `--assembler nasm`"),
        ("-S --assembler nasm p.mic", "does not apply"),
        ("run --until-as-while p.mic", "is for CompInterpreter"),
        ("run --strict p.ci", "which takes `--until-as-while`"),
        ("build p.ci", "use `microc run`"),
        ("trace p.mrb", "use `microc run`"),
        ("show tac p.ci", "it has `tokens`, `tree`, `symbols`"),
    ] {
        assert_eq!(folder.sh(&format!("microc {command}")).fails(2, message).stdout, "");
    }
}

#[test]
fn options_may_stand_anywhere() {
    let script = "microc --messages es run p.mic 1 -2; microc -o run p.mic; ./run 1 2; microc run - 2 2 < p.mic";
    assert_eq!(Folder::with("p.mic", SUM).sh(script).ok(), "-1\n3\n4\n");
}

#[test]
fn the_man_page_and_completions_cover_the_subcommands() {
    let folder = Folder::new();
    assert!(folder.sh("microc man").ok().contains(".SH \"MICROC TRACE\""));
    let script = "source <(microc completions bash); COMP_WORDS=(microc tr); COMP_CWORD=1; _microc microc tr microc; echo $COMPREPLY";
    assert_eq!(folder.sh(script).ok(), "trace\n");
    if have(&["zsh", "fish"]) {
        folder.sh("microc completions zsh | zsh -n").ok();
        let offered = folder
            .sh("fish -c 'microc completions fish | source; complete -C \"microc trace --ac\"'");
        assert!(offered.stdout.starts_with("--actions"), "{offered:?}");
    }
}

/// With a second manifest, `cargo install --git` would ask which package is meant.
#[test]
fn the_fuzzer_is_no_package_of_the_repository() {
    assert!(files_under(&project("fuzz")).iter().all(|file| !file.ends_with("Cargo.toml")));
}

#[cfg(not(feature = "workbench"))]
#[test]
fn serve_says_how_to_get_the_workbench() {
    if !crate::tools::is_under_make() {
        crate::tools::leave_out(
            "the workbench's tests, which `make test` runs with npm and chromium",
        );
    }
    assert_eq!(
        Folder::new().sh("microc serve").fails(2, "--features workbench").stderr.lines().count(),
        1
    );
}
