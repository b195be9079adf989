//! What the user sees when microc panics, which is always a bug in microc.

use std::panic::{self, PanicHookInfo};

use super::terminal::Terminal;
use crate::diagnostic::{Text, text};
use crate::source::printable;

/// The code that Unix programs give for an internal error, `EX_SOFTWARE`.
pub(super) const EXIT_CODE: i32 = 70;

/// From now on, a panic on any thread prints a report and ends the process.
pub(super) fn report_panics(terminal: Terminal) {
    panic::set_hook(Box::new(move |panic| {
        terminal.error(&text!(
            "this is a bug in microc, not a mistake of yours",
            "esto es un defecto de microc, no un error suyo"
        ));
        terminal.note(&what_to_report(panic));
        std::process::exit(EXIT_CODE);
    }));
}

fn what_to_report(panic: &PanicHookInfo) -> Text {
    let version = env!("CARGO_PKG_VERSION");
    let system = std::env::consts::OS;
    let place = panic.location().map(ToString::to_string).unwrap_or_default();
    let message = printable(panic.payload_as_str().unwrap_or_default());
    let details = format!("microc {version}, {system}, {place}: {message}");
    text!(
        "please report it to microc's authors, with your command, the files that it names, and this: {details}",
        "por favor, infórmelo a los autores de microc, con su comando, los archivos que nombra y esto: {details}"
    )
}

#[cfg(test)]
mod tests {
    use std::process::Command;
    use std::{env, thread};

    use super::*;

    /// The hook ends the process, so the test starts a copy of itself. This variable tells the
    /// copy that it must panic, and in which language.
    const LANGUAGE: &str = "PANIC_IN_LANGUAGE";

    #[test]
    fn a_panic_on_any_thread_is_reported_as_a_bug() {
        if let Some(language) = env::var_os(LANGUAGE) {
            report_panics(Terminal::new(&["--messages".into(), language]));
            let _ = thread::spawn(|| panic!("the cause")).join();
            return;
        }
        let this_test = thread::current().name().unwrap().to_owned();
        for (language, verdict) in [("en", "a bug in microc"), ("es", "un defecto de microc")] {
            let mut copy = Command::new(env::current_exe().unwrap());
            let ran = copy.args(["--exact", &this_test]).env(LANGUAGE, language).output().unwrap();
            let report = String::from_utf8(ran.stderr).unwrap();
            assert_eq!(ran.status.code(), Some(70), "{report}");
            for part in [verdict, env!("CARGO_PKG_VERSION"), "bug.rs:", "the cause"] {
                assert!(report.contains(part), "{report}");
            }
        }
    }
}
