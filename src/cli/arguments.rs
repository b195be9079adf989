//! The command line's shape. The comments here are its help text.

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ColorChoice, Parser, Subcommand, ValueEnum};

use crate::x86::Target;

const EXAMPLES: &str = "\
Examples:
  microc suma.mic && ./suma 3 4    compile a Micro program and run it
  microc run suma.mic 3 4          run it with no executable
  microc trace suma.mic            watch the parser and its action symbols
  microc show tac suma.mic         print the textbook's three-address code
  microc -S -o - suma.mic          print the NASM
  microc check *.mic               check a whole class's files
  microc grade -- ./micro {}       test a compiler of your own
  microc build --help              see the options for compiling
";

const EXIT_CODES: &str = "\
Exit codes:
  0  success, with or without warnings
  1  the source has errors, or a compiler or an answer fails
  2  wrong usage, a file that cannot be read or written, or a failing tool
  3  overflow or division by zero at run time
  4  the program's input is missing or is not a number
  5  the program's output could not be written";

/// A one-pass compiler from Fischer's Micro to x86-64. Also runs CompInterpreter and Micro-Ruby
#[derive(Parser)]
#[command(
    name = "microc",
    version,
    before_help = EXAMPLES.trim_end(),
    after_help = EXIT_CODES,
    override_usage = "microc [build] [OPTIONS] <FILE>\n       microc <COMMAND> [OPTIONS] ..."
)]
pub(super) struct Cli {
    #[command(subcommand)]
    pub command: Command,
    /// Language of the messages [default: from LC_ALL, LC_MESSAGES or LANG]
    #[arg(long, global = true, value_name = "LANGUAGE", display_order = 100)]
    pub messages: Option<Messages>,
    /// When to use colour
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto", display_order = 101)]
    pub color: ColorChoice,
}

// Deferring builds only the description of the subcommand that is used.
#[derive(Subcommand)]
#[command(defer = true)]
pub(super) enum Command {
    /// Compile a Micro program to an executable (the default)
    #[command(
        before_help = "Examples:\n  microc suma.mic\n  microc -S -o - suma.mic\n  microc -g suma.mic && gdb ./suma"
    )]
    Build(Build),
    /// Run a program in any of the three languages, with no executable
    #[command(before_help = "Examples:\n  microc run suma.mic 3 4\n  microc run primes.ci")]
    Run(Run),
    /// Report the errors and warnings of one or more files
    #[command(
        before_help = "Examples:\n  microc check --strict *.mic\n  microc check --format json suma.mic"
    )]
    Check(Check),
    /// Show each step of the Micro parser and its action symbols
    #[command(
        before_help = "Examples:\n  microc trace suma.mic\n  microc trace --actions -O suma.mic"
    )]
    Trace(Trace),
    /// Show a program's tokens, trees, symbols, errors or three-address code
    #[command(
        before_help = "Examples:\n  microc show tac suma.mic\n  microc show tree --format svg suma.mic > suma.svg"
    )]
    Show(Show),
    /// Find the faults in a Micro compiler of your own
    #[command(
        before_help = "Examples:\n  microc grade -- ./micro {}\n  microc grade -- ./micro {} {out}.txt\n  microc grade --programs tests -- python3 micro.py"
    )]
    Grade(Grade),
    /// Check a three-address listing written by hand
    #[command(before_help = "Examples:\n  microc compare suma.mic answer.txt")]
    Compare(Compare),
    /// Type Micro statements and see them run
    Repl(Repl),
    /// Serve the browser workbench on this machine
    Serve {
        /// The port on 127.0.0.1; 0 takes any free one
        #[arg(long, value_name = "N", default_value_t = 8377)]
        port: u16,
    },
    /// Print the C source of the runtime
    Runtime(System),
    /// Print a shell's completion script
    Completions {
        /// The shell to complete for
        shell: clap_complete::Shell,
    },
    /// Print the manual page
    Man,
}

#[derive(Args, Default)]
pub(super) struct Build {
    /// The source, or - for standard input
    pub file: PathBuf,
    /// Where to write, or - for standard output [default: the source's stem]
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// Write the NASM listing and stop
    #[arg(short = 'S')]
    pub listing: bool,
    #[command(flatten)]
    pub folding: Folding,
    #[command(flatten)]
    pub system: System,
    /// Add line information for gdb (implies --assembler nasm)
    #[arg(short = 'g')]
    pub debug: bool,
    /// What turns the listing into an executable [default: builtin]
    #[arg(long)]
    pub assembler: Option<Assembler>,
    /// Show the external commands that run
    #[arg(short, long)]
    pub verbose: bool,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub(super) struct Run {
    /// The source, or - for standard input
    pub file: PathBuf,
    /// The program's input [default for Micro: standard input]
    #[arg(value_name = "NUMBER")]
    pub numbers: Vec<OsString>,
    #[command(flatten)]
    pub running: Running,
}

#[derive(Args)]
pub(super) struct Check {
    /// The sources, folders to search for them, or - for standard input
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// With json, one object a line on standard output
    #[arg(long, default_value = "text")]
    pub format: LineFormat,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub(super) struct Trace {
    /// The source, or - for standard input
    pub file: PathBuf,
    /// Keep only the action symbols, with the NASM that each one emits
    #[arg(long)]
    pub actions: bool,
    /// With json, one object a line
    #[arg(long, default_value = "text")]
    pub format: TraceFormat,
    #[command(flatten)]
    pub folding: Folding,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub(super) struct Show {
    /// What to show
    pub view: View,
    /// The source, or - for standard input
    pub file: PathBuf,
    /// The program's input, for the views that run it
    #[arg(value_name = "NUMBER", allow_negative_numbers = true)]
    pub numbers: Vec<OsString>,
    /// Tables take text, json and markdown; trees text, json, dot and svg; tac only text
    #[arg(long, default_value = "text")]
    pub format: Format,
    #[command(flatten)]
    pub running: Running,
}

#[derive(Args)]
pub(super) struct Grade {
    /// The compiler: {} is the source, which otherwise goes to standard input, and {out} a file that it writes
    #[arg(required = true, trailing_var_arg = true, value_name = "WORD")]
    pub command: Vec<OsString>,
    /// The language of its keywords [default: found out]
    #[arg(long, value_name = "LANGUAGE")]
    pub keywords: Option<Messages>,
    /// Whether it prints three-address code or runs the program [default: found out]
    #[arg(long)]
    pub mode: Option<GradingMode>,
    /// Use the programs in this folder, each with its input in NAME.in
    #[arg(long, value_name = "DIR")]
    pub programs: Option<PathBuf>,
    /// How many random programs follow the fixed ones
    #[arg(long, value_name = "N", default_value_t = 30, conflicts_with = "programs")]
    pub random: u16,
    /// Picks the random programs and the inputs
    #[arg(long, value_name = "N", default_value_t = 1)]
    pub seed: u64,
    /// End each run after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds, default_value = "3")]
    pub timeout: Duration,
    /// With json, one object a line
    #[arg(long, default_value = "text")]
    pub format: LineFormat,
}

#[derive(Args)]
pub(super) struct Compare {
    /// The source, or - for standard input
    pub file: PathBuf,
    /// The listing to check
    pub answer: PathBuf,
}

#[derive(ValueEnum, Clone, Copy, PartialEq, Eq)]
pub(super) enum GradingMode {
    Tac,
    Run,
}

#[derive(Args)]
pub(super) struct Repl {
    #[command(flatten)]
    pub folding: Folding,
    #[command(flatten)]
    pub rigour: Rigour,
}

#[derive(Args, Clone, Copy, Default)]
pub(super) struct System {
    /// The system that the executable is for [default: this one]
    #[arg(long, value_name = "SYSTEM")]
    pub target: Option<TargetName>,
}

impl System {
    pub(super) fn target(self) -> Target {
        match self.target {
            Some(TargetName::Windows) => Target::Windows,
            None if cfg!(windows) => Target::Windows,
            _ => Target::Linux,
        }
    }
}

#[derive(ValueEnum, Clone, Copy)]
pub(super) enum TargetName {
    Linux,
    Windows,
}

#[derive(Args, Clone, Copy, Default)]
pub(super) struct Folding {
    /// Fold constants (Micro)
    #[arg(short = 'O')]
    pub fold: bool,
}

#[derive(Args, Clone, Copy, Default)]
pub(super) struct Rigour {
    /// Allow only the course's own language, with no extensions
    #[arg(long)]
    pub strict: bool,
    /// Treat warnings as errors
    #[arg(long)]
    pub deny_warnings: bool,
}

#[derive(Args, Clone, Copy, Default)]
pub(super) struct Reading {
    #[command(flatten)]
    pub rigour: Rigour,
    /// The source's language [default: ci for .ci, micro-ruby for .mrb, else micro]
    #[arg(long)]
    pub language: Option<LanguageName>,
}

#[derive(Args, Clone, Copy, Default)]
pub(super) struct Running {
    #[command(flatten)]
    pub folding: Folding,
    #[command(flatten)]
    pub reading: Reading,
    /// Make `do … until (c)` repeat while c is true (CompInterpreter)
    #[arg(long)]
    pub until_as_while: bool,
    /// End the run after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
}

#[derive(ValueEnum, Clone, Copy, PartialEq, Eq)]
pub(super) enum Messages {
    Es,
    En,
}

#[derive(ValueEnum, Clone, Copy)]
pub(super) enum LanguageName {
    Micro,
    MicroRuby,
    Ci,
}

#[derive(ValueEnum, Clone, Copy, PartialEq, Eq)]
pub(super) enum Assembler {
    Builtin,
    Nasm,
}

#[derive(ValueEnum, Clone, Copy, PartialEq, Eq)]
pub(super) enum View {
    Tokens,
    Tree,
    Symbols,
    Tac,
    Ast,
    Errors,
}

#[derive(ValueEnum, Clone, Copy, PartialEq, Eq)]
pub(super) enum Format {
    Text,
    Json,
    Dot,
    Svg,
    Markdown,
}

#[derive(ValueEnum, Clone, Copy, PartialEq, Eq)]
pub(super) enum TraceFormat {
    Text,
    Json,
    Markdown,
}

#[derive(ValueEnum, Clone, Copy, PartialEq, Eq)]
pub(super) enum LineFormat {
    Text,
    Json,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.filter(|time| !time.is_zero()).ok_or("not a positive number")
}
