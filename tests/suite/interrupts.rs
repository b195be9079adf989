//! Signals end a build, and leave nothing behind.

use crate::support::{Folder, SUM};
use crate::tools::have;

/// Starts `microc ARGUMENTS`, and sends it `signal` once the shell condition `ready` holds. Gives its
/// exit status, followed by any temporary files that it left.
fn signalled(folder: &Folder, arguments: &str, ready: &str, signal: &str) -> String {
    // Without `set -m`, bash makes a background command ignore SIGINT.
    let script = format!(
        "set -m; mkdir -p t; TMPDIR=t PATH=$PWD/bin:$PATH microc {arguments} &
         until {ready}; do kill -0 $! || break; done
         kill -{signal} $!; wait $!; echo $? $(ls -A t) $(ls -A | grep '^.microc')"
    );
    folder.sh(&script).stdout
}

/// A folder whose `nasm` makes the file `started`, and then waits for a line from the pipe `go`.
fn with_waiting_nasm() -> Folder {
    let folder = Folder::with("s.mic", SUM);
    folder.write("waiting", "#!/bin/sh\n: > ~/started\nread line < ~/go\nexec ~/real \"$@\"");
    folder.sh("mkfifo go; ln -s $(which nasm) real; install -D waiting bin/nasm").ok();
    folder
}

#[test]
fn a_signal_ends_the_tools_and_removes_their_folder() {
    if !have(&["nasm"]) {
        return;
    }
    for (signal, status) in [("HUP", "129\n"), ("INT", "130\n"), ("TERM", "143\n")] {
        assert_eq!(signalled(&with_waiting_nasm(), "-g s.mic", "[ -e started ]", signal), status);
    }
}

/// A preloaded `write` sends the signal while the draft exists. A release build is static, and
/// takes no preloaded library.
#[cfg(debug_assertions)]
#[test]
fn a_signal_while_writing_leaves_no_draft() {
    let folder = Folder::with("s.mic", SUM);
    folder.write(
        "hang_up.c",
        "#include <signal.h>\n#include <sys/syscall.h>\n#include <unistd.h>\n\
         ssize_t write(int file, const void *bytes, size_t size) {
             kill(getpid(), SIGHUP);
             return syscall(SYS_write, file, bytes, size);
         }",
    );
    folder.sh("cc -shared -fPIC hang_up.c -o hang_up.so").ok();
    assert_eq!(folder.sh("LD_PRELOAD=./hang_up.so microc -S s.mic; echo $?").stdout, "129\n");
    assert_eq!(folder.names(), ["hang_up.c", "hang_up.so", "s.asm", "s.mic"]);
    assert_eq!(folder.read("s.asm"), folder.sh("microc -S s.mic -o -").ok().as_bytes());
}

#[test]
fn waiting_for_a_pipes_reader_can_be_interrupted() {
    if have(&["nasm", "ld"]) {
        for (signal, status) in [("INT", "130\n"), ("TERM", "143\n")] {
            let folder = Folder::with("s.mic", SUM);
            folder.sh("mkfifo f").ok();
            let ready = "grep -qs '^ld' log && [ -z \"$(ls -A t)\" ]";
            assert_eq!(signalled(&folder, "-v -g s.mic -o f 2> log", ready, signal), status);
        }
    }
}

#[test]
fn an_ignored_signal_stays_ignored() {
    if have(&["nasm", "ld"]) {
        let script = "trap '' INT HUP; PATH=$PWD/bin:$PATH microc -g s.mic &
            until [ -e started ]; do kill -0 $! || exit; done
            kill -INT $!; kill -HUP $!; echo > go; wait $! && ./s 1 2";
        assert_eq!(with_waiting_nasm().sh(script).ok(), "3\n");
    }
}

#[test]
fn a_long_document_can_be_interrupted_and_leaves_the_old_one() {
    let folder = Folder::with("s.mic", format!("inicio {} fin", "a := 1;".repeat(1_000_000)));
    folder.write("old", "kept");
    let ready = "ls -A | grep -q '^.microc'";
    assert_eq!(signalled(&folder, "trace s.mic -o old", ready, "INT"), "130\n");
    assert_eq!(folder.read("old"), b"kept");
}
