//! The expressions of the long programs. Each is made to have a wanted type.

use num_bigint::BigInt;

use super::super::super::Choices;
use super::super::tree::{
    Argument, Builtin, Expression, Function, Operator, binary, builtin, cast, index, integer, list,
    ternary, variable,
};
use super::super::values::{BOOL, Base, CHAR, DOUBLE, INT, NULL, STRING, Type, Value};
use super::{FUEL, Generator};

const DOUBLES: [f64; 12] = [0.0, 0.1, 0.25, 0.5, 1.0, 1.5, 2.0, 2.5, 3.0, 3.75, 7.3, 100.0];
const EXTREME_DOUBLES: [f64; 7] =
    [1e-7, 0.49999999999999994, 1e15, 9007199254740992.0, 9223372036854775808.0, 1e19, 1e200];
const CHARACTERS: [char; 10] = ['a', 'b', 'z', 'A', '0', ' ', 'ñ', '\n', '\'', '😀'];
const STRINGS: [&str; 9] = ["", "a", "ab", "abc", "Hola", "Año", "B", "12", "\"\t\\"];

impl Generator<'_> {
    pub(super) fn literal(&mut self, of_type: Type) -> Expression {
        if let Some(cell) = of_type.cell() {
            return list((0..self.random.u32(2..5)).map(|_| self.literal(cell)).collect());
        }
        Expression::Literal(match of_type.base {
            Base::Int if self.random.percent(10) => return self.integer_near_a_boundary(),
            Base::Int => {
                return integer(self.random.pick(&[-7, -1, 0, 1, 1, 2, 2, 3, 4, 5, 10, 97]));
            }
            Base::Double if self.random.percent(5) => {
                Value::Double(self.random.pick(&EXTREME_DOUBLES))
            }
            Base::Double => Value::Double(self.random.pick(&DOUBLES)),
            Base::Bool => Value::Bool(self.random.bool()),
            Base::Char => Value::Char(self.random.pick(&CHARACTERS)),
            Base::String => Value::String(self.random.pick(&STRINGS).into()),
            Base::Null => Value::Null,
        })
    }

    /// An interpreter may change how it stores a number at any of these powers of two.
    fn integer_near_a_boundary(&mut self) -> Expression {
        let bits: u32 =
            self.random.pick(&[7, 8, 15, 16, 31, 31, 32, 53, 53, 62, 63, 63, 63, 64, 128]);
        let number = (BigInt::from(1) << bits) + self.random.i32(-2..=2);
        integer(if self.random.percent(30) { -number } else { number })
    }

    /// A value for a place that converts it to `wanted`, and that gives a list its type.
    pub(super) fn value_for(&mut self, wanted: Type, depth: u32) -> Expression {
        if self.is_risky() {
            return self.literal(NULL);
        }
        let inner = depth.saturating_sub(1);
        if let Some(cell) = wanted.cell()
            && self.random.percent(40)
        {
            let length = if self.is_risky() { 0 } else { self.random.u32(2..5) };
            return list((0..length).map(|_| self.value_for(cell, inner / 2)).collect());
        }
        if depth > 0 && self.random.percent(5) {
            let condition = self.expression(BOOL, inner);
            return ternary(
                condition,
                self.value_for(wanted, inner),
                self.value_for(wanted, inner),
            );
        }
        let given = match wanted {
            INT if self.random.percent(20) => self.random.pick(&[DOUBLE, DOUBLE, BOOL]),
            DOUBLE if self.random.percent(25) => INT,
            _ => wanted,
        };
        self.expression(given, depth)
    }

    pub(super) fn number(&mut self, depth: u32) -> Expression {
        let of_type = self.random.pick(&[INT, INT, DOUBLE]);
        self.expression(of_type, depth)
    }

    pub(super) fn expression(&mut self, mut of_type: Type, depth: u32) -> Expression {
        if self.makes_type_error() {
            if self.is_in_function && self.random.percent(20) {
                return variable("unknown");
            }
            of_type = if self.random.percent(10) { NULL } else { self.any_type() };
        }
        if depth == 0 || of_type == NULL || self.random.percent(15) {
            return self.leaf(of_type);
        }
        let inner = self.random.u32(0..depth);
        match self.random.u32(0..100) {
            0..6 => {
                let condition = self.expression(BOOL, inner);
                ternary(condition, self.expression(of_type, inner), self.expression(of_type, inner))
            }
            6..8 => self.mixed_ternary(of_type, inner),
            8..20 if of_type.dimensions < 2 => {
                let vector = self.expression(of_type.vector(), inner);
                let position = self.index_into(&vector, inner);
                index(vector, position)
            }
            20..35 => self.call_giving(of_type, inner),
            35..39 if of_type.dimensions == 0 => {
                let extreme = self.random.pick(&[Builtin::Max, Builtin::Min]);
                builtin(extreme, self.expression(of_type.vector(), inner))
            }
            39 => cast(self.expression(of_type, inner), of_type),
            _ => match of_type {
                INT => self.int_operation(depth - 1),
                DOUBLE => self.double_operation(depth - 1),
                BOOL => self.bool_operation(depth - 1),
                CHAR => self.char_operation(inner),
                STRING => self.string_operation(depth - 1),
                _ => self.vector_operation(of_type, inner),
            },
        }
    }

    fn leaf(&mut self, of_type: Type) -> Expression {
        if self.random.percent(70)
            && let Some(found) = self.find_variable(|variable| variable.of_type == of_type)
        {
            return variable(&found.name);
        }
        self.literal(of_type)
    }

    /// One branch has the wanted type, and the other may have any.
    fn mixed_ternary(&mut self, of_type: Type, depth: u32) -> Expression {
        let other_type = match of_type {
            _ if self.risk > 0 && self.random.percent(40) => self.any_type(),
            _ if self.risk > 0 && self.random.percent(20) => NULL,
            INT => DOUBLE,
            DOUBLE => INT,
            _ => of_type,
        };
        let condition = self.expression(BOOL, depth);
        let wanted = self.expression(of_type, depth);
        let other = self.expression(other_type, depth);
        if self.random.bool() {
            return ternary(condition, wanted, other);
        }
        ternary(condition, other, wanted)
    }

    /// An index that is mostly in range.
    pub(super) fn index_into(&mut self, vector: &Expression, depth: u32) -> Expression {
        if self.is_risky() || self.is_risky() {
            return self.number(depth);
        }
        let length = match vector {
            Expression::Variable(_) => builtin(Builtin::Len, vector.clone()),
            _ => integer(2),
        };
        match self.random.u32(0..10) {
            0 => binary(length, Operator::Subtract, integer(1)),
            1..4 => {
                let any = self.expression(INT, depth);
                let square = binary(any, Operator::Power, integer(2));
                let remainder = binary(square, Operator::Remainder, length);
                if self.random.bool() { remainder } else { cast(remainder, INT) }
            }
            _ => integer(self.random.u32(0..2)),
        }
    }

    fn call_giving(&mut self, of_type: Type, depth: u32) -> Expression {
        let takes_any = self.makes_type_error();
        let fits = |function: &&Function| function.result == Some(of_type) || takes_any;
        let fitting: Vec<_> = self.functions.iter().filter(fits).collect();
        if fitting.is_empty() {
            return self.expression(of_type, depth + 1);
        }
        let callee = self.random.pick(&fitting).clone();
        self.call_of(&callee, depth)
    }

    /// Some arguments are positional, the rest are named in any order, and some are left out.
    pub(super) fn call_of(&mut self, callee: &Function, depth: u32) -> Expression {
        let positional = self.random.u32(0..=callee.parameters.len() as u32) as usize;
        let mut arguments = Vec::new();
        for (position, parameter) in callee.parameters.iter().enumerate() {
            let is_named = position >= positional;
            let is_optional = parameter.default.is_some() || self.makes_type_error();
            if is_named && is_optional && self.random.percent(60) {
                continue;
            }
            let value = if parameter.name != FUEL {
                self.value_for(parameter.of_type, depth)
            } else if self.find_variable(|variable| variable.name == FUEL).is_some() {
                binary(variable(FUEL), Operator::Subtract, integer(1))
            } else {
                integer(self.random.u32(1..4))
            };
            arguments.push(Argument { name: is_named.then(|| parameter.name.clone()), value });
        }
        self.random.shuffle(&mut arguments[positional..]);
        Expression::Call { function: callee.name.clone(), arguments }
    }

    /// An operation on operands of these two types, in either order.
    fn either_way(&mut self, mut types: [Type; 2], operator: Operator, depth: u32) -> Expression {
        self.random.shuffle(&mut types);
        binary(self.expression(types[0], depth), operator, self.expression(types[1], depth))
    }

    fn builtin_of(&mut self, function: Builtin, types: &[Type], depth: u32) -> Expression {
        let of_type = self.random.pick(types);
        builtin(function, self.expression(of_type, depth))
    }

    fn cast_of(&mut self, types: &[Type], wanted: Type, depth: u32) -> Expression {
        let of_type = self.random.pick(types);
        cast(self.expression(of_type, depth), wanted)
    }

    /// A sum, a difference or a product whose result is an `int` or a `double`, as `of_type` says.
    fn arithmetic(&mut self, of_type: Type, depth: u32) -> Expression {
        let operator = self.random.pick(&[Operator::Add, Operator::Subtract, Operator::Multiply]);
        let mut partner = self.random.pick(&[of_type, of_type, of_type, INT, INT, CHAR, BOOL]);
        if partner == BOOL && operator == Operator::Multiply {
            partner = of_type;
        }
        self.either_way([of_type, partner], operator, depth)
    }

    fn int_operation(&mut self, depth: u32) -> Expression {
        match self.random.u32(0..20) {
            0 => Expression::Negate(Box::new(self.expression(INT, depth))),
            1 => {
                let exponent = integer(self.random.pick(&[-2, -1, 0, 1, 2, 2, 3, 5]));
                binary(self.expression(INT, depth), Operator::Power, exponent)
            }
            2 => {
                let exponent = integer(self.random.pick(&[31, 40, 53, 62, 63, 64, 200]));
                binary(integer(self.random.i32(-3..4)), Operator::Power, exponent)
            }
            3 => self.builtin_of(Builtin::Round, &[DOUBLE, DOUBLE, INT], depth),
            4 => self.builtin_of(Builtin::Truncate, &[DOUBLE, DOUBLE, INT], depth),
            5 => {
                let types = [STRING, self.plain_type().vector(), INT.vector().vector()];
                self.builtin_of(Builtin::Len, &types, depth)
            }
            6 => self.builtin_of(Builtin::Sum, &[INT, INT, CHAR, BOOL].map(Type::vector), depth),
            7 | 8 => self.cast_of(&[DOUBLE, CHAR], INT, depth),
            _ => self.arithmetic(INT, depth),
        }
    }

    fn double_operation(&mut self, depth: u32) -> Expression {
        match self.random.u32(0..20) {
            0 => Expression::Negate(Box::new(self.expression(DOUBLE, depth))),
            1..3 => binary(self.number(depth), Operator::Divide, self.divisor(depth)),
            3 => {
                let number_type = self.random.pick(&[INT, DOUBLE]);
                self.either_way([number_type, CHAR], Operator::Divide, depth)
            }
            4..7 => binary(self.number(depth), Operator::Remainder, self.divisor(depth)),
            7 => {
                let exponent = integer(self.random.i32(-1..4));
                binary(self.expression(DOUBLE, depth), Operator::Power, exponent)
            }
            8 => {
                let exponent = Value::Double(self.random.pick(&[0.0, 0.5, 1.0, 2.0, 2.0, 3.0]));
                binary(self.number(depth), Operator::Power, Expression::Literal(exponent))
            }
            9 => binary(self.number(depth), Operator::Root, integer(2)),
            10 => {
                let degree = self.random.u32(1..6);
                let power = BigInt::from(self.random.i32(-4..50)).pow(degree);
                binary(integer(power), Operator::Root, integer(degree))
            }
            11 => {
                let types = [INT, DOUBLE, CHAR, BOOL].map(Type::vector);
                self.builtin_of(Builtin::Average, &types, depth)
            }
            12 => self.builtin_of(Builtin::Sum, &[DOUBLE.vector()], depth),
            13 => self.cast_of(&[INT, CHAR], DOUBLE, depth),
            _ => self.arithmetic(DOUBLE, depth),
        }
    }

    fn divisor(&mut self, depth: u32) -> Expression {
        if self.random.bool() {
            return self.number(depth);
        }
        integer(self.random.pick(&[-3, -1, 1, 2, 2, 3, 4, 10, 26, 1_000_000_007]))
    }

    pub(super) fn comparable_with(&mut self, of_type: Type) -> Type {
        match of_type {
            _ if self.random.percent(8) => NULL,
            INT | DOUBLE | CHAR => self.random.pick(&[of_type, of_type, INT, DOUBLE, CHAR]),
            BOOL | STRING => of_type,
            _ => NULL,
        }
    }

    fn bool_operation(&mut self, depth: u32) -> Expression {
        match self.random.u32(0..20) {
            0..2 => Expression::Not(Box::new(self.expression(BOOL, depth))),
            2..4 => self.either_way([BOOL, BOOL], Operator::And, depth),
            4..6 => self.either_way([BOOL, BOOL], Operator::Or, depth),
            6..8 => {
                let of_type = self.any_type();
                let asked = [of_type, of_type, self.any_type(), NULL];
                Expression::Is(Box::new(self.expression(of_type, depth)), self.random.pick(&asked))
            }
            _ => {
                let of_type =
                    if self.random.percent(90) { self.plain_type() } else { self.any_type() };
                let types = [of_type, self.comparable_with(of_type)];
                let operator = self.random.pick(&Operator::COMPARISONS);
                self.either_way(types, operator, depth)
            }
        }
    }

    fn char_operation(&mut self, depth: u32) -> Expression {
        if self.is_risky() || self.is_risky() {
            return self.cast_of(&[INT], CHAR, depth);
        }
        let shift = integer(self.random.i32(-3..4));
        cast(binary(self.expression(CHAR, depth), Operator::Add, shift), CHAR)
    }

    fn string_operation(&mut self, depth: u32) -> Expression {
        match self.random.u32(0..12) {
            0 => self.builtin_of(Builtin::Lower, &[STRING], depth),
            1 => self.builtin_of(Builtin::Upper, &[STRING], depth),
            2 => self.builtin_of(Builtin::ToString, &[INT, DOUBLE, BOOL], depth),
            3 => self.builtin_of(Builtin::Sum, &[STRING.vector()], depth),
            4 => self.cast_of(&[INT, DOUBLE], STRING, depth),
            5 => self.either_way([CHAR, CHAR], Operator::Add, depth),
            _ => {
                let partner = self.plain_type();
                self.either_way([STRING, partner], Operator::Add, depth)
            }
        }
    }

    /// A vector that is no constant, unless a type error is wanted.
    pub(super) fn reversible(&mut self, of_type: Type, depth: u32) -> Expression {
        if self.has_type_errors {
            return self.expression(of_type, depth);
        }
        match self.find_variable(|variable| variable.of_type == of_type && variable.may_change) {
            Some(found) => variable(&found.name),
            None => self.literal(of_type),
        }
    }

    fn vector_operation(&mut self, of_type: Type, depth: u32) -> Expression {
        let cell = of_type.cell().unwrap();
        match self.random.u32(0..10) {
            0 | 1 => builtin(Builtin::Reverse, self.reversible(of_type, depth)),
            2 | 3 if self.risk > 0 => {
                let sizes = (0..of_type.dimensions).map(|_| self.size(depth)).collect();
                Expression::New { vector_type: of_type, sizes }
            }
            4..8 if cell == CHAR => self.builtin_of(Builtin::ToCharArray, &[STRING], depth),
            _ => {
                let mut items = vec![self.expression(cell, depth)];
                for _ in 0..self.random.u32(1..4) {
                    let item_type = match cell {
                        _ if self.is_risky() => NULL,
                        DOUBLE if self.random.percent(30) => INT,
                        _ => cell,
                    };
                    items.push(self.expression(item_type, depth));
                }
                if cell.dimensions == 0 && self.random.percent(10) {
                    items.push(self.mixed_ternary(cell, 0));
                }
                self.random.shuffle(&mut items);
                list(items)
            }
        }
    }

    fn size(&mut self, depth: u32) -> Expression {
        match self.random.u32(0..10) {
            0 => binary(self.number(depth), Operator::Remainder, integer(5)),
            1 => binary(integer(self.random.u32(0..9)), Operator::Divide, integer(2)),
            2 => self.leaf(INT),
            _ => integer(self.random.u32(2..5)),
        }
    }
}
