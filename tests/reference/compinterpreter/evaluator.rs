//! Runs a checked tree in the plainest way: by walking it, with a map of names for each scope.

use std::collections::{BTreeSet, HashMap};
use std::mem;

use super::super::{Features, Transcript, error_mark};
use super::tree::{
    Action, Argument, Block, Case, Clause, Expression, Function, Operator, Program, Statement,
    Target, Unit, Verdict,
};
use super::values::{Outcome, Stop, Type, Value};
use super::{builtins, operators};

// These keep a program far from the limits at which microc ends a run.
const MOST_NESTED_CALLS: usize = 40;
const MOST_FAILURES: u32 = 200;
const MOST_FAULTY_LINES: usize = 30;
const MOST_CELLS: usize = 200;
const MOST_OUTPUT_BYTES: usize = 100_000;

/// What a program must do.
pub(super) struct Expectation {
    pub transcript: Transcript,
    pub features: Features,
    /// The expressions that it evaluates, the turns of its loops and the bytes that it prints.
    pub steps: usize,
}

/// `faulty_lines` are the checker's. Gives `None` if the program cannot be judged in `steps`.
pub(super) fn run(
    program: &Program,
    faulty_lines: &BTreeSet<usize>,
    steps: u32,
) -> Option<Expectation> {
    let mut evaluator =
        Evaluator { functions: &program.functions, steps_left: steps, ..Evaluator::default() };
    evaluator.statements(&program.globals).ok()?;
    for entry in &program.entries {
        if evaluator.perform(entry).is_err_and(|stop| stop == Stop::CannotJudge) {
            return None;
        }
    }
    for line in faulty_lines {
        evaluator.report(*line);
        evaluator.features.insert("type error");
    }
    let Evaluator { text, reported_lines, mut features, steps_left, .. } = evaluator;
    if reported_lines.len() > MOST_FAULTY_LINES || text.len() > MOST_OUTPUT_BYTES {
        return None;
    }
    if reported_lines.is_empty() {
        features.insert("no error");
    }
    let steps = (steps - steps_left) as usize + text.len();
    let transcript = Transcript { text, exit_code: u8::from(!reported_lines.is_empty()) };
    Some(Expectation { transcript, features, steps })
}

struct Variable {
    of_type: Type,
    /// `None` if the value of its declaration failed, until it is assigned another.
    value: Option<Value>,
}

type Scope<'p> = HashMap<&'p str, Variable>;

/// The state of one call, or of the statements outside functions.
#[derive(Default)]
struct Frame<'p> {
    scopes: Vec<Scope<'p>>,
    result: Option<Type>,
    /// Whether a statement that holds a `return` has failed.
    has_failed_return: bool,
    /// Whether an `if`, a `switch` or a loop has failed.
    has_failed_choice_or_loop: bool,
}

/// Where to go after a statement.
enum Flow {
    Next,
    Break,
    Continue,
    Return(Value),
}

#[derive(Default)]
struct Evaluator<'p> {
    functions: &'p [Function],
    globals: Scope<'p>,
    frame: Frame<'p>,
    open_calls: Vec<&'p str>,
    text: String,
    reported_lines: BTreeSet<usize>,
    steps_left: u32,
    failures: u32,
    features: Features,
}

impl<'p> Evaluator<'p> {
    fn report(&mut self, line: usize) {
        if self.reported_lines.insert(line) {
            self.text += &error_mark(line);
        }
    }

    fn take_step(&mut self) -> Outcome<()> {
        self.steps_left = self.steps_left.checked_sub(1).ok_or(Stop::CannotJudge)?;
        Ok(())
    }

    /// Does the `work` of a unit, unless the checker refused it, and reports its error.
    fn attempt<T, R>(
        &mut self,
        unit: &Unit<T>,
        work: impl FnOnce(&mut Self) -> Outcome<R>,
    ) -> Outcome<R> {
        let outcome = match unit.verdict {
            Verdict::Sound => work(self),
            Verdict::Faulty => Err(Stop::Error),
            Verdict::FaultyAgain => Err(Stop::Consequence),
        };
        if !matches!(outcome, Err(Stop::Error)) {
            return outcome;
        }
        if unit.verdict == Verdict::Sound {
            self.features.insert("run-time error");
        }
        self.report(unit.line);
        Err(Stop::Consequence)
    }

    fn scoped<R>(&mut self, work: impl FnOnce(&mut Self) -> R) -> R {
        self.frame.scopes.push(Scope::new());
        let result = work(self);
        self.frame.scopes.pop();
        result
    }

    /// A second declaration of a name in one scope keeps the first.
    fn declare(&mut self, name: &'p str, variable: Variable) {
        let scope = self.frame.scopes.last_mut().unwrap_or(&mut self.globals);
        scope.entry(name).or_insert(variable);
        if scope.len() == 300 {
            self.features.insert("300 variables");
        }
    }

    fn variable(&mut self, name: &str) -> Outcome<&mut Variable> {
        let local = self.frame.scopes.iter_mut().rev().find_map(|scope| scope.get_mut(name));
        let found = local.or(self.globals.get_mut(name));
        if found.is_none() {
            self.features.insert("global used too soon");
        }
        found.ok_or(Stop::Error)
    }

    fn read(&mut self, name: &str) -> Outcome {
        let value = self.variable(name)?.value.clone();
        if value.is_none() {
            self.features.insert("failed variable used");
        }
        value.ok_or(Stop::Consequence)
    }

    fn block(&mut self, body: &'p Block) -> Outcome<Flow> {
        self.scoped(|this| this.statements(body))
    }

    /// An error costs one statement, and the next one runs.
    fn statements(&mut self, statements: &'p Block) -> Outcome<Flow> {
        for statement in statements {
            match self.statement(statement) {
                Ok(Flow::Next) => {}
                Ok(jump) => return Ok(jump),
                Err(Stop::CannotJudge) => return Err(Stop::CannotJudge),
                Err(_) => {
                    self.frame.has_failed_return |= statement.has_return();
                    self.frame.has_failed_choice_or_loop |=
                        !matches!(statement, Statement::Simple(_));
                    self.failures += 1;
                }
            }
            if self.failures > MOST_FAILURES {
                return Err(Stop::CannotJudge);
            }
        }
        Ok(Flow::Next)
    }

    fn statement(&mut self, statement: &'p Statement) -> Outcome<Flow> {
        match statement {
            Statement::Simple(action) => self.perform(action),
            Statement::If { branches, otherwise } => {
                for branch in branches {
                    if self.holds(&branch.condition)? {
                        return self.block(&branch.body);
                    }
                }
                self.block(otherwise)
            }
            Statement::Switch { subject, cases } => self.switch(subject, cases),
            Statement::While { condition, body } => {
                if !self.holds(condition)? {
                    return Ok(Flow::Next);
                }
                self.repeat(body, |this| this.holds(condition))
            }
            Statement::For { start, condition, update, body } => self.scoped(|this| {
                this.perform(start)?;
                if !this.holds(condition)? {
                    return Ok(Flow::Next);
                }
                this.repeat(body, |this| {
                    this.perform(update)?;
                    this.holds(condition)
                })
            }),
            Statement::DoUntil { body, condition } => {
                self.repeat(body, |this| Ok(!this.holds(condition)?))
            }
            Statement::Loop(body) => self.repeat(body, |_| Ok(true)),
        }
    }

    /// Runs `body` once, and then again for as long as `goes_on` says so.
    fn repeat(
        &mut self,
        body: &'p Block,
        goes_on: impl Fn(&mut Self) -> Outcome<bool>,
    ) -> Outcome<Flow> {
        loop {
            self.take_step()?;
            match self.block(body)? {
                Flow::Break => return Ok(Flow::Next),
                Flow::Return(value) => return Ok(Flow::Return(value)),
                Flow::Next | Flow::Continue => {}
            }
            if !goes_on(self)? {
                return Ok(Flow::Next);
            }
            self.features.insert("second turn of a loop");
        }
    }

    fn holds(&mut self, condition: &'p Clause) -> Outcome<bool> {
        self.attempt(condition, |this| this.evaluate(&condition.content)?.truth())
    }

    fn switch(&mut self, subject: &'p Clause, cases: &'p [Case]) -> Outcome<Flow> {
        let subject = self.attempt(subject, |this| this.evaluate(&subject.content))?;
        let mut first = cases.iter().position(|case| case.value.is_none()).unwrap_or(cases.len());
        for (position, case) in cases.iter().enumerate() {
            let Some(value) = &case.value else { continue };
            let matches = self.attempt(value, |this| {
                operators::are_equal(&subject, &this.evaluate(&value.content)?)
            })?;
            if matches {
                first = position;
                break;
            }
        }
        for (turn, case) in cases[first..].iter().enumerate() {
            if turn > 0 {
                self.features.insert("fall through");
            }
            match self.block(&case.body)? {
                Flow::Next => {}
                Flow::Break => break,
                jump => return Ok(jump),
            }
        }
        Ok(Flow::Next)
    }

    fn perform(&mut self, unit: &'p Unit<Action>) -> Outcome<Flow> {
        let outcome = self.attempt(unit, |this| this.action(&unit.content));
        if let (Err(_), Action::Declare { names, of_type, .. }) = (&outcome, &unit.content) {
            for name in names {
                self.declare(name, Variable { of_type: *of_type, value: None });
            }
        }
        outcome
    }

    fn action(&mut self, action: &'p Action) -> Outcome<Flow> {
        match action {
            Action::Declare { names, of_type, value, .. } => {
                let value = match value {
                    Some(value) => self.evaluate(value)?.convert(*of_type)?,
                    None => Value::Null,
                };
                for name in names {
                    self.declare(name, Variable { of_type: *of_type, value: Some(value.clone()) });
                }
            }
            Action::Assign(target, value) => self.assign(target, value)?,
            Action::Step(target, operator) => self.step(target, *operator)?,
            Action::Call(call) => {
                self.evaluate(call)?;
            }
            Action::Echo(value) => {
                let value = self.evaluate(value)?;
                self.text += &format!("{value}\n");
                self.features.insert("output");
            }
            Action::Break => return Ok(Flow::Break),
            Action::Continue => return Ok(Flow::Continue),
            Action::Return(None) => return Ok(Flow::Return(Value::Null)),
            Action::Return(Some(value)) => {
                let value = self.evaluate(value)?;
                return Ok(Flow::Return(value.convert(self.frame.result.unwrap())?));
            }
        }
        Ok(Flow::Next)
    }

    /// The vector that holds the target's cell, and the index of that cell, both still unchecked.
    fn vector_and_index(&mut self, target: &'p Target) -> Outcome<(Value, Value)> {
        let mut vector = self.read(&target.name)?;
        let mut index = self.evaluate(&target.indexes[0])?;
        for next in &target.indexes[1..] {
            vector = vector.cell(&index)?;
            index = self.evaluate(next)?;
        }
        Ok((vector, index))
    }

    fn assign(&mut self, target: &'p Target, value: &'p Expression) -> Outcome<()> {
        if target.indexes.is_empty() {
            let value = self.evaluate(value)?;
            let variable = self.variable(&target.name)?;
            variable.value = Some(value.convert(variable.of_type)?);
            return Ok(());
        }
        let (vector, index) = self.vector_and_index(target)?;
        let mut cell_type = self.variable(&target.name)?.of_type;
        cell_type.dimensions -= target.indexes.len();
        vector.set_cell(&index, self.evaluate(value)?.convert(cell_type)?)?;
        self.features.insert("cell changed");
        Ok(())
    }

    fn step(&mut self, target: &'p Target, operator: Operator) -> Outcome<()> {
        if target.indexes.is_empty() {
            let value = operators::step(&self.read(&target.name)?, operator)?;
            self.variable(&target.name)?.value = Some(value);
            return Ok(());
        }
        let (vector, index) = self.vector_and_index(target)?;
        vector.set_cell(&index, operators::step(&vector.cell(&index)?, operator)?)
    }

    fn evaluate(&mut self, expression: &'p Expression) -> Outcome {
        self.take_step()?;
        match expression {
            Expression::Literal(value) => Ok(value.clone()),
            Expression::Variable(name) => self.read(name),
            Expression::Negate(operand) => operators::negate(&self.evaluate(operand)?),
            Expression::Not(operand) => Ok(Value::Bool(!self.evaluate(operand)?.truth()?)),
            Expression::Binary(left, operator, right) => self.binary(left, *operator, right),
            Expression::Ternary { condition, then, otherwise } => {
                self.features.insert("ternary");
                let is_true = self.evaluate(condition)?.truth()?;
                self.evaluate(if is_true { then } else { otherwise })
            }
            Expression::Cast(operand, wanted) => {
                self.features.insert("cast");
                self.evaluate(operand)?.cast(*wanted)
            }
            Expression::Is(operand, wanted) => {
                self.features.insert("is");
                Ok(Value::Bool(self.evaluate(operand)?.of_type() == *wanted))
            }
            Expression::Index { vector, index } => {
                let vector = self.evaluate(vector)?;
                vector.cell(&self.evaluate(index)?)
            }
            Expression::List { items, cell_type } => self.list(items, *cell_type),
            Expression::New { vector_type, sizes } => {
                let sizes = self.evaluate_all(sizes)?;
                let sizes: Outcome<Vec<_>> = sizes.iter().map(Value::count).collect();
                new_vector(*vector_type, &sizes?)
            }
            Expression::Builtin(builtin, argument) => {
                let result = builtins::apply(*builtin, &self.evaluate(argument)?)?;
                self.features.insert(builtin.name());
                Ok(result)
            }
            Expression::Call { function, arguments } => self.call(function, arguments),
        }
    }

    fn evaluate_all(&mut self, expressions: &'p [Expression]) -> Outcome<Vec<Value>> {
        expressions.iter().map(|expression| self.evaluate(expression)).collect()
    }

    fn binary(
        &mut self,
        left: &'p Expression,
        operator: Operator,
        right: &'p Expression,
    ) -> Outcome {
        let left = self.evaluate(left)?;
        let is_decided = match operator {
            Operator::Or => left.truth()?,
            Operator::And => !left.truth()?,
            _ => false,
        };
        if is_decided {
            return Ok(left);
        }
        let result = operators::apply(&left, operator, &self.evaluate(right)?)?;
        self.features.insert(operator.symbol());
        if matches!(&result, Value::Int(number) if number.bits() > 64) {
            self.features.insert("integer past 64 bits");
        }
        Ok(result)
    }

    fn list(&mut self, items: &'p [Expression], cell_type: Option<Type>) -> Outcome {
        let values = self.evaluate_all(items)?;
        let cell_type = match cell_type {
            Some(cell_type) => cell_type,
            None => {
                self.features.insert("list typed by its values");
                Type::common_to(&values.iter().map(Value::of_type).collect::<Vec<_>>())?
            }
        };
        let cells: Outcome<_> = values.iter().map(|value| value.convert(cell_type)).collect();
        Ok(Value::vector(cell_type, cells?))
    }

    fn call(&mut self, name: &'p str, arguments: &'p [Argument]) -> Outcome {
        let function = self.functions.iter().find(|function| function.name == name).unwrap();
        let mut given = vec![None; function.parameters.len()];
        for (position, argument) in arguments.iter().enumerate() {
            let number = argument.parameter(position, function).unwrap();
            let value = self.evaluate(&argument.value)?;
            given[number] = Some(value.convert(function.parameters[number].of_type)?);
            if argument.name.is_some() {
                self.features.insert("named argument");
            }
        }
        if self.open_calls.len() == MOST_NESTED_CALLS {
            return Err(Stop::CannotJudge);
        }
        if self.open_calls.contains(&name) {
            self.features.insert("recursion");
        }
        if !self.open_calls.is_empty() {
            self.features.insert("call");
        }
        let frame = Frame { result: function.result, ..Frame::default() };
        let caller = mem::replace(&mut self.frame, frame);
        self.open_calls.push(name);
        let outcome = self.scoped(|this| this.function_body(function, given));
        self.open_calls.pop();
        self.frame = caller;
        outcome
    }

    fn function_body(&mut self, function: &'p Function, given: Vec<Option<Value>>) -> Outcome {
        for (parameter, value) in function.parameters.iter().zip(given) {
            let of_type = parameter.of_type;
            let value = match value {
                Some(value) => value,
                None => {
                    self.features.insert("default argument");
                    let default = parameter.default.as_ref().unwrap();
                    self.attempt(default, |this| this.evaluate(&default.content)?.convert(of_type))?
                }
            };
            self.declare(&parameter.name, Variable { of_type, value: Some(value) });
        }
        if let Flow::Return(value) = self.statements(&function.body)? {
            return Ok(value);
        }
        if function.result.is_none() {
            return Ok(Value::Null);
        }
        if self.frame.has_failed_return {
            return Err(Stop::Consequence);
        }
        // The missing `return` may or may not follow from the statement that failed.
        if self.frame.has_failed_choice_or_loop {
            return Err(Stop::CannotJudge);
        }
        self.report(function.line);
        Err(Stop::Consequence)
    }
}

fn new_vector(vector_type: Type, sizes: &[usize]) -> Outcome {
    let Some(cell_type) = vector_type.cell() else { return Ok(Value::Null) };
    if sizes.iter().any(|size| *size > MOST_CELLS) {
        return Err(Stop::CannotJudge);
    }
    let cells: Outcome<_> = (0..sizes[0]).map(|_| new_vector(cell_type, &sizes[1..])).collect();
    Ok(Value::vector(cell_type, cells?))
}
