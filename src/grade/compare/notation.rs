//! The ways in which other books write three-address code, and which students bring to an answer:
//! `t1 := a - 2`, the quadruple `(-, a, 2, t1)`, `print t1` and `if t1 = 0 goto L1`.

use crate::grade::code::{
    Instruction, Opcode, constant, from_first_name, is_word_character, spelling, words_of,
};

pub(super) const ARROWS: [&str; 2] = ["<-", "←"];
/// `=` is last, because it is a part of `:=`.
const ASSIGNMENT_SIGNS: [&str; 4] = [":=", "<-", "←", "="];
/// What a quadruple has in a place that it does not use.
const EMPTY_PLACES: [&str; 3] = ["", "-", "_"];

/// The instruction in `typed`, which is the line `number` without its comment.
pub(super) fn read(number: usize, typed: &str) -> Option<Instruction> {
    if let Some(assignment) = Assignment::in_line(typed) {
        return assignment.instruction(number);
    }
    quadruple(number, typed).or_else(|| jump_read_or_write(number, typed))
}

/// A line such as `t1 := a - 2`. Its value may still be more than one instruction can compute.
pub(super) struct Assignment<'t> {
    pub target: &'t str,
    value: &'t str,
}

impl<'t> Assignment<'t> {
    pub(super) fn in_line(typed: &'t str) -> Option<Self> {
        let (left, value) = ASSIGNMENT_SIGNS.iter().find_map(|sign| typed.split_once(sign))?;
        Some(Self { target: lone_name(left)?, value })
    }

    fn instruction(&self, number: usize) -> Option<Instruction> {
        // `words_of` drops the signs that it does not know, and would turn `!a` into `a`.
        let is_known = |c: char| is_word_character(c) || c.is_whitespace() || "+-*/()".contains(c);
        if !self.value.chars().all(is_known) {
            return None;
        }
        let target = self.target;
        match words_of(self.value)[..] {
            [value] => Instruction::new(number, Opcode::Store, &[value, target]),
            ["-", value] => Instruction::new(number, Opcode::Negate, &[value, target]),
            // In `a -2`, the sign was taken as a part of the number.
            [left, negative] if constant(negative).is_some() => {
                let right = negative.strip_prefix('-')?;
                Instruction::new(number, Opcode::SUBTRACT, &[left, right, target])
            }
            [left, sign @ ("+" | "-" | "*" | "/"), right] => {
                Instruction::new(number, spelling::meaning_of(sign)?, &[left, right, target])
            }
            _ => None,
        }
    }
}

/// The name with which `text` ends, if nothing but a line's numbering stands before it.
pub(super) fn lone_name(text: &str) -> Option<&str> {
    let words = words_of(text);
    let (name, numbering) = words.split_last()?;
    let has_letters = |word: &&str| word.contains(char::is_alphabetic);
    if !text.trim_end().ends_with(name) || !has_letters(name) || numbering.iter().any(has_letters) {
        return None;
    }
    Some(name)
}

/// Splits `L1: a := 2` into the label and the rest of the line.
pub(super) fn split_label(typed: &str) -> Option<(&str, &str)> {
    // The line's number may have a colon too, as in `7: L1:`.
    let first_letter = typed.find(char::is_alphabetic)?;
    let colon = first_letter + typed[first_letter..].find(':')?;
    let rest = &typed[colon + 1..];
    if rest.starts_with('=') {
        return None;
    }
    Some((lone_name(&typed[..colon])?, rest))
}

/// Such as `(-, a, 2, t1)` or `(:=, t1, , b)`.
fn quadruple(number: usize, typed: &str) -> Option<Instruction> {
    let (start, places) = typed.split_once(',')?;
    if start.contains(char::is_alphabetic) {
        return None;
    }
    let mut operands: Vec<_> =
        places.trim_end_matches([')', ']']).split(',').map(str::trim).collect();
    operands.retain(|operand| !EMPTY_PLACES.contains(operand));
    let opcode = match *words_of(start).last()? {
        "=" => Opcode::Store,
        "-" if operands.len() == 2 => Opcode::Negate,
        sign => spelling::meaning_of(sign)?,
    };
    Instruction::new(number, opcode, &operands)
}

/// A jump, a read or a write, under a name that the textbook does not use.
fn jump_read_or_write(number: usize, typed: &str) -> Option<Instruction> {
    // Without the signs that `words_of` drops, `a != 0` would look like `a = 0`.
    if typed.contains(['!', '<', '>']) {
        return None;
    }
    let words = words_of(typed);
    let (first, rest) = from_first_name(&words).split_first()?;
    let is_goto = |word: &str| word.eq_ignore_ascii_case("goto");
    match (first.to_lowercase().as_str(), rest) {
        ("input", _) => Instruction::new(number, Opcode::Read, rest),
        ("print" | "output" | "imprimir", _) => Instruction::new(number, Opcode::Write, rest),
        ("goto", _) => Instruction::new(number, Opcode::Jump, rest),
        ("if", [value, "=", "0", goto, label] | [value, "=", "=", "0", goto, label])
        | ("iffalse" | "ifz", [value, goto, label])
            if is_goto(goto) =>
        {
            Instruction::new(number, Opcode::JumpIfZero, &[value, label])
        }
        _ => None,
    }
}
