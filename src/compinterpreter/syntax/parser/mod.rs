//! The recursive-descent parser. `docs/compinterpreter.md` has the grammar.

mod braces;
mod declarations;
mod expressions;
mod mistakes;
mod recovery;
mod statements;

use super::scanner::{MAX_ERRORS, Scanner};
use super::token::{Kind, Token};
use super::tree::Block;
use crate::diagnostic::common::{self, MAX_NESTING, MAX_TOKENS};
use crate::diagnostic::{Diagnostic, Diagnostics, text};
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
    statement_start: Span,
    /// The place of an error that drops the statement being parsed, although it can be read on.
    spoiled_at: Option<u32>,
    /// Whether this is the second reading of a text with errors.
    is_recovering: bool,
    /// How many more `{` than `}` the text has that no error has explained.
    unclosed_braces: isize,
    opener: braces::Opener,
    /// Where a missing `}` was last reported, so that the blocks around it stay quiet.
    missing_brace_at: Option<Span>,
    /// Whether a statement may not stand outside a function.
    is_strict: bool,
    has_loose_statement: bool,
}

/// The program's statements, unless it is past a limit, and its lexical and syntax errors.
pub(crate) fn parse(text: &str, is_strict: bool) -> (Option<Block>, Diagnostics) {
    if text.len() > MAX_TOKENS && Scanner::new(text).tokens().nth(MAX_TOKENS).is_some() {
        return (None, common::too_many_tokens().into());
    }
    // A correct program pays nothing for the guesses that only errors call for.
    match read(text, is_strict, false) {
        (Some(_), found) if found.has_errors() => {}
        final_result => return final_result,
    }
    let (program, found) = read(text, is_strict, true);
    if text.len() > MAX_TOKENS {
        return (program, found);
    }
    (program, found.with_confirmed_fixes(text, |repaired| read(repaired, false, true).1))
}

fn read(text: &str, is_strict: bool, is_recovering: bool) -> (Option<Block>, Diagnostics) {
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
        statement_start: Span::default(),
        spoiled_at: None,
        is_recovering,
        unclosed_braces: if is_recovering { braces::unclosed_braces(text) } else { 0 },
        opener: braces::Opener::default(),
        missing_brace_at: None,
        is_strict,
        has_loose_statement: false,
    };
    let program = parser.program();
    let errors = parser.scanner.errors;
    let is_within_limits =
        !parser.refused && (!is_recovering || errors.error_count() <= MAX_ERRORS);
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
        if self.at(kind) { Ok(self.advance()) } else { Err(self.not(kind)) }
    }

    /// Items separated by commas, through the `closer`.
    fn list<T>(&mut self, closer: Kind, item: fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        while if items.is_empty() { !self.at(closer) } else { self.accept(Kind::Comma) } {
            items.push(item(self)?);
        }
        items.shrink_to_fit();
        if !self.at(closer) && closer == Kind::RightBracket {
            return Err(self.unexpected(text!("`,` or `]`", "`,` o `]`"), None));
        }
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

    fn spoil(&mut self, error: Diagnostic) {
        self.spoiled_at.get_or_insert(error.offset());
        self.report(error);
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
