//! Types and values, how they print, and how they are converted.

use std::cell::RefCell;
use std::fmt::{self, Display, Formatter};
use std::rc::Rc;

use num_bigint::BigInt;
use num_traits::{FromPrimitive, ToPrimitive};

/// Why an expression has no value.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stop {
    Error,
    /// It follows from an error that was reported already.
    Consequence,
    /// The program takes too long or grows too large, or the manual does not settle its result.
    CannotJudge,
}

pub(super) type Outcome<T = Value> = Result<T, Stop>;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Base {
    Int,
    Double,
    Bool,
    Char,
    String,
    Null,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Type {
    pub base: Base,
    pub dimensions: usize,
}

pub(super) const INT: Type = Type { base: Base::Int, dimensions: 0 };
pub(super) const DOUBLE: Type = Type { base: Base::Double, dimensions: 0 };
pub(super) const BOOL: Type = Type { base: Base::Bool, dimensions: 0 };
pub(super) const CHAR: Type = Type { base: Base::Char, dimensions: 0 };
pub(super) const STRING: Type = Type { base: Base::String, dimensions: 0 };
pub(super) const NULL: Type = Type { base: Base::Null, dimensions: 0 };

impl Type {
    pub(super) fn vector(self) -> Self {
        Self { dimensions: self.dimensions + 1, ..self }
    }

    pub(super) fn cell(self) -> Option<Self> {
        Some(Self { dimensions: self.dimensions.checked_sub(1)?, ..self })
    }

    /// The type of the cells of a list that gets no type from its place.
    pub(super) fn common_to(items: &[Self]) -> Outcome<Self> {
        let first = items.iter().copied().find(|item| *item != NULL).unwrap_or(NULL);
        if first == INT && items.contains(&DOUBLE) {
            return Ok(DOUBLE);
        }
        if first.dimensions > 1 {
            return Err(Stop::Error);
        }
        if first.dimensions == 1 && items.iter().any(|row| row.dimensions == 1 && *row != first) {
            return Err(Stop::CannotJudge);
        }
        Ok(first)
    }
}

impl Display for Type {
    fn fmt(&self, formatter: &mut Formatter) -> fmt::Result {
        let base = match self.base {
            Base::Int => "int",
            Base::Double => "double",
            Base::Bool => "bool",
            Base::Char => "char",
            Base::String => "string",
            Base::Null => "null",
        };
        write!(formatter, "{base}{}", "[]".repeat(self.dimensions))
    }
}

pub(super) struct Vector {
    pub cell_type: Type,
    pub cells: RefCell<Vec<Value>>,
}

#[derive(Clone)]
pub(super) enum Value {
    Null,
    Int(BigInt),
    Double(f64),
    Bool(bool),
    Char(char),
    String(String),
    Vector(Rc<Vector>),
}

impl Value {
    pub(super) fn int(number: BigInt) -> Outcome {
        if number.bits() > 2000 {
            return Err(Stop::CannotJudge);
        }
        Ok(Self::Int(number))
    }

    pub(super) fn double(number: f64) -> Outcome {
        if !number.is_finite() {
            return Err(Stop::Error);
        }
        Ok(Self::Double(number))
    }

    pub(super) fn string(text: String) -> Outcome {
        if text.len() > 2000 {
            return Err(Stop::CannotJudge);
        }
        Ok(Self::String(text))
    }

    pub(super) fn vector(cell_type: Type, cells: Vec<Self>) -> Self {
        Self::Vector(Rc::new(Vector { cell_type, cells: RefCell::new(cells) }))
    }

    pub(super) fn of_type(&self) -> Type {
        match self {
            Self::Null => NULL,
            Self::Int(_) => INT,
            Self::Double(_) => DOUBLE,
            Self::Bool(_) => BOOL,
            Self::Char(_) => CHAR,
            Self::String(_) => STRING,
            Self::Vector(vector) => vector.cell_type.vector(),
        }
    }

    /// An `int`, or the whole number that a `char` or a `bool` counts as.
    pub(super) fn whole_number(&self) -> Option<BigInt> {
        match self {
            Self::Int(number) => Some(number.clone()),
            Self::Char(character) => Some(u32::from(*character).into()),
            Self::Bool(truth) => Some(u32::from(*truth).into()),
            _ => None,
        }
    }

    /// The nearest double.
    pub(super) fn real_number(&self) -> Outcome<f64> {
        if let Self::Double(number) = self {
            return Ok(*number);
        }
        let digits = self.whole_number().ok_or(Stop::Error)?.to_string();
        let nearest: f64 = digits.parse().unwrap();
        if nearest.is_infinite() {
            return Err(Stop::Error);
        }
        Ok(nearest)
    }

    pub(super) fn truth(&self) -> Outcome<bool> {
        match self {
            Self::Bool(truth) => Ok(*truth),
            _ => Err(Stop::Error),
        }
    }

    /// This value as an index or a size.
    pub(super) fn count(&self) -> Outcome<usize> {
        let whole = match self {
            Self::Int(number) => number.clone(),
            Self::Double(number) if number.fract() == 0.0 => truncate(*number),
            _ => return Err(Stop::Error),
        };
        if whole < BigInt::ZERO {
            return Err(Stop::Error);
        }
        Ok(whole.to_usize().unwrap_or(usize::MAX))
    }

    pub(super) fn cell(&self, index: &Self) -> Outcome {
        let Self::Vector(vector) = self else { return Err(Stop::Error) };
        vector.cells.borrow().get(index.count()?).cloned().ok_or(Stop::Error)
    }

    pub(super) fn set_cell(&self, index: &Self, value: Self) -> Outcome<()> {
        let Self::Vector(vector) = self else { return Err(Stop::Error) };
        let mut cells = vector.cells.borrow_mut();
        *cells.get_mut(index.count()?).ok_or(Stop::Error)? = value;
        Ok(())
    }

    /// The automatic conversion of an assignment, an argument or a result.
    pub(super) fn convert(&self, wanted: Type) -> Outcome {
        match (self, wanted) {
            (Self::Null, _) => Ok(Self::Null),
            _ if self.of_type() == wanted => Ok(self.clone()),
            (Self::Int(_), DOUBLE) | (Self::Double(_), INT) => self.cast(wanted),
            (Self::Bool(truth), INT) => Ok(Self::Int(u32::from(*truth).into())),
            _ => Err(Stop::Error),
        }
    }

    pub(super) fn cast(&self, wanted: Type) -> Outcome {
        match (self, wanted) {
            _ if self.of_type() == wanted => Ok(self.clone()),
            (Self::Int(_) | Self::Char(_), DOUBLE) => Ok(Self::Double(self.real_number()?)),
            (Self::Int(_) | Self::Double(_), STRING) => Self::string(self.to_string()),
            (Self::Int(code), CHAR) => {
                code.to_u32().and_then(char::from_u32).map(Self::Char).ok_or(Stop::Error)
            }
            (Self::Double(number), INT) => Ok(Self::Int(truncate(*number))),
            (Self::Char(character), INT) => Ok(Self::Int(u32::from(*character).into())),
            _ => Err(Stop::Error),
        }
    }
}

pub(super) fn truncate(number: f64) -> BigInt {
    BigInt::from_f64(number.trunc()).unwrap()
}

/// Up to 15 significant digits, always with a point, and never with an exponent.
fn show_double(number: f64) -> String {
    let scientific = format!("{:.14e}", number.abs());
    let (mantissa, exponent) = scientific.split_once('e').unwrap();
    let exponent: isize = exponent.parse().unwrap();
    let leading_zeros = "0".repeat((-exponent).max(0) as usize);
    let whole_digits = exponent.max(0) as usize + 1;
    let digits = leading_zeros + &mantissa.replace('.', "");
    let digits = format!("{digits:0<whole_digits$}");
    let (whole, fraction) = digits.split_at(whole_digits);
    let fraction = fraction.trim_end_matches('0');
    let sign = if number < 0.0 { "-" } else { "" };
    format!("{sign}{whole}.{fraction:0<1}")
}

impl Display for Value {
    fn fmt(&self, formatter: &mut Formatter) -> fmt::Result {
        match self {
            Self::Null => write!(formatter, "null"),
            Self::Int(number) => write!(formatter, "{number}"),
            Self::Double(number) => write!(formatter, "{}", show_double(*number)),
            Self::Bool(truth) => write!(formatter, "{truth}"),
            Self::Char(character) => write!(formatter, "{character}"),
            Self::String(text) => write!(formatter, "{text}"),
            Self::Vector(vector) => {
                let cells: Vec<_> = vector.cells.borrow().iter().map(Self::to_string).collect();
                write!(formatter, "[{}]", cells.join(", "))
            }
        }
    }
}
