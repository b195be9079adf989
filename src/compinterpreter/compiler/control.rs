//! Choices and loops. A failed condition skips the whole statement, up to its `end`.

use super::Compiler;
use crate::compinterpreter::bytecode::{Address, Op};
use crate::compinterpreter::rules::fault::Fault;
use crate::compinterpreter::rules::outcomes::Outcomes;
use crate::compinterpreter::rules::types::Comparison;
use crate::compinterpreter::syntax::tree::{Action, Block, Case, Expression, For, Statement};
use crate::diagnostic::{Diagnostic, text};
use crate::source::Span;

#[derive(Clone, Copy, Default)]
pub(super) struct Exits {
    pub on_break: Option<Address>,
    pub on_continue: Option<Address>,
}

impl<'a> Compiler<'a> {
    fn block(&mut self, body: &'a Block, exits: Exits) {
        let outer = std::mem::replace(&mut self.exits, exits);
        self.scoped(|compiler| body.iter().for_each(|statement| compiler.statement(statement)));
        self.exits = outer;
    }

    fn test(&mut self, condition: &'a Expression, when: bool, target: Address, end: Address) {
        self.guarded(end, true, |compiler| compiler.branch(condition, when, target));
    }

    pub(super) fn if_chain(
        &mut self,
        arms: &'a [(Expression, Block)],
        otherwise: Option<&'a Block>,
        end: Address,
    ) {
        for (number, (condition, body)) in (1..).zip(arms) {
            let next = self.label();
            self.test(condition, false, next, end);
            self.block(body, self.exits);
            if number < arms.len() || otherwise.is_some() {
                self.jump(end);
            }
            self.place(next);
        }
        otherwise.inspect(|body| self.block(body, self.exits));
    }

    /// Each case has a scope of its own, and falls through to the next.
    pub(super) fn switch(&mut self, subject: &'a Expression, cases: &'a [Case], end: Address) {
        let subject = self.guarded(end, true, |compiler| compiler.value(subject));
        let (mut unmatched, mut starts) = (end, Vec::new());
        for case in cases {
            let target = self.label();
            starts.push(target);
            let Some(value) = &case.value else {
                unmatched = target;
                continue;
            };
            self.next_register = self.next_register.max(subject.register + 1);
            self.guarded(end, true, |compiler| {
                let (left, right) = (subject.register, compiler.value(value));
                if !subject.declared.compares_with(right.declared) {
                    compiler.fault(Fault::Case(subject.declared, right.declared), value.span);
                    compiler.offer_other_quotes(value, subject.declared);
                }
                let when = Outcomes::of(Comparison::Equal, true);
                compiler.emit(Op::Branch { when, left, right: right.register, target }, case.span);
            });
        }
        self.jump(unmatched);
        for (case, start) in cases.iter().zip(starts) {
            self.place(start);
            self.block(&case.body, Exits { on_break: Some(end), ..self.exits });
        }
    }

    pub(super) fn for_loop(
        &mut self,
        For { start, condition, update, body }: &'a For,
        end: Address,
    ) {
        self.scoped(|compiler| {
            match start.action {
                Action::Declare(_) => compiler.statement(start),
                // With the counter's old value, the loop would not be the one that was written.
                _ => compiler.guarded(end, true, |compiler| {
                    compiler.check_counter(start);
                    compiler.simple_statement(start);
                }),
            }
            compiler.while_loop(condition, Some(update), body, end);
        });
    }

    /// The condition is at the bottom, so a turn takes one jump. A failed `update` ends the loop.
    pub(super) fn while_loop(
        &mut self,
        condition: &'a Expression,
        update: Option<&'a Statement>,
        body: &'a Block,
        end: Address,
    ) {
        let (test, spare) = (self.label(), self.reserve(1));
        self.variables = self.next_register;
        self.jump(test);
        let (start, top) = (self.program.code.len(), self.loop_body(body, end));
        let bottom = self.program.code.len();
        if let Some(update) = update {
            self.guarded(end, true, |compiler| compiler.simple_statement(update));
        }
        self.place(test);
        self.test(condition, true, top, end);
        if let Some(short_cut) = update.and_then(|_| self.counting(start, bottom, spare)) {
            self.program.code.insert(bottom, short_cut);
            self.program.sites.insert(bottom, self.program.sites[bottom]);
            self.labels[test as usize] += 1;
        }
        (self.variables, self.next_register) = (spare, spare);
    }

    /// `do … until`, or with no condition `loop`.
    pub(super) fn bottom_tested_loop(
        &mut self,
        body: &'a Block,
        until: Option<&'a Expression>,
        end: Address,
    ) {
        let top = self.loop_body(body, end);
        match until {
            Some(condition) => self.test(condition, self.settings.until_as_while, top, end),
            None => self.jump(top),
        }
    }

    /// Gives the label of the body's start.
    fn loop_body(&mut self, body: &'a Block, end: Address) -> Address {
        let (top, bottom) = (self.label(), self.label());
        self.place(top);
        self.block(body, Exits { on_break: Some(end), on_continue: Some(bottom) });
        self.place(bottom);
        top
    }

    /// `break` or `continue`.
    pub(super) fn leave_for(&mut self, exit: Option<Address>, span: Span) {
        match exit {
            Some(target) => self.jump(target),
            None => {
                let word = self.shown(span);
                let message =
                    text!("`{word}` is outside any loop", "`{word}` está fuera de todo ciclo");
                self.error(Diagnostic::error("C309", span, message));
            }
        }
    }
}
