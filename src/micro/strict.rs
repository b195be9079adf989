//! `--strict`: names each use of something that the course's own Micro lacks.

use std::collections::HashSet;

use super::extension::{Extension, comments_in};
use super::scanner::Scanner;
use super::token::{Keywords, Kind, Token};
use crate::diagnostic::{Code, Diagnostic, Diagnostics, Severity, text};
use crate::source::Span;

/// Every extension can be seen in the tokens or between them, so this scans the text again, and the
/// parser need not know of `--strict`.
pub(super) fn errors(mut scanner: Scanner) -> Diagnostics {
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
        for comment in comments_in(gap, self.text) {
            if self.found.is_full(Severity::Error) {
                return;
            }
            let opener = &comment.of(self.text)[..2];
            if self.keywords == Keywords::Spanish || opener != "--" {
                self.found.push(refusal(Extension::Comment, comment, opener));
            }
        }
    }

    /// A remark is a line that was meant as a comment, but opens with the wrong sign. One such as
    /// `- nota` has a syntax error of its own, and uses no extension.
    fn opens_remark(&self, token: Token) -> bool {
        let lexeme = token.span.of(self.text);
        let is_between_statements =
            matches!(self.previous, Kind::Semicolon | Kind::Begin | Kind::End);
        // Inside a statement, the other signs may be part of an expression.
        lexeme == "#"
            || (is_between_statements && lexeme.starts_with(['-', '–', '—', '−', '%', '(']))
    }

    fn check_token(&mut self, token: Token) {
        match token.kind {
            Kind::LeftParen => self.awaits_second_bar.push(false),
            Kind::RightParen if self.awaits_second_bar.len() > 1 => {
                self.awaits_second_bar.pop();
            }
            _ => {}
        }
        let lexeme = token.span.of(self.text);
        let Some(extension) = Extension::of_token(self.previous, token.kind, lexeme) else {
            return;
        };
        let is_reported = match extension {
            // A name is reported only at its first mention.
            Extension::Underscore => {
                self.keywords == Keywords::Spanish && self.names_reported.insert(lexeme)
            }
            Extension::Products => {
                token.kind.operator().is_some_and(|it| !it.is_in_the_course(self.keywords))
            }
            // A conditional is reported only at its first bar.
            Extension::Conditional => self.note_bar(),
            Extension::Comment | Extension::EndMarker | Extension::UnaryMinus => true,
        };
        if is_reported {
            self.found.push(refusal(extension, token.span, lexeme));
        }
    }

    /// Notes a `|`, and tells whether it is the first of its conditional.
    fn note_bar(&mut self) -> bool {
        let level = self.awaits_second_bar.len() - 1;
        let is_first_bar = !self.awaits_second_bar[level];
        self.awaits_second_bar[level] = is_first_bar;
        is_first_bar
    }
}

fn refusal(extension: Extension, span: Span, lexeme: &str) -> Diagnostic {
    let code = match extension {
        Extension::Comment => Code::StrictComment,
        Extension::Underscore => Code::StrictUnderscore,
        Extension::EndMarker => Code::StrictEndMarker,
        Extension::Products => Code::StrictOperator,
        Extension::UnaryMinus => Code::StrictUnaryMinus,
        Extension::Conditional => Code::StrictConditional,
    };
    let what = extension.description(lexeme);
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
