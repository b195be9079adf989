//! How far lines are indented. That means nothing in a right program, but after an error it shows
//! what the writer meant.

use crate::source::Span;

/// No line that people indent is longer. The limit keeps a huge line from being searched.
const MAX_LINE: usize = 500;

/// The white space that starts the line of `span`.
pub(super) fn margin(text: &str, span: Span) -> Option<&str> {
    let end = span.start as usize;
    let earliest = text.ceil_char_boundary(end.saturating_sub(MAX_LINE));
    let line = match text[earliest..end].rsplit_once('\n') {
        Some((_, line)) => line,
        None if earliest == 0 => &text[..end],
        None => return None,
    };
    Some(&line[..line.len() - line.trim_start().len()])
}

/// The width of that margin. A tab counts as four spaces.
pub(super) fn indentation(text: &str, span: Span) -> usize {
    let margin = margin(text, span).unwrap_or_default();
    margin.chars().map(|character| if character == '\t' { 4 } else { 1 }).sum()
}
