//! Runs a student's compiler for `grade`: with no shell, and in a fresh folder each time.

use std::ffi::OsString;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use indicatif::ProgressBar;
use walkdir::WalkDir;

use super::command_line::{CommandLine, OUTPUT_STEM};
use super::platform;
use super::process::{Limits, NotRun, Scratch, bytes_of, is_executable};
use crate::cli::files::cannot_use_temporary_folder;
use crate::cli::platform::signals::InterruptGuard;
use crate::diagnostic::{Text, text};
use crate::grade::{self, Call, Ending, Reply, Runner, WrittenFile};

/// How many bytes are kept of a run that was cut short. How far such a run gets is chance, and
/// keeping only its start makes the report the same every time.
const KEPT_WHEN_CUT: u64 = 2000;
const MAX_WRITTEN_FILES: usize = 16;
/// How much of the compiler itself is searched for the names of files.
const MAX_FILES_SEARCHED: usize = 300;
const MAX_BYTES_SEARCHED: u64 = 4 << 20;
const MAX_OWN_FOLDERS: usize = 12;
const MAX_OWN_FILE_BYTES: u64 = 1 << 20;

pub(super) struct Compiler<'a> {
    line: CommandLine,
    /// Each run has empty folders of these names, since the compiler may write into one.
    folders: Vec<OsString>,
    timeout: Duration,
    time_used: Duration,
    progress: ProgressBar,
    interrupts: &'a InterruptGuard,
}

impl<'a> Compiler<'a> {
    pub(super) fn new(
        line: CommandLine,
        timeout: Duration,
        progress: ProgressBar,
        interrupts: &'a InterruptGuard,
    ) -> Self {
        let folders = folders_in(&line.home);
        Self { line, folders, timeout, time_used: Duration::ZERO, progress, interrupts }
    }

    fn prepare(&self, call: &Call, source: &str) -> io::Result<Scratch> {
        let scratch = Scratch::new()?;
        let write = |name: &str, bytes: &[u8]| {
            let path = scratch.work.join(name);
            fs::create_dir_all(path.parent().unwrap_or(&scratch.work))?;
            fs::write(path, bytes)
        };
        for name in &call.own_files {
            write(name, &self.own_file(name))?;
        }
        write(&call.file, source.as_bytes())?;
        for name in &self.folders {
            // This fails only if the source or one of its own files has taken the name.
            let _ = fs::create_dir(scratch.work.join(name));
        }
        Ok(scratch)
    }

    fn run_in(
        &self,
        scratch: &Scratch,
        time: Duration,
        call: &Call,
        source: &str,
        input: &str,
    ) -> Result<Reply, NotRun> {
        let limits = Limits {
            time,
            bytes: grade::output_limit(source),
            watches_files: true,
            interrupts: self.interrupts,
        };
        let typed = call.standard_input(source, input);
        let started = Instant::now();
        let mut ending = scratch.run(&mut self.line.command(call), &typed, limits)?;
        if let Some(name) = &call.executable
            && matches!(ending, Ending::Exited(_))
            && scratch.work.join(name).is_file()
        {
            // If it cannot be started, its results are missing, and the report says so.
            let mut command = Command::new(scratch.work.join(name));
            match scratch.run(&mut command, input, limits) {
                Ok(Ending::Exited(_)) | Err(_) => {}
                Ok(bad_ending) => ending = bad_ending,
            }
        }

        let was_cut = matches!(ending, Ending::TimedOut | Ending::Flooded);
        let kept = if was_cut { KEPT_WHEN_CUT } else { limits.bytes };
        let mut reply = Reply {
            command: self.line.shown(call),
            ending,
            time: started.elapsed(),
            stdout: scratch.printed("stdout", kept),
            stderr: scratch.printed("stderr", kept),
            files: Vec::new(),
            executables: Vec::new(),
        };
        self.collect_files(scratch, call, kept, &mut reply);
        Ok(reply)
    }

    /// Adds the text files and the executables that the compiler made or changed.
    fn collect_files(&self, scratch: &Scratch, call: &Call, limit: u64, reply: &mut Reply) {
        let entries = WalkDir::new(&scratch.work).max_depth(3).sort_by_file_name().into_iter();
        let files = entries.flatten().filter(|entry| entry.file_type().is_file());
        for entry in files.take(MAX_WRITTEN_FILES + call.own_files.len()) {
            let path = entry.path();
            let relative = path.strip_prefix(&scratch.work).unwrap_or(path);
            let name = relative.to_string_lossy().replace('\\', "/");
            let bytes = bytes_of(path, limit);
            let is_unchanged =
                call.own_files.contains(&name) && self.own_file(&name).starts_with(&bytes);
            if name == call.file || is_unchanged {
                continue;
            }
            let zeros = bytes.iter().filter(|byte| **byte == 0).count();
            let is_utf16 = bytes.starts_with(b"\xFF\xFE");
            let is_text = zeros <= bytes.len() / 8 || is_utf16;
            if is_executable(&bytes) {
                // On Linux an object file starts like an executable, but it may not be run.
                if bytes.starts_with(b"MZ") || platform::program_at(path).is_some() {
                    reply.executables.push(name);
                }
            } else if !bytes.is_empty() && is_text {
                reply.files.push(WrittenFile { name, text: scratch.text_of(&bytes) });
            }
        }
    }

    /// The compiler's own files and folders among the words of the command.
    fn own_paths(&self) -> Vec<PathBuf> {
        let mut paths: Vec<_> = self.line.words.iter().flat_map(std::env::split_paths).collect();
        let search_path = std::env::var_os("PATH").unwrap_or_default();
        let installed: Vec<_> = std::env::split_paths(&search_path).collect();
        let is_installed = |path: &Path| installed.iter().any(|it| path.parent() == Some(it));
        paths.retain(|path| {
            let is_own = path.starts_with(&self.line.home) || !is_installed(path);
            path.is_absolute() && path.exists() && is_own
        });
        paths
    }

    /// A file that the compiler needs may be in its home, or beside its executable.
    fn path_of_own_file(&self, name: &str) -> Option<PathBuf> {
        let mut folders = vec![self.line.home.clone()];
        for path in self.own_paths() {
            folders.extend(path.parent().map(Path::to_owned));
        }
        let is_small_file = |path: &PathBuf| {
            path.metadata().is_ok_and(|file| file.is_file() && file.len() <= MAX_OWN_FILE_BYTES)
        };
        folders.iter().map(|folder| folder.join(name)).find(is_small_file)
    }

    fn own_file(&self, name: &str) -> Vec<u8> {
        let path = self.path_of_own_file(name);
        path.map(|path| bytes_of(&path, MAX_OWN_FILE_BYTES)).unwrap_or_default()
    }
}

/// The names of the folders in `home`, but none that an output file could have.
fn folders_in(home: &Path) -> Vec<OsString> {
    let entries = WalkDir::new(home).min_depth(1).max_depth(1).sort_by_file_name().into_iter();
    let folders = entries.flatten().filter(|entry| entry.file_type().is_dir());
    let mut names: Vec<_> = folders.map(|entry| entry.file_name().to_owned()).collect();
    names.retain(|name| name != OUTPUT_STEM && !name.to_string_lossy().contains('.'));
    names.truncate(MAX_OWN_FOLDERS);
    names
}

impl Runner for Compiler<'_> {
    fn run_within(
        &mut self,
        limit: Duration,
        call: &Call,
        source: &str,
        input: &str,
    ) -> Result<Reply, Text> {
        let started = Instant::now();
        let scratch = self.prepare(call, source).map_err(cannot_use_temporary_folder)?;
        let reply = self.run_in(&scratch, limit.min(self.timeout), call, source, input);
        self.time_used += started.elapsed();
        if self.interrupts.is_interrupted() {
            return Err(text!("interrupted", "se interrumpió"));
        }
        reply.map_err(|failure| match failure {
            NotRun::CannotStart(error) => self.line.cannot_start(&error),
            NotRun::NoScratch(error) => cannot_use_temporary_folder(error),
        })
    }

    fn has_source_argument(&self) -> bool {
        self.line.has_source()
    }

    fn has_output_argument(&self) -> bool {
        self.line.has_output()
    }

    /// Java and Python keep a compiler in several files, so those near the named ones count too.
    fn file_names_in_compiler(&self) -> Vec<String> {
        let is_module =
            |path: &Path| path.extension().is_some_and(|it| it == "class" || it == "py");
        let mut files = self.own_paths();
        let mut folders: Vec<_> = files.extract_if(.., |path| path.is_dir()).collect();
        if files.iter().all(|file| is_module(file)) {
            folders.push(self.line.home.clone());
        }
        for folder in folders {
            let entries = WalkDir::new(folder).max_depth(3).sort_by_file_name().into_iter();
            let paths = entries.flatten().take(MAX_FILES_SEARCHED).map(|entry| entry.into_path());
            files.extend(paths.filter(|path| is_module(path)));
        }
        let mut names = Vec::new();
        for file in files {
            let bytes = bytes_of(&file, MAX_BYTES_SEARCHED);
            names.extend(grade::file_names_in(&String::from_utf8_lossy(&bytes)));
        }
        names
    }

    fn file_names_in_folder(&self) -> Vec<String> {
        let entries = WalkDir::new(&self.line.home).max_depth(1).sort_by_file_name().into_iter();
        let files = entries.flatten().filter(|entry| entry.file_type().is_file());
        files.filter_map(|file| file.file_name().to_str().map(str::to_owned)).collect()
    }

    fn has_own_file(&self, name: &str) -> bool {
        self.path_of_own_file(name).is_some()
    }

    fn time_used(&self) -> Duration {
        self.time_used
    }

    fn show_progress(&mut self, done: usize, total: usize) {
        self.progress.set_length(total as u64);
        self.progress.set_position(done as u64);
    }
}
