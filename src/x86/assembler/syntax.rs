//! Reads the operands of instructions and data, spelled exactly as the generator spells them.

use super::encode::{Encoded, Operand, encode};
use super::labels::Labels;
use crate::x86::register::Register;

/// Splits at the first `separator`, which belongs to neither part.
#[inline]
pub(super) fn split(text: &[u8], separator: u8) -> Option<(&[u8], &[u8])> {
    let at = text.iter().position(|&byte| byte == separator)?;
    Some((&text[..at], &text[at + 1..]))
}

/// `mnemonic`, `mnemonic operand` or `mnemonic operand, operand`.
#[inline(never)]
pub(super) fn instruction(text: &[u8], labels: &mut Labels) -> Option<Encoded> {
    let Some((mnemonic, operands)) = split(text, b' ') else { return encode(text, &[]) };
    match split(operands, b',') {
        None => encode(mnemonic, &[operand(operands, labels)?]),
        Some((first, second)) => encode(
            mnemonic,
            &[operand(first, labels)?, operand(second.strip_prefix(b" ")?, labels)?],
        ),
    }
}

fn operand(text: &[u8], labels: &mut Labels) -> Option<Operand> {
    Some(match text {
        [b'r', ..] => Operand::Register(Register::named(text)?),
        [b'-' | b'0'..=b'9', ..] => Operand::Immediate(integer(text)?),
        [b'[', label @ .., b']'] => Operand::Memory(labels.id(label)?),
        [b'q', .., b']'] => {
            Operand::Quadword(labels.id(text[..text.len() - 1].strip_prefix(b"qword [")?)?)
        }
        _ => match text.strip_prefix(b"near ") {
            Some(label) => Operand::Near(labels.id(label)?),
            None => Operand::Label(labels.id(text)?),
        },
    })
}

fn integer(text: &[u8]) -> Option<i64> {
    let digits = text.strip_prefix(b"-").unwrap_or(text);
    // Nineteen digits cannot overflow a `u64`.
    if !(1..=19).contains(&digits.len()) || !digits.iter().all(u8::is_ascii_digit) {
        return None;
    }
    let magnitude = digits.iter().fold(0, |value, digit| value * 10 + u64::from(digit - b'0'));
    if digits.len() < text.len() {
        0_i64.checked_sub_unsigned(magnitude)
    } else {
        magnitude.try_into().ok()
    }
}

/// Appends the operands of a `db`: strings and numbers.
pub(super) fn bytes(mut operands: &[u8], data: &mut Vec<u8>) -> Option<()> {
    loop {
        let rest = if let Some(quoted) = operands.strip_prefix(b"\"") {
            let (string, rest) = split(quoted, b'"')?;
            data.extend_from_slice(string);
            rest
        } else {
            let (number, rest) =
                operands.split_at(operands.iter().take_while(|byte| byte.is_ascii_digit()).count());
            data.push(integer(number)?.try_into().ok()?);
            rest
        };
        if rest.is_empty() {
            return Some(());
        }
        operands = rest.strip_prefix(b", ")?;
    }
}
