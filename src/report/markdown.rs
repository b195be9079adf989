//! Tables for a handout, in GitHub's Markdown.

use std::io::{self, Write};

use crate::source::printable;

pub(crate) fn write_header(titles: &[String], out: &mut dyn Write) -> io::Result<()> {
    write_row(titles, out)?;
    writeln!(out, "|{}", "---|".repeat(titles.len()))
}

/// A cell may have several lines.
pub(crate) fn write_row(cells: &[String], out: &mut dyn Write) -> io::Result<()> {
    let mut written_cells = Vec::new();
    for cell in cells {
        let lines: Vec<String> = cell.lines().map(escaped).collect();
        written_cells.push(lines.join("<br>"));
    }
    writeln!(out, "| {} |", written_cells.join(" | "))
}

pub(crate) fn write_note(note: &str, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "\n> {}", escaped(note))
}

/// Makes the signs that mean something in Markdown or in HTML stand for themselves.
fn escaped(line: &str) -> String {
    let mut text = String::new();
    for character in printable(line).chars() {
        match character {
            '<' => text += "&lt;",
            '>' => text += "&gt;",
            '&' => text += "&amp;",
            '\\' | '|' | '*' | '_' | '`' | '[' | ']' | '~' | '$' => text.extend(['\\', character]),
            _ => text.push(character),
        }
    }
    text
}
