//! The recursive-descent parser: one function for each nonterminal, under its production.
//!
//! The productions marked + extend the book's grammar. Their functions are called only when the
//! extension is there, so a textbook program takes exactly the textbook's steps.
//!
//! The parser stops at the first token that does not fit and says what it expected. Explaining
//! that, and finding the place to go on from, is the job of `mistakes`.

use super::actions::{Actions, OperatorAt};
use super::observer::{Nonterminal, Observer};
use super::scanner::Scanner;
use super::symbols::Variable;
use super::tac::{Backend, Operand, Operator};
use super::token::{Kind, Token, is_end_marker};
use crate::diagnostic::common::MAX_NESTING;
use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Expected {
    Token(Kind),
    Statement,
    Primary,
    LessNesting,
}

/// The parser has met an error. It is empty so that a `Parsed` value fits in registers.
pub(super) struct Stopped;

pub(super) type Parsed<T = ()> = Result<T, Stopped>;

pub(super) struct Parser<'a, B> {
    scanner: Scanner<'a>,
    actions: Actions<'a, B>,
    nesting: u32,
    /// The one token of look-ahead.
    pub next: Token,
    /// What should have come next, once the parser has stopped.
    pub expected: Expected,
    /// The first token of the latest statement.
    pub statement_start: Token,
    /// For warnings: the first use of each variable that had no value yet.
    pub used_without_value: Vec<Span>,
    /// For a warning: an end-of-file symbol that was typed out.
    pub end_marker: Option<Span>,
}

impl<'a, B: Backend + Observer> Parser<'a, B> {
    pub(super) fn new(mut scanner: Scanner<'a>, actions: Actions<'a, B>) -> Self {
        let next = scanner.scan();
        let (used_without_value, end_marker) = (Vec::new(), None);
        Self {
            scanner,
            actions,
            nesting: 0,
            next,
            expected: Expected::Statement,
            statement_start: next,
            used_without_value,
            end_marker,
        }
    }

    // ---- The book's grammar ----

    /// `<objetivo> -> <programa> FDT #terminar`
    pub(super) fn system_goal(&mut self) -> Parsed {
        self.enter(Nonterminal::SystemGoal);
        self.program()?;
        self.end_of_file()?;
        self.actions.terminar();
        self.leave(())
    }

    /// `<programa> -> #comenzar inicio <listaSentencias> fin`
    fn program(&mut self) -> Parsed {
        self.enter(Nonterminal::Program);
        self.actions.comenzar();
        self.expect(Kind::Begin)?;
        self.statement_list()?;
        self.expect(Kind::End)?;
        self.leave(())
    }

    /// `<listaSentencias> -> <sentencia> {<sentencia>}`
    fn statement_list(&mut self) -> Parsed {
        self.enter(Nonterminal::StatementList);
        self.statement()?;
        self.more_statements()?;
        self.leave(())
    }

    /// `{<sentencia>}`
    pub(super) fn more_statements(&mut self) -> Parsed {
        while !matches!(self.next.kind, Kind::End | Kind::Eof) {
            self.statement()?;
        }
        Ok(())
    }

    /// ```text
    /// <sentencia> -> <identificador> := <expresión> #asignar ;
    ///              | leer ( <listaIdentificadores> ) ;
    ///              | escribir ( <listaExpresiones> ) ;
    /// ```
    fn statement(&mut self) -> Parsed {
        self.enter(Nonterminal::Statement);
        self.statement_start = self.next;
        match self.next.kind {
            Kind::Id => {
                let target = self.identifier()?;
                self.expect(Kind::Assign)?;
                let value = self.expression()?;
                self.actions.asignar(target, value);
            }
            Kind::Read => {
                self.advance();
                self.expect(Kind::LeftParen)?;
                self.id_list()?;
                self.expect(Kind::RightParen)?;
            }
            Kind::Write => {
                self.advance();
                self.expect(Kind::LeftParen)?;
                self.expression_list()?;
                self.expect(Kind::RightParen)?;
            }
            _ => return self.stop(Expected::Statement),
        }
        self.expect(Kind::Semicolon)?;
        self.leave(())
    }

    /// `<listaIdentificadores> -> <identificador> #leer_id {, <identificador> #leer_id}`
    fn id_list(&mut self) -> Parsed {
        self.enter(Nonterminal::IdList);
        loop {
            let line = self.next.line;
            let variable = self.identifier()?;
            self.actions.leer_id(variable, line);
            if !self.accept(Kind::Comma) {
                return self.leave(());
            }
        }
    }

    /// `<listaExpresiones> -> <expresión> #escribir_exp {, <expresión> #escribir_exp}`
    fn expression_list(&mut self) -> Parsed {
        self.enter(Nonterminal::ExpressionList);
        loop {
            let value = self.expression()?;
            self.actions.escribir_exp(value);
            if !self.accept(Kind::Comma) {
                return self.leave(());
            }
        }
    }

    /// ```text
    /// <expresión> -> <primaria> {<operadorAditivo> <primaria> #gen_infijo}
    /// ```
    /// \+ `[<productos>]` after each `<primaria>`, and `[<condicional>]` at the end.
    fn expression(&mut self) -> Parsed<Operand> {
        self.enter(Nonterminal::Expression);
        let mut value = self.sum()?;
        if self.next.kind == Kind::Bar {
            value = self.conditional(value)?;
        }
        self.leave(value)
    }

    /// `<expresión>` up to its `[<condicional>]`.
    fn sum(&mut self) -> Parsed<Operand> {
        let mut left = self.term()?;
        while let Some(operator) = self.add_operator() {
            let right = self.term()?;
            left = self.actions.gen_infijo(left, operator, right);
        }
        Ok(left)
    }

    /// `<primaria> [<productos>]`
    #[inline(always)]
    fn term(&mut self) -> Parsed<Operand> {
        let first = self.primary()?;
        match self.next.kind {
            Kind::Times | Kind::Slash => self.products(first),
            _ => Ok(first),
        }
    }

    /// ```text
    /// <primaria> -> <identificador>
    ///             | CONSTANTE #procesar_cte
    ///             | ( <expresión> )
    ///           + | RESTA <primaria> #gen_negacion
    /// ```
    fn primary(&mut self) -> Parsed<Operand> {
        self.enter(Nonterminal::Primary);
        let first = self.next;
        let value = match first.kind {
            Kind::Id => {
                let variable = self.identifier()?;
                if !self.actions.symbols.give_value(variable) {
                    self.used_without_value.push(first.span);
                }
                Operand::Variable(variable)
            }
            Kind::Constant => {
                self.advance();
                self.actions.procesar_cte(self.lexeme(first))
            }
            Kind::LeftParen => {
                let value = self.nested(Self::expression)?;
                self.expect(Kind::RightParen)?;
                value
            }
            Kind::Minus => {
                let value = self.nested(Self::primary)?;
                self.actions.gen_negacion(value, first.line)
            }
            _ => return self.stop(Expected::Primary),
        };
        self.leave(value)
    }

    /// `<operadorAditivo> -> SUMA #procesar_op | RESTA #procesar_op`
    fn add_operator(&mut self) -> Option<OperatorAt> {
        match self.next.kind {
            Kind::Plus => Some(self.operator(Nonterminal::AddOperator, Operator::Add)),
            Kind::Minus => Some(self.operator(Nonterminal::AddOperator, Operator::Subtract)),
            _ => None,
        }
    }

    /// `<identificador> -> ID #procesar_id`
    fn identifier(&mut self) -> Parsed<Variable> {
        self.enter(Nonterminal::Identifier);
        let name = self.expect(Kind::Id)?;
        let variable = self.actions.procesar_id(self.lexeme(name));
        self.leave(variable)
    }

    // ---- Extensions ----

    /// \+ `<productos> -> <operadorMultiplicativo> <primaria> #gen_infijo`, once or more
    fn products(&mut self, mut left: Operand) -> Parsed<Operand> {
        self.enter(Nonterminal::Products);
        while let Some(operator) = self.multiply_operator() {
            let right = self.primary()?;
            left = self.actions.gen_infijo(left, operator, right);
        }
        self.leave(left)
    }

    /// \+ `<operadorMultiplicativo> -> MULTIPLICACION #procesar_op | DIVISION #procesar_op`
    fn multiply_operator(&mut self) -> Option<OperatorAt> {
        match self.next.kind {
            Kind::Times => Some(self.operator(Nonterminal::MultiplyOperator, Operator::Multiply)),
            Kind::Slash => Some(self.operator(Nonterminal::MultiplyOperator, Operator::Divide)),
            _ => None,
        }
    }

    /// \+ `<condicional> -> BARRA #gen_si <rama> BARRA #gen_sino <rama> #gen_finsi`
    fn conditional(&mut self, condition: Operand) -> Parsed<Operand> {
        self.enter(Nonterminal::Conditional);
        self.expect(Kind::Bar)?;
        let choice = self.actions.gen_si(condition);
        let first = self.branch()?;
        self.expect(Kind::Bar)?;
        let first = self.actions.gen_sino(choice, first);
        let second = self.branch()?;
        let value = self.actions.gen_finsi(choice, first, second);
        self.leave(value)
    }

    /// \+ `<rama>` is an `<expresión>` with no `<condicional>`.
    fn branch(&mut self) -> Parsed<Operand> {
        self.enter(Nonterminal::Branch);
        let value = self.sum()?;
        self.leave(value)
    }

    // ---- Helpers ----

    /// `{<sentencia>} fin FDT`: what is left of a program after a mistake.
    pub(super) fn rest_of_program(&mut self) -> Parsed {
        self.more_statements()?;
        self.expect(Kind::End)?;
        self.end_of_file()
    }

    /// `FDT`, perhaps after its own name typed out.
    fn end_of_file(&mut self) -> Parsed {
        if is_end_marker(self.next.span.of(self.scanner.text())) {
            self.end_marker = Some(self.next.span);
            self.next = self.scanner.scan();
        }
        self.expect(Kind::Eof).map(drop)
    }

    #[inline(always)]
    fn operator(&mut self, symbol: Nonterminal, operator: Operator) -> OperatorAt {
        self.enter(symbol);
        let line = self.advance().line;
        let record = self.actions.procesar_op(operator, line);
        self.actions.backend.leave();
        record
    }

    /// Matches the `(` or `-` that opens a level of nesting, then parses what is inside.
    fn nested(&mut self, inside: fn(&mut Self) -> Parsed<Operand>) -> Parsed<Operand> {
        if self.nesting == MAX_NESTING {
            return self.stop(Expected::LessNesting);
        }
        self.advance();
        self.nesting += 1;
        let value = inside(self)?;
        self.nesting -= 1;
        Ok(value)
    }

    /// The book's `Match`.
    #[inline(always)]
    pub(super) fn expect(&mut self, kind: Kind) -> Parsed<Token> {
        if self.next.kind == kind { Ok(self.advance()) } else { self.stop(Expected::Token(kind)) }
    }

    pub(super) fn stop<T>(&mut self, expected: Expected) -> Parsed<T> {
        self.expected = expected;
        Err(Stopped)
    }

    fn accept(&mut self, kind: Kind) -> bool {
        self.expect(kind).is_ok()
    }

    #[inline(always)]
    fn advance(&mut self) -> Token {
        let token = self.next;
        self.scanner.scan_into(&mut self.next);
        self.actions.backend.matched(token);
        token
    }

    fn lexeme(&self, token: Token) -> &'a [u8] {
        &self.scanner.text().as_bytes()[token.span.range()]
    }

    fn enter(&mut self, symbol: Nonterminal) {
        self.actions.backend.enter(symbol, self.next);
    }

    fn leave<T>(&mut self, value: T) -> Parsed<T> {
        self.actions.backend.leave();
        Ok(value)
    }
}
