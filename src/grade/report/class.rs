//! The marks of a class: a row for each student, as text, CSV or JSON.

use std::io::{self, Write};

use super::json::{Object, write_object};
use super::{Marks, Report};
use crate::diagnostic::{Locale, Text};
use crate::grade::Mode;
use crate::report::{Cell, Column, Table};
use crate::source::{clipped, printable};

const COLUMNS: [Column; 7] = [
    Column::new("student", "estudiante"),
    Column::new("status", "estado"),
    Column::new("passed", "pasados"),
    Column::new("failed", "fallados"),
    Column::new("unjudged", "dudosos"),
    Column::new("total", "total"),
    Column::new("remark", "observación"),
];
/// With this mark at its start, Excel reads a file as UTF-8 and shows its accents rightly.
const BYTE_ORDER_MARK: &str = "\u{FEFF}";
const REMARK_WIDTH: usize = 72;

pub(crate) struct Class(pub Vec<Student>);

pub(crate) struct Student {
    pub name: String,
    pub work: Work,
}

/// What came of one submission.
pub(crate) enum Work {
    DidNotBuild {
        why: Text,
        /// The lines that the build printed.
        output: Vec<String>,
    },
    CouldNotRun(Text),
    Graded(Report),
}

impl Student {
    /// The English words are also those of JSON.
    fn status(&self, locale: Locale) -> &'static str {
        match &self.work {
            Work::DidNotBuild { .. } => locale.pick("did not build", "no compiló"),
            Work::CouldNotRun(_) => locale.pick("could not run", "no se ejecutó"),
            Work::Graded(report) => match report.heading.mode {
                None => locale.pick("not judged", "sin evaluar"),
                Some(Mode::Verdict) => locale.pick("verdict only", "solo veredicto"),
                Some(_) if Marks::of(&report.cases).not_judged > 0 => {
                    locale.pick("partly judged", "evaluado en parte")
                }
                Some(_) => locale.pick("judged", "evaluado"),
            },
        }
    }

    /// Why there are no marks, or the cause that cost the most.
    fn remark(&self, locale: Locale) -> String {
        match &self.work {
            Work::DidNotBuild { why, .. } | Work::CouldNotRun(why) => why.get(locale).to_owned(),
            Work::Graded(report) if report.heading.mode.is_none() => {
                report.heading.remark.get(locale).to_owned()
            }
            Work::Graded(report) => {
                // Of several equal ones `max_by_key` gives the last, so `rev` makes it the first.
                let worst = report.causes.iter().rev().max_by_key(|cause| cause.cases.len());
                let Some(cause) = worst else { return String::new() };
                // A bare "it crashes" would sound as if the compiler never worked.
                let title = cause.title.get(locale);
                match cause.cases.first() {
                    Some(first) => format!("{}: {title}", report.cases[*first].group.name(locale)),
                    None => title.to_owned(),
                }
            }
        }
    }

    /// A student who was not judged has no marks at all, which nobody can take for a 0.
    fn marks(&self) -> [Option<usize>; 4] {
        match &self.work {
            Work::Graded(report) if report.heading.mode.is_some() => {
                let marks = Marks::of(&report.cases);
                [marks.passed, marks.failed, marks.not_judged, marks.total()].map(Some)
            }
            _ => [None; 4],
        }
    }

    /// The student's own report, to hand back.
    pub(crate) fn write_text(&self, locale: Locale, out: &mut dyn Write) -> io::Result<()> {
        if let Work::Graded(report) = &self.work {
            return report.write_text(locale, out);
        }
        writeln!(out, "{}: {}", self.status(locale), self.remark(locale))?;
        if let Work::DidNotBuild { output, .. } = &self.work {
            for line in output {
                writeln!(out, "  {}", clipped(&line.replace('\t', "    "), 200))?;
            }
        }
        Ok(())
    }
}

impl Class {
    pub(crate) fn is_flawless(&self) -> bool {
        self.0.iter().all(|it| matches!(&it.work, Work::Graded(report) if report.is_flawless()))
    }

    pub(crate) fn write_text(&self, locale: Locale, out: &mut dyn Write) -> io::Result<()> {
        let mut rows = Vec::new();
        for student in &self.0 {
            let mut row = vec![printable(&student.name), student.status(locale).to_owned()];
            row.extend(student.marks().map(|mark| mark.map_or("-".into(), |it| it.to_string())));
            row.push(clipped(&student.remark(locale), REMARK_WIDTH));
            rows.push(row.into_iter().map(Cell::Text).collect());
        }
        Table::new(&COLUMNS, rows).write_text(locale, out)
    }

    pub(crate) fn write_csv(
        &self,
        locale: Locale,
        separator: u8,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        out.write_all(BYTE_ORDER_MARK.as_bytes())?;
        let mut csv = csv::WriterBuilder::new()
            .delimiter(separator)
            .terminator(csv::Terminator::CRLF)
            // A spreadsheet may split at a comma as well as at a semicolon, but not inside quotes.
            .quote_style(csv::QuoteStyle::NonNumeric)
            .from_writer(out);
        csv.write_record(COLUMNS.map(|column| column.title(locale)))?;
        for student in &self.0 {
            let mut row = vec![kept_as_text(&student.name), student.status(locale).to_owned()];
            row.extend(student.marks().map(|mark| mark.map_or("".into(), |it| it.to_string())));
            row.push(kept_as_text(&student.remark(locale)));
            csv.write_record(row)?;
        }
        csv.flush()
    }

    pub(crate) fn write_json(&self, locale: Locale, out: &mut dyn Write) -> io::Result<()> {
        for student in &self.0 {
            let cases = match &student.work {
                Work::Graded(report) => report.objects(locale),
                _ => vec![object_without_cases(student, locale)],
            };
            for case in cases {
                let mut object = Object::new();
                object.insert("student".into(), student.name.clone().into());
                object.insert("status".into(), student.status(Locale::English).into());
                object.extend(case);
                write_object(object, out)?;
            }
        }
        Ok(())
    }
}

fn object_without_cases(student: &Student, locale: Locale) -> Object {
    let mut object = Object::new();
    object.insert("group".into(), "build".into());
    object.insert("case".into(), student.status(Locale::English).into());
    object.insert("passed".into(), false.into());
    object.insert("judged".into(), false.into());
    object.insert("cause".into(), student.remark(locale).into());
    if let Work::DidNotBuild { output, .. } = &student.work {
        object.insert("got".into(), output.join("\n").into());
    }
    object
}

/// A spreadsheet would run `=1+1` as a formula, and turn `007` into 7 and `1-2` into a date.
/// A leading apostrophe prevents that.
fn kept_as_text(text: &str) -> String {
    let text = printable(text);
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@']);
    let is_plain_number = text.parse::<u32>().is_ok_and(|number| number.to_string() == text);
    let may_be_a_number = text.starts_with(|c: char| c.is_ascii_digit())
        && text.chars().filter(|c| c.is_alphabetic()).count() <= 1;
    if is_formula || (may_be_a_number && !is_plain_number) { format!("'{text}") } else { text }
}
