//! The report as text for a person.

use std::io::{self, Write};

use super::{CaseReport, CauseReport, Marks, Report, verbatim};
use crate::diagnostic::{Locale, Text, text, wrapped};
use crate::grade::suite::Group;
use crate::report::pad;
use crate::source::printable;

const WIDTH: usize = 100;
const LABEL_WIDTH: usize = 13;
/// Further causes get no example, so that the report stays short. JSON has them all.
const MAX_EXAMPLES: usize = 7;
const MAX_CASES_NAMED: usize = 12;

impl Report {
    pub(crate) fn write_text(&self, locale: Locale, out: &mut dyn Write) -> io::Result<()> {
        let mut page = Page { locale, out };
        page.paragraph(&self.heading.summary)?;
        for fact in &self.heading.facts {
            page.wrapped_field(&fact.label, &fact.value)?;
        }
        for (index, cause) in self.causes.iter().enumerate() {
            writeln!(page.out)?;
            page.paragraph(&self.title_of(cause))?;
            if index < MAX_EXAMPLES {
                page.example(cause)?;
            }
            if self.heading.mode.is_some() && cause.cases.len() > 1 {
                page.wrapped_field(&text!("also", "también"), &self.other_cases(cause))?;
            }
        }
        if self.heading.mode.is_none() {
            return Ok(());
        }
        if !self.notes.is_empty() {
            writeln!(page.out)?;
        }
        for note in &self.notes {
            page.paragraph(&text!("Note: {note}", "Nota: {note}"; note = note))?;
        }
        writeln!(page.out)?;
        for cases in self.cases.chunk_by(|a, b| a.group == b.group) {
            page.marks(cases[0].group.name(locale), cases)?;
        }
        page.marks("total", &self.cases)
    }

    /// Such as `association: the result is wrong (minus then plus; 12 cases)`.
    fn title_of(&self, cause: &CauseReport) -> Text {
        let Some(first) = cause.cases.first() else { return cause.title.clone() };
        let case = &self.cases[*first];
        let group = group_name(case.group);
        let mut detail = printed_name(case);
        let count = cause.cases.len();
        if count > 1 && case.group != Group::FirstProgram {
            detail = text!("{it}; {count} cases", "{it}; {count} casos"; it = detail);
        }
        text!(
            "{group}: {title} ({detail})",
            "{group}: {title} ({detail})";
            group = group, title = cause.title, detail = detail
        )
    }

    /// The cases of a cause after the first: by name if they are few, and otherwise by group.
    fn other_cases(&self, cause: &CauseReport) -> Text {
        let mut indexes = cause.cases[1..].to_vec();
        indexes.sort();
        let mut items = Vec::new();
        for same_group in indexes.chunk_by(|a, b| self.cases[*a].group == self.cases[*b].group) {
            let group = self.cases[same_group[0]].group;
            if indexes.len() <= MAX_CASES_NAMED && group != Group::Random {
                items.extend(same_group.iter().map(|index| printed_name(&self.cases[*index])));
            } else {
                let count = same_group.len();
                items.push(text!("{count} in {it}", "{count} en {it}"; it = group_name(group)));
            }
        }
        let joined = |locale| items.iter().map(|it| it.get(locale)).collect::<Vec<_>>().join(", ");
        Text { english: joined(Locale::English), spanish: joined(Locale::Spanish) }
    }
}

fn group_name(group: Group) -> Text {
    let english = group.name(Locale::English).to_owned();
    Text { english, spanish: group.name(Locale::Spanish).to_owned() }
}

fn printed_name(case: &CaseReport) -> Text {
    Text { english: printable(&case.name.english), spanish: printable(&case.name.spanish) }
}

struct Page<'o> {
    locale: Locale,
    out: &'o mut dyn Write,
}

impl Page<'_> {
    fn paragraph(&mut self, text: &Text) -> io::Result<()> {
        writeln!(self.out, "{}", wrapped(text.get(self.locale), Some(WIDTH)))
    }

    fn field(&mut self, label: &Text, lines: &[Text]) -> io::Result<()> {
        let mut label = label.get(self.locale);
        for line in lines {
            let line = format!("  {}{}", pad(label, LABEL_WIDTH), line.get(self.locale));
            writeln!(self.out, "{}", line.trim_end())?;
            label = "";
        }
        Ok(())
    }

    fn wrapped_field(&mut self, label: &Text, value: &Text) -> io::Result<()> {
        let value = wrapped(value.get(self.locale), Some(WIDTH - LABEL_WIDTH - 2));
        self.field(label, &value.lines().map(verbatim).collect::<Vec<_>>())
    }

    fn example(&mut self, cause: &CauseReport) -> io::Result<()> {
        let example = &cause.example;
        self.field(&text!("program", "programa"), &example.program())?;
        self.wrapped_field(&text!("input", "entrada"), &verbatim(&example.input))?;
        self.wrapped_field(&text!("expected", "se esperaba"), &example.expected)?;
        self.field(&text!("got", "se obtuvo"), &example.got)?;
        if let Some(remedy) = &cause.remedy {
            self.wrapped_field(&text!("elsewhere", "en el resto"), remedy)?;
        }
        Ok(())
    }

    fn marks(&mut self, name: &str, cases: &[CaseReport]) -> io::Result<()> {
        let marks = Marks::of(cases);
        write!(self.out, "{}{:>3}/{}", pad(name, 21), marks.passed, marks.total())?;
        if marks.failed > 0 {
            write!(self.out, "  ✗")?;
        }
        if marks.not_judged > 0 {
            let words = self.locale.pick("not judged", "sin evaluar");
            write!(self.out, "  ({} {words})", marks.not_judged)?;
        }
        writeln!(self.out)
    }
}
