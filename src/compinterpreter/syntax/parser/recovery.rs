//! How far a faulty statement reaches. Where that is in doubt, more is dropped rather than less, so
//! that nothing runs that the writer did not mean to run.

use super::Parser;
use super::foreign_blocks::{BLOCK_OPENERS, BODY_OPENERS};
use super::mistakes::body_form;
use super::unparsed::CellTargets;
use crate::compinterpreter::syntax::token::{Kind, Token};
use crate::compinterpreter::syntax::tree::Block;
use crate::diagnostic::fix::is_among;
use crate::diagnostic::{Edit, text};

/// The words with which other languages go on after a block.
const FOREIGN_CLAUSES: &str = "elif elsif elseif sino catch except finally";

impl Parser<'_> {
    /// Steps over the rest of the statement that began with `first`, with its body and its `else`.
    /// Those are still parsed, for their own errors.
    pub(super) fn skip_statement(&mut self, first: Token) {
        let has_moved = self.next.span != first.span;
        if !has_moved && first.kind.may_open_comment() {
            self.skip_line();
            if !self.at(Kind::LeftBrace) {
                return self.skip_dependents(false);
            }
        }
        if self.has_run_into_a_comment(first) {
            self.skip_line();
        }
        // After the `;` of `while (c);` the body is still to come. But `function void f();` is a
        // whole statement, as in C.
        let needs_body =
            first.kind.takes_block() && !matches!(first.kind, Kind::Function | Kind::Do);
        if needs_body && is_among(self.previous.of(self.text), ") else") {
            self.accept(Kind::Semicolon);
        }
        let is_like_header = self.is_like_header(first);
        let is_past_do_body = first.kind == Kind::Do && self.previous != first.span;
        let mut has_body = (first.kind.takes_block() && !is_past_do_body) || is_like_header;
        loop {
            self.skip_clause(first, has_body);
            if !self.is_at_next_clause(first) {
                return;
            }
            has_body = !self.at(Kind::Until);
            self.advance();
        }
    }

    /// Whether a faulty statement that starts with no header's keyword may be meant as a header.
    fn is_like_header(&self, first: Token) -> bool {
        if !matches!(first.kind, Kind::Name | Kind::Case) {
            return false;
        }
        if self.is_header_on_its_own_line(first) {
            return true;
        }
        if first.kind == Kind::Case {
            return false;
        }
        // `cuando (x)` has been read as a call.
        if self.previous.of(self.text) == ")" {
            return !self.is_known_function(first.span);
        }
        if self.previous != first.span {
            return false;
        }
        // Only the first word has been read, as in `begin`, `otro echo 1;` or `main():`.
        if self.is_at_start_of_line() {
            return is_among(first.span.of(self.text), BLOCK_OPENERS);
        }
        self.next.kind.is_statement_keyword() || self.line_ends_in_colon()
    }

    /// Whether the line is one such as `foreach (i in v)`, or a `SubProceso f` that a word such as
    /// `FinSubProceso` closes further down.
    fn is_header_on_its_own_line(&self, first: Token) -> bool {
        let line = self.line_from(first.span);
        if line.iter().any(|token| matches!(token.kind, Kind::Semicolon | Kind::Assign)) {
            return false;
        }
        let is_like_call = matches!(&line[..], [_, second, .., last]
            if second.kind == Kind::LeftParen && last.kind == Kind::RightParen);
        (is_like_call && !self.is_known_function(first.span)) || self.closing_word_follows()
    }

    /// Whether the statement that began with `first` goes on, as it does at an `else` or a `catch`.
    fn is_at_next_clause(&self, first: Token) -> bool {
        // The `while` of `hacer { … } while (c);` belongs to the unknown word.
        let goes_on_after_block = first.kind == Kind::Name
            && self.previous.of(self.text) == "}"
            && !self.is_at_start_of_line()
            && matches!(self.next.kind, Kind::Name | Kind::While);
        goes_on_after_block
            || matches!(self.next.kind, Kind::Else | Kind::Until)
            || self.is_at_foreign(FOREIGN_CLAUSES)
    }

    fn skip_line(&mut self) {
        self.advance();
        while !self.is_at_start_of_line()
            && !matches!(self.next.kind, Kind::LeftBrace | Kind::RightBrace | Kind::Eof)
        {
            self.advance();
        }
    }

    /// Steps over one part of a statement, up to an `else` or an `until`.
    fn skip_clause(&mut self, first: Token, has_body: bool) {
        let mut cell_targets = CellTargets::default();
        loop {
            if has_body && let Some(closers) = self.closers_of_foreign_block() {
                return self.skip_foreign_block(closers);
            }
            let has_moved = self.next.span != first.span;
            match self.next.kind {
                Kind::Eof => return,
                Kind::RightBrace | Kind::Else | Kind::Until if has_moved => return,
                Kind::LeftBrace
                    if !has_body && is_among(self.previous.of(self.text), "= ] , (") =>
                {
                    self.skip_list_in_braces();
                }
                // The block reports its own errors, and its tree is not wanted.
                Kind::LeftBrace
                    if first.kind == Kind::Switch || self.after_next.kind == Kind::Case =>
                {
                    let _ = self.cases();
                    return;
                }
                Kind::LeftBrace => {
                    let _ = self.block();
                    return;
                }
                // The rest of this line is a comment of another language.
                Kind::Decrement if has_moved && self.is_at_start_of_line() => self.skip_line(),
                Kind::Semicolon if is_among(self.previous.of(self.text), BODY_OPENERS) => {
                    self.advance();
                    self.skip_body();
                    return self.skip_dependents(true);
                }
                Kind::Semicolon
                    if !self.is_inside_header(first, has_body) && !self.is_inside_line() =>
                {
                    self.advance();
                    return self.skip_dependents(has_body);
                }
                Kind::Do if has_body && self.is_at_body_opener() => {
                    self.advance();
                }
                _ if has_moved && self.is_past_header(first) => {
                    let has_body = has_body || is_among(self.previous.of(self.text), BODY_OPENERS);
                    if has_body {
                        self.skip_body();
                    }
                    return self.skip_dependents(has_body);
                }
                _ => {
                    self.note_skipped_token(&mut cell_targets);
                    self.advance();
                }
            }
        }
    }

    /// Whether a statement that lacks its `;` has reached a later line that starts with `--`. The
    /// scanner took that for two minus signs, but the rest of the line was not meant to run.
    fn has_run_into_a_comment(&self, first: Token) -> bool {
        let so_far = first.span.to(self.next.span).of(self.text);
        so_far.rsplit_once('\n').is_some_and(|(_, line)| line.trim_start().starts_with("--"))
    }

    /// Whether the `;` that comes next is in the middle of a header, as in `if (a; b) {`.
    fn is_inside_header(&self, first: Token, has_body: bool) -> bool {
        let has_brace = || self.rest_of_line().iter().any(|token| token.kind == Kind::LeftBrace);
        matches!(first.kind, Kind::For | Kind::Function) || (has_body && has_brace())
    }

    /// Whether what follows the next `;` on its line starts no statement, as in `[1; 2]`.
    fn is_inside_line(&self) -> bool {
        use Kind::*;
        let goes_on = match self.after_next.kind {
            RightParen | RightBracket | LeftBracket | Comma | Colon | Assign | Semicolon => true,
            Name => matches!(self.kind_ahead(2), RightParen | RightBracket | Comma),
            Type(_) => matches!(self.kind_ahead(2), Assign | Semicolon),
            // In a `switch`, `2:` is a label that lacks its keyword.
            kind => kind.is_literal() && self.kind_ahead(2) != Colon,
        };
        goes_on && !self.next_ends_line()
    }

    /// Whether a new statement starts at the next token.
    fn is_past_header(&self, first: Token) -> bool {
        let previous = self.previous.of(self.text);
        // These two headers have keywords and names of their own between their parentheses.
        if matches!(first.kind, Kind::For | Kind::Function) && previous != ")" {
            let goes_on = previous.ends_with([';', ',', '(']) && self.is_at_indented_line();
            return self.is_at_start_of_line() && !goes_on && self.is_at_next_statement();
        }
        let wants_operand = previous.ends_with(|sign| "&|=<>+-*/%(,".contains(sign));
        let goes_on = wants_operand && first.kind.takes_block() && self.at(Kind::Name);
        !goes_on && self.is_at_next_statement()
    }

    /// A body with no braces, as in `if (c) echo 1;`. Its statement is dropped.
    pub(super) fn body_without_braces(&mut self) -> Block {
        let mut error = self.error_expecting(text!("`{{`", "`{{`")).help(body_form());
        if self.is_at_start_of_line() && !self.is_at_indented_line() {
            error = error.help(text!(
                "{form}; nothing shows where this one ends, so the rest of the block does not run",
                "{form}; nada indica dónde termina este, así que el resto del bloque no se ejecuta";
                form = body_form()
            ));
        }
        let header = self.previous;
        // An inner `if` might take the `else` of the outer one.
        let is_plain =
            !self.at(Kind::If) && (self.is_at_indented_line() || !self.is_at_start_of_line());
        self.skip_body();
        let first_statement_end = self.previous;
        self.skip_dependents(true);
        if is_plain && self.previous == first_statement_end {
            error = error.propose([Edit::after(header, " {"), Edit::after(self.previous, " }")]);
        }
        // The `else` of such an `if` is part of the same mistake.
        if !self.is_spoiled {
            self.spoil(error);
        }
        Block::new()
    }

    /// Steps over the first statement of a body with no braces. If that body starts a line and is
    /// not indented, nothing shows where it ends, and the rest of the enclosing block goes too.
    fn skip_body(&mut self) {
        let has_no_visible_end = self.is_at_start_of_line() && !self.is_at_indented_line();
        while self.may_be_in_body() {
            self.skip_inner_statement();
            if !has_no_visible_end {
                return;
            }
        }
    }

    /// Steps over the lines that are indented under the statement. After a header, this also steps
    /// over the rest of the current line, and over a closing word such as `end`.
    fn skip_dependents(&mut self, is_header: bool) {
        let mut takes_line = is_header;
        while self.may_be_in_body() {
            if self.is_at_start_of_line() {
                takes_line = self.is_at_indented_line();
            }
            if !takes_line {
                break;
            }
            self.skip_inner_statement();
        }
        if is_header && self.is_at_closing_word() {
            self.advance();
            self.accept(Kind::Semicolon);
        }
    }

    fn may_be_in_body(&self) -> bool {
        use Kind::*;
        let ends_body = matches!(self.next.kind, RightBrace | Eof | Else | Until | Case | Default)
            || (is_among(self.word(), "sino") && self.next_ends_line());
        !ends_body && !matches!(self.next.kind, Function | Execute) && !self.is_at_closing_word()
    }

    pub(super) fn skip_inner_statement(&mut self) {
        // The cases of Pascal and PSeInt have labels with no keyword, such as `2:`.
        if self.next.kind.is_literal() && self.after_next.kind == Kind::Colon {
            self.advance();
            self.advance();
            return;
        }
        // This fails only past the nesting limit, and the whole program is then refused.
        let _ = self.inner_block(|parser| {
            parser.statement(&mut Block::new());
            Ok(())
        });
    }
}
