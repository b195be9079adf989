//! A build loses nothing.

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
