//! Scanning strings and characters, and their escapes.

use super::scanner::{Scanned, Scanner};
use super::token::Kind;
use crate::diagnostic::{Code, Diagnostic, Edit, common, text};
use crate::source::{excerpt, first_line, first_word};

impl Scanner<'_> {
    pub(super) fn string(&mut self) -> Scanned {
        let rest = self.rest();
        if let Some(length) = quoted_length(rest)
            && !is_closed_by_accident(rest, length)
        {
            self.check_escapes(&rest[..length]);
            return Scanned::Token(Kind::String, length);
        }
        let length = up_to_semicolon(rest);
        let message = text!("this string is never closed", "esta cadena no se cierra");
        let error = Diagnostic::error(Code::UnclosedString, self.span(0, 1), message)
            .help(text!("end it with `\"`", "termínela con `\"`"));
        // With anything that may be code in the string, nobody can be sure where it ends.
        let inside = rest[1..length].trim_end_matches(['\'', '“', '”', '’', '`']);
        let is_sure = first_line(&rest[length..]).trim_end() == ";"
            && !inside.contains(['+', ',', ')', ']', '/', '\\', '\'']);
        // A quote of another kind at its end was meant to close it.
        let closer = self.span(1 + inside.len(), length - 1 - inside.len());
        let quote = is_sure.then(|| Edit::replace(closer, "\""));
        self.invalid(error.propose(quote), length)
    }

    pub(super) fn character(&mut self) -> Scanned {
        let rest = self.rest();
        let literal = quoted_length(rest).map(|length| &rest[..length]);
        let literal = literal.filter(|literal| !literal.contains('\n'));
        let length = literal.map_or_else(|| up_to_semicolon(rest), str::len);
        if literal.is_some_and(|literal| unquoted(literal).chars().count() == 1) {
            return Scanned::Token(Kind::Character, length);
        }
        let message = text!(
            "a `char` is exactly one character between single quotes",
            "un `char` es exactamente un carácter entre comillas simples"
        );
        let mut error = Diagnostic::error(Code::BadCharLiteral, self.span(0, length), message)
            .help(text!(
                "a string goes between double quotes",
                "una cadena va entre comillas dobles"
            ));
        if literal.is_some_and(|literal| literal != "''" && !literal.contains('"')) {
            let opening = Edit::replace(self.span(0, 1), "\"");
            let closing = Edit::replace(self.span(length - 1, 1), "\"");
            error = error.propose([opening, closing]);
        }
        self.invalid(error, length)
    }

    /// Takes all up to the closing quote, so that the pair is one error.
    pub(super) fn curly_quoted(&mut self, quote: char) -> Scanned {
        let (closers, straight) = match quote {
            '“' | '”' => (['“', '”', '"'], "\""),
            '«' => (['»', '»', '"'], "\""),
            '`' | '´' => (['`', '´', '"'], "\""),
            _ => (['‘', '’', '\''], "'"),
        };
        let opener_length = quote.len_utf8();
        let mut error = common::stray_character(quote, self.span(0, opener_length));
        if matches!(quote, '`' | '´') {
            error = error.write(straight);
        }
        let inside = self.line_after(quote);
        let Some((at, closer)) = inside.match_indices(closers).next() else {
            return self.invalid(error, opener_length);
        };
        let edit = Edit::replace(self.span(opener_length + at, closer.len()), straight);
        self.invalid(error.propose([edit]), opener_length + at + closer.len())
    }

    /// Whether the rest of the line has a string between accents, as JavaScript's backquotes are.
    pub(super) fn is_at_backquoted(&self, accent: char) -> bool {
        let line = self.line_after(accent);
        line.contains(['`', '´']) || line.matches('"').count() % 2 == 1
    }

    fn check_escapes(&mut self, literal: &str) {
        let Some(at) = first_unknown_escape(literal) else { return };
        let escape: String = literal[at..].chars().take(2).collect();
        let span = self.span(at, escape.len());
        let escape = excerpt(&escape);
        let message = text!(
            "`{escape}` is not an escape sequence",
            "`{escape}` no es una secuencia de escape"
        );
        self.errors.push(Diagnostic::error(Code::UnknownEscape, span, message).help(text!(
            r#"they are `\n`, `\t`, `\\`, `\"`, `\'` and `\u` with four hexadecimal digits"#,
            r#"las que hay son `\n`, `\t`, `\\`, `\"`, `\'` y `\u` con cuatro dígitos hexadecimales"#
        )));
    }
}

/// The value of a string or character literal. A backslash that starts no escape stays in it.
pub(crate) fn unquoted(literal: &str) -> String {
    let mut value = String::new();
    let mut rest = &literal[1..literal.len() - 1];
    while let Some((before, after)) = rest.split_once('\\') {
        value.push_str(before);
        if let Some((character, length)) = escape(after) {
            value.push(character);
            rest = &after[length..];
        } else {
            value.push('\\');
            rest = after;
        }
    }
    value + rest
}

/// The offset of the first backslash that starts no escape.
fn first_unknown_escape(literal: &str) -> Option<usize> {
    let mut offset = 0;
    loop {
        offset += literal[offset..].find('\\')?;
        match escape(&literal[offset + 1..]) {
            Some((_, length)) => offset += 1 + length,
            None => return Some(offset),
        }
    }
}

/// The character that the text after a backslash stands for, and how many bytes spell it.
fn escape(after: &str) -> Option<(char, usize)> {
    match after.chars().next()? {
        'n' => Some(('\n', 1)),
        't' => Some(('\t', 1)),
        same @ ('\\' | '"' | '\'') => Some((same, 1)),
        'u' => {
            let mut code = 0;
            for digit in after.get(1..5)?.chars() {
                code = code * 16 + digit.to_digit(16)?;
            }
            Some((char::from_u32(code)?, 5))
        }
        _ => None,
    }
}

/// From the quote that `rest` starts with through the one that closes it.
fn quoted_length(rest: &str) -> Option<usize> {
    let bytes = rest.as_bytes();
    let quote = bytes[0];
    let mut at = 1;
    loop {
        at += memchr::memchr2(quote, b'\\', bytes.get(at..)?)?;
        if bytes[at] == quote {
            return Some(at + 1);
        }
        at += 2;
    }
}

/// Whether a string that spans lines ends at what is really the next string's opening quote.
fn is_closed_by_accident(rest: &str, length: usize) -> bool {
    let Some((opening_line, _)) = rest[..length].split_once('\n') else { return false };
    let after = first_line(&rest[length..rest.floor_char_boundary(length + 1000)]).trim_start();
    let may_follow_string = after.is_empty()
        || after.starts_with(|character| ";,)]}+:=!<>&|/".contains(character))
        || matches!(Kind::of_word(first_word(after)), Kind::Is | Kind::As);
    let quotes = after.matches('"').count() - after.matches("\\\"").count();
    !may_follow_string || (quotes % 2 == 1 && opening_line.trim_end().ends_with([';', '{']))
}

/// The likely length of a literal that is never closed.
fn up_to_semicolon(rest: &str) -> usize {
    let literal = &rest[..rest.find([';', '\n']).unwrap_or(rest.len())];
    literal.trim_end().strip_suffix('{').unwrap_or(literal).len()
}
