//! What microc adds to the course's own Micro, and how to see each addition in a program's tokens.
//!
//! `--strict` uses this to refuse the extensions, and the exercises use it to say why the course's
//! tables do not fit a program.

use super::token::{Kind, is_end_marker};
use crate::diagnostic::{Text, text};
use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Extension {
    /// `-- note`, `// note`, or a first line that starts with `#!`.
    Comment,
    /// `a_b`.
    Underscore,
    /// A word such as `fdt` after the program's last keyword.
    EndMarker,
    /// `a * b` and `a / b`.
    Products,
    /// `-a`.
    UnaryMinus,
    /// `a | b | c`.
    Conditional,
}

impl Extension {
    /// The extension that a token uses, if it uses one. `previous` is the kind of the token before it.
    pub(crate) fn of_token(previous: Kind, kind: Kind, lexeme: &str) -> Option<Self> {
        // After text that is no token, as in `1.5 - 2` or `a <- 1`, a `-` may mean anything.
        let awaits_operand = matches!(
            previous,
            Kind::Assign | Kind::LeftParen | Kind::Comma | Kind::Operator(_) | Kind::Bar
        );
        match kind {
            _ if previous == Kind::End && is_end_marker(lexeme) => Some(Self::EndMarker),
            Kind::Id if lexeme.contains('_') => Some(Self::Underscore),
            Kind::Operator(operator) if operator.is_multiplicative() => Some(Self::Products),
            Kind::MINUS if awaits_operand => Some(Self::UnaryMinus),
            Kind::Bar => Some(Self::Conditional),
            _ => None,
        }
    }

    /// What a message calls one use of the extension. `lexeme` is the token, or a comment's opener.
    pub(crate) fn description(self, lexeme: &str) -> Text {
        match self {
            Self::Comment => text!("a `{lexeme}` comment", "un comentario con `{lexeme}`"),
            Self::Underscore => text!("`_` in a name", "`_` en un nombre"),
            Self::EndMarker => text!("the end marker `{lexeme}`", "la marca de fin `{lexeme}`"),
            Self::Products => text!("the operator `{lexeme}`", "el operador `{lexeme}`"),
            Self::UnaryMinus => text!("unary minus", "el menos unario"),
            Self::Conditional => text!("the conditional `a | b | c`", "el condicional `a | b | c`"),
        }
    }
}

/// The place of each comment in `gap`, which is the part of `text` between two tokens.
pub(crate) fn comments_in(gap: Span, text: &str) -> impl Iterator<Item = Span> {
    let mut line_start = gap.start as usize;
    gap.of(text).split('\n').filter_map(move |line| {
        let line_end = line_start + line.len();
        line_start = line_end + 1;
        // Only white space can come before a comment here, so the first such sign opens it.
        let comment = &line[line.find(['-', '/', '#'])?..];
        Some(Span::new(line_end - comment.len(), line_end))
    })
}
