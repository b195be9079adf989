//! What must be found in a faulty compiler, and how it is reported.

use serde_json::Value;

use super::{not_passed, unwrapped, with_student};
use crate::support::Folder;
use crate::tools::have;

fn failures(folder: &Folder, fault: &str, style: &str) -> Vec<Value> {
    let flags = "--random 2 --format json";
    not_passed(folder, &format!("FAULT={fault} STYLE='{style}' microc grade {flags} ./micro {{}}"))
}

fn causes(cases: &[Value]) -> usize {
    cases.iter().filter(|case| case.get("smallest").is_some()).count()
}

#[test]
fn each_fault_is_caught_as_one_cause() {
    let folder = with_student();
    for (fault, style, first_case, failure) in [
        ("association", "zero", "minus then minus", "wrong result"),
        ("association", "run english", "minus then minus", "wrong result"),
        ("swap", "novel", "order of operands", "wrong result"),
        ("misnamed", "", "order of operands", "wrong result"),
        ("operand", "run zero", "missing right operand", "accepted"),
        ("after", "noisy zero", "text after the last word", "accepted"),
        ("lax", "zero", "missing semicolon after reading", "accepted"),
        ("prefix", "run", "names that start alike", "wrong result"),
        ("short", "run", "32 that differ in the last", "wrong result"),
        ("buffer", "", "33 characters", "crash"),
        ("fragile", "", "33 characters", "crash"),
        ("digits", "", "40 digits", "crash"),
        ("full", "run", "60 variables", "crash"),
        ("tab", "zero", "tabs and blank lines", "refused"),
        ("misspelt", "zero", "31 characters", "refused"),
        ("binary", "run", "capitals in names", "refused"),
        ("comment", "english", "at the end of the file", "refused"),
    ] {
        let cases = failures(&folder, fault, style);
        assert_eq!([&cases[0]["case"], &cases[0]["failure"]], [first_case, failure], "{fault}");
        assert_eq!(causes(&cases), 1, "{fault}: {cases:#?}");
    }
}

#[test]
fn a_habit_is_one_finding_and_the_rest_is_judged() {
    let folder = with_student();
    for (fault, style, cause, cases_lost) in [
        ("undeclared", "", "it fails on `leer` of a name that has had no assignment", 1),
        ("undeclared", "run zero", "it fails on `leer` of a name that has had no assignment", 1),
        ("newline", "zero", "it fails on a line end after `fin`", 1),
        ("blank", "noisy", "it fails on a space", 1),
        ("letter", "", "it fails on a name of one letter", 1),
        ("upper", "run", "it takes names only in capitals", 1),
        ("period", "run", "it fails on right programs, unless `.` follows `fin`", 1),
        ("marker", "zero", "it fails on right programs, unless `FDT` follows `fin`", 1),
        ("sentinel", "english", "it fails on right programs, unless `$` follows `end`", 1),
        ("title", "", "it takes the keywords only with a capital first letter", 1),
        ("equals", "run", "it wants `=` in place of `:=`", 2),
        ("dense", "zero", "it fails on a space, and on a tab", 1),
        ("swallows", "", "it fails on two tokens with no space between them", 2),
        ("branch", "run", "it fails on a name of one letter", 1),
        ("dumb", "run dump", "`escribir` does not work", 3),
        ("comma", "", "its code has no comma before a temporary", 1),
        ("names", "run", "it fails on `escribir` of an expression", 1),
        ("reversed", "", "it fails on `leer` of several names", 1),
        ("deaf", "run", "`leer` does not work", 3),
    ] {
        let cases = failures(&folder, fault, style);
        assert!(cases.iter().all(|case| case["cause"] == cause), "{fault}: {cases:#?}");
        assert_eq!(cases.len(), cases_lost, "{fault}: {cases:#?}");
    }
}

#[test]
fn a_compiler_that_gets_the_first_program_wrong_is_judged_on_its_results() {
    let folder = with_student();
    for (fault, style, mode) in
        [("stale", "", "tac"), ("amnesia", "run", "run"), ("amnesia", "run stdin", "run")]
    {
        let cases = failures(&folder, fault, style);
        let first = [&cases[0]["case"], &cases[0]["failure"], &cases[0]["mode"]];
        assert_eq!(first, ["plain program", "wrong result", mode], "{fault}");
        assert!(cases.iter().all(|case| case["cause"] == "the result is wrong"), "{cases:#?}");
    }
}

#[test]
fn a_refusal_in_one_language_and_a_crash_in_the_other_are_both_told() {
    let script = "microc grade -- sh -c 'grep -q begin $0 && kill -ABRT $$; echo syntax error' {}";
    let report = unwrapped(&Folder::new().sh(script).fails(1, "").stdout);
    assert!(report.contains("in one language and crashes on it in the other"), "{report}");
}

#[test]
fn a_refused_second_read_is_not_put_down_to_the_input() {
    let cases = failures(&with_student(), "single", "run");
    let case = cases.iter().find(|case| case["case"] == "read again").unwrap();
    assert_eq!(case["failure"], "refused");
}

#[test]
fn two_habits_that_hide_each_other_are_both_found() {
    let script = "FAULT=shout,dollar STYLE=english microc grade --random 0 ./micro {}";
    let report = unwrapped(&with_student().sh(script).fails(1, "").stdout);
    for part in ["start with `BEGIN`", "only in capitals", "unless `$` follows", "total 81/82"] {
        assert!(report.contains(part), "{part}\n{report}");
    }
}

#[test]
fn a_compiler_that_takes_only_the_simplest_programs_is_judged_on_those() {
    let cases = failures(&with_student(), "wrapped", "verdict zero kinds");
    assert_eq!([&cases[0]["case"], &cases[0]["failure"]], ["plain program", "refused"]);
    for case in cases.iter().filter(|case| case["judged"] == true) {
        assert!(case["got"].as_str().unwrap().ends_with(":\nError Sintáctico"), "{case}");
    }
}

#[test]
fn an_error_after_every_program_accuses_it_of_nothing_else() {
    let cases = failures(&with_student(), "complains", "run zero");
    assert_eq!(cases[0]["cause"], "it reports an error on right programs");
    assert!(cases.len() < 10 && cases[1..].iter().all(|it| it["judged"] == false), "{cases:#?}");
}

#[test]
fn a_semantic_error_on_a_right_program_is_a_refusal() {
    let cases = failures(&with_student(), "newest", "verdict zero");
    assert_eq!([&cases[0]["case"], &cases[0]["failure"]], ["plain program", "refused"]);
    for case in cases.iter().filter(|case| case["judged"] == true) {
        assert!(case["got"].as_str().unwrap().contains("ERROR SEMANTICO"), "{case}");
    }
}

#[test]
fn a_trace_of_assignments_is_not_taken_for_writing() {
    let folder = with_student();
    for (fault, cause) in
        [("dumb", "`escribir` does not work"), ("names", "it fails on `escribir` of an expression")]
    {
        let cases = failures(&folder, fault, "run watch");
        assert!(cases.iter().all(|case| case["cause"] == cause), "{fault}: {cases:#?}");
    }
}

#[test]
fn a_fault_in_second_assignments_hides_no_other() {
    let cases = failures(&with_student(), "once,association", "run");
    let chain = cases.iter().find(|case| case["case"] == "minus then minus").unwrap();
    assert!(causes(&cases) == 2 && chain.get("smallest").is_some(), "{cases:#?}");
}

#[test]
fn a_fault_in_copies_is_not_blamed_for_programs_that_have_none() {
    let folder = with_student();
    let cases = failures(&folder, "copy,short", "run");
    let names = cases.iter().find(|case| case["case"] == "32 that differ in the last").unwrap();
    assert!(causes(&cases) == 2 && names.get("smallest").is_some(), "{cases:#?}");

    let cases = failures(&folder, "copy,names", "run");
    assert!(cases.iter().all(|case| case["case"] != "one line"), "{cases:#?}");
}

#[test]
fn a_wrong_result_is_shown_even_after_long_prompts() {
    let cases = failures(&with_student(), "association", "run polite");
    assert!(cases[0]["got"].as_str().unwrap().contains("Valor de c: => "), "{}", cases[0]);
}

#[test]
fn an_exception_in_python_is_a_crash_unless_it_was_raised() {
    if !have(&["python3"]) {
        return;
    }
    let folder = with_student();
    folder.sh("mkdir t; echo 'inicio a := ; fin' > t/mal.m").ok();
    let grade = |code: &str| {
        folder.write("micro.py", code);
        folder.sh("microc grade --timeout 60 --programs t sh -c '~/micro {} || python3 ~/micro.py'")
    };
    assert!(grade("{}['a']").fails(1, "").stdout.contains("a crash (KeyError)"));
    let report = grade("\n\n\n\n\nraise NameError('no')").fails(0, "").stdout;
    assert!(report.contains("does not catch") && !report.contains("wrong line"), "{report}");
}

#[test]
fn the_report_teaches_and_is_the_same_for_a_seed() {
    let folder = with_student();
    let report = |fault, flags| {
        let script = format!("FAULT={fault} STYLE=noisy microc grade {flags} -- ./micro {{}}");
        folder.sh(&script).fails(1, "").stdout
    };
    let spanish = report("association", "--messages es");
    for part in [
        "asociatividad: el resultado es incorrecto (",
        "  programa     inicio\n",
        "con este código:\n",
        "asociatividad          3/7  ✗",
    ] {
        assert!(spanish.contains(part), "{spanish}");
    }
    assert!(spanish.lines().count() < 40 && !spanish.contains("token "), "{spanish}");
    assert_eq!(spanish, report("association", "--messages es"));
    assert_ne!(spanish, report("association", "--messages es --seed 2"));
    assert!(report("tab", "--random 0").contains("\\tinicio"));
    folder.converse("microc grade -- ./micro {}").sees(" 0/108").sees("total");
}

#[test]
fn a_teachers_programs_come_with_their_input() {
    let folder = with_student();
    folder.sh("mkdir t; echo 9 4 > t/resta.in").ok();
    folder.write("t/resta.mic", "inicio leer(a, b); c := a + 1; escribir(c - b - 1, c); fin");
    folder.write("t/mal.m", "inicio\n a := ;\nfin");
    let ran = folder.sh("STYLE=english microc grade --programs t -- ./micro {}");
    assert!(ran.fails(0, "`t/mal.m` has an error on line 2").stdout.ends_with("2/2\n"));

    let script = "FAULT=association STYLE=run microc grade --format json --programs t ./micro {}";
    let case = &not_passed(&folder, script)[0];
    assert_eq!([&case["case"], &case["input"], &case["expected"]], ["t/resta.mic", "9 4", "5 10"]);
    folder
        .sh("echo 9 > t/resta.in; microc grade --programs t -- ./micro {}")
        .fails(2, "`t/resta.mic` cannot be judged");
}

#[test]
fn a_teachers_program_that_writes_nothing_is_judged_by_its_variables() {
    let folder = with_student();
    folder.sh("mkdir t; echo 'inicio a := 9000; b := a - 2000; fin' > t/p.m").ok();
    for (style, expected) in [("", "` at the end"), ("run", "7000")] {
        let script = format!("STYLE={style} microc grade --programs t -- ./micro {{}}");
        folder.sh(&script).ok();
        let report = folder.sh(&format!("FAULT=swap {script}")).fails(1, "").stdout;
        assert!(unwrapped(&report).contains(expected), "{report}");
    }
}
