//! A name kept in place and padded with zeros, so that it is copied, compared and hashed whole.

use wide::u8x16;

pub(crate) const MAX_NAME_LENGTH: usize = 32;

/// Read from the right offset, it keeps so many bytes.
const MASKS: [[u8; MAX_NAME_LENGTH]; 2] = [[0xFF; _], [0; _]];

#[derive(Clone, Copy)]
pub(crate) struct Name {
    pub padded: [u8; MAX_NAME_LENGTH],
}

impl Name {
    #[inline(always)]
    pub(super) fn new(bytes: [u8; MAX_NAME_LENGTH], length: usize) -> Self {
        let length = length.min(MAX_NAME_LENGTH);
        let mask = &MASKS.as_flattened()[MAX_NAME_LENGTH - length..][..MAX_NAME_LENGTH];
        let mut padded = bytes;
        for (half, mask) in padded.as_chunks_mut().0.iter_mut().zip(mask.as_chunks().0) {
            *half = (u8x16::from_array(*half) & u8x16::from_array(*mask)).to_array();
        }
        Self { padded }
    }

    pub(crate) const fn of(text: &str) -> Self {
        let mut padded = [0; MAX_NAME_LENGTH];
        padded.split_at_mut(text.len()).0.copy_from_slice(text.as_bytes());
        Self { padded }
    }

    pub(super) fn length(&self) -> usize {
        self.padded.iter().take_while(|byte| **byte != 0).count()
    }

    /// Whether it spells `keyword`, which is short and in lower case, perhaps with capitals.
    #[inline(always)]
    pub(crate) fn is(&self, keyword: &Self, in_any_case: bool) -> bool {
        let [own, wanted] =
            [self, keyword].map(|name| u8x16::from_array(name.padded.as_chunks().0[0]));
        // The bit that a capital lacks.
        let allowed = wanted & u8x16::splat(u8::from(in_any_case) << 5);
        (own | allowed).simd_eq(wanted).all()
    }

    #[inline(always)]
    pub(super) fn halves(&self) -> [u128; 2] {
        let halves = self.padded.as_chunks().0;
        [u128::from_le_bytes(halves[0]), u128::from_le_bytes(halves[1])]
    }

    pub(crate) fn as_str(&self) -> &str {
        std::str::from_utf8(&self.padded[..self.length()]).expect("names are ASCII")
    }
}
