//! Micro's tokens and its two keyword sets.

use super::operator::Operator;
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
    Operator(Operator),
    Bar,
    /// The end of the file.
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

/// Which keywords a program uses, the English or the Spanish ones. Its traces and its three-address
/// code are shown in the same language.
pub(crate) type Keywords = Locale;

pub(crate) const KEYWORDS: [Kind; 4] = [Kind::Begin, Kind::End, Kind::Read, Kind::Write];

impl Kind {
    /// The token `-`, which stands for a subtraction or for a negation.
    pub(crate) const MINUS: Self = Self::Operator(Operator::Subtract);

    /// The keyword that `word` spells, or else `Id`. English keywords may have capitals.
    pub(crate) fn of_word(word: &[u8], keywords: Keywords) -> Kind {
        if Self::Read.is_spelled(word, keywords) {
            Self::Read
        } else if Self::Write.is_spelled(word, keywords) {
            Self::Write
        } else if Self::Begin.is_spelled(word, keywords) {
            Self::Begin
        } else if Self::End.is_spelled(word, keywords) {
            Self::End
        } else {
            Self::Id
        }
    }

    fn is_spelled(self, word: &[u8], keywords: Keywords) -> bool {
        match keywords {
            Keywords::English => word.eq_ignore_ascii_case(self.spelling(keywords).as_bytes()),
            Keywords::Spanish => word == self.spelling(keywords).as_bytes(),
        }
    }

    pub(crate) fn operator(self) -> Option<Operator> {
        if let Self::Operator(operator) = self { Some(operator) } else { None }
    }

    /// How the token is written, or its name if there is more than one way.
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
            Self::Operator(operator) => operator.sign(),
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
            Self::Operator(operator) => return operator.token_name(keywords),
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
