//! Where in the source each instruction comes from.

use super::observer::{Action, Observer};
use super::records::Record;
use super::symbols::Symbols;
use super::tac::{Instruction, Operand};
use super::token::{Kind, Token};
use crate::source::Span;

/// A backend that needs places passes `matched` and `acted` on to one of these.
#[derive(Default)]
pub(crate) struct Places {
    latest_token: Span,
    /// The operators and bars whose routines have not run yet, the innermost last.
    operators: Vec<Span>,
}

impl Places {
    /// Where the instruction that is being emitted comes from. That is its operator, if it has one, and
    /// otherwise the token that the parser matched last.
    pub(crate) fn of(&self, instruction: Instruction) -> Span {
        match instruction {
            Instruction::Declare(Operand::Variable(_)) => self.latest_token,
            _ => self.operators.last().copied().unwrap_or(self.latest_token),
        }
    }
}

impl Observer for Places {
    fn matched(&mut self, token: Token) {
        self.latest_token = token.span;
        if token.kind.operator().is_some() || token.kind == Kind::Bar {
            self.operators.push(token.span);
        }
    }

    fn acted(&mut self, action: Action, _: &[Record], _: Option<Record>, _: &Symbols) {
        if let Action::GenInfix | Action::GenNegate | Action::GenElse | Action::GenEndIf = action {
            self.operators.pop();
        }
    }
}
