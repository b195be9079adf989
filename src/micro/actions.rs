//! The semantic routines, under the book's names. The parser calls one at each action symbol,
//! and it emits its code at once.

use super::observer::{Action, Observer, Record};
use super::symbols::{Symbols, Variable};
use super::tac::{Backend, Instruction, Label, Operand, Operator};

/// The semantic record of an operator. A fault at run time is blamed on its line.
#[derive(Clone, Copy)]
pub(super) struct OperatorAt {
    operator: Operator,
    line: u32,
}

/// The semantic record of a conditional.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Choice {
    AtRunTime {
        otherwise: Label,
        end: Label,
    },
    /// Folding knows the condition, so only one branch gets code.
    Known {
        first_branch: bool,
    },
}

pub(super) struct Actions<'a, B> {
    pub backend: &'a mut B,
    pub symbols: &'a mut Symbols,
    /// Constant folding, `-O`.
    fold: bool,
    temporaries: usize,
    labels: u32,
    /// How many of the enclosing branches are known never to run.
    dead_branches: u32,
}

/// For instructions that cannot fail.
const NO_LINE: u32 = 0;

impl<'a, B: Backend + Observer> Actions<'a, B> {
    pub(super) fn new(backend: &'a mut B, symbols: &'a mut Symbols, fold: bool) -> Self {
        Self { backend, symbols, fold, temporaries: 0, labels: 0, dead_branches: 0 }
    }

    // ---- The book's nine routines ----

    /// `#comenzar`: opens the program.
    pub(super) fn comenzar(&mut self) {
        self.emit(Instruction::Start, NO_LINE);
        self.report(Action::Start, &[], None);
    }

    /// `#terminar`: closes the program.
    pub(super) fn terminar(&mut self) {
        self.emit(Instruction::Halt, NO_LINE);
        self.report(Action::Finish, &[], None);
    }

    /// `#procesar_id`: declares the variable if this is its first mention, and gives its record.
    pub(super) fn procesar_id(&mut self, name: &[u8]) -> Variable {
        let variable = self.symbols.look_up(name).unwrap_or_else(|| {
            let variable = self.symbols.enter(name);
            self.emit(Instruction::Declare(Operand::Variable(variable)), NO_LINE);
            variable
        });
        self.report_value(Action::ProcessId, &[], Operand::Variable(variable));
        variable
    }

    /// `#procesar_cte`: gives the record of a constant. The scanner has checked that it fits.
    pub(super) fn procesar_cte(&mut self, digits: &[u8]) -> Operand {
        let value = digits.iter().fold(0, |value, digit| value * 10 + i64::from(digit - b'0'));
        self.report_value(Action::ProcessLiteral, &[], Operand::Constant(value))
    }

    /// `#procesar_op`: gives the record of an operator.
    pub(super) fn procesar_op(&mut self, operator: Operator, line: u32) -> OperatorAt {
        self.report(Action::ProcessOperator, &[], Some(Record::Operator(operator)));
        OperatorAt { operator, line }
    }

    /// `#gen_infijo`: emits `left operator right` into a new temporary, and gives its record.
    pub(super) fn gen_infijo(&mut self, left: Operand, at: OperatorAt, right: Operand) -> Operand {
        let OperatorAt { operator, line } = at;
        let result = self.folded(left, operator, right).unwrap_or_else(|| {
            let result = self.new_temporary();
            self.emit(Instruction::Compute { operator, left, right, result }, line);
            result
        });
        let takes = [Record::Operand(left), Record::Operator(operator), Record::Operand(right)];
        self.report_value(Action::GenInfix, &takes, result)
    }

    /// `#asignar`: stores a value in a variable.
    pub(super) fn asignar(&mut self, variable: Variable, value: Operand) {
        let target = Operand::Variable(variable);
        self.symbols.give_value(variable);
        self.emit(Instruction::Store { value, target }, NO_LINE);
        self.report(Action::Assign, &[Record::Operand(target), Record::Operand(value)], None);
    }

    /// `#leer_id`: reads an integer into a variable.
    pub(super) fn leer_id(&mut self, variable: Variable, line: u32) {
        self.symbols.give_value(variable);
        self.emit(Instruction::Read(variable), line);
        self.report(Action::ReadId, &[Record::Operand(Operand::Variable(variable))], None);
    }

    /// `#escribir_exp`: writes a value.
    pub(super) fn escribir_exp(&mut self, value: Operand) {
        self.emit(Instruction::Write(value), NO_LINE);
        self.report(Action::WriteExpression, &[Record::Operand(value)], None);
    }

    // ---- Routines for the extensions ----

    /// `#gen_negacion`: emits `-value` into a new temporary, and gives its record.
    pub(super) fn gen_negacion(&mut self, value: Operand, line: u32) -> Operand {
        let folded = self.folded(Operand::Constant(0), Operator::Subtract, value);
        let result = folded.unwrap_or_else(|| {
            let result = self.new_temporary();
            self.emit(Instruction::Negate { value, result }, line);
            result
        });
        self.report_value(Action::GenNegate, &[Record::Operand(value)], result)
    }

    /// `#gen_si`: jumps over the first branch when the condition is zero.
    pub(super) fn gen_si(&mut self, condition: Operand) -> Choice {
        let choice = if let Some(value) = self.known(condition) {
            self.dead_branches += u32::from(value == 0);
            Choice::Known { first_branch: value != 0 }
        } else {
            let (otherwise, end) = (self.new_label(), self.new_label());
            self.emit(Instruction::JumpIfZero(condition, otherwise), NO_LINE);
            Choice::AtRunTime { otherwise, end }
        };
        self.report(Action::GenIf, &[Record::Operand(condition)], Some(Record::Choice(choice)));
        choice
    }

    /// `#gen_sino`: keeps the first branch's value in a temporary and jumps over the second.
    pub(super) fn gen_sino(&mut self, choice: Choice, value: Operand) -> Operand {
        let mut result = value;
        match choice {
            Choice::AtRunTime { otherwise, end } => {
                result = self.new_temporary();
                self.emit(Instruction::Store { value, target: result }, NO_LINE);
                self.emit(Instruction::Jump(end), NO_LINE);
                self.emit(Instruction::Label(otherwise), NO_LINE);
            }
            Choice::Known { first_branch: true } => self.dead_branches += 1,
            Choice::Known { first_branch: false } => self.dead_branches -= 1,
        }
        self.report_value(
            Action::GenElse,
            &[Record::Choice(choice), Record::Operand(value)],
            result,
        )
    }

    /// `#gen_finsi`: keeps the second branch's value where `#gen_sino` kept the first one's.
    pub(super) fn gen_finsi(&mut self, choice: Choice, first: Operand, second: Operand) -> Operand {
        let mut result = first;
        match choice {
            Choice::AtRunTime { end, .. } => {
                self.emit(Instruction::Store { value: second, target: result }, NO_LINE);
                self.emit(Instruction::Label(end), NO_LINE);
            }
            Choice::Known { first_branch: true } => self.dead_branches -= 1,
            Choice::Known { first_branch: false } => result = second,
        }
        let takes = [Record::Choice(choice), Record::Operand(first), Record::Operand(second)];
        self.report_value(Action::GenEndIf, &takes, result)
    }

    // ---- Constant folding ----

    /// The operand's value, if folding knows it. In a branch that never runs any value will do.
    fn known(&self, operand: Operand) -> Option<i64> {
        match operand {
            _ if !self.fold => None,
            _ if self.dead_branches > 0 => Some(1),
            Operand::Constant(value) => Some(value),
            _ => None,
        }
    }

    /// The operation's result, unless it is unknown or a fault, which is left for run time.
    fn folded(&self, left: Operand, operator: Operator, right: Operand) -> Option<Operand> {
        operator.apply(self.known(left)?, self.known(right)?).ok().map(Operand::Constant)
    }

    // ---- Helpers ----

    fn new_temporary(&mut self) -> Operand {
        self.temporaries += 1;
        let temporary = Operand::Temporary(self.temporaries);
        self.emit(Instruction::Declare(temporary), NO_LINE);
        temporary
    }

    fn new_label(&mut self) -> Label {
        self.labels += 1;
        Label(self.labels)
    }

    #[inline(always)]
    fn emit(&mut self, instruction: Instruction, line: u32) {
        self.backend.emit(instruction, line, self.symbols);
    }

    fn report(&mut self, action: Action, takes: &[Record], gives: Option<Record>) {
        self.backend.acted(action, takes, gives, self.symbols);
    }

    fn report_value(&mut self, action: Action, takes: &[Record], value: Operand) -> Operand {
        self.report(action, takes, Some(Record::Operand(value)));
        value
    }
}
