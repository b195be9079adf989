//! Words that show what a student meant.

use super::mistake::{Mistake, Shape};
use crate::diagnostic::fix::is_among;
use crate::diagnostic::{Code, Diagnostic, Vocabulary, common, text};
use crate::micro::scanner::Scanner;
use crate::micro::token::{KEYWORDS, Keywords, Kind, Token};

pub(in crate::micro) const VOCABULARY: Vocabulary =
    Vocabulary { is_keyword: |word| any_keyword(word).is_some(), comment_openers: &["--", "//"] };

/// Words that declare a variable which may be an integer. Deleting one keeps the meaning.
pub(super) const INTEGER_DECLARERS: &str = "entero enteros entera int integer long var let const \
    cons constante variable variables declare declarar definir define dim";
const OTHER_TYPES: &str =
    "real float double caracter carácter char cadena string bool boolean logico";
pub(super) const HEADERS: &str = "programa program algoritmo proceso";
pub(super) const CONTROL_OPENERS: &str =
    "si mientras para repetir hacer segun if while for repeat do switch";
/// The parts of a control statement that only make sense after its first word.
pub(super) const CONTROL_PARTS: &str = "{ ; sino else elif elsif finsi fin_si finmientras \
    fin_mientras finpara fin_para hasta until endif endwhile endfor fi od done";
pub(super) const JUMPS: &str = "return retornar devolver exit break goto";
pub(super) const OPERATORS: &str = "mod div rem and or xor";
/// One handout prints the `--` of a comment as a single long dash.
pub(super) const DASHES: &str = "- – — −";

fn synonyms(keyword: Kind) -> &'static str {
    match keyword {
        Kind::Begin => "iniciar comienzo comenzar empezar start",
        Kind::End => {
            "final finalizar terminar finprograma fin_programa finalgoritmo finproceso finish stop"
        }
        Kind::Read => common::INPUT_WORDS,
        _ => common::OUTPUT_WORDS,
    }
}

pub(super) fn declares(word: &str) -> bool {
    is_among(word, INTEGER_DECLARERS) || is_among(word, OTHER_TYPES)
}

pub(super) fn is_input_or_output(word: &str) -> bool {
    [Kind::Read, Kind::Write].into_iter().any(|it| spells(word, it) || is_among(word, synonyms(it)))
}

/// The set of the first keyword. In a correct program that is the first word.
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

/// The keyword of either set that `word` spells in some letter case.
fn any_keyword(word: &str) -> Option<(Kind, Keywords)> {
    for keywords in [Keywords::Spanish, Keywords::English] {
        for kind in KEYWORDS {
            if word.eq_ignore_ascii_case(kind.spelling(keywords)) {
                return Some((kind, keywords));
            }
        }
    }
    None
}

/// Whether `word` is this keyword in either set, in any letter case.
pub(super) fn spells(word: &str, kind: Kind) -> bool {
    any_keyword(word).is_some_and(|(spelled, _)| spelled == kind)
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
