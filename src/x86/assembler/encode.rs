//! Turns an instruction into machine code. Where there is a choice, it chooses as NASM does.
//!
//! Most instructions have these parts. Here they are for `add r12, rbx`:
//!
//! ```text
//! 49  the REX prefix:  0100 W R 0 B    W is 1 for 64 bits; R and B are the top bits of `reg` and `rm`
//! 01  the opcode:      add `reg` to `rm`
//! DC  the ModRM byte:  11 011 100      a mode, then the low bits of `reg` (3, rbx) and `rm` (12, r12)
//! ```
//!
//! The field `rm` names a register or memory. The field `reg` names a register or, when several
//! instructions share an opcode, holds an *extension* that tells them apart. A distance to a label, or
//! a constant, may follow. The opcodes are those of Intel's manual.

use super::code::Code;
use super::instruction::{Instruction, Source};
use super::labels::Label;
use crate::x86::register::Register;

const REX: u8 = 0b0100_0000;
const REX_W: u8 = 0b1000;
const REX_R: u8 = 0b0100;
const REX_B: u8 = 0b0001;

/// The mode in which `rm` is a register.
const MODE_REGISTER: u8 = 0b11_000_000;
/// The mode and the `rm` that mean memory, at a distance from the next instruction.
const MODE_RELATIVE: u8 = 0b00_000_101;

/// `add` and `sub` have the same forms, and differ only in these numbers.
struct Opcodes {
    with_register: u8,
    with_memory: u8,
    /// A shorter form for `rax` and a constant of four bytes.
    rax_with_constant: u8,
    /// The other forms with a constant have the same opcode for both, and this tells them apart.
    extension: u8,
}

const ADD: Opcodes =
    Opcodes { with_register: 0x01, with_memory: 0x03, rax_with_constant: 0x05, extension: 0 };
const SUB: Opcodes =
    Opcodes { with_register: 0x29, with_memory: 0x2B, rax_with_constant: 0x2D, extension: 5 };

impl Code {
    /// Adds the instruction's bytes. Gives `None` if its constant is too large for it.
    #[inline(always)]
    pub(super) fn encode(&mut self, instruction: Instruction) -> Option<()> {
        match instruction {
            Instruction::Load(target, source) => self.load(target, source),
            Instruction::Store(label, value) => self.on_memory(&[0x89], value.number(), label),
            Instruction::StoreConstant(label, value) => {
                self.push(&[REX | REX_W, 0xC7, MODE_RELATIVE]);
                self.push_distance(label, size_of::<i32>() as u32);
                self.push(&value.to_le_bytes());
            }
            Instruction::Add(target, source) => self.add_or_sub(&ADD, target, source)?,
            Instruction::Sub(target, source) => self.add_or_sub(&SUB, target, source)?,
            Instruction::Imul(target, source) => self.imul(target, source)?,
            Instruction::Neg(value) => self.on_register(&[0xF7], 3, value),
            Instruction::Cqo => self.push(&[REX | REX_W, 0x99]),
            Instruction::Idiv(divisor) => self.on_register(&[0xF7], 7, divisor),
            Instruction::Test(first, second) => self.on_register(&[0x85], second.number(), first),
            Instruction::Lea(target, label) => self.on_memory(&[0x8D], target.number(), label),
            Instruction::Call(label) => self.jump(&[0xE8], label),
            Instruction::Jmp(label) => self.jump(&[0xE9], label),
            Instruction::Jz(label) => self.jump(&[0x0F, 0x84], label),
            Instruction::Jo(label) => self.jump(&[0x0F, 0x80], label),
        }
        Some(())
    }

    fn load(&mut self, target: Register, source: Source) {
        match source {
            Source::Register(source) => self.on_register(&[0x89], source.number(), target),
            Source::Memory(label) => self.on_memory(&[0x8B], target.number(), label),
            Source::Constant(value) => self.load_constant(target, value),
        }
    }

    /// Takes the shortest of three forms that can hold the value.
    fn load_constant(&mut self, target: Register, value: i64) {
        // In two of the forms, the register is part of the opcode.
        let opcode = 0xB8 + low_bits(target.number());
        if let Ok(value) = u32::try_from(value) {
            // This form fills the register's low half, and the processor clears the high half.
            if has_top_bit(target.number()) {
                self.push(&[REX | REX_B]);
            }
            self.push(&[opcode]);
            self.push(&value.to_le_bytes());
        } else if let Ok(value) = i32::try_from(value) {
            self.on_register(&[0xC7], 0, target);
            self.push(&value.to_le_bytes());
        } else {
            self.push(&[rex_prefix(0, target.number()), opcode]);
            self.push(&value.to_le_bytes());
        }
    }

    #[inline(always)]
    fn add_or_sub(&mut self, opcodes: &Opcodes, target: Register, source: Source) -> Option<()> {
        match source {
            Source::Register(source) => {
                self.on_register(&[opcodes.with_register], source.number(), target);
            }
            Source::Memory(label) => self.on_memory(&[opcodes.with_memory], target.number(), label),
            Source::Constant(value) => {
                let value = i32::try_from(value).ok()?;
                if let Ok(small) = i8::try_from(value) {
                    self.on_register(&[0x83], opcodes.extension, target);
                    self.push(&small.to_le_bytes());
                } else if target == Register::Rax {
                    self.push(&[REX | REX_W, opcodes.rax_with_constant]);
                    self.push(&value.to_le_bytes());
                } else {
                    self.on_register(&[0x81], opcodes.extension, target);
                    self.push(&value.to_le_bytes());
                }
            }
        }
        Some(())
    }

    fn imul(&mut self, target: Register, source: Source) -> Option<()> {
        match source {
            Source::Register(source) => self.on_register(&[0x0F, 0xAF], target.number(), source),
            Source::Memory(label) => self.on_memory(&[0x0F, 0xAF], target.number(), label),
            Source::Constant(value) => {
                let value = i32::try_from(value).ok()?;
                if let Ok(small) = i8::try_from(value) {
                    self.on_register(&[0x6B], target.number(), target);
                    self.push(&small.to_le_bytes());
                } else {
                    self.on_register(&[0x69], target.number(), target);
                    self.push(&value.to_le_bytes());
                }
            }
        }
        Some(())
    }

    // ---- The three shapes of an instruction ----

    /// A 64-bit instruction whose `rm` is a register.
    #[inline(always)]
    fn on_register(&mut self, opcode: &[u8], reg: u8, rm: Register) {
        self.push(&[rex_prefix(reg, rm.number())]);
        self.push(opcode);
        self.push(&[MODE_REGISTER | (low_bits(reg) << 3) | low_bits(rm.number())]);
    }

    /// A 64-bit instruction whose `rm` is the memory at a label.
    #[inline(always)]
    fn on_memory(&mut self, opcode: &[u8], reg: u8, label: Label) {
        self.push(&[rex_prefix(reg, 0)]);
        self.push(opcode);
        self.push(&[MODE_RELATIVE | (low_bits(reg) << 3)]);
        self.push_distance(label, 0);
    }

    #[inline(always)]
    fn jump(&mut self, opcode: &[u8], label: Label) {
        self.push(opcode);
        self.push_distance(label, 0);
    }
}

/// The prefix of a 64-bit instruction that has these numbers in its fields.
fn rex_prefix(reg: u8, rm: u8) -> u8 {
    let mut prefix = REX | REX_W;
    if has_top_bit(reg) {
        prefix |= REX_R;
    }
    if has_top_bit(rm) {
        prefix |= REX_B;
    }
    prefix
}

/// A register's number has four bits, and only the low three fit in the ModRM byte.
fn low_bits(number: u8) -> u8 {
    number & 0b111
}

fn has_top_bit(number: u8) -> bool {
    number >= 8
}
