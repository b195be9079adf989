//! Long programs with every type, operator, statement and built-in, and with errors of both kinds.

mod expressions;

use fastrand::Rng;

use super::super::Choices;
use super::tree::{
    Action, Block, Branch, Builtin, Case, Expression, Function, Operator, Parameter, Program,
    Statement, Target, binary, builtin, call, declare, integer, only_if, variable,
};
use super::values::{BOOL, CHAR, DOUBLE, INT, NULL, STRING, Type};

/// The first parameter of a recursive function. It goes down by one in each nested call.
const FUEL: &str = "fuel";

pub(super) fn generate(random: &mut Rng) -> Program {
    let mut generator = Generator {
        risk: random.pick(&[0, 1, 3, 6, 10]),
        has_type_errors: random.percent(20),
        random,
        scopes: vec![Vec::new()],
        functions: Vec::new(),
        result: None,
        is_in_function: false,
        is_in_loop: false,
        names_made: 0,
    };
    generator.program()
}

#[derive(Clone)]
struct Variable {
    name: String,
    of_type: Type,
    /// False for a constant, and for a counter that makes a loop or a recursion end.
    may_change: bool,
}

struct Generator<'r> {
    random: &'r mut Rng,
    /// The percentage of the choices that invite a run-time error, such as a `null`.
    risk: u32,
    has_type_errors: bool,
    scopes: Vec<Vec<Variable>>,
    /// The functions that may be called here, without their bodies.
    functions: Vec<Function>,
    result: Option<Type>,
    is_in_function: bool,
    is_in_loop: bool,
    names_made: u32,
}

impl Generator<'_> {
    fn program(&mut self) -> Program {
        let mut globals: Block = (0..self.random.u32(2..7)).map(|_| self.declaration()).collect();
        let early_globals = self.random.u32(0..=globals.len() as u32) as usize;
        let mut functions: Vec<_> = (0..self.random.u32(1..5)).map(|_| self.function()).collect();
        let body = self.main_body();
        functions.push(Function::main(body));
        self.random.shuffle(&mut functions);

        // A call among the declarations may use a global too soon.
        if self.random.percent(15) {
            let late_globals = self.scopes[0].clone();
            self.scopes[0].clear();
            let callee = self.random.pick(&self.functions);
            globals.insert(early_globals, Action::Call(self.call_of(&callee, 1)).into());
            self.scopes[0] = late_globals;
        }
        for _ in 0..self.random.pick(&[0, 0, 1, 3]) {
            globals.extend(self.statement(1));
        }
        let entry = Action::Call(call("main", Vec::new()));
        Program { globals, functions, entries: vec![entry.into(); self.random.pick(&[1, 1, 1, 2])] }
    }

    fn is_risky(&mut self) -> bool {
        self.random.percent(self.risk)
    }

    fn makes_type_error(&mut self) -> bool {
        self.has_type_errors && self.random.percent(1)
    }

    fn plain_type(&mut self) -> Type {
        self.random.pick(&[INT, INT, INT, DOUBLE, DOUBLE, BOOL, CHAR, STRING])
    }

    fn any_type(&mut self) -> Type {
        let dimensions = self.random.pick(&[0, 0, 0, 0, 0, 0, 1, 1, 1, 2]);
        Type { dimensions, ..self.plain_type() }
    }

    fn fresh_name(&mut self, prefix: &str) -> String {
        self.names_made += 1;
        format!("{prefix}{}", self.names_made)
    }

    /// A new name, or now and then one that hides a variable of an outer scope.
    fn variable_name(&mut self) -> String {
        if self.random.percent(15)
            && let Some(outer) = self.find_variable(|variable| variable.may_change)
            && self.scopes.last().unwrap().iter().all(|variable| variable.name != outer.name)
        {
            return outer.name;
        }
        self.fresh_name("v")
    }

    fn add_variable(&mut self, name: &str, of_type: Type, may_change: bool) {
        self.scopes.last_mut().unwrap().push(Variable { name: name.into(), of_type, may_change });
    }

    /// One of the visible variables that `fits`.
    fn find_variable(&mut self, fits: impl Fn(&Variable) -> bool) -> Option<Variable> {
        let mut fitting = Vec::new();
        for (depth, scope) in self.scopes.iter().enumerate() {
            for variable in scope.iter().filter(|variable| fits(variable)) {
                let mut inner = self.scopes[depth + 1..].iter().flatten();
                if inner.all(|other| other.name != variable.name) {
                    fitting.push(variable);
                }
            }
        }
        (!fitting.is_empty()).then(|| self.random.pick(&fitting).clone())
    }

    fn function(&mut self) -> Function {
        let name = self.fresh_name("f");
        let result = self.random.percent(80).then(|| self.any_type());
        let is_recursive = self.random.percent(30);
        self.scopes.push(Vec::new());
        let mut parameters = Vec::new();
        if is_recursive {
            parameters.push(Parameter { name: FUEL.into(), of_type: INT, default: None });
        }
        for _ in 0..self.random.u32(0..4) {
            let of_type = self.any_type();
            let default = self.random.percent(40).then(|| self.value_for(of_type, 1).into());
            let name = self.variable_name();
            self.add_variable(&name, of_type, true);
            parameters.push(Parameter { name, of_type, default });
        }
        let signature = Function { name, result, parameters, body: Vec::new(), line: 0 };

        self.result = result;
        let mut body = Vec::new();
        if is_recursive {
            let is_spent = binary(variable(FUEL), Operator::LessOrEqual, integer(0));
            body.push(only_if(is_spent, self.return_action()));
            self.add_variable(FUEL, INT, false);
            self.functions.push(signature.clone());
        }
        body.extend(self.function_statements(3));
        if is_recursive && self.random.bool() {
            let again = self.call_of(&signature, 1);
            let is_tail_call = result.is_some() && self.random.bool();
            let action =
                if is_tail_call { Action::Return(Some(again)) } else { Action::Call(again) };
            body.push(action.into());
        }
        if result.is_some() && !self.is_risky() {
            body.push(self.return_action().into());
        }
        self.result = None;
        self.scopes.pop();
        if !is_recursive {
            self.functions.push(signature.clone());
        }
        Function { body, ..signature }
    }

    /// The body of `main` ends by showing its last variables and the globals.
    fn main_body(&mut self) -> Block {
        self.scopes.push(Vec::new());
        let mut body = self.function_statements(8);
        for scope in &self.scopes {
            for shown in scope.iter().rev().take(8) {
                body.push(Action::Echo(variable(&shown.name)).into());
            }
        }
        self.scopes.pop();
        body
    }

    fn function_statements(&mut self, length: u32) -> Block {
        self.is_in_function = true;
        let mut body = Vec::new();
        if self.random.percent(1) {
            for _ in 0..self.random.u32(240..600) {
                let name = self.fresh_name("v");
                let of_type = self.plain_type();
                body.push(declare(&name, of_type, Some(self.literal(of_type))).into());
                self.add_variable(&name, of_type, true);
            }
        }
        for _ in 0..self.random.u32(length / 2..=length) {
            body.extend(self.statement(2));
        }
        self.is_in_function = false;
        body
    }

    fn return_action(&mut self) -> Action {
        let result = if self.makes_type_error() { None } else { self.result };
        Action::Return(result.map(|result| self.value_for(result, 2)))
    }

    fn declaration(&mut self) -> Statement {
        let of_type =
            if self.is_risky() && self.random.percent(20) { NULL } else { self.any_type() };
        let value = (!self.is_risky()).then(|| self.value_for(of_type, 2));
        if self.scopes.len() > 1
            && self.makes_type_error()
            && let Some(repeated) = self.scopes.last().unwrap().last()
        {
            return declare(&repeated.name, of_type, value).into();
        }
        let is_constant = self.random.percent(10);
        let mut names = Vec::new();
        for _ in 0..self.random.pick(&[1, 1, 1, 1, 1, 2]) {
            let name = self.variable_name();
            self.add_variable(&name, of_type, !is_constant);
            names.push(name);
        }
        Action::Declare { is_constant, names, of_type, value }.into()
    }

    fn assignment(&mut self) -> Statement {
        let takes_any = self.makes_type_error();
        let Some(variable) = self.find_variable(|variable| variable.may_change || takes_any) else {
            return self.declaration();
        };
        let mut target = Target::variable(&variable.name);
        let mut of_type = variable.of_type;
        while let Some(cell) = of_type.cell()
            && self.random.percent(75)
        {
            target.indexes.push(self.index_into(&target.read(), 1));
            of_type = cell;
        }
        let is_number = of_type == INT || of_type == DOUBLE;
        let sign = self.random.pick(&[Operator::Add, Operator::Subtract]);
        if (is_number && self.random.percent(20)) || self.makes_type_error() {
            return Action::Step(target, sign).into();
        }
        let value = match of_type {
            STRING if self.random.percent(40) => {
                let tail = self.plain_type();
                binary(target.read(), Operator::Add, self.expression(tail, 1))
            }
            INT | DOUBLE if self.random.percent(30) => binary(target.read(), sign, self.number(1)),
            _ => self.value_for(of_type, 3),
        };
        Action::Assign(target, value).into()
    }

    fn block(&mut self, depth: u32) -> Block {
        self.scopes.push(Vec::new());
        let mut block = Vec::new();
        for _ in 0..self.random.pick(&[0, 1, 1, 2, 2, 3]) {
            block.extend(self.statement(depth));
        }
        self.scopes.pop();
        block
    }

    /// One statement, after the declaration of its counter if it needs one.
    fn statement(&mut self, depth: u32) -> Block {
        if depth > 0 && self.random.percent(15) {
            return self.any_loop(depth - 1);
        }
        let statement = match self.random.u32(0..100) {
            0..10 if depth > 0 => self.if_statement(depth - 1),
            10..16 if depth > 0 => self.switch(depth - 1),
            16..24 if self.is_in_loop || self.makes_type_error() => {
                let jump = self.random.pick(&[Action::Break, Action::Continue]);
                only_if(self.expression(BOOL, 1), jump)
            }
            24..26 if self.is_in_function => {
                only_if(self.expression(BOOL, 1), self.return_action())
            }
            26..36 if !self.functions.is_empty() => {
                let callee = self.random.pick(&self.functions);
                Action::Call(self.call_of(&callee, 2)).into()
            }
            36..38 => {
                let vector_type = self.plain_type().vector();
                Action::Call(builtin(Builtin::Reverse, self.reversible(vector_type, 1))).into()
            }
            38..56 => self.declaration(),
            56..80 => self.assignment(),
            _ => {
                let of_type = self.any_type();
                Action::Echo(self.expression(of_type, 3)).into()
            }
        };
        vec![statement]
    }

    fn if_statement(&mut self, depth: u32) -> Statement {
        let mut branches = Vec::new();
        for _ in 0..self.random.pick(&[1, 1, 2, 3]) {
            let condition = self.expression(BOOL, 2).into();
            branches.push(Branch { condition, body: self.block(depth) });
        }
        let otherwise = if self.random.bool() { self.block(depth) } else { Vec::new() };
        Statement::If { branches, otherwise }
    }

    fn switch(&mut self, depth: u32) -> Statement {
        let of_type = self.plain_type();
        let subject = self.expression(of_type, 1).into();
        let case_count = self.random.u32(1..5);
        let default_position = self.random.u32(0..=case_count);
        let mut cases = Vec::new();
        for position in 0..case_count {
            let value = if position == default_position {
                None
            } else if self.random.percent(70) {
                Some(self.literal(of_type).into())
            } else {
                let comparable = self.comparable_with(of_type);
                Some(self.expression(comparable, 1).into())
            };
            let mut body = self.block(depth);
            if self.random.bool() {
                body.push(Action::Break.into());
            }
            cases.push(Case { value, body });
        }
        Statement::Switch { subject, cases }
    }

    /// A loop of a few turns, whose counter nothing else changes.
    fn any_loop(&mut self, depth: u32) -> Block {
        let counter = self.fresh_name("i");
        let counter_type = self.random.pick(&[INT, INT, INT, DOUBLE]);
        let first_value = if self.is_risky() { self.number(2) } else { integer(0) };
        let start = declare(&counter, counter_type, Some(first_value));
        let update = Action::Step(Target::variable(&counter), Operator::Add);
        let limit = match self.find_variable(|variable| variable.of_type.dimensions > 0) {
            Some(vector) if self.random.percent(30) => {
                builtin(Builtin::Len, variable(&vector.name))
            }
            _ => integer(self.random.u32(0..5)),
        };
        let mut goes_on = binary(variable(&counter), Operator::Less, limit);
        if self.random.percent(20) {
            goes_on = binary(goes_on, Operator::And, self.expression(BOOL, 1));
        }

        self.scopes.push(Vec::new());
        self.add_variable(&counter, counter_type, false);
        let was_in_loop = std::mem::replace(&mut self.is_in_loop, true);
        let mut body = self.block(depth);
        self.is_in_loop = was_in_loop;
        self.scopes.pop();

        if self.random.bool() {
            let condition = goes_on.into();
            let update = update.into();
            return vec![Statement::For { start: start.into(), condition, update, body }];
        }
        body.insert(0, update.into());
        let ends = Expression::Not(Box::new(goes_on.clone()));
        let repetition = match self.random.u32(0..3) {
            0 => Statement::While { condition: goes_on.into(), body },
            1 => Statement::DoUntil { body, condition: ends.into() },
            _ => {
                body.insert(1, only_if(ends, Action::Break));
                Statement::Loop(body)
            }
        };
        vec![start.into(), repetition]
    }
}
