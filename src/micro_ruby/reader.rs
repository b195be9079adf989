//! Reads a program with the grammar, and after a syntax error goes on at the next line.
//!
//! When a rule fails, the `peg` library counts lines from the start of the text. So a rule is tried
//! only where its failure is then reported, and the limit on errors keeps the reading linear.

use peg::error::ParseError;
use peg::str::LineCol;

use super::grammar::micro_ruby;
use super::mistakes::{self, CONTROL_WORDS, FUNCTION_WORDS, Mistake};
use super::syntax::{Function, Line, Statement};
use crate::diagnostic::common::MAX_TOKENS;
use crate::diagnostic::fix::is_among;
use crate::diagnostic::{Code, Diagnostic, Diagnostics, Severity, common, text};
use crate::source::{Span, first_word, is_white_space, is_word_character};

struct Reader<'s> {
    text: &'s str,
    offset: usize,
    functions: Vec<Function>,
    /// Whether the last function still awaits its `}`.
    is_open: bool,
    /// Whether that function has a faulty header or a control statement. Nobody then knows which
    /// `}` or `end` is its own, so it lasts until the next header.
    has_foreign_blocks: bool,
    errors: Diagnostics,
    is_too_deep: bool,
}

/// The functions, unless the text is past a limit, and the errors.
pub(super) fn read(text: &str) -> (Option<Vec<Function>>, Diagnostics) {
    if text.len() > MAX_TOKENS && count_tokens(text) > MAX_TOKENS {
        return (None, common::too_many_tokens().into());
    }
    let mut reader = Reader {
        text,
        offset: 0,
        functions: Vec::new(),
        is_open: false,
        has_foreign_blocks: false,
        errors: Diagnostics::default(),
        is_too_deep: false,
    };
    while !reader.is_too_deep && !reader.errors.is_full(Severity::Error) {
        reader.skip_gap();
        if reader.offset == text.len() {
            reader.require_closed();
            return (Some(reader.functions), reader.errors);
        }
        if reader.is_open {
            reader.body_line();
        } else {
            reader.header();
        }
    }
    (None, reader.errors)
}

/// Counts each word, number and sign outside the comments.
fn count_tokens(text: &str) -> usize {
    let mut count = 0;
    for line in text.lines() {
        let mut was_in_word = false;
        for character in line.chars().take_while(|&character| character != '#') {
            let is_in_word = is_word_character(character) || character == '.';
            let continues_word = was_in_word && is_in_word;
            if !is_white_space(character) && !continues_word {
                count += 1;
            }
            was_in_word = is_in_word;
        }
    }
    count
}

/// Whether the line ends in a sign that needs more after it, or leaves a `(` open.
fn is_unfinished(line: &str) -> bool {
    let line = line.trim_end();
    let is_increment_or_decrement = line.ends_with("++") || line.ends_with("--");
    (line.ends_with(['+', '-', '*', '/', '=', ',']) && !is_increment_or_decrement)
        || line.matches('(').count() > line.matches(')').count()
}

impl<'s> Reader<'s> {
    fn header(&mut self) {
        let failure = match micro_ruby::header(self.text, self.offset) {
            Ok((header, end)) => return self.take(header, end),
            Err(failure) => failure,
        };
        if self.skip_block_comment(&failure) {
            return;
        }
        if let Ok((Line::Statement(statement), _)) = micro_ruby::body_line(self.text, self.offset) {
            self.statement_outside_function(&statement);
        } else if self.is_at_call_of_main() {
            self.errors
                .push(mistakes::call_of_main(Span::new(self.offset, self.offset + "main".len())));
        } else {
            self.syntax_error(&failure);
            self.start_damaged_function();
        }
        self.offset += self.rest_of_line().len();
        // The `{` of a faulty header may have a line of its own.
        self.skip_gap();
        if self.is_open && self.rest_of_line().trim_end() == "{" {
            self.offset += 1;
        }
    }

    /// Reports a `/* … */` that starts the line, and steps over it. Tells whether there was one.
    fn skip_block_comment(&mut self, failure: &ParseError<LineCol>) -> bool {
        let Some(inside) = self.text[self.offset..].strip_prefix("/*") else { return false };
        let Some(length) = inside.find("*/") else { return false };
        self.syntax_error(failure);
        self.offset += length + "/**/".len();
        true
    }

    /// Whether the last line of the file calls the `main` that has been defined.
    fn is_at_call_of_main(&self) -> bool {
        let rest = self.text[self.offset..].trim_end();
        let follows_main = self.functions.last().is_some_and(|it| it.name.of(self.text) == "main");
        follows_main && rest.starts_with("main(") && !rest.contains(['{', '\n'])
    }

    fn statement_outside_function(&mut self, statement: &Statement) {
        let message = text!(
            "this statement is outside any function",
            "esta sentencia está fuera de toda función"
        );
        let error = Diagnostic::error(Code::StatementOutsideFunction, statement.start(), message);
        self.errors.push(error.help(text!(
            "statements go between a function's `{{` and `}}`",
            "las sentencias van entre la `{{` y la `}}` de una función"
        )));
    }

    /// A line that looks like a header still names a function, and its body is still read.
    fn start_damaged_function(&mut self) {
        let line = self.rest_of_line();
        if !line.contains(['(', '[', '{']) && !is_among(first_word(line), FUNCTION_WORDS) {
            return;
        }
        let before = line.split(['(', '[', '{', ')', ',', ';']).next().unwrap_or(line).trim_end();
        let start = before.trim_end_matches(is_word_character).len();
        if start < before.len() || line.contains('{') {
            let name = Span::new(self.offset + start, self.offset + before.len());
            self.functions.push(Function { is_damaged: true, ..Function::new(name, Vec::new()) });
            self.is_open = !line.contains('}');
            self.has_foreign_blocks = !line.contains('{');
        }
    }

    fn body_line(&mut self) {
        if self.has_foreign_blocks && self.is_at_part_of_block() {
            self.offset += self.rest_of_line().len();
            return;
        }
        let failure = match micro_ruby::body_line(self.text, self.offset) {
            Ok((line, end)) => return self.take(line, end),
            Err(failure) => failure,
        };
        if self.skip_block_comment(&failure) {
            return;
        }
        let line = self.rest_of_line();
        let word = first_word(line);
        let is_own_name = self.is_own_name(word, line);
        if is_among(word, CONTROL_WORDS) && !is_own_name {
            let span = Span::new(self.offset, self.offset + word.len());
            self.errors.push(mistakes::control_statement(word, span));
            self.has_foreign_blocks = true;
        } else if (is_among(word, FUNCTION_WORDS) && !is_own_name)
            || micro_ruby::header(self.text, self.offset).is_ok()
        {
            self.require_closed();
            self.is_open = false;
            return self.header();
        } else {
            self.syntax_error(&failure);
            let closes = is_among(line.trim_end(), "end fin")
                || (line.matches('}').count() > line.matches('{').count() && !is_unfinished(line));
            self.is_open = self.has_foreign_blocks || !closes;
        }
        self.last_function().is_damaged = true;
        self.offset += line.len();
        if self.is_open && is_unfinished(line) {
            self.skip_rest_of_statement(failure.location.offset);
        }
    }

    /// Whether the `word` that starts `line` is being assigned, or is a function of the program.
    fn is_own_name(&self, word: &str, line: &str) -> bool {
        line[word.len()..].trim_start().starts_with('=')
            || self.functions.iter().any(|function| function.name.of(self.text) == word)
    }

    /// Steps over the lines that carry on a statement such as `x = 2 +`. They belong to the error
    /// that is at `error_offset`.
    fn skip_rest_of_statement(&mut self, error_offset: usize) {
        loop {
            self.skip_gap();
            let code = self.rest_of_line().split('}').next().unwrap_or_default();
            if code.is_empty() || code.contains(['=', '{']) || first_word(code) == "return" {
                return;
            }
            self.offset += code.len();
            self.errors.amend(error_offset as u32, |error| error.help(mistakes::one_line_only()));
        }
    }

    /// Whether the line is one such as `} else {` or `end`.
    fn is_at_part_of_block(&self) -> bool {
        let line = self.rest_of_line();
        line.starts_with('}')
            || line.trim_end() == "{"
            || is_among(first_word(line), "end else elsif elif sino fin")
    }

    /// Adds a piece that the grammar has read to the functions, and moves to its `end`.
    fn take(&mut self, line: Line, end: usize) {
        self.offset = end;
        self.is_open = !matches!(line, Line::Close);
        match line {
            Line::Header(name, parameters) => {
                self.functions.push(Function::new(name, parameters));
                self.has_foreign_blocks = false;
            }
            Line::Statement(statement) => self.last_function().statements.push(statement),
            Line::Close => {}
        }
    }

    fn last_function(&mut self) -> &mut Function {
        self.functions.last_mut().expect("a body is read only after its header")
    }

    fn require_closed(&mut self) {
        let Some(function) = self.functions.last() else { return };
        if !self.is_open || function.is_damaged {
            return;
        }
        let end = self.text[..self.offset].trim_end().len();
        let message = text!("missing `}}`", "falta `}}`");
        let label = text!("this function is never closed", "esta función no se cierra");
        let help = text!(
            "end it with `}}` after its `return`",
            "termínela con `}}` después de su `return`"
        );
        let mut error = Diagnostic::error(Code::RubyMissingBrace, Span::new(end, end), message);
        if let Some(Statement::Return(..)) = function.statements.last() {
            error = error.replace_with("\n}");
        }
        self.errors.push(error.related(function.name, label).help(help));
    }

    fn syntax_error(&mut self, failure: &ParseError<LineCol>) {
        self.is_too_deep = mistakes::is_too_deep(failure);
        let mistake = Mistake::new(self.text, self.offset, failure.location.offset, self.is_open);
        self.errors.push(mistake.explain(failure));
    }

    fn skip_gap(&mut self) {
        self.offset = micro_ruby::gap(self.text, self.offset).unwrap_or(self.text.len());
    }

    /// The text up to the end of the line, or to its comment.
    fn rest_of_line(&self) -> &'s str {
        let rest = &self.text[self.offset..];
        &rest[..rest.find(['\n', '#']).unwrap_or(rest.len())]
    }
}
