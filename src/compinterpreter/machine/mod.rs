//! The bytecode machine. `quick` runs the usual cases of the usual instructions, as `shortcuts`
//! has rewritten them; whatever it cannot do comes to `step`, and what fails there goes to `failure`.

mod failure;
mod quick;
mod shortcuts;

use std::collections::HashSet;
use std::io::{self, Write};

use crate::compinterpreter::bytecode::{Constant, Home, Op, Program, Register};
use crate::compinterpreter::rules::fault::Fault;
use crate::compinterpreter::rules::types::Operator;
use crate::compinterpreter::values::heap;
use crate::compinterpreter::values::memory::{self, Charge};
use crate::compinterpreter::values::operations;
use crate::compinterpreter::values::value::{Absence, Value};
use crate::diagnostic::{Diagnostic, Diagnostics, Text, text};
use crate::execution::{Bounds, Console};
use crate::source::Span;
use shortcuts::{Shortcuts, WINDOW};

const MAX_CALL_DEPTH: usize = 250_000;
const MAX_MEMORY_BYTES: usize = 1 << 30;
/// How many jumps and calls pass between two looks at the bounds.
const FUEL: u32 = 100_000;

/// A call in progress.
#[derive(Clone, Copy, Default)]
struct Frame {
    /// Where its registers start in the stack, and how many they are.
    base: u32,
    registers: u32,
    /// Where its caller goes on.
    return_to: u32,
    may_have_skipped_return: bool,
}

/// Why a run ends.
pub(super) enum Ending {
    Finished,
    /// A limit or the caller cut it short.
    Cut(&'static str, Text),
    UnwritableOutput,
}

enum Trouble {
    Fault(Fault),
    End(Ending),
}

impl From<Fault> for Trouble {
    fn from(fault: Fault) -> Self {
        Self::Fault(fault)
    }
}

pub(super) struct Machine<'a> {
    program: &'a Program,
    shortcuts: Shortcuts,
    text: &'a str,
    bounds: &'a Bounds,
    console: &'a mut dyn Console,
    /// The next instruction.
    counter: usize,
    fuel: u32,
    /// The current call is the last.
    frames: Vec<Frame>,
    /// It reaches a whole `WINDOW` past the current call's base, at least.
    stack: Vec<Value>,
    stack_charge: Charge,
    globals: Vec<Value>,
    /// Made when first needed, like any other value.
    constants: Vec<Option<Value>>,
    output_left: usize,
    failed_statements: u32,
    places_reported: HashSet<(Option<Span>, &'static str)>,
    pub reported: Diagnostics,
    /// Each symbol's latest value.
    pub recorded: Vec<Option<Value>>,
}

impl<'a> Machine<'a> {
    pub(super) fn new(
        program: &'a Program,
        text: &'a str,
        bounds: &'a Bounds,
        console: &'a mut dyn Console,
    ) -> Self {
        memory::allow(bounds.memory_bytes.unwrap_or(MAX_MEMORY_BYTES));
        Self {
            program,
            shortcuts: Shortcuts::of(program),
            text,
            bounds,
            console,
            counter: program.start.entry as usize,
            fuel: FUEL,
            frames: vec![Frame { registers: program.start.registers, ..Frame::default() }],
            stack: vec![Value::NULL; program.start.registers as usize + WINDOW],
            stack_charge: Charge::default(),
            globals: vec![Value::NULL; program.globals as usize],
            constants: vec![None; program.constants.len()],
            output_left: bounds.output_bytes.unwrap_or(usize::MAX),
            failed_statements: 0,
            places_reported: HashSet::new(),
            reported: Diagnostics::default(),
            recorded: vec![None; program.symbols.len()],
        }
    }

    /// Runs to the end, and tells whether all the output was written.
    pub(super) fn run(&mut self) -> bool {
        let (ending, address) = loop {
            self.run_quickly();
            let address = self.counter;
            let went_on = match self.look_at_bounds_and_step() {
                Ok(()) => Ok(()),
                Err(Trouble::Fault(fault)) => self.recover(fault, address),
                Err(Trouble::End(ending)) => Err(ending),
            };
            if let Err(ending) = went_on {
                break (ending, address);
            }
        };
        let is_written =
            !matches!(ending, Ending::UnwritableOutput) && self.console.output().flush().is_ok();
        // Errors in code that never ran are errors too.
        self.program.errors.iter().for_each(|error| self.report(error.clone()));
        if let Ending::Cut(code, message) = ending {
            let place =
                Some(self.program.sites[address].span).filter(|span| !span.range().is_empty());
            let error = Diagnostic::error(code, place, message);
            self.console.diagnostic(&error);
            self.reported.push(error);
        }
        is_written
    }

    /// Any instruction that gets here may take long, so the bounds come before each one.
    fn look_at_bounds_and_step(&mut self) -> Result<(), Trouble> {
        if let Some(why) = self.bounds.interruption() {
            return Err(Trouble::End(Ending::Cut("E301", why)));
        }
        if self.fuel == 0 {
            self.fuel = FUEL;
            // A long computation does not hold back what it has already said.
            return self
                .console
                .output()
                .flush()
                .map_err(|_| Trouble::End(Ending::UnwritableOutput));
        }
        self.shortcuts.unjoin(self.counter, self.program);
        self.counter += 1;
        self.step(self.program.code[self.counter - 1])
    }

    fn step(&mut self, op: Op) -> Result<(), Trouble> {
        let window = &self.stack[self.frame().base as usize..];
        let get = |register: Register| &window[register as usize];
        let run = |first: Register, count: u32| &window[first as usize..][..count as usize];
        let small = |number: i32| Value::Int(number.into());
        let (to, result) = match op {
            Op::Move { to, from } => (to, get(from).usable()?.clone()),
            Op::Int { to, value } => (to, Value::Int(value)),
            Op::Double { to, value } => (to, Value::Double(value)),
            Op::Bool { to, value } => (to, Value::Bool(value)),
            Op::Char { to, value } => (to, Value::Char(value)),
            Op::Null { to, why } => (to, Value::Null(why)),
            Op::Constant { to, index } => (to, self.constant(index as usize)?),
            Op::GetGlobal { to, global } => (to, self.globals[global as usize].usable()?.clone()),
            Op::AddInts { to, left, right } => {
                (to, operations::binary(Operator::Add, get(left), get(right))?)
            }
            Op::SubtractInts { to, left, right } => {
                (to, operations::binary(Operator::Subtract, get(left), get(right))?)
            }
            Op::MultiplyInts { to, left, right } => {
                (to, operations::binary(Operator::Multiply, get(left), get(right))?)
            }
            Op::AddSmall { to, left, right } => {
                (to, operations::binary(Operator::Add, get(left), &small(right))?)
            }
            Op::MultiplySmall { to, left, right } => {
                (to, operations::binary(Operator::Multiply, get(left), &small(right))?)
            }
            Op::RemainderSmall { to, left, right } => {
                (to, operations::binary(Operator::Remainder, get(left), &small(right))?)
            }
            Op::OnNumbers { operator, to, left, right }
            | Op::Binary { operator, to, left, right } => {
                (to, operations::binary(operator, get(left), get(right))?)
            }
            Op::Negate { to, from } => (to, operations::negate(get(from))?),
            Op::Convert { target, to, from } => (to, operations::convert(get(from), target)?),
            Op::Cast { target, to, from } => (to, operations::cast(get(from), target)?),
            Op::Is { tested, to, from } => {
                (to, Value::Bool(get(from).usable()?.type_of() == tested))
            }
            Op::Builtin { builtin, to, from } => (to, builtin.call(get(from))?),
            Op::List { element, to, first, count } => (
                to,
                heap::vector(element, count as usize, |at| {
                    operations::convert(&run(first, count)[at], element)
                })?,
            ),
            Op::NewVector { cell, to, first_size, count } => {
                (to, operations::new_vector(cell, run(first_size, count))?)
            }
            Op::GetCell { to, vector, index, offset } => {
                let (vector, at) = operations::cell(self.at(vector), get(index), offset)?;
                (to, vector.cells.borrow()[at].clone())
            }
            _ => return self.step_without_result(op),
        };
        let place = (self.frame().base + to) as usize;
        self.stack[place] = result;
        Ok(())
    }

    fn step_without_result(&mut self, op: Op) -> Result<(), Trouble> {
        let window = &self.stack[self.frame().base as usize..];
        let get = |register: Register| &window[register as usize];
        let mut jump_if = |is_taken: bool, target: u32| {
            self.fuel -= 1;
            if is_taken {
                self.counter = target as usize;
            }
        };
        match op {
            Op::Jump { target } => jump_if(true, target),
            Op::JumpIf { when, condition, target } => match get(condition) {
                Value::Bool(truth) => jump_if(*truth == when, target),
                other => return Err(other.misfit(Fault::Condition).into()),
            },
            Op::Branch { when, left, right, target } => {
                jump_if(when.include(operations::compare(get(left), get(right))?), target)
            }
            Op::BranchSmall { when, left, right, target } => {
                jump_if(
                    when.include(operations::compare(get(left), &Value::Int(right.into()))?),
                    target,
                );
            }
            Op::JumpIfGiven { argument, target } => {
                jump_if(!matches!(get(argument), Value::Null(Absence::Omitted)), target)
            }
            Op::SetGlobal { global, from } => {
                self.globals[global as usize] = get(from).usable()?.clone()
            }
            Op::FailGlobal { global } => {
                self.globals[global as usize] = Value::Null(Absence::Failed)
            }
            Op::Return { from } => {
                let (result, Frame { base, registers, return_to, .. }) =
                    (get(from).usable()?.clone(), self.frame());
                self.stack[base as usize..][..registers as usize].fill(Value::NULL);
                (self.stack[base as usize], self.counter) = (result, return_to as usize);
                self.frames.pop();
            }
            Op::SetCell { vector, index, offset, from } => {
                let (vector, at) = operations::cell(self.at(vector), get(index), offset)?;
                vector.cells.borrow_mut()[at] = operations::convert(get(from), vector.element)?;
            }
            Op::Record { symbol, from } => self.recorded[symbol as usize] = Some(get(from).clone()),
            Op::Echo { from } => self.echo(&get(from).usable()?.clone()).map_err(Trouble::End)?,
            Op::Call { function, window } => {
                self.make_room(
                    self.frame().base
                        + window
                        + self.program.functions[function as usize].registers
                        + WINDOW as u32,
                )?;
                self.counter -= 1;
            }
            Op::NoReturn | Op::Abandon | Op::Fail { .. } => self.fail(op).map_err(Trouble::End)?,
            Op::Halt => return Err(Trouble::End(Ending::Finished)),
            // `Count` is only a short cut, and `quick` does every `Omit`.
            _ => {}
        }
        Ok(())
    }

    fn frame(&self) -> Frame {
        self.frames[self.frames.len() - 1]
    }

    fn at(&self, home: Home) -> &Value {
        match home {
            Home::Register(register) => &self.stack[(self.frame().base + register) as usize],
            Home::Global(global) => &self.globals[global as usize],
        }
    }

    fn constant(&mut self, index: usize) -> Result<Value, Fault> {
        let value = match (&self.constants[index], &self.program.constants[index]) {
            (Some(made), _) => return Ok(made.clone()),
            (None, Constant::Integer(number)) => heap::integer(number.clone())?,
            (None, Constant::String(text)) => heap::string(&[text])?,
        };
        Ok(self.constants[index].insert(value).clone())
    }

    /// Grows the stack, so that `quick` can make the call.
    fn make_room(&mut self, registers: u32) -> Result<(), Trouble> {
        if self.frames.len() > MAX_CALL_DEPTH {
            let message = text!(
                "calls nest deeper than the limit of {MAX_CALL_DEPTH}; does the recursion have a base case?",
                "las llamadas superan el límite de {MAX_CALL_DEPTH} niveles; ¿la recursión tiene un caso base?"
            );
            return Err(Trouble::End(Ending::Cut("C330", message)));
        }
        if registers as usize > self.stack.len() {
            let extra = registers as usize * 5 / 4 + 64 - self.stack.len();
            self.stack_charge.add(extra * size_of::<Value>())?;
            self.stack.reserve_exact(extra);
            self.stack.resize(self.stack.len() + extra, Value::NULL);
        }
        Ok(())
    }

    fn echo(&mut self, value: &Value) -> Result<(), Ending> {
        let mut out = Metered {
            out: self.console.output(),
            left: &mut self.output_left,
            bounds: self.bounds,
            cut: None,
        };
        match value.write(&mut out).and_then(|()| out.write_all(b"\n")) {
            Ok(()) => Ok(()),
            Err(_) => Err(out.cut.unwrap_or(Ending::UnwritableOutput)),
        }
    }
}

/// Keeps even one huge `echo` within the bounds.
struct Metered<'a> {
    out: &'a mut dyn Write,
    left: &'a mut usize,
    bounds: &'a Bounds,
    cut: Option<Ending>,
}

impl Write for Metered<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let why = match self.bounds.interruption() {
            Some(why) => Ending::Cut("E301", why),
            None if *self.left == 0 => Ending::Cut("E303", self.bounds.too_much_output()),
            None => {
                return self
                    .out
                    .write(&bytes[..bytes.len().min(*self.left)])
                    .inspect(|written| *self.left -= written);
            }
        };
        self.cut = Some(why);
        Err(io::ErrorKind::QuotaExceeded.into())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
