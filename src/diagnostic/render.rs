//! Diagnostics for people, in rustc's layout.

use std::ops::Range;

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};

use super::{Diagnostic, Locale, Severity};
use crate::source::{Position, Source, Span, is_unprintable};

/// How many characters of a long line are shown on each side of the place.
const CONTEXT: usize = 60;

/// The text carries colour codes; the stream that prints it keeps or strips them.
pub(crate) fn render(diagnostic: &Diagnostic, source: &Source, locale: Locale) -> String {
    let message = diagnostic.message.get(locale);
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
    };
    let level = level.with_name(diagnostic.severity.name(locale));
    let Some(span) = diagnostic.span else {
        let title = level.primary_title(format!("{}: {message}", source.name()));
        return draw(Group::with_title(title.id(diagnostic.code)));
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
    if let Some(help) = &diagnostic.help {
        let level = Level::HELP.with_name(locale.pick("help", "ayuda"));
        group = group.element(level.message(help.get(locale)));
    }
    let lines = [line].into_iter().chain(other.map(|(line, _)| line));
    lines.fold(draw(group) + "\n", |drawn, line| line.with_true_column(&drawn))
}

/// A message about no place in a source: `error: …`, or `note: …` with no severity.
pub(crate) fn render_headline(severity: Option<Severity>, message: &str, locale: Locale) -> String {
    let level = match severity {
        Some(Severity::Error) => Level::ERROR,
        Some(warning) => Level::WARNING.with_name(warning.name(locale)),
        None => Level::NOTE.with_name(locale.pick("note", "nota")),
    };
    draw(Group::with_title(level.primary_title(message)))
}

fn draw(group: Group) -> String {
    // Lines are clipped already; the renderer must not clip them again.
    Renderer::styled().term_width(1000).render(&[group]) + "\n"
}

/// The part of a source line that is shown.
struct ShownLine<'s> {
    source: &'s Source,
    marked: Span,
    range: Range<usize>,
}

impl<'s> ShownLine<'s> {
    fn around(marked: Span, source: &'s Source) -> Self {
        let (text, place) = (source.text(), marked.start as usize);
        let width = |characters: &mut dyn Iterator<Item = char>| -> usize {
            characters.take_while(|&c| c != '\n').take(CONTEXT).map(char::len_utf8).sum()
        };
        let start = place - width(&mut text[..place].chars().rev());
        let end = place + width(&mut text[place..].chars());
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
        let visible = |character| match character {
            '\t' => '\t',
            '\x0B' | '\x0C' => ' ',
            _ if is_unprintable(character) => char::REPLACEMENT_CHARACTER,
            _ => character,
        };
        let line = &self.source.text()[self.range.start..end.min(self.range.end)];
        ellipsis.chars().chain(line.chars().map(visible)).collect()
    }

    fn locate(&self, span: Span) -> Range<usize> {
        self.shown_until(span.start as usize).len()..self.shown_until(span.end as usize).len()
    }

    fn snippet(&self, kind: AnnotationKind, label: Option<String>) -> Snippet<'s, Annotation<'s>> {
        let after = &self.source.text()[self.range.end..];
        let ellipsis = if after.is_empty() || after.starts_with('\n') { "" } else { "..." };
        Snippet::source(self.shown_until(self.range.end) + ellipsis)
            .path(self.source.name())
            .line_start(self.source.position(self.marked.start).line as usize)
            .annotation(kind.span(self.locate(self.marked)).label(label))
    }
}
