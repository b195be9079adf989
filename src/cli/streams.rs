//! The standard streams as plain files. Rust's own wrappers read ahead with no way to give input
//! back, and take some failed writes for successes.

use std::fs::File;
use std::io::{self, BufReader, BufWriter, ErrorKind, Read, Seek, Write};
use std::time::Duration;

use crate::micro::Input;

/// Waits, where a descriptor that the parent left non-blocking would fail.
pub(super) struct Patient(File);

impl Patient {
    fn retry<T>(&mut self, mut call: impl FnMut(&mut File) -> io::Result<T>) -> io::Result<T> {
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

impl Read for Patient {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.retry(|file| file.read(buffer))
    }
}

impl Write for Patient {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.retry(|file| file.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[cfg(unix)]
fn duplicate(stream: impl std::os::fd::AsFd) -> io::Result<Patient> {
    Ok(Patient(stream.as_fd().try_clone_to_owned()?.into()))
}

#[cfg(windows)]
fn duplicate(stream: impl std::os::windows::io::AsHandle) -> io::Result<Patient> {
    Ok(Patient(stream.as_handle().try_clone_to_owned()?.into()))
}

/// Flush it: an error on drop would go unseen.
pub(super) fn stdout() -> io::Result<BufWriter<Patient>> {
    super::signals::survive_full_files();
    Ok(BufWriter::with_capacity(64 << 10, duplicate(io::stdout())?))
}

pub(super) fn stdin() -> io::Result<BufReader<Patient>> {
    Ok(BufReader::with_capacity(Input::BUFFER_SIZE, duplicate(io::stdin())?))
}

/// Leaves what was read ahead for the next command. On a pipe that cannot be done.
pub(super) fn hand_back(mut stdin: BufReader<Patient>) {
    let unread = stdin.buffer().len() as i64;
    if unread > 0 {
        let _ = stdin.get_mut().0.seek_relative(-unread);
    }
}

/// Gives `write` standard output, and flushes it.
pub(super) fn print<T>(write: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> io::Result<T> {
    let mut out = stdout()?;
    let value = write(&mut out)?;
    out.flush().map(|()| value)
}
