//! The trace as the book's kind of table.

use std::io::{self, Write};

use unicode_width::UnicodeWidthChar;

use super::trace::{Event, Step};
use crate::micro::{Kind, Program};
use crate::report::{markdown, pad};

/// The width of the whole table when it has no terminal to fit, and the most that it ever takes.
const FULL_WIDTH: usize = 124;
const GAP: &str = "  ";
const MIN_NUMBER_WIDTH: usize = 4;
/// The least that the three columns after the step's number share, however narrow the terminal.
const MIN_SHARED_WIDTH: usize = 15;
/// The parts of that width that go to the parser's action and to the three-address code.
const ACTION_PERCENT: usize = 38;
const CODE_PERCENT: usize = 32;
const MAX_CODE_WIDTH: usize = 32;
/// A usual line of NASM fits in this width.
const NASM_WIDTH: usize = 26;
const ACTION_STYLE: anstyle::Style = anstyle::AnsiColor::Yellow.on_default().bold();

/// The lines of one cell.
type Lines = Vec<String>;

pub(crate) struct TraceTable<'s> {
    pub program: Program<'s>,
    /// Keep only the action symbols, and show their NASM in place of the remaining input.
    pub actions_only: bool,
    /// The terminal's width. Cells wrap to fit it; with `None` they stay whole.
    pub width: Option<usize>,
    pub colour: bool,
    pub is_markdown: bool,
    /// How many steps have been written.
    pub rows: usize,
}

impl<'s> TraceTable<'s> {
    /// As plain text, of any width.
    pub(crate) fn new(program: Program<'s>, actions_only: bool) -> Self {
        Self { program, actions_only, width: None, colour: false, is_markdown: false, rows: 0 }
    }

    pub(crate) fn write_header(&self, out: &mut dyn Write) -> io::Result<()> {
        let keywords = self.program.keywords;
        let step = keywords.pick("Step", "Paso");
        let code = keywords.pick("Generated code", "Código generado");
        let titles = if self.actions_only {
            [keywords.pick("Action symbol", "Símbolo de acción"), code, "NASM"]
        } else {
            let action = keywords.pick("Parser action", "Acción del analizador");
            let input = keywords.pick("Remaining input", "Entrada restante");
            [action, input, code]
        };
        if self.is_markdown {
            let mut all_titles = vec![step.to_owned()];
            all_titles.extend(titles.map(str::to_owned));
            return markdown::write_header(&all_titles, out);
        }
        self.write_text_row(step, titles.map(|title| vec![title.to_owned()]), None, out)?;
        let underlines = self.widths().map(|width| vec!["-".repeat(width)]);
        self.write_text_row(&"-".repeat(MIN_NUMBER_WIDTH), underlines, None, out)
    }

    pub(crate) fn write_step(&mut self, step: Step, out: &mut dyn Write) -> io::Result<()> {
        let is_action = matches!(step.event, Event::Action(_));
        if self.actions_only && !is_action {
            return Ok(());
        }
        self.rows += 1;
        let description = vec![self.describe(&step)];
        let cells = if self.actions_only {
            let nasm = nasm_cell(&step);
            [description, step.code, nasm]
        } else {
            [description, vec![self.remaining_input(&step)], step.code]
        };
        let number = self.rows.to_string();
        if self.is_markdown {
            return write_markdown_row(number, cells, out);
        }
        let style = if is_action && self.colour { Some(ACTION_STYLE) } else { None };
        self.write_text_row(&number, cells, style, out)
    }

    /// For example `call <primary>`, `match ID` or `#gen_infix(a, Add, 1) -> Temp&1`.
    fn describe(&self, step: &Step) -> String {
        let keywords = self.program.keywords;
        let name = step.event.name(keywords);
        match step.event {
            Event::Call(_) => format!("{} {name}", keywords.pick("call", "llamar")),
            Event::Match(_) => format!("match {name}"),
            Event::Action(_) => {
                let mut description = name.to_owned();
                if !step.takes.is_empty() {
                    description += &format!("({})", step.takes.join(", "));
                }
                if let Some(record) = &step.gives {
                    description += &format!(" -> {record}");
                }
                description
            }
        }
    }

    /// As much of the input not yet matched as fits in its column.
    fn remaining_input(&self, step: &Step) -> String {
        let [_, input_width, _] = self.widths();
        let room = input_width.saturating_sub(" ...".len());
        self.program.retyped(step.remaining, Kind::Eof, room)
    }

    /// The widths of the three columns after the step's number. They shrink as that number grows.
    fn widths(&self) -> [usize; 3] {
        let number_width = MIN_NUMBER_WIDTH.max(self.rows.to_string().len());
        let total = self.width.unwrap_or(FULL_WIDTH).min(FULL_WIDTH);
        let shared = total.saturating_sub(number_width + 3 * GAP.len()).max(MIN_SHARED_WIDTH);
        let action = shared * ACTION_PERCENT / 100;
        let code = (shared * CODE_PERCENT / 100).min(MAX_CODE_WIDTH);
        if !self.actions_only {
            let input = shared - action - code;
            return [action, input, code];
        }
        // On a narrow terminal the action's column shrinks, down to a quarter of the width, so that
        // an instruction of NASM stays on one line.
        let left_for_action = (shared - code).saturating_sub(NASM_WIDTH);
        let action = action.min(left_for_action).max(shared / 4);
        let nasm = shared - action - code;
        [action, code, nasm]
    }

    /// Writes as many lines as the tallest cell has. `style` is for the first cell.
    fn write_text_row(
        &self,
        number: &str,
        mut cells: [Lines; 3],
        style: Option<anstyle::Style>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let widths = self.widths();
        if self.width.is_some() {
            for (cell, width) in cells.iter_mut().zip(widths) {
                *cell = cell.iter().flat_map(|line| wrapped(line, width)).collect();
            }
        }
        let number_width = MIN_NUMBER_WIDTH.max(number.len());
        let height = cells.iter().map(Vec::len).max().unwrap_or(0);
        for index in 0..height {
            let label = if index == 0 { number } else { "" };
            let mut line = format!("{label:>number_width$}");
            for (column, cell) in cells.iter().enumerate() {
                let text = cell.get(index).map_or("", String::as_str);
                let padded = pad(text, widths[column]);
                line += GAP;
                match style {
                    Some(style) if column == 0 => line += &format!("{style}{padded}{style:#}"),
                    _ => line += &padded,
                }
            }
            writeln!(out, "{}", line.trim_end())?;
        }
        Ok(())
    }
}

/// The step's NASM, without empty lines and without the lines that every program has.
fn nasm_cell(step: &Step) -> Lines {
    let own_lines = &step.nasm.lines[..step.nasm.fixed_from];
    own_lines.iter().filter(|line| !line.is_empty()).map(|line| line.replace('\t', "  ")).collect()
}

fn write_markdown_row(number: String, cells: [Lines; 3], out: &mut dyn Write) -> io::Result<()> {
    let mut row = vec![number];
    for cell in cells {
        let trimmed: Vec<&str> = cell.iter().map(|line| line.trim()).collect();
        row.push(trimmed.join("\n"));
    }
    markdown::write_row(&row, out)
}

/// Breaks `text` into lines of at most `width` terminal columns, after a space or a comma where it
/// can. Each line after the first is indented.
fn wrapped(text: &str, width: usize) -> Lines {
    let mut lines = Vec::new();
    let mut rest = text;
    let mut indent = "";
    while let Some(overflow) = first_overflow(rest, width - indent.len()) {
        let end = match rest[..overflow].rfind([' ', ',']) {
            Some(separator) => separator + 1,
            None => overflow,
        };
        lines.push(format!("{indent}{}", &rest[..end]));
        rest = rest[end..].trim_start();
        indent = "  ";
    }
    lines.push(format!("{indent}{rest}"));
    lines
}

/// The byte offset of the first character of `text` that does not fit in `width` terminal columns.
fn first_overflow(text: &str, width: usize) -> Option<usize> {
    let mut used = 0;
    for (offset, character) in text.char_indices() {
        used += character.width().unwrap_or(0);
        if used > width {
            return Some(offset);
        }
    }
    None
}
