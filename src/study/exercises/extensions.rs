//! The extensions that a program uses, and the notes that say so. The course's automaton and grammar
//! have none of them, not even those that `--strict` allows with English keywords.

use crate::diagnostic::{Text, text};
use crate::micro::{Extension, Kind, Program, Token, comments_in};
use crate::source::{Source, Span, excerpt};

#[derive(Clone, Copy)]
pub(super) struct Use {
    pub extension: Extension,
    pub span: Span,
}

/// The first use of each extension in a program, in the order of the source.
pub(super) struct Extensions {
    pub first_uses: Vec<Use>,
}

impl Extensions {
    pub(super) fn of(program: Program) -> Self {
        let mut found = Self { first_uses: Vec::new() };
        let mut scanner = program.scanner();
        let mut previous = Token { kind: Kind::Semicolon, span: Span::default(), line: 1 };
        while previous.kind != Kind::Eof {
            let token = scanner.scan();
            let gap = Span { start: previous.span.end, end: token.span.start };
            if let Some(comment) = comments_in(gap, program.text).next() {
                found.add(Extension::Comment, comment);
            }
            let lexeme = token.span.of(program.text);
            if let Some(extension) = Extension::of_token(previous.kind, token.kind, lexeme) {
                found.add(extension, token.span);
            }
            previous = token;
        }
        found
    }

    fn add(&mut self, extension: Extension, span: Span) {
        if self.first_use_of(extension).is_none() {
            self.first_uses.push(Use { extension, span });
        }
    }

    pub(super) fn first_use_of(&self, extension: Extension) -> Option<Span> {
        let first_use = self.first_uses.iter().find(|found| found.extension == extension)?;
        Some(first_use.span)
    }

    /// The first token of the program that the automaton cannot make.
    pub(super) fn first_unknown_token(&self) -> Option<Span> {
        let first_use = self.first_uses.iter().find(|found| found.is_unknown_token())?;
        Some(first_use.span)
    }

    /// The program's tokens before the end of the file, without an end marker.
    pub(super) fn tokens<'s>(&self, program: Program<'s>) -> impl Iterator<Item = Token> + use<'s> {
        let marker = self.first_use_of(Extension::EndMarker);
        program.scanner().tokens().filter(move |token| Some(token.span) != marker)
    }

    /// A note that names each extension.
    pub(super) fn notes(&self, source: &Source) -> Vec<Text> {
        self.first_uses.iter().map(|found| found.note(source)).collect()
    }
}

impl Use {
    fn is_unknown_token(self) -> bool {
        matches!(
            self.extension,
            Extension::Underscore | Extension::Products | Extension::Conditional
        )
    }

    fn note(self, source: &Source) -> Text {
        let what = match self.extension {
            // This one note stands for all the comments, whatever their openers are.
            Extension::Comment => text!("a comment", "un comentario"),
            other => other.description(&excerpt(self.span.of(source.text()))),
        };
        let mut effect = Text::default();
        if matches!(self.extension, Extension::Comment | Extension::EndMarker) {
            effect = text!(", so it is left out", ", así que se omite");
        }
        text!(
            "{place}: {what} is an extension that the course's tables do not have{effect}",
            "{place}: {what} es una extensión que las tablas del curso no tienen{effect}";
            place = place_of(self.span, source), what = what, effect = effect
        )
    }
}

/// The line and the column, in the words with which every note starts.
pub(super) fn place_of(span: Span, source: &Source) -> Text {
    let position = source.position(span.start);
    let line = position.line;
    let column = position.column;
    text!("line {line}, column {column}", "línea {line}, columna {column}")
}
