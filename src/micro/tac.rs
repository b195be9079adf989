//! Three-address code: what the semantic routines emit, one instruction at a time.

use super::operator::Operator;
use super::symbols::{Symbols, Variable};
use super::token::Keywords;

/// The semantic record of an expression: where its value is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operand {
    Constant(i64),
    Variable(Variable),
    /// Each temporary is used exactly once, the newest first, so a backend can keep them on a stack.
    Temporary(usize),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Label(pub u32);

/// Jumps only go forward.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Instruction {
    Start,
    Declare(Operand),
    Read(Variable),
    Write(Operand),
    Store { value: Operand, target: Operand },
    Compute { operator: Operator, left: Operand, right: Operand, result: Operand },
    Negate { value: Operand, result: Operand },
    JumpIfZero(Operand, Label),
    Jump(Label),
    Label(Label),
    Halt,
}

/// Takes each instruction as it is emitted: the NASM generator, the interpreter, a listing.
pub(crate) trait Backend {
    /// `line` is the source line that the message will name if the instruction fails at run time.
    fn emit(&mut self, instruction: Instruction, line: u32, symbols: &Symbols);
}

impl Operand {
    /// What `-O` gives for an operation in a branch that never runs. No instruction ever has it, and
    /// real temporaries are counted from 1.
    pub(crate) const NEVER_COMPUTED: Self = Self::Temporary(0);

    pub(crate) fn show(self, symbols: &Symbols) -> String {
        match self {
            Self::Constant(value) => value.to_string(),
            Self::Variable(variable) => symbols.name(variable).to_owned(),
            Self::Temporary(number) => format!("Temp&{number}"),
        }
    }
}

impl Label {
    pub(crate) fn show(self, keywords: Keywords) -> String {
        format!("{}&{}", keywords.pick("Label", "Etiq"), self.0)
    }
}

impl Instruction {
    /// The instruction's line in the textbook's listing. `Start` has none.
    pub(crate) fn show(self, symbols: &Symbols, keywords: Keywords) -> Option<String> {
        let name = |operand: Operand| operand.show(symbols);
        let pick = |english, spanish| keywords.pick(english, spanish);
        let integer = || pick("Integer", "Entera").to_owned();
        let (opcode, mut fields) = match self {
            Self::Start => return None,
            Self::Declare(operand) => (pick("Declare", "Declara"), vec![name(operand), integer()]),
            Self::Read(variable) => ("Read", vec![name(Operand::Variable(variable)), integer()]),
            Self::Write(value) => ("Write", vec![name(value), integer()]),
            Self::Store { value, target } => {
                (pick("Store", "Almacena"), vec![name(value), name(target)])
            }
            Self::Compute { operator, left, right, result } => {
                (operator.opcode(keywords), vec![name(left), name(right), name(result)])
            }
            Self::Negate { value, result } => {
                (pick("Neg", "Negar"), vec![name(value), name(result)])
            }
            Self::JumpIfZero(value, label) => {
                (pick("JumpIfZero", "SaltaSiCero"), vec![name(value), label.show(keywords)])
            }
            Self::Jump(label) => (pick("Jump", "Salta"), vec![label.show(keywords)]),
            Self::Label(label) => (pick("Label", "Etiqueta"), vec![label.show(keywords)]),
            Self::Halt => (pick("Halt", "Detiene"), vec![]),
        };
        // The Spanish course always writes three fields, even empty ones.
        if keywords == Keywords::Spanish {
            fields.resize(3, String::new());
        }
        Some(format!("{opcode} {}", fields.join(pick(", ", ","))).trim_end().to_owned())
    }
}
