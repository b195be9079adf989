//! Lets the assembler read the NASM text on a second core, while the parser writes more of it.
//!
//! The two threads work like the two sides of a shell's pipe. The text travels in large batches, and
//! each empty batch goes back to be filled again, because new memory is slow the first time it is used.

use std::io::{self, Write};
use std::sync::mpsc::{self, Receiver, Sender, SyncSender};
use std::{mem, thread};

/// Waking the other thread is slow, so it gets this much text at a time.
const BATCH_SIZE: usize = 512 << 10;
/// How many full batches may wait, in case the other core is busy for a few milliseconds.
const WAITING_BATCHES: usize = 8;

type Batch = Vec<u8>;

pub(super) struct Piped<T> {
    /// What `produce` returned.
    pub produced: T,
    /// Whether the consumer on the other thread took all the text.
    pub consumed: io::Result<()>,
}

/// Does the same as `produce(consumer)`, with the consumer on another thread if there can be one.
pub(super) fn pipe<T>(
    produce: impl Fn(&mut dyn Write) -> T,
    consumer: &mut (dyn Write + Send),
) -> Piped<T> {
    let has_second_core = thread::available_parallelism().is_ok_and(|cores| cores.get() > 1);
    if has_second_core && let Some(piped) = on_two_threads(&produce, consumer) {
        return piped;
    }
    Piped { produced: produce(consumer), consumed: Ok(()) }
}

/// Gives `None` if the system refuses to start a thread.
fn on_two_threads<T>(
    produce: impl Fn(&mut dyn Write) -> T,
    consumer: &mut (dyn Write + Send),
) -> Option<Piped<T>> {
    let (send_full, receive_full) = mpsc::sync_channel(WAITING_BATCHES);
    let (send_empty, receive_empty) = mpsc::channel();
    thread::scope(|scope| {
        let work = move || consume(receive_full, send_empty, consumer);
        let worker = thread::Builder::new().spawn_scoped(scope, work).ok()?;
        let mut writer = BatchWriter { batch: Batch::new(), send_full, receive_empty };
        let produced = produce(&mut writer);
        // This closes the channel, which tells the worker that the text has ended.
        drop(writer);
        let consumed = worker.join().expect("the consumer does not panic");
        Some(Piped { produced, consumed })
    })
}

fn consume(
    receive_full: Receiver<Batch>,
    send_empty: Sender<Batch>,
    consumer: &mut dyn Write,
) -> io::Result<()> {
    for mut batch in receive_full {
        consumer.write_all(&batch)?;
        batch.clear();
        // This fails once the writer has finished, and then nobody needs the batch.
        let _ = send_empty.send(batch);
    }
    Ok(())
}

/// Its user must flush it at the end, to send the last batch.
struct BatchWriter {
    batch: Batch,
    send_full: SyncSender<Batch>,
    receive_empty: Receiver<Batch>,
}

impl Write for BatchWriter {
    fn write(&mut self, text: &[u8]) -> io::Result<usize> {
        self.batch.extend_from_slice(text);
        if self.batch.len() >= BATCH_SIZE {
            self.flush()?;
        }
        Ok(text.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        let empty = match self.receive_empty.try_recv() {
            Ok(batch) => batch,
            Err(_) => Batch::with_capacity(2 * BATCH_SIZE),
        };
        let full = mem::replace(&mut self.batch, empty);
        self.send_full.send(full).map_err(|_| io::ErrorKind::BrokenPipe.into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Writes enough for every batch to be used more than once.
    fn write_lines(out: &mut dyn Write) -> io::Result<()> {
        for number in 0..3 * WAITING_BATCHES * BATCH_SIZE / 1000 {
            writeln!(out, "{number:999}")?;
        }
        out.flush()
    }

    #[test]
    fn two_threads_deliver_the_same_text_as_one() {
        let mut direct = Vec::new();
        write_lines(&mut direct).unwrap();
        let mut delivered = Vec::new();
        let piped = on_two_threads(write_lines, &mut delivered).unwrap();
        assert!(piped.produced.is_ok() && piped.consumed.is_ok());
        assert!(delivered == direct);
    }

    #[test]
    fn a_consumer_that_fails_stops_the_producer() {
        let mut too_small: &mut [u8] = &mut [0; 10];
        let piped = on_two_threads(write_lines, &mut too_small).unwrap();
        assert!(piped.produced.is_err() && piped.consumed.is_err());
    }
}
