//! Times whole processes, which take turns.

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
    /// The program is looked for in `PATH` now, so that the search is no part of a peer's time.
    pub(crate) fn new(program: &str, arguments: &str) -> Self {
        let path = std::env::var_os("PATH").unwrap_or_default();
        let mut places = std::env::split_paths(&path).map(|folder| folder.join(program));
        let found = places.find(|place| !program.contains('/') && place.is_file());
        let program = found.map_or(program.into(), OsString::from);
        let arguments = arguments.split_whitespace().map(OsString::from);
        Self { words: [program].into_iter().chain(arguments).collect(), has_input: false }
    }

    pub(crate) fn arg(mut self, argument: impl Into<OsString>) -> Self {
        self.words.push(argument.into());
        self
    }

    pub(crate) fn on_one_core(self) -> Self {
        let pinned = Self::new("taskset", "-c 0");
        Self { words: [pinned.words, self.words].concat(), ..self }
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

fn median(figures: impl Iterator<Item = f64>) -> f64 {
    let mut figures: Vec<_> = figures.collect();
    figures.sort_by(f64::total_cmp);
    figures[figures.len() / 2]
}

/// Prints a row: microc's median time, and for each peer the median of the rounds' ratios. In each
/// round every side runs once, and the sides take turns to go first. A peer's time is that of all
/// its steps.
pub(crate) fn compare(
    name: &str,
    ours: Run,
    peers: &[(&str, &[Run])],
    rounds: usize,
) -> Result<()> {
    let ours = [ours];
    let mut sides: Vec<&[Run]> = vec![&ours];
    sides.extend(peers.iter().map(|(_, steps)| *steps));
    let mut times = vec![Vec::new(); sides.len()];
    for round in 0..rounds {
        for turn in 0..sides.len() {
            let side = (round + turn) % sides.len();
            let mut time = 0.0;
            for step in sides[side] {
                time += step.milliseconds()?;
            }
            times[side].push(time);
        }
    }

    let mut ratios = Vec::new();
    for ((peer, _), peer_times) in peers.iter().zip(&times[1..]) {
        let ratio = median(times[0].iter().zip(peer_times).map(|(ours, theirs)| ours / theirs));
        ratios.push(format!("{ratio:.2}× {peer}"));
    }
    let time = median(times[0].iter().copied());
    let decimals = if time < 10.0 { 2 } else { 0 };
    println!("| {name} | {time:.decimals$} ms | {} |", ratios.join("; "));
    Ok(())
}
