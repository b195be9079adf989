//! The assembler's labels: from a name to a number, and from the number to a place.

use crate::lexeme::{Lexeme, MAX_NAME_LENGTH, NameTable};

/// Only the generator's kinds of name. NASM reads many others, like `eax` or `rel`, its own way.
const PREFIXES: [&str; 6] = ["v_", "label_", "name_", "spill_", "micro_", ""];
const VARIABLES: usize = 0;
/// What follows this prefix is a number already.
const NUMBERED: usize = 1;
const UNPREFIXED: [&[u8]; 3] = [b"_start", b"overflow", b"texts"];
/// How far past the highest so far a numbered label may be: two for each level of nesting, and more.
const MAX_GAP: u32 = 4096;

#[derive(Clone, Copy)]
pub(super) struct Label {
    prefix: u8,
    number: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    Undefined,
    /// An offset from the start of the runtime's code.
    Code(u32),
    /// An offset from the start of the runtime's variables.
    Variable(u32),
    /// An offset in `.rodata`, which has no address until the size of the code is known.
    Constant(u32),
}

#[derive(Default)]
pub(super) struct Labels {
    /// What follows the prefixes. `v_a` and `name_a` have the same number.
    names: NameTable,
    /// For each prefix and number. Past the end, a label is undefined.
    places: [Vec<Place>; PREFIXES.len()],
    highest_numbered: u32,
}

impl Labels {
    /// The label that `text` starts with, and what follows it.
    #[inline(always)]
    pub(super) fn read<'t>(&mut self, text: &'t [u8]) -> Option<(Label, &'t [u8])> {
        match text.strip_prefix(PREFIXES[VARIABLES].as_bytes()) {
            Some(rest) => self.named(VARIABLES, Lexeme::word(rest)),
            None => self.read_other(text),
        }
    }

    #[inline(never)]
    fn read_other<'t>(&mut self, text: &'t [u8]) -> Option<(Label, &'t [u8])> {
        let prefix = PREFIXES.iter().position(|prefix| text.starts_with(prefix.as_bytes()))?;
        let rest = &text[PREFIXES[prefix].len()..];
        if prefix != NUMBERED {
            let word = Lexeme::word(rest);
            let is_known = !PREFIXES[prefix].is_empty() || UNPREFIXED.contains(&word.bytes());
            return is_known.then(|| self.named(prefix, word))?;
        }
        let digits = Lexeme::digits(rest);
        let number = u32::try_from(digits.number()?)
            .ok()
            .filter(|number| *number < self.highest_numbered + MAX_GAP)?;
        self.highest_numbered = self.highest_numbered.max(number);
        (!rest.starts_with(b"0"))
            .then_some((Label { prefix: NUMBERED as u8, number }, digits.rest()))
    }

    #[inline(always)]
    fn named<'t>(&mut self, prefix: usize, word: Lexeme<'t>) -> Option<(Label, &'t [u8])> {
        let name = word.name();
        let number = self.names.find(&name).unwrap_or_else(|| self.names.add(name));
        (word.length <= MAX_NAME_LENGTH)
            .then_some((Label { prefix: prefix as u8, number }, word.rest()))
    }

    /// `None` if it is defined already.
    pub(super) fn define(&mut self, label: Label, place: Place) -> Option<()> {
        let places = &mut self.places[usize::from(label.prefix)];
        places.resize(places.len().max(label.number as usize + 1), Place::Undefined);
        let old = &mut places[label.number as usize];
        (std::mem::replace(old, place) == Place::Undefined).then_some(())
    }

    #[inline(always)]
    pub(super) fn place(&self, label: Label) -> Place {
        self.places[usize::from(label.prefix)]
            .get(label.number as usize)
            .copied()
            .unwrap_or(Place::Undefined)
    }

    pub(super) fn name(&self, Label { prefix, number }: Label) -> String {
        match usize::from(prefix) {
            NUMBERED => format!("{}{number}", PREFIXES[NUMBERED]),
            prefix => PREFIXES[prefix].to_owned() + self.names.get(number as usize).as_str(),
        }
    }
}
