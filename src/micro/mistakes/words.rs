//! Words that show what a student meant.

use crate::diagnostic::fix::is_among;
use crate::diagnostic::{Vocabulary, common};
use crate::micro::token::{KEYWORDS, Keywords, Kind};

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

/// The words that students write in the place of a keyword.
pub(super) fn synonyms(keyword: Kind) -> &'static str {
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

/// The keyword of either set that `word` spells in some letter case.
pub(super) fn any_keyword(word: &str) -> Option<(Kind, Keywords)> {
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
