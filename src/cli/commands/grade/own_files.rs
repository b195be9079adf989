//! The files that belong to a student's compiler. It runs in an empty folder, so `grade` looks at
//! these to learn which files it may need there.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

use walkdir::WalkDir;

use super::command_line::{CommandLine, OUTPUT_STEM};
use super::process::{bytes_of, is_executable};
use crate::grade;

/// How much of the compiler itself is searched for the names of files.
const MAX_FILES_SEARCHED: usize = 300;
const MAX_BYTES_SEARCHED: u64 = 4 << 20;
const MAX_FOLDERS: usize = 12;
pub(super) const MAX_FILE_BYTES: u64 = 1 << 20;

pub(super) struct OwnFiles {
    /// The folder in which the command was typed, or the copy of a student's folder.
    home: PathBuf,
    /// The files and folders that the command names, without installed tools such as `java`.
    named: Vec<PathBuf>,
}

impl OwnFiles {
    pub(super) fn of(line: &CommandLine) -> Self {
        let search_path = env::var_os("PATH").unwrap_or_default();
        let tool_folders: Vec<PathBuf> = env::split_paths(&search_path).collect();
        let mut named = Vec::new();
        for path in line.words.iter().flat_map(env::split_paths) {
            let is_installed = tool_folders.iter().any(|folder| path.parent() == Some(folder));
            let is_own = path.starts_with(&line.home) || !is_installed;
            if path.is_absolute() && path.exists() && is_own {
                named.push(path);
            }
        }
        Self { home: line.home.clone(), named }
    }

    /// A file that the compiler needs may be in its home, or beside its executable.
    pub(super) fn path_of(&self, name: &str) -> Option<PathBuf> {
        let mut folders = vec![self.home.as_path()];
        folders.extend(self.named.iter().filter_map(|path| path.parent()));
        let is_small_file = |path: &Path| {
            path.metadata().is_ok_and(|file| file.is_file() && file.len() <= MAX_FILE_BYTES)
        };
        let mut paths = folders.iter().map(|folder| folder.join(name));
        paths.find(|path| is_small_file(path) || is_executable(&bytes_of(path, 4)))
    }

    pub(super) fn copy(&self, name: &str, copy: &Path) -> io::Result<()> {
        let Some(original) = self.path_of(name) else { return Ok(()) };
        // An executable may be large, and Linux may refuse to start one that has only just been written.
        if is_executable(&bytes_of(&original, 4)) && fs::hard_link(&original, copy).is_ok() {
            return Ok(());
        }
        fs::copy(original, copy)?;
        Ok(())
    }

    /// Whether the file of this name starts with these bytes.
    pub(super) fn starts_with(&self, name: &str, start: &[u8]) -> bool {
        self.path_of(name).is_some_and(|path| bytes_of(&path, start.len() as u64) == start)
    }

    /// The names of files that are written inside the compiler, as in `fopen("entrada.txt")`. Java and
    /// Python keep a compiler in several files, so those near the named ones are searched too.
    pub(super) fn names_in_compiler(&self) -> Vec<String> {
        let is_module =
            |path: &Path| path.extension().is_some_and(|it| it == "class" || it == "py");
        let (mut folders, mut files): (Vec<_>, Vec<_>) =
            self.named.iter().cloned().partition(|path| path.is_dir());
        if files.iter().all(|file| is_module(file)) {
            folders.push(self.home.clone());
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

    pub(super) fn names_in_home(&self) -> Vec<String> {
        let files = self.entries_of_home().filter(|entry| entry.file_type().is_file());
        files.filter_map(|file| file.file_name().to_str().map(str::to_owned)).collect()
    }

    /// The names of the first few folders, without any that an output file could have.
    pub(super) fn folders_in_home(&self) -> Vec<OsString> {
        let folders = self.entries_of_home().filter(|entry| entry.file_type().is_dir());
        let mut names: Vec<_> = folders.map(|entry| entry.file_name().to_owned()).collect();
        names.retain(|name| name != OUTPUT_STEM && !name.to_string_lossy().contains('.'));
        names.truncate(MAX_FOLDERS);
        names
    }

    fn entries_of_home(&self) -> impl Iterator<Item = walkdir::DirEntry> {
        WalkDir::new(&self.home).min_depth(1).max_depth(1).sort_by_file_name().into_iter().flatten()
    }
}
