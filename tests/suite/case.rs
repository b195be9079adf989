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
    pub output: String,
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
            let starts = KEYS.iter().filter_map(|key| line.find(&format!("{opener} {key}:")));
            let (code, notes) = line.split_at(starts.min().unwrap_or(line.len()));
            case.source += &format!("{}\n", code.trim_end());
            let notes = notes.strip_prefix(opener).unwrap_or_default();
            for note in notes.split(&format!(" {opener}")) {
                if let Some((key, value)) = note.split_once(':') {
                    case.note(key.trim(), value.strip_prefix(' ').unwrap_or(value), number);
                }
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
                if key == "error" {
                    self.exit = self.exit.max(1);
                }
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

    /// Lexical errors count too. The first digit of a code is its phase.
    pub(crate) fn has_syntax_errors(&self) -> bool {
        let phase_of = |diagnostic: &String| diagnostic.chars().find(char::is_ascii_digit);
        self.diagnostics.iter().any(|diagnostic| phase_of(diagnostic) != Some('3'))
    }

    pub(crate) fn flags(&self) -> String {
        self.flags.join(" ")
    }

    /// Runs `script`, whose last command gets the arguments, with the input.
    pub(crate) fn exec(&self, folder: &Folder, script: &str) -> Ran {
        let script = format!("{script} \"$@\"");
        let mut arguments = vec!["-c", &script, "bash"];
        arguments.extend(self.arguments.iter().map(String::as_str));
        folder.exec("bash", &arguments, self.input.as_bytes())
    }

    pub(crate) fn all_of(language: &str) -> Vec<Self> {
        let files = files_under(&project("tests/programs").join(language));
        assert!(!files.is_empty());
        files.iter().map(|path| Self::read(path)).collect()
    }

    /// Has `perform` run each program of a language, in a folder that holds it.
    pub(crate) fn hold_all(language: &str, perform: impl Fn(&Self, &Folder) -> Ran) {
        let mut failures = String::new();
        for case in Self::all_of(language) {
            let ran = perform(&case, &Folder::with(&case.name, &case.source));
            if !case.is_met_by(&ran) {
                let Ran { stdout, stderr, code } = ran;
                failures += &format!("--- {} gave {code}\n{stdout}{stderr}", case.name);
            }
        }
        assert!(failures.is_empty(), "{failures}");
    }

    fn is_met_by(&self, ran: &Ran) -> bool {
        let expects_silence = self.diagnostics.is_empty() && self.says.is_empty();
        ran.code == self.exit
            && ran.stdout == self.output
            && ran.stderr.is_empty() == expects_silence
            && self.says.iter().all(|text| ran.stderr.contains(text))
            && self.has_its_diagnostics_in(&ran.stderr)
    }

    /// Each expected diagnostic needs one of its own, and none may be left over.
    fn has_its_diagnostics_in(&self, stderr: &str) -> bool {
        let mut unmatched = diagnostics_in(stderr);
        for expected in &self.diagnostics {
            let Some(position) = unmatched.iter().position(|found| found.starts_with(expected))
            else {
                return false;
            };
            unmatched.remove(position);
        }
        unmatched.is_empty()
    }
}

/// Each as `error[M202] 3:7:`. One that blames the whole file counts as standing at its start.
fn diagnostics_in(stderr: &str) -> Vec<String> {
    let mut diagnostics = Vec::new();
    let mut lines = stderr.lines().peekable();
    while let Some(line) = lines.next() {
        if !line.starts_with("error[") && !line.starts_with("warning[") {
            continue;
        }
        let (title, _message) = line.split_once(':').unwrap();
        let place = lines.peek().and_then(|next| line_and_column_in(next)).unwrap_or("1:1");
        diagnostics.push(format!("{title} {place}:"));
    }
    diagnostics
}

/// The `3:7` of a line such as ` --> p.mic:3:7`.
fn line_and_column_in(line: &str) -> Option<&str> {
    let (_margin, place) = line.split_once("--> ")?;
    let (_file, line_and_column) = place.split_once(':')?;
    Some(line_and_column)
}
