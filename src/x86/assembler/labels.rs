//! The assembler's labels: from a name to a number, and from the number to a place.

use crate::lexeme::{Lexeme, MAX_NAME_LENGTH, NameTable};

/// Only the generator's kinds of name. NASM reads many others, like `eax` or `rel`, its own way.
const PREFIXES: [&str; 6] = ["v_", "label_", "name_", "spill_", "micro_", ""];
const VARIABLES: usize = 0;
/// What follows this prefix is a number already.
const NUMBERED: usize = 1;
const UNPREFIXED: [&[u8]; 3] = [b"_start", b"overflow", b"texts"];
/// How far past the highest so far a numbered label may be: two for each level of nesting, and more.
const MAX_GAP: usize = 4096;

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

/// For each prefix, the names that follow it and their places.
#[derive(Default)]
pub(super) struct Labels([(NameTable, Vec<Place>); PREFIXES.len()]);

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
        let (digits, places) = (Lexeme::digits(rest), &mut self.0[NUMBERED].1);
        let number = digits.number().filter(|number| {
            !rest.starts_with(b"0") && *number < (places.len() + MAX_GAP) as u64
        })?;
        places.resize(places.len().max(number as usize + 1), Place::Undefined);
        Some((Label { prefix: NUMBERED as u8, number: number as u32 }, digits.rest()))
    }

    #[inline(always)]
    fn named<'t>(&mut self, prefix: usize, word: Lexeme<'t>) -> Option<(Label, &'t [u8])> {
        let ((names, places), name) = (&mut self.0[prefix], word.name());
        let number = names.find(&name).unwrap_or_else(|| {
            places.push(Place::Undefined);
            names.add(name)
        });
        (word.length <= MAX_NAME_LENGTH)
            .then_some((Label { prefix: prefix as u8, number }, word.rest()))
    }

    /// `None` if it is defined already.
    pub(super) fn define(&mut self, label: Label, place: Place) -> Option<()> {
        let old = &mut self.0[usize::from(label.prefix)].1[label.number as usize];
        (std::mem::replace(old, place) == Place::Undefined).then_some(())
    }

    #[inline(always)]
    pub(super) fn place(&self, label: Label) -> Place {
        self.0[usize::from(label.prefix)].1[label.number as usize]
    }

    pub(super) fn name(&self, Label { prefix, number }: Label) -> String {
        let name = self.0[usize::from(prefix)].0.names.get(number as usize);
        PREFIXES[usize::from(prefix)].to_owned()
            + &name.map_or(number.to_string(), |name| name.as_str().to_owned())
    }
}
