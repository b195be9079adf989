//! Words that show what a student meant.

use super::mistake::Shape;
use crate::diagnostic::fix::is_among;
use crate::diagnostic::{Diagnostic, Edit, text};
use crate::micro::scanner::Scanner;
use crate::micro::token::{KEYWORDS, Keywords, Kind, Token};
use crate::source::Span;

pub(super) const DECLARERS: &str = "entero enteros entera int integer long real float double caracter carácter \
    char cadena string bool boolean logico var let const cons constante variable variables declare declarar \
    definir define dim";
pub(super) const HEADERS: &str = "programa program algoritmo proceso";
pub(super) const CONTROL_OPENERS: &str =
    "si mientras para repetir hacer segun if while for repeat do switch";
pub(super) const JUMPS: &str = "return retornar devolver exit break goto";
/// The rest of a control statement, which only makes sense after its opener.
pub(super) const CONTROL_LEFTOVERS: &str = "} sino else elif elsif finsi fin_si finmientras \
    fin_mientras finpara fin_para hasta until endif endwhile endfor fi od done";
pub(super) const OPERATORS: &str = "mod div rem and or xor";
/// Longer ones first.
pub(super) const ASSIGNMENTS: [&str; 10] =
    ["::=", "=:", "==", "<-", "<=", "<<", ";=", "=", ":", "←"];
const SYNONYMS: [(Kind, &str); 4] = [
    (Kind::Begin, "iniciar comienzo comenzar empezar start"),
    (Kind::End, "final finalizar terminar finprograma fin_programa finalgoritmo finproceso finish"),
    (Kind::Read, "ingresar input scanf readln cin"),
    (Kind::Write, "imprimir mostrar print println printf puts echo writeln cout"),
];

/// The set of the first keyword. In a correct program that is the first word.
pub(in crate::micro) fn likely_keywords(text: &str, shape: Shape) -> Option<Keywords> {
    // A remark before the program may hold a keyword of the other set.
    let first_words = text.lines().take(100).filter_map(|line| line.split_whitespace().next());
    let opener =
        first_words.filter_map(any_keyword).next().filter(|(kind, _)| *kind == Kind::Begin);
    let mut scanner = Scanner::new(text, Keywords::Spanish);
    if let Some((_, keywords)) = opener
        && shape == Shape::Program
        && any_keyword(scanner.clone().scan().span.of(text)).is_none()
    {
        return Some(keywords);
    }
    loop {
        let token = scanner.scan();
        if token.kind == Kind::Eof {
            return None;
        }
        // At the REPL a lone `read` or `leer` is a name.
        let counts = || shape == Shape::Program || scanner.clone().scan().kind == Kind::LeftParen;
        if let Some((_, keywords)) = any_keyword(token.span.of(text)).filter(|_| counts()) {
            return Some(keywords);
        }
    }
}

/// The keyword of either set that `word` spells in some letter case.
fn any_keyword(word: &str) -> Option<(Kind, Keywords)> {
    [Keywords::Spanish, Keywords::English].into_iter().find_map(|keywords| {
        let spells = |kind: &Kind| word.eq_ignore_ascii_case(kind.spelling(keywords));
        KEYWORDS.into_iter().find(spells).map(|kind| (kind, keywords))
    })
}

/// Whether `word` is a keyword of either set, in any letter case.
pub(super) fn spells(word: &str, kind: Kind) -> bool {
    any_keyword(word).is_some_and(|(spelled, _)| spelled == kind)
}

/// If `token` seems an attempt at one of the keywords `wanted`, the error that says so.
pub(super) fn miswritten_keyword(
    scanner: &Scanner,
    token: Token,
    wanted: &[Kind],
) -> Option<Diagnostic> {
    let (word, keywords) = (token.span.of(scanner.text), scanner.keywords);
    if token.kind != Kind::Id {
        return None;
    }
    if let Some((kind, set)) = any_keyword(word) {
        let error = if set == keywords { wrong_case } else { wrong_set };
        return wanted.contains(&kind).then(|| error(word, token.span, kind, keywords));
    }
    let meant = wanted.iter().find(|&&kind| {
        let keyword = kind.spelling(keywords);
        let typos = strsim::osa_distance(&word.to_ascii_lowercase(), keyword);
        typos <= keyword.len().div_ceil(4)
            || SYNONYMS.iter().any(|&(meant, synonyms)| meant == kind && is_among(word, synonyms))
    })?;
    let keyword = meant.spelling(keywords);
    let message = text!(
        "`{word}` is not a keyword of Micro",
        "`{word}` no es una palabra reservada de Micro"
    );
    Some(Diagnostic::error("M206", token.span, message).did_you_mean(token.span, keyword))
}

fn wrong_case(word: &str, span: Span, kind: Kind, keywords: Keywords) -> Diagnostic {
    let keyword = kind.spelling(keywords);
    let message = text!(
        "Spanish keywords are lower case, so `{word}` is not one",
        "las palabras reservadas van en minúscula, así que `{word}` no es una"
    );
    Diagnostic::error("M204", span, message).write(span, keyword)
}

fn wrong_set(word: &str, span: Span, kind: Kind, keywords: Keywords) -> Diagnostic {
    let (keyword, opener) = (kind.spelling(keywords), Kind::Begin.spelling(keywords));
    let message = text!(
        "`{word}` belongs to the other keyword set",
        "`{word}` pertenece al otro juego de palabras reservadas"
    );
    Diagnostic::error("M205", span, message).fix([Edit::replace(span, keyword)]).help(text!(
        "a program that starts with `{opener}` uses `{keyword}`",
        "un programa que empieza con `{opener}` usa `{keyword}`"
    ))
}
