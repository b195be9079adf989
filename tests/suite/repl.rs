//! `microc repl`

use crate::support::{Folder, MICROC, Ran};
use crate::tools::have;

fn piped(lines: &str) -> Ran {
    Folder::new().exec(MICROC, &["repl"], lines.as_bytes())
}

#[test]
fn variables_persist_in_either_keyword_set() {
    assert_eq!(piped("a := 2;\nescribir(a * 3);\n\nread(b);\n40\nWRITE(a + b);").ok(), "6\n42\n");
}

#[test]
fn an_error_changes_nothing_and_does_not_end_it() {
    let ran = piped("a := 1;\na := 2; b = 3;\na := 3; c := a / 0;\n:nonsense\n:vars\n");
    assert_eq!(
        ran.fails(0, "M203").fails(0, "division by zero").fails(0, "not a command").stdout,
        "a = 1\n"
    );
}

#[test]
fn actions_can_be_shown_and_hidden() {
    let shown = piped(":actions\na := 1 + 2;\n:actions\nb := 7;\n:quit\nwrite(99);\n").ok();
    assert!(
        shown.contains("#gen_infix(1, Add, 2)") && shown.contains("Store Temp&1, a"),
        "{shown}"
    );
    assert!(!shown.contains("Store 7") && !shown.contains("99"), "{shown}");
}

#[test]
fn a_terminal_gets_a_prompt_and_a_history() {
    if have(&["script"]) {
        let folder = Folder::new();
        // The keys wait for the prompt, since changing the terminal's mode can drop earlier ones.
        let script = "coproc TERM=xterm script -qec 'microc repl' /dev/null; exec 5<&${COPROC[0]}
            type() { until [[ $seen == *micro ]]; do read -u 5 -d '>' seen; echo \"$seen\"; done; seen=; printf \"$1\" >&${COPROC[1]}; }
            type \"$KEYS\"; until [[ $line == *42* ]]; do read -u 5 line; done; echo 42; type '\\004'; wait";
        let session = |keys| folder.sh(&format!("KEYS='{keys}'; {script}")).stdout;
        assert!(session("write(6 * 7);\\r").contains("42"));
        assert!(
            session("\\033[A\\r").contains("42"),
            "the up arrow recalls the last session's line"
        );
    }
}
