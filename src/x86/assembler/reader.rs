//! Reads NASM text from left to right, spelled exactly as the generator spells it.

use crate::lexeme::{digits_length, value_of_digits, word_length};
use crate::x86::register::Register;

/// Each method moves past what it reads. One that gives `None` has met something else.
pub(super) struct Reader<'t> {
    /// The text that has not been read yet.
    pub rest: &'t [u8],
}

impl<'t> Reader<'t> {
    /// Moves past `text` if it comes next, and tells whether it did.
    pub(super) fn accept(&mut self, text: &str) -> bool {
        self.expect(text).is_some()
    }

    pub(super) fn expect(&mut self, text: &str) -> Option<()> {
        self.rest = self.rest.strip_prefix(text.as_bytes())?;
        Some(())
    }

    /// Letters, digits and underscores. There may be none.
    pub(super) fn word(&mut self) -> &'t [u8] {
        self.take(word_length(self.rest))
    }

    /// The text before the next `end`, which is left unread.
    pub(super) fn until(&mut self, end: u8) -> Option<&'t [u8]> {
        let length = memchr::memchr(end, self.rest)?;
        Some(self.take(length))
    }

    pub(super) fn register(&mut self) -> Option<Register> {
        let register = Register::with_name(self.rest.get(..Register::NAME_LENGTH)?)?;
        self.take(Register::NAME_LENGTH);
        Some(register)
    }

    /// A decimal number that fits in 64 bits, perhaps with a minus sign.
    #[inline(always)]
    pub(super) fn integer(&mut self) -> Option<i64> {
        let is_negative = self.accept("-");
        let magnitude = value_of_digits(self.take(digits_length(self.rest)))?;
        if is_negative { 0_i64.checked_sub_unsigned(magnitude) } else { magnitude.try_into().ok() }
    }

    fn take(&mut self, length: usize) -> &'t [u8] {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }
}
