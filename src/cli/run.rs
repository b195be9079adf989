//! `microc run`

use std::ffi::OsString;
use std::io::{self, IsTerminal, LineWriter, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use anyhow::{Result, bail};

use super::arguments::Run;
use super::job::Job;
use super::streams;
use super::terminal::Terminal;
use crate::diagnostic::{Diagnostic, Text, text};
use crate::execution::{Bounds, Console, Exit, Failure, Interruption, Request};
use crate::language::Language;
use crate::source::Source;

/// How long a run that has timed out gets to end by itself.
const GRACE: Duration = Duration::from_secs(1);

pub(super) fn run(options: &Run, terminal: Terminal) -> Result<Exit> {
    let (bounds, _deadline) = bounds(options.running.timeout, terminal);
    let job = Job::new(&options.file, options.running)?;
    let arguments = arguments_for(&job, &options.numbers)?;
    let (mut stdin, mut stderr) = (streams::stdin()?, io::stderr());
    let is_typed = arguments.is_empty() && io::stdin().is_terminal();
    let request = Request {
        arguments: &arguments,
        encoding: arguments.is_empty().then(streams::encoding_so_far).flatten(),
        prompts: is_typed.then_some(&mut stderr),
        bounds,
        ..Request::new(&mut stdin, terminal.locale)
    };
    // A person watching a long run sees each line as it is written.
    let output: Box<dyn Write> = if io::stdout().is_terminal() {
        Box::new(LineWriter::new(streams::unbuffered_stdout()?))
    } else {
        Box::new(streams::stdout()?)
    };
    let mut console = TerminalConsole { output, source: &job.source, terminal };
    let exit = job.language.run(&job.source, job.options, request, &mut console).exit;
    streams::hand_back(&stdin);
    Ok(exit)
}

pub(super) fn arguments_for(job: &Job, numbers: &[OsString]) -> Result<Vec<Vec<u8>>> {
    if job.language == Language::CompInterpreter && !numbers.is_empty() {
        bail!(text!(
            "a CompInterpreter program takes no input; give values in its `ejecutar`",
            "un programa de CompInterpreter no recibe entrada; indique los valores en su `ejecutar`"
        ));
    }
    Ok(numbers.iter().map(|number| number.as_encoded_bytes().to_vec()).collect())
}

/// Dropping it calls the time limit off.
pub(super) type Deadline = std::sync::mpsc::Sender<()>;

/// A run that is waiting for input or for its reader never looks at its bounds, so after a while
/// the process is ended for it.
pub(super) fn bounds(timeout: Option<Duration>, terminal: Terminal) -> (Bounds, Deadline) {
    let (deadline, called_off) = std::sync::mpsc::channel();
    let Some(allowed) = timeout else { return (Bounds::default(), deadline) };
    let (is_late, why) = (Arc::new(AtomicBool::new(false)), Interruption::TimedOut(allowed));
    let alarm = Arc::clone(&is_late);
    std::thread::spawn(move || {
        let passes =
            |time| called_off.recv_timeout(time) == Err(std::sync::mpsc::RecvTimeoutError::Timeout);
        alarm.store(passes(allowed), Ordering::Relaxed);
        if passes(GRACE) {
            terminal.error(&why.message());
            std::process::exit(Exit::SourceErrors as i32);
        }
    });
    let watch = move || is_late.load(Ordering::Relaxed).then_some(why);
    (Bounds { watch: Some(Box::new(watch)), ..Bounds::default() }, deadline)
}

pub(super) struct TerminalConsole<'a> {
    pub output: Box<dyn Write>,
    pub source: &'a Source,
    pub terminal: Terminal,
}

impl Console for TerminalConsole<'_> {
    fn output(&mut self) -> &mut dyn Write {
        &mut self.output
    }

    fn diagnostic(&mut self, diagnostic: &Diagnostic) {
        self.terminal.diagnostic(diagnostic, self.source);
    }

    fn note(&mut self, note: &Text) {
        self.terminal.note(note);
    }

    fn fault(&mut self, failure: &Failure) {
        streams::complain(&failure.line(self.source));
    }
}
