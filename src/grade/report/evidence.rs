//! The evidence for a failure: the program, what was expected, and what came instead.

use super::verbatim;
use crate::diagnostic::{Text, text};
use crate::grade::oracle::{shown_value, spaced};
use crate::grade::runner::{Ending, Reply};
use crate::grade::trial::{Doubt, Failure, Outcome, Trial};
use crate::source::clipped;

const MAX_LINES: usize = 7;
/// A program may be a little longer than a reply, and still be shown whole.
const MAX_LINES_OF_PROGRAM: usize = 12;
const MAX_WIDTH: usize = 84;

pub(super) struct Evidence {
    pub source: String,
    pub input: String,
    pub expected: Text,
    /// A summary, and then the lines that back it up.
    pub got: Vec<Text>,
}

impl Evidence {
    pub(super) fn of(trial: &Trial) -> Self {
        let lines = abridged(relevant_lines(trial), MAX_LINES);
        let mut summary = summary(trial);
        if !lines.is_empty() {
            summary = text!("{summary}:", "{summary}:"; summary = summary);
        }
        let mut got = vec![summary];
        got.extend(lines.into_iter().map(verbatim));
        let input = spaced(&trial.input);
        Self { source: trial.source.clone(), input, expected: expectation(trial), got }
    }

    /// The program, with what is invisible in it made visible.
    pub(super) fn program(&self) -> Vec<Text> {
        if self.source.is_empty() {
            return vec![text!("(an empty file)", "(un archivo vacío)")];
        }
        let lines = self.source.lines().map(str::to_owned).collect();
        let mut lines: Vec<_> =
            abridged(lines, MAX_LINES_OF_PROGRAM).into_iter().map(verbatim).collect();
        if !self.source.ends_with('\n') {
            lines.push(text!("(no line end after this)", "(sin fin de línea al final)"));
        }
        lines
    }
}

fn expectation(trial: &Trial) -> Text {
    if trial.may_be_accepted {
        return text!("an error, or a normal end", "un error, o un final normal");
    }
    if let Some(mistake) = &trial.mistake {
        return text!("an error: {it}", "un error: {it}"; it = mistake.diagnostic.message);
    }
    if let Some((index, name)) = &trial.wrong_variable {
        return final_value(name, shown_value(trial.expected.final_values[*index]));
    }
    let results = clipped(&trial.expected.shown(), MAX_WIDTH);
    let reads = trial.expected.reads;
    if shows_code(trial) && trial.computed.as_ref().is_some_and(|it| it.reads != reads) {
        return with_reads(&results, reads);
    }
    if results.is_empty() {
        return text!("no error, and no results", "ningún error y ningún resultado");
    }
    verbatim(results)
}

fn final_value(name: &str, value: String) -> Text {
    text!("{value} in `{name}` at the end", "{value} en `{name}` al final")
}

fn with_reads(results: &str, reads: usize) -> Text {
    if results.is_empty() {
        return text!(
            "no results (numbers read: {reads})",
            "ningún resultado (números leídos: {reads})"
        );
    }
    text!("{results} (numbers read: {reads})", "{results} (números leídos: {reads})")
}

fn summary(trial: &Trial) -> Text {
    if let Some(cause) = &trial.crash {
        let cause = clipped(cause, 40);
        return text!("a crash ({cause})", "una terminación anormal ({cause})");
    }
    let code = match trial.reply.ending {
        Ending::Flooded => return text!("output without end", "una salida sin fin"),
        Ending::Exited(code) | Ending::ExitedOrAborted(code) => code,
        _ => return text!("no end within the time limit", "no terminó dentro del tiempo límite"),
    };
    if shows_code(trial) {
        return computed_by_code(trial);
    }
    if trial.outcome == Outcome::Failed(Failure::Accepted) && !trial.code.is_empty() {
        return text!(
            "exit code {code}, no message, and this code",
            "código de salida {code}, ningún mensaje, y este código"
        );
    }
    if relevant_lines(trial).is_empty() {
        return text!(
            "exit code {code}, and no output",
            "código de salida {code}, sin escribir nada"
        );
    }
    text!("exit code {code}, and this output", "código de salida {code}, y esta salida")
}

fn shows_code(trial: &Trial) -> bool {
    trial.outcome == Outcome::Failed(Failure::WrongResult) && !trial.code.is_empty()
}

fn computed_by_code(trial: &Trial) -> Text {
    let Some(computed) = &trial.computed else { return text!("this code", "este código") };
    let results = clipped(&computed.shown(), MAX_WIDTH);
    let value = if let Some((index, name)) = &trial.wrong_variable {
        final_value(name, shown_value(computed.final_values[*index]))
    } else if computed.reads != trial.expected.reads {
        with_reads(&results, computed.reads)
    } else if results.is_empty() {
        text!("no results", "ningún resultado")
    } else {
        verbatim(results)
    };
    text!("{value}, from this code", "{value}, con este código"; value = value)
}

/// The lines of the reply that bear on the verdict, without the banners around them.
fn relevant_lines(trial: &Trial) -> Vec<String> {
    let reply = &trial.reply;
    match &trial.outcome {
        Outcome::NotJudged(Doubt::UnreadableLine(line)) => vec![line.clone()],
        Outcome::Failed(Failure::Refused) if !trial.messages.is_empty() => trial.messages.clone(),
        Outcome::Failed(Failure::Crash) if !reply.stderr.trim().is_empty() => {
            // Java and .NET name the cause first and then list every call, the nearest first.
            let mut lines = lines_with_text(reply.stderr.lines());
            if let Some(first_call) = lines.iter().position(|line| line.starts_with("at ")) {
                lines.truncate(first_call + 2);
            }
            lines
        }
        // How far a run got before it was ended is chance, so only its start is shown.
        Outcome::Failed(Failure::Hang) => all_lines(reply).into_iter().take(3).collect(),
        _ if shows_code(trial) => trial.code.clone(),
        // A declaration or a banner would only hide what was made of a wrong program.
        Outcome::Failed(Failure::Accepted) if !trial.code.is_empty() => trial.code.clone(),
        Outcome::Failed(Failure::WrongResult) => {
            all_lines(reply).into_iter().map(with_its_end_kept).collect()
        }
        _ => all_lines(reply),
    }
}

/// Shortens a long line at its start. Prompts have no line end, so a result often stands at the end of
/// such a line.
fn with_its_end_kept(line: String) -> String {
    let length = line.chars().count();
    if length <= MAX_WIDTH {
        return line;
    }
    let end: String = line.chars().skip(length - MAX_WIDTH + 2).collect();
    format!("…{end}")
}

fn all_lines(reply: &Reply) -> Vec<String> {
    let mut lines = lines_with_text(reply.stdout.lines().chain(reply.stderr.lines()));
    if lines.is_empty() {
        lines = lines_with_text(reply.lines());
    }
    lines
}

fn lines_with_text<'a>(lines: impl Iterator<Item = &'a str>) -> Vec<String> {
    let lines = lines.map(str::trim).filter(|line| !line.is_empty());
    lines.map(|line| line.replace('\t', " ")).collect()
}

/// The first and the last lines, with nothing in them that a terminal would obey.
fn abridged(mut lines: Vec<String>, limit: usize) -> Vec<String> {
    if lines.len() > limit {
        let tail = lines.split_off(lines.len() - 4);
        lines.truncate(2);
        lines.push("…".to_owned());
        lines.extend(tail);
    }
    lines.iter().map(|line| clipped(line, MAX_WIDTH)).collect()
}
