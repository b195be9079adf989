//! Writing a build or a document loses nothing.

use crate::support::{Folder, SUM};

#[test]
fn the_output_is_named_after_the_source_in_the_current_folder() {
    let folder = Folder::with("suma", SUM);
    let script = "mkdir d o; cp suma d/a.b.txt; cd o; microc ../d/a.b.txt; microc -S ../d/a.b.txt
        microc ../suma; microc - < ../suma; ls";
    assert_eq!(folder.sh(script).ok(), "a.b\na.b.asm\na.out\nsuma.out\n");
}

#[test]
fn the_source_is_never_replaced() {
    for script in [
        "microc s.asm -o s.asm",
        "microc -S s.asm",
        "mkdir d; microc s.asm -o d/../s.asm",
        "ln -s s.asm s; microc s.asm",
        "ln s.asm hard; microc s.asm -o hard",
        "ln -s s.asm link.mic; microc link.mic -o s.asm",
        "microc - -o s.asm < s.asm",
    ] {
        let folder = Folder::with("s.asm", SUM);
        folder.sh(script).fails(2, "is the source itself");
        assert_eq!(folder.read("s.asm"), SUM.as_bytes(), "{script}");
    }
}

#[test]
fn a_failed_build_leaves_the_previous_one() {
    let folder = Folder::with("s.mic", SUM);
    folder.write("bad.mic", "inicio a := 1; b := ; fin");
    folder.write("old", "previous");
    folder.sh("microc bad.mic -o old").fails(1, "M201");
    folder.sh("microc -S bad.mic -o old").fails(1, "M201");
    folder.sh("ulimit -f 1; microc s.mic -o old").fails(2, "too large");
    folder.sh("ulimit -f 0; microc -S s.mic -o old").fails(2, "too large");
    assert_eq!(folder.read("old"), b"previous");
    assert_eq!(folder.names(), ["bad.mic", "old", "s.mic"]);
    assert_eq!(folder.sh("microc -S -o - bad.mic").fails(1, "M201").stdout, "");
}

#[test]
fn a_running_executable_can_be_rebuilt() {
    let folder = Folder::with("p.mic", "inicio escribir(1); leer(a); escribir(a); fin");
    folder.write("q.mic", "inicio escribir(2); fin");
    let script = "microc p.mic; coproc ./p; exec 5<&${COPROC[0]}; read -u 5 first
        microc q.mic -o p; ./p; echo 3 >&${COPROC[1]}; cat <&5; rm p.mic q.mic; ls -A";
    assert_eq!(folder.sh(script).ok(), "2\n3\np\n");
}

#[test]
fn pipes_devices_and_links_are_written_through() {
    let folder = Folder::with("s.mic", SUM);
    let script = "set -e; mkfifo pipe; cat pipe > got & microc s.mic -o pipe; wait; test -p pipe
        microc s.mic -o /dev/null; ln -s target link; microc s.mic -o link; test -L link; cmp got target; ./target 1 2";
    assert_eq!(folder.sh(script).ok(), "3\n");
    folder.sh("microc s.mic -o /dev/full").fails(2, "no space left");
}

#[test]
fn file_errors_name_the_file_and_the_cause() {
    let folder = Folder::with("s.mic", SUM);
    folder
        .sh("microc s.mic -o nowhere/s")
        .fails(2, "cannot write `nowhere/s`: no such file or folder");
    folder.sh("mkdir s; microc s.mic").fails(2, "cannot write `s`: it is a folder");
    folder.sh("microc s.mic -o new/").fails(2, "`new/` is written like a folder");
    folder.sh("microc show ast s.mic -o s.mic/").fails(2, "`s.mic/` is written like a folder");
    folder.sh("microc --messages es no.mic").fails(2, "no se puede leer `no.mic`: no existe");
}

#[test]
fn a_closed_pipe_is_no_panic() {
    let folder =
        Folder::with("p.mic", format!("inicio {} fin", "escribir(1234567);".repeat(30_000)));
    for command in ["-S -o -", "trace", "show tac", "show tokens", "show tree"] {
        let script =
            format!("microc {command} p.mic | head -c 1 > /dev/null; echo ${{PIPESTATUS[0]}}");
        assert_eq!(folder.sh(&script).ok(), "2\n", "{command}");
    }
}

#[test]
fn a_name_that_microc_chose_replaces_only_what_a_build_made() {
    for (source, flag, other, content) in [
        ("tp.mic.txt", "", "tp.mic", SUM),
        ("notas.mic", "", "notas", "mis notas"),
        ("run.mic", "", "run", "#!/bin/sh\n"),
        ("p.mic", "-S", "p.asm", "default rel\nglobal _start\n; mine\n"),
        ("p.mic", "--target windows", "p.exe", "MZ is how my notes start"),
    ] {
        let folder = Folder::with(source, SUM);
        folder.write(other, content);
        let build = format!("microc {flag} {source}");
        folder.sh(&format!("chmod +x {other}; {build}")).fails(2, "name the output with `-o`");
        assert_eq!(folder.read(other), content.as_bytes());
        folder.sh(&format!(": > {other}; {build} && {build} && test -s {other}")).ok();
    }
    Folder::with("p.mic", SUM).sh("mkfifo p; microc p.mic").fails(2, "`-o`");
}

#[test]
fn a_named_output_is_replaced_unless_it_is_a_source() {
    let folder = Folder::with("dos.mic", SUM);
    for name in ["uno.mic", "UNO.M", "p.ci", "p.mrb", "tp.mic.txt"] {
        folder.write(name, "kept");
        folder.sh(&format!("microc -o {name} dos.mic")).fails(2, "is a source file");
        folder
            .sh(&format!("ln -sf {name} link; microc -S -o link dos.mic"))
            .fails(2, "source file");
        assert_eq!(folder.read(name), b"kept");
    }
    assert_eq!(
        folder.sh("echo old > notes.txt; microc dos.mic -o notes.txt; ./notes.txt 1 2").ok(),
        "3\n"
    );
}

#[test]
fn a_descriptor_is_written_to() {
    let folder = Folder::with("s.mic", SUM);
    let expected = format!("before\n{}after\n", folder.sh("microc -S -o - s.mic").ok());
    for (name, number) in
        [("/dev/stdout", 1), ("/dev/stderr", 2), ("/dev/fd/7", 7), ("/proc/self/fd/3", 3)]
    {
        for redirection in [">", ">>"] {
            let script = format!(
                "rm -f log; {{ echo before >&{number}; microc -S s.mic -o {name}; echo after >&{number}; }} {number}{redirection}log; cat log"
            );
            assert_eq!(folder.sh(&script).ok(), expected, "{script}");
        }
    }
    folder.sh("microc -S s.mic -o /dev/fd/9").fails(2, "cannot write `/dev/fd/9`");
}

/// A release build is static, and takes no preloaded library.
#[cfg(debug_assertions)]
#[test]
fn a_failure_on_closing_leaves_the_previous_build() {
    let folder = Folder::with("s.mic", SUM);
    folder.write(
        "quota.c",
        "#include <errno.h>\n#include <fcntl.h>\n\
         int close(int file) { errno = EDQUOT; return -((fcntl(file, F_GETFL) & O_ACCMODE) == O_WRONLY); }",
    );
    let script = "cc -shared -fPIC quota.c -o quota.so; echo old > out; LD_PRELOAD=./quota.so microc s.mic -o out";
    folder.sh(script).fails(2, "no space left");
    assert_eq!((folder.read("out"), folder.names().len()), (b"old\n".to_vec(), 4));
}

#[test]
fn a_listing_says_that_it_will_be_replaced_and_is() {
    let folder = Folder::with("s.mic", SUM);
    let script =
        "set -e; microc -S --messages es s.mic; head -n 1 s.asm; microc -S s.mic; head -n 1 s.asm
        sed -i 1d s.asm; microc -S s.mic; sed -i '1i ; mine' s.asm";
    let notices = folder.sh(script).ok();
    assert!(notices.contains("reemplaza este archivo") && notices.contains("replaces this file"));
    folder.sh("microc -S s.mic").fails(2, "name the output with `-o`");
}

#[test]
fn an_executable_for_windows_needs_its_ending() {
    let folder = Folder::with("s.mic", SUM);
    folder.sh("microc --target windows s.mic -o prog").fails(0, "`.exe`");
    folder.sh("microc --target windows s.mic -o P.EXE; cmp prog P.EXE").ok();
    folder.sh("microc --target windows s.mic -o /dev/null; microc -S --target windows s.mic").ok();
}

/// Each of these prints a document. `s.mic` is `SUM`.
const DOCUMENTS: &[&str] = &[
    "runtime",
    "man",
    "completions bash",
    "trace s.mic",
    "trace --scanner s.mic",
    "show tokens s.mic",
    "show tokens --categories s.mic",
    "show tree s.mic",
    "show tac s.mic",
    "show errors --warnings s.mic",
    "show ll1",
];

#[test]
fn a_file_gets_the_document_that_standard_output_would() {
    let folder = Folder::with("s.mic", SUM);
    for command in DOCUMENTS {
        let printed = folder.sh(&format!("microc {command}")).ok();
        assert_eq!(folder.sh(&format!("microc -o - {command}")).ok(), printed, "{command}");
        assert_eq!(folder.sh(&format!("microc -o out {command}")).ok(), "", "{command}");
        assert_eq!(folder.read("out"), printed.as_bytes(), "{command}");
    }
    assert_eq!(folder.sh("test ! -x out && ls -A").ok(), "out\ns.mic\n");
}

#[test]
fn a_document_is_written_with_the_care_of_a_build() {
    let folder = Folder::with("s.mic", SUM);
    folder.write("other.mic", "kept");
    folder.write("old", "kept");
    for command in DOCUMENTS {
        folder.sh(&format!("microc -o other.mic {command}")).fails(2, "is a source file");
        folder.sh(&format!("microc -o no/out {command}")).fails(2, "cannot write `no/out`");
        folder.sh(&format!("microc -o /dev/full {command}")).fails(2, "no space left");
        folder.sh(&format!("ulimit -f 0; microc -o old {command}")).fails(2, "cannot");
    }
    assert_eq!(folder.sh("cat old other.mic; ls -A").ok(), "keptkeptold\nother.mic\ns.mic\n");
}

#[test]
fn microc_never_replaces_itself() {
    let folder = Folder::with("s.mic", SUM);
    folder.sh("cp s.mic microc.mic; cp $(which microc) .; ln -s microc link").ok();
    folder.sh("./microc microc.mic").fails(2, "is microc itself");
    for command in DOCUMENTS.iter().chain(&["s.mic", "-S s.mic"]) {
        folder.sh(&format!("./microc -o link {command}")).fails(2, "is microc itself");
        folder.sh(&format!("./link -o microc {command}")).fails(2, "is microc itself");
    }
    folder.sh("cmp microc $(which microc)").ok();
}

#[test]
fn the_ending_picks_the_format_unless_one_is_given() {
    let folder = Folder::with("s.mic", SUM);
    for (command, name, format) in [
        ("show tree s.mic", "t.SVG", "svg"),
        ("show ast s.mic", "t.dot", "dot"),
        ("show automaton", "t.gv", "dot"),
        ("show symbols s.mic", "t.json", "json"),
        ("trace s.mic", "t.md", "markdown"),
        ("trace s.mic", "t.txt", "text"),
    ] {
        let script = format!(
            "microc {command} -o {name} && microc {command} --format {format} | cmp - {name} &&
             microc {command} --format text -o {name} && microc {command} | cmp - {name}"
        );
        folder.sh(&script).ok();
    }
    folder.sh("microc show tree s.mic -o no.png").fails(2, "asks for the format `png`");
    folder.sh("microc trace s.mic -o no.svg").fails(2, "asks for the format `svg`");
    folder.sh("microc show tac s.mic -o no.svg").fails(2, "its formats are `text`");
    assert!(folder.names().iter().all(|name| !name.starts_with("no.")));
}

#[test]
fn no_document_gets_a_name_that_promises_something_else() {
    let folder = Folder::with("s.mic", SUM);
    for command in DOCUMENTS.iter().chain(&["compare s.mic s.mic", "grade -- true"]) {
        folder.sh(&format!("microc -o new.pdf {command}")).fails(2, "asks for the format `pdf`");
        for name in ["new.mic", "new.CI", "new.mic.txt"] {
            folder.sh(&format!("microc -o {name} {command}")).fails(2, "is named like a source");
        }
    }
    folder.sh("microc compare s.mic s.mic -o new.json").fails(2, "asks for the format `json`");
    folder.sh("microc show tac s.mic --format text -o new.m").fails(2, "is named like a source");
    assert_eq!(folder.names(), ["s.mic"]);
}

#[test]
fn a_document_replaces_neither_its_source_nor_a_file_when_there_is_none_to_write() {
    let folder = Folder::with("s.txt", SUM);
    folder.sh("microc trace s.txt -o s.txt").fails(2, "this command uses");
    folder.sh("microc show tac - -o s.txt < s.txt").fails(2, "this command uses");
    folder.sh("echo inicio | microc show tac - -o s.txt").fails(1, "error");
    assert_eq!(folder.read("s.txt"), SUM.as_bytes());
}

#[test]
fn a_file_takes_nothing_from_the_terminal() {
    let folder = Folder::with("s.mic", SUM);
    folder.converse("stty cols 50 rows 9; microc trace s.mic -o t; echo done").sees("done");
    folder.sh("microc trace s.mic | cmp - t").ok();
}

#[test]
fn a_report_is_saved_but_not_over_what_it_judges() {
    let folder = Folder::with("s.mic", SUM);
    folder.write("mine.sh", "exec microc show tac $1");
    let script = "set -e; mkdir p; cp s.mic p; microc show tac s.mic -o answer
        microc compare s.mic answer -o verdict; microc compare s.mic answer | cmp - verdict
        microc grade --programs p -o marks.json -- sh mine.sh {}; head -c 1 marks.json";
    assert_eq!(folder.sh(script).ok(), "{");
    folder.sh("microc compare s.mic answer -o answer").fails(2, "this command uses");
    folder.sh("microc grade -o mine.sh -- sh mine.sh {}").fails(2, "this command uses");
    for input in ["p/s.txt", "p/s.input", "p/s.in"] {
        let script = format!("echo 3 4 > {input}; microc grade --programs p -o {input} -- true");
        folder.sh(&script).fails(2, "this command uses");
    }
    let script = "mkdir -p c/ana; touch c/ana/m.c; microc grade --class c -o c/ana/m.c -- true";
    folder.sh(script).fails(2, "this command uses");
    folder.sh("microc grade -o no/marks -- touch ~/ran").fails(2, "cannot write `no/marks`");
    folder
        .sh("cp $(which microc) .; ./microc grade -o microc -- true")
        .fails(2, "is microc itself");
    assert!(!folder.path("ran").exists());
}
