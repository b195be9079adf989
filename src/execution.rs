//! What a running program writes to, how its caller bounds it, and how it ends.

use std::io::Write;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::diagnostic::{Diagnostic, Diagnostics, Text, text};

/// The exit codes of microc and of the programs that it compiles.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Exit {
    Success = 0,
    SourceErrors = 1,
    /// Also an unreadable source, an unwritable output file, or a failing external tool.
    Usage = 2,
    Arithmetic = 3,
    Input = 4,
    Output = 5,
}

/// Takes all that a run says, in order. Flush the output before using the other methods.
pub(crate) trait Console {
    fn output(&mut self) -> &mut dyn Write;

    fn diagnostic(&mut self, diagnostic: &Diagnostic);

    fn note(&mut self, note: &Text);

    /// A run-time message in the form that executables print, with its line end.
    fn fault(&mut self, message: &[u8]);

    /// Tells whether the diagnostics let the program run.
    fn report(&mut self, diagnostics: &Diagnostics) -> bool {
        diagnostics.iter().for_each(|diagnostic| self.diagnostic(diagnostic));
        diagnostics.limit_notes().for_each(|note| self.note(&note));
        !diagnostics.has_errors()
    }
}

/// Bounds on one run. The default has none.
#[derive(Clone, Default)]
pub(crate) struct Bounds {
    /// Set it, from any thread, to end the run.
    pub stop: Arc<AtomicBool>,
    /// When the run started, and how long it may take.
    pub time: Option<(Instant, Duration)>,
    pub memory_bytes: Option<usize>,
    pub output_bytes: Option<usize>,
}

impl Bounds {
    /// Why the run must end now, if it must. It reads the clock, so call it only now and then.
    pub(crate) fn interruption(&self) -> Option<Text> {
        if self.stop.load(Ordering::Relaxed) {
            return Some(text!("the run was stopped", "se detuvo la ejecución"));
        }
        let (started, allowed) = self.time?;
        let seconds = allowed.as_secs_f64();
        (started.elapsed() > allowed).then(|| {
            text!(
                "the run took longer than the limit of {seconds} seconds",
                "la ejecución superó el límite de {seconds} segundos"
            )
        })
    }
}
