//! Picks the instructions out of all that a compiler prints.

use super::form::Form;
use super::listing::Listing;
use super::{Instruction, Opcode, from_first_name, spelling, words_of};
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

impl Dialect {
    pub(in crate::grade) fn read(&self, output: &str, source: &str) -> Listing {
        let lines = lines_of(output, source);
        let mut instructions = Vec::new();
        for (number, line) in (1..).zip(&lines) {
            instructions.extend(self.read_line(number, &words_of(&self.separated(line))));
        }
        Listing { lines, instructions }
    }

    /// The line with a space before each temporary, if the compiler leaves out the comma there.
    pub(super) fn separated(&self, line: &str) -> String {
        match &self.joined_temporary {
            Some(start) => line.replace(start, &format!(" {start}")),
            None => line.to_owned(),
        }
    }

    /// If no form was learnt for an opcode, it is read as in the textbook. That is safe only if the
    /// learnt forms have their operands in the textbook's order.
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

    /// Whether a store has its target first, although an addition has its target last.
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

/// The lines of `output` that do not repeat `source`. A line such as `[ADD a b t] [STORE t c]` is
/// split, so that each line has at most one instruction.
pub(super) fn lines_of(output: &str, source: &str) -> Vec<String> {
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

/// A scanner's trace may print a token beside its text, as in `READ leer`. That is no instruction
/// that reads a variable called `leer`.
fn is_a_printed_token(words: &[&str]) -> bool {
    let [token, text] = from_first_name(words) else { return false };
    ["read", "write", "leer", "escribir"].contains(text)
        && spelling::meaning_of(token) == spelling::meaning_of(text)
}
