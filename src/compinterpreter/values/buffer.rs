//! The text of strings.

use std::cell::{Cell, Ref, RefCell};
use std::cmp::Ordering;

use super::memory::Charge;
use crate::compinterpreter::rules::limits::MAX_STRING_BYTES;

const HEAD: usize = size_of::<u128>();

fn head_of(text: &str) -> u128 {
    u128::from_be_bytes(crate::lexeme::window(text.as_bytes()))
}

/// A string is the first so many bytes of a buffer. Buffers only grow, so the longest string in
/// one can be extended in place without changing the others, and building a string is linear.
pub(crate) struct Buffer {
    text: RefCell<String>,
    characters: Cell<usize>,
    /// Its first bytes as a number, padded with zeros.
    head: Cell<u128>,
    charge: Charge,
}

impl Buffer {
    pub(crate) fn new(text: String, charge: Charge) -> Self {
        Self {
            characters: text.chars().count().into(),
            head: head_of(&text).into(),
            text: text.into(),
            charge,
        }
    }

    pub(crate) fn prefix(&self, length: u32) -> Ref<'_, str> {
        Ref::map(self.text.borrow(), |text| &text[..length as usize])
    }

    /// The first bytes settle most comparisons, with no loop.
    #[inline]
    pub(crate) fn order(&self, length: u32, other: &Self, other_length: u32) -> Ordering {
        let head =
            |buffer: &Self, length: u32| buffer.head.get() & !u128::MAX.unbounded_shr(8 * length);
        head(self, length).cmp(&head(other, other_length)).then_with(|| {
            match length.min(other_length) as usize {
                ..=HEAD => length.cmp(&other_length),
                _ => self.prefix(length).cmp(&other.prefix(other_length)),
            }
        })
    }

    /// Adds to the string of this `length` in place, if it can, and gives the new length.
    #[inline]
    pub(crate) fn extend(&self, length: u32, piece: &str) -> Option<u32> {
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
        if (length as usize) < HEAD {
            self.head.set(head_of(&text));
        }
        let added = if piece.is_ascii() { piece.len() } else { piece.chars().count() };
        self.characters.set(self.characters.get() + added);
        Some(total as u32)
    }

    pub(crate) fn characters_in(&self, length: u32) -> usize {
        match self.text.borrow().len() {
            all if all == length as usize => self.characters.get(),
            all if all == self.characters.get() => length as usize,
            _ => self.prefix(length).chars().count(),
        }
    }
}
