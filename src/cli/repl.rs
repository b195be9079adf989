//! `microc repl`

use std::collections::BTreeMap;
use std::io::{self, BufRead, BufReader, BufWriter, IsTerminal, Read, Write};
use std::path::PathBuf;

use anyhow::Result;
use rustyline::error::ReadlineError;
use rustyline::{Behavior, Config, DefaultEditor};

use super::arguments::Repl;
use super::streams::{self, Patient};
use super::terminal::Terminal;
use crate::diagnostic::{Text, common, text};
use crate::execution::{Exit, Options};
use crate::micro::{Input, Interpreter, Keywords, Kind, Program, Silent, Symbols};
use crate::source::{MAX_SOURCE_BYTES, Source, Undecodable, excerpt};
use crate::study;
use crate::x86::Origin;

const NAME: &str = "<repl>";

pub(super) fn repl(options: &Repl, terminal: Terminal) -> Result<Exit> {
    let Repl { folding, rigour } = options;
    let mut session = Session {
        options: Options {
            fold: folding.fold,
            strict: rigour.strict,
            deny_warnings: rigour.deny_warnings,
            ..Options::default()
        },
        terminal,
        keywords: terminal.locale,
        variables: BTreeMap::new(),
        shows_actions: false,
        is_typed: io::stdin().is_terminal(),
        stdin: streams::stdin()?,
        stdout: streams::stdout()?,
    };
    if session.is_typed { session.converse() } else { session.read_piped_lines() }
}

fn commands() -> Text {
    text!(
        "Type Micro statements, such as `a := 2 + 3; write(a);`. Commands:\n  :actions  show or hide each statement's actions and code\n  :vars     list the variables\n  :help     show this\n  :quit     leave (or Ctrl-D)\n",
        "Escriba sentencias de Micro, como `a := 2 + 3; escribir(a);`. Comandos:\n  :acciones  muestra u oculta las acciones y el código de cada sentencia\n  :vars      lista las variables\n  :ayuda     muestra esto\n  :salir     termina (o Ctrl-D)\n"
    )
}

fn history_file() -> Option<PathBuf> {
    let state =
        std::env::var_os("XDG_STATE_HOME").filter(|folder| !folder.is_empty()).map(PathBuf::from);
    let folder = state.or_else(|| Some(std::env::home_dir()?.join(".local/state")))?.join("microc");
    std::fs::create_dir_all(&folder).ok().map(|()| folder.join("history"))
}

struct Session {
    options: Options,
    terminal: Terminal,
    /// The set that was used last.
    keywords: Keywords,
    variables: BTreeMap<String, i64>,
    shows_actions: bool,
    is_typed: bool,
    stdin: BufReader<Patient>,
    stdout: BufWriter<Patient>,
}

impl Session {
    fn converse(&mut self) -> Result<Exit> {
        let unusable = |error| {
            text!("cannot use the terminal: {error}", "no se puede usar la terminal: {error}")
        };
        let config =
            Config::builder().auto_add_history(true).behavior(Behavior::PreferTerm).build();
        let mut editor = DefaultEditor::with_config(config).map_err(unusable)?;
        // The REPL works without its history, so failing to load or save it is no error.
        let history = history_file();
        history.iter().for_each(|path| drop(editor.load_history(path)));
        self.terminal.print(commands().get(self.terminal.locale));
        loop {
            let line = match editor.readline("micro> ") {
                Ok(line) => line,
                Err(ReadlineError::Interrupted) => continue,
                Err(ReadlineError::Eof) => return Ok(Exit::Success),
                Err(error) => return Err(unusable(error).into()),
            };
            history.iter().for_each(|path| drop(editor.append_history(path)));
            if let Some(exit) = self.obey(line.into_bytes())? {
                return Ok(exit);
            }
            // Numbers left over from one statement are not for the next.
            self.stdin.consume(self.stdin.buffer().len());
        }
    }

    /// `leer` takes its numbers from the lines that follow its own.
    fn read_piped_lines(&mut self) -> Result<Exit> {
        loop {
            let mut line = Vec::new();
            let mut limited = self.stdin.by_ref().take(MAX_SOURCE_BYTES as u64 + 1);
            let unreadable = |error| text!("cannot read the input: {cause}", "no se puede leer la entrada: {cause}"; cause = super::files::cause(&error));
            if limited.read_until(b'\n', &mut line).map_err(unreadable)? == 0 {
                return Ok(Exit::Success);
            }
            if let Some(exit) = self.obey(line)? {
                return Ok(exit);
            }
        }
    }

    /// Gives an exit code when the session is over.
    fn obey(&mut self, line: Vec<u8>) -> io::Result<Option<Exit>> {
        let source = match Source::decode(NAME, line) {
            Ok(source) => source,
            Err(cause) => {
                let exit =
                    self.terminal.report(&common::undecodable(cause).into(), &Source::empty(NAME));
                return Ok((cause == Undecodable::TooLarge).then_some(exit));
            }
        };
        match source.text().trim() {
            ":quit" | ":q" | ":salir" => return Ok(Some(Exit::Success)),
            ":actions" | ":acciones" => self.shows_actions ^= true,
            ":help" | ":ayuda" => {
                self.stdout.write_all(commands().get(self.terminal.locale).as_bytes())?
            }
            ":vars" => self
                .variables
                .iter()
                .try_for_each(|(name, value)| writeln!(self.stdout, "{name} = {value}"))?,
            command if command.starts_with(':') => {
                let command = excerpt(command);
                self.terminal.error(&text!(
                    "`{command}` is not a command; `:help` lists them",
                    "`{command}` no es un comando; `:ayuda` los enumera"
                ));
            }
            _ => self.execute(&source)?,
        }
        self.stdout.flush().map(|()| None)
    }

    /// Runs a line on copies of the variables that it names, and keeps them only if all went well.
    fn execute(&mut self, source: &Source) -> io::Result<()> {
        let program = Program::statements(source.text(), self.keywords, self.options);
        let (mut symbols, mut values) = (Symbols::default(), Vec::new());
        for token in program.scanner().tokens().filter(|token| token.kind == Kind::Id) {
            if let Some((name, &value)) = self.variables.get_key_value(token.span.of(source.text()))
                && symbols.inherit(name).index() == values.len()
            {
                values.push(value);
            }
        }
        if self.terminal.report(&program.translate_with(&mut symbols.clone(), &mut Silent), source)
            != Exit::Success
        {
            return Ok(());
        }
        if self.shows_actions {
            let mut table = super::trace::table_for(program, true, self.terminal);
            let origin = Origin { name: NAME, locale: self.terminal.locale, debug_path: None };
            study::trace(program, &mut symbols.clone(), origin, &mut |step| {
                table.write_step(step, &mut self.stdout)
            })
            .1?;
        }

        let mut stderr = io::stderr();
        let prompts = self.is_typed.then_some(&mut stderr as &mut dyn Write);
        let mut interpreter =
            Interpreter::new(Input::new(&[], &mut self.stdin), &mut self.stdout, prompts);
        interpreter.variables = values;
        program.translate_with(&mut symbols, &mut interpreter);
        match interpreter.finish() {
            Ok(()) => {
                self.variables
                    .extend(symbols.names().map(str::to_owned).zip(interpreter.variables));
                self.keywords = program.keywords;
            }
            Err(stop) => drop(io::stderr().write_all(&stop.message(NAME, self.terminal.locale))),
        }
        Ok(())
    }
}
