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
fn a_name_that_is_nearly_right_is_explained() {
    let folder = Folder::with("tp1.mic.txt", SUM);
    folder.write("resta.mic", SUM);
    folder.write("práctica 1 (copia).mic", SUM);
    folder.sh("mkdir samples; cp resta.mic samples/suma.mic").ok();
    for (command, message) in [
        ("tp1.mic", "did you mean `tp1.mic.txt`?"),
        ("check tp1", "did you mean `tp1.mic.txt`?"),
        ("run resta 10 3", "did you mean `resta.mic`?"),
        ("suma.mic", "did you mean `samples/suma.mic`?"),
        ("práctica 1 '(copia).mic'", "in quotes: `\"práctica 1 (copia).mic\"`"),
        ("run práctica 1 '(copia).mic' 3 4", "in quotes"),
        ("show tac práctica 1 '(copia).mic'", "in quotes"),
        ("show tokens resta.mic tabla.md", "to save the result, use `-o tabla.md`"),
        ("show tokens resta.mic resta.mic", "one file at a time"),
        ("check '*.mc'", "`*.mc`: no file matches"),
        ("resta.mic trace", "the subcommand goes before the file"),
        ("resta.mic -o mi programa.exe", "`programa.exe` is one word too many"),
        ("trace resta.mic -o tabla.docx", "its endings are `.txt`, `.json`, `.jsonl`, `.md`"),
    ] {
        folder.sh(&format!("microc {command}")).fails(2, message);
    }
    folder
        .sh("echo Detiene > a.txt; microc compare a.txt resta.mic")
        .fails(1, "program goes first");
    assert!(!folder.sh("microc otra.mic").fails(2, "no such file").stderr.contains("mean"));
}

#[test]
fn an_executable_with_a_misleading_name_is_known_for_what_it_is() {
    let folder = Folder::with("p.mic.txt", SUM);
    folder.sh("microc p.mic.txt -o p.md").fails(0, "not a document");
    assert_eq!(folder.sh("microc p.mic.txt && microc check . && ./p.mic 3 4").ok(), "7\n");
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
        ("show tokens -O p.mic", "it applies to `tac`, `symbols`, `errors`"),
        ("show tree p.mic 3", "it applies to `errors`"),
        ("show tree p.mrb 3", "it applies to `symbols`, `errors`"),
        ("-g --assembler builtin p.mic", "`-g` needs `--assembler nasm`"),
        ("-S --assembler nasm p.mic", "does not apply"),
        ("run --until-as-while p.mic", "is for CompInterpreter"),
        ("run -O p.ci", "which takes `--until-as-while`, `--strict`"),
        ("run --strict p.mrb", "is for Micro, CompInterpreter"),
        ("show tac --timeout 1 p.mic", "it applies to `symbols`, `errors`"),
        ("p.mic 3 4", "use `microc run p.mic 3 4`"),
        ("p.mic -3 4", "use `microc run p.mic -3 4`"),
        ("p.mic p.mic", "one source at a time"),
        ("-g --target windows p.mic", "only for `--target linux`"),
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
fn the_help_fits_a_narrow_terminal_in_both_languages() {
    for command in ["--help", "help show", "--messages es --help", "--messages es grade -h"] {
        let help = Folder::new().sh(&format!("COLUMNS=50 microc {command}")).ok();
        let widest = help.lines().map(|line| line.chars().count()).max().unwrap();
        assert!((40..=50).contains(&widest), "{help}");
    }
}

#[test]
fn the_man_page_and_completions_cover_the_subcommands() {
    let folder = Folder::new();
    assert!(folder.sh("microc man").ok().contains(".SH \"MICROC TRACE\""));
    let script = "source <(microc completions bash); COMP_WORDS=(microc tr); COMP_CWORD=1; _microc microc tr microc; echo $COMPREPLY";
    assert_eq!(folder.sh(script).ok(), "trace\n");
    if have(&["zsh", "fish"]) {
        folder.write("suma.mic", SUM);
        for (typed, completed) in [
            ("run su", "suma.mic"),
            ("sum", "suma.mic"),
            ("tra", "trace"),
            ("show sy", "symbols"),
            ("show tac su", "suma.mic"),
            ("trace --ac", "--actions"),
        ] {
            let script = format!(
                "fish -c 'microc completions fish | source; complete -C \"microc {typed}\"'"
            );
            assert_eq!(folder.sh(&script).stdout.split_whitespace().next(), Some(completed));
            completes_in_zsh(&folder, typed, completed);
        }
        completes_in_zsh(&folder, "suma.mic --assem", "--assembler");
        let views = folder
            .sh("fish -c 'microc completions fish | source; complete -C \"microc show \"'")
            .stdout;
        assert!(views.contains("tokens") && !views.contains("suma.mic"), "{views}");
    }
}

/// Presses Tab, and then a key that makes zsh print the line in capitals. The capitals tell the
/// completed line apart from the echo of what was typed.
fn completes_in_zsh(folder: &Folder, typed: &str, completed: &str) {
    folder.write(".zshrc", "fpath=(~ $fpath); autoload compinit; compinit -u; PS1='ready> '\nsay() { print ${(U)BUFFER} }; zle -N say; bindkey ^T say");
    let mut zsh = folder.converse("microc completions zsh > _microc; exec timeout 200 zsh -d -i");
    zsh.sees("ready> ")
        .types(format!("microc {typed}\t\x14"))
        .sees(&completed.to_uppercase())
        .types("\x15exit\r");
}

#[test]
fn help_obeys_the_colour_option() {
    let folder = Folder::new();
    assert!(folder.sh("microc --color always --help").ok().contains('\x1b'));
    if have(&["script"]) {
        assert!(folder.on_terminal("microc --help", "").contains('\x1b'));
        for command in ["microc --color never --help", "microc run --bad --color=never"] {
            assert!(!folder.on_terminal(command, "").contains('\x1b'), "{command}");
        }
    }
}

#[test]
fn what_looks_like_a_number_is_the_programs() {
    let folder = Folder::with("p.mrb", "main(x) { return x }");
    assert_eq!(folder.sh("microc run p.mrb -0.5 --messages es").ok(), "-0.5\n");
    folder.sh("microc run p.mrb -.5").fails(4, "`-.5` is not a number");
    folder.sh("microc show symbols p.mrb -.5").fails(4, "`-.5` is not a number");
    assert!(folder.sh("microc show symbols p.mrb -0.5 --format json").ok().contains("\"-0.5\""));
}

#[test]
fn a_question_mark_asks_for_help() {
    let folder = Folder::with("p.mic", SUM);
    for command in ["", "run", "--messages es show", "show tac", "build p.mic", "grade"] {
        let help = folder.sh(&format!("microc {command} --help")).ok();
        for mark in ["'/?'", "'-?'"] {
            assert_eq!(folder.sh(&format!("microc {command} {mark}")).ok(), help, "{command}");
        }
    }
    assert!(folder.sh("microc run p.mic '/?'").ok().starts_with("Usage: p a b"));
    folder.sh("microc -- '-?'").fails(2, "cannot read `-?`");
}

#[test]
fn check_searches_a_folder_and_counts_on_a_terminal() {
    let folder = Folder::with("good", SUM);
    let script = "mkdir -p c/ana c/.git e; cp good c/ana/A.MIC; cp good c/b.m; echo inicio fin | tee c/z.mic c/notes.txt > c/.git/x.mic";
    folder.sh(script).ok();
    let ran = folder.sh("microc check --format json c").fails(1, "");
    assert_eq!(
        (ran.json_lines().len(), &ran.json_lines()[0]["file"], &*ran.stderr),
        (1, &"c/z.mic".into(), "")
    );
    let mut check = folder.converse("microc check c good");
    check.sees("Skipped: `c/notes.txt`").sees("files: 3 passed, 1 failed");
    folder.converse("touch c/{1..6}.c; microc check c c/notes.txt").sees("`c/5.c` and 1 more");
    folder.sh("microc check e").fails(2, "has no sources");
}

#[test]
fn the_json_of_check_cannot_command_a_terminal() {
    let name = "a\u{9b}\u{202e}.mic";
    let ran = Folder::with(name, "inicio \u{9b} \u{202e} fin").sh("microc check --format json *");
    assert!(
        !ran.stdout.contains(['\u{9b}', '\u{202e}']) && !ran.json_lines().is_empty(),
        "{ran:?}"
    );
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

#[test]
fn help_and_usage_errors_speak_spanish() {
    let folder = Folder::with("p.mic", SUM);
    let help = folder.sh("LANG=es_GT microc --help; microc --messages es help run").ok();
    assert!(
        help.starts_with("Ejemplos:")
            && help.contains("Trata las advertencias")
            && !help.contains("Print"),
        "{help}"
    );
    for (command, message) in [
        ("run --strct p.mic", "¿quiso decir `--strict`?"),
        ("show arbol p.mic", "valores posibles: tokens"),
        ("check", "falta indicar"),
        ("p.mic -o", "necesita un valor"),
        ("-S -S p.mic", "aparece dos veces"),
        ("run --timeout 0 p.mic", "no es un número que"),
    ] {
        folder.sh(&format!("microc --messages es {command}")).fails(2, message);
    }
}
