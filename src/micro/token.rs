//! Micro's tokens and its two keyword sets.

use super::operator::Operator;
use crate::diagnostic::Locale;
use crate::lexeme::Name;
use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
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

pub(crate) const KEYWORDS: [Kind; 4] = [Kind::Begin, Kind::End, Kind::Read, Kind::Write];

/// How those are written, in English and in Spanish.
static SPELLINGS: [[Name; KEYWORDS.len()]; 2] = [
    [Name::of("begin"), Name::of("end"), Name::of("read"), Name::of("write")],
    [Name::of("inicio"), Name::of("fin"), Name::of("leer"), Name::of("escribir")],
];

/// The tokens of one character, under that character.
const SIGNS: [Option<Kind>; 256] = {
    let mut signs = [None; 256];
    signs[b'(' as usize] = Some(Kind::LeftParen);
    signs[b')' as usize] = Some(Kind::RightParen);
    signs[b';' as usize] = Some(Kind::Semicolon);
    signs[b',' as usize] = Some(Kind::Comma);
    signs[b'|' as usize] = Some(Kind::Bar);
    let mut rest = Operator::ALL.as_slice();
    while let [operator, others @ ..] = rest {
        signs[operator.sign().as_bytes()[0] as usize] = Some(Kind::Operator(*operator));
        rest = others;
    }
    signs
};

impl Kind {
    /// It is also the sign of a negation.
    pub(crate) const MINUS: Self = Self::Operator(Operator::Subtract);

    /// The keyword that `word` is, if any. English ones take any letter case.
    #[inline(always)]
    pub(super) fn of_keyword(word: Name, keywords: Keywords) -> Option<Kind> {
        let is_it = |keyword| word.is(keyword, keywords == Keywords::English);
        SPELLINGS[keywords as usize].iter().position(is_it).map(|at| KEYWORDS[at])
    }

    #[inline(always)]
    pub(super) fn of_sign(character: u8) -> Option<Kind> {
        SIGNS[usize::from(character)]
    }

    pub(crate) fn operator(self) -> Option<Operator> {
        if let Self::Operator(operator) = self { Some(operator) } else { None }
    }

    /// How the token is written, or its name if there is more than one way.
    #[inline]
    pub(crate) fn spelling(self, keywords: Keywords) -> &'static str {
        let keyword = |at: usize| SPELLINGS[keywords as usize][at].as_str();
        match self {
            Self::Begin => keyword(0),
            Self::End => keyword(1),
            Self::Read => keyword(2),
            Self::Write => keyword(3),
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
