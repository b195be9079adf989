//! Declarations of variables and functions, each under its production.

use super::faulty_declarations::unreadable_function;
use super::{Failed, Parsed, Parser};
use crate::compinterpreter::rules::types::{ANY, MAX_DIMENSIONS, Type};
use crate::compinterpreter::syntax::token::Kind;
use crate::compinterpreter::syntax::tree::{Action, Declaration, Expression, Function, Parameter};
use crate::diagnostic::{Code, Diagnostic, Edit, text};
use crate::source::Span;

/// A statement. After a syntax error, `Err` holds what could still be read of it.
pub(super) type Salvaged = Result<Action, Action>;

impl Parser<'_> {
    /// `("let" | "const") <names> ":" <type> ["=" <expression>] ";"`
    pub(super) fn declaration(&mut self) -> Salvaged {
        let is_constant = self.at(Kind::Const);
        let keyword = self.advance();
        self.accept_foreign_type_before_name();
        if matches!(self.next.kind, Kind::Type(_))
            && matches!(self.after_next.kind, Kind::Name | Kind::LeftBracket)
        {
            return Err(self.type_before_name(Some(keyword)));
        }
        let mut declaration =
            Declaration { is_constant, names: Vec::new(), declared: ANY, value: None };
        match self.rest_of_declaration(&mut declaration) {
            Ok(()) => Ok(Action::Declare(declaration)),
            Err(Failed) => Err(Action::Declare(declaration)),
        }
    }

    fn rest_of_declaration(&mut self, declaration: &mut Declaration) -> Parsed<()> {
        declaration.names.push(self.expect(Kind::Name)?);
        while self.accept(Kind::Comma) {
            declaration.names.push(self.expect(Kind::Name)?);
        }
        let declared = self.annotation()?;
        if !self.at(Kind::Assign) && !self.at(Kind::Comma) && !self.may_end_statement() {
            // The type may not be whole, as in `int]`, so it is not kept.
            return Err(self.unexpected(text!("`=` or `;`", "`=` o `;`"), None));
        }
        declaration.declared = declared;
        declaration.value = self.initial_value()?;
        let has_second_name = self.at(Kind::Comma) && self.after_next.kind == Kind::Name;
        if has_second_name && matches!(self.kind_ahead(2), Kind::Comparison(_)) {
            let help = text!(
                "the three parts of a `for` are separated by `;`",
                "las tres partes de un `for` se separan con `;`"
            );
            return Err(self.unexpected(text!("`;`", "`;`"), help));
        }
        if has_second_name && !self.next_ends_line() {
            let help = text!(
                "each type and each value needs its own `let`: `let a: int = 1; let b: int = 2;`",
                "cada tipo y cada valor necesita su propio `let`: `let a: int = 1; let b: int = 2;`"
            );
            return Err(self.unexpected(text!("`;`", "`;`"), help));
        }
        self.semicolon()
    }

    /// `"function" ("void" | <type>) NAME "(" [<parameters>] ")" <block>`
    pub(super) fn function(&mut self) -> Salvaged {
        self.advance();
        if self.at(Kind::Name) && self.after_next.kind == Kind::LeftParen {
            return Err(self.function_without_type());
        }
        let Ok(returns) = self.return_type() else { return Err(Action::Broken) };
        let Ok(name) = self.expect(Kind::Name) else { return Err(Action::Broken) };
        match self.rest_of_function(name, returns) {
            Ok(function) => Ok(Action::Function(function)),
            Err(Failed) => Err(Action::Function(unreadable_function(name))),
        }
    }

    fn rest_of_function(&mut self, name: Span, returns: Option<Type>) -> Parsed<Function> {
        self.expect(Kind::LeftParen)?;
        let parameters = self.list(Kind::RightParen, Self::parameter)?;
        if !self.at(Kind::LeftBrace) && !self.at(Kind::Semicolon) {
            self.block()?;
            return Ok(unreadable_function(name));
        }
        let was_in_method = std::mem::replace(&mut self.is_in_method, returns.is_none());
        let first_assignment = self.uses.assigned.len();
        let outside = self.enter_function(name);
        let body = self.block();
        self.leave_function(name, &parameters, outside, first_assignment);
        self.is_in_method = was_in_method;
        // An error in another function is labelled with the statement that it holds back instead.
        if let Some(cause) = self.function_spoiled_by
            && cause > name.start
        {
            self.say_that_function_does_not_run(name, cause);
        }
        Ok(Function { name, returns, parameters, body: Some(body?), is_spoiled: false })
    }

    /// `NAME ":" <type> ["=" <expression>]`
    fn parameter(&mut self) -> Parsed<Parameter> {
        self.accept_foreign_type_before_name();
        if matches!(self.next.kind, Kind::Type(_)) {
            return self.parameter_as_in_c();
        }
        let name = self.expect(Kind::Name)?;
        let declared = self.annotation()?;
        self.note_parameter(name, declared);
        Ok(Parameter { name, declared, default: self.initial_value()? })
    }

    pub(super) fn initial_value(&mut self) -> Parsed<Option<Expression>> {
        if self.accept(Kind::Assign) { Ok(Some(self.expression()?)) } else { Ok(None) }
    }

    /// `":" <type>`
    fn annotation(&mut self) -> Parsed<Type> {
        if self.accept(Kind::Colon) {
            return self.type_name();
        }
        // After a `var`, this is part of the same mistake.
        if self.is_spoiled {
            let form = self.statement_form();
            self.scanner.errors.amend(self.statement_start.start, |error| error.help(form));
            return Err(Failed);
        }
        let colon =
            matches!(self.next.kind, Kind::Type(_)).then(|| Edit::after(self.previous, ":"));
        Err(self.report_if_new(
            self.error_expecting(text!("`:` and a type", "`:` y un tipo")).propose(colon),
        ))
    }

    /// `None` for `void`.
    pub(super) fn return_type(&mut self) -> Parsed<Option<Type>> {
        if self.accept(Kind::Void) { Ok(None) } else { Ok(Some(self.type_name()?)) }
    }

    /// `<base type> ["[" "]" ["[" "]"]]`
    pub(super) fn type_name(&mut self) -> Parsed<Type> {
        let cell = self.base_type()?;
        let written = self.previous;
        let mut named = cell;
        while self.accept(Kind::LeftBracket) {
            self.check_dimensions(usize::from(named.dimensions) + 1)?;
            if matches!(self.next.kind, Kind::Integer | Kind::Name) {
                return Err(self.size_in_type(cell, written));
            }
            self.expect(Kind::RightBracket)?;
            named = named.vector();
        }
        Ok(named)
    }

    pub(super) fn base_type(&mut self) -> Parsed<Type> {
        self.mend_type();
        let Kind::Type(base) = self.next.kind else {
            let help = text!(
                "the types are `int`, `double`, `bool`, `char` and `string`; a method has `void`",
                "los tipos son `int`, `double`, `bool`, `char` y `string`; un método lleva `void`"
            );
            return Err(self.unexpected(text!("a type", "un tipo"), help));
        };
        self.advance();
        Ok(Type::scalar(base))
    }

    pub(super) fn check_dimensions(&mut self, dimensions: usize) -> Parsed<()> {
        if dimensions <= usize::from(MAX_DIMENSIONS) {
            return Ok(());
        }
        let message =
            text!("a vector has one or two dimensions", "un vector tiene una o dos dimensiones");
        Err(self.report(Diagnostic::error(Code::TooManyDimensions, self.previous, message)))
    }
}
