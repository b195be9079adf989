//! What `-g` adds to a listing: DWARF 3 that describes the program as one function of its source.
//! NASM's own would name the listing, give the variables no type and split the code at each label.

use std::fmt::Write;
use std::path::Path;

use super::quote;

/// Each entry is a number, a tag, whether it has children, and its attributes with their forms.
const ABBREVIATIONS: &str = "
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

    /// Each variable is known both by its own name and by its label, which is never a word of C.
    pub(super) fn sections<'n>(
        &self,
        function: &str,
        names: impl Iterator<Item = &'n str>,
    ) -> String {
        let [file, folder] = [self.path.file_name(), self.path.parent().map(Path::as_os_str)]
            .map(|part| quote::bytes(part.unwrap_or_default().as_encoded_bytes()));
        let first_line = self.lines[0];
        let mut text = format!(
            "section .text\ncode_end:{ABBREVIATIONS}\
             section .debug_info noalloc\nunit:\n\tdd unit_end - unit - 4\n\tdw 3\n\tdd abbreviations\n\
             \tdb 8, 1, {file}, {folder}, 1\n\tdq line_0, code_end\n\tdd line_table\n\
             \tdb 4, \"{function}\", 0, 1, 1, 1\n\tdd {first_line}\n\tdq line_0, code_end\n\
             integer:\n\tdb 2, \"long\", 0, 8, 5\n"
        );
        for (name, prefix) in names.flat_map(|name| [(name, ""), (name, "v_")]) {
            let _ = writeln!(
                text,
                "\tdb 3, \"{prefix}{name}\", 0\n\tdd integer - unit\n\tdb 1, 9, 3\n\tdq v_{name}"
            );
        }
        text + "\tdb 0\nunit_end:\n" + &self.line_table(&file)
    }

    /// A program for DWARF's line machine: set the address, advance the line, add a row.
    fn line_table(&self, file: &str) -> String {
        let mut text = format!(
            "section .debug_line noalloc\nline_table:\n\tdd table_end - line_table - 4\n\tdw 3\n\
             \tdd rows - $ - 4\n\tdb 1, 1, 0, 1, 4, 0, 1, 1, 0, {file}, 0, 0, 0, 0\nrows:\n"
        );
        for (number, (line, previous)) in
            self.lines.iter().zip([1].iter().chain(&self.lines)).enumerate()
        {
            // Seven bits a byte, padded to a fixed length.
            let [a, b, c, d] = [0, 7, 14, 21].map(|shift| (line - previous) >> shift & 0x7F | 0x80);
            let _ = writeln!(
                text,
                "\tdb 0, 9, 2\n\tdq line_{number}\n\tdb 3, {a}, {b}, {c}, {d}, 0, 1"
            );
        }
        text + "\tdb 0, 9, 2\n\tdq code_end\n\tdb 0, 1, 1\ntable_end:\n"
    }
}
