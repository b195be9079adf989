//! The machine code so far, and its references to labels.

use super::labels::{Address, Label, Labels};

/// An instruction names a label by its distance, which takes this many bytes.
const DISTANCE_SIZE: u32 = 4;

/// A distance that is filled in at the end, because its label had no final address yet.
pub(super) struct Fixup {
    /// Where the distance goes in the code.
    pub at: u32,
    /// Where the distance counts from, which is the start of the next instruction.
    pub from: u32,
    pub label: Label,
}

#[derive(Default)]
pub(super) struct Code {
    pub bytes: Vec<u8>,
    pub labels: Labels,
    pub fixups: Vec<Fixup>,
    /// Where the distances to variables are. The linker corrects them when it places the variables.
    pub data_references: Vec<u32>,
}

impl Code {
    /// Where the next byte goes.
    pub(super) fn address(&self) -> u32 {
        self.bytes.len() as u32
    }

    pub(super) fn push(&mut self, bytes: &[u8]) {
        self.bytes.extend_from_slice(bytes);
    }

    /// Adds the distance from the end of the instruction to `label`. The instruction has
    /// `bytes_after` more bytes after this distance.
    #[inline(always)]
    pub(super) fn push_distance(&mut self, label: Label, bytes_after: u32) {
        let at = self.address();
        let from = at + DISTANCE_SIZE + bytes_after;
        let distance = match self.labels.address(label) {
            Address::Code(offset) => offset.wrapping_sub(from),
            Address::Variable(offset) => {
                self.data_references.push(at);
                offset.wrapping_sub(from)
            }
            Address::Constant(_) | Address::Undefined => {
                self.fixups.push(Fixup { at, from, label });
                0
            }
        };
        self.push(&distance.to_le_bytes());
    }
}
