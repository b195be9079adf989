//! Resolves each name to a register or a global before the run.

use std::collections::HashMap;

use super::{Compiler, Operand};
use crate::compinterpreter::bytecode::{Home, Op, Register, SymbolKind};
use crate::compinterpreter::rules::types::Type;
use crate::diagnostic::{Diagnostic, text};
use crate::source::{Span, excerpt};

#[derive(Clone, Copy)]
pub(super) struct Variable {
    pub home: Home,
    pub declared: Type,
    is_constant: bool,
    symbol: u32,
    depth: usize,
}

#[derive(Default)]
pub(super) struct Scopes {
    /// For each name in lower case, its declarations in sight, the innermost last.
    visible: HashMap<String, Vec<Variable>>,
    /// The names that each open block has declared.
    blocks: Vec<Vec<String>>,
}

impl Compiler<'_> {
    /// Names ignore letter case.
    pub(super) fn key(&self, name: Span) -> String {
        name.of(self.text).to_lowercase()
    }

    pub(super) fn shown(&self, name: Span) -> String {
        excerpt(name.of(self.text))
    }

    pub(super) fn scoped(&mut self, inside: impl FnOnce(&mut Self)) {
        let variables = self.variables;
        self.scopes.blocks.push(Vec::new());
        inside(self);
        for name in self.scopes.blocks.pop().unwrap_or_default() {
            self.scopes.visible.get_mut(&name).map(Vec::pop);
        }
        (self.variables, self.next_register) = (variables, variables);
    }

    pub(super) fn names_in_sight(&self) -> impl Iterator<Item = &str> {
        let innermost = self
            .scopes
            .visible
            .values()
            .take(10_000)
            .filter_map(|declarations| declarations.last());
        innermost.map(|variable| self.program.symbols[variable.symbol as usize].name.of(self.text))
    }

    /// Whether a variable declared here outlives its statement's routine.
    pub(super) fn is_global_scope(&self) -> bool {
        self.scopes.blocks.is_empty()
    }

    pub(super) fn find(&self, name: Span) -> Option<Variable> {
        self.scopes.visible.get(&self.key(name))?.last().copied()
    }

    pub(super) fn is_declared_here(&self, name: Span) -> bool {
        self.find(name).is_some_and(|first| first.depth == self.scopes.blocks.len())
    }

    /// Declares a name for the value that `home` already holds. A second declaration keeps the first.
    pub(super) fn declare(&mut self, name: Span, kind: SymbolKind, declared: Type, home: Home) {
        if let Some(first) = self.find(name).filter(|_| self.is_declared_here(name)) {
            return self.declared_twice(name, self.program.symbols[first.symbol as usize].name);
        }
        let (symbol, key) = (self.add_symbol(name, kind, Some(declared)), self.key(name));
        let variable = Variable {
            home,
            declared,
            is_constant: kind == SymbolKind::Constant,
            symbol,
            depth: self.scopes.blocks.len(),
        };
        if let Some(block) = self.scopes.blocks.last_mut() {
            block.push(key.clone());
        }
        self.scopes.visible.entry(key).or_default().push(variable);
        self.record(variable, name);
    }

    pub(super) fn declared_twice(&mut self, name: Span, first: Span) {
        let shown = self.shown(name);
        let message = text!(
            "`{shown}` is already declared in this scope",
            "`{shown}` ya se declaró en este ámbito"
        );
        let error = Diagnostic::error("C302", name, message)
            .related(first, text!("first declared here", "primera declaración"));
        self.error(error.help(text!(
            "the first one stays; names ignore letter case",
            "se conserva la primera; los nombres no distinguen mayúsculas"
        )));
    }

    pub(super) fn variable(&mut self, name: Span) -> Option<Variable> {
        self.find(name).or_else(|| {
            self.unknown_variable(name);
            None
        })
    }

    /// For a name whose value or cells are about to change.
    pub(super) fn refuse_constant(&mut self, name: Span) {
        if self.find(name).is_some_and(|variable| variable.is_constant) {
            let shown = self.shown(name);
            let message = text!(
                "`{shown}` is a constant and cannot change",
                "`{shown}` es una constante y no puede cambiar"
            );
            self.error(
                Diagnostic::error("C303", name, message)
                    .help(text!("declare it with `let`", "declárela con `let`")),
            );
        }
    }

    pub(super) fn load(
        &mut self,
        Variable { home, declared, .. }: Variable,
        span: Span,
    ) -> Operand {
        match home {
            Home::Register(register) => Operand { register, declared },
            Home::Global(global) => self.produce(declared, span, |to| Op::GetGlobal { to, global }),
        }
    }

    pub(super) fn store(&mut self, home: Home, from: Register, span: Span) {
        self.latest_writes.insert(home, self.program.code.len());
        match home {
            Home::Register(to) => self.move_to(to, from, span),
            Home::Global(global) => self.emit(Op::SetGlobal { global, from }, span),
        }
    }

    /// Follows each change of a variable, if the symbol table is wanted.
    pub(super) fn record(&mut self, variable: Variable, span: Span) {
        if self.settings.records_symbols {
            let first = self.next_register;
            let from = self.load(variable, span).register;
            self.emit(Op::Record { symbol: variable.symbol, from }, span);
            self.next_register = first;
        }
    }
}
