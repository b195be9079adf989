//! Finds the errors that need no run, and turns each function into steps for the evaluator.

use std::collections::HashMap;

use super::evaluator::{Frame, Operator, Routine, Step};
use super::syntax::{Expression, Function, Statement};
use crate::diagnostic::fix::nearest;
use crate::diagnostic::{Code, Diagnostic, Diagnostics, Severity, Text, text};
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

/// How far the search for recursion has got with a function.
#[derive(Clone, Copy, PartialEq)]
enum Search {
    NotStarted,
    InProgress,
    Finished,
}

pub(super) fn check(
    functions: &[Function],
    text: &str,
    has_syntax_errors: bool,
) -> (Vec<Routine>, Diagnostics) {
    let mut checker = Checker {
        text,
        functions,
        by_name: HashMap::new(),
        errors: Diagnostics::default(),
        slots: HashMap::new(),
        routine: Routine::default(),
    };
    for (index, function) in functions.iter().enumerate() {
        let first = *checker.by_name.entry(function.name.of(text)).or_insert(index);
        if first != index && !function.name.range().is_empty() {
            checker.repeated(function.name, functions[first].name);
        }
    }
    checker.check_main(has_syntax_errors);
    let routines: Vec<_> = functions.iter().map(|function| checker.function(function)).collect();
    checker.refuse_recursion(&routines);
    (routines, checker.errors)
}

impl Checker<'_> {
    fn check_main(&mut self, has_syntax_errors: bool) {
        // A faulty header may have no name.
        let mut names = self.functions.iter().map(|function| function.name);
        let last = names.rfind(|name| !name.range().is_empty());
        let last_name = last.map_or("", |name| name.of(self.text));
        if last_name == "main" {
            return;
        }
        if let Some(&main) = self.by_name.get("main") {
            let message =
                text!("`main` must be the last function", "`main` debe ser la última función");
            let help = text!("move it to the end", "muévala al final");
            return self.error(
                Code::MainMissingOrNotLast,
                self.functions[main].name,
                message,
                help,
            );
        }
        let message = text!("the program has no `main`", "el programa no tiene `main`");
        if last_name.eq_ignore_ascii_case("main") {
            let help = text!("write `main` in lower case", "escriba `main` en minúsculas");
            let error = Diagnostic::error(Code::MainMissingOrNotLast, last, message);
            self.errors.push(error.help(help).replace_with("main"));
        } else if !has_syntax_errors {
            let end = self.text.trim_end().len();
            let help = text!(
                "end it with `main() {{ return … }}`",
                "termínelo con `main() {{ return … }}`"
            );
            self.error(Code::MainMissingOrNotLast, Span::new(end, end), message, help);
        }
    }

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
        self.body(function);
        std::mem::take(&mut self.routine)
    }

    fn body(&mut self, function: &Function) {
        for (index, statement) in function.statements.iter().enumerate() {
            match statement {
                Statement::Assign(name, value) => {
                    self.expression(value);
                    let slot = self.slot(*name);
                    self.routine.steps.push(Step::Store(slot));
                }
                Statement::Return(_, value) => {
                    self.expression(value);
                    self.routine.steps.push(Step::Return);
                    if let Some(next) = function.statements.get(index + 1) {
                        self.statement_after_return(next);
                    }
                    return;
                }
            }
        }
        let name = self.shown(function.name);
        let message =
            text!("the function `{name}` has no `return`", "la función `{name}` no tiene `return`");
        let help = text!("end it with `return expression`", "termínela con `return expresión`");
        self.error(Code::MissingReturn, function.name, message, help);
    }

    fn statement_after_return(&mut self, statement: &Statement) {
        let message = text!(
            "this statement comes after the `return`",
            "esta sentencia está después del `return`"
        );
        let help = text!(
            "a function has one `return`, as its last statement",
            "una función tiene un solo `return`, que es su última sentencia"
        );
        self.error(Code::StatementAfterReturn, statement.start(), message, help);
    }

    fn expression(&mut self, expression: &Expression) {
        match expression {
            Expression::Number(digits) => self.number(*digits),
            Expression::Variable(name) => self.variable(*name),
            Expression::Negation(_, value) => {
                self.expression(value);
                self.routine.steps.push(Step::Negate);
            }
            Expression::Chain(first, rest) => {
                self.expression(first);
                for (sign, operand) in rest {
                    self.expression(operand);
                    self.operator(*sign);
                }
            }
            Expression::Call(name, arguments) => {
                for argument in arguments {
                    self.expression(argument);
                }
                self.call(*name, arguments.len());
            }
        }
    }

    fn operator(&mut self, sign: Span) {
        let operator = match sign.of(self.text) {
            "+" => Operator::Add,
            "-" => Operator::Subtract,
            "*" => Operator::Multiply,
            "/" => Operator::Divide,
            other => unreachable!("the grammar has no operator `{other}`"),
        };
        self.routine.steps.push(Step::Operate(operator, sign));
    }

    fn number(&mut self, digits: Span) {
        let value: f64 = digits.of(self.text).parse().expect("the grammar allows only numbers");
        if value.is_infinite() {
            let message = text!("this number is too large", "este número es demasiado grande");
            let help = text!("the largest has 309 digits", "el mayor tiene 309 dígitos");
            self.error(Code::NumberTooLarge, digits, message, help);
        }
        self.routine.steps.push(Step::Number(value));
    }

    fn variable(&mut self, name: Span) {
        if !self.slots.contains_key(name.of(self.text)) {
            let shown = self.shown(name);
            let message = text!("unknown variable `{shown}`", "variable desconocida: `{shown}`");
            let error = Diagnostic::error(Code::UnknownVariable, name, message).help(text!(
                "assign to it first, in this same function",
                "asígnele antes un valor, en esta misma función"
            ));
            let known = self.routine.variables.iter().map(|variable| variable.of(self.text));
            self.errors.push(self.with_nearest(error, name, known));
        }
        let slot = self.slot(name);
        self.routine.steps.push(Step::Load(slot));
    }

    fn call(&mut self, name: Span, given: usize) {
        let Some(&index) = self.by_name.get(name.of(self.text)) else {
            let shown = self.shown(name);
            let message = text!("unknown function `{shown}`", "función desconocida: `{shown}`");
            let error = Diagnostic::error(Code::RubyUnknownFunction, name, message)
                .help(text!("define it before `main`", "defínala antes de `main`"));
            let names = self.functions.iter().map(|function| function.name.of(self.text));
            let others = names.filter(|known| *known != "main");
            self.errors.push(self.with_nearest(error, name, others));
            return;
        };
        let function = &self.functions[index];
        let wanted = function.parameters.len();
        if given != wanted && !function.is_damaged {
            let shown = self.shown(name);
            let message = text!(
                "wrong number of arguments: `{shown}` takes {wanted} and gets {given}",
                "cantidad de argumentos incorrecta: `{shown}` lleva {wanted} y recibe {given}"
            );
            let error = Diagnostic::error(Code::WrongArgumentCount, name, message);
            self.errors.push(error.related(function.name, text!("defined here", "se define aquí")));
        }
        self.routine.steps.push(Step::Call(index as u32, name));
    }

    /// Reports the first call in each function that closes a cycle. The search is depth-first, with
    /// a stack of its own, since a chain of calls may be very long.
    fn refuse_recursion(&mut self, routines: &[Routine]) {
        let mut search = vec![Search::NotStarted; routines.len()];
        let mut is_reported = vec![false; routines.len()];
        for root in 0..routines.len() {
            if search[root] != Search::NotStarted {
                continue;
            }
            search[root] = Search::InProgress;
            let mut path = vec![Frame::new(routines, root)];
            while let Some(frame) = path.last_mut() {
                let caller = frame.function;
                let Some(step) = frame.steps.next() else {
                    search[caller] = Search::Finished;
                    path.pop();
                    continue;
                };
                let &Step::Call(callee, name) = step else { continue };
                let callee = callee as usize;
                if search[callee] == Search::NotStarted {
                    search[callee] = Search::InProgress;
                    path.push(Frame::new(routines, callee));
                } else if search[callee] == Search::InProgress && !is_reported[caller] {
                    is_reported[caller] = true;
                    self.recursion(name);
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
        self.error(Code::Recursion, name, message, help);
    }

    /// The first mention of a name gives it a slot.
    fn slot(&mut self, name: Span) -> usize {
        let next_slot = self.routine.variables.len();
        let slot = *self.slots.entry(name.of(self.text)).or_insert(next_slot);
        if slot == next_slot {
            self.routine.variables.push(name);
        }
        slot
    }

    fn repeated(&mut self, name: Span, first: Span) {
        let shown = self.shown(name);
        let message = text!("the name `{shown}` is repeated", "el nombre `{shown}` está repetido");
        let error = Diagnostic::error(Code::RepeatedName, name, message)
            .related(first, text!("first used here", "primera aparición"))
            .help(text!("rename one of them", "cambie uno de los dos"));
        self.errors.push(error);
    }

    /// Adds a "did you mean" for the nearest of the `known` names. The search is slow, so it is
    /// skipped for an error that will not be shown.
    fn with_nearest<'k>(
        &self,
        error: Diagnostic,
        name: Span,
        known: impl Iterator<Item = &'k str>,
    ) -> Diagnostic {
        if self.errors.is_full(Severity::Error) {
            return error;
        }
        match nearest(name.of(self.text), known) {
            Some(meant) => error.did_you_mean(meant),
            None => error,
        }
    }

    fn shown(&self, name: Span) -> String {
        excerpt(name.of(self.text))
    }

    fn error(&mut self, code: Code, span: Span, message: Text, help: Text) {
        self.errors.push(Diagnostic::error(code, span, message).help(help));
    }
}
