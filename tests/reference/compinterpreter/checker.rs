//! Finds the errors that the declared types reveal.
//!
//! It has no tables of its own. It tries each operation on a sample value of each operand's type.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::tree::{
    Action, Argument, Block, Builtin, Clause, Expression, Function, Operator, Program, Statement,
    Target, Unit, Verdict,
};
use super::values::{BOOL, Base, DOUBLE, INT, NULL, Outcome, Stop, Type, Value};
use super::{builtins, operators};

/// Sets every verdict and gives the lines with errors, or `None` if the manual leaves some open.
pub(super) fn check(program: &mut Program) -> Option<BTreeSet<usize>> {
    let functions = program.functions.clone();
    let mut checker =
        Checker { functions: &functions, scopes: vec![HashMap::new()], ..Checker::default() };
    checker.statements(&mut program.globals);
    for entry in &mut program.entries {
        checker.action_unit(entry);
    }
    for function in &mut program.functions {
        checker.function(function);
    }
    (!checker.cannot_judge).then_some(checker.faulty_lines)
}

/// What is known of an expression's type before it runs.
#[derive(Clone)]
enum Known {
    Exactly(Type),
    /// It depends on a ternary whose branches differ in type.
    OneOf(Vec<Type>),
    /// The expression has an error.
    Nothing,
}

impl Known {
    fn types(&self) -> &[Type] {
        match self {
            Self::Exactly(of_type) => std::slice::from_ref(of_type),
            Self::OneOf(types) => types,
            Self::Nothing => &[],
        }
    }
}

/// A value with which no operation fails, unless it refuses the type.
fn sample(of_type: Type) -> Value {
    if let Some(cell) = of_type.cell() {
        return Value::vector(cell, vec![sample(cell), sample(cell)]);
    }
    match of_type.base {
        Base::Int => Value::Int(1.into()),
        Base::Double => Value::Double(1.0),
        Base::Bool => Value::Bool(true),
        Base::Char => Value::Char('a'),
        Base::String => Value::String("a".into()),
        Base::Null => Value::Null,
    }
}

#[derive(Clone, Copy)]
struct Declared {
    of_type: Type,
    is_constant: bool,
}

#[derive(Default)]
struct Checker<'p> {
    functions: &'p [Function],
    scopes: Vec<HashMap<String, Declared>>,
    /// The result type of the function that is being checked, unless it is a method.
    result: Option<Type>,
    unknown_names: HashSet<String>,
    open_loops: u32,
    open_switches: u32,
    /// The verdict so far on the unit that is being checked.
    verdict: Verdict,
    faulty_lines: BTreeSet<usize>,
    cannot_judge: bool,
}

impl Checker<'_> {
    fn fault(&mut self) -> Known {
        self.verdict = Verdict::Faulty;
        Known::Nothing
    }

    fn require(&mut self, is_sound: bool) {
        if !is_sound {
            self.fault();
        }
    }

    fn finish<T>(&mut self, unit: &mut Unit<T>) {
        unit.verdict = std::mem::take(&mut self.verdict);
        if unit.verdict == Verdict::Faulty {
            self.faulty_lines.insert(unit.line);
        }
    }

    fn find(&self, name: &str) -> Option<Declared> {
        self.scopes.iter().rev().find_map(|scope| scope.get(name)).copied()
    }

    fn declare(&mut self, name: &str, declared: Declared) {
        let scope = self.scopes.last_mut().unwrap();
        if scope.contains_key(name) {
            self.fault();
        } else {
            scope.insert(name.into(), declared);
        }
    }

    fn function(&mut self, function: &mut Function) {
        self.result = function.result;
        self.unknown_names.clear();
        self.scopes.push(HashMap::new());
        for parameter in &mut function.parameters {
            if let Some(default) = &mut parameter.default {
                self.converted(&mut default.content, parameter.of_type);
                self.finish(default);
            }
            let declared = Declared { of_type: parameter.of_type, is_constant: false };
            self.declare(&parameter.name, declared);
        }
        self.statements(&mut function.body);
        self.scopes.pop();
        if function.result.is_some() && !function.body.iter().any(Statement::has_return) {
            // The manual does not say whether this error comes before those of the body.
            self.cannot_judge |= self.faulty_lines.last() > Some(&function.line);
            self.faulty_lines.insert(function.line);
        }
    }

    fn statements(&mut self, statements: &mut Block) {
        for statement in statements {
            self.statement(statement);
        }
    }

    fn block(&mut self, body: &mut Block) {
        self.scopes.push(HashMap::new());
        self.statements(body);
        self.scopes.pop();
    }

    fn loop_body(&mut self, body: &mut Block) {
        self.open_loops += 1;
        self.block(body);
        self.open_loops -= 1;
    }

    fn statement(&mut self, statement: &mut Statement) {
        match statement {
            Statement::Simple(action) => self.action_unit(action),
            Statement::If { branches, otherwise } => {
                for branch in branches {
                    self.condition(&mut branch.condition);
                    self.block(&mut branch.body);
                }
                self.block(otherwise);
            }
            Statement::Switch { subject, cases } => {
                let subject_type = self.expression(&mut subject.content);
                self.finish(subject);
                self.open_switches += 1;
                for case in cases {
                    if let Some(value) = &mut case.value {
                        let value_type = self.expression(&mut value.content);
                        self.binary(&subject_type, Operator::Equal, &value_type);
                        self.finish(value);
                    }
                    self.block(&mut case.body);
                }
                self.open_switches -= 1;
            }
            Statement::While { condition, body } => {
                self.condition(condition);
                self.loop_body(body);
            }
            Statement::For { start, condition, update, body } => {
                self.scopes.push(HashMap::new());
                self.action_unit(start);
                self.condition(condition);
                self.action_unit(update);
                self.loop_body(body);
                self.scopes.pop();
            }
            Statement::DoUntil { body, condition } => {
                self.loop_body(body);
                self.condition(condition);
            }
            Statement::Loop(body) => self.loop_body(body),
        }
    }

    fn condition(&mut self, condition: &mut Clause) {
        self.truth(&mut condition.content);
        self.finish(condition);
    }

    fn action_unit(&mut self, unit: &mut Unit<Action>) {
        self.action(&mut unit.content);
        self.finish(unit);
    }

    fn action(&mut self, action: &mut Action) {
        match action {
            Action::Declare { is_constant, names, of_type, value } => {
                if let Some(value) = value {
                    self.converted(value, *of_type);
                }
                for name in names {
                    self.declare(name, Declared { of_type: *of_type, is_constant: *is_constant });
                }
            }
            Action::Assign(target, value) => match self.target(target) {
                Known::Exactly(wanted) => self.converted(value, wanted),
                _ => {
                    self.expression(value);
                }
            },
            Action::Step(target, operator) => {
                let known = self.target(target);
                self.unary(&known, |value| operators::step(value, *operator));
            }
            Action::Call(Expression::Call { function, arguments }) => {
                self.call(function, arguments);
            }
            Action::Call(value) | Action::Echo(value) => {
                self.expression(value);
            }
            Action::Break => self.require(self.open_loops + self.open_switches > 0),
            Action::Continue => self.require(self.open_loops > 0),
            Action::Return(value) => match (value, self.result) {
                (Some(value), Some(result)) => self.converted(value, result),
                (value, result) => self.require(value.is_none() && result.is_none()),
            },
        }
    }

    fn target(&mut self, target: &mut Target) -> Known {
        let mut known = self.variable(&target.name);
        self.require_changeable(&target.read());
        for index in &mut target.indexes {
            known = self.cell(&known, index);
        }
        known
    }

    fn require_changeable(&mut self, place: &Expression) {
        match place {
            Expression::Variable(name) => {
                self.require(!self.find(name).is_some_and(|declared| declared.is_constant));
            }
            Expression::Index { vector, .. } => self.require_changeable(vector),
            Expression::Ternary { then, otherwise, .. } => {
                self.require_changeable(then);
                self.require_changeable(otherwise);
            }
            _ => {}
        }
    }

    fn variable(&mut self, name: &str) -> Known {
        if let Some(declared) = self.find(name) {
            return Known::Exactly(declared.of_type);
        }
        if self.unknown_names.insert(name.into()) {
            return self.fault();
        }
        if self.verdict == Verdict::Sound {
            self.verdict = Verdict::FaultyAgain;
        }
        Known::Nothing
    }

    /// What is known of an operation's result, from its `outcomes` on all the operands' samples.
    fn result_of(&mut self, operands: &[&Known], outcomes: Vec<Outcome>) -> Known {
        let mut results = Vec::new();
        for value in outcomes.iter().flatten() {
            if !results.contains(&value.of_type()) {
                results.push(value.of_type());
            }
        }
        if outcomes.is_empty() {
            return Known::Nothing;
        }
        if operands.iter().all(|operand| matches!(operand, Known::Exactly(_))) {
            return results.pop().map_or_else(|| self.fault(), Known::Exactly);
        }
        // The manual does not say whether an error that every branch has is found before running.
        self.cannot_judge |= results.is_empty();
        Known::OneOf(results)
    }

    fn unary(&mut self, operand: &Known, operation: impl Fn(&Value) -> Outcome) -> Known {
        let outcomes = operand.types().iter().map(|of_type| operation(&sample(*of_type))).collect();
        self.result_of(&[operand], outcomes)
    }

    fn binary(&mut self, left: &Known, operator: Operator, right: &Known) -> Known {
        let mut outcomes = Vec::new();
        for left_type in left.types() {
            for right_type in right.types() {
                outcomes.push(operators::apply(
                    &sample(*left_type),
                    operator,
                    &sample(*right_type),
                ));
            }
        }
        self.result_of(&[left, right], outcomes)
    }

    fn truth(&mut self, condition: &mut Expression) -> Known {
        let known = self.expression(condition);
        self.unary(&known, |value| value.truth().map(Value::Bool))
    }

    fn count(&mut self, index_or_size: &mut Expression) {
        let known = self.expression(index_or_size);
        self.unary(&known, |value| value.count().map(|_| sample(INT)));
    }

    fn cell(&mut self, vector: &Known, index: &mut Expression) -> Known {
        self.count(index);
        self.unary(vector, |vector| vector.cell(&sample(INT)))
    }

    /// Checks a value that is assigned, passed or returned.
    fn converted(&mut self, value: &mut Expression, wanted: Type) {
        let known = self.expression_for(value, Some(wanted));
        self.unary(&known, |value| value.convert(wanted));
    }

    fn expression(&mut self, expression: &mut Expression) -> Known {
        self.expression_for(expression, None)
    }

    /// A list takes the type of its `place`, also through a ternary.
    fn expression_for(&mut self, expression: &mut Expression, place: Option<Type>) -> Known {
        match expression {
            Expression::Literal(value) => Known::Exactly(value.of_type()),
            Expression::Variable(name) => self.variable(name),
            Expression::Negate(operand) => {
                let known = self.expression(operand);
                self.unary(&known, operators::negate)
            }
            Expression::Not(operand) => self.truth(operand),
            Expression::Binary(left, operator, right) => {
                let left = self.expression(left);
                let right = self.expression(right);
                self.binary(&left, *operator, &right)
            }
            Expression::Ternary { condition, then, otherwise } => {
                self.truth(condition);
                let then = self.expression_for(then, place);
                let otherwise = self.expression_for(otherwise, place);
                either(then, otherwise)
            }
            Expression::Cast(operand, wanted) => {
                let known = self.expression(operand);
                self.unary(&known, |value| value.cast(*wanted))
            }
            Expression::Is(operand, _) => {
                let known = self.expression(operand);
                self.unary(&known, |_| Ok(sample(BOOL)))
            }
            Expression::Index { vector, index } => {
                let vector = self.expression(vector);
                self.cell(&vector, index)
            }
            Expression::List { items, cell_type } => {
                *cell_type = place.and_then(Type::cell);
                let Some(wanted) = *cell_type else { return self.untyped_list(items, cell_type) };
                for item in items {
                    self.converted(item, wanted);
                }
                Known::Exactly(wanted.vector())
            }
            Expression::New { vector_type, sizes } => {
                for size in sizes {
                    self.count(size);
                }
                Known::Exactly(*vector_type)
            }
            Expression::Builtin(builtin, argument) => {
                if *builtin == Builtin::Reverse {
                    self.require_changeable(argument);
                }
                let known = self.expression(argument);
                self.unary(&known, |value| builtins::apply(*builtin, value))
            }
            Expression::Call { function, arguments } => match self.call(function, arguments) {
                Some(result) => Known::Exactly(result),
                None => self.fault(),
            },
        }
    }

    fn untyped_list(&mut self, items: &mut [Expression], cell_type: &mut Option<Type>) -> Known {
        let items: Vec<_> = items.iter_mut().map(|item| self.expression(item)).collect();
        let types: Vec<_> = items.iter().flat_map(Known::types).copied().collect();
        if items.iter().any(|item| matches!(item, Known::Nothing)) {
            // The manual does not say whether the other items are still held against each other.
            self.cannot_judge |= items.len() > 1;
            return Known::Nothing;
        }
        if items.iter().any(|item| matches!(item, Known::OneOf(_))) {
            // The manual does not say when a clash between such items is found.
            let always_agree = types.iter().all(|item| [INT, DOUBLE, NULL].contains(item))
                || types.iter().all(|item| *item == types[0]);
            self.cannot_judge |= items.len() > 1 && !always_agree;
            return Known::OneOf(types.into_iter().map(Type::vector).collect());
        }
        let common = Type::common_to(&types);
        self.cannot_judge |= common == Err(Stop::CannotJudge);
        let Ok(common) = common else { return self.fault() };
        for item in &items {
            if let Known::Nothing = self.unary(item, |value| value.convert(common)) {
                return Known::Nothing;
            }
        }
        *cell_type = Some(common);
        Known::Exactly(common.vector())
    }

    /// Gives the type of the result, unless the call is of a method.
    fn call(&mut self, name: &str, arguments: &mut [Argument]) -> Option<Type> {
        let Some(function) = self.functions.iter().find(|function| function.name == name) else {
            self.cannot_judge = true;
            return None;
        };
        let mut given = HashSet::new();
        for (position, argument) in arguments.iter_mut().enumerate() {
            match argument.parameter(position, function) {
                Some(number) if given.insert(number) => {
                    self.converted(&mut argument.value, function.parameters[number].of_type);
                }
                _ => {
                    self.expression(&mut argument.value);
                    self.fault();
                }
            }
        }
        for (number, parameter) in function.parameters.iter().enumerate() {
            self.require(given.contains(&number) || parameter.default.is_some());
        }
        function.result
    }
}

/// The type of a ternary with these branches.
fn either(then: Known, otherwise: Known) -> Known {
    match (then, otherwise) {
        (Known::Nothing, _) | (_, Known::Nothing) => Known::Nothing,
        (Known::Exactly(first), Known::Exactly(second)) if first == second => Known::Exactly(first),
        (then, otherwise) => Known::OneOf([then.types(), otherwise.types()].concat()),
    }
}
