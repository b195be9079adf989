//! The repair for a syntax error, where one is clearly meant. `reader` confirms each by reading the result.

use crate::diagnostic::fix::{foreign_sign, is_among};
use crate::diagnostic::{Diagnostic, Edit, text};
use crate::source::{Span, first_line, is_word_character};

const SIGNS: [(&str, &str); 3] = [("=", ":="), ("=", "=="), ("=", "<-")];

/// `statement` is where the faulty line's text starts, and `found` the token that does not fit.
pub(super) fn repaired(error: Diagnostic, text: &str, statement: usize, found: Span) -> Diagnostic {
    let (before, rest) = (
        &text[statement.min(found.start as usize)..found.start as usize],
        first_line(&text[found.start as usize..]),
    );
    let (word, first) =
        (before.trim_end(), Span::new(statement, statement + before.trim_end().len()));
    let previous = Span { start: found.start - u32::from(before.ends_with(['=', '/'])), ..found };
    let is_over = |rest: &str| matches!(rest.trim_start().chars().next(), None | Some('#' | '}'));
    let digits = rest.bytes().skip(1).take_while(u8::is_ascii_digit).count();
    let follows_digit = before.ends_with(|c: char| c.is_ascii_digit());
    match found.of(text) {
        ";" if is_over(&rest[1..]) => error.fix([Edit::replace(found, "")]),
        ";" => error.fix([Edit::replace(found, "\n")]),
        "." if digits > 0 && !follows_digit => error.fix([Edit::before(found, "0")]),
        "." if digits == 0 && follows_digit => error.fix([Edit::after(found, "0")]),
        "[" | "]" => {
            let brackets = rest.split('#').next().unwrap_or_default().match_indices(['[', ']']);
            let at =
                |offset: usize| Span { start: found.start + offset as u32, ..found }.with_length(1);
            let fix = brackets.map(|(offset, bracket)| {
                Edit::replace(at(offset), if bracket == "[" { "(" } else { ")" })
            });
            error.help(text!("Micro-Ruby has only `( )`", "Micro-Ruby solo tiene `( )`")).fix(fix)
        }
        "," if digits > 0 && follows_digit => error.write(found, "."),
        "/" | "-" if word.is_empty() && rest.starts_with(&found.of(text).repeat(2)) => {
            comment(error, found)
        }
        "/" if before.ends_with(" /")
            && rest.starts_with("/ ")
            && rest[2..].starts_with(char::is_alphabetic)
            && rest[2..].contains(' ') =>
        {
            comment(error, previous)
        }
        "+" | "-" | "*" | "/"
            if rest[1..].starts_with('=') && !word.contains([' ', '=']) && !word.is_empty() =>
        {
            let value = rest[2..].split(['#', '}']).next().unwrap_or_default();
            let (sign, span) = (found.of(text), found.with_length(2 + value.trim_end().len()));
            let value = if value.trim().contains(|c| !is_word_character(c) && c != '.') {
                format!("({})", value.trim())
            } else {
                value.trim().to_owned()
            };
            error.write(span, &format!("= {word} {sign} {value}"))
        }
        _ if let Some((span, ours)) = foreign_sign(text, previous, found, &SIGNS) => {
            error.write(span, ours)
        }
        _ if is_among(word, "return retornar devolver") && word != "return" => {
            error.did_you_mean(first, "return")
        }
        _ if is_among(word, "def function func fn let var") => {
            let help = text!(
                "Micro-Ruby has no `{word}`: the name comes first",
                "Micro-Ruby no tiene `{word}`: el nombre va primero"
            );
            error.help(help).fix([Edit::replace(Span { end: found.start, ..first }, "")])
        }
        _ => error,
    }
}

fn comment(error: Diagnostic, opener: Span) -> Diagnostic {
    error
        .help(text!("comments start with `#`", "los comentarios empiezan con `#`"))
        .fix([Edit::replace(opener.with_length(2), "#")])
}
