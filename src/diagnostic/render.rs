//! Diagnostics for people, in rustc's layout.

use std::ops::Range;

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Patch, Renderer, Snippet};

use super::{Diagnostic, Edit, Locale, Severity};
use crate::source::{Position, Source, Span, is_unprintable};

/// How many characters of a long line are shown on each side of the place.
const CONTEXT: usize = 60;

/// A fix is shown as far as it reaches within this many bytes.
const MAX_SHOWN_FIX: u32 = 300;

/// The text carries colour codes; the stream that prints it keeps or strips them. `width` is the
/// terminal's.
pub(crate) fn render(
    diagnostic: &Diagnostic,
    source: &Source,
    locale: Locale,
    width: Option<usize>,
) -> String {
    let message = diagnostic.message.get(locale);
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
    };
    let level = level.with_name(diagnostic.severity.name(locale));
    let Some(span) = diagnostic.span else {
        let title = level.primary_title(format!("{}: {message}", source.name()));
        return draw(&[Group::with_title(title.id(diagnostic.code))]);
    };

    let line = ShownLine::around(span, source);
    let phase = diagnostic.phase().name(locale);
    let label = (diagnostic.severity == Severity::Error)
        .then(|| locale.pick(format!("{phase} error"), format!("error {phase}")));
    let mut snippet = line.snippet(AnnotationKind::Primary, label);
    let mut other = None;
    if let Some((related, label)) = &diagnostic.related {
        let label = label.get(locale).to_owned();
        if line.range.contains(&(related.start as usize)) {
            snippet = snippet
                .annotation(AnnotationKind::Context.span(line.locate(*related)).label(label));
        } else {
            other = Some((ShownLine::around(*related, source), label));
        }
    }
    let mut group = level.primary_title(message).id(diagnostic.code).element(snippet);
    if let Some((line, label)) = &other {
        group = group.element(line.snippet(AnnotationKind::Context, Some(label.clone())));
    }
    let name = locale.pick("help", "ayuda");
    let (level, gutter) =
        (Level::HELP.with_name(name), source.position(span.start).line.ilog10() as usize + 4);
    let help = diagnostic.help.as_ref().map(|help| {
        wrapped(help.get(locale), width.map(|width| width.saturating_sub(gutter + name.len() + 2)))
    });
    let groups = match (help, repaired(&diagnostic.fix, source)) {
        (help, Some(repaired)) => {
            vec![group, level.secondary_title(help.unwrap_or_default()).element(repaired)]
        }
        (Some(help), None) => vec![group.element(level.message(help))],
        (None, None) => vec![group],
    };
    let lines = [line].into_iter().chain(other.map(|(line, _)| line));
    lines.fold(draw(&groups) + "\n", |drawn, line| line.with_true_column(&drawn))
}

/// The lines that a fix changes.
fn repaired<'s>(fix: &[Edit], source: &'s Source) -> Option<Snippet<'s, Patch<'s>>> {
    let first = fix.first()?.span;
    let near = || fix.iter().take_while(move |edit| edit.span.end - first.start <= MAX_SHOWN_FIX);
    let line = ShownLine::spanning(first.to(near().last()?.span), source);
    let patches = near().map(|edit| {
        Patch::new(line.locate(edit.span), edit.text.chars().map(visible).collect::<String>())
    });
    Some(line.bare().patches(patches))
}

/// `text` broken between words, if there is a `width` to keep to.
pub(crate) fn wrapped(text: &str, width: Option<usize>) -> String {
    let Some(width) = width else { return text.to_owned() };
    let options = textwrap::Options::new(width.max(20)).break_words(false);
    textwrap::fill(text, options.word_splitter(textwrap::WordSplitter::NoHyphenation))
}

fn visible(character: char) -> char {
    match character {
        '\t' | '\n' => character,
        '\x0B' | '\x0C' => ' ',
        _ if is_unprintable(character) => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}

/// A message about no place in a source: `error: …`, or `note: …` with no severity.
pub(crate) fn render_headline(severity: Option<Severity>, message: &str, locale: Locale) -> String {
    let level = match severity {
        Some(Severity::Error) => Level::ERROR,
        Some(warning) => Level::WARNING.with_name(warning.name(locale)),
        None => Level::NOTE.with_name(locale.pick("note", "nota")),
    };
    draw(&[Group::with_title(level.primary_title(message))])
}

fn draw(groups: &[Group]) -> String {
    // Lines are clipped already; the renderer must not clip them again.
    Renderer::styled().term_width(1000).render(groups) + "\n"
}

/// The part of a source line that is shown.
struct ShownLine<'s> {
    source: &'s Source,
    marked: Span,
    range: Range<usize>,
}

impl<'s> ShownLine<'s> {
    fn around(marked: Span, source: &'s Source) -> Self {
        Self { marked, ..Self::spanning(Span { end: marked.start, ..marked }, source) }
    }

    fn spanning(marked: Span, source: &'s Source) -> Self {
        let (text, Range { start, end }) = (source.text(), marked.range());
        let width = |characters: &mut dyn Iterator<Item = char>| -> usize {
            characters.take_while(|&c| c != '\n').take(CONTEXT).map(char::len_utf8).sum()
        };
        let start = start - width(&mut text[..start].chars().rev());
        let end = end + width(&mut text[end..].chars());
        Self { source, marked, range: start..end }
    }

    /// The renderer counts the column in what it was given, which may have been clipped.
    fn with_true_column(&self, drawn: &str) -> String {
        let Position { line, column } = self.source.position(self.marked.start);
        let counted = self.shown_until(self.marked.start as usize).chars().count() + 1;
        drawn.replacen(&format!(":{line}:{counted}\n"), &format!(":{line}:{column}\n"), 1)
    }

    /// The line up to `end`, with nothing in it that a terminal would obey.
    fn shown_until(&self, end: usize) -> String {
        let before = &self.source.text()[..self.range.start];
        let ellipsis = if before.is_empty() || before.ends_with('\n') { "" } else { "..." };
        let line = &self.source.text()[self.range.start..end.min(self.range.end)];
        ellipsis.chars().chain(line.chars().map(visible)).collect()
    }

    fn locate(&self, span: Span) -> Range<usize> {
        self.shown_until(span.start as usize).len()..self.shown_until(span.end as usize).len()
    }

    fn snippet(&self, kind: AnnotationKind, label: Option<String>) -> Snippet<'s, Annotation<'s>> {
        self.bare()
            .path(self.source.name())
            .annotation(kind.span(self.locate(self.marked)).label(label))
    }

    fn bare<Marker: Clone>(&self) -> Snippet<'s, Marker> {
        let after = &self.source.text()[self.range.end..];
        let ellipsis = if after.is_empty() || after.starts_with('\n') { "" } else { "..." };
        Snippet::source(self.shown_until(self.range.end) + ellipsis)
            .line_start(self.source.position(self.marked.start).line as usize)
    }
}
