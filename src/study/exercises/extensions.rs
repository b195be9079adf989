//! Finds what a program uses that the course's automaton and grammar do not have.
//!
//! `--strict` cannot be asked instead, because with English keywords it allows `--`, `_`, `*` and `/`.

use crate::diagnostic::{Text, text};
use crate::micro::grammar::is_typed_end_of_file;
use crate::micro::{Kind, Program, Token};
use crate::source::{Source, Span, excerpt, is_white_space};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Extension {
    Comment,
    Underscore,
    Product,
    Conditional,
    UnaryMinus,
    EndMarker,
}

impl Extension {
    /// Whether the extension needs a token that the automaton cannot make.
    fn has_unknown_token(self) -> bool {
        matches!(self, Self::Underscore | Self::Product | Self::Conditional)
    }
}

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
            // Whatever stands between two tokens and is not white space is a comment.
            let gap = Span { start: previous.span.end, end: token.span.start };
            if let Some(offset) = gap.of(program.text).find(|c| !is_white_space(c)) {
                let start = gap.start + offset as u32;
                found.add(Extension::Comment, Span { start, end: gap.end });
            }

            let lexeme = token.span.of(program.text);
            let awaits_operand = matches!(
                previous.kind,
                Kind::Assign | Kind::LeftParen | Kind::Comma | Kind::Operator(_) | Kind::Bar
            );
            match token.kind {
                _ if is_typed_end_of_file(previous.kind, lexeme) => {
                    found.add(Extension::EndMarker, token.span);
                }
                Kind::Id if lexeme.contains('_') => found.add(Extension::Underscore, token.span),
                Kind::Operator(operator) if operator.is_multiplicative() => {
                    found.add(Extension::Product, token.span);
                }
                Kind::MINUS if awaits_operand => found.add(Extension::UnaryMinus, token.span),
                Kind::Bar => found.add(Extension::Conditional, token.span),
                _ => {}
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
        let first_use = self.first_uses.iter().find(|found| found.extension.has_unknown_token())?;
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
    fn note(self, source: &Source) -> Text {
        let lexeme = excerpt(self.span.of(source.text()));
        let what = match self.extension {
            Extension::Comment => text!("a comment", "un comentario"),
            Extension::Underscore => text!("`_` in a name", "`_` en un nombre"),
            Extension::Product => text!("the operator `{lexeme}`", "el operador `{lexeme}`"),
            Extension::Conditional => {
                text!("the conditional `a | b | c`", "el condicional `a | b | c`")
            }
            Extension::UnaryMinus => text!("unary minus", "el menos unario"),
            Extension::EndMarker => {
                text!("the end marker `{lexeme}`", "la marca de fin `{lexeme}`")
            }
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

/// How a note starts.
pub(super) fn place_of(span: Span, source: &Source) -> Text {
    let position = source.position(span.start);
    let line = position.line;
    let column = position.column;
    text!("line {line}, column {column}", "línea {line}, columna {column}")
}
