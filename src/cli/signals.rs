//! Keeps signals from leaving temporary files behind.

use std::sync::Arc;
use std::sync::Once;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::{flag, low_level};

/// Runs `work`, which cleans up after itself, and only then obeys an interrupt. Ctrl-C also
/// reaches `nasm` and `ld`, so the wait is short. Call it once, for the last work of the process.
pub(super) fn deferring_interrupts<T>(work: impl FnOnce(&dyn Fn() -> bool) -> T) -> T {
    survive_full_files();
    let caught = Arc::new(AtomicUsize::new(0));
    for signal in [SIGINT, SIGTERM] {
        // With no handler the work is merely less tidy when interrupted.
        let _ = flag::register_usize(signal, Arc::clone(&caught), signal as usize);
    }
    let result = work(&|| caught.load(Ordering::SeqCst) != 0);
    if let signal @ 1.. = caught.load(Ordering::SeqCst) {
        let _ = low_level::emulate_default_handler(signal as i32);
    }
    result
}

/// Makes a write past `ulimit -f` fail instead of killing the process.
pub(super) fn survive_full_files() {
    static REGISTERED: Once = Once::new();
    #[cfg(unix)]
    REGISTERED.call_once(|| {
        drop(flag::register(signal_hook::consts::SIGXFSZ, Arc::new(AtomicBool::new(false))))
    });
}
