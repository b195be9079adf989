//! Expressions, by precedence climbing.

use super::{Parsed, Parser};
use crate::compinterpreter::rules::types::{Base, Operator};
use crate::compinterpreter::syntax::token::Kind;
use crate::compinterpreter::syntax::tree::{Argument, Call, Expression, Form, Link};
use crate::diagnostic::fix::is_among;
use crate::diagnostic::{Diagnostic, Edit, text};
use crate::source::Span;

const MINUS: Kind = Kind::Operator(Operator::Subtract);

/// From the loosest to the tightest. `!` stands between `And` and `Relation`.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Lowest,
    Or,
    And,
    Relation,
    Sum,
    Product,
    Power,
}

fn level_of(kind: Kind) -> Level {
    match kind {
        Kind::Or => Level::Or,
        Kind::And => Level::And,
        Kind::Comparison(_) | Kind::Is => Level::Relation,
        Kind::Operator(Operator::Add | Operator::Subtract) | Kind::Decrement => Level::Sum,
        Kind::Operator(Operator::Power | Operator::Root) => Level::Power,
        Kind::Operator(_) => Level::Product,
        _ => Level::Lowest,
    }
}

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Parsed<Expression> {
        let (start, value) = (self.next.span, self.tighter_than(Level::Lowest)?);
        if self.at(Kind::Invalid) && self.word() == "?" {
            self.explain_question_mark(start);
        }
        Ok(value)
    }

    fn tighter_than(&mut self, floor: Level) -> Parsed<Expression> {
        let start = self.next.span;
        let mut left = self.unary()?;
        let mut ceiling = None;
        // After `x is int`, a tighter operator has no operand on its left.
        while let level = level_of(self.next.kind)
            && level > floor
            && ceiling.is_none_or(|ceiling| level < ceiling)
        {
            let mut links = Vec::new();
            while level_of(self.next.kind) == level {
                if level == Level::Power && !links.is_empty() {
                    let message =
                        text!("`^` and `$` do not associate", "`^` y `$` no son asociativos");
                    let help = text!(
                        "add parentheses: `(a ^ b) ^ c` or `a ^ (b ^ c)`",
                        "agregue paréntesis: `(a ^ b) ^ c` o `a ^ (b ^ c)`"
                    );
                    return Err(
                        self.report(Diagnostic::error("C204", self.next.span, message).help(help))
                    );
                }
                links.push(self.link(level)?);
            }
            links.shrink_to_fit();
            left = self.since(start, Form::Chain(left.into(), links));
            ceiling = Some(level);
        }
        Ok(left)
    }

    fn link(&mut self, level: Level) -> Parsed<Link> {
        let (operator, span) = self.operator();
        let operand = if operator == Kind::Is {
            let (start, tested) = (self.next.span, self.type_name()?);
            self.since(start, Form::Type(tested))
        } else {
            self.tighter_than(level)?
        };
        Ok(Link { operator, span, operand })
    }

    /// Inside an expression `--` is two minus signs, and this takes the first.
    fn operator(&mut self) -> (Kind, Span) {
        if !self.at(Kind::Decrement) {
            return (self.next.kind, self.advance());
        }
        self.next.kind = MINUS;
        self.next.span.start += 1;
        self.previous = Span { start: self.next.span.start - 1, end: self.next.span.start };
        (MINUS, self.previous)
    }

    fn unary(&mut self) -> Parsed<Expression> {
        let (kind, start) = (self.next.kind, self.next.span);
        let form = match kind {
            MINUS | Kind::Decrement => {
                self.operator();
                Form::Negation(self.deeper(Self::unary)?.into())
            }
            _ if self.accept(Kind::Not) => {
                Form::Not(self.deeper(|parser| parser.tighter_than(Level::And))?.into())
            }
            _ if self.accept(Kind::If) => self.deeper(Self::ternary)?,
            _ => match (self.primary()?, self.indexes()?) {
                (primary, indexes) if indexes.is_empty() => return Ok(primary),
                (primary, indexes) => Form::Index(primary.into(), indexes),
            },
        };
        Ok(self.since(start, form))
    }

    /// `"if" <condition> <expression> ":" <expression>`
    fn ternary(&mut self) -> Parsed<Form> {
        let mut arms = Vec::new();
        while arms.is_empty() || self.accept(Kind::If) {
            arms.push([self.condition()?, self.expression()?]);
            self.expect(Kind::Colon)?;
        }
        Ok(Form::Ternary(arms, self.expression()?.into()))
    }

    fn primary(&mut self) -> Parsed<Expression> {
        let (kind, start) = (self.next.kind, self.next.span);
        let form = match kind {
            // The line before lacks its last operand.
            Kind::Name
                if self.is_recovering
                    && matches!(self.after_next.kind, Kind::Assign | Kind::Increment)
                    && self.is_at_start_of_line() =>
            {
                return Err(self.unexpected(text!("an expression", "una expresión"), None));
            }
            Kind::Integer
            | Kind::Decimal
            | Kind::Character
            | Kind::String
            | Kind::Boolean(_)
            | Kind::Type(Base::Null) => {
                self.advance();
                Form::Literal(kind)
            }
            Kind::Name if self.after_next.kind == Kind::LeftParen => Form::Call(self.call()?),
            _ if self.accept(Kind::Name) => Form::Variable,
            _ if self.accept(Kind::LeftParen) => {
                let inside = self.deeper(Self::expression)?;
                return self.expect(Kind::RightParen).map(|_| inside);
            }
            _ if self.accept(Kind::LeftBracket) => {
                Form::List(self.deeper(|parser| parser.list(Kind::RightBracket, Self::expression))?)
            }
            Kind::LeftBrace if is_among(self.previous.of(self.text), "= ( , [ return echo") => {
                return Err(self.list_in_braces());
            }
            _ if self.accept(Kind::Cast) => self.deeper(Self::cast)?,
            _ if self.accept(Kind::New) => self.new_vector()?,
            _ => {
                let help = text!(
                    "an operand is a value, a name, a call or an expression in parentheses",
                    "un operando es un valor, un nombre, una llamada o una expresión entre paréntesis"
                );
                return Err(self.unexpected(text!("an expression", "una expresión"), help));
            }
        };
        Ok(self.since(start, form))
    }

    /// `"cast" "(" <expression> "as" <type> ")"`
    fn cast(&mut self) -> Parsed<Form> {
        self.expect(Kind::LeftParen)?;
        let value = self.expression()?;
        self.expect(Kind::As)?;
        let target = self.type_name()?;
        self.expect(Kind::RightParen).map(|_| Form::Cast(value.into(), target))
    }

    /// `"new" "vector" <base type> <index> [<index>]`
    fn new_vector(&mut self) -> Parsed<Form> {
        let example = text!("for example, `new vector int[4]`", "por ejemplo, `new vector int[4]`");
        if !self.next.span.of(self.text).eq_ignore_ascii_case("vector") {
            let fix = matches!(self.next.kind, Kind::Type(_))
                .then(|| Edit::before(self.next.span, "vector "));
            return Err(
                self.complain(self.misfit(text!("`vector`", "`vector`")).help(example).fix(fix))
            );
        }
        self.advance();
        let (cell, sizes) = (self.base_type()?, self.indexes()?);
        let Some(all_but_one) = sizes.len().checked_sub(1) else {
            return Err(self.unexpected(text!("`[`", "`[`"), example));
        };
        self.allow_another_dimension(all_but_one.try_into().unwrap_or(u8::MAX))?;
        Ok(Form::NewVector(cell, sizes))
    }

    /// `{"[" <expression> "]"}`
    pub(super) fn indexes(&mut self) -> Parsed<Vec<Expression>> {
        let mut indexes = Vec::new();
        while self.accept(Kind::LeftBracket) {
            indexes.push(self.deeper(Self::expression)?);
            self.expect(Kind::RightBracket)?;
        }
        Ok(indexes)
    }

    /// `NAME "(" [<argument> {"," <argument>}] ")"`
    pub(super) fn call(&mut self) -> Parsed<Call> {
        let name = self.expect(Kind::Name)?;
        self.expect(Kind::LeftParen)?;
        Ok(Call {
            name,
            arguments: self.deeper(|parser| parser.list(Kind::RightParen, Self::argument))?,
        })
    }

    /// `[NAME "="] <expression>`
    fn argument(&mut self) -> Parsed<Argument> {
        let name =
            (self.at(Kind::Name) && self.after_next.kind == Kind::Assign).then(|| self.advance());
        if name.is_some() {
            self.advance();
        }
        Ok(Argument { name, value: self.expression()? })
    }

    fn deeper<T>(&mut self, inside: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.nested(|parser| &mut parser.open_expressions, inside)
    }

    fn since(&self, start: Span, form: Form) -> Expression {
        Expression { form, span: start.to(self.previous) }
    }
}
