//! The automaton with which the course scans Micro, with the course's numbers for its states.

use crate::diagnostic::Locale;
use crate::micro::{Kind, Operator};
use crate::source::is_white_space;

pub(crate) type State = u32;

pub(super) const START: State = 0;
pub(super) const ERROR: State = 14;
pub(super) const STATES: std::ops::RangeInclusive<State> = START..=ERROR;

/// A column of the table: the characters that the automaton does not tell apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Class {
    Letter,
    Digit,
    Sign(&'static str),
    EndOfText,
    Space,
    Other,
}

/// In the order of the course's table.
pub(crate) const CLASSES: [Class; 13] = [
    Class::Letter,
    Class::Digit,
    Class::Sign("+"),
    Class::Sign("-"),
    Class::Sign("("),
    Class::Sign(")"),
    Class::Sign(","),
    Class::Sign(";"),
    Class::Sign(":"),
    Class::Sign("="),
    Class::EndOfText,
    Class::Space,
    Class::Other,
];

impl Class {
    /// `None` is the end of the text.
    pub(super) fn of(character: Option<char>) -> Self {
        let Some(character) = character else {
            return Self::EndOfText;
        };
        if character.is_ascii_alphabetic() {
            return Self::Letter;
        }
        if character.is_ascii_digit() {
            return Self::Digit;
        }
        if is_white_space(character) {
            return Self::Space;
        }
        let is_its_sign =
            |class: &Self| matches!(class, Self::Sign(sign) if sign.starts_with(character));
        CLASSES.into_iter().find(is_its_sign).unwrap_or(Self::Other)
    }

    pub(crate) fn name(self, locale: Locale) -> &'static str {
        match self {
            Self::Letter => "L",
            Self::Digit => "D",
            Self::Sign(sign) => sign,
            Self::EndOfText => locale.pick("eof", "fdt"),
            Self::Space => "sp",
            Self::Other => locale.pick("other", "otro"),
        }
    }
}

/// The transition table. It gives `None` for a state in which the automaton stops.
pub(super) fn next_state(state: State, class: Class) -> Option<State> {
    let next = match (state, class) {
        (0, Class::Letter) => 1,
        (0, Class::Digit) => 3,
        (0, Class::Sign("+")) => 5,
        (0, Class::Sign("-")) => 6,
        (0, Class::Sign("(")) => 7,
        (0, Class::Sign(")")) => 8,
        (0, Class::Sign(",")) => 9,
        (0, Class::Sign(";")) => 10,
        (0, Class::Sign(":")) => 11,
        (0, Class::EndOfText) => 13,
        (0, Class::Space) => 0,
        (0, _) => ERROR,
        (1, Class::Letter | Class::Digit) => 1,
        (1, _) => 2,
        (3, Class::Digit) => 3,
        (3, _) => 4,
        (11, Class::Sign("=")) => 12,
        (11, _) => ERROR,
        _ => return None,
    };
    Some(next)
}

/// What the automaton has found if it stops in `state`. That is `Kind::Invalid` for `ERROR`.
pub(super) fn token_of(state: State) -> Option<Kind> {
    let kind = match state {
        2 => Kind::Id,
        4 => Kind::Constant,
        5 => Kind::Operator(Operator::Add),
        6 => Kind::Operator(Operator::Subtract),
        7 => Kind::LeftParen,
        8 => Kind::RightParen,
        9 => Kind::Comma,
        10 => Kind::Semicolon,
        12 => Kind::Assign,
        13 => Kind::Eof,
        ERROR => Kind::Invalid,
        _ => return None,
    };
    Some(kind)
}

pub(super) fn is_accepting(state: State) -> bool {
    state != ERROR && token_of(state).is_some()
}

/// Whether the character that leads to `state` is a sentinel: one that ends a name or a constant
/// and is no part of it.
pub(super) fn follows_sentinel(state: State) -> bool {
    matches!(token_of(state), Some(Kind::Id | Kind::Constant))
}
