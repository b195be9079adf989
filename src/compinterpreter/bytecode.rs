//! The code that the generator makes and the machine runs.
//!
//! Every value is in a slot of one long array, and each variable and temporary keeps the same slot for
//! the whole run. The globals come first. Then each function has a row of slots for its parameters, its
//! variables and its temporaries. The constants are at the far end.
//!
//! A recursive call uses those same slots again. So it first saves the caller's values on a stack, and
//! they are put back when it ends. Fixed slots are quick to reach: with a new frame for each
//! call instead, loops take 1.3 times as long.
//!
//! An instruction writes its result only when it succeeds, so a failed statement has no effect.

use super::checked::Unary;
use super::rules::outcomes::Outcomes;
use super::rules::types::{Operator, Type};
use super::values::packed::Packed;
use crate::source::Span;

/// A position in the code. While the generator is at work, it is the number of a label.
pub(crate) type Address = u32;

/// A position in the array of values. The constants have negative ones, which count back from its
/// end. That lets the generator number both kinds before it knows how many there will be of either.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Slot(pub i32);

impl Slot {
    /// Where the constant with this position in the program's `constants` is.
    pub(crate) fn of_constant(number: usize) -> Self {
        Self(-1 - number as i32)
    }

    /// The slot that comes `distance` places after this one.
    #[inline]
    pub(crate) fn plus(self, distance: u32) -> Self {
        Self(self.0 + distance as i32)
    }
}

/// Slots that follow each other.
#[derive(Clone, Copy, Default)]
pub(crate) struct Row {
    pub first: Slot,
    pub count: u32,
}

impl Row {
    /// The slot after the last one.
    pub(crate) fn end(self) -> Slot {
        self.first.plus(self.count)
    }

    #[inline]
    pub(crate) fn slots(self) -> impl ExactSizeIterator<Item = Slot> + Clone {
        (0..self.count).map(move |distance| self.first.plus(distance))
    }

    pub(crate) fn contains(self, slot: Slot) -> bool {
        (self.first.0..self.end().0).contains(&slot.0)
    }
}

/// `to = left OPERATOR right`
#[derive(Clone, Copy)]
pub(crate) struct Operands {
    pub to: Slot,
    pub left: Slot,
    pub right: Slot,
}

/// `to = operation(from)`
#[derive(Clone, Copy)]
pub(crate) struct UnaryOperands {
    pub operation: Unary,
    pub to: Slot,
    pub from: Slot,
}

/// Jumps to `target` if comparing `left` with `right` has one of the outcomes in `when`.
#[derive(Clone, Copy)]
pub(crate) struct Branch {
    pub when: Outcomes,
    pub left: Slot,
    pub right: Slot,
    pub target: Address,
}

/// The value for the parameter at `position`.
pub(crate) struct Argument {
    pub position: u32,
    pub from: Slot,
}

/// `to = function(arguments)`. A variable or a constant is passed straight from its own slot.
pub(crate) struct Call {
    /// Where the instruction that makes this call is.
    pub address: Address,
    pub to: Slot,
    pub function: u32,
    pub arguments: Vec<Argument>,
    /// Whether some parameters are left to their defaults.
    pub omits_some: bool,
    /// The caller's slots that are in use, or none if the callee cannot lead back to the caller.
    pub to_save: Row,
}

/// Three instructions are general, and take values of any type: `Arithmetic`, `Unary` and `Branch`.
/// Under each stand its typed forms, which `generator/selection.rs` picks by the declared types. A
/// typed form means just what the general one means. It lets the processor do the usual case with no
/// look at the type tables.
#[derive(Clone, Copy)]
pub(crate) enum Op {
    /// Fails if `from` is a variable whose declaration has failed.
    Move {
        to: Slot,
        from: Slot,
    },
    /// Fails if the declaration of this global has not run yet.
    RequireDeclared {
        global: Slot,
    },

    Arithmetic(Operator, Operands),
    AddInts(Operands),
    SubtractInts(Operands),
    MultiplyInts(Operands),
    PowerInts(Operands),
    AddDoubles(Operands),
    SubtractDoubles(Operands),
    MultiplyDoubles(Operands),
    PowerDoubles(Operands),
    Divide(Operands),
    Remainder(Operands),
    Root(Operands),
    /// `/`, and then the conversion of its result to an int.
    WholeQuotient(Operands),
    /// `%`, and then the conversion of its result to an int.
    WholeRemainder(Operands),

    Unary(UnaryOperands),
    Negate(UnaryOperands),
    NumberToInt(UnaryOperands),
    NumberToDouble(UnaryOperands),
    Round(UnaryOperands),
    /// From a char or a bool.
    CodeToInt(UnaryOperands),
    CharToDouble(UnaryOperands),
    IntToChar(UnaryOperands),
    Length(UnaryOperands),

    Branch(Branch),
    BranchInts(Branch),
    BranchDoubles(Branch),
    BranchStrings(Branch),
    BranchOnNull(Branch),

    /// Makes a vector of the values in the row.
    List {
        cell: Type,
        to: Slot,
        row: Row,
    },
    /// Makes a vector whose sizes are in the row.
    NewVector {
        cell: Type,
        to: Slot,
        row: Row,
    },
    GetCell {
        to: Slot,
        vector: Slot,
        index: Slot,
    },
    /// The value already has the type of the vector's cells.
    SetCell {
        vector: Slot,
        index: Slot,
        from: Slot,
    },

    Jump {
        target: Address,
    },
    JumpIf {
        when: bool,
        condition: Slot,
        target: Address,
    },

    // The next eight are short cuts. Each stands before ordinary code that does the same job. It skips
    // that code when its values are the usual ones, and otherwise changes nothing.
    /// Starts the next turn of a `for`, if there is one.
    NextTurn {
        counter: Slot,
        step: Slot,
        when: Outcomes,
        limit: Slot,
        body: Address,
    },
    /// Does the addition and the `GetCell` that follow, for `vector[index + offset]`.
    GetNearbyCell {
        to: Slot,
        vector: Slot,
        index: Slot,
        offset: i32,
    },
    /// Does the two `GetCell`s that follow.
    GetMatrixCell {
        to: Slot,
        matrix: Slot,
        row: Slot,
        column: Slot,
    },
    /// Does the `GetCell` and the `Branch` that follow. The cell is the branch's left side.
    BranchOnCell {
        vector: Slot,
        index: Slot,
        when: Outcomes,
        right: Slot,
        target: Address,
    },
    /// Does the `%` and the `Branch` that follow. The remainder is the branch's left side.
    BranchOnRemainder {
        dividend: Slot,
        divisor: Slot,
        when: Outcomes,
        right: Slot,
        target: Address,
    },
    /// Does the `%`, the `+` and the conversion to an int that follow.
    AddRemainder {
        operands: Operands,
        addend: Slot,
    },
    /// Does the `List` and the `max` or `min` that follow.
    Extreme {
        to: Slot,
        row: Row,
        wins_when: Outcomes,
    },
    /// Does the tests of a `switch`, with one of the program's `jump_tables`.
    JumpByTable {
        subject: Slot,
        table: u32,
    },

    /// Skips the code of a parameter's default.
    JumpIfGiven {
        argument: Slot,
        target: Address,
    },
    /// Makes one of the program's `calls`. Fails if an argument is a variable whose declaration has failed.
    Call {
        call: u32,
    },
    Return {
        from: Slot,
    },
    /// The end of a function that should have returned a value.
    NoReturn,
    /// Leaves a call whose default argument has failed.
    Abandon,

    Echo {
        from: Slot,
    },
    /// Stands for a statement that the checker rejected, with these of its errors.
    Fail {
        first_error: u32,
        end_error: u32,
    },
    Halt,
}

impl Op {
    /// Where the instruction may jump to.
    pub(crate) fn target(&mut self) -> Option<&mut Address> {
        match self {
            Self::Branch(branch)
            | Self::BranchInts(branch)
            | Self::BranchDoubles(branch)
            | Self::BranchStrings(branch)
            | Self::BranchOnNull(branch) => Some(&mut branch.target),
            Self::Jump { target }
            | Self::JumpIf { target, .. }
            | Self::BranchOnCell { target, .. }
            | Self::BranchOnRemainder { target, .. }
            | Self::JumpIfGiven { target, .. }
            | Self::NextTurn { body: target, .. } => Some(target),
            _ => None,
        }
    }
}

/// Where an instruction came from, and what follows if it fails.
#[derive(Clone, Copy)]
pub(crate) struct Site {
    pub span: Span,
    /// A position in the program's `recoveries`.
    pub recovery: u32,
    /// The last variable that the expressions around it have read, as a position in `reads`.
    pub last_read: Option<u32>,
    /// The function's slots whose values are still needed here. The garbage collector keeps those.
    pub slots_in_use: Row,
}

/// A variable that an expression has read. If its declaration has failed, any later fault of that
/// expression is only a consequence, and gets no message.
#[derive(Clone, Copy)]
pub(crate) struct Read {
    pub variable: Slot,
    pub previous: Option<u32>,
}

/// How the run goes on after a statement or a condition has failed.
#[derive(Clone, Copy)]
pub(crate) struct Recovery {
    pub resume: Address,
    /// Whether what is skipped may hold a `return`, so that ending without one is no new error.
    pub may_skip_return: bool,
    /// The variables that a failed declaration leaves with no value.
    pub failed_variables: Row,
}

/// `targets[0]` is the case for the value `least`, `targets[1]` for the next value, and so on.
pub(crate) struct JumpTable {
    pub least: i64,
    pub targets: Vec<Address>,
    pub otherwise: Address,
}

#[derive(Clone, Copy)]
pub(crate) struct Function {
    pub entry: Address,
    pub parameters: Row,
}

#[derive(Default)]
pub(crate) struct Bytecode {
    /// It starts with the global statements and each `ejecutar`. The functions follow. Last come
    /// `Halt`s that never run, since the processor needs a length that is a power of two.
    pub code: Vec<Op>,
    /// One for each instruction, except those `Halt`s.
    pub sites: Vec<Site>,
    pub recoveries: Vec<Recovery>,
    pub reads: Vec<Read>,
    pub calls: Vec<Call>,
    pub jump_tables: Vec<JumpTable>,
    pub constants: Vec<Packed>,
    /// The slots of the globals and of the `last_values`.
    pub globals: Row,
    /// How many slots there are besides those of the constants.
    pub slot_count: u32,
    /// If the symbol table is wanted, each symbol has a slot that keeps its last value.
    pub last_values: Row,
    pub functions: Vec<Function>,
}
