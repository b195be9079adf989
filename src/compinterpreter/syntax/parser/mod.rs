//! The recursive-descent parser. `docs/compinterpreter.md` has the grammar.
//!
//! `readings` starts the parser. `statements`, `declarations` and `expressions` follow the grammar,
//! and a right program needs little else. The other files deal with a faulty one, in three steps:
//!
//! 1. Explain the error: `mistakes`, `endings`, `faulty_declarations` and the `foreign_…` files.
//! 2. Step over the faulty statement, and *drop* it so that it does not run: `recovery` and `dropped`.
//! 3. Keep from running the statements that depend on a dropped one: `holding_back`, with the help
//!    of `uses`, `unparsed`, `stale` and `locals`. `labels` tells the user about them.

mod declarations;
mod dropped;
mod endings;
mod expressions;
mod faulty_declarations;
mod foreign_blocks;
mod foreign_forms;
mod foreign_words;
mod holding_back;
mod labels;
mod locals;
mod look_ahead;
mod mistakes;
mod readings;
mod recovery;
mod stale;
mod statements;
mod unparsed;
mod uses;

use std::collections::{HashSet, VecDeque};

use super::braces::Repair;
use super::scanner::Scanner;
use super::token::{Kind, Token};
use crate::diagnostic::common::{self, MAX_NESTING};
use crate::diagnostic::{Diagnostic, text};
use crate::source::Span;
use dropped::Jumps;
use labels::Label;
use locals::Locals;
pub(crate) use readings::parse;
use stale::Stale;
use uses::Uses;

/// A syntax error, which has been reported.
struct Failed;

type Parsed<T> = Result<T, Failed>;

/// What the tree is wanted for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    Run,
    /// No statement may stand outside a function.
    RunStrictly,
    /// The tree has only what was written, and none of the statements that recovery adds.
    Show,
}

struct Parser<'s> {
    text: &'s str,
    purpose: Purpose,
    scanner: Scanner<'s>,
    previous: Span,
    next: Token,
    after_next: Token,
    open_blocks: u32,
    open_expressions: u32,
    /// Set once a limit is passed. From then on the parser sees only the end of the file.
    is_refused: bool,
    has_global_statement: bool,

    // The rest matters only after an error.
    /// Whether this is one of the later readings, which only a text with errors gets.
    is_recovering: bool,
    /// The braces that are still to be added or skipped, in source order.
    repairs: VecDeque<Repair>,
    /// The functions that the first reading found, in lower case. Their names are no mistakes.
    own_functions: HashSet<String>,
    /// A scanned token that waits behind an inserted brace.
    waiting: Option<Token>,
    statement_start: Span,
    /// The offset at which the latest expression ended.
    expression_end: u32,
    /// Whether the statement being parsed must be dropped, although it can be read on.
    is_spoiled: bool,
    /// The jumps that the statement being parsed has so far.
    jumps: Jumps,
    /// How many loops and switches are around the statement being parsed.
    open_loops: u32,
    is_in_method: bool,
    /// If the function being parsed must not run at all, the offset of the faulty statement.
    function_spoiled_by: Option<u32>,
    labels: Vec<Label>,
    stale: Stale,
    uses: Uses,
    locals: Locals,
    /// The keywords that were declared as variables. Their uses are part of that mistake.
    misused_keywords: HashSet<String>,
}

impl<'s> Parser<'s> {
    fn new(text: &'s str, purpose: Purpose) -> Self {
        let nothing = Token { kind: Kind::Eof, span: Span::default(), follows_error: false };
        Self {
            text,
            purpose,
            scanner: Scanner::new(text),
            previous: Span::default(),
            next: nothing,
            after_next: nothing,
            open_blocks: 0,
            open_expressions: 0,
            is_refused: false,
            has_global_statement: false,
            is_recovering: false,
            repairs: VecDeque::new(),
            own_functions: HashSet::new(),
            waiting: None,
            statement_start: Span::default(),
            expression_end: 0,
            is_spoiled: false,
            jumps: Jumps::default(),
            open_loops: 0,
            is_in_method: false,
            function_spoiled_by: None,
            labels: Vec::new(),
            stale: Stale::default(),
            uses: Uses::default(),
            locals: Locals::default(),
            misused_keywords: HashSet::new(),
        }
    }

    /// The scanner's next token, after the repairs to the braces.
    fn scan(&mut self) -> Token {
        if !self.is_recovering {
            return self.scanner.scan();
        }
        loop {
            let token = self.waiting.take().unwrap_or_else(|| self.scanner.scan());
            match self.repairs.front().copied() {
                Some(Repair::Insert(brace)) if brace.span.start <= token.span.start => {
                    self.repairs.pop_front();
                    self.waiting = Some(token);
                    return brace;
                }
                Some(Repair::Skip(span)) if span.end <= token.span.start => {
                    self.repairs.pop_front();
                    self.waiting = Some(token);
                }
                Some(Repair::Skip(span))
                    if span.start <= token.span.start && token.kind != Kind::Eof => {}
                _ => return token,
            }
        }
    }

    /// Moves past the next token, and gives its span.
    fn advance(&mut self) -> Span {
        self.previous = self.next.span;
        if self.is_recovering {
            self.jumps.note(self.next.kind);
        }
        if !self.is_refused {
            self.next = self.after_next;
            self.after_next = self.scan();
        }
        self.previous
    }

    fn at(&self, kind: Kind) -> bool {
        self.next.kind == kind
    }

    /// Moves past the next token if it is of this kind, and tells whether it was.
    fn accept(&mut self, kind: Kind) -> bool {
        let is_next = self.at(kind);
        if is_next {
            self.advance();
        }
        is_next
    }

    fn expect(&mut self, kind: Kind) -> Parsed<Span> {
        if self.at(kind) { Ok(self.advance()) } else { Err(self.missing(kind)) }
    }

    /// Items separated by commas, through the `closer`.
    fn list<T>(&mut self, closer: Kind, item: fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        if !self.at(closer) {
            items.push(item(self)?);
            while self.accept(Kind::Comma) {
                items.push(item(self)?);
            }
        }
        items.shrink_to_fit();
        if !self.at(closer) && closer == Kind::RightBracket {
            return Err(self.unexpected(text!("`,` or `]`", "`,` o `]`"), None));
        }
        self.expect(closer)?;
        Ok(items)
    }

    fn inner_block<T>(&mut self, inside: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.check_nesting(self.open_blocks)?;
        self.open_blocks += 1;
        let outer_locals = self.locals.count();
        let parsed = inside(self);
        self.locals.keep_first(outer_locals);
        self.open_blocks -= 1;
        parsed
    }

    fn inner_expression<T>(&mut self, inside: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.check_nesting(self.open_expressions)?;
        self.open_expressions += 1;
        let parsed = inside(self);
        self.open_expressions -= 1;
        parsed
    }

    /// Blocks and expressions are counted apart, so each may nest as deeply as the limit.
    fn check_nesting(&mut self, depth: u32) -> Parsed<()> {
        if depth < MAX_NESTING {
            return Ok(());
        }
        self.report(common::nested_too_deeply(self.previous));
        self.is_refused = true;
        self.next.kind = Kind::Eof;
        Err(Failed)
    }

    /// Reports an error after which the statement can be read on, but must not run.
    fn spoil(&mut self, error: Diagnostic) {
        self.is_spoiled = true;
        self.report(error);
    }

    fn report(&mut self, error: Diagnostic) -> Failed {
        if !self.is_refused {
            self.scanner.errors.push(error);
        }
        Failed
    }

    /// The text of the next token.
    fn word(&self) -> &'s str {
        self.next.span.of(self.text)
    }

    /// A name as the parser's tables keep it. Names ignore letter case.
    fn key(&self, name: Span) -> String {
        name.of(self.text).to_lowercase()
    }

    fn is_own_function(&self, name: Span) -> bool {
        self.own_functions.contains(&self.key(name))
    }

    fn is_at_start_of_line(&self) -> bool {
        self.text[self.previous.end as usize..self.next.span.start as usize].contains('\n')
    }
}
