//! The machine's inner loop, which does the usual case of the usual instructions.
//!
//! It knows nothing of faults, and never collects garbage. An instruction either does its whole
//! job here, or changes nothing and gives `None`. The loop then ends, and `general.rs` takes that
//! one instruction.
//!
//! The methods of `Processor` are marked `inline(always)`. When all of them are part of the loop, the
//! Rust compiler can keep the processor's fields in the CPU's registers. Without the marks,
//! programs take about 1.2 times as long.

mod arithmetic;
mod cells;
mod jumps;

use super::Machine;
use super::calls::Calls;
use super::slots::{SlotArray, Window};
use crate::compinterpreter::bytecode::{Bytecode, Op, Slot};
use crate::compinterpreter::values::heap::Heap;
use crate::compinterpreter::values::packed::Packed;
use crate::compinterpreter::values::value::{Absence, Str, Value};
use crate::compinterpreter::values::{numbers, roots};

/// Work on a longer string is left to the general step, which pays for it with fuel.
const SHORT_STRING_BYTES: u32 = 256;

/// `None` ends the loop: the instruction was declined, or the fuel is gone.
type Done = Option<()>;
const DONE: Done = Some(());

/// The parts of the machine that the inner loop works on.
struct Processor<'m> {
    bytecode: &'m Bytecode,
    heap: &'m mut Heap,
    calls: &'m mut Calls,
    window: Window<'m>,
    /// The address that follows the instruction that is running.
    counter: usize,
    fuel: usize,
}

impl Machine<'_> {
    pub(super) fn run_processor(&mut self) {
        // A program with too many slots is left to the general step.
        let Some(window) = self.slots.window() else { return };
        let processor = Processor {
            bytecode: self.bytecode,
            heap: &mut self.heap,
            calls: &mut self.calls,
            window,
            counter: self.counter,
            fuel: self.fuel,
        };
        (self.counter, self.fuel) = processor.run(&self.bytecode.code);
    }
}

/// The CPU fetches code in lines of 64 bytes. If the top of the loop, which runs for every instruction,
/// lies across two lines, `mixed.ci` takes 1.3 times as long. This starts the code that follows 32 bytes
/// into a line, so that a change elsewhere in microc cannot move it. If a change to the processor
/// makes that program slower, try 0, 16 or 48 bytes.
#[inline(always)]
#[allow(unsafe_code)]
fn pin_to_cache_lines() {
    // This is sound because the assembler only adds instructions that do nothing.
    #[cfg(target_arch = "x86_64")]
    unsafe {
        std::arch::asm!(".p2align 6", ".nops 32", options(nomem, nostack, preserves_flags));
    }
}

#[inline(always)]
fn short_string(value: Packed) -> Option<Str> {
    value.string().filter(|string| string.length <= SHORT_STRING_BYTES)
}

impl Processor<'_> {
    /// Gives the address of the next instruction, and the fuel that is left.
    #[inline(never)]
    fn run(self, code: &[Op]) -> (usize, usize) {
        pin_to_cache_lines();
        // The fields of a local copy can stay in the CPU's registers, where those of `self` could not.
        let mut processor = Self { ..self };
        // The code's length is a power of two, so `& last` changes no address. It shows Rust that no
        // bounds need checking; without it, `loop.ci` takes 1.3 times as long.
        let last = code.len().checked_sub(1).expect("at least a `Halt`");
        loop {
            let address = processor.counter & last;
            processor.counter = address + 1;
            if processor.execute(&code[address]).is_none() {
                break;
            }
        }
        // If fuel is left, the last instruction was declined and has yet to run.
        if processor.fuel > 0 {
            processor.counter -= 1;
        }
        (processor.counter, processor.fuel)
    }

    #[inline(always)]
    fn execute(&mut self, op: &Op) -> Done {
        match op {
            Op::Move { to, from } => self.give_packed(*to, self.usable(*from)?),
            Op::RequireDeclared { global } if self.get(*global).is_absent(Absence::Undeclared) => {
                None
            }
            Op::RequireDeclared { .. } => DONE,

            Op::Arithmetic(operator, operands) => self.on_any_types(*operator, operands),
            Op::AddInts(operands) => self.on_ints(operands, i64::checked_add),
            Op::SubtractInts(operands) => self.on_ints(operands, i64::checked_sub),
            Op::MultiplyInts(operands) => self.on_ints(operands, i64::checked_mul),
            Op::PowerInts(operands) => self.on_ints(operands, numbers::checked_power),
            Op::AddDoubles(operands) => self.on_doubles(operands, |a, b| a + b),
            Op::SubtractDoubles(operands) => self.on_doubles(operands, |a, b| a - b),
            Op::MultiplyDoubles(operands) => self.on_doubles(operands, |a, b| a * b),
            Op::PowerDoubles(operands) => self.on_doubles(operands, numbers::power),
            Op::Divide(operands) => self.on_doubles(operands, |a, b| a / b),
            Op::Root(operands) => self.on_doubles(operands, roots::root),
            Op::Remainder(operands) => self.remainder(operands),
            Op::AddRemainder { operands, addend } => self.add_remainder(operands, *addend),
            Op::WholeQuotient(operands) => self.whole_quotient(operands),
            Op::WholeRemainder(operands) => self.whole_remainder(operands),

            Op::Negate(operands) => self.negate(operands),
            Op::NumberToInt(operands) => self.number_to_int(operands),
            Op::Round(operands) => self.round(operands),
            Op::CodeToInt(operands) => self.code_to_int(operands),
            Op::CharToDouble(operands) => self.char_to_double(operands),
            Op::NumberToDouble(operands) => self.number_to_double(operands),
            Op::IntToChar(operands) => self.int_to_char(operands),
            Op::Length(operands) => self.length(operands),

            Op::GetCell { to, vector, index } => self.get_cell(*to, *vector, *index),
            Op::SetCell { vector, index, from } => self.set_cell(*vector, *index, *from),
            Op::GetNearbyCell { to, vector, index, offset } => {
                self.get_nearby_cell(*to, *vector, *index, *offset)
            }
            Op::GetMatrixCell { to, matrix, row, column } => {
                self.get_matrix_cell(*to, *matrix, *row, *column)
            }

            Op::Jump { target } => self.jump(*target),
            Op::JumpIf { when, condition, target } => {
                self.jump_if(self.get(*condition).bool()? == *when, *target)
            }
            Op::Branch(branch) => self.branch_numbers(branch),
            Op::BranchInts(branch) => self.branch_ints(branch),
            Op::BranchDoubles(branch) => self.branch_doubles(branch),
            Op::BranchStrings(branch) => self.branch_strings(branch),
            Op::BranchOnNull(branch) => self.branch_on_null(branch),
            Op::NextTurn { counter, step, when, limit, body } => {
                self.next_turn(*counter, *step, *when, *limit, *body)
            }
            Op::BranchOnCell { vector, index, when, right, target } => {
                self.branch_on_cell(*vector, *index, *when, *right, *target)
            }
            Op::BranchOnRemainder { dividend, divisor, when, right, target } => {
                self.branch_on_remainder(*dividend, *divisor, *when, *right, *target)
            }
            Op::Extreme { to, row, wins_when } => self.extreme(*to, *row, *wins_when),
            Op::JumpByTable { subject, table } => self.jump_by_table(*subject, *table),

            Op::JumpIfGiven { argument, target } => {
                let is_omitted = self.get(*argument).is_absent(Absence::Omitted);
                self.jump_if(!is_omitted, *target)
            }
            Op::Call { call } => {
                let entry = self.calls.enter(*call, self.bytecode, &mut self.window)?;
                self.jump(entry)
            }
            Op::Return { from } => self.return_from_call(*from),

            Op::Unary(_)
            | Op::List { .. }
            | Op::NewVector { .. }
            | Op::NoReturn
            | Op::Abandon
            | Op::Echo { .. }
            | Op::Fail { .. }
            | Op::Halt => None,
        }
    }

    #[inline(always)]
    fn get(&self, slot: Slot) -> Packed {
        self.window.get(slot)
    }

    /// `None` for a variable whose declaration has failed.
    #[inline(always)]
    fn usable(&self, slot: Slot) -> Option<Packed> {
        let value = self.get(slot);
        if value.is_absent(Absence::Failed) { None } else { Some(value) }
    }

    #[inline(always)]
    fn set(&mut self, slot: Slot, value: Packed) {
        self.window.set(slot, value);
    }

    /// Ends an instruction that has a result.
    #[inline(always)]
    fn give(&mut self, to: Slot, result: Value) -> Done {
        self.give_packed(to, result.pack())
    }

    #[inline(always)]
    fn give_packed(&mut self, to: Slot, result: Packed) -> Done {
        self.set(to, result);
        DONE
    }
}
