//! Values at run time, and how they print.

use std::cell::RefCell;
use std::io::{self, Write};
use std::rc::Rc;

use num_bigint::BigInt;

use super::buffer::Buffer;
use super::memory::Charge;
use crate::compinterpreter::rules::fault::Fault;
use crate::compinterpreter::rules::types::{BOOL, CHAR, DOUBLE, INT, NULL, STRING, Type};

const SIGNIFICANT_DIGITS: usize = 15;

#[derive(Clone)]
pub(crate) enum Value {
    Int(i64),
    /// Always finite.
    Double(f64),
    Bool(bool),
    Char(char),
    Null(Absence),
    Big(Rc<Big>),
    /// Its length in bytes, and the buffer that it starts.
    String(u32, Rc<Buffer>),
    Vector(Rc<Vector>),
}

/// An integer that does not fit in 64 bits.
pub(crate) struct Big {
    pub number: BigInt,
    pub _charge: Charge,
}

pub(crate) struct Vector {
    pub element: Type,
    pub cells: RefCell<Box<[Value]>>,
    pub _charge: Charge,
}

/// Why there is no value. All three are `null` to the program.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Absence {
    Plain,
    /// Its declaration failed, so an error that it causes is not reported again.
    Failed,
    /// An argument that the call left to its default.
    Omitted,
}

impl Value {
    pub(crate) const NULL: Self = Self::Null(Absence::Plain);

    pub(crate) fn type_of(&self) -> Type {
        match self {
            Self::Int(_) | Self::Big(_) => INT,
            Self::Double(_) => DOUBLE,
            Self::Bool(_) => BOOL,
            Self::Char(_) => CHAR,
            Self::Null(_) => NULL,
            Self::String(..) => STRING,
            Self::Vector(vector) => vector.element.vector(),
        }
    }

    /// The fault of a value that is of the wrong type.
    pub(crate) fn misfit(&self, fault: impl FnOnce(Type) -> Fault) -> Fault {
        match self {
            Self::Null(Absence::Failed) => Fault::Consequence,
            _ => fault(self.type_of()),
        }
    }

    /// Fails quietly for a variable whose declaration has failed.
    pub(crate) fn usable(&self) -> Result<&Self, Fault> {
        if matches!(self, Self::Null(Absence::Failed)) { Err(Fault::Consequence) } else { Ok(self) }
    }

    /// Gives `take` the text of anything but a vector.
    pub(crate) fn with_text<T>(&self, take: impl FnOnce(&str) -> T) -> T {
        match self {
            Self::Int(number) => take(itoa::Buffer::new().format(*number)),
            Self::Double(number) => take(&show_double(*number)),
            Self::Bool(truth) => take(if *truth { "true" } else { "false" }),
            Self::Char(character) => take(character.encode_utf8(&mut [0; 4])),
            Self::Null(_) => take("null"),
            Self::Big(big) => take(&big.number.to_string()),
            Self::String(length, buffer) => take(&buffer.prefix(*length)),
            Self::Vector(_) => unreachable!("a vector is only ever written"),
        }
    }

    pub(crate) fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let Self::Vector(vector) = self else {
            return self.with_text(|text| out.write_all(text.as_bytes()));
        };
        out.write_all(b"[")?;
        for (index, cell) in vector.cells.borrow().iter().enumerate() {
            out.write_all(if index == 0 { b"" } else { b", " })?;
            cell.write(out)?;
        }
        out.write_all(b"]")
    }
}

pub(crate) fn scientific(number: f64) -> String {
    format!("{number:.*e}", SIGNIFICANT_DIGITS - 1)
}

/// Always with a point and never with an exponent, which the language could not read back.
fn show_double(number: f64) -> String {
    let scientific = scientific(number.abs());
    let (digits, exponent) = scientific.split_once('e').expect("an exponent");
    let (digits, exponent) =
        (digits.replace('.', ""), exponent.parse::<isize>().expect("a number"));
    let whole_digits = exponent.max(0) as usize + 1;
    let padded = "0".repeat((-exponent).max(0) as usize) + &format!("{digits:0<whole_digits$}");
    let (whole, fraction) = padded.split_at(whole_digits);
    format!("{}{whole}.{:0<1}", if number < 0.0 { "-" } else { "" }, fraction.trim_end_matches('0'))
}
