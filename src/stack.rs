//! A stack that is deep enough for the recursive parsers, whatever stack the system gave microc.

/// This holds the deepest nesting that is allowed several times over, and still leaves room under a
/// small `ulimit -v`.
const SIZE: usize = if cfg!(debug_assertions) { 40 << 20 } else { 16 << 20 };

/// Runs `work` on this thread, with a new stack. A new thread would be the plain way, but glibc
/// reserves 64 MiB for each thread's heap, which is too much under a small `ulimit -v`.
#[cfg(unix)]
pub(crate) fn with_deep_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    match corosensei::stack::DefaultStack::new(SIZE) {
        Ok(stack) => corosensei::on_stack(stack, work),
        Err(_) => out_of_memory(),
    }
}

/// Runs `work` on a new thread, and waits for it.
#[cfg(windows)]
pub(crate) fn with_deep_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    use std::thread;

    thread::scope(|scope| match thread::Builder::new().stack_size(SIZE).spawn_scoped(scope, work) {
        Ok(worker) => worker.join().expect("a panic has already ended the process"),
        Err(_) => out_of_memory(),
    })
}

/// Ends the process as Rust does whenever the system refuses memory.
fn out_of_memory() -> ! {
    std::alloc::handle_alloc_error(std::alloc::Layout::new::<[u8; SIZE]>())
}
