//! Lines typed at the REPL, with editing and a history. `leer` gets its lines here too, because the
//! editor may already hold what was typed ahead.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::io::{self, ErrorKind, Read, Write};
use std::path::PathBuf;

use rustyline::error::ReadlineError;
use rustyline::{Behavior, Config, DefaultEditor};

use crate::cli::platform;
use crate::cli::terminal::Terminal;
use crate::diagnostic::{Text, text};

pub(super) enum Typed {
    Line(String),
    /// The user pressed Ctrl-C, or the terminal sent a byte that is not UTF-8.
    Abandoned,
    End,
}

pub(super) struct Keyboard {
    editor: DefaultEditor,
    history: Option<PathBuf>,
    terminal: Terminal,
}

fn unusable(error: ReadlineError) -> Text {
    text!("cannot use the terminal: {error}", "no se puede usar la terminal: {error}")
}

fn history_file() -> Option<PathBuf> {
    let folder = platform::state_folder()?.join("microc");
    std::fs::create_dir_all(&folder).ok()?;
    Some(folder.join("history"))
}

impl Keyboard {
    pub(super) fn new(terminal: Terminal) -> Result<Self, Text> {
        platform::ignore_ctrl_c();
        let config = Config::builder().behavior(Behavior::PreferTerm).build();
        let mut editor = DefaultEditor::with_config(config).map_err(unusable)?;
        // The REPL works without its history, so failing to load or save it is no error.
        let history = history_file();
        if let Some(path) = &history {
            let _ = editor.load_history(path);
        }
        Ok(Self { editor, history, terminal })
    }

    pub(super) fn line(&mut self, prompt: &str) -> Result<Typed, Text> {
        match self.editor.readline(prompt) {
            Ok(line) => Ok(Typed::Line(line)),
            Err(ReadlineError::Eof) => Ok(Typed::End),
            Err(ReadlineError::Interrupted) => Ok(Typed::Abandoned),
            Err(ReadlineError::Io(error)) if error.kind() == ErrorKind::InvalidData => {
                self.terminal.error(&text!(
                    "the terminal sent a byte that is not UTF-8, so that line and any pasted with it were dropped",
                    "la terminal envió un byte que no es UTF-8, así que se descartó esa línea y las pegadas con ella"
                ));
                Ok(Typed::Abandoned)
            }
            Err(error) => Err(unusable(error)),
        }
    }

    pub(super) fn remember(&mut self, line: &str) {
        let _ = self.editor.add_history_entry(line);
        if let Some(path) = &self.history {
            let _ = self.editor.append_history(path);
        }
    }
}

/// Collects the prompts that `leer` writes, such as `a? `, because the editor must print them itself.
#[derive(Default)]
pub(super) struct Question(RefCell<Vec<u8>>);

impl Write for &Question {
    fn write(&mut self, text: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().write(text)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// The keyboard as the input of `leer`.
pub(super) struct Answers<'a> {
    keyboard: &'a mut Keyboard,
    question: &'a Question,
    unread: VecDeque<u8>,
    pub was_abandoned: bool,
}

impl<'a> Answers<'a> {
    pub(super) fn new(keyboard: &'a mut Keyboard, question: &'a Question) -> Self {
        Self { keyboard, question, unread: VecDeque::new(), was_abandoned: false }
    }
}

impl Read for Answers<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.unread.is_empty() {
            // Only the last prompt is shown. Numbers typed ahead on one line answered the others.
            let asked = String::from_utf8_lossy(&self.question.0.borrow()).into_owned();
            let latest = asked.split_inclusive(' ').next_back().unwrap_or_default();
            match self.keyboard.line(latest).map_err(io::Error::other)? {
                Typed::Line(line) => self.unread.extend((line + "\n").bytes()),
                Typed::Abandoned => self.was_abandoned = true,
                Typed::End => {}
            }
        }
        self.unread.read(buffer)
    }
}
