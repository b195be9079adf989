//! Values that live on the heap. Each is charged against the run's memory before it is made.

use std::cell::{Cell, Ref, RefCell};
use std::rc::Rc;

use num_bigint::BigInt;

use super::fault::Fault;
use super::types::Type;
use super::value::Value;

pub(super) const MAX_INTEGER_BITS: u64 = 1 << 20;
pub(super) const MAX_STRING_BYTES: usize = 64 << 20;
pub(super) const MAX_CELLS: usize = 20_000_000;

/// Roughly what the allocator, the counts and the header add to each object.
const OVERHEAD: usize = 96;

thread_local! {
    /// What the run on this thread may still allocate. Values never leave their thread.
    static BYTES_LEFT: Cell<usize> = const { Cell::new(0) };
}

/// Call it before a run, when no values exist.
pub(super) fn allow(bytes: usize) {
    BYTES_LEFT.set(bytes);
}

/// Memory in use, which is given back when this is dropped.
#[derive(Default)]
pub(super) struct Charge(Cell<usize>);

impl Charge {
    fn of(bytes: usize) -> Result<Self, Fault> {
        let charge = Self::default();
        charge.add(bytes + OVERHEAD).map(|()| charge)
    }

    pub(super) fn add(&self, bytes: usize) -> Result<(), Fault> {
        BYTES_LEFT.set(BYTES_LEFT.get().checked_sub(bytes).ok_or(Fault::OutOfMemory)?);
        self.0.set(self.0.get() + bytes);
        Ok(())
    }
}

impl Drop for Charge {
    fn drop(&mut self) {
        BYTES_LEFT.set(BYTES_LEFT.get() + self.0.get());
    }
}

/// An integer that does not fit in 64 bits.
pub(super) struct Big {
    pub number: BigInt,
    _charge: Charge,
}

pub(super) fn integer(number: BigInt) -> Result<Value, Fault> {
    match i64::try_from(&number) {
        Ok(small) => Ok(Value::Int(small)),
        Err(_) if number.bits() > MAX_INTEGER_BITS => Err(Fault::IntegerTooLarge),
        Err(_) => {
            Ok(Value::Big(Big { _charge: Charge::of(number.bits() as usize / 8)?, number }.into()))
        }
    }
}

pub(super) struct Vector {
    pub element: Type,
    pub cells: RefCell<Box<[Value]>>,
    _charge: Charge,
}

pub(super) fn vector(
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

/// A string is the first so many bytes of a buffer. Buffers only grow, so the longest string in
/// one can be extended in place without changing the others, and building a string is linear.
pub(super) struct Buffer {
    text: RefCell<String>,
    characters: Cell<usize>,
    charge: Charge,
}

impl Buffer {
    pub(super) fn prefix(&self, length: u32) -> Ref<'_, str> {
        Ref::map(self.text.borrow(), |text| &text[..length as usize])
    }

    /// Adds to the string of this `length` in place, if it can, and gives the new length.
    #[inline]
    pub(super) fn extend(&self, length: u32, piece: &str) -> Option<u32> {
        let (mut text, total) = (self.text.try_borrow_mut().ok()?, length as usize + piece.len());
        // A longer piece costs as much to add as a copy does, and would bloat a short string's buffer.
        if text.len() != length as usize || piece.len() > text.len() || total > MAX_STRING_BYTES {
            return None;
        }
        if total > text.capacity() {
            self.charge.add(2 * total - text.capacity()).ok()?;
            text.reserve_exact(total + piece.len());
        }
        text.push_str(piece);
        let added = if piece.is_ascii() { piece.len() } else { piece.chars().count() };
        self.characters.set(self.characters.get() + added);
        Some(total as u32)
    }

    pub(super) fn characters_in(&self, length: u32) -> usize {
        match self.text.borrow().len() {
            all if all == length as usize => self.characters.get(),
            all if all == self.characters.get() => length as usize,
            _ => self.prefix(length).chars().count(),
        }
    }
}

pub(super) fn string(pieces: &[&str]) -> Result<Value, Fault> {
    let length = pieces.iter().map(|piece| piece.len()).sum();
    if length > MAX_STRING_BYTES {
        return Err(Fault::StringTooLong);
    }
    let (charge, text) = (Charge::of(length)?, pieces.concat());
    let buffer = Buffer { characters: text.chars().count().into(), text: text.into(), charge };
    Ok(Value::String(length as u32, buffer.into()))
}

pub(super) fn append(length: u32, buffer: &Rc<Buffer>, piece: &str) -> Result<Value, Fault> {
    match buffer.extend(length, piece) {
        Some(total) => Ok(Value::String(total, Rc::clone(buffer))),
        None => string(&[&buffer.prefix(length), piece]),
    }
}
