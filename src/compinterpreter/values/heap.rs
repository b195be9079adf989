//! Holds the big integers, the strings and the vectors of a run, and counts their memory.
//!
//! Nothing is freed while an instruction runs. Between two instructions the machine may collect
//! garbage: it calls `keep` for each value that the program still has, and then `free_the_rest`.

use num_bigint::BigInt;

use super::packed::Packed;
use super::pool::Pool;
use super::strings::Buffer;
use super::value::{BigId, Value, VectorId};
use crate::compinterpreter::rules::fault::Fault;
use crate::compinterpreter::rules::limits::{MAX_CELLS, MAX_INTEGER_BITS};

/// Roughly what the pool and the system's allocator add to each object.
const OVERHEAD_BYTES: usize = 64;
/// A collection is not worth starting for less new memory than this.
const LEAST_BYTES_TO_COLLECT: usize = 64 << 10;

pub(crate) type Cells = Box<[Packed]>;

#[derive(Default)]
pub(crate) struct Heap {
    bigs: Pool<BigInt>,
    pub(super) buffers: Pool<Buffer>,
    vectors: Pool<Cells>,
    /// The right side of the latest `+` on strings. It is kept so that its memory can be used again.
    pub(super) scratch: String,
    /// What the objects take, also those that are garbage by now.
    bytes_in_use: usize,
    /// `None` until the run starts, since the limit on a source's size already bounds its literals.
    most_bytes: Option<usize>,
    bytes_at_next_collection: usize,
    /// How many values the collection in progress has been told to keep.
    values_kept: usize,
}

impl Heap {
    /// From now on, the run may take this much memory.
    pub(crate) fn allow(&mut self, bytes: usize) {
        self.most_bytes = Some(self.bytes_in_use + bytes);
    }

    /// Takes memory that is not in the heap, and is never given back, out of what is allowed.
    pub(crate) fn set_aside(&mut self, bytes: usize) -> Result<(), Fault> {
        self.check_room_for(bytes)?;
        self.most_bytes = self.most_bytes.map(|most| most - bytes);
        Ok(())
    }

    fn check_room_for(&self, bytes: usize) -> Result<(), Fault> {
        if self.most_bytes.is_some_and(|most| self.bytes_in_use + bytes > most) {
            return Err(Fault::OutOfMemory);
        }
        Ok(())
    }

    /// Counts memory before it is taken.
    pub(super) fn charge(&mut self, bytes: usize) -> Result<(), Fault> {
        self.check_room_for(bytes)?;
        self.bytes_in_use += bytes;
        Ok(())
    }

    pub(super) fn charge_for_object(&mut self, bytes: usize) -> Result<(), Fault> {
        self.charge(OVERHEAD_BYTES + bytes)
    }

    /// An `Int` if the number fits in one.
    pub(crate) fn new_integer(&mut self, number: BigInt) -> Result<Value, Fault> {
        if let Ok(small) = i64::try_from(&number) {
            return Ok(Value::Int(small));
        }
        if number.bits() > MAX_INTEGER_BITS {
            return Err(Fault::IntegerTooLarge);
        }
        self.charge_for_object(bytes_of(&number))?;
        Ok(Value::Big(BigId(self.bigs.add(number))))
    }

    pub(super) fn big(&self, id: BigId) -> &BigInt {
        &self.bigs.objects[id.0 as usize]
    }

    /// A vector whose cells are all null.
    pub(super) fn new_cells(&mut self, length: usize) -> Result<VectorId, Fault> {
        if length > MAX_CELLS {
            return Err(Fault::VectorTooLong);
        }
        self.charge_for_object(length * size_of::<Packed>())?;
        let mut cells = Vec::new();
        cells.try_reserve_exact(length).map_err(|_| Fault::OutOfMemory)?;
        cells.resize(length, Packed::NULL);
        Ok(VectorId(self.vectors.add(cells.into())))
    }

    #[inline]
    pub(crate) fn cells(&self, id: VectorId) -> &[Packed] {
        &self.vectors.objects[id.0 as usize]
    }

    #[inline]
    pub(crate) fn cells_mut(&mut self, id: VectorId) -> &mut [Packed] {
        &mut self.vectors.objects[id.0 as usize]
    }

    /// Roughly how many steps it takes to go once through the value.
    pub(crate) fn size(&self, value: Value) -> usize {
        match value {
            Value::Big(id) => bytes_of(self.big(id)),
            Value::String(string) => string.length as usize / 64,
            Value::Vector(id, _) => self.cells(id).len(),
            _ => 0,
        }
    }

    /// The crate's own tests collect at every chance, so that a value that is freed too soon shows.
    pub(crate) fn wants_collection(&self) -> bool {
        cfg!(test) || self.has_grown_enough_to_collect()
    }

    pub(super) fn has_grown_enough_to_collect(&self) -> bool {
        self.bytes_in_use >= self.bytes_at_next_collection
    }

    pub(crate) fn bytes_in_use(&self) -> usize {
        self.bytes_in_use
    }

    /// Marks the value and all that it holds. It may be left over from a finished call, and name an
    /// object that was freed before. Marking that one does no harm.
    pub(crate) fn keep(&mut self, value: Packed) {
        self.mark(value.unpack());
        self.values_kept += 1;
    }

    pub(crate) fn free_the_rest(&mut self) {
        self.bytes_in_use = self.bigs.sweep(|number| OVERHEAD_BYTES + bytes_of(number))
            + self.buffers.sweep(|buffer| OVERHEAD_BYTES + buffer.capacity())
            + self.vectors.sweep(|cells| OVERHEAD_BYTES + size_of_val::<[Packed]>(cells));

        // The next collection waits for as much new memory as this one has looked at. So the time
        // that collections take grows no faster than the memory that the program asks for.
        let places =
            self.bigs.objects.len() + self.buffers.objects.len() + self.vectors.objects.len();
        let looked_at = self.bytes_in_use + (self.values_kept + places) * size_of::<Packed>();
        self.values_kept = 0;
        self.bytes_at_next_collection = self.bytes_in_use + looked_at.max(LEAST_BYTES_TO_COLLECT);
    }

    /// A matrix holds vectors and those hold plain values, so this recursion is never deep.
    fn mark(&mut self, value: Value) {
        match value {
            Value::Big(id) => {
                self.bigs.mark(id.0);
            }
            Value::String(string) => {
                self.buffers.mark(string.buffer);
            }
            Value::Vector(id, _) if self.vectors.mark(id.0) => {
                for position in 0..self.cells(id).len() {
                    self.mark(self.cells(id)[position].unpack());
                }
            }
            _ => {}
        }
    }
}

fn bytes_of(number: &BigInt) -> usize {
    number.bits() as usize / 8
}
