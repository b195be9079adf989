//! Users' text in a NASM listing, where it must stay text.

use std::borrow::Cow;

use crate::micro::{Kind, Program, Token};

/// A comment shows at most this many bytes of its statement.
const MAX_COMMENT: usize = 200;

/// The statement that starts at `first`, on one line. Micro's own comments are left out: one that
/// ended in a backslash would make NASM join the next line to it.
pub(super) fn statement<'s>(program: &Program<'s>, first: Token) -> Cow<'s, str> {
    match short_statement(&program.text[first.span.start as usize..]) {
        Some(as_typed) => Cow::Borrowed(as_typed),
        None => Cow::Owned(program.retyped(first, Kind::Semicolon, MAX_COMMENT)),
    }
}

/// The statement that `text` starts with, if it can be shown just as it was typed: it is short, has
/// only printable ASCII, and has no comment inside.
fn short_statement(text: &str) -> Option<&str> {
    let near = &text.as_bytes()[..text.len().min(MAX_COMMENT)];
    let semicolon = memchr::memchr(b';', near)?;
    let statement = &text[..=semicolon];
    let is_printable = statement.bytes().all(|byte| matches!(byte, b' '..=b'~'));
    let has_comment = statement.contains("--") || statement.contains("//");
    if is_printable && !has_comment { Some(statement) } else { None }
}

/// The operands of a `db` for `text` and a closing zero. NASM's `"…"` has no escapes, so a quote or
/// a control character is written as its number: `a"b` becomes `"a", 34, "b", 0`.
pub(super) fn string(text: &str) -> String {
    let mut operands = String::new();
    let mut rest = text;
    while !rest.is_empty() {
        let plain_length =
            rest.bytes().take_while(|&byte| byte != b'"' && !byte.is_ascii_control()).count();
        if plain_length > 0 {
            operands += &format!("\"{}\", ", &rest[..plain_length]);
            rest = &rest[plain_length..];
        } else {
            operands += &format!("{}, ", rest.as_bytes()[0]);
            rest = &rest[1..];
        }
    }
    operands + "0"
}

/// Like `string`, for a path, which need not be UTF-8.
pub(super) fn bytes(path: &[u8]) -> String {
    if let Ok(text) = std::str::from_utf8(path) {
        return string(text);
    }
    let mut operands = String::new();
    for byte in path {
        operands += &format!("{byte}, ");
    }
    operands + "0"
}
