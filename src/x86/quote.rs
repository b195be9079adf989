//! Users' text in a NASM listing, where it must stay text.

use std::borrow::Cow;

use crate::micro::{Kind, Program, Token};

/// The most of a statement that its comment shows.
const MAX_COMMENT: usize = 200;

/// The statement that starts at `first`, on one line. Micro's own comments are left out: one that
/// ended in a backslash would make NASM join the next line to it.
#[inline]
pub(super) fn statement<'s>(program: &Program<'s>, first: Token) -> Cow<'s, str> {
    let rest = &program.text[first.span.start as usize..];
    let window = &rest.as_bytes()[..rest.len().min(MAX_COMMENT)];
    match memchr::memchr2(b';', b'\n', window) {
        Some(end) if window[end] == b';' && is_plain(&window[..=end]) => rest[..=end].into(),
        _ => program.retyped(first, Kind::Semicolon, MAX_COMMENT).into(),
    }
}

/// Printable ASCII with no comment in it. No early exit, so that the loop is vectorised.
fn is_plain(text: &[u8]) -> bool {
    let pairs = text.iter().zip(&text[1..]);
    pairs.fold(true, |plain, (&byte, &next)| {
        plain
            & (b' '..=b'~').contains(&byte)
            & !((byte == next) & ((byte == b'-') | (byte == b'/')))
    })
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
