//! Declarations that are written wrongly, mostly as in C. Each still declares its names, so that
//! their uses get no errors of their own.

use super::{Failed, Parsed, Parser};
use crate::compinterpreter::rules::types::{ANY, Type};
use crate::compinterpreter::syntax::token::Kind;
use crate::compinterpreter::syntax::tree::{
    Action, Declaration, Expression, Form, Function, Parameter,
};
use crate::diagnostic::{Code, Diagnostic, Edit, Text, text};
use crate::source::{Span, excerpt};

/// A function of which only the name is known. Its calls fail with no message of their own.
pub(super) fn unreadable_function(name: Span) -> Function {
    Function { name, returns: Some(ANY), parameters: Vec::new(), body: None, is_spoiled: true }
}

impl Parser<'_> {
    /// Keeps the names that a faulty statement declares. `read` is the part that was parsed before
    /// the error. The other names are found among the tokens: the `b` of `let a: int = 1, b = 2;`,
    /// and the `x` of `val x: int = 1;` or of `static int x;`.
    pub(super) fn dropped_declaration(&self, read: Option<Declaration>) -> Action {
        let is_declaration = read.is_some();
        let unread =
            Declaration { is_constant: false, names: Vec::new(), declared: ANY, value: None };
        let mut declaration = read.unwrap_or(unread);
        let start = declaration.names.last().copied().unwrap_or(self.statement_start);
        let tokens: Vec<_> = (self.tokens_from(start))
            .take_while(|token| {
                token.span.end <= self.previous.end
                    && !matches!(token.kind, Kind::Semicolon | Kind::LeftBrace | Kind::For)
            })
            .collect();
        let mut depth = 0;
        for (index, token) in tokens.iter().enumerate().skip(1) {
            let kind = |ahead: usize| tokens.get(index + ahead).map_or(Kind::Eof, |it| it.kind);
            let has_type = kind(1) == Kind::Colon && matches!(kind(2), Kind::Type(_));
            let is_listed = is_declaration
                && tokens[index - 1].kind == Kind::Comma
                && matches!(kind(1), Kind::Colon | Kind::Assign);
            let follows_type =
                index == 2 && matches!(tokens[1].kind, Kind::Type(_)) && !is_declaration;
            match token.kind {
                Kind::LeftParen => depth += 1,
                Kind::RightParen => depth -= 1,
                Kind::If => break,
                Kind::Name if depth == 0 && (has_type || is_listed || follows_type) => {
                    declaration.names.push(token.span);
                    declaration.declared = ANY;
                }
                _ => {}
            }
        }
        if declaration.names.is_empty() {
            return Action::Broken;
        }
        declaration.value = Some(Expression { form: Form::Broken, span: self.previous });
        Action::Declare(declaration)
    }

    /// Keeps a function's name when the error comes before that name, as in `public void main(`.
    pub(super) fn dropped_header(&self) -> Option<Action> {
        let is_inside = |kind| !matches!(kind, Kind::LeftParen | Kind::Semicolon | Kind::LeftBrace);
        let words: Vec<_> =
            self.tokens_from(self.statement_start).take_while(|it| is_inside(it.kind)).collect();
        let (name, before) = words.split_last()?;
        let is_header = before.iter().any(|it| matches!(it.kind, Kind::Function | Kind::Void))
            || before.last().is_some_and(|it| matches!(it.kind, Kind::Type(_)));
        let is_name = name.kind == Kind::Name && name.span.end <= self.previous.end;
        (is_header && is_name && self.open_blocks == 0)
            .then(|| Action::Function(unreadable_function(name.span)))
    }

    /// `x: int = 5;`
    pub(super) fn declaration_without_let(&mut self) -> Action {
        let name = self.next.span;
        let shown = excerpt(self.word());
        let error = Diagnostic::error(Code::CStyleDeclaration, name, starts_with_keyword())
            .help(text!("write `let {shown}: …`", "escriba `let {shown}: …`"));
        self.report(error.propose([Edit::before(name, "let ")]));
        self.advance();
        let names = vec![name];
        Action::Declare(Declaration { is_constant: false, names, declared: ANY, value: None })
    }

    /// `int x = 1;` or `void main() {…}`, as in C. With a `keyword`, it is `let int x = 1;`.
    pub(super) fn type_before_name(&mut self, keyword: Option<Span>) -> Action {
        let start = self.next.span;
        let Ok(returns) = self.return_type() else { return Action::Broken };
        let Ok(name) = self.expect(Kind::Name) else { return Action::Broken };
        let written = returns.map_or("void".into(), |known| known.to_string());
        let shown = excerpt(name.of(self.text));
        let message = match keyword {
            Some(_) => text!("the type goes after the name", "el tipo va después del nombre"),
            None => starts_with_keyword(),
        };
        let error = Diagnostic::error(Code::CStyleDeclaration, start, message);
        if self.at(Kind::LeftParen) {
            let help = text!(
                "write `function {written} {shown}(…)`",
                "escriba `function {written} {shown}(…)`"
            );
            self.report(error.help(help).propose([Edit::before(start, "function ")]));
            return Action::Function(unreadable_function(name));
        }

        let mut names = vec![name];
        while self.accept(Kind::Comma) && self.at(Kind::Name) {
            names.push(self.advance());
        }
        let word = if self.statement_keyword() == Kind::Const { "const" } else { "let" };
        let brackets = if self.at(Kind::LeftBracket) { "[]" } else { "" };
        let mut error = error.help(text!(
            "write `{word} {shown}: {written}{brackets} = …;`",
            "escriba `{word} {shown}: {written}{brackets} = …;`"
        ));
        // In C's `int a, b = 1;` only `b` gets the value, and here both would.
        if names.len() == 1 || self.at(Kind::Semicolon) {
            let opening = if keyword.is_some() { "" } else { "let " };
            error = error.propose([
                Edit::replace(Span { end: name.start, ..start }, opening),
                Edit::after(self.previous, format!(": {written}")),
            ]);
        }
        // After a `final`, this is part of the same mistake.
        if !self.is_spoiled {
            self.report(error);
        }
        // In `int v[3];` the type is not yet whole.
        let declared = returns.filter(|_| !self.at(Kind::LeftBracket)).unwrap_or(ANY);
        Action::Declare(Declaration { is_constant: false, names, declared, value: None })
    }

    /// Whether what looks like a call is the header of a function, as `main() {` and `main():` are.
    pub(super) fn is_at_function_without_type(&self) -> bool {
        self.is_recovering
            && self.open_blocks == 0
            && (self.is_at_header() || self.line_ends_in_colon())
            && !self.is_at_foreign("match unless until foreach elif elsif elseif cuando")
    }

    /// `main() {` or `function main() {`. Nobody can be sure of the type, so there is no fix.
    pub(super) fn function_without_type(&mut self) -> Action {
        let name = excerpt(self.word());
        let help = text!(
            "write `function void {name}(…)`, or a type such as `int` in the place of `void`",
            "escriba `function void {name}(…)`, o un tipo como `int` en lugar de `void`"
        );
        // After a `def`, this is part of the same mistake.
        if !self.is_spoiled {
            self.unexpected(
                text!(
                    "`function` and a type before the name",
                    "`function` y un tipo antes del nombre"
                ),
                help,
            );
        }
        Action::Function(unreadable_function(self.advance()))
    }

    /// `int n`, in the place of `n: int`.
    pub(super) fn parameter_as_in_c(&mut self) -> Parsed<Parameter> {
        let start = self.next.span;
        let help =
            text!("a parameter is written `name: type`", "un parámetro se escribe `nombre: tipo`");
        let error = self.error_expecting(text!("a name", "un nombre")).at(start).help(help);
        let declared = self.type_name()?;
        let name = self.expect(Kind::Name)?;
        // The other parameters that are written this way are part of the same mistake.
        if !self.is_spoiled {
            let written = format!("{}: {declared}", name.of(self.text));
            self.spoil(error.propose([Edit::replace(start.to(name), written)]));
        }
        Ok(Parameter { name, declared, default: self.initial_value()? })
    }

    /// `let v: int[3];`
    pub(super) fn size_in_type(&mut self, cell: Type, written: Span) -> Failed {
        let help = text!(
            "a type has no size: `let v: {cell}[] = new vector {cell}[3];`",
            "un tipo no lleva tamaño: `let v: {cell}[] = new vector {cell}[3];`"
        );
        let sizes = self.tokens_from(self.next.span).take_while(|it| it.kind != Kind::Semicolon);
        let brackets = "[]".repeat(sizes.filter(|it| it.kind == Kind::RightBracket).count());
        let creation = Edit::after(written, format!("{brackets} = new vector {cell}"));
        // Several names would share the one vector, and a parameter would get a default.
        let is_one_variable = !self.statement_start.to(written).of(self.text).contains([',', '(']);
        let error = self.error_expecting(text!("`]`", "`]`")).help(help);
        self.report_if_new(error.propose(is_one_variable.then_some(creation)))
    }
}

fn starts_with_keyword() -> Text {
    text!(
        "a declaration starts with `let`, `const` or `function`",
        "una declaración empieza con `let`, `const` o `function`"
    )
}
