//! Resolves the names of the syntax tree and checks its types, in source order.
//!
//! An error does not stop the checker. It rejects the statement or the condition that holds the
//! error, and the rest of the program can still run.

mod calls;
mod control;
mod expressions;
mod folding;
mod literals;
mod scopes;
mod statements;
mod unknown;

use std::collections::HashMap;

use crate::compinterpreter::checked::{
    Block, Checked, Expression, Form, Function, Parameter, Program, Rejected, Symbol, SymbolId,
    SymbolKind,
};
use crate::compinterpreter::rules::fault::Fault;
use crate::compinterpreter::rules::types::{ANY, Type};
use crate::compinterpreter::syntax::scanner::MAX_ERRORS;
use crate::compinterpreter::syntax::tree as syntax;
use crate::compinterpreter::values::heap::Heap;
use crate::compinterpreter::values::value::Value;
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Span;
use calls::Callee;
use control::Surroundings;
use scopes::Scopes;

struct Checker<'a> {
    text: &'a str,
    global_statements: &'a syntax::Block,
    symbols: Vec<Symbol>,
    heap: Heap,
    errors: Vec<Diagnostic>,
    scopes: Scopes,
    /// By name, in lower case.
    callees: HashMap<String, Callee<'a>>,
    /// The function that is being checked, and whether a `return` was seen in it.
    function: Option<&'a syntax::Function>,
    has_return: bool,
    surroundings: Surroundings,
    /// Whether the statement or condition that is being checked cannot run.
    is_broken: bool,
    /// The functions that this function, or the global statements, have called so far.
    called: Vec<u32>,
    /// The unknown names of this function, each with its error's position in `errors`.
    unknown: HashMap<(String, Code), usize>,
}

pub(super) fn check(statements: &syntax::Block, text: &str) -> Program {
    let mut checker = Checker {
        text,
        global_statements: statements,
        symbols: Vec::new(),
        heap: Heap::default(),
        errors: Vec::new(),
        scopes: Scopes::default(),
        callees: HashMap::new(),
        function: None,
        has_return: false,
        surroundings: Surroundings::default(),
        is_broken: false,
        called: Vec::new(),
        unknown: HashMap::new(),
    };
    // Functions are known everywhere, so all are declared before any call is checked.
    let mut written = Vec::new();
    for statement in statements {
        if let syntax::Action::Function(function) = &statement.action {
            checker.declare_function(function, written.len() as u32);
            written.push(function);
        }
    }
    let start = checker.start(statements);
    let functions = written.into_iter().map(|function| checker.function(function)).collect();
    Program {
        start,
        functions,
        symbols: checker.symbols,
        heap: checker.heap,
        errors: checker.errors,
    }
}

impl<'a> Checker<'a> {
    /// All the global statements run before any `ejecutar`.
    fn start(&mut self, statements: &'a syntax::Block) -> Block {
        let mut start = Vec::new();
        let mut executions = Vec::new();
        for statement in statements {
            match statement.action {
                syntax::Action::Function(_) => {}
                syntax::Action::Execute(_) => executions.push(statement),
                _ => start.push(self.statement(statement)),
            }
        }
        for statement in executions {
            start.push(self.statement(statement));
        }
        start
    }

    fn function(&mut self, function: &'a syntax::Function) -> Function {
        self.function = Some(function);
        self.has_return = false;
        self.unknown.clear();
        self.called.clear();
        let mut checked = Function {
            name: function.name,
            is_method: function.returns.is_none(),
            parameters: Vec::new(),
            body: Vec::new(),
            callees: Vec::new(),
        };
        let Some(body) = &function.body else { return checked };

        // The parameters belong to the scope of the body.
        self.scopes.open();
        checked.parameters =
            function.parameters.iter().map(|written| self.parameter(written)).collect();
        checked.body = body.iter().map(|statement| self.statement(statement)).collect();
        self.scopes.close();
        checked.callees = std::mem::take(&mut self.called);
        if !checked.is_method && !self.has_return {
            self.fault(Fault::NoReturn, function.name);
        }
        checked
    }

    /// A default sees the parameters before its own.
    fn parameter(&mut self, parameter: &'a syntax::Parameter) -> Parameter {
        let default = parameter.default.as_ref().map(|default| {
            self.all_or_nothing(|checker| checker.value_as(default, parameter.declared))
        });
        let symbol = self.declare(parameter.name, SymbolKind::Parameter, parameter.declared);
        Parameter { symbol, default }
    }

    /// Checks a part of the program that runs whole, or with an error not at all.
    fn all_or_nothing<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> Checked<T> {
        let first_error = self.errors.len() as u32;
        self.is_broken = false;
        let checked = check(self);
        if self.is_broken {
            return Err(Rejected { errors: first_error..self.errors.len() as u32 });
        }
        Ok(checked)
    }

    fn add_symbol(&mut self, name: Span, kind: SymbolKind, declared: Option<Type>) -> SymbolId {
        let owner = self.function.map(|function| function.name);
        self.symbols.push(Symbol { name, kind, declared, owner });
        self.symbols.len() as SymbolId - 1
    }

    /// Notes an error, and gives an expression that causes no further ones.
    fn error(&mut self, error: Diagnostic) -> Expression {
        if self.errors.len() <= MAX_ERRORS {
            self.errors.push(error);
        }
        self.broken()
    }

    fn fault(&mut self, fault: Fault, span: Span) -> Expression {
        match fault.at(span, self.text) {
            Some(error) => self.error(error),
            None => self.broken(),
        }
    }

    /// Rejects what is being checked. The result fits any place, and never runs.
    fn broken(&mut self) -> Expression {
        self.is_broken = true;
        Expression::new(Form::Constant(Value::NULL), ANY, Span::default())
    }
}
