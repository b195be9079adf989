//! Says where a right answer is written differently from the textbook's listing.

use super::answer::Answer;
use super::textbook::Textbook;
use super::{MAX_NOTES, diff};
use crate::diagnostic::{Text, text};
use crate::grade::code::{Opcode, from_first_name, words_of};
use crate::source::clipped;

pub(super) fn notes(answer: &Answer, textbook: &Textbook) -> Vec<Text> {
    let name = answer.name;
    let mut numbers: Vec<_> =
        answer.instructions.iter().map(|instruction| instruction.line).collect();
    // A line with a label holds two instructions.
    numbers.dedup();
    let typed: Vec<_> = numbers.iter().map(|number| answer.code_on(*number)).collect();
    // If the answer declares nothing, the textbook's declarations would hide the real departures.
    let declares =
        answer.instructions.iter().any(|instruction| instruction.opcode == Opcode::Declare);
    let mut printed = Vec::new();
    for instruction in &textbook.instructions {
        if declares || instruction.opcode != Opcode::Declare {
            printed.push(textbook.lines[instruction.line - 1].clone());
        }
    }
    let lacks_declarations = printed.len() < textbook.instructions.len();
    let theirs: Vec<_> = typed.iter().map(|line| normalised(line)).collect();
    let ours: Vec<_> = printed.iter().map(|line| normalised(line)).collect();
    if theirs == ours && !lacks_declarations {
        return vec![text!("{name} is the textbook's listing", "{name} es el listado del libro")];
    }

    let mut notes = vec![text!(
        "{name} computes the same as the textbook's listing, and departs from it here:",
        "{name} calcula lo mismo que el listado del libro, y se aparta de él aquí:"
    )];
    if lacks_declarations {
        notes.push(text!(
            "{name}: the textbook also declares each name",
            "{name}: el libro además declara cada nombre"
        ));
    }
    for change in diff::changes(&theirs, &ours).into_iter().take(MAX_NOTES) {
        let number = numbers[change.old.start.min(numbers.len() - 1)];
        let has = quoted(&typed[change.old]);
        let book = quoted(&printed[change.new]);
        notes.push(if has.is_empty() {
            text!(
                "{name}:{number}: the textbook also has {book}",
                "{name}:{number}: el libro tiene además {book}"
            )
        } else if book.is_empty() {
            text!(
                "{name}:{number}: the textbook does not have {has}",
                "{name}:{number}: el libro no tiene {has}"
            )
        } else {
            text!(
                "{name}:{number}: for {has} the textbook has {book}",
                "{name}:{number}: en lugar de {has} el libro tiene {book}"
            )
        });
    }
    notes
}

/// A line without its number, its commas, its extra spaces and its capitals, which do not count as
/// departures.
fn normalised(line: &str) -> String {
    from_first_name(&words_of(line)).join(" ").to_lowercase()
}

fn quoted(lines: &[String]) -> String {
    let quoted: Vec<_> = lines.iter().take(10).map(|line| format!("`{line}`")).collect();
    clipped(&quoted.join(", "), 160)
}
