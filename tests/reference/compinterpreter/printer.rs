//! Writes a tree as source, with no more parentheses than the grammar needs.

use super::tree::{
    Action, Block, Clause, Expression, Function, Operator, Program, Statement, Unit,
};
use super::values::{Type, Value};

/// Also gives each part of the program the number of its line.
pub(super) fn print(program: &mut Program) -> String {
    let mut printer = Printer::default();
    for statement in &mut program.globals {
        printer.statement(statement);
    }
    for function in &mut program.functions {
        printer.function(function);
    }
    for entry in &mut program.entries {
        let call = printer.action(entry);
        printer.line(&format!("ejecutar {call};"));
    }
    printer.source
}

#[derive(Default)]
struct Printer {
    source: String,
    finished_lines: usize,
    depth: usize,
}

impl Printer {
    fn line(&mut self, text: &str) {
        self.source += &"    ".repeat(self.depth);
        self.source += text;
        self.source += "\n";
        self.finished_lines += 1;
    }

    /// The text of a clause that will stand on the next line.
    fn clause(&self, clause: &mut Clause) -> String {
        clause.line = self.finished_lines + 1;
        expression(&clause.content)
    }

    /// The text of an action that will stand on the next line.
    fn action(&self, unit: &mut Unit<Action>) -> String {
        unit.line = self.finished_lines + 1;
        action(&unit.content)
    }

    fn block(&mut self, heading: &str, body: &mut Block) {
        self.line(heading);
        self.depth += 1;
        for statement in body {
            self.statement(statement);
        }
        self.depth -= 1;
    }

    fn function(&mut self, function: &mut Function) {
        function.line = self.finished_lines + 1;
        let mut parameters = Vec::new();
        for parameter in &mut function.parameters {
            let mut text = format!("{}: {}", parameter.name, parameter.of_type);
            if let Some(default) = &mut parameter.default {
                text += &format!(" = {}", self.clause(default));
            }
            parameters.push(text);
        }
        let result = function.result.map_or("void".into(), |result| result.to_string());
        let heading = format!("function {result} {}({}) {{", function.name, parameters.join(", "));
        self.block(&heading, &mut function.body);
        self.line("}");
    }

    fn statement(&mut self, statement: &mut Statement) {
        match statement {
            Statement::Simple(action) => return self.line(&format!("{};", self.action(action))),
            Statement::If { branches, otherwise } => {
                let mut keyword = "if";
                for branch in branches {
                    let condition = self.clause(&mut branch.condition);
                    self.block(&format!("{keyword} ({condition}) {{"), &mut branch.body);
                    keyword = "} else if";
                }
                if !otherwise.is_empty() {
                    self.block("} else {", otherwise);
                }
            }
            Statement::Switch { subject, cases } => {
                self.line(&format!("switch ({}) {{", self.clause(subject)));
                for case in cases {
                    let label = match &mut case.value {
                        Some(value) => format!("  case {}:", self.clause(value)),
                        None => "  default:".into(),
                    };
                    self.block(&label, &mut case.body);
                }
            }
            Statement::While { condition, body } => {
                self.block(&format!("while ({}) {{", self.clause(condition)), body);
            }
            Statement::For { start, condition, update, body } => {
                let parts = [self.action(start), self.clause(condition), self.action(update)];
                self.block(&format!("for ({}) {{", parts.join("; ")), body);
            }
            Statement::DoUntil { body, condition } => {
                self.block("do {", body);
                return self.line(&format!("}} until ({});", self.clause(condition)));
            }
            Statement::Loop(body) => self.block("loop {", body),
        }
        self.line("}");
    }
}

fn action(action: &Action) -> String {
    match action {
        Action::Declare { is_constant, names, of_type, value } => {
            let keyword = if *is_constant { "const" } else { "let" };
            let declaration = format!("{keyword} {}: {of_type}", names.join(", "));
            match value {
                Some(value) => format!("{declaration} = {}", expression(value)),
                None => declaration,
            }
        }
        Action::Assign(target, value) => {
            format!("{} = {}", expression(&target.read()), expression(value))
        }
        Action::Step(target, operator) => expression(&target.read()) + &operator.symbol().repeat(2),
        Action::Call(call) => expression(call),
        Action::Echo(value) => format!("echo {}", expression(value)),
        Action::Break => "break".into(),
        Action::Continue => "continue".into(),
        Action::Return(None) => "return".into(),
        Action::Return(Some(value)) => format!("return {}", expression(value)),
    }
}

/// From the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Precedence {
    Ternary,
    Or,
    And,
    Not,
    Relation,
    Sum,
    Product,
    Power,
    Unary,
    Primary,
}

fn precedence(expression: &Expression) -> Precedence {
    match expression {
        Expression::Ternary { .. } => Precedence::Ternary,
        Expression::Not(_) => Precedence::Not,
        Expression::Is(..) => Precedence::Relation,
        // An index after `new vector int[2]` would be read as a second size.
        Expression::Negate(_) | Expression::New { .. } => Precedence::Unary,
        Expression::Binary(_, operator, _) => match operator {
            Operator::Or => Precedence::Or,
            Operator::And => Precedence::And,
            Operator::Add | Operator::Subtract => Precedence::Sum,
            Operator::Multiply | Operator::Divide | Operator::Remainder => Precedence::Product,
            Operator::Power | Operator::Root => Precedence::Power,
            _ => Precedence::Relation,
        },
        _ => Precedence::Primary,
    }
}

/// An operand that needs parentheses unless it binds tighter than `outer`.
fn tighter(operand: &Expression, outer: Precedence) -> String {
    if precedence(operand) > outer {
        return expression(operand);
    }
    format!("({})", expression(operand))
}

/// The left operand of an operator that groups from the left.
fn leftmost(operand: &Expression, outer: Precedence) -> String {
    if precedence(operand) == outer && outer != Precedence::Power {
        return expression(operand);
    }
    tighter(operand, outer)
}

fn expression(whole: &Expression) -> String {
    let level = precedence(whole);
    match whole {
        Expression::Literal(value) => literal(value),
        Expression::Variable(name) => name.clone(),
        Expression::Negate(operand) => format!("-{}", tighter(operand, level)),
        Expression::Not(operand) => format!("!{}", tighter(operand, level)),
        Expression::Binary(left, operator, right) => {
            format!("{} {} {}", leftmost(left, level), operator.symbol(), tighter(right, level))
        }
        Expression::Ternary { condition, then, otherwise } => {
            let then = tighter(then, level);
            format!("if ({}) {then} : {}", expression(condition), expression(otherwise))
        }
        Expression::Cast(value, wanted) => format!("cast({} as {wanted})", expression(value)),
        Expression::Is(value, wanted) => format!("{} is {wanted}", leftmost(value, level)),
        Expression::Index { vector, index } => {
            format!("{}[{}]", leftmost(vector, level), expression(index))
        }
        Expression::List { items, .. } => {
            let items: Vec<_> = items.iter().map(expression).collect();
            format!("[{}]", items.join(", "))
        }
        Expression::New { vector_type, sizes } => {
            let sizes: Vec<_> = sizes.iter().map(expression).collect();
            let base = Type { dimensions: 0, ..*vector_type };
            format!("new vector {base}[{}]", sizes.join("]["))
        }
        Expression::Builtin(builtin, value) => format!("{}({})", builtin.name(), expression(value)),
        Expression::Call { function, arguments } => {
            let mut written = Vec::new();
            for argument in arguments {
                written.push(match &argument.name {
                    Some(name) => format!("{name} = {}", expression(&argument.value)),
                    None => expression(&argument.value),
                });
            }
            format!("{function}({})", written.join(", "))
        }
    }
}

fn literal(value: &Value) -> String {
    match value {
        Value::Double(number) if number.fract() == 0.0 => format!("{number}.0"),
        Value::Double(number) => number.to_string(),
        // Rust has the same escapes for the characters that the generators use.
        Value::Char(character) => format!("{character:?}"),
        Value::String(text) => format!("{text:?}"),
        _ => value.to_string(),
    }
}
