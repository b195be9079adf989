//! Expressions, by precedence climbing.

use super::{Failed, Parsed, Parser};
use crate::compinterpreter::rules::types::{Base, Operator};
use crate::compinterpreter::syntax::token::Kind;
use crate::compinterpreter::syntax::tree::{Argument, Call, Expression, Form, Link};
use crate::diagnostic::fix::is_among;
use crate::diagnostic::{Code, Diagnostic, Edit, text};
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
    Highest,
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
        let start = self.next.span;
        let value = self.tighter_than(Level::Lowest)?;
        self.expression_end = self.previous.end;
        if self.at(Kind::Invalid) && self.word() == "?" {
            self.explain_question_mark(start);
        }
        Ok(value)
    }

    /// An expression whose operators all bind more tightly than `floor`.
    fn tighter_than(&mut self, floor: Level) -> Parsed<Expression> {
        let start = self.next.span;
        let mut left = self.unary()?;
        // Each chain is looser than the one before. Without this, `x is int + 1` would be accepted.
        let mut ceiling = Level::Highest;
        loop {
            let level = level_of(self.next.kind);
            if level <= floor || level >= ceiling {
                return Ok(left);
            }
            let links = self.links(level)?;
            left = self.expression_since(start, Form::Chain(Box::new(left), links));
            ceiling = level;
        }
    }

    /// The operators of one level, each with its right operand.
    fn links(&mut self, level: Level) -> Parsed<Vec<Link>> {
        let mut links = Vec::new();
        while level_of(self.next.kind) == level {
            if level == Level::Power && !links.is_empty() {
                return Err(self.repeated_power());
            }
            let operator = if self.at(Kind::Decrement) { MINUS } else { self.next.kind };
            let span = self.take_operator();
            let operand = if operator == Kind::Is {
                let start = self.next.span;
                let tested = self.type_name()?;
                self.expression_since(start, Form::Type(tested))
            } else {
                self.tighter_than(level)?
            };
            links.push(Link { operator, span, operand });
        }
        links.shrink_to_fit();
        Ok(links)
    }

    fn repeated_power(&mut self) -> Failed {
        let message = text!("`^` and `$` do not associate", "`^` y `$` no son asociativos");
        let help = text!(
            "add parentheses: `(a ^ b) ^ c` or `a ^ (b ^ c)`",
            "agregue paréntesis: `(a ^ b) ^ c` o `a ^ (b ^ c)`"
        );
        self.report(Diagnostic::error(Code::RepeatedPower, self.next.span, message).help(help))
    }

    /// Inside an expression `--` is two minus signs, and this takes only the first.
    fn take_operator(&mut self) -> Span {
        if !self.at(Kind::Decrement) {
            return self.advance();
        }
        self.previous = self.next.span.with_length(1);
        self.next.kind = MINUS;
        self.next.span.start += 1;
        self.previous
    }

    fn unary(&mut self) -> Parsed<Expression> {
        let start = self.next.span;
        let form = if self.at(MINUS) || self.at(Kind::Decrement) {
            self.take_operator();
            Form::Negation(Box::new(self.inner_expression(Self::unary)?))
        } else if self.accept(Kind::Not) {
            Form::Not(Box::new(self.inner_expression(|parser| parser.tighter_than(Level::And))?))
        } else if self.accept(Kind::If) {
            self.inner_expression(Self::ternary)?
        } else {
            let primary = self.primary()?;
            if !self.at(Kind::LeftBracket) {
                return Ok(primary);
            }
            let follows_list = matches!(primary.form, Form::List(_));
            Form::Index(Box::new(primary), self.indexes(follows_list)?)
        };
        Ok(self.expression_since(start, form))
    }

    /// `"if" <condition> <expression> ":" <expression>`
    fn ternary(&mut self) -> Parsed<Form> {
        let mut arms = Vec::new();
        loop {
            arms.push([self.test()?, self.expression()?]);
            self.expect(Kind::Colon)?;
            if !self.accept(Kind::If) {
                return Ok(Form::Ternary(arms, Box::new(self.expression()?)));
            }
        }
    }

    fn primary(&mut self) -> Parsed<Expression> {
        let kind = self.next.kind;
        let start = self.next.span;
        let form = if kind.is_literal() || kind == Kind::Type(Base::Null) {
            self.advance();
            Form::Literal(kind)
        } else if kind == Kind::Name {
            self.variable_or_call()?
        } else if self.accept(Kind::LeftParen) {
            let inside = self.inner_expression(Self::expression)?;
            self.expect(Kind::RightParen)?;
            return Ok(inside);
        } else if self.accept(Kind::LeftBracket) {
            Form::List(self.inner_expression(|it| it.list(Kind::RightBracket, Self::expression))?)
        } else if self.accept(Kind::Cast) {
            self.inner_expression(Self::cast)?
        } else if self.accept(Kind::New) {
            self.new_vector()?
        } else if kind == Kind::LeftBrace
            && is_among(self.previous.of(self.text), "= ( , [ return echo")
        {
            return Err(self.list_in_braces());
        } else {
            return Err(self.not_an_operand());
        };
        Ok(self.expression_since(start, form))
    }

    fn variable_or_call(&mut self) -> Parsed<Form> {
        if self.after_next.kind == Kind::LeftParen {
            return Ok(Form::Call(self.call()?));
        }
        // In `a = 1 +⏎b = 2;` the first line lacks its last operand.
        let is_assigned = matches!(self.after_next.kind, Kind::Assign | Kind::Increment);
        if is_assigned && self.is_recovering && self.is_at_start_of_line() {
            return Err(self.not_an_operand());
        }
        let name = self.advance();
        self.note_read(name);
        Ok(Form::Variable)
    }

    /// `"cast" "(" <expression> "as" <type> ")"`
    fn cast(&mut self) -> Parsed<Form> {
        self.expect(Kind::LeftParen)?;
        let value = self.expression()?;
        self.expect(Kind::As)?;
        let target = self.type_name()?;
        self.expect(Kind::RightParen)?;
        Ok(Form::Cast(Box::new(value), target))
    }

    /// `"new" "vector" <base type> <index> [<index>]`
    fn new_vector(&mut self) -> Parsed<Form> {
        let example =
            || text!("for example, `new vector int[4]`", "por ejemplo, `new vector int[4]`");
        if !self.word().eq_ignore_ascii_case("vector") {
            let error = self.error_expecting(text!("`vector`", "`vector`")).help(example());
            return Err(
                self.report_if_new(error.propose([Edit::before(self.next.span, "vector ")]))
            );
        }
        self.advance();
        let cell = self.base_type()?;
        let sizes = self.indexes(false)?;
        if sizes.is_empty() {
            return Err(self.unexpected(text!("`[`", "`[`"), example()));
        }
        self.check_dimensions(sizes.len())?;
        Ok(Form::NewVector(cell, sizes))
    }

    /// `{"[" <expression> "]"}`
    pub(super) fn indexes(&mut self, follows_list: bool) -> Parsed<Vec<Expression>> {
        let mut indexes = Vec::new();
        while self.accept(Kind::LeftBracket) {
            indexes.push(self.inner_expression(Self::expression)?);
            if follows_list && self.at(Kind::Comma) {
                return Err(self.rows_without_comma());
            }
            self.expect(Kind::RightBracket)?;
        }
        Ok(indexes)
    }

    /// `NAME "(" [<argument> {"," <argument>}] ")"`
    pub(super) fn call(&mut self) -> Parsed<Call> {
        let name = self.expect(Kind::Name)?;
        self.expect(Kind::LeftParen)?;
        let outer_callee = self.uses.callee.replace(name);
        let arguments = self.inner_expression(|it| it.list(Kind::RightParen, Self::argument));
        self.uses.callee = outer_callee;
        self.note_call(name);
        Ok(Call { name, arguments: arguments? })
    }

    /// `[NAME "="] <expression>`
    fn argument(&mut self) -> Parsed<Argument> {
        let mut name = None;
        if self.at(Kind::Name) && self.after_next.kind == Kind::Assign {
            name = Some(self.advance());
            self.advance();
        }
        Ok(Argument { name, value: self.expression()? })
    }

    /// An expression from `start` through the latest token.
    fn expression_since(&self, start: Span, form: Form) -> Expression {
        Expression { form, span: start.to(self.previous) }
    }
}
