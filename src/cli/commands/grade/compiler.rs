//! Runs a student's compiler for `grade`: with no shell, and in a fresh folder each time.

use std::ffi::OsString;
use std::fs;
use std::io;
use std::process::Command;
use std::time::{Duration, Instant};

use indicatif::ProgressBar;
use walkdir::WalkDir;

use super::command_line::CommandLine;
use super::own_files::OwnFiles;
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

pub(super) struct Compiler<'a> {
    line: CommandLine,
    own_files: OwnFiles,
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
        let own_files = OwnFiles::of(&line);
        let folders = own_files.folders_in_home();
        Self { line, own_files, folders, timeout, time_used: Duration::ZERO, progress, interrupts }
    }

    fn prepare(&self, call: &Call, source: &str) -> io::Result<Scratch> {
        let scratch = Scratch::new()?;
        fs::write(scratch.place_for(&call.file)?, source)?;
        for name in self.copies_for(call) {
            self.own_files.copy(name, &scratch.place_for(name)?)?;
        }
        for name in &self.folders {
            // This fails only if the source or one of its own files has taken the name.
            let _ = fs::create_dir(scratch.work.join(name));
        }
        Ok(scratch)
    }

    /// The files from the compiler's home that a run gets beside the source.
    fn copies_for<'n>(&'n self, call: &'n Call) -> Vec<&'n String> {
        let mut names: Vec<_> = call.own_files.iter().chain(&self.line.copied_files).collect();
        names.retain(|name| **name != call.file);
        names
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
        let copies = self.copies_for(call);
        for entry in files.take(MAX_WRITTEN_FILES + copies.len()) {
            let path = entry.path();
            let relative = path.strip_prefix(&scratch.work).unwrap_or(path);
            let name = relative.to_string_lossy().replace('\\', "/");
            let bytes = bytes_of(path, limit);
            let is_unchanged = copies.contains(&&name) && self.own_files.starts_with(&name, &bytes);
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

    fn file_names_in_compiler(&self) -> Vec<String> {
        self.own_files.names_in_compiler()
    }

    fn file_names_in_folder(&self) -> Vec<String> {
        self.own_files.names_in_home()
    }

    fn has_own_file(&self, name: &str) -> bool {
        self.own_files.path_of(name).is_some()
    }

    fn time_used(&self) -> Duration {
        self.time_used
    }

    fn show_progress(&mut self, done: usize, total: usize) {
        self.progress.set_length(total as u64);
        self.progress.set_position(done as u64);
    }
}
