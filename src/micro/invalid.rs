//! How far text that is no token reaches, so that it makes one error.

use crate::source::is_word_character;

/// How far a quote is searched for its end, which keeps a file full of them linear.
const MAX_QUOTED: usize = 256;

/// The length of the invalid token at the start of `rest`.
pub(super) fn invalid_token_length(rest: &str) -> usize {
    let first = rest.chars().next().unwrap_or_default();
    let length_while = |wanted: fn(char) -> bool| rest.find(|c| !wanted(c)).unwrap_or(rest.len());
    let closers: &[char] = match first {
        '0'..='9' => return length_while(|c| is_word_character(c) || c == '.'),
        '.' => return 1 + rest[1..].bytes().take_while(u8::is_ascii_digit).count(),
        _ if is_word_character(first) => return length_while(is_word_character),
        '/' => return rest[2..].find("*/").map_or(rest.len(), |end| end + 4),
        '"' | '“' | '”' => &['"', '“', '”'],
        '\'' | '‘' | '’' => &['\'', '‘', '’'],
        _ => return first.len_utf8(),
    };
    let mut same_line =
        rest.char_indices().skip(1).take(MAX_QUOTED).take_while(|&(_, c)| c != '\n');
    let closer = same_line.find(|(_, c)| closers.contains(c));
    closer.map_or(first.len_utf8(), |(offset, c)| offset + c.len_utf8())
}
