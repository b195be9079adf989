//! Runs a student's compiler: with no shell, in a fresh folder, within a time and a size.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use super::files::{cause, shown};
use super::platform::{self, Family};
use super::signals::Watch;
use crate::diagnostic::{Text, text};
use crate::grade::{Ending, Response, Subject};
use crate::source::{decode_leniently, printable};

/// Short and plain, with the ending that many compilers insist on.
const SOURCE: &str = "p.m";
const OUTPUT_STEM: &str = "out";
const MAX_OUTPUT_BYTES: u64 = 1 << 20;
/// How much is kept of a run that was cut short, since how far it got varies.
const KEPT_WHEN_CUT: u64 = 2000;

pub(super) struct Compiler {
    typed: String,
    words: Vec<OsString>,
    has_source_argument: bool,
    output_name: Option<String>,
    timeout: Duration,
    time_used: Duration,
    bar: ProgressBar,
    /// Last, so that an interrupt is obeyed once all else is cleaned up.
    watch: Watch,
}

impl Compiler {
    pub(super) fn new(command: &[OsString], timeout: Duration) -> Self {
        let texts = || command.iter().map(|word| word.to_string_lossy());
        let output_name = texts().find_map(|word| {
            let ending = word.split_once("{out}")?.1;
            Some(
                OUTPUT_STEM.to_owned()
                    + &ending[..ending
                        .find(|c: char| !c.is_alphanumeric() && c != '.')
                        .unwrap_or(ending.len())],
            )
        });
        let filled = |word: &str| word.replace("{out}", OUTPUT_STEM).replace("{}", SOURCE);
        let word_for = |(index, word): (usize, &OsString)| match word.to_str() {
            Some(text) if filled(text) != text => filled(text).into(),
            _ => {
                anchored(Path::new(word), index == 0).map_or(word.clone(), PathBuf::into_os_string)
            }
        };
        let style = ProgressStyle::with_template("{bar:30} {pos}/{len}").expect("a valid template");
        Self {
            typed: printable(&texts().map(|word| filled(&word)).collect::<Vec<_>>().join(" ")),
            words: command.iter().enumerate().map(word_for).collect(),
            has_source_argument: texts().any(|word| word.contains("{}")),
            output_name,
            timeout,
            time_used: Duration::ZERO,
            bar: ProgressBar::no_length()
                .with_style(style)
                .with_finish(indicatif::ProgressFinish::AndClear),
            watch: Watch::start(),
        }
    }

    /// The streams are files beside the working folder, so neither a full pipe nor a child that
    /// keeps one open can hold the run up.
    fn run_in(
        &self,
        folder: &Path,
        source: &str,
        input: &str,
    ) -> io::Result<Result<Response, io::Error>> {
        let [work, stdin, stdout, stderr] =
            ["work", "stdin", "stdout", "stderr"].map(|name| folder.join(name));
        fs::create_dir(&work)?;
        if self.has_source_argument {
            fs::write(work.join(SOURCE), source)?;
        }
        let gap = if input.is_empty() || source.ends_with('\n') { "" } else { "\n" };
        fs::write(
            &stdin,
            if self.has_source_argument { input.to_owned() } else { [source, gap, input].concat() },
        )?;
        let mut command = Command::new(&self.words[0]);
        command.args(&self.words[1..]).current_dir(&work).env("PWD", &work);
        command
            .stdin(File::open(stdin)?)
            .stdout(File::create(&stdout)?)
            .stderr(File::create(&stderr)?);
        let mut family = match Family::start(&mut command) {
            Ok(family) => family,
            Err(error) => return Ok(Err(error)),
        };
        let outputs =
            [Some(stdout), Some(stderr), self.output_name.as_ref().map(|name| work.join(name))];
        let ending = self.wait(&mut family, &outputs)?;
        drop(family);

        let kept = if matches!(ending, Ending::TimedOut | Ending::Flooded) {
            KEPT_WHEN_CUT
        } else {
            MAX_OUTPUT_BYTES
        };
        let [stdout, stderr, file] = outputs.map(|path| {
            let mut bytes = Vec::new();
            // Opening anything but a regular file could block.
            _ = path
                .filter(|path| path.is_file())
                .map(|path| File::open(path)?.take(kept).read_to_end(&mut bytes));
            let text = decode_leniently(&bytes).replace(&*work.to_string_lossy(), ".");
            anstream::adapter::strip_str(&text).to_string()
        });
        Ok(Ok(Response { command: self.typed.clone(), ending, stdout, stderr, file }))
    }

    fn wait(&self, family: &mut Family, outputs: &[Option<PathBuf>]) -> io::Result<Ending> {
        let started = Instant::now();
        loop {
            let status = family.leader.try_wait()?;
            if outputs
                .iter()
                .flatten()
                .any(|path| path.metadata().is_ok_and(|file| file.len() > MAX_OUTPUT_BYTES))
            {
                return Ok(Ending::Flooded);
            }
            match status {
                Some(status) => {
                    return Ok(platform::crash_in(status)
                        .map_or(Ending::Exited(status.code().unwrap_or(1)), Ending::Crashed));
                }
                None if started.elapsed() > self.timeout || self.watch.is_interrupted() => {
                    return Ok(Ending::TimedOut);
                }
                None => std::thread::sleep(
                    (started.elapsed() / 8)
                        .clamp(Duration::from_micros(100), Duration::from_millis(5)),
                ),
            }
        }
    }
}

/// What a word means from any folder, if it names something from this one.
fn anchored(word: &Path, is_program: bool) -> Option<PathBuf> {
    let is_bare = word.components().count() == 1;
    let path = match is_program {
        true if is_bare => platform::find_program(word)?,
        // A subcommand may share its name with a folder.
        false if !(word.is_file() || (word.exists() && (!is_bare || word == "."))) => return None,
        _ => word.to_owned(),
    };
    std::path::absolute(path).ok()
}

impl Subject for Compiler {
    fn run(&mut self, source: &str, input: &str) -> Result<Response, Text> {
        let started = Instant::now();
        let folder = tempfile::Builder::new().prefix("microc").tempdir();
        let ran = folder.and_then(|folder| self.run_in(folder.path(), source, input));
        self.time_used += started.elapsed();
        if self.watch.is_interrupted() {
            return Err(text!("interrupted", "se interrumpió"));
        }
        ran.map_err(super::files::scratch_failure)?.map_err(|error| {
            let name = shown(Path::new(&self.words[0]));
            text!("cannot run `{name}`: {cause}", "no se puede ejecutar `{name}`: {cause}"; cause = cause(&error))
        })
    }

    fn takes_source_on_standard_input(&self) -> bool {
        !self.has_source_argument
    }

    fn time_used(&self) -> Duration {
        self.time_used
    }

    fn progress(&mut self, done: usize, total: usize) {
        self.bar.set_length(total as u64);
        self.bar.set_position(done as u64);
    }
}
