//! `nasm` is the judge of the built-in assembler.

#[path = "../../../tests/suite/tools.rs"]
mod tools;

use std::io::Write;
use std::process::Command;

use super::{Assembled, Assembler, Target};
use crate::diagnostic::Locale;
use crate::execution::Options;
use crate::micro::Program;
use crate::x86::{Origin, write_for_assembler, write_listing};

const VARIABLES: u32 = 1 << 28;
const START: &str = "default rel\nsection .bss\nv_a: resq 1\nsection .text\n_start:\n";

fn assembled(listing: &str) -> std::io::Result<Assembled> {
    let mut assembler = Assembler::new(Target::Linux).unwrap();
    assembler.prepare_for(listing.len());
    assembler.write_all(listing.as_bytes())?;
    assembler.finish()
}

/// Has `nasm` make a flat image at the same addresses, so that every byte can be compared.
fn assert_same_as_nasm(listing: &str) {
    let runtime = Target::Linux.runtime().unwrap();
    let text = runtime.program_text();
    let bss = VARIABLES + runtime.program_bss();
    let mut flat = format!(
        "bits 64\norg {text}\nsection .text align=1\nsection .rodata follows=.text align=1\nsection .bss start={bss}\n",
    );
    for (name, address) in runtime.functions {
        flat += &format!("section .text\n{name} equ $$ - {}\n", text - address);
    }
    let is_for_ld = |line: &str| line.starts_with("extern") || line.starts_with("section .note");
    flat.extend(listing.split_inclusive('\n').filter(|line| !is_for_ld(line)));
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("flat.asm"), flat).unwrap();
    let nasm = Command::new("nasm").arg("flat.asm").current_dir(&folder).output().unwrap();
    assert_eq!(String::from_utf8_lossy(&nasm.stderr), "");

    let theirs = std::fs::read(folder.path().join("flat")).unwrap();
    let mut program = assembled(listing).unwrap();
    program.place_variables(VARIABLES);
    let ours = [&program.code[text as usize..], &program.rodata].concat();
    let first_difference = ours.iter().zip(&theirs).position(|(ours, theirs)| ours != theirs);
    assert_eq!((first_difference, ours.len()), (None, theirs.len()));
}

#[test]
fn every_instruction_form_matches_nasm() {
    if !tools::have(&["nasm"]) {
        return;
    }
    let registers: Vec<_> = "rax rcx rdx rbx rsp rsi rdi r12 r13 r14 r15".split(' ').collect();
    let narrow = [0, 1, -1, 127, 128, -128, -129, i32::MAX, i32::MIN].map(|n| n.to_string());
    let wide = [1 << 31, (1 << 32) - 1, 1 << 32, -(1 << 31) - 1, i64::MAX, i64::MIN];
    let mut listing = format!("{START}\tcqo\n");
    for target in &registers {
        for source in
            registers.iter().copied().chain(narrow.iter().map(String::as_str)).chain(["[v_a]"])
        {
            listing.extend(
                ["mov", "add", "sub", "imul"].map(|verb| format!("\t{verb} {target}, {source}\n")),
            );
        }
        listing.extend(wide.map(|value| format!("\tmov {target}, {value}\n")));
        listing.extend(registers.iter().map(|other| format!("\ttest {target}, {other}\n")));
        listing += &format!(
            "\tmov [v_a], {target}\n\tidiv {target}\n\tneg {target}\n\tlea {target}, [texts]\n"
        );
    }
    listing.extend(narrow.map(|value| format!("\tmov qword [v_a], {value}\n")));
    for verb in ["call", "jmp near", "jo near", "jz near"] {
        listing += &format!("\t{verb} _start\n\t{verb} label_1\n");
    }
    assert_same_as_nasm(&(listing + "label_1:\nsection .rodata\ntexts: db \"añ; o\", 34, 0\n"));
}

#[test]
fn whole_programs_match_nasm() {
    if !tools::have(&["nasm"]) {
        return;
    }
    let operands = ["a", "7", "300", "5000000000", "(- b)", "(a * b)", "(b | 1 | a / b)"];
    let mut text = "begin read(a, b);\n".to_owned();
    for (left, right) in operands.iter().flat_map(|left| operands.map(|right| (left, right))) {
        for operator in ["+", "-", "*", "/"] {
            let deep =
                format!("{}{left} {operator} {right}{}", "a * a - (".repeat(6), ")".repeat(6));
            text += &format!("c := {left}; b := {left} {operator} {right}; write({deep});\n");
        }
    }
    text += "end";
    for fold in [false, true] {
        let origin = Origin::new("a\"ñ.mic", Locale::Spanish);
        let mut listing = Vec::new();
        let program = Program::new(&text, Options { fold, ..Options::default() });
        assert!(!write_listing(program, origin, &mut listing).0.has_errors());
        assert_same_as_nasm(std::str::from_utf8(&listing).unwrap());

        // The assembler is given that same text, without its comments and empty lines.
        let mut short = Vec::new();
        write_for_assembler(program, origin, &mut short).1.unwrap();
        let short = String::from_utf8(short).unwrap();
        let listing = String::from_utf8(listing).unwrap();
        let code = listing.lines().filter(|line| !line.is_empty() && !line.starts_with(';'));
        assert!(code.eq(short.lines().filter(|line| !line.is_empty())));
    }
}

#[test]
fn anything_else_is_refused() {
    assert!(assembled(&format!("{START}\tneg rax\n")).is_ok());
    for line in [
        "\tpush rax",
        "\tmov eax, 1",
        "\tmov r8, 1",
        "\tjo near overflow_2",
        "\tadd rax, 2147483648",
        "\tmov qword [v_a], 2147483648",
        "\tmov rax, 9223372036854775808",
        "\tmov [v_a], [v_a]",
        "\tjmp _start",
        "\tcall label_9",
        "_start:",
        "rax:",
        "; joined to the next line \\",
        "extern printf",
        "section .data",
    ] {
        assert!(assembled(&format!("{START}{line}\n")).is_err(), "{line}");
    }
}
