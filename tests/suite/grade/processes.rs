//! Time limits, Ctrl-C, and what a run leaves behind.

use super::{not_passed, with_student};
use crate::support::Folder;

/// A compiler that never ends, with one child in its group and one that has left it.
const HANG: &str =
    "touch litter; sleep 600 & a=$!; setsid sleep 600 & echo $a $! >> ~/children; wait";
/// Waits until the children are gone, and lists what is left in the temporary folder.
const LEFT: &str = "for child in $(cat children); do
    while grep -qs 'S (sleeping)' /proc/$child/status; do :; done; done; ls -A t";

#[test]
fn nothing_outlives_a_timeout() {
    let folder = Folder::with("hang", HANG);
    let grade = "TMPDIR=t microc grade --via stdin --timeout 0.05 -- sh hang > report";
    let script = format!("mkdir t; touch children; {grade}; head -c 27 report; {LEFT}");
    assert_eq!(folder.sh(&script).ok(), "Not judged: it does not end");
}

#[test]
fn nothing_outlives_ctrl_c() {
    for flags in ["sh hang", "--class class sh hang", "--class class --build 'sh hang' true"] {
        let folder = Folder::with("hang", HANG);
        let script = format!(
            "mkdir -p t class/a class/b; cp hang class/a; cp hang class/b
             TMPDIR=t env --default-signal=INT microc grade --timeout 600 {flags} &
             until [ -s children ]; do :; done; kill -INT $!; wait $!; echo $?; {LEFT}"
        );
        assert_eq!(folder.sh(&script).stdout, "130\n", "{flags}");
    }
}

/// The compiler hangs on one program: the first time that it sees it, or every time.
#[test]
fn a_timeout_is_tried_again_first() {
    let folder = with_student();
    folder.sh("mkdir t; echo 'inicio lento := 1; fin' > t/p.m").ok();
    let script = |condition: &str| {
        folder.write("slow", format!("grep -q lento $1 && {condition} && sleep 600; ~/micro $1"));
        "microc grade --timeout 2 --format json --programs t -- sh slow {}"
    };
    folder.sh(script("mkdir ~/seen 2> /dev/null")).ok();
    assert_eq!(not_passed(&folder, script("true"))[0]["failure"], "hang");
}
