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
