//! `microc run`

use std::io::{self, IsTerminal, LineWriter, Write};

use anyhow::{Result, bail};

use super::arguments::Run;
use super::job::Job;
use super::streams;
use super::terminal::Terminal;
use crate::diagnostic::{Diagnostic, Text, text};
use crate::execution::{Console, Exit, Failure, Request};
use crate::language::Language;
use crate::source::Source;

pub(super) fn run(options: &Run, terminal: Terminal) -> Result<Exit> {
    let job = Job::new(&options.file, options.running)?;
    if job.language == Language::CompInterpreter && !options.numbers.is_empty() {
        bail!(text!(
            "a CompInterpreter program takes no input; give values in its `ejecutar`",
            "un programa de CompInterpreter no recibe entrada; indique los valores en su `ejecutar`"
        ));
    }
    let arguments: Vec<_> =
        options.numbers.iter().map(|number| number.as_encoded_bytes().to_vec()).collect();
    let (mut stdin, mut stderr) = (streams::stdin()?, io::stderr());
    let is_typed = arguments.is_empty() && io::stdin().is_terminal();
    let request = Request {
        arguments: &arguments,
        encoding: arguments.is_empty().then(streams::encoding_so_far).flatten(),
        prompts: is_typed.then_some(&mut stderr),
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
