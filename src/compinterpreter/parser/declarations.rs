//! Declarations of variables and functions. A faulty one still declares its names.

use super::{Failed, Parsed, Parser};
use crate::compinterpreter::syntax::{Action, Declaration, Expression, Form, Function, Parameter};
use crate::compinterpreter::token::Kind;
use crate::compinterpreter::types::{ANY, MAX_DIMENSIONS, Type};
use crate::diagnostic::{Diagnostic, text};
use crate::source::excerpt;

/// What is kept of a statement with a syntax error.
pub(super) type Salvaged = Result<Action, Action>;

impl Parser<'_> {
    /// `("let" | "const") <names> ":" <type> ["=" <expression>] ";"`
    pub(super) fn declaration(&mut self) -> Salvaged {
        let is_constant = self.at(Kind::Const);
        let mut declaration =
            Declaration { is_constant, names: Vec::new(), declared: ANY, value: None };
        self.advance();
        match self.rest_of_declaration(&mut declaration) {
            Ok(()) => Ok(Action::Declare(declaration)),
            Err(Failed) => Err(self.with_broken_value(declaration)),
        }
    }

    fn rest_of_declaration(&mut self, declaration: &mut Declaration) -> Parsed<()> {
        while declaration.names.is_empty() || self.accept(Kind::Comma) {
            declaration.names.push(self.expect(Kind::Name)?);
        }
        declaration.declared = self.annotation()?;
        declaration.value = self.initial_value()?;
        self.semicolon()
    }

    fn with_broken_value(&self, declaration: Declaration) -> Action {
        let value = Some(Expression { form: Form::Broken, span: self.previous });
        if declaration.names.is_empty() {
            Action::Broken
        } else {
            Action::Declare(Declaration { value, ..declaration })
        }
    }

    /// `int x = 1;` or `void main() {…}`, as other languages have them.
    pub(super) fn foreign_declaration(&mut self) -> Action {
        let start = self.next.span;
        let Ok(returns) = self.return_type() else { return Action::Broken };
        let Ok(name) = self.expect(Kind::Name) else { return Action::Broken };
        let (written, shown) =
            (returns.map_or("void".into(), |known| known.to_string()), excerpt(name.of(self.text)));
        let is_function = self.at(Kind::LeftParen);
        let form = if is_function {
            format!("function {written} {shown}(…)")
        } else {
            format!("let {shown}: {written} = …;")
        };
        let message = text!(
            "a declaration starts with `let`, `const` or `function`",
            "una declaración empieza con `let`, `const` o `function`"
        );
        self.report(
            Diagnostic::error("C203", start, message)
                .help(text!("write `{form}`", "escriba `{form}`")),
        );
        if is_function {
            return Action::Function(Function {
                name,
                returns,
                parameters: Vec::new(),
                body: None,
            });
        }
        let mut names = vec![name];
        while self.accept(Kind::Comma) && self.at(Kind::Name) {
            names.push(self.advance());
        }
        self.with_broken_value(Declaration {
            is_constant: false,
            names,
            declared: returns.unwrap_or(ANY),
            value: None,
        })
    }

    /// `"function" ("void" | <type>) NAME "(" [<parameters>] ")" <block>`
    pub(super) fn function(&mut self) -> Salvaged {
        self.advance();
        let returns = self.return_type();
        if returns.is_err() && self.at(Kind::Name) && self.after_next.kind == Kind::Name {
            self.advance();
        }
        if returns.is_err() && !self.at(Kind::Name) {
            return Err(Action::Broken);
        }
        let name = self.expect(Kind::Name).map_err(|_| Action::Broken)?;
        let whole = returns.and_then(|returns| {
            self.expect(Kind::LeftParen)?;
            let parameters = self.list(Kind::RightParen, Self::parameter)?;
            Ok(Action::Function(Function { name, returns, parameters, body: Some(self.block()?) }))
        });
        whole.map_err(|_| {
            Action::Function(Function {
                name,
                returns: Some(ANY),
                parameters: Vec::new(),
                body: None,
            })
        })
    }

    /// `NAME ":" <type> ["=" <expression>]`
    fn parameter(&mut self) -> Parsed<Parameter> {
        if matches!(self.next.kind, Kind::Type(_)) {
            let help = text!(
                "a parameter is written `name: type`",
                "un parámetro se escribe `nombre: tipo`"
            );
            return Err(self.unexpected(text!("a name", "un nombre"), help));
        }
        Ok(Parameter {
            name: self.expect(Kind::Name)?,
            declared: self.annotation()?,
            default: self.initial_value()?,
        })
    }

    fn initial_value(&mut self) -> Parsed<Option<Expression>> {
        self.accept(Kind::Assign).then(|| self.expression()).transpose()
    }

    fn annotation(&mut self) -> Parsed<Type> {
        if !self.accept(Kind::Colon) {
            let help = text!(
                "the type follows the name, as in `x: int`",
                "el tipo va tras el nombre, como en `x: int`"
            );
            return Err(self.unexpected(text!("`:` and a type", "`:` y un tipo"), help));
        }
        self.type_name()
    }

    fn return_type(&mut self) -> Parsed<Option<Type>> {
        (!self.accept(Kind::Void)).then(|| self.type_name()).transpose()
    }

    /// `<base type> ["[" "]" ["[" "]"]]`
    pub(super) fn type_name(&mut self) -> Parsed<Type> {
        let mut named = self.base_type()?;
        while self.accept(Kind::LeftBracket) {
            self.allow_another_dimension(named.dimensions)?;
            self.expect(Kind::RightBracket)?;
            named = named.vector();
        }
        Ok(named)
    }

    pub(super) fn base_type(&mut self) -> Parsed<Type> {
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

    pub(super) fn allow_another_dimension(&mut self, so_far: u8) -> Parsed<()> {
        if so_far < MAX_DIMENSIONS {
            return Ok(());
        }
        let message =
            text!("a vector has one or two dimensions", "un vector tiene una o dos dimensiones");
        Err(self.report(Diagnostic::error("C207", self.previous, message)))
    }
}
