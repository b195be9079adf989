//! Finds the declaration that each name of a variable stands for.

use std::collections::HashMap;

use super::Checker;
use crate::compinterpreter::checked::{Expression, Form, SymbolId, SymbolKind, Variable};
use crate::compinterpreter::rules::types::Type;
use crate::diagnostic::{Code, Diagnostic, text};
use crate::source::{Span, excerpt};

/// A program may have very many names, and a suggestion is not worth looking at more than these.
const MAX_NAMES_FOR_SUGGESTIONS: usize = 10_000;

#[derive(Clone, Copy)]
pub(super) struct Binding {
    symbol: SymbolId,
    declared: Type,
    is_constant: bool,
    /// How many blocks were open at its declaration.
    depth: usize,
    /// Whether it is a global that is declared after a function may have run.
    is_late_global: bool,
}

#[derive(Default)]
pub(super) struct Scopes {
    /// For each name in lower case, its declarations in sight, the innermost last.
    visible: HashMap<String, Vec<Binding>>,
    /// The names that each open block has declared.
    blocks: Vec<Vec<String>>,
}

impl Scopes {
    pub(super) fn open(&mut self) {
        self.blocks.push(Vec::new());
    }

    pub(super) fn close(&mut self) {
        for name in self.blocks.pop().unwrap_or_default() {
            if let Some(bindings) = self.visible.get_mut(&name) {
                bindings.pop();
            }
        }
    }

    pub(super) fn is_global(&self) -> bool {
        self.blocks.is_empty()
    }
}

impl Checker<'_> {
    /// Names ignore letter case.
    pub(super) fn key(&self, name: Span) -> String {
        name.of(self.text).to_lowercase()
    }

    /// The name as a message quotes it.
    pub(super) fn shown(&self, name: Span) -> String {
        excerpt(name.of(self.text))
    }

    pub(super) fn names_in_sight(&self) -> impl Iterator<Item = &str> {
        let names = self.scopes.visible.values().take(MAX_NAMES_FOR_SUGGESTIONS);
        let innermost = names.filter_map(|bindings| bindings.last());
        innermost.map(|binding| self.symbols[binding.symbol as usize].name.of(self.text))
    }

    pub(super) fn find(&self, name: Span) -> Option<Binding> {
        self.scopes.visible.get(&self.key(name))?.last().copied()
    }

    /// Declares a name in the innermost scope. A second declaration is an error, and gives `None`.
    pub(super) fn declare(
        &mut self,
        name: Span,
        kind: SymbolKind,
        declared: Type,
    ) -> Option<SymbolId> {
        let depth = self.scopes.blocks.len();
        if let Some(first) = self.find(name)
            && first.depth == depth
        {
            self.declared_twice(name, self.symbols[first.symbol as usize].name);
            return None;
        }
        let binding = Binding {
            symbol: self.add_symbol(name, kind, Some(declared)),
            declared,
            is_constant: kind == SymbolKind::Constant,
            depth,
            is_late_global: self.scopes.is_global() && !self.called.is_empty(),
        };
        let key = self.key(name);
        if let Some(block) = self.scopes.blocks.last_mut() {
            block.push(key.clone());
        }
        self.scopes.visible.entry(key).or_default().push(binding);
        Some(binding.symbol)
    }

    pub(super) fn declared_twice(&mut self, name: Span, first: Span) {
        let shown = self.shown(name);
        let message = text!(
            "`{shown}` is already declared in this scope",
            "`{shown}` ya se declaró en este ámbito"
        );
        let help = text!(
            "the first one stays; names ignore letter case",
            "se conserva la primera; los nombres no distinguen mayúsculas"
        );
        let error = Diagnostic::error(Code::DeclaredTwice, name, message)
            .related(first, text!("first declared here", "primera declaración"));
        self.error(error.help(help));
    }

    pub(super) fn variable(&mut self, name: Span) -> Expression {
        let Some(binding) = self.find(name) else {
            self.unknown_variable(name);
            return self.broken();
        };
        // The global statements see only what is declared above them, but a function sees it all.
        let may_be_early = binding.is_late_global && self.function.is_some();
        let variable = Variable { symbol: binding.symbol, span: name, may_be_early };
        Expression::new(Form::Variable(variable), binding.declared, name)
    }

    /// For a name whose value or cells are about to change.
    pub(super) fn refuse_constant(&mut self, name: Span) {
        if self.find(name).is_some_and(|binding| binding.is_constant) {
            let shown = self.shown(name);
            let message = text!(
                "`{shown}` is a constant and cannot change",
                "`{shown}` es una constante y no puede cambiar"
            );
            let help = text!("declare it with `let`", "declárela con `let`");
            self.error(Diagnostic::error(Code::ChangedConstant, name, message).help(help));
        }
    }
}
