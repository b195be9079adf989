//! The 64-bit general registers.

/// In the order of their numbers in machine code.
const NAMES: [[u8; 4]; 16] = [
    *b"rax ", *b"rcx ", *b"rdx ", *b"rbx ", *b"rsp ", *b"rbp ", *b"rsi ", *b"rdi ", //
    *b"r8  ", *b"r9  ", *b"r10 ", *b"r11 ", *b"r12 ", *b"r13 ", *b"r14 ", *b"r15 ",
];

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

    pub(super) fn named(name: &[u8]) -> Option<Self> {
        let padded = match *name {
            [b'r', second, third] if third != b' ' => [b'r', second, third, b' '],
            [b'r', second] => [b'r', second, b' ', b' '],
            _ => return None,
        };
        NAMES.iter().position(|known| *known == padded).map(|number| Self(number as u8))
    }
}
