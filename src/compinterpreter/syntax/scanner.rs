//! Turns text into tokens. A bad character is reported, and skipped unless it may have meant something.

use super::strays::stray;
use super::token::{KEYWORDS, Kind, SIGNS, Token};
use crate::diagnostic::{Diagnostic, Diagnostics, Edit, common, text};
use crate::source::{Span, excerpt, first_line, is_white_space};

/// A program with more errors than this is not read any further, nor run.
pub(crate) const MAX_ERRORS: usize = 1000;

pub(crate) struct Scanner<'s> {
    text: &'s str,
    offset: usize,
    previous: Token,
    /// Whether a comment that is never closed has taken the rest of the text.
    pub has_lost_the_end: bool,
    /// The parser adds its own.
    pub errors: Diagnostics,
}

impl<'s> Scanner<'s> {
    pub(crate) fn new(text: &'s str) -> Self {
        Self::starting_at(text, if text.starts_with("#!") { first_line(text).len() } else { 0 })
    }

    pub(crate) fn starting_at(text: &'s str, offset: usize) -> Self {
        let previous =
            Token { kind: Kind::Eof, span: Span::new(offset, offset), follows_error: false };
        Self { text, offset, previous, has_lost_the_end: false, errors: Diagnostics::default() }
    }

    pub(crate) fn tokens(mut self) -> impl Iterator<Item = Token> {
        std::iter::from_fn(move || Some(self.scan()).filter(|token| token.kind != Kind::Eof))
    }

    pub(crate) fn scan(&mut self) -> Token {
        let mut follows_error = false;
        loop {
            self.skip_white_space_and_comments();
            let (start, rest) = (self.offset, &self.text[self.offset..]);
            let (kind, length) = match rest.chars().next() {
                _ if self.errors.error_count() > MAX_ERRORS => (Kind::Eof, 0),
                None => (Kind::Eof, 0),
                Some('0'..='9') => number(rest),
                Some('"') => self.string(rest),
                Some('\'') => self.character(rest),
                Some(quote @ ('“' | '”' | '‘' | '’')) => self.curly_quoted(quote, rest),
                Some(first) if first.is_alphabetic() || first == '_' => word(rest),
                Some(_) => match SIGNS.iter().find(|(sign, _)| rest.starts_with(sign)) {
                    Some((sign, kind)) => (*kind, sign.len()),
                    None => {
                        let stray = stray(self.text, start, self.previous);
                        self.errors.push(stray.error);
                        if !stray.spoils_statement {
                            self.offset += stray.length;
                            follows_error = true;
                            continue;
                        }
                        (Kind::Invalid, stray.length)
                    }
                },
            };
            self.offset += length;
            self.previous = Token { kind, span: Span::new(start, self.offset), follows_error };
            return self.previous;
        }
    }

    fn skip_white_space_and_comments(&mut self) {
        loop {
            let rest = self.text[self.offset..].trim_start_matches(is_white_space);
            self.offset = self.text.len() - rest.len();
            self.offset += match rest.as_bytes() {
                [b'/', b'/', ..] => first_line(rest).len(),
                [b'/', b'*', ..] => rest[2..].find("*/").map(|end| end + 4).unwrap_or_else(|| {
                    let message =
                        text!("this comment is never closed", "este comentario no se cierra");
                    let help = text!("end it with `*/`", "termínelo con `*/`");
                    self.errors
                        .push(Diagnostic::error("C104", self.span(0, 2), message).help(help));
                    self.has_lost_the_end = true;
                    rest.len()
                }),
                _ => return,
            };
        }
    }

    fn string(&mut self, rest: &str) -> (Kind, usize) {
        let Some(length) =
            quoted_length(rest).filter(|&length| !is_closed_by_accident(rest, length))
        else {
            let (message, length) = (
                text!("this string is never closed", "esta cadena no se cierra"),
                up_to_semicolon(rest),
            );
            // With anything that may be code in it, nobody can be sure where it ends.
            let is_sure = first_line(&rest[length..]).trim_end() == ";"
                && !rest[..length].contains(['+', ')', ']', '\\']);
            let error = Diagnostic::error("C101", self.span(0, 1), message)
                .help(text!("end it with `\"`", "termínela con `\"`"));
            self.errors.push(error.fix(is_sure.then(|| Edit::replace(self.span(length, 0), "\""))));
            return (Kind::Invalid, length);
        };
        self.check_escapes(&rest[..length]);
        (Kind::String, length)
    }

    fn character(&mut self, rest: &str) -> (Kind, usize) {
        let length = quoted_length(rest).filter(|&length| !rest[..length].contains('\n'));
        if let Some(length) =
            length.filter(|&length| unquoted(&rest[..length], drop).chars().count() == 1)
        {
            return (Kind::Character, length);
        }
        let quotes = length
            .filter(|&length| length > 2 && !rest[..length].contains('"'))
            .map(|length| [0, length - 1]);
        let fix: Vec<_> =
            quotes.into_iter().flatten().map(|at| Edit::replace(self.span(at, 1), "\"")).collect();
        let length = length.unwrap_or_else(|| up_to_semicolon(rest));
        let message = text!(
            "a `char` is exactly one character between single quotes",
            "un `char` es exactamente un carácter entre comillas simples"
        );
        let help =
            text!("a string goes between double quotes", "una cadena va entre comillas dobles");
        self.errors
            .push(Diagnostic::error("C102", self.span(0, length), message).help(help).fix(fix));
        (Kind::Invalid, length)
    }

    /// Takes all up to the closing quote, so that the pair is one error.
    fn curly_quoted(&mut self, quote: char, rest: &str) -> (Kind, usize) {
        let closers =
            if matches!(quote, '“' | '”') { ['“', '”', '"'] } else { ['‘', '’', '\''] };
        let mut line = rest.char_indices().skip(1).take_while(|(_, character)| *character != '\n');
        let closer = line.find(|(_, character)| closers.contains(character));
        let fix =
            closer.map(|(at, closer)| Edit::replace(self.span(at, closer.len_utf8()), closers[2]));
        self.errors.push(common::stray_character(quote, self.span(0, quote.len_utf8())).fix(fix));
        (Kind::Invalid, closer.map_or(quote.len_utf8(), |(at, closer)| at + closer.len_utf8()))
    }

    fn check_escapes(&mut self, literal: &str) {
        let mut first_unknown = None;
        if literal.contains('\\') {
            unquoted(literal, |at| first_unknown = first_unknown.or(Some(at)));
        }
        let Some(at) = first_unknown else { return };
        let length = literal[at..].chars().take(2).map(char::len_utf8).sum();
        let escape = excerpt(&literal[at..at + length]);
        let message = text!(
            "`{escape}` is not an escape sequence",
            "`{escape}` no es una secuencia de escape"
        );
        self.errors.push(Diagnostic::error("C103", self.span(at, length), message).help(text!(
            r#"they are `\n`, `\t`, `\\`, `\"`, `\'` and `\u` with four hexadecimal digits"#,
            r#"las que hay son `\n`, `\t`, `\\`, `\"`, `\'` y `\u` con cuatro dígitos hexadecimales"#
        )));
    }

    fn span(&self, ahead: usize, length: usize) -> Span {
        Span::new(self.offset + ahead, self.offset + ahead + length)
    }
}

/// The value of a string or character literal. A backslash that starts no escape stays in it, and
/// `unknown` gets its offset.
pub(crate) fn unquoted(literal: &str, mut unknown: impl FnMut(usize)) -> String {
    let (mut value, mut rest) = (String::new(), &literal[1..literal.len() - 1]);
    while let Some((before, after)) = rest.split_once('\\') {
        let escape = match after.chars().next() {
            Some('n') => Some(('\n', 1)),
            Some('t') => Some(('\t', 1)),
            Some(same @ ('\\' | '"' | '\'')) => Some((same, 1)),
            Some('u') => after.get(1..5).and_then(from_hexadecimal).map(|character| (character, 5)),
            _ => None,
        };
        if escape.is_none() {
            unknown(literal.len() - after.len() - 2);
        }
        let (character, length) = escape.unwrap_or(('\\', 0));
        value.push_str(before);
        value.push(character);
        rest = &after[length..];
    }
    value + rest
}

fn from_hexadecimal(digits: &str) -> Option<char> {
    char::from_u32(digits.chars().try_fold(0, |code, digit| Some(code * 16 + digit.to_digit(16)?))?)
}

/// From the quote that `rest` starts with through the one that closes it.
fn quoted_length(rest: &str) -> Option<usize> {
    let (bytes, mut at) = (rest.as_bytes(), 1);
    loop {
        at += memchr::memchr2(bytes[0], b'\\', bytes.get(at..)?)?;
        if bytes[at] != b'\\' {
            return Some(at + 1);
        }
        at += 2;
    }
}

/// Whether a string that spans lines ends at what is really the next string's opening quote.
fn is_closed_by_accident(rest: &str, length: usize) -> bool {
    let Some((opening_line, _)) = rest[..length].split_once('\n') else { return false };
    let after = first_line(&rest[length..rest.floor_char_boundary(length + 1000)]).trim_start();
    let may_follow = after.is_empty()
        || after
            .starts_with([';', ',', ')', ']', '}', '+', ':', '=', '!', '<', '>', '&', '|', '/'])
        || matches!(word(after).0, Kind::Is | Kind::As);
    let quotes = after.matches('"').count() - after.matches("\\\"").count();
    !may_follow || (quotes % 2 == 1 && opening_line.trim_end().ends_with([';', '{']))
}

/// The likely end of a literal that is never closed.
fn up_to_semicolon(rest: &str) -> usize {
    let literal = &rest[..rest.find([';', '\n']).unwrap_or(rest.len())];
    literal.trim_end().strip_suffix('{').unwrap_or(literal).len()
}

fn number(rest: &str) -> (Kind, usize) {
    let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    let whole = digits(rest);
    match rest[whole..].strip_prefix('.').map(digits) {
        Some(fraction @ 1..) => (Kind::Decimal, whole + 1 + fraction),
        _ => (Kind::Integer, whole),
    }
}

fn word(rest: &str) -> (Kind, usize) {
    let word = &rest[..rest
        .find(|character| !crate::source::is_word_character(character))
        .unwrap_or(rest.len())];
    let keyword = KEYWORDS.iter().find(|(keyword, _)| keyword.eq_ignore_ascii_case(word));
    (keyword.map_or(Kind::Name, |(_, kind)| *kind), word.len())
}
