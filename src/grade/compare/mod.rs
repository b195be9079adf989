//! Checks a three-address listing written by hand against the program's own.

mod answer;
mod departures;
mod diff;
mod inputs;
mod notation;
mod textbook;

use std::collections::HashSet;

use super::code::machine::{self, Step};
use super::code::{Instruction, Opcode, constant};
use super::oracle::{Behaviour, Oracle, shown_value, spaced};
use crate::diagnostic::{Text, text};
use crate::micro::Program;
use crate::source::Source;
use answer::Answer;
use inputs::Input;
use textbook::Textbook;

/// Both listings are held in memory, so the two files have limits of their own.
pub(crate) const MAX_ANSWER_BYTES: usize = 2 << 20;
pub(crate) const MAX_EXERCISE_BYTES: usize = 256 << 10;

/// The most mistakes, remarks or departures that are reported, of each kind.
const MAX_NOTES: usize = 20;

pub(crate) struct Comparison {
    pub computes_the_same: bool,
    pub notes: Vec<Text>,
}

/// `program` has no errors.
pub(crate) fn compare(program: Program, answer: &Source) -> Comparison {
    let oracle = Oracle::new(program.text).expect("the program has no errors");
    let mut answer = Answer::read(answer, &oracle.variables);
    let mut notes = answer.mistakes.clone();
    let mut computes_the_same = false;
    if notes.is_empty() {
        let textbook = Textbook::of(program);
        let mut inputs =
            inputs::random_inputs(&oracle, answer.instructions.len() + textbook.instructions.len());
        let one_way =
            inputs::reach_both_branches(&textbook.instructions, &oracle.variables, &mut inputs);
        let mut telling_input = input_that_differs(&oracle, &answer, &inputs);
        // A right answer may have a temporary `T` beside a variable `t`, so it is first run as typed.
        if telling_input.is_some() {
            answer.overlook_letter_case(&oracle.variables);
            telling_input = input_that_differs(&oracle, &answer, &inputs);
        }
        match telling_input {
            Some(input) => notes = explanation(&oracle, &answer, &textbook, &input),
            None => {
                computes_the_same = true;
                notes = departures::notes(&answer, &textbook);
                notes.extend(one_way.map(|jump| unchecked_branch(jump, &textbook)));
            }
        }
    }
    notes.extend(answer.remarks);
    Comparison { computes_the_same, notes }
}

/// An input on which the answer and the program differ. It tries the `inputs`, and then others that
/// lead into the branches that only the answer has.
fn input_that_differs(oracle: &Oracle, answer: &Answer, inputs: &[Input]) -> Option<Input> {
    let mut inputs = inputs.to_vec();
    inputs::reach_both_branches(&answer.instructions, &oracle.variables, &mut inputs);
    inputs.into_iter().find(|input| {
        let expected = oracle.behaviour(input);
        let computed = machine::run(&answer.instructions, &oracle.variables, input).behaviour;
        !computed.acts_like(&expected) || expected.first_different_variable(&computed).is_some()
    })
}

fn unchecked_branch(jump: &Instruction, textbook: &Textbook) -> Text {
    let line = &textbook.lines[jump.line - 1];
    text!(
        "the textbook's `{line}` went the same way on every input that was tried, so its other branch was not checked",
        "en el libro, `{line}` tomó el mismo camino con todas las entradas probadas, así que no se comprobó su otra rama"
    )
}

/// Where the answer goes wrong on `input`, and what comes of it.
fn explanation(oracle: &Oracle, answer: &Answer, textbook: &Textbook, input: &[i64]) -> Vec<Text> {
    let right = machine::run(&textbook.instructions, &oracle.variables, input);
    let computed = machine::run(&answer.instructions, &oracle.variables, input);
    let name = answer.name;
    let place = match first_wrong_step(&computed.steps, &right.steps, &oracle.variables) {
        Some(instruction) => {
            let line = answer.quoted(instruction.line);
            let difference = text!(
                "{line} is the first line that differs",
                "{line} es la primera línea que difiere"
            );
            match name_with_no_value(instruction, answer, &oracle.variables) {
                Some(name) => text!(
                    "{difference}: no line gives `{name}` a value",
                    "{difference}: ninguna línea le da un valor a `{name}`";
                    difference = difference
                ),
                None => difference,
            }
        }
        None if computed.was_stopped_in_a_loop => text!(
            "{name}: the listing kept jumping back, so microc stopped it",
            "{name}: el listado seguía saltando hacia atrás, así que microc lo detuvo"
        ),
        None if computed.steps.len() < right.steps.len() => text!(
            "{name}: the listing ends too soon, or lacks a line",
            "{name}: el listado termina antes de tiempo, o le falta una línea"
        ),
        None => text!("{name} computes something else", "{name} calcula otra cosa"),
    };
    let mut example = difference(&oracle.behaviour(input), &computed.behaviour, &oracle.variables);
    if !input.is_empty() {
        let input = spaced(input);
        example = text!(
            "with the input {input}, {example}",
            "con la entrada {input}, {example}";
            example = example
        );
    }
    vec![place, example]
}

/// A name whose value `instruction` takes, though nothing sets it. It is usually a misspelt temporary.
fn name_with_no_value<'i>(
    instruction: &'i Instruction,
    answer: &Answer,
    variables: &[String],
) -> Option<&'i String> {
    let is_set = |name: &String| {
        variables.contains(name) || answer.instructions.iter().any(|it| it.target() == Some(name))
    };
    let values = &instruction.operands[..instruction.opcode.value_count()];
    values.iter().find(|name| constant(name).is_none() && !is_set(name))
}

fn difference(expected: &Behaviour, computed: &Behaviour, variables: &[String]) -> Text {
    let right = expected.shown();
    let got = computed.shown();
    if right != got {
        return text!(
            "the program writes [{right}] and the listing [{got}]",
            "el programa escribe [{right}] y el listado [{got}]"
        );
    }
    if expected.reads == computed.reads
        && let Some(index) = expected.first_different_variable(computed)
    {
        let name = &variables[index];
        let right = shown_value(expected.final_values[index]);
        let got = shown_value(computed.final_values[index]);
        return text!(
            "the program leaves {right} in `{name}` and the listing {got}",
            "el programa deja {right} en `{name}` y el listado {got}"
        );
    }
    let reads = expected.reads;
    let taken = computed.reads;
    text!(
        "the program reads {reads} numbers and the listing {taken}",
        "el programa lee {reads} números y el listado {taken}"
    )
}

/// The first instruction that yields a value that the textbook's listing never does, puts a value
/// in the wrong variable, or reads or writes out of turn.
fn first_wrong_step<'c>(
    steps: &[Step<'c>],
    right_steps: &[Step],
    variables: &[String],
) -> Option<&'c Instruction> {
    let variables: HashSet<&str> = variables.iter().map(String::as_str).collect();
    let reads_or_writes =
        |step: &Step| matches!(step.instruction.opcode, Opcode::Read | Opcode::Write);
    let right_values: HashSet<_> = right_steps.iter().map(|step| step.value).collect();
    let right_stores: HashSet<_> =
        right_steps.iter().map(|step| (step.instruction.target(), step.value)).collect();
    let mut right_reads_and_writes = right_steps.iter().filter(|step| reads_or_writes(step));

    for step in steps {
        let target = step.instruction.target();
        let is_right = if reads_or_writes(step) {
            let right = right_reads_and_writes.next();
            right.is_some_and(|right| {
                right.instruction.target() == target && right.value == step.value
            })
        } else if target.is_some_and(|name| variables.contains(name)) {
            right_stores.contains(&(target, step.value))
        } else {
            right_values.contains(&step.value)
        };
        if !is_right {
            return Some(step.instruction);
        }
    }
    None
}
