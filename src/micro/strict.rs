//! `--strict`: names each use of something that the course's own Micro lacks.

use std::collections::HashSet;

use super::scanner::Scanner;
use super::token::{Keywords, Kind, Token, is_end_marker};
use crate::diagnostic::{Code, Diagnostic, Diagnostics, Severity, Text, text};
use crate::source::Span;

/// Every extension can be seen in the tokens or between them, so the parser need not know of this.
pub(super) fn extensions(mut scanner: Scanner) -> Diagnostics {
    let mut checker = Checker {
        text: scanner.text,
        keywords: scanner.keywords,
        previous: Kind::Semicolon,
        names_reported: HashSet::new(),
        awaits_second_bar: vec![false],
        found: Diagnostics::default(),
    };
    let mut previous_end = 0;
    let mut remark_line = None;
    while !checker.found.is_full(Severity::Error) {
        let token = scanner.scan();
        checker.check_comments(Span { start: previous_end, end: token.span.start });
        if token.kind == Kind::Eof {
            break;
        }
        if checker.opens_remark(token) {
            remark_line = Some(token.line);
        }
        if remark_line != Some(token.line) {
            checker.check_token(token);
            checker.previous = token.kind;
        }
        previous_end = token.span.end;
    }
    checker.found
}

struct Checker<'s> {
    text: &'s str,
    /// The course with Spanish keywords defines less than the one with English keywords.
    keywords: Keywords,
    previous: Kind,
    names_reported: HashSet<&'s str>,
    /// For the outermost level and each open parenthesis, whether a conditional there has had only its
    /// first bar.
    awaits_second_bar: Vec<bool>,
    found: Diagnostics,
}

impl Checker<'_> {
    fn check_comments(&mut self, gap: Span) {
        for (span, opener) in comments(self.text, gap) {
            if self.found.is_full(Severity::Error) {
                return;
            }
            if self.keywords == Keywords::Spanish || opener != "--" {
                let what = text!("a `{opener}` comment", "un comentario con `{opener}`");
                self.found.push(extension(Code::StrictComment, span, what));
            }
        }
    }

    /// A remark is a line that was meant as a comment, but opens with the wrong sign. One such as
    /// `- nota` has a syntax error of its own, and uses no extension.
    fn opens_remark(&self, token: Token) -> bool {
        let is_between_statements =
            matches!(self.previous, Kind::Semicolon | Kind::Begin | Kind::End);
        is_between_statements
            && token.span.of(self.text).starts_with(['-', '–', '—', '−', '#', '%', '('])
    }

    fn check_token(&mut self, token: Token) {
        let lexeme = token.span.of(self.text);
        let follows_operand = matches!(self.previous, Kind::Id | Kind::Constant | Kind::RightParen);
        let mut report = |code, what| {
            self.found.push(extension(code, token.span, what));
        };
        if self.previous == Kind::End && is_end_marker(lexeme) {
            let what = text!("the end marker `{lexeme}`", "la marca de fin `{lexeme}`");
            report(Code::StrictEndMarker, what);
            return;
        }
        match token.kind {
            Kind::Id if self.keywords == Keywords::Spanish && lexeme.contains('_') => {
                let is_first_mention = self.names_reported.insert(lexeme);
                if is_first_mention {
                    report(Code::StrictUnderscore, text!("`_` in a name", "`_` en un nombre"));
                }
            }
            Kind::Operator(operator) if !operator.is_in_the_course(self.keywords) => {
                let what = text!("the operator `{lexeme}`", "el operador `{lexeme}`");
                report(Code::StrictOperator, what);
            }
            Kind::MINUS if !follows_operand => {
                report(Code::StrictUnaryMinus, text!("unary minus", "el menos unario"));
            }
            Kind::Bar => {
                // A conditional is reported once, at its first bar.
                let level = self.awaits_second_bar.len() - 1;
                let is_first_bar = !self.awaits_second_bar[level];
                self.awaits_second_bar[level] = is_first_bar;
                if is_first_bar {
                    let what = text!("the conditional `a | b | c`", "el condicional `a | b | c`");
                    report(Code::StrictConditional, what);
                }
            }
            Kind::LeftParen => self.awaits_second_bar.push(false),
            Kind::RightParen if self.awaits_second_bar.len() > 1 => {
                self.awaits_second_bar.pop();
            }
            _ => {}
        }
    }
}

/// The comments in the gap between two tokens, each with the two characters that open it.
fn comments(text: &str, gap: Span) -> impl Iterator<Item = (Span, &str)> {
    let mut line_start = gap.start as usize;
    gap.of(text).split('\n').filter_map(move |line| {
        let line_end = line_start + line.len();
        line_start = line_end + 1;
        // Only white space can come before a comment here, so the first such sign opens it.
        let comment = &line[line.find(['-', '/', '#'])?..];
        Some((Span::new(line_end - comment.len(), line_end), &comment[..2]))
    })
}

fn extension(code: Code, span: Span, what: Text) -> Diagnostic {
    let message = text!(
        "{what} is an extension, not the course's own Micro",
        "{what} es una extensión, no el Micro del curso";
        what = what
    );
    Diagnostic::error(code, span, message).help(text!(
        "write the program without it, or leave out `--strict`",
        "escriba el programa sin esa extensión, o no use `--strict`"
    ))
}
