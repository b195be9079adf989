//! The machine's inner loop: machine integers, doubles, short appends, cells and calls, when nothing goes wrong.

use super::{Frame, MAX_CALL_DEPTH, Machine};
use crate::compinterpreter::builtins::Builtin;
use crate::compinterpreter::bytecode::{Op, Routine};
use crate::compinterpreter::numbers::EXACT;
use crate::compinterpreter::types::{DOUBLE, INT, Operator};
use crate::compinterpreter::value::Absence;
use crate::compinterpreter::value::Value::{self, Bool, Char, Double, Int, Null, String, Vector};

const MAX_QUICK_PIECE: u32 = 256;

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
            Null(Absence::Failed) => break,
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
        free(place);
    }
    std::mem::forget(std::mem::replace(place, value));
}

#[cold]
#[inline(never)]
fn free(place: &mut Value) {
    *place = Value::NULL;
}

#[inline(always)]
fn as_double(value: &Value) -> Option<f64> {
    match *value {
        Double(number) => Some(number),
        Int(number) => Some(number as f64).filter(|number| number.abs() < EXACT),
        _ => None,
    }
}

/// The position in a vector. One that is negative or wraps comes out too large for any.
#[inline(always)]
fn position(index: i64, offset: i16) -> usize {
    usize::try_from(index.wrapping_add(offset.into()) as u64).unwrap_or(usize::MAX)
}

/// `left + right`, if it is a string that can grow in place by a piece that is surely short.
#[inline(never)]
fn extended(left: &Value, right: &Value) -> Option<Value> {
    let (String(length, buffer), Int(_) | Char(_) | String(..=MAX_QUICK_PIECE, _)) = (left, right)
    else {
        return None;
    };
    Some(String(right.with_text(|piece| buffer.extend(*length, piece))?, buffer.clone()))
}

impl Machine<'_> {
    /// Returns at the first instruction that it cannot do, or when the fuel is gone.
    #[inline(never)]
    pub(super) fn run_quickly(&mut self) {
        let code = &self.program.code[..];
        let (mut counter, mut fuel) = (self.counter, self.fuel);
        let base = self.frame().base;
        let mut window = &mut self.stack[base as usize..];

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
            ($counter:expr, $limit:expr, $target:expr, $skipped:expr) => {{
                let limit = $limit;
                let Int(number) = &mut register!($counter) else { break };
                let Some(next) = number.checked_add(1) else { break };
                *number = next;
                jump_if!(next < limit, $target);
                counter += usize::from($skipped);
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
                Op::Binary { operator: Operator::Add, to, left, right } => {
                    let Some(longer) = extended(&register!(left), &register!(right)) else { break };
                    register!(to) = longer;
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

                Op::Builtin { builtin: Builtin::Len, to, from } => {
                    let Vector(vector) = &register!(from) else { break };
                    let length = vector.cells.borrow().len();
                    set!(register!(to), Int(length as i64));
                }
                Op::GetCell { to, vector, index, offset } => {
                    let (at, Vector(vector)) = (position(int!(index), offset), &register!(vector))
                    else {
                        break;
                    };
                    let cells = vector.cells.borrow();
                    let Some(cell) = cells.get(at) else { break };
                    let number = match cell {
                        Int(number) => Some(*number),
                        // In `m[i][j]` the row need not pass through a register.
                        Vector(row)
                            if let Op::GetCell { to: same, vector, index, offset } =
                                code[counter + 1]
                                && (same, vector) == (to, to)
                                && let Int(index) = register!(index)
                                && let Some(&Int(number)) =
                                    row.cells.borrow().get(position(index, offset)) =>
                        {
                            counter += 1;
                            Some(number)
                        }
                        _ => None,
                    };
                    if let Some(number) = number {
                        drop(cells);
                        set!(register!(to), Int(number));
                    } else {
                        let value = cell.clone();
                        drop(cells);
                        put(&mut register!(to), value);
                    }
                }
                Op::SetCell { vector, index, offset, from } => {
                    let (at, Vector(vector)) = (position(int!(index), offset), &register!(vector))
                    else {
                        break;
                    };
                    let mut cells = vector.cells.borrow_mut();
                    let Some(cell) = cells.get_mut(at) else { break };
                    if let (Int(cell), Int(number)) = (&mut *cell, &register!(from)) {
                        *cell = *number;
                    } else if register!(from).type_of() == vector.element {
                        put(cell, register!(from).clone());
                    } else {
                        break;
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
                Op::Count { counter: register, limit, target, skipped } => {
                    count!(register, int!(limit), target, skipped)
                }
                Op::CountSmall { counter: register, limit, target } => {
                    count!(register, i64::from(limit), target, 2_u8)
                }

                Op::Omit { first, count } => {
                    window[first as usize..][..count as usize].fill(Null(Absence::Omitted))
                }
                Op::Call { function, window: offset } => {
                    let Routine { entry, registers } = self.program.functions[function as usize];
                    if (offset + registers) as usize > window.len()
                        || self.frames.len() > MAX_CALL_DEPTH
                    {
                        break;
                    }
                    let (base, return_to) =
                        (self.frames[self.frames.len() - 1].base + offset, counter as u32 + 1);
                    self.frames.push(Frame {
                        base,
                        registers,
                        return_to,
                        may_have_skipped_return: false,
                    });
                    window = &mut window[offset as usize..];
                    jump_if!(true, entry);
                }
                Op::Return { from } => {
                    let [.., caller, callee] = &self.frames[..] else {
                        unreachable!("only a function returns")
                    };
                    copy!(register!(0), register!(from));
                    // Left there, a finished call's strings and vectors would still count as in use.
                    for register in &mut window[1..callee.registers as usize] {
                        if is_on_heap(register) {
                            free(register);
                        }
                    }
                    counter = callee.return_to as usize;
                    window = &mut self.stack[caller.base as usize..];
                    self.frames.pop();
                    continue;
                }
                _ => break,
            }
            counter += 1;
        }
        (self.counter, self.fuel) = (counter, fuel);
    }
}
