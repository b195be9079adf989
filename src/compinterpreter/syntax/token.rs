//! CompInterpreter's tokens.

use crate::compinterpreter::rules::types::{Base, Comparison, Operator};
use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Name,
    Integer,
    Decimal,
    Character,
    String,
    Boolean(bool),
    /// `null` is both a type and its value.
    Type(Base),
    Operator(Operator),
    Comparison(Comparison),
    And,
    Or,
    Not,
    Assign,
    Increment,
    Decrement,
    LeftParen,
    RightParen,
    LeftBracket,
    RightBracket,
    LeftBrace,
    RightBrace,
    Semicolon,
    Colon,
    Comma,
    Let,
    Const,
    Function,
    Void,
    Execute,
    Echo,
    If,
    Else,
    Switch,
    Case,
    Default,
    While,
    For,
    Do,
    Until,
    Loop,
    Break,
    Continue,
    Return,
    Cast,
    As,
    Is,
    New,
    Eof,
    /// Text whose error the scanner has reported. It drops its statement.
    Invalid,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub kind: Kind,
    pub span: Span,
    /// Whether a bad character was skipped just before it, which may explain a syntax error.
    pub follows_error: bool,
}

/// `vector` and the built-ins are not here, so they can name variables.
pub(crate) const KEYWORDS: [(&str, Kind); 31] = [
    ("let", Kind::Let),
    ("const", Kind::Const),
    ("function", Kind::Function),
    ("void", Kind::Void),
    ("ejecutar", Kind::Execute),
    ("echo", Kind::Echo),
    ("if", Kind::If),
    ("else", Kind::Else),
    ("switch", Kind::Switch),
    ("case", Kind::Case),
    ("default", Kind::Default),
    ("while", Kind::While),
    ("for", Kind::For),
    ("do", Kind::Do),
    ("until", Kind::Until),
    ("loop", Kind::Loop),
    ("break", Kind::Break),
    ("continue", Kind::Continue),
    ("return", Kind::Return),
    ("cast", Kind::Cast),
    ("as", Kind::As),
    ("is", Kind::Is),
    ("new", Kind::New),
    ("true", Kind::Boolean(true)),
    ("false", Kind::Boolean(false)),
    ("int", Kind::Type(Base::Int)),
    ("double", Kind::Type(Base::Double)),
    ("bool", Kind::Type(Base::Bool)),
    ("char", Kind::Type(Base::Char)),
    ("string", Kind::Type(Base::String)),
    ("null", Kind::Type(Base::Null)),
];

/// The words that other languages write for `}`.
pub(super) const BODY_CLOSERS: &str = "end endif endwhile endfor fi done fin finsi finmientras \
    finpara finsegun finsubproceso finfuncion finproceso finalgoritmo";

/// The scanner takes the first that fits, so `==` must come before `=`.
pub(crate) const SIGNS: [(&str, Kind); 28] = [
    ("==", Kind::Comparison(Comparison::Equal)),
    ("!=", Kind::Comparison(Comparison::NotEqual)),
    ("<=", Kind::Comparison(Comparison::LessOrEqual)),
    (">=", Kind::Comparison(Comparison::GreaterOrEqual)),
    ("&&", Kind::And),
    ("||", Kind::Or),
    ("++", Kind::Increment),
    ("--", Kind::Decrement),
    ("(", Kind::LeftParen),
    (")", Kind::RightParen),
    (";", Kind::Semicolon),
    ("=", Kind::Assign),
    ("+", Kind::Operator(Operator::Add)),
    ("-", Kind::Operator(Operator::Subtract)),
    ("*", Kind::Operator(Operator::Multiply)),
    ("/", Kind::Operator(Operator::Divide)),
    ("%", Kind::Operator(Operator::Remainder)),
    ("^", Kind::Operator(Operator::Power)),
    ("$", Kind::Operator(Operator::Root)),
    ("<", Kind::Comparison(Comparison::Less)),
    (">", Kind::Comparison(Comparison::Greater)),
    ("!", Kind::Not),
    ("[", Kind::LeftBracket),
    ("]", Kind::RightBracket),
    ("{", Kind::LeftBrace),
    ("}", Kind::RightBrace),
    (":", Kind::Colon),
    (",", Kind::Comma),
];

impl Kind {
    /// The keyword that `word` spells in any letter case, or else `Name`.
    pub(crate) fn of_word(word: &str) -> Self {
        let keyword = KEYWORDS.iter().find(|(keyword, _)| keyword.eq_ignore_ascii_case(word));
        keyword.map_or(Self::Name, |(_, kind)| *kind)
    }

    /// How a keyword or a sign is written.
    pub(crate) fn spelling(self) -> &'static str {
        KEYWORDS
            .iter()
            .chain(&SIGNS)
            .find(|(_, kind)| *kind == self)
            .map_or("", |(spelling, _)| spelling)
    }

    /// The token's class, in English and in Spanish.
    pub(crate) fn class(self) -> (&'static str, &'static str) {
        use Kind::*;
        match self {
            Name => ("name", "identificador"),
            Integer => ("integer", "entero"),
            Decimal => ("decimal", "decimal"),
            Character => ("character", "carácter"),
            String => ("string", "cadena"),
            Boolean(_) => ("boolean", "booleano"),
            Type(_) => ("type", "tipo"),
            Operator(_) | Comparison(_) | And | Or | Not | Assign | Increment | Decrement => {
                ("operator", "operador")
            }
            LeftParen | RightParen | LeftBracket | RightBracket | LeftBrace | RightBrace
            | Semicolon | Colon | Comma => ("punctuation", "puntuación"),
            Invalid => ("error", "error"),
            _ => ("keyword", "palabra reservada"),
        }
    }

    pub(crate) fn is_literal(self) -> bool {
        matches!(
            self,
            Self::Integer | Self::Decimal | Self::Character | Self::String | Self::Boolean(_)
        )
    }

    /// Whether it is `=`, `++` or `--`.
    pub(crate) fn assigns(self) -> bool {
        matches!(self, Self::Assign | Self::Increment | Self::Decrement)
    }

    pub(crate) fn is_loop(self) -> bool {
        matches!(self, Self::While | Self::For | Self::Do | Self::Loop)
    }

    /// Whether it is the keyword of a header, which a block must follow.
    pub(crate) fn takes_block(self) -> bool {
        self.is_loop() || matches!(self, Self::If | Self::Else | Self::Switch | Self::Function)
    }

    /// Whether a line that starts with it may be a comment in another language's style.
    /// An integer counts, because on a Spanish keyboard, `/` without Shift is `7`.
    pub(crate) fn may_open_comment(self) -> bool {
        use Kind::*;
        matches!(self, Operator(_) | Comparison(_) | Not | LeftParen | Invalid | Integer)
    }

    /// Whether it can only be the start of a statement or of a part of a `switch`.
    pub(crate) fn is_statement_keyword(self) -> bool {
        use Kind::*;
        matches!(self, Let | Const | Function | Execute | Echo | Switch | Case | Default)
            || matches!(self, While | For | Do | Loop | Break | Continue | Return)
    }
}
