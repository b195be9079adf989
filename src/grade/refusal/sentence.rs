//! A line of a compiler's output, reduced to the words that the compiler chose itself.

use std::collections::HashSet;
use std::rc::Rc;

use crate::grade::target::{is_from_a_tool, is_generated_code};

/// Pieces of words that may speak of a mistake. A line that has one counts only if no right
/// program drew a line like it.
const ALARMS: [&str; 14] = [
    "error",
    "invalid",
    "inválid",
    "expect",
    "espera",
    "illegal",
    "ilegal",
    "incorrect",
    "fail",
    "fallo",
    "falló",
    "desconocid",
    "unknown",
    "unrecogni",
];
/// These report a mistake wherever they stand. `error` alone may be part of a banner.
const ERROR_PHRASES: [&str; 24] = [
    "syntax error",
    "syntaxerror",
    "errorsint",
    "parse error",
    "lexical error",
    "error sint",
    "error lex",
    "error léx",
    "error de sint",
    "error sem",
    "semantic error",
    "error:",
    "se esperaba",
    "expected",
    "inesperad",
    "invalid",
    "inválid",
    "illegal",
    "incorrect",
    "unrecogni",
    "no reconoc",
    "no valid",
    "no válid",
    "no pertenece",
];
/// One of these before the word `error` says that there was none.
const DENIALS: [&str; 6] = ["no", "sin", "without", "ningun", "ningún", "0"];

/// The words of a program, which a compiler may repeat without meaning anything by them.
pub(super) struct SourceWords(HashSet<String>);

impl SourceWords {
    pub(super) fn of(source: &str) -> Rc<Self> {
        Rc::new(Self(words_in(source).into_iter().filter(|word| !is_number(word)).collect()))
    }

    /// Whether `word` comes from the program. A compiler may print a long name cut short, or with
    /// rubbish after it.
    pub(super) fn has(&self, word: &str) -> bool {
        let is_mangled = |name: &String| name.contains(word) || word.contains(name.as_str());
        self.0.contains(word)
            || (word.len() >= 4 && self.0.iter().filter(|name| name.len() > 8).any(is_mangled))
    }
}

#[derive(Clone)]
pub(super) struct Sentence {
    pub words: Vec<String>,
    source_words: Rc<SourceWords>,
}

impl Sentence {
    pub(super) fn new(line: &str, source_words: &Rc<SourceWords>) -> Self {
        Self { words: words_in(line), source_words: Rc::clone(source_words) }
    }

    pub(super) fn own_words(&self) -> impl Iterator<Item = &String> {
        self.words.iter().filter(|word| word.len() > 1 && !self.source_words.has(word))
    }

    pub(super) fn has_alarm(&self) -> bool {
        let is_alarm = |word: &String| ALARMS.iter().any(|alarm| word.contains(alarm));
        self.words.iter().any(|word| is_alarm(word) && !self.source_words.has(word))
    }

    /// Whether the two differ only in what they repeat of their programs, and in their numbers.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        let is_own = |word: &&String| !self.source_words.has(word) && !other.source_words.has(word);
        self.words.iter().filter(is_own).eq(other.words.iter().filter(is_own))
    }
}

/// The runs of letters, in small letters. Each number becomes `0` or, if it is not zero, `1`.
fn words_in(text: &str) -> Vec<String> {
    let characters: Vec<char> = text.to_lowercase().chars().collect();
    let is_same_run = |a: &char, b: &char| {
        (a.is_alphabetic() && b.is_alphabetic()) || (a.is_ascii_digit() && b.is_ascii_digit())
    };
    let mut words = Vec::new();
    for run in characters.chunk_by(is_same_run) {
        if run[0].is_alphabetic() {
            words.push(run.iter().collect());
        } else if run.iter().all(|digit| *digit == '0') {
            words.push("0".to_owned());
        } else if run[0].is_ascii_digit() {
            words.push("1".to_owned());
        }
    }
    words
}

fn is_number(word: &str) -> bool {
    word == "0" || word == "1"
}

/// Whether a line might report a mistake.
pub(in crate::grade) fn sounds_alarming(line: &str) -> bool {
    let lowered = line.to_lowercase();
    ALARMS.iter().any(|alarm| lowered.contains(alarm))
}

/// Whether a line reports a mistake beyond doubt, unlike `Errores: 0` or `with error recovery`.
pub(in crate::grade) fn reports_an_error(line: &str) -> bool {
    let lowered = line.to_lowercase();
    let has_phrase = ERROR_PHRASES.iter().any(|phrase| lowered.contains(phrase));
    if !has_phrase && !lowered.contains("error") {
        return false;
    }
    if is_from_a_tool(line) || is_generated_code(line) {
        return false;
    }
    let words = words_in(line);
    let has = |wanted: &str| words.iter().any(|word| word == wanted);
    let is_a_count = has("errors") || has("errores") || lowered.contains("error(s)");
    let ends_in_zero = words.last().is_some_and(|word| word == "0");
    let has_a_place = has("line") || has("linea") || has("línea");
    let place_of_error = words.iter().position(|word| word == "error");
    let before_error = &words[..place_of_error.unwrap_or(0)];
    let is_denied = before_error.iter().any(|word| DENIALS.contains(&word.as_str()));
    if is_a_count || is_denied || (ends_in_zero && !has_a_place) {
        return false;
    }
    has_phrase || place_of_error == Some(0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_banner_or_a_count_of_errors_reports_none() {
        for line in [
            "Parsing with Error Recovery:",
            "Errores léxicos: 0",
            "Compilado sin error sintáctico",
            "No syntax errors",
            "Terminado sin error semántico",
            "Token Error 0 error(s).",
            "Error count: 0",
        ] {
            assert!(!reports_an_error(line), "{line}");
        }
        for line in ["syntax error", "--Error Lexico--", "Error en la línea 0", "Se esperaba FIN"]
        {
            assert!(reports_an_error(line), "{line}");
        }
    }

    #[test]
    fn a_generated_programs_own_messages_report_none() {
        for line in [
            "\tdb \"error: division by zero\", 0",
            "error_text db 'Invalid input', 10",
            "msg: .asciiz \"Se esperaba un entero\"",
            "@.str = private constant [7 x i8] c\"error:\\00\"",
            "if (scanf(\"%d\", &a) != 1) { puts(\"invalid input\"); return 1; }",
            "division_error:",
            "  jne invalid_input",
            "la $a0, invalid_text",
        ] {
            assert!(!reports_an_error(line), "{line}");
        }
        for line in ["Error:", "Error: invalid char '@'", "; expected", "la entrada es incorrecta"]
        {
            assert!(reports_an_error(line), "{line}");
        }
    }
}
