//! The assembler's symbol table: from the name of a label to its address.
//!
//! It takes only the generator's kinds of name, since NASM gives many others, such as `eax` or `rel`,
//! a meaning of their own.

use super::reader::Reader;
use crate::lexeme::NameTable;

/// The number of a `label_` may be at most this far past the highest one so far, which keeps the list
/// of addresses small. Some gap is needed: the generator takes two numbers for each open conditional,
/// and writes the second one only after the conditionals inside its first branch.
const MAX_GAP: u32 = 4096;

#[derive(Clone, Copy)]
enum Kind {
    /// `v_total`, the value of a variable.
    Variable,
    /// `name_total`, the name of a variable as a string.
    VariableName,
    /// `label_7`, the target of a jump.
    Numbered,
    /// `overflow`, where a failed operation jumps. It is named so often that it skips the tables.
    Overflow,
    /// Any other, such as `spill_2` or `micro_read`.
    Other,
}

#[derive(Clone, Copy)]
pub(super) struct Label {
    kind: Kind,
    /// The label's index among those of its kind.
    number: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Address {
    Undefined,
    /// An offset from the start of the runtime's code.
    Code(u32),
    /// An offset from the start of the runtime's variables.
    Variable(u32),
    /// An offset in `.rodata`. That section follows the code, whose size is known only at the end.
    Constant(u32),
}

#[derive(Default)]
pub(super) struct Labels {
    /// What follows `v_` or `name_`. Both labels of a variable have the same number.
    variables: NameTable,
    others: NameTable,
    highest_numbered: u32,
    /// A list for each of the five kinds, in order of number. Past its end, a label is undefined.
    addresses: [Vec<Address>; 5],
}

impl Labels {
    /// Reads the name of a label, which need not be defined yet.
    #[inline(always)]
    pub(super) fn read(&mut self, reader: &mut Reader) -> Option<Label> {
        if reader.accept("v_") {
            let number = number_of(reader.word(), &mut self.variables);
            return Some(Label { kind: Kind::Variable, number });
        }
        if reader.accept("overflow") {
            return Some(Label { kind: Kind::Overflow, number: 0 });
        }
        self.read_rare(reader)
    }

    fn read_rare(&mut self, reader: &mut Reader) -> Option<Label> {
        if reader.accept("name_") {
            let number = number_of(reader.word(), &mut self.variables);
            return Some(Label { kind: Kind::VariableName, number });
        }
        if reader.accept("label_") {
            return self.numbered(reader);
        }
        self.other(reader.word())
    }

    fn numbered(&mut self, reader: &mut Reader) -> Option<Label> {
        // For NASM, `label_07` is not `label_7`.
        if !matches!(reader.rest.first(), Some(b'1'..=b'9')) {
            return None;
        }
        let number = u32::try_from(reader.integer()?).ok()?;
        if number >= self.highest_numbered + MAX_GAP {
            return None;
        }
        self.highest_numbered = self.highest_numbered.max(number);
        Some(Label { kind: Kind::Numbered, number })
    }

    /// The label with this name, if it is of the kind `Other`.
    pub(super) fn other(&mut self, name: &[u8]) -> Option<Label> {
        let is_known = matches!(name, b"_start" | b"texts")
            || name.starts_with(b"spill_")
            || name.starts_with(b"micro_");
        if !is_known {
            return None;
        }
        Some(Label { kind: Kind::Other, number: number_of(name, &mut self.others) })
    }

    /// Gives `None` if the label has an address already.
    pub(super) fn define(&mut self, label: Label, address: Address) -> Option<()> {
        if self.address(label) != Address::Undefined {
            return None;
        }
        let addresses = &mut self.addresses[label.kind as usize];
        let index = label.number as usize;
        if addresses.len() <= index {
            addresses.resize(index + 1, Address::Undefined);
        }
        addresses[index] = address;
        Some(())
    }

    pub(super) fn address(&self, label: Label) -> Address {
        let addresses = &self.addresses[label.kind as usize];
        addresses.get(label.number as usize).copied().unwrap_or(Address::Undefined)
    }

    pub(super) fn name(&self, Label { kind, number }: Label) -> String {
        match kind {
            Kind::Variable => format!("v_{}", self.variables.name(number)),
            Kind::VariableName => format!("name_{}", self.variables.name(number)),
            Kind::Numbered => format!("label_{number}"),
            Kind::Overflow => "overflow".to_owned(),
            Kind::Other => self.others.name(number).to_owned(),
        }
    }
}

/// The number of `name` in `table`, to which it is added if it is new.
#[inline(always)]
fn number_of(name: &[u8], table: &mut NameTable) -> u32 {
    match table.find(name) {
        Some(number) => number,
        None => table.add(&String::from_utf8_lossy(name)),
    }
}
