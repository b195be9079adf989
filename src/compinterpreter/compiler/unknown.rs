//! Names that nothing declares, and values in the wrong quotes.

use super::Compiler;
use crate::compinterpreter::rules::builtins::Builtin;
use crate::compinterpreter::rules::types::{CHAR, STRING, Type};
use crate::compinterpreter::syntax::scanner::{MAX_ERRORS, unquoted};
use crate::compinterpreter::syntax::token::Kind;
use crate::compinterpreter::syntax::tree::{Action, Call, Change, Expression, Form, Statement};
use crate::diagnostic::fix::{nearest, ours_for};
use crate::diagnostic::{Diagnostic, Edit, text};
use crate::source::Span;

const VALUES: [(&str, &str); 3] =
    [("true", "verdadero"), ("false", "falso"), ("null", "nulo none nil")];
const FUNCTIONS: [(&str, &str); 9] = [
    ("echo", "print println printf puts imprimir escribir mostrar"),
    ("len", "length size strlen longitud"),
    ("toString", "str"),
    ("upper", "toUpper toUpperCase"),
    ("lower", "toLower toLowerCase"),
    ("truncate", "trunc"),
    ("average", "avg promedio"),
    ("sum", "suma"),
    ("round", "redondear"),
];

impl Compiler<'_> {
    /// Each is reported once in a function, and its fix then takes in the later uses.
    fn unknown_name(
        &mut self,
        name: Span,
        code: &'static str,
        explain: impl FnOnce(&Self) -> Diagnostic,
    ) {
        let (key, count) = ((self.key(name), code), self.program.errors.len());
        let Some(&number) = self.unknown.get(&key) else {
            self.unknown.insert(key, count);
            let error = (count <= MAX_ERRORS).then(|| explain(self));
            self.program.errors.extend(error);
            return self.is_broken = true;
        };
        if let Some(error) = self.program.errors.get_mut(number)
            && let [renaming, ..] = &error.fix[..]
            && Some(renaming.span) == error.span
            && !renaming.text.contains(' ')
        {
            let later = Edit::replace(name, &renaming.text);
            error.fix.insert(error.fix.partition_point(|edit| edit.span.start < name.start), later);
        }
        self.is_broken = true;
    }

    pub(super) fn unknown_variable(&mut self, name: Span) {
        self.unknown_name(name, "C301", |compiler| {
            let (shown, key) = (compiler.shown(name), compiler.key(name));
            if let Some(later) = compiler.declared_later(&key, name) {
                let message = text!(
                    "the variable `{shown}` is declared later",
                    "la variable `{shown}` se declara más adelante"
                );
                let help = text!(
                    "global statements run from the top; move its declaration up",
                    "las sentencias globales se ejecutan en orden; suba su declaración"
                );
                return Diagnostic::error("C301", name, message)
                    .related(later, text!("declared here", "se declara aquí"))
                    .help(help);
            }
            let error = compiler.undeclared(name);
            match ours_for(&key, &VALUES)
                .or_else(|| nearest(&key, compiler.names_in_sight().chain(["true", "false"])))
            {
                Some(meant) => error.did_you_mean(name, meant),
                None => error.help(text!(
                    "declare it first: `let {shown}: …;`",
                    "declárela antes: `let {shown}: …;`"
                )),
            }
        });
    }

    fn undeclared(&self, name: Span) -> Diagnostic {
        let shown = self.shown(name);
        Diagnostic::error(
            "C301",
            name,
            text!(
                "the variable `{shown}` is not declared",
                "la variable `{shown}` no está declarada"
            ),
        )
    }

    fn declared_later(&self, key: &str, used: Span) -> Option<Span> {
        let later = &self.globals
            [self.globals.partition_point(|statement| statement.span.start < used.start)..];
        let declared =
            later.iter().take(1000).filter(|_| self.function.is_none()).flat_map(|statement| {
                match &statement.action {
                    Action::Declare(declaration) => &declaration.names[..],
                    _ => &[],
                }
            });
        declared.copied().take(5000).find(|name| self.key(*name) == key)
    }

    /// `for (i = 0; …)` with no `i`.
    pub(super) fn check_counter(&mut self, start: &Statement) {
        if let Action::Assign(target, Change::To(value)) = &start.action
            && target.indexes.is_empty()
            && self.find(target.name).is_none()
            && !matches!(value.form, Form::Literal(Kind::Decimal | Kind::Character | Kind::String))
        {
            let name = target.name;
            self.unknown_name(name, "C301", |compiler| {
                compiler
                    .undeclared(name)
                    .write(name, &format!("let {}: int", name.of(compiler.text)))
            });
        }
    }

    pub(super) fn unknown_function(&mut self, call: &Call) {
        self.unknown_name(call.name, "C304", |compiler| {
            let (name, key) = (compiler.shown(call.name), compiler.key(call.name));
            let error = Diagnostic::error(
                "C304",
                call.name,
                text!("there is no function `{name}`", "no existe la función `{name}`"),
            );
            let functions =
                compiler.functions.values().map(|callee| callee.function.name.of(compiler.text));
            match nearest(&key, Builtin::names().chain(["echo"]).chain(functions))
                .or_else(|| ours_for(&key, &FUNCTIONS))
            {
                Some(meant @ "echo") if call.arguments.len() != 1 => {
                    Diagnostic { fix: Vec::new(), ..error.did_you_mean(call.name, meant) }
                }
                Some(meant) => error.did_you_mean(call.name, meant),
                None => error,
            }
        });
    }

    /// After an error about its type: offers `'a'` for `"a"`, or the reverse.
    pub(super) fn offer_other_quotes(&mut self, value: &Expression, wanted: Type) {
        let written = value.span.of(self.text);
        let is_one_character = || unquoted(written, drop).chars().count() == 1;
        let requoted = match (&value.form, wanted) {
            (Form::Literal(Kind::String), CHAR) if is_one_character() => {
                format!("'{}'", &written[1..written.len() - 1]).replace("'''", r"'\''")
            }
            (Form::Literal(Kind::Character), STRING) => {
                format!("\"{}\"", &written[1..written.len() - 1]).replace(r#"""""#, r#""\"""#)
            }
            _ => return,
        };
        if self.program.errors.len() <= MAX_ERRORS
            && let Some(error) = self.program.errors.pop()
        {
            self.program.errors.push(error.write(value.span, &requoted));
        }
    }
}
