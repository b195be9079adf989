//! Checks choices and loops.

use super::Checker;
use crate::compinterpreter::checked::{Block, Case, Checked, Expression, For, Simple, Statement};
use crate::compinterpreter::rules::fault::Fault;
use crate::compinterpreter::rules::types::{ANY, Type};
use crate::compinterpreter::syntax::tree as syntax;
use crate::diagnostic::{Code, Diagnostic, text};
use crate::source::Span;

/// What a statement stands in, which decides whether it may be a `break` or a `continue`.
#[derive(Clone, Copy, Default)]
pub(super) struct Surroundings {
    in_loop: bool,
    in_switch: bool,
}

impl<'a> Checker<'a> {
    fn block(&mut self, body: &'a syntax::Block, surroundings: Surroundings) -> Block {
        let outer = std::mem::replace(&mut self.surroundings, surroundings);
        self.scopes.open();
        let mut block = Vec::with_capacity(body.len());
        for statement in body {
            block.push(self.statement(statement));
        }
        self.scopes.close();
        self.surroundings = outer;
        block
    }

    fn loop_body(&mut self, body: &'a syntax::Block) -> Block {
        self.block(body, Surroundings { in_loop: true, ..self.surroundings })
    }

    /// The condition of a statement.
    fn test(&mut self, condition: &'a syntax::Expression) -> Checked<Expression> {
        self.all_or_nothing(|checker| checker.condition(condition))
    }

    pub(super) fn if_chain(
        &mut self,
        arms: &'a [(syntax::Expression, syntax::Block)],
        otherwise: Option<&'a syntax::Block>,
    ) -> Statement {
        let mut checked_arms = Vec::with_capacity(arms.len());
        for (condition, body) in arms {
            let condition = self.test(condition);
            checked_arms.push((condition, self.block(body, self.surroundings)));
        }
        let otherwise = match otherwise {
            Some(body) => self.block(body, self.surroundings),
            None => Block::new(),
        };
        Statement::If(checked_arms, otherwise)
    }

    pub(super) fn switch(
        &mut self,
        subject: &'a syntax::Expression,
        cases: &'a [syntax::Case],
    ) -> Statement {
        // The cases are checked against the subject's type, even if it has an error inside.
        let mut subject_type = ANY;
        let subject = self.all_or_nothing(|checker| {
            let subject = checker.value(subject);
            subject_type = subject.known;
            subject
        });
        let mut checked_cases = Vec::with_capacity(cases.len());
        for case in cases {
            let value = case.value.as_ref().map(|value| {
                self.all_or_nothing(|checker| checker.case_value(value, subject_type))
            });
            let body =
                self.block(&case.body, Surroundings { in_switch: true, ..self.surroundings });
            checked_cases.push(Case { value, span: case.span, body });
        }
        Statement::Switch(subject, checked_cases)
    }

    fn case_value(&mut self, written: &'a syntax::Expression, subject_type: Type) -> Expression {
        let value = self.value(written);
        if !subject_type.compares_with(value.known) {
            self.fault(Fault::Case(subject_type, value.known), written.span);
            self.offer_other_quotes(written, subject_type);
        }
        value
    }

    pub(super) fn while_loop(
        &mut self,
        condition: &'a syntax::Expression,
        body: &'a syntax::Block,
    ) -> Statement {
        let condition = self.test(condition);
        let body = self.loop_body(body);
        Statement::For(Box::new(For { start: None, condition, update: None, body }))
    }

    pub(super) fn for_loop(&mut self, header: &'a syntax::For) -> Statement {
        self.scopes.open();
        let start = match header.start.action {
            syntax::Action::Declare(_) => self.statement(&header.start),
            _ => Statement::Simple(self.all_or_nothing(|checker| {
                checker.check_counter(&header.start);
                checker.simple(&header.start)
            })),
        };
        let condition = self.test(&header.condition);
        let update = self.all_or_nothing(|checker| checker.simple(&header.update));
        let body = self.loop_body(&header.body);
        self.scopes.close();
        Statement::For(Box::new(For { start: Some(start), condition, update: Some(update), body }))
    }

    /// `do … until`, or with no condition `loop`.
    pub(super) fn repeat(
        &mut self,
        body: &'a syntax::Block,
        until: Option<&'a syntax::Expression>,
    ) -> Statement {
        let body = self.loop_body(body);
        Statement::Repeat(body, until.map(|condition| self.test(condition)))
    }

    pub(super) fn break_statement(&mut self, keyword: Span) -> Simple {
        if !self.surroundings.in_loop && !self.surroundings.in_switch {
            self.nothing_to_leave(keyword);
        }
        Simple::Break
    }

    pub(super) fn continue_statement(&mut self, keyword: Span) -> Simple {
        if !self.surroundings.in_loop {
            self.nothing_to_leave(keyword);
        }
        Simple::Continue
    }

    fn nothing_to_leave(&mut self, keyword: Span) {
        let word = self.shown(keyword);
        let message = text!("`{word}` is outside any loop", "`{word}` está fuera de todo ciclo");
        self.error(Diagnostic::error(Code::NothingToLeave, keyword, message));
    }
}
