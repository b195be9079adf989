//! Checks a three-address listing written by hand against the program's own.

use std::collections::HashSet;

use fastrand::Rng;
use similar::{Algorithm, DiffTag};

use super::listing::{self, Line, Opcode, spaced};
use super::oracle::Oracle;
use crate::diagnostic::{Text, text};
use crate::micro::Program;
use crate::source::{Source, clipped};
use crate::study;

const MAX_NOTES: usize = 20;
/// Small numbers make the clearest example, and zeros reach both branches of a conditional.
const INPUT_SIZES: [std::ops::Range<i64>; 5] = [2..20, 0..2, -3..4, -1000..1000, 10_000..100_000];
/// How many lines of either listing are run, in all.
const BUDGET: usize = 2_000_000;

/// Whether the answer computes the same, and what there is to say of it. `program` has no errors.
pub(crate) fn compare(program: Program, answer: &Source) -> (bool, Vec<Text>) {
    let (name, written) = (answer.name(), Vec::from_iter(answer.text().lines()));
    let quoted =
        |number: usize| format!("{name}:{number}: `{}`", clipped(written[number - 1].trim(), 80));
    let is_remark = |text: &str| {
        text.trim().is_empty()
            || [";", "--", "//", "#"].iter().any(|opener| text.trim().starts_with(opener))
    };
    let numbered: Vec<_> =
        (1..).zip(written.iter().copied()).filter(|(_, text)| !is_remark(text)).collect();
    let mistyped = numbered
        .iter()
        .filter(|(number, text)| Line::read(*number, text).is_none())
        .map(|(number, _)| {
            let line = quoted(*number);
            text!(
                "{line} is no instruction: check its opcode and its operands",
                "{line} no es una instrucción: revise su operación y sus operandos"
            )
        });
    if let notes @ [_, ..] = &mistyped.take(MAX_NOTES).collect::<Vec<_>>()[..] {
        return (false, notes.to_vec());
    }

    let mut textbook = Vec::new();
    study::write_tac(program, &mut textbook).expect("writing to memory cannot fail");
    let textbook = String::from_utf8_lossy(&textbook);
    let lines: Vec<_> =
        numbered.iter().filter_map(|(number, text)| Line::read(*number, text)).collect();
    let oracle = Oracle::new(program.text).expect("the program has no errors");
    let (variables, mut random) = (oracle.variables(), Rng::with_seed(1));
    let rounds =
        (BUDGET / INPUT_SIZES.len() / (lines.len() + textbook.lines().count())).clamp(1, 60);
    for input in INPUT_SIZES
        .iter()
        .flat_map(|size| std::iter::repeat_n(size, rounds))
        .map(|size| oracle.input(&mut random, size.clone()))
    {
        let (expected, computed) =
            (oracle.behaviour(&input), listing::run(&lines, &variables, &input, |_, _| {}));
        if expected == computed {
            continue;
        }
        let place = match first_wrong_line(
            &lines,
            &listing::instructions_in(&textbook),
            &variables,
            &input,
        )
        .map(quoted)
        {
            Some(line) => text!(
                "{line} is the first line that differs",
                "{line} es la primera línea que difiere"
            ),
            None => text!(
                "{name}: the listing ends too soon",
                "{name}: el listado termina antes de tiempo"
            ),
        };
        let (input, (right, reads), (got, taken)) = (
            spaced(&input),
            (expected.shown(), expected.reads),
            (computed.shown(), computed.reads),
        );
        let example = match (input.is_empty(), right == got) {
            (_, true) => text!(
                "with the input {input}, the program reads {reads} numbers and the listing {taken}",
                "con la entrada {input}, el programa lee {reads} números y el listado {taken}"
            ),
            (true, _) => text!(
                "the program writes [{right}] and the listing [{got}]",
                "el programa escribe [{right}] y el listado [{got}]"
            ),
            _ => text!(
                "with the input {input}, the program writes [{right}] and the listing [{got}]",
                "con la entrada {input}, el programa escribe [{right}] y el listado [{got}]"
            ),
        };
        return (false, vec![place, example]);
    }
    (true, departures(name, &numbered, &textbook))
}

/// The first that yields what the textbook's listing never does, or reads or writes out of turn.
fn first_wrong_line<'t>(
    lines: &[Line<'t>],
    textbook: &[Line<'t>],
    variables: &[&'t str],
    input: &[i64],
) -> Option<usize> {
    let names: HashSet<_> = variables.iter().copied().collect();
    let variable_of = |line: &Line<'t>| line.target().filter(|target| names.contains(target));
    let is_transfer = |line: &Line| matches!(line.opcode, Opcode::Read | Opcode::Write);
    let (mut yielded, mut transfers) = (HashSet::new(), Vec::new());
    listing::run(textbook, variables, input, |line, value| {
        yielded.extend([(variable_of(line), value), (None, value)]);
        transfers.extend(is_transfer(line).then_some((line.target(), value)));
    });
    let (mut transfers, mut wrong) = (transfers.into_iter(), None);
    listing::run(lines, variables, input, |line, value| {
        let is_right = match is_transfer(line) {
            true => transfers.next() == Some((line.target(), value)),
            false => yielded.contains(&(variable_of(line), value)),
        };
        wrong = wrong.or((!is_right).then_some(line.number));
    });
    wrong
}

fn departures(name: &str, numbered: &[(usize, &str)], textbook: &str) -> Vec<Text> {
    let (ours, theirs): (Vec<_>, Vec<_>) =
        (textbook.lines().collect(), numbered.iter().map(|(_, text)| text.trim()).collect());
    let shown = |lines: &[&str]| {
        clipped(
            &lines.iter().take(10).map(|line| format!("`{line}`")).collect::<Vec<_>>().join(", "),
            160,
        )
    };
    // Finding the least difference is quadratic, and nobody writes more than this by hand.
    let changes = similar::capture_diff_slices(
        Algorithm::Myers,
        &theirs[..theirs.len().min(2000)],
        &ours[..ours.len().min(2000)],
    );
    let notes = changes.iter().filter(|change| change.tag() != DiffTag::Equal).take(MAX_NOTES).map(
        |change| {
            let number = numbered
                .get(change.old_range().start)
                .or(numbered.last())
                .map_or(1, |(number, _)| *number);
            let (has, book) =
                (shown(&theirs[change.old_range()]), shown(&ours[change.new_range()]));
            match change.tag() {
                DiffTag::Insert => text!(
                    "{name}:{number}: the textbook also has {book}",
                    "{name}:{number}: el libro tiene además {book}"
                ),
                DiffTag::Delete => text!(
                    "{name}:{number}: the textbook does not have {has}",
                    "{name}:{number}: el libro no tiene {has}"
                ),
                _ => text!(
                    "{name}:{number}: for {has} the textbook has {book}",
                    "{name}:{number}: en lugar de {has} el libro tiene {book}"
                ),
            }
        },
    );
    let verdict = match ours == theirs {
        true => text!("{name} is the textbook's listing", "{name} es el listado del libro"),
        false => text!(
            "{name} computes the same as the textbook's listing, and departs from it here:",
            "{name} calcula lo mismo que el listado del libro, y se aparta de él aquí:"
        ),
    };
    [verdict].into_iter().chain(notes).collect()
}
