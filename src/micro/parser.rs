//! The recursive-descent parser: one function for each nonterminal, under its production.
//!
//! `[ ]` marks where the book's grammar is extended. Those functions are called only when the
//! extension is there, so a textbook program takes exactly the textbook's steps. A test checks the
//! productions in these comments against the table in `grammar`.
//!
//! The parser stops at the first token that does not fit and says what it expected. Explaining
//! that, and finding the place to go on from, is the job of `mistakes`.

use super::observer::{Expected, Nonterminal};
use super::operator::Operator;
use super::pass::{Listener, Parsed, Pass};
use super::records::OperatorAt;
use super::symbols::Variable;
use super::tac::Operand;
use super::token::Kind;

impl<L: Listener> Pass<'_, L> {
    // ---- The book's grammar ----

    /// `<objetivo> -> <programa> FDT #terminar`
    pub(super) fn system_goal(&mut self) -> Parsed {
        self.enter(Nonterminal::SystemGoal);
        self.program()?;
        self.expect_end_of_file()?;
        self.terminar();
        self.leave(())
    }

    /// `<programa> -> #comenzar inicio <listaSentencias> fin`
    fn program(&mut self) -> Parsed {
        self.enter(Nonterminal::Program);
        self.comenzar();
        self.expect(Kind::Begin)?;
        self.statement_list()?;
        self.expect(Kind::End)?;
        self.leave(())
    }

    /// `<listaSentencias> -> <sentencia> {<sentencia>}`
    fn statement_list(&mut self) -> Parsed {
        self.enter(Nonterminal::StatementList);
        self.statement()?;
        while !matches!(self.next().kind, Kind::End | Kind::Eof) {
            self.statement()?;
        }
        self.leave(())
    }

    /// `<sentencia> -> <identificador> := <expresión> #asignar ;`
    /// `<sentencia> -> leer ( <listaIdentificadores> ) ;`
    /// `<sentencia> -> escribir ( <listaExpresiones> ) ;`
    pub(super) fn statement(&mut self) -> Parsed {
        self.enter(Nonterminal::Statement);
        match self.next().kind {
            Kind::Id => {
                let target = self.identifier()?;
                self.expect(Kind::Assign)?;
                let value = self.expression()?;
                self.asignar(target, value);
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
            let line = self.next().line;
            let variable = self.identifier()?;
            self.leer_id(variable, line);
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
            self.escribir_exp(value);
            if !self.accept(Kind::Comma) {
                return self.leave(());
            }
        }
    }

    /// `<expresión> -> <primaria> [<productos>] {<operadorAditivo> <primaria> [<productos>] #gen_infijo} [<condicional>]`
    fn expression(&mut self) -> Parsed<Operand> {
        self.enter(Nonterminal::Expression);
        let mut value = self.sum()?;
        if self.next().kind == Kind::Bar {
            value = self.conditional(value)?;
        }
        self.leave(value)
    }

    /// An expression up to its conditional.
    fn sum(&mut self) -> Parsed<Operand> {
        let mut left = self.term()?;
        while let Kind::Operator(operator) = self.next().kind
            && operator.is_additive()
        {
            let operator = self.operator(Nonterminal::AddOperator, operator)?;
            let right = self.term()?;
            left = self.gen_infijo(left, operator, right);
        }
        Ok(left)
    }

    /// A primary, and any products after it.
    fn term(&mut self) -> Parsed<Operand> {
        let first = self.primary()?;
        match self.next().kind {
            Kind::Operator(operator) if operator.is_multiplicative() => self.products(first),
            _ => Ok(first),
        }
    }

    /// `<primaria> -> <identificador>`
    /// `<primaria> -> CONSTANTE #procesar_cte`
    /// `<primaria> -> ( <expresión> )`
    /// `<primaria> -> - <primaria> #gen_negacion`, which is an extension
    fn primary(&mut self) -> Parsed<Operand> {
        self.enter(Nonterminal::Primary);
        let first = self.next();
        let value = match first.kind {
            Kind::Id => Operand::Variable(self.identifier()?),
            Kind::Constant => {
                self.advance();
                self.procesar_cte(self.lexeme(first))
            }
            Kind::LeftParen => {
                let value = self.nested(Self::expression)?;
                self.expect(Kind::RightParen)?;
                value
            }
            Kind::MINUS => {
                let value = self.nested(Self::primary)?;
                self.gen_negacion(value, first.line)
            }
            _ => return self.stop(Expected::Primary),
        };
        self.leave(value)
    }

    /// `<operadorAditivo> -> + #procesar_op`
    /// `<operadorAditivo> -> - #procesar_op`
    /// `<operadorMultiplicativo> -> * #procesar_op`
    /// `<operadorMultiplicativo> -> / #procesar_op`
    fn operator(&mut self, symbol: Nonterminal, operator: Operator) -> Parsed<OperatorAt> {
        self.enter(symbol);
        let line = self.advance().line;
        let record = self.procesar_op(operator, line);
        self.leave(record)
    }

    /// `<identificador> -> ID #procesar_id`
    fn identifier(&mut self) -> Parsed<Variable> {
        self.enter(Nonterminal::Identifier);
        let name = self.expect(Kind::Id)?;
        let variable = self.procesar_id(self.lexeme(name));
        self.leave(variable)
    }

    // ---- Extensions ----

    /// `<productos> -> <operadorMultiplicativo> <primaria> #gen_infijo {<operadorMultiplicativo> <primaria> #gen_infijo}`
    fn products(&mut self, mut left: Operand) -> Parsed<Operand> {
        self.enter(Nonterminal::Products);
        while let Kind::Operator(operator) = self.next().kind
            && operator.is_multiplicative()
        {
            let operator = self.operator(Nonterminal::MultiplyOperator, operator)?;
            let right = self.primary()?;
            left = self.gen_infijo(left, operator, right);
        }
        self.leave(left)
    }

    /// `<condicional> -> | #gen_si <rama> | #gen_sino <rama> #gen_finsi`
    fn conditional(&mut self, condition: Operand) -> Parsed<Operand> {
        self.enter(Nonterminal::Conditional);
        self.expect(Kind::Bar)?;
        let choice = self.gen_si(condition);
        let first = self.branch()?;
        self.expect(Kind::Bar)?;
        let first = self.gen_sino(choice, first);
        let second = self.branch()?;
        let value = self.gen_finsi(choice, first, second);
        self.leave(value)
    }

    /// `<rama> -> <primaria> [<productos>] {<operadorAditivo> <primaria> [<productos>] #gen_infijo}`
    fn branch(&mut self) -> Parsed<Operand> {
        self.enter(Nonterminal::Branch);
        let value = self.sum()?;
        self.leave(value)
    }
}
