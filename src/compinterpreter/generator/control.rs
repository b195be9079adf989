//! Code for choices and loops. A failed condition skips its whole statement, up to the label `end`.

use super::Generator;
use super::emit::Label;
use super::selection;
use crate::compinterpreter::bytecode::{Branch, Slot};
use crate::compinterpreter::checked::{Block, Case, Checked, Expression, For, Statement};
use crate::compinterpreter::rules::outcomes::Outcomes;
use crate::compinterpreter::rules::types::{Comparison, Type};

/// Where `break` and `continue` lead.
#[derive(Clone, Copy, Default)]
pub(super) struct Exits {
    pub on_break: Option<Label>,
    pub on_continue: Option<Label>,
}

impl Generator {
    fn block_with_exits(&mut self, body: &Block, exits: Exits) {
        let outer = std::mem::replace(&mut self.exits, exits);
        self.block(body);
        self.exits = outer;
    }

    /// Jumps to `target` if a statement's condition is `when`.
    fn test(&mut self, condition: &Checked<Expression>, when: bool, target: Label, end: Label) {
        self.on_failure_go_to(end, true);
        if let Some(condition) = self.unless_rejected(condition) {
            self.jump_if(condition, when, target);
        }
    }

    pub(super) fn if_chain(
        &mut self,
        arms: &[(Checked<Expression>, Block)],
        otherwise: &Block,
        end: Label,
    ) {
        for (position, (condition, body)) in arms.iter().enumerate() {
            let next = self.label();
            self.test(condition, false, next, end);
            self.block(body);
            let is_last = position + 1 == arms.len() && otherwise.is_empty();
            if !is_last {
                self.jump(end);
            }
            self.place(next);
        }
        self.block(otherwise);
    }

    /// All the tests come first. The bodies follow in order, so that each falls through to the next.
    pub(super) fn switch(&mut self, subject: &Checked<Expression>, cases: &[Case], end: Label) {
        self.on_failure_go_to(end, true);
        let Some(subject) = self.unless_rejected(subject) else { return };
        let bodies: Vec<Label> = cases.iter().map(|_| self.label()).collect();
        let default = cases.iter().rposition(|case| case.value.is_none());
        let unmatched = default.map_or(end, |position| bodies[position]);

        let mark = self.mark();
        let may_call = |case: &Case| matches!(&case.value, Some(Ok(value)) if value.may_call);
        // The subject may be a variable whose declaration has failed. The first test notices that.
        // With no such test, the subject is moved to a temporary, and the move notices it.
        let first_test = cases.iter().find_map(|case| case.value.as_ref());
        let starts_with_a_test = matches!(first_test, Some(Ok(_)));
        let slot = self.waiting_operand(subject, !starts_with_a_test || cases.iter().any(may_call));
        self.jump_by_table(slot, cases, &bodies, unmatched);
        for (case, body) in cases.iter().zip(&bodies) {
            self.case_test(slot, subject.known, case, *body);
        }
        self.jump(unmatched);
        self.release(mark);

        for (case, body) in cases.iter().zip(bodies) {
            self.place(body);
            self.block_with_exits(&case.body, Exits { on_break: Some(end), ..self.exits });
        }
    }

    fn case_test(&mut self, subject: Slot, subject_type: Type, case: &Case, body: Label) {
        let Some(value) = &case.value else { return };
        let Some(value) = self.unless_rejected(value) else { return };
        let mark = self.mark();
        let when = Outcomes::of(Comparison::Equal, true);
        let branch = Branch { when, left: subject, right: self.operand(value), target: body.0 };
        self.emit(selection::branch(subject_type, value.known, branch), case.span);
        self.release(mark);
    }

    /// The condition stands both above and below the body, so that a turn takes one jump. A failed
    /// start or update ends the loop.
    pub(super) fn for_loop(&mut self, for_loop: &For, end: Label) {
        let mark = self.mark();
        match &for_loop.start {
            Some(Statement::Declare(declaration)) => self.declaration(declaration, end, true),
            Some(Statement::Simple(start)) => self.simple(start, end, true),
            _ => {}
        }
        let counting = self.counting(for_loop);
        match &counting {
            Some(counting) => self.first_test(counting, end),
            None => self.test(&for_loop.condition, false, end, end),
        }
        let top = self.loop_body(&for_loop.body, end);
        if let Some(counting) = &counting {
            self.next_turn(counting, top);
        }
        if let Some(update) = &for_loop.update {
            self.simple(update, end, true);
        }
        self.test(&for_loop.condition, true, top, end);
        self.release(mark);
    }

    /// `do … until`, or with no condition `loop`.
    pub(super) fn repeat(&mut self, body: &Block, until: Option<&Checked<Expression>>, end: Label) {
        let top = self.loop_body(body, end);
        match until {
            Some(condition) => self.test(condition, self.settings.until_as_while, top, end),
            None => self.jump(top),
        }
    }

    /// Gives the label of the body's start.
    fn loop_body(&mut self, body: &Block, end: Label) -> Label {
        let top = self.label();
        let bottom = self.label();
        self.place(top);
        self.block_with_exits(body, Exits { on_break: Some(end), on_continue: Some(bottom) });
        self.place(bottom);
        top
    }
}
