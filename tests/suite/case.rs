//! A small program in `tests/programs`, which says in its comments what it does.
//!
//! | Comment | Meaning |
//! |---|---|
//! | `flags: …`, `args: …`, `input: …` | microc's options, the arguments, a line of standard input |
//! | `expect: …` | the next line of standard output |
//! | `error: CODE`, `warning: CODE` | a diagnostic on this line; `CODE at 7` also gives its column |
//! | `fault: …` | a run-time message that blames this line |
//! | `fixed: …` | the next line of output once every fix is applied; a program with a fix must have one |
//! | `says: …` | text on standard error |
//! | `exit: N` | the exit code, if it is not 1 after an error, 3 after a fault and otherwise 0 |
//!
//! An unexpected diagnostic fails as a missing one does. These comments are removed before the run.

use std::path::Path;

use crate::support::{Folder, Ran, files_under, project};

const KEYS: [&str; 10] =
    ["flags", "args", "input", "expect", "error", "warning", "fault", "fixed", "says", "exit"];

#[derive(Default)]
pub(crate) struct Case {
    pub name: String,
    pub source: String,
    flags: Vec<String>,
    arguments: Vec<String>,
    input: String,
    output: String,
    pub output_once_fixed: String,
    /// Each as `error[M202] 3:` or, with its column, `error[M202] 3:7:`.
    diagnostics: Vec<String>,
    says: Vec<String>,
    exit: i32,
}

impl Case {
    fn read(path: &Path) -> Self {
        let name = path.file_name().unwrap().to_str().unwrap().to_owned();
        let opener = if name.ends_with(".mrb") { "#" } else { "//" };
        let mut case = Self { name, ..Self::default() };
        for (number, line) in (1..).zip(std::fs::read_to_string(path).unwrap().lines()) {
            let mut pieces: Vec<_> = line.split(opener).collect();
            let is_note =
                |piece: &&str| KEYS.iter().any(|key| piece.starts_with(&format!(" {key}:")));
            let notes = pieces.split_off(pieces.iter().position(is_note).unwrap_or(pieces.len()));
            case.source += &format!("{}\n", pieces.join(opener).trim_end());
            for (key, value) in notes
                .join(opener)
                .split(&format!(" {opener}"))
                .filter_map(|note| note.split_once(':'))
            {
                case.note(key.trim(), value.strip_prefix(' ').unwrap_or(value), number);
            }
        }
        assert!(!case.output.is_empty() || case.exit != 0, "{} expects nothing", case.name);
        case
    }

    fn note(&mut self, key: &str, value: &str, line: usize) {
        let words = || value.split(' ').map(str::to_owned).collect();
        match key {
            "flags" => self.flags = words(),
            "args" => self.arguments = words(),
            "input" => self.input += &format!("{value}\n"),
            "expect" => self.output += &format!("{value}\n"),
            "fixed" => self.output_once_fixed += &format!("{value}\n"),
            "error" | "warning" => {
                self.exit = self.exit.max(i32::from(key == "error"));
                self.diagnostics.push(match value.split_once(" at ") {
                    Some((code, column)) => format!("{key}[{code}] {line}:{column}:"),
                    None => format!("{key}[{value}] {line}:"),
                });
            }
            "fault" => {
                self.exit = self.exit.max(3);
                self.says.push(format!("{}:{line}: error: {value}", self.name));
            }
            "says" => self.says.push(value.to_owned()),
            "exit" => self.exit = value.parse().unwrap(),
            _ => panic!("{}: unknown note `{key}`", self.name),
        }
    }

    pub(crate) fn flags(&self) -> String {
        self.flags.join(" ")
    }

    /// Runs `script`, whose last command gets the arguments, with the input.
    pub(crate) fn exec(&self, folder: &Folder, script: &str) -> Ran {
        let script = format!("{script} \"$@\"");
        let arguments = self.arguments.iter().map(String::as_str);
        let arguments: Vec<_> = ["-c", &script, "bash"].into_iter().chain(arguments).collect();
        folder.exec("bash", &arguments, self.input.as_bytes())
    }

    pub(crate) fn all_of(language: &str) -> Vec<Self> {
        let files = files_under(&project("tests/programs").join(language));
        assert!(!files.is_empty());
        files.iter().map(|path| Self::read(path)).collect()
    }

    /// Has `perform` run each program of a language, in a folder that holds it.
    pub(crate) fn hold_all(language: &str, perform: impl Fn(&Self, &Folder) -> Ran) {
        let failure = |case: &Self| {
            let ran = perform(case, &Folder::with(&case.name, &case.source));
            let Ran { stdout, stderr, code } = &ran;
            (!case.is_met_by(&ran))
                .then(|| format!("--- {} gave {code}\n{stdout}{stderr}", case.name))
        };
        let failures: Vec<_> = Self::all_of(language).iter().filter_map(failure).collect();
        assert!(failures.is_empty(), "{}", failures.concat());
    }

    fn is_met_by(&self, ran: &Ran) -> bool {
        let found = diagnostics_in(&ran.stderr);
        let matches = |wanted: &String| found.iter().any(|found| found.starts_with(wanted));
        (ran.code, &ran.stdout, found.len()) == (self.exit, &self.output, self.diagnostics.len())
            && self.diagnostics.iter().all(matches)
            && self.says.iter().all(|text| ran.stderr.contains(text))
            && (ran.stderr.is_empty() == (self.diagnostics.is_empty() && self.says.is_empty()))
    }
}

fn diagnostics_in(stderr: &str) -> Vec<String> {
    let lines: Vec<_> = stderr.lines().chain([""]).collect();
    let is_title =
        |pair: &&[&str]| pair[0].starts_with("error[") || pair[0].starts_with("warning[");
    let summary = |pair: &[&str]| {
        let place = pair[1].split_once("--> ").and_then(|(_, place)| place.split_once(':'));
        format!(
            "{} {}:",
            pair[0].split_once(':').unwrap().0,
            place.map_or("1:1", |(_, place)| place)
        )
    };
    lines.windows(2).filter(is_title).map(summary).collect()
}
