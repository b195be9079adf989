//! From one instruction to its machine code, choosing the same encoding as NASM does.

use super::labels::LabelId;
use crate::x86::register::Register;

#[derive(Clone, Copy)]
pub(super) enum Operand {
    Register(Register),
    Immediate(i64),
    /// `[label]`
    Memory(LabelId),
    /// `qword [label]`
    Quadword(LabelId),
    /// `near label`
    Near(LabelId),
    Label(LabelId),
}

/// An instruction's bytes, which do not depend on where it stands.
#[derive(Clone, Copy, Default)]
pub(super) struct Encoded {
    pub bytes: [u8; 16],
    pub length: u8,
    /// A label, and the offset of the four bytes that will hold its distance from the
    /// instruction's end.
    pub reference: Option<(LabelId, u8)>,
}

/// `None` for any form that the generator does not emit.
pub(super) fn encode(mnemonic: &[u8], operands: &[Operand]) -> Option<Encoded> {
    use Operand::{Immediate, Label, Memory, Near, Quadword, Register as Reg};
    let code = Encoded::default();
    Some(match (mnemonic, operands) {
        (b"mov", &[Reg(target), Immediate(value)]) => code.load_constant(target, value),
        (b"mov", &[target @ (Reg(_) | Memory(_)), Reg(source)]) => {
            code.wide(&[0x89], source.0, target)
        }
        (b"mov", &[Reg(target), source @ Memory(_)]) => code.wide(&[0x8B], target.0, source),
        (b"mov", &[Quadword(label), Immediate(value)]) => {
            code.wide(&[0xC7], 0, Memory(label)).long(value)?
        }
        (b"add", &[Reg(target), source]) => code.arithmetic(0, target, source)?,
        (b"sub", &[Reg(target), source]) => code.arithmetic(5, target, source)?,
        (b"imul", &[Reg(target), Immediate(value)]) => match i8::try_from(value) {
            Ok(short) => code.wide(&[0x6B], target.0, Reg(target)).with(&[short as u8]),
            Err(_) => code.wide(&[0x69], target.0, Reg(target)).long(value)?,
        },
        (b"imul", &[Reg(target), source @ (Reg(_) | Memory(_))]) => {
            code.wide(&[0x0F, 0xAF], target.0, source)
        }
        (b"idiv", &[divisor @ Reg(_)]) => code.wide(&[0xF7], 7, divisor),
        (b"neg", &[value @ Reg(_)]) => code.wide(&[0xF7], 3, value),
        (b"cqo", []) => code.with(&[0x48, 0x99]),
        (b"test", &[first @ Reg(_), Reg(second)]) => code.wide(&[0x85], second.0, first),
        (b"lea", &[Reg(target), source @ Memory(_)]) => code.wide(&[0x8D], target.0, source),
        (b"call", &[Label(label)]) => code.with(&[0xE8]).distance_to(label),
        (b"jmp", &[Near(label)]) => code.with(&[0xE9]).distance_to(label),
        (b"jo", &[Near(label)]) => code.with(&[0x0F, 0x80]).distance_to(label),
        (b"jz", &[Near(label)]) => code.with(&[0x0F, 0x84]).distance_to(label),
        _ => return None,
    })
}

impl Encoded {
    #[inline(always)]
    fn with(mut self, bytes: &[u8]) -> Self {
        self.bytes[usize::from(self.length)..][..bytes.len()].copy_from_slice(bytes);
        self.length += bytes.len() as u8;
        self
    }

    /// A 32-bit immediate, which the processor extends with its sign.
    #[inline(always)]
    fn long(self, value: i64) -> Option<Self> {
        Some(self.with(&i32::try_from(value).ok()?.to_le_bytes()))
    }

    #[inline(always)]
    fn distance_to(mut self, label: LabelId) -> Self {
        self.reference = Some((label, self.length));
        self.with(&[0; 4])
    }

    /// A 64-bit operation: the REX prefix, the opcode, and the ModRM byte that joins `field` (a
    /// register or more opcode) to a register or to memory addressed from `rip`.
    #[inline(always)]
    fn wide(self, opcode: &[u8], field: u8, operand: Operand) -> Self {
        let (prefix, modrm) = (0x48 | (field >> 3) << 2, (field & 7) << 3);
        match operand {
            Operand::Register(Register(number)) => {
                self.with(&[prefix | number >> 3]).with(opcode).with(&[0xC0 | modrm | number & 7])
            }
            Operand::Memory(label) => {
                self.with(&[prefix]).with(opcode).with(&[modrm | 5]).distance_to(label)
            }
            _ => unreachable!("callers pass a register or memory"),
        }
    }

    /// The shortest of three forms. Writing a register's low half clears its high half.
    #[inline(always)]
    fn load_constant(self, target: Register, value: i64) -> Self {
        let (opcode, high) = (0xB8 | target.0 & 7, target.0 >> 3);
        if let Ok(unsigned) = u32::try_from(value) {
            let prefixed = if high == 0 { self } else { self.with(&[0x41]) };
            prefixed.with(&[opcode]).with(&unsigned.to_le_bytes())
        } else if let Ok(signed) = i32::try_from(value) {
            self.wide(&[0xC7], 0, Operand::Register(target)).with(&signed.to_le_bytes())
        } else {
            self.with(&[0x48 | high, opcode]).with(&value.to_le_bytes())
        }
    }

    /// `add` and `sub` differ only in their `group`, three bits of each of their opcodes.
    #[inline(always)]
    fn arithmetic(self, group: u8, target: Register, source: Operand) -> Option<Self> {
        let register = Operand::Register(target);
        match source {
            Operand::Register(source) => Some(self.wide(&[group << 3 | 1], source.0, register)),
            Operand::Memory(_) => Some(self.wide(&[group << 3 | 3], target.0, source)),
            Operand::Immediate(value) => match i8::try_from(value) {
                Ok(short) => Some(self.wide(&[0x83], group, register).with(&[short as u8])),
                Err(_) if target == Register::RAX => self.with(&[0x48, group << 3 | 5]).long(value),
                Err(_) => self.wide(&[0x81], group, register).long(value),
            },
            _ => None,
        }
    }
}
