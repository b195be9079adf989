//! How a compiler is called.

use super::{full_marks, not_passed, unwrapped, with_student};
use crate::support::Folder;

#[test]
fn the_way_to_call_it_is_learnt() {
    let folder = with_student();
    folder.write("gramatica.md", "programa -> inicio sentencias fin");
    folder.sh("mkdir build").ok();
    for (style, command, learnt) in [
        ("", "./micro", "command ./micro source on standard input"),
        ("stdin", "micro {}", "command micro source on standard input"),
        ("english", "./micro {} {out}.txt", "command ./micro p.m out.txt output in `out.txt`"),
        ("txt second", "./micro {}", "command ./micro p.txt out.txt"),
        ("asks run", "./micro {}", "its questions are answered with `p.m`"),
        ("fixed mute", "./micro {}", "source in `fuente_micro.txt` output in `salida.txt`"),
        ("menu", "./micro {}", "on standard input, after the answer `2`"),
        ("folder", "./micro {}", "output in `build/codigo`"),
        ("grammar", "./micro {}", "own files gramatica.md"),
        ("fixed", "--via file --source fuente_micro.txt ./micro", "in `fuente_micro.txt`"),
    ] {
        let report = full_marks(&folder, style, command);
        assert!(report.contains(learnt), "{style} {command}\n{report}");
    }
}

#[test]
fn a_fixed_name_is_also_sought_among_the_files_of_its_folder() {
    let folder = with_student();
    let report = folder.sh("STYLE=pieces microc grade ./micro {}").fails(1, "").stdout;
    assert!(unwrapped(&report).contains("may have to be called in another way"), "{report}");
    folder.write("ejemplo1.txt", "inicio fin");
    assert!(full_marks(&folder, "pieces", "./micro {}").contains("source in `ejemplo1.txt`"));
}

#[test]
fn a_name_or_an_ending_is_taken_from_what_the_compiler_says() {
    let folder = with_student();
    let misses = r#"[ -f prueba ] || echo "java.io.FileNotFoundException: prueba (No such file)""#;
    folder.write("fixed.sh", format!("{misses}\nexec \"$1\" < prueba\n"));
    assert!(full_marks(&folder, "", "sh fixed.sh ./micro").contains("source in `prueba`"));

    let asks = "echo 'Source (.mca is assumed):'; read name; exec \"$1\" \"$name.mca\"\n";
    folder.write("asks.sh", asks);
    assert!(full_marks(&folder, "", "sh asks.sh ./micro").contains("in `p.mca`"));
}

#[test]
fn java_finds_its_classes() {
    let folder = with_student();
    let java = r#"if [ "$1" = -cp ]; then CLASSPATH=$2; shift 2; fi; exec "${CLASSPATH##*:}/$1.class" "$2""#;
    folder.write("java.sh", java);
    folder.sh("mkdir bin lib t; cp micro Main.class; cp micro bin/Other.class; echo 'inicio a := 1; fin' > t/a.m").ok();
    for arguments in ["Main", "-cp bin Other", "-cp lib:bin Other"] {
        let report = folder.sh(&format!("microc grade --programs t sh java.sh {arguments} {{}}"));
        assert!(report.ok().ends_with(" 1/1\n"), "{arguments}");
    }
}

#[test]
fn a_script_may_start_the_compiler_by_a_relative_path() {
    let folder = with_student();
    folder.write("run.sh", "./micro \"$1\"");
    for shell in ["sh", "bash"] {
        let report = folder.sh(&format!("microc grade --random 0 -- {shell} run.sh {{}}")).ok();
        assert!(report.ends_with(" 78/78\n"), "{report}");
    }
}

#[test]
fn a_script_keeps_its_compiler_when_the_first_programs_all_fail() {
    let folder = Folder::with("run.sh", "./micro \"$1\"");
    // It crashes on every program that has no space before a `;`.
    folder
        .write("micro", "#!/bin/sh\ngrep -q ' ;' \"$1\" || kill -SEGV $$\nmicroc show tac \"$1\"");
    let command = "chmod +x micro; microc grade --random 0 --skip limits -- sh run.sh {}";
    let report = unwrapped(&folder.sh(command).fails(1, "").stdout);
    assert!(report.contains("prints three-address code"), "{report}");
}

#[test]
fn a_refused_read_is_reported_although_the_input_is_swallowed_too() {
    let script = r#"if tr -d ' \n' < "$1" | grep -q '^inicioleer'; then echo error: undeclared; exit 1; fi
        head -n 1 | microc run "$1""#;
    let folder = Folder::with("run.sh", script);
    let command = "microc grade --random 0 --skip limits -- sh run.sh {}";
    let report = unwrapped(&folder.sh(command).fails(1, "").stdout);
    assert!(report.contains("only its first `leer` gets a number"), "{report}");
    assert!(report.contains("`leer` of a name that has had no assignment"), "{report}");
}

#[test]
fn an_output_that_the_user_already_has_is_graded_and_left_as_it_is() {
    let folder = with_student();
    folder.write("salida.txt", "my notes");
    for name in ["salida.txt", "./salida.txt"] {
        let report = folder.sh(&format!("microc grade --random 0 -- ./micro {{}} {name}")).ok();
        assert!(report.ends_with(" 78/78\n"), "{report}");
    }
    assert_eq!(folder.read("salida.txt"), b"my notes");
}

#[test]
fn an_old_output_is_not_taken_for_a_file_that_the_compiler_needs() {
    let folder = Folder::with("code.txt", "Store 1, old");
    // With Spanish keywords this writes nothing, so `cat` names the missing file.
    let script = "grep -q begin \"$1\" && microc show tac \"$1\" -o code.txt; cat code.txt";
    folder.write("run.sh", script);
    let report = folder.sh("microc grade --random 0 --skip limits -- sh run.sh {}").stdout;
    assert!(report.contains("three-address code") && !report.contains("own files"), "{report}");
}

#[test]
fn a_source_in_place_of_the_braces_is_pointed_out() {
    let folder = Folder::new();
    folder.sh("microc grade -- true resta.mic").fails(1, "in place of `resta.mic`");
    folder.sh("microc grade -- true \"'{}'\"").fails(1, "single quotes");
}

#[test]
fn a_command_that_cannot_run_says_why() {
    let folder = Folder::new();
    folder.sh("microc grade -- ./none {}").fails(2, "cannot run `./none`: no such file");
    folder
        .sh("printf '#!/bin/sh\\r\\n' > crlf; chmod +x crlf; microc grade -- ./crlf {}")
        .fails(2, "ends in CRLF");
    folder.write("micro.c", "int main(void) { return 0; }");
    for name in ["micro.c", "./micro.c"] {
        folder.sh(&format!("microc grade -- {name} {{}}")).fails(2, "compile it first");
    }
    folder
        .sh("microc grade -- ./micro -encodedCommand '' -inputFormat xml -outputFormat text")
        .fails(2, "put them in quotes");
}

#[test]
fn another_language_is_named_and_its_reply_shown() {
    let folder = with_student();
    let report = folder.sh("FAULT=header STYLE=noisy microc grade ./micro {}").fails(1, "").stdout;
    let report = unwrapped(&report);
    assert!(
        report.starts_with("Not judged: it reports an error for a tiny right program"),
        "{report}"
    );
    assert!(report.contains("Error Sintáctico") && !report.contains("total"), "{report}");
}

#[test]
fn code_for_the_assignments_does_not_show_that_it_knows_the_keywords() {
    let script = "STYLE='english recovers' microc grade --keywords es ./micro {}";
    let report = with_student().sh(script).fails(1, "").stdout;
    assert!(report.starts_with("Not judged"), "{report}");
}

#[test]
fn a_scanner_with_no_parser_is_not_judged() {
    let script = "FAULT=lexer STYLE='kinds verdict' microc grade ./micro {}";
    let report = with_student().sh(script).fails(1, "").stdout;
    assert!(report.starts_with("Not judged: it reads the program"), "{report}");
}

#[test]
fn what_fails_the_first_program_is_shown_as_plain_text() {
    let folder = Folder::new();
    let echo = "microc grade --via argument sh -c 'cat {} -; printf \"\\033]0;x\\007\\233!\"'";
    let report = folder.sh(echo).fails(1, "").stdout;
    assert!(report.contains("command      sh -c cat p.m"), "{report}");
    assert!(!report.contains(|c: char| c.is_control() && c != '\n'), "{report}");

    let cases = not_passed(&folder, "microc grade --via stdin --keywords es --format json -- yes");
    assert_eq!([&cases[0]["group"], &cases[0]["failure"]], ["first program", "hang"]);
    assert_eq!(cases[0]["judged"], false);
}
