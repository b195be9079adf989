//! Rewrites a program so that it means the same but avoids a compiler's habits.

use std::collections::{HashMap, HashSet};

use super::habit::Habit;
use super::oracle::{Oracle, tokens_of};
use crate::diagnostic::Edit;
use crate::diagnostic::fix::Edited;
use crate::micro::{KEYWORDS, Keywords, Kind, Token};
use crate::source::Span;

/// A `leer` or an `escribir` of a right program.
struct ReadOrWrite<'s> {
    keyword: Token,
    /// From the keyword through the semicolon.
    span: Span,
    items: Vec<&'s str>,
}

fn reads_and_writes_in(source: &str) -> Vec<ReadOrWrite<'_>> {
    let tokens = tokens_of(source);
    let mut found = Vec::new();
    for statement in tokens[1..].split_inclusive(|token| token.kind == Kind::Semicolon) {
        let [keyword, _left_parenthesis, list @ .., _right_parenthesis, semicolon] = statement
        else {
            continue;
        };
        if !matches!(keyword.kind, Kind::Read | Kind::Write) {
            continue;
        }
        let mut items = Vec::new();
        for item in list.split(|token| token.kind == Kind::Comma) {
            items.push(item[0].span.to(item[item.len() - 1].span).of(source));
        }
        found.push(ReadOrWrite { keyword: *keyword, span: keyword.span.to(semicolon.span), items });
    }
    found
}

/// Rewrites the statements. The result is still Micro, and is right if `source` is.
pub(super) fn statements(source: &str, habits: &[Habit], input: &[i64]) -> String {
    let mut rewritten = source.to_owned();
    if !habits.is_empty() && Oracle::new(source).is_some() {
        let mut rewriter = Rewriter { source, habits, input: input.iter(), names_made: 0 };
        let mut edits = Vec::new();
        for statement in reads_and_writes_in(source) {
            edits.extend(rewriter.edit_for(&statement));
        }
        rewritten = Edited::new(source, &edits).text;
    }
    if habits.contains(&Habit::FailsOnReadOfNewName) {
        rewritten = with_names_assigned_first(&rewritten);
    }
    if habits.contains(&Habit::FailsOnShortNames) {
        rewritten = renamed(&rewritten, with_two_letters);
    }
    if habits.contains(&Habit::WantsCapitalNames) {
        rewritten = renamed(&rewritten, str::to_uppercase);
    }
    rewritten
}

/// Changes every name. A 9 is added to a new name for as long as it would clash with another.
fn renamed(source: &str, change: fn(&str) -> String) -> String {
    let mut new_names: HashMap<&str, String> = HashMap::new();
    let mut taken = HashSet::new();
    let mut edits = Vec::new();
    for token in tokens_of(source).into_iter().filter(|token| token.kind == Kind::Id) {
        let name = token.span.of(source);
        let new_name = new_names.entry(name).or_insert_with(|| {
            let mut new_name = change(name);
            while !taken.insert(new_name.clone()) {
                new_name.push('9');
            }
            new_name
        });
        edits.push(Edit::replace(token.span, new_name.clone()));
    }
    Edited::new(source, &edits).text
}

fn with_two_letters(name: &str) -> String {
    if name.len() == 1 { name.repeat(2) } else { name.to_owned() }
}

struct Rewriter<'a> {
    source: &'a str,
    habits: &'a [Habit],
    input: std::slice::Iter<'a, i64>,
    names_made: usize,
}

impl Rewriter<'_> {
    fn edit_for(&mut self, statement: &ReadOrWrite) -> Option<Edit> {
        let keyword = statement.keyword.span.of(self.source);
        let statements = if statement.keyword.kind == Kind::Read {
            self.read(keyword, &statement.items)?
        } else {
            self.write(keyword, &statement.items)?
        };
        Some(Edit::replace(statement.span, statements.join(" ")))
    }

    fn read(&mut self, keyword: &str, names: &[&str]) -> Option<Vec<String>> {
        if self.habits.iter().any(|habit| habit.replaces_reads()) {
            let mut assignments = Vec::new();
            for name in names {
                let value = self.input.next().copied().unwrap_or_default();
                // The course's Micro has no unary minus.
                let zero = if value < 0 { "0 " } else { "" };
                assignments.push(format!("{name} := {zero}{value};"));
            }
            return Some(assignments);
        }
        if self.habits.contains(&Habit::FailsOnReadLists) {
            return Some(names.iter().map(|name| format!("{keyword}({name});")).collect());
        }
        None
    }

    fn write(&mut self, keyword: &str, values: &[&str]) -> Option<Vec<String>> {
        let cannot_write = self.habits.contains(&Habit::CannotWrite);
        let needs_names = cannot_write || self.habits.contains(&Habit::WritesOnlyNames);
        let needs_splitting = self.habits.contains(&Habit::FailsOnWriteLists);
        if !needs_names && !needs_splitting {
            return None;
        }
        let mut statements = Vec::new();
        let mut items = Vec::new();
        for value in values {
            // A name is written as it is. Copying it could run into another fault of the compiler.
            let is_a_name =
                value.starts_with(char::is_alphabetic) && value.chars().all(char::is_alphanumeric);
            if cannot_write || (needs_names && !is_a_name) {
                let name = self.new_name();
                statements.push(format!("{name} := {value};"));
                items.push(name);
            } else {
                items.push(value.to_string());
            }
        }
        if !cannot_write {
            let list_length = if needs_splitting { 1 } else { items.len() };
            for list in items.chunks(list_length) {
                statements.push(format!("{keyword}({});", list.join(", ")));
            }
        }
        Some(statements)
    }

    fn new_name(&mut self) -> String {
        loop {
            self.names_made += 1;
            let name = format!("out{}", self.names_made);
            if !self.source.contains(&name) {
                return name;
            }
        }
    }
}

/// Puts `name := 1;` before a `leer` of a new name. This rewrites wrong programs too. Otherwise they
/// would be refused because of the habit, and not because of their mistake.
fn with_names_assigned_first(source: &str) -> String {
    let mut seen = HashSet::new();
    let mut edits = Vec::new();
    let tokens = tokens_of(source);
    let ends_a_statement = |token: &Token| matches!(token.kind, Kind::Begin | Kind::Semicolon);
    for statement in tokens.split_inclusive(ends_a_statement) {
        let mut assignments = String::new();
        for token in statement.iter().filter(|token| token.kind == Kind::Id) {
            let name = token.span.of(source);
            if seen.insert(name) {
                assignments += &format!("{name} := 1; ");
            }
        }
        if statement[0].kind == Kind::Read {
            edits.push(Edit::before(statement[0].span, assignments));
        }
    }
    Edited::new(source, &edits).text
}

/// Rewrites the keywords, the `:=` and the line ends. The result may no longer be Micro.
pub(super) fn layout(source: &str, habits: &[Habit]) -> String {
    let mut text = source.to_owned();
    if habits.contains(&Habit::FailsOnLineEnds) {
        text = on_one_line(&text);
    }
    if habits.contains(&Habit::FailsOnJoinedTokens) {
        text = with_tokens_apart(&text);
    }
    let mut edits = Vec::new();
    for token in tokens_of(&text) {
        let is_keyword = KEYWORDS.contains(&token.kind);
        if !is_keyword && token.span.of(&text) != ":=" {
            continue;
        }
        let mut word = token.span.of(&text).to_owned();
        for habit in habits {
            match habit {
                Habit::WantsCapitals => word.make_ascii_uppercase(),
                Habit::WantsCapitalFirst => word[..1].make_ascii_uppercase(),
                Habit::WantsOtherAssignment(sign) if !is_keyword => word = sign.to_string(),
                Habit::WantsEndMarker(marker)
                    if token.kind == Kind::End && is_punctuation(marker) =>
                {
                    word += marker;
                }
                _ => {}
            }
        }
        edits.push(Edit::replace(token.span, word));
    }
    text = Edited::new(&text, &edits).text;
    for habit in habits {
        if let Habit::WantsEndMarker(marker) = habit
            && !is_punctuation(marker)
        {
            text = with_marker_last(&text, marker);
        }
    }
    if habits.contains(&Habit::FailsOnSpaces) {
        text = text.replace(' ', "\t");
    }
    if habits.contains(&Habit::FailsOnBlanks) {
        text = text.split('\n').map(without_blanks).collect::<Vec<_>>().join("\n");
    }
    if habits.contains(&Habit::FailsOnFinalLineEnd) {
        text.truncate(text.trim_end().len());
    }
    text
}

/// Punctuation goes right after the last keyword, as in `fin.`. Any other marker goes at the very
/// end of the file.
fn is_punctuation(marker: &str) -> bool {
    marker == "." || marker == ";"
}

/// A compiler need not look past the end of the file, so only a line end may follow its marker.
fn with_marker_last(source: &str, marker: &str) -> String {
    let text = source.strip_suffix('\n').unwrap_or(source);
    let last_line_end = &source[text.len()..];
    let ends_in_a_comment = text.lines().last().is_some_and(|line| line.contains("--"));
    let end_of_comment = if ends_in_a_comment { "\n" } else { "" };
    format!("{text}{end_of_comment}{marker}{last_line_end}")
}

/// A line end takes the place of blanks only where two tokens would run together without them.
fn without_blanks(line: &str) -> String {
    let (code, comment) = line.split_at(line.find("--").unwrap_or(line.len()));
    let mut text = String::new();
    for piece in code.split_whitespace() {
        let joins_words =
            text.ends_with(char::is_alphanumeric) && piece.starts_with(char::is_alphanumeric);
        if joins_words || text.ends_with(':') {
            text.push('\n');
        }
        text += piece;
    }
    text + comment
}

fn with_tokens_apart(source: &str) -> String {
    let mut edits = Vec::new();
    for pair in tokens_of(source).windows(2) {
        let next = pair[1].span;
        // The token for the end of the file has no text.
        if pair[0].span.end == next.start && !next.of(source).is_empty() {
            edits.push(Edit::before(next, " "));
        }
    }
    Edited::new(source, &edits).text
}

/// Whatever stands between two tokens, a comment too, becomes one space.
fn on_one_line(source: &str) -> String {
    let mut line = String::new();
    let mut previous_end = None;
    for token in tokens_of(source) {
        if previous_end.is_some_and(|end| end < token.span.start) {
            line.push(' ');
        }
        line += token.span.of(source);
        previous_end = Some(token.span.end);
    }
    line + "\n"
}

/// The program in the other keyword set, unless that would turn one of its names into a keyword.
pub(super) fn with_keywords(source: &str, keywords: Keywords) -> String {
    let mut edits = Vec::new();
    for token in tokens_of(source) {
        let word = token.span.of(source);
        let is_new_keyword = |kind: &Kind| kind.spelling(keywords).eq_ignore_ascii_case(word);
        if token.kind == Kind::Id && KEYWORDS.iter().any(is_new_keyword) {
            return source.to_owned();
        }
        if KEYWORDS.contains(&token.kind) && !is_new_keyword(&token.kind) {
            edits.push(Edit::replace(token.span, token.kind.spelling(keywords)));
        }
    }
    Edited::new(source, &edits).text
}

/// The program with `statement` on a line of its own before its last keyword.
pub(super) fn with_last_statement(source: &str, statement: &str) -> Option<String> {
    let end = tokens_of(source).into_iter().rfind(|token| token.kind == Kind::End)?;
    Some(Edited::new(source, &[Edit::before(end.span, format!("  {statement}\n"))]).text)
}
