//! The ways to write the first program. Each variant avoids some habits.

use std::mem::discriminant;

use crate::grade::habit::Habit;

/// The habits that can make a compiler fail on the first program, the likeliest first.
const HABITS: [Habit; 20] = [
    Habit::WantsCapitals,
    Habit::FailsOnFinalLineEnd,
    Habit::FailsOnLineEnds,
    Habit::WantsCapitalFirst,
    Habit::WantsEndMarker("$"),
    Habit::FailsOnSpaces,
    Habit::FailsOnBlanks,
    Habit::FailsOnJoinedTokens,
    Habit::FailsOnShortNames,
    Habit::WantsCapitalNames,
    Habit::WantsEndMarker("."),
    Habit::WantsEndMarker(";"),
    Habit::WantsEndMarker(" fdt"),
    Habit::WantsEndMarker(" FDT"),
    Habit::WantsEndMarker(" SCANEOF"),
    Habit::WantsEndMarker(" EOF"),
    Habit::WantsEndMarker("#"),
    Habit::WantsOtherAssignment("="),
    Habit::WantsOtherAssignment("=:"),
    Habit::CannotWrite,
];
/// Each pair has one of the first few habits, since all the pairs would take too long.
const USUAL_HABITS: usize = 4;
pub(super) const ONE_BARE_LINE: &[Habit] = &[Habit::FailsOnLineEnds, Habit::FailsOnFinalLineEnd];

/// The program as it is, and then with one change each.
pub(super) fn simple() -> Vec<Vec<Habit>> {
    let mut variants = vec![Vec::new()];
    for habit in HABITS {
        variants.push(vec![habit]);
        if habit == Habit::FailsOnLineEnds {
            variants.push(ONE_BARE_LINE.to_vec());
        }
    }
    variants
}

/// The variants that make the changes of `habits`, and one more.
pub(super) fn after(habits: &[Habit]) -> Vec<Vec<Habit>> {
    let is_new = |habit: &Habit| habits.iter().all(|it| discriminant(it) != discriminant(habit));
    let mut variants = Vec::new();
    for more in simple() {
        if !more.is_empty() && more.iter().all(is_new) {
            variants.push([habits, &more].concat());
        }
    }
    variants
}

/// The program with two changes, for a compiler that wants both `BEGIN` and a final `$`, say.
pub(super) fn pairs() -> Vec<Vec<Habit>> {
    let mut variants = Vec::new();
    for (index, first) in HABITS[..USUAL_HABITS].iter().enumerate() {
        for second in &HABITS[index + 1..] {
            variants.push(vec![*first, *second]);
        }
    }
    variants
}
