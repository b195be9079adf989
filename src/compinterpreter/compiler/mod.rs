//! Checks the syntax tree and turns it into bytecode, in one walk.
//!
//! A statement with an error becomes a `Fail`, so the error is reported when the run gets there.

mod calls;
mod cells;
mod conditions;
mod control;
mod counting;
mod emit;
mod expressions;
mod scopes;
mod statements;
mod unknown;

use std::collections::HashMap;

use crate::compinterpreter::bytecode::{
    Address, Home, Op, Program, Recovery, Register, Routine, Symbol, SymbolKind,
};
use crate::compinterpreter::rules::fault::Fault;
use crate::compinterpreter::rules::types::{ANY, Type};
use crate::compinterpreter::syntax::scanner::MAX_ERRORS;
use crate::compinterpreter::syntax::tree::{Action, Block, Function, Statement};
use crate::compinterpreter::values::value::Absence;
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use control::Exits;
use scopes::Scopes;

#[derive(Clone, Copy, Default)]
pub(super) struct Settings {
    pub is_strict: bool,
    pub until_as_while: bool,
    pub records_symbols: bool,
}

/// Where a value is, and its declared type.
#[derive(Clone, Copy)]
struct Operand {
    register: Register,
    declared: Type,
}

struct Compiler<'a> {
    text: &'a str,
    settings: Settings,
    program: Program,
    /// Each label's address.
    labels: Vec<Address>,
    /// The address of the latest label. No instruction before it may be rewritten.
    latest_label: usize,
    recovery: Recovery,
    /// Whether the statement being compiled depends on something that had a syntax error.
    is_broken: bool,
    scopes: Scopes,
    /// By name, in lower case.
    functions: HashMap<String, calls::Callee<'a>>,
    function: Option<&'a Function>,
    has_return: bool,
    exits: Exits,
    /// For each declared name: where its declaration goes on failing, and where it goes on after that.
    stubs: Vec<(Address, Home, Address)>,
    /// The global statements, and the unknown names of this function with their errors' numbers.
    globals: &'a Block,
    unknown: HashMap<(String, &'static str), usize>,
    /// Registers below this hold variables; from here up to `next_register`, temporaries.
    variables: Register,
    next_register: Register,
    registers_used: u32,
    /// About where in the code each variable was last assigned, and a function last called.
    latest_writes: HashMap<Home, usize>,
    latest_call: usize,
}

pub(super) fn compile(statements: &Block, text: &str, settings: Settings) -> Program {
    let mut compiler = Compiler {
        text,
        settings,
        program: Program::default(),
        labels: vec![0],
        latest_label: 0,
        recovery: Recovery::default(),
        is_broken: false,
        scopes: Scopes::default(),
        functions: HashMap::new(),
        function: None,
        has_return: false,
        exits: Exits::default(),
        stubs: Vec::new(),
        globals: statements,
        unknown: HashMap::new(),
        variables: 0,
        next_register: 0,
        registers_used: 0,
        latest_writes: HashMap::new(),
        latest_call: 0,
    };
    let functions = statements.iter().filter_map(|statement| match &statement.action {
        Action::Function(function) => Some(function),
        _ => None,
    });
    functions
        .clone()
        .zip(0..)
        .for_each(|(function, index)| compiler.declare_function(function, index));
    compiler.program.start = compiler.routine(|compiler| compiler.start(statements));
    for function in functions {
        compiler.function = Some(function);
        let routine = compiler
            .routine(|compiler| compiler.scoped(|compiler| compiler.function_body(function)));
        compiler.program.functions.push(routine);
    }
    compiler.finish()
}

impl<'a> Compiler<'a> {
    fn routine(&mut self, body: impl FnOnce(&mut Self)) -> Routine {
        let entry = self.program.code.len() as Address;
        (self.variables, self.next_register, self.registers_used) = (0, 0, 1);
        self.unknown.clear();
        body(self);
        self.emit_stubs();
        Routine { entry, registers: self.registers_used }
    }

    /// All the global statements run before any `ejecutar`.
    fn start(&mut self, statements: &'a Block) {
        let is_execute = |statement: &&Statement| matches!(statement.action, Action::Execute(_));
        let others = statements.iter().filter(|statement| !is_execute(statement));
        others
            .chain(statements.iter().filter(is_execute))
            .for_each(|statement| self.statement(statement));
        self.emit(Op::Halt, Span::default());
    }

    fn function_body(&mut self, function: &'a Function) {
        let Some(body) = &function.body else { return };
        let (abandon, name) = (self.label(), function.name);
        self.variables = function.parameters.len() as Register;
        self.reserve(self.variables);
        for (parameter, register) in function.parameters.iter().zip(0..) {
            if let Some(default) = &parameter.default {
                let given = self.label();
                self.emit(Op::JumpIfGiven { argument: register, target: given }, name);
                self.guarded(abandon, false, |compiler| {
                    compiler.value_into(register, default, parameter.declared)
                });
                self.place(given);
            }
            self.declare(
                parameter.name,
                SymbolKind::Parameter,
                parameter.declared,
                Home::Register(register),
            );
        }
        self.has_return = false;
        body.iter().for_each(|statement| self.statement(statement));
        if function.returns.is_none() {
            self.return_nothing(name);
        } else if !self.has_return {
            self.fault(Fault::NoReturn, name);
        }
        self.emit(Op::NoReturn, name);
        self.place(abandon);
        self.emit(Op::Abandon, name);
    }

    fn return_nothing(&mut self, span: Span) {
        let nothing = self.produce(ANY, span, |to| Op::Null { to, why: Absence::Plain });
        self.emit(Op::Return { from: nothing.register }, span);
    }

    fn add_symbol(&mut self, name: Span, kind: SymbolKind, declared: Option<Type>) -> u32 {
        let owner = self.function.map(|function| function.name);
        self.program.symbols.push(Symbol { name, kind, declared, owner });
        self.program.symbols.len() as u32 - 1
    }

    /// Notes an error, and gives an operand that causes no further ones.
    fn error(&mut self, error: Diagnostic) -> Operand {
        if self.program.errors.len() <= MAX_ERRORS {
            self.program.errors.push(error);
        }
        self.broken()
    }

    fn fault(&mut self, fault: Fault, span: Span) -> Operand {
        match fault.at(span, self.text) {
            Some(error) => self.error(error),
            None => self.broken(),
        }
    }

    fn broken(&mut self) -> Operand {
        self.is_broken = true;
        Operand { register: self.reserve(1), declared: ANY }
    }
}
