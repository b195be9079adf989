//! The manual's scripts for compilers that write MIPS, LLVM IR or C.

use std::fs;

use super::unwrapped;
use crate::support::{Folder, project};
use crate::tools::have;

fn grade_with_recipe(script: &str, compiler: &str) {
    let manual = fs::read_to_string(project("docs/grade-assembly.md")).unwrap();
    let (_, from_recipe) = manual.split_once(&format!("file={script}\n")).unwrap();
    let (recipe, _) = from_recipe.split_once("```").unwrap();
    let folder = Folder::with(script, recipe);
    let compiler = project(&format!("tests/compilers/{compiler}"));
    folder.sh(&format!("mkdir t; cp '{}' micro", compiler.display())).ok();
    folder.write("t/right.m", "inicio leer(a, b); escribir(a - (b - 7), 17 - a); fin");
    folder.write("t/wrong.m", "inicio a := ; fin");

    let grade =
        |command: &str| folder.sh(&format!("microc grade --timeout 60 --programs t {command}"));
    let command = format!("-- sh {script} ./micro \"{{}}\"");
    let report = grade(&command).fails(0, "wrong.m").stdout;
    assert!(report.contains("and runs them") && report.ends_with(" 2/2\n"), "{report}");

    let report = unwrapped(&grade("./micro {}").fails(1, "").stdout);
    assert!(report.contains("the manual has scripts that also run its code"), "{report}");

    folder.sh("sed -i 's/\"sub/\"add/' micro").ok();
    assert!(grade(&command).fails(1, "").stdout.contains("the result is wrong"));

    folder.write("micro", "#!/bin/sh\nkill -SEGV $$");
    assert!(grade(&command).fails(1, "").stdout.contains("SIGSEGV"));
}

#[test]
fn error_messages_in_the_generated_code_are_not_the_compilers() {
    let command = "microc grade --random 0 --skip limits --mode verdict -- microc -S -o - {}";
    assert!(Folder::new().sh(command).ok().contains("writes NASM"));

    let folder = Folder::new();
    for (code, language) in [
        ("global _start\nadd rax, 1 ; error: overflow", "NASM"),
        ("li $v0, 1\n# Error: division por cero", "MIPS"),
    ] {
        folder.write("code", code);
        folder.write("micro.sh", "microc check \"$1\" 2> /dev/null && cat ~/code");
        let command = "microc grade --random 0 --skip limits --mode verdict -- sh micro.sh {}";
        assert!(folder.sh(command).ok().contains(&format!("writes {language}")));
    }
}

#[test]
fn mips_is_run_with_spim() {
    if have(&["spim"]) {
        grade_with_recipe("mips.sh", "to-mips");
    }
}

#[test]
fn c_is_built_with_cc() {
    grade_with_recipe("c.sh", "to-c");
}

#[test]
fn llvm_ir_is_run_with_lli() {
    if have(&["lli"]) {
        grade_with_recipe("llvm.sh", "to-llvm");
    }
}
