//! What `-g` adds to a listing: tables in DWARF 3, the format that gdb reads. They describe the program
//! as one function of its Micro source, and their numbers are those of the DWARF standard.
//!
//! NASM can write such tables too, but they would point to the listing instead of the source, give the
//! variables no type, and split the code at each label.

use std::path::Path;

use super::quote;

/// The two sections that are the same in every program. The first gives a number to each kind of entry
/// in `.debug_info`, and lists its fields. The second tells gdb that the program has no caller.
const FIXED_SECTIONS: &str = "
section .debug_abbrev noalloc
abbreviations:
\tdb 1, 0x11, 1, 0x03, 8, 0x1b, 8, 0x13, 11, 0x11, 1, 0x12, 1, 0x10, 6, 0, 0 ; unit: name, folder, language, code, lines
\tdb 2, 0x24, 0, 0x03, 8, 0x0b, 11, 0x3e, 11, 0, 0 ; type: name, size, encoding
\tdb 3, 0x34, 0, 0x03, 8, 0x49, 19, 0x3f, 12, 0x02, 10, 0, 0 ; variable: name, type, global, place
\tdb 4, 0x2e, 0, 0x03, 8, 0x3f, 12, 0x6a, 12, 0x3a, 11, 0x3b, 6, 0x11, 1, 0x12, 1, 0, 0 ; function: name, global, main, file, line, code
\tdb 0
section .debug_frame noalloc
frames:
\tdd 12, -1
\tdb 1, 0, 1, 0x78, 16, 0x0c, 7, 8 ; the stack pointer never moves
\tdd 24, frames
\tdq line_0, code_end - line_0
\tdb 0x07, 16, 0, 0 ; and there is no caller
";

pub(super) struct DebugInfo<'a> {
    path: &'a Path,
    /// The source line of the code at each label `line_N`.
    lines: Vec<u32>,
}

impl<'a> DebugInfo<'a> {
    pub(super) fn new(path: &'a Path) -> Self {
        Self { path, lines: Vec::new() }
    }

    /// The label that makes the code after it belong to a line of the source.
    pub(super) fn mark(&mut self, line: u32) -> String {
        let main = if self.lines.is_empty() { "main:\n" } else { "" };
        self.lines.push(line);
        format!("{main}line_{}:\n", self.lines.len() - 1)
    }

    /// All the tables, for the end of the listing. `function` is the name that gdb gives the program.
    pub(super) fn sections<'n>(
        &self,
        function: &str,
        variables: impl Iterator<Item = &'n str>,
    ) -> String {
        let file = quote::bytes(self.path.file_name().unwrap_or_default().as_encoded_bytes());
        let mut text = format!("section .text\ncode_end:{FIXED_SECTIONS}");
        text += &self.entries(&file, function, variables);
        text += &self.line_table(&file);
        text
    }

    /// Describes the source file, its function, the type of its variables, and each variable.
    fn entries<'n>(
        &self,
        file: &str,
        function: &str,
        variables: impl Iterator<Item = &'n str>,
    ) -> String {
        let folder = self.path.parent().unwrap_or(Path::new(""));
        let folder = quote::bytes(folder.as_os_str().as_encoded_bytes());
        let first_line = self.lines[0];
        let mut text = "section .debug_info noalloc\nunit:\n".to_owned();
        // The header: the size, the version of DWARF, where the kinds of entry are, an address's size.
        text += "\tdd unit_end - unit - 4\n\tdw 3\n\tdd abbreviations\n\tdb 8, ";
        // An entry of kind 1, the source file.
        text += &format!("1, {file}, {folder}, 1\n\tdq line_0, code_end\n\tdd line_table\n");
        // An entry of kind 4, the function.
        text += &format!("\tdb 4, \"{function}\", 0, 1, 1, 1\n\tdd {first_line}\n");
        text += "\tdq line_0, code_end\n";
        // An entry of kind 2, the type: a signed integer of 8 bytes.
        text += "integer:\n\tdb 2, \"long\", 0, 8, 5\n";
        // Two entries of kind 3 for each variable, since gdb takes some names for words of C.
        for name in variables {
            for prefix in ["", "v_"] {
                text += &format!("\tdb 3, \"{prefix}{name}\", 0\n\tdd integer - unit\n");
                text += &format!("\tdb 1, 9, 3\n\tdq v_{name}\n");
            }
        }
        text + "\tdb 0\nunit_end:\n"
    }

    /// Tells which source line each piece of code belongs to. In DWARF this table is a list of commands.
    fn line_table(&self, file: &str) -> String {
        let mut text = "section .debug_line noalloc\nline_table:\n".to_owned();
        // The header: the size, the version, the header's own size, some settings and the file's name.
        text += "\tdd table_end - line_table - 4\n\tdw 3\n\tdd rows - $ - 4\n";
        text += &format!("\tdb 1, 1, 0, 1, 4, 0, 1, 1, 0, {file}, 0, 0, 0, 0\nrows:\n");
        let mut previous_line = 1;
        for (number, &line) in self.lines.iter().enumerate() {
            // The command `0, 9, 2` sets the address, `3` advances the line, and `1` adds a row.
            text += &format!("\tdb 0, 9, 2\n\tdq line_{number}\n");
            text += &format!("\tdb 3, {}, 1\n", leb128(line - previous_line));
            previous_line = line;
        }
        // The command `0, 1, 1` ends the table.
        text + "\tdb 0, 9, 2\n\tdq code_end\n\tdb 0, 1, 1\ntable_end:\n"
    }
}

/// A number as DWARF stores it: seven bits in each byte, lowest first, with the top bit set in every
/// byte but the last. Four bytes hold any number of lines, and a final zero ends the number.
fn leb128(mut number: u32) -> String {
    let mut bytes = String::new();
    for _ in 0..4 {
        bytes += &format!("{}, ", 128 + number % 128);
        number /= 128;
    }
    bytes + "0"
}
