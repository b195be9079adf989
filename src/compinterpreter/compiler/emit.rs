//! Instructions, labels and registers.

use super::{Compiler, Operand};
use crate::compinterpreter::bytecode::{Address, Op, Program, Recovery, Register, Site};
use crate::compinterpreter::rules::types::Type;
use crate::source::Span;

impl Compiler<'_> {
    pub(super) fn emit(&mut self, op: Op, span: Span) {
        self.program.code.push(op);
        self.program.sites.push(Site {
            span,
            recovery: self.recovery,
            temporaries: self.variables,
        });
    }

    /// Emits an instruction whose result goes to a new temporary.
    pub(super) fn produce(
        &mut self,
        declared: Type,
        span: Span,
        op: impl FnOnce(Register) -> Op,
    ) -> Operand {
        let register = self.reserve(1);
        self.emit(op(register), span);
        Operand { register, declared }
    }

    /// Like `produce`, in place of the temporaries from `first` on, which the instruction uses up.
    pub(super) fn reduce(
        &mut self,
        first: Register,
        declared: Type,
        span: Span,
        op: impl FnOnce(Register) -> Op,
    ) -> Operand {
        self.next_register = first;
        self.produce(declared, span, op)
    }

    /// The first of `count` new temporaries.
    pub(super) fn reserve(&mut self, count: u32) -> Register {
        self.next_register += count;
        self.registers_used = self.registers_used.max(self.next_register);
        self.next_register - count
    }

    /// Where it can, has the last instruction put its result in `to` in the first place.
    pub(super) fn move_to(&mut self, to: Register, from: Register, span: Span) {
        let is_fresh = from >= self.variables && self.program.code.len() > self.latest_label;
        match self.program.code.last_mut().and_then(Op::result) {
            Some(result) if is_fresh && *result == from => *result = to,
            _ if to == from => {}
            _ => self.emit(Op::Move { to, from }, span),
        }
    }

    pub(super) fn label(&mut self) -> Address {
        self.labels.push(0);
        self.labels.len() as Address - 1
    }

    pub(super) fn place(&mut self, label: Address) {
        self.latest_label = self.program.code.len();
        self.labels[label as usize] = self.latest_label as Address;
    }

    pub(super) fn jump(&mut self, target: Address) {
        self.emit(Op::Jump { target }, Span::default());
    }

    /// Compiles something that succeeds or fails as a whole; the run goes on at `resume` if it fails.
    pub(super) fn guarded<T>(
        &mut self,
        resume: Address,
        may_skip_return: bool,
        compile: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let (start, first_error) = (self.program.code.len(), self.program.errors.len());
        (self.recovery, self.is_broken) = (Recovery { resume, may_skip_return }, false);
        self.latest_label = start;
        let result = compile(self);
        if self.is_broken {
            self.program.code.truncate(start);
            self.program.sites.truncate(start);
            let count = (self.program.errors.len() - first_error) as u32;
            self.emit(Op::Fail { first_error: first_error as u32, count }, Span::default());
        }
        self.next_register = self.variables;
        result
    }

    /// Turns labels into addresses.
    pub(super) fn finish(mut self) -> Program {
        let targets = self.program.code.iter_mut().filter_map(Op::target);
        for label in
            targets.chain(self.program.sites.iter_mut().map(|site| &mut site.recovery.resume))
        {
            *label = self.labels[*label as usize];
        }
        self.program
    }
}
