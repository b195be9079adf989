//! The recursive-descent parser. `docs/compinterpreter.md` has the grammar.

mod declarations;
mod expressions;
mod recovery;
mod statements;

use super::scanner::{MAX_ERRORS, Scanner};
use super::syntax::Block;
use super::token::{Kind, Token};
use crate::diagnostic::common::{self, MAX_NESTING, MAX_TOKENS};
use crate::diagnostic::{Diagnostic, Diagnostics, Text, text};
use crate::source::Span;

/// A syntax error, which has been reported.
struct Failed;

type Parsed<T> = Result<T, Failed>;

struct Parser<'s> {
    text: &'s str,
    scanner: Scanner<'s>,
    previous: Span,
    next: Token,
    after_next: Token,
    open_blocks: u32,
    open_expressions: u32,
    /// Set once a limit is passed. From then on the parser sees only the end of the file.
    refused: bool,
    /// How many more `{` than `}` the text has, once that has been needed.
    unclosed_braces: Option<isize>,
    /// Where a missing `}` was last reported, so that the blocks around it stay quiet.
    missing_brace_at: Option<Span>,
}

/// The program's statements, unless it is past a limit, and its lexical and syntax errors.
pub(super) fn parse(text: &str) -> (Option<Block>, Diagnostics) {
    if text.len() > MAX_TOKENS && Scanner::new(text).tokens().nth(MAX_TOKENS).is_some() {
        return (None, common::too_many_tokens().into());
    }
    let mut scanner = Scanner::new(text);
    let mut parser = Parser {
        text,
        previous: Span::default(),
        next: scanner.scan(),
        after_next: scanner.scan(),
        scanner,
        open_blocks: 0,
        open_expressions: 0,
        refused: false,
        unclosed_braces: None,
        missing_brace_at: None,
    };
    let program = parser.program();
    let errors = parser.scanner.errors;
    let is_within_limits = !parser.refused && errors.error_count() <= MAX_ERRORS;
    (is_within_limits.then_some(program), errors.merge(Diagnostics::default()))
}

impl Parser<'_> {
    fn advance(&mut self) -> Span {
        self.previous = self.next.span;
        if !self.refused {
            self.next = std::mem::replace(&mut self.after_next, self.scanner.scan());
        }
        self.previous
    }

    fn at(&self, kind: Kind) -> bool {
        self.next.kind == kind
    }

    fn accept(&mut self, kind: Kind) -> bool {
        self.at(kind).then(|| self.advance()).is_some()
    }

    fn expect(&mut self, kind: Kind) -> Parsed<Span> {
        if self.at(kind) {
            return Ok(self.advance());
        }
        let (spelling, found) = (kind.spelling(), self.next.span.of(self.text));
        Err(match kind {
            Kind::Name
                if self.next.kind != Kind::Invalid && found.starts_with(char::is_alphabetic) =>
            {
                self.unexpected(
                    text!("a name", "un nombre"),
                    text!(
                        "`{found}` is a keyword; choose another name",
                        "`{found}` es una palabra reservada; elija otro nombre"
                    ),
                )
            }
            Kind::Name => self.unexpected(
                text!("a name", "un nombre"),
                text!(
                    "a name starts with a letter or `_`",
                    "un nombre empieza con una letra o con `_`"
                ),
            ),
            Kind::RightParen if self.at(Kind::Assign) => self.unexpected(
                text!("`)`", "`)`"),
                text!("to compare, write `==`", "para comparar, escriba `==`"),
            ),
            _ => self.unexpected(
                text!("`{spelling}`", "`{spelling}`"),
                text!("add `{spelling}`", "agregue `{spelling}`"),
            ),
        })
    }

    /// Items separated by commas, through the `closer`.
    fn list<T>(&mut self, closer: Kind, item: fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        while if items.is_empty() { !self.at(closer) } else { self.accept(Kind::Comma) } {
            items.push(item(self)?);
        }
        items.shrink_to_fit();
        self.expect(closer).map(|_| items)
    }

    /// Blocks and expressions each have the whole limit, so `depth` picks the count.
    fn nested<T>(
        &mut self,
        depth: fn(&mut Self) -> &mut u32,
        inside: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        if *depth(self) == MAX_NESTING {
            self.report(common::nested_too_deeply(self.previous));
            self.refused = true;
            self.next.kind = Kind::Eof;
            return Err(Failed);
        }
        *depth(self) += 1;
        let parsed = inside(self);
        *depth(self) -= 1;
        parsed
    }

    fn unexpected(&mut self, expected: Text, help: Text) -> Failed {
        let (place, found) = match self.next.kind {
            Kind::Eof => (self.previous.after(), None),
            _ => (self.next.span, Some(self.next.span.of(self.text))),
        };
        if self.at(Kind::Invalid) || self.next.follows_error {
            return Failed;
        }
        self.report(
            Diagnostic::error("C201", place, common::expected_but_found(&expected, found))
                .help(help),
        )
    }

    fn report(&mut self, error: Diagnostic) -> Failed {
        if !self.refused {
            self.scanner.errors.push(error);
        }
        Failed
    }

    fn is_at_start_of_line(&self) -> bool {
        self.text[self.previous.end as usize..self.next.span.start as usize].contains('\n')
    }
}
