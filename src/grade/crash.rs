//! Tells a crash from a refusal, in languages where both end with a trace and exit code 1.

use super::runner::{Ending, Reply};

/// What a shell or a language's runtime prints when a program crashes.
const CRASH_MESSAGES: [&str; 10] = [
    "Segmentation fault",
    "core dumped",
    "stack smashing",
    "Sanitizer",
    "terminate called",
    "requested the Runtime to terminate",
    "Unhandled exception",
    "Unhandled Exception",
    "panic: runtime error",
    "index out of bounds",
];

/// The exceptions that Python, Java, .NET and JavaScript raise for a bug.
const BUGS: [&str; 24] = [
    "AttributeError",
    "IndexError",
    "KeyError",
    "MemoryError",
    "NameError",
    "RecursionError",
    "StopIteration",
    "TypeError",
    "UnboundLocalError",
    "ZeroDivisionError",
    "ArithmeticException",
    "ClassCastException",
    "EmptyStackException",
    "InputMismatchException",
    "NoSuchElementException",
    "NullPointerException",
    "NumberFormatException",
    "OutOfBoundsException",
    "StackOverflow",
    "NullReferenceException",
    "OutOfRangeException",
    "KeyNotFoundException",
    "RangeError",
    "ReferenceError",
];

const PYTHON_TRACE: &str = "Traceback (most recent call last)";

/// The name of the signal or the exception that ended the compiler. `None` if the compiler ended
/// normally, or threw an exception on purpose in order to refuse the program.
pub(super) fn cause_of_crash(reply: &Reply) -> Option<String> {
    let stderr = &reply.stderr;
    let last = last_exception(stderr);
    let bug = BUGS.iter().find(|name| last.contains(*name));
    if let Some(name) = bug
        && has_stack_trace(reply)
        && !last.contains(&format!("raise {name}"))
    {
        return Some(name.to_string());
    }
    if let Ending::Crashed(cause) = &reply.ending {
        return Some(cause.clone());
    }
    if let Some(words) = CRASH_MESSAGES.iter().find(|words| stderr.contains(*words)) {
        return Some(words.to_string());
    }
    python_exception_not_raised_on_purpose(stderr)
}

/// A compiler may catch an exception and throw one of its own. Python then prints the caught one
/// first, and Java prints it last. This leaves that part out.
fn last_exception(stderr: &str) -> &str {
    if let Some((_, last)) = stderr.rsplit_once(PYTHON_TRACE) {
        return last;
    }
    match stderr.split_once("\nCaused by:") {
        // Java itself throws this one, when a static initialiser has failed.
        Some((thrown, _)) if !thrown.contains("ExceptionInInitializerError") => thrown,
        _ => stderr,
    }
}

/// Whether an exception was left to the runtime to report.
pub(super) fn has_stack_trace(reply: &Reply) -> bool {
    let is_frame = |line: &str| line.starts_with([' ', '\t']) && line.trim().starts_with("at ");
    reply.stderr.contains(PYTHON_TRACE)
        || reply.stderr.contains("Exception in thread")
        || reply.stderr.lines().any(is_frame)
}

/// Python's trace ends with the line of code that failed, and then the exception.
fn python_exception_not_raised_on_purpose(stderr: &str) -> Option<String> {
    let (_, trace) = stderr.rsplit_once(PYTHON_TRACE)?;
    let (_, last_frame) = trace.rsplit_once("  File \"")?;
    let mut lines = last_frame.lines().skip(1);
    let code = lines.next().filter(|line| line.starts_with("    "))?;
    if code.split([' ', ':']).any(|word| word == "raise" || word == "assert") {
        return None;
    }
    let exception = lines.find(|line| !line.starts_with(' '))?;
    exception.split(':').next().map(str::to_owned)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cause(stderr: &str) -> Option<String> {
        cause_of_crash(&Reply { stderr: stderr.to_owned(), ..Reply::silent(Ending::Exited(1)) })
    }

    #[test]
    fn an_exception_is_a_crash_unless_the_compiler_chose_it() {
        let python = |code: &str, exception: &str| {
            cause(&format!("{PYTHON_TRACE}:\n  File \"m.py\", line 3\n    {code}\n{exception}\n"))
        };
        assert_eq!(python("return table[name]", "KeyError: 'a'").unwrap(), "KeyError");
        assert_eq!(python("return int(text)", "ValueError: no").unwrap(), "ValueError");
        assert_eq!(python("raise ValueError('falta ;')", "ValueError: falta ;"), None);
        assert_eq!(python("raise NameError('muy largo')", "NameError: muy largo"), None);

        let caught = "StopIteration\n\nDuring handling of the above exception, another occurred:\n";
        let chained = |code| {
            let second =
                format!("{PYTHON_TRACE}:\n  File \"m.py\", line 5\n    {code}\nOwnError: no");
            python("next(tokens)", &format!("{caught}{second}"))
        };
        assert_eq!(chained("raise OwnError('no')"), None);
        assert_eq!(chained("report(token)").unwrap(), "OwnError");

        let java = |name| cause(&format!("Exception in thread \"main\" {name}\n\tat M.main\n"));
        assert_eq!(java("java.util.EmptyStackException").unwrap(), "EmptyStackException");
        assert_eq!(java("java.lang.RuntimeException: falta ;"), None);
        assert_eq!(java("SyntaxFault\n\tat M.next\nCaused by: NoSuchElementException"), None);

        assert!(cause("Unhandled exception. System.FormatException: no\n   at M.Main()").is_some());
        assert_eq!(cause("TypeError: a name was expected"), None);
    }
}
