//! `microc repl`

use crate::support::{Folder, MICROC, Ran};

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
fn a_whole_program_is_told_to_leave_out_its_frame() {
    for line in ["inicio escribir(1); fin", "begin", "fin"] {
        assert_eq!(piped(line).fails(0, "only the statements").stdout, "");
    }
    assert_eq!(piped("final := 2; escribir(final); -- fin").ok(), "2\n");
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
    let folder = Folder::new();
    for keys in ["write(6 * 7);\r", "\x1b[A\r"] {
        folder.converse("microc repl").sees("micro> ").types(keys).sees("42").sees("micro> ");
    }
}

#[test]
fn lines_sent_at_once_all_run() {
    let folder = Folder::new();
    let mut repl = folder.converse("microc repl");
    repl.sees("micro> ").types("a := 60;\rread(b);\r7\rwrite(a * b);\r").sees("420");
}

#[test]
fn ctrl_c_and_bad_bytes_end_only_their_line() {
    let folder = Folder::new();
    let mut repl = folder.converse("microc repl; echo \"ended $?\"");
    repl.sees("micro> ").types("a := 6;\rread(a);\r").sees("a? ").types("\x03");
    repl.sees("micro> ").types(b"a := 1; \xF1o\r").sees("not UTF-8");
    repl.sees("micro> ").types("read(a);\r").sees("a? ").types(b"\xF1\r").sees("not UTF-8");
    repl.sees("micro> ").types("write(a * 7);\r").sees("42");
    repl.sees("micro> ").types("\x04").sees("ended 0");
}

#[test]
fn a_user_with_no_home_has_no_history() {
    let folder = Folder::new();
    // Only root can become a user that the system does not know.
    let script = "cp $(which microc) .; chmod 755 .; unset HOME
        [ $UID != 0 ] || as='setpriv --reuid 54321 --regid 54321 --clear-groups'; $as ./microc repl";
    folder.converse(script).sees("micro> ").types("write(6 * 7);\r").sees("42");
    assert_eq!(folder.names(), ["microc"]);
}

#[test]
fn a_command_without_its_colon_is_pointed_out() {
    let ran = piped("salir\nayuda\nexit\nexit := 3; write(exit);\n");
    assert_eq!(ran.fails(0, "`:salir`").fails(0, "`:ayuda`").fails(0, "`:quit`").stdout, "3\n");
}
