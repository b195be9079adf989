//! Repairs: edits to a source, and the ways that the languages share to find and confirm them.

use crate::source::Span;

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

    /// Two that start together would depend on the order in which they are applied.
    pub(crate) fn clashes_with(&self, other: &Self) -> bool {
        let (a, b) = (self.span, other.span);
        a.start == b.start || (a.start < b.end && b.start < a.end)
    }
}

/// A text with some edits made, which can say where its parts came from.
pub(crate) struct Edited {
    pub text: String,
    /// Each edit's span before and after, in order.
    moves: Vec<(Span, Span)>,
}

impl Edited {
    pub(crate) fn new<'e>(original: &str, edits: impl IntoIterator<Item = &'e Edit>) -> Self {
        let mut edits: Vec<_> = edits.into_iter().collect();
        edits.sort_by_key(|edit| edit.span.start);
        let (mut text, mut moves, mut copied) = (String::new(), Vec::new(), 0);
        for edit in edits {
            text += &original[copied..edit.span.start as usize];
            moves.push((edit.span, Span::new(text.len(), text.len() + edit.text.len())));
            text += &edit.text;
            copied = edit.span.end as usize;
        }
        Self { text: text + &original[copied..], moves }
    }

    /// A place inside an edit goes to the start of what it replaced.
    pub(crate) fn origin(&self, offset: u32) -> u32 {
        match self.moves.iter().rfind(|(_, after)| after.start <= offset) {
            Some((before, after)) if offset < after.end => before.start,
            Some((before, after)) => before.end + (offset - after.end),
            None => offset,
        }
    }

    pub(crate) fn origin_of(&self, span: Span) -> Span {
        Span { start: self.origin(span.start), end: self.origin(span.end) }
    }
}

/// The one word among `known` that `word` is a slip for, if there is just one.
pub(crate) fn nearest<'k>(word: &str, known: impl IntoIterator<Item = &'k str>) -> Option<&'k str> {
    /// Keeps a huge program's errors quick.
    const MAX_COMPARED: usize = 5000;
    let word = Some(word).filter(|word| word.len() <= 64)?.to_lowercase();
    // `nota1` is no slip for `nota2`.
    let digits = |word: &str| word.replace(|c: char| !c.is_ascii_digit(), "");
    let mut near: Vec<_> = (known.into_iter().take(MAX_COMPARED))
        .filter(|known| known.len().abs_diff(word.len()) <= 4 && digits(known) == digits(&word))
        .map(|known| (strsim::osa_distance(&word, &known.to_lowercase()), known))
        .filter(|(slips, known)| *slips <= known.len().max(word.len()) / 4 && *slips <= 2)
        .collect();
    near.sort_unstable();
    near.dedup();
    match near[..] {
        [(best, _), (second, _), ..] if best == second => None,
        _ => near.first().map(|(_, known)| *known),
    }
}

/// The sign of `table`, which has each of ours with a foreign one, that covers the token at `found`.
/// The scanner may have split it, so it may start at the `previous` token.
pub(crate) fn foreign_sign(
    text: &str,
    previous: Span,
    found: Span,
    table: &[(&'static str, &str)],
) -> Option<(Span, &'static str)> {
    let starts = [previous, found].into_iter();
    starts.flat_map(|start| table.iter().map(move |row| (start, row))).find_map(
        |(start, (ours, foreign))| {
            let span = start.with_length(foreign.len());
            (span.end > found.start && text[start.start as usize..].starts_with(foreign))
                .then_some((span, *ours))
        },
    )
}

/// Looks `word` up, in any letter case, in rows of our own word and the foreign ones for it.
pub(crate) fn ours_for(word: &str, table: &[(&'static str, &str)]) -> Option<&'static str> {
    table.iter().find(|(_, foreign)| is_among(word, foreign)).map(|(ours, _)| *ours)
}

pub(crate) fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|listed| listed.eq_ignore_ascii_case(word))
}
