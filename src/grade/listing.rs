//! Three-address code in any of the spellings that students use, and a machine that runs it.

use std::collections::HashMap;

use crate::diagnostic::fix::is_among;
use crate::micro::{Keywords, Operator};

/// A listing may jump backwards, which no Micro program does.
const MAX_STEPS_PER_LINE: usize = 100;

#[derive(Clone, Copy, PartialEq, Eq)]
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

/// Each with its operands (`v` a value, `n` a name) and its spellings, beside the textbook's own
/// for an operator.
const OPCODES: [(Opcode, &str, &str); 13] = [
    (Opcode::Declare, "n", "declara declare declarar"),
    (Opcode::Read, "n", "read leer lee"),
    (Opcode::Write, "v", "write escribir escribe"),
    (Opcode::Store, "vn", "almacena almacenar store"),
    (Opcode::Compute(Operator::Add), "vvn", "suma"),
    (Opcode::Compute(Operator::Subtract), "vvn", "resta subtract"),
    (Opcode::Compute(Operator::Multiply), "vvn", "multiplica mult multiply"),
    (Opcode::Compute(Operator::Divide), "vvn", "divide"),
    (Opcode::Negate, "vn", "negar neg"),
    (Opcode::JumpIfZero, "vn", "saltasicero jumpifzero"),
    (Opcode::Jump, "n", "salta jump"),
    (Opcode::Label, "n", "etiqueta label"),
    (Opcode::Halt, "", "detiene detener halt stop"),
];
const TYPES: &str = "entera entero integer int";

pub(super) struct Line<'t> {
    /// From 1.
    pub number: usize,
    pub opcode: Opcode,
    pub operands: Vec<&'t str>,
    has_type: bool,
}

fn opcode_of(word: &str) -> Option<(Opcode, &'static str)> {
    let textbook = |operator: &Operator| {
        [Keywords::English, Keywords::Spanish]
            .iter()
            .any(|set| operator.opcode(*set).eq_ignore_ascii_case(word))
    };
    let listed = OPCODES
        .iter()
        .find(|(.., spellings)| is_among(word, spellings))
        .map(|(opcode, shape, _)| (*opcode, *shape));
    listed.or(Operator::ALL
        .into_iter()
        .find(textbook)
        .map(|operator| (Opcode::Compute(operator), "vvn")))
}

fn is_name(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && word.chars().all(|c| c.is_ascii_alphanumeric() || "_&$#".contains(c))
}

impl<'t> Line<'t> {
    /// `None` if the text is no instruction.
    pub(super) fn read(number: usize, text: &'t str) -> Option<Self> {
        let is_line_number =
            |word: &&str| word.trim_end_matches([':', '.', ')']).parse::<u32>().is_ok();
        let words =
            text.trim_end().trim_end_matches(';').split(|c: char| c == ',' || c.is_whitespace());
        let mut words = words.filter(|word| !word.is_empty()).skip_while(is_line_number);
        let (word, mut operands) = (words.next()?, Vec::from_iter(words));
        let (opcode, shape) = opcode_of(word)?;
        let has_type = operands.len() == shape.len() + 1
            && operands.pop_if(|last| is_among(last, TYPES)).is_some();
        let fits = |(operand, kind): (&&str, char)| {
            is_name(operand) || (kind == 'v' && operand.parse::<i64>().is_ok())
        };
        (operands.len() == shape.len() && operands.iter().zip(shape.chars()).all(fits))
            .then_some(Self { number, opcode, operands, has_type })
    }

    /// What gets the result.
    pub(super) fn target(&self) -> Option<&'t str> {
        self.operands.last().copied().filter(|_| {
            matches!(
                self.opcode,
                Opcode::Read | Opcode::Store | Opcode::Compute(_) | Opcode::Negate
            )
        })
    }
}

/// The instructions among banners and dumps of tokens.
pub(super) fn instructions_in(text: &str) -> Vec<Line<'_>> {
    let mut lines: Vec<_> =
        (1..).zip(text.lines()).filter_map(|(number, line)| Line::read(number, line)).collect();
    // A dump has lines such as `WRITE write` and `WRITE 4`.
    let is_transfer = |line: &Line| matches!(line.opcode, Opcode::Read | Opcode::Write);
    let has_types = lines.iter().any(|line| is_transfer(line) && line.has_type);
    let is_dump = |line: &Line| {
        is_transfer(line)
            && !line.has_type
            && (has_types || is_among(line.operands[0], "read write leer escribir"))
    };
    lines.retain(|line| !is_dump(line));
    lines
}

/// What a program does with an input. A value that nothing has set is `None`.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Behaviour {
    pub written: Vec<Option<i64>>,
    pub reads: usize,
    /// Whether it overflowed, divided by zero, ran out of input or jumped nowhere.
    pub has_failed: bool,
}

/// `variables` start at 0. `watch` gets each line that is run, with the value that it yields.
pub(super) fn run<'t>(
    lines: &[Line<'t>],
    variables: &[&'t str],
    input: &[i64],
    mut watch: impl FnMut(&Line<'t>, Option<i64>),
) -> Behaviour {
    let mut values: HashMap<_, _> = variables.iter().map(|name| (*name, Some(0))).collect();
    let labels = lines.iter().enumerate().filter(|(_, line)| line.opcode == Opcode::Label);
    let labels: HashMap<_, _> = labels.map(|(at, line)| (line.operands[0], at)).collect();
    let (mut done, mut next) = (Behaviour::default(), 0);
    for _ in 0..=lines.len() * MAX_STEPS_PER_LINE {
        let Some(line) = lines.get(next).filter(|line| line.opcode != Opcode::Halt) else {
            return done;
        };
        let value = |at: usize| {
            line.operands[at].parse().ok().or_else(|| *values.get(line.operands[at])?)
        };
        let compute = |left: Option<i64>, operator: Operator, right| {
            left.zip(right).map(|(left, right)| operator.apply(left, right)).transpose().ok()
        };
        next += 1;
        let result = match line.opcode {
            Opcode::Read => input.get(done.reads).map(|number| Some(*number)),
            Opcode::Write | Opcode::Store => Some(value(0)),
            Opcode::Compute(operator) => compute(value(0), operator, value(1)),
            Opcode::Negate => compute(Some(0), Operator::Subtract, value(0)),
            Opcode::JumpIfZero if value(0) != Some(0) => continue,
            Opcode::Jump | Opcode::JumpIfZero
                if let Some(label) = labels.get(line.operands[line.operands.len() - 1]) =>
            {
                next = *label;
                continue;
            }
            Opcode::Jump | Opcode::JumpIfZero => None,
            Opcode::Declare | Opcode::Label | Opcode::Halt => continue,
        };
        watch(line, result.flatten());
        let Some(result) = result else { break };
        done.reads += usize::from(line.opcode == Opcode::Read);
        match line.target() {
            Some(target) => drop(values.insert(target, result)),
            None => done.written.push(result),
        }
    }
    Behaviour { has_failed: true, ..done }
}

impl Behaviour {
    pub(super) fn shown(&self) -> String {
        let values = self
            .written
            .iter()
            .map(|value| value.map_or("?".to_owned(), |value| value.to_string()));
        values.chain(self.has_failed.then(|| "(error)".to_owned())).collect::<Vec<_>>().join(" ")
    }
}

pub(super) fn spaced(numbers: &[i64]) -> String {
    numbers.iter().map(i64::to_string).collect::<Vec<_>>().join(" ")
}
