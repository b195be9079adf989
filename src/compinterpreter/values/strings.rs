//! The text of strings.

use std::cmp::Ordering;

use super::heap::Heap;
use super::packed::Packed;
use super::value::{Str, Value};
use crate::compinterpreter::rules::fault::Fault;
use crate::compinterpreter::rules::limits::MAX_STRING_BYTES;

/// Several strings may start in one buffer. A buffer only grows, so the longest of them can be
/// extended in place without changing the others. That keeps `text = text + piece` in a loop from
/// copying the whole text each time.
#[derive(Default)]
pub(super) struct Buffer {
    text: String,
    characters: usize,
    head: Head,
}

/// The first bytes of a text as numbers, with zeros after a short text. Heads have the same order as
/// the bytes that they were made from.
type Head = [u64; 4];
const HEAD_BYTES: usize = size_of::<Head>();

fn head_of(text: &str) -> Head {
    let mut bytes = [[0; 8]; 4];
    let length = text.len().min(HEAD_BYTES);
    bytes.as_flattened_mut()[..length].copy_from_slice(&text.as_bytes()[..length]);
    bytes.map(u64::from_be_bytes)
}

impl Buffer {
    pub(super) fn capacity(&self) -> usize {
        self.text.capacity()
    }
}

impl Heap {
    pub(crate) fn new_string(&mut self, text: String) -> Result<Value, Fault> {
        let characters = text.chars().count();
        self.add_string(text, characters)
    }

    fn add_string(&mut self, text: String, characters: usize) -> Result<Value, Fault> {
        check_length(text.len())?;
        self.charge_for_object(text.capacity())?;
        let length = text.len() as u32;
        let head = head_of(&text);
        let buffer = self.buffers.add(Buffer { text, characters, head });
        Ok(Value::String(Str { buffer, length }))
    }

    #[inline]
    fn buffer(&self, string: Str) -> &Buffer {
        &self.buffers.objects[string.buffer as usize]
    }

    pub(super) fn text(&self, string: Str) -> &str {
        &self.buffer(string).text[..string.length as usize]
    }

    /// The order of two strings, if their first bytes settle it. Those nearly always do, and comparing
    /// a few numbers is quicker than comparing bytes. Without this, `search.ci` takes 1.4 times as long.
    #[inline(always)]
    pub(crate) fn order_by_heads(&self, left: Str, right: Str) -> Option<Ordering> {
        let order = self.head(left)?.cmp(self.head(right)?);
        if order.is_ne() {
            return Some(order);
        }
        let are_short = left.length.max(right.length) as usize <= HEAD_BYTES;
        are_short.then(|| left.length.cmp(&right.length))
    }

    /// `None` if the buffer has grown, so that its head may hold more than this string.
    #[inline]
    fn head(&self, string: Str) -> Option<&Head> {
        let buffer = self.buffer(string);
        (buffer.text.len() == string.length as usize).then_some(&buffer.head)
    }

    /// UTF-8 is made so that the order of the bytes is the order of the characters.
    pub(crate) fn order_of_strings(&self, left: Str, right: Str) -> Ordering {
        self.text(left).cmp(self.text(right))
    }

    pub(crate) fn characters_in(&self, string: Str) -> usize {
        let buffer = self.buffer(string);
        if buffer.text.len() == string.length as usize {
            return buffer.characters;
        }
        // In a buffer of ASCII alone, each byte is a character.
        if buffer.text.len() == buffer.characters {
            return string.length as usize;
        }
        self.text(string).chars().count()
    }

    /// `left + right` for the inner loop, if one is a string and the other is a string, a char or an
    /// int. It is the general step's own `join`, with less to pass through on the way. `None` leaves
    /// the job to that step, which may also have garbage to collect.
    /// Without this, `mirror.ci` takes 1.8 times as long.
    #[inline(never)]
    pub(crate) fn join_usual(&mut self, left: Packed, right: Packed) -> Option<Packed> {
        let is_usual = |value: Packed| value.string().is_some() || value.int_or_char().is_some();
        let has_string = left.string().is_some() || right.string().is_some();
        if !has_string || !is_usual(left) || !is_usual(right) || self.has_grown_enough_to_collect()
        {
            return None;
        }
        Some(self.join(left.unpack(), right.unpack()).ok()?.pack())
    }

    /// `left + right`, where the result is a string.
    #[inline]
    pub(super) fn join(&mut self, left: Value, right: Value) -> Result<Value, Fault> {
        if let Value::String(string) = right
            && !matches!(left, Value::String(_))
        {
            return self.prepend(left, string);
        }
        let mut piece = std::mem::take(&mut self.scratch);
        piece.clear();
        self.push_text(right, &mut piece);
        let joined = self.append(left, &piece);
        self.scratch = piece;
        joined
    }

    /// `letter + text`. The string is copied only once, and its characters are not counted again.
    /// Without this, `mirror.ci` takes 1.2 times as long.
    fn prepend(&mut self, left: Value, string: Str) -> Result<Value, Fault> {
        let mut text = String::with_capacity(SPARE_BYTES + string.length as usize);
        self.push_text(left, &mut text);
        // Numbers and bools print in ASCII.
        let added = if let Value::Char(_) = left { 1 } else { text.len() };
        text.push_str(self.text(string));
        self.add_string(text, added + self.characters_in(string))
    }

    fn append(&mut self, left: Value, piece: &str) -> Result<Value, Fault> {
        if let Value::String(string) = left {
            check_length(string.length as usize + piece.len())?;
            // A piece longer than the string costs as much to add as a copy does, and would leave
            // the short string holding on to a long buffer.
            let ends_its_buffer = self.buffer(string).text.len() == string.length as usize;
            if ends_its_buffer && piece.len() <= self.buffer(string).capacity() {
                return self.extend(string, piece);
            }
        }
        let mut text = String::with_capacity(SPARE_BYTES + piece.len());
        self.push_text(left, &mut text);
        text.reserve_exact(piece.len());
        text.push_str(piece);
        self.new_string(text)
    }

    fn extend(&mut self, string: Str, piece: &str) -> Result<Value, Fault> {
        let length = string.length as usize + piece.len();
        let capacity = self.buffer(string).capacity();
        if length > capacity {
            // Doubling makes the copies of a growing buffer add up to no more than its size.
            // Room beyond the longest string could never be used.
            let new_capacity = (2 * length).min(MAX_STRING_BYTES);
            self.charge(new_capacity - capacity)?;
            let text = &mut self.buffers.objects[string.buffer as usize].text;
            text.try_reserve_exact(new_capacity - text.len()).map_err(|_| Fault::OutOfMemory)?;
        }
        let buffer = &mut self.buffers.objects[string.buffer as usize];
        buffer.text.push_str(piece);
        buffer.characters += piece.chars().count();
        buffer.head = head_of(&buffer.text);
        Ok(Value::String(Str { length: length as u32, ..string }))
    }
}

/// A new string that was joined is often joined again, so it starts with some room. Without it,
/// `words.ci` takes 1.2 times as long.
const SPARE_BYTES: usize = 16;

pub(super) fn check_length(bytes: usize) -> Result<(), Fault> {
    if bytes > MAX_STRING_BYTES { Err(Fault::StringTooLong) } else { Ok(()) }
}
