//! Reads a program with the grammar, and after a syntax error goes on at the next line.
//!
//! A rule that fails counts lines from the start of the text. So each failure here is reported,
//! and the limit on errors keeps the reading linear.

use peg::error::ParseError;
use peg::str::LineCol;

use super::grammar::{self, micro_ruby};
use super::mistakes;
use super::syntax::{Function, Line, Statement};
use crate::diagnostic::common::MAX_TOKENS;
use crate::diagnostic::{Diagnostic, Diagnostics, Edit, Severity, Text, common, text};
use crate::source::{Span, is_white_space, is_word_character};

struct Reader<'s> {
    text: &'s str,
    offset: usize,
    functions: Vec<Function>,
    /// Whether the last function still awaits its `}`.
    is_open: bool,
    errors: Diagnostics,
    /// Set once a limit is passed.
    refused: bool,
}

/// The functions, unless the text is past a limit, and the errors.
pub(super) fn read(text: &str) -> (Option<Vec<Function>>, Diagnostics) {
    if text.len() > MAX_TOKENS && count_tokens(text) > MAX_TOKENS {
        return (None, common::too_many_tokens().into());
    }
    let (functions, errors) = read_once(text);
    if text.len() > MAX_TOKENS {
        return (functions, errors);
    }
    (functions, errors.with_confirmed_fixes(text, |repaired| read_once(repaired).1))
}

fn read_once(text: &str) -> (Option<Vec<Function>>, Diagnostics) {
    let mut reader = Reader {
        text,
        offset: 0,
        functions: Vec::new(),
        is_open: false,
        errors: Diagnostics::default(),
        refused: false,
    };
    while !reader.refused {
        reader.skip_gap();
        if reader.offset == text.len() {
            reader.require_closed();
            return (Some(reader.functions), reader.errors);
        }
        if reader.is_open {
            reader.body_line()
        } else {
            reader.header()
        }
        reader.refused |= reader.errors.is_full(Severity::Error);
    }
    (None, reader.errors)
}

/// Each word, number and sign outside the comments.
fn count_tokens(text: &str) -> usize {
    let in_line = |line: &str| {
        let mut is_in_word = false;
        let starts_token = |character: &char| {
            let was_in_word = std::mem::replace(
                &mut is_in_word,
                is_word_character(*character) || *character == '.',
            );
            !(is_white_space(*character) || (was_in_word && is_in_word))
        };
        line.chars().take_while(|character| *character != '#').filter(starts_token).count()
    };
    text.lines().map(in_line).sum()
}

impl<'s> Reader<'s> {
    fn header(&mut self) {
        let error = match micro_ruby::header(self.text, self.offset) {
            Ok(line) => return self.take(line),
            Err(error) => error,
        };
        let line = self.rest_of_line();
        if let Ok((Line::Statement(Statement::Assign(start, _) | Statement::Return(start, _)), _)) =
            micro_ruby::body_line(self.text, self.offset)
        {
            let message = text!(
                "this statement is outside any function",
                "esta sentencia está fuera de toda función"
            );
            let help = text!(
                "statements go between a function's `{{` and `}}`",
                "las sentencias van entre la `{{` y la `}}` de una función"
            );
            self.errors.push(Diagnostic::error("R202", start, message).help(help));
        } else {
            self.syntax_error(&error);
            // What looks like a function still gets its name, and its body is still read.
            let name = line.split_once(['(', '[', '{']).map(|(before, _)| before.trim_end());
            if let Some(before) = name.filter(|before| before.ends_with(is_word_character)) {
                let start = before.trim_end_matches(is_word_character).len();
                let name = Span::new(self.offset + start, self.offset + before.len());
                self.functions.push(Function {
                    name,
                    parameters: Vec::new(),
                    statements: Vec::new(),
                    is_damaged: true,
                });
                self.is_open = !line.contains('}');
            }
        }
        self.offset += line.len();
        self.skip_gap();
        // The `{` of a faulty header may have a line of its own.
        self.offset += usize::from(self.is_open && self.rest_of_line().trim_end() == "{");
    }

    fn body_line(&mut self) {
        let error = match micro_ruby::body_line(self.text, self.offset) {
            Ok(line) => return self.take(line),
            Err(error) => error,
        };
        if let Ok(header) = micro_ruby::header(self.text, self.offset) {
            self.require_closed();
            return self.take(header);
        }
        let line = self.rest_of_line();
        self.syntax_error(&error);
        self.functions.last_mut().into_iter().for_each(|function| function.is_damaged = true);
        self.is_open = !line.contains('}');
        self.offset += line.len();
    }

    fn take(&mut self, (line, end): (Line, usize)) {
        (self.offset, self.is_open) = (end, !matches!(line, Line::Close));
        match line {
            Line::Header(name, parameters) => {
                self.functions.push(Function {
                    name,
                    parameters,
                    statements: Vec::new(),
                    is_damaged: false,
                });
            }
            Line::Statement(statement) => {
                self.functions.last_mut().expect("an open function").statements.push(statement)
            }
            Line::Close => {}
        }
    }

    fn require_closed(&mut self) {
        if let Some(function) =
            self.functions.last().filter(|function| self.is_open && !function.is_damaged)
        {
            let end = self.text[..self.offset].trim_end().len();
            let error =
                Diagnostic::error("R203", Span::new(end, end), text!("missing `}}`", "falta `}}`"))
                    .related(
                        function.name,
                        text!("this function is never closed", "esta función no se cierra"),
                    )
                    .help(text!(
                        "end it with `}}` after its `return`",
                        "termínela con `}}` después de su `return`"
                    ));
            // After a comment on that line the brace needs a line of its own anyway.
            let has_return = matches!(function.statements.last(), Some(Statement::Return(..)));
            self.errors
                .push(error.fix(has_return.then(|| Edit::replace(Span::new(end, end), "\n}"))));
        }
    }

    fn syntax_error(&mut self, error: &ParseError<LineCol>) {
        let rest = &self.text[error.location.offset..];
        let first = rest.chars().next().unwrap_or('\n');
        let length = match first {
            '\n' => 0,
            _ if is_word_character(first) => {
                rest.len() - rest.trim_start_matches(is_word_character).len()
            }
            _ => first.len_utf8(),
        };
        let span = Span::new(error.location.offset, error.location.offset + length);
        self.refused = error.expected.tokens().any(|token| token == grammar::LESS_NESTING);
        let error = match first {
            _ if self.refused => common::nested_too_deeply(span),
            _ if !is_word_character(first) && !"\n(){},=+-*/.;".contains(first) => {
                common::stray_character(first, span)
            }
            _ => {
                let expected = in_words(error.expected.tokens(), self.is_open);
                let message = match first {
                    '\n' if !rest.is_empty() => text!(
                        "expected {expected}, found the end of the line",
                        "se esperaba {expected}, pero la línea termina aquí";
                        expected = expected
                    ),
                    _ => common::expected_but_found(
                        &expected,
                        (length > 0).then_some(&rest[..length]),
                    ),
                };
                Diagnostic::error("R201", span, message).help(self.help_for(&rest[..length]))
            }
        };
        self.errors.push(if error.fix.is_empty() {
            mistakes::repaired(error, self.text, self.offset, span)
        } else {
            error
        });
    }

    fn help_for(&self, found: &str) -> Text {
        match found {
            ";" => text!(
                "a line end separates statements; there is no `;`",
                "las sentencias se separan con saltos de línea; no hay `;`"
            ),
            "." => text!(
                "a number has digits on both sides of its point",
                "un número lleva dígitos a ambos lados del punto"
            ),
            "return" if self.is_open => text!(
                "`return` is reserved, and starts a line of its own",
                "`return` es palabra reservada y va al principio de su propia línea"
            ),
            _ if self.is_open => text!(
                "each line is `name = expression` or `return expression`",
                "cada línea es `nombre = expresión` o `return expresión`"
            ),
            _ => {
                text!("a function is `name(a, b) {{ … }}`", "una función es `nombre(a, b) {{ … }}`")
            }
        }
    }

    fn skip_gap(&mut self) {
        self.offset = micro_ruby::gap(self.text, self.offset).unwrap_or(self.text.len());
    }

    /// Without its comment.
    fn rest_of_line(&self) -> &'s str {
        let rest = &self.text[self.offset..];
        &rest[..rest.find(['\n', '#']).unwrap_or(rest.len())]
    }
}

/// "an operator, `,` or `)`"
fn in_words<'a>(expected: impl Iterator<Item = &'a str>, in_function: bool) -> Text {
    let mut tokens: Vec<_> = expected.collect();
    if in_function && tokens.contains(&"\"}\"") && tokens.contains(&grammar::NAME) {
        return text!("a statement or `}}`", "una sentencia o `}}`");
    }
    tokens.reverse();
    let words = tokens.iter().map(|&token| match token {
        grammar::NAME => text!("a name", "un nombre"),
        grammar::EXPRESSION => text!("an expression", "una expresión"),
        grammar::OPERATOR => text!("an operator", "un operador"),
        grammar::LINE_END => text!("the end of the line", "el final de la línea"),
        sign => {
            let sign = sign.trim_matches('"');
            text!("`{sign}`", "`{sign}`")
        }
    });
    let joined =
        words.enumerate().reduce(|(_, list), (index, word)| match index + 1 == tokens.len() {
            true => (index, text!("{list} or {word}", "{list} o {word}"; list = list, word = word)),
            false => (index, text!("{list}, {word}", "{list}, {word}"; list = list, word = word)),
        });
    joined.map_or_else(|| text!("something else", "otra cosa"), |(_, list)| list)
}
