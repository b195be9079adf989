//! Characters that begin no token, and what they may have meant.

use super::scanner::{Scanned, Scanner, leading_digits};
use super::token::Kind;
use crate::diagnostic::fix::{Synonyms, foreign_sign, is_among};
use crate::diagnostic::{Diagnostic, Edit, common, text};
use crate::source::{excerpt, first_word};

const SIGNS: &Synonyms = &[
    ("&&", "& ∧"),
    ("||", "| ∨"),
    ("<=", "≤"),
    (">=", "≥"),
    ("!=", "≠ ~="),
    ("!", "¬ ¡"),
    ("=", "←"),
];

/// Whether skipping the character inside a statement could change what that computes.
fn may_have_meaning(character: char) -> bool {
    let is_arrow_or_mathematics = matches!(character, '\u{2190}'..='\u{22FF}');
    ".&|?~\\¬¡·•±".contains(character) || is_arrow_or_mathematics || character.is_numeric()
}

impl Scanner<'_> {
    pub(super) fn bad_character(&mut self, character: char) -> Scanned {
        let rest = self.rest();
        let after = rest.trim_start_matches(character);
        // The character with all its repeats, as in `###`.
        let run = self.span(0, rest.len() - after.len());
        if self.is_at_hash_comment(run) {
            return self.foreign_comment(run.of(self.text));
        }

        let twin = common::look_alike(character).map(|(_, twin)| twin);
        // Each look-alike, such as `（`, gets an error and a fix of its own. A run of any other
        // character is one mistake.
        let span = if twin.is_some() { self.span(0, character.len_utf8()) } else { run };
        let error = common::stray_character(character, span);
        // Without its brace, a block would get a second error.
        if let Some(brace @ ('{' | '}')) = twin {
            self.errors.push(error);
            let kind = if brace == '{' { Kind::LeftBrace } else { Kind::RightBrace };
            return Scanned::Token(kind, character.len_utf8());
        }
        if let Some(scanned) = self.misplaced_point(&error) {
            return scanned;
        }
        let is_harmless = match twin {
            Some(twin) => twin == ' ',
            None => self.is_between_statements() || !may_have_meaning(character),
        };
        if is_harmless {
            self.errors.push(error);
            return Scanned::Skipped(span.range().len());
        }

        // The second bar of `|x|` is part of the same mistake.
        let earlier = std::mem::replace(&mut self.bad_character, span);
        let is_repeated = earlier.of(self.text) == span.of(self.text)
            && !earlier.to(span).of(self.text).contains([';', '\n']);
        if is_repeated {
            return Scanned::Token(Kind::Invalid, span.range().len());
        }
        if matches!(character, '&' | '|') && after.starts_with('=') {
            let help = text!(
                "there are no operators on bits; with `bool` values, write `x = x {character}{character} y;`",
                "no hay operadores de bits; con valores `bool`, escriba `x = x {character}{character} y;`"
            );
            return self.invalid(error.help(help), span.range().len());
        }
        if span.of(self.text) == "&" && self.previous.kind == Kind::String {
            let help = text!("strings are joined with `+`", "las cadenas se unen con `+`");
            return self.invalid(error.help(help), 1);
        }
        if span.of(self.text) == "&"
            && matches!(self.previous.kind, Kind::Type(_) | Kind::LeftParen | Kind::Comma)
        {
            let help =
                text!("there are no pointers or references", "no hay punteros ni referencias");
            return self.invalid(error.help(help), 1);
        }
        if let Some((sign, ours)) = foreign_sign(self.text, span, span, SIGNS) {
            let error = error.at(sign).did_you_mean(ours).replace_with(ours);
            return self.invalid(error, sign.range().len());
        }
        self.invalid(error, span.range().len())
    }

    /// `1.5.2`, `.5`, `5.`, `v.length` or `console.log`.
    fn misplaced_point(&mut self, error: &Diagnostic) -> Option<Scanned> {
        let after = self.rest().strip_prefix('.')?;
        let point = self.span(0, 1);
        let previous = self.previous.span;
        let error = error.clone();
        if after.starts_with('.') && self.previous.kind == Kind::Integer {
            let help = text!(
                "there are no ranges; indexes count from 0, and a `for` counts with a condition",
                "no hay rangos; los índices empiezan en 0, y un `for` cuenta con una condición"
            );
            let length = self.rest().len() - after.trim_start_matches('.').len();
            return Some(self.invalid(error.help(help), length));
        }
        let digits = leading_digits(after);
        if self.previous.kind == Kind::Decimal && previous.end == point.start {
            let length =
                self.rest().bytes().take_while(|it| matches!(it, b'0'..=b'9' | b'.')).count();
            let number = previous.to(self.span(0, length));
            let shown = excerpt(number.of(self.text));
            let message = text!("`{shown}` is not a number", "`{shown}` no es un número");
            let error = Diagnostic::error(error.code, number, message);
            return Some(self.invalid(error.help(common::one_point_only()), length));
        }
        if digits > 0 {
            let number = self.span(0, 1 + digits);
            let error = error.at(number).write(&format!("0{}", number.of(self.text)));
            return Some(self.invalid(error, 1 + digits));
        }
        let word = first_word(after);
        if self.previous.kind == Kind::Integer && previous.end == point.start && word.is_empty() {
            let error = error.did_you_mean(&format!("{}.0", previous.of(self.text)));
            return Some(self.invalid(error.replace_with(".0"), 1));
        }
        if word.is_empty() || self.is_between_statements() {
            return None;
        }
        if !is_among(word, "length size len count") {
            return Some(self.dotted_name(error));
        }
        let parentheses = if after[word.len()..].starts_with("()") { 2 } else { 0 };
        let length = 1 + word.len() + parentheses;
        let help = text!("the length of `v` is `len(v)`", "la longitud de `v` es `len(v)`");
        let mut error = error.at(self.span(0, length)).help(help);
        if self.previous.kind == Kind::Name {
            error = error.replace_with(")").propose([Edit::before(previous, "len(")]);
        }
        Some(self.invalid(error, length))
    }

    /// `console.log` or `v.push`, from its first point on.
    fn dotted_name(&mut self, error: Diagnostic) -> Scanned {
        let length = common::dotted_name(self.rest()).len().max(1);
        let name = self.previous.span.to(self.span(0, length));
        let shown = excerpt(name.of(self.text));
        let error = if is_among(name.of(self.text), common::OUTPUT_WORDS) {
            let message =
                text!("CompInterpreter has no `{shown}`", "CompInterpreter no tiene `{shown}`");
            Diagnostic::error(error.code, name, message).write("echo")
        } else {
            error.help(text!(
                "there are no objects; a function takes its value in parentheses, as in `upper(s)`",
                "no hay objetos; una función recibe su valor entre paréntesis, como en `upper(s)`"
            ))
        };
        self.invalid(error, length)
    }
}
