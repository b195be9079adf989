//! The rules that keep a fix from changing what a program means. They look only at the text, so
//! they are the same for the three languages.

use super::Diagnostic;
use super::common::is_invisible;
use super::fix::{Change, Edit, Edited};
use super::remark::{Vocabulary, hides_operand, line_from, may_be_code};
use crate::source::{Span, is_unprintable, is_word_character};

/// Nobody can look over a fix with more edits than this.
pub(super) const MAX_EDITS: usize = 50;

/// Comparing the words of a fix is quadratic, so a fix that touches more than this many is refused.
const MAX_WORDS: usize = 1000;

/// Whether the edits that `error` proposes for `text` obey every rule.
pub(super) fn keeps_meaning(error: &Diagnostic, text: &str, vocabulary: &Vocabulary) -> bool {
    let edits = &error.proposal.edits;
    if edits.len() > MAX_EDITS || edits.windows(2).any(|pair| pair[0].clashes_with(&pair[1])) {
        return false;
    }
    let edited = Edited::new(text, edits);
    let underlined = error.span.unwrap_or_default().of(text);
    let breaks_a_rule = edits.iter().any(writes_control_character)
        || edits.iter().any(|edit| makes_an_operand(edit, text))
        || edits.iter().any(|edit| unwraps_a_list(edit, text))
        || edits.iter().any(|edit| splits_a_number(edit, text))
        || edits.iter().any(|edit| accepts_a_template(edit, text))
        || edits.iter().any(|edit| cuts_off_an_operand(edit, text, vocabulary))
        || edited.changes.iter().any(|it| comments_out_code(it, text, &edited.text, vocabulary))
        || changes_an_operators_reach(edits, text, vocabulary)
        || (!error.proposal.expands_shorthand
            && changes_names_or_numbers(text, &edited, underlined, vocabulary));
    !breaks_a_rule
}

/// The edits are printed, so they may hold nothing that a terminal would obey.
fn writes_control_character(edit: &Edit) -> bool {
    edit.text.contains(|character| is_unprintable(character) && !matches!(character, '\n' | '\t'))
}

/// A comma or an operator where there was none turns a word into an operand, as in `leer(a y b)`.
fn makes_an_operand(edit: &Edit, text: &str) -> bool {
    edit.span.of(text).trim().is_empty() && edit.text.contains([',', '+', '-', '*', '/'])
}

/// Nobody needs to group a single operand, so the brackets of `a = [1]` were meant as a list.
fn unwraps_a_list(edit: &Edit, text: &str) -> bool {
    let (before, rest) = text.split_at(edit.span.start as usize);
    let Some(inside) = rest.strip_prefix(['[', '{']) else { return false };
    let is_single = inside.trim_start_matches(is_word_character).starts_with([']', '}']);
    let before = before.trim_end();
    let starts_value = before.ends_with(['=', '(', ',']) || before.ends_with("return");
    edit.text == "(" && is_single && starts_value
}

/// The parentheses that `escribir 3,14` lacks would make a list of what may be one number.
fn splits_a_number(edit: &Edit, text: &str) -> bool {
    let rest = line_from(text, edit.span.end as usize).split([';', '(', '[']).next();
    let is_in_number = |three: &[u8]| matches!(three, [b'0'..=b'9', b',', b'0'..=b'9']);
    let adds_parenthesis = edit.text.ends_with('(') && edit.span.of(text).trim().is_empty();
    adds_parenthesis && rest.unwrap_or_default().as_bytes().windows(3).any(is_in_number)
}

/// In `puts "a is #{a}"` the writer expects a value inside the string. With only the `puts`
/// repaired, the statement would print the braces. So it is with the `%` signs of `printf`.
fn accepts_a_template(edit: &Edit, text: &str) -> bool {
    let line = line_from(text, edit.span.start as usize);
    let Some((_, string)) = line.split_once(['"', '\'', '`']) else { return false };
    let has_format = line.starts_with("printf") && string.contains('%');
    has_format || string.contains("#{") || string.contains("${")
}

/// A `;` before the `//` of `c := a // b` would turn a division into a comment for good.
fn cuts_off_an_operand(edit: &Edit, text: &str, vocabulary: &Vocabulary) -> bool {
    edit.text == ";" && hides_operand(text, edit.span.end, vocabulary).is_some()
}

/// Only the words that the error underlines may go, and only keywords may come. So a fix never
/// renames, adds or drops an operand, and never changes a number.
fn changes_names_or_numbers(
    text: &str,
    edited: &Edited,
    underlined: &str,
    vocabulary: &Vocabulary,
) -> bool {
    let mut gone = Vec::new();
    let mut added = Vec::new();
    for change in &edited.changes {
        gone.extend(words_of(with_whole_words(change.old, text)));
        added.extend(words_of(with_whole_words(change.new, &edited.text)));
    }
    if gone.len() + added.len() > MAX_WORDS {
        return true;
    }
    for word in added {
        if let Some(index) = gone.iter().position(|old| *old == word) {
            gone.swap_remove(index);
        } else if !matches!(&word, Word::Name(name) if (vocabulary.is_keyword)(name)) {
            return true;
        }
    }
    let underlined = words_of(underlined);
    let is_underlined = |name: &str| {
        underlined
            .iter()
            .any(|it| matches!(it, Word::Name(other) if other.eq_ignore_ascii_case(name)))
    };
    gone.iter().any(|word| match word {
        Word::Name(name) => !is_underlined(name),
        Word::Number { .. } => true,
    })
}

/// The text of `span`, with the rest of any word or number that it cuts.
fn with_whole_words(span: Span, text: &str) -> &str {
    let goes_on = |character| is_word_character(character) || character == '.';
    let start = text[..span.start as usize].trim_end_matches(goes_on).len();
    let end = text.len() - text[span.end as usize..].trim_start_matches(goes_on).len();
    &text[start..end]
}

#[derive(PartialEq)]
enum Word {
    /// A name or a keyword.
    Name(String),
    /// The digits on each side of the point, without the zeros that change nothing. So `.5` and
    /// `0.50` are equal.
    Number { whole: String, fraction: String },
}

fn words_of(text: &str) -> Vec<Word> {
    let text = text.replace(is_invisible, "");
    let mut words = Vec::new();
    for piece in text.split(|character| !is_word_character(character) && character != '.') {
        if piece.trim_start_matches('.').starts_with(|character: char| character.is_ascii_digit()) {
            let (whole, fraction) = piece.split_once('.').unwrap_or((piece, ""));
            let whole = whole.trim_start_matches('0').to_owned();
            let fraction = fraction.trim_end_matches('0').to_owned();
            words.push(Word::Number { whole, fraction });
        } else {
            let names = piece.split('.').filter(|name| !name.is_empty());
            words.extend(names.map(|name| Word::Name(name.to_owned())));
        }
    }
    words
}

/// Whether the change opens a comment over something that may be code.
fn comments_out_code(change: &Change, old: &str, new: &str, vocabulary: &Vocabulary) -> bool {
    // An opener may be half in the edit and half beside it, as when `-–` becomes `--`.
    let with_neighbours = |span: Span, text: &str| {
        let start = text.floor_char_boundary((span.start as usize).saturating_sub(1));
        Span::new(start, text.ceil_char_boundary(span.end as usize + 1))
    };
    let before = with_neighbours(change.old, old);
    let after = with_neighbours(change.new, new);
    vocabulary.comment_openers.iter().any(|opener| {
        let Some(at) = after.of(new).find(opener) else { return false };
        let start = after.start as usize + at + opener.len();
        !before.of(old).contains(opener) && may_be_code(new, start, vocabulary)
    })
}

/// Whether the edits add or remove a single parenthesis where that could be done in several places
/// with different results, as in `(1 + 2 * 3`.
fn changes_an_operators_reach(edits: &[Edit], text: &str, vocabulary: &Vocabulary) -> bool {
    let opened = |text: &str| text.matches('(').count() as i32 - text.matches(')').count() as i32;
    let mut surplus = 0;
    for edit in edits {
        let old = edit.span.of(text);
        // When `[` becomes `(`, the writer has already chosen the place.
        let is_swap = old.chars().count() == 1 && edit.text.len() == 1;
        if !is_swap {
            surplus += opened(&edit.text) - opened(old);
        }
    }
    if surplus == 0 {
        return false;
    }
    let at = edits[0].span.start as usize;
    let before = text[..at].rsplit(';').next().unwrap_or_default();
    let after = line_from(text, at).split(';').next().unwrap_or_default();
    if surplus < 0 && can_only_close_at_the_end(before, vocabulary) {
        return false;
    }
    let signs = before.chars().chain(after.chars());
    let operators: Vec<_> = signs.filter(|sign| "+-*/%^$|&<>!".contains(*sign)).collect();
    operators.len() > 1 && operators.iter().any(|operator| *operator != '+')
}

/// Whether the `(` that is open at the end of `code` is a keyword's own, as in `escribir(a - b - c`.
/// If `code` ends in `)`, that one may be the keyword's, and the missing one may belong anywhere.
fn can_only_close_at_the_end(code: &str, vocabulary: &Vocabulary) -> bool {
    let mut open = Vec::new();
    for (offset, parenthesis) in code.match_indices(['(', ')']) {
        if parenthesis == "(" {
            open.push(offset);
        } else {
            open.pop();
        }
    }
    let Some(&opener) = open.last() else { return false };
    let before = code[..opener].trim_end();
    let word = &before[before.trim_end_matches(is_word_character).len()..];
    (vocabulary.is_keyword)(word) && !code.ends_with(')')
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::{Code, Text};

    /// Whether the rules allow writing `new` for the part of `marked` that is between `«` and `»`.
    fn allows(marked: &str, new: &str) -> bool {
        let text = marked.replace(['«', '»'], "");
        let start = marked.find('«').unwrap();
        let span = Span::new(start, marked.find('»').unwrap() - '«'.len_utf8());
        let error = Diagnostic::error(Code::MicroUnexpectedToken, span, Text::default());
        let vocabulary = Vocabulary { is_keyword: |word| word == "leer", comment_openers: &["--"] };
        keeps_meaning(&error.replace_with(new), &text, &vocabulary)
    }

    #[test]
    fn names_and_numbers_stay() {
        assert!(allows("«lee»(a);", "leer"));
        assert!(allows("a := «.5»;", "0.5"));
        assert!(!allows("a := «totl»;", "total"));
        assert!(!allows("a := 1«,»500;", "."));
        assert!(!allows("a := b «7»;", ""));
        assert!(!allows("leer(a«» y);", ","));
    }

    #[test]
    fn code_stays_out_of_comments() {
        assert!(allows("«#» una nota", "--"));
        assert!(allows("a := 1«» -- uno", ";"));
        assert!(!allows("«-» leer(a)", "--"));
        assert!(!allows("a := 1 -«–» 2", "-"));
        assert!(!allows("a := 1«» --3", ";"));
        assert!(!allows("b := 2; a := 1«» -- b", ";"));
    }

    #[test]
    fn only_plain_words_become_a_comment() {
        assert!(allows("«#» leer los datos, ¿sí?", "--"));
        assert!(allows("«#»nota", "--"));
        for code in
            ["include <stdio.h>", " define N 10", " leer a, b", " a > b", " v[0]", " x \"y\""]
        {
            assert!(!allows(&format!("«#»{code}"), "--"), "{code}");
        }
    }

    #[test]
    fn lists_and_templates_get_no_fix() {
        assert!(allows("a := «[»b + 1] * 2;", "("));
        assert!(!allows("a := «[»1];", "("));
        assert!(allows("«lee» \"a\"", "leer"));
        assert!(!allows("«lee» \"#{a}\"", "leer"));
    }

    #[test]
    fn a_lone_parenthesis_needs_one_place() {
        assert!(allows("a := (1 + 2 + 3«»;", ")"));
        assert!(allows("leer(1 - 2 * 3«»;", ")"));
        assert!(!allows("a := (1 + 2 * 3«»;", ")"));
        assert!(!allows("a := 1 - 2 - 3«)»;", ""));
    }
}
