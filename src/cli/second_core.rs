//! Lets the assembler read the text on a second core while the parser writes more of it.

use std::io::{self, Write};
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::thread;

/// Waking the other thread is slow, so it gets this much text at a time.
const BATCH_SIZE: usize = 512 << 10;
/// Enough to ride out a few milliseconds in which the other core is taken.
const BATCHES_AHEAD: usize = 8;

/// Runs `produce` here, and gives what it writes to `consumer` on another thread, if one can be had.
pub(super) fn pipe<T>(
    consumer: &mut (dyn Write + Send),
    produce: impl Fn(&mut dyn Write) -> T,
) -> (T, io::Result<()>) {
    let piped = thread::scope(|scope| {
        thread::available_parallelism().ok().filter(|cores| cores.get() > 1)?;
        let (full, batches) = mpsc::sync_channel::<Vec<u8>>(BATCHES_AHEAD);
        let (recycle, empty) = mpsc::channel();
        let consumer = &mut *consumer;
        let consume = move || {
            batches.into_iter().try_for_each(|mut batch| {
                consumer.write_all(&batch)?;
                batch.clear();
                // Near the end nobody needs it back.
                let _ = recycle.send(batch);
                Ok(())
            })
        };
        let worker = thread::Builder::new().spawn_scoped(scope, consume).ok()?;
        let produced = produce(&mut Sender { batch: Vec::new(), full, empty });
        Some((produced, worker.join().expect("the consumer does not panic")))
    });
    piped.unwrap_or_else(|| (produce(consumer), Ok(())))
}

struct Sender {
    batch: Vec<u8>,
    full: SyncSender<Vec<u8>>,
    empty: Receiver<Vec<u8>>,
}

impl Write for Sender {
    fn write(&mut self, text: &[u8]) -> io::Result<usize> {
        self.batch.extend_from_slice(text);
        if self.batch.len() >= BATCH_SIZE {
            self.flush()?;
        }
        Ok(text.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        let next = self.empty.try_recv().unwrap_or_else(|_| Vec::with_capacity(2 * BATCH_SIZE));
        let batch = std::mem::replace(&mut self.batch, next);
        self.full.send(batch).map_err(|_| io::ErrorKind::BrokenPipe.into())
    }
}
