//! The command that the user typed for a compiler, made to work from a temporary folder.

use std::env;
use std::ffi::OsString;
use std::io::{self, ErrorKind};
use std::path::{Component, Path, PathBuf};
use std::process::Command;

use super::own_files::MAX_FILE_BYTES;
use super::platform;
use super::process::{bytes_of, is_executable};
use crate::cli::files::{cause, shown};
use crate::diagnostic::{Text, text};
use crate::grade::{Call, Delivery};
use crate::source::printable;

pub(super) const SOURCE: &str = "{}";
pub(super) const OUTPUT: &str = "{out}";
pub(super) const OUTPUT_STEM: &str = "out";
/// The word after one of these is a list of paths for Java.
const CLASS_PATH_FLAGS: [&str; 4] = ["-cp", "-classpath", "--class-path", "--module-path"];
/// In a class, a script of one of these kinds may be the teacher's and not the student's.
const SCRIPT_ENDINGS: [&str; 4] = ["sh", "bat", "cmd", "ps1"];

pub(super) struct CommandLine {
    /// The folder from which the typed paths start: the current one, or a student's.
    pub home: PathBuf,
    typed: Vec<OsString>,
    /// The same words, with their paths made absolute.
    pub words: Vec<OsString>,
    /// The user's files that the compiler may write to, as in `./micro {} salida.txt`. Their paths stay
    /// as typed, and each run gets a copy.
    pub copied_files: Vec<String>,
}

impl CommandLine {
    pub(super) fn new(typed: &[OsString], home: &Path) -> Self {
        let mut words = vec![program(Path::new(&typed[0]), home).into_os_string()];
        let mut copied_files = Vec::new();
        let mut is_after_source = false;
        for pair in typed.windows(2) {
            let word = &pair[1];
            is_after_source |= pair[0].to_string_lossy().contains(SOURCE);
            let may_be_output = is_after_source || pair[0] == "-o";
            if CLASS_PATH_FLAGS.iter().any(|flag| pair[0] == *flag) {
                let paths = env::split_paths(word).map(|path| home.join(path));
                words.push(env::join_paths(paths).unwrap_or(word.clone()));
            } else if may_be_output && let Some(name) = data_file_named(Path::new(word), home) {
                copied_files.push(name);
                words.push(word.clone());
            } else {
                words.push(argument(Path::new(word), home).into_os_string());
            }
        }
        Self { home: home.to_owned(), typed: typed.to_vec(), words, copied_files }
    }

    pub(super) fn has_source(&self) -> bool {
        self.typed.iter().any(|word| word.to_string_lossy().contains(SOURCE))
    }

    pub(super) fn has_output(&self) -> bool {
        self.typed.iter().any(|word| word.to_string_lossy().contains(OUTPUT))
    }

    pub(super) fn command(&self, call: &Call) -> Command {
        let words = self.filled(&self.words, call);
        let mut command = Command::new(&words[0]);
        command.args(&words[1..]);
        // `java Main` and `python -m micro` look in the current folder, which is no longer home.
        for variable in ["CLASSPATH", "PYTHONPATH"] {
            let old = env::var_os(variable).unwrap_or_default();
            let mut paths: Vec<_> = env::split_paths(&old).map(|it| self.home.join(it)).collect();
            paths.push(self.home.clone());
            command.env(variable, env::join_paths(paths).unwrap_or(old));
        }
        command
    }

    /// The command as the user would type it.
    pub(super) fn shown(&self, call: &Call) -> String {
        let words = self.filled(&self.typed, call);
        let words: Vec<_> = words.iter().map(|word| word.to_string_lossy()).collect();
        printable(&words.join(" "))
    }

    fn filled(&self, words: &[OsString], call: &Call) -> Vec<OsString> {
        let takes_argument = call.delivery == Delivery::Argument;
        let mut filled = Vec::new();
        for (index, (word, typed)) in words.iter().zip(&self.typed).enumerate() {
            let text = typed.to_string_lossy();
            if text == SOURCE && index > 0 && !takes_argument {
                continue;
            }
            if text.contains(SOURCE) || text.contains(OUTPUT) {
                let text = text.replace(OUTPUT, OUTPUT_STEM).replace(SOURCE, &call.argument);
                filled.push(text.into());
            } else {
                filled.push(word.clone());
            }
        }
        if takes_argument && !self.has_source() {
            filled.push(call.argument.clone().into());
        }
        filled.extend(call.output.iter().map(OsString::from));
        filled
    }

    /// The system's own words for a wrong `#!` line, or for a source that was never compiled, do not
    /// name the cause. So this looks at the start of the file.
    pub(super) fn cannot_start(&self, error: &io::Error) -> Text {
        let start = bytes_of(&self.home.join(&self.words[0]), 200);
        let is_text = !start.is_empty() && !start.contains(&0);
        let first_line = start.split(|byte| *byte == b'\n').next().unwrap_or_default();
        let is_script = error.kind() == ErrorKind::NotFound && first_line.starts_with(b"#!");
        let why = if is_script && first_line.ends_with(b"\r") {
            text!(
                "its `#!` line ends in CRLF, as on Windows; save it with LF, or put its interpreter first",
                "su línea `#!` termina en CRLF, como en Windows; guárdelo con LF, o ponga antes su intérprete"
            )
        } else if is_script {
            let line = printable(&String::from_utf8_lossy(first_line));
            text!("`{line}` names no installed program", "`{line}` no nombra un programa instalado")
        } else if is_text && (cfg!(windows) || !first_line.starts_with(b"#!")) {
            text!(
                "it is text, not an executable; compile it first, or put its interpreter before it, as in `python micro.py`",
                "es texto, no un ejecutable; compílelo primero, o ponga antes su intérprete, como en `python micro.py`"
            )
        } else {
            cause(error)
        };
        let name = shown(Path::new(&self.typed[0]));
        text!("cannot run `{name}`: {why}", "no se puede ejecutar `{name}`: {why}"; why = why)
    }
}

/// A bare name is looked for in `home` first, so that `micro` is the compiler and not the editor.
fn program(word: &Path, home: &Path) -> PathBuf {
    if let Some(found) = platform::program_at(&home.join(word)) {
        return found;
    }
    if word.components().count() > 1 {
        return teachers_script(word, home).unwrap_or(home.join(word));
    }
    for folder in env::split_paths(&env::var_os("PATH").unwrap_or_default()) {
        if let Some(found) = platform::program_at(&folder.join(word)) {
            return std::path::absolute(&found).unwrap_or(found);
        }
    }
    teachers_script(word, home).unwrap_or(word.to_owned())
}

/// A bare word that names a folder is left alone, since it may be a subcommand.
fn argument(word: &Path, home: &Path) -> PathBuf {
    let path = home.join(word);
    let is_written_as_a_path = word.components().count() > 1 || word == ".";
    // A script of `cmd` would take the `/` of `./micro` for an option, so the path is tidied.
    let tidied = |path: PathBuf| std::path::absolute(&path).unwrap_or(path);
    if path.is_file() || (path.exists() && is_written_as_a_path) {
        return tidied(path);
    }
    if is_written_as_a_path && let Some(program) = platform::program_at(&path) {
        return tidied(program);
    }
    teachers_script(word, home).unwrap_or(word.to_owned())
}

/// The name inside `home`, with `/` between its folders, if `word` leads to a small file there
/// that is not an executable.
fn data_file_named(word: &Path, home: &Path) -> Option<String> {
    let path = home.join(word);
    let is_small = path.metadata().is_ok_and(|file| file.is_file() && file.len() <= MAX_FILE_BYTES);
    if !stays_inside(word) || !is_small || is_executable(&bytes_of(&path, 4)) {
        return None;
    }
    let name: PathBuf = word.components().filter(|part| *part != Component::CurDir).collect();
    Some(name.to_str()?.replace('\\', "/"))
}

/// Whether a path leads to a place in the folder from which it starts.
pub(super) fn stays_inside(path: &Path) -> bool {
    path.components().all(|part| matches!(part, Component::Normal(_) | Component::CurDir))
}

/// A script in the current folder, if the student has no file of that name.
pub(super) fn teachers_script(word: &Path, home: &Path) -> Option<PathBuf> {
    let ending = word.extension()?;
    let is_script = SCRIPT_ENDINGS.iter().any(|known| ending == *known);
    if !is_script || !word.is_file() || home.join(word).exists() {
        return None;
    }
    std::path::absolute(word).ok()
}
