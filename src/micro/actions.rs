//! The semantic routines, under the book's names. The parser calls one at each action symbol,
//! and it emits its code at once. Its last line tells any observer what it took and gives. The
//! `folded_` functions do nothing unless `-O` is given.

use super::observer::Action;
use super::operator::Operator;
use super::pass::{Listener, Pass};
use super::records::{Choice, OperatorAt};
use super::symbols::Variable;
use super::tac::{Instruction, Operand};

impl<L: Listener> Pass<'_, L> {
    // ---- The book's nine routines ----

    /// `#comenzar`: opens the program.
    pub(super) fn comenzar(&mut self) {
        self.emit(Instruction::Start);
        self.done(Action::Start, &[]);
    }

    /// `#terminar`: closes the program.
    pub(super) fn terminar(&mut self) {
        self.emit(Instruction::Halt);
        self.done(Action::Finish, &[]);
    }

    /// `#procesar_id`: declares the variable if this is its first mention, and gives its record.
    pub(super) fn procesar_id(&mut self, name: &str) -> Variable {
        let variable = match self.symbols.look_up(name) {
            Some(known) => known,
            None => {
                let new = self.symbols.enter(name);
                self.emit(Instruction::Declare(Operand::Variable(new)));
                new
            }
        };
        self.give(Action::ProcessId, &[], variable)
    }

    /// `#procesar_cte`: gives the record of a constant.
    pub(super) fn procesar_cte(&mut self, digits: &str) -> Operand {
        let value = digits.parse().expect("the scanner has checked that the constant fits");
        self.give(Action::ProcessLiteral, &[], Operand::Constant(value))
    }

    /// `#procesar_op`: gives the record of an operator.
    pub(super) fn procesar_op(&mut self, operator: Operator, line: u32) -> OperatorAt {
        self.give(Action::ProcessOperator, &[], OperatorAt { operator, line })
    }

    /// `#gen_infijo`: emits `left operator right` into a new temporary, and gives its record.
    pub(super) fn gen_infijo(&mut self, left: Operand, at: OperatorAt, right: Operand) -> Operand {
        if let Some(constant) = self.folded_infix(left, at, right) {
            return constant;
        }
        let result = self.new_temporary();
        self.emit_at(at.line, Instruction::Compute { operator: at.operator, left, right, result });
        self.give(Action::GenInfix, &[left.into(), at.into(), right.into()], result)
    }

    /// `#asignar`: stores a value in a variable.
    pub(super) fn asignar(&mut self, variable: Variable, value: Operand) {
        self.emit(Instruction::Store { value, target: Operand::Variable(variable) });
        self.done(Action::Assign, &[variable.into(), value.into()]);
    }

    /// `#leer_id`: reads an integer into a variable.
    pub(super) fn leer_id(&mut self, variable: Variable, line: u32) {
        self.emit_at(line, Instruction::Read(variable));
        self.done(Action::ReadId, &[variable.into()]);
    }

    /// `#escribir_exp`: writes a value.
    pub(super) fn escribir_exp(&mut self, value: Operand) {
        self.emit(Instruction::Write(value));
        self.done(Action::WriteExpression, &[value.into()]);
    }

    // ---- Routines for the extensions ----

    /// `#gen_negacion`: emits `-value` into a new temporary, and gives its record.
    pub(super) fn gen_negacion(&mut self, value: Operand, line: u32) -> Operand {
        if let Some(constant) = self.folded_negation(value) {
            return constant;
        }
        let result = self.new_temporary();
        self.emit_at(line, Instruction::Negate { value, result });
        self.give(Action::GenNegate, &[value.into()], result)
    }

    /// `#gen_si`: jumps over the first branch when the condition is zero.
    pub(super) fn gen_si(&mut self, condition: Operand) -> Choice {
        if let Some(choice) = self.folded_if(condition) {
            return choice;
        }
        let choice = Choice { otherwise: self.new_label(), end: self.new_label(), known: None };
        self.emit(Instruction::JumpIfZero(condition, choice.otherwise));
        self.give(Action::GenIf, &[condition.into()], choice)
    }

    /// `#gen_sino`: keeps the first branch's value in a temporary and jumps over the second.
    pub(super) fn gen_sino(&mut self, choice: Choice, value: Operand) -> Operand {
        if let Some(first) = self.folded_else(choice, value) {
            return first;
        }
        let result = self.new_temporary();
        self.emit(Instruction::Store { value, target: result });
        self.emit(Instruction::Jump(choice.end));
        self.emit(Instruction::Label(choice.otherwise));
        self.give(Action::GenElse, &[choice.into(), value.into()], result)
    }

    /// `#gen_finsi`: keeps the second branch's value where `#gen_sino` kept the first one's.
    pub(super) fn gen_finsi(&mut self, choice: Choice, first: Operand, second: Operand) -> Operand {
        if let Some(chosen) = self.folded_end_if(choice, first, second) {
            return chosen;
        }
        self.emit(Instruction::Store { value: second, target: first });
        self.emit(Instruction::Label(choice.end));
        self.give(Action::GenEndIf, &[choice.into(), first.into(), second.into()], first)
    }
}
