//! `microc repl`

mod keyboard;

use std::collections::BTreeMap;
use std::io::{self, BufRead, BufReader, IsTerminal, Read, Write};

use anyhow::Result;
use clap::{ArgMatches, Command};

use super::Subcommand;
use crate::cli::files::cannot_read;
use crate::cli::files::streams::{self, Stdin, Stdout};
use crate::cli::flags::shared::{self, SourceFlags};
use crate::cli::terminal::{Terminal, width_of};
use crate::diagnostic::{Locale, Text, common, text};
use crate::execution::{Encoding, Exit, Options};
use crate::micro::{Input, Interpreter, Keywords, Kind, Program, Silent, Symbols};
use crate::source::{MAX_SOURCE_BYTES, Source, Undecodable, excerpt};
use crate::study::{self, TraceTable};
use crate::x86::Origin;
use keyboard::{Answers, Keyboard, Question, Typed};

pub(super) const SUBCOMMAND: Subcommand = Subcommand { name: "repl", examples: &[], describe, run };

/// What messages call the source.
const NAME: &str = "<repl>";

fn describe(command: Command, locale: Locale) -> Command {
    command
        .about(locale.pick(
            "Type Micro statements and see them run",
            "Ejecuta sentencias de Micro a medida que se escriben",
        ))
        .arg(shared::fold(locale))
        .arg(shared::strict(locale))
        .arg(shared::deny_warnings(locale))
}

fn run(matches: &ArgMatches, terminal: Terminal) -> Result<Exit> {
    let keyboard = if io::stdin().is_terminal() { Some(Keyboard::new(terminal)?) } else { None };
    let mut session = Session {
        options: SourceFlags::read(matches).options,
        terminal,
        keywords: terminal.locale,
        variables: BTreeMap::new(),
        shows_actions: false,
        keyboard,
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

/// Whether the line starts or ends as a whole program does, in either language.
fn has_frame(line: &str) -> bool {
    let first = line.split_whitespace().next().unwrap_or_default();
    let last = line.split_whitespace().next_back().unwrap_or_default();
    [Locale::English, Locale::Spanish].into_iter().any(|keywords| {
        first.eq_ignore_ascii_case(Kind::Begin.spelling(keywords))
            || last.eq_ignore_ascii_case(Kind::End.spelling(keywords))
    })
}

struct Session {
    options: Options,
    terminal: Terminal,
    /// The set of keywords, English or Spanish, that was used last.
    keywords: Keywords,
    variables: BTreeMap<String, i64>,
    shows_actions: bool,
    /// There is none when the lines come from a file or a pipe. Then `leer` reads the next lines.
    keyboard: Option<Keyboard>,
    stdin: Stdin,
    stdout: Stdout,
}

impl Session {
    fn next_line(&mut self) -> Result<Option<Vec<u8>>> {
        let Some(keyboard) = &mut self.keyboard else { return self.next_piped_line() };
        match keyboard.line("micro> ")? {
            Typed::Line(line) => {
                keyboard.remember(&line);
                Ok(Some(line.into_bytes()))
            }
            Typed::Abandoned => Ok(Some(Vec::new())),
            Typed::End => Ok(None),
        }
    }

    fn next_piped_line(&mut self) -> Result<Option<Vec<u8>>> {
        let mut line = Vec::new();
        let mut limited = self.stdin.by_ref().take(MAX_SOURCE_BYTES as u64 + 1);
        match limited.read_until(b'\n', &mut line) {
            Ok(0) => Ok(None),
            Ok(_) => Ok(Some(line)),
            Err(error) => Err(cannot_read("<stdin>".as_ref(), &error).into()),
        }
    }

    /// Gives an exit code when the session is over.
    fn obey(&mut self, line: Vec<u8>) -> io::Result<Option<Exit>> {
        let source = match Source::decode(NAME, line) {
            Ok(source) => source,
            Err(cause) => {
                let exit =
                    self.terminal.report(&common::undecodable(cause).into(), &Source::empty(NAME));
                // The rest of a line that is too large would be taken for the next line.
                return Ok((cause == Undecodable::TooLarge).then_some(exit));
            }
        };
        match source.text().trim() {
            ":quit" | ":q" | ":salir" => return Ok(Some(Exit::Success)),
            ":actions" | ":acciones" => self.shows_actions = !self.shows_actions,
            ":help" | ":ayuda" => {
                self.stdout.write_all(commands().get(self.terminal.locale).as_bytes())?
            }
            ":vars" => {
                for (name, value) in &self.variables {
                    writeln!(self.stdout, "{name} = {value}")?;
                }
            }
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
        self.stdout.flush()?;
        Ok(None)
    }

    /// Runs a line on copies of the variables that it names, and keeps them only if all went well.
    fn execute(&mut self, source: &Source) -> io::Result<()> {
        let program = Program::statements(source.text(), self.keywords, self.options);

        // The symbol table starts with the earlier variables that this line names.
        let mut symbols = Symbols::default();
        let mut values = Vec::new();
        for token in program.scanner().tokens().filter(|token| token.kind == Kind::Id) {
            let name = token.span.of(source.text());
            let Some(&value) = self.variables.get(name) else { continue };
            let is_new = symbols.inherit(name).index() == values.len();
            if is_new {
                values.push(value);
            }
        }

        let diagnostics = program.translate_with(&mut symbols.clone(), &mut Silent);
        if self.terminal.report(&diagnostics, source) != Exit::Success {
            if has_frame(source.text()) {
                self.terminal.note(&text!(
                    "type only the statements here, with no `begin` or `end` around them",
                    "aquí se escriben solo las sentencias, sin `inicio` ni `fin`"
                ));
            }
            return Ok(());
        }
        if self.shows_actions {
            self.show_actions(program, symbols.clone())?;
        }
        if let Some(values) = self.interpret(program, source, &mut symbols, values) {
            self.variables.extend(symbols.names().map(str::to_owned).zip(values));
            self.keywords = program.keywords;
        }
        Ok(())
    }

    fn show_actions(&mut self, program: Program, mut symbols: Symbols) -> io::Result<()> {
        let mut table = TraceTable {
            width: width_of(io::stdout()),
            colour: self.terminal.colours_stdout(),
            ..TraceTable::new(program, true)
        };
        let origin = Origin::new(NAME, self.terminal.locale);
        let (_, written) = study::trace(program, &mut symbols, origin, &mut |step| {
            table.write_step(step, &mut self.stdout)
        });
        written
    }

    /// Takes the values of the `symbols`, and gives their new values unless the run fails.
    fn interpret(
        &mut self,
        program: Program,
        source: &Source,
        symbols: &mut Symbols,
        values: Vec<i64>,
    ) -> Option<Vec<i64>> {
        let question = Question::default();
        let mut question_writer = &question;
        let mut answers = None;
        let mut prompts: Option<&mut dyn Write> = None;
        let mut stream: &mut BufReader<dyn Read> = &mut self.stdin;
        if let Some(keyboard) = &mut self.keyboard {
            stream = answers.insert(BufReader::new(Answers::new(keyboard, &question)));
            prompts = Some(&mut question_writer);
        }

        let input = Input::new(&[], stream, Some(Encoding::Bytes));
        let mut interpreter = Interpreter::new(input, &mut self.stdout, prompts);
        interpreter.variables = values;
        program.translate_with(symbols, &mut interpreter);
        let Err(failure) = interpreter.finish(self.terminal.locale) else {
            return Some(interpreter.variables);
        };
        // Someone who pressed Ctrl-C at a prompt needs no message about the missing number.
        let was_abandoned = answers.is_some_and(|answers| answers.get_ref().was_abandoned);
        if !was_abandoned {
            streams::write_to_stderr(&failure.line(source));
        }
        None
    }
}
