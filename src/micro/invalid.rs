//! How far text that is no token reaches, so that it makes one error.

use crate::source::is_word_character;

/// How many characters are searched for a closing quote. Without a limit, a long line full of quotes
/// would be read again for each of them.
const MAX_QUOTED: usize = 256;

/// The length of the invalid token at the start of `rest`, in bytes.
pub(super) fn invalid_token_length(rest: &str) -> usize {
    let first = rest.chars().next().unwrap_or_default();
    match first {
        // `3.14`, `2x`, or a constant that is too large.
        '0'..='9' => length_while(rest, |c| is_word_character(c) || c == '.'),
        // `.5`
        '.' => 1 + length_while(&rest[1..], |c| c.is_ascii_digit()),
        // `año`, `_a`, or a name that is too long.
        _ if is_word_character(first) => length_while(rest, is_word_character),
        // `/* a comment of C */`
        '/' => match rest[2..].find("*/") {
            Some(inside) => "/*".len() + inside + "*/".len(),
            None => rest.len(),
        },
        '"' | '“' | '”' => string_length(rest, &['"', '“', '”']).unwrap_or(first.len_utf8()),
        '\'' | '‘' | '’' => string_length(rest, &['\'', '‘', '’']).unwrap_or(first.len_utf8()),
        _ => first.len_utf8(),
    }
}

fn length_while(text: &str, is_wanted: fn(char) -> bool) -> usize {
    text.find(|character| !is_wanted(character)).unwrap_or(text.len())
}

/// The length of the string that opens `rest`, if one of the `quotes` closes it on the same line.
fn string_length(rest: &str, quotes: &[char]) -> Option<usize> {
    for (offset, character) in rest.char_indices().skip(1).take(MAX_QUOTED) {
        if character == '\n' {
            return None;
        }
        if quotes.contains(&character) {
            return Some(offset + character.len_utf8());
        }
    }
    None
}
