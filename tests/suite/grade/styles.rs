//! What a sound compiler may choose without losing marks.

use super::{full_marks, not_passed, unwrapped, with_student};

#[test]
fn every_spelling_of_code_gets_full_marks() {
    let folder = with_student();
    for (style, learnt) in [
        ("", "`inicio`, and prints three-address code."),
        ("english spaces fold", "`begin`, and prints"),
        ("noisy zero", "a message such as `Error Sintáctico`"),
        ("subs", "sub=SUBS A B R"),
        ("dump", "add=Suma A B R"),
        ("tuples", "add=Suma A B R"),
        ("columns", "add=Suma A B R"),
        ("brackets", "add=Suma A B R"),
        (
            "novel backwards",
            "store=PON R A, add=JUNTA R A B, write=DA A, read=PIDE R, sub=QUITA R A B",
        ),
    ] {
        let report = full_marks(&folder, style, "-- ./micro {}");
        assert!(report.contains(learnt) && !report.contains("Note"), "{style}\n{report}");
    }
}

#[test]
fn every_way_to_run_and_to_refuse_gets_full_marks() {
    let folder = with_student();
    for (style, learnt) in [
        ("run noisy zero", "`inicio`, and runs them."),
        ("run english wordless zero", "a message such as `Eso no va`"),
        ("run mute", "refusal exit code 1 "),
        ("run waits", "and runs them."),
        ("run mimic", "and runs them."),
        ("run mimic stdin", "and runs them."),
        ("run greedy", "only its first `leer` gets a number"),
    ] {
        let report = full_marks(&folder, style, "-- ./micro {}");
        assert!(report.contains(learnt), "{style}\n{report}");
    }
}

#[test]
fn microc_itself_gets_full_marks() {
    let folder = with_student();
    for (arguments, learnt) in [
        ("-- microc show tac -O -", "prints three-address code"),
        ("--keywords en --mode run -- microc run {}", "`begin`, and runs them"),
        ("-- microc run -", "given as assignments"),
        ("-- microc {} -o {out}", "the executable `out`, which is run"),
    ] {
        let report = full_marks(&folder, "", arguments);
        assert!(report.contains(learnt), "{arguments}\n{report}");
    }
}

#[test]
fn what_is_only_doubtful_is_a_note() {
    let folder = with_student();
    let report = full_marks(&folder, "bare lexical seven", "-- ./micro {}");
    for note in [
        "declares no variables",
        "does not end with an instruction such as `Halt`",
        "exits with code 7",
        "calls a syntax error lexical in 24 of the cases",
        "names the wrong line",
    ] {
        assert!(report.contains(note), "{note}\n{report}");
    }
    assert!(full_marks(&folder, "forgetful", "-- ./micro {}").contains("name more than once"));
    assert!(full_marks(&folder, "mirror", "-- ./micro {}").contains("variable before the value"));
    assert!(full_marks(&folder, "run joined", "-- ./micro {}").contains("nothing between them"));
    assert!(full_marks(&folder, "mute zero", "-- ./micro {}").contains("with no message"));
}

#[test]
fn a_verdict_alone_passes_only_when_it_is_asked_for() {
    let folder = with_student();
    full_marks(&folder, "verdict zero wordless", "--mode verdict -- ./micro {}");
    let report = folder.sh("STYLE=verdict microc grade -- ./micro {}").fails(1, "").stdout;
    let report = unwrapped(&report);
    assert!(report.contains("is judged only on what it accepts and refuses"), "{report}");
    assert!(report.contains("No result was checked"), "{report}");
    assert!(report.ends_with("total 107/108 (1 not judged)"), "{report}");

    let script = "STYLE=verdict FAULT=operand microc grade --mode verdict --format json ./micro {}";
    let cases = not_passed(&folder, script);
    assert_eq!([&cases[0]["case"], &cases[0]["failure"]], ["missing right operand", "accepted"]);
}

#[test]
fn a_line_that_cannot_be_read_is_shown_and_not_judged() {
    let folder = with_student();
    let cases = not_passed(&folder, "STYLE=increment microc grade --format json -- ./micro {}");
    for case in &cases {
        assert!(case["judged"] == false && case.get("failure").is_none(), "{case}");
    }
    assert_eq!(cases[0]["cause"], "not judged: the line `Siguiente a,Temp&1,` cannot be read");
}

#[test]
fn a_linker_that_fails_is_not_held_against_the_compiler() {
    let script = "STYLE='verdict linker' microc grade --random 0 --format json -- ./micro {}";
    let cases = not_passed(&with_student(), script);
    assert!(cases.len() == 1 && cases[0]["judged"] == false, "{cases:#?}");
    assert!(cases[0]["cause"].as_str().unwrap().contains("`/usr/bin/ld: cannot find -lc`"));
}

#[test]
fn code_that_lacks_operands_is_pointed_out() {
    let script = "FAULT=hollow microc grade --random 0 --format json -- ./micro {}";
    let cases = not_passed(&with_student(), script);
    assert!(cases[0]["cause"].as_str().unwrap().contains("looks like three-address code"));
}

#[test]
fn a_trace_that_sounds_like_an_error_is_no_fault() {
    let script = "STYLE=trace microc grade --random 0 --format json -- ./micro {}";
    let cases = not_passed(&with_student(), script);
    assert!(cases.len() == 1 && cases[0]["judged"] == false, "{cases:#?}");
}

#[test]
fn flags_override_what_would_be_learnt() {
    let folder = with_student();
    let grade = |flags| folder.sh(&format!("FAULT=swap microc grade {flags} -- ./micro {{}}"));
    grade("--instruction 'sub=Restar B,A,R'").ok();
    grade("--skip association,parentheses --skip programas-al-azar").ok();
    grade("--instruction 'sub=Restar A,R'").fails(2, "each of these once: A, B, R");
    grade("--skip nothing").fails(2, "long-names, layout");
    grade("--source ../p.m").fails(2, "inside the folder");
    for flags in ["--mode run", "--keywords en", "--mode tac --writes none.txt", "--via file"] {
        assert!(grade(flags).fails(1, "").stdout.starts_with("Not judged"), "{flags}");
    }
}
