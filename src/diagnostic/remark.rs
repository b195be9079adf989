//! Tells code from a *remark*, which is text in plain words that was meant as a comment.

use super::common::{DIRECTIVES, OUTPUT_WORDS};
use super::fix::is_among;
use crate::source::{Span, first_line, first_word, is_word_character};

/// How many bytes of a line are read. The limit keeps a huge line quick.
const MAX_READ: usize = 1000;

/// The signs that a remark may have. A line with any other ASCII sign may be code.
const REMARK_SIGNS: &str = ".,:?!'-_+*/%#@";

/// What these guesses, and the rules in `meaning`, need to know about a language.
pub(crate) struct Vocabulary {
    /// Whether a word is the language's own, and so not one of the user's names.
    pub is_keyword: fn(&str) -> bool,
    /// What opens a comment that runs to the end of its line.
    pub comment_openers: &'static [&'static str],
}

/// Whether the line of `text` from `start` on reads as anything but a remark in plain words.
pub(super) fn may_be_code(text: &str, start: usize, vocabulary: &Vocabulary) -> bool {
    let line = line_from(text, start);
    let fits_remark =
        |character: char| !character.is_ascii_punctuation() || REMARK_SIGNS.contains(character);
    if !line.chars().all(fits_remark) || is_operand(text, start) {
        return true;
    }
    let word = first_word(line.trim_start());
    let rest = &line.trim_start()[word.len()..];
    // `leer a, b` is a statement, and `leer los datos` is a remark.
    let starts_statement = (vocabulary.is_keyword)(word) || is_among(word, OUTPUT_WORDS);
    let is_statement = starts_statement && !has_two_words_in_a_row(rest);
    is_statement || is_among(word, DIRECTIVES)
}

/// Sentences have words with only a space between them, and expressions do not.
fn has_two_words_in_a_row(text: &str) -> bool {
    let pieces: Vec<_> = text.split_whitespace().collect();
    pieces
        .windows(2)
        .any(|pair| pair[0].ends_with(is_word_character) && pair[1].starts_with(is_word_character))
}

/// If a comment follows `offset` on its line, and reads as the rest of an expression, the place of
/// its opener. That is so in `x := a--3;` and in `x := a // 2`.
pub(crate) fn hides_operand(text: &str, offset: u32, vocabulary: &Vocabulary) -> Option<Span> {
    let rest = text[offset as usize..].trim_start_matches([' ', '\t']);
    let opener = vocabulary.comment_openers.iter().find(|opener| rest.starts_with(**opener))?;
    let start = text.len() - rest.len();
    let end = start + opener.len();
    is_operand(text, end).then(|| Span::new(start, end))
}

/// Whether the line of `text` from `start` on reads as an expression, and not as a remark.
fn is_operand(text: &str, start: usize) -> bool {
    // A remark may follow the expression, as in `a // 2 # half`.
    let line = line_from(text, start).split('#').next().unwrap_or_default();
    let code = line.split(';').next().unwrap_or_default().trim();
    let fits_expression =
        |character| is_word_character(character) || " \t+-*/%^|()[],.".contains(character);
    if has_two_words_in_a_row(code) || !code.chars().all(fits_expression) {
        return false;
    }
    if line.contains(';') {
        return true;
    }
    match code.split(|character| !is_word_character(character)).find(|word| !word.is_empty()) {
        Some(word) if word.starts_with(char::is_alphabetic) => {
            let is_call = code.split_once(word).is_some_and(|(_, after)| after.starts_with('('));
            is_call || is_name_in_use(word, &text[..start])
        }
        Some(_number) => true,
        None => false,
    }
}

/// Whether `name` is in the text that comes `earlier`, outside comments and strings, in any
/// letter case. Only the nearest part is searched.
pub(crate) fn is_name_in_use(name: &str, earlier: &str) -> bool {
    const MAX_SEARCHED: usize = 20_000;
    let near = &earlier[earlier.ceil_char_boundary(earlier.len().saturating_sub(MAX_SEARCHED))..];
    near.lines().any(|line| {
        let comment_or_string = ["--", "//", "#", "\""].iter().filter_map(|it| line.find(it)).min();
        let code = &line[..comment_or_string.unwrap_or(line.len())];
        code.split(|character| !is_word_character(character))
            .any(|word| word.eq_ignore_ascii_case(name))
    })
}

/// The rest of the line from `start` on, up to `MAX_READ` bytes.
pub(super) fn line_from(text: &str, start: usize) -> &str {
    first_line(&text[start..text.floor_char_boundary(start + MAX_READ)])
}
