//! Comments in the style of other languages. Each is an error, and its text is skipped, since its
//! writer did not mean it to run.

use super::scanner::{Scanned, Scanner};
use super::token::Kind;
use crate::diagnostic::{Code, Diagnostic, common, is_name_in_use, text};
use crate::source::{Span, first_line, first_word};

/// What opens and closes a comment of several lines in other languages, or in ours with a slip.
const BLOCK_COMMENTS: [(&str, &str); 9] = [
    ("/∗", "∗/"),
    ("/ *", "* /"),
    ("\\*", "*\\"),
    ("#if 0", "#endif"),
    ("(*", "*)"),
    ("\"\"\"", "\"\"\""),
    ("'''", "'''"),
    ("<!--", "-->"),
    ("=begin", "=end"),
];

impl Scanner<'_> {
    /// Whether the `signs` that come next, such as `#`, `###` or two backslashes, open a comment.
    pub(super) fn is_at_hash_comment(&self, signs: Span) -> bool {
        let sign = match signs.of(self.text).as_bytes() {
            [b'#', ..] => '#',
            [b'\\', b'\\', ..] => '\\',
            _ => return false,
        };
        let after = &self.text[signs.end as usize..];
        let may_start_statement = self.is_between_statements() || self.previous.kind == Kind::Colon;
        let is_spaced_first_on_line = self.starts_line() && after.starts_with([' ', '\n']);
        // In `echo 5 # a note` no sign is left on the line that could end the statement.
        let is_spaced = self.previous.span.end < signs.start && after.starts_with(' ');
        let is_trailing = is_spaced && !self.line_after(sign).contains([';', '{', '}', ')']);
        may_start_statement || is_spaced_first_on_line || is_trailing
    }

    /// `--` where a statement should start, unless it is the `--x;` of other languages.
    pub(super) fn is_at_dashes_comment(&self) -> bool {
        let Some(after) = self.rest().strip_prefix("--") else { return false };
        if !self.is_between_statements() {
            return false;
        }
        let operand = after.trim_start_matches(' ');
        let name = first_word(operand);
        let rest = operand[name.len()..].trim_start_matches(' ');
        let is_joined = operand.len() == after.len();
        let is_decrement = if rest.starts_with([';', '[']) {
            is_joined || rest.starts_with(';')
        } else {
            // `--i` with no `;` is a comment of one word, unless `i` is a variable.
            let has_comment = rest.starts_with("//") || rest.starts_with("/*");
            let ends_statement = rest.is_empty() || rest.starts_with(['\n', '}']) || has_comment;
            is_joined && ends_statement && is_name_in_use(name, &self.text[..self.offset])
        };
        name.is_empty() || !is_decrement
    }

    /// Reports the `opener`, and skips the rest of its line.
    pub(super) fn foreign_comment(&mut self, opener: &str) -> Scanned {
        let span = self.span(0, opener.len());
        let error = match opener.chars().next() {
            Some(character @ ('#' | '\\')) => common::stray_character(character, span),
            _ => {
                let message = text!("`--` starts no comment", "`--` no inicia un comentario");
                Diagnostic::error(Code::CiUnexpectedToken, span, message)
            }
        };
        let help = text!("comments start with `//`", "los comentarios empiezan con `//`");
        let directive = common::directive(error.code, self.rest(), span);
        self.errors.push(directive.unwrap_or(error.help(help).replace_with("//")));
        Scanned::Skipped(first_line(self.rest()).len())
    }

    /// Skips one of the `BLOCK_COMMENTS`, if it stands where a statement should start. If it is never
    /// closed, only its first line is skipped.
    pub(super) fn foreign_block_comment(&mut self) -> Option<Scanned> {
        // The limit keeps a huge text with many openers quick.
        const MAX_LENGTH: usize = 20_000;
        if !self.is_between_statements() {
            return None;
        }
        let rest = self.rest();
        let (opener, closer) = BLOCK_COMMENTS.into_iter().find(|pair| rest.starts_with(pair.0))?;
        let near = &rest[opener.len()..rest.floor_char_boundary(MAX_LENGTH)];
        let length_to = |closer: &str| Some(opener.len() + near.find(closer)? + closer.len());
        let length = length_to(closer).or_else(|| length_to("*/"));
        let length = length.unwrap_or(first_line(rest).len());
        let message = text!("`{opener}` starts no comment", "`{opener}` no inicia un comentario");
        let error = Diagnostic::error(Code::CiUnexpectedToken, self.span(0, opener.len()), message);
        self.errors.push(error.help(text!(
            "a comment of several lines goes between `/*` and `*/`",
            "un comentario de varias líneas va entre `/*` y `*/`"
        )));
        Some(Scanned::Skipped(length))
    }

    fn starts_line(&self) -> bool {
        let before = Span::new(0, self.offset).of(self.text);
        before.trim_end_matches([' ', '\t']).ends_with('\n')
    }
}
