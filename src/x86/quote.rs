//! Users' text in a NASM listing, where it must stay text.

use std::borrow::Cow;

use crate::lexeme::Lexeme;
use crate::micro::{Kind, Program, Token};

/// The most of a statement that its comment shows.
const MAX_COMMENT: usize = 200;

/// The statement that starts at `first`, on one line. Micro's own comments are left out: one that
/// ended in a backslash would make NASM join the next line to it.
#[inline]
pub(super) fn statement<'s>(program: &Program<'s>, first: Token) -> Cow<'s, str> {
    let rest = &program.text[first.span.start as usize..];
    match Lexeme::code(rest.as_bytes(), b';') {
        code if code.length < MAX_COMMENT && code.rest().starts_with(b";") => {
            rest[..=code.length].into()
        }
        _ => program.retyped(first, Kind::Semicolon, MAX_COMMENT).into(),
    }
}

/// The operands of a `db` for `text` and a closing zero. NASM's `"…"` has no escapes.
pub(super) fn string(text: &str) -> String {
    let mut operands = String::new();
    for run in text.split_inclusive(|c: char| c == '"' || c.is_ascii_control()) {
        let plain = run.trim_end_matches(|c: char| c == '"' || c.is_ascii_control());
        if !plain.is_empty() {
            operands += &format!("\"{plain}\", ");
        }
        for byte in run[plain.len()..].bytes() {
            operands += &format!("{byte}, ");
        }
    }
    operands + "0"
}

/// Like `string`, for a path, which need not be text.
pub(super) fn bytes(path: &[u8]) -> String {
    match std::str::from_utf8(path) {
        Ok(text) => string(text),
        Err(_) => path.iter().map(|byte| format!("{byte}, ")).collect::<String>() + "0",
    }
}
