//! Standard input, output and error, used as plain files.
//!
//! Rust's `Stdin` reads ahead, with no way to give back the input that was not used. Its `Stdout`
//! reports some failed writes as successes.

use std::io::{self, BufReader, BufWriter, ErrorKind, Read, Seek, Write};
use std::time::Duration;

use crate::cli::platform;
use crate::execution::Encoding;
use crate::micro::Input;

/// The parent process may have left a stream in non-blocking mode, where a read or a write that
/// has to wait fails with `WouldBlock`. This wrapper waits and tries again.
pub(crate) struct RetryOnWouldBlock<S>(pub S);

impl<S> RetryOnWouldBlock<S> {
    fn retry<T>(&mut self, mut call: impl FnMut(&mut S) -> io::Result<T>) -> io::Result<T> {
        loop {
            match call(&mut self.0) {
                Err(error) if error.kind() == ErrorKind::WouldBlock => {
                    std::thread::sleep(Duration::from_millis(1))
                }
                done => return done,
            }
        }
    }
}

impl<S: Read> Read for RetryOnWouldBlock<S> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.retry(|stream| stream.read(buffer))
    }
}

impl<S: Write> Write for RetryOnWouldBlock<S> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.retry(|stream| stream.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

pub(crate) type Stdin = BufReader<Box<dyn Read>>;
pub(crate) type Stdout = BufWriter<Box<dyn Write>>;

pub(crate) fn unbuffered_stdout() -> io::Result<Box<dyn Write>> {
    platform::survive_full_files();
    match platform::console_writer(io::stdout()) {
        Some(console) => Ok(console),
        None => Ok(Box::new(RetryOnWouldBlock(platform::duplicate(io::stdout())?))),
    }
}

/// The caller must flush it, because dropping it hides a failed write.
pub(crate) fn stdout() -> io::Result<Stdout> {
    Ok(BufWriter::with_capacity(64 << 10, unbuffered_stdout()?))
}

/// Gives `write` standard output, and flushes it.
pub(crate) fn print<T>(write: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> io::Result<T> {
    let mut out = stdout()?;
    let value = write(&mut out)?;
    out.flush()?;
    Ok(value)
}

/// If standard error cannot be written, there is nowhere left to say so.
pub(crate) fn write_to_stderr(message: &[u8]) {
    platform::survive_full_files();
    let _ = match platform::console_writer(io::stderr()) {
        Some(mut console) => console.write_all(String::from_utf8_lossy(message).as_bytes()),
        None => RetryOnWouldBlock(io::stderr()).write_all(message),
    };
}

pub(crate) fn stdin() -> io::Result<Stdin> {
    let reader = match platform::console_reader() {
        Some(console) => console,
        None => Box::new(RetryOnWouldBlock(platform::duplicate(io::stdin())?)),
    };
    Ok(BufReader::with_capacity(Input::BUFFER_SIZE, reader))
}

/// Standard input may be a UTF-16 file of which an earlier program has read the start. Only that
/// start has the byte-order mark, so this goes back to look at it.
pub(crate) fn encoding_of_partly_read_stdin() -> Option<Encoding> {
    let mut file = platform::duplicate(io::stdin()).ok()?;
    let position = file.stream_position().ok()?;
    let mut mark = [0; 2];
    if position < mark.len() as u64 {
        return None;
    }
    file.rewind().ok()?;
    let read = file.read_exact(&mut mark);
    file.seek(io::SeekFrom::Start(position)).ok()?;
    read.ok()?;
    Encoding::marked_by(mark)
}

/// Moves standard input back over what was read ahead, so that the next command gets it.
pub(crate) fn give_back_unread_input(stdin: &Stdin) {
    let unread = stdin.buffer().len() as i64;
    if unread > 0
        && let Ok(mut file) = platform::duplicate(io::stdin())
    {
        // A pipe cannot move back, and there the input is lost.
        let _ = file.seek_relative(-unread);
    }
}
