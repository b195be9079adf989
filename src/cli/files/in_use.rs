//! On Windows, a file cannot be replaced while it runs or while another program has it open. A virus
//! scanner opens every new file for a moment, so a short wait often solves it.

use std::io::{self, ErrorKind};
use std::time::Duration;

const TRIES: u32 = 40;
const PAUSE: Duration = Duration::from_millis(50);

/// Repeats `attempt` for about two seconds, while it fails with an error that `is_in_use`.
pub(crate) fn retry_while<T>(
    is_in_use: impl Fn(&io::Error) -> bool,
    mut attempt: impl FnMut() -> io::Result<T>,
) -> io::Result<T> {
    for _ in 0..TRIES {
        match attempt() {
            Err(error) if is_in_use(&error) => std::thread::sleep(PAUSE),
            done => return done,
        }
    }
    Err(ErrorKind::ResourceBusy.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_file_in_use_is_tried_again() {
        let mut errors = vec![ErrorKind::NotFound, ErrorKind::WouldBlock, ErrorKind::WouldBlock];
        let is_in_use = |error: &io::Error| error.kind() == ErrorKind::WouldBlock;
        let result: io::Result<()> = retry_while(is_in_use, || Err(errors.pop().unwrap().into()));
        assert_eq!(result.unwrap_err().kind(), ErrorKind::NotFound);
    }
}
