//! Runs three-address code.

use std::collections::HashMap;

use super::{Instruction, Opcode, constant};
use crate::grade::oracle::Behaviour;
use crate::micro::Operator;

/// A listing may jump backwards, which no Micro program does, and so it may never end.
const MAX_STEPS_PER_INSTRUCTION: usize = 100;

/// `None` is the value of a name that nothing has set.
pub(in crate::grade) type Value = Option<i64>;

/// An instruction that was carried out, with the value that it read, wrote or stored.
pub(in crate::grade) struct Step<'c> {
    pub instruction: &'c Instruction,
    pub value: Value,
}

/// The value that a conditional jump has looked at.
#[derive(Clone, Copy)]
pub(in crate::grade) struct Test {
    pub line: usize,
    pub value: i64,
}

#[derive(Default)]
pub(in crate::grade) struct Run<'c> {
    pub behaviour: Behaviour,
    pub steps: Vec<Step<'c>>,
    pub tests: Vec<Test>,
    pub was_stopped_in_a_loop: bool,
}

/// Why the code did not reach its end.
#[derive(PartialEq)]
enum Stop {
    /// It overflowed, divided by zero, ran out of input, tested a name that had no value, or jumped
    /// nowhere.
    Failed,
    /// It took more steps, or wrote more values, than code with no loop can.
    InALoop,
}

struct Machine<'c, 'i> {
    code: &'c [Instruction],
    input: &'i [i64],
    values: HashMap<&'c str, Value>,
    run: Run<'c>,
}

/// The program's `variables` start at 0.
pub(in crate::grade) fn run<'c>(
    code: &'c [Instruction],
    variables: &'c [String],
    input: &[i64],
) -> Run<'c> {
    let mut machine = Machine {
        code,
        input,
        values: variables.iter().map(|name| (name.as_str(), Some(0))).collect(),
        run: Run::default(),
    };
    let ending = machine.run_to_the_end();
    machine.run.behaviour.has_failed = ending.is_err();
    machine.run.was_stopped_in_a_loop = ending == Err(Stop::InALoop);
    for name in variables {
        machine.run.behaviour.final_values.push(machine.values[name.as_str()]);
    }
    machine.run
}

impl<'c> Machine<'c, '_> {
    fn run_to_the_end(&mut self) -> Result<(), Stop> {
        let mut labels = HashMap::new();
        for (index, instruction) in self.code.iter().enumerate() {
            if instruction.opcode == Opcode::Label {
                labels.insert(&instruction.operands[0], index);
            }
        }
        let mut next = 0;
        for step in 0..=self.code.len() * MAX_STEPS_PER_INSTRUCTION {
            let Some(instruction) = self.code.get(next) else { return Ok(()) };
            let operands = &instruction.operands;
            next += 1;
            // A loop must not fill the memory, so only the first steps are kept.
            let is_kept = step < self.code.len();
            match instruction.opcode {
                Opcode::Halt => return Ok(()),
                Opcode::Declare | Opcode::Label => {}
                Opcode::Jump => next = *labels.get(&operands[0]).ok_or(Stop::Failed)?,
                Opcode::JumpIfZero => {
                    let value = self.value_of(&operands[0]).ok_or(Stop::Failed)?;
                    if is_kept {
                        self.run.tests.push(Test { line: instruction.line, value });
                    }
                    if value == 0 {
                        next = *labels.get(&operands[1]).ok_or(Stop::Failed)?;
                    }
                }
                _ => {
                    let result = self.result_of(instruction);
                    if is_kept {
                        let value = result.as_ref().ok().copied().flatten();
                        self.run.steps.push(Step { instruction, value });
                    }
                    self.deliver(instruction, result?)?;
                }
            }
        }
        Err(Stop::InALoop)
    }

    fn result_of(&mut self, instruction: &Instruction) -> Result<Value, Stop> {
        if instruction.opcode == Opcode::Read {
            let number = self.input.get(self.run.behaviour.reads).ok_or(Stop::Failed)?;
            self.run.behaviour.reads += 1;
            return Ok(Some(*number));
        }
        let first = self.value_of(&instruction.operands[0]);
        match instruction.opcode {
            Opcode::Compute(operator) => {
                compute(first, operator, self.value_of(&instruction.operands[1]))
            }
            Opcode::Negate => compute(Some(0), Operator::Subtract, first),
            _ => Ok(first),
        }
    }

    /// Stores the value, or writes it. Code that writes far more values than it has lines must be in
    /// a loop, and is stopped before it fills the memory.
    fn deliver(&mut self, instruction: &'c Instruction, value: Value) -> Result<(), Stop> {
        if let Some(target) = instruction.target() {
            self.values.insert(target, value);
        } else if self.run.behaviour.written.len() < self.code.len() * 2 {
            self.run.behaviour.written.push(value);
        } else {
            return Err(Stop::InALoop);
        }
        Ok(())
    }

    fn value_of(&self, operand: &str) -> Value {
        constant(operand).or_else(|| *self.values.get(operand)?)
    }
}

fn compute(left: Value, operator: Operator, right: Value) -> Result<Value, Stop> {
    let (Some(left), Some(right)) = (left, right) else { return Ok(None) };
    operator.apply(left, right).map(Some).map_err(|_| Stop::Failed)
}
