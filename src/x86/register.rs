//! The 64-bit registers that the generator uses.

/// Each register has the number that stands for it in machine code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Register {
    Rax = 0,
    Rcx = 1,
    Rdx = 2,
    Rbx = 3,
    Rsp = 4,
    Rsi = 6,
    Rdi = 7,
    R12 = 12,
    R13 = 13,
    R14 = 14,
    R15 = 15,
}

impl Register {
    /// These keep their values during a call into the runtime.
    pub(super) const PRESERVED: [Self; 5] = [Self::Rbx, Self::R12, Self::R13, Self::R14, Self::R15];

    /// Every name has this many characters.
    pub(super) const NAME_LENGTH: usize = 3;

    pub(super) fn number(self) -> u8 {
        self as u8
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Rax => "rax",
            Self::Rcx => "rcx",
            Self::Rdx => "rdx",
            Self::Rbx => "rbx",
            Self::Rsp => "rsp",
            Self::Rsi => "rsi",
            Self::Rdi => "rdi",
            Self::R12 => "r12",
            Self::R13 => "r13",
            Self::R14 => "r14",
            Self::R15 => "r15",
        }
    }

    pub(super) fn with_name(name: &[u8]) -> Option<Self> {
        match name {
            b"rax" => Some(Self::Rax),
            b"rcx" => Some(Self::Rcx),
            b"rdx" => Some(Self::Rdx),
            b"rbx" => Some(Self::Rbx),
            b"rsp" => Some(Self::Rsp),
            b"rsi" => Some(Self::Rsi),
            b"rdi" => Some(Self::Rdi),
            b"r12" => Some(Self::R12),
            b"r13" => Some(Self::R13),
            b"r14" => Some(Self::R14),
            b"r15" => Some(Self::R15),
            _ => None,
        }
    }
}
