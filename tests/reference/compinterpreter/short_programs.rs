//! Programs of a few statements over very few names.
//!
//! Any variable may be the target, the counter, the limit, the step or the index, so the operands
//! of one statement are often the same variable. That is where an interpreter's short cuts fail.

use fastrand::Rng;

use super::super::Choices;
use super::tree::{
    Action, Block, Branch, Builtin, Case, Expression, Function, Operator, Parameter, Program,
    Statement, Target, binary, builtin, call, cast, declare, index, integer, list, only_if,
    ternary, variable,
};
use super::values::{DOUBLE, INT, Type, Value};

const GLOBALS: [&str; 2] = ["g", "h"];
const LOCALS: [&str; 3] = ["a", "b", "c"];

pub(super) fn generate(random: &mut Rng) -> Program {
    let double_percent = random.pick(&[0, 0, 0, 25, 80]);
    let mut generator = Generator {
        random,
        numbers: GLOBALS.to_vec(),
        vectors: vec!["v"],
        double_percent,
        may_call: false,
        is_in_loop: false,
    };
    generator.program()
}

struct Generator<'r> {
    random: &'r mut Rng,
    /// The names in scope. One that stands here twice is picked more often.
    numbers: Vec<&'static str>,
    vectors: Vec<&'static str>,
    double_percent: u32,
    may_call: bool,
    is_in_loop: bool,
}

impl Generator<'_> {
    fn program(&mut self) -> Program {
        let vector_type = self.number_type().vector();
        let mut globals: Block = GLOBALS.map(|name| self.number_declaration(name).into()).into();
        globals.push(declare("v", vector_type, Some(self.cells())).into());
        let mut functions = vec![self.function_with_side_effects(vector_type)];
        self.may_call = true;

        let mut body: Block = LOCALS.map(|name| self.number_declaration(name).into()).into();
        let second_vector = if self.random.percent(40) { variable("v") } else { self.cells() };
        body.push(declare("w", vector_type, Some(second_vector)).into());
        self.numbers.extend(LOCALS);
        self.vectors.push("w");
        let favourite = self.name();
        self.numbers.extend([favourite; 2]);
        for new_name in &["x", "y", "z"][..self.random.pick(&[1, 2, 3])] {
            body.extend(self.statement_or_pair(new_name, 2));
        }
        for name in GLOBALS.iter().chain(&LOCALS).chain(&["x", "y", "z", "v", "w"]) {
            let exists = self.numbers.contains(name) || self.vectors.contains(name);
            if exists && self.random.percent(90) {
                body.push(Action::Echo(variable(name)).into());
            }
        }

        if self.random.percent(15) {
            globals.extend(body);
            return Program { globals, functions, entries: Vec::new() };
        }
        functions.push(Function::main(body));
        Program { globals, functions, entries: vec![Action::Call(call("main", Vec::new())).into()] }
    }

    /// The function `f`, which changes globals and cells in the middle of its caller's statement.
    fn function_with_side_effects(&mut self, vector_type: Type) -> Function {
        self.numbers.push("p");
        let mut body: Block = vec![self.assignment().into()];
        match self.random.u32(0..10) {
            0..3 => body.push(Action::Echo(variable("p")).into()),
            3..6 => body.push(self.assignment().into()),
            6 => body.push(Action::Assign(Target::variable("v"), self.cells()).into()),
            _ => {}
        }
        body.push(Action::Return(Some(self.number(1))).into());
        self.numbers.pop();
        let default = Some(self.number(0).into());
        let parameters = vec![Parameter { name: "p".into(), of_type: self.number_type(), default }];
        Function { name: "f".into(), result: vector_type.cell(), parameters, body, line: 0 }
    }

    fn number_type(&mut self) -> Type {
        if self.random.percent(self.double_percent) { DOUBLE } else { INT }
    }

    fn number_declaration(&mut self, name: &str) -> Action {
        let value = match self.random.u32(0..100) {
            0..3 => None,
            3 => Some(binary(integer(1), Operator::Divide, integer(0))),
            _ => Some(self.literal()),
        };
        declare(name, self.number_type(), value)
    }

    fn cells(&mut self) -> Expression {
        list((0..self.random.u32(4..8)).map(|_| self.literal()).collect())
    }

    fn literal(&mut self) -> Expression {
        if self.random.percent(self.double_percent / 3) {
            return Expression::Literal(Value::Double(self.random.pick(&[0.5, 1.0, 2.0, 2.5])));
        }
        match self.random.u32(0..100) {
            0 => integer(self.random.pick(&[i64::MAX, i64::MAX - 1, i64::MIN, i64::MIN + 1])),
            1 => integer(self.random.pick(&[127, 128, 256, 32_768, 1_i64 << 31, 1 << 32, 1 << 53])),
            2..6 => integer(self.random.i32(-2..0)),
            6..16 => integer(self.random.i32(4..11)),
            _ => integer(self.random.i32(0..4)),
        }
    }

    fn name(&mut self) -> &'static str {
        self.random.pick(&self.numbers)
    }

    fn vector(&mut self) -> Expression {
        variable(self.random.pick(&self.vectors))
    }

    fn number(&mut self, depth: u32) -> Expression {
        if depth == 0 {
            return if self.random.percent(65) { variable(self.name()) } else { self.literal() };
        }
        let inner = self.random.u32(0..depth);
        match self.random.u32(0..100) {
            0..12 => index(self.vector(), self.number(inner)),
            12..20 if self.may_call => call("f", vec![self.number(inner)]),
            20..24 if self.may_call => call("f", Vec::new()),
            24..27 => ternary(self.condition(inner), self.number(inner), self.number(inner)),
            27..29 => Expression::Negate(Box::new(self.number(inner))),
            29..31 => builtin(Builtin::Len, self.vector()),
            31..33 => cast(self.number(inner), self.number_type()),
            33..36 => {
                let items = list(vec![self.number(inner), self.number(0)]);
                builtin(self.random.pick(&[Builtin::Max, Builtin::Min]), items)
            }
            36..48 => self.number(0),
            _ => binary(self.number(depth - 1), self.operator(), self.number(inner)),
        }
    }

    fn operator(&mut self) -> Operator {
        match self.random.u32(0..20) {
            0..10 => Operator::Add,
            10..14 => Operator::Subtract,
            14..17 => Operator::Multiply,
            17..19 => Operator::Remainder,
            _ => Operator::Divide,
        }
    }

    fn condition(&mut self, depth: u32) -> Expression {
        if depth > 0 && self.random.percent(20) {
            let operator = self.random.pick(&[Operator::And, Operator::Or]);
            return binary(self.condition(depth - 1), operator, self.condition(depth - 1));
        }
        let left = self.number(depth);
        self.comparison_with(left)
    }

    fn comparison_with(&mut self, one: Expression) -> Expression {
        let depth = self.random.pick(&[0, 0, 1]);
        let other = self.number(depth);
        let operator = self.random.pick(&Operator::COMPARISONS);
        match self.random.u32(0..20) {
            0 => Expression::Not(Box::new(binary(one, operator, other))),
            1..8 => binary(other, operator, one),
            _ => binary(one, operator, other),
        }
    }

    fn target(&mut self) -> Target {
        if self.random.percent(70) {
            return Target::variable(self.name());
        }
        let depth = self.random.pick(&[0, 0, 1]);
        Target { name: self.random.pick(&self.vectors).into(), indexes: vec![self.number(depth)] }
    }

    fn assignment(&mut self) -> Action {
        let target = self.target();
        if self.random.percent(40) {
            let sign = self.random.pick(&[Operator::Add, Operator::Subtract]);
            return self.update(target, sign);
        }
        let depth = self.random.u32(0..3);
        Action::Assign(target, self.number(depth))
    }

    /// An assignment that uses the target's old value.
    fn update(&mut self, target: Target, sign: Operator) -> Action {
        let old = target.read();
        let value = match self.random.u32(0..10) {
            0..3 => return Action::Step(target, sign),
            3..6 => binary(old, sign, self.number(0)),
            6 => binary(self.number(1), self.operator(), old),
            7 => binary(old, self.operator(), self.number(1)),
            _ => binary(binary(old, sign, self.number(0)), sign, self.number(0)),
        };
        Action::Assign(target, value)
    }

    /// One statement, or an assignment or a declaration and then a use of its value.
    fn statement_or_pair(&mut self, new_name: &'static str, depth: u32) -> Block {
        if self.random.percent(70) {
            return vec![self.statement(depth)];
        }
        let source = self.target();
        let value = binary(source.read(), self.operator(), self.number(0));
        let mut carrier = self.target();
        let first = if self.random.percent(60) {
            carrier = Target::variable(new_name);
            self.numbers.extend([new_name; 3]);
            declare(new_name, self.number_type(), Some(value))
        } else {
            Action::Assign(carrier.clone(), value)
        };
        // An interpreter may take two such statements for the two halves of one.
        let second = match self.random.u32(0..4) {
            0 => return vec![first.into()],
            1 => only_if(self.comparison_with(carrier.read()), self.assignment()),
            _ => Action::Assign(self.usually_the_same(&source), carrier.read()).into(),
        };
        vec![first.into(), second]
    }

    /// A few statements. A declaration among them hides an outer name.
    fn block(&mut self, depth: u32) -> Block {
        let outer_names = self.numbers.len();
        let hidden = self.name();
        let mut block = self.statement_or_pair(hidden, depth);
        if self.random.percent(50) {
            block.push(self.statement(depth));
        }
        self.numbers.truncate(outer_names);
        block
    }

    fn statement(&mut self, depth: u32) -> Statement {
        match self.random.u32(0..100) {
            0..20 if depth > 0 => self.any_loop(depth - 1),
            20..30 if depth > 0 => self.loop_with_a_moving_limit(),
            30..40 if depth > 0 => {
                let condition = self.condition(1).into();
                let branches = vec![Branch { condition, body: self.block(depth - 1) }];
                let otherwise = if self.random.bool() { self.block(depth - 1) } else { Vec::new() };
                Statement::If { branches, otherwise }
            }
            40..43 if depth > 0 => {
                let subject = self.number(1).into();
                let values = [Some(self.number(1).into()), Some(self.number(0).into()), None];
                let cases = values.map(|value| Case { value, body: self.block(0) });
                Statement::Switch { subject, cases: cases.into() }
            }
            43..51 if self.is_in_loop => {
                only_if(self.condition(0), self.random.pick(&[Action::Break, Action::Continue]))
            }
            51..63 => Action::Echo(self.number(2)).into(),
            63..65 => {
                let target = Target::variable(self.random.pick(&self.vectors));
                Action::Assign(target, self.vector()).into()
            }
            65 => Action::Call(builtin(Builtin::Reverse, self.vector())).into(),
            66..70 => self.switch_on_constants(),
            70..76 => self.division(),
            _ => self.assignment().into(),
        }
    }

    /// The cases are few small numbers, so two are often equal.
    fn switch_on_constants(&mut self) -> Statement {
        let subject = self.number(0).into();
        let default_position = self.random.i32(0..5);
        let mut cases = Vec::new();
        for position in 0..4 {
            let value = integer(self.random.i32(-1..4));
            let mut body: Block = vec![Action::Echo(integer(position)).into()];
            if self.random.bool() {
                body.push(Action::Break.into());
            }
            cases.push(Case { value: (position != default_position).then(|| value.into()), body });
        }
        Statement::Switch { subject, cases }
    }

    /// A quotient, a remainder or a sum that is made an int or compared, where ints and doubles differ.
    fn division(&mut self) -> Statement {
        let dividend = match self.random.u32(0..3) {
            0 => integer(self.random.pick(&[(1 << 53) + 1, (1 << 62) + 5, i64::MAX, -i64::MAX])),
            1 => Expression::Literal(Value::Double(self.random.pick(&[0.5, 2.5, 7.0]))),
            _ => self.number(0),
        };
        let operator = self.random.pick(&[Operator::Divide, Operator::Remainder, Operator::Add]);
        let mut result = binary(dividend, operator, self.number(0));
        match self.random.u32(0..4) {
            0 => result = binary(result, Operator::Add, self.number(0)),
            1 => result = binary(self.number(0), Operator::Add, result),
            _ => {}
        }
        if self.random.bool() {
            return Action::Echo(cast(result, INT)).into();
        }
        let comparison = self.random.pick(&Operator::COMPARISONS);
        only_if(binary(result, comparison, self.number(0)), Action::Echo(integer(1)))
    }

    /// A `for` of several turns, whose limit is made from a name that the loop may well change.
    fn loop_with_a_moving_limit(&mut self) -> Statement {
        let start = declare("i", INT, Some(integer(self.random.i32(-5..-2))));
        let name = if self.random.percent(20) { "i" } else { self.name() };
        let limit = match self.random.u32(0..4) {
            0 => variable(name),
            1 => binary(self.literal(), Operator::Subtract, variable(name)),
            _ => binary(variable(name), self.operator(), self.literal()),
        };
        let comparison = self.random.pick(&[Operator::Less, Operator::LessOrEqual]);
        let condition = binary(variable("i"), comparison, limit);
        let change = match self.random.u32(0..5) {
            0..2 => Action::Call(call("f", vec![variable("i")])),
            2 => self.assignment(),
            _ => Action::Step(Target::variable(name), Operator::Subtract),
        };
        Statement::For {
            start: start.into(),
            condition: condition.into(),
            update: Action::Step(Target::variable("i"), Operator::Add).into(),
            body: vec![Action::Echo(variable("i")).into(), change.into()],
        }
    }

    /// Now and then, any other target stands in the place of the `usual` one.
    fn usually_the_same(&mut self, usual: &Target) -> Target {
        if self.random.percent(88) { usual.clone() } else { self.target() }
    }

    /// A loop's condition. It mostly holds until a counter that moves by `sign` passes a limit.
    fn goes_on(&mut self, counter: Expression, sign: Operator) -> Expression {
        if self.random.percent(20) {
            return self.comparison_with(counter);
        }
        let depth = self.random.pick(&[0, 0, 0, 1]);
        let mut low = counter;
        let mut high = self.number(depth);
        if sign == Operator::Subtract {
            std::mem::swap(&mut low, &mut high);
        }
        if self.random.bool() {
            return binary(low, self.random.pick(&[Operator::Less, Operator::LessOrEqual]), high);
        }
        binary(high, self.random.pick(&[Operator::Greater, Operator::GreaterOrEqual]), low)
    }

    fn any_loop(&mut self, depth: u32) -> Statement {
        let outer_names = self.numbers.len();
        // 0 to 6 make a `for`, which from 0 to 3 declares its counter. 7 to 9 make the other loops.
        let kind = self.random.u32(0..10);
        let sign = self.random.pick(&[Operator::Add, Operator::Add, Operator::Subtract]);
        let first_value = match self.random.u32(0..10) {
            0..2 => self.number(0),
            2 => self.number(1),
            _ if sign == Operator::Add => integer(self.random.i32(-2..1)),
            _ => integer(self.random.i32(3..7)),
        };
        let mut counter = self.target();
        let mut start = Action::Assign(self.usually_the_same(&counter), first_value.clone());
        if kind < 4 {
            let name = if self.random.percent(70) { "i" } else { self.name() };
            start = declare(name, self.number_type(), Some(first_value));
            counter = Target::variable(name);
            self.numbers.extend([name; 2]);
        }
        let compared = self.usually_the_same(&counter).read();
        let condition = self.goes_on(compared, sign);
        let updated = self.usually_the_same(&counter);
        let update = self.update(updated, sign);

        let was_in_loop = std::mem::replace(&mut self.is_in_loop, true);
        let mut body = self.block(depth);
        self.is_in_loop = was_in_loop;
        self.numbers.truncate(outer_names);
        if self.random.percent(40) {
            body.insert(0, Action::Echo(counter.read()).into());
        }

        if kind < 7 {
            let condition = condition.into();
            return Statement::For { start: start.into(), condition, update: update.into(), body };
        }
        body.push(update.into());
        let ends = Expression::Not(Box::new(condition.clone()));
        match kind {
            7 => Statement::While { condition: condition.into(), body },
            8 => Statement::DoUntil { body, condition: ends.into() },
            _ => {
                body.push(only_if(ends, Action::Break));
                Statement::Loop(body)
            }
        }
    }
}
