//! Remembers the code of recent lines. A long program repeats the same few thousand, and finding
//! one again is several times quicker than reading it.

use super::encode::Encoded;

const ENTRIES: usize = 2048;

/// A short line with its line end, padded with zeros.
#[derive(Clone, Copy, Default)]
pub(super) struct Key {
    words: [u64; 4],
}

impl Key {
    /// The first line of `text` and its length, if it is short and not too near the end.
    #[inline(always)]
    pub(super) fn of_first_line(text: &[u8]) -> Option<(Self, usize)> {
        const ONES: u64 = u64::from_le_bytes([1; 8]);
        let mut key = Self::default();
        for (index, bytes) in text.first_chunk::<32>()?.as_chunks().0.iter().enumerate() {
            let word = u64::from_le_bytes(*bytes);
            // The lowest bit set is the top bit of the first line end among these eight bytes.
            let differences = word ^ (ONES * u64::from(b'\n'));
            let ends = differences.wrapping_sub(ONES) & !differences & (ONES << 7);
            if ends != 0 {
                key.words[index] = word & (ends ^ (ends - 1));
                return Some((key, index * 8 + ends.trailing_zeros() as usize / 8));
            }
            key.words[index] = word;
        }
        None
    }

    #[inline(always)]
    fn slot(&self) -> usize {
        let [a, b, c, d] = self.words;
        let mixed = (a ^ b.rotate_left(21) ^ c.rotate_left(42) ^ d.rotate_left(11)) as u128
            * 0x9E37_79B9_7F4A_7C15;
        ((mixed >> 64) as u64 ^ mixed as u64) as usize >> 20 & (ENTRIES - 1)
    }
}

/// One cache line.
#[derive(Clone, Default)]
#[repr(align(64))]
struct Entry(Key, Encoded);

pub(super) struct Memo(Box<[Entry; ENTRIES]>);

impl Memo {
    pub(super) fn new() -> Self {
        let entries = vec![Default::default(); ENTRIES].into_boxed_slice();
        Self(entries.try_into().unwrap_or_else(|_| unreachable!("the lengths are the same")))
    }

    #[inline(always)]
    pub(super) fn recall(
        &mut self,
        key: Key,
        encode: impl FnOnce() -> Option<Encoded>,
    ) -> Option<&Encoded> {
        let Entry(known, encoded) = &mut self.0[key.slot()];
        if known.words.iter().zip(key.words).any(|(known, word)| *known != word) {
            (*encoded, *known) = (encode()?, key);
        }
        Some(encoded)
    }
}
