//! Lets long work clean up before an interrupt ends the process.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock};

use signal_hook::flag;

/// What the signal handlers share with the guards. A handler cannot be removed, so they are
/// installed once, by the first guard.
pub(crate) struct Handlers {
    /// The number of the signal that came, or 0.
    pub caught: Arc<AtomicUsize>,
    /// While no guard lives, an interrupt ends the process at once.
    pub is_unguarded: Arc<AtomicBool>,
}

pub(super) static HANDLERS: LazyLock<Handlers> = LazyLock::new(|| {
    let handlers = Handlers { caught: Arc::default(), is_unguarded: Arc::new(true.into()) };
    super::catch_interrupts(&handlers);
    handlers
});

/// While this guard lives, an interrupt such as Ctrl-C is only noted. Dropping the guard obeys the
/// interrupt, so drop it after whatever must be cleaned up.
pub(crate) struct InterruptGuard {
    /// A guard that starts while another lives leaves the interrupt to that other one.
    is_outermost: bool,
}

impl InterruptGuard {
    pub(crate) fn start() -> Self {
        Self { is_outermost: HANDLERS.is_unguarded.swap(false, Ordering::SeqCst) }
    }

    pub(crate) fn is_interrupted(&self) -> bool {
        HANDLERS.caught.load(Ordering::SeqCst) != 0
    }
}

impl Drop for InterruptGuard {
    fn drop(&mut self) {
        if !self.is_outermost {
            return;
        }
        HANDLERS.is_unguarded.store(true, Ordering::SeqCst);
        let signal = HANDLERS.caught.load(Ordering::SeqCst);
        if signal != 0 {
            super::end_as_interrupted(signal as i32);
        }
    }
}

/// When the system refuses memory, Rust says so and aborts. This makes that an exit code.
pub(crate) fn exit_instead_of_aborting(code: i32) {
    let always = Arc::new(AtomicBool::new(true));
    let _ = flag::register_conditional_shutdown(signal_hook::consts::SIGABRT, code, always);
}
