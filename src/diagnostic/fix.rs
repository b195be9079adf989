//! Edits to a source, and the ways that the languages share to guess what was meant.

use crate::source::{Span, is_word_character};

/// Puts `text` in the place of `span`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Edit {
    pub span: Span,
    pub text: String,
}

impl Edit {
    pub(crate) fn replace(span: Span, text: impl Into<String>) -> Self {
        Self { span, text: text.into() }
    }

    pub(crate) fn before(span: Span, text: impl Into<String>) -> Self {
        Self::replace(Span { end: span.start, ..span }, text)
    }

    pub(crate) fn after(span: Span, text: impl Into<String>) -> Self {
        Self::replace(span.after(), text)
    }

    /// Whether the result of making both edits would depend on which is made first.
    pub(crate) fn clashes_with(&self, other: &Self) -> bool {
        let overlaps = self.span.start < other.span.end && other.span.start < self.span.end;
        overlaps || self.span.start == other.span.start
    }
}

/// A guessed repair. It becomes a fix only if it passes the checks of `meaning` and `trial`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Proposal {
    pub(super) edits: Vec<Edit>,
    /// It spells out `a += b` or `a++`. No other repair may add an operand.
    pub(super) expands_shorthand: bool,
}

/// The parentheses that make `value` a single operand. One name or number needs none.
pub(super) fn as_operand(value: Span, text: &str) -> Vec<Edit> {
    if value.of(text).chars().all(|character| is_word_character(character) || character == '.') {
        return Vec::new();
    }
    vec![Edit::before(value, "("), Edit::after(value, ")")]
}

/// A text with some edits made, which remembers where they are.
pub(crate) struct Edited {
    pub text: String,
    /// In the order of the text.
    pub(super) changes: Vec<Change>,
}

/// The place of an edit in the original text and in the edited one.
#[derive(Clone, Copy)]
pub(super) struct Change {
    pub old: Span,
    pub new: Span,
}

impl Edited {
    /// The edits must not overlap.
    pub(crate) fn new<'e>(original: &str, edits: impl IntoIterator<Item = &'e Edit>) -> Self {
        let mut edits: Vec<_> = edits.into_iter().collect();
        edits.sort_by_key(|edit| edit.span.start);
        let mut text = String::new();
        let mut changes = Vec::new();
        let mut copied = 0;
        for edit in edits {
            text += &original[copied..edit.span.start as usize];
            let new = Span::new(text.len(), text.len() + edit.text.len());
            changes.push(Change { old: edit.span, new });
            text += &edit.text;
            copied = edit.span.end as usize;
        }
        text += &original[copied..];
        Self { text, changes }
    }

    /// Makes one more edit, whose span is in the edited text. It merges with the changes that it
    /// touches, as the `;` does with the `)` in `escribir(a` + `)` + `;`.
    pub(super) fn add(&mut self, edit: &Edit) {
        let old = Span { start: self.origin(edit.span.start), end: self.origin(edit.span.end) };
        let mut merged = Change { old, new: edit.span };
        let shifted =
            |offset: u32| offset - edit.span.end + edit.span.start + edit.text.len() as u32;
        let mut earlier = Vec::new();
        let mut later = Vec::new();
        for &Change { old, new } in &self.changes {
            if new.end < edit.span.start {
                earlier.push(Change { old, new });
            } else if new.start > edit.span.end {
                let new = Span { start: shifted(new.start), end: shifted(new.end) };
                later.push(Change { old, new });
            } else {
                merged = Change { old: covering(merged.old, old), new: covering(merged.new, new) };
            }
        }
        merged.new.end = shifted(merged.new.end);
        self.changes = [earlier, vec![merged], later].concat();
        self.text.replace_range(edit.span.range(), &edit.text);
    }

    /// The edits that turn the original text into this one.
    pub(super) fn edits(&self) -> Vec<Edit> {
        let as_edit = |change: &Change| Edit::replace(change.old, change.new.of(&self.text));
        self.changes.iter().map(as_edit).collect()
    }

    /// Where `offset` was in the original text. A place inside an edit goes to that edit's start.
    pub(super) fn origin(&self, offset: u32) -> u32 {
        match self.changes.iter().rfind(|change| change.new.start <= offset) {
            Some(change) if offset < change.new.end => change.old.start,
            Some(change) => change.old.end + (offset - change.new.end),
            None => offset,
        }
    }
}

fn covering(one: Span, other: Span) -> Span {
    Span { start: one.start.min(other.start), end: one.end.max(other.end) }
}

/// The word among `known` that `word` is a misspelling of, if there is just one. Only the first few
/// thousand are compared, so `known` must come in the same order in every run.
pub(crate) fn nearest<'k>(word: &str, known: impl IntoIterator<Item = &'k str>) -> Option<&'k str> {
    // These two limits keep a huge program's errors quick.
    const MAX_COMPARED: usize = 5000;
    const MAX_LENGTH: usize = 64;
    if word.len() > MAX_LENGTH {
        return None;
    }
    let word = word.to_lowercase();
    let digits = |word: &str| word.replace(|character: char| !character.is_ascii_digit(), "");
    let mut near = Vec::new();
    for known in known.into_iter().take(MAX_COMPARED) {
        // `nota1` is no misspelling of `nota2`.
        if known.len().abs_diff(word.len()) > 4 || digits(known) != digits(&word) {
            continue;
        }
        let lower_case = known.to_lowercase();
        let typos = strsim::osa_distance(&word, &lower_case);
        // In a word of three letters, only a swap of two of them is surely a slip.
        let is_swap =
            typos == 1 && word.len() == 3 && sorted_letters(&word) == sorted_letters(&lower_case);
        if is_swap || (typos <= 2 && typos <= known.len().max(word.len()) / 4) {
            near.push((typos, known));
        }
    }
    near.sort_unstable();
    near.dedup();
    match near[..] {
        [(best, _), (second, _), ..] if best == second => None,
        [(_, known), ..] => Some(known),
        [] => None,
    }
}

fn sorted_letters(word: &str) -> Vec<char> {
    let mut letters: Vec<char> = word.chars().collect();
    letters.sort_unstable();
    letters
}

/// Each row has one of a language's own words or signs, and then what other languages write for it,
/// with spaces between the choices: `("let", "var dim")`.
pub(crate) type Synonyms = [(&'static str, &'static str)];

/// Our own word for the foreign `word`, which may be in any letter case.
pub(crate) fn ours_for(word: &str, table: &Synonyms) -> Option<&'static str> {
    table.iter().find(|(_, foreign)| is_among(word, foreign)).map(|(ours, _)| *ours)
}

/// The place of a foreign sign that covers the token `found`, and our own sign for it. The scanner
/// may have split the sign in two, so it may start at the `previous` token.
pub(crate) fn foreign_sign(
    text: &str,
    previous: Span,
    found: Span,
    table: &Synonyms,
) -> Option<(Span, &'static str)> {
    for token in [previous, found] {
        let rest = &text[token.start as usize..];
        for (ours, signs) in table {
            for foreign in signs.split(' ') {
                let span = token.with_length(foreign.len());
                if rest.starts_with(foreign) && span.end > found.start {
                    return Some((span, ours));
                }
            }
        }
    }
    None
}

/// Whether `word`, in any letter case, is in `list`, which has spaces between its words.
pub(crate) fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|listed| listed.eq_ignore_ascii_case(word))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_word_of_three_letters_is_near_only_by_a_swap() {
        assert_eq!(nearest("smu", ["sum"]), Some("sum"));
        assert_eq!(nearest("SMU", ["SUM"]), Some("SUM"));
        assert_eq!(nearest("sun", ["sum"]), None);
        assert_eq!(nearest("ane", ["ana"]), None);
    }
}
