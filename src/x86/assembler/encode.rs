//! Reads one instruction and adds its machine code, choosing the same encoding as NASM does.
//!
//! Each function takes the text from some point on and gives what is left, or `None` for anything
//! that the generator does not write.

use super::code::Code;
use super::labels::Label;
use super::syntax::integer;
use crate::x86::register::Register;

/// Some bytes, the first in the lowest place, and how many.
type Bytes = (u64, u8);

/// The opcodes of an operation on a register, for each kind of second operand.
#[derive(Clone, Copy)]
struct Operation {
    with_register: Bytes,
    /// Whether that form names its target where the others name their source.
    is_reversed: bool,
    with_memory: Bytes,
    /// With a constant of four bytes. That with one byte is two more.
    with_constant: u8,
    /// What tells the operations that share that opcode apart.
    group: Option<u8>,
}

const fn arithmetic(group: u8) -> Operation {
    let opcode = (group as u64) << 3;
    Operation {
        with_register: (opcode | 1, 1),
        is_reversed: true,
        with_memory: (opcode | 3, 1),
        with_constant: 0x81,
        group: Some(group),
    }
}

const MOV: Operation =
    Operation { with_register: (0x89, 1), with_memory: (0x8B, 1), ..arithmetic(0) };
const IMUL: Operation = Operation {
    with_register: (0xAF0F, 2),
    is_reversed: false,
    with_memory: (0xAF0F, 2),
    with_constant: 0x69,
    group: None,
};
/// In alphabetical order. Which comes next is hard to predict, so it is worked out with no branch.
const ARITHMETIC: [(&[u8; 4], Operation); 3] =
    [(b"add ", arithmetic(0)), (b"imul", IMUL), (b"sub ", arithmetic(5))];
const OVERFLOW_CHECK: &[u8] = b"\n\tjo near overflow";
const JO: Bytes = (0x800F, 2);

/// A 64-bit operation: the REX prefix, the opcode, and the ModRM byte that joins `field` (a register
/// or more opcode) to a register or, with none, to memory addressed from `rip`.
#[inline(always)]
fn wide((opcode, length): Bytes, field: u8, register: Option<Register>) -> Bytes {
    let (mode, number) = register.map_or((0, 5), |register| (0xC0, register.0));
    let (prefix, modrm) =
        (0x48 | (field >> 3) << 2 | number >> 3, mode | (field & 7) << 3 | number & 7);
    (u64::from(prefix) | opcode << 8 | u64::from(modrm) << (8 + 8 * length), length + 2)
}

impl Code {
    /// `overflow` is that label, which nearly every other line names.
    #[inline(always)]
    pub(super) fn instruction<'t>(&mut self, text: &'t [u8], overflow: Label) -> Option<&'t [u8]> {
        if let Some(operands) = text.strip_prefix(b"mov ") {
            return self.mov(operands);
        }
        let (spelling, operation) =
            &ARITHMETIC[usize::from(*text.first()? >= b'i') + usize::from(text[0] >= b's')];
        if !text.starts_with(*spelling) {
            return self.rare_instruction(text);
        }
        let length = 3 + usize::from(operation.group.is_none());
        let (target, rest) = Register::at_start_of(text[length..].strip_prefix(b" ")?)?;
        let rest = self.second_operand(operation, target, rest, |code, value| {
            code.with_constant(operation, target, value)
        })?;
        Some(
            rest.strip_prefix(OVERFLOW_CHECK)
                .inspect(|_| self.push_with_distance(JO, overflow, 0))
                .unwrap_or(rest),
        )
    }

    #[inline(always)]
    fn mov<'t>(&mut self, operands: &'t [u8]) -> Option<&'t [u8]> {
        if let Some((target, rest)) = Register::at_start_of(operands) {
            return self.second_operand(&MOV, target, rest, |code, value| {
                code.load_constant(target, value);
                Some(())
            });
        }
        let sized = operands.strip_prefix(b"qword ");
        let (label, rest) = self.memory(sized.unwrap_or(operands))?;
        let source = rest.strip_prefix(b", ")?;
        if sized.is_none() {
            let (register, rest) = Register::at_start_of(source)?;
            self.push_with_distance(wide(MOV.with_register, register.0, None), label, 0);
            return Some(rest);
        }
        let (value, rest) = integer(source)?;
        self.push_with_distance(wide((0xC7, 1), 0, None), label, 4);
        self.push(i32::try_from(value).ok()? as u64, 4);
        Some(rest)
    }

    /// `, register`, `, [label]` or `, constant`.
    #[inline(always)]
    fn second_operand<'t>(
        &mut self,
        operation: &Operation,
        target: Register,
        text: &'t [u8],
        with_constant: impl FnOnce(&mut Self, i64) -> Option<()>,
    ) -> Option<&'t [u8]> {
        let text = text.strip_prefix(b", ")?;
        if text.starts_with(b"[") {
            let (label, rest) = self.memory(text)?;
            self.push_with_distance(wide(operation.with_memory, target.0, None), label, 0);
            Some(rest)
        } else if let Some((source, rest)) = Register::at_start_of(text) {
            let (field, other) =
                if operation.is_reversed { (source, target) } else { (target, source) };
            self.push_all(wide(operation.with_register, field.0, Some(other)));
            Some(rest)
        } else {
            let (value, rest) = integer(text)?;
            with_constant(self, value).map(|()| rest)
        }
    }

    #[inline(always)]
    fn memory<'t>(&mut self, text: &'t [u8]) -> Option<(Label, &'t [u8])> {
        let (label, rest) = self.labels.read(text.strip_prefix(b"[")?)?;
        Some((label, rest.strip_prefix(b"]")?))
    }

    /// The processor extends the constant with its sign.
    #[inline(always)]
    fn with_constant(&mut self, operation: &Operation, target: Register, value: i64) -> Option<()> {
        let (value, is_short) = (i32::try_from(value).ok()?, i8::try_from(value).is_ok());
        let opcode = operation.with_constant + 2 * u8::from(is_short);
        let (head, length) = match operation.group {
            Some(group) if target == Register::RAX && !is_short => {
                (0x48 | u64::from(group << 3 | 5) << 8, 2)
            }
            group => wide((opcode.into(), 1), group.unwrap_or(target.0), Some(target)),
        };
        self.push(
            head | u64::from(value as u32) << (8 * length),
            length + if is_short { 1 } else { 4 },
        );
        Some(())
    }

    /// The shortest of three forms. Writing a register's low half clears its high half.
    #[inline(always)]
    fn load_constant(&mut self, target: Register, value: i64) {
        let (opcode, high) = (u64::from(0xB8 | target.0 & 7), target.0 >> 3);
        if u32::try_from(value).is_ok() {
            self.push(0x41, high);
            self.push(opcode | (value as u64) << 8, 5);
        } else if i32::try_from(value).is_ok() {
            self.push_all(wide((0xC7, 1), 0, Some(target)));
            self.push(value as u64, 4);
        } else {
            self.push(0x48 | u64::from(high) | opcode << 8, 2);
            self.push(value as u64, 8);
        }
    }

    #[inline(never)]
    fn rare_instruction<'t>(&mut self, text: &'t [u8]) -> Option<&'t [u8]> {
        const JUMPS: [(&str, Bytes); 4] = [
            ("call ", (0xE8, 1)),
            ("jo near ", JO),
            ("jz near ", (0x840F, 2)),
            ("jmp near ", (0xE9, 1)),
        ];
        let after = |start: &str| text.strip_prefix(start.as_bytes());
        let register_after = |start| Register::at_start_of(after(start)?);
        let (bytes, rest) = if let Some(rest) = after("cqo") {
            ((0x9948, 2), rest)
        } else if let Some((divisor, rest)) = register_after("idiv ") {
            (wide((0xF7, 1), 7, Some(divisor)), rest)
        } else if let Some((value, rest)) = register_after("neg ") {
            (wide((0xF7, 1), 3, Some(value)), rest)
        } else if let Some((first, rest)) = register_after("test ") {
            let (second, rest) = Register::at_start_of(rest.strip_prefix(b", ")?)?;
            (wide((0x85, 1), second.0, Some(first)), rest)
        } else {
            let (opcode, (label, rest)) = match register_after("lea ") {
                Some((target, rest)) => {
                    (wide((0x8D, 1), target.0, None), self.memory(rest.strip_prefix(b", ")?)?)
                }
                None => JUMPS.iter().find_map(|(start, opcode)| {
                    Some((*opcode, self.labels.read(after(start)?)?))
                })?,
            };
            self.push_with_distance(opcode, label, 0);
            return Some(rest);
        };
        self.push_all(bytes);
        Some(rest)
    }

    #[inline(always)]
    fn push_all(&mut self, (value, count): Bytes) {
        self.push(value, count);
    }
}
