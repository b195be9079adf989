//! Finds the errors that need no run, and turns each function into steps for the evaluator.

use std::collections::HashMap;

use super::evaluator::{Routine, Step};
use super::syntax::{Expression, Function, Statement};
use crate::diagnostic::fix::nearest;
use crate::diagnostic::{Diagnostic, Diagnostics, Severity, Text, text};
use crate::source::{Span, excerpt};

struct Checker<'a> {
    text: &'a str,
    functions: &'a [Function],
    by_name: HashMap<&'a str, usize>,
    errors: Diagnostics,
    /// The function being checked: its variables by name, and its steps so far.
    slots: HashMap<&'a str, usize>,
    routine: Routine,
}

pub(super) fn check(
    functions: &[Function],
    text: &str,
    has_syntax_errors: bool,
) -> (Vec<Routine>, Diagnostics) {
    let (by_name, errors, slots, routine) = Default::default();
    let mut checker = Checker { text, functions, by_name, errors, slots, routine };
    for (index, function) in functions.iter().enumerate() {
        let first = *checker.by_name.entry(function.name.of(text)).or_insert(index);
        if first != index {
            checker.repeated(function.name, functions[first].name);
        }
    }
    match checker.by_name.get("main") {
        None if has_syntax_errors => {}
        None => {
            let end = text.trim_end().len();
            let message = text!("the program has no `main`", "el programa no tiene `main`");
            let help = text!(
                "end it with `main() {{ return … }}`",
                "termínelo con `main() {{ return … }}`"
            );
            checker.error("R305", Span::new(end, end), message, help);
        }
        Some(&main) if functions[functions.len() - 1].name.of(text) != "main" => {
            let message =
                text!("`main` must be the last function", "`main` debe ser la última función");
            checker.error(
                "R305",
                functions[main].name,
                message,
                text!("move it to the end", "muévala al final"),
            );
        }
        Some(_) => {}
    }
    let routines: Vec<_> = functions.iter().map(|function| checker.function(function)).collect();
    checker.refuse_recursion(&routines);
    (routines, checker.errors)
}

impl<'a> Checker<'a> {
    fn function(&mut self, function: &Function) -> Routine {
        // A line that could not be read may have assigned a variable, or been the `return`.
        if function.is_damaged {
            return Routine::default();
        }
        self.slots = HashMap::new();
        for &parameter in &function.parameters {
            let slot = self.slot(parameter);
            if self.routine.variables[slot] != parameter {
                self.repeated(parameter, self.routine.variables[slot]);
            }
        }
        self.routine.parameters = function.parameters.len();
        let mut statements = function.statements.iter();
        let returned = statements.any(|statement| {
            let (Statement::Assign(_, value) | Statement::Return(_, value)) = statement;
            self.expression(value);
            let step = match statement {
                Statement::Assign(name, _) => Step::Store(self.slot(*name)),
                Statement::Return(..) => Step::Return,
            };
            self.routine.steps.push(step);
            matches!(statement, Statement::Return(..))
        });
        if !returned {
            let name = self.shown(function.name);
            let message = text!(
                "the function `{name}` has no `return`",
                "la función `{name}` no tiene `return`"
            );
            self.error(
                "R306",
                function.name,
                message,
                text!("end it with `return expression`", "termínela con `return expresión`"),
            );
        }
        if let Some(Statement::Assign(start, _) | Statement::Return(start, _)) = statements.next() {
            let message = text!(
                "this statement comes after the `return`",
                "esta sentencia está después del `return`"
            );
            let help = text!(
                "a function has one `return`, as its last statement",
                "una función tiene un solo `return`, que es su última sentencia"
            );
            self.error("R307", *start, message, help);
        }
        std::mem::take(&mut self.routine)
    }

    fn expression(&mut self, expression: &Expression) {
        let step = match expression {
            Expression::Number(digits) => {
                let value: f64 =
                    digits.of(self.text).parse().expect("the grammar allows only numbers");
                if value.is_infinite() {
                    let message =
                        text!("this number is too large", "este número es demasiado grande");
                    self.error(
                        "R101",
                        *digits,
                        message,
                        text!("the largest has 309 digits", "el mayor tiene 309 dígitos"),
                    );
                }
                Step::Number(value)
            }
            Expression::Variable(name) => {
                if !self.slots.contains_key(name.of(self.text)) {
                    let shown = self.shown(*name);
                    let message =
                        text!("unknown variable `{shown}`", "variable desconocida: `{shown}`");
                    let help = text!(
                        "assign to it first, in this same function",
                        "asígnele antes un valor, en esta misma función"
                    );
                    Self::unknown(
                        &mut self.errors,
                        self.text,
                        Diagnostic::error("R301", *name, message).help(help),
                        self.slots.keys().copied(),
                    );
                }
                Step::Load(self.slot(*name))
            }
            Expression::Negation(_, value) => {
                self.expression(value);
                Step::Negate
            }
            Expression::Chain(first, rest) => {
                self.expression(first);
                for (sign, operand) in rest {
                    self.expression(operand);
                    self.routine.steps.push(Step::Operate(sign.of(self.text).as_bytes()[0], *sign));
                }
                return;
            }
            Expression::Call(name, arguments) => {
                arguments.iter().for_each(|argument| self.expression(argument));
                let Some(callee) = self.callee(*name, arguments.len()) else { return };
                Step::Call(callee as u32, *name)
            }
        };
        self.routine.steps.push(step);
    }

    fn callee(&mut self, name: Span, given: usize) -> Option<usize> {
        let shown = self.shown(name);
        let Some(&index) = self.by_name.get(name.of(self.text)) else {
            let message = text!("unknown function `{shown}`", "función desconocida: `{shown}`");
            let help = text!("define it before `main`", "defínala antes de `main`");
            let others = self.by_name.keys().copied().filter(|known| *known != "main");
            Self::unknown(
                &mut self.errors,
                self.text,
                Diagnostic::error("R302", name, message).help(help),
                others,
            );
            return None;
        };
        let (function, wanted) = (&self.functions[index], self.functions[index].parameters.len());
        if given != wanted && !function.is_damaged {
            let message = text!(
                "wrong number of arguments: `{shown}` takes {wanted} and gets {given}",
                "cantidad de argumentos incorrecta: `{shown}` lleva {wanted} y recibe {given}"
            );
            self.errors.push(
                Diagnostic::error("R303", name, message)
                    .related(function.name, text!("defined here", "se define aquí")),
            );
        }
        Some(index)
    }

    /// Reports each call that closes a cycle, by a depth-first search with a stack of its own.
    fn refuse_recursion(&mut self, routines: &[Routine]) {
        let (mut is_seen, mut is_on_path) =
            (vec![false; routines.len()], vec![false; routines.len()]);
        let mut is_reported = vec![false; routines.len()];
        for root in 0..routines.len() {
            let mut path = Vec::new();
            let mut entering = Some(root);
            loop {
                if let Some(index) = entering.take().filter(|&index| !is_seen[index]) {
                    (is_seen[index], is_on_path[index]) = (true, true);
                    path.push((index, routines[index].steps.iter()));
                }
                let Some((index, steps)) = path.last_mut() else { break };
                match steps.next() {
                    Some(&Step::Call(callee, name)) if is_on_path[callee as usize] => {
                        if !std::mem::replace(&mut is_reported[*index], true) {
                            self.recursion(name);
                        }
                    }
                    Some(&Step::Call(callee, _)) => entering = Some(callee as usize),
                    Some(_) => {}
                    None => {
                        is_on_path[*index] = false;
                        path.pop();
                    }
                }
            }
        }
    }

    fn recursion(&mut self, name: Span) {
        let shown = self.shown(name);
        let message =
            text!("this call of `{shown}` is recursive", "esta llamada a `{shown}` es recursiva");
        let help = text!(
            "Micro-Ruby has no conditional, so recursion could never end",
            "Micro-Ruby no tiene condicional, así que la recursión no terminaría nunca"
        );
        self.error("R308", name, message, help);
    }

    /// The first mention of a name gives it a slot.
    fn slot(&mut self, name: Span) -> usize {
        *self.slots.entry(name.of(self.text)).or_insert_with(|| {
            self.routine.variables.push(name);
            self.routine.variables.len() - 1
        })
    }

    fn repeated(&mut self, name: Span, first: Span) {
        let shown = self.shown(name);
        let error = Diagnostic::error(
            "R304",
            name,
            text!("the name `{shown}` is repeated", "el nombre `{shown}` está repetido"),
        );
        self.errors.push(
            error
                .related(first, text!("first used here", "primera aparición"))
                .help(text!("rename one of them", "cambie uno de los dos")),
        );
    }

    /// Suggests the nearest of the names that are `known`.
    fn unknown(
        errors: &mut Diagnostics,
        text: &str,
        error: Diagnostic,
        known: impl Iterator<Item = &'a str>,
    ) {
        let name = error.span.unwrap_or_default();
        let meant =
            (!errors.is_full(Severity::Error)).then(|| nearest(name.of(text), known)).flatten();
        errors.push(meant.into_iter().fold(error, |error, meant| error.did_you_mean(name, meant)));
    }

    fn shown(&self, name: Span) -> String {
        excerpt(name.of(self.text))
    }

    fn error(&mut self, code: &'static str, span: Span, message: Text, help: Text) {
        self.errors.push(Diagnostic::error(code, span, message).help(help));
    }
}
