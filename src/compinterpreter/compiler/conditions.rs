//! Comparisons and logic, which become jumps.

use super::{Compiler, Operand};
use crate::compinterpreter::bytecode::{Address, Op, Register};
use crate::compinterpreter::rules::fault::Fault;
use crate::compinterpreter::rules::outcomes::Outcomes;
use crate::compinterpreter::rules::types::{ANY, BOOL, Comparison, Type};
use crate::compinterpreter::syntax::token::Kind;
use crate::compinterpreter::syntax::tree::{Expression, Form, Link};
use crate::source::Span;

impl<'a> Compiler<'a> {
    /// Jumps to `target` if the condition is `when`.
    pub(super) fn branch(&mut self, condition: &'a Expression, when: bool, target: Address) {
        let found = self.jump_on(condition, when, target);
        if !is_truth(found) {
            self.fault(Fault::Condition(found), condition.span);
        }
    }

    /// Like `branch`, but gives the condition's type for the caller to judge.
    fn jump_on(&mut self, condition: &'a Expression, when: bool, target: Address) -> Type {
        let first = self.next_register;
        let mut found = BOOL;
        match &condition.form {
            Form::Not(operand) => {
                let found = self.jump_on(operand, !when, target);
                if !is_truth(found) {
                    self.fault(Fault::Operand(found), condition.span.first_byte());
                }
            }
            Form::Chain(left, links) if matches!(links[0].operator, Kind::And | Kind::Or) => {
                self.short_circuit(left, links, when, target);
            }
            Form::Chain(left, links)
                if let [before @ .., last] = &links[..]
                    && let Kind::Comparison(comparison) = last.operator =>
            {
                let left = self.chain(left, before);
                self.comparison(left, comparison, last, when, target);
            }
            _ => {
                let value = self.value(condition);
                self.emit(Op::JumpIf { when, condition: value.register, target }, condition.span);
                found = value.declared;
            }
        }
        self.next_register = first;
        found
    }

    fn short_circuit(
        &mut self,
        first: &'a Expression,
        links: &'a [Link],
        when: bool,
        target: Address,
    ) {
        // A true operand settles `||`, and a false one `&&`.
        let (settling, past) = (links[0].operator == Kind::Or, self.label());
        let settled = if settling == when { target } else { past };
        let mut left = self.jump_on(first, settling, settled);
        for (number, link) in (1..).zip(links) {
            let (when, target) =
                if number == links.len() { (when, target) } else { (settling, settled) };
            let right = self.jump_on(&link.operand, when, target);
            if !is_truth(left) || !is_truth(right) {
                self.fault(Fault::Operands(left, right), link.span);
            }
            left = BOOL;
        }
        self.place(past);
    }

    pub(super) fn comparison(
        &mut self,
        left: Operand,
        comparison: Comparison,
        link: &'a Link,
        when: bool,
        target: Address,
    ) {
        let when = Outcomes::of(comparison, when);
        if let Some(right) =
            self.small_constant(&link.operand).filter(|_| left.declared.is_number())
        {
            return self
                .emit(Op::BranchSmall { when, left: left.register, right, target }, link.span);
        }
        let right = self.value(&link.operand);
        if !left.declared.compares_with(right.declared) {
            self.fault(Fault::Operands(left.declared, right.declared), link.span);
            self.offer_other_quotes(&link.operand, left.declared);
        }
        self.emit(
            Op::Branch { when, left: left.register, right: right.register, target },
            link.span,
        );
    }

    /// A bool in `to`, from code that jumps to the label that it is given when the answer is false.
    pub(super) fn truth(
        &mut self,
        to: Register,
        span: Span,
        jump_if_false: impl FnOnce(&mut Self, Address),
    ) -> Operand {
        let (is_false, end) = (self.label(), self.label());
        jump_if_false(self, is_false);
        self.emit(Op::Bool { to, value: true }, span);
        self.jump(end);
        self.place(is_false);
        let truth = self.reduce(to, BOOL, span, |to| Op::Bool { to, value: false });
        self.place(end);
        truth
    }

    pub(super) fn ternary(
        &mut self,
        arms: &'a [[Expression; 2]],
        otherwise: &'a Expression,
        wanted: Type,
    ) -> Operand {
        let (register, end) = (self.reserve(1), self.label());
        let mut types = Vec::new();
        let mut choose = |compiler: &mut Self, value: &'a Expression| {
            let chosen = compiler.value_for(value, wanted);
            compiler.move_to(register, chosen.register, value.span);
            compiler.next_register = register + 1;
            types.push(chosen.declared);
        };
        for [condition, value] in arms {
            let next = self.label();
            self.branch(condition, false, next);
            choose(self, value);
            self.jump(end);
            self.place(next);
        }
        choose(self, otherwise);
        self.place(end);
        types.dedup();
        let fits = |declared: &Type| declared.converts_to(wanted);
        // If no branch can be what is wanted, any one of their types makes that error.
        Operand {
            register,
            declared: if types.len() == 1 || !types.iter().any(fits) { types[0] } else { ANY },
        }
    }
}

fn is_truth(declared: Type) -> bool {
    matches!(declared, BOOL | ANY)
}
