//! What `grade` needs from the shell around it: a way to run the compiler under test.

use std::time::Duration;

use crate::diagnostic::Text;

pub(crate) trait Runner {
    /// Runs the compiler with the user's time limit. A run that takes too long gets a second
    /// chance, since the machine may have been busy.
    fn run(&mut self, call: &Call, source: &str, input: &str) -> Result<Reply, Text> {
        let reply = self.run_within(Duration::MAX, call, source, input)?;
        if reply.ending == Ending::TimedOut {
            return self.run_within(Duration::MAX, call, source, input);
        }
        Ok(reply)
    }

    /// Runs the compiler once, in a fresh folder. It waits no longer than `limit` or the user's
    /// limit, whichever is less. An error means that the compiler cannot be run at all.
    fn run_within(
        &mut self,
        limit: Duration,
        call: &Call,
        source: &str,
        input: &str,
    ) -> Result<Reply, Text>;

    /// Whether the command, as the user typed it, has `{}`.
    fn has_source_argument(&self) -> bool;

    /// Whether the command, as the user typed it, has `{out}`.
    fn has_output_argument(&self) -> bool;

    /// The names of files that are written inside the compiler's own executable or scripts.
    fn file_names_in_compiler(&self) -> Vec<String>;

    /// The names of the files in the folder where the command was typed.
    fn file_names_in_folder(&self) -> Vec<String>;

    /// Whether the compiler has a file of this name in its own folder.
    fn has_own_file(&self, name: &str) -> bool;

    /// How long all the runs have taken.
    fn time_used(&self) -> Duration;

    fn show_progress(&mut self, done: usize, total: usize);
}

/// How the source reaches the compiler.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Delivery {
    Argument,
    StandardInput,
    /// The compiler asks for the file's name, and reads the answer from standard input.
    Question,
    /// The compiler always opens the same file.
    FixedFile,
}

/// One way to call a compiler.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Call {
    pub delivery: Delivery,
    /// The file that holds the source.
    pub file: String,
    /// What stands for `{}`. It differs from `file` for a compiler that adds the ending itself.
    pub argument: String,
    /// A last argument that the user did not type, to name the output.
    pub output: Option<String>,
    /// The lines that answer its questions.
    pub answers: Vec<String>,
    /// Files from the compiler's own folder that it needs beside the source.
    pub own_files: Vec<String>,
    /// An executable that the compiler makes, and that is run after it.
    pub executable: Option<String>,
}

impl Call {
    pub(crate) fn standard_input(&self, source: &str, input: &str) -> String {
        let mut typed = String::new();
        for answer in &self.answers {
            typed += answer;
            typed.push('\n');
        }
        if self.delivery == Delivery::StandardInput {
            typed += source;
        }
        // The numbers go to the executable, if there is one.
        if self.executable.is_none() && !input.is_empty() {
            if !typed.is_empty() && !typed.ends_with('\n') {
                typed.push('\n');
            }
            typed += input;
        }
        // A compiler may wait for Enter before it exits, and crash if its input has run out.
        if self.delivery != Delivery::StandardInput {
            typed.push('\n');
        }
        typed
    }

    /// Whether the numbers for `leer` must share standard input with something else.
    pub(super) fn shares_standard_input(&self) -> bool {
        matches!(self.delivery, Delivery::StandardInput | Delivery::Question)
            && self.executable.is_none()
    }
}

/// All that came of one run. Its texts have no colour codes.
#[derive(Clone)]
pub(crate) struct Reply {
    /// The command line, to show to the user.
    pub command: String,
    pub ending: Ending,
    pub time: Duration,
    pub stdout: String,
    pub stderr: String,
    /// The text files that it wrote.
    pub files: Vec<WrittenFile>,
    /// The names of the executables that it wrote.
    pub executables: Vec<String>,
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct WrittenFile {
    pub name: String,
    pub text: String,
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Ending {
    Exited(i32),
    /// It ended with an exit code that the system gives for `abort()`, but that a program may choose too.
    #[cfg_attr(not(windows), allow(dead_code, reason = "only Windows has such a code"))]
    ExitedOrAborted(i32),
    /// This holds the name of the signal or of the exception.
    Crashed(String),
    TimedOut,
    /// It wrote more than `output_limit` allows.
    Flooded,
}

impl Ending {
    pub(super) fn exit_code(&self) -> Option<i32> {
        match self {
            Self::Exited(code) | Self::ExitedOrAborted(code) => Some(*code),
            _ => None,
        }
    }
}

/// A trace may repeat the rest of the source at each step, so a long source is allowed more.
pub(crate) fn output_limit(source: &str) -> u64 {
    if is_long(source) { 16 << 20 } else { 1 << 20 }
}

pub(super) fn is_long(source: &str) -> bool {
    source.len() > 500
}

/// A place where a compiler can write.
#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Channel {
    Stdout,
    Stderr,
    File(String),
}

impl Reply {
    /// Files come first, since code in a file has no banners around it.
    pub(super) fn channels(&self) -> Vec<Channel> {
        let files = self.files.iter().map(|file| Channel::File(file.name.clone()));
        files.chain([Channel::Stdout, Channel::Stderr]).collect()
    }

    pub(super) fn text_in(&self, channel: &Channel) -> &str {
        match channel {
            Channel::Stdout => &self.stdout,
            Channel::Stderr => &self.stderr,
            Channel::File(name) => {
                let file = self.files.iter().find(|file| file.name == *name);
                file.map_or("", |file| &file.text)
            }
        }
    }

    /// The lines of every channel.
    pub(super) fn lines(&self) -> impl Iterator<Item = &str> {
        let files = self.files.iter().flat_map(|file| file.text.lines());
        self.stdout.lines().chain(self.stderr.lines()).chain(files)
    }

    pub(super) fn says_the_same_as(&self, other: &Self) -> bool {
        self.ending == other.ending && self.lines().eq(other.lines())
    }

    /// The reply of a compiler that wrote nothing.
    #[cfg(test)]
    pub(super) fn silent(ending: Ending) -> Self {
        Self {
            command: String::new(),
            ending,
            time: Duration::ZERO,
            stdout: String::new(),
            stderr: String::new(),
            files: Vec::new(),
            executables: Vec::new(),
        }
    }
}
