//! Statements, each under its production.

use super::declarations::Salvaged;
use super::{Failed, Parsed, Parser};
use crate::compinterpreter::syntax::token::Kind;
use crate::compinterpreter::syntax::tree::{
    Action, Block, Case, Change, Expression, For, Form, Statement, Target,
};
use crate::diagnostic::{Diagnostic, Edit, text};

impl Parser<'_> {
    /// `{<statement> | <function> | "ejecutar" <call> ";"}`
    pub(super) fn program(&mut self) -> Block {
        let mut statements = Vec::new();
        while !self.at(Kind::Eof) {
            statements.push(self.statement());
        }
        statements
    }

    /// `"{" {<statement>} "}"`
    pub(super) fn block(&mut self) -> Parsed<Block> {
        self.body_without_braces()
            .unwrap_or_else(|| self.braced(|parser| Ok(parser.statements_until(&[]))))
    }

    fn statements_until(&mut self, enders: &[Kind]) -> Block {
        let mut statements = Vec::new();
        while !enders.contains(&self.next.kind) && !self.is_at_end_of_block() {
            statements.push(self.statement());
        }
        statements
    }

    pub(super) fn statement(&mut self) -> Statement {
        let span = self.next.span;
        let outer = (std::mem::replace(&mut self.statement_start, span), self.spoiled_at.take());
        self.mend_keyword();
        let first = self.next.kind;
        let action = match self.any_statement() {
            Ok(action) if self.spoiled_at.is_none() => {
                self.if_in_its_place(Statement { action, span })
            }
            Ok(action) => self.dropped(action),
            Err(salvaged) => {
                self.skip_statement(first, span);
                self.dropped(salvaged)
            }
        };
        (self.statement_start, self.spoiled_at) = outer;
        Statement { action, span }
    }

    fn any_statement(&mut self) -> Salvaged {
        let first = self.next.kind;
        let simple = match first {
            Kind::Let | Kind::Const => return self.declaration(),
            Kind::Function => return self.function(),
            Kind::Type(_) | Kind::Void
                if matches!(self.after_next.kind, Kind::Name | Kind::LeftBracket) =>
            {
                return Err(self.foreign_declaration());
            }
            Kind::Name if self.after_next.kind == Kind::LeftParen => self.call().map(Action::Call),
            Kind::Name => self.assignment(),
            _ if self.accept(Kind::Execute) => self.call().map(Action::Execute),
            _ if self.accept(Kind::Echo) => self.echo(),
            _ if self.accept(Kind::Break) => Ok(Action::Break),
            _ if self.accept(Kind::Continue) => Ok(Action::Continue),
            _ if self.accept(Kind::Return) => {
                let is_bare = matches!(self.next.kind, Kind::Semicolon | Kind::RightBrace)
                    || self.next.kind.is_statement_keyword();
                (!is_bare).then(|| self.expression()).transpose().map(Action::Return)
            }
            _ if self.accept(Kind::Do) => self.do_until(),
            _ => return self.control_statement().map_err(|_| Action::Broken),
        };
        simple.and_then(|action| self.semicolon().map(|()| action)).map_err(|_| Action::Broken)
    }

    /// `"echo" <expression>`
    fn echo(&mut self) -> Parsed<Action> {
        let (first, value) = (self.next.kind, self.expression()?);
        let is_list =
            self.at(Kind::Comma) && !self.text[self.next.span.end as usize..].starts_with('\n');
        let is_string = first == Kind::String && matches!(value.form, Form::Literal(_));
        if is_list { Err(self.list_after_echo(is_string)) } else { Ok(Action::Echo(value)) }
    }

    fn control_statement(&mut self) -> Parsed<Action> {
        match () {
            _ if self.accept(Kind::If) => self.if_chain(),
            _ if self.accept(Kind::Switch) => Ok(Action::Switch(self.condition()?, self.cases()?)),
            _ if self.accept(Kind::While) => Ok(Action::While(self.condition()?, self.block()?)),
            _ if self.accept(Kind::For) => self.for_loop(),
            _ if self.accept(Kind::Loop) => self.block().map(Action::Loop),
            _ if self.at(Kind::Semicolon) => {
                let error = self.misfit(text!("a statement", "una sentencia")).fix([Edit::replace(self.next.span, "")]);
                Err(self.complain(error.help(text!("remove this extra `;`", "elimine este `;` de más"))))
            }
            _ => Err(self.unexpected(
                text!("a statement", "una sentencia"),
                text!(
                    "a statement starts with a name or a keyword such as `let`, `echo` or `if`",
                    "una sentencia empieza con un nombre o con una palabra reservada como `let`, `echo` o `if`"
                ),
            )),
        }
    }

    fn if_in_its_place(&mut self, statement: Statement) -> Action {
        let (message, help) = match (&statement.action, self.open_blocks) {
            (Action::Declare(_) | Action::Assign(..), _)
            | (Action::Function(_) | Action::Execute(_), 0) => return statement.action,
            (Action::Function(_) | Action::Execute(_), _) => (
                text!(
                    "`function` and `ejecutar` go outside any function",
                    "`function` y `ejecutar` van fuera de toda función"
                ),
                text!("move it after the closing `}}`", "muévalo después de la `}}` que cierra"),
            ),
            (_, 0) => (
                text!(
                    "the course allows only declarations and assignments outside a function",
                    "el curso solo admite declaraciones y asignaciones fuera de las funciones"
                ),
                text!(
                    "put it in a method, and start that with `ejecutar`",
                    "póngala en un método e inícielo con `ejecutar`"
                ),
            ),
            _ => return statement.action,
        };
        if self.is_strict || self.open_blocks > 0 {
            self.report(Diagnostic::error("C206", statement.span, message).help(help));
            return Action::Broken;
        }
        if !std::mem::replace(&mut self.has_loose_statement, true) {
            self.report(Diagnostic::warning("C208", statement.span, message).help(text!(
                "such statements run here in order, before any `ejecutar`; `--strict` refuses them",
                "aquí esas sentencias se ejecutan en orden, antes de todo `ejecutar`; `--strict` las rechaza"
            )));
        }
        statement.action
    }

    /// `NAME {"[" <expression> "]"} ("=" <expression> | "++" | "--")`
    fn assignment(&mut self) -> Parsed<Action> {
        let start = self.next.span;
        let target = Target { name: self.expect(Kind::Name)?, indexes: self.indexes()? };
        self.compound_assignment(start.to(self.previous)).map_or(Ok(()), Err)?;
        let change = match self.next.kind {
            Kind::Increment => Change::By(1, self.advance()),
            Kind::Decrement => Change::By(-1, self.advance()),
            Kind::Assign => {
                self.advance();
                Change::To(self.expression()?)
            }
            _ => {
                let help = text!(
                    "an assignment is written `x = x + 1;`",
                    "una asignación se escribe `x = x + 1;`"
                );
                return Err(self.unexpected(text!("`=`, `++` or `--`", "`=`, `++` o `--`"), help));
            }
        };
        Ok(Action::Assign(target, change))
    }

    /// `"(" <expression> ")"`
    pub(super) fn condition(&mut self) -> Parsed<Expression> {
        self.expect(Kind::LeftParen)?;
        let condition = self.expression()?;
        self.expect(Kind::RightParen).map(|_| condition)
    }

    /// `"if" <condition> <block> {"else" "if" <condition> <block>} ["else" <block>]`
    fn if_chain(&mut self) -> Parsed<Action> {
        let mut arms = Vec::new();
        loop {
            arms.push((self.condition()?, self.block()?));
            if self.accept_joined_else_if() {
                continue;
            }
            if self.after_next.kind == Kind::LeftBrace {
                self.mend_keyword();
            }
            if !self.accept(Kind::Else) {
                return Ok(Action::If(arms, None));
            }
            if !self.accept(Kind::If) {
                return Ok(Action::If(arms, Some(self.block()?)));
            }
        }
    }

    /// `"{" {("case" <expression> | "default") ":" {<statement>}} "}"`
    pub(super) fn cases(&mut self) -> Parsed<Vec<Case>> {
        self.braced(|parser| {
            let (mut cases, mut has_default) = (Vec::new(), false);
            while !parser.is_at_end_of_block() {
                let span = parser.next.span;
                let label = parser.case_label(&mut has_default);
                if label.is_err() {
                    parser.skip_statement(Kind::Case, span);
                }
                let body = parser.statements_until(&[Kind::Case, Kind::Default]);
                // Without that case, another would run in its place.
                if label.is_err() {
                    parser.spoiled_at.get_or_insert(span.start);
                }
                cases.extend(label.map(|value| Case { value, span, body }));
            }
            Ok(cases)
        })
    }

    fn case_label(&mut self, has_default: &mut bool) -> Parsed<Option<Expression>> {
        let value = if self.accept(Kind::Case) {
            Some(self.expression()?)
        } else if !*has_default && self.accept(Kind::Default) {
            *has_default = true;
            None
        } else {
            let help = text!(
                "a `switch` holds cases and at most one `default`",
                "un `switch` contiene casos y un solo `default` como máximo"
            );
            return Err(self.unexpected(text!("`case`", "`case`"), help));
        };
        self.expect(Kind::Colon).map(|_| value)
    }

    /// `"for" "(" (<declaration> | <assignment> ";") <expression> ";" <assignment> ")" <block>`
    fn for_loop(&mut self) -> Parsed<Action> {
        self.expect(Kind::LeftParen)?;
        let span = self.next.span;
        let action = match self.next.kind {
            Kind::Let | Kind::Const | Kind::Type(_) => self.any_statement().map_err(|_| Failed)?,
            Kind::Name if self.after_next.kind == Kind::Name => {
                self.mend_keyword();
                self.any_statement().map_err(|_| Failed)?
            }
            _ => {
                self.assignment().and_then(|action| self.expect(Kind::Semicolon).map(|_| action))?
            }
        };
        let condition = self.expression()?;
        self.expect(Kind::Semicolon)?;
        let update = Statement { span: self.next.span, action: self.assignment()? };
        self.expect(Kind::RightParen)?;
        Ok(Action::For(
            For { start: Statement { action, span }, condition, update, body: self.block()? }
                .into(),
        ))
    }

    /// `"do" <block> "until" <condition>`
    fn do_until(&mut self) -> Parsed<Action> {
        let body = self.block()?;
        if self.at(Kind::While) {
            let help = text!(
                "this loop is `do {{ … }} until (condition);`, and stops when the condition is true",
                "este ciclo es `do {{ … }} until (condición);` y se detiene cuando la condición es verdadera"
            );
            self.unexpected(text!("`until`", "`until`"), help);
            self.advance();
            return Err(Failed);
        }
        self.expect(Kind::Until)?;
        Ok(Action::DoUntil(body, self.condition()?))
    }
}
