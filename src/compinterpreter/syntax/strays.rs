//! Characters that begin no token, and what they may have meant.

use super::token::{Kind, Token};
use crate::diagnostic::fix::{foreign_sign, is_among};
use crate::diagnostic::{Diagnostic, Edit, common, text};
use crate::source::{Span, first_line, is_word_character};

/// Skipping one of these inside a statement could change what it computes.
const MEANINGFUL: &str = ".&|?~\\¬≤≥≠√·•±←→∧∨";
const SIGNS: [(&str, &str); 9] = [
    ("&&", "&"),
    ("||", "|"),
    ("&&", "∧"),
    ("||", "∨"),
    ("<=", "≤"),
    (">=", "≥"),
    ("!=", "≠"),
    ("!=", "~="),
    ("!", "¬"),
];

pub(super) struct Stray {
    pub error: Diagnostic,
    pub length: usize,
    /// If not, it is skipped and its statement still runs.
    pub spoils_statement: bool,
}

/// For the character at `offset`.
pub(super) fn stray(text: &str, offset: usize, previous: Token) -> Stray {
    let rest = &text[offset..];
    let first = rest.chars().next().unwrap_or_default();
    let span = Span::new(offset, text.len() - rest.trim_start_matches(first).len());
    let is_between_statements =
        matches!(previous.kind, Kind::Eof | Kind::Semicolon | Kind::LeftBrace | Kind::RightBrace);
    let starts_line =
        previous.kind == Kind::Eof || text[previous.span.end as usize..offset].contains('\n');
    let mut error = common::stray_character(first, span);
    if let Some((_, ascii)) = common::look_alike(first) {
        error.fix =
            vec![Edit::replace(span, ascii.to_string().repeat(span.of(text).chars().count()))];
    }
    let mut stray = Stray { error, length: span.range().len(), spoils_statement: true };
    let after = &rest[stray.length..];
    let digits = after.bytes().take_while(u8::is_ascii_digit).count();
    match first {
        '#' if (starts_line && after.starts_with([' ', '\n']))
            || (is_between_statements
                && !first_line(rest).trim_end().ends_with([';', '{', '}'])) =>
        {
            let help = text!("comments start with `//`", "los comentarios empiezan con `//`");
            let error = stray.error.help(help).fix([Edit::replace(span, "//")]);
            return Stray { error, length: first_line(rest).len(), spoils_statement: false };
        }
        '.' if digits > 0 => {
            stray.length += digits;
            stray.error = stray
                .error
                .write(span.with_length(stray.length), &format!("0{}", &rest[..stray.length]));
        }
        '.' if previous.kind == Kind::Integer && previous.span.end == span.start => {
            stray.error =
                stray.error.write(previous.span.to(span), &format!("{}.0", previous.span.of(text)));
        }
        '.' if is_among(
            &after[..after.find(|c| !is_word_character(c)).unwrap_or(after.len())],
            "length size len count",
        ) =>
        {
            let end = after.trim_start_matches(is_word_character);
            stray.length = rest.len() - end.strip_prefix("()").unwrap_or(end).len();
            let fix = [
                Edit::before(previous.span, "len("),
                Edit::replace(span.with_length(stray.length), ")"),
            ];
            let help = text!("the length of `v` is `len(v)`", "la longitud de `v` es `len(v)`");
            stray.error =
                stray.error.help(help).fix(fix.into_iter().filter(|_| previous.kind == Kind::Name));
        }
        _ if common::look_alike(first).is_some() => {}
        _ if is_between_statements => stray.spoils_statement = false,
        _ if let Some((sign, ours)) = foreign_sign(text, span, span, &SIGNS) => {
            stray.length = sign.range().len();
            stray.error = stray.error.write(sign, ours);
        }
        _ => stray.spoils_statement = MEANINGFUL.contains(first) || first.is_numeric(),
    }
    stray
}
