//! `microc grade --class`: builds and grades a copy of each student's folder, on all cores.

use std::collections::HashSet;
use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::thread;

use anyhow::{Result, bail};
use indicatif::ProgressBar;
use walkdir::WalkDir;

use super::command_line::{CommandLine, stays_inside, teachers_script};
use super::compiler::Compiler;
use super::flags::{Options, simplified};
use super::platform;
use super::process::{Limits, NotRun, Scratch};
use crate::cli::files::{
    cannot_read, cannot_use_temporary_folder, cannot_write, cause, shown, shown_list,
};
use crate::cli::platform::signals::InterruptGuard;
use crate::cli::terminal::Terminal;
use crate::diagnostic::{Locale, Text, text};
use crate::grade::{self, Class, Ending, Student, Work};
use crate::source::clipped;

const MAX_SUBMISSION_BYTES: u64 = 1 << 30;
const MAX_BUILD_OUTPUT_BYTES: u64 = 16 << 20;
const MADE_BY_A_MACS_ZIP: &str = "__MACOSX";
const BUILD_LINES_KEPT: usize = 40;
/// microc's own parser is recursive, and a teacher's program may be deeply nested.
const STACK_BYTES: usize = 16 << 20;

pub(super) fn grade(
    folder: &Path,
    options: &Options,
    progress: &ProgressBar,
    interrupts: &InterruptGuard,
    terminal: Terminal,
) -> Result<Class> {
    let submissions = submissions_in(folder, options.reports.as_deref(), terminal)?;
    progress.set_length(submissions.len() as u64);
    progress.tick();
    let waiting = Mutex::new(submissions.iter());
    let done = Mutex::new(Vec::new());
    let next_submission = || waiting.lock().expect("no thread panics").next();
    let work_through_class = || {
        while let Some(submission) = next_submission()
            && !interrupts.is_interrupted()
        {
            let name = submission.file_name().unwrap_or_default().to_string_lossy().into_owned();
            let work = grade_one(submission, options, interrupts).unwrap_or_else(Work::CouldNotRun);
            done.lock().expect("no thread panics").push(Student { name, work });
            progress.inc(1);
        }
    };
    let cores = thread::available_parallelism().map_or(1, usize::from);
    thread::scope(|scope| {
        for _ in 1..cores.min(submissions.len()) {
            // If the system gives no thread, the others do its share.
            let builder = thread::Builder::new().stack_size(STACK_BYTES);
            let _ = builder.spawn_scoped(scope, work_through_class);
        }
        work_through_class();
    });
    let mut students = done.into_inner().expect("no thread panics");
    students.sort_by_cached_key(|student| (simplified(&student.name), student.name.clone()));
    if let Some(line) = complaint_of_every_build(&students) {
        let line = clipped(line, 200);
        terminal.note(&text!(
            "no submission was built, so check `--build`; the first one's build ended with `{line}`",
            "no se compiló ninguna entrega, así que revise `--build`; la primera terminó con `{line}`"
        ));
    }
    Ok(Class(students))
}

/// If every build failed, the cause is probably the teacher's line and not the students' work.
fn complaint_of_every_build(students: &[Student]) -> Option<&str> {
    if !students.iter().all(|student| matches!(student.work, Work::DidNotBuild { .. })) {
        return None;
    }
    let Work::DidNotBuild { output, .. } = &students.first()?.work else { return None };
    output.iter().map(|line| line.trim()).rfind(|line| !line.is_empty())
}

/// The folders in `folder`, less the hidden ones and the one for the reports.
fn submissions_in(
    folder: &Path,
    reports: Option<&Path>,
    terminal: Terminal,
) -> Result<Vec<PathBuf>> {
    let mut submissions = Vec::new();
    let mut loose_files = Vec::new();
    for entry in fs::read_dir(folder).map_err(|error| cannot_read(folder, &error))? {
        let entry = entry.map_err(|error| cannot_read(folder, &error))?;
        let path = entry.path();
        let is_hidden = entry.file_name().as_encoded_bytes().starts_with(b".")
            || entry.file_name() == MADE_BY_A_MACS_ZIP;
        let is_reports = |reports| same_file::is_same_file(reports, &path).unwrap_or(false);
        if is_hidden {
            continue;
        }
        if reports.is_some_and(is_reports) {
            // If it is a student's folder, that student must not go missing with no word.
            let name = shown(&path);
            terminal.note(&text!(
                "`{name}` is the folder for the reports, so it is not graded",
                "`{name}` es la carpeta de los informes, así que no se evalúa"
            ));
        } else if path.is_dir() {
            submissions.push(path);
        } else {
            loose_files.push(path);
        }
    }
    if submissions.is_empty() {
        let name = shown(folder);
        bail!(text!(
            "`{name}` has no folders; it needs one for each student",
            "`{name}` no contiene carpetas; necesita una por estudiante"
        ));
    }
    // A student whose work is still in `ana.zip` would be missing from the table with no word.
    if !loose_files.is_empty() {
        loose_files.sort();
        terminal.note(&text!(
            "only folders are graded, one for each student. Skipped: {names}",
            "solo se evalúan las carpetas, una por estudiante. Se omitió: {names}";
            names = shown_list(&loose_files)
        ));
    }
    submissions.sort();
    Ok(submissions)
}

fn grade_one(folder: &Path, options: &Options, interrupts: &InterruptGuard) -> Result<Work, Text> {
    let copy = Scratch::new().map_err(cannot_use_temporary_folder)?;
    copy_folder(folder, &copy.work, interrupts).map_err(
        |error| text!("cannot copy it: {why}", "no se puede copiar: {why}"; why = cause(&error)),
    )?;
    if let Some(line) = &options.build
        && let Some(failure) = build(&copy, line, options, interrupts)?
    {
        return Ok(failure);
    }
    let line = CommandLine::new(&options.command, &copy.work);
    let mut compiler = Compiler::new(line, options.timeout, ProgressBar::hidden(), interrupts);
    Ok(Work::Graded(grade::grade(&mut compiler, &options.settings)?))
}

/// A link is copied as the file that it leads to, so that nothing in the copy leads back to the
/// originals. A link to a folder is left out, and so is anything that is not a regular file.
fn copy_folder(from: &Path, to: &Path, interrupts: &InterruptGuard) -> io::Result<()> {
    let mut bytes = 0;
    for entry in WalkDir::new(from).min_depth(1) {
        let entry = entry?;
        let target = to.join(entry.path().strip_prefix(from).unwrap_or(entry.path()));
        if entry.file_type().is_dir() {
            fs::create_dir(target)?;
        } else if entry.path().is_file() {
            let original = entry.path().metadata()?;
            bytes += original.len();
            if bytes > MAX_SUBMISSION_BYTES {
                return Err(io::ErrorKind::FileTooLarge.into());
            }
            fs::copy(entry.path(), &target)?;
            keep_date(&original, &target);
        }
        if interrupts.is_interrupted() {
            return Err(io::ErrorKind::Interrupted.into());
        }
    }
    Ok(())
}

/// `make` goes by the files' dates, so a copy must keep its date. Windows does that by itself.
/// The file is opened only for reading, since Linux will not start one that is open for writing.
fn keep_date(original: &fs::Metadata, copy: &Path) {
    if let (Ok(date), Ok(file)) = (original.modified(), File::open(copy)) {
        let _ = file.set_modified(date);
    }
}

/// The words of a line for the shell, any of which may name a file. A text in quotes is one word.
pub(super) fn words_of_build(line: &OsStr) -> Vec<PathBuf> {
    let mut words = Vec::new();
    for (index, piece) in line.to_string_lossy().split(['"', '\'']).enumerate() {
        let is_in_quotes = index % 2 == 1;
        if is_in_quotes {
            words.push(PathBuf::from(piece));
        } else {
            words.extend(piece.split([' ', ';', '&']).map(PathBuf::from));
        }
    }
    words
}

/// The build's line may name a script in the current folder, as the compiler's command may.
fn bring_teachers_scripts(line: &OsStr, copy: &Scratch) -> io::Result<()> {
    for word in words_of_build(line) {
        if stays_inside(&word)
            && let Some(script) = teachers_script(&word, &copy.work)
        {
            fs::copy(script, copy.place_for(word)?)?;
        }
    }
    Ok(())
}

/// `None` if the build succeeded.
fn build(
    copy: &Scratch,
    line: &OsStr,
    options: &Options,
    interrupts: &InterruptGuard,
) -> Result<Option<Work>, Text> {
    bring_teachers_scripts(line, copy).map_err(cannot_use_temporary_folder)?;
    let time = options.build_timeout;
    let limits = Limits { time, bytes: MAX_BUILD_OUTPUT_BYTES, watches_files: false, interrupts };
    let seconds = time.as_secs_f64();
    let why = match copy.run(&mut platform::shell_command(line), "", limits) {
        Ok(Ending::Exited(0)) => return Ok(None),
        Ok(Ending::Exited(code) | Ending::ExitedOrAborted(code)) => text!(
            "the build ended with exit code {code}",
            "la compilación terminó con el código de salida {code}"
        ),
        Ok(Ending::Crashed(cause)) => {
            text!(
                "the build crashed ({cause})",
                "la compilación terminó de forma anormal ({cause})"
            )
        }
        Ok(Ending::TimedOut) => {
            text!("the build took more than {seconds} s", "la compilación tardó más de {seconds} s")
        }
        Ok(Ending::Flooded) => {
            text!("the build printed without end", "la compilación escribió sin fin")
        }
        Err(NotRun::NoScratch(error)) => return Err(cannot_use_temporary_folder(error)),
        Err(NotRun::CannotStart(error)) => {
            return Err(text!(
                "cannot start the system's shell: {why}",
                "no se puede iniciar el intérprete de comandos: {why}";
                why = cause(&error)
            ));
        }
    };
    let printed = copy.printed("stdout", limits.bytes) + &copy.printed("stderr", limits.bytes);
    let mut output: Vec<_> =
        printed.lines().rev().take(BUILD_LINES_KEPT).map(String::from).collect();
    output.reverse();
    Ok(Some(Work::DidNotBuild { why, output }))
}

/// Writes `NAME.txt` for each student.
pub(super) fn save_reports(class: &Class, folder: &Path, locale: Locale) -> Result<(), Text> {
    let mut taken = HashSet::new();
    for student in &class.0 {
        // Two names that are not valid Unicode can look the same, and neither report may be lost.
        let mut name = student.name.clone();
        while !taken.insert(name.clone()) {
            name.push('_');
        }
        let path = folder.join(format!("{name}.txt"));
        let mut text = Vec::new();
        let saved = student.write_text(locale, &mut text);
        let saved = saved.and_then(|()| File::create(&path)?.write_all(&text));
        saved.map_err(|error| cannot_write(&path, &error))?;
    }
    Ok(())
}
