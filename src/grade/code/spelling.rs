//! The usual names of the opcodes, and instructions that are laid out as in the textbook.

use super::{Instruction, Opcode, from_first_name};
use crate::micro::{Keywords, Operator};

/// The usual names of each opcode. `all` adds the textbook's own names for the operators.
const SPELLINGS: [(Opcode, &[&str]); 13] = [
    (Opcode::Declare, &["declara", "declare", "declarar", "reserve", "reserva", "reservar"]),
    (Opcode::Read, &["read", "leer", "lee"]),
    (Opcode::Write, &["write", "escribir", "escribe"]),
    (Opcode::Store, &["almacena", "almacenar", "store"]),
    (Opcode::ADD, &["suma", "sum", "plus"]),
    (Opcode::SUBTRACT, &["resta", "subs", "subtract", "minus"]),
    (Opcode::Compute(Operator::Multiply), &["multiplica", "mult", "multiply"]),
    (Opcode::Compute(Operator::Divide), &["divide"]),
    (Opcode::Negate, &["negar", "neg", "inv"]),
    (Opcode::JumpIfZero, &["saltasicero", "jumpifzero"]),
    (Opcode::Jump, &["salta", "jump"]),
    (Opcode::Label, &["etiqueta", "label"]),
    (Opcode::Halt, &["detiene", "detener", "halt", "stop", "exit"]),
];
const TYPES: [&str; 4] = ["entera", "entero", "integer", "int"];
/// A shorter word is not corrected, because one typing slip turns it into too many others.
const SHORTEST_WORD_WITH_A_SLIP: usize = 5;

/// Every known name, in small letters, with its meaning.
fn all() -> &'static [(String, Opcode)] {
    static ALL: std::sync::LazyLock<Vec<(String, Opcode)>> = std::sync::LazyLock::new(|| {
        let mut all = Vec::new();
        for (opcode, names) in SPELLINGS {
            for name in names {
                all.push((name.to_string(), opcode));
            }
        }
        for operator in Operator::ALL {
            for keywords in [Keywords::English, Keywords::Spanish] {
                all.push((operator.opcode(keywords).to_lowercase(), Opcode::Compute(operator)));
            }
        }
        all
    });
    &ALL
}

/// What a word or a sign says that an instruction does.
pub(in crate::grade) fn meaning_of(word: &str) -> Option<Opcode> {
    if let Some(operator) = Operator::ALL.into_iter().find(|operator| operator.sign() == word) {
        return Some(Opcode::Compute(operator));
    }
    let (_, opcode) = all().iter().find(|(name, _)| name.eq_ignore_ascii_case(word))?;
    Some(*opcode)
}

/// The known name that is one typing slip away from `word`, if all such names mean the same.
pub(in crate::grade) fn corrected(word: &str) -> Option<&'static str> {
    if word.len() < SHORTEST_WORD_WITH_A_SLIP {
        return None;
    }
    let word = word.to_lowercase();
    let is_near = |name: &str| {
        name.len().abs_diff(word.len()) <= 1 && strsim::damerau_levenshtein(name, &word) == 1
    };
    let mut near = all().iter().filter(|(name, _)| is_near(name));
    let (name, opcode) = near.next()?;
    near.all(|(_, other)| other == opcode).then_some(name)
}

/// Reads a known opcode, its operands in the textbook's order, and perhaps a type.
pub(in crate::grade) fn read(line: usize, words: &[&str]) -> Option<Instruction> {
    let (name, mut operands) = from_first_name(words).split_first()?;
    let opcode = meaning_of(name)?;
    if let Some((last, others)) = operands.split_last()
        && others.len() == opcode.operand_count()
        && TYPES.iter().any(|name| name.eq_ignore_ascii_case(last))
    {
        operands = others;
    }
    Instruction::new(line, opcode, operands)
}
