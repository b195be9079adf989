//! A run of a Micro program, one instruction at a time, as the real interpreter carries it out.

use std::collections::HashMap;
use std::io;

use crate::execution::Failure;
use crate::micro::{
    Action, Backend, Input, Instruction, Interpreter, Keywords, Kind, Nonterminal, Observer,
    Operand, Program, Record, Symbols, Token,
};
use crate::source::Span;
use crate::x86::{Fragment, Generator, Origin};

/// One instruction of the program, and what the run did with it.
pub(crate) struct Executed {
    pub instruction: Instruction,
    /// The instruction's line in the textbook's listing.
    pub code: String,
    pub nasm: Fragment,
    pub span: Span,
    /// Whether it is the first instruction of a statement, or of the closing `fin`.
    pub starts_statement: bool,
    /// False if it was jumped over, or if the run had failed before it.
    pub is_reached: bool,
    /// The names and constants whose values it uses.
    pub operands: Vec<String>,
    /// The values of those operands. There are none if the instruction is not reached.
    pub operand_values: Vec<i64>,
    pub target: Option<Target>,
}

/// The variable or temporary that an instruction declares or sets.
pub(crate) struct Target {
    pub name: String,
    pub is_temporary: bool,
    /// The value that the instruction gave it, if it gave one.
    pub value: Option<i64>,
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
        temporaries: HashMap::new(),
        is_at_statement_start: false,
        watch,
    };
    program.translate(&mut recorder);
    recorder.interpreter.finish(origin.locale)
}

/// Hands each instruction to both the interpreter and the generator, and notes what they do.
struct Recorder<'a, 'i> {
    keywords: Keywords,
    interpreter: Interpreter<'a, 'i>,
    generator: Generator<'a, Vec<u8>>,
    /// The value that each temporary has been given, by its number.
    temporaries: HashMap<usize, i64>,
    is_at_statement_start: bool,
    watch: &'a mut dyn FnMut(Executed),
}

impl Recorder<'_, '_> {
    fn value_of(&self, operand: Operand) -> i64 {
        match operand {
            Operand::Constant(value) => value,
            Operand::Variable(variable) => self.interpreter.variables[variable.index()],
            Operand::Temporary(number) => self.temporaries[&number],
        }
    }

    /// Describes the target of the instruction that the interpreter has just been given.
    fn note_target(&mut self, instruction: Instruction, symbols: &Symbols) -> Option<Target> {
        let operand = target_of(instruction)?;
        let is_declaration = matches!(instruction, Instruction::Declare(_));
        let mut value = None;
        if self.interpreter.is_running() && !is_declaration {
            let newest = self.interpreter.newest_value(operand);
            if let Operand::Temporary(number) = operand {
                self.temporaries.insert(number, newest);
            }
            value = Some(newest);
        }
        let is_temporary = matches!(operand, Operand::Temporary(_));
        Some(Target { name: operand.show(symbols), is_temporary, value })
    }

    /// The NASM written since the last instruction, without the constants that end the listing.
    fn take_nasm(&mut self) -> Fragment {
        let mut fragment = self.generator.take_fragment();
        fragment.lines.truncate(fragment.constants_from);
        fragment.fixed_from = fragment.fixed_from.min(fragment.lines.len());
        fragment
    }
}

impl Observer for Recorder<'_, '_> {
    fn enter(&mut self, symbol: Nonterminal, next: Token) {
        self.generator.enter(symbol, next);
        if symbol == Nonterminal::Statement {
            self.is_at_statement_start = true;
        }
    }

    fn matched(&mut self, token: Token) {
        self.generator.matched(token);
        self.interpreter.matched(token);
        if token.kind == Kind::End {
            self.is_at_statement_start = true;
        }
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
        let operands = operands_of(instruction);
        let was_running = self.interpreter.is_running();
        let mut operand_values = Vec::new();
        if was_running {
            operand_values = operands.iter().map(|&operand| self.value_of(operand)).collect();
        }

        self.interpreter.emit(instruction, line, symbols);
        self.generator.emit(instruction, line, symbols);
        let nasm = self.take_nasm();
        // `Start` has no line in the listing, so it is not shown, and neither is the prologue.
        let Some(code) = instruction.show(symbols, self.keywords) else { return };

        let executed = Executed {
            instruction,
            code,
            nasm,
            span: self.interpreter.places.of(instruction),
            starts_statement: self.is_at_statement_start,
            // The interpreter starts running again at the label to which it has jumped.
            is_reached: was_running || self.interpreter.is_running(),
            operands: operands.iter().map(|operand| operand.show(symbols)).collect(),
            operand_values,
            target: self.note_target(instruction, symbols),
        };
        self.is_at_statement_start = false;
        (self.watch)(executed);
    }
}

/// The operands whose values the instruction uses.
fn operands_of(instruction: Instruction) -> Vec<Operand> {
    match instruction {
        Instruction::Compute { left, right, .. } => vec![left, right],
        Instruction::Write(value)
        | Instruction::JumpIfZero(value, _)
        | Instruction::Store { value, .. }
        | Instruction::Negate { value, .. } => vec![value],
        Instruction::Start
        | Instruction::Declare(_)
        | Instruction::Read(_)
        | Instruction::Jump(_)
        | Instruction::Label(_)
        | Instruction::Halt => vec![],
    }
}

/// The operand that the instruction declares or sets.
fn target_of(instruction: Instruction) -> Option<Operand> {
    match instruction {
        Instruction::Declare(target) | Instruction::Store { target, .. } => Some(target),
        Instruction::Read(variable) => Some(Operand::Variable(variable)),
        Instruction::Compute { result, .. } | Instruction::Negate { result, .. } => Some(result),
        Instruction::Start
        | Instruction::Write(_)
        | Instruction::JumpIfZero(..)
        | Instruction::Jump(_)
        | Instruction::Label(_)
        | Instruction::Halt => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::execution::Options;

    fn replayed(source: &str) -> Vec<Executed> {
        let program = Program::new(source, Options::default());
        assert!(!program.check().has_errors());
        let mut stream = io::BufReader::new(io::empty());
        let input = Input::new(&[], &mut stream, None);
        let origin = Origin::new("p", Keywords::English);
        let mut instructions = Vec::new();
        let ending = replay(program, origin, input, &mut |executed| instructions.push(executed));
        assert!(ending.is_ok());
        instructions
    }

    #[test]
    fn each_statement_starts_once_and_so_does_the_end() {
        let mut starts = Vec::new();
        for executed in replayed("begin a := 1; write(a, 2); end") {
            if executed.starts_statement {
                starts.push(executed.code);
            }
        }
        assert_eq!(starts, ["Declare a, Integer", "Write a, Integer", "Halt"]);
    }

    #[test]
    fn an_instruction_takes_the_values_from_before_it_runs() {
        let instructions = replayed("begin a := 7; a := a - 2; write(0 | a + 1 | a); end");
        let find = |code| instructions.iter().find(|executed| executed.code == code).unwrap();
        assert_eq!(find("Sub a, 2, Temp&1").operand_values, [7, 2]);
        assert_eq!(find("Store Temp&1, a").operand_values, [5]);
        assert_eq!(find("Write Temp&3, Integer").operand_values, [5]);

        let jumped_over = find("Add a, 1, Temp&2");
        assert!(!jumped_over.is_reached && jumped_over.operand_values.is_empty());
        assert!(jumped_over.target.as_ref().unwrap().is_temporary);
    }

    #[test]
    fn the_last_instruction_has_none_of_the_listings_constants() {
        let halt = replayed("begin a := 1; end").pop().unwrap();
        assert_eq!(halt.nasm.lines.concat(), "; 1: end\tcall micro_halt");
    }
}
