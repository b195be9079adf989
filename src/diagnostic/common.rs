//! Limits and errors that the three languages have in common.

use super::{Diagnostic, Edit, Text, text};
use crate::source::{MAX_SOURCE_BYTES, Span, Undecodable, is_unprintable};

/// The parsers are recursive, so this limit is what protects their stack.
pub(crate) const MAX_NESTING: u32 = 1000;

/// For the languages that build a tree, whose memory grows with every token.
pub(crate) const MAX_TOKENS: usize = 8_000_000;

pub(crate) fn too_many_tokens() -> Diagnostic {
    let message = text!(
        "the program is longer than the limit of {MAX_TOKENS} tokens",
        "el programa supera el límite de {MAX_TOKENS} tokens"
    );
    Diagnostic::error("E106", None, message)
}

pub(crate) fn undecodable(cause: Undecodable) -> Diagnostic {
    let mebibytes = MAX_SOURCE_BYTES >> 20;
    let (code, message) = match cause {
        Undecodable::TooLarge => (
            "E101",
            text!(
                "the source is larger than the limit of {mebibytes} MiB",
                "el código fuente supera el límite de {mebibytes} MiB"
            ),
        ),
        Undecodable::NotText => ("E102", text!("not a text file", "no es un archivo de texto")),
        Undecodable::UnmarkedUtf16 => (
            "E103",
            text!(
                "this looks like UTF-16 with no byte-order mark; save it as UTF-8",
                "parece UTF-16 sin marca de orden de bytes; guárdelo como UTF-8"
            ),
        ),
        Undecodable::Damaged(encoding) => (
            "E103",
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
            "`{character}` es {name} ({number}), no el `{ascii}` de ASCII";
            name = name
        );
        return Diagnostic::error("E105", span, message).write(span, &ascii.to_string());
    }
    let shown = match character {
        _ if is_unprintable(character) || character.is_whitespace() => number,
        _ => format!("`{character}`"),
    };
    let message = text!(
        "the character {shown} is not part of the language",
        "el carácter {shown} no pertenece al lenguaje"
    );
    let error = Diagnostic::error("E104", span, message);
    if !is_unprintable(character) {
        return error;
    }
    error
        .help(text!("it is invisible; remove it", "es invisible; elimínelo"))
        .fix([Edit::replace(span, "")])
}

pub(crate) fn look_alike(character: char) -> Option<(Text, char)> {
    Some(match character {
        '‐' | '‑' | '‒' => (text!("a typographic hyphen", "un guion tipográfico"), '-'),
        '–' => (text!("an en dash", "una semirraya"), '-'),
        '—' | '―' => (text!("an em dash", "una raya"), '-'),
        '−' => (text!("a Unicode minus sign", "un signo menos de Unicode"), '-'),
        '×' | '∗' => (text!("a multiplication sign", "un signo de multiplicar"), '*'),
        '÷' | '∕' => (text!("a division sign", "un signo de dividir"), '/'),
        '“' | '”' | '„' => (text!("a curly quote", "una comilla tipográfica"), '"'),
        '‘' | '’' => (text!("a curly quote", "una comilla tipográfica"), '\''),
        '\u{37E}' => (text!("a Greek question mark", "un signo de interrogación griego"), ';'),
        _ => return None,
    })
}

pub(crate) fn nested_too_deeply(span: Span) -> Diagnostic {
    let message = text!(
        "nesting is deeper than the limit of {MAX_NESTING} levels",
        "el anidamiento supera el límite de {MAX_NESTING} niveles"
    );
    Diagnostic::error("E201", span, message).help(text!(
        "compute the inner part first, in a statement of its own",
        "calcule antes la parte interior, en una sentencia aparte"
    ))
}

/// The message for a token that the grammar does not allow; `found` is `None` at the end.
pub(crate) fn expected_but_found(expected: &Text, found: Option<&str>) -> Text {
    match found.map(crate::source::excerpt) {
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
pub(crate) fn missing_semicolon(code: &'static str, last_token: Span) -> Diagnostic {
    let message = text!("missing `;` after this statement", "falta `;` al final de esta sentencia");
    Diagnostic::error(code, last_token.after(), message)
        .help(text!("end every statement with `;`", "termine cada sentencia con `;`"))
        .fix([Edit::after(last_token, ";")])
}
