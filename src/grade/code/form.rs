//! How one compiler writes one instruction, such as `SUBS A B R` for `R := A - B`.

use std::fmt;
use std::str::FromStr;

use super::{Instruction, Opcode, constant, spelling, words_of};
use crate::diagnostic::{Text, text};
use crate::micro::Operator;

/// What `--instruction` and the report call each opcode.
const MEANINGS: [(&str, Opcode); 8] = [
    ("read", Opcode::Read),
    ("write", Opcode::Write),
    ("store", Opcode::Store),
    ("add", Opcode::ADD),
    ("sub", Opcode::SUBTRACT),
    ("mul", Opcode::Compute(Operator::Multiply)),
    ("div", Opcode::Compute(Operator::Divide)),
    ("neg", Opcode::Negate),
];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Form {
    pub(in crate::grade) opcode: Opcode,
    pub(super) parts: Vec<Part>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Part {
    /// A word that is always there: the opcode's name, a type or a heading.
    Word(String),
    /// A number that is no operand, such as the number of the line.
    Number,
    /// This holds the operand's place in the textbook's order.
    Operand(usize),
}

impl Form {
    /// The form of a line in which each of the `operands` stands exactly once.
    pub(super) fn of_line(opcode: Opcode, words: &[&str], operands: &[&str]) -> Option<Self> {
        let mut parts = Vec::new();
        for word in words {
            let operand = operands.iter().position(|operand| operand == word);
            parts.push(match operand {
                Some(index) => Part::Operand(index),
                None if constant(word).is_some() => Part::Number,
                None => Part::Word(word.to_string()),
            });
        }
        let form = Self { opcode, parts };
        let has_each_once = form.operand_order().len() == operands.len()
            && operands.iter().all(|operand| words.contains(operand));
        (has_each_once && form.words().next().is_some()).then_some(form)
    }

    pub(super) fn read(&self, line: usize, words: &[&str]) -> Option<Instruction> {
        if words.len() != self.parts.len() {
            return None;
        }
        let mut operands = vec![""; self.opcode.operand_count()];
        for (part, word) in self.parts.iter().zip(words) {
            match part {
                Part::Word(fixed) if fixed == word => {}
                Part::Number if constant(word).is_some() => {}
                Part::Operand(index) => operands[*index] = word,
                _ => return None,
            }
        }
        Instruction::new(line, self.opcode, &operands)
    }

    pub(in crate::grade) fn words(&self) -> impl Iterator<Item = &str> {
        self.parts.iter().filter_map(|part| match part {
            Part::Word(word) => Some(word.as_str()),
            _ => None,
        })
    }

    pub(super) fn operand_order(&self) -> Vec<usize> {
        let mut order = Vec::new();
        for part in &self.parts {
            if let Part::Operand(index) = part {
                order.push(*index);
            }
        }
        order
    }

    /// The opcode that the form's words usually mean, among those with the same number of operands.
    /// A name counts before a sign, because a sign may be mere decoration.
    pub(super) fn named_opcode(&self) -> Option<Opcode> {
        let (names, signs): (Vec<_>, Vec<_>) = self.words().partition(|word| word.len() > 1);
        for words in [names, signs] {
            let mut named: Vec<_> = words.into_iter().filter_map(spelling::meaning_of).collect();
            named.retain(|opcode| opcode.operand_count() == self.opcode.operand_count());
            if named.contains(&self.opcode) {
                return Some(self.opcode);
            }
            if let Some(other) = named.last() {
                return Some(*other);
            }
        }
        None
    }
}

/// `A` and `B` are the values, and `R` gets the result.
fn letters(opcode: Opcode) -> Vec<&'static str> {
    let mut letters = ["A", "B"][..opcode.value_count()].to_vec();
    letters.resize(opcode.operand_count(), "R");
    letters
}

/// Writes the form as `--instruction` takes it.
impl fmt::Display for Form {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let meaning = MEANINGS.iter().find(|(_, opcode)| *opcode == self.opcode);
        let letters = letters(self.opcode);
        let mut words = Vec::new();
        for part in &self.parts {
            words.push(match part {
                Part::Word(word) => word.as_str(),
                Part::Number => "1",
                Part::Operand(index) => letters[*index],
            });
        }
        write!(formatter, "{}={}", meaning.map_or("?", |(name, _)| name), words.join(" "))
    }
}

impl FromStr for Form {
    type Err = Text;

    fn from_str(typed: &str) -> Result<Self, Text> {
        let (meaning, line) = typed.split_once('=').unwrap_or_default();
        let Some((_, opcode)) = MEANINGS.iter().find(|(name, _)| *name == meaning.trim()) else {
            let names = MEANINGS.map(|(name, _)| name).join(", ");
            return Err(text!(
                "write it as in \"sub=SUBS A,B,R\", starting with one of {names}",
                "escríbala como en \"sub=SUBS A,B,R\", empezando por uno de {names}"
            ));
        };
        let letters = letters(*opcode);
        Self::of_line(*opcode, &words_of(line), &letters).ok_or_else(|| {
            let letters = letters.join(", ");
            text!(
                "it needs a name, and each of these once: {letters}",
                "necesita un nombre, y una vez cada uno de estos: {letters}"
            )
        })
    }
}
