//! The marks, and for each kind of failure a program that shows it.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::Graded;
use super::judge::{Ending, Failure, Manner, Mode, Verdict};
use super::suite::Case;
use crate::diagnostic::{Locale, Text, text};
use crate::execution::Options;
use crate::micro::{Kind, Program};
use crate::report::pad;
use crate::source::clipped;

const MAX_LINES: usize = 14;
const MAX_WIDTH: usize = 110;

pub(crate) struct Report {
    /// `None` if even the first program failed.
    manner: Option<Manner>,
    graded: Vec<Graded>,
}

impl Report {
    pub(super) fn new(manner: Manner, graded: Vec<Graded>) -> Self {
        Self { manner: Some(manner), graded }
    }

    pub(super) fn of_first_program(attempts: Vec<Verdict>) -> Self {
        let graded = |verdict: Verdict| {
            let name = verdict.source.lines().next().unwrap_or_default().to_owned();
            let case = Case {
                group: ("first program", "primer programa"),
                name,
                source: verdict.source.clone(),
                input: None,
            };
            Graded { case, smallest: Some(verdict.clone()), verdict }
        };
        Self { manner: None, graded: attempts.into_iter().map(graded).collect() }
    }

    pub(crate) fn is_flawless(&self) -> bool {
        self.graded.iter().all(|graded| graded.verdict.failure.is_none())
    }

    pub(crate) fn write_json(&self, locale: Locale, out: &mut dyn Write) -> io::Result<()> {
        let evidence = |verdict: &Verdict| {
            let (expected, got) =
                (expectation(verdict, locale), outcome(verdict, locale).join("\n"));
            json!({ "source": verdict.source, "input": verdict.shown_input(), "expected": expected, "got": got })
        };
        self.graded.iter().try_for_each(|Graded { case, verdict, smallest }| {
            let mut line = json!({ "group": case.group.0, "case": case.name, "passed": verdict.failure.is_none() });
            if let (Some(failure), Value::Object(line), Value::Object(evidence)) = (verdict.failure, &mut line, evidence(verdict)) {
                line.extend([("failure".to_owned(), failure.key().into())].into_iter().chain(evidence));
            }
            smallest.iter().for_each(|smallest| line["smallest"] = evidence(smallest));
            writeln!(out, "{line}")
        })
    }

    pub(crate) fn write_text(&self, locale: Locale, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{}", self.heading().get(locale))?;
        let mut shown = Vec::new();
        for Graded { case, smallest, .. } in &self.graded {
            let Some(verdict) =
                smallest.as_ref().filter(|verdict| !shown.contains(&&verdict.source))
            else {
                continue;
            };
            shown.push(&verdict.source);
            let group = locale.pick(case.group.0, case.group.1);
            let file =
                if case.name.contains('.') { format!(" ({})", case.name) } else { String::new() };
            writeln!(
                out,
                "\n{group}{file}: {}",
                verdict.failure.map(Failure::title).unwrap_or_default().get(locale)
            )?;
            let command = self.manner.is_none().then(|| verdict.response.command.clone());
            let input = Some(verdict.shown_input()).filter(|input| !input.is_empty());
            for ((english, spanish), lines) in [
                (("command", "comando"), Vec::from_iter(command)),
                (("program", "programa"), excerpt(&verdict.source)),
                (("input", "entrada"), Vec::from_iter(input)),
                (("expected", "se esperaba"), vec![expectation(verdict, locale)]),
                (("got", "se obtuvo"), outcome(verdict, locale)),
            ] {
                for (index, line) in lines.iter().enumerate() {
                    let label = if index == 0 { locale.pick(english, spanish) } else { "" };
                    writeln!(out, "{}", format!("  {}{line}", pad(label, 13)).trim_end())?;
                }
            }
        }
        if self.manner.is_none() {
            return Ok(());
        }
        writeln!(out)?;
        let groups = self.graded.chunk_by(|a, b| a.case.group == b.case.group);
        let groups =
            groups.map(|cases| (locale.pick(cases[0].case.group.0, cases[0].case.group.1), cases));
        for (name, cases) in groups.chain([("total", &self.graded[..])]) {
            let passed = cases.iter().filter(|graded| graded.verdict.failure.is_none()).count();
            let mark = if passed == cases.len() { "" } else { "  ✗" };
            writeln!(out, "{}{passed:>3}/{}{mark}", pad(name, 21), cases.len())?;
        }
        Ok(())
    }

    fn heading(&self) -> Text {
        let Some(Manner { keywords, mode, has_no_input }) = self.manner else {
            return text!(
                "The first tiny program gave neither three-address code nor its result, so nothing else was tried.",
                "El primer programa mínimo no dio ni código de tres direcciones ni su resultado, así que no se probó nada más."
            );
        };
        let (begin, read) = (Kind::Begin.spelling(keywords), Kind::Read.spelling(keywords));
        let does = match (mode, has_no_input) {
            (Mode::Code, _) => {
                text!("prints three-address code", "escribe código de tres direcciones")
            }
            (_, false) => text!("runs them", "los ejecuta"),
            (_, true) => text!(
                "runs them; its standard input is taken, so each `{read}` was given as assignments",
                "los ejecuta; su entrada estándar está ocupada, así que cada `{read}` se dio como asignaciones"
            ),
        };
        text!("The compiler takes programs that start with `{begin}`, and {does}.", "El compilador recibe programas que empiezan con `{begin}` y {does}."; does = does)
    }
}

impl Failure {
    fn key(self) -> &'static str {
        match self {
            Self::Crash => "crash",
            Self::Hang => "hang",
            Self::Refused => "refused",
            Self::Accepted => "accepted",
            Self::WrongResult => "wrong result",
        }
    }

    fn title(self) -> Text {
        match self {
            Self::Crash => text!("it crashes", "termina de forma anormal"),
            Self::Hang => text!("it never ends", "no termina nunca"),
            Self::Refused => text!("it refuses a right program", "rechaza un programa correcto"),
            Self::Accepted => text!("it accepts a wrong program", "acepta un programa incorrecto"),
            Self::WrongResult => text!("the result is wrong", "el resultado es incorrecto"),
        }
    }
}

fn expectation(verdict: &Verdict, locale: Locale) -> String {
    let found = Program::new(&verdict.source, Options::default()).check();
    let error = found.iter().find(|found| found.severity == crate::diagnostic::Severity::Error);
    let (reads, said) = (verdict.expected.reads, verdict.expected.shown());
    let text = match error {
        Some(error) => text!("an error: {message}", "un error: {message}"; message = error.message),
        None if verdict.computed.as_ref().is_some_and(|computed| computed.reads != reads) => {
            text!("{said} (numbers read: {reads})", "{said} (números leídos: {reads})")
        }
        None if said.is_empty() => {
            text!("no error, and no results", "ningún error y ningún resultado")
        }
        None => return said,
    };
    text.get(locale).to_owned()
}

fn outcome(verdict: &Verdict, locale: Locale) -> Vec<String> {
    let response = &verdict.response;
    let printed = excerpt(
        &[&*response.file, &response.stdout, &response.stderr]
            .map(str::trim_end)
            .join("\n")
            .trim()
            .replace("\n\n", "\n"),
    );
    let summary = match (&response.ending, &verdict.computed) {
        (Ending::TimedOut, _) => {
            text!("no end within the time limit", "no terminó dentro del tiempo límite")
        }
        (Ending::Flooded, _) => text!("output without end", "una salida sin fin"),
        (Ending::Crashed(cause), _) => {
            text!("a crash ({cause})", "una terminación anormal ({cause})")
        }
        (_, Some(computed)) if verdict.failure == Some(Failure::WrongResult) => {
            let (said, reads) = (computed.shown(), computed.reads);
            match reads == verdict.expected.reads {
                true => text!("{said}, from this code:", "{said}, con este código:"),
                false => text!(
                    "{said} (numbers read: {reads}), from this code:",
                    "{said} (números leídos: {reads}), con este código:"
                ),
            }
        }
        (Ending::Exited(code), _) if printed.is_empty() => {
            text!("exit code {code}, and no output", "código de salida {code}, sin escribir nada")
        }
        (Ending::Exited(code), _) => {
            text!("exit code {code}, and this output:", "código de salida {code}, y esta salida:")
        }
    };
    [summary.get(locale).to_owned()].into_iter().chain(printed).collect()
}

/// Its first lines, with nothing that a terminal would obey.
fn excerpt(text: &str) -> Vec<String> {
    let mut lines: Vec<_> = text
        .lines()
        .take(MAX_LINES + 1)
        .map(|line| clipped(&line.replace('\t', "  "), MAX_WIDTH))
        .collect();
    lines.get_mut(MAX_LINES).into_iter().for_each(|last| *last = "…".to_owned());
    lines
}
