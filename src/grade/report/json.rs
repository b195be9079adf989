//! The report as JSON, with one object on a line for each case.

use std::io::{self, Write};

use serde_json::{Map, Value};

use super::evidence::Evidence;
use super::{CaseReport, CauseReport, Report};
use crate::diagnostic::Locale;
use crate::grade::Mode;
use crate::grade::suite::Group;
use crate::grade::trial::Outcome;
use crate::source::is_unprintable;

pub(super) type Object = Map<String, Value>;

impl Report {
    pub(crate) fn write_json(&self, locale: Locale, out: &mut dyn Write) -> io::Result<()> {
        for object in self.objects(locale) {
            write_object(object, out)?;
        }
        Ok(())
    }

    pub(super) fn objects(&self, locale: Locale) -> Vec<Object> {
        let mut objects = Vec::new();
        for case in &self.cases {
            objects.push(self.object_of(case, locale));
        }
        for cause in &self.causes {
            let mut cases = cause.cases.clone();
            // A habit has no case among a teacher's own programs, so it gets a line of its own.
            if cases.is_empty() {
                cases.push(objects.len());
                objects.push(self.object_of(&case_for_habit(cause), locale));
                objects[cases[0]].extend(evidence(&cause.example, locale));
            }
            cases.sort();
            for index in &cases {
                objects[*index].insert("cause".into(), cause.title.get(locale).into());
            }
            objects[cases[0]].insert("smallest".into(), evidence(&cause.example, locale).into());
        }
        objects
    }

    fn object_of(&self, case: &CaseReport, locale: Locale) -> Object {
        let mut object = Object::new();
        object.insert("group".into(), case.group.name(Locale::English).into());
        object.insert("case".into(), case.name.english.clone().into());
        object.insert("passed".into(), (case.outcome == Outcome::Passed).into());
        // A compiler that took no program may only have been called wrongly, so it has no marks.
        let has_marks = self.heading.mode.is_some();
        let is_judged = has_marks && !matches!(case.outcome, Outcome::NotJudged(_));
        object.insert("judged".into(), is_judged.into());
        if let Some(mode) = self.heading.mode {
            let key = match mode {
                Mode::Code => "tac",
                Mode::Results => "run",
                Mode::Verdict => "verdict",
            };
            object.insert("mode".into(), key.into());
        }
        if let Outcome::Failed(failure) = case.outcome {
            object.insert("failure".into(), failure.key().into());
        }
        if let Some(own) = &case.evidence {
            object.extend(evidence(own, locale));
        }
        object
    }
}

fn case_for_habit(cause: &CauseReport) -> CaseReport {
    let outcome = cause.outcome.clone();
    CaseReport { group: Group::Basics, name: cause.title.clone(), outcome, evidence: None }
}

fn evidence(evidence: &Evidence, locale: Locale) -> Object {
    let got: Vec<_> = evidence.got.iter().map(|line| line.get(locale)).collect();
    let mut object = Object::new();
    object.insert("source".into(), evidence.source.clone().into());
    object.insert("input".into(), evidence.input.clone().into());
    object.insert("expected".into(), evidence.expected.get(locale).into());
    object.insert("got".into(), got.join("\n").into());
    object
}

/// JSON allows some characters that a terminal would obey, so they are escaped here.
pub(super) fn write_object(object: Object, out: &mut dyn Write) -> io::Result<()> {
    let mut line = String::new();
    for character in Value::Object(object).to_string().chars() {
        if is_unprintable(character) {
            line += &format!("\\u{:04x}", u32::from(character));
        } else {
            line.push(character);
        }
    }
    writeln!(out, "{line}")
}
