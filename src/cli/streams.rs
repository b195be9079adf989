//! The standard streams as plain files. Rust's own wrappers read ahead with no way to give input
//! back, and take some failed writes for successes.

use std::io::{self, BufReader, BufWriter, ErrorKind, Read, Seek, Write};
use std::time::Duration;

use super::platform;
use crate::execution::Encoding;
use crate::micro::Input;

/// Waits, where a descriptor that the parent left non-blocking would fail.
pub(super) struct Patient<S>(pub S);

impl<S> Patient<S> {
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

impl<S: Read> Read for Patient<S> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.retry(|stream| stream.read(buffer))
    }
}

impl<S: Write> Write for Patient<S> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.retry(|stream| stream.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

pub(super) type Stdin = BufReader<Box<dyn Read>>;
pub(super) type Stdout = BufWriter<Box<dyn Write>>;

pub(super) fn unbuffered_stdout() -> io::Result<Box<dyn Write>> {
    platform::survive_full_files();
    match platform::console_writer(io::stdout()) {
        Some(console) => Ok(console),
        None => Ok(Box::new(Patient(platform::duplicate(io::stdout())?))),
    }
}

/// Flush it: an error on drop would go unseen.
pub(super) fn stdout() -> io::Result<Stdout> {
    Ok(BufWriter::with_capacity(64 << 10, unbuffered_stdout()?))
}

/// Gives `write` standard output, and flushes it.
pub(super) fn print<T>(write: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> io::Result<T> {
    let mut out = stdout()?;
    let value = write(&mut out)?;
    out.flush().map(|()| value)
}

/// If standard error cannot be written, there is nowhere left to say so.
pub(super) fn complain(message: &[u8]) {
    platform::survive_full_files();
    let _ = match platform::console_writer(io::stderr()) {
        Some(mut console) => console.write_all(String::from_utf8_lossy(message).as_bytes()),
        None => Patient(io::stderr()).write_all(message),
    };
}

pub(super) fn stdin() -> io::Result<Stdin> {
    let reader = match platform::console_reader() {
        Some(console) => console,
        None => Box::new(Patient(platform::duplicate(io::stdin())?)),
    };
    Ok(BufReader::with_capacity(Input::BUFFER_SIZE, reader))
}

/// The encoding of a file on standard input whose mark an earlier program has consumed.
pub(super) fn encoding_so_far() -> Option<Encoding> {
    let mut file = platform::duplicate(io::stdin()).ok()?;
    let position = file.stream_position().ok().filter(|position| *position >= 2)?;
    let mut mark = [0; 2];
    let read = file.rewind().and_then(|()| file.read_exact(&mut mark));
    file.seek(io::SeekFrom::Start(position)).and(read).ok()?;
    Encoding::marked_by(mark)
}

/// Leaves what was read ahead for the next command. On a pipe that cannot be done.
pub(super) fn hand_back(stdin: &Stdin) {
    if let unread @ 1.. = stdin.buffer().len() as i64 {
        let _ = platform::duplicate(io::stdin()).and_then(|mut file| file.seek_relative(-unread));
    }
}
