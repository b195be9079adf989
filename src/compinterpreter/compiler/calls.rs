//! Calls of functions, methods and built-ins.

use std::collections::{BTreeSet, HashMap};

use super::{Compiler, Operand};
use crate::compinterpreter::bytecode::{Op, SymbolKind};
use crate::compinterpreter::rules::builtins::Builtin;
use crate::compinterpreter::rules::fault::Fault;
use crate::compinterpreter::rules::types::ANY;
use crate::compinterpreter::syntax::tree::{Argument, Call, Expression, Form, Function};
use crate::diagnostic::{Diagnostic, Text, text};
use crate::source::Span;

pub(super) struct Callee<'a> {
    index: u32,
    pub function: &'a Function,
    /// Each parameter's position, by its name in lower case.
    positions: HashMap<String, usize>,
    /// The positions of those with no default.
    required: Vec<usize>,
}

impl<'a> Compiler<'a> {
    pub(super) fn declare_function(&mut self, function: &'a Function, index: u32) {
        if let Some(first) = self.functions.get(&self.key(function.name)) {
            return self.declared_twice(function.name, first.function.name);
        }
        let positions = function
            .parameters
            .iter()
            .enumerate()
            .rev()
            .map(|(at, parameter)| (self.key(parameter.name), at));
        let required =
            (0..function.parameters.len()).filter(|&at| function.parameters[at].default.is_none());
        let callee = Callee {
            index,
            function,
            positions: positions.collect(),
            required: required.collect(),
        };
        self.functions.insert(self.key(function.name), callee);
        self.add_symbol(function.name, SymbolKind::Function, function.returns);
    }

    pub(super) fn call_for_value(&mut self, call: &'a Call) -> Operand {
        self.call(call).unwrap_or_else(|| {
            let name = self.shown(call.name);
            let message = text!(
                "`{name}` is a method and gives no value",
                "`{name}` es un método y no devuelve ningún valor"
            );
            let help =
                text!("call it as a statement of its own", "llámelo en una sentencia aparte");
            self.error(Diagnostic::error("C306", call.name, message).help(help))
        })
    }

    pub(super) fn execute(&mut self, call: &'a Call) {
        let is_reverse = Builtin::named(call.name.of(self.text)) == Some(Builtin::Reverse);
        if self.call(call).is_some() && !self.is_broken && !is_reverse {
            let name = self.shown(call.name);
            let message = text!(
                "`ejecutar` takes a method, and `{name}` returns a value",
                "`ejecutar` recibe un método, y `{name}` devuelve un valor"
            );
            let help = text!("call it from a `function void`", "llámela desde una `function void`");
            self.error(Diagnostic::error("C307", call.name, message).help(help));
        }
    }

    /// `None` for a method. A program's own function hides a built-in of the same name.
    pub(super) fn call(&mut self, call: &'a Call) -> Option<Operand> {
        match self.functions.get(&self.key(call.name)) {
            Some(callee) if !callee.function.is_spoiled => {
                return self.call_function(callee.index, callee.function, call);
            }
            Some(_) => {}
            None if let Some(builtin) = Builtin::named(call.name.of(self.text)) => {
                return Some(self.call_builtin(builtin, call));
            }
            None => self.unknown_function(call),
        }
        for argument in &call.arguments {
            self.value(&argument.value);
        }
        Some(self.broken())
    }

    /// The work follows the arguments written, however many parameters there are.
    fn call_function(
        &mut self,
        index: u32,
        function: &'a Function,
        call: &'a Call,
    ) -> Option<Operand> {
        let window = self.reserve(function.parameters.len() as u32);
        let mut given = BTreeSet::new();
        let (mut are_in_order, mut all_match) = (true, true);
        for (number, argument) in call.arguments.iter().enumerate() {
            are_in_order &= argument.name.is_none();
            match self.parameter_for(argument, are_in_order.then_some(number), call, &given) {
                Ok(at) => {
                    given.insert(at);
                    self.value_into(
                        window + at as u32,
                        &argument.value,
                        function.parameters[at].declared,
                    );
                }
                Err(message) if std::mem::take(&mut all_match) => {
                    self.bad_arguments(
                        message,
                        argument.name.unwrap_or(argument.value.span),
                        function,
                    );
                }
                Err(_) => {}
            }
        }
        let required = &self.functions[&self.key(call.name)].required;
        if let Some(&at) = required.iter().find(|at| !given.contains(at)).filter(|_| all_match) {
            let (name, missing) = (self.shown(call.name), self.shown(function.parameters[at].name));
            let message = text!(
                "the call of `{name}` lacks the argument `{missing}`",
                "a la llamada a `{name}` le falta el argumento `{missing}`"
            );
            self.bad_arguments(message, call.name, function);
        }
        let mut first = window;
        for end in given.into_iter().chain([function.parameters.len()]).map(|at| window + at as u32)
        {
            if first < end {
                self.emit(Op::Omit { first, count: end - first }, call.name);
            }
            first = end + 1;
        }
        self.latest_call = self.program.code.len();
        let result = self.reduce(window, function.returns.unwrap_or(ANY), call.name, |window| {
            Op::Call { function: index, window }
        });
        function.returns.map(|_| result)
    }

    fn parameter_for(
        &self,
        argument: &Argument,
        position: Option<usize>,
        call: &Call,
        given: &BTreeSet<usize>,
    ) -> Result<usize, Text> {
        let Callee { function, positions, .. } = &self.functions[&self.key(call.name)];
        let callee = self.shown(call.name);
        let Some(name) = argument.name else {
            return match position {
                Some(at) if at < function.parameters.len() => Ok(at),
                Some(_) => Err(text!(
                    "too many arguments for `{callee}`",
                    "demasiados argumentos para `{callee}`"
                )),
                None => Err(text!(
                    "an argument with no name cannot follow a named one",
                    "un argumento sin nombre no puede seguir a uno con nombre"
                )),
            };
        };
        let shown = self.shown(name);
        match positions.get(&self.key(name)) {
            Some(&at) if !given.contains(&at) => Ok(at),
            Some(_) => Err(text!(
                "the argument `{shown}` is given twice",
                "el argumento `{shown}` aparece dos veces"
            )),
            None => Err(text!(
                "`{callee}` has no parameter `{shown}`",
                "`{callee}` no tiene el parámetro `{shown}`"
            )),
        }
    }

    fn bad_arguments(&mut self, message: Text, span: Span, function: &Function) {
        self.error(
            Diagnostic::error("C305", span, message)
                .related(function.name, text!("declared here", "se declara aquí")),
        );
    }

    fn call_builtin(&mut self, builtin: Builtin, call: &'a Call) -> Operand {
        let [Argument { name: None, value }] = &call.arguments[..] else {
            let name = builtin.name();
            let message = text!(
                "`{name}` takes one argument, with no name: {wanted}",
                "`{name}` recibe un solo argumento, sin nombre: {wanted}";
                wanted = builtin.wants()
            );
            return self.error(Diagnostic::error("C305", call.name, message));
        };
        if let Some(name) = root_variable(value).filter(|_| builtin == Builtin::Reverse) {
            self.refuse_constant(name);
        }
        let first = self.next_register;
        let Operand { register: from, declared } = self.value(value);
        match builtin.result(declared) {
            Some(result) => {
                self.reduce(first, result, value.span, |to| Op::Builtin { builtin, to, from })
            }
            None => self.fault(Fault::Argument(builtin, declared), value.span),
        }
    }
}

/// The `v` of `v` or `v[…]`.
fn root_variable(expression: &Expression) -> Option<Span> {
    match &expression.form {
        Form::Variable => Some(expression.span),
        Form::Index(vector, _) => root_variable(vector),
        _ => None,
    }
}
