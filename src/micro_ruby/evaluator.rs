//! Evaluates checked functions, with its own stack so that no chain of calls is too long.

use crate::diagnostic::{Text, text};
use crate::execution::{Bounds, Exit};
use crate::source::Span;

/// A function's steps are in postfix order: each takes its operands from a stack.
#[derive(Clone, Copy)]
pub(super) enum Step {
    Number(f64),
    /// Pushes the value of the variable in this slot.
    Load(usize),
    /// Pops a value into the variable in this slot.
    Store(usize),
    Negate,
    /// The span is the operator's place, which the message names if the operation fails.
    Operate(Operator, Span),
    /// The function's index, and the place of the call.
    Call(u32, Span),
    Return,
}

#[derive(Clone, Copy)]
pub(super) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
}

/// A function, as the steps that evaluate it.
#[derive(Default)]
pub(super) struct Routine {
    pub steps: Vec<Step>,
    /// Where each variable is first mentioned. Its index here is its *slot*. Parameters come first.
    pub variables: Vec<Span>,
    pub parameters: usize,
}

/// Why a run ended with no result.
pub(super) struct Stop {
    pub exit: Exit,
    pub span: Span,
    pub message: Text,
}

/// A function that is being evaluated, and the steps that it has left.
pub(super) struct Frame<'r> {
    pub function: usize,
    pub steps: std::slice::Iter<'r, Step>,
}

impl<'r> Frame<'r> {
    pub(super) fn new(routines: &'r [Routine], function: usize) -> Self {
        Self { function, steps: routines[function].steps.iter() }
    }
}

/// Evaluates the last function. With no recursion a function is never active twice, so each has
/// one set of `variables`. They keep their last values.
pub(super) fn evaluate(
    routines: &[Routine],
    arguments: Vec<f64>,
    variables: &mut [Vec<Option<f64>>],
    bounds: &Bounds,
) -> Result<f64, Stop> {
    let main = routines.len() - 1;
    let mut stack = arguments;
    pass_arguments(&mut stack, &mut variables[main][..routines[main].parameters]);
    let mut frames = vec![Frame::new(routines, main)];
    while let Some(frame) = frames.last_mut() {
        let own = &mut variables[frame.function];
        match *frame.steps.next().expect("every function returns") {
            Step::Number(value) => stack.push(value),
            Step::Load(slot) => {
                stack.push(own[slot].expect("a variable is assigned before its use"))
            }
            Step::Store(slot) => own[slot] = Some(pop(&mut stack)),
            Step::Negate => {
                let value = pop(&mut stack);
                stack.push(-value);
            }
            Step::Operate(operator, span) => {
                let right = pop(&mut stack);
                let left = pop(&mut stack);
                match operate(left, operator, right) {
                    Ok(value) => stack.push(value),
                    Err(message) => return Err(Stop { exit: Exit::Arithmetic, span, message }),
                }
            }
            Step::Call(callee, span) => {
                if let Some(message) = bounds.interruption() {
                    return Err(Stop { exit: Exit::SourceErrors, span, message });
                }
                let callee = callee as usize;
                pass_arguments(&mut stack, &mut variables[callee][..routines[callee].parameters]);
                frames.push(Frame::new(routines, callee));
            }
            Step::Return => {
                frames.pop();
            }
        }
    }
    Ok(pop(&mut stack))
}

fn pop(stack: &mut Vec<f64>) -> f64 {
    stack.pop().expect("an operand comes before its use")
}

/// The last argument is on top of the stack.
fn pass_arguments(stack: &mut Vec<f64>, parameters: &mut [Option<f64>]) {
    for parameter in parameters.iter_mut().rev() {
        *parameter = Some(pop(stack));
    }
}

fn operate(left: f64, operator: Operator, right: f64) -> Result<f64, Text> {
    let result = match operator {
        Operator::Add => left + right,
        Operator::Subtract => left - right,
        Operator::Multiply => left * right,
        Operator::Divide if right == 0.0 => {
            return Err(text!("division by zero", "división por cero"));
        }
        Operator::Divide => left / right,
    };
    if !result.is_finite() {
        return Err(text!(
            "overflow: the result is not finite",
            "desbordamiento: el resultado no es finito"
        ));
    }
    Ok(result)
}

/// The shortest form that reads back exactly, with no `.0`.
pub(super) fn show(value: f64) -> String {
    // Adding zero turns -0 into 0.
    (value + 0.0).to_string()
}
