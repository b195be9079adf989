//! What a build makes, and the external tools that it can use.

use object::LittleEndian as LE;
use object::elf::{PF_W, PF_X, PT_DYNAMIC, PT_GNU_STACK, PT_INTERP};
use object::read::elf::{ElfFile64, ProgramHeader};

use crate::support::{Folder, MICROC, SUM};
use crate::tools::have;

fn assert_static_and_never_writable_code(executable: &[u8]) {
    let file = ElfFile64::<LE>::parse(executable).unwrap();
    let segments = file.elf_program_headers();
    for segment in segments {
        assert!(![PT_INTERP, PT_DYNAMIC].contains(&segment.p_type(LE)));
        assert_ne!(segment.p_flags(LE) & (PF_W | PF_X), PF_W | PF_X);
    }
    assert!(segments.iter().any(|segment| segment.p_type(LE) == PT_GNU_STACK));
}

#[test]
fn the_default_build_needs_no_tool() {
    let folder = Folder::with("suma.mic", SUM);
    let script = format!("PATH= {MICROC} suma.mic && ./suma 3 4 && echo '5 6' | ./suma");
    assert_eq!(folder.sh(&script).ok(), "7\n11\n");
    assert_static_and_never_writable_code(&folder.read("suma"));
    assert!(folder.read("suma").len() <= 12 << 10);
}

#[test]
fn nasm_and_ld_run_in_a_folder_that_goes_away() {
    if !have(&["nasm", "ld"]) {
        return;
    }
    let folder = Folder::with("suma.mic", SUM);
    let ran =
        folder.sh("mkdir t; TMPDIR=t microc -v --assembler nasm suma.mic && rmdir t && ./suma 3 4");
    let tools: Vec<_> = ran.stderr.lines().map(|line| line.split(' ').next().unwrap()).collect();
    assert_eq!((tools, &*ran.stdout), (vec!["nasm", "ld"], "7\n"));
    assert_static_and_never_writable_code(&folder.read("suma"));
}

#[test]
fn a_missing_tool_is_named_and_a_failing_one_is_quoted() {
    let folder = Folder::with("suma.mic", SUM);
    let build = format!("PATH=$PWD/bin {MICROC} --assembler nasm suma.mic");
    let fake_nasm = |body| {
        format!("mkdir -p bin; printf '#!/bin/sh\\n{body}' > bin/nasm; chmod +x bin/nasm; {build}")
    };
    folder.sh(&build).fails(2, "apt install nasm");
    folder.sh(&fake_nasm("exit 0")).fails(2, "apt install binutils");
    folder
        .sh(&fake_nasm("echo out of ink >&2; exit 9"))
        .fails(2, "out of ink\nerror: `nasm` failed");
}

#[test]
fn any_file_name_stays_text() {
    if !have(&["nasm", "ld"]) {
        return;
    }
    for name in
        ["a\"b'c`d.mic", "%d%s%line.mic", "año.mic", "a\nb.mic", "a\\", "$(true) {line}.mic"]
    {
        let folder = Folder::with(name, "inicio escribir(1 / 0); fin");
        for flag in ["--assembler=builtin", "--assembler=nasm", "-g"] {
            folder.microc(&[flag, name, "-o", "p"]).ok();
            let message = format!("{}:1: error: division by zero\n", name.replace('\n', "\\n"));
            assert_eq!(folder.sh("./p").fails(3, "").stderr, message, "{flag}");
        }
    }
}

#[test]
fn the_same_source_gives_the_same_bytes() {
    if have(&["nasm", "ld"]) {
        let script = "for f in -O -S -g --assembler=nasm; do microc $f s.mic -o a; microc $f s.mic -o b; cmp a b; done";
        assert_eq!(Folder::with("s.mic", SUM).sh(script).ok(), "");
    }
}

#[test]
fn the_listing_quotes_each_statement_and_nothing_else() {
    let source = "inicio a := 1; b := -- ends in a backslash \\\n a + 2;\nescribir(b); fin";
    let listing = Folder::with("p.mic", source).sh("microc -S -o - p.mic").ok();
    let comments: Vec<_> = listing.lines().skip(1).filter(|line| line.starts_with(';')).collect();
    assert_eq!(comments, ["; 1: a := 1;", "; 1: b := a + 2;", "; 3: escribir(b);", "; 3: fin"]);
    assert!(listing.contains("add rbx, 2\n"), "{listing}");
}

#[test]
fn an_executable_keeps_the_language_it_was_built_with() {
    let folder = Folder::with("p.mic", "begin write(1 / 0); end");
    folder
        .sh("LANG=es_AR.UTF-8 microc p.mic && LANG=en_US ./p")
        .fails(3, "p.mic:1: error: división por cero");
}
