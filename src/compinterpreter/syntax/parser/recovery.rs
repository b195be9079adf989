//! How far a faulty statement reaches, and what is left of it. Where that is in doubt, more is
//! dropped rather than less, so that nothing runs that the writer did not mean to run.

use super::foreign_blocks::{BLOCK_OPENERS, BODY_OPENERS};
use super::mistakes::body_form;
use super::{Failed, Parsed, Parser, Purpose};
use crate::compinterpreter::syntax::VOCABULARY;
use crate::compinterpreter::syntax::indentation::indentation;
use crate::compinterpreter::syntax::token::{Kind, Token};
use crate::compinterpreter::syntax::tree::{Action, Block, Function, Statement};
use crate::diagnostic::fix::{is_among, nearest};
use crate::diagnostic::{Code, Edit, common, hides_operand, text};
use crate::source::{Span, first_line};

/// The words with which other languages go on after a block.
const FOREIGN_CLAUSES: &str = "elif elsif elseif sino catch except finally";

/// The ways in which a statement may jump out of itself.
#[derive(Clone, Copy, Default)]
pub(super) struct Jumps {
    returns: bool,
    breaks: bool,
    continues: bool,
}

impl Jumps {
    pub(super) fn note(&mut self, token: Kind) {
        self.returns |= token == Kind::Return;
        self.breaks |= token == Kind::Break;
        self.continues |= token == Kind::Continue;
    }

    /// Forgets the jumps that stay inside a statement that starts with `first`.
    pub(super) fn keep_those_that_leave(&mut self, first: Kind) {
        self.returns &= first != Kind::Function;
        self.breaks &= !first.is_loop() && first != Kind::Switch;
        self.continues &= !first.is_loop();
    }

    pub(super) fn add(&mut self, other: Self) {
        self.returns |= other.returns;
        self.breaks |= other.breaks;
        self.continues |= other.continues;
    }
}

impl Parser<'_> {
    /// The `;` of a statement. One that lacks only this, before a line end or `}`, is kept.
    pub(super) fn semicolon(&mut self) -> Parsed<()> {
        if self.accept(Kind::Semicolon) {
            return Ok(());
        }
        if !self.is_at_next_statement() {
            if matches!(self.next.kind, Kind::Colon | Kind::Comma) && self.next_ends_line() {
                return Err(self.complain(self.misfit(text!("`;`", "`;`")).write(";")));
            }
            let help = self.help_after_value();
            return Err(self.unexpected(text!("an operator or `;`", "un operador o `;`"), help));
        }
        let error =
            common::missing_semicolon(Code::CiMissingSemicolon, self.previous).replace_with(";");
        if self.expression_end == self.previous.end
            && let Some(slashes) = hides_operand(self.text, self.previous.end, &VOCABULARY)
        {
            let label = text!("this began a comment", "esto inició un comentario");
            let help = text!(
                "to divide, write one `/`; a comment goes after the `;`",
                "para dividir, escriba una sola `/`; un comentario va después del `;`"
            );
            return Err(self.report(error.related(slashes, label).help(help)));
        }
        self.report(error);
        let is_whole =
            matches!(self.next.kind, Kind::RightBrace | Kind::Eof) || self.is_at_start_of_line();
        if is_whole { Ok(()) } else { Err(Failed) }
    }

    /// Whether the next token seems to start a statement, or to end the block.
    pub(super) fn is_at_next_statement(&self) -> bool {
        use Kind::*;
        match (self.next.kind, self.after_next.kind) {
            (RightBrace | Eof, _) => true,
            // These carry an expression on from the line before.
            (Name, _) if is_among(self.word(), "and or mod") => false,
            (Name, Semicolon | RightParen | RightBracket | Comma | Comparison(_) | And | Or) => {
                false
            }
            // `x += 1` is a statement, and `x + 1` is not.
            (Name, Operator(_)) => self.is_at_start_of_line() && self.kind_ahead(2) == Assign,
            (If | Else | Name, _) | (Type(_) | Void, Name | LeftBracket) => {
                self.is_at_start_of_line()
            }
            // A keyword that is used as a name starts nothing.
            (Default, Colon) => !is_among(self.previous.of(self.text), "let const"),
            (_, Colon | Assign | Comma) => matches!(self.next.kind, Break | Continue | Return),
            (keyword, _) => keyword.is_statement_keyword(),
        }
    }

    /// Whether the next token starts a line that is indented under the statement being parsed.
    pub(super) fn is_at_indented_line(&self) -> bool {
        self.is_at_start_of_line()
            && indentation(self.text, self.next.span) > indentation(self.text, self.statement_start)
    }

    /// The `;` of a call. Without one, the call may be a header such as `unless (x)`.
    pub(super) fn end_of_call(&mut self, name: Span) -> Parsed<()> {
        if !self.is_recovering || self.at(Kind::Semicolon) {
            return self.semicolon();
        }
        let word = name.of(self.text).to_lowercase();
        let is_known = self.own_functions.contains(&word)
            || (VOCABULARY.is_keyword)(&word)
            || is_among(&word, common::OUTPUT_WORDS);
        let has_indented_lines = self.is_at_indented_line();
        let has_body =
            self.at(Kind::LeftBrace) || has_indented_lines || self.closing_word_follows();
        if has_body && !is_known {
            let error = common::stray_word(Code::CiUnexpectedToken, name, self.text);
            return Err(self.complain(error.help(text!(
                "the statements with a body are `if`, `switch`, `while`, `for`, `do` and `loop`",
                "las sentencias con cuerpo son `if`, `switch`, `while`, `for`, `do` y `loop`"
            ))));
        }
        self.semicolon()?;
        if has_indented_lines { Err(Failed) } else { Ok(()) }
    }

    // ---- What is dropped ----

    /// Steps over the rest of the statement that began with `first`, with its body and its `else`.
    /// Those are still parsed, for their own errors.
    pub(super) fn skip_statement(&mut self, first: Token) {
        let has_moved = self.next.span != first.span;
        if !has_moved && first.kind.may_open_remark() {
            self.skip_line();
            if !self.at(Kind::LeftBrace) {
                return self.skip_dependents(false);
            }
        }
        if self.has_run_into_a_comment(first) {
            self.skip_line();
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

    /// Whether a faulty statement that starts with a name may be meant as a header.
    fn is_like_header(&self, first: Token) -> bool {
        if first.kind != Kind::Name {
            return false;
        }
        // `cuando (x)` has been read as a call.
        if self.previous.of(self.text) == ")" {
            return true;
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
                    self.note_skipped_assignment();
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
        let start = self.next.span.start as usize;
        let line = first_line(&self.text[start..self.text.floor_char_boundary(start + 200)]);
        matches!(first.kind, Kind::For | Kind::Function) || (has_body && line.contains('{'))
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
        let mut error = self.misfit(text!("`{{`", "`{{`")).help(body_form());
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

    /// Steps over the lines that are indented under the statement. A header also takes the rest of
    /// its last line, and a closing word such as `end`.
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
        // This fails only past the nesting limit, and the whole program is then refused.
        let _ = self.inner_block(|parser| {
            parser.statement(&mut Block::new());
            Ok(())
        });
    }

    // ---- What is left ----

    /// Notes a first word that is no keyword but may be meant as a jump, such as `brake;`.
    pub(super) fn note_misspelled_jump(&mut self) {
        if !self.is_recovering || !self.at(Kind::Name) {
            return;
        }
        let stands_alone = self.after_next.kind == Kind::Semicolon || self.next_ends_line();
        let is_like_return = nearest(self.word(), ["return"]).is_some()
            || is_among(self.word(), "retorna retorno regresar regresa salir exit throw raise");
        self.jumps.breaks |= stands_alone;
        self.jumps.returns |= is_like_return;
    }

    /// Adds what is left of a statement with a syntax error: only the names that it declares.
    pub(super) fn add_dropped(&mut self, statement: Statement, block: &mut Block) {
        let span = statement.span;
        let action = match statement.action {
            Action::Declare(declaration) => self.dropped_declaration(Some(declaration)),
            Action::Function(function) if self.open_blocks == 0 => {
                Action::Function(Function { is_spoiled: true, ..function })
            }
            _ => self.dropped_header().unwrap_or_else(|| self.dropped_declaration(None)),
        };
        if let Action::Declare(declaration) = &action {
            self.declare(&declaration.names, self.open_blocks == 0, Some(span.start));
        }
        if self.text[span.start as usize..].starts_with("*/") {
            self.drop_what_may_be_comment(block);
        }
        block.push(Statement { action, span });
        self.stop_if_it_might_jump(block);
    }

    /// Before a `*/` that closes nothing, any statement may have been meant as part of a comment.
    fn drop_what_may_be_comment(&mut self, block: &mut Block) {
        if self.purpose == Purpose::Show {
            return;
        }
        self.is_function_spoiled |= self.open_blocks > 0;
        if self.open_blocks == 0 {
            block.retain(|it| matches!(it.action, Action::Declare(_) | Action::Function(_)));
        }
    }

    /// If a statement that does not run might have jumped, nobody knows what should run after it.
    pub(super) fn stop_if_it_might_jump(&mut self, block: &mut Block) {
        let span = self.statement_start;
        let leaves_loop = self.open_loops > 0 && (self.jumps.breaks || self.jumps.continues);
        let is_last_of_function =
            self.open_blocks == 1 && self.at(Kind::RightBrace) && self.open_loops == 0;
        let may_jump = self.jumps.returns || leaves_loop;
        if !may_jump
            || is_last_of_function
            || self.open_blocks == 0
            || self.purpose == Purpose::Show
        {
            return;
        }
        if self.is_in_method {
            block.push(Statement { action: Action::Return(None), span });
        } else {
            // With no value to return there is no way to stop halfway, so none of it runs.
            self.is_function_spoiled = true;
        }
    }
}
