//! Signals end a build, and leave nothing behind.

use crate::support::{Folder, SUM};
use crate::tools::have;

/// Starts `microc ARGUMENTS`, signals it once `ready` holds, and gives its status and what is left.
fn signalled(folder: &Folder, arguments: &str, ready: &str, signal: &str) -> String {
    let script = format!(
        "set -m; mkdir -p t; TMPDIR=t PATH=$PWD/bin:$PATH microc {arguments} &
         until {ready}; do :; done; kill -{signal} $!; wait $!; echo $? $(ls -A t) $(ls -A | grep '^.microc')"
    );
    folder.sh(&script).stdout
}

/// This `nasm` waits for a file called `go`.
fn with_slow_nasm() -> Folder {
    let folder = Folder::with("s.mic", SUM);
    folder.write(
        "slow",
        "#!/bin/sh\ntouch ~/started\nuntil [ -e ~/go ]; do sleep 0.01; done\nexec ~/real \"$@\"",
    );
    folder.sh("ln -s $(which nasm) real; install -D slow bin/nasm").ok();
    folder
}

#[test]
fn a_signal_ends_the_tools_and_removes_their_folder() {
    for (signal, status) in [("HUP", "129\n"), ("INT", "130\n"), ("TERM", "143\n")] {
        if have(&["nasm"]) {
            assert_eq!(signalled(&with_slow_nasm(), "-g s.mic", "[ -e started ]", signal), status);
        }
    }
}

#[test]
fn a_signal_while_writing_leaves_no_draft() {
    let folder =
        Folder::with("s.mic", format!("inicio {} fin", "a := 1 + 2 * 3;\n".repeat(1_000_000)));
    assert_eq!(signalled(&folder, "-S s.mic", "compgen -G '.microc*' > /dev/null", "HUP"), "129\n");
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
            until [ -e started ]; do :; done; kill -INT $!; kill -HUP $!; touch go; wait $! && ./s 1 2";
        assert_eq!(with_slow_nasm().sh(script).ok(), "3\n");
    }
}
