//! Picks the typed form of an instruction from the declared types.
//!
//! A typed form does not ask again whether the types go together. That is sound because a value has
//! its expression's type or is null, and each typed form leaves null to the general one. Where the
//! type is `ANY`, only the general form will do for an operator.
//!
//! With only the general forms, `mandelbrot.ci` takes 13 times as long.

use crate::compinterpreter::bytecode::{Branch, Op, Operands, UnaryOperands};
use crate::compinterpreter::checked::Unary;
use crate::compinterpreter::rules::builtins::Builtin;
use crate::compinterpreter::rules::types::{BOOL, CHAR, DOUBLE, INT, NULL, Operator, STRING, Type};

pub(super) fn arithmetic(operator: Operator, result: Type, operands: Operands) -> Op {
    match (operator, result) {
        (Operator::Add, INT) => Op::AddInts(operands),
        (Operator::Subtract, INT) => Op::SubtractInts(operands),
        (Operator::Multiply, INT) => Op::MultiplyInts(operands),
        (Operator::Power, INT) => Op::PowerInts(operands),
        (Operator::Add, DOUBLE) => Op::AddDoubles(operands),
        (Operator::Subtract, DOUBLE) => Op::SubtractDoubles(operands),
        (Operator::Multiply, DOUBLE) => Op::MultiplyDoubles(operands),
        (Operator::Power, DOUBLE) => Op::PowerDoubles(operands),
        (Operator::Divide, DOUBLE) => Op::Divide(operands),
        (Operator::Remainder, DOUBLE) => Op::Remainder(operands),
        (Operator::Root, DOUBLE) => Op::Root(operands),
        _ => Op::Arithmetic(operator, operands),
    }
}

/// Whether the operation makes an int of a number, by dropping its fraction.
pub(super) fn truncates(operation: Unary) -> bool {
    matches!(operation, Unary::Convert(INT) | Unary::Cast(INT) | Unary::Builtin(Builtin::Truncate))
}

/// An operand of type `ANY` may get a typed form here, since each takes only values that its
/// operation allows.
pub(super) fn unary(operand: Type, operands: UnaryOperands) -> Op {
    match (operands.operation, operand) {
        (Unary::Negate, _) => Op::Negate(operands),
        (Unary::Cast(INT), CHAR) | (Unary::Convert(INT), BOOL) => Op::CodeToInt(operands),
        (Unary::Cast(DOUBLE), CHAR) => Op::CharToDouble(operands),
        (Unary::Cast(CHAR), _) => Op::IntToChar(operands),
        (Unary::Convert(DOUBLE) | Unary::Cast(DOUBLE), _) => Op::NumberToDouble(operands),
        (Unary::Builtin(Builtin::Round), _) => Op::Round(operands),
        (Unary::Builtin(Builtin::Len), _) => Op::Length(operands),
        (operation, _) if truncates(operation) => Op::NumberToInt(operands),
        _ => Op::Unary(operands),
    }
}

pub(super) fn branch(left: Type, right: Type, branch: Branch) -> Op {
    match (left, right) {
        (INT | CHAR, INT | CHAR) | (BOOL, BOOL) => Op::BranchInts(branch),
        (INT | CHAR | DOUBLE, INT | CHAR | DOUBLE) => Op::BranchDoubles(branch),
        (STRING, STRING) => Op::BranchStrings(branch),
        (NULL, _) | (_, NULL) => Op::BranchOnNull(branch),
        _ => Op::Branch(branch),
    }
}
