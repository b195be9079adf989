//! A run of a Micro program, one instruction at a time, as the real interpreter carries it out.

use std::io;

use crate::diagnostic::Locale;
use crate::execution::Failure;
use crate::micro::{
    Action, Backend, Input, Instruction, Interpreter, Nonterminal, Observer, Operand, Program,
    Record, Symbols, Token,
};
use crate::source::Span;
use crate::x86::{Generator, Origin};

pub(crate) struct Executed {
    pub instruction: Instruction,
    pub code: String,
    pub nasm: Vec<String>,
    pub span: Span,
    /// False if it was jumped over, or if the run had failed before it.
    pub is_reached: bool,
    /// The names and constants whose values it uses.
    pub operands: Vec<String>,
    /// The name that it declares or sets, and the value that this has then, if any.
    pub target: Option<(String, Option<i64>)>,
}

/// Gives `watch` each instruction of a program with no errors, and tells what ended the run.
pub(crate) fn replay(
    program: Program,
    origin: Origin,
    input: Input,
    watch: &mut dyn FnMut(Executed),
) -> Result<(), Failure> {
    let mut output = io::sink();
    let mut recorder = Recorder {
        keywords: program.keywords,
        interpreter: Interpreter::new(input, &mut output, None),
        generator: Generator::new(program, origin, Vec::new()),
        watch,
    };
    program.translate(&mut recorder);
    recorder.interpreter.finish(origin.locale)
}

struct Recorder<'a, 'i> {
    keywords: Locale,
    interpreter: Interpreter<'a, 'i>,
    generator: Generator<'a, Vec<u8>>,
    watch: &'a mut dyn FnMut(Executed),
}

impl Observer for Recorder<'_, '_> {
    fn enter(&mut self, symbol: Nonterminal, next: Token) {
        self.generator.enter(symbol, next);
    }

    fn matched(&mut self, token: Token) {
        self.generator.matched(token);
        self.interpreter.matched(token);
    }

    fn acted(
        &mut self,
        action: Action,
        takes: &[Record],
        gives: Option<Record>,
        symbols: &Symbols,
    ) {
        self.interpreter.acted(action, takes, gives, symbols);
    }
}

impl Backend for Recorder<'_, '_> {
    fn emit(&mut self, instruction: Instruction, line: u32, symbols: &Symbols) {
        let was_running = self.interpreter.is_running();
        self.interpreter.emit(instruction, line, symbols);
        self.generator.emit(instruction, line, symbols);
        let mut nasm = self.generator.take_lines();
        let Some(code) = instruction.show(symbols, self.keywords) else { return };
        nasm.truncate(
            nasm.iter().position(|line| line.starts_with("section .r")).unwrap_or(nasm.len()),
        );
        let (operands, target) = match instruction {
            Instruction::Declare(target) => (vec![], Some(target)),
            Instruction::Read(variable) => (vec![], Some(Operand::Variable(variable))),
            Instruction::Write(value) | Instruction::JumpIfZero(value, _) => (vec![value], None),
            Instruction::Store { value, target: result }
            | Instruction::Negate { value, result } => (vec![value], Some(result)),
            Instruction::Compute { left, right, result, .. } => (vec![left, right], Some(result)),
            Instruction::Start
            | Instruction::Jump(_)
            | Instruction::Label(_)
            | Instruction::Halt => (vec![], None),
        };
        let is_running = self.interpreter.is_running();
        let has_value = is_running && !matches!(instruction, Instruction::Declare(_));
        (self.watch)(Executed {
            instruction,
            code,
            nasm,
            span: self.interpreter.places.of(instruction),
            is_reached: was_running || is_running,
            operands: operands.iter().map(|operand| operand.show(symbols)).collect(),
            target: target.map(|target| {
                (target.show(symbols), has_value.then(|| self.interpreter.newest_value(target)))
            }),
        });
    }
}
