//! Declarations of variables and functions. A faulty one still declares its names.

use super::{Failed, Parsed, Parser};
use crate::compinterpreter::rules::types::{ANY, Base, MAX_DIMENSIONS, Type};
use crate::compinterpreter::syntax::token::Kind;
use crate::compinterpreter::syntax::tree::{
    Action, Declaration, Expression, Form, Function, Parameter,
};
use crate::diagnostic::{Diagnostic, Edit, text};
use crate::source::{Span, excerpt};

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
            Err(Failed) => Err(Action::Declare(declaration)),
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

    /// What is left of a statement with a syntax error: only the names that it declares.
    pub(super) fn dropped(&self, action: Action) -> Action {
        match action {
            Action::Declare(declaration) if !declaration.names.is_empty() => {
                let value = Some(Expression { form: Form::Broken, span: self.previous });
                Action::Declare(Declaration { value, ..declaration })
            }
            Action::Function(function) if self.open_blocks == 0 => {
                Action::Function(Function { is_spoiled: true, ..function })
            }
            _ => Action::Broken,
        }
    }

    /// `int x = 1;` or `void main() {…}`, as other languages have them.
    pub(super) fn foreign_declaration(&mut self) -> Action {
        let start = self.next.span;
        let Ok(returns) = self.return_type() else { return Action::Broken };
        let Ok(name) = self.expect(Kind::Name) else { return Action::Broken };
        let (written, shown) =
            (returns.map_or("void".into(), |known| known.to_string()), excerpt(name.of(self.text)));
        let message = text!(
            "a declaration starts with `let`, `const` or `function`",
            "una declaración empieza con `let`, `const` o `function`"
        );
        let error = Diagnostic::error("C203", start, message);
        if self.at(Kind::LeftParen) {
            let help = text!(
                "write `function {written} {shown}(…)`",
                "escriba `function {written} {shown}(…)`"
            );
            self.report(error.help(help).fix([Edit::before(start, "function ")]));
            return Action::Function(Function {
                name,
                returns,
                parameters: Vec::new(),
                body: None,
                is_spoiled: true,
            });
        }
        let mut names = vec![name];
        while self.accept(Kind::Comma) && self.at(Kind::Name) {
            names.push(self.advance());
        }
        // In `int a, b = 1;` only `b` would get the value.
        let is_sure = names.len() == 1 || self.at(Kind::Semicolon);
        let fix = [
            Edit::replace(Span { end: name.start, ..start }, "let "),
            Edit::after(self.previous, format!(": {written}")),
        ];
        let help =
            text!("write `let {shown}: {written} = …;`", "escriba `let {shown}: {written} = …;`");
        self.report(error.help(help).fix(fix.into_iter().filter(|_| is_sure)));
        Action::Declare(Declaration {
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
            Ok(Action::Function(Function {
                name,
                returns,
                parameters,
                body: Some(self.block()?),
                is_spoiled: false,
            }))
        });
        whole.map_err(|_| {
            Action::Function(Function {
                name,
                returns: Some(ANY),
                parameters: Vec::new(),
                body: None,
                is_spoiled: true,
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
            let (error, start) =
                (self.misfit(text!("a name", "un nombre")).help(help), self.next.span);
            let (declared, name) = (self.type_name()?, self.expect(Kind::Name)?);
            let fix =
                [Edit::replace(start.to(name), format!("{}: {declared}", name.of(self.text)))];
            match self.spoiled_at {
                Some(first) => self.scanner.errors.amend(first, |error| error.fix(fix)),
                None => self.spoil(Diagnostic { span: Some(start), ..error }.fix(fix)),
            }
            return Ok(Parameter { name, declared, default: self.initial_value()? });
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
            let is_literal = self.at(Kind::Assign)
                && self.ahead().nth(2).is_some_and(|end| end.kind == Kind::Semicolon);
            let fix = match (self.next.kind, self.after_next.kind) {
                (Kind::Type(_), _) => Some(":"),
                (_, Kind::Integer) if is_literal => Some(": int"),
                (_, Kind::Decimal) if is_literal => Some(": double"),
                (_, Kind::String) if is_literal => Some(": string"),
                (_, Kind::Character) if is_literal => Some(": char"),
                (_, Kind::Boolean(_)) if is_literal => Some(": bool"),
                _ => None,
            };
            let error = self.misfit(text!("`:` and a type", "`:` y un tipo")).help(help);
            return Err(self.complain(error.fix(fix.map(|text| Edit::after(self.previous, text)))));
        }
        self.type_name()
    }

    fn return_type(&mut self) -> Parsed<Option<Type>> {
        (!self.accept(Kind::Void)).then(|| self.type_name()).transpose()
    }

    /// `<base type> ["[" "]" ["[" "]"]]`
    pub(super) fn type_name(&mut self) -> Parsed<Type> {
        let (mut named, base) = (self.base_type()?, self.previous);
        while self.accept(Kind::LeftBracket) {
            self.allow_another_dimension(named.dimensions)?;
            if matches!(self.next.kind, Kind::Integer | Kind::Name) {
                return Err(self.size_in_type(named.base, base));
            }
            self.expect(Kind::RightBracket)?;
            named = named.vector();
        }
        Ok(named)
    }

    /// `let v: int[3];`
    fn size_in_type(&mut self, base: Base, written: Span) -> Failed {
        let rest: Vec<_> = self
            .ahead()
            .take_while(|token| !matches!(token.kind, Kind::Semicolon | Kind::Assign))
            .collect();
        let is_all = self.ahead().nth(rest.len()).is_some_and(|end| end.kind == Kind::Semicolon);
        let (cell, dimensions) = (
            Type::scalar(base),
            "[]".repeat(rest.iter().filter(|token| token.kind == Kind::RightBracket).count()),
        );
        let help = text!(
            "a type has no size: `let v: {cell}[] = new vector {cell}[3];`",
            "un tipo no lleva tamaño: `let v: {cell}[] = new vector {cell}[3];`"
        );
        let fix = is_all.then(|| Edit::after(written, format!("{dimensions} = new vector {cell}")));
        self.complain(self.misfit(text!("`]`", "`]`")).help(help).fix(fix))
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

    pub(super) fn allow_another_dimension(&mut self, so_far: u8) -> Parsed<()> {
        if so_far < MAX_DIMENSIONS {
            return Ok(());
        }
        let message =
            text!("a vector has one or two dimensions", "un vector tiene una o dos dimensiones");
        Err(self.report(Diagnostic::error("C207", self.previous, message)))
    }
}
