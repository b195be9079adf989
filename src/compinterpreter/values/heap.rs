//! Makes the values that live on the heap. Each is charged against the run's memory before it is made.

use std::cell::RefCell;
use std::rc::Rc;

use num_bigint::BigInt;

use super::buffer::Buffer;
use super::memory::Charge;
use super::value::{Big, Value, Vector};
use crate::compinterpreter::rules::fault::Fault;
use crate::compinterpreter::rules::limits::{MAX_CELLS, MAX_INTEGER_BITS, MAX_STRING_BYTES};
use crate::compinterpreter::rules::types::Type;

pub(crate) fn integer(number: BigInt) -> Result<Value, Fault> {
    match i64::try_from(&number) {
        Ok(small) => Ok(Value::Int(small)),
        Err(_) if number.bits() > MAX_INTEGER_BITS => Err(Fault::IntegerTooLarge),
        Err(_) => {
            Ok(Value::Big(Big { _charge: Charge::of(number.bits() as usize / 8)?, number }.into()))
        }
    }
}

pub(crate) fn vector(
    element: Type,
    length: usize,
    mut cell: impl FnMut(usize) -> Result<Value, Fault>,
) -> Result<Value, Fault> {
    if length > MAX_CELLS {
        return Err(Fault::VectorTooLong);
    }
    let _charge = Charge::of(length * size_of::<Value>())?;
    let mut cells = Vec::new();
    cells.try_reserve_exact(length).map_err(|_| Fault::OutOfMemory)?;
    for index in 0..length {
        cells.push(cell(index)?);
    }
    Ok(Value::Vector(Vector { element, cells: RefCell::new(cells.into()), _charge }.into()))
}

pub(crate) fn string(pieces: &[&str]) -> Result<Value, Fault> {
    let length = pieces.iter().map(|piece| piece.len()).sum();
    if length > MAX_STRING_BYTES {
        return Err(Fault::StringTooLong);
    }
    let charge = Charge::of(length)?;
    Ok(Value::String(length as u32, Buffer::new(pieces.concat(), charge).into()))
}

pub(crate) fn append(length: u32, buffer: &Rc<Buffer>, piece: &str) -> Result<Value, Fault> {
    match buffer.extend(length, piece) {
        Some(total) => Ok(Value::String(total, Rc::clone(buffer))),
        None => string(&[&buffer.prefix(length), piece]),
    }
}
