//! The time limit of `--timeout`.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread;
use std::time::Duration;

use super::files::cause;
use super::terminal::Terminal;
use crate::diagnostic::{Text, text};
use crate::execution::{Bounds, Exit, Interruption};

/// How long a run that is out of time gets to end by itself.
const GRACE: Duration = Duration::from_secs(1);

/// A thread that counts the time of a run. Dropping the timer cancels the limit.
pub(super) struct Timer {
    limit: Option<Duration>,
    has_expired: Arc<AtomicBool>,
    /// Nothing is ever sent. The thread wakes up when this end of the channel is dropped.
    _cancel: Sender<()>,
}

impl Timer {
    /// With no `limit`, the timer does nothing.
    pub(super) fn start(limit: Option<Duration>, terminal: Terminal) -> Result<Self, Text> {
        let (cancel, cancelled) = mpsc::channel();
        let timer = Self { limit, has_expired: Arc::default(), _cancel: cancel };
        let Some(limit) = limit else { return Ok(timer) };

        let has_expired = Arc::clone(&timer.has_expired);
        let count = move || {
            if cancelled.recv_timeout(limit) != Err(RecvTimeoutError::Timeout) {
                return;
            }
            has_expired.store(true, Ordering::Relaxed);
            // A run that waits to read or to write never looks at the timer, so it is ended here.
            if cancelled.recv_timeout(GRACE) == Err(RecvTimeoutError::Timeout) {
                terminal.error(&Interruption::TimedOut(limit).message());
                std::process::exit(Exit::SourceErrors as i32);
            }
        };
        match thread::Builder::new().spawn(count) {
            Ok(_) => Ok(timer),
            Err(error) => Err(text!(
                "cannot start the clock for `--timeout`: {cause}",
                "no se puede iniciar el reloj de `--timeout`: {cause}";
                cause = cause(&error)
            )),
        }
    }

    /// The bounds through which a run asks whether its time is over.
    pub(super) fn bounds(&self) -> Bounds {
        let Some(limit) = self.limit else { return Bounds::default() };
        let has_expired = Arc::clone(&self.has_expired);
        let watch =
            move || has_expired.load(Ordering::Relaxed).then_some(Interruption::TimedOut(limit));
        Bounds { watch: Some(Box::new(watch)), ..Bounds::default() }
    }
}
