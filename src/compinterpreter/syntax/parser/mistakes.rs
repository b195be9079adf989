//! What other languages write, and the repair for it. `parse` confirms each by reading the result.

use super::{Failed, Parser};
use crate::compinterpreter::syntax::scanner::Scanner;
use crate::compinterpreter::syntax::token::{KEYWORDS, Kind, Token};
use crate::diagnostic::fix::{foreign_sign, is_among, nearest, ours_for};
use crate::diagnostic::{Diagnostic, Edit, Text, common, text};
use crate::source::Span;

/// Keeps a file full of mistakes linear.
const MAX_AHEAD: usize = 2000;

const SIGNS: [(&str, &str); 7] = [
    ("==", "==="),
    ("!=", "!=="),
    (">=", "=>"),
    ("<=", "=<"),
    ("!=", "<>"),
    ("!=", "=!"),
    ("=", ":="),
];
const OPERATORS: [(&str, &str); 3] = [("&&", "and"), ("||", "or"), ("%", "mod")];
const STATEMENTS: [(&str, &str); 9] = [
    ("let", "var dim variable"),
    ("const", "constante final"),
    ("function", "funcion función func fun fn def"),
    ("echo", "print println imprimir escribir mostrar puts"),
    ("return", "retornar devolver"),
    ("ejecutar", "execute exec run"),
    ("if", "si"),
    ("while", "mientras"),
    ("else", "sino"),
];
const TYPES: [(&str, &str); 5] = [
    ("int", "integer entero long"),
    ("double", "float real decimal"),
    ("bool", "boolean booleano"),
    ("string", "str cadena"),
    ("char", "caracter"),
];

fn kind_of(keyword: &str) -> Kind {
    KEYWORDS.iter().find(|(word, _)| *word == keyword).map_or(Kind::Name, |(_, kind)| *kind)
}

impl<'s> Parser<'s> {
    /// The tokens from the next one on.
    pub(super) fn ahead(&self) -> impl Iterator<Item = Token> + use<'s> {
        Scanner::starting_at(self.text, self.next.span.start as usize).tokens().take(MAX_AHEAD)
    }

    pub(super) fn word(&self) -> &'s str {
        self.next.span.of(self.text)
    }

    /// The error for a token that does not fit, with no help yet.
    pub(super) fn misfit(&self, expected: Text) -> Diagnostic {
        let is_missing = self.at(Kind::Eof)
            || (self.is_at_start_of_line()
                && self.is_at_next_statement()
                && self.previous != Span::default());
        let place = if is_missing && self.next.span != self.statement_start {
            self.previous.after()
        } else {
            self.next.span
        };
        Diagnostic::error(
            "C201",
            place,
            common::expected_but_found(&expected, (!self.at(Kind::Eof)).then(|| self.word())),
        )
    }

    /// Reports a token that does not fit. A foreign sign there gets its own help.
    pub(super) fn unexpected(&mut self, expected: Text, help: impl Into<Option<Text>>) -> Failed {
        let error = Diagnostic { help: help.into(), ..self.misfit(expected) };
        let operator = ours_for(self.word(), &OPERATORS).map(|ours| (self.next.span, ours));
        let negation = self
            .previous
            .of(self.text)
            .eq_ignore_ascii_case("not")
            .then_some((Span { end: self.next.span.start, ..self.previous }, "!"));
        let number = self.previous.to(self.after_next.span).of(self.text);
        let is_decimal = self.at(Kind::Comma)
            && self.after_next.kind == Kind::Integer
            && number.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b','));
        let decimal =
            is_decimal.then(|| (self.previous.to(self.after_next.span), number.replace(',', ".")));
        let sign = foreign_sign(self.text, self.previous, self.next.span, &SIGNS)
            .or(operator)
            .or(negation);
        self.complain(match decimal.or(sign.map(|(span, ours)| (span, ours.to_owned()))) {
            Some((span, ours)) => error.write(span, &ours),
            None => error,
        })
    }

    /// Reports an error at the next token, unless the scanner has already explained it.
    pub(super) fn complain(&mut self, error: Diagnostic) -> Failed {
        let is_explained = self.at(Kind::Invalid)
            || self.next.follows_error
            || (self.at(Kind::Eof) && self.scanner.has_lost_the_end);
        if is_explained { Failed } else { self.report(error) }
    }

    /// `expect` has failed.
    pub(super) fn not(&mut self, wanted: Kind) -> Failed {
        let (spelling, found, span) = (wanted.spelling(), self.word(), self.next.span);
        let error = self.misfit(text!("`{spelling}`", "`{spelling}`"));
        let is_foreign = foreign_sign(self.text, self.previous, span, &SIGNS).is_some();
        match (wanted, self.next.kind) {
            (Kind::Name, _) if found.starts_with(char::is_alphabetic) => self.unexpected(
                text!("a name", "un nombre"),
                text!(
                    "`{found}` is a keyword; choose another name",
                    "`{found}` es una palabra reservada; elija otro nombre"
                ),
            ),
            (Kind::Name, _) => self.unexpected(
                text!("a name", "un nombre"),
                text!(
                    "a name starts with a letter or `_`",
                    "un nombre empieza con una letra o con `_`"
                ),
            ),
            (Kind::RightParen, Kind::Assign) if !is_foreign => {
                let help = text!("to compare, write `==`", "para comparar, escriba `==`");
                self.complain(error.help(help).fix([Edit::replace(span, "==")]))
            }
            (Kind::RightBracket, Kind::Comma) => {
                let help = text!(
                    "each index has its own brackets: `m[0][1]`",
                    "cada índice lleva sus corchetes: `m[0][1]`"
                );
                self.complain(
                    error.help(help).fix([Edit::replace(
                        Span { end: self.after_next.span.start, ..span },
                        "][",
                    )]),
                )
            }
            // With no other parenthesis in the header, there is one place for it.
            (Kind::RightParen, Kind::LeftBrace)
                if self.statement_start.to(span).of(self.text).matches(['(', ')']).count() == 1 =>
            {
                self.complain(error.write(self.previous.after(), ")"))
            }
            (Kind::Colon, Kind::Semicolon) => self.complain(error.write(span, ":")),
            _ => self.unexpected(text!("`{spelling}`", "`{spelling}`"), None),
        }
    }

    /// Takes a word such as `var` or `whlie` for the keyword that was meant, in a statement that is
    /// then dropped.
    pub(super) fn mend_keyword(&mut self) {
        let has_block = || {
            let end = self.ahead().find(|token| {
                matches!(token.kind, Kind::LeftBrace | Kind::Semicolon | Kind::RightBrace)
            });
            end.is_some_and(|end| end.kind == Kind::LeftBrace)
                && self
                    .ahead()
                    .skip(1)
                    .take_while(|token| token.kind != Kind::LeftBrace)
                    .all(|token| !token.kind.is_statement_keyword() && token.kind != Kind::If)
        };
        let is_no_name = match self.after_next.kind {
            Kind::Name
            | Kind::Type(_)
            | Kind::Void
            | Kind::Integer
            | Kind::Decimal
            | Kind::String
            | Kind::Character => true,
            Kind::Boolean(_) | Kind::LeftBrace | Kind::Semicolon => true,
            Kind::LeftParen => self.is_recovering && has_block(),
            _ => false,
        };
        let keywords = || {
            KEYWORDS
                .iter()
                .filter(|(_, kind)| kind.is_statement_keyword() || *kind == Kind::Else)
                .map(|(word, _)| *word)
        };
        let meant =
            || ours_for(self.word(), &STATEMENTS).or_else(|| nearest(self.word(), keywords()));
        if let Some(meant) = (self.at(Kind::Name) && is_no_name).then(meant).flatten() {
            self.take_for(meant, text!("a statement", "una sentencia"));
        } else if let Some(meant) =
            (self.after_next.kind == Kind::Name).then(|| ours_for(self.word(), &TYPES)).flatten()
        {
            // The error about declarations in the style of C covers this too.
            self.next.kind = kind_of(meant);
        }
    }

    /// The same for a type such as `float`.
    pub(super) fn mend_type(&mut self) {
        if let Some(meant) = self.at(Kind::Name).then(|| ours_for(self.word(), &TYPES)).flatten() {
            self.take_for(meant, text!("a type", "un tipo"));
        }
    }

    fn take_for(&mut self, keyword: &str, expected: Text) {
        let span = self.next.span;
        self.spoil(
            Diagnostic { span: Some(span), ..self.misfit(expected) }.did_you_mean(span, keyword),
        );
        self.next.kind = kind_of(keyword);
    }

    /// `elif (…)`
    pub(super) fn accept_joined_else_if(&mut self) -> bool {
        let is_joined = self.is_recovering
            && self.after_next.kind == Kind::LeftParen
            && is_among(self.word(), "elif elsif elseif");
        if is_joined {
            let (error, span) = (self.misfit(text!("`else if`", "`else if`")), self.advance());
            self.spoil(Diagnostic { span: Some(span), ..error }.write(span, "else if"));
        }
        is_joined
    }

    /// `echo "a", b;`. With operators about, `+` would not only join.
    pub(super) fn list_after_echo(&mut self, starts_with_string: bool) -> Failed {
        let rest = || self.ahead().take_while(|token| token.kind != Kind::Semicolon);
        let is_plain = |token: Token| {
            matches!(
                token.kind,
                Kind::Comma
                    | Kind::Name
                    | Kind::String
                    | Kind::Integer
                    | Kind::Decimal
                    | Kind::Character
            )
        };
        let help = text!(
            "`echo` takes one value; join the parts with `+`",
            "`echo` lleva un solo valor; una las partes con `+`"
        );
        if !(starts_with_string || self.after_next.kind == Kind::String) || !rest().all(is_plain) {
            return self.unexpected(text!("`;`", "`;`"), help);
        }
        let fix = rest()
            .filter(|token| token.kind == Kind::Comma)
            .map(|comma| Edit::replace(comma.span, " +"));
        self.complain(self.misfit(text!("`;`", "`;`")).help(help).fix(fix))
    }

    /// `{1, 2}`, which is stepped over so that it is not taken for a block.
    pub(super) fn list_in_braces(&mut self) -> Failed {
        let (mut depth, mut fix) = (0, Vec::new());
        let error = self.misfit(text!("an expression", "una expresión"));
        while !matches!(self.next.kind, Kind::Semicolon | Kind::Eof)
            && (depth > 0 || fix.is_empty())
        {
            match (self.next.kind, self.advance()) {
                (Kind::LeftBrace, span) => {
                    (depth, ()) = (depth + 1, fix.push(Edit::replace(span, "[")))
                }
                (Kind::RightBrace, span) => {
                    (depth, ()) = (depth - 1, fix.push(Edit::replace(span, "]")))
                }
                _ => {}
            }
        }
        self.report(
            error
                .help(text!("a list goes between `[` and `]`", "una lista va entre `[` y `]`"))
                .fix(fix),
        )
    }

    /// `c ? a : b`. The scanner has reported the `?`.
    pub(super) fn explain_question_mark(&mut self, condition: Span) {
        let (mark, end) = (self.next.span, self.previous.end);
        let space = if self.after_next.span.start == mark.end { " " } else { "" };
        let fix = [
            Edit::before(condition, "if ("),
            Edit::replace(Span { start: end, ..mark }, format!("){space}")),
        ];
        let help = text!("the conditional is `if (c) a : b`", "el condicional es `if (c) a : b`");
        self.scanner.errors.amend(mark.start, |error| error.help(help).fix(fix));
    }

    /// `x += 1`
    pub(super) fn compound_assignment(&mut self, target: Span) -> Option<Failed> {
        let (Kind::Operator(_), Kind::Assign) = (self.next.kind, self.after_next.kind) else {
            return None;
        };
        let value: Vec<_> = self
            .ahead()
            .skip(2)
            .take_while(|token| {
                !matches!(token.kind, Kind::Semicolon | Kind::RightBrace | Kind::LeftBrace)
            })
            .collect();
        let depth = value.iter().map(|token| {
            i32::from(token.kind == Kind::LeftParen) - i32::from(token.kind == Kind::RightParen)
        });
        // The `)` of a `for` is not part of the value.
        let value = &value[..value.len() - usize::from(depth.sum::<i32>() < 0)];
        let (name, sign) = (target.of(self.text), self.word());
        let mut error = self.misfit(text!("`=`, `++` or `--`", "`=`, `++` o `--`"));
        error = error.write(self.next.span.to(self.after_next.span), &format!("= {name} {sign}"));
        if let [first, .., last] = value {
            error = error.fix([Edit::before(first.span, "("), Edit::after(last.span, ")")]);
        }
        // A call in an index would then run twice.
        let is_sure = !name.contains('(')
            && !self.after_next.span.to(value.last()?.span).of(self.text).contains('\n');
        Some(self.complain(if is_sure { error } else { Diagnostic { fix: Vec::new(), ..error } }))
    }
}
