//! Text that is no token: how far it reaches, and what is wrong with it.

use crate::diagnostic::{Diagnostic, common, text};
use crate::micro::scanner::MAX_NAME_LENGTH;
use crate::source::{Span, excerpt, is_word_character};

/// How far a quote or comment is searched for its end, which keeps a file full of openers linear.
const MAX_QUOTED: usize = 256;

/// The length of the invalid token at the start of `rest`.
pub(in crate::micro) fn invalid_token_length(rest: &str) -> usize {
    let first = rest.chars().next().unwrap_or_default();
    let length_while = |wanted: fn(char) -> bool| rest.find(|c| !wanted(c)).unwrap_or(rest.len());
    let closers: &[char] = match first {
        '0'..='9' => return length_while(|c| is_word_character(c) || c == '.'),
        '.' => return 1 + rest[1..].bytes().take_while(u8::is_ascii_digit).count(),
        _ if is_word_character(first) => return length_while(is_word_character),
        '/' => return rest[2..].find("*/").map_or(rest.len(), |end| end + 4),
        '"' | '“' | '”' => &['"', '“', '”'],
        '\'' | '‘' | '’' => &['\'', '‘', '’'],
        _ => return first.len_utf8(),
    };
    let same_line = rest.char_indices().skip(1).take(MAX_QUOTED).take_while(|&(_, c)| c != '\n');
    let closer = same_line.into_iter().find(|(_, c)| closers.contains(c));
    closer.map_or(first.len_utf8(), |(offset, c)| offset + c.len_utf8())
}

pub(super) fn is_bad_name(lexeme: &str) -> bool {
    lexeme.starts_with(is_word_character) && !is_number(lexeme)
}

fn is_number(lexeme: &str) -> bool {
    lexeme.starts_with(|c: char| c.is_ascii_digit() || c == '.')
        && lexeme != "."
        && (lexeme.contains('.') || lexeme.bytes().all(|byte| byte.is_ascii_digit()))
}

pub(super) fn explain(lexeme: &str, span: Span) -> Diagnostic {
    let shown = excerpt(lexeme);
    let error = |code, message| Diagnostic::error(code, span, message);
    let only_integers = text!(
        "integers are the only values in Micro",
        "los enteros son los únicos valores de Micro"
    );
    let comments = text!(
        "a comment starts with `--` or `//` and runs to the end of the line",
        "un comentario empieza con `--` o `//` y llega hasta el final de la línea"
    );
    match lexeme.chars().next().unwrap_or_default() {
        _ if is_bad_name(lexeme) => bad_name(lexeme, span),
        _ if is_number(lexeme) && lexeme.contains('.') => {
            error("M103", text!("`{shown}` is not an integer", "`{shown}` no es un entero"))
                .help(only_integers)
        }
        '0'..='9' => {
            let largest = i64::MAX;
            error(
                "M102",
                text!(
                    "the constant `{shown}` is too large",
                    "la constante `{shown}` es demasiado grande"
                ),
            )
            .help(text!("the largest is {largest}", "la mayor es {largest}"))
        }
        '"' | '\'' => error(
            "M104",
            text!("Micro has no strings or characters", "Micro no tiene cadenas ni caracteres"),
        )
        .help(only_integers),
        quote @ ('“' | '”' | '‘' | '’') => {
            common::stray_character(quote, span).help(text!(
                "Micro has no use for either: integers are its only values",
                "Micro no usa ninguna de las dos: los enteros son sus únicos valores"
            ))
        }
        '/' => {
            let opener = Span { end: span.start + 2, ..span };
            let message =
                text!("Micro has no `/* */` comments", "Micro no tiene comentarios `/* */`");
            Diagnostic::error("M106", opener, message).help(comments)
        }
        '#' => {
            error("M106", text!("Micro has no `#` comments", "Micro no tiene comentarios con `#`"))
                .help(comments)
        }
        '%' | '^' | '<' | '>' | '=' | '!' | '&' | '?' => {
            let help = text!(
                "its operators are `+`, `-`, `*`, `/` and the conditional `a | b | c`",
                "sus operadores son `+`, `-`, `*`, `/` y el condicional `a | b | c`"
            );
            error(
                "M105",
                text!(
                    "`{shown}` is not an operator of Micro",
                    "`{shown}` no es un operador de Micro"
                ),
            )
            .help(help)
        }
        other => common::stray_character(other, span),
    }
}

fn bad_name(lexeme: &str, span: Span) -> Diagnostic {
    let shown = excerpt(lexeme);
    let message = if let Some(foreign) = lexeme.chars().find(|c| !c.is_ascii()) {
        text!(
            "the name `{shown}` has the character `{foreign}`, which is not ASCII",
            "el nombre `{shown}` tiene el carácter `{foreign}`, que no es ASCII"
        )
    } else if lexeme.starts_with(|c: char| c.is_ascii_alphabetic()) {
        let length = lexeme.len();
        text!(
            "the name `{shown}` is too long: it has {length} characters",
            "el nombre `{shown}` es demasiado largo: tiene {length} caracteres"
        )
    } else {
        text!(
            "the name `{shown}` does not start with a letter",
            "el nombre `{shown}` no empieza con una letra"
        )
    };
    Diagnostic::error("M101", span, message).help(text!(
        "a name is an ASCII letter, then letters, digits and `_`, at most {MAX_NAME_LENGTH} characters in all",
        "un nombre es una letra ASCII seguida de letras, dígitos y `_`, con {MAX_NAME_LENGTH} caracteres como máximo"
    ))
}
