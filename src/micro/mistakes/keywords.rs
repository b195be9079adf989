//! Which keyword set a program uses, and the errors for a keyword that is miswritten.

use super::mistake::{Mistake, Shape};
use super::words::{any_keyword, spells, synonyms};
use crate::diagnostic::fix::is_among;
use crate::diagnostic::{Code, Diagnostic, text};
use crate::micro::scanner::Scanner;
use crate::micro::token::{Keywords, Kind, Token};

/// The keyword set that `text` uses, which is that of its first keyword. In a correct program that
/// keyword is the first word.
pub(in crate::micro) fn likely_keywords(text: &str, shape: Shape) -> Option<Keywords> {
    let mut scanner = Scanner::new(text, Keywords::Spanish);
    // A remark before the program may hold a keyword of the other set. So a line that starts with
    // `inicio` or `begin` counts for more.
    let starts_with_keyword = any_keyword(scanner.clone().scan().span.of(text)).is_some();
    if shape == Shape::Program && !starts_with_keyword {
        const LINES_SEARCHED: usize = 100;
        let mut first_words =
            text.lines().take(LINES_SEARCHED).filter_map(|it| it.split_whitespace().next());
        if let Some((Kind::Begin, keywords)) = first_words.find_map(any_keyword) {
            return Some(keywords);
        }
    }
    loop {
        let token = scanner.scan();
        if token.kind == Kind::Eof {
            return None;
        }
        // At the REPL a `read` or `leer` with no list is a name.
        if let Some((_, keywords)) = any_keyword(token.span.of(text))
            && (shape == Shape::Program || scanner.clone().scan().kind == Kind::LeftParen)
        {
            return Some(keywords);
        }
    }
}

impl Mistake<'_, '_> {
    /// If `token` seems an attempt at the keyword `wanted`, the error that says so.
    pub(super) fn miswritten_keyword(&self, token: Token, wanted: Kind) -> Option<Diagnostic> {
        if token.kind != Kind::Id {
            return None;
        }
        let word = self.lexeme(token);
        let keyword = wanted.spelling(self.keywords);
        let typos = strsim::osa_distance(&word.to_ascii_lowercase(), keyword);
        let error = |code, message| Diagnostic::error(code, token.span, message);
        if typos == 0 {
            let message = text!(
                "Spanish keywords are lower case, so `{word}` is not one",
                "las palabras reservadas van en minúscula, así que `{word}` no lo es"
            );
            return Some(error(Code::KeywordWithCapitals, message).write(keyword));
        }
        if spells(word, wanted) {
            let opener = Kind::Begin.spelling(self.keywords);
            let message = text!(
                "`{word}` belongs to the other keyword set",
                "`{word}` pertenece al otro conjunto de palabras reservadas"
            );
            let help = text!(
                "a program that starts with `{opener}` uses `{keyword}`",
                "un programa que empieza con `{opener}` usa `{keyword}`"
            );
            return Some(error(Code::KeywordOfOtherSet, message).help(help).replace_with(keyword));
        }
        let most_typos = if keyword.len() < 6 { 1 } else { 2 };
        if typos > most_typos && !is_among(word, synonyms(wanted)) {
            return None;
        }
        let message = text!(
            "`{word}` is not a keyword of Micro",
            "`{word}` no es una palabra reservada de Micro"
        );
        Some(error(Code::MisspelledKeyword, message).did_you_mean(keyword).replace_with(keyword))
    }
}
