//! The machine code so far, and its references to labels.

use super::labels::{Label, Labels, Place};

/// Four bytes that wait for a label's address.
pub(super) struct Fixup {
    pub at: u32,
    /// The address of the next instruction, from which the distance counts.
    pub from: u32,
    pub label: Label,
}

#[derive(Default)]
pub(super) struct Code {
    pub bytes: Vec<u8>,
    pub labels: Labels,
    pub fixups: Vec<Fixup>,
    /// The distances that the linker completes, once it has placed the variables.
    pub data_references: Vec<u32>,
}

impl Code {
    /// Where the next instruction goes.
    #[inline(always)]
    pub(super) fn address(&self) -> u32 {
        self.bytes.len() as u32
    }

    /// Adds the lowest `count` bytes of `value`. Copying all eight is quicker than copying some.
    #[inline(always)]
    pub(super) fn push(&mut self, value: u64, count: u8) {
        let end = self.bytes.len() + usize::from(count);
        self.bytes.extend_from_slice(&value.to_le_bytes());
        self.bytes.truncate(end);
    }

    /// Adds `count` bytes of `head`, and then the distance to a label from the end of the instruction,
    /// which has `tail` bytes more.
    #[inline(always)]
    pub(super) fn push_with_distance(&mut self, (head, count): (u64, u8), label: Label, tail: u32) {
        let at = self.address() + u32::from(count);
        let from = at + 4 + tail;
        let address = match self.labels.place(label) {
            Place::Code(address) => address,
            Place::Variable(address) => {
                self.data_references.push(at);
                address
            }
            Place::Constant(_) | Place::Undefined => {
                self.fixups.push(Fixup { at, from, label });
                from
            }
        };
        self.push(head | u64::from(address.wrapping_sub(from)) << (8 * count), count + 4);
    }
}
