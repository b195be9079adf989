//! Times whole processes, in pairs.

use std::ffi::OsString;
use std::fs::File;
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};

pub(crate) const INPUT_FILE: &str = "input";

pub(crate) struct Run {
    words: Vec<OsString>,
    has_input: bool,
}

impl Run {
    /// The program is looked for here, so that a long `PATH` does not count against a peer.
    pub(crate) fn new(program: &str, arguments: &str) -> Self {
        let path = std::env::var_os("PATH").unwrap_or_default();
        let mut places = std::env::split_paths(&path).map(|folder| folder.join(program));
        let found = places.find(|place| !program.contains('/') && place.is_file());
        let program = found.map_or(program.into(), OsString::from);
        let arguments = arguments.split_whitespace().map(OsString::from);
        Self { words: [program].into_iter().chain(arguments).collect(), has_input: false }
    }

    pub(crate) fn and(mut self, argument: impl Into<OsString>) -> Self {
        self.words.push(argument.into());
        self
    }

    pub(crate) fn with_input(self) -> Self {
        Self { has_input: true, ..self }
    }

    pub(crate) fn output(&self) -> Result<Vec<u8>> {
        let output = self.command()?.output().with_context(|| format!("{:?}", self.words))?;
        ensure!(
            output.status.success(),
            "{:?}: {}",
            self.words,
            String::from_utf8_lossy(&output.stderr)
        );
        Ok(output.stdout)
    }

    fn milliseconds(&self) -> Result<f64> {
        let mut command = self.command()?;
        command.stdout(Stdio::null());
        let start = Instant::now();
        let status = command.status()?;
        let elapsed = start.elapsed();
        ensure!(status.success(), "{:?}: {status}", self.words);
        Ok(elapsed.as_secs_f64() * 1000.0)
    }

    fn command(&self) -> Result<Command> {
        let mut command = Command::new(&self.words[0]);
        // Cargo's library path would make every dynamic executable search its folders.
        command.args(&self.words[1..]).env_remove("LD_LIBRARY_PATH");
        command.stdin(if self.has_input { File::open(INPUT_FILE)?.into() } else { Stdio::null() });
        Ok(command)
    }
}

/// Prints a row: both median times, and the median of the pairs' ratios. The two sides take turns
/// at going first. The peer's time is that of all its `steps`.
pub(crate) fn compare(
    name: &str,
    ours: &Run,
    peer: &str,
    steps: &[Run],
    pairs: usize,
) -> Result<()> {
    let theirs = || steps.iter().map(Run::milliseconds).sum::<Result<f64>>();
    let pair = |turn: usize| match turn % 2 {
        0 => Ok((ours.milliseconds()?, theirs()?)),
        _ => theirs().and_then(|theirs| Ok((ours.milliseconds()?, theirs))),
    };
    let times = (0..pairs).map(pair).collect::<Result<Vec<_>>>()?;
    let median = |figure: fn(&(f64, f64)) -> f64| {
        let mut figures: Vec<_> = times.iter().map(figure).collect();
        figures.sort_by(f64::total_cmp);
        figures[figures.len() / 2]
    };
    let shown = |time: f64| format!("{time:.*} ms", if time < 10.0 { 2 } else { 0 });
    let (ours, theirs) = (shown(median(|pair| pair.0)), shown(median(|pair| pair.1)));
    println!("| {name} | {ours} | {peer} | {theirs} | {:.2}× |", median(|pair| pair.0 / pair.1));
    Ok(())
}
