//! Limits and errors that the three languages have in common.

use super::fix::is_among;
use super::{Code, Diagnostic, Text, text};
use crate::source::{
    MAX_SOURCE_BYTES, Span, Undecodable, excerpt, first_word, is_unprintable, is_word_character,
};

/// The parsers are recursive, so this limit is what protects their stack.
pub(crate) const MAX_NESTING: u32 = 1000;

/// For the languages that build a tree, whose memory grows with every token.
pub(crate) const MAX_TOKENS: usize = 8_000_000;

/// The words that follow a `#` in the directives of C.
pub(super) const DIRECTIVES: &str = "include import define undef ifdef ifndef endif pragma";

/// The words with which other languages print.
pub(crate) const OUTPUT_WORDS: &str = "imprimir mostrar print println printf puts echo writeln cout \
    console.log Console.WriteLine System.out.print System.out.println fmt.Println std::cout";

/// The words with which other languages read.
pub(crate) const INPUT_WORDS: &str = "leer ingresar read readln input scanf cin";

/// The name that `text` starts with, with all its parts if it is one such as `System.out.println`.
pub(crate) fn dotted_name(text: &str) -> &str {
    let mut length = first_word(text).len();
    loop {
        let rest = &text[length..];
        match rest.strip_prefix('.').or(rest.strip_prefix("::")) {
            Some(part)
                if part.starts_with(|it: char| is_word_character(it) && !it.is_numeric()) =>
            {
                length = text.len() - part.len() + first_word(part).len();
            }
            _ => return &text[..length],
        }
    }
}

pub(crate) fn too_many_tokens() -> Diagnostic {
    let message = text!(
        "the program is longer than the limit of {MAX_TOKENS} tokens",
        "el programa supera el límite de {MAX_TOKENS} tokens"
    );
    Diagnostic::error(Code::TooManyTokens, None, message)
}

pub(crate) fn undecodable(cause: Undecodable) -> Diagnostic {
    let mebibytes = MAX_SOURCE_BYTES >> 20;
    let (code, message) = match cause {
        Undecodable::TooLarge => (
            Code::SourceTooLarge,
            text!(
                "the source is larger than the limit of {mebibytes} MiB",
                "el código fuente supera el límite de {mebibytes} MiB"
            ),
        ),
        Undecodable::NotText => {
            (Code::NotText, text!("not a text file", "no es un archivo de texto"))
        }
        Undecodable::UnmarkedUtf16 => (
            Code::BadEncoding,
            text!(
                "this looks like UTF-16 but is not valid UTF-16; save it as UTF-8",
                "parece UTF-16 pero no es UTF-16 válido; guárdelo como UTF-8"
            ),
        ),
        Undecodable::Damaged(encoding) => (
            Code::BadEncoding,
            text!(
                "the file is marked as {encoding} but is not valid {encoding}; save it as UTF-8",
                "el archivo está marcado como {encoding} pero no es {encoding} válido; guárdelo como UTF-8"
            ),
        ),
    };
    Diagnostic::error(code, None, message)
}

/// A character that begins no token. Look-alikes pasted from a document are named.
pub(crate) fn stray_character(character: char, span: Span) -> Diagnostic {
    let number = format!("U+{:04X}", u32::from(character));
    if let Some((name, ascii)) = look_alike(character) {
        let message = text!(
            "`{character}` is {name} ({number}), not the ASCII `{ascii}`",
            "`{character}` es {name} ({number}), no el `{ascii}` del teclado";
            name = name
        );
        let error = Diagnostic::error(Code::LookAlikeCharacter, span, message);
        if ascii == ' ' {
            let help = text!("write a plain space", "escriba un espacio común");
            return error.help(help).replace_with(" ");
        }
        return error.write(&ascii.to_string());
    }
    let shown = if is_invisible(character) { number } else { format!("`{character}`") };
    let message = text!(
        "the character {shown} is not part of the language",
        "el carácter {shown} no pertenece al lenguaje"
    );
    let error = Diagnostic::error(Code::UnknownCharacter, span, message);
    if !is_invisible(character) {
        return error;
    }
    error.help(text!("it is invisible; remove it", "es invisible; elimínelo")).replace_with("")
}

/// Whether an editor shows nothing for the character, such as a soft hyphen.
pub(super) fn is_invisible(character: char) -> bool {
    let is_layout = matches!(character, '\n' | '\t');
    let is_joiner = matches!(character, '\u{AD}' | '\u{180E}' | '\u{FE00}'..='\u{FE0F}');
    is_joiner || (is_unprintable(character) && !is_layout)
}

/// What the character is called, and the ASCII one that it looks like.
pub(crate) fn look_alike(character: char) -> Option<(Text, char)> {
    /// East Asian keyboards type a wide copy of ASCII, which lies this much higher in Unicode.
    const WIDE_OFFSET: u32 = 0xFEE0;
    Some(match character {
        '‐' | '‑' | '‒' => (text!("a typographic hyphen", "un guion tipográfico"), '-'),
        '–' => (text!("an en dash", "una semirraya"), '-'),
        '—' | '―' => (text!("an em dash", "una raya"), '-'),
        '−' => (text!("a Unicode minus sign", "un signo menos de Unicode"), '-'),
        '×' | '∗' => (text!("a multiplication sign", "un signo de multiplicar"), '*'),
        '÷' | '∕' => (text!("a division sign", "un signo de dividir"), '/'),
        '“' | '”' | '„' => (text!("a curly quote", "una comilla tipográfica"), '"'),
        '«' | '»' => (text!("an angle quote", "una comilla angular"), '"'),
        '‘' | '’' => (text!("a curly quote", "una comilla tipográfica"), '\''),
        '\u{37E}' => (text!("a Greek question mark", "un signo de interrogación griego"), ';'),
        '！'..='～' => {
            let ascii = char::from_u32(u32::from(character) - WIDE_OFFSET)?;
            (text!("a full-width character", "un carácter de ancho completo"), ascii)
        }
        '\u{1680}' | '\u{2000}'..='\u{200A}' | '\u{205F}' | '\u{3000}' => {
            (text!("a special space", "un espacio especial"), ' ')
        }
        _ => return None,
    })
}

/// If `rest` starts with a directive such as `#include`, the error that says so. `hash` is the place
/// of its `#`.
pub(crate) fn directive(code: Code, rest: &str, hash: Span) -> Option<Diagnostic> {
    let word = first_word(rest.strip_prefix('#')?);
    if !is_among(word, DIRECTIVES) {
        return None;
    }
    let message = text!(
        "`#{word}` is a directive of C, and this language has none",
        "`#{word}` es una directiva de C, y este lenguaje no tiene directivas"
    );
    let help = text!(
        "delete the line: a program is one file, and needs no library",
        "elimine la línea: un programa es un solo archivo y no necesita bibliotecas"
    );
    Some(Diagnostic::error(code, hash.with_length("#".len() + word.len()), message).help(help))
}

/// The help for a number such as `1.5.2` or `1.500.000`.
pub(crate) fn one_point_only() -> Text {
    text!(
        "a number has at most one point, and nothing separates its thousands",
        "un número lleva un solo punto como máximo, y sus miles no se separan"
    )
}

/// The help for `1,5` or `1,500`, in a language that has fractions.
pub(crate) fn no_comma_in_number() -> Text {
    text!(
        "a number has no comma: write `1500`, or `1.5` with a point",
        "un número no lleva coma: escriba `1500`, o `1.5` con punto"
    )
}

/// The help for `2x`, `1e3` or `1_000`, in a language that has fractions.
pub(crate) fn no_letter_in_number() -> Text {
    text!(
        "a number has only digits and a point; to multiply, write `*`",
        "un número lleva solo dígitos y un punto; para multiplicar, escriba `*`"
    )
}

/// The help for `2(a + 1)` or `a b`.
pub(crate) fn missing_operator() -> Text {
    text!(
        "an operator is missing here; to multiply, write `*`",
        "aquí falta un operador; para multiplicar, escriba `*`"
    )
}

/// Prose, or a keyword of another language, where a statement should start.
pub(crate) fn stray_word(code: Code, word: Span, text: &str) -> Diagnostic {
    let shown = excerpt(word.of(text));
    let message = text!(
        "`{shown}` is a stray word: it starts no statement",
        "`{shown}` es una palabra suelta: no empieza ninguna sentencia"
    );
    Diagnostic::error(code, word, message)
}

pub(crate) fn nested_too_deeply(span: Span) -> Diagnostic {
    let message = text!(
        "nesting is deeper than the limit of {MAX_NESTING} levels",
        "el anidamiento supera el límite de {MAX_NESTING} niveles"
    );
    Diagnostic::error(Code::TooDeeplyNested, span, message).help(text!(
        "compute the inner part first, in a statement of its own",
        "calcule antes la parte interior, en una sentencia aparte"
    ))
}

/// The message for a token that the grammar does not allow; `found` is `None` at the end.
pub(crate) fn expected_but_found(expected: &Text, found: Option<&str>) -> Text {
    match found.map(excerpt) {
        Some(found) => text!(
            "expected {expected}, found `{found}`",
            "se esperaba {expected}, pero se encontró `{found}`";
            expected = expected
        ),
        None => text!(
            "expected {expected}, found the end of the file",
            "se esperaba {expected}, pero el archivo termina aquí";
            expected = expected
        ),
    }
}

/// Points just after the statement that lacks it, not at the next one.
pub(crate) fn missing_semicolon(code: Code, last_token: Span) -> Diagnostic {
    let message = text!("missing `;` after this statement", "falta `;` al final de esta sentencia");
    Diagnostic::error(code, last_token.after(), message)
        .help(text!("end every statement with `;`", "termine cada sentencia con `;`"))
}
