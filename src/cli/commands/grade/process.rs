//! Runs one process in a temporary folder, within a time and a size.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use tempfile::TempDir;

use super::platform::{self, ProcessGroup};
use crate::cli::platform::signals::InterruptGuard;
use crate::grade::Ending;
use crate::source::decode_leniently;

/// A process of another user cannot be ended. It is left behind after this long.
const MAX_WAIT_FOR_THE_END: Duration = Duration::from_secs(1);
const MAX_ATTEMPTS_TO_DELETE: usize = 20;

/// A temporary folder, which is deleted when this is dropped.
///
/// The process works in `work`. Its streams are files beside that, so that neither a full pipe nor
/// a child that keeps one open can hold the run up.
pub(super) struct Scratch {
    root: TempDir,
    pub work: PathBuf,
}

#[derive(Clone, Copy)]
pub(super) struct Limits<'a> {
    pub time: Duration,
    /// For each stream, and for each file that is watched.
    pub bytes: u64,
    pub watches_files: bool,
    pub interrupts: &'a InterruptGuard,
}

/// Why a process did not run.
pub(super) enum NotRun {
    CannotStart(io::Error),
    NoScratch(io::Error),
}

impl Scratch {
    pub(super) fn new() -> io::Result<Self> {
        let root = tempfile::Builder::new().prefix("microc").tempdir()?;
        let work = std::path::absolute(root.path().join("work"))?;
        fs::create_dir(&work)?;
        Ok(Self { root, work })
    }

    /// The path of a file in `work`. This makes the folders that lead to it.
    pub(super) fn place_for(&self, name: impl AsRef<Path>) -> io::Result<PathBuf> {
        let path = self.work.join(name);
        fs::create_dir_all(path.parent().unwrap_or(&self.work))?;
        Ok(path)
    }

    /// What the process prints is added to what earlier ones in this folder printed.
    pub(super) fn run(
        &self,
        command: &mut Command,
        input: &str,
        limits: Limits,
    ) -> Result<Ending, NotRun> {
        self.connect(command, input).map_err(NotRun::NoScratch)?;
        let mut group = ProcessGroup::start(command).map_err(NotRun::CannotStart)?;
        let ending = self.wait(&mut group, limits);
        group.end();
        let ended = Instant::now();
        while matches!(group.leader.try_wait(), Ok(None)) && ended.elapsed() < MAX_WAIT_FOR_THE_END
        {
            pause(ended);
        }
        ending.map_err(NotRun::CannotStart)
    }

    fn connect(&self, command: &mut Command, input: &str) -> io::Result<()> {
        let root = self.work.parent().unwrap_or(&self.work);
        fs::write(root.join("stdin"), input)?;
        command.stdin(File::open(root.join("stdin"))?);
        command.stdout(self.stream("stdout")?).stderr(self.stream("stderr")?);
        command.current_dir(&self.work).env("PWD", &self.work);
        // A process that is ended cannot delete its own temporary files, so they go here too.
        for variable in ["TMPDIR", "TMP", "TEMP"] {
            command.env(variable, root);
        }
        Ok(())
    }

    /// Windows lets some C libraries write only to a file that is open for writing anywhere in it,
    /// so this seeks to the end and does not ask to append.
    fn stream(&self, name: &str) -> io::Result<File> {
        let path = self.root.path().join(name);
        let mut file = File::options().write(true).create(true).truncate(false).open(path)?;
        io::Seek::seek(&mut file, io::SeekFrom::End(0))?;
        Ok(file)
    }

    fn wait(&self, group: &mut ProcessGroup, limits: Limits) -> io::Result<Ending> {
        let started = Instant::now();
        loop {
            let status = group.leader.try_wait()?;
            if self.is_flooded(limits) {
                return Ok(Ending::Flooded);
            }
            if let Some(status) = status {
                return Ok(platform::ending_of(status));
            }
            if started.elapsed() > limits.time || limits.interrupts.is_interrupted() {
                return Ok(Ending::TimedOut);
            }
            pause(started);
        }
    }

    /// Whether a stream or a file has passed its limit. An executable may be of any size.
    fn is_flooded(&self, limits: Limits) -> bool {
        let mut paths = vec![self.root.path().join("stdout"), self.root.path().join("stderr")];
        if limits.watches_files {
            let entries = fs::read_dir(&self.work).into_iter().flatten().flatten();
            paths.extend(entries.map(|entry| entry.path()));
        }
        let is_large = |path: &PathBuf| path.metadata().is_ok_and(|it| it.len() > limits.bytes);
        paths.iter().any(|path| is_large(path) && !is_executable(&bytes_of(path, 4)))
    }

    /// The start of `stdout` or `stderr`.
    pub(super) fn printed(&self, stream: &str, limit: u64) -> String {
        self.text_of(&bytes_of(&self.root.path().join(stream), limit))
    }

    /// The bytes as text, without colour codes. The folder's name changes from run to run, so `.`
    /// is put in its place.
    pub(super) fn text_of(&self, bytes: &[u8]) -> String {
        let text = decode_leniently(bytes).replace(&*self.work.to_string_lossy(), ".");
        // A stray zero byte still separates two words, so it must not simply vanish.
        anstream::adapter::strip_str(&text.replace('\0', " ")).to_string()
    }
}

/// On Windows, a process that was just ended holds its files for a moment longer.
impl Drop for Scratch {
    fn drop(&mut self) {
        for _ in 0..MAX_ATTEMPTS_TO_DELETE {
            if fs::remove_dir_all(self.root.path()).is_ok() {
                return;
            }
            std::thread::sleep(Duration::from_millis(25));
        }
    }
}

/// Most runs take a millisecond or two, so the first pauses are very short.
fn pause(since: Instant) {
    let time = since.elapsed() / 4;
    std::thread::sleep(time.clamp(Duration::from_micros(250), Duration::from_millis(5)));
}

/// The first bytes of a regular file, or none. Opening anything else could block.
pub(super) fn bytes_of(path: &Path, limit: u64) -> Vec<u8> {
    let mut bytes = Vec::new();
    if path.is_file()
        && let Ok(file) = File::open(path)
    {
        // What was read before a failure is all there is to have.
        let _ = file.take(limit).read_to_end(&mut bytes);
    }
    bytes
}

/// Whether a file starts as the executables of Linux or Windows do.
pub(super) fn is_executable(bytes: &[u8]) -> bool {
    bytes.starts_with(b"\x7FELF") || bytes.starts_with(b"MZ")
}
