//! Turns each three-address instruction into NASM, as it is emitted.
//!
//! Temporaries form a stack. Its first places are registers that calls preserve and the rest are
//! in memory, so both branches of a conditional agree on where every value is. `rdi` holds the
//! source line for the runtime's messages; `rax`, `rcx`, `rdx` and `rsi` are scratch. Nothing is
//! ever pushed, so the machine's stack stays aligned as the prologue left it.

use std::io::{self, Write};

use super::debug_info::DebugInfo;
use super::frame::{Origin, START_RUNTIME};
use super::nasm_writer::{NasmWriter, Place, Word, nasm};
use super::quote;
use super::register::Register;
use crate::micro::{
    Backend, Instruction, Kind, Nonterminal, Observer, Operand, Operator, Program, Symbols, Token,
    Usage, Variable,
};

/// For each `Operator` that is one instruction, which may overflow: that, and whether it commutes.
const CHECKED: [Option<(Word, bool)>; Operator::ALL.len()] = [
    Some((Word::new("add"), true)),
    Some((Word::new("sub"), false)),
    Some((Word::new("imul"), true)),
    None,
];

pub(crate) struct Generator<'a, W> {
    out: NasmWriter<W>,
    program: Program<'a>,
    origin: Origin<'a>,
    /// How many temporaries hold a value.
    depth: u32,
    spills_declared: u32,
    /// The line that `rdi` is known to hold.
    line_in_rdi: Option<u32>,
    /// For each variable, whether it is read, so that the executable needs its name.
    is_read: Vec<bool>,
    usage: Usage,
    debug_info: Option<DebugInfo<'a>>,
}

impl<'a, W: Write> Generator<'a, W> {
    pub(crate) fn new(program: Program<'a>, origin: Origin<'a>, output: W) -> Self {
        let out = NasmWriter::new(output);
        Self {
            out,
            program,
            origin,
            depth: 0,
            spills_declared: 0,
            line_in_rdi: None,
            is_read: Vec::new(),
            usage: Usage::default(),
            debug_info: origin.debug_path.map(DebugInfo::new),
        }
    }

    /// Hands all the text so far to the output, or tells why that failed.
    pub(crate) fn flush(&mut self) -> io::Result<&mut W> {
        self.out.flush().map(|()| &mut self.out.output)
    }

    // ---- One method for each kind of instruction ----

    fn declare(&mut self, variable: Variable, symbols: &Symbols) {
        nasm!(self.out, "section .bss\nv_", symbols.name(variable), ": resq 1\nsection .text");
    }

    fn read(&mut self, variable: Variable, line: u32, symbols: &Symbols) {
        let name = symbols.name(variable);
        self.is_read.resize(symbols.count(), false);
        self.is_read[variable.index()] = true;
        self.usage.note_read(name.as_str());
        self.blame(line);
        nasm!(self.out, "\tlea rsi, [name_", name, "]");
        self.call("micro_read");
        self.store(Place::Variable(name), Place::Register(Register::RAX));
    }

    fn write(&mut self, value: Place) {
        self.load(Register::RDI, value);
        self.call("micro_write");
    }

    #[inline]
    fn compute(&mut self, operator: Operator, left: Place, right: Place, line: u32) {
        let result = self.push();
        let is_result =
            |place| matches!((place, result), (Place::Register(a), Place::Register(b)) if a == b);
        let Some((mnemonic, commutes)) = CHECKED[operator as usize] else {
            self.divide(left, right, line);
            return self.store(result, Place::Register(Register::RAX));
        };
        let (left, right) =
            if is_result(right) && commutes { (right, left) } else { (left, right) };
        // Loading the left operand must not overwrite the right one.
        let work = if is_result(right) { Register::RAX } else { working_register(result) };
        self.blame(line);
        self.load(work, left);
        let right = self.narrowed(right);
        nasm!(self.out, "\t", mnemonic, " ", work, ", ", right, "\n\tjo near overflow");
        self.store(result, Place::Register(work));
    }

    /// Leaves the quotient in `rax`. Only a divisor of 0 or -1 can fail, so other constants need no
    /// help from the runtime.
    fn divide(&mut self, dividend: Place, divisor: Place, line: u32) {
        if matches!(divisor, Place::Immediate(..-1 | 1..)) {
            self.load(Register::RAX, dividend);
            nasm!(self.out, "\tmov rcx, ", divisor, "\n\tcqo\n\tidiv rcx");
        } else {
            self.blame(line);
            self.load(Register::RSI, dividend);
            self.load(Register::RDX, divisor);
            self.call("micro_divide");
        }
    }

    fn negate(&mut self, value: Place, line: u32) {
        let result = self.push();
        let work = working_register(result);
        self.blame(line);
        self.load(work, value);
        nasm!(self.out, "\tneg ", work, "\n\tjo near overflow");
        self.store(result, Place::Register(work));
    }

    fn halt(&mut self, symbols: &Symbols) {
        self.call("micro_halt");
        nasm!(self.out, "\nsection ", self.origin.constants_section());
        for (name, _) in symbols.names().zip(&self.is_read).filter(|(_, is_read)| **is_read) {
            nasm!(self.out, "name_", name, ": db \"", name, "\", 0");
        }
        self.out.lines(&self.origin.texts(&self.usage));
        if let Some(debug_info) = &self.debug_info {
            let function = Kind::Begin.spelling(self.program.keywords);
            self.out.lines(&debug_info.sections(function, symbols.names()));
        }
    }

    // ---- The stack of temporaries ----

    /// Where an operand is. Using a temporary frees its place.
    #[inline(always)]
    fn take<'s>(&mut self, operand: Operand, symbols: &'s Symbols) -> Place<'s> {
        match operand {
            Operand::Constant(value) => Place::Immediate(value),
            Operand::Variable(variable) => Place::Variable(symbols.name(variable)),
            Operand::Temporary(_) => {
                self.depth -= 1;
                temporary_at(self.depth)
            }
        }
    }

    /// The place for a new temporary.
    #[inline(always)]
    fn push(&mut self) -> Place<'static> {
        let place = temporary_at(self.depth);
        self.depth += 1;
        if let Place::Spill(number) = place
            && number > self.spills_declared
        {
            self.spills_declared = number;
            nasm!(self.out, "section .bss\nspill_", number, ": resq 1\nsection .text");
        }
        place
    }

    // ---- Moving values ----

    #[inline(always)]
    fn load(&mut self, register: Register, value: Place) {
        if !matches!(value, Place::Register(holder) if holder == register) {
            nasm!(self.out, "\tmov ", register, ", ", value);
        }
    }

    #[inline(always)]
    fn store(&mut self, target: Place, value: Place) {
        match (target, value) {
            (Place::Register(register), _) => self.load(register, value),
            (_, Place::Register(register)) => nasm!(self.out, "\tmov ", target, ", ", register),
            (_, Place::Immediate(number)) if i32::try_from(number).is_ok() => {
                nasm!(self.out, "\tmov qword ", target, ", ", number);
            }
            _ => nasm!(self.out, "\tmov rax, ", value, "\n\tmov ", target, ", rax"),
        }
    }

    /// Only `mov` takes a 64-bit constant. Given one elsewhere, NASM warns and drops its top half.
    #[inline(always)]
    fn narrowed<'s>(&mut self, place: Place<'s>) -> Place<'s> {
        match place {
            Place::Immediate(number) if i32::try_from(number).is_err() => {
                nasm!(self.out, "\tmov rcx, ", number);
                Place::Register(Register::RCX)
            }
            _ => place,
        }
    }

    /// Makes `line` the one that a fault reports.
    #[inline(always)]
    fn blame(&mut self, line: u32) {
        if self.line_in_rdi.replace(line) != Some(line) {
            nasm!(self.out, "\tmov rdi, ", line);
        }
    }

    #[inline(always)]
    fn call(&mut self, function: &str) {
        nasm!(self.out, "\tcall ", function);
        self.line_in_rdi = None;
    }

    fn mark_line(&mut self, line: u32) {
        if let Some(debug_info) = &mut self.debug_info {
            self.out.lines(&debug_info.mark(line));
        }
    }
}

impl Generator<'_, Vec<u8>> {
    /// The lines written since the last call.
    pub(crate) fn take_lines(&mut self) -> Vec<String> {
        let text = std::mem::take(self.flush().expect("writing to memory cannot fail"));
        String::from_utf8_lossy(&text).lines().map(str::to_owned).collect()
    }
}

fn temporary_at(depth: u32) -> Place<'static> {
    match Register::PRESERVED.get(depth as usize) {
        Some(&register) => Place::Register(register),
        None => Place::Spill(depth + 1 - Register::PRESERVED.len() as u32),
    }
}

fn working_register(result: Place) -> Register {
    if let Place::Register(register) = result { register } else { Register::RAX }
}

impl<W: Write> Backend for Generator<'_, W> {
    /// Inlined into each routine, where the kind of instruction is known and the `match` vanishes.
    #[inline(always)]
    fn emit(&mut self, instruction: Instruction, line: u32, symbols: &Symbols) {
        match instruction {
            Instruction::Start => self.out.lines(START_RUNTIME),
            Instruction::Declare(Operand::Variable(variable)) => self.declare(variable, symbols),
            Instruction::Declare(_) => {}
            Instruction::Read(variable) => self.read(variable, line, symbols),
            Instruction::Write(value) => {
                let value = self.take(value, symbols);
                self.write(value);
            }
            Instruction::Store { value, target } => {
                let value = self.take(value, symbols);
                let target = match target {
                    Operand::Temporary(_) => self.push(),
                    variable => self.take(variable, symbols),
                };
                self.store(target, value);
            }
            Instruction::Compute { operator, left, right, .. } => {
                let (right, left) = (self.take(right, symbols), self.take(left, symbols));
                self.compute(operator, left, right, line);
            }
            Instruction::Negate { value, .. } => {
                let value = self.take(value, symbols);
                self.negate(value, line);
            }
            Instruction::JumpIfZero(value, label) => {
                let value = self.take(value, symbols);
                let work = working_register(value);
                self.load(work, value);
                nasm!(self.out, "\ttest ", work, ", ", work, "\n\tjz near ", label);
            }
            Instruction::Jump(label) => {
                // The second branch puts its value where the first one just did.
                self.depth -= 1;
                nasm!(self.out, "\tjmp near ", label);
            }
            Instruction::Label(label) => {
                self.line_in_rdi = None;
                nasm!(self.out, label, ":");
            }
            Instruction::Halt => self.halt(symbols),
        }
    }
}

impl<W: Write> Observer for Generator<'_, W> {
    #[inline(always)]
    fn enter(&mut self, symbol: Nonterminal, next: Token) {
        match symbol {
            Nonterminal::Program => {
                self.origin.prologue().iter().for_each(|lines| self.out.lines(lines));
                self.mark_line(next.line);
            }
            Nonterminal::Statement => {
                debug_assert_eq!(self.depth, 0, "no temporary outlives its statement");
                let statement = quote::statement(&self.program, next);
                nasm!(self.out, "\n; ", next.line, ": ", &*statement);
                self.mark_line(next.line);
            }
            _ => {}
        }
    }

    #[inline(always)]
    fn matched(&mut self, token: Token) {
        if token.kind == Kind::End {
            nasm!(self.out, "\n; ", token.line, ": ", token.span.of(self.program.text));
            self.mark_line(token.line);
        }
    }
}
