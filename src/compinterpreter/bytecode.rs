//! The code that the compiler makes and the machine runs.
//!
//! Each call has a window of registers: its parameters, then its variables, then temporaries. An
//! instruction writes its result only when it succeeds, so a failed statement has no effect.

use num_bigint::BigInt;

use super::rules::builtins::Builtin;
use super::rules::outcomes::Outcomes;
use super::rules::types::{Operator, Type};
use super::values::value::Absence;
use crate::diagnostic::Diagnostic;
use crate::source::Span;

pub(crate) type Register = u32;

/// A position in the code. While the compiler is at work, it is the number of a label.
pub(crate) type Address = u32;

/// Where a variable is.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Home {
    Register(Register),
    Global(u32),
}

#[derive(Clone, Copy)]
pub(crate) enum Op {
    Move {
        to: Register,
        from: Register,
    },
    Int {
        to: Register,
        value: i64,
    },
    Double {
        to: Register,
        value: f64,
    },
    Bool {
        to: Register,
        value: bool,
    },
    Char {
        to: Register,
        value: char,
    },
    Null {
        to: Register,
        why: Absence,
    },
    Constant {
        to: Register,
        index: u32,
    },
    GetGlobal {
        to: Register,
        global: u32,
    },
    SetGlobal {
        global: u32,
        from: Register,
    },
    /// Marks a global whose declaration has failed.
    FailGlobal {
        global: u32,
    },

    // The declared types pick these. Null and big integers take the way of `Binary`.
    AddInts {
        to: Register,
        left: Register,
        right: Register,
    },
    SubtractInts {
        to: Register,
        left: Register,
        right: Register,
    },
    MultiplyInts {
        to: Register,
        left: Register,
        right: Register,
    },
    AddSmall {
        to: Register,
        left: Register,
        right: i32,
    },
    MultiplySmall {
        to: Register,
        left: Register,
        right: i32,
    },
    RemainderSmall {
        to: Register,
        left: Register,
        right: i32,
    },
    OnNumbers {
        operator: Operator,
        to: Register,
        left: Register,
        right: Register,
    },

    Binary {
        operator: Operator,
        to: Register,
        left: Register,
        right: Register,
    },
    Negate {
        to: Register,
        from: Register,
    },
    Convert {
        target: Type,
        to: Register,
        from: Register,
    },
    Cast {
        target: Type,
        to: Register,
        from: Register,
    },
    Is {
        tested: Type,
        to: Register,
        from: Register,
    },
    Builtin {
        builtin: Builtin,
        to: Register,
        from: Register,
    },
    List {
        element: Type,
        to: Register,
        first: Register,
        count: u32,
    },
    NewVector {
        cell: Type,
        to: Register,
        first_size: Register,
        count: u32,
    },
    /// The cell at `index + offset`.
    GetCell {
        to: Register,
        vector: Home,
        index: Register,
        offset: i16,
    },
    SetCell {
        vector: Home,
        index: Register,
        offset: i16,
        from: Register,
    },

    Jump {
        target: Address,
    },
    JumpIf {
        when: bool,
        condition: Register,
        target: Address,
    },
    Branch {
        when: Outcomes,
        left: Register,
        right: Register,
        target: Address,
    },
    BranchSmall {
        when: Outcomes,
        left: Register,
        right: i32,
        target: Address,
    },
    /// Marks the end of a `for`: an addition to the counter, instructions that give the same limit on
    /// every turn, and a `Branch`.
    Count {
        instructions: u8,
    },
    /// Marks arguments that a call leaves to their defaults.
    Omit {
        first: Register,
        count: u32,
    },
    JumpIfGiven {
        argument: Register,
        target: Address,
    },

    /// The callee's window starts at `window`, where the arguments are and the result will be.
    Call {
        function: u32,
        window: Register,
    },
    Return {
        from: Register,
    },
    /// The end of a function that should have returned a value.
    NoReturn,
    /// Leaves a call whose default argument failed.
    Abandon,
    Echo {
        from: Register,
    },
    /// Keeps a variable's value for the symbol table.
    Record {
        symbol: u32,
        from: Register,
    },
    /// Stands for a statement with these errors, which the compiler found.
    Fail {
        first_error: u32,
        count: u32,
    },
    Halt,
}

impl Op {
    /// Where it puts its result, if that could as well be any other register.
    pub(crate) fn result(&mut self) -> Option<&mut Register> {
        use Op::*;
        match self {
            Int { to, .. }
            | Double { to, .. }
            | Bool { to, .. }
            | Char { to, .. }
            | Null { to, .. }
            | Constant { to, .. }
            | GetGlobal { to, .. }
            | AddInts { to, .. }
            | SubtractInts { to, .. }
            | MultiplyInts { to, .. }
            | AddSmall { to, .. }
            | MultiplySmall { to, .. }
            | RemainderSmall { to, .. }
            | OnNumbers { to, .. }
            | Binary { to, .. }
            | Negate { to, .. }
            | Convert { to, .. }
            | Cast { to, .. }
            | Is { to, .. }
            | Builtin { to, .. }
            | List { to, .. }
            | NewVector { to, .. }
            | GetCell { to, .. } => Some(to),
            _ => None,
        }
    }

    pub(crate) fn target(&mut self) -> Option<&mut Address> {
        use Op::*;
        match self {
            Jump { target }
            | JumpIf { target, .. }
            | Branch { target, .. }
            | BranchSmall { target, .. }
            | JumpIfGiven { target, .. } => Some(target),
            _ => None,
        }
    }
}

/// Where an instruction came from, and what follows if it fails.
#[derive(Clone, Copy)]
pub(crate) struct Site {
    pub span: Span,
    pub recovery: Recovery,
    /// The first register that holds no variable.
    pub temporaries: Register,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Recovery {
    pub resume: Address,
    /// Whether what is skipped may hold a `return`, so that ending without one is no new error.
    pub may_skip_return: bool,
}

pub(crate) enum Constant {
    Integer(BigInt),
    String(String),
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Routine {
    pub entry: Address,
    pub registers: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum SymbolKind {
    Variable,
    Constant,
    Parameter,
    Function,
}

/// One declaration.
pub(crate) struct Symbol {
    pub name: Span,
    pub kind: SymbolKind,
    /// `None` for a method.
    pub declared: Option<Type>,
    /// The name of the function that it is in.
    pub owner: Option<Span>,
}

#[derive(Default)]
pub(crate) struct Program {
    pub code: Vec<Op>,
    /// One for each instruction.
    pub sites: Vec<Site>,
    pub constants: Vec<Constant>,
    /// The global declarations, then each `ejecutar`.
    pub start: Routine,
    pub functions: Vec<Routine>,
    pub globals: u32,
    pub symbols: Vec<Symbol>,
    /// What the declared types reveal.
    pub errors: Vec<Diagnostic>,
}
