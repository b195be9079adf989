//! A scratch folder in which to run microc and shell scripts.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::Duration;

use assert_cmd::Command;
use tempfile::TempDir;

pub(crate) const MICROC: &str = env!("CARGO_BIN_EXE_microc");
pub(crate) const SUM: &str = "inicio\n  leer(a, b);\n  suma := a + b;\n  escribir(suma);\nfin\n";

/// Only so that a hang fails the test. No test measures speed.
const HANG: Duration = Duration::from_secs(180);

/// Settings for a property test that tries the same `cases` every time.
pub(crate) fn seeded(seed: u64, cases: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(seed);
    proptest::test_runner::Config {
        cases,
        rng_seed,
        failure_persistence: None,
        max_shrink_iters: 300,
        ..Default::default()
    }
}

pub(crate) fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The files under `folder`, at any depth, in order.
pub(crate) fn files_under(folder: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            files.extend(files_under(&path));
        } else {
            files.push(path);
        }
    }
    files.sort();
    files
}

/// The arguments with which `env` runs `script`. Under `nohup make test &` the tests start with some
/// signals ignored, and bash cannot undo that by itself.
fn bash(script: &str) -> [&str; 4] {
    ["--default-signal", "bash", "-c", script]
}

pub(crate) struct Folder(TempDir);

#[derive(Debug, PartialEq)]
pub(crate) struct Ran {
    pub stdout: String,
    pub stderr: String,
    pub code: i32,
}

impl Folder {
    pub(crate) fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub(crate) fn with(name: &str, content: impl AsRef<[u8]>) -> Self {
        let folder = Self::new();
        folder.write(name, content);
        folder
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub(crate) fn names(&self) -> Vec<String> {
        let name = |file: &PathBuf| file.file_name().unwrap().to_string_lossy().into_owned();
        files_under(self.0.path()).iter().map(name).collect()
    }

    /// Runs in this folder, in English, with microc on the path.
    fn command(&self, program: &str, arguments: &[&str]) -> std::process::Command {
        let binaries = Path::new(MICROC).parent().unwrap().display();
        let mut command = std::process::Command::new(program);
        command.args(arguments).current_dir(self.0.path()).env_clear();
        command.env("PATH", format!("{binaries}:{}", std::env::var("PATH").unwrap()));
        command.env("HOME", self.0.path()).env("LANG", "C.UTF-8");
        command
    }

    /// Starts `script` on a pseudo-terminal, for a test that types and waits by turns.
    pub(crate) fn converse(&self, script: &str) -> Conversation {
        let mut command = self.command("env", &bash(script));
        command.env("TERM", "xterm");
        Conversation(
            rexpect::session::spawn_command(command, Some(HANG.as_millis() as u64)).unwrap(),
        )
    }

    pub(crate) fn exec(&self, program: &str, arguments: &[&str], input: &[u8]) -> Ran {
        let output = Command::from_std(self.command(program, arguments))
            .write_stdin(input)
            .timeout(HANG)
            .output()
            .unwrap();
        Ran {
            stdout: String::from_utf8_lossy(&output.stdout).into_owned(),
            stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
            code: output.status.code().unwrap_or_else(|| panic!("{arguments:?}: {output:?}")),
        }
    }

    pub(crate) fn microc(&self, arguments: &[&str]) -> Ran {
        self.exec(MICROC, arguments, b"")
    }

    pub(crate) fn sh(&self, script: &str) -> Ran {
        self.exec("env", &bash(script), b"")
    }

    /// Runs `command` on a terminal, types `keys` at it, and gives all that the terminal showed.
    /// It needs `script`, from util-linux.
    pub(crate) fn on_terminal(&self, command: &str, keys: &str) -> String {
        let arguments = ["-qec", &format!("export TERM=xterm; {command}"), "/dev/null"];
        self.exec("script", &arguments, keys.as_bytes()).stdout.replace('\r', "")
    }
}

pub(crate) struct Conversation(rexpect::session::PtySession);

impl Conversation {
    pub(crate) fn types(&mut self, keys: impl AsRef<[u8]>) -> &mut Self {
        self.0.process().get_file_handle().unwrap().write_all(keys.as_ref()).unwrap();
        self
    }

    #[track_caller]
    pub(crate) fn sees(&mut self, text: &str) -> &mut Self {
        self.0.exp_string(text).unwrap();
        self
    }
}

impl Ran {
    /// The standard output of a run that must succeed with nothing on standard error.
    #[track_caller]
    pub(crate) fn ok(self) -> String {
        assert!(self.code == 0 && self.stderr.is_empty(), "{self:#?}");
        self.stdout
    }

    /// Asserts the exit code, and that standard error contains `message`.
    #[track_caller]
    pub(crate) fn fails(self, code: i32, message: &str) -> Self {
        assert!(
            self.code == code && self.stderr.contains(message),
            "wanted {code}, {message}: {self:#?}"
        );
        self
    }

    pub(crate) fn json_lines(&self) -> Vec<serde_json::Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}
