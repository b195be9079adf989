//! The machine's inner loop: machine integers, doubles, cells and calls, when nothing goes wrong.

use super::{Frame, MAX_CALL_DEPTH, Machine};
use crate::compinterpreter::bytecode::Op;
use crate::compinterpreter::numbers::EXACT;
use crate::compinterpreter::types::{DOUBLE, INT, Operator};
use crate::compinterpreter::value::Value::{self, Bool, Char, Double, Int, Null, Vector};

/// Most registers keep their type, and then only the number has to be written.
macro_rules! set {
    ($place:expr, $variant:ident($value:expr)) => {{
        let value = $value;
        match &mut $place {
            $variant(old) => *old = value,
            other => put(other, $variant(value)),
        }
    }};
}

/// `$place = $source.clone()`, where `$source` may borrow from beside `$place`.
macro_rules! copy {
    ($place:expr, $source:expr) => {
        match $source {
            Int(number) => set!($place, Int(number)),
            Double(number) => set!($place, Double(number)),
            ref other => {
                let value = other.clone();
                put(&mut $place, value)
            }
        }
    };
}

#[inline(always)]
fn is_on_heap(value: &Value) -> bool {
    !matches!(value, Int(_) | Double(_) | Bool(_) | Char(_) | Null(_))
}

/// An assignment that calls no destructor where there is nothing to free.
#[inline(always)]
fn put(place: &mut Value, value: Value) {
    if is_on_heap(place) {
        *place = value
    } else {
        std::mem::forget(std::mem::replace(place, value))
    }
}

#[inline(always)]
fn as_double(value: &Value) -> Option<f64> {
    match *value {
        Double(number) => Some(number),
        Int(number) => Some(number as f64).filter(|number| number.abs() < EXACT),
        _ => None,
    }
}

impl Machine<'_> {
    /// Returns at the first instruction that it cannot do, or when the fuel is gone.
    #[inline(never)]
    pub(super) fn run_quickly(&mut self) {
        let code = &self.program.code[..];
        let (mut counter, mut fuel) = (self.counter, self.fuel);
        let mut window = &mut self.stack[self.frame.base as usize..];

        macro_rules! register {
            ($register:expr) => {
                window[$register as usize]
            };
        }
        macro_rules! int {
            ($register:expr) => {{
                let Int(number) = register!($register) else { break };
                number
            }};
        }
        macro_rules! checked {
            ($to:expr, $result:expr) => {{
                let Some(number) = $result else { break };
                set!(register!($to), Int(number))
            }};
        }
        macro_rules! jump_if {
            ($is_taken:expr, $target:expr) => {
                if $is_taken {
                    (counter, fuel) = ($target as usize, fuel - 1);
                    if fuel == 0 {
                        break;
                    }
                    continue;
                }
            };
        }
        macro_rules! count {
            ($counter:expr, $limit:expr, $target:expr) => {{
                let limit = $limit;
                let Int(number) = &mut register!($counter) else { break };
                let Some(next) = number.checked_add(1) else { break };
                *number = next;
                jump_if!(next < limit, $target);
                counter += 2;
            }};
        }

        if fuel == 0 {
            return;
        }
        loop {
            match code[counter] {
                Op::Move { to, from } => copy!(register!(to), register!(from)),
                Op::Int { to, value } => set!(register!(to), Int(value)),
                Op::Double { to, value } => set!(register!(to), Double(value)),
                Op::Bool { to, value } => set!(register!(to), Bool(value)),
                Op::Null { to, why } => set!(register!(to), Null(why)),
                Op::Constant { to, index } => {
                    let Some(constant) = &self.constants[index as usize] else { break };
                    put(&mut register!(to), constant.clone());
                }
                Op::GetGlobal { to, global } => copy!(register!(to), self.globals[global as usize]),
                Op::SetGlobal { global, from } => {
                    copy!(self.globals[global as usize], register!(from))
                }

                Op::AddInts { to, left, right } => {
                    checked!(to, int!(left).checked_add(int!(right)))
                }
                Op::SubtractInts { to, left, right } => {
                    checked!(to, int!(left).checked_sub(int!(right)))
                }
                Op::MultiplyInts { to, left, right } => {
                    checked!(to, int!(left).checked_mul(int!(right)))
                }
                Op::AddSmall { to, left, right } => {
                    checked!(to, int!(left).checked_add(right.into()))
                }
                Op::MultiplySmall { to, left, right } => {
                    checked!(to, int!(left).checked_mul(right.into()))
                }
                Op::RemainderSmall { to, left, right: right @ 1.. } => {
                    set!(register!(to), Double((int!(left) % i64::from(right)) as f64));
                }
                Op::OnNumbers { operator, to, left, right } => {
                    let (Some(a), Some(b)) =
                        (as_double(&register!(left)), as_double(&register!(right)))
                    else {
                        break;
                    };
                    let result = match operator {
                        Operator::Add => a + b,
                        Operator::Subtract => a - b,
                        Operator::Multiply => a * b,
                        Operator::Divide => a / b,
                        Operator::Remainder if b >= 1.0 => (int!(left) % int!(right)) as f64,
                        _ => break,
                    };
                    if !result.is_finite() {
                        break;
                    }
                    set!(register!(to), Double(result));
                }
                Op::Convert { target, to, from } | Op::Cast { target, to, from } => {
                    match (&register!(from), target) {
                        (&Int(number), DOUBLE) => set!(register!(to), Double(number as f64)),
                        (&Double(number), INT) if number.abs() < EXACT => {
                            set!(register!(to), Int(number as i64))
                        }
                        _ => break,
                    }
                }

                Op::GetCell { to, vector, index } => {
                    let (at, Vector(vector)) = (int!(index), &register!(vector)) else { break };
                    let cells = vector.cells.borrow();
                    match cells.get(at as usize) {
                        Some(&Int(number)) => {
                            drop(cells);
                            set!(register!(to), Int(number));
                        }
                        Some(Vector(row)) => {
                            let row = row.clone();
                            drop(cells);
                            set!(register!(to), Vector(row));
                        }
                        Some(other) => {
                            let value = other.clone();
                            drop(cells);
                            put(&mut register!(to), value);
                        }
                        None => break,
                    }
                }
                Op::SetCell { vector, index, from } => {
                    let (at, Vector(vector)) = (int!(index), &register!(vector)) else { break };
                    match (vector.cells.borrow_mut().get_mut(at as usize), &register!(from)) {
                        (Some(Int(cell)), Int(number)) => *cell = *number,
                        (Some(cell), value) if value.type_of() == vector.element => {
                            put(cell, value.clone())
                        }
                        _ => break,
                    }
                }

                Op::Jump { target } => jump_if!(true, target),
                Op::JumpIf { when, condition, target } => {
                    let Bool(truth) = register!(condition) else { break };
                    jump_if!(truth == when, target);
                }
                Op::Branch { when, left, right, target } => {
                    match (&register!(left), &register!(right)) {
                        (Int(left), Int(right)) => jump_if!(when.hold_for(left, right), target),
                        (Double(left), Double(right)) => {
                            jump_if!(when.hold_for(left, right), target)
                        }
                        (Char(left), Char(right)) => jump_if!(when.hold_for(left, right), target),
                        _ => break,
                    }
                }
                Op::BranchSmall { when, left, right, target } => match register!(left) {
                    Int(left) => jump_if!(when.hold_for(left, right.into()), target),
                    Double(left) => jump_if!(when.hold_for(left, right.into()), target),
                    _ => break,
                },
                Op::Count { counter: register, limit, target } => {
                    count!(register, int!(limit), target)
                }
                Op::CountSmall { counter: register, limit, target } => {
                    count!(register, i64::from(limit), target)
                }

                Op::Call { function, window: offset } => {
                    let callee = self.program.functions[function as usize];
                    if (offset + callee.registers) as usize > window.len()
                        || self.callers.len() >= MAX_CALL_DEPTH
                    {
                        break;
                    }
                    self.callers.push(self.frame);
                    self.frame = Frame {
                        base: self.frame.base + offset,
                        registers: callee.registers,
                        return_to: counter as u32 + 1,
                        may_have_skipped_return: false,
                    };
                    window = &mut window[offset as usize..];
                    jump_if!(true, callee.entry);
                }
                Op::Return { from } => {
                    copy!(register!(0), register!(from));
                    // Left there, a finished call's strings and vectors would still count as in use.
                    for register in window[1..self.frame.registers as usize]
                        .iter_mut()
                        .filter(|value| is_on_heap(value))
                    {
                        *register = Value::NULL;
                    }
                    counter = self.frame.return_to as usize;
                    self.frame = self.callers.pop().expect("only a function returns");
                    window = &mut self.stack[self.frame.base as usize..];
                    continue;
                }
                _ => break,
            }
            counter += 1;
        }
        (self.counter, self.fuel) = (counter, fuel);
    }
}
