//! Micro's tokens and its two keyword sets.

use super::tac::Operator;
use crate::diagnostic::Locale;
use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Begin,
    End,
    Read,
    Write,
    Id,
    Constant,
    LeftParen,
    RightParen,
    Semicolon,
    Comma,
    Assign,
    Plus,
    Minus,
    Times,
    Slash,
    Bar,
    Eof,
    /// Text that is no token. The parser stops at it, and `mistakes` says what is wrong.
    Invalid,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Token {
    pub kind: Kind,
    pub span: Span,
    pub line: u32,
}

/// A program's keyword set. Its traces and listings speak the same language.
pub(crate) type Keywords = Locale;

pub(super) const MAX_NAME_LENGTH: usize = 32;

pub(crate) const KEYWORDS: [Kind; 4] = [Kind::Begin, Kind::End, Kind::Read, Kind::Write];

impl Kind {
    /// The keyword that `word` is, if any. English ones take any letter case.
    #[inline]
    pub(super) fn of_keyword(word: &[u8], keywords: Keywords) -> Option<Kind> {
        KEYWORDS.into_iter().find(|kind| match keywords {
            Keywords::Spanish => word == kind.spelling(Keywords::Spanish).as_bytes(),
            Keywords::English => {
                word.eq_ignore_ascii_case(kind.spelling(Keywords::English).as_bytes())
            }
        })
    }

    pub(crate) fn operator(self) -> Option<Operator> {
        match self {
            Self::Plus => Some(Operator::Add),
            Self::Minus => Some(Operator::Subtract),
            Self::Times => Some(Operator::Multiply),
            Self::Slash => Some(Operator::Divide),
            _ => None,
        }
    }

    /// How the token is written, or its name if there is more than one way.
    #[inline]
    pub(crate) fn spelling(self, keywords: Keywords) -> &'static str {
        match self {
            Self::Begin => keywords.pick("begin", "inicio"),
            Self::End => keywords.pick("end", "fin"),
            Self::Read => keywords.pick("read", "leer"),
            Self::Write => keywords.pick("write", "escribir"),
            Self::LeftParen => "(",
            Self::RightParen => ")",
            Self::Semicolon => ";",
            Self::Comma => ",",
            Self::Assign => ":=",
            Self::Plus => "+",
            Self::Minus => "-",
            Self::Times => "*",
            Self::Slash => "/",
            Self::Bar => "|",
            Self::Id | Self::Constant | Self::Eof | Self::Invalid => self.name(keywords),
        }
    }

    /// The course's name for the token.
    pub(crate) fn name(self, keywords: Keywords) -> &'static str {
        let (english, spanish) = match self {
            Self::Begin => ("BEGIN", "INICIO"),
            Self::End => ("END", "FIN"),
            Self::Read => ("READ", "LEER"),
            Self::Write => ("WRITE", "ESCRIBIR"),
            Self::Id => ("ID", "ID"),
            Self::Constant => ("INTLITERAL", "CONSTANTE"),
            Self::LeftParen => ("LPAREN", "PARENTESISIZQUIERDO"),
            Self::RightParen => ("RPAREN", "PARENTESISDERECHO"),
            Self::Semicolon => ("SEMICOLON", "PUNTOYCOMA"),
            Self::Comma => ("COMMA", "COMA"),
            Self::Assign => ("ASSIGNOP", "ASIGNACION"),
            Self::Plus => ("PLUSOP", "SUMA"),
            Self::Minus => ("MINUSOP", "RESTA"),
            Self::Times => ("MULTOP", "MULTIPLICACION"),
            Self::Slash => ("DIVOP", "DIVISION"),
            Self::Bar => ("BAR", "BARRA"),
            Self::Eof => ("SCANEOF", "FDT"),
            Self::Invalid => ("LEXICALERROR", "ERRORLEXICO"),
        };
        keywords.pick(english, spanish)
    }
}

/// Whether `word` is the grammar's end-of-file symbol, which many students type out.
pub(super) fn is_end_marker(word: &str) -> bool {
    ["fdt", "scaneof", "eofsym", "$"].iter().any(|marker| word.eq_ignore_ascii_case(marker))
}
