//! Labels that tell what else an error keeps from running.
//!
//! The parser only notes them. They are put on their errors after the last reading, because the
//! errors in the braces are found apart from the parser's own.

use std::ops::RangeInclusive;

use super::Parser;
use crate::diagnostic::{Diagnostics, Text, text};
use crate::source::Span;

pub(super) struct Label {
    /// The label belongs to the first error whose offset is in this range.
    cause: RangeInclusive<u32>,
    /// The code that the label points at.
    place: Span,
    text: Text,
}

/// The errors must be in source order. An error has room for one label, and keeps the first.
pub(super) fn attach(labels: Vec<Label>, errors: &mut Diagnostics) {
    for Label { cause, place, text } in labels {
        if let Some(error) = errors.iter_mut().find(|error| cause.contains(&error.offset())) {
            error.related.get_or_insert((place, text));
        }
    }
}

impl Parser<'_> {
    /// For the function that has just been read, and the offset of the statement that spoils it.
    pub(super) fn say_that_function_does_not_run(&mut self, name: Span, cause: u32) {
        let text = text!(
            "this function does not run, since the error leaves in doubt which statements should",
            "esta función no se ejecuta, porque el error deja en duda qué sentencias se deben ejecutar"
        );
        self.labels.push(Label { cause: cause..=self.previous.end, place: name, text });
    }

    /// For the faulty statement that has just been read.
    pub(super) fn say_that_method_ends_here(&mut self) {
        let text = text!(
            "the method ends here, since this statement might have jumped",
            "el método termina aquí, porque esta sentencia podría haber saltado"
        );
        let place = self.statement_start;
        self.labels.push(Label { cause: place.start..=self.next.span.end, place, text });
    }

    /// Makes the error of each cause point at the first statement that it holds back.
    pub(super) fn say_what_is_held_back(&mut self) {
        for (&cause, &place) in &self.uses.held {
            let text = text!(
                "this does not run, since it tests a value that may depend on the faulty statement",
                "esto no se ejecuta, porque consulta un valor que puede depender de la sentencia errónea"
            );
            self.labels.push(Label { cause: cause..=u32::MAX, place, text });
        }
    }
}
