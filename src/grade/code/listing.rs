//! A compiler's output once its instructions have been picked out, and what can be asked about it.

use std::collections::HashSet;

use super::{Instruction, Opcode, constant, from_first_name, is_spelling_of, spelling, words_of};

pub(in crate::grade) struct Listing {
    /// All the lines, whether or not they are instructions.
    pub lines: Vec<String>,
    pub instructions: Vec<Instruction>,
}

/// Whether some lines start with the usual names of a store and of an addition.
pub(in crate::grade) fn looks_like_code<'l>(lines: impl Iterator<Item = &'l str>) -> bool {
    let opcodes: Vec<_> = lines.filter_map(named_opcode).collect();
    opcodes.contains(&Opcode::Store) && opcodes.contains(&Opcode::ADD)
}

/// The opcode with whose usual name a line starts.
pub(in crate::grade) fn named_opcode(line: &str) -> Option<Opcode> {
    spelling::meaning_of(from_first_name(&words_of(line)).first()?)
}

/// A line that was not read, though it names a variable or a temporary.
pub(in crate::grade) struct Unread<'l> {
    pub text: &'l str,
    pub first_word: &'l str,
    /// Whether every word after the first is an operand. An instruction is like that, and a message
    /// is not.
    pub has_only_operands: bool,
    /// Whether the line is like `t = a + b + c`, in a listing whose instructions have `=` too.
    pub is_an_assignment: bool,
}

impl Listing {
    pub(in crate::grade) fn unread_lines(&self, variables: &[String]) -> Vec<Unread<'_>> {
        let mut names: HashSet<&str> = variables.iter().map(String::as_str).collect();
        let mut read = HashSet::new();
        for instruction in &self.instructions {
            names.extend(instruction.operands.iter().map(String::as_str));
            read.insert(instruction.line);
        }
        names.retain(|name| constant(name).is_none());

        let has_assignments = self.shown().iter().any(|line| line.contains('='));
        let mut unread = Vec::new();
        for (number, text) in (1..).zip(self.lines_through_halt()) {
            let words = words_of(text);
            let Some((first_word, others)) = from_first_name(&words).split_first() else {
                continue;
            };
            let is_a_declaration = spelling::meaning_of(first_word) == Some(Opcode::Declare);
            let has_a_number = others.iter().any(|word| word.starts_with(char::is_numeric));
            let is_code = spelling::meaning_of(first_word).is_some() && has_a_number;
            let has_a_name = words.iter().any(|word| names.contains(word));
            if read.contains(&number) || is_a_declaration || !(has_a_name || is_code) {
                continue;
            }
            let is_operand = |word: &&str| names.contains(word) || constant(word).is_some();
            // A line that starts with a variable is a row of a table of symbols.
            let has_only_operands =
                !names.contains(first_word) && !others.is_empty() && others.iter().all(is_operand);
            let is_an_assignment = has_assignments && others.first() == Some(&"=");
            unread.push(Unread { text, first_word, has_only_operands, is_an_assignment });
        }
        unread
    }

    /// What follows the final halt, such as a table of symbols, is no code.
    fn lines_through_halt(&self) -> &[String] {
        match self.instructions.last() {
            Some(last) if last.opcode == Opcode::Halt => &self.lines[..last.line],
            _ => &self.lines,
        }
    }

    /// The text of each instruction, except for the declarations and the halt.
    pub(in crate::grade) fn shown(&self) -> Vec<String> {
        let mut shown = Vec::new();
        for instruction in &self.instructions {
            if !matches!(instruction.opcode, Opcode::Declare | Opcode::Halt) {
                shown.push(self.lines[instruction.line - 1].clone());
            }
        }
        shown
    }

    /// Like `shown`, but it adds the lines that start like an instruction and could not be read. It
    /// does not add a line that is also in the `usual` output, since that is a banner or a table.
    pub(in crate::grade) fn shown_with_unread(&self, usual: &str) -> Vec<String> {
        let read: HashSet<_> = self.shown().into_iter().collect();
        let starts_like_one = |line: &String| {
            let opcode = named_opcode(line);
            matches!(opcode, Some(Opcode::Store | Opcode::Compute(_) | Opcode::Write))
                && !usual.lines().any(|it| it.trim() == line)
        };
        let lines = self.lines.iter().filter(|line| read.contains(*line) || starts_like_one(line));
        lines.cloned().collect()
    }

    /// Whether some line that is not an instruction of another kind may declare `variable`.
    pub(in crate::grade) fn may_declare(&self, variable: &str) -> bool {
        let is_mentioned =
            |line: &String| words_of(line).iter().any(|word| is_spelling_of(word, variable));
        let mentions = self.lines.iter().filter(|line| is_mentioned(line)).count();
        mentions > self.shown().iter().filter(|line| is_mentioned(line)).count()
    }

    /// Whether some name is declared twice.
    pub(in crate::grade) fn declares_again(&self) -> bool {
        let mut declared = HashSet::new();
        let mut declarations = self.instructions.iter().filter(|it| it.opcode == Opcode::Declare);
        declarations.any(|declaration| !declared.insert(&declaration.operands))
    }

    /// Whether the last instruction is a halt, or is followed by a line that may be a halt under an
    /// unknown name. Such a line has only one word of its own.
    pub(in crate::grade) fn may_halt(&self) -> bool {
        let Some(last) = self.instructions.last() else { return false };
        if last.opcode == Opcode::Halt {
            return true;
        }
        // Lines are numbered from 1, so the last instruction's number is the next line's index.
        let Some(next_line) = self.lines.get(last.line) else { return false };
        // Every line may have the same heading, and a sign in place of each missing operand.
        let shared = words_of(&self.lines[last.line - 1]);
        let mut own_words = words_of(next_line);
        own_words.retain(|word| word.starts_with(char::is_alphabetic) && !shared.contains(word));
        own_words.len() == 1
    }
}
