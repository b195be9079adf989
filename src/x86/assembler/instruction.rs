//! The machine instructions that the generator writes, and how each is read from its line.

use super::labels::{Label, Labels};
use super::reader::Reader;
use crate::x86::register::Register;

#[derive(Clone, Copy)]
pub(super) enum Instruction {
    /// `mov rbx, source`
    Load(Register, Source),
    /// `mov [label], rbx`
    Store(Label, Register),
    /// `mov qword [label], 5`
    StoreConstant(Label, i32),
    Add(Register, Source),
    Sub(Register, Source),
    Imul(Register, Source),
    Neg(Register),
    Cqo,
    Idiv(Register),
    Test(Register, Register),
    Lea(Register, Label),
    Call(Label),
    Jmp(Label),
    Jz(Label),
    Jo(Label),
}

/// The second operand of an instruction.
#[derive(Clone, Copy)]
pub(super) enum Source {
    Register(Register),
    Memory(Label),
    Constant(i64),
}

/// Reads an instruction, from its mnemonic to the end of its last operand. The most frequent ones are
/// tried first.
#[inline(always)]
pub(super) fn read(reader: &mut Reader, labels: &mut Labels) -> Option<Instruction> {
    let instruction = if reader.accept("mov ") {
        mov(reader, labels)?
    } else if reader.accept("jo near ") {
        Instruction::Jo(labels.read(reader)?)
    } else if reader.accept("add ") {
        Instruction::Add(first_register(reader)?, source(reader, labels)?)
    } else if reader.accept("sub ") {
        Instruction::Sub(first_register(reader)?, source(reader, labels)?)
    } else if reader.accept("imul ") {
        Instruction::Imul(first_register(reader)?, source(reader, labels)?)
    } else if reader.accept("call ") {
        Instruction::Call(labels.read(reader)?)
    } else if reader.accept("cqo") {
        Instruction::Cqo
    } else if reader.accept("idiv ") {
        Instruction::Idiv(reader.register()?)
    } else if reader.accept("neg ") {
        Instruction::Neg(reader.register()?)
    } else if reader.accept("lea ") {
        Instruction::Lea(first_register(reader)?, memory(reader, labels)?)
    } else if reader.accept("test ") {
        Instruction::Test(first_register(reader)?, reader.register()?)
    } else if reader.accept("jz near ") {
        Instruction::Jz(labels.read(reader)?)
    } else if reader.accept("jmp near ") {
        Instruction::Jmp(labels.read(reader)?)
    } else {
        return None;
    };
    Some(instruction)
}

/// The operands of a `mov`.
#[inline(always)]
fn mov(reader: &mut Reader, labels: &mut Labels) -> Option<Instruction> {
    if reader.accept("qword ") {
        let target = memory(reader, labels)?;
        reader.expect(", ")?;
        let value = i32::try_from(reader.integer()?).ok()?;
        return Some(Instruction::StoreConstant(target, value));
    }
    if reader.rest.starts_with(b"[") {
        let target = memory(reader, labels)?;
        reader.expect(", ")?;
        return Some(Instruction::Store(target, reader.register()?));
    }
    Some(Instruction::Load(first_register(reader)?, source(reader, labels)?))
}

/// A register, and the comma after it.
fn first_register(reader: &mut Reader) -> Option<Register> {
    let register = reader.register()?;
    reader.expect(", ")?;
    Some(register)
}

#[inline(always)]
fn source(reader: &mut Reader, labels: &mut Labels) -> Option<Source> {
    match reader.rest.first()? {
        b'[' => Some(Source::Memory(memory(reader, labels)?)),
        b'r' => Some(Source::Register(reader.register()?)),
        _ => Some(Source::Constant(reader.integer()?)),
    }
}

/// `[label]`
#[inline(always)]
fn memory(reader: &mut Reader, labels: &mut Labels) -> Option<Label> {
    reader.expect("[")?;
    let label = labels.read(reader)?;
    reader.expect("]")?;
    Some(label)
}
