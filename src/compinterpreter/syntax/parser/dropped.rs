//! What is left of a statement that is dropped, and what else cannot run without it.

use super::{Parser, Purpose};
use crate::compinterpreter::syntax::token::Kind;
use crate::compinterpreter::syntax::tree::{Action, Block, Function, Statement};
use crate::diagnostic::fix::{is_among, nearest};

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

    /// Adds the statement that has just been parsed, or as much of it as may run.
    pub(super) fn add_statement(
        &mut self,
        statement: Statement,
        first_assignment: usize,
        block: &mut Block,
    ) {
        let span = statement.span;
        if self.is_spoiled {
            self.lose_assignments(first_assignment, span.start);
            self.add_dropped(statement, block);
        } else if !self.is_in_its_place(&statement.action) {
            block.push(Statement { action: Action::Broken, span });
        } else if !self.is_recovering || self.purpose == Purpose::Show {
            block.push(statement);
        } else if let Some(cause) = self.uses.stale_test
            && !matches!(statement.action, Action::Function(_))
        {
            self.lose_assignments(first_assignment, cause);
            block.push(self.held_back(statement, cause));
            self.stop_if_it_might_jump(cause, block);
        } else {
            let is_in_body = self.open_blocks == 1 && self.stale.is_in_function();
            self.follow_values(&statement, first_assignment, self.open_blocks == 0 || is_in_body);
            block.push(statement);
        }
    }

    /// Adds what is left of a statement with a syntax error: only the names that it declares.
    fn add_dropped(&mut self, statement: Statement, block: &mut Block) {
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
        if let Action::Function(function) = &action {
            self.stale.findings.lose_result(function.name, self.text);
        }
        if self.text[span.start as usize..].starts_with("*/") {
            self.drop_what_may_be_comment(block);
        }
        block.push(Statement { action, span });
        self.stop_if_it_might_jump(span.start, block);
    }

    /// Before a `*/` that closes nothing, any statement may have been meant as part of a comment.
    fn drop_what_may_be_comment(&mut self, block: &mut Block) {
        if self.purpose == Purpose::Show {
            return;
        }
        if self.open_blocks > 0 {
            self.function_spoiled_by.get_or_insert(self.statement_start.start);
        } else {
            block.retain(|it| matches!(it.action, Action::Declare(_) | Action::Function(_)));
        }
    }

    /// Whether the statement being parsed has a `break` or a `continue` for a statement around it.
    pub(super) fn may_leave_loop(&self) -> bool {
        self.open_loops > 0 && (self.jumps.breaks || self.jumps.continues)
    }

    /// If a statement that does not run might have jumped, nobody knows what should run after it.
    /// `cause` is the offset of the faulty statement that keeps this one from running.
    fn stop_if_it_might_jump(&mut self, cause: u32, block: &mut Block) {
        let span = self.statement_start;
        let is_last_of_function =
            self.open_blocks == 1 && self.at(Kind::RightBrace) && self.open_loops == 0;
        if self.jumps.returns && !self.is_in_method {
            self.stale.make_result_stale(span.start);
        }
        let may_jump = self.jumps.returns || self.may_leave_loop();
        if !may_jump
            || is_last_of_function
            || self.open_blocks == 0
            || self.purpose == Purpose::Show
        {
            return;
        }
        if self.is_in_method {
            block.push(Statement { action: Action::Return(None), span });
            self.note_early_end(span.start);
            if self.is_spoiled {
                self.say_that_method_ends_here();
            }
        } else {
            // With no value to return there is no way to stop halfway, so none of it runs.
            self.function_spoiled_by.get_or_insert(cause);
        }
    }
}
