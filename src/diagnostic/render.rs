//! Diagnostics for people, in rustc's layout.

use std::ops::Range;

use annotate_snippets::renderer::DEFAULT_LINE_NUM_STYLE;
use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Patch, Renderer, Snippet};

use super::{Diagnostic, Edit, Locale, Severity};
use crate::source::{Position, Source, Span, is_unprintable, printable};

/// How many characters of a long line are shown on each side of the place.
const CONTEXT: usize = 60;

/// A fix is shown only up to this many bytes from its first edit.
const MAX_SHOWN_FIX: u32 = 300;

/// The text carries colour codes; the stream that prints it keeps or strips them. `width` is the
/// terminal's.
pub(crate) fn render(
    diagnostic: &Diagnostic,
    source: &Source,
    locale: Locale,
    width: Option<usize>,
) -> String {
    let message = printable(diagnostic.message.get(locale));
    let level = level_of(diagnostic.severity, locale);
    let code = diagnostic.code.to_string();
    let Some(span) = diagnostic.span else {
        let title = level.primary_title(format!("{}: {message}", source.name()));
        return draw(&[Group::with_title(title.id(code))]);
    };
    let title = draw(&[Group::with_title(level.clone().primary_title(message).id(code))]);
    let group = with_places(Group::with_level(level), diagnostic, span, source, locale);
    let digits = last_line_shown(diagnostic, source).to_string().len();

    let help_name = locale.pick("help", "ayuda");
    let help_level = Level::HELP.with_name(help_name);
    // Before the help's text stand the margin for the line number, and ` = help: `.
    let margin = digits + help_name.len() + 5;
    let help_width = width.map(|width| width.saturating_sub(margin));
    let help = diagnostic.help.as_ref().map(|it| wrapped(&printable(it.get(locale)), help_width));

    let groups = match (repaired_lines(&diagnostic.fix, source), help) {
        (Some(lines), help) => {
            vec![group, help_level.secondary_title(help.unwrap_or_default()).element(lines)]
        }
        (None, Some(help)) => vec![group.element(help_level.message(help))],
        (None, None) => vec![group],
    };
    title + &place_line(span, source, digits) + &draw(&groups) + "\n"
}

/// A message about no place in a source: `error: …`, or `note: …` with no severity.
pub(crate) fn render_headline(severity: Option<Severity>, message: &str, locale: Locale) -> String {
    let level = match severity {
        Some(severity) => level_of(severity, locale),
        None => Level::NOTE.with_name(locale.pick("note", "nota")),
    };
    draw(&[Group::with_title(level.primary_title(message))])
}

/// `text` broken between words, if there is a `width` to keep to.
pub(crate) fn wrapped(text: &str, width: Option<usize>) -> String {
    let Some(width) = width else { return text.to_owned() };
    let options = textwrap::Options::new(width.max(20)).break_words(false);
    textwrap::fill(text, options.word_splitter(textwrap::WordSplitter::NoHyphenation))
}

fn level_of(severity: Severity, locale: Locale) -> Level<'static> {
    let level = match severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
    };
    level.with_name(severity.name(locale))
}

/// Adds the line of the diagnostic's `span`, and that of its related place.
fn with_places<'s>(
    group: Group<'s>,
    diagnostic: &Diagnostic,
    span: Span,
    source: &'s Source,
    locale: Locale,
) -> Group<'s> {
    let phase = diagnostic.phase().name(locale);
    let label = match diagnostic.severity {
        Severity::Error => Some(locale.pick(format!("{phase} error"), format!("error {phase}"))),
        Severity::Warning => None,
    };
    let line = ShownText::around(span, source);
    let snippet = line.snippet().annotation(line.mark(AnnotationKind::Primary, span, label));

    let Some((related, label)) = &diagnostic.related else { return group.element(snippet) };
    let label = Some(label.get(locale).to_owned());
    if line.range.contains(&(related.start as usize)) {
        let mark = line.mark(AnnotationKind::Context, *related, label);
        return group.element(snippet.annotation(mark));
    }
    let other_line = ShownText::around(*related, source);
    let mark = other_line.mark(AnnotationKind::Context, *related, label);
    let path = other_line.is_whole_at_start().then(|| source.name());
    group.element(snippet).element(other_line.snippet().path(path).annotation(mark))
}

/// ` --> file:line:column`. The renderer would count the column in a line that may be clipped.
fn place_line(span: Span, source: &Source, digits: usize) -> String {
    let Position { line, column } = source.position(span.start);
    let style = DEFAULT_LINE_NUM_STYLE;
    format!("{:digits$}{style}--> {style:#}{}:{line}:{column}\n", "", source.name())
}

/// The margin must be wide enough for this line's number.
fn last_line_shown(diagnostic: &Diagnostic, source: &Source) -> u32 {
    let line_of = |offset| source.position(offset).line;
    let mut last = line_of(diagnostic.offset());
    if let Some((related, _)) = diagnostic.related {
        last = last.max(line_of(related.start));
    }
    if let Some(edit) = shown_edits(&diagnostic.fix).last() {
        last = last.max(line_of(edit.span.end) + edit.text.matches('\n').count() as u32);
    }
    last
}

fn shown_edits(fix: &[Edit]) -> &[Edit] {
    let is_near = |edit: &&Edit| edit.span.end - fix[0].span.start <= MAX_SHOWN_FIX;
    let count = fix.iter().take_while(is_near).count();
    &fix[..count]
}

/// The lines that a fix changes.
fn repaired_lines<'s>(fix: &[Edit], source: &'s Source) -> Option<Snippet<'s, Patch<'s>>> {
    let near = shown_edits(fix);
    let lines = ShownText::covering(near.first()?.span.to(near.last()?.span), source);
    let patches = near.iter().map(|edit| Patch::new(lines.locate(edit.span), visible(&edit.text)));
    Some(lines.snippet().patches(patches))
}

/// `text` with nothing in it that a terminal would obey. Each character stays one character.
fn visible(text: &str) -> String {
    let shown = |character| match character {
        '\t' | '\n' => character,
        '\x0B' | '\x0C' => ' ',
        _ if is_unprintable(character) => char::REPLACEMENT_CHARACTER,
        _ => character,
    };
    text.chars().map(shown).collect()
}

fn draw(groups: &[Group]) -> String {
    // Lines are clipped already; the renderer must not clip them again.
    Renderer::styled().term_width(1000).render(groups) + "\n"
}

/// The part of the source that is shown. Where a long line is clipped, `...` stands for the rest.
struct ShownText<'s> {
    source: &'s Source,
    range: Range<usize>,
}

impl<'s> ShownText<'s> {
    /// The line on which `span` starts.
    fn around(span: Span, source: &'s Source) -> Self {
        Self::covering(Span { end: span.start, ..span }, source)
    }

    /// All the lines of `span`.
    fn covering(span: Span, source: &'s Source) -> Self {
        let Range { start, end } = span.range();
        let before = context_length(source.text()[..start].chars().rev());
        let after = context_length(source.text()[end..].chars());
        Self { source, range: start - before..end + after }
    }

    fn is_whole_at_start(&self) -> bool {
        let before = &self.source.text()[..self.range.start];
        before.is_empty() || before.ends_with('\n')
    }

    /// What is shown up to the source's offset `end`.
    fn until(&self, end: usize) -> String {
        let ellipsis = if self.is_whole_at_start() { "" } else { "..." };
        let shown = &self.source.text()[self.range.start..end.min(self.range.end)];
        ellipsis.to_owned() + &visible(shown)
    }

    /// Where a span of the source is in what is shown.
    fn locate(&self, span: Span) -> Range<usize> {
        self.until(span.start as usize).len()..self.until(span.end as usize).len()
    }

    fn mark(&self, kind: AnnotationKind, span: Span, label: Option<String>) -> Annotation<'s> {
        kind.span(self.locate(span)).label(label)
    }

    fn snippet<Marker: Clone>(&self) -> Snippet<'s, Marker> {
        let after = &self.source.text()[self.range.end..];
        let ellipsis = if after.is_empty() || after.starts_with('\n') { "" } else { "..." };
        let first_line = self.source.position(self.range.start as u32).line;
        Snippet::source(self.until(self.range.end) + ellipsis).line_start(first_line as usize)
    }
}

/// How many bytes of these characters are shown beside a place.
fn context_length(characters: impl Iterator<Item = char>) -> usize {
    let same_line = characters.take_while(|&character| character != '\n');
    same_line.take(CONTEXT).map(char::len_utf8).sum()
}
