//! The instructions again, in the form that `quick` runs: one for each, at the same address.
//!
//! A shortcut may also do the instructions after its own. Those stay in place, for a jump to land on
//! and for when the shortcut does not apply.

use crate::compinterpreter::bytecode::{Address, Home, Op, Program, Register, Routine, Site};
use crate::compinterpreter::rules::builtins::Builtin;
use crate::compinterpreter::rules::outcomes::Outcomes;
use crate::compinterpreter::rules::types::{CHAR, Comparison, DOUBLE, INT, Operator};
use crate::compinterpreter::values::value::Absence;

/// The registers that a byte can name, and so need no check of bounds. Others are left to `step`.
pub(super) const WINDOW: usize = 256;
/// How sparse the table of a `switch` may be.
const MAX_ENTRIES_PER_CASE: i64 = 16;

/// A register. In what follows, the result's comes first, and a jump's target last.
type R = u8;

/// A vector in a register or a global, and an index in a register with an offset.
#[derive(Clone, Copy)]
#[repr(Rust, packed(2))]
pub(super) struct Cell {
    pub vector: u32,
    pub is_global: bool,
    pub index: R,
    pub offset: i16,
}

#[derive(Clone, Copy)]
pub(super) enum Shortcut {
    None,
    Move(R, R),
    Int(R, i64),
    Double(R, f64),
    Bool(R, bool),
    Char(R, char),
    Null(R, Absence),
    Constant(R, u32),
    GetGlobal(R, u32),
    SetGlobal(u32, R),
    Record(u32, R),

    AddInts(R, R, R),
    SubtractInts(R, R, R),
    MultiplyInts(R, R, R),
    AddSmall(R, R, i32),
    MultiplySmall(R, R, i32),
    RemainderSmall(R, R, i32),
    Add(R, R, R),
    Subtract(R, R, R),
    Multiply(R, R, R),
    Divide(R, R, R),
    Remainder(R, R, R),
    Power(R, R, R),
    Append(R, R, R),
    Negate(R, R),
    ToInt(R, R),
    /// Also takes a char.
    CastToInt(R, R),
    ToDouble(R, R),
    ToChar(R, R),
    Len(R, R),
    GetCell(R, Cell),
    SetCell(Cell, R),

    Jump(Address),
    JumpIf(bool, R, Address),
    Branch(Outcomes, R, R, Address),
    BranchSmall(Outcomes, R, i32, Address),
    Omit(Register, u32),
    JumpIfGiven(R, Address),
    /// With the offset of the callee's window.
    Call(Routine, Register),
    Return(R),

    // These do two instructions.
    AddConstant(R, R, f64),
    MultiplyConstant(R, R, f64),
    DivideConstant(R, R, f64),
    Scale(R, R, i64),
    Square(R, R),
    SquareInt(R, R),
    SquareRoot(R, R),
    IntQuotient(R, R, R),
    IntRemainder(R, R, R),
    IntRemainderSmall(R, R, i32),
    GetCellOfRow(R, Cell, R, i16),
    BranchChar(Outcomes, R, char, Address),
    BranchDouble(Outcomes, R, f64, Address),
    /// Compares a remainder with a constant.
    BranchRemainder(Outcomes, R, R, i32, Address),
    BranchRemainderSmall(Outcomes, R, i32, i32, Address),
    BranchGlobal(Outcomes, R, u32, Address),
    BranchCell(Outcomes, R, Cell, Address),
    SetCellToBool(Cell, bool),
    SetCellToInt(Cell, i32),
    JumpIfCell(bool, Cell, Address),
    /// Adds to a variable and compares it.
    StepBranchSmall(Outcomes, R, i32, i32, Address),
    ReturnNothing,

    // These do more.
    IntQuotientSmall(R, R, i64),
    AddToGlobal(u32, i32),
    /// Like `StepBranchSmall`, with how many instructions more they do.
    StepBranch(Outcomes, R, i32, R, u8, Address),
    AddBranch(Outcomes, R, R, R, u8, Address),
    Switch(R, u32),
}

/// Where a run of comparisons with constants leads.
pub(super) struct Table {
    pub least: i64,
    pub targets: Vec<Address>,
    pub otherwise: Address,
}

pub(super) struct Shortcuts {
    pub code: Vec<Shortcut>,
    pub tables: Vec<Table>,
}

impl Shortcuts {
    pub(super) fn of(program: &Program) -> Self {
        let (mut tables, mut switch_end) = (Vec::new(), 0);
        let shortcut = |address: usize| {
            let cases = if address < switch_end { Vec::new() } else { cases_at(program, address) };
            switch_end = switch_end.max(address + 2 * cases.len());
            if let Some((subject, table)) = table_of(&cases, switch_end as Address) {
                tables.push(table);
                return Shortcut::Switch(subject, tables.len() as u32 - 1);
            }
            joined(program, address).or_else(|| single(program, address)).unwrap_or(Shortcut::None)
        };
        Self { code: (0..program.code.len()).map(shortcut).collect(), tables }
    }

    /// For a shortcut that has met values that it does not take: its parts may take them.
    pub(super) fn unjoin(&mut self, address: usize, program: &Program) {
        if !matches!(self.code[address], Shortcut::None) {
            self.code[address] = single(program, address).unwrap_or(Shortcut::None);
        }
    }
}

fn r(register: Register) -> Option<R> {
    register.try_into().ok()
}

fn cell(vector: Home, index: Register, offset: i16) -> Option<Cell> {
    let (vector, is_global) = match vector {
        Home::Register(register) => (r(register)?.into(), false),
        Home::Global(global) => (global, true),
    };
    Some(Cell { vector, is_global, index: r(index)?, offset })
}

/// The operands of an instruction that makes an int of a number.
fn truncation(op: Op) -> Option<(Register, Register)> {
    match op {
        Op::Convert { target: INT, to, from }
        | Op::Cast { target: INT, to, from }
        | Op::Builtin { builtin: Builtin::Truncate, to, from } => Some((to, from)),
        _ => None,
    }
}

fn single(program: &Program, address: usize) -> Option<Shortcut> {
    use Shortcut as S;
    Some(match program.code[address] {
        Op::Move { to, from } => S::Move(r(to)?, r(from)?),
        Op::Int { to, value } => S::Int(r(to)?, value),
        Op::Double { to, value } => S::Double(r(to)?, value),
        Op::Bool { to, value } => S::Bool(r(to)?, value),
        Op::Char { to, value } => S::Char(r(to)?, value),
        Op::Null { to, why } => S::Null(r(to)?, why),
        Op::Constant { to, index } => S::Constant(r(to)?, index),
        Op::GetGlobal { to, global } => S::GetGlobal(r(to)?, global),
        Op::SetGlobal { global, from } => S::SetGlobal(global, r(from)?),
        Op::Record { symbol, from } => S::Record(symbol, r(from)?),
        Op::AddInts { to, left, right } => S::AddInts(r(to)?, r(left)?, r(right)?),
        Op::SubtractInts { to, left, right } => S::SubtractInts(r(to)?, r(left)?, r(right)?),
        Op::MultiplyInts { to, left, right } => S::MultiplyInts(r(to)?, r(left)?, r(right)?),
        Op::AddSmall { to, left, right } => S::AddSmall(r(to)?, r(left)?, right),
        Op::MultiplySmall { to, left, right } => S::MultiplySmall(r(to)?, r(left)?, right),
        Op::RemainderSmall { to, left, right: right @ 1.. } => {
            S::RemainderSmall(r(to)?, r(left)?, right)
        }
        Op::OnNumbers { operator, to, left, right } => {
            let shortcut = match operator {
                Operator::Add => S::Add,
                Operator::Subtract => S::Subtract,
                Operator::Multiply => S::Multiply,
                Operator::Divide => S::Divide,
                Operator::Remainder => S::Remainder,
                Operator::Power => S::Power,
                Operator::Root => return None,
            };
            shortcut(r(to)?, r(left)?, r(right)?)
        }
        Op::Binary { operator: Operator::Add, to, left, right } => {
            S::Append(r(to)?, r(left)?, r(right)?)
        }
        Op::Negate { to, from } => S::Negate(r(to)?, r(from)?),
        Op::Convert { target: DOUBLE, to, from } | Op::Cast { target: DOUBLE, to, from } => {
            S::ToDouble(r(to)?, r(from)?)
        }
        Op::Cast { target: CHAR, to, from } => S::ToChar(r(to)?, r(from)?),
        Op::Builtin { builtin: Builtin::Len, to, from } => S::Len(r(to)?, r(from)?),
        Op::GetCell { to, vector, index, offset } => {
            S::GetCell(r(to)?, cell(vector, index, offset)?)
        }
        Op::SetCell { vector, index, offset, from } => {
            S::SetCell(cell(vector, index, offset)?, r(from)?)
        }
        Op::Jump { target } => S::Jump(target),
        Op::JumpIf { when, condition, target } => S::JumpIf(when, r(condition)?, target),
        Op::Branch { when, left, right, target } => S::Branch(when, r(left)?, r(right)?, target),
        Op::BranchSmall { when, left, right, target } => {
            S::BranchSmall(when, r(left)?, right, target)
        }
        Op::Count { .. } => S::Jump(address as Address + 1),
        Op::Omit { first, count } => S::Omit(first, count),
        Op::JumpIfGiven { argument, target } => S::JumpIfGiven(r(argument)?, target),
        Op::Call { function, window } => S::Call(program.functions[function as usize], window),
        Op::Return { from } => S::Return(r(from)?),
        Op::Cast { target: INT, to, from } => S::CastToInt(r(to)?, r(from)?),
        other => truncation(other).and_then(|(to, from)| Some(S::ToInt(r(to)?, r(from)?)))?,
    })
}

fn joined(program: &Program, address: usize) -> Option<Shortcut> {
    use Operator::{Add, Divide, Multiply, Power, Remainder, Root, Subtract};
    use Shortcut as S;
    let [mut first, second] = *program.code[address..].first_chunk()?;
    if let Op::Count { instructions } = first {
        return counting(second, program.code[address + usize::from(instructions)], instructions);
    }
    let third = program.code.get(address + 2).copied().unwrap_or(Op::Halt);
    let made = *first.result()?;
    // Whether the second instruction takes the first one's result, which nothing else will need.
    let takes =
        |operand: Register| operand == made && made >= program.sites[address + 1].temporaries;
    let converted = truncation(second).filter(|(_, from)| takes(*from)).map(|(to, _)| to);
    let constant = match first {
        Op::Int { value, .. } => i32::try_from(value).ok().map(f64::from),
        Op::Double { value, .. } => Some(value),
        _ => None,
    };
    Some(match (first, second) {
        (Op::Int { value: divisor @ 1.., .. }, Op::OnNumbers { operator: Divide, to: quotient, left, right })
            if takes(right)
                && let Some((to, from)) = truncation(third)
                && from == quotient
                && from >= program.sites[address + 2].temporaries =>
        {
            S::IntQuotientSmall(r(to)?, r(left)?, divisor)
        }
        (_, Op::OnNumbers { operator, to, left, right }) if takes(right) && let Some(constant) = constant => {
            let (to, left) = (r(to)?, r(left)?);
            match operator {
                Add => S::AddConstant(to, left, constant),
                Subtract => S::AddConstant(to, left, -constant),
                Multiply => S::MultiplyConstant(to, left, constant),
                Divide => S::DivideConstant(to, left, constant),
                Power if constant == 2.0 => S::Square(to, left),
                Root if constant == 2.0 => S::SquareRoot(to, left),
                _ => return None,
            }
        }
        (_, Op::OnNumbers { operator: Multiply, to, left, right }) if takes(left) && let Some(constant) = constant => S::MultiplyConstant(r(to)?, r(right)?, constant),
        (Op::Int { value, .. }, Op::MultiplyInts { to, left, right }) if takes(left) => S::Scale(r(to)?, r(right)?, value),
        (Op::Int { value: 2, .. }, Op::Binary { operator: Power, to, left, right }) if takes(right) => S::SquareInt(r(to)?, r(left)?),
        (Op::OnNumbers { operator: Divide, left, right, .. }, _) if let Some(to) = converted => S::IntQuotient(r(to)?, r(left)?, r(right)?),
        (Op::OnNumbers { operator: Remainder, left, right, .. }, _) if let Some(to) = converted => S::IntRemainder(r(to)?, r(left)?, r(right)?),
        (Op::RemainderSmall { left, right: right @ 1.., .. }, _) if let Some(to) = converted => S::IntRemainderSmall(r(to)?, r(left)?, right),
        (Op::OnNumbers { operator: Remainder, left: dividend, right: divisor, .. }, Op::BranchSmall { when, left, right, target }) if takes(left) => {
            S::BranchRemainder(when, r(dividend)?, r(divisor)?, right, target)
        }
        (Op::RemainderSmall { left: dividend, right: divisor @ 1.., .. }, Op::BranchSmall { when, left, right, target }) if takes(left) => {
            S::BranchRemainderSmall(when, r(dividend)?, divisor, right, target)
        }
        (Op::Char { value, .. }, Op::Branch { when, left, right, target }) if takes(right) => S::BranchChar(when, r(left)?, value, target),
        (_, Op::Branch { when, left, right, target }) if takes(right) && let Some(constant) = constant => S::BranchDouble(when, r(left)?, constant, target),
        (Op::GetGlobal { global, .. }, Op::Branch { when, left, right, target }) if takes(right) => S::BranchGlobal(when, r(left)?, global, target),
        (Op::Bool { value, .. }, Op::SetCell { vector, index, offset, from }) if takes(from) => S::SetCellToBool(cell(vector, index, offset)?, value),
        (Op::Int { value, .. }, Op::SetCell { vector, index, offset, from }) if takes(from) => S::SetCellToInt(cell(vector, index, offset)?, value.try_into().ok()?),
        (Op::GetCell { vector, index, offset, .. }, Op::JumpIf { when, condition, target }) if takes(condition) => S::JumpIfCell(when, cell(vector, index, offset)?, target),
        (Op::GetCell { vector, index, offset, .. }, Op::Branch { when, left, right, target }) if takes(right) => S::BranchCell(when, r(left)?, cell(vector, index, offset)?, target),
        (_, Op::Branch { .. }) => counting(first, second, 1)?,
        (
            Op::AddSmall { to, left: old, right: step },
            Op::BranchSmall { when, left, right, target }) if (to, old) == (left, left) => {
            S::StepBranchSmall(when, r(left)?, step, right, target)
        }
        (Op::GetCell { vector, index, offset, .. }, Op::GetCell { to, vector: row, index: column, offset: shift })
            // `m[i][j]++` needs its row again, and so puts the cell in a later temporary.
            if row == Home::Register(made) && takes(made) && to <= made =>
        {
            S::GetCellOfRow(r(to)?, cell(vector, index, offset)?, r(column)?, shift)
        }
        (Op::GetGlobal { global, .. }, Op::AddSmall { to, left, right })
            if takes(left) && matches!(third, Op::SetGlobal { global: same, from } if (same, from) == (global, to)) =>
        {
            S::AddToGlobal(global, right)
        }
        (Op::Null { why: Absence::Plain, .. }, Op::Return { from }) if from == made => S::ReturnNothing,
        _ => return None,
    })
}

/// An `update` that adds to a variable, and the `test` of it that comes so many instructions later.
fn counting(update: Op, test: Op, later: u8) -> Option<Shortcut> {
    let Op::Branch { when, left: counter, right: limit, target } = test else { return None };
    match update {
        _ if limit == counter => None,
        Op::AddSmall { to, left, right } if (to, left) == (counter, counter) => {
            Some(Shortcut::StepBranch(when, r(counter)?, right, r(limit)?, later, target))
        }
        Op::AddInts { to, left, right } if (to, left) == (counter, counter) => {
            Some(Shortcut::AddBranch(when, r(counter)?, r(right)?, r(limit)?, later, target))
        }
        _ => None,
    }
}

/// The subject, the constant and the target of each test for equality in a row from `address` on.
fn cases_at(program: &Program, address: usize) -> Vec<(Register, i64, Address)> {
    let case = |(pair, sites): (&[Op; 2], &[_; 2])| {
        let (made, value) = match pair[0] {
            Op::Int { to, value } => (to, value),
            Op::Char { to, value } => (to, u32::from(value).into()),
            _ => return None,
        };
        let (Op::Branch { when, left, right, target }, [_, Site { temporaries, .. }]) =
            (pair[1], sites)
        else {
            return None;
        };
        (when == Outcomes::of(Comparison::Equal, true) && right == made && made >= *temporaries)
            .then_some((left, value, target))
    };
    let pairs =
        program.code[address..].as_chunks().0.iter().zip(program.sites[address..].as_chunks().0);
    let mut subject = None;
    pairs.map_while(case).take_while(|case| *subject.get_or_insert(case.0) == case.0).collect()
}

fn table_of(cases: &[(Register, i64, Address)], otherwise: Address) -> Option<(R, Table)> {
    let [(subject, ..), _, ..] = *cases else { return None };
    let values = cases.iter().map(|(_, value, _)| *value);
    let least = values.clone().min()?;
    let span = values.max()? - least;
    if span >= MAX_ENTRIES_PER_CASE * cases.len() as i64 {
        return None;
    }
    let mut targets = vec![otherwise; span as usize + 1];
    // Of two equal cases, the first wins.
    cases.iter().rev().for_each(|(_, value, target)| targets[(value - least) as usize] = *target);
    Some((r(subject)?, Table { least, targets, otherwise }))
}
