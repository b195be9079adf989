//! Runs one instruction in the plain way, with values of any type. This alone defines what each
//! instruction means; the processor is only a quicker way to the same results.

use super::calls::MAX_CALL_DEPTH;
use super::slots::SlotArray;
use super::{Ending, Machine, Stop};
use crate::compinterpreter::bytecode::{Address, Branch, Op, Operands, Slot, UnaryOperands};
use crate::compinterpreter::checked::Unary;
use crate::compinterpreter::rules::fault::Fault;
use crate::compinterpreter::rules::types::{INT, Operator};
use crate::compinterpreter::values::value::{Absence, Value};
use crate::diagnostic::{Code, text};

impl Machine<'_> {
    pub(super) fn general_step(&mut self) -> Result<(), Stop> {
        use Operator::{Add, Divide, Multiply, Power, Remainder, Root, Subtract};
        match self.bytecode.code[self.counter] {
            Op::Move { to, from } => self.give(to, self.get(from).usable()?),
            Op::RequireDeclared { global } => match self.get(global) {
                Value::Null(Absence::Undeclared) => Err(Fault::EarlyGlobal.into()),
                _ => self.go_on(),
            },

            Op::Arithmetic(operator, operands) => self.arithmetic(operator, operands),
            Op::AddInts(operands) | Op::AddDoubles(operands) => self.arithmetic(Add, operands),
            Op::SubtractInts(operands) | Op::SubtractDoubles(operands) => {
                self.arithmetic(Subtract, operands)
            }
            Op::MultiplyInts(operands) | Op::MultiplyDoubles(operands) => {
                self.arithmetic(Multiply, operands)
            }
            Op::PowerInts(operands) | Op::PowerDoubles(operands) => {
                self.arithmetic(Power, operands)
            }
            Op::Divide(operands) => self.arithmetic(Divide, operands),
            Op::Remainder(operands) => self.arithmetic(Remainder, operands),
            Op::Root(operands) => self.arithmetic(Root, operands),
            Op::WholeQuotient(operands) => self.arithmetic_to_int(Divide, operands),
            Op::WholeRemainder(operands) => self.arithmetic_to_int(Remainder, operands),

            Op::Unary(operands)
            | Op::Negate(operands)
            | Op::NumberToInt(operands)
            | Op::Round(operands)
            | Op::CodeToInt(operands)
            | Op::CharToDouble(operands)
            | Op::NumberToDouble(operands)
            | Op::IntToChar(operands)
            | Op::Length(operands) => self.unary(operands),

            Op::Branch(branch)
            | Op::BranchInts(branch)
            | Op::BranchDoubles(branch)
            | Op::BranchStrings(branch)
            | Op::BranchOnNull(branch) => self.branch(branch),

            Op::List { cell, to, row } => {
                let list = self.heap.list(cell, self.slots.values(row))?;
                self.give(to, list)
            }
            Op::NewVector { cell, to, row } => {
                let vector = self.heap.new_vector(cell, self.slots.values(row))?;
                self.give(to, vector)
            }
            Op::GetCell { to, vector, index } => {
                let value = self.heap.cell(self.get(vector), self.get(index))?.unpack();
                self.give(to, value)
            }
            Op::SetCell { vector, index, from } => {
                let value = self.get(from).usable()?;
                *self.heap.cell(self.get(vector), self.get(index))? = value.pack();
                self.go_on()
            }

            Op::Jump { target } => self.jump_if(true, target),
            Op::JumpIf { when, condition, target } => match self.get(condition) {
                Value::Bool(truth) => self.jump_if(truth == when, target),
                other => Err(Fault::Condition(other.type_of()).into()),
            },
            // The ordinary code follows each short cut.
            Op::NextTurn { .. }
            | Op::GetMatrixCell { .. }
            | Op::Extreme { .. }
            | Op::GetNearbyCell { .. }
            | Op::AddRemainder { .. }
            | Op::BranchOnCell { .. }
            | Op::BranchOnRemainder { .. }
            | Op::JumpByTable { .. } => self.go_on(),

            Op::JumpIfGiven { argument, target } => {
                let is_omitted = matches!(self.get(argument), Value::Null(Absence::Omitted));
                self.jump_if(!is_omitted, target)
            }
            Op::Call { call } => self.call(call),
            Op::Return { from } => {
                let result = self.get(from).usable()?;
                let call = self.calls.leave(self.bytecode, &mut self.slots);
                self.counter = call.address as usize;
                self.give(call.to, result)
            }
            Op::NoReturn => self.end_without_return(),
            Op::Abandon => self.abandon_call(),

            Op::Echo { from } => {
                self.echo(self.get(from).usable()?)?;
                self.go_on()
            }
            Op::Fail { first_error, end_error } => self.fail_with(first_error..end_error),
            Op::Halt => Err(Ending::Finished.into()),
        }
    }

    pub(super) fn get(&self, slot: Slot) -> Value {
        self.slots.get(slot).unpack()
    }

    /// Ends an instruction that has a result.
    fn give(&mut self, to: Slot, result: Value) -> Result<(), Stop> {
        self.pay_unless_string(result);
        self.slots.set(to, result.pack());
        self.go_on()
    }

    fn go_on(&mut self) -> Result<(), Stop> {
        self.counter += 1;
        Ok(())
    }

    fn jump_if(&mut self, is_taken: bool, target: Address) -> Result<(), Stop> {
        if !is_taken {
            return self.go_on();
        }
        self.counter = target as usize;
        Ok(())
    }

    /// Work on a large value takes long, so it brings the next look at the bounds nearer.
    fn pay_for(&mut self, value: Value) {
        self.use_fuel(self.heap.size(value));
    }

    /// A string grows in place, so `text + piece` is quick however long the text is. When a string
    /// does take new memory, the next collection pays for that.
    fn pay_unless_string(&mut self, value: Value) {
        if !matches!(value, Value::String(_)) {
            self.pay_for(value);
        }
    }

    fn compute(&mut self, operator: Operator, operands: Operands) -> Result<Value, Fault> {
        let left = self.get(operands.left);
        let right = self.get(operands.right);
        self.pay_unless_string(left);
        self.pay_for(right);
        self.heap.binary(operator, left, right)
    }

    fn arithmetic(&mut self, operator: Operator, operands: Operands) -> Result<(), Stop> {
        let result = self.compute(operator, operands)?;
        self.give(operands.to, result)
    }

    fn arithmetic_to_int(&mut self, operator: Operator, operands: Operands) -> Result<(), Stop> {
        let result = self.compute(operator, operands)?;
        let whole = self.heap.convert(result, INT)?;
        self.give(operands.to, whole)
    }

    fn unary(&mut self, UnaryOperands { operation, to, from }: UnaryOperands) -> Result<(), Stop> {
        let operand = self.get(from).usable()?;
        self.pay_for(operand);
        let result = match operation {
            Unary::Negate => self.heap.negate(operand)?,
            Unary::Convert(target) => self.heap.convert(operand, target)?,
            Unary::Cast(target) => self.heap.cast(operand, target)?,
            Unary::Is(tested) => Value::Bool(operand.type_of() == tested),
            Unary::Builtin(builtin) => self.heap.call(builtin, operand)?,
        };
        self.give(to, result)
    }

    fn branch(&mut self, branch: Branch) -> Result<(), Stop> {
        let left = self.get(branch.left);
        self.pay_for(left);
        let outcome = self.heap.compare(left, self.get(branch.right))?;
        self.jump_if(branch.when.include(outcome), branch.target)
    }

    fn call(&mut self, number: u32) -> Result<(), Stop> {
        let call = &self.bytecode.calls[number as usize];
        for argument in &call.arguments {
            self.get(argument.from).usable()?;
        }
        if self.calls.is_at_the_limit() {
            let message = text!(
                "calls nest deeper than the limit of {MAX_CALL_DEPTH}; does the recursion have a base case?",
                "las llamadas superan el límite de {MAX_CALL_DEPTH} niveles; ¿la recursión tiene un caso base?"
            );
            return Err(Ending::Cut(Code::TooManyCalls, message).into());
        }
        self.calls.make_room_for(call, &mut self.heap)?;
        let entry =
            self.calls.enter(number, self.bytecode, &mut self.slots).expect("room was made");
        self.jump_if(true, entry)
    }
}
