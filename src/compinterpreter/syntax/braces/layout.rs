//! The tokens of a program, each with its line and that line's indentation.

use crate::compinterpreter::syntax::indentation::indentation;
use crate::compinterpreter::syntax::scanner::Scanner;
use crate::compinterpreter::syntax::token::{Kind, Token};
use crate::source::Span;

/// A token and its place in the layout.
#[derive(Clone, Copy)]
pub(super) struct Placed {
    pub kind: Kind,
    pub span: Span,
    /// Only the lines that have tokens are counted.
    pub line: usize,
    pub starts_line: bool,
    pub indentation: usize,
}

/// A function or an `ejecutar`, with the global statements that follow it.
pub(super) struct Part<'a> {
    pub text: &'a str,
    pub tokens: &'a [Placed],
}

pub(super) fn placed_tokens(scanner: &mut Scanner) -> Vec<Placed> {
    let mut tokens: Vec<Placed> = Vec::new();
    loop {
        let Token { kind, span, .. } = scanner.scan();
        if kind == Kind::Eof {
            return tokens;
        }
        let is_on_line_of = |previous: &&Placed| {
            !scanner.text[previous.span.end as usize..span.start as usize].contains('\n')
        };
        let placed = match tokens.last().filter(is_on_line_of) {
            Some(&previous) => Placed { kind, span, starts_line: false, ..previous },
            None => {
                let line = tokens.last().map_or(0, |previous| previous.line + 1);
                let indentation = indentation(scanner.text, span);
                Placed { kind, span, line, starts_line: true, indentation }
            }
        };
        tokens.push(placed);
    }
}

/// `function`, or a header with a mistake, such as `void main(` or `funcion int f(`.
pub(super) fn is_function_at(tokens: &[Placed], at: usize) -> bool {
    let kind = |ahead: usize| tokens.get(at + ahead).map_or(Kind::Eof, |token| token.kind);
    let has_type_at = |ahead: usize| {
        matches!(kind(ahead), Kind::Void | Kind::Type(_))
            && kind(ahead + 1) == Kind::Name
            && kind(ahead + 2) == Kind::LeftParen
    };
    let is_header = has_type_at(0) || (kind(0) == Kind::Name && has_type_at(1));
    let follows_keyword = at > 0 && tokens[at - 1].kind == Kind::Function;
    kind(0) == Kind::Function || (is_header && tokens[at].starts_line && !follows_keyword)
}

pub(super) fn depth_change(token: &Placed) -> isize {
    match token.kind {
        Kind::LeftBrace => 1,
        Kind::RightBrace => -1,
        _ => 0,
    }
}

/// How many more `{` than `}` there are.
pub(super) fn surplus_of_openers(tokens: &[Placed]) -> isize {
    tokens.iter().map(depth_change).sum()
}

impl Part<'_> {
    /// The index of the first `}` that has no `{` before it, whatever the indentation says.
    pub(super) fn first_unopened_closer(&self) -> Option<usize> {
        let mut depth = 0;
        for (index, token) in self.tokens.iter().enumerate() {
            depth += depth_change(token);
            if depth < 0 {
                return Some(index);
            }
        }
        None
    }
}
