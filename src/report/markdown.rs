//! Tables for a handout, in GitHub's Markdown.

use std::io::{self, Write};

use crate::source::printable;

pub(crate) fn write_header(titles: &[String], out: &mut dyn Write) -> io::Result<()> {
    write_row(titles, out)?;
    writeln!(out, "|{}", "---|".repeat(titles.len()))
}

/// A cell may have several lines.
pub(crate) fn write_row(cells: &[String], out: &mut dyn Write) -> io::Result<()> {
    let cells: Vec<_> = cells
        .iter()
        .map(|cell| cell.lines().map(escaped).collect::<Vec<_>>().join("<br>"))
        .collect();
    writeln!(out, "| {} |", cells.join(" | "))
}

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
