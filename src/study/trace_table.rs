//! The trace as the book's kind of table.

use std::io::{self, Write};

use unicode_width::UnicodeWidthChar;

use super::trace::{Event, Step};
use crate::micro::{Kind, Program};
use crate::report::{markdown, pad};

const NUMBER_WIDTH: usize = 4;
const INSTRUCTION_WIDTH: usize = 26;
const GAP: &str = "  ";
/// The width that the columns share when nothing has to fit.
const FULL_WIDTH: usize = 124;
const ACTION_STYLE: anstyle::Style = anstyle::AnsiColor::Yellow.on_default().bold();

pub(crate) struct TraceTable<'s> {
    pub program: Program<'s>,
    /// Keep only the action symbols, and show their NASM in place of the remaining input.
    pub actions_only: bool,
    /// The terminal's. Cells wrap to fit it; with `None` they stay whole.
    pub width: Option<usize>,
    pub colour: bool,
    pub is_markdown: bool,
    pub rows: usize,
}

impl<'s> TraceTable<'s> {
    /// As plain text, of any width.
    pub(crate) fn new(program: Program<'s>, actions_only: bool) -> Self {
        Self { program, actions_only, width: None, colour: false, is_markdown: false, rows: 0 }
    }

    pub(crate) fn write_header(&self, out: &mut dyn Write) -> io::Result<()> {
        let pick = |english, spanish| {
            vec![self.program.keywords.pick::<&str>(english, spanish).to_owned()]
        };
        let code = pick("Generated code", "Código generado");
        let titles = match self.actions_only {
            true => [pick("Action symbol", "Símbolo de acción"), code, pick("NASM", "NASM")],
            false => [
                pick("Parser action", "Acción del analizador"),
                pick("Remaining input", "Entrada restante"),
                code,
            ],
        };
        let step = self.program.keywords.pick("Step", "Paso");
        if self.is_markdown {
            return markdown::write_header(&[vec![step.to_owned()], titles.concat()].concat(), out);
        }
        self.write_row(step, titles, false, out)?;
        self.write_row(
            &"-".repeat(NUMBER_WIDTH),
            self.widths().map(|width| vec!["-".repeat(width)]),
            false,
            out,
        )
    }

    pub(crate) fn write_step(&mut self, step: Step, out: &mut dyn Write) -> io::Result<()> {
        let is_action = matches!(step.event, Event::Action(_));
        if self.actions_only && !is_action {
            return Ok(());
        }
        self.rows += 1;
        let what = vec![self.describe(&step)];
        let cells = if self.actions_only {
            let nasm = step.nasm[..step.fixed_nasm().start].iter().filter(|line| !line.is_empty());
            [what, step.code, nasm.map(|line| line.replace('\t', "  ")).collect()]
        } else {
            let room = self.widths()[1].saturating_sub(" ...".len());
            [what, vec![self.program.retyped(step.remaining, Kind::Eof, room)], step.code]
        };
        self.write_row(&self.rows.to_string(), cells, is_action, out)
    }

    fn describe(&self, step: &Step) -> String {
        let keywords = self.program.keywords;
        let name = step.event.name(keywords);
        match step.event {
            Event::Call(_) => format!("{} {name}", keywords.pick("call", "llamar")),
            Event::Match(_) => format!("match {name}"),
            Event::Action(_) => {
                let takes = if step.takes.is_empty() {
                    String::new()
                } else {
                    format!("({})", step.takes.join(", "))
                };
                let gives = step.gives.as_ref().map(|record| format!(" -> {record}"));
                format!("{name}{takes}{}", gives.unwrap_or_default())
            }
        }
    }

    /// The columns' widths, which shrink when the step's number outgrows its own.
    fn widths(&self) -> [usize; 3] {
        let number_width = NUMBER_WIDTH.max(self.rows.to_string().len());
        let total = self.width.map_or(FULL_WIDTH, |width| width.min(FULL_WIDTH));
        let shared = total.saturating_sub(number_width + 3 * GAP.len()).max(15);
        let (action, code) = (shared * 38 / 100, (shared * 32 / 100).min(32));
        if !self.actions_only {
            return [action, shared - action - code, code];
        }
        // On a narrow terminal the action gives way, so that an instruction keeps to one line.
        let action = action.min((shared - code).saturating_sub(INSTRUCTION_WIDTH)).max(shared / 4);
        [action, code, shared - action - code]
    }

    fn write_row(
        &self,
        number: &str,
        mut cells: [Vec<String>; 3],
        is_action: bool,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        if self.is_markdown {
            let [first, second, third] = cells
                .map(|lines| lines.iter().map(|line| line.trim()).collect::<Vec<_>>().join("\n"));
            return markdown::write_row(&[number.to_owned(), first, second, third], out);
        }
        let widths = self.widths();
        if self.width.is_some() {
            for (cell, width) in cells.iter_mut().zip(widths) {
                *cell = cell.iter().flat_map(|line| wrapped(line, width)).collect();
            }
        }
        for row in 0..cells.iter().map(Vec::len).max().unwrap_or(0) {
            let [mut first, second, third] =
                [0, 1, 2].map(|at| pad(cells[at].get(row).map_or("", String::as_str), widths[at]));
            if is_action && self.colour {
                first = format!("{ACTION_STYLE}{first}{ACTION_STYLE:#}");
            }
            let label = if row == 0 { number } else { "" };
            let number_width = NUMBER_WIDTH.max(number.len());
            writeln!(
                out,
                "{}",
                format!("{label:>number_width$}{GAP}{first}{GAP}{second}{GAP}{third}").trim_end()
            )?;
        }
        Ok(())
    }
}

/// Breaks after a space or a comma where it can, and indents what follows.
fn wrapped(text: &str, width: usize) -> Vec<String> {
    let mut lines = Vec::new();
    let (mut rest, mut indent) = (text, "");
    loop {
        let mut used = indent.len();
        let overflow = rest.char_indices().find(|(_, character)| {
            used += character.width().unwrap_or(0);
            used > width
        });
        let Some((limit, _)) = overflow else { break };
        let end = rest[..limit].rfind([' ', ',']).map_or(limit, |at| at + 1);
        lines.push(format!("{indent}{}", &rest[..end]));
        (rest, indent) = (rest[end..].trim_start(), "  ");
    }
    lines.push(format!("{indent}{rest}"));
    lines
}
