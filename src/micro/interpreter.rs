//! Runs three-address code as it is emitted. Jumps only go forward, so none has to be stored.

use std::io::Write;

use super::fault::Fault;
use super::input::Input;
use super::observer::{Action, Observer};
use super::operator::Operator;
use super::places::Places;
use super::records::Record;
use super::symbols::Symbols;
use super::tac::{Backend, Instruction, Label, Operand};
use super::token::Token;
use crate::diagnostic::Locale;
use crate::execution::Failure;
use crate::source::Span;

/// Give it only programs that have passed `check`.
pub(crate) struct Interpreter<'a, 'i> {
    /// The value of each variable, at its `Variable::index`.
    pub variables: Vec<i64>,
    /// How many integers it has read.
    pub reads: usize,
    /// A stack, with the newest temporary on top.
    temporaries: Vec<i64>,
    /// After a jump, the label up to which instructions are passed over.
    jumping_to: Option<Label>,
    stop: Option<Stop>,
    pub places: Places,
    input: Input<'i>,
    output: &'a mut dyn Write,
    /// Where to ask for each variable, when a person is typing the input.
    prompts: Option<&'a mut dyn Write>,
}

/// A fault, with all that its message quotes.
struct Stop {
    fault: Fault,
    span: Span,
    name: String,
    text: Vec<u8>,
}

impl<'a, 'i> Interpreter<'a, 'i> {
    pub(crate) fn new(
        input: Input<'i>,
        output: &'a mut dyn Write,
        prompts: Option<&'a mut dyn Write>,
    ) -> Self {
        Self {
            variables: Vec::new(),
            reads: 0,
            temporaries: Vec::new(),
            jumping_to: None,
            stop: None,
            places: Places::default(),
            input,
            output,
            prompts,
        }
    }

    /// Flushes the output, and tells what stopped the program, if anything did.
    pub(crate) fn finish(&mut self, locale: Locale) -> Result<(), Failure> {
        if self.output.flush().is_err() {
            self.fail(Fault::UnwritableOutput, Span::default(), "");
        }
        match self.stop.take() {
            Some(stop) => Err(stop.into_failure(locale)),
            None => Ok(()),
        }
    }

    /// Whether it will carry out the next instruction.
    pub(crate) fn is_running(&self) -> bool {
        self.jumping_to.is_none() && self.stop.is_none()
    }

    /// The value of the target of the instruction that it has just carried out.
    #[cfg(feature = "workbench")]
    pub(crate) fn newest_value(&self, target: Operand) -> i64 {
        match target {
            Operand::Variable(variable) => self.variables[variable.index()],
            _ => self.temporaries[self.temporaries.len() - 1],
        }
    }

    fn execute_or_stop(&mut self, instruction: Instruction, symbols: &Symbols) {
        if let Err(fault) = self.execute(instruction, symbols) {
            let name = match instruction {
                Instruction::Read(variable) => symbols.name(variable),
                _ => "",
            };
            self.fail(fault, self.places.of(instruction), name);
        }
    }

    fn execute(&mut self, instruction: Instruction, symbols: &Symbols) -> Result<(), Fault> {
        match instruction {
            Instruction::Start | Instruction::Declare(_) | Instruction::Label(_) => {}
            Instruction::Read(variable) => {
                if let Some(prompts) = &mut self.prompts {
                    self.output.flush().map_err(|_| Fault::UnwritableOutput)?;
                    let prompt = format!("{}? ", symbols.name(variable));
                    // A prompt that cannot be shown does not stop the program.
                    let _ = prompts.write_all(prompt.as_bytes());
                }
                self.variables[variable.index()] = self.input.integer(self.output)?;
                self.reads += 1;
            }
            Instruction::Write(value) => {
                let value = self.take(value);
                writeln!(self.output, "{value}").map_err(|_| Fault::UnwritableOutput)?;
            }
            Instruction::Store { value, target } => {
                let value = self.take(value);
                match target {
                    Operand::Variable(variable) => self.variables[variable.index()] = value,
                    _ => self.temporaries.push(value),
                }
            }
            Instruction::Compute { operator, left, right, .. } => {
                // If both are temporaries, the right one is on top of the stack.
                let right = self.take(right);
                let left = self.take(left);
                self.temporaries.push(operator.apply(left, right)?);
            }
            Instruction::Negate { value, .. } => {
                let value = self.take(value);
                self.temporaries.push(Operator::Subtract.apply(0, value)?);
            }
            Instruction::JumpIfZero(value, label) => {
                if self.take(value) == 0 {
                    self.jumping_to = Some(label);
                }
            }
            Instruction::Jump(label) => self.jumping_to = Some(label),
            Instruction::Halt => self.input.finish(self.output)?,
        }
        Ok(())
    }

    /// An operand's value. Using a temporary takes it off the stack.
    fn take(&mut self, operand: Operand) -> i64 {
        match operand {
            Operand::Constant(value) => value,
            Operand::Variable(variable) => self.variables[variable.index()],
            Operand::Temporary(_) => {
                self.temporaries.pop().expect("a temporary is filled before its use")
            }
        }
    }

    fn fail(&mut self, fault: Fault, span: Span, name: &str) {
        self.stop = Some(Stop { fault, span, name: name.to_owned(), text: self.input.quoted() });
    }
}

impl Observer for Interpreter<'_, '_> {
    fn matched(&mut self, token: Token) {
        self.places.matched(token);
    }

    fn acted(
        &mut self,
        action: Action,
        takes: &[Record],
        gives: Option<Record>,
        symbols: &Symbols,
    ) {
        self.places.acted(action, takes, gives, symbols);
    }
}

impl Backend for Interpreter<'_, '_> {
    fn emit(&mut self, instruction: Instruction, _: u32, symbols: &Symbols) {
        match instruction {
            // A variable exists even if its first mention is jumped over.
            Instruction::Declare(Operand::Variable(_)) => self.variables.push(0),
            Instruction::Label(label) if self.jumping_to == Some(label) => self.jumping_to = None,
            _ if self.is_running() => self.execute_or_stop(instruction, symbols),
            _ => {}
        }
    }
}

impl Stop {
    fn into_failure(self, locale: Locale) -> Failure {
        let filled = self.fault.template(locale).replace("{name}", &self.name);
        // The input that is quoted need not be UTF-8, so the message is joined as bytes.
        let pieces: Vec<&[u8]> = filled.split("{text}").map(str::as_bytes).collect();
        Failure {
            exit: self.fault.exit(),
            span: self.fault.has_line().then_some(self.span),
            message: pieces.join(&self.text[..]),
            wants: (self.fault == Fault::EndOfInput).then_some(self.name),
        }
    }
}
