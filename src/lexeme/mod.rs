//! Names and numbers in a text, for the scanner and the assembler.
//!
//! A loop over a word's letters costs a mispredicted branch where it ends. So these look at a fixed
//! number of bytes at once, reading past the word's end and masking the rest off.

mod name;
mod table;

use wide::u8x16;

pub(crate) use name::{MAX_NAME_LENGTH, Name};
pub(crate) use table::{Entry, NameTable};

/// A piece of text, which can also see what follows it.
#[derive(Clone, Copy)]
pub(crate) struct Lexeme<'t> {
    from_start: &'t [u8],
    pub length: usize,
}

impl<'t> Lexeme<'t> {
    /// The first `length` bytes of `text`.
    #[inline(always)]
    pub(crate) fn new(text: &'t [u8], length: usize) -> Self {
        Self { from_start: text, length }
    }

    /// The ASCII letters, digits and underscores that `text` starts with.
    #[inline(always)]
    pub(crate) fn word(text: &'t [u8]) -> Self {
        let is_letter = |bytes: u8x16| between(bytes | u8x16::splat(0x20), b'a', b'z');
        Self::run(text, |bytes, _| {
            is_letter(bytes) | between(bytes, b'0', b'9') | equal(bytes, b'_')
        })
    }

    #[inline(always)]
    pub(crate) fn digits(text: &'t [u8]) -> Self {
        Self::run(text, |bytes, _| between(bytes, b'0', b'9'))
    }

    #[inline(always)]
    pub(crate) fn blanks(text: &'t [u8]) -> Self {
        Self::run(text, |bytes, _| equal(bytes, b' ') | equal(bytes, b'\t'))
    }

    /// The printable ASCII that `text` starts with, up to `ender` or a doubled `-` or `/`.
    #[inline(always)]
    pub(crate) fn code(text: &'t [u8], ender: u8) -> Self {
        Self::run(text, |bytes, following| {
            let opens_comment =
                bytes.simd_eq(following) & (equal(bytes, b'-') | equal(bytes, b'/'));
            between(bytes, b' ', b'~') & !(equal(bytes, ender) | opens_comment)
        })
    }

    /// `class` gets some bytes, and the byte after each. No class may hold the zero that pads the end of the text.
    #[inline(always)]
    fn run(text: &'t [u8], class: impl Fn(u8x16, u8x16) -> u8x16) -> Self {
        let mut length = 0;
        loop {
            let spare = &mut None;
            let bytes: &[u8; 33] = padded(&text[length..], spare);
            let at = |offset: usize| u8x16::from_array(window(&bytes[offset..]));
            let (low, high) =
                (class(at(0), at(1)).to_bitmask(), class(at(16), at(17)).to_bitmask());
            let more = (low | high << 16).trailing_ones() as usize;
            length += more;
            if more < 32 {
                return Self::new(text, length);
            }
        }
    }

    #[inline(always)]
    pub(crate) fn bytes(self) -> &'t [u8] {
        &self.from_start[..self.length]
    }

    #[inline(always)]
    pub(crate) fn rest(self) -> &'t [u8] {
        &self.from_start[self.length..]
    }

    /// Of a longer word, as much as fits.
    #[inline(always)]
    pub(crate) fn name(self) -> Name {
        Name::new(window(self.from_start), self.length)
    }

    /// The value of its digits, if it has any and the value fits.
    #[inline(always)]
    pub(crate) fn number(self) -> Option<u64> {
        if !(1..=8).contains(&self.length) {
            return std::str::from_utf8(self.bytes()).ok()?.parse().ok();
        }
        // Neighbours join into numbers of two digits, then of four, then of eight.
        let digits = u64::from_le_bytes(window(self.from_start)) << (64 - 8 * self.length)
            & 0x0F0F_0F0F_0F0F_0F0F;
        let pairs = (digits * 10 + (digits >> 8)) & 0x00FF_00FF_00FF_00FF;
        let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_FFFF_0000_FFFF;
        Some((fours.wrapping_mul(10_000) + (fours >> 32)) & 0xFFFF_FFFF)
    }
}

/// The first bytes of `text`, with zeros past its end.
#[inline(always)]
pub(crate) fn window<const N: usize>(text: &[u8]) -> [u8; N] {
    *padded(text, &mut None)
}

/// Like `window`, with no copy unless the text is short.
#[inline(always)]
fn padded<'a, const N: usize>(text: &'a [u8], spare: &'a mut Option<[u8; N]>) -> &'a [u8; N] {
    #[cold]
    fn fill<'a, const N: usize>(text: &[u8], spare: &'a mut Option<[u8; N]>) -> &'a [u8; N] {
        let bytes = spare.insert([0; N]);
        bytes[..text.len()].copy_from_slice(text);
        bytes
    }
    text.first_chunk().unwrap_or_else(|| fill(text, spare))
}

#[inline(always)]
fn equal(bytes: u8x16, byte: u8) -> u8x16 {
    bytes.simd_eq(u8x16::splat(byte))
}

#[inline(always)]
fn between(bytes: u8x16, first: u8, last: u8) -> u8x16 {
    let offsets = bytes - u8x16::splat(first);
    offsets.min(u8x16::splat(last - first)).simd_eq(offsets)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_word_ends_at_the_first_other_byte_wherever_that_is() {
        for (length, ender) in
            (0..70).flat_map(|length| (0..=u8::MAX).map(move |ender| (length, ender)))
        {
            let text = [&vec![b'7'; length][..], &[ender]].concat();
            assert_eq!(
                Lexeme::word(&text).length,
                length + usize::from(ender.is_ascii_alphanumeric() || ender == b'_')
            );
            assert_eq!(Lexeme::digits(&text).length, length + usize::from(ender.is_ascii_digit()));
        }
    }

    #[test]
    fn numbers_of_every_length_have_their_value() {
        for digits in ["9876543210987654321098", "9999999999999999999999", "0000000000000000000017"]
        {
            for length in 0..=digits.len() {
                assert_eq!(
                    Lexeme::new(digits.as_bytes(), length).number(),
                    digits[..length].parse().ok()
                );
            }
        }
    }
}
