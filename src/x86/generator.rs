//! Turns each three-address instruction into NASM, as it is emitted.
//!
//! The temporaries form a stack. Its first five places are registers that calls preserve, and the
//! rest are in memory. So both branches of a conditional agree on where every value is.
//!
//! `rdi` holds the source line that a run-time error will name. `rax`, `rcx`, `rdx` and `rsi` are free
//! for use within one instruction. Nothing is ever pushed on the machine's own stack, so it stays
//! aligned for calls.
//!
//! The functions that run for every operand are marked `inline(always)`, for speed alone.

use std::io::{self, Write};

use super::debug_info::DebugInfo;
use super::fragment::{Fragment, PartOffsets};
use super::frame::{Origin, START_RUNTIME, notice};
use super::nasm_writer::{NasmWriter, Place, nasm};
use super::quote;
use super::register::Register;
use crate::micro::{
    Backend, Instruction, Kind, Label, Nonterminal, Observer, Operand, Operator, Program,
    ProgramHelp, Symbols, Token, Variable,
};

pub(crate) struct Generator<'a, W> {
    out: NasmWriter<W>,
    program: Program<'a>,
    origin: Origin<'a>,
    /// The height of the stack of temporaries.
    temporaries_in_use: u32,
    /// How many places in memory the temporaries have needed so far.
    spills_declared: u32,
    /// The line that `rdi` is known to hold.
    line_in_rdi: Option<u32>,
    /// For each variable, whether the program reads it. If so, messages and prompts need its name.
    is_read: Vec<bool>,
    help: ProgramHelp,
    debug_info: Option<DebugInfo<'a>>,
    parts: PartOffsets,
    /// Whether each statement is quoted in a comment above its code.
    writes_comments: bool,
}

impl<'a, W: Write> Generator<'a, W> {
    pub(crate) fn new(program: Program<'a>, origin: Origin<'a>, output: W) -> Self {
        Self {
            out: NasmWriter::new(output),
            program,
            origin,
            temporaries_in_use: 0,
            spills_declared: 0,
            line_in_rdi: None,
            is_read: Vec::new(),
            help: ProgramHelp::default(),
            debug_info: origin.debug_path.map(DebugInfo::new),
            parts: PartOffsets::default(),
            writes_comments: true,
        }
    }

    pub(super) fn without_comments(self) -> Self {
        Self { writes_comments: false, ..self }
    }

    /// Hands all the text so far to the output, or tells why that failed.
    pub(crate) fn flush(&mut self) -> io::Result<&mut W> {
        self.out.flush()?;
        Ok(&mut self.out.output)
    }

    // ---- One method for each kind of instruction ----

    fn declare(&mut self, variable: Variable, symbols: &Symbols) {
        nasm!(self.out, "section .bss");
        nasm!(self.out, "v_", symbols.name(variable), ": resq 1");
        nasm!(self.out, "section .text");
    }

    fn read(&mut self, variable: Variable, line: u32, symbols: &Symbols) {
        let name = symbols.name(variable);
        self.is_read.resize(symbols.count(), false);
        self.is_read[variable.index()] = true;
        self.help.note_read(name);
        self.put_line_in_rdi(line);
        nasm!(self.out, "\tlea rsi, [name_", name, "]");
        self.call("micro_read");
        self.store(Place::Variable(name), Place::Register(Register::Rax));
    }

    fn write(&mut self, value: Place) {
        self.load(Register::Rdi, value);
        self.call("micro_write");
    }

    fn compute(&mut self, operator: Operator, left: Place, right: Place, line: u32) {
        let result = self.push_temporary();
        // For `+` and `*` the order does not matter. If the right operand is already where the result
        // goes, starting from it saves two moves.
        let (first, second) =
            if is_same_register(right, result) { (right, left) } else { (left, right) };
        match operator {
            Operator::Add => self.arithmetic("add", result, first, second, line),
            Operator::Multiply => self.arithmetic("imul", result, first, second, line),
            Operator::Subtract => self.arithmetic("sub", result, left, right, line),
            Operator::Divide => {
                self.divide(left, right, line);
                self.store(result, Place::Register(Register::Rax));
            }
        }
    }

    /// An operation that is one machine instruction, and may overflow. It may work in `rax`, so
    /// `right` must not be there.
    #[inline(always)]
    fn arithmetic(&mut self, mnemonic: &str, result: Place, left: Place, right: Place, line: u32) {
        debug_assert!(!is_same_register(right, Place::Register(Register::Rax)));
        // Loading the left operand must not overwrite the right one.
        let work =
            if is_same_register(right, result) { Register::Rax } else { working_register(result) };
        self.put_line_in_rdi(line);
        self.load(work, left);
        let right = self.without_wide_constant(right);
        nasm!(self.out, "\t", mnemonic, " ", work, ", ", right);
        nasm!(self.out, "\tjo near overflow");
        self.store(result, Place::Register(work));
    }

    /// Leaves the quotient in `rax`, and nothing of use in `rcx`, `rdx` or `rsi`. Only a divisor of 0
    /// or -1 can fail, so other constants need no help from the runtime.
    fn divide(&mut self, dividend: Place, divisor: Place, line: u32) {
        if matches!(divisor, Place::Immediate(value) if value != 0 && value != -1) {
            self.load(Register::Rax, dividend);
            nasm!(self.out, "\tmov rcx, ", divisor);
            nasm!(self.out, "\tcqo");
            nasm!(self.out, "\tidiv rcx");
        } else {
            self.put_line_in_rdi(line);
            self.load(Register::Rsi, dividend);
            self.load(Register::Rdx, divisor);
            self.call("micro_divide");
        }
    }

    fn negate(&mut self, value: Place, line: u32) {
        let result = self.push_temporary();
        let work = working_register(result);
        self.put_line_in_rdi(line);
        self.load(work, value);
        nasm!(self.out, "\tneg ", work);
        nasm!(self.out, "\tjo near overflow");
        self.store(result, Place::Register(work));
    }

    fn jump_if_zero(&mut self, value: Place, label: Label) {
        let work = working_register(value);
        self.load(work, value);
        nasm!(self.out, "\ttest ", work, ", ", work);
        nasm!(self.out, "\tjz near ", label);
    }

    /// Only a conditional jumps, from the end of its first branch to the end of its second.
    fn jump(&mut self, label: Label) {
        // The second branch will put its value in the place that the first one has just filled.
        self.temporaries_in_use -= 1;
        nasm!(self.out, "\tjmp near ", label);
    }

    fn label(&mut self, label: Label) {
        // A jump may arrive here with any line in `rdi`.
        self.line_in_rdi = None;
        nasm!(self.out, label, ":");
    }

    /// Ends the code, and writes the constants that follow it.
    fn halt(&mut self, symbols: &Symbols) {
        self.call("micro_halt");
        self.out.lines("\n");
        self.parts.constants = Some(self.out.offset());
        nasm!(self.out, "section ", self.origin.constants_section());
        for (name, &is_read) in symbols.names().zip(&self.is_read) {
            if is_read {
                nasm!(self.out, "name_", name, ": db \"", name, "\", 0");
            }
        }
        self.parts.fixed = Some(self.out.offset());
        self.out.lines(&self.origin.texts(&self.help));
        if let Some(debug_info) = &self.debug_info {
            let function = Kind::Begin.spelling(self.program.keywords);
            self.out.lines(&debug_info.sections(function, symbols.names()));
        }
    }

    // ---- The stack of temporaries ----

    /// Where an operand is. Using a temporary frees its place.
    #[inline(always)]
    fn use_operand<'s>(&mut self, operand: Operand, symbols: &'s Symbols) -> Place<'s> {
        match operand {
            Operand::Constant(value) => Place::Immediate(value),
            Operand::Variable(variable) => Place::Variable(symbols.name(variable)),
            Operand::Temporary(_) => {
                self.temporaries_in_use -= 1;
                temporary_at(self.temporaries_in_use)
            }
        }
    }

    /// The place for a new temporary.
    #[inline(always)]
    fn push_temporary(&mut self) -> Place<'static> {
        let place = temporary_at(self.temporaries_in_use);
        self.temporaries_in_use += 1;
        if let Place::Spill(number) = place
            && number > self.spills_declared
        {
            self.spills_declared = number;
            nasm!(self.out, "section .bss");
            nasm!(self.out, "spill_", number, ": resq 1");
            nasm!(self.out, "section .text");
        }
        place
    }

    // ---- Moving values ----

    #[inline(always)]
    fn load(&mut self, register: Register, value: Place) {
        if value.register() != Some(register) {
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
            // No instruction copies from memory to memory, or a wide constant to memory.
            _ => {
                nasm!(self.out, "\tmov rax, ", value);
                nasm!(self.out, "\tmov ", target, ", rax");
            }
        }
    }

    /// Puts a constant of more than 32 bits in a register, since only `mov` can take one.
    #[inline(always)]
    fn without_wide_constant<'s>(&mut self, place: Place<'s>) -> Place<'s> {
        match place {
            Place::Immediate(number) if i32::try_from(number).is_err() => {
                nasm!(self.out, "\tmov rcx, ", number);
                Place::Register(Register::Rcx)
            }
            _ => place,
        }
    }

    /// Makes `line` the one that a run-time error will name.
    #[inline(always)]
    fn put_line_in_rdi(&mut self, line: u32) {
        if self.line_in_rdi != Some(line) {
            self.line_in_rdi = Some(line);
            nasm!(self.out, "\tmov rdi, ", line);
        }
    }

    fn call(&mut self, function: &str) {
        nasm!(self.out, "\tcall ", function);
        self.line_in_rdi = None;
    }

    // ---- Tying the code to the source ----

    #[cold]
    fn start_program(&mut self, first: Token) {
        self.parts.fixed = Some(self.out.offset());
        if self.writes_comments {
            self.out.lines(notice(self.origin.locale));
        }
        self.out.lines(&self.origin.prologue());
        self.mark_line(first.line);
    }

    /// Starts the code of the statement whose first token is `first`.
    #[inline(never)]
    fn start_statement(&mut self, first: Token) {
        debug_assert_eq!(self.temporaries_in_use, 0, "no temporary outlives its statement");
        if self.writes_comments {
            let statement = quote::statement(&self.program, first);
            nasm!(self.out, "\n; ", first.line, ": ", statement.as_ref());
        }
        self.mark_line(first.line);
    }

    /// Starts the code that ends the program, at the keyword `fin` or `end`.
    #[cold]
    fn start_ending(&mut self, keyword: Token) {
        if self.writes_comments {
            nasm!(self.out, "\n; ", keyword.line, ": ", keyword.span.of(self.program.text));
        }
        self.mark_line(keyword.line);
    }

    /// With `-g`, tells the debugger that the code of `line` starts here.
    fn mark_line(&mut self, line: u32) {
        if let Some(debug_info) = &mut self.debug_info {
            self.out.lines(&debug_info.mark(line));
        }
    }
}

impl Generator<'_, Vec<u8>> {
    /// What has been written since the last call.
    pub(crate) fn take_fragment(&mut self) -> Fragment {
        let text = std::mem::take(self.flush().expect("writing to memory cannot fail"));
        Fragment::new(&text, std::mem::take(&mut self.parts))
    }
}

/// The place of the temporary that has `below` others under it on the stack.
fn temporary_at(below: u32) -> Place<'static> {
    match Register::PRESERVED.get(below as usize) {
        Some(&register) => Place::Register(register),
        None => Place::Spill(below + 1 - Register::PRESERVED.len() as u32),
    }
}

/// The register in which to work on the value of `place`: its own, if it has one.
fn working_register(place: Place) -> Register {
    place.register().unwrap_or(Register::Rax)
}

fn is_same_register(one: Place, other: Place) -> bool {
    one.register().is_some() && one.register() == other.register()
}

impl<W: Write> Backend for Generator<'_, W> {
    #[inline(always)]
    fn emit(&mut self, instruction: Instruction, line: u32, symbols: &Symbols) {
        match instruction {
            Instruction::Start => self.out.lines(START_RUNTIME),
            Instruction::Declare(Operand::Variable(variable)) => self.declare(variable, symbols),
            // A temporary gets its place when it gets its value.
            Instruction::Declare(_) => {}
            Instruction::Read(variable) => self.read(variable, line, symbols),
            Instruction::Write(value) => {
                let value = self.use_operand(value, symbols);
                self.write(value);
            }
            Instruction::Store { value, target } => {
                let value = self.use_operand(value, symbols);
                let target = match target {
                    Operand::Temporary(_) => self.push_temporary(),
                    variable => self.use_operand(variable, symbols),
                };
                self.store(target, value);
            }
            Instruction::Compute { operator, left, right, .. } => {
                // If both are temporaries, the right one is on top of the stack.
                let right = self.use_operand(right, symbols);
                let left = self.use_operand(left, symbols);
                self.compute(operator, left, right, line);
            }
            Instruction::Negate { value, .. } => {
                let value = self.use_operand(value, symbols);
                self.negate(value, line);
            }
            Instruction::JumpIfZero(value, label) => {
                let value = self.use_operand(value, symbols);
                self.jump_if_zero(value, label);
            }
            Instruction::Jump(label) => self.jump(label),
            Instruction::Label(label) => self.label(label),
            Instruction::Halt => self.halt(symbols),
        }
    }
}

/// The generator watches the parser to learn where the program and each statement start.
impl<W: Write> Observer for Generator<'_, W> {
    fn enter(&mut self, symbol: Nonterminal, next: Token) {
        match symbol {
            Nonterminal::Program => self.start_program(next),
            Nonterminal::Statement => self.start_statement(next),
            _ => {}
        }
    }

    fn matched(&mut self, token: Token) {
        if token.kind == Kind::End {
            self.start_ending(token);
        }
    }
}
