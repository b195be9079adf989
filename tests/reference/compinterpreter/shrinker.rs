//! Cuts a program down while it still shows a difference, so that a person can read it.

use std::ops::ControlFlow;

use super::tree::{Action, Block, Expression, Program, Statement, integer};
use super::values::Value;

/// Tries one cut after another, and keeps each one after which the program `still_differs`.
pub(super) fn shrink(mut program: Program, mut still_differs: impl FnMut(&mut Program) -> bool) {
    let mut has_shrunk = true;
    while has_shrunk {
        has_shrunk = false;
        for cuts_expressions in [false, true] {
            let mut number = 0;
            loop {
                let mut candidate = program.clone();
                let mut cutter = Cutter { cuts_to_skip: number, cuts_expressions };
                // A walk that goes on to its end has found no cut with this number.
                if cutter.program(&mut candidate).is_continue() {
                    break;
                }
                if still_differs(&mut candidate) {
                    program = candidate;
                    has_shrunk = true;
                } else {
                    number += 1;
                }
            }
        }
    }
}

/// Walks over all the possible cuts and makes one. Each method gives `Break` once that cut is made,
/// so that `?` ends the walk.
struct Cutter {
    cuts_to_skip: usize,
    cuts_expressions: bool,
}

impl Cutter {
    fn offer(&mut self, cut: impl FnOnce()) -> ControlFlow<()> {
        if self.cuts_to_skip == 0 {
            cut();
            return ControlFlow::Break(());
        }
        self.cuts_to_skip -= 1;
        ControlFlow::Continue(())
    }

    fn remove_one<T>(&mut self, items: &mut Vec<T>) -> ControlFlow<()> {
        for position in (0..items.len()).rev() {
            self.offer(|| drop(items.remove(position)))?;
        }
        ControlFlow::Continue(())
    }

    fn program(&mut self, program: &mut Program) -> ControlFlow<()> {
        self.remove_one(&mut program.entries)?;
        self.remove_one(&mut program.functions)?;
        for function in program.functions.iter_mut().rev() {
            self.block(&mut function.body)?;
            self.remove_one(&mut function.parameters)?;
            for default in function.parameters.iter_mut().flat_map(|it| &mut it.default) {
                self.expression(&mut default.content)?;
            }
        }
        self.block(&mut program.globals)
    }

    fn block(&mut self, block: &mut Block) -> ControlFlow<()> {
        if block.len() > 8 {
            self.offer(|| block.truncate(block.len() / 2))?;
            self.offer(|| drop(block.drain(..block.len() / 2)))?;
        }
        self.remove_one(block)?;
        for position in 0..block.len() {
            for body in 0..bodies(&mut block[position]).len() {
                self.offer(|| {
                    let inner = bodies(&mut block[position])[body].clone();
                    block.splice(position..=position, inner);
                })?;
            }
            self.statement(&mut block[position])?;
        }
        ControlFlow::Continue(())
    }

    fn statement(&mut self, statement: &mut Statement) -> ControlFlow<()> {
        for body in bodies(statement) {
            self.block(body)?;
        }
        match statement {
            Statement::Simple(action) => self.action(&mut action.content),
            Statement::If { branches, .. } => {
                if branches.len() > 1 {
                    self.remove_one(branches)?;
                }
                self.expressions(branches.iter_mut().map(|branch| &mut branch.condition.content))
            }
            Statement::Switch { subject, cases } => {
                if cases.len() > 1 {
                    self.remove_one(cases)?;
                }
                self.expression(&mut subject.content)?;
                let values = cases.iter_mut().flat_map(|case| &mut case.value);
                self.expressions(values.map(|value| &mut value.content))
            }
            Statement::While { condition, .. } | Statement::DoUntil { condition, .. } => {
                self.expression(&mut condition.content)
            }
            Statement::For { start, condition, update, .. } => {
                self.action(&mut start.content)?;
                self.expression(&mut condition.content)?;
                self.action(&mut update.content)
            }
            Statement::Loop(_) => ControlFlow::Continue(()),
        }
    }

    fn action(&mut self, action: &mut Action) -> ControlFlow<()> {
        match action {
            Action::Declare { value, .. } | Action::Return(value) => self.expressions(value),
            Action::Assign(target, value) => {
                self.expressions(&mut target.indexes)?;
                self.expression(value)
            }
            Action::Step(target, _) => self.expressions(&mut target.indexes),
            Action::Call(call) => self.expressions(operands(call)),
            Action::Echo(value) => self.expression(value),
            Action::Break | Action::Continue => ControlFlow::Continue(()),
        }
    }

    fn expressions<'e>(
        &mut self,
        all: impl IntoIterator<Item = &'e mut Expression>,
    ) -> ControlFlow<()> {
        for expression in all {
            self.expression(expression)?;
        }
        ControlFlow::Continue(())
    }

    fn expression(&mut self, expression: &mut Expression) -> ControlFlow<()> {
        if !self.cuts_expressions || matches!(expression, Expression::Literal(_)) {
            return ControlFlow::Continue(());
        }
        self.offer(|| *expression = integer(1))?;
        for value in [Value::Bool(true), Value::String("a".into()), Value::Null] {
            self.offer(|| *expression = Expression::Literal(value))?;
        }
        for position in 0..operands(expression).len() {
            self.offer(|| *expression = operands(expression)[position].clone())?;
        }
        if let Expression::List { items, .. } = expression {
            self.remove_one(items)?;
        }
        self.expressions(operands(expression))
    }
}

fn bodies(statement: &mut Statement) -> Vec<&mut Block> {
    match statement {
        Statement::Simple(_) => Vec::new(),
        Statement::If { branches, otherwise } => {
            branches.iter_mut().map(|branch| &mut branch.body).chain([otherwise]).collect()
        }
        Statement::Switch { cases, .. } => cases.iter_mut().map(|case| &mut case.body).collect(),
        Statement::While { body, .. }
        | Statement::For { body, .. }
        | Statement::DoUntil { body, .. }
        | Statement::Loop(body) => vec![body],
    }
}

fn operands(expression: &mut Expression) -> Vec<&mut Expression> {
    match expression {
        Expression::Literal(_) | Expression::Variable(_) => Vec::new(),
        Expression::Negate(operand)
        | Expression::Not(operand)
        | Expression::Cast(operand, _)
        | Expression::Is(operand, _)
        | Expression::Builtin(_, operand) => vec![operand],
        Expression::Binary(left, _, right) => vec![left, right],
        Expression::Ternary { condition, then, otherwise } => vec![condition, then, otherwise],
        Expression::Index { vector, index } => vec![vector, index],
        Expression::List { items, .. } => items.iter_mut().collect(),
        Expression::New { sizes, .. } => sizes.iter_mut().collect(),
        Expression::Call { arguments, .. } => {
            arguments.iter_mut().map(|argument| &mut argument.value).collect()
        }
    }
}
