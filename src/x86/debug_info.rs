//! What `-g` adds to a listing. NASM makes the line table from `%line`, but it cannot give a
//! variable a type, and gdb will not print one that has none; so those are described here.

use super::quote;

/// A DWARF 3 unit that has one type, a signed 64-bit integer.
const UNIT_START: &str = "
section .debug_abbrev noalloc
abbreviations:
\tdb 1, 0x11, 1, 0x13, 0x0b, 0, 0 ; unit: language
\tdb 2, 0x24, 0, 0x03, 0x08, 0x0b, 0x0b, 0x3e, 0x0b, 0, 0 ; type: name, size, encoding
\tdb 3, 0x34, 0, 0x03, 0x08, 0x49, 0x13, 0x3f, 0x0c, 0x02, 0x0a, 0, 0 ; variable: name, type, global, place
\tdb 0
section .debug_info noalloc
unit:
\tdd unit_end - unit - 4
\tdw 3
\tdd abbreviations
\tdb 8, 1, 1
integer:
\tdb 2, \"long\", 0, 8, 5
";

/// Makes the code that follows belong to a line of the source.
pub(super) fn line_directive(line: u32, path: &[u8]) -> String {
    format!("%line {line}+0 {}\n", quote::path(path))
}

/// Each variable is known both by its own name and by its label, which is never a word of C.
pub(super) fn variables<'a>(names: impl Iterator<Item = &'a str>) -> impl Iterator<Item = String> {
    let describe = |name| {
        let entry = |prefix| {
            format!(
                "\tdb 3, \"{prefix}{name}\", 0\n\tdd integer - unit\n\tdb 1, 9, 3\n\tdq v_{name}\n"
            )
        };
        entry("") + &entry("v_")
    };
    let end = "\tdb 0\nunit_end:\n".to_owned();
    [UNIT_START.to_owned()].into_iter().chain(names.map(describe)).chain([end])
}
