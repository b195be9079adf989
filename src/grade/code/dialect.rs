//! Picks the instructions out of all that a compiler prints.

use std::collections::HashSet;

use super::form::Form;
use super::{Instruction, Opcode, constant, from_first_name, spelling, words_of};
use crate::grade::results::without_echo;

/// How one compiler writes its code.
#[derive(Clone, Default)]
pub(in crate::grade) struct Dialect {
    pub forms: Vec<Form>,
    /// How its temporaries start, if it leaves out the comma before them: `Sumar a,5Temp&1`.
    pub joined_temporary: Option<String>,
    /// Whether the variables have other names in the code, such as `_a` or `A` for `a`.
    pub renames_variables: bool,
}

pub(in crate::grade) struct Listing {
    /// All the lines, whether or not they are instructions.
    pub lines: Vec<String>,
    pub instructions: Vec<Instruction>,
}

impl Dialect {
    /// The lines of `output`, less an echo of `source`, with one instruction on each at most.
    pub(super) fn lines_of(&self, output: &str, source: &str) -> Vec<String> {
        let mut lines = Vec::new();
        for line in without_echo(output, source) {
            let line = line.trim();
            if line.starts_with('[') && line.ends_with(']') {
                lines.extend(line.split_inclusive(']').map(|piece| piece.trim().to_owned()));
            } else if !line.is_empty() {
                lines.push(line.to_owned());
            }
        }
        lines
    }

    pub(in crate::grade) fn read(&self, output: &str, source: &str) -> Listing {
        let lines = self.lines_of(output, source);
        let mut instructions = Vec::new();
        for (number, line) in (1..).zip(&lines) {
            instructions.extend(self.read_line(number, &words_of(&self.separated(line))));
        }
        Listing { lines, instructions }
    }

    pub(super) fn separated(&self, line: &str) -> String {
        match &self.joined_temporary {
            Some(start) => line.replace(start, &format!(" {start}")),
            None => line.to_owned(),
        }
    }

    /// An opcode that has no form is read as in the textbook, if the forms keep to its order.
    fn read_line(&self, number: usize, words: &[&str]) -> Option<Instruction> {
        if is_a_printed_token(words) {
            return None;
        }
        if let Some(instruction) = self.forms.iter().find_map(|form| form.read(number, words)) {
            return Some(instruction);
        }
        let instruction = spelling::read(number, words)?;
        let has_form = self.forms.iter().any(|form| form.opcode == instruction.opcode);
        let has_known_order = instruction.operands.len() < 2
            || self.forms.iter().all(|form| form.operand_order().is_sorted());
        (!has_form && has_known_order).then_some(instruction)
    }

    /// Whether a store has its target first, though an addition has its own last.
    pub(in crate::grade) fn stores_backwards(&self) -> bool {
        let has_form = |opcode, order: &[usize]| {
            self.forms
                .iter()
                .any(|form| form.named_opcode() == Some(opcode) && form.operand_order() == order)
        };
        has_form(Opcode::Store, &[1, 0]) && has_form(Opcode::ADD, &[0, 1, 2])
    }

    /// Whether a line that starts with `word` is meant as an instruction.
    pub(in crate::grade) fn is_opcode(&self, word: &str) -> bool {
        let is_learnt = |form: &Form| form.words().any(|own| own.eq_ignore_ascii_case(word));
        spelling::meaning_of(word).is_some() || self.forms.iter().any(is_learnt)
    }
}

/// A scanner's trace may print a token beside its text, as in `READ leer`. That is no instruction
/// that reads a variable called `leer`.
fn is_a_printed_token(words: &[&str]) -> bool {
    let [token, text] = from_first_name(words) else { return false };
    ["read", "write", "leer", "escribir"].contains(text)
        && spelling::meaning_of(token) == spelling::meaning_of(text)
}

/// Whether some lines start with the usual names of a store and of an addition.
pub(in crate::grade) fn looks_like_code<'l>(lines: impl Iterator<Item = &'l str>) -> bool {
    let opcodes: Vec<_> = lines.filter_map(named_opcode).collect();
    opcodes.contains(&Opcode::Store) && opcodes.contains(&Opcode::ADD)
}

/// The opcode with whose usual name a line starts.
fn named_opcode(line: &str) -> Option<Opcode> {
    spelling::meaning_of(from_first_name(&words_of(line)).first()?)
}

/// A line that was not read, though it names a variable or a temporary.
pub(in crate::grade) struct Unread<'l> {
    pub text: &'l str,
    pub first_word: &'l str,
    /// Whether all its other words are operands, as in an instruction and unlike a message.
    pub has_only_operands: bool,
    /// Whether it is like `t = a + b + c`, in a listing whose instructions have `=` too.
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

    /// The text of each instruction that does something.
    pub(in crate::grade) fn shown(&self) -> Vec<String> {
        let mut shown = Vec::new();
        for instruction in &self.instructions {
            if !matches!(instruction.opcode, Opcode::Declare | Opcode::Halt) {
                shown.push(self.lines[instruction.line - 1].clone());
            }
        }
        shown
    }

    /// Like `shown`, with the lines that start like an instruction but lack an operand. A line that
    /// is also in the `usual` output is a part of a banner or of a table.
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
        let is_mentioned = |line: &String| {
            words_of(line).iter().any(|word| super::learning::is_spelling_of(word, variable))
        };
        let mentions = self.lines.iter().filter(|line| is_mentioned(line)).count();
        mentions > self.shown().iter().filter(|line| is_mentioned(line)).count()
    }

    /// Whether some name is declared twice.
    pub(in crate::grade) fn declares_again(&self) -> bool {
        let mut declared = HashSet::new();
        let mut declarations = self.instructions.iter().filter(|it| it.opcode == Opcode::Declare);
        declarations.any(|declaration| !declared.insert(&declaration.operands))
    }

    /// Whether it ends with a known halt, or with a line that has only one word of its own.
    pub(in crate::grade) fn may_halt(&self) -> bool {
        let Some(last) = self.instructions.last() else { return false };
        let Some(next_line) = self.lines.get(last.line) else { return last.opcode == Opcode::Halt };
        // Every line may have the same heading, and a sign in place of each missing operand.
        let shared = words_of(&self.lines[last.line - 1]);
        let mut own_words = words_of(next_line);
        own_words.retain(|word| word.starts_with(char::is_alphabetic) && !shared.contains(word));
        last.opcode == Opcode::Halt || own_words.len() == 1
    }
}
