//! Programs whose functions call each other in any pattern, and show their variables afterwards.
//!
//! Any variable may be any argument, in any order. So a value that a call fails to save, or that one
//! argument writes over before another reads it, shows in the output.

use fastrand::Rng;

use super::super::Choices;
use super::tree::{
    Action, Argument, Block, Expression, Function, Operator, Parameter, Program, Target, binary,
    call, declare, integer, list, only_if, variable,
};
use super::values::{INT, Type};

/// Each call takes one from this global, and returns at once when none is left.
const CALLS_LEFT: &str = "left";
/// A vector that only its own call of the function can reach, so that a collection may lose it.
const KEPT: &str = "kept";

pub(super) fn generate(random: &mut Rng) -> Program {
    let signatures: Vec<_> = (0..random.u32(1..5)).map(|n| signature(random, n)).collect();
    let mut generator = Generator { random, signatures: &signatures, names: Vec::new() };
    let mut functions = Vec::new();
    for signature in &signatures {
        functions.push(Function { body: generator.body(signature), ..signature.clone() });
    }
    generator.names = vec![CALLS_LEFT.into()];
    let body = vec![Action::Echo(generator.call(1)).into()];
    functions.push(Function::main(body));

    let calls = integer(generator.random.u32(2..12));
    Program {
        globals: vec![declare(CALLS_LEFT, INT, Some(calls)).into()],
        functions,
        entries: vec![Action::Call(call("main", Vec::new())).into()],
    }
}

fn signature(random: &mut Rng, number: u32) -> Function {
    let mut parameters = Vec::new();
    for position in 0..random.u32(0..5) {
        let default = random.percent(30).then(|| integer(100 + position).into());
        parameters.push(Parameter { name: format!("p{position}"), of_type: INT, default });
    }
    Function {
        name: format!("f{number}"),
        result: Some(INT),
        parameters,
        body: Vec::new(),
        line: 0,
    }
}

struct Generator<'g> {
    random: &'g mut Rng,
    signatures: &'g [Function],
    /// The int variables in sight.
    names: Vec<String>,
}

impl Generator<'_> {
    fn body(&mut self, function: &Function) -> Block {
        self.names = function.parameters.iter().map(|parameter| parameter.name.clone()).collect();
        self.names.push(CALLS_LEFT.into());
        let is_spent = binary(variable(CALLS_LEFT), Operator::LessOrEqual, integer(0));
        let one_less = binary(variable(CALLS_LEFT), Operator::Subtract, integer(1));
        let vector = Type { dimensions: 1, ..INT };
        let mut body = vec![
            only_if(is_spent, Action::Return(Some(self.value(0)))),
            Action::Assign(Target::variable(CALLS_LEFT), one_less).into(),
            declare(KEPT, vector, Some(list(vec![self.value(0)]))).into(),
        ];
        for number in 0..self.random.pick(&[0, 1, 2, 4, 7, 18]) {
            let name = format!("v{number}");
            body.push(declare(&name, INT, Some(self.value(1))).into());
            self.names.push(name);
        }
        body.push(Action::Echo(self.call(1)).into());
        for name in &self.names {
            body.push(Action::Echo(variable(name)).into());
        }
        body.push(Action::Echo(variable(KEPT)).into());
        body.push(Action::Return(Some(self.value(2))).into());
        body
    }

    fn value(&mut self, depth: u32) -> Expression {
        match self.random.u32(0..100) {
            0..15 if depth > 0 => self.call(depth - 1),
            15..35 if depth > 0 => {
                binary(self.value(depth - 1), Operator::Add, self.value(depth - 1))
            }
            35..37 => binary(integer(1), Operator::Divide, integer(0)),
            37..50 => integer(self.random.u32(0..100)),
            _ => variable(&self.random.pick(&self.names)),
        }
    }

    fn call(&mut self, depth: u32) -> Expression {
        let callee = &self.signatures[self.random.u32(..self.signatures.len() as u32) as usize];
        let are_named = self.random.bool();
        let mut arguments = Vec::new();
        for parameter in &callee.parameters {
            let is_omitted = are_named && parameter.default.is_some() && self.random.bool();
            if !is_omitted {
                let name = are_named.then(|| parameter.name.clone());
                arguments.push(Argument { name, value: self.value(depth) });
            }
        }
        if are_named {
            self.random.shuffle(&mut arguments);
        }
        Expression::Call { function: callee.name.clone(), arguments }
    }
}
