//! How values print.

use std::io::{self, Write};

use super::heap::Heap;
use super::value::Value;

const SIGNIFICANT_DIGITS: usize = 15;

impl Heap {
    /// Gives `take` the text of anything but a vector.
    pub(crate) fn with_text<T>(&self, value: Value, take: impl FnOnce(&str) -> T) -> T {
        match value {
            Value::Int(number) => take(itoa::Buffer::new().format(number)),
            Value::Double(number) => take(&show_double(number)),
            Value::Bool(truth) => take(if truth { "true" } else { "false" }),
            Value::Char(character) => take(character.encode_utf8(&mut [0; 4])),
            Value::Null(_) => take("null"),
            Value::Big(id) => take(&self.big(id).to_string()),
            Value::String(string) => take(self.text(string)),
            Value::Vector(..) => unreachable!("a vector is only ever written"),
        }
    }

    pub(super) fn push_text(&self, value: Value, out: &mut String) {
        self.with_text(value, |text| out.push_str(text));
    }

    pub(crate) fn write(&self, value: Value, out: &mut dyn Write) -> io::Result<()> {
        let Value::Vector(id, _) = value else {
            return self.with_text(value, |text| out.write_all(text.as_bytes()));
        };
        out.write_all(b"[")?;
        for (position, cell) in self.cells(id).iter().enumerate() {
            if position > 0 {
                out.write_all(b", ")?;
            }
            self.write(cell.unpack(), out)?;
        }
        out.write_all(b"]")
    }
}

/// The number with the digits that are printed, as in `1.50000000000000e3`.
pub(super) fn scientific(number: f64) -> String {
    format!("{number:.*e}", SIGNIFICANT_DIGITS - 1)
}

/// Always with a point and never with an exponent, which the language could not read back.
fn show_double(number: f64) -> String {
    let scientific = scientific(number.abs());
    let (mantissa, exponent) = scientific.split_once('e').expect("an exponent");
    let exponent: isize = exponent.parse().expect("a number");
    let mut digits = mantissa.replace('.', "");

    // Zeros are added until the point falls among the digits.
    let mut whole_digits = 1;
    if exponent < 0 {
        digits.insert_str(0, &"0".repeat(exponent.unsigned_abs()));
    } else {
        whole_digits += exponent.unsigned_abs();
        while digits.len() < whole_digits {
            digits.push('0');
        }
    }
    let (whole, fraction) = digits.split_at(whole_digits);
    let fraction = match fraction.trim_end_matches('0') {
        "" => "0",
        trimmed => trimmed,
    };
    let sign = if number < 0.0 { "-" } else { "" };
    [sign, whole, ".", fraction].concat()
}
