//! The 64-bit general registers.

/// In the order of their numbers in machine code.
const NAMES: [[u8; 4]; 16] = [
    *b"rax ", *b"rcx ", *b"rdx ", *b"rbx ", *b"rsp ", *b"rbp ", *b"rsi ", *b"rdi ", //
    *b"r8  ", *b"r9  ", *b"r10 ", *b"r11 ", *b"r12 ", *b"r13 ", *b"r14 ", *b"r15 ",
];

/// Each register's number, under the last two letters of its name.
const NUMBERS: [u8; 256] = {
    let (mut numbers, mut number) = ([0; 256], 0);
    while number < NAMES.len() {
        numbers[slot(NAMES[number][1], NAMES[number][2])] = number as u8;
        number += 1;
    }
    numbers
};

const fn slot(second: u8, third: u8) -> usize {
    second.wrapping_add(third.wrapping_mul(9)) as usize
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Register(pub u8);

impl Register {
    pub(super) const RAX: Self = Self(0);
    pub(super) const RCX: Self = Self(1);
    pub(super) const RDX: Self = Self(2);
    pub(super) const RSI: Self = Self(6);
    pub(super) const RDI: Self = Self(7);

    /// rbx and r12 to r15, which calls into the runtime preserve.
    pub(super) const PRESERVED: [Self; 5] = [Self(3), Self(12), Self(13), Self(14), Self(15)];

    /// The name, padded with spaces, and its length.
    pub(super) fn padded_name(self) -> (&'static [u8; 4], usize) {
        (&NAMES[usize::from(self.0 % 16)], if matches!(self.0, 8 | 9) { 2 } else { 3 })
    }

    /// The register that `text` starts with, and what follows its name.
    #[inline(always)]
    pub(super) fn at_start_of(text: &[u8]) -> Option<(Self, &[u8])> {
        let (&[b'r', second, third], rest) = text.split_first_chunk()? else { return None };
        let register = Self(NUMBERS[slot(second, third)]);
        match (second, register.padded_name().0) {
            (_, name) if name[1..3] == [second, third] && third != b' ' => Some((register, rest)),
            (b'8' | b'9', _) => Some((Self(second - b'0'), &text[2..])),
            _ => None,
        }
    }
}
