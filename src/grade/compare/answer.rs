//! Reads a listing as a student types it: with a heading, numbering, comments and slips.

use std::collections::{HashMap, HashSet};

use super::MAX_NOTES;
use super::notation::{self, Assignment};
use crate::diagnostic::{Text, text};
use crate::grade::code::listing::named_opcode;
use crate::grade::code::{Instruction, Opcode, from_first_name, spelling, words_of};
use crate::source::{Source, clipped};

pub(super) struct Answer<'a> {
    pub name: &'a str,
    lines: Vec<&'a str>,
    pub instructions: Vec<Instruction>,
    /// What could not be read. An answer that has any is not run.
    pub mistakes: Vec<Text>,
    /// What was read in some other way than it is written.
    pub remarks: Vec<Text>,
}

/// The facts about the whole answer that are needed to tell a line of code from a heading.
/// The names are in small letters.
#[derive(Default)]
struct Context {
    variables: HashSet<String>,
    /// The names whose value some instruction takes.
    used_names: HashSet<String>,
    jump_targets: HashSet<String>,
    /// Whether it stores as the textbook does, with `Almacena` or `Store`.
    stores_with_opcode: bool,
}

impl Context {
    fn of(lines: &[&str], variables: &[String]) -> Self {
        let variables = variables.iter().map(|name| name.to_lowercase()).collect();
        let mut context = Self { variables, ..Self::default() };
        for (number, line) in (1..).zip(lines) {
            let typed = tidied(&without_comments(line));
            let code = without_label(&typed);
            let Some(instruction) = instruction_in(number, code) else { continue };
            let values = &instruction.operands[..instruction.opcode.value_count()];
            context.used_names.extend(values.iter().map(|name| name.to_lowercase()));
            if let Some(label) = instruction.destination() {
                context.jump_targets.insert(label.to_lowercase());
            }
            if instruction.opcode == Opcode::Store && Assignment::in_line(code).is_none() {
                context.stores_with_opcode = true;
            }
        }
        context
    }

    /// Whether a line that stands before the first instruction is no part of the code.
    fn is_heading(&self, number: usize, typed: &str) -> bool {
        if let Some(assignment) = Assignment::in_line(typed) {
            let target = assignment.target.to_lowercase();
            if self.variables.contains(&target) {
                // Above a listing in the textbook's style, this is a copy of the exercise.
                return self.stores_with_opcode;
            }
            // Nothing uses the value of `Legajo = 1234`.
            return !self.used_names.contains(&target);
        }
        let has_opcode = named_opcode(typed).is_some();
        let is_code = instruction_in(number, typed).is_some()
            || misspelt_instruction_in(number, typed).is_some()
            || (has_opcode && typed.contains(','));
        !is_code
    }
}

impl<'a> Answer<'a> {
    /// The `variables` are those of the program.
    pub(super) fn read(source: &'a Source, variables: &[String]) -> Self {
        let name = source.name();
        let mut answer = Self {
            name,
            lines: source.text().lines().collect(),
            instructions: Vec::new(),
            mistakes: Vec::new(),
            remarks: Vec::new(),
        };
        let context = Context::of(&answer.lines, variables);
        for number in 1..=answer.lines.len() {
            answer.read_line(number, &context);
            answer.remarks.truncate(MAX_NOTES);
            if answer.mistakes.len() == MAX_NOTES {
                break;
            }
        }
        // A line that could not be read may be the label.
        if answer.mistakes.is_empty() {
            answer.check_jumps();
        }
        if answer.instructions.is_empty() && answer.mistakes.is_empty() {
            answer
                .mistakes
                .push(text!("{name} has no instructions", "{name} no tiene ninguna instrucción"));
        }
        answer
    }

    fn read_line(&mut self, number: usize, context: &Context) {
        let whole = tidied(&self.code_on(number));
        let mut typed = whole.as_str();
        if let Some((label, rest)) = notation::split_label(typed) {
            if context.jump_targets.contains(&label.to_lowercase()) {
                self.instructions.extend(Instruction::new(number, Opcode::Label, &[label]));
                typed = rest;
            } else if instruction_in(number, typed).is_none() && self.may_follow_label(number, rest)
            {
                // A label that nothing jumps to has no effect.
                typed = rest;
            }
        }
        if !typed.contains(char::is_alphabetic) {
            return;
        }

        let line = self.quoted(number);
        if self.instructions.is_empty() && context.is_heading(number, typed) {
            self.remarks
                .push(text!("{line} was taken as a heading", "{line} se tomó como un encabezado"));
        } else if let Some(instruction) = instruction_in(number, typed) {
            self.instructions.push(instruction);
        } else if let Some((instruction, opcode)) = misspelt_instruction_in(number, typed) {
            self.instructions.push(instruction);
            self.remarks.push(text!(
                "{line} is misspelt, and was read as `{opcode}`",
                "{line} está mal escrita, y se leyó como `{opcode}`"
            ));
        } else if Assignment::in_line(typed).is_some() {
            self.mistakes.push(text!(
                "{line} is no instruction: an assignment has one operator at most, as in `t1 := a - 2`",
                "{line} no es una instrucción: una asignación lleva a lo sumo un operador, como en `t1 := a - 2`"
            ));
        } else if matches!(named_opcode(typed), Some(Opcode::Read | Opcode::Write)) {
            self.mistakes.push(text!(
                "{line} is no instruction: check its operands; it takes one value, as in `Write a` or `Write a,Entera`",
                "{line} no es una instrucción: revise sus operandos; lleva un solo valor, como en `Write a` o `Write a,Entera`"
            ));
        } else {
            self.mistakes.push(text!(
                "{line} is no instruction: check its opcode and its operands",
                "{line} no es una instrucción: revise su operación y sus operandos"
            ));
        }
    }

    /// Whether `rest` may be what follows a label. This tells `L1: print a` from `Nombre: Ana`.
    fn may_follow_label(&self, number: usize, rest: &str) -> bool {
        if rest.trim().is_empty() {
            return !self.instructions.is_empty();
        }
        instruction_in(number, rest).is_some()
    }

    fn check_jumps(&mut self) {
        let mut labels = HashSet::new();
        for instruction in &self.instructions {
            if instruction.opcode == Opcode::Label {
                labels.insert(instruction.operands[0].to_lowercase());
            }
        }
        for instruction in &self.instructions {
            if let Some(label) = instruction.destination()
                && !labels.contains(&label.to_lowercase())
                && self.mistakes.len() < MAX_NOTES
            {
                let line = self.quoted(instruction.line);
                self.mistakes.push(text!(
                    "{line} jumps to `{label}`, but no line has that label",
                    "{line} salta a `{label}`, pero ninguna línea tiene esa etiqueta"
                ));
            }
        }
    }

    /// Reads a name in another letter case as the program's variable, or else as the name that the
    /// answer had first. Variables that differ only in their case must be written exactly.
    pub(super) fn overlook_letter_case(&mut self, variables: &[String]) {
        let mut spellings: HashMap<String, String> = HashMap::new();
        let mut ambiguous = HashSet::new();
        for variable in variables {
            if spellings.insert(variable.to_lowercase(), variable.clone()).is_some() {
                ambiguous.insert(variable.to_lowercase());
            }
        }
        let mut mentioned = HashSet::new();
        for index in 0..self.instructions.len() {
            let mut operands = self.instructions[index].operands.clone();
            for typed in &mut operands {
                let lowered = typed.to_lowercase();
                if ambiguous.contains(&lowered) {
                    continue;
                }
                let meant = spellings.entry(lowered).or_insert_with(|| typed.clone());
                let is_news = typed != meant && mentioned.insert(typed.clone());
                if is_news && self.remarks.len() < MAX_NOTES {
                    let line = self.quoted(self.instructions[index].line);
                    self.remarks.push(text!(
                        "{line} has `{typed}`, which was read as `{meant}`",
                        "{line} tiene `{typed}`, que se leyó como `{meant}`"
                    ));
                }
                typed.clone_from(meant);
            }
            self.instructions[index].operands = operands;
        }
    }

    /// The line without its comments.
    pub(super) fn code_on(&self, number: usize) -> String {
        without_comments(self.lines[number - 1])
    }

    /// Such as ``answer.txt:7: `Sumar a,b,Temp&1` ``.
    pub(super) fn quoted(&self, number: usize) -> String {
        format!("{}:{number}: `{}`", self.name, clipped(self.lines[number - 1].trim(), 80))
    }
}

fn instruction_in(number: usize, typed: &str) -> Option<Instruction> {
    if has_unknown_operator(typed) {
        return None;
    }
    notation::read(number, typed).or_else(|| spelling::read(number, &words_of(typed)))
}

/// `words_of` drops these signs, and so it would turn `Write !a` into `Write a`.
fn has_unknown_operator(typed: &str) -> bool {
    typed.contains(['!', '~', '^', '¬', '÷', '√'])
}

/// An instruction whose opcode has one typing slip, and the opcode that was meant.
fn misspelt_instruction_in(number: usize, typed: &str) -> Option<(Instruction, &'static str)> {
    if has_unknown_operator(typed) {
        return None;
    }
    let mut words = from_first_name(&words_of(typed)).to_vec();
    let opcode = spelling::corrected(words.first()?)?;
    words[0] = opcode;
    Some((spelling::read(number, &words)?, opcode))
}

/// Joins a temporary that was typed as `Temp &1`, and undoes a word processor's signs.
fn tidied(code: &str) -> String {
    code.replace(" &", "&").replace("& ", "&").replace(['−', '–'], "-").replace('×', "*")
}

fn without_label(code: &str) -> &str {
    match notation::split_label(code) {
        Some((_label, rest)) => rest,
        None => code,
    }
}

fn without_comments(line: &str) -> String {
    // Code may follow a comment that is closed, as in `/* 1 */ Read a`. But `//*` opens no such comment.
    let mut code = String::new();
    let mut rest = line;
    while let Some((before, opened)) = rest.split_once("/*")
        && !before.ends_with('/')
        && let Some((_comment, after)) = opened.split_once("*/")
    {
        code += before;
        code.push(' ');
        rest = after;
    }
    without_last_comment(&(code + rest)).to_owned()
}

/// Cuts off a comment that lasts to the end of the line.
fn without_last_comment(line: &str) -> &str {
    let mut code = line.trim();
    if code.starts_with('#') {
        return "";
    }
    // A `#` that is part of a word is no comment, as in `Temp#1`.
    for opener in [";", "--", "//", "/*", " # ", "\t#"] {
        if let Some((before, _comment)) = code.split_once(opener) {
            code = before;
        }
    }
    for arrow in notation::ARROWS {
        let mut arrows = code.match_indices(arrow);
        if let Some((start, _)) = arrows.find(|(start, _)| !is_assigned_to(&code[..*start])) {
            code = &code[..start];
        }
    }
    for (start, _) in code.match_indices(" #") {
        if code[start + 2..].starts_with(char::is_alphabetic) {
            return code[..start].trim();
        }
    }
    code.trim()
}

/// An arrow assigns in `t1 <- a`, but it starts a comment in `Write a <- the sum` and `Halt <- end`.
fn is_assigned_to(before_arrow: &str) -> bool {
    let before_arrow = tidied(before_arrow);
    let name = notation::lone_name(without_label(&before_arrow));
    name.is_some_and(|name| spelling::meaning_of(name) != Some(Opcode::Halt))
}
