//! Evaluates checked functions, with its own stack so that no chain of calls is too long.

use crate::diagnostic::{Text, text};
use crate::execution::{Bounds, Exit};
use crate::source::Span;

/// In postfix order.
#[derive(Clone, Copy)]
pub(super) enum Step {
    Number(f64),
    Load(usize),
    Store(usize),
    Negate,
    Operate(u8, Span),
    Call(u32, Span),
    Return,
}

#[derive(Default)]
pub(super) struct Routine {
    pub steps: Vec<Step>,
    /// The first mention of each, by slot. The parameters come first.
    pub variables: Vec<Span>,
    pub parameters: usize,
}

pub(super) struct Stop {
    pub exit: Exit,
    pub span: Span,
    pub message: Text,
}

/// With no recursion a function is never active twice, so each has one set of `variables`. They
/// keep their last values.
pub(super) fn evaluate(
    routines: &[Routine],
    arguments: Vec<f64>,
    variables: &mut [Vec<Option<f64>>],
    bounds: &Bounds,
) -> Result<f64, Stop> {
    let mut operands = arguments;
    let mut calls = Vec::new();
    let mut entering = Some(routines.len() - 1);
    loop {
        if let Some(index) = entering.take() {
            let given = operands.drain(operands.len() - routines[index].parameters..);
            variables[index].iter_mut().zip(given).for_each(|(slot, value)| *slot = Some(value));
            calls.push((index, routines[index].steps.iter()));
        }
        let mut pop = || operands.pop().expect("an operand comes before its use");
        let Some((index, steps)) = calls.last_mut() else { return Ok(pop()) };
        let value = match *steps.next().expect("every function returns") {
            Step::Number(value) => value,
            Step::Load(slot) => {
                variables[*index][slot].expect("a variable is assigned before its use")
            }
            Step::Negate => -pop(),
            Step::Operate(sign, span) => {
                let (right, left) = (pop(), pop());
                operate(left, sign, right).map_err(|message| Stop {
                    exit: Exit::Arithmetic,
                    span,
                    message,
                })?
            }
            Step::Store(slot) => {
                variables[*index][slot] = Some(pop());
                continue;
            }
            Step::Call(callee, span) => {
                if let Some(message) = bounds.interruption() {
                    return Err(Stop { exit: Exit::SourceErrors, span, message });
                }
                entering = Some(callee as usize);
                continue;
            }
            Step::Return => {
                calls.pop();
                continue;
            }
        };
        operands.push(value);
    }
}

fn operate(left: f64, sign: u8, right: f64) -> Result<f64, Text> {
    let result = match sign {
        b'+' => left + right,
        b'-' => left - right,
        b'*' => left * right,
        _ if right == 0.0 => return Err(text!("division by zero", "división por cero")),
        _ => left / right,
    };
    if result.is_finite() {
        Ok(result)
    } else {
        Err(text!(
            "overflow: the result is not finite",
            "desbordamiento: el resultado no es finito"
        ))
    }
}

/// The shortest form that reads back exactly, with no `.0` and no sign on zero.
pub(super) fn show(value: f64) -> String {
    (value + 0.0).to_string()
}
