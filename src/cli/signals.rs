//! Lets long work clean up before an interrupt ends the process.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use signal_hook::{flag, low_level};

use super::platform;

/// While it lives, an interrupt is only noted. Dropping it obeys one, so drop it after whatever
/// must be cleaned up. A process has one at most.
pub(super) struct Watch {
    caught: Arc<AtomicUsize>,
    is_over: Arc<AtomicBool>,
}

impl Watch {
    pub(super) fn start() -> Self {
        let watch = Self { caught: Arc::default(), is_over: Arc::default() };
        for signal in platform::interrupts() {
            // With no handler the work is merely less tidy when interrupted.
            let _ = flag::register_conditional_default(signal, Arc::clone(&watch.is_over));
            let _ = flag::register_usize(signal, Arc::clone(&watch.caught), signal as usize);
        }
        watch
    }

    pub(super) fn is_interrupted(&self) -> bool {
        self.caught.load(Ordering::SeqCst) != 0
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        self.is_over.store(true, Ordering::SeqCst);
        if let signal @ 1.. = self.caught.load(Ordering::SeqCst) {
            let _ = low_level::emulate_default_handler(signal as i32);
        }
    }
}

/// Ctrl-C does nothing from here on, but where the line editor reads it as a key.
pub(super) fn ignore_ctrl_c() {
    let _ = flag::register(signal_hook::consts::SIGINT, Arc::default());
}

/// When the system refuses memory, Rust says so and aborts. This makes that an exit code.
pub(super) fn exit_instead_of_aborting(code: i32) {
    let always = Arc::new(AtomicBool::new(true));
    let _ = flag::register_conditional_shutdown(signal_hook::consts::SIGABRT, code, always);
}
