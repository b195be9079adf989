//! Checks the calls of functions, methods and built-ins.

use std::collections::{HashMap, HashSet};

use super::Checker;
use crate::compinterpreter::checked::{Call, Expression, Form, SymbolKind, Unary};
use crate::compinterpreter::rules::builtins::Builtin;
use crate::compinterpreter::rules::fault::Fault;
use crate::compinterpreter::rules::types::ANY;
use crate::compinterpreter::syntax::tree as syntax;
use crate::diagnostic::{Code, Diagnostic, Text, text};
use crate::source::Span;

/// A function as its callers need it. With these tables, the time to check a call depends only on
/// its number of arguments, however many parameters the function has.
pub(super) struct Callee<'a> {
    index: u32,
    pub function: &'a syntax::Function,
    /// Each parameter's position, by its name in lower case.
    positions: HashMap<String, usize>,
    /// The positions of the parameters that have no default.
    required: Vec<usize>,
}

impl<'a> Checker<'a> {
    pub(super) fn declare_function(&mut self, function: &'a syntax::Function, index: u32) {
        if let Some(first) = self.callee(function.name) {
            return self.declared_twice(function.name, first.function.name);
        }
        let mut positions = HashMap::new();
        let mut required = Vec::new();
        for (position, parameter) in function.parameters.iter().enumerate() {
            positions.entry(self.key(parameter.name)).or_insert(position);
            if parameter.default.is_none() {
                required.push(position);
            }
        }
        let callee = Callee { index, function, positions, required };
        self.callees.insert(self.key(function.name), callee);
        self.add_symbol(function.name, SymbolKind::Function, function.returns);
    }

    fn callee(&self, name: Span) -> Option<&Callee<'a>> {
        self.callees.get(&self.key(name))
    }

    /// Whether this is surely the name of a function that gives no value.
    fn is_method(&self, name: Span) -> bool {
        self.callee(name)
            .is_some_and(|callee| callee.function.returns.is_none() && !callee.function.is_spoiled)
    }

    pub(super) fn call_for_value(&mut self, call: &'a syntax::Call) -> Expression {
        let value = self.call(call);
        if !self.is_method(call.name) {
            return value;
        }
        let name = self.shown(call.name);
        let message = text!(
            "`{name}` is a method and gives no value",
            "`{name}` es un método y no devuelve ningún valor"
        );
        let help = text!("call it as a statement of its own", "llámelo en una sentencia aparte");
        self.error(Diagnostic::error(Code::MethodAsValue, call.name, message).help(help))
    }

    /// `ejecutar` takes a method, or the built-in `reverse`, which works in place.
    pub(super) fn execute(&mut self, call: &'a syntax::Call) -> Expression {
        let value = self.call(call);
        let is_reverse = self.callee(call.name).is_none()
            && Builtin::named(call.name.of(self.text)) == Some(Builtin::Reverse);
        if self.is_method(call.name) || is_reverse || self.is_broken {
            return value;
        }
        let name = self.shown(call.name);
        let message = text!(
            "`ejecutar` takes a method, and `{name}` returns a value",
            "`ejecutar` recibe un método, y `{name}` devuelve un valor"
        );
        let help = text!("call it from a `function void`", "llámela desde una `function void`");
        self.error(Diagnostic::error(Code::ExecuteNeedsMethod, call.name, message).help(help))
    }

    /// A program's own function hides a built-in of the same name.
    pub(super) fn call(&mut self, call: &'a syntax::Call) -> Expression {
        if let Some(callee) = self.callee(call.name) {
            if !callee.function.is_spoiled {
                return self.call_function(callee.index, callee.function, call);
            }
        } else if let Some(builtin) = Builtin::named(call.name.of(self.text)) {
            return self.call_builtin(builtin, call);
        } else {
            self.unknown_function(call);
        }
        // The call cannot be made, but its arguments may have errors of their own.
        for argument in &call.arguments {
            self.value(&argument.value);
        }
        self.broken()
    }

    fn call_function(
        &mut self,
        index: u32,
        function: &'a syntax::Function,
        call: &'a syntax::Call,
    ) -> Expression {
        let mut arguments = Vec::with_capacity(call.arguments.len());
        let mut given = HashSet::new();
        let mut has_seen_a_name = false;
        let mut has_bad_argument = false;
        for (number, argument) in call.arguments.iter().enumerate() {
            let position = match argument.name {
                Some(name) => self.position_of_name(name, call, &given),
                None => self.position_by_order(number, has_seen_a_name, call, function),
            };
            has_seen_a_name |= argument.name.is_some();
            match position {
                Ok(position) => {
                    given.insert(position);
                    let declared = function.parameters[position].declared;
                    arguments.push((position as u32, self.value_as(&argument.value, declared)));
                }
                // One message is enough for a call.
                Err(_) if has_bad_argument => {}
                Err(message) => {
                    has_bad_argument = true;
                    let span = argument.name.unwrap_or(argument.value.span);
                    self.bad_arguments(message, span, function);
                }
            }
        }
        if !has_bad_argument {
            self.refuse_missing_argument(call, function, &given);
        }
        self.called.push(index);
        let parameter_count = function.parameters.len() as u32;
        let form = Form::Call(Call { function: index, parameter_count, arguments });
        Expression::new(form, function.returns.unwrap_or(ANY), call.name)
    }

    fn position_by_order(
        &self,
        number: usize,
        follows_a_name: bool,
        call: &syntax::Call,
        function: &syntax::Function,
    ) -> Result<usize, Text> {
        if follows_a_name {
            return Err(text!(
                "an argument with no name cannot follow a named one",
                "un argumento sin nombre no puede seguir a uno con nombre"
            ));
        }
        if number >= function.parameters.len() {
            let callee = self.shown(call.name);
            return Err(text!(
                "too many arguments for `{callee}`",
                "demasiados argumentos para `{callee}`"
            ));
        }
        Ok(number)
    }

    fn position_of_name(
        &self,
        name: Span,
        call: &syntax::Call,
        given: &HashSet<usize>,
    ) -> Result<usize, Text> {
        let positions = &self.callees[&self.key(call.name)].positions;
        let shown = self.shown(name);
        let Some(&position) = positions.get(&self.key(name)) else {
            let callee = self.shown(call.name);
            return Err(text!(
                "`{callee}` has no parameter `{shown}`",
                "`{callee}` no tiene el parámetro `{shown}`"
            ));
        };
        if given.contains(&position) {
            return Err(text!(
                "the argument `{shown}` is given twice",
                "el argumento `{shown}` aparece dos veces"
            ));
        }
        Ok(position)
    }

    fn refuse_missing_argument(
        &mut self,
        call: &syntax::Call,
        function: &syntax::Function,
        given: &HashSet<usize>,
    ) {
        let required = &self.callees[&self.key(call.name)].required;
        if let Some(&position) = required.iter().find(|position| !given.contains(position)) {
            let name = self.shown(call.name);
            let missing = self.shown(function.parameters[position].name);
            let message = text!(
                "the call of `{name}` lacks the argument `{missing}`",
                "a la llamada a `{name}` le falta el argumento `{missing}`"
            );
            self.bad_arguments(message, call.name, function);
        }
    }

    fn bad_arguments(&mut self, message: Text, span: Span, function: &syntax::Function) {
        let error = Diagnostic::error(Code::BadArguments, span, message);
        self.error(error.related(function.name, text!("declared here", "se declara aquí")));
    }

    fn call_builtin(&mut self, builtin: Builtin, call: &'a syntax::Call) -> Expression {
        let [syntax::Argument { name: None, value: written }] = &call.arguments[..] else {
            let name = builtin.name();
            let message = text!(
                "`{name}` takes one argument, with no name: {wanted}",
                "`{name}` recibe un solo argumento, sin nombre: {wanted}";
                wanted = builtin.wants()
            );
            return self.error(Diagnostic::error(Code::BadArguments, call.name, message));
        };
        if builtin == Builtin::Reverse {
            self.refuse_constant_vector(written);
        }
        let argument = self.value(written);
        match builtin.result(argument.known) {
            Some(result) => {
                Expression::unary(Unary::Builtin(builtin), argument, result, written.span)
            }
            None => self.fault(Fault::Argument(builtin, argument.known), written.span),
        }
    }

    /// Refuses a constant as the `v` of `v`, of `v[…]`, or of either branch of `if (c) v : w`.
    fn refuse_constant_vector(&mut self, vector: &syntax::Expression) {
        match &vector.form {
            syntax::Form::Variable => self.refuse_constant(vector.span),
            syntax::Form::Index(matrix, _) => self.refuse_constant_vector(matrix),
            syntax::Form::Ternary(branches, otherwise) => {
                for [_condition, value] in branches {
                    self.refuse_constant_vector(value);
                }
                self.refuse_constant_vector(otherwise);
            }
            _ => {}
        }
    }
}
