//! Finds where a name or a number ends, and keeps a table of names. The scanner reads Micro with
//! these, and the assembler reads NASM.

mod table;

pub(crate) use table::NameTable;

/// The longest name that Micro allows, in characters.
pub(crate) const MAX_NAME_LENGTH: usize = 32;

/// How many bytes `word_length` looks at together.
const BLOCK_SIZE: u8 = 32;

/// How many ASCII letters, digits and underscores `text` starts with.
///
/// The processor guesses whether a loop will go round again, and a wrong guess is slow. A loop that
/// stops at the end of a name is guessed wrong once for almost every name. So the loop here always
/// looks at a whole block of bytes, and the Rust compiler turns it into a few vector instructions.
#[inline(always)]
pub(crate) fn word_length(text: &[u8]) -> usize {
    if let Some(block) = text.first_chunk::<{ BLOCK_SIZE as usize }>() {
        let mut first_other = BLOCK_SIZE;
        for index in 0..BLOCK_SIZE {
            let end = if is_word_byte(block[usize::from(index)]) { BLOCK_SIZE } else { index };
            first_other = first_other.min(end);
        }
        if first_other < BLOCK_SIZE {
            return first_other.into();
        }
    }
    word_length_byte_by_byte(text)
}

/// The plain way, for a word that is very long or is near the end of the text.
#[cold]
fn word_length_byte_by_byte(text: &[u8]) -> usize {
    text.iter().take_while(|&&byte| is_word_byte(byte)).count()
}

/// It uses `|` and not `||`. With `||` each test would be a jump, and `word_length` could not use
/// vector instructions.
fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_lowercase() | byte.is_ascii_uppercase() | byte.is_ascii_digit() | (byte == b'_')
}

/// How many digits `text` starts with.
pub(crate) fn digits_length(text: &[u8]) -> usize {
    text.iter().take_while(|byte| byte.is_ascii_digit()).count()
}

/// The number that some digits spell, if there are any and it fits.
pub(crate) fn value_of_digits(digits: &[u8]) -> Option<u64> {
    if digits.is_empty() {
        return None;
    }
    let mut value: u64 = 0;
    for digit in digits {
        value = value.checked_mul(10)?.checked_add(u64::from(digit - b'0'))?;
    }
    Some(value)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_block_finds_the_same_end_as_the_plain_loop() {
        for length in 0..70 {
            for next in 0..=u8::MAX {
                for tail in ["", " := a_long_name + another_long_name;"] {
                    let text = [&vec![b'a'; length], &[next][..], tail.as_bytes()].concat();
                    let goes_on = next.is_ascii_alphanumeric() || next == b'_';
                    assert_eq!(word_length_byte_by_byte(&text), length + usize::from(goes_on));
                    assert_eq!(word_length(&text), word_length_byte_by_byte(&text));
                }
            }
        }
    }

    #[test]
    fn digits_have_the_value_that_parse_gives() {
        for digits in ["18446744073709551615", "18446744073709551616", "0000000000000000000017"] {
            for length in 0..=digits.len() {
                let start = &digits[..length];
                assert_eq!(value_of_digits(start.as_bytes()), start.parse().ok());
            }
        }
    }
}
