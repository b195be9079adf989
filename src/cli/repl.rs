//! `microc repl`

use std::collections::BTreeMap;
use std::io::{self, BufRead, BufReader, IsTerminal, Read, Write};

use anyhow::Result;

use super::arguments::Repl;
use super::keyboard::{Answers, Keyboard, Question, Typed};
use super::streams::{self, Stdin, Stdout};
use super::terminal::Terminal;
use crate::diagnostic::{Text, common, text};
use crate::execution::{Encoding, Exit, Options};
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
        keyboard: io::stdin().is_terminal().then(|| Keyboard::new(terminal)).transpose()?,
        stdin: streams::stdin()?,
        stdout: streams::stdout()?,
    };
    if session.keyboard.is_some() {
        terminal.print(commands().get(terminal.locale));
    }
    while let Some(line) = session.next_line()? {
        if let Some(exit) = session.obey(line)? {
            return Ok(exit);
        }
    }
    Ok(Exit::Success)
}

fn commands() -> Text {
    text!(
        "Type Micro statements, such as `a := 2 + 3; write(a);`. Commands:\n  :actions  show or hide each statement's actions and code\n  :vars     list the variables\n  :help     show this\n  :quit     leave (or Ctrl-D)\n",
        "Escriba sentencias de Micro, como `a := 2 + 3; escribir(a);`. Comandos:\n  :acciones  muestra u oculta las acciones y el código de cada sentencia\n  :vars      lista las variables\n  :ayuda     muestra esto\n  :salir     termina (o Ctrl-D)\n"
    )
}

/// The command that a word without its colon was meant to be.
fn command_meant_by(word: &str) -> Option<&'static str> {
    Some(match word.trim_end_matches([';', '(', ')']).to_lowercase().as_str() {
        "salir" => ":salir",
        "ayuda" => ":ayuda",
        "acciones" => ":acciones",
        "exit" | "quit" => ":quit",
        "help" | "?" => ":help",
        "actions" => ":actions",
        "vars" => ":vars",
        _ => return None,
    })
}

struct Session {
    options: Options,
    terminal: Terminal,
    /// The set that was used last.
    keywords: Keywords,
    variables: BTreeMap<String, i64>,
    shows_actions: bool,
    /// `None` when the lines come from a file or a pipe, where `leer` takes those after its own.
    keyboard: Option<Keyboard>,
    stdin: Stdin,
    stdout: Stdout,
}

impl Session {
    fn next_line(&mut self) -> Result<Option<Vec<u8>>> {
        let Some(keyboard) = &mut self.keyboard else {
            let mut line = Vec::new();
            let mut limited = self.stdin.by_ref().take(MAX_SOURCE_BYTES as u64 + 1);
            let unreadable = |error| super::files::cannot_read("<stdin>".as_ref(), &error);
            return Ok(
                (limited.read_until(b'\n', &mut line).map_err(unreadable)? > 0).then_some(line)
            );
        };
        Ok(match keyboard.line("micro> ")? {
            Typed::Line(line) => {
                keyboard.remember(&line);
                Some(line.into_bytes())
            }
            Typed::Abandoned => Some(Vec::new()),
            Typed::End => None,
        })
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
            word if let Some(command) = command_meant_by(word) => self.terminal.error(&text!(
                "commands start with a colon: type `{command}`",
                "los comandos empiezan con dos puntos: escriba `{command}`"
            )),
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
            let origin = Origin::new(NAME, self.terminal.locale);
            study::trace(program, &mut symbols.clone(), origin, &mut |step| {
                table.write_step(step, &mut self.stdout)
            })
            .1?;
        }

        let question = Question::default();
        let mut answers = self.keyboard.as_mut().map(|keyboard| {
            BufReader::new(Answers {
                keyboard,
                question: &question,
                unread: [].into(),
                was_abandoned: false,
            })
        });
        let mut asker = &question;
        let prompts = answers.is_some().then_some(&mut asker as &mut dyn Write);
        let stream: &mut BufReader<dyn Read> = match &mut answers {
            Some(answers) => answers,
            None => &mut self.stdin,
        };
        let input = Input::new(&[], stream, Some(Encoding::Bytes));
        let mut interpreter = Interpreter::new(input, &mut self.stdout, prompts);
        interpreter.variables = values;
        program.translate_with(&mut symbols, &mut interpreter);
        let (finished, values) = (interpreter.finish(self.terminal.locale), interpreter.variables);
        match finished {
            Ok(()) => {
                self.variables.extend(symbols.names().map(str::to_owned).zip(values));
                self.keywords = program.keywords;
            }
            Err(_) if answers.is_some_and(|answers| answers.get_ref().was_abandoned) => {}
            Err(failure) => streams::complain(&failure.line(source)),
        }
        Ok(())
    }
}
