//! Lines typed at the REPL, with editing and a history. `leer` gets its lines here too, because the
//! editor may already hold what was typed ahead.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::io::{self, ErrorKind, Read, Write};
use std::path::PathBuf;

use rustyline::error::ReadlineError;
use rustyline::{Behavior, Config, DefaultEditor};

use super::terminal::Terminal;
use super::{platform, signals};
use crate::diagnostic::{Text, text};

pub(super) enum Typed {
    Line(String),
    /// By Ctrl-C, or for a byte that is not UTF-8.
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

impl Keyboard {
    pub(super) fn new(terminal: Terminal) -> Result<Self, Text> {
        signals::ignore_ctrl_c();
        let config = Config::builder().behavior(Behavior::PreferTerm).build();
        let mut editor = DefaultEditor::with_config(config).map_err(unusable)?;
        // The REPL works without its history, so failing to load or save it is no error.
        let folder = platform::state_folder().map(|state| state.join("microc"));
        let history = folder
            .filter(|folder| std::fs::create_dir_all(folder).is_ok())
            .map(|folder| folder.join("history"));
        history.iter().for_each(|path| drop(editor.load_history(path)));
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
        self.history.iter().for_each(|path| drop(self.editor.append_history(path)));
    }
}

/// Holds what `leer` asks until its line is read.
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

/// The keyboard as the input of one line's statements.
pub(super) struct Answers<'a> {
    pub keyboard: &'a mut Keyboard,
    pub question: &'a Question,
    pub unread: VecDeque<u8>,
    pub was_abandoned: bool,
}

impl Read for Answers<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.unread.is_empty() {
            // Numbers typed ahead on one line have answered the earlier questions.
            let asked = String::from_utf8_lossy(&self.question.0.borrow()).into_owned();
            let latest = asked.split_inclusive(' ').next_back().unwrap_or_default();
            match self.keyboard.line(latest).map_err(io::Error::other)? {
                Typed::Line(line) => self.unread.extend(line.bytes().chain([b'\n'])),
                Typed::Abandoned => self.was_abandoned = true,
                Typed::End => {}
            }
        }
        self.unread.read(buffer)
    }
}
