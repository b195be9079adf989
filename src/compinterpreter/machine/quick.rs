//! The machine's inner loop: machine integers, doubles, short strings, cells and calls, when nothing
//! goes wrong.

use super::shortcuts::{Cell, Shortcut as S, WINDOW};
use super::{Frame, MAX_CALL_DEPTH, Machine};
use crate::compinterpreter::rules::outcomes::Outcomes;
use crate::compinterpreter::rules::types::{BOOL, INT};
use crate::compinterpreter::values::numbers::{EXACT, power};
use crate::compinterpreter::values::value::Absence;
use crate::compinterpreter::values::value::Value::{
    self, Bool, Char, Double, Int, Null, String, Vector,
};

/// Work on a longer string could outlast the run's bounds.
const SHORT: u32 = 256;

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

/// `$place = $source.clone()`, where `$source` may borrow from beside `$place` through `$guard`s.
macro_rules! copy {
    ($place:expr, $source:expr $(, $guard:ident)*) => {
        match $source {
            Int(number) => { $(drop($guard);)* set!($place, Int(number)) }
            // This makes the test for an int come first, ahead of a table for the rest.
            _ if { std::hint::cold_path(); false } => break,
            Double(number) => { $(drop($guard);)* set!($place, Double(number)) }
            Char(character) => { $(drop($guard);)* set!($place, Char(character)) }
            Bool(truth) => { $(drop($guard);)* set!($place, Bool(truth)) }
            Vector(ref vector) => {
                let vector = vector.clone();
                $(drop($guard);)*
                set!($place, Vector(vector))
            }
            String(length, ref buffer) => {
                let buffer = buffer.clone();
                $(drop($guard);)*
                match &mut $place {
                    String(old_length, old) => (*old_length, *old) = (length, buffer),
                    other => put(other, String(length, buffer)),
                }
            }
            Null(Absence::Failed) => break,
            ref other => {
                let value = other.clone();
                $(drop($guard);)*
                $place = value;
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
fn is_exact(number: i64) -> bool {
    number.unsigned_abs() < EXACT as u64
}

#[inline(always)]
fn as_double(value: &Value) -> Option<f64> {
    match *value {
        Double(number) => Some(number),
        Int(number) if is_exact(number) => Some(number as f64),
        _ => None,
    }
}

/// For a positive divisor. The most usual one needs no division.
#[inline(always)]
fn remainder(dividend: i64, divisor: i64) -> i64 {
    if divisor == 2 { dividend % 2 } else { dividend % divisor }
}

/// Below 2^53, a quotient of doubles never rounds up to an integer, so this is its whole part too.
#[inline(always)]
fn quotient(dividend: i64, divisor: i64) -> Option<i64> {
    match divisor {
        _ if !is_exact(dividend) => None,
        2 => Some(dividend / 2),
        _ => dividend.checked_div(divisor),
    }
}

/// The position in a vector. One that is negative or wraps comes out too large for any.
#[inline(always)]
fn position(index: i64, offset: i16) -> usize {
    usize::try_from(index.wrapping_add(offset.into()) as u64).unwrap_or(usize::MAX)
}

/// `left + right`, if it is a string that can grow in place by a short piece.
#[inline(never)]
fn extended(left: &Value, right: &Value) -> Option<Value> {
    let (String(length, buffer), Int(_) | Char(_) | String(..=SHORT, _)) = (left, right) else {
        return None;
    };
    Some(String(right.with_text(|piece| buffer.extend(*length, piece))?, buffer.clone()))
}

/// For the less usual pairs of types.
#[inline(never)]
fn holds(when: Outcomes, left: &Value, right: &Value) -> Option<bool> {
    Some(match (left, right) {
        (Char(left), Char(right)) => when.hold_for(left, right),
        (Bool(left), Bool(right)) => when.hold_for(left, right),
        (String(length @ ..=SHORT, left), String(other, right)) => {
            when.include(left.order(*length, right, *other).into())
        }
        _ => when.hold_for(as_double(left)?, as_double(right)?),
    })
}

impl Machine<'_> {
    /// Returns at the first instruction that it cannot do, or when the fuel is gone.
    #[inline(never)]
    pub(super) fn run_quickly(&mut self) {
        let code = &self.shortcuts.code[..];
        let (mut counter, mut fuel) = (self.counter, self.fuel);
        let mut base = self.frames[self.frames.len() - 1].base as usize;
        let mut window: &mut [Value; WINDOW] =
            self.stack[base..].first_chunk_mut().expect("room for a window");

        macro_rules! register {
            ($register:expr) => {
                window[usize::from($register)]
            };
        }
        macro_rules! sure {
            ($option:expr) => {{
                let Some(value) = $option else { break };
                value
            }};
        }
        macro_rules! of_type {
            ($variant:ident, $value:expr) => {{
                let $variant(inner) = $value else { break };
                inner
            }};
        }
        macro_rules! int {
            ($register:expr) => {
                of_type!(Int, register!($register))
            };
        }
        macro_rules! divisor {
            ($register:expr) => {
                sure!(Some(int!($register)).filter(|divisor| *divisor > 0 && is_exact(*divisor)))
            };
        }
        macro_rules! double {
            ($register:expr) => {
                sure!(as_double(&register!($register)))
            };
        }
        macro_rules! cells {
            ($cell:expr) => {{
                let Cell { vector, is_global, .. } = $cell;
                let holder = if is_global {
                    &self.globals[vector as usize]
                } else {
                    &register!(vector as u8)
                };
                of_type!(Vector, holder)
            }};
        }
        // Each of these ends a shortcut, which has done that many `$more` instructions.
        macro_rules! give_int {
            ($to:expr, $result:expr $(, $more:expr)?) => {{
                set!(register!($to), Int(sure!($result)));
                $(counter += $more;)?
            }};
        }
        macro_rules! give_double {
            ($to:expr, $result:expr $(, $more:expr)?) => {{
                set!(register!($to), Double(sure!(Some::<f64>($result).filter(|result| result.is_finite()))));
                $(counter += $more;)?
            }};
        }
        macro_rules! set_cell {
            ($cell:expr, $element:expr, $variant:ident($value:expr)) => {{
                let (at, vector) = (position(int!($cell.index), $cell.offset), cells!($cell));
                let mut cells = vector.cells.borrow_mut();
                set!(
                    *sure!(cells.get_mut(at).filter(|_| vector.element == $element)),
                    $variant($value)
                );
                counter += 1;
            }};
        }
        macro_rules! jump_if {
            ($is_taken:expr, $target:expr $(, $more:expr)?) => {{
                if $is_taken {
                    (counter, fuel) = ($target as usize, fuel - 1);
                    if fuel == 0 {
                        break;
                    }
                    continue;
                }
                $(counter += $more;)?
            }};
        }
        macro_rules! step_and_branch {
            ($when:expr, $register:expr, $step:expr, $limit:expr, $target:expr, $more:expr) => {{
                let (step, limit): (i64, i64) = ($step, $limit);
                let number = of_type!(Int, &mut register!($register));
                *number = sure!(number.checked_add(step));
                jump_if!($when.hold_for(*number, limit), $target, $more)
            }};
        }
        macro_rules! leave_call {
            () => {{
                let [.., caller, callee] = &self.frames[..] else {
                    unreachable!("only a function returns")
                };
                // Left there, a finished call's strings and vectors would still count as in use.
                for register in &mut self.stack[base + 1..base + callee.registers as usize] {
                    if is_on_heap(register) {
                        free(register);
                    }
                }
                (counter, base) = (callee.return_to as usize, caller.base as usize);
                window = self.stack[base..].first_chunk_mut().expect("room for a window");
                self.frames.pop();
                continue;
            }};
        }

        if fuel == 0 {
            return;
        }
        loop {
            match code[counter] {
                S::None => break,
                S::Move(to, from) => copy!(register!(to), register!(from)),
                S::Int(to, value) => set!(register!(to), Int(value)),
                S::Double(to, value) => set!(register!(to), Double(value)),
                S::Bool(to, value) => set!(register!(to), Bool(value)),
                S::Char(to, value) => set!(register!(to), Char(value)),
                S::Null(to, why) => set!(register!(to), Null(why)),
                S::Constant(to, index) => {
                    copy!(register!(to), *sure!(&self.constants[index as usize]))
                }
                S::GetGlobal(to, global) => copy!(register!(to), self.globals[global as usize]),
                S::SetGlobal(global, from) => copy!(self.globals[global as usize], register!(from)),
                S::Record(symbol, from) => {
                    copy!(*sure!(&mut self.recorded[symbol as usize]), register!(from))
                }
                S::AddToGlobal(global, step) => {
                    let number = of_type!(Int, &mut self.globals[global as usize]);
                    *number = sure!(number.checked_add(step.into()));
                    counter += 2;
                }

                S::AddInts(to, left, right) => give_int!(to, int!(left).checked_add(int!(right))),
                S::SubtractInts(to, left, right) => {
                    give_int!(to, int!(left).checked_sub(int!(right)))
                }
                S::MultiplyInts(to, left, right) => {
                    give_int!(to, int!(left).checked_mul(int!(right)))
                }
                S::AddSmall(to, left, right) => give_int!(to, int!(left).checked_add(right.into())),
                S::MultiplySmall(to, left, right) => {
                    give_int!(to, int!(left).checked_mul(right.into()))
                }
                S::Scale(to, left, right) => give_int!(to, int!(left).checked_mul(right), 1),
                S::SquareInt(to, from) => give_int!(to, int!(from).checked_pow(2), 1),
                S::IntQuotient(to, left, right) => {
                    give_int!(to, quotient(int!(left), divisor!(right)), 1)
                }
                S::IntQuotientSmall(to, left, right) => {
                    give_int!(to, quotient(int!(left), right), 2)
                }
                S::IntRemainder(to, left, right) => {
                    give_int!(to, Some(remainder(int!(left), divisor!(right))), 1)
                }
                S::IntRemainderSmall(to, left, right) => {
                    give_int!(to, Some(remainder(int!(left), right.into())), 1)
                }
                S::RemainderSmall(to, left, right) => {
                    give_double!(to, remainder(int!(left), right.into()) as f64)
                }

                S::Add(to, left, right) => give_double!(to, double!(left) + double!(right)),
                S::Subtract(to, left, right) => give_double!(to, double!(left) - double!(right)),
                S::Multiply(to, left, right) => give_double!(to, double!(left) * double!(right)),
                S::Divide(to, left, right) => give_double!(to, double!(left) / double!(right)),
                S::Remainder(to, left, right) => match (&register!(left), &register!(right)) {
                    (&Int(left), &Int(right @ 1..)) => give_double!(to, (left % right) as f64),
                    _ => give_double!(to, double!(left) % double!(right)),
                },
                S::Power(to, left, right) => give_double!(to, power(double!(left), double!(right))),
                S::AddConstant(to, left, right) => give_double!(to, double!(left) + right, 1),
                S::MultiplyConstant(to, left, right) => give_double!(to, double!(left) * right, 1),
                S::DivideConstant(to, left, right) => give_double!(to, double!(left) / right, 1),
                S::Square(to, from) => give_double!(to, power(double!(from), 2.0), 1),
                S::SquareRoot(to, from) => give_double!(to, double!(from).sqrt(), 1),

                S::Append(to, left, right) => {
                    register!(to) = sure!(extended(&register!(left), &register!(right)))
                }
                S::Negate(to, from) => match register!(from) {
                    Double(number) => set!(register!(to), Double(-number)),
                    _ => give_int!(to, int!(from).checked_neg()),
                },
                S::CastToInt(to, from) if let Char(character) = register!(from) => {
                    set!(register!(to), Int(u32::from(character).into()))
                }
                S::ToInt(to, from) | S::CastToInt(to, from) => {
                    give_int!(to, Some(double!(from) as i64).filter(|whole| is_exact(*whole)))
                }
                S::ToDouble(to, from) => give_double!(to, double!(from)),
                S::ToChar(to, from) => set!(
                    register!(to),
                    Char(sure!(u32::try_from(int!(from)).ok().and_then(char::from_u32)))
                ),
                S::Len(to, from) => {
                    let length = match &register!(from) {
                        String(length @ ..=SHORT, buffer) => buffer.characters_in(*length),
                        other => of_type!(Vector, other).cells.borrow().len(),
                    };
                    set!(register!(to), Int(length as i64));
                }

                S::GetCell(to, cell) => {
                    let (at, cells) =
                        (position(int!(cell.index), cell.offset), cells!(cell).cells.borrow());
                    copy!(register!(to), *sure!(cells.get(at)), cells);
                }
                S::GetCellOfRow(to, row, column, offset) => {
                    let rows = cells!(row).cells.borrow();
                    let cells =
                        of_type!(Vector, sure!(rows.get(position(int!(row.index), row.offset))))
                            .cells
                            .borrow();
                    copy!(
                        register!(to),
                        *sure!(cells.get(position(int!(column), offset))),
                        cells,
                        rows
                    );
                    counter += 1;
                }
                S::SetCell(cell, from) => {
                    let (at, vector) = (position(int!(cell.index), cell.offset), cells!(cell));
                    let mut cells = vector.cells.borrow_mut();
                    match (sure!(cells.get_mut(at)), &register!(from)) {
                        (Int(cell), Int(number)) => *cell = *number,
                        (Double(cell), Double(number)) => *cell = *number,
                        (Bool(cell), Bool(truth)) => *cell = *truth,
                        (cell, value) if value.type_of() == vector.element => *cell = value.clone(),
                        _ => break,
                    }
                }

                S::SetCellToBool(cell, truth) => set_cell!(cell, BOOL, Bool(truth)),
                S::SetCellToInt(cell, number) => set_cell!(cell, INT, Int(number.into())),

                S::Jump(target) => jump_if!(true, target),
                S::JumpIf(when, condition, target) => {
                    jump_if!(of_type!(Bool, register!(condition)) == when, target)
                }
                S::Branch(when, left, right, target) => match (&register!(left), &register!(right))
                {
                    (Int(left), Int(right)) => jump_if!(when.hold_for(left, right), target),
                    (Double(left), Double(right)) => jump_if!(when.hold_for(left, right), target),
                    (left, right) => jump_if!(sure!(holds(when, left, right)), target),
                },
                S::BranchSmall(when, left, right, target) => match register!(left) {
                    Int(left) => jump_if!(when.hold_for(left, right.into()), target),
                    _ => jump_if!(when.hold_for(double!(left), right.into()), target),
                },
                S::BranchChar(when, left, right, target) => {
                    jump_if!(when.hold_for(of_type!(Char, register!(left)), right), target, 1)
                }
                S::BranchDouble(when, left, right, target) => {
                    jump_if!(when.hold_for(double!(left), right), target, 1)
                }
                S::BranchRemainder(when, left, right, other, target) => {
                    jump_if!(
                        when.hold_for(remainder(int!(left), divisor!(right)), other.into()),
                        target,
                        1
                    )
                }
                S::BranchRemainderSmall(when, left, right, other, target) => {
                    jump_if!(
                        when.hold_for(remainder(int!(left), right.into()), other.into()),
                        target,
                        1
                    )
                }
                S::BranchGlobal(when, left, global, target) => {
                    jump_if!(
                        when.hold_for(int!(left), of_type!(Int, self.globals[global as usize])),
                        target,
                        1
                    )
                }
                S::BranchCell(when, left, cell, target) => {
                    let at = position(int!(cell.index), cell.offset);
                    let is_taken = match (&register!(left), cells!(cell).cells.borrow().get(at)) {
                        (Int(left), Some(Int(right))) => when.hold_for(left, right),
                        (left, right) => sure!(holds(when, left, sure!(right))),
                    };
                    jump_if!(is_taken, target, 1)
                }
                S::JumpIfCell(when, cell, target) => {
                    let at = position(int!(cell.index), cell.offset);
                    let Some(&Bool(truth)) = cells!(cell).cells.borrow().get(at) else { break };
                    jump_if!(truth == when, target, 1)
                }
                S::StepBranch(when, number, step, limit, more, target) => step_and_branch!(
                    when,
                    number,
                    step.into(),
                    int!(limit),
                    target,
                    usize::from(more)
                ),
                S::AddBranch(when, number, step, limit, more, target) => step_and_branch!(
                    when,
                    number,
                    int!(step),
                    int!(limit),
                    target,
                    usize::from(more)
                ),
                S::StepBranchSmall(when, number, step, limit, target) => {
                    step_and_branch!(when, number, step.into(), limit.into(), target, 1)
                }
                S::Switch(subject, table) => {
                    let table = &self.shortcuts.tables[table as usize];
                    let value = if let Char(character) = register!(subject) {
                        u32::from(character).into()
                    } else {
                        int!(subject)
                    };
                    let target = table.targets.get(position(value.wrapping_sub(table.least), 0));
                    jump_if!(true, *target.unwrap_or(&table.otherwise));
                }

                S::Omit(first, count) => {
                    self.stack[base + first as usize..][..count as usize]
                        .fill(Null(Absence::Omitted));
                    window = self.stack[base..].first_chunk_mut().expect("room for a window");
                }
                S::JumpIfGiven(argument, target) => {
                    jump_if!(!matches!(register!(argument), Null(Absence::Omitted)), target)
                }
                S::Call(callee, offset) => {
                    let (registers, return_to) = (callee.registers, counter as u32 + 1);
                    base += offset as usize;
                    let room = self.stack.get_mut(base..base + registers as usize + WINDOW);
                    window = sure!(
                        room.and_then(<[_]>::first_chunk_mut)
                            .filter(|_| self.frames.len() <= MAX_CALL_DEPTH)
                    );
                    self.frames.push(Frame {
                        base: base as u32,
                        registers,
                        return_to,
                        may_have_skipped_return: false,
                    });
                    jump_if!(true, callee.entry);
                }
                S::Return(from) => {
                    copy!(window[0], register!(from));
                    leave_call!();
                }
                S::ReturnNothing => {
                    set!(window[0], Null(Absence::Plain));
                    leave_call!();
                }
            }
            counter += 1;
        }
        (self.counter, self.fuel) = (counter, fuel);
    }
}
