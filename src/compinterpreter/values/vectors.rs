//! Making vectors, and finding their cells.

use super::heap::Heap;
use super::packed::Packed;
use super::value::Value;
use crate::compinterpreter::rules::fault::Fault;
use crate::compinterpreter::rules::limits::MAX_CELLS;
use crate::compinterpreter::rules::types::{ANY, MAX_DIMENSIONS, Type};
use crate::source::excerpt;

impl Heap {
    /// A vector of these items, each converted to the type `cell`. For `ANY`, the items decide it.
    pub(crate) fn list(
        &mut self,
        mut cell: Type,
        items: impl ExactSizeIterator<Item = Packed> + Clone,
    ) -> Result<Value, Fault> {
        if cell == ANY {
            cell = Type::of_items(items.clone().map(|item| item.unpack().type_of()));
        }
        if cell.dimensions == MAX_DIMENSIONS {
            return Err(Fault::TooManyDimensions);
        }
        let id = self.new_cells(items.len())?;
        for (position, item) in items.enumerate() {
            let fits = item.unpack().type_of() == cell;
            let converted = if fits { item } else { self.convert(item.unpack(), cell)?.pack() };
            self.cells_mut(id)[position] = converted;
        }
        Ok(Value::Vector(id, cell))
    }

    /// A vector with one size for each dimension, and null in each cell.
    pub(crate) fn new_vector(
        &mut self,
        cell: Type,
        mut sizes: impl Iterator<Item = Packed>,
    ) -> Result<Value, Fault> {
        let length = self.length_from(sizes.next().expect("a size or two").unpack())?;
        let Some(columns) = sizes.next() else {
            return Ok(Value::Vector(self.new_cells(length)?, cell));
        };
        let columns = self.length_from(columns.unpack())?;
        if length.saturating_mul(columns) > MAX_CELLS {
            return Err(Fault::VectorTooLong);
        }
        let rows = self.new_cells(length)?;
        for position in 0..length {
            self.cells_mut(rows)[position] = Value::Vector(self.new_cells(columns)?, cell).pack();
        }
        Ok(Value::Vector(rows, cell.vector()))
    }

    fn length_from(&mut self, size: Value) -> Result<usize, Fault> {
        let size = self.whole_number(size)?;
        let length = self.real(size);
        if length < 0.0 {
            return Err(Fault::NegativeSize);
        }
        // A length that is too large for a `usize` becomes the largest one, and is refused later.
        Ok(length as usize)
    }

    /// The cell `vector[index]`.
    pub(crate) fn cell(&mut self, vector: Value, index: Value) -> Result<&mut Packed, Fault> {
        let Value::Vector(id, _) = vector else { return Err(Fault::NotAVector(vector.type_of())) };
        let length = self.cells(id).len();
        match self.whole_number(index)? {
            Value::Int(position) if (0..length as i64).contains(&position) => {
                Ok(&mut self.cells_mut(id)[position as usize])
            }
            index => Err(Fault::OutOfRange { index: self.with_text(index, excerpt), length }),
        }
    }

    /// An index or a size, as an int.
    fn whole_number(&mut self, value: Value) -> Result<Value, Fault> {
        match value {
            Value::Int(_) | Value::Big(_) => Ok(value),
            Value::Double(number) if number.fract() == 0.0 => self.truncate(number),
            // All its digits are shown, since the 15 that `echo` prints may hide the fraction.
            Value::Double(number) => Err(Fault::Fraction(excerpt(&number.to_string()))),
            _ => Err(Fault::NotAnIndex(value.type_of())),
        }
    }
}
