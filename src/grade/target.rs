//! Recognises code for a real machine, which `grade` can judge only through a script that runs it.

use super::runner::Reply;

/// Each language, with pieces of text of which its programs have at least one.
const TARGETS: [(&str, &[&str]); 4] = [
    ("LLVM IR", &["define i32 ", "define dso_local"]),
    ("MIPS", &["$v0", "$t0", "$sp"]),
    ("NASM", &["section .text", "segment .text", "global _start"]),
    ("C", &["#include <"]),
];

pub(super) fn named_in(reply: &Reply) -> Option<&'static str> {
    for (name, marks) in TARGETS {
        if reply.lines().any(|line| marks.iter().any(|mark| line.contains(mark))) {
            return Some(name);
        }
    }
    None
}
