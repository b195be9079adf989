//! Reads numbers and data, spelled exactly as the generator spells them.

use crate::lexeme::Lexeme;

/// The number that `text` starts with, and what follows it.
#[inline(always)]
pub(super) fn integer(text: &[u8]) -> Option<(i64, &[u8])> {
    let digits = Lexeme::digits(text.strip_prefix(b"-").unwrap_or(text));
    let value = match text.starts_with(b"-") {
        true => 0_i64.checked_sub_unsigned(digits.number()?)?,
        false => digits.number()?.try_into().ok()?,
    };
    Some((value, digits.rest()))
}

/// Appends the operands of a `db`: strings and numbers.
pub(super) fn bytes(mut operands: &[u8], data: &mut Vec<u8>) -> Option<()> {
    loop {
        let rest = if let Some(quoted) = operands.strip_prefix(b"\"") {
            let end = memchr::memchr(b'"', quoted)?;
            data.extend_from_slice(&quoted[..end]);
            &quoted[end + 1..]
        } else {
            let (number, rest) = integer(operands)?;
            data.push(number.try_into().ok()?);
            rest
        };
        if rest.is_empty() {
            return Some(());
        }
        operands = rest.strip_prefix(b", ")?;
    }
}
