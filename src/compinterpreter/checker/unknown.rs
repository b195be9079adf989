//! Explains the names that nothing declares.

use super::Checker;
use crate::compinterpreter::rules::builtins::Builtin;
use crate::compinterpreter::syntax::scanner::MAX_ERRORS;
use crate::compinterpreter::syntax::tree::{Action, Call, Change, Statement};
use crate::diagnostic::fix::{Synonyms, nearest, ours_for};
use crate::diagnostic::{Code, Diagnostic, text};
use crate::source::Span;

const VALUES: &Synonyms =
    &[("true", "verdadero ture treu"), ("false", "falso flase fasle"), ("null", "nulo none nil")];
const FUNCTIONS: &Synonyms = &[
    ("echo", "print println printf puts imprimir escribir mostrar ehco"),
    ("len", "length size strlen longitud"),
    ("toString", "str"),
    ("upper", "toUpper toUpperCase"),
    ("lower", "toLower toLowerCase"),
    ("truncate", "trunc"),
];
/// Students also give these names to functions of their own, so they get no fix.
const LIKELY_FUNCTIONS: &Synonyms =
    &[("average", "avg promedio"), ("sum", "suma"), ("round", "redondear")];

impl Checker<'_> {
    /// An unknown name is reported once in a function, at its first use. If that error has a fix,
    /// the fix replaces the other uses too.
    fn unknown_name(&mut self, name: Span, code: Code, explain: impl FnOnce(&Self) -> Diagnostic) {
        self.is_broken = true;
        let key = (self.key(name), code);
        let Some(&position) = self.unknown.get(&key) else {
            self.unknown.insert(key, self.errors.len());
            if self.errors.len() <= MAX_ERRORS {
                let error = explain(self);
                self.errors.push(error);
            }
            return;
        };
        let Some(error) = self.errors.get_mut(position) else { return };
        error.replace_also(name);
        // An `ejecutar` is checked after the global statements, but may stand above them.
        if name.start < error.offset() {
            error.span = Some(name);
        }
    }

    pub(super) fn unknown_variable(&mut self, name: Span) {
        self.unknown_name(name, Code::UndeclaredVariable, |checker| checker.explain_variable(name));
    }

    fn explain_variable(&self, name: Span) -> Diagnostic {
        let shown = self.shown(name);
        let key = self.key(name);
        if let Some(later) = self.declared_later(name) {
            let message = text!(
                "the variable `{shown}` is declared later",
                "la variable `{shown}` se declara más adelante"
            );
            let help = text!(
                "global statements run from the top; move its declaration up",
                "las sentencias globales se ejecutan en orden; suba su declaración"
            );
            return Diagnostic::error(Code::UndeclaredVariable, name, message)
                .related(later, text!("declared here", "se declara aquí"))
                .help(help);
        }
        let error = self.undeclared(name);
        if let Some(meant) = nearest(&key, self.names_in_sight()) {
            return error.did_you_mean(meant);
        }
        if let Some(meant) = ours_for(&key, VALUES) {
            return error.did_you_mean(meant).replace_with(meant);
        }
        match nearest(&key, ["true", "false"]) {
            Some(meant) => error.did_you_mean(meant),
            None => error.help(text!(
                "declare it first: `let {shown}: …;`",
                "declárela antes: `let {shown}: …;`"
            )),
        }
    }

    fn undeclared(&self, name: Span) -> Diagnostic {
        let shown = self.shown(name);
        let message = text!(
            "the variable `{shown}` is not declared",
            "la variable `{shown}` no está declarada"
        );
        Diagnostic::error(Code::UndeclaredVariable, name, message)
    }

    /// Where a name that is `used` in a global statement is declared further down.
    fn declared_later(&self, used: Span) -> Option<Span> {
        // These two limits keep a huge program's errors quick.
        const MAX_STATEMENTS: usize = 1000;
        const MAX_NAMES: usize = 5000;
        if self.function.is_some() {
            return None;
        }
        let key = self.key(used);
        let next = self.global_statements.partition_point(|it| it.span.start < used.start);
        let later = self.global_statements[next..].iter().take(MAX_STATEMENTS);
        let names = later.flat_map(|statement| match &statement.action {
            Action::Declare(declaration) => declaration.names.as_slice(),
            _ => &[],
        });
        names.copied().take(MAX_NAMES).find(|name| self.key(*name) == key)
    }

    /// `for (i = 0; …)` with no `i`.
    pub(super) fn check_counter(&mut self, start: &Statement) {
        let Action::Assign(target, Change::To(_)) = &start.action else { return };
        if !target.indexes.is_empty() || self.find(target.name).is_some() {
            return;
        }
        self.unknown_name(target.name, Code::UndeclaredVariable, |checker| {
            let shown = checker.shown(target.name);
            checker.undeclared(target.name).help(text!(
                "declare it here with its type, for example `for (let {shown}: int = …`",
                "declárela aquí con su tipo, por ejemplo `for (let {shown}: int = …`"
            ))
        });
    }

    pub(super) fn unknown_function(&mut self, call: &Call) {
        let name = call.name;
        if self.is_in_unreadable_header(name) {
            self.is_broken = true;
            return;
        }
        self.unknown_name(name, Code::CiUnknownFunction, |checker| checker.explain_function(name));
    }

    /// The error in `function int factn: int)` already explains why there is no `fact`.
    fn is_in_unreadable_header(&self, name: Span) -> bool {
        // The limit keeps a huge program's errors quick.
        const MAX_FUNCTIONS: usize = 100;
        let key = self.key(name);
        self.callees.len() <= MAX_FUNCTIONS
            && self
                .callees
                .iter()
                .any(|(other, it)| it.function.body.is_none() && other.starts_with(&key))
    }

    fn explain_function(&self, name: Span) -> Diagnostic {
        let shown = self.shown(name);
        let key = self.key(name);
        let message = text!("there is no function `{shown}`", "no existe la función `{shown}`");
        let error = Diagnostic::error(Code::CiUnknownFunction, name, message);
        let own = self.callees.values().map(|callee| callee.function.name.of(self.text));
        if let Some(meant) = nearest(&key, own) {
            return error.did_you_mean(meant);
        }
        if let Some(meant) = ours_for(&key, FUNCTIONS) {
            return error.did_you_mean(meant).replace_with(meant);
        }
        let built_in = nearest(&key, Builtin::names().chain(["echo", "return"]));
        match built_in.or_else(|| ours_for(&key, LIKELY_FUNCTIONS)) {
            Some(meant) => error.did_you_mean(meant),
            None => error,
        }
    }
}
