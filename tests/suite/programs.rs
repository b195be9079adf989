//! Runs the small programs in `tests/programs`, each of which says in its comments what it does.
//!
//! | Comment | Meaning |
//! |---|---|
//! | `flags: …`, `args: …`, `input: …` | microc's options, the arguments, a line of standard input |
//! | `expect: …` | the next line of standard output |
//! | `error: CODE`, `warning: CODE` | a diagnostic on this line; `CODE at 7` also gives its column |
//! | `fault: …` | a run-time message that blames this line |
//! | `says: …` | text on standard error |
//! | `exit: N` | the exit code, if it is not 1 after an error, 3 after a fault and otherwise 0 |
//!
//! An unexpected diagnostic fails as a missing one does. These comments are removed before the run.

use std::path::Path;

use crate::support::{Folder, MICROC, Ran, files_under, project};
use crate::tools::have;

const KEYS: [&str; 9] =
    ["flags", "args", "input", "expect", "error", "warning", "fault", "says", "exit"];

#[derive(Default)]
struct Case {
    name: String,
    source: String,
    flags: Vec<String>,
    arguments: Vec<String>,
    input: String,
    output: String,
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

    /// `how` is `run` or `build`, with any options.
    fn perform(&self, how: &[&str]) -> Ran {
        let folder = Folder::with(&self.name, &self.source);
        let arguments: Vec<_> = self.arguments.iter().map(String::as_str).collect();
        let mut command = how.to_vec();
        command.extend(self.flags.iter().chain([&self.name]).map(String::as_str));
        if how[0] == "run" {
            return folder.exec(MICROC, &[command, arguments].concat(), self.input.as_bytes());
        }
        let built = folder.microc(&[&command[..], &["-o", "built"]].concat());
        if built.code != 0 {
            assert_eq!(folder.names(), [&*self.name], "a failed build writes nothing");
            return built;
        }
        let ran =
            folder.exec(folder.path("built").to_str().unwrap(), &arguments, self.input.as_bytes());
        Ran { stderr: built.stderr + &ran.stderr, ..ran }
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

fn run_all(folder: &str, how: &[&str]) {
    let files = files_under(&project("tests/programs").join(folder));
    assert!(!files.is_empty());
    let failure = |path: &Path| {
        let case = Case::read(path);
        let ran = case.perform(how);
        let Ran { stdout, stderr, code } = &ran;
        (!case.is_met_by(&ran))
            .then(|| format!("--- {} gave {code}\n{stdout}{stderr}", path.display()))
    };
    let failures: Vec<_> = files.iter().filter_map(|path| failure(path)).collect();
    assert!(failures.is_empty(), "{}", failures.concat());
}

#[test]
fn micro_through_the_built_in_assembler() {
    run_all("micro", &["build"]);
}

#[test]
fn micro_through_nasm() {
    if have(&["nasm", "ld"]) {
        run_all("micro", &["build", "--assembler", "nasm"]);
    }
}

#[test]
fn micro_folded() {
    run_all("micro", &["build", "-O"]);
}

#[test]
fn micro_interpreted() {
    run_all("micro", &["run"]);
}

#[test]
fn compinterpreter() {
    run_all("ci", &["run"]);
}

#[test]
fn micro_ruby() {
    run_all("micro-ruby", &["run"]);
}
