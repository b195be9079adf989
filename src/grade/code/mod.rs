//! Three-address code as other people write it: how to read it, and a machine that runs it.

pub(super) mod dialect;
pub(super) mod form;
pub(super) mod learning;
pub(super) mod listing;
pub(super) mod machine;
pub(super) mod spelling;

use crate::micro::Operator;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Opcode {
    Declare,
    Read,
    Write,
    Store,
    Compute(Operator),
    Negate,
    JumpIfZero,
    Jump,
    Label,
    Halt,
}

impl Opcode {
    pub(super) const ADD: Self = Self::Compute(Operator::Add);
    pub(super) const SUBTRACT: Self = Self::Compute(Operator::Subtract);

    /// How many values it takes. In the textbook they come before the name, if there is one.
    pub(super) fn value_count(self) -> usize {
        match self {
            Self::Compute(_) => 2,
            Self::Write | Self::Store | Self::Negate | Self::JumpIfZero => 1,
            Self::Declare | Self::Read | Self::Jump | Self::Label | Self::Halt => 0,
        }
    }

    /// How many operands it has: its values, and the name of a variable or of a label if it takes one.
    pub(super) fn operand_count(self) -> usize {
        match self {
            Self::Write | Self::Halt => self.value_count(),
            _ => self.value_count() + 1,
        }
    }
}

/// One line of a listing, with its operands in the textbook's order.
#[derive(Clone)]
pub(super) struct Instruction {
    /// The line of the listing, from 1.
    pub line: usize,
    pub opcode: Opcode,
    pub operands: Vec<String>,
}

impl Instruction {
    /// `None` if the operands do not suit the opcode.
    pub(super) fn new(line: usize, opcode: Opcode, operands: &[&str]) -> Option<Self> {
        if operands.len() != opcode.operand_count() {
            return None;
        }
        for (index, operand) in operands.iter().enumerate() {
            let is_value = index < opcode.value_count() && constant(operand).is_some();
            if !is_value && !is_name(operand) {
                return None;
            }
        }
        let operands = operands.iter().map(|operand| operand.to_string()).collect();
        Some(Self { line, opcode, operands })
    }

    /// The name that gets the result.
    pub(super) fn target(&self) -> Option<&str> {
        match self.opcode {
            Opcode::Read | Opcode::Store | Opcode::Compute(_) | Opcode::Negate => {
                self.operands.last().map(String::as_str)
            }
            _ => None,
        }
    }

    /// The label to which it may jump.
    pub(super) fn destination(&self) -> Option<&str> {
        match self.opcode {
            Opcode::Jump | Opcode::JumpIfZero => self.operands.last().map(String::as_str),
            _ => None,
        }
    }
}

/// Some listings mark a constant as `#5`.
pub(super) fn constant(word: &str) -> Option<i64> {
    word.strip_prefix('#').unwrap_or(word).parse().ok()
}

fn is_name(word: &str) -> bool {
    let starts_like_a_number = word.starts_with(|c: char| c.is_ascii_digit());
    let has_a_letter_or_digit = word.chars().any(char::is_alphanumeric);
    word.chars().all(is_word_character)
        && has_a_letter_or_digit
        && !starts_like_a_number
        && constant(word).is_none()
}

/// Whether `word` is the variable `name`, perhaps in capitals, with a prefix such as `var_`, or
/// written twice for a compiler that fails on short names.
fn is_spelling_of(word: &str, name: &str) -> bool {
    let last_piece = word.rsplit(|c: char| !c.is_alphanumeric()).next();
    let piece = last_piece.unwrap_or(word).to_lowercase();
    piece == name || piece == name.repeat(2)
}

/// The signs occur in the names of temporaries, such as `Temp&1` and `Temp#1`.
pub(super) fn is_word_character(character: char) -> bool {
    character.is_alphanumeric() || "_&#$%@".contains(character)
}

/// The names, numbers and arithmetic signs of a line. Commas, brackets and the like only separate.
pub(super) fn words_of(line: &str) -> Vec<&str> {
    let mut words = Vec::new();
    let mut rest = line;
    let mut follows_a_word = false;
    while let Some(first) = rest.chars().next() {
        let after_first = &rest[first.len_utf8()..];
        let is_negative_number = first == '-'
            && !follows_a_word
            && after_first.starts_with(|c: char| c.is_ascii_digit());
        follows_a_word = is_word_character(first) || is_negative_number;
        let mut after_word = after_first;
        if follows_a_word {
            after_word = after_first.trim_start_matches(is_word_character);
        }
        let word = &rest[..rest.len() - after_word.len()];
        // Fischer's tuples write the variable `a` as `Addr(a)`.
        let is_a_wrapper = word.eq_ignore_ascii_case("addr") && after_word.starts_with('(');
        if (follows_a_word || "+-*/=".contains(first)) && !is_a_wrapper {
            words.push(word);
        }
        rest = after_word;
    }
    words
}

/// The words from the first name on. What stands before it is numbering or decoration.
pub(super) fn from_first_name<'a, 'w>(words: &'a [&'w str]) -> &'a [&'w str] {
    let first = words.iter().position(|word| word.starts_with(char::is_alphabetic));
    &words[first.unwrap_or(words.len())..]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_minus_sign_belongs_to_a_number_only_after_a_separator() {
        assert_eq!(words_of("1- Almacena -5,Temp&1,"), ["1", "-", "Almacena", "-5", "Temp&1"]);
        assert_eq!(words_of("t1 := a-5"), ["t1", "=", "a", "-", "5"]);
        assert_eq!(words_of("[ ADD a b t#1 ]"), ["ADD", "a", "b", "t#1"]);
    }
}
