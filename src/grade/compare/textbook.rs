//! The textbook's listing of a program, both as text and as code that can be run.

use crate::grade::code::{Instruction, Opcode};
use crate::micro::{self, Backend, Keywords, Observer, Operand, Program, Symbols};

pub(super) struct Textbook {
    keywords: Keywords,
    pub lines: Vec<String>,
    pub instructions: Vec<Instruction>,
}

impl Textbook {
    pub(super) fn of(program: Program) -> Self {
        let mut textbook =
            Self { keywords: program.keywords, lines: Vec::new(), instructions: Vec::new() };
        program.translate(&mut textbook);
        textbook
    }
}

impl Observer for Textbook {}

impl Backend for Textbook {
    fn emit(&mut self, instruction: micro::Instruction, _line: u32, symbols: &Symbols) {
        use micro::Instruction as Micro;
        let keywords = self.keywords;
        let name = |operand: Operand| operand.show(symbols);
        let (opcode, operands) = match instruction {
            Micro::Start => return,
            Micro::Declare(operand) => (Opcode::Declare, vec![name(operand)]),
            Micro::Read(variable) => (Opcode::Read, vec![name(Operand::Variable(variable))]),
            Micro::Write(value) => (Opcode::Write, vec![name(value)]),
            Micro::Store { value, target } => (Opcode::Store, vec![name(value), name(target)]),
            Micro::Compute { operator, left, right, result } => {
                (Opcode::Compute(operator), vec![name(left), name(right), name(result)])
            }
            Micro::Negate { value, result } => (Opcode::Negate, vec![name(value), name(result)]),
            Micro::JumpIfZero(value, label) => {
                (Opcode::JumpIfZero, vec![name(value), label.show(keywords)])
            }
            Micro::Jump(label) => (Opcode::Jump, vec![label.show(keywords)]),
            Micro::Label(label) => (Opcode::Label, vec![label.show(keywords)]),
            Micro::Halt => (Opcode::Halt, Vec::new()),
        };
        self.lines.extend(instruction.show(symbols, keywords));
        self.instructions.push(Instruction { line: self.lines.len(), opcode, operands });
    }
}
