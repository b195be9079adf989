//! `microc grade`

mod class;
mod command_line;
mod compiler;
mod flags;
mod own_files;
mod own_programs;
mod platform;
mod process;
mod slips;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use clap::ArgMatches;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::Subcommand;
use crate::cli::files::{cannot_read, cannot_write};
use crate::cli::flags::given;
use crate::cli::output::Document;
use crate::cli::platform::signals::InterruptGuard;
use crate::cli::terminal::Terminal;
use crate::diagnostic::{Locale, text};
use crate::execution::Exit;
use crate::grade::{self, Class, Report};
use command_line::CommandLine;
use compiler::Compiler;
use flags::{Format, Options};

pub(super) const SUBCOMMAND: Subcommand = Subcommand {
    name: "grade",
    examples: &[
        "microc grade -- ./micro \"{}\"",
        "microc grade --skip limits -- java -cp bin Main \"{}\"",
        "microc grade --class entregas --build make -o notas.csv -- ./micro \"{}\"",
    ],
    describe: flags::describe,
    run,
};

/// What was graded.
enum Marked {
    Compiler(Report),
    Class(Class),
}

pub(super) fn exit_for(is_right: bool) -> Exit {
    if is_right { Exit::Success } else { Exit::SourceErrors }
}

fn run(matches: &ArgMatches, terminal: Terminal) -> Result<Exit> {
    let options = Options::read(matches)?;
    slips::refuse_script_block(&options.command)?;
    if options.format == Format::Csv && options.class.is_none() {
        bail!(text!("the format `csv` needs `--class`", "el formato `csv` necesita `--class`"));
    }
    let document = document(matches, &options)?;
    for note in slips::notes(&options.command, matches.contains_id("output")) {
        terminal.note(&note);
    }
    for warning in options.settings.own_cases.iter().flatten().filter_map(|case| case.warning()) {
        terminal.note(&warning);
    }
    if let Some(folder) = &options.reports {
        std::fs::create_dir_all(folder).map_err(|error| cannot_write(folder, &error))?;
    }

    let marked = mark(&options, terminal)?;
    document.write(|out| marked.write(&options, terminal.locale, out))?;
    match marked {
        Marked::Compiler(report) => Ok(exit_for(report.is_flawless())),
        Marked::Class(class) => {
            if let Some(folder) = &options.reports {
                class::save_reports(&class, folder, terminal.locale)?;
            }
            Ok(exit_for(class.is_flawless()))
        }
    }
}

/// The report must not replace the compiler, any other file that its command or its build names, a
/// student's file, or a program's input.
fn document(matches: &ArgMatches, options: &Options) -> Result<Document> {
    let mut files = Vec::new();
    let of_build = options.build.iter().flat_map(|line| class::words_of_build(line));
    for path in options.command.iter().map(PathBuf::from).chain(of_build) {
        files.extend(platform::program_at(&path));
        if path.is_file() {
            files.push(path);
        }
    }
    if let Some(folder) = given::<PathBuf>(matches, "programs") {
        files.extend(own_programs::input_files_in(&folder));
    }
    if let Some(output) = given::<PathBuf>(matches, "output")
        && let Some(class) = &options.class
        && depth_in(class, &output) > 1
    {
        files.push(output);
    }
    let files: Vec<&Path> = files.iter().map(PathBuf::as_path).collect();
    Document::new(matches, &files)
}

/// How many levels below `folder` the file is. It is 0 for a file that is elsewhere or does not exist.
fn depth_in(folder: &Path, file: &Path) -> usize {
    let (Ok(folder), Ok(file)) = (folder.canonicalize(), file.canonicalize()) else { return 0 };
    file.strip_prefix(folder).map_or(0, |rest| rest.components().count())
}

/// After Ctrl-C this does not return: the guard ends microc, once all else is cleaned up.
fn mark(options: &Options, terminal: Terminal) -> Result<Marked> {
    let interrupts = InterruptGuard::start();
    let style = ProgressStyle::with_template("{bar:30} {pos}/{len}").expect("a valid template");
    let progress = ProgressBar::no_length().with_style(style).with_finish(ProgressFinish::AndClear);
    if let Some(folder) = &options.class {
        let class = class::grade(folder, options, &progress, &interrupts, terminal)?;
        return Ok(Marked::Class(class));
    }
    let home = std::env::current_dir().map_err(|error| cannot_read(Path::new("."), &error))?;
    let line = CommandLine::new(&options.command, &home);
    let mut compiler = Compiler::new(line, options.timeout, progress, &interrupts);
    let report = grade::grade(&mut compiler, &options.settings)?;
    Ok(Marked::Compiler(report))
}

impl Marked {
    fn write(&self, options: &Options, locale: Locale, out: &mut dyn Write) -> io::Result<()> {
        match (self, options.format) {
            (Self::Compiler(report), Format::Json) => report.write_json(locale, out),
            (Self::Compiler(report), _) => report.write_text(locale, out),
            (Self::Class(class), Format::Text) => class.write_text(locale, out),
            (Self::Class(class), Format::Json) => class.write_json(locale, out),
            (Self::Class(class), Format::Csv) => class.write_csv(locale, options.separator, out),
        }
    }
}
