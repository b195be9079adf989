//! `--strict`: names each use of something that the course's own Micro lacks.

use std::collections::HashSet;

use super::scanner::Scanner;
use super::token::{Keywords, Kind, is_end_marker};
use crate::diagnostic::{Diagnostic, Diagnostics, Severity, Text, text};
use crate::source::Span;

/// Every extension shows in the tokens or between them, so the parser need not know of this.
pub(super) fn extensions(mut scanner: Scanner) -> Diagnostics {
    let (text, spanish) = (scanner.text, scanner.keywords == Keywords::Spanish);
    let mut found = Diagnostics::default();
    let mut names_seen = HashSet::new();
    // For each open parenthesis, whether a conditional inside it awaits its second bar.
    let mut awaits_bar = vec![false];
    let (mut previous, mut gap_start) = (Kind::Semicolon, 0);

    while !found.is_full(Severity::Error) {
        let token = scanner.scan();
        for (span, opener) in comments(text, Span::new(gap_start, token.span.start as usize)) {
            if spanish || opener != "--" {
                let what = text!("a `{opener}` comment", "un comentario con `{opener}`");
                if found.push(extension("M120", span, what)).is_none() {
                    break;
                }
            }
        }
        let lexeme = token.span.of(text);
        let is_unary = !matches!(previous, Kind::Id | Kind::Constant | Kind::RightParen);
        let extended = match token.kind {
            Kind::Eof => break,
            _ if previous == Kind::End && is_end_marker(lexeme) => {
                Some(("M123", text!("the end marker `{lexeme}`", "la marca de fin `{lexeme}`")))
            }
            Kind::Id if spanish && lexeme.contains('_') && names_seen.insert(lexeme) => {
                Some(("M121", text!("`_` in a name", "`_` en un nombre")))
            }
            Kind::Operator(operator) if spanish && operator.is_multiplicative() => {
                Some(("M122", text!("the operator `{lexeme}`", "el operador `{lexeme}`")))
            }
            Kind::MINUS if is_unary => Some(("M230", text!("unary minus", "el menos unario"))),
            Kind::Bar => awaits_bar.last_mut().and_then(|awaits| {
                *awaits = !*awaits;
                awaits.then(|| {
                    ("M231", text!("the conditional `a | b | c`", "el condicional `a | b | c`"))
                })
            }),
            Kind::LeftParen => {
                awaits_bar.push(false);
                None
            }
            Kind::RightParen if awaits_bar.len() > 1 => awaits_bar.pop().and(None),
            _ => None,
        };
        if let Some((code, what)) = extended {
            found.push(extension(code, token.span, what));
        }
        (previous, gap_start) = (token.kind, token.span.end as usize);
    }
    found
}

/// The comments in the gap between two tokens, each with the two characters that open it.
pub(super) fn comments(text: &str, gap: Span) -> impl Iterator<Item = (Span, &str)> {
    let mut line_start = gap.start as usize;
    gap.of(text).split('\n').filter_map(move |line| {
        let end = line_start + line.len();
        line_start = end + 1;
        let comment = &line[line.find(['-', '/', '#'])?..];
        Some((Span::new(end - comment.len(), end), &comment[..2]))
    })
}

fn extension(code: &'static str, span: Span, what: Text) -> Diagnostic {
    let message = text!(
        "{what} is an extension, not the course's own Micro",
        "{what} es una extensión, no el Micro de la cátedra";
        what = what
    );
    Diagnostic::error(code, span, message).help(text!(
        "write the program without it, or leave out `--strict`",
        "escriba el programa sin esa extensión, o no use `--strict`"
    ))
}
